"""Safety of a gravity structure against turning on its base under an eccentric horizontal load.

Lengths are in units of the width B, from the middle of the base, with x along the length A. The load acts
at (e, -1/2) in the direction (cos θ, sin θ). Kitajima et al. (1968), chapter 3.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import leggauss
from numpy.typing import ArrayLike
from scipy.optimize import brentq

from pierlib.caissons.contact import _EDGE_MARGIN, ContactPressure, _overturning_limit, contact_pressure
from pierlib.display import shown
from pierlib.errors import ConvergenceError, InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, finite, float_array, non_negative, positive

_NODES, _WEIGHTS = (leggauss(14)[0] + 1) / 2, leggauss(14)[1] / 2
"""The Gauss rule from 0 to 1."""
_QUARTER_TURN = np.array([[0.0, 1.0], [-1.0, 0.0]])
"""Turns row vectors anticlockwise."""


@shown(safety_over_friction="", sliding_over_friction="", centre="")
@dataclass(frozen=True, eq=False)
class RotationSafety:
    """The least safety factor F over the friction coefficient f, and the motion that gives it.

    `centre` is (X/B, Y/B), or None when the load passes through the resultant of the pressure and the base
    slides without turning. `sliding_over_friction` is 1/λ, which `safety_over_friction` never exceeds.
    `imbalance` is the larger of the sideways force over fV and the moment over fVB that friction leaves on
    the line of the load; equilibrium makes both zero at the exact minimum.
    """

    safety_over_friction: float
    centre: tuple[float, float] | None
    sliding_over_friction: float
    imbalance: float
    pressure: ContactPressure


def resisting_moment(pressure: ContactPressure, *, centre: ArrayLike) -> float:
    """M_r/fVB, the moment of full friction about `centre` (X/B, Y/B); eqs. 3.20-3.32 in one."""
    pivot = float_array("centre", centre)
    if pivot.shape != (2,):
        raise InputError(_("centre = {centre!r}: must be a pair (X/B, Y/B)"), centre=centre)
    points, forces = _normal_forces(pressure, pivot - pressure.resultant)
    return float(forces @ np.hypot(*(points + pressure.resultant - pivot).T))


def safety_about(
    pressure: ContactPressure, *, centre: ArrayLike, load_ratio: float, eccentricity: float, angle: float
) -> float:
    """F/f = M_r/fM_o for turning about a trial `centre`, with M_o of eq. 3.34.

    It is infinite for a centre on the line of the load. The arguments are those of `rotation_safety`.
    """
    positive(load_ratio=load_ratio)
    finite(eccentricity=eccentricity, angle=angle)
    resisting = resisting_moment(pressure, centre=centre)
    x, y = np.asarray(centre, float)
    arm = abs(float(np.sin(angle) * (x - eccentricity) - np.cos(angle) * (y + 0.5)))
    return resisting / (load_ratio * arm) if arm else np.inf


def rotation_safety(
    *, load_ratio: float, overturning_ratio: float, eccentricity: float, aspect: float, angle: float
) -> RotationSafety:
    """The least F/f over all centres of rotation, pure sliding included.

    `load_ratio` λ = P/V > 0, `overturning_ratio` ν = Ph/VB ≥ 0, `eccentricity` e = E/B, `aspect` a = A/B,
    and `angle` θ [rad], which is π/2 for a load square to the side A. The resultant of the pressure must
    lie inside the base.
    """
    positive(load_ratio=load_ratio)
    finite(eccentricity=eccentricity)
    pressure = contact_pressure(overturning_ratio=overturning_ratio, aspect=aspect, angle=angle)
    direction = np.array([np.cos(angle), np.sin(angle)])
    arm = float((np.array([eccentricity, -0.5]) - pressure.resultant) @ _QUARTER_TURN @ direction)
    if abs(arm) < 1e-12 * aspect:
        return RotationSafety(1 / load_ratio, None, 1 / load_ratio, 0.0, pressure)
    slip = _Slip(pressure, direction, arm)
    motion, power, gradient = slip.least_power()
    x, y = slip.centre(motion) + pressure.resultant
    imbalance = float(np.abs(gradient).max())
    return RotationSafety(
        min(power, 1.0) / load_ratio, (float(x), float(y)), 1 / load_ratio, imbalance, pressure
    )


def limit_load_ratio(
    *, friction: float, height_ratio: float, eccentricity: float, aspect: float, angle: float
) -> float:
    """The λ = P/V at which the structure turns, slides or overturns, whichever comes first.

    `friction` is f > 0 and `height_ratio` is h/B ≥ 0. This is not Fλ, because ν = λh/B grows with the load.
    """
    positive(friction=friction, aspect=aspect)
    non_negative(height_ratio=height_ratio)
    finite(angle=angle)

    def margin(load_ratio: float) -> float:
        base = {"eccentricity": eccentricity, "aspect": aspect, "angle": angle}
        unit = rotation_safety(load_ratio=1.0, overturning_ratio=load_ratio * height_ratio, **base)
        return friction * unit.safety_over_friction - load_ratio

    tipping = _overturning_limit(aspect, angle) * (1 - 2 * _EDGE_MARGIN)
    highest = tipping / height_ratio if friction * height_ratio > tipping else friction
    return highest if margin(highest) >= 0 else float(brentq(margin, 0.0, highest, xtol=1e-9))


@dataclass(frozen=True, eq=False)
class _Slip:
    """Rigid motions (sideways speed, spin) in which the load advances at unit speed.

    M_r/M_o is then the power of friction, which is convex in the motion: it has one minimum, and sliding is
    an ordinary point where the centre would be at infinity. Points are measured from the resultant, about
    which the load has the anticlockwise lever `arm`.
    """

    pressure: ContactPressure
    direction: FloatArray
    arm: float

    def centre(self, motion: FloatArray) -> FloatArray:
        sideways, spin = motion
        velocity = (1 - spin * self.arm) * self.direction + sideways * self.direction @ _QUARTER_TURN
        return velocity @ _QUARTER_TURN / spin

    def least_power(self) -> tuple[FloatArray, float, FloatArray]:
        # The motion of least mean square speed is close, and has a closed form.
        points, forces = _normal_forces(self.pressure, np.zeros(2))
        motion = np.array([0.0, self.arm / (self.arm**2 + forces @ np.sum(points**2, axis=1))])
        for _attempt in range(100):
            points, forces = _normal_forces(self.pressure, self.centre(motion))
            sideways = np.broadcast_to(self.direction @ _QUARTER_TURN, points.shape)
            modes = np.stack([sideways, points @ _QUARTER_TURN - self.arm * self.direction], axis=-1)
            velocity = self.direction + modes @ motion
            speed = np.maximum(np.hypot(*velocity.T), 1e-300)
            heading = velocity / speed[:, None]
            power, gradient = float(forces @ speed), forces @ np.einsum("pi,pim->pm", heading, modes)
            turning = np.einsum("pi,pim->pm", heading @ _QUARTER_TURN, modes)
            step = -np.linalg.solve(turning.T * (forces / speed) @ turning, gradient)
            if -gradient @ step < 1e-13 * power:
                return motion, power, gradient
            # Newton's step, halved until it gains enough.
            for _halving in range(40):
                if forces @ np.hypot(*(velocity + modes @ step).T) <= power + 0.1 * gradient @ step:
                    break
                step = step / 2
            motion = motion + step
        raise ConvergenceError(_("the search for the centre of rotation did not converge"))


def _normal_forces(pressure: ContactPressure, centre: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Quadrature points, measured from the resultant like `centre`, and the part of V that each carries.

    The distance from the centre has a cone there, which spoils a plain Gauss rule. On triangles fanned out
    from the centre it is linear along each ray, and smooth along each edge in t, where s = h sinh t.
    """
    polygon = pressure.polygon - pressure.resultant
    edges = np.roll(polygon, -1, axis=0) - polygon
    real = np.any(edges != 0, axis=1)
    polygon, edges = polygon[real], edges[real]
    apex = _nearest_point(polygon, edges, centre)
    doubled_areas = np.sum((polygon - apex) @ _QUARTER_TURN * edges, axis=1)
    kept = doubled_areas > 1e-12 * doubled_areas.sum()
    starts, lengths = polygon[kept] - apex, np.hypot(*edges[kept].T)
    tangents, heights = edges[kept] / lengths[:, None], doubled_areas[kept] / lengths
    first = np.sum(starts * tangents, axis=1)
    low, high = np.arcsinh(np.array([first, first + lengths]) / heights)
    foot = np.clip(0.0, low, high)
    spans = np.array([low - foot, high - foot])[..., None]
    t = foot[:, None] + spans * _NODES
    rays = starts[:, None] + (heights[:, None] * np.sinh(t) - first[:, None])[..., None] * tangents[:, None]
    wedges = heights[:, None] ** 2 * np.cosh(t) * np.abs(spans) * _WEIGHTS
    # Squaring the nodes crowds them toward the apex, for a centre that lies just outside.
    points = apex + np.multiply.outer(_NODES**2, rays).reshape(-1, 2)
    areas = np.multiply.outer(2 * _NODES**3 * _WEIGHTS, wedges).ravel()
    return points, areas * (pressure.at_resultant + points @ pressure.gradient)


def _nearest_point(polygon: FloatArray, edges: FloatArray, point: FloatArray) -> FloatArray:
    """The point of a convex polygon, inside included, that is nearest to `point`."""
    offsets = point - polygon
    if np.all(np.sum(edges @ _QUARTER_TURN * offsets, axis=1) >= 0):
        return point
    parts = np.clip(np.sum(offsets * edges, axis=1) / np.sum(edges**2, axis=1), 0, 1)
    feet = polygon + parts[:, None] * edges
    return feet[np.argmin(np.hypot(*(feet - point).T))]
