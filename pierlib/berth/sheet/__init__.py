"""The calculation sheet of a whole pier, in English or Japanese. Its wording is in texts.yaml."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
