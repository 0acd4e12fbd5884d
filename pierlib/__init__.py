"""Mechanics of piers, piles, caissons and sheet piles, in SI units."""

import sys

from pierlib._aliases import MovedModules

__version__ = "0.2.0"

# First, or a module of a package that has moved would be loaded a second time under its old name.
sys.meta_path.insert(0, MovedModules())
