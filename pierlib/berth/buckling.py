"""How far a pile's slenderness lowers the compression that it can take."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from pierlib.berth.deck import deck_spans, is_one_row, restraints
from pierlib.berth.description import Berth
from pierlib.display import shown
from pierlib.piers.design import STEEL_GRADES, allowable_stresses
from pierlib.sections.tube import Tube
from pierlib.units import MPA

_GRADE, _GRADE_STRESS = "STK41", 235 * MPA
_LEAST_HOLD = 1e-6  # so that G stays finite


@shown(length="m", piles="kN m", beams="kN m", along="", factor="")
@dataclass(frozen=True, kw_only=True)
class Bracing:
    """How the deck holds the head of a pile that is `length` l to its fixed point, and free to sway.

    `piles` is ΣEI/l of the piles at its joint, and `beams` ΣEI/span of the beams there, in the direction in
    which they hold it least. That is nearer to `along` the berth, or to across it. `is_cap` says that a rigid
    cap holds it, so that only the group's rocking counts. For that, `group` is ΣEI/l of all piles, and
    `springs` Σk d²/6 of their axial springs k at d from the weaker axis.
    """

    length: float
    piles: float
    beams: float
    along: bool
    is_cap: bool = False
    group: float = 0.0
    springs: float = math.inf

    @property
    def factor(self) -> float:
        """K, the buckling length over l: 1 under a rigid deck, and 2 with no beam.

        The usual closed form of the alignment chart for a frame that sways, with one end fixed.
        """
        if not self.is_cap and not self.beams:
            return 2.0
        loose = self.group / self.springs + (0.0 if self.is_cap else self.piles / self.beams)
        return math.sqrt((7.5 + 4 * loose) / (7.5 + loose))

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


def bracings(
    berth: Berth, piles: Mapping[str, tuple[float, float, float]], *, along: bool = True
) -> dict[str, Bracing]:
    """By name, from each pile's EI, l and axial spring. Unless `along`, no beam along the berth counts."""
    spans = [span for span in deck_spans(berth) if along or span.direction == "x"]
    held = restraints(berth.piles, spans)
    if berth.typical_bent and along:  # It is taken as one of many on a square grid.
        held[:, 1, 1] = (
            held[:, 0, 0].min() * (berth.deck_rigidity_y or berth.deck_rigidity) / berth.deck_rigidity
        )
    joints: dict[tuple[float, float], float] = {}
    for pile in berth.piles:
        rigidity, length, _spring = piles[pile.name]
        joints[pile.x, pile.y] = joints.get((pile.x, pile.y), 0.0) + rigidity / length
    springs = np.array([piles[pile.name][2] for pile in berth.piles])
    places = np.array([(pile.x, pile.y) for pile in berth.piles])
    # A beam that sways holds its joint with 6 EI/span.
    group = springs.sum() * np.cov(places.T, aweights=springs, bias=True) / 6
    least_group = float(group[0, 0] if berth.typical_bent else np.linalg.eigvalsh(group)[0])
    bending = sum(joints.values())
    is_cap = berth.rigid_cap and not is_one_row(berth.piles)
    principal, ways = np.linalg.eigh(held)  # The least comes first.
    found = {}
    for pile, least, way in zip(berth.piles, principal[:, 0].tolist(), ways[:, :, 0].tolist(), strict=True):
        found[pile.name] = Bracing(
            length=piles[pile.name][1],
            piles=joints[pile.x, pile.y],
            beams=max(least, 0.0),
            along=abs(way[1]) >= abs(way[0]),
            is_cap=is_cap,
            group=bending,
            springs=max(least_group, _LEAST_HOLD * bending),
        )
    return found
