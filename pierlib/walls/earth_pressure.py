"""Horizontal earth pressure on a vertical wall under level ground, static and seismic."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.units import DEGREE, TF_M3
from pierlib.validation import FloatArray, between, float_array, non_negative, one_of, positive

Side = Literal["active", "passive"]


def active_coefficient(
    *, friction_angle: float, wall_friction: float = 0.0, seismic_coefficient: float = 0.0
) -> float:
    """Horizontal active pressure over vertical stress, K_a cos δ, by Mononobe-Okabe (Coulomb if static).

    Angles are in rad, with φ up to 50° and δ from 0 to φ. The seismic coefficient must be below tan φ.
    """
    return _coefficient(friction_angle, wall_friction, seismic_coefficient, sign=1)


def passive_coefficient(
    *, friction_angle: float, wall_friction: float = 0.0, seismic_coefficient: float = 0.0
) -> float:
    """Horizontal passive pressure over vertical stress, K_p cos δ; arguments as for `active_coefficient`.

    The plane wedge overstates the resistance when δ exceeds about φ/2.
    """
    return _coefficient(friction_angle, wall_friction, seismic_coefficient, sign=-1)


def _coefficient(phi: float, delta: float, seismic_coefficient: float, sign: int) -> float:
    positive(friction_angle=phi)
    between(0, 50 * DEGREE, friction_angle=phi)
    between(0, phi, wall_friction=delta)
    non_negative(seismic_coefficient=seismic_coefficient)
    tilt = math.atan(seismic_coefficient)
    if tilt >= phi:
        raise InputError(
            _(
                "seismic_coefficient = {value:g} (raised, if under water): must be less than "
                "tan φ = {limit:.3g}, or level ground slides by itself"
            ),
            value=seismic_coefficient,
            limit=math.tan(phi),
        )
    if phi + delta >= math.pi / 2:
        raise InputError(
            _("wall_friction = {value:g}: with the friction angle it must stay below π/2"), value=delta
        )
    root = math.sqrt(math.sin(phi + delta) * math.sin(phi - tilt) / math.cos(delta + tilt))
    wedge = math.cos(tilt) * math.cos(delta + tilt) * (1 + sign * root) ** 2
    return math.cos(delta) * math.cos(phi - tilt) ** 2 / wedge


@shown(force="kN/m", height="m")
@dataclass(frozen=True, kw_only=True)
class Thrust:
    """A horizontal `force` [N/m] and its `height` [m] above the foot of the wall."""

    force: float
    height: float


@dataclass(frozen=True, kw_only=True)
class Backfill:
    """Sand with its water table `water_depth` [m] below the surface, under a `surcharge` [Pa].

    Angles are in rad and unit weights in N/m³. Under water the seismic coefficient is raised by the ratio
    of the saturated to the submerged unit weight, unless `raise_under_water` is false. The earth pressure
    there takes the raised value for the whole overburden, dry part included, which errs on the safe side.
    """

    friction_angle: float
    active_wall_friction: float
    passive_wall_friction: float
    unit_weight: float
    submerged_unit_weight: float
    water_depth: float | None = None
    surcharge: float = 0.0
    seismic_coefficient: float = 0.0
    raise_under_water: bool = True

    def __post_init__(self) -> None:
        positive(
            friction_angle=self.friction_angle,
            unit_weight=self.unit_weight,
            submerged_unit_weight=self.submerged_unit_weight,
        )
        between(
            0,
            self.friction_angle,
            active_wall_friction=self.active_wall_friction,
            passive_wall_friction=self.passive_wall_friction,
        )
        non_negative(surcharge=self.surcharge, seismic_coefficient=self.seismic_coefficient)
        if self.water_depth is not None:
            non_negative(water_depth=self.water_depth)

    @property
    def submerged_seismic_coefficient(self) -> float:
        raised = TF_M3 / self.submerged_unit_weight if self.raise_under_water else 0.0
        return self.seismic_coefficient * (1 + raised)

    def overburden(self, depth: ArrayLike) -> FloatArray:
        """Effective vertical stress [Pa] at a `depth` [m], surcharge included."""
        non_negative(depth=depth)
        total = float_array("depth", depth)
        dry = np.minimum(total, self._water_table)
        return self.surcharge + self.unit_weight * dry + self.submerged_unit_weight * (total - dry)

    def seismic_shear(self, depth: float) -> float:
        """The inertia force [Pa] of all that lies above a `depth` [m], surcharge included."""
        dry, total = self.overburden([min(depth, self._water_table), depth])
        return float(self.seismic_coefficient * dry + self.submerged_seismic_coefficient * (total - dry))

    def active_pressure(self, depth: ArrayLike) -> FloatArray:
        """Horizontal pressure [Pa] at a `depth` [m], without that of the water."""
        return self.overburden(depth) * self._coefficients("active", depth)

    def passive_pressure(self, depth: ArrayLike) -> FloatArray:
        """The same on the passive side, where the surcharge is not counted on."""
        return (self.overburden(depth) - self.surcharge) * self._coefficients("passive", depth)

    def coefficient(self, side: Side, submerged: bool) -> float:
        """The horizontal coefficient on the "active" or "passive" side, above or under water."""
        one_of(("active", "passive"), side=side)
        seismic = self.submerged_seismic_coefficient if submerged else self.seismic_coefficient
        if side == "active":
            return _coefficient(self.friction_angle, self.active_wall_friction, seismic, sign=1)
        return _coefficient(self.friction_angle, self.passive_wall_friction, seismic, sign=-1)

    def active_thrust(self, height: float) -> Thrust:
        """Resultant of the active pressure from the surface down to `height` [m]."""
        return self._thrust(height, "active", relief=0.0)

    def passive_thrust(self, height: float) -> Thrust:
        """Resultant of the passive pressure down to `height` [m]; the surcharge is not counted on."""
        return self._thrust(height, "passive", relief=self.surcharge)

    @property
    def _water_table(self) -> float:
        return math.inf if self.water_depth is None else self.water_depth

    def _coefficients(self, side: Side, depth: ArrayLike) -> FloatArray:
        wet = np.asarray(depth) >= self._water_table
        return np.where(wet, self.coefficient(side, bool(wet.any())), self.coefficient(side, False))

    def _thrust(self, height: float, side: Side, relief: float) -> Thrust:
        positive(height=height)
        water = min(self._water_table, height)
        force = moment = 0.0
        for top, bottom, submerged in ((0.0, water, False), (water, height, True)):
            if bottom > top:
                upper, lower = self.coefficient(side, submerged) * (self.overburden([top, bottom]) - relief)
                layer = (upper + lower) * (bottom - top) / 2
                force += layer
                moment += layer * (height - bottom) + (2 * upper + lower) * (bottom - top) ** 2 / 6
        return Thrust(force=float(force), height=float(moment / force))


@dataclass(frozen=True, kw_only=True)
class Clay:
    """Undrained clay under water: `cohesion` [Pa] and `submerged_unit_weight` [N/m³].

    Its active pressure is never less than `minimum_active_ratio` times the vertical stress.
    """

    cohesion: float
    submerged_unit_weight: float
    minimum_active_ratio: float = 0.0

    def __post_init__(self) -> None:
        positive(cohesion=self.cohesion, submerged_unit_weight=self.submerged_unit_weight)
        between(0, 1, minimum_active_ratio=self.minimum_active_ratio)

    def active_pressure(self, depth: ArrayLike, *, overburden: float, shear: float = 0.0) -> FloatArray:
        """Pressure [Pa] at a `depth` [m] below the top of the clay, which carries an `overburden` [Pa].

        It is σ - 2c when static. Under the seismic `shear` τ [Pa] of the fill, the worst plane wedge at the
        top of the clay turns 2c into 2√(c² - cτ). That increase is kept at every depth, and the clay's own
        inertia is left out.
        """
        non_negative(depth=depth, overburden=overburden, shear=shear)
        reserve = self.cohesion - shear
        if reserve < 0:
            raise InputError(
                _(
                    "cohesion = {value:g}: must be at least the seismic shear, {shear:g} Pa, "
                    "or the fill slides on the clay"
                ),
                value=self.cohesion,
                shear=shear,
            )
        stress = overburden + self.submerged_unit_weight * float_array("depth", depth)
        return np.maximum(stress - 2 * math.sqrt(self.cohesion * reserve), self.minimum_active_ratio * stress)

    def passive_pressure(self, depth: ArrayLike) -> FloatArray:
        """σ + 2c [Pa] at a `depth` [m] below an unloaded surface."""
        non_negative(depth=depth)
        return self.submerged_unit_weight * float_array("depth", depth) + 2 * self.cohesion
