"""Mechanics of piers, piles, caissons and sheet piles, in SI units."""

import sys

from pierlib._aliases import MovedModules

__version__ = "0.2.0"

sys.meta_path.append(MovedModules())
