"""The pier of Yamamoto et al. (1970): plastic hinges that never fail, at a yield stress less the axial."""

from dataclasses import dataclass

import numpy as np

from pierlib.assessment._pushing import hinges_at, push
from pierlib.assessment._warnings import warn_where
from pierlib.assessment.pier import Pier
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piers.bent import Hinge, Pushover
from pierlib.piers.bent_pile import Method
from pierlib.piers.deck.piles import pile_shares
from pierlib.units import MPA
from pierlib.validation import FloatArray, non_negative, positive

# Thresholds of our own for a warning; the paper states none.
_NOTABLE_EXCESS = 1.1
_NOTABLE_MISMATCH = 2.0


@shown(axial_stress="MPa", yield_moments="kN m", hinge_moments="kN m")
@dataclass(frozen=True, kw_only=True, eq=False)
class HingeModel:
    """The pushover `curve`, and for each pile the steps to its strength.

    `sway_forces` [N] is the axial force from the design coefficient, `axial_stress` [Pa] is what is taken
    off the yield stress, and `yield_moments` and `hinge_moments` [N·m] follow from the rest.
    """

    sway_forces: FloatArray
    axial_stress: FloatArray
    yield_moments: FloatArray
    hinge_moments: FloatArray
    curve: Pushover

    @property
    def head(self) -> list[Hinge]:
        return hinges_at(self.curve, "head")

    @property
    def ground(self) -> list[Hinge]:
        return hinges_at(self.curve, "ground")


def hinge_model(
    pier: Pier,
    *,
    coefficient: float,
    axial_allowance: float | None = None,
    ground_factor: float = 1.1,
    method: Method = "superposition",
) -> HingeModel:
    """Sections 3.1 and 5.1 of the paper; `ground_factor` raises the PHRI constant for dynamic load.

    Each pile loses the stress of its dead load and of the sway under the design `coefficient`, unless
    one `axial_allowance` [Pa] is given for all, like the paper's 300 kgf/cm².
    """
    positive(coefficient=coefficient)
    shares = pile_shares(
        force=coefficient * pier.weight,
        fixed_length=pier.fixed_length,
        flexural_rigidity=pier.flexural_rigidity,
    )
    sway_forces = np.abs(pier.sway_forces(shares.head_moments))
    axial_stress = (pier.dead_loads + sway_forces) / [tube.area for tube in pier.tubes]
    left = _left_for_bending(pier, axial_stress)
    if axial_allowance is not None:
        non_negative(axial_allowance=axial_allowance)
        warn_where(
            pier.names,
            axial_stress > _NOTABLE_EXCESS * axial_allowance,
            _(
                "The axial stress in {piles} is up to {axial_stress:.0f} MPa, above the allowance of "
                "{axial_allowance:.3g} MPa, so the 1970 strength is too high."
            ),
            axial_stress=axial_stress.max() / MPA,
            axial_allowance=axial_allowance / MPA,
        )
        axial_stress = np.full(len(pier.piles), float(axial_allowance))
        left = _left_for_bending(pier, axial_stress)
    yield_moments = left * [tube.section_modulus for tube in pier.tubes]
    hinge_moments = left * [tube.plastic_modulus for tube in pier.tubes]
    curve = push(
        pier,
        yield_moments=yield_moments,
        hinge_moments=hinge_moments,
        ground_factor=ground_factor,
        method=method,
    )
    _compare_grounds(pier, curve)
    return HingeModel(
        sway_forces=sway_forces,
        axial_stress=axial_stress,
        yield_moments=yield_moments,
        hinge_moments=hinge_moments,
        curve=curve,
    )


def _left_for_bending(pier: Pier, axial_stress: FloatArray) -> FloatArray:
    left = np.array([tube.yield_stress for tube in pier.tubes]) - axial_stress
    if (left <= 0).any():
        worst = int(left.argmin())
        raise InputError(
            _(
                "Pile {pile}: the axial stress alone, {axial_stress:.0f} MPa, reaches the yield stress, "
                "so it can take no bending; check the weight of one bent, the wall and the corrosion loss"
            ),
            pile=pier.names[worst],
            axial_stress=axial_stress[worst] / MPA,
        )
    return left


def _compare_grounds(pier: Pier, curve: Pushover) -> None:
    """The ground is given twice, so one description can expose a wrong unit in the other."""
    chang = pile_shares(
        force=1.0, fixed_length=pier.pushed_length, flexural_rigidity=pier.flexural_rigidity
    ).stiffness
    at_yield = np.searchsorted(curve.displacement, curve.yield_displacement)
    ratio = curve.pile_forces[:, at_yield] / curve.yield_displacement / chang
    mismatch = np.maximum(ratio, 1 / ratio)
    warn_where(
        pier.names,
        mismatch > _NOTABLE_MISMATCH,
        _(
            "The PHRI constant and Chang's modulus give stiffnesses up to {mismatch:.1f} times apart for "
            "{piles}; check both, and their units."
        ),
        mismatch=mismatch.max(),
    )
