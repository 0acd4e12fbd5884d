"""Caissons: plates, wall and slab moments, rotation on the base, and block walls."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
