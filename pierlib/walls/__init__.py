"""Sheet pile walls: earth pressure, embedment, anchor piles and the ring stress of a tube."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
