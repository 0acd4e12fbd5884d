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
    apart, closing = _offsets(piles)
    return np.linalg.norm(apart + closing * depth, axis=0)


def least_distances(piles: Sequence[BerthPile], upper: FloatArray, lower: FloatArray) -> FloatArray:
    """(pile, pile): the least of `distances` between two depths, or infinity if there is no such stretch."""
    apart, closing = _offsets(piles)
    crossing = -(apart * closing).sum(axis=0) / np.maximum((closing**2).sum(axis=0), 1e-18)
    return np.where(upper < lower, distances(piles, np.clip(crossing, upper, lower)), np.inf)


def overlaps(piles: Sequence[BerthPile], head: float) -> list[tuple[int, int, float]]:
    """Two piles that overlap from head to toe, and their distance. A batter pair may share a head."""
    toes = head - pairs([pile.toe for pile in piles], np.maximum)
    apart = np.maximum(distances(piles, 0.0), distances(piles, toes))
    touching = pairs([pile.diameter / 2 for pile in piles], np.add)
    found = np.argwhere(np.triu(apart < touching - 1e-6, 1))
    return [(int(first), int(second), float(apart[first, second])) for first, second in found]


def _offsets(piles: Sequence[BerthPile]) -> tuple[FloatArray, FloatArray]:
    """(2, pile, pile): between their heads along x and y, and how that grows with the depth."""
    values = np.array([(pile.x, pile.y, *pile.lean) for pile in piles], float).reshape(-1, 4).T
    differences = values[:, :, None] - values[:, None]
    return differences[:2], differences[2:]
