"""The cross-section of a slope, and the vertical slices that a slip cuts from it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pierlib.validation import FloatArray

_MOST_CORNERS = 8
_HAIR = 1e-6  # [m]


@dataclass(frozen=True, kw_only=True, eq=False)
class Slices:
    """A row for each slip and a column for each slice, per metre along the slope.

    `x` and `level` are the middle of the base, which rises to +x at the angle α. `weight` is what the
    earthquake shakes and `lever` its moment about the base. `buoyant` is the weight less the water's lift.
    `cohesion` and `pore_force` are forces on the base, and `friction` is tan φ.
    """

    x: FloatArray
    level: FloatArray
    sin: FloatArray
    cos: FloatArray
    weight: FloatArray
    lever: FloatArray
    buoyant: FloatArray
    cohesion: FloatArray
    pore_force: FloatArray
    friction: FloatArray


@dataclass(frozen=True, kw_only=True)
class Cover:
    """Soil over the strata within `span`, down to the level `bottom` or to a `thickness`."""

    weight: float
    cohesion: float
    friction: float
    span: tuple[float, float]
    bottom: float
    thickness: float | None


@dataclass(frozen=True, kw_only=True, eq=False)
class Section:
    """Ground that slides toward −x, under the surface (`x`, `level`).

    The strata lie between `bounds`, which rise from the firm base. `residual` is a stratum's liquefied
    strength over σ'v, and NaN where it does not liquefy.
    """

    x: FloatArray
    level: FloatArray
    bounds: FloatArray
    weight: FloatArray
    cohesion: FloatArray
    friction: FloatArray
    residual: FloatArray
    cover: Cover | None
    water_level: float
    water_weight: float
    pore_pressure_ratio: float
    surcharge: float
    surcharge_span: tuple[float, float]

    def ground(self, x: FloatArray) -> FloatArray:
        return np.interp(x, self.x, self.level)

    def is_loaded(self, x: FloatArray) -> NDArray[np.bool_]:
        return (self.surcharge > 0) & (x > self.surcharge_span[0]) & (x < self.surcharge_span[1])

    @cached_property
    def corners(self) -> FloatArray:
        """Where slices must part: the surface's sharpest bends, and the ends of the cover and the load."""
        bends = np.abs(np.diff(np.arctan2(np.diff(self.level), np.diff(self.x))))
        sharpest = [self.x[i + 1] for i in np.argsort(-bends)[:_MOST_CORNERS] if bends[i] > 1e-6]
        ends = [*(self.surcharge_span if self.surcharge else ()), *(self.cover.span if self.cover else ())]
        return np.unique([x for x in (*sharpest, *ends) if self.x[0] < x < self.x[-1]])

    def slices(self, x: FloatArray, level: FloatArray) -> Slices:
        """Of slips that run straight between these points."""
        width, rise = np.diff(x), np.diff(level)
        length = np.hypot(width, rise)
        is_empty = width < _HAIR**2
        middle, base = x[:, :-1] + width / 2, level[:, :-1] + rise / 2
        ground = np.maximum(self.ground(middle), base)
        soil_top = np.maximum(self._under_cover(middle, ground), base)
        (above, moment_above), (below, moment_below) = self._overburden(soil_top), self._overburden(base)
        covering = (self.cover.weight if self.cover else 0.0) * (ground - soil_top)
        load = self.surcharge * self.is_loaded(middle)
        stress = above - below + covering + load
        moment = moment_above - moment_below + covering * (ground + soil_top) / 2 + load * ground
        effective = stress - self.water_weight * np.maximum(np.minimum(ground, self.water_level) - base, 0)
        cohesion, friction = self._strength(x, level, effective)
        return Slices(
            x=middle,
            level=base,
            sin=np.where(is_empty, 0, rise / (length + _HAIR**3)),
            cos=np.where(is_empty, 1, width / (length + _HAIR**3)),
            weight=stress * width,
            lever=(moment - stress * base) * width,
            buoyant=effective * width,
            cohesion=cohesion * length,
            pore_force=self.pore_pressure_ratio * effective * length,
            friction=np.where(is_empty, 0, friction),
        )

    def _under_cover(self, x: FloatArray, ground: FloatArray) -> FloatArray:
        if (cover := self.cover) is None:
            return ground
        bottom = ground - cover.thickness if cover.thickness else np.minimum(ground, cover.bottom)
        return np.where((x >= cover.span[0]) & (x <= cover.span[1]), bottom, ground)

    def _overburden(self, level: FloatArray) -> tuple[FloatArray, FloatArray]:
        """∫γ dz and ∫γ z dz, from the firm base up to each level."""
        stratum = np.searchsorted(self.bounds[1:-1], level)
        first = np.cumsum(self.weight * np.diff(self.bounds)) - self.weight * self.bounds[1:]
        second = np.cumsum(self.weight * np.diff(self.bounds**2) / 2) - self.weight * self.bounds[1:] ** 2 / 2
        own = self.weight[stratum] * level
        return first[stratum] + own, second[stratum] + own * level / 2

    def _strength(
        self, x: FloatArray, level: FloatArray, stress: FloatArray
    ) -> tuple[FloatArray, FloatArray]:
        """c and tan φ as means along each base, so that no thin layer falls between two slices."""
        start, end = level[:, :-1], level[:, 1:]
        in_cover: FloatArray | float = 0.0
        if self.cover:
            middle = (x[:, :-1] + x[:, 1:]) / 2
            ground, ends = self.ground(middle), self.ground(x)
            is_covered = self._under_cover(middle, ground) < ground
            over = level - (ends - self.cover.thickness if self.cover.thickness else self.cover.bottom)
            high, low = np.maximum(over[:, :-1], over[:, 1:]), np.minimum(over[:, :-1], over[:, 1:])
            in_cover = is_covered * np.clip(high / (high - low + _HAIR**2), 0, 1)
            start, end = np.where(over[:, :-1] < over[:, 1:], (start, end), (end, start))
            end = end + in_cover * (start - end)
        lowest = np.clip(np.minimum(start, end) - _HAIR, self.bounds[0], self.bounds[-1] - _HAIR)
        highest = np.clip(np.maximum(start, end), lowest + _HAIR, self.bounds[-1])

        def mean(values: FloatArray) -> FloatArray:
            total = np.r_[0, np.cumsum(values * np.diff(self.bounds))]
            gain = np.interp(highest, self.bounds, total) - np.interp(lowest, self.bounds, total)
            return gain / (highest - lowest)

        is_intact = np.isnan(self.residual)
        cohesion, friction = mean(self.cohesion * is_intact), mean(self.friction * is_intact)
        if not is_intact.all():
            before = mean(self.cohesion * ~is_intact) + mean(self.friction * ~is_intact) * stress
            cohesion += np.minimum(before, mean(np.nan_to_num(self.residual)) * stress)
        if self.cover:
            cohesion += in_cover * (self.cover.cohesion - cohesion)
            friction += in_cover * (self.cover.friction - friction)
        return cohesion, friction
