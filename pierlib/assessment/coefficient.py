"""The static check by the seismic coefficient (Yamamoto et al. 1970, 2.1; Kitajima et al. 1968, ch. 2)."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pierlib.assessment._warnings import warn_where
from pierlib.assessment.pier import Pier
from pierlib.display import shown
from pierlib.messages import Message, _
from pierlib.piers.deck.beam import DeckMoments
from pierlib.piers.deck.frame import frame_moments
from pierlib.piers.deck.piles import pile_shares
from pierlib.piers.deck.rotation import DeckTorsion, deck_torsion
from pierlib.piers.design import (
    AllowableStresses,
    CombinedStress,
    allowable_stresses,
    combined_stress,
    required_embedment,
)
from pierlib.validation import FloatArray, finite, positive, warn

# Thresholds of our own for a warning; the papers state none.
_NOTABLE_TORSION = 1.1
_NOTABLE_FLEXIBILITY = 1.25
_NOTABLY_WEAKER = 0.97


@shown(force="kN", stress_ratio="")
@dataclass(frozen=True, kw_only=True, eq=False)
class CoefficientCheck:
    """The pier under the `force` kW [N] toward +x, which acts `at` (x, y) [m]. Arrays have one value a pile.

    `torsion` has the shears and head moments, and `beams` the end moments of each bent. `sway_forces` [N]
    is the compression that the force adds. `stresses` take it as compression in every pile, since the
    force reverses. `torsion_gain` is the largest displacement of a pile over that without rotation, and
    `flexibility_gain` the largest sway of a bent with its real beam over that with a rigid one.
    `embedment_ratio` is β times the length below the virtual ground surface.
    """

    force: float
    at: tuple[float, float]
    torsion: DeckTorsion
    beams: list[DeckMoments]
    sway_forces: FloatArray
    stresses: tuple[CombinedStress, ...]
    allowables: tuple[AllowableStresses, ...]
    embedment_ratio: FloatArray
    torsion_gain: float
    flexibility_gain: float

    @property
    def governing_pile(self) -> int:
        return int(np.argmax([stress.ratio for stress in self.stresses]))

    @property
    def stress_ratio(self) -> float:
        """The largest stress over its allowable value."""
        return self.stresses[self.governing_pile].ratio


def coefficient_check(pier: Pier, *, coefficient: float, eccentricity: float = 0.0) -> CoefficientCheck:
    """Push the deck with `coefficient` × its weight, `eccentricity` [m] along y from the dead loads' centre.

    The piles are columns fixed in the deck and at h + 1/β, which is also their buckling length.
    """
    positive(coefficient=coefficient)
    finite(eccentricity=eccentricity)
    force = coefficient * pier.weight
    weights = pier.dead_loads if pier.dead_loads.any() else None
    at = float(np.average(pier.x, weights=weights)), float(np.average(pier.y, weights=weights)) + eccentricity
    torsion = deck_torsion(
        x=pier.x,
        y=pier.y,
        flexural_rigidity=pier.flexural_rigidity,
        fixed_length=pier.fixed_length,
        force=(force, 0.0),
        at=at,
    )
    in_plane = torsion.pile_shears[:, 0] * pier.fixed_length / 2
    sway_forces = pier.sway_forces(in_plane)
    stresses = tuple(
        combined_stress(
            pier.tubes[index],
            grade=pile.allowable_grade,
            axial_force=pier.dead_loads[index] + abs(sway_forces[index]),
            moment=torsion.head_moments[index],
            buckling_length=pier.fixed_length[index],
            seismic=True,
        )
        for index, pile in enumerate(pier.piles)
    )
    check = CoefficientCheck(
        force=force,
        at=at,
        torsion=torsion,
        beams=pier.beams(in_plane),
        sway_forces=sway_forces,
        stresses=stresses,
        allowables=tuple(
            allowable_stresses(
                grade=pile.allowable_grade, slenderness=length / tube.radius_of_gyration, seismic=True
            )
            for pile, tube, length in zip(pier.piles, pier.tubes, pier.fixed_length, strict=True)
        ),
        embedment_ratio=pier.beta * [pile.length - pile.chang_free_length for pile in pier.piles],
        torsion_gain=float(np.hypot(*torsion.displacements.T).max() * torsion.pile_stiffness.sum() / force),
        flexibility_gain=max(_flexibility_gain(pier, bent) for bent in pier.bents),
    )
    _warn_about(pier, check)
    return check


def _flexibility_gain(pier: Pier, bent: list[int]) -> float:
    length, rigidity = pier.fixed_length[bent], pier.flexural_rigidity[bent]
    frame = frame_moments(
        force=1.0,
        fixed_length=length,
        pile_rigidity=rigidity,
        spans=np.diff(pier.x[bent]),
        flexural_rigidity=pier.deck_rigidity,
        pile_springs=pier.axial_springs[bent],
    )
    return frame.sway / pile_shares(force=1.0, fixed_length=length, flexural_rigidity=rigidity).sway


def _warn_about(pier: Pier, check: CoefficientCheck) -> None:
    needed = required_embedment(characteristic_value=1.0)
    ratio = check.embedment_ratio
    findings: dict[Message, ArrayLike] = {
        _("The allowable stress of 1970 is exceeded in {piles}."): [
            not stress.passes for stress in check.stresses
        ],
        _(
            "The embedment of {piles} is below the minimum of 2/β. Chang's method does not hold, and the "
            "pushover counts as capacity a sway that is really the pile turning in the soil."
        ): ratio < needed.minimum,
        _("The embedment of {piles} is below the 3/β of a long pile."): (needed.minimum <= ratio)
        & (ratio < needed.recommended),
        _("The design force causes tension in {piles}; pull-out is not checked."): abs(check.sway_forces)
        > pier.dead_loads,
        _(
            "The yield stress of {piles} is below that of its steel, whose allowable stresses are still used."
        ): [pile.yield_stress < _NOTABLY_WEAKER * pile.guaranteed_yield_stress for pile in pier.piles],
    }
    for finding, where in findings.items():
        warn_where(pier.names, where, finding)
    if check.torsion_gain > _NOTABLE_TORSION:
        warn(
            _("Rotation in plan moves the worst pile {gain:.0%} further; the safety factors leave it out."),
            gain=check.torsion_gain - 1,
        )
    if check.flexibility_gain > _NOTABLE_FLEXIBILITY:
        warn(
            _(
                "The bending of the deck and the settlement of the piles add {gain:.0%} to "
                "the sway; the safety factors take the deck as rigid."
            ),
            gain=check.flexibility_gain - 1,
        )
