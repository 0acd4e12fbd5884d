"""How far a pile's slenderness lowers the compression that it can take."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise

from pierlib.berth.description import Berth, BerthPile
from pierlib.display import shown
from pierlib.piers.design import STEEL_GRADES, allowable_stresses
from pierlib.sections.tube import Tube
from pierlib.units import MPA

_GRADE, _GRADE_STRESS = "STK41", 235 * MPA


@shown(length="m", piles="kN m", beams="kN m", along="", factor="")
@dataclass(frozen=True, kw_only=True)
class Bracing:
    """How the deck holds the head of a pile that is `length` l to its fixed point, and free to sway.

    `piles` is ΣEI/l of the piles at its joint, and `beams` ΣEI/span of the beams there: those `along` the
    berth or those across it, whichever hold it less.
    """

    length: float
    piles: float
    beams: float
    along: bool

    @property
    def factor(self) -> float:
        """K, the buckling length over l: 1 under a rigid deck, and 2 with no beam.

        The usual closed form of the alignment chart for a frame that sways, with one end fixed.
        """
        return math.sqrt((7.5 * self.beams + 4 * self.piles) / (7.5 * self.beams + self.piles))

    def slenderness(self, tube: Tube) -> float:
        """K l/r, raised for stronger steel so that one column of table 2.3 serves for all."""
        stronger = math.sqrt(tube.yield_stress / _GRADE_STRESS)
        return self.factor * self.length / tube.radius_of_gyration * stronger

    def reduction(self, tube: Tube) -> float:
        """ρ: the allowable compression of Yamamoto et al. (1970), table 2.3, over that of a short pile."""
        own = self.slenderness(tube)
        # The table steps up a little where its two formulas meet.
        tried = (0.0, own, min(own, STEEL_GRADES[_GRADE].slenderness_limit))
        short, *slender = (allowable_stresses(grade=_GRADE, slenderness=s).compression for s in tried)
        return min(slender) / short


def bracings(berth: Berth, piles: Mapping[str, tuple[float, float]]) -> dict[str, Bracing]:
    """By name, from each pile's EI and l. Along the berth, each bent counts as the least held one."""
    along_rigidity = berth.deck_rigidity if berth.deck_rigidity_y is None else berth.deck_rigidity_y
    found = {}
    for bent in berth.bents:
        across = _per_span(sorted({pile.x for pile in bent}))
        # One bent alone is taken as one of many on a square grid.
        along = min((_per_span(list(berth.bent_positions)) if len(berth.bents) > 1 else across).values())
        for pile in bent:
            beams = berth.deck_rigidity * across[pile.x], along_rigidity * along
            found[pile.name] = Bracing(
                length=piles[pile.name][1],
                piles=sum(_stiffness(piles, other) for other in bent if other.x == pile.x),
                beams=min(beams),
                along=beams[1] <= beams[0],
            )
    return found


def _stiffness(piles: Mapping[str, tuple[float, float]], pile: BerthPile) -> float:
    rigidity, length = piles[pile.name]
    return rigidity / length


def _per_span(joints: list[float]) -> dict[float, float]:
    """Σ1/span at each joint of a beam."""
    sums = dict.fromkeys(joints, 0.0)
    for left, right in pairwise(joints):
        sums[left] += 1 / (right - left)
        sums[right] += 1 / (right - left)
    return sums
