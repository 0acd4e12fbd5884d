"""Nonlinear steel pipe piles under an elastic deck, as a plane frame or a block, in ground that may move."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
