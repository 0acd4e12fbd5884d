"""Embedment of an anchored sheet pile wall by free earth support (Kitajima et al. 1968, section 4.1)."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.integrate import cumulative_trapezoid

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.units import TF_M3
from pierlib.validation import FloatArray, between, non_negative, one_of, positive
from pierlib.walls.earth_pressure import Backfill, Clay

_SEARCH_HEIGHTS = 10
_POINTS_ABOVE, _POINTS_BELOW = 200, 1500


@dataclass(frozen=True, kw_only=True)
class SheetPileWall:
    """A wall of a `height` [m] from crown to seabed, tied back `tie_depth` [m] below the crown.

    The sea stands `residual_head` [m] below the water table of the `backfill`. Below the seabed the ground
    is the same sand, or `clay`.
    """

    height: float
    tie_depth: float
    backfill: Backfill
    residual_head: float = 0.0
    clay: Clay | None = None

    def __post_init__(self) -> None:
        positive(height=self.height)
        between(0, self.height / 2, tie_depth=self.tie_depth)
        non_negative(residual_head=self.residual_head)
        water = self.backfill.water_depth
        if water is None or water + self.residual_head > self.height:
            raise InputError(
                _(
                    "water_depth = {water} and residual_head = {head:g}: together they must not "
                    "exceed the height, {height:g} m, since the seabed is under water"
                ),
                water=water,
                head=self.residual_head,
                height=self.height,
            )

    @property
    def fill_slides(self) -> bool:
        """Whether the earthquake shears the fill, or shears it off the clay. No embedment prevents that."""
        fill = self.backfill
        if math.atan(fill.submerged_seismic_coefficient) >= fill.friction_angle:
            return True
        return self.clay is not None and fill.seismic_shear(self.height) > self.clay.cohesion


@shown(depth="m", active="kPa", residual_water="kPa", passive="kPa")
@dataclass(frozen=True, kw_only=True, eq=False)
class WallPressures:
    """Pressures [Pa] against `depth` [m] below the crown. The seabed appears twice, as they jump there."""

    depth: FloatArray
    active: FloatArray
    residual_water: FloatArray
    passive: FloatArray

    @property
    def net(self) -> FloatArray:
        """Positive towards the sea."""
        return self.active + self.residual_water - self.passive


@shown(embedment="m", safety_factor="")
@dataclass(frozen=True, kw_only=True, eq=False)
class EmbedmentCurve:
    """The `safety_factor` against `embedment` [m] below the seabed, up to ten times the wall's height."""

    embedment: FloatArray
    safety_factor: FloatArray

    def factor_at(self, embedment: float) -> float:
        between(0, self.embedment[-1], embedment=embedment)
        return float(np.interp(embedment, self.embedment, self.safety_factor))

    def required(self, safety_factor: float) -> float | None:
        """The least embedment [m] with this factor, or None if none reaches it. 1 gives the limit depth."""
        positive(safety_factor=safety_factor)
        enough = np.flatnonzero(self.safety_factor >= safety_factor)
        if not enough.size:
            return None
        span = slice(enough[0] - 1, enough[0] + 1)
        return float(np.interp(safety_factor, self.safety_factor[span], self.embedment[span]))


def wall_pressures(wall: SheetPileWall, *, embedment: float) -> WallPressures:
    """The pressure diagram down to an `embedment` [m] below the seabed (figs 4.1 and 4.2)."""
    positive(embedment=embedment)
    fill, water = wall.backfill, wall.backfill.water_depth or 0.0
    kinks = [np.nextafter(water, 0), water, water + wall.residual_head]
    above = np.union1d(np.linspace(0, wall.height, _POINTS_ABOVE), kinks)
    below = embedment * np.linspace(0, 1, _POINTS_BELOW) ** 2
    if wall.clay is None:
        active = fill.active_pressure(wall.height + below)
        passive = fill.coefficient("passive", submerged=True) * fill.submerged_unit_weight * below
    else:
        active = wall.clay.active_pressure(
            below,
            overburden=float(fill.overburden(wall.height)),
            shear=fill.seismic_shear(wall.height),
        )
        passive = wall.clay.passive_pressure(below)
    depth = np.concatenate([above, wall.height + below])
    return WallPressures(
        depth=depth,
        active=np.concatenate([fill.active_pressure(above), active]),
        residual_water=TF_M3 * np.clip(depth - water, 0, wall.residual_head),
        passive=np.concatenate([np.zeros_like(above), passive]),
    )


def embedment_curve(wall: SheetPileWall, *, method: Literal["usual", "ishiguro"] = "usual") -> EmbedmentCurve:
    """F = M_p/M_a about the tie (eq. 4.1), for every embedment.

    The "usual" method sets all the passive pressure against all the active and residual water pressure.
    The "ishiguro" method nets them first, and sets the landward part against the seaward part.
    If the fill slides, the factor is 0 at every depth.
    """
    one_of(("usual", "ishiguro"), method=method)
    deepest = _SEARCH_HEIGHTS * wall.height
    if wall.fill_slides:
        return EmbedmentCurve(embedment=np.array([0, deepest]), safety_factor=np.zeros(2))
    diagram = wall_pressures(wall, embedment=deepest)
    if method == "usual":
        pressures = [diagram.active + diagram.residual_water, diagram.passive]
    else:
        pressures = [np.maximum(diagram.net, 0), np.maximum(-diagram.net, 0)]
    moments = cumulative_trapezoid(np.array(pressures) * (diagram.depth - wall.tie_depth), diagram.depth)
    driving, resisting = moments[:, -_POINTS_BELOW:]
    return EmbedmentCurve(
        embedment=diagram.depth[-_POINTS_BELOW:] - wall.height, safety_factor=resisting / driving
    )
