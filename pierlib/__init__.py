"""Mechanics of piers, piles, caissons and sheet piles, in SI units."""

__version__ = "0.1.0"
