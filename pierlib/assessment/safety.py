"""Demand against capacity: the response to each record, and the safety factor against each limit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import minimize_scalar

from pierlib.assessment.buckling import BucklingModel, buckling_model
from pierlib.assessment.hinges import HingeModel, hinge_model
from pierlib.assessment.motions import require_motion, with_rest
from pierlib.assessment.pier import Pier
from pierlib.display import shown
from pierlib.dynamics.jennings import Jennings
from pierlib.dynamics.response import TimeHistory, time_history
from pierlib.dynamics.threshold import threshold_acceleration
from pierlib.messages import _
from pierlib.piers.bent import Pushover
from pierlib.piers.bent_pile import Method
from pierlib.records import Record
from pierlib.units import GAL, G
from pierlib.validation import FloatArray, warn

# Thresholds of our own for a warning; the papers state none.
_NOTABLE_MISFIT = 0.15
_NOTABLE_P_DELTA = 0.1

_RESTING_PERIODS = 3


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The choices of an assessment.

    `coefficient`, `axial_allowance`, `ground_factor` and `method` go to `hinge_model`, and `hinge_length`
    to `buckling_model`. `alpha` shapes the Jennings spring, whose r is 3; None fits it to each pushover.
    `damping` is a viscous ratio on the initial stiffness.
    """

    coefficient: float
    axial_allowance: float | None = None
    ground_factor: float = 1.1
    method: Method = "superposition"
    hinge_length: float | None = None
    alpha: float | None = 0.3
    damping: float = 0.0


@shown(period="s", peaks="cm")
@dataclass(frozen=True, kw_only=True, eq=False)
class Shaking:
    """The `spring` that stands for a pushover `curve`, its `period` [s] at small amplitude, and its
    `histories` under the `records`, each of which is followed by a few periods of still ground."""

    curve: Pushover
    spring: Jennings
    period: float
    records: tuple[Record, ...]
    histories: tuple[TimeHistory, ...]

    @property
    def peaks(self) -> FloatArray:
        """Y_r [m] under each record."""
        return np.array([history.peak_displacement for history in self.histories])

    def misfit(self, displacement: float) -> float:
        """The skeleton's force over the pushover's, less 1, at a `displacement` [m]."""
        return float(self.spring.skeleton_force(displacement) / self.curve.force_at(displacement)) - 1


@shown(name="", displacement="cm", safety_factors="")
@dataclass(frozen=True, kw_only=True, eq=False)
class Limit:
    """A state that `pile` reaches at a deck `displacement` [m], and the `shaking` to set against it."""

    name: str
    pile: int
    displacement: float
    shaking: Shaking

    @property
    def safety_factors(self) -> FloatArray:
        """The limit displacement over the peak response to each record."""
        return self.displacement / self.shaking.peaks

    @property
    def safety_factor(self) -> float:
        return float(self.safety_factors.min())


@shown(safety_factor="", surviving_share="%", p_delta="%")
@dataclass(frozen=True, kw_only=True, eq=False)
class Assessment:
    """`first_yield` and `collapse` follow the 1970 method. The rest are None where that of 2017 fails."""

    pier: Pier
    records: tuple[Record, ...]
    settings: Settings
    hinges: HingeModel
    first_yield: Limit
    collapse: Limit
    buckling: BucklingModel | None
    first_buckling: Limit | None
    ground_buckling: Limit | None

    @property
    def limits(self) -> list[Limit]:
        candidates = (self.first_yield, self.first_buckling, self.ground_buckling, self.collapse)
        return [limit for limit in candidates if limit]

    @property
    def governing(self) -> Limit:
        """First buckling or collapse, whichever is nearer; first yield if no ductility can be shown."""
        if self.first_buckling is None:
            return self.first_yield
        return min(self.first_buckling, self.collapse, key=lambda limit: limit.safety_factor)

    @property
    def safety_factor(self) -> float:
        """Against the governing limit, by one mass alone."""
        return self.governing.safety_factor

    @property
    def p_delta(self) -> float:
        """The share of the ultimate force that the weight would use up at Y_cr: Σ(N Y_cr/l)/F_cr."""
        return self.pier.leaning_stiffness * self.collapse.displacement / self.hinges.curve.ultimate_force

    @property
    def surviving_share(self) -> float | None:
        """The safety factor against first buckling over that of 1970."""
        return (
            self.first_buckling.safety_factor / self.collapse.safety_factor if self.first_buckling else None
        )

    def thresholds(self, limit: Limit) -> FloatArray:
        """For each record, the least peak acceleration [m/s²] to which it must be scaled to reach `limit`."""
        return self._thresholds(limit.shaking, limit.displacement)

    def _thresholds(self, shaking: Shaking, displacement: float | FloatArray) -> FloatArray:
        return np.array(
            [
                threshold_acceleration(
                    record,
                    mass=self.pier.mass,
                    spring=shaking.spring,
                    displacement=displacement,
                    damping=self.settings.damping,
                )
                for record in shaking.records
            ]
        )


def assess(pier: Pier, records: Sequence[Record], settings: Settings) -> Assessment:
    """Push the pier over by both methods, and integrate each one's response to the `records` as they are."""
    require_motion(records)

    def shake(curve: Pushover) -> Shaking:
        spring = jennings_spring(curve, alpha=settings.alpha)
        period = 2 * math.pi * math.sqrt(pier.mass / spring.initial_stiffness)
        rested = tuple(with_rest(record, _RESTING_PERIODS * period) for record in records)
        histories = (time_history(r, mass=pier.mass, spring=spring, damping=settings.damping) for r in rested)
        return Shaking(curve=curve, spring=spring, period=period, records=rested, histories=tuple(histories))

    hinges = hinge_model(
        pier,
        coefficient=settings.coefficient,
        axial_allowance=settings.axial_allowance,
        ground_factor=settings.ground_factor,
        method=settings.method,
    )
    curve, shaking = hinges.curve, shake(hinges.curve)
    buckling = buckling_model(pier, hinge_length=settings.hinge_length, ground_factor=settings.ground_factor)
    first_buckling = ground_buckling = None
    if buckling:
        weaker = shake(buckling.curve)
        ground_buckling = _least("buckling in the ground", buckling.ground.buckles, weaker)
        first_buckling = _least("first buckling", buckling.first_limits, weaker)
    last = max(hinges.ground, key=lambda hinge: hinge.displacement)
    assessment = Assessment(
        pier=pier,
        records=tuple(records),
        settings=settings,
        hinges=hinges,
        first_yield=Limit(
            name="first yield",
            pile=_first_to_yield(hinges),
            displacement=curve.yield_displacement,
            shaking=shaking,
        ),
        collapse=Limit(name="collapse", pile=last.pile, displacement=last.displacement, shaking=shaking),
        buckling=buckling,
        first_buckling=first_buckling,
        ground_buckling=ground_buckling,
    )
    _warn_about(assessment)
    return assessment


def jennings_spring(curve: Pushover, *, alpha: float | None = 0.3) -> Jennings:
    """The spring through the point of first yield. With `alpha` None, least squares up to collapse sets α."""

    def spring(alpha: float) -> Jennings:
        return Jennings(
            yield_force=curve.yield_force, yield_displacement=curve.yield_displacement, alpha=alpha
        )

    if alpha is None:
        along = np.linspace(0, curve.ultimate_displacement, 100)
        target = curve.force_at(along)
        alpha = minimize_scalar(
            lambda trial: np.sum((spring(trial).skeleton_force(along) - target) ** 2), bounds=(0, 5)
        ).x
    return spring(float(alpha))


def _least(name: str, displacements: FloatArray, shaking: Shaking) -> Limit:
    pile = int(displacements.argmin())
    return Limit(name=name, pile=pile, displacement=float(displacements[pile]), shaking=shaking)


def _first_to_yield(hinges: HingeModel) -> int:
    states = hinges.curve.piles_at(hinges.curve.yield_displacement)
    return int(np.argmax(np.abs([state.moment[0] for state in states]) / hinges.yield_moments))


def _warn_about(assessment: Assessment) -> None:
    if assessment.collapse.safety_factor < 1:
        warn(
            _(
                "The response exceeds collapse. The spring never fails, so larger displacements mean "
                "only that."
            )
        )
    elif assessment.first_buckling and assessment.first_buckling.safety_factor < 1:
        warn(
            _(
                "The response exceeds first buckling, and is worked out as if a buckled pile kept its "
                "strength."
            )
        )
    for limit, year in ((assessment.collapse, 1970), (assessment.first_buckling, 2017)):
        if limit:
            demand = min(float(limit.shaking.peaks.max()), assessment.collapse.displacement)
            misfit = limit.shaking.misfit(demand)
            if demand > limit.shaking.spring.yield_displacement and abs(misfit) > _NOTABLE_MISFIT:
                warn(
                    _(
                        "The Jennings spring is {misfit:+.0%} off the {year} pushover where the deck "
                        "sways most."
                    ),
                    misfit=misfit,
                    year=year,
                )
    strongest, design = max(record.peak for record in assessment.records), assessment.settings.coefficient * G
    if strongest < 0.95 * design:
        warn(
            _(
                "The strongest record peaks at {strongest:.3g} gal, below the {design:.0f} gal of the "
                "design coefficient. The safety factors hold only for so weak an earthquake."
            ),
            strongest=strongest / GAL,
            design=design / GAL,
        )
    if assessment.p_delta > _NOTABLE_P_DELTA:
        warn(
            _(
                "At collapse the weight would use up {p_delta:.0%} of the lateral strength (P-Δ), which "
                "the 1970 method leaves out."
            ),
            p_delta=assessment.p_delta,
        )
