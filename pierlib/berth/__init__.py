"""A real pier as it is drawn: its workbook, its frame model, and its checks."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
