from .bundled import CatalogueEntry as CatalogueEntry
from .bundled import bundled_record as bundled_record
from .bundled import catalogue as catalogue
from .reading import read_record as read_record
from .record import Record as Record
