"""The one reader of tables, as text or xlsx, behind records, piles and sweeps."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
