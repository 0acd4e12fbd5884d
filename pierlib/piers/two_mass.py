"""A pier as two masses, deck and footing, on a group of piles in a soft stratum (Ohira et al. 1985)."""

import math
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.dynamics.fourier import filter_record
from pierlib.piers.kinematic import StrainHistory
from pierlib.piles.tajimi import TajimiPile, Tip, _heights, tajimi_pile
from pierlib.piles.tajimi_soil import ComplexArray, Stratum, side_reaction
from pierlib.records.record import Record
from pierlib.validation import (
    FloatArray,
    between,
    counting_number,
    float_array,
    non_negative,
    one_of,
    positive,
)


@dataclass(frozen=True, kw_only=True)
class PileGroup:
    """`count` N equal piles under a rigid footing that does not rock; the rest as for `tajimi_pile`.

    The head stiffness of the group is N·e_f times that of one pile, with e_f the `force_efficiency`
    (eq. 36). The ground moves it e_g, the `ground_efficiency`, times as far as one pile (eq. 37).
    """

    count: int
    radius: float
    flexural_rigidity: float
    density: float
    tip: Tip
    force_efficiency: float = 1.0
    ground_efficiency: float = 1.0

    def __post_init__(self) -> None:
        positive(
            count=self.count,
            radius=self.radius,
            flexural_rigidity=self.flexural_rigidity,
            force_efficiency=self.force_efficiency,
        )
        non_negative(density=self.density, ground_efficiency=self.ground_efficiency)
        one_of(("fixed", "pinned"), tip=self.tip)
        counting_number(count=self.count)

    def _single(self, stratum: Stratum, omega: ArrayLike, height: ArrayLike) -> TajimiPile:
        return tajimi_pile(
            stratum,
            radius=self.radius,
            flexural_rigidity=self.flexural_rigidity,
            density=self.density,
            omega=omega,
            tip=self.tip,
            height=height,
        )


@shown(deck_mass="t", footing_mass="t", stiffness="MN/m", period="s", sway_period="s")
@dataclass(frozen=True, kw_only=True)
class TwoMassPier:
    """`deck_mass` m₁ [kg] on a column of `stiffness` k₁ [N/m] and `dashpot` c₁ [N·s/m], over a footing.

    The footing has `footing_mass` m₀ [kg], `footing_radius` b [m] and `embedment` L [m]; an embedment of
    0 takes away the side pressure.
    """

    stratum: Stratum
    piles: PileGroup
    deck_mass: float
    stiffness: float
    dashpot: float
    footing_mass: float
    footing_radius: float
    embedment: float

    def __post_init__(self) -> None:
        positive(stiffness=self.stiffness, footing_radius=self.footing_radius, deck_mass=self.deck_mass)
        non_negative(dashpot=self.dashpot, footing_mass=self.footing_mass)
        between(0, 0.9 * self.stratum.thickness, embedment=self.embedment)

    @property
    def period(self) -> float:
        """The natural period [s] on a fixed footing."""
        return 2 * math.pi * math.sqrt(self.deck_mass / self.stiffness)

    @property
    def damping(self) -> float:
        """The damping ratio h₁ on a fixed footing (eq. 25)."""
        return self.dashpot / (2 * math.sqrt(self.stiffness * self.deck_mass))

    @property
    def sway_period(self) -> float:
        """Dunkerley's estimate [s] of the period on the static springs of the piles and the side soil."""
        group = self.piles
        pile = group._single(self.stratum, 0.0, 0.0)
        side, _ = side_reaction(self.stratum, radius=self.footing_radius, embedment=self.embedment, omega=0)
        support = float((group.count * group.force_efficiency * pile.head_stiffness + side).real)
        on_piles = 2 * math.pi * math.sqrt((self.deck_mass + self.footing_mass) / support)
        return math.hypot(self.period, on_piles)


@shown(omega="rad/s", surface="", footing="", deck="", strain="1/m")
@dataclass(frozen=True, eq=False, kw_only=True)
class PierResponse:
    """Complex amplitudes per unit displacement of the rock, with the shape of `omega` first.

    `surface`, `footing` and `deck` are absolute motions, so they are also the ratios of acceleration.
    `shear` V [N/m] acts on the heads of the whole group. The strains [1/m] are the two terms of eq. 26
    at each `height` above the tip; the inertial one is that of V, side pressure included.
    `mean_force_strain` is the total when a pile carries V/N, and not the V/(N·e_f) of `strain`.
    `still_ground_strain` is what a design finds that holds the ground still: the first term, with only
    the inertia of deck and footing for V.
    """

    omega: FloatArray
    height: FloatArray
    surface: ComplexArray
    footing: ComplexArray
    deck: ComplexArray
    shear: ComplexArray
    inertial_strain: ComplexArray
    kinematic_strain: ComplexArray
    mean_force_strain: ComplexArray
    still_ground_strain: ComplexArray | None = None

    @property
    def strain(self) -> ComplexArray:
        return self.inertial_strain + self.kinematic_strain


@shown(rock="gal", surface="gal", footing="gal", deck="gal")
@dataclass(frozen=True, eq=False, kw_only=True)
class PierHistory:
    """Absolute accelerations [m/s²] at each `time` [s], and the bending strains of `PierResponse`."""

    time: FloatArray
    rock: FloatArray
    surface: FloatArray
    footing: FloatArray
    deck: FloatArray
    inertial: StrainHistory
    kinematic: StrainHistory
    total: StrainHistory
    mean_force: StrainHistory
    still_ground: StrainHistory | None = None


def pier_response(
    pier: TwoMassPier,
    *,
    omega: ArrayLike,
    height: ArrayLike | None = None,
    printed_side_pressure: bool = False,
) -> PierResponse:
    """The steady response to the rock's motion at `omega` [rad/s], eqs 12-26.

    `strain` is that of a lone pile whose head moves with the footing, so it carries V/(N·e_f): too much,
    since the soil between the piles of a group moves with them. `mean_force_strain` gives the lone pile
    its share V/N, which bends it less than it would a pile in that more yielding soil.
    `printed_side_pressure` takes eq. 16 as printed, with ω_g² for ω², to show what that changes; it is
    not for design.
    """
    non_negative(omega=omega)
    frequencies, points = float_array("omega", omega), _heights(pier.stratum, height)
    if printed_side_pressure:
        positive(omega=frequencies)
    motions, shear, inertial, kinematic, still_ground = _solve(
        pier, frequencies, points, printed_side_pressure
    )
    acceleration = -(frequencies**2)
    return PierResponse(
        omega=frequencies,
        height=points,
        surface=motions[..., 0],
        footing=motions[..., 1],
        deck=motions[..., 2],
        shear=acceleration * shear,
        inertial_strain=acceleration[..., None] * inertial,
        kinematic_strain=acceleration[..., None] * kinematic,
        mean_force_strain=acceleration[..., None] * (pier.piles.force_efficiency * inertial + kinematic),
        still_ground_strain=acceleration[..., None] * still_ground,
    )


def pier_history(pier: TwoMassPier, record: Record, *, height: ArrayLike | None = None) -> PierHistory:
    """The response when `record` is the motion of the rock; the strains as in `pier_response`."""
    positive(damping=pier.stratum.damping)
    points = _heights(pier.stratum, height)

    def transfer(omega: FloatArray) -> ComplexArray:
        motions, _, *strains = _solve(pier, omega, points, printed_side_pressure=False)
        return np.hstack([motions, *strains])

    histories = filter_record(record, transfer)
    time = np.arange(len(histories), dtype=float) * record.dt
    inertial, kinematic, still_ground = np.hsplit(histories[:, 3:], 3)
    along_pile = partial(StrainHistory, time=time, height=points)
    return PierHistory(
        time=time,
        rock=np.pad(record.acceleration, (0, time.size - record.acceleration.size)),
        surface=histories[:, 0],
        footing=histories[:, 1],
        deck=histories[:, 2],
        inertial=along_pile(strain=inertial),
        kinematic=along_pile(strain=kinematic),
        total=along_pile(strain=inertial + kinematic),
        mean_force=along_pile(strain=pier.piles.force_efficiency * inertial + kinematic),
        still_ground=along_pile(strain=still_ground),
    )


def _solve(
    pier: TwoMassPier, omega: FloatArray, height: FloatArray, printed_side_pressure: bool
) -> tuple[ComplexArray, ...]:
    """Surface, footing and deck motion, V and the three strains, per unit acceleration of the rock."""
    group, stratum = pier.piles, pier.stratum
    pile = group._single(stratum, omega, height)
    side_spring, side_mass = side_reaction(
        stratum, radius=pier.footing_radius, embedment=pier.embedment, omega=omega
    )
    if printed_side_pressure:
        side_mass = side_mass * (stratum.omega / omega) ** 2

    # Eqs 22-23, multiplied through so that neither ω = 0 nor an undamped column divides by zero.
    column = pier.stiffness + 1j * omega * pier.dashpot
    detuning = column - pier.deck_mass * omega**2
    effective_count = group.count * group.force_efficiency
    group_spring = effective_count * pile.head_stiffness
    unloaded_sway = group.ground_efficiency * pile.head_shaking
    drive = group_spring * unloaded_sway - pier.footing_mass - side_mass
    support = group_spring + side_spring - pier.footing_mass * omega**2
    determinant = support * detuning - pier.deck_mass * column * omega**2
    sway = (drive * detuning - pier.deck_mass * column) / determinant
    deck = column * (support - drive * omega**2) / determinant

    shear = group_spring * (sway - unloaded_sway)
    footing = 1 - omega**2 * sway
    inertia = -(pier.deck_mass * deck + pier.footing_mass * footing)
    strain_per_force = -group.radius / effective_count * pile.force_curvature
    return (
        np.stack([stratum.amplification(omega), footing, deck], axis=-1),
        shear,
        shear[..., None] * strain_per_force,
        -group.radius * group.ground_efficiency * pile.shaking_curvature,
        inertia[..., None] * strain_per_force,
    )
