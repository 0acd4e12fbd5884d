"""The numbers behind a check, enough to follow it with a calculator. Units are SI."""

from dataclasses import dataclass
from typing import Any

from pierlib.berth.buckling import Bracing
from pierlib.berth.resistance import Resistance
from pierlib.berth.sections import FixedPoint, PileSection
from pierlib.display import shown
from pierlib.piers.design import required_embedment
from pierlib.sections.capacity import (
    GAUGE_LENGTH,
    bounded_ductility,
    capacity_coefficients,
    ductility_bounds,
    limit_curvature,
    yield_reduction,
)


@shown(axial_force="kN", moment="kN m", stress="MPa", slender_reduction="", factor="", ratio="")
@dataclass(frozen=True, kw_only=True)
class StressWorking:
    """ratio = factor × (|N|/ρA + |M|/Z)/σ'y, with N and M of one instant.

    ρ is 1 in tension, and where there is no `bracing` because the ground holds the section.
    """

    section: PileSection
    axial_force: float
    moment: float
    factor: float
    bracing: Bracing | None = None

    @property
    def stress(self) -> float:
        """|N|/A + |M|/Z."""
        tube = self.section.tube
        return abs(self.axial_force) / tube.area + self.moment / tube.section_modulus

    @property
    def slender_reduction(self) -> float:
        """ρ."""
        return self.bracing.reduction(self.section.tube) if self.bracing and self.axial_force > 0 else 1.0

    @property
    def reduction(self) -> float:
        """σ'y/σy: 0.86 + 5.4 t/D, up to 1. Bending compresses one side even of a pile in tension."""
        return yield_reduction(self.section.tube)

    @property
    def ratio(self) -> float:
        tube = self.section.tube
        stress = self.stress + (1 / self.slender_reduction - 1) * self.axial_force / tube.area
        return self.factor * stress / (self.reduction * tube.yield_stress)


@shown(embedment="m", minimum="m", recommended="m", ratio="")
@dataclass(frozen=True, kw_only=True)
class EmbedmentWorking:
    """ratio = (2/β)/L, for the length L of pile in the ground. Yamamoto et al. (1970), section 2.1 (7)."""

    fixed_point: FixedPoint
    embedment: float

    @property
    def minimum(self) -> float:
        """2/β."""
        return required_embedment(characteristic_value=self.fixed_point.beta).minimum

    @property
    def recommended(self) -> float:
        """3/β."""
        return required_embedment(characteristic_value=self.fixed_point.beta).recommended

    @property
    def ratio(self) -> float:
        return self.minimum / self.embedment


@shown(demand="", capacity="", factor="", ratio="")
@dataclass(frozen=True, kw_only=True)
class PlainWorking:
    """ratio = factor × demand/capacity, for an axial force [N], a sway [m] or a factor of safety.

    `resistance` says where the capacity for an axial force comes from.
    """

    demand: float
    capacity: float
    factor: float = 1.0
    resistance: Resistance | None = None

    @property
    def ratio(self) -> float:
        return self.factor * self.demand / self.capacity


@dataclass(frozen=True, kw_only=True)
class CurvatureLimit:
    """φu = μ φ'y by Ohya et al. (2017), eqs 10 to 18, under the `axial_force` of one instant.

    l is the `shared_length` of all piles, if there is one, and else the pile's own.
    """

    section: PileSection
    fixed_point: FixedPoint
    stays_circular: bool
    axial_force: float
    shared_length: float | None = None

    @property
    def slenderness(self) -> float:
        """l/r."""
        return (self.shared_length or self.fixed_point.length) / self.section.tube.radius_of_gyration

    @property
    def coefficients(self) -> tuple[float, float]:
        """a and b of table 4.3."""
        fit = capacity_coefficients(slenderness=self.slenderness, stays_circular=self.stays_circular)
        return float(fit.a), float(fit.b)

    @property
    def formula_ductility(self) -> float:
        """a t/D + b."""
        a, b = self.coefficients
        return a * self.section.tube.thickness / self.section.tube.diameter + b

    @property
    def too_thin(self) -> bool:
        """The formula does not apply, so the limit is first yield."""
        return self.ductility == 1

    @property
    def ductility(self) -> float:
        """μ, which leaving the studied range never raises."""
        return bounded_ductility(**self._shape)

    @property
    def least_bound(self) -> tuple[float, float, float, bool]:
        """The one of `ductility_bounds` that gives μ."""
        return min(ductility_bounds(**self._shape), key=lambda bound: bound[0])

    @property
    def _shape(self) -> dict[str, Any]:
        thinness = self.section.tube.thickness / self.section.tube.diameter
        return {"slenderness": self.slenderness, "thinness": thinness, "stays_circular": self.stays_circular}

    @property
    def reduction(self) -> float:
        """σ'y/σy: 0.86 + 5.4 t/D up to 1 in compression, and 1 in tension."""
        return 1.0 if self.axial_force < 0 else yield_reduction(self.section.tube)

    @property
    def axial_ratio(self) -> float:
        """N/N'y = N/(σ'y A)."""
        return self.axial_force / (self.reduction * self.section.tube.yield_axial_force)

    @property
    def yield_curvature(self) -> float:
        """φ'y = (2σ'y/ED)(1 − N/N'y). A tube that is `too_thin` takes |N|, since it may yield in tension."""
        return self.limit_curvature / self.ductility

    @property
    def limit_curvature(self) -> float:
        return limit_curvature(self.section.tube, ductility=self.ductility, axial_force=self.axial_force)


@shown(axial_force="kN", curvature="1/m", ductility="", limit_curvature="1/m", ratio="")
@dataclass(frozen=True, kw_only=True)
class CurvatureWorking(CurvatureLimit):
    """ratio = φ/φu. With the criterion "not_twice" this is the second place, after a worse one.

    `ratio` and `solver_curvature`, a mean over `hinge_length`, are the solver's. φu is worked out again here.
    """

    ratio: float
    first_level: float | None = None
    first_ratio: float | None = None
    solver_curvature: float | None = None
    hinge_length: float = GAUGE_LENGTH

    @property
    def curvature(self) -> float:
        """φ. Only a working that was made without the solver has to work it back from the ratio."""
        return self.ratio * self.limit_curvature if self.solver_curvature is None else self.solver_curvature


Working = StressWorking | PlainWorking | CurvatureWorking | EmbedmentWorking
