"""A bending moment diagram, with its peaks and zeros."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import CubicSpline

from pierlib.display import shown
from pierlib.validation import FloatArray, between


@shown(position="m", moment="kN m/m")
@dataclass(frozen=True)
class Peak:
    """An extreme `moment` [N·m/m] and its `position` [m]."""

    position: float
    moment: float


@shown(start="kN m/m", end="kN m/m", moment="kN m/m", zeros="m")
@dataclass(frozen=True, eq=False)
class MomentLine:
    """`moment` [N·m/m] at each `position` [m] along a member, positive with the outer face in tension."""

    position: FloatArray
    moment: FloatArray

    @property
    def start(self) -> float:
        return float(self.moment[0])

    @property
    def end(self) -> float:
        return float(self.moment[-1])

    @property
    def largest(self) -> Peak:
        """The most positive moment, ends included."""
        return max(self._candidates, key=lambda peak: peak.moment)

    @property
    def smallest(self) -> Peak:
        """The most negative moment, ends included."""
        return min(self._candidates, key=lambda peak: peak.moment)

    @property
    def turning_points(self) -> list[Peak]:
        """The peaks and troughs between the ends."""
        return self._candidates[2:]

    @property
    def zeros(self) -> FloatArray:
        """Positions [m] at which the moment vanishes, in order."""
        return _roots(self._spline)

    def at(self, position: ArrayLike) -> FloatArray:
        """The moment [N·m/m] at any `position` [m] on the member."""
        between(0, self.position[-1], position=position)
        return self._spline(position)

    @cached_property
    def _spline(self) -> CubicSpline:
        return CubicSpline(self.position, self.moment)

    @cached_property
    def _candidates(self) -> list[Peak]:
        places = np.r_[self.position[[0, -1]], _roots(self._spline.derivative())]
        return [Peak(float(x), float(m)) for x, m in zip(places, self._spline(places), strict=True)]


def _roots(curve: CubicSpline) -> FloatArray:
    roots = curve.roots(extrapolate=False)
    # SciPy marks a stretch that is zero throughout with NaN, and may find a root at a knot twice.
    roots = np.sort(roots[np.isfinite(roots)])
    return roots[np.diff(roots, prepend=-np.inf) > 1e-9 * curve.x[-1]]


def _stations(length: float, width: float) -> FloatArray:
    """Positions crowded toward the ends, where the moment changes within a fraction of `width`."""
    count = 2 * int(60 * max(1.0, length / width) ** 0.5) + 1
    return length * (1 - np.cos(np.linspace(0, np.pi, count))) / 2
