"""A pile's bearing and pull-out resistance: as given or from its log, and what liquefaction leaves of it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from pierlib.berth.description import BerthPile
from pierlib.ground.axial import AxialResistance, axial_resistance
from pierlib.ground.zones import cut_by
from pierlib.units import KN
from pierlib.validation import FloatArray

_STEEL_WEIGHT = 77 * KN
_LEAST = 1 * KN  # so that a ratio stays finite
_TOE_DOUBT = 0.5  # [m] by which a layer's border may differ between the boring and the pile
_PUNCHING_DEPTH, _SPREAD = 5.0, math.tan(math.pi / 6)  # diameters, and how the toe's load widens


@dataclass(frozen=True, kw_only=True)
class Resistance:
    """Either the `share` of a `given` resistance [N], or the log's `terms` less the pile's `weight` [N]."""

    limit: str
    given: float | None = None
    share: float = 1.0
    terms: AxialResistance | None = None
    weight: float = 0.0

    @property
    def unbounded(self) -> float:
        if self.terms is None:
            return self.share * (self.given or 0.0)
        return self.terms.bearing - self.weight if self.limit == "bearing" else self.terms.pull_out

    @property
    def value(self) -> float:
        return max(self.unbounded, _LEAST)


@lru_cache(maxsize=4096)
def resistance(pile: BerthPile, limit: str) -> Resistance | None:
    """`limit` is "bearing" or "pullout". None if it has neither that resistance nor a plug ratio."""
    if given := getattr(pile, limit):
        return Resistance(limit=limit, given=given, share=_share(pile, limit) if pile.reductions else 1.0)
    if pile.plug_ratio is None:
        return None
    return Resistance(limit=limit, terms=_terms(pile, pile.plug_ratio, reduced=True), weight=_weight(pile))


def group_sides(piles: Sequence[BerthPile]) -> FloatArray:
    """[m] of the rectangle around the toes' centres."""
    places = np.array([np.add((own.x, own.y), np.multiply(own.lean, own.head - own.toe)) for own in piles])
    return np.ptp(places @ np.linalg.eigh(np.cov(places.T, bias=True))[1], axis=0)


def least_bearing(pile: BerthPile, sides: FloatArray, count: int) -> float | None:
    """From its log, if the toe lay a little higher or lower, or its group punched into weaker soil.

    The group has `count` piles, within these `sides`.
    """
    if pile.bearing or pile.plug_ratio is None:
        return None
    log, width = pile.ground, pile.diameter

    def toe(level: float, plug_ratio: float) -> float:
        return axial_resistance(log, diameter=width, toe=level, plug_ratio=plug_ratio).toe.resistance

    toes = [toe(max(pile.toe + step, log.bottom), pile.plug_ratio) for step in (-_TOE_DOUBT, 0, _TOE_DOUBT)]
    for top in (top for top in log.tops if top < pile.toe):
        spread = width + 2 * _SPREAD * (pile.toe - top)
        area = min(math.pi / 4 * spread**2, float(np.prod(sides + spread)) / count)
        # Far down, a layer that was not tested is no sign of weak soil.
        if (own := toe(top, 1.0)) or pile.toe - top < _PUNCHING_DEPTH * width:
            toes.append(own * area / (math.pi / 4 * width**2))
    return max(_terms(pile, pile.plug_ratio, reduced=False).pull_out + min(toes) - _weight(pile), _LEAST)


def _terms(pile: BerthPile, plug_ratio: float, *, reduced: bool) -> AxialResistance:
    return axial_resistance(
        pile.ground,
        diameter=pile.diameter,
        toe=pile.toe,
        plug_ratio=plug_ratio,
        reductions=pile.reductions if reduced else (),
    )


def _weight(pile: BerthPile) -> float:
    """Of the steel as built, in air."""
    top, volume = pile.head, 0.0
    for length in pile.lengths:
        volume += math.pi * length.thickness * (pile.diameter - length.thickness) * (top - length.bottom)
        top = length.bottom
    return _STEEL_WEIGHT * volume / math.cos(pile.batter)


def _share(pile: BerthPile, limit: str) -> float:
    """A given resistance does not say where it comes from, so all but a known toe counts as skin friction.

    The skin keeps the lesser of its mean D_E by length and by the log's friction. By the friction alone,
    looser sand would lose less.
    """
    before, after = (_terms(pile, pile.plug_ratio or 1.0, reduced=own) for own in (False, True))
    parts = cut_by(pile.reductions, pile.seabed, pile.toe)
    skin = sum((top - bottom) * (1 if ratio is None else ratio) for top, bottom, ratio in parts)
    skin /= pile.seabed - pile.toe
    if before.pull_out:
        skin = min(skin, after.pull_out / before.pull_out)
    if limit == "pullout":
        return skin
    toe = after.toe.resistance / before.toe.resistance if before.toe.resistance else after.toe.reduction
    if not pile.plug_ratio or not before.bearing:
        return min(skin, toe)
    return (skin * before.pull_out + toe * before.toe.resistance) / before.bearing
