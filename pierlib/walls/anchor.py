"""Sheet piles that anchor a tie rod, long and short (Kitajima et al. 1968, section 4.2).

Forces, moments and section properties are per metre of wall. As in the paper, a long anchor is a free-head
PHRI pile whose ground surface is at the tie.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import Any, Literal

from pierlib.display import shown
from pierlib.errors import ConvergenceError
from pierlib.messages import _
from pierlib.piles.phri import PhriGround, phri_pile
from pierlib.units import CM, KGF_CM2, MN
from pierlib.validation import non_negative, one_of, positive
from pierlib.walls.earth_pressure import Backfill

Definition = Literal["gross", "net"]


@shown(section_modulus="cm³/m", inertia="cm⁴/m", mass="kg/m²")
@dataclass(frozen=True, kw_only=True)
class SheetPileSection:
    """`section_modulus` [m³/m], `inertia` [m⁴/m], `mass` [kg/m² of wall] and `youngs_modulus` [Pa]."""

    section_modulus: float
    inertia: float
    mass: float
    youngs_modulus: float = 2.1e6 * KGF_CM2

    def __post_init__(self) -> None:
        positive(**vars(self))

    @property
    def flexural_rigidity(self) -> float:
        return self.youngs_modulus * self.inertia


SHEET_PILE_SECTIONS: Mapping[str, SheetPileSection] = MappingProxyType(
    {
        name: SheetPileSection(section_modulus=modulus * CM**3, inertia=inertia * CM**4, mass=mass)
        for name, modulus, inertia, mass in (
            ("II", 869, 8690, 120),
            ("III", 1310, 16400, 150),
            ("IV", 2060, 31900, 191),
            ("V", 3150, 55200, 250),
        )
    }
)
"""The YSP sections of the paper."""


@shown(moment="kN m/m", first_zero_depth="m", long_length="m", effective_length="m")
@dataclass(frozen=True, kw_only=True)
class AnchorPile:
    """The largest `moment` [N·m/m] of a long anchor, and its `first_zero_depth` l_m1 [m] below the tie."""

    moment: float
    first_zero_depth: float

    @property
    def long_length(self) -> float:
        """The length below the tie [m] from which an anchor counts as long."""
        return 1.5 * self.first_zero_depth

    @property
    def effective_length(self) -> float:
        """The length below the tie [m] over which a shorter anchor acts as a plate."""
        return self.first_zero_depth / 2


def anchor_pile(section: SheetPileSection, *, tension: float, ground: PhriGround) -> AnchorPile:
    """Moment and lengths for a tie `tension` [N/m] (figs 4.22, 4.24, 4.26 and 4.28)."""
    non_negative(tension=tension)
    pile = phri_pile(
        force=tension,
        flexural_rigidity=section.flexural_rigidity,
        width=1.0,
        free_length=0.0,
        ground=ground,
        head="free",
    )
    return AnchorPile(moment=pile.ground_moment, first_zero_depth=pile.first_zero_depth)


def long_anchor_limit(section: SheetPileSection, *, ground: PhriGround, allowable_stress: float) -> float:
    """The tension [N/m] that brings a long anchor to its `allowable_stress` [Pa]."""
    positive(allowable_stress=allowable_stress)
    # With no free length the moment is exactly a power of the force.
    power = 8 / 7 if ground.kind == "S" else 6 / 5
    moment = anchor_pile(section, tension=MN, ground=ground).moment
    return MN * (allowable_stress * section.section_modulus / moment) ** (1 / power)


def anchor_resistance(
    backfill: Backfill, *, depth: float, safety_factor: float, definition: Definition
) -> float:
    """The tension [N/m] that a plate from the surface down to `depth` [m] may carry; 0 if it may carry none.

    The factor is "gross", F = P_P/(P_A + A_P) (eq. 4.2, whose denominator prints P_P for P_A), or "net",
    F = (P_P - P_A)/A_P (eq. 4.3).
    """
    positive(safety_factor=safety_factor)
    passive, active = _thrusts(backfill, depth, definition)
    if definition == "gross":
        return max(passive / safety_factor - active, 0.0)
    return max(passive - active, 0.0) / safety_factor


def anchor_safety(backfill: Backfill, *, depth: float, tension: float, definition: Definition) -> float:
    """The safety factor of that plate under a `tension` [N/m]: the inverse of `anchor_resistance`."""
    positive(tension=tension)
    passive, active = _thrusts(backfill, depth, definition)
    return passive / (active + tension) if definition == "gross" else (passive - active) / tension


def short_anchor_limit(
    section: SheetPileSection,
    *,
    ground: PhriGround,
    backfill: Backfill,
    tie_depth: float,
    safety_factor: float,
    definition: Definition,
    plate_share: float = 0.5,
) -> float:
    """The largest tension [N/m] of a plate that reaches `plate_share` times l_m1 below the tie.

    The standard's rule is l_m1/2. The text on figs 4.23 and 4.27 speaks of a pile of length l_m1.
    l_m1 grows with the tension, but more slowly, so iterating down from a huge tension finds the limit.
    """
    positive(tie_depth=tie_depth, plate_share=plate_share)
    tension = 100 * MN
    for _step in range(500):
        depth = (
            tie_depth + plate_share * anchor_pile(section, tension=tension, ground=ground).first_zero_depth
        )
        carried = anchor_resistance(backfill, depth=depth, safety_factor=safety_factor, definition=definition)
        if abs(carried - tension) <= 1e-6 * tension:
            return carried
        tension = carried
    raise ConvergenceError(_("the limit tension of the short anchor did not settle"))


@shown(long="kN/m", gross="kN/m", net="kN/m", equivalent_factor="")
@dataclass(frozen=True, kw_only=True)
class AnchorLimits:
    """The limit tension [N/m] of a `long` anchor, and of a short one by the `gross` and the `net` factor.

    `equivalent_factor` is the gross factor that allows the `net` tension; None if that tension is 0.
    """

    long: float
    gross: float
    net: float
    equivalent_factor: float | None


def anchor_limits(
    section: SheetPileSection,
    *,
    ground: PhriGround,
    backfill: Backfill,
    tie_depth: float,
    allowable_stress: float,
    safety_factor: float,
    plate_share: float = 0.5,
) -> AnchorLimits:
    """`long_anchor_limit` and both forms of `short_anchor_limit` for one section."""
    plate: dict[str, Any] = {"ground": ground, "backfill": backfill, "tie_depth": tie_depth}
    plate |= {"safety_factor": safety_factor, "plate_share": plate_share}
    net = short_anchor_limit(section, **plate, definition="net")
    depth = tie_depth + plate_share * anchor_pile(section, tension=net, ground=ground).first_zero_depth
    equivalent = anchor_safety(backfill, depth=depth, tension=net, definition="gross") if net else None
    return AnchorLimits(
        long=long_anchor_limit(section, ground=ground, allowable_stress=allowable_stress),
        gross=short_anchor_limit(section, **plate, definition="gross"),
        net=net,
        equivalent_factor=equivalent,
    )


def _thrusts(backfill: Backfill, depth: float, definition: Definition) -> tuple[float, float]:
    positive(depth=depth)
    one_of(("gross", "net"), definition=definition)
    return backfill.passive_thrust(depth).force, backfill.active_thrust(depth).force
