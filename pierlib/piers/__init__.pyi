from .bent import Pile as Pile
from .bent import pushover as pushover
from .deck_beam import deck_moments as deck_moments
from .deck_rotation import deck_torsion as deck_torsion
from .well import well_pier as well_pier
