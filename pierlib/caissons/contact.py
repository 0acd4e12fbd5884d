"""Pressure under a rigid rectangular base on ground that takes no tension."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.errors import ConvergenceError, InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, between, finite, non_negative

Shape = Literal["full", "pentagon", "trapezoid_along", "trapezoid_across", "triangle"]

_CORNERS = np.array([[-0.5, -0.5], [0.5, -0.5], [0.5, 0.5], [-0.5, 0.5]])
_EDGE_MARGIN = 1e-6


@shown(shape="", contact_ratio="%", peak="")
@dataclass(frozen=True, eq=False)
class ContactPressure:
    """Pressure in units of V/B² on a base a by 1; lengths are in units of B from the middle of the base.

    `polygon` holds the corners of the area in contact, anticlockwise. Within it the pressure is
    `at_resultant` + `gradient`·(point - `resultant`). `shape` names the cases of Kitajima et al. (1968),
    Figs. 3.2-3.6: "full"; "pentagon", with one corner lifted; "trapezoid_along", in contact over the whole
    length A; "trapezoid_across", in contact over the whole width B; and "triangle".
    """

    aspect: float
    resultant: FloatArray
    at_resultant: float
    gradient: FloatArray
    polygon: FloatArray
    shape: Shape

    def at(self, x: ArrayLike, y: ArrayLike) -> FloatArray:
        """The pressure at (x, y): zero where the base has lifted, and outside it."""
        finite(x=x, y=y)
        points = np.stack(np.broadcast_arrays(x, y), axis=-1)
        on_base = np.all(np.abs(points) <= np.array([self.aspect, 1]) * (0.5 + 1e-12), axis=-1)
        return np.where(on_base, np.maximum(self._plane(points), 0.0), 0.0)

    @property
    def peak(self) -> float:
        """The largest pressure over the mean pressure V/AB."""
        return float(self._plane(self.polygon).max() * self.aspect)

    @property
    def contact_ratio(self) -> float:
        """The part of the base that is in contact."""
        return float(_midpoint_rule(self.polygon - self.resultant)[1].sum() / self.aspect)

    def _plane(self, points: FloatArray) -> FloatArray:
        return self.at_resultant + (points - self.resultant) @ self.gradient


def contact_pressure(*, overturning_ratio: float, aspect: float, angle: float) -> ContactPressure:
    """The plane of pressure, cut off at zero, whose resultant is V at (ν cos θ, ν sin θ).

    `overturning_ratio` is ν = Ph/VB ≥ 0, `aspect` is a = A/B from 0.001 to 1000, and `angle` θ [rad] is the
    direction of the horizontal load from the x axis, which runs along A. The resultant must lie inside the
    base. This replaces eqs. 3.1-3.17 of Kitajima et al. (1968), which treat the five shapes one by one.
    """
    non_negative(overturning_ratio=overturning_ratio)
    between(1e-3, 1e3, aspect=aspect)
    finite(angle=angle)
    sides = np.array([aspect, 1.0])
    direction = np.array([np.cos(angle), np.sin(angle)])
    resultant = overturning_ratio * direction
    limit = _overturning_limit(aspect, angle)
    if overturning_ratio >= limit * (1 - _EDGE_MARGIN):
        raise InputError(
            _(
                "overturning_ratio = {overturning_ratio:g}: must be less than {limit:g} for this aspect and "
                "angle, or the resultant lies on the edge of the base or outside it and the caisson overturns"
            ),
            overturning_ratio=overturning_ratio,
            limit=limit,
        )
    # On the unit square and about the resultant, the equations stay well scaled as the contact shrinks.
    corners = _CORNERS - resultant / sides
    polygon = corners
    for _attempt in range(200):
        # Newton's method: the plane that would be in equilibrium on the present area gives the next area.
        points, weights = _midpoint_rule(polygon)
        basis = np.column_stack([np.ones(len(points)), points])
        plane = np.linalg.solve(basis.T * weights @ basis, [1.0, 0.0, 0.0])
        heights = plane[0] + corners @ plane[1:]
        polygon = _clip(corners, heights)
        if abs(_midpoint_rule(polygon)[1].sum() / weights.sum() - 1) < 1e-9:
            gradient = plane[1:] / sides / aspect
            shape = _shape(heights > -1e-9 * plane[0])
            return ContactPressure(
                aspect, resultant, float(plane[0] / aspect), gradient, polygon * sides + resultant, shape
            )
    raise ConvergenceError(
        _("no contact area was found for overturning_ratio = {overturning_ratio:g}"),
        overturning_ratio=overturning_ratio,
    )


def _overturning_limit(aspect: float, angle: float) -> float:
    """The ν that puts the resultant on the edge of the base."""
    return 0.5 / max(abs(float(np.cos(angle))) / aspect, abs(float(np.sin(angle))))


def _shape(touching: np.ndarray) -> Shape:
    if touching.sum() == 2:
        return "trapezoid_along" if touching[0] == touching[1] else "trapezoid_across"
    names: dict[int, Shape] = {4: "full", 3: "pentagon", 1: "triangle"}
    return names[int(touching.sum())]


def _clip(corners: FloatArray, heights: FloatArray) -> FloatArray:
    """The part of a polygon on which a plane with these `heights` at its corners is positive."""
    kept = []
    for this in range(len(corners)):
        following = (this + 1) % len(corners)
        if heights[this] >= 0:
            kept.append(corners[this])
        if heights[this] * heights[following] < 0:
            inside, outside = (this, following) if heights[this] > 0 else (following, this)
            part = heights[inside] / (heights[inside] - heights[outside])
            kept.append(corners[inside] + part * (corners[outside] - corners[inside]))
    return np.array(kept)


def _midpoint_rule(polygon: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Points and weights that integrate quadratics exactly, on triangles fanned out from the origin."""
    following = np.roll(polygon, -1, axis=0)
    areas = (polygon[:, 0] * following[:, 1] - polygon[:, 1] * following[:, 0]) / 2
    return np.vstack([polygon, following, polygon + following]) / 2, np.tile(areas / 3, 3)
