"""How near the piles' axes come to one another."""

from collections.abc import Sequence

import numpy as np

from pierlib.berth.description import BerthPile
from pierlib.validation import FloatArray


def pairs(values: Sequence[float], combine: np.ufunc) -> FloatArray:
    """(pile, pile)"""
    return np.asarray(combine.outer(values, values), float)


def distances(piles: Sequence[BerthPile], depth: FloatArray | float) -> FloatArray:
    """(pile, pile): between their axes [m], at a `depth` below the heads."""
    across, along, closing = _offsets(piles)
    return np.hypot(across + closing * depth, along)


def least_distances(piles: Sequence[BerthPile], upper: FloatArray, lower: FloatArray) -> FloatArray:
    """(pile, pile): the least of `distances` between two depths, or infinity if there is no such stretch."""
    across, _, closing = _offsets(piles)
    crossing = -across / np.where(closing == 0, 1, closing)
    return np.where(upper < lower, distances(piles, np.clip(crossing, upper, lower)), np.inf)


def overlaps(piles: Sequence[BerthPile], head: float) -> list[tuple[int, int, float]]:
    """Two piles that overlap from head to toe, and their distance. A batter pair may share a head."""
    toes = head - pairs([pile.toe for pile in piles], np.maximum)
    apart = np.maximum(distances(piles, 0.0), distances(piles, toes))
    touching = pairs([pile.diameter / 2 for pile in piles], np.add)
    found = np.argwhere(np.triu(apart < touching - 1e-6, 1))
    return [(int(first), int(second), float(apart[first, second])) for first, second in found]


def _offsets(piles: Sequence[BerthPile]) -> tuple[FloatArray, FloatArray, FloatArray]:
    x, y, run = ([p.x for p in piles], [p.y for p in piles], [float(np.tan(p.batter)) for p in piles])
    return pairs(x, np.subtract), pairs(y, np.subtract), pairs(run, np.subtract)
