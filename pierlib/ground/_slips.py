"""Circles and wedges through a section, and the search for the worst of them.

A slip is coded as a few numbers from 0 to 1, of which the first two place its ends on the surface.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from typing import ClassVar, Literal

import numpy as np

from pierlib.ground._equilibrium import bishop_factor, bishop_yield, spencer_factor, spencer_yield
from pierlib.ground._section import Section, Slices
from pierlib.validation import FloatArray

LEAST_LOADED_DEPTH = 1.0
"""[m] Without cohesion, ever smaller slips fail at the edge of any surcharge. They are not the slope's."""

_FIRST_TRIALS, _POPULATION, _GENERATIONS = 2500, 24, 30
_CIRCLE_SLICES, _WEDGE_SLICES = 30, (5, 5, 10)
_FLATTEST_ARC = np.radians(0.5)
_EXIT_ANGLES, _ENTRY_ANGLES = np.radians([5, 50]), np.radians([15, 70])


@dataclass(frozen=True, kw_only=True, eq=False)
class Trials:
    """Slips through the points (`x`, `level`), a row each. One that leaves the ground has a `depth` of −1."""

    x: FloatArray
    level: FloatArray
    depth: FloatArray
    safety_factor: FloatArray
    yield_coefficient: FloatArray


class Family(ABC):
    shape: ClassVar[Literal["circle", "wedge"]]
    size: ClassVar[int]
    bands: ClassVar[int]  # of depth, in each of which the search starts a population

    def __init__(self, section: Section) -> None:
        self.section = section
        # Ends are tried most densely on the slope's face and near it.
        along = np.r_[0, np.cumsum(np.hypot(np.diff(section.x), np.diff(section.level)))]
        points = np.union1d(along, np.linspace(0, along[-1], 200))
        self._x, level = np.interp(points, along, section.x), np.interp(points, along, section.level)
        rise, middle = np.maximum(np.diff(level), 0), (points[:-1] + points[1:]) / 2
        near = np.diff(points) * (rise / (np.ptp(level) + np.abs(middle[:, None] - middle)) ** 2).sum(axis=1)
        self._share = np.r_[0, np.cumsum(0.3 * rise / rise.sum() + 0.7 * near / near.sum())]

    @abstractmethod
    def trials(self, codes: FloatArray, *, static: int) -> Trials:
        """The factor of safety is worked out only for the first `static` slips."""

    def _ends(self, codes: FloatArray) -> tuple[FloatArray, FloatArray]:
        ends = np.interp(codes[:, :2], self._share, self._x)
        return ends[:, :1], ends[:, 1:]

    def _with_corners(self, x: FloatArray) -> FloatArray:
        corners = np.minimum(np.maximum(self.section.corners, x[:, :1]), x[:, -1:])
        return np.sort(np.hstack([x, corners]), axis=1)

    def _trials(
        self, x: FloatArray, level: FloatArray, is_shaped: FloatArray, factor: FloatArray, yields: FloatArray
    ) -> Trials:
        under = self.section.ground(x) - level
        depth = under.max(axis=1)
        least = np.where(self.section.is_loaded(x).any(axis=1), LEAST_LOADED_DEPTH, 1e-3)
        is_slip = (
            is_shaped & (under.min(axis=1) > -1e-4) & (depth >= least) & (level[:, -1] > level[:, 0] + 1e-6)
        )
        factor = np.r_[factor, np.full(depth.size - factor.size, np.inf)]
        return Trials(
            x=x,
            level=level,
            depth=np.where(is_slip, depth, -1.0),
            safety_factor=np.where(is_slip & ~np.isnan(factor), factor, np.inf),
            yield_coefficient=np.where(is_slip & ~np.isnan(yields), yields, np.inf),
        )


class Circles(Family):
    """The third number is the arc's angle, up to that at which it overhangs or touches the firm base."""

    shape, size, bands = "circle", 3, 4

    def trials(self, codes: FloatArray, *, static: int) -> Trials:
        left, right = self._ends(codes)
        low, high = self.section.ground(left), self.section.ground(right)
        half, chord = np.hypot(right - left, high - low) / 2, np.arctan2(high - low, right - left)
        room, run = (low + high) / 2 - self.section.bounds[0], (right - left) / 2
        touching = np.arctan2(room, run) + np.arccos(np.minimum(half / np.hypot(room, run), 1))
        widest = np.minimum(touching, np.pi / 2 - chord)
        arc = np.maximum(codes[:, 2:] * widest, _FLATTEST_ARC)
        radius = half / np.sin(arc)
        centre_x = (left + right) / 2 - radius * np.cos(arc) * np.sin(chord)
        centre_level = (low + high) / 2 + radius * np.cos(arc) * np.cos(chord)
        is_shaped = (right > left) & (arc <= widest)
        angles = chord + arc * np.linspace(-1, 1, _CIRCLE_SLICES + 1)
        return self._arcs(centre_x, centre_level, radius, angles, is_shaped[:, 0], static)

    def given(self, centre_x: float, centre_level: float, radius: float) -> Trials:
        """One circle, from where its lower half first enters the ground to where it last leaves it."""
        angles = np.linspace(-np.pi / 2, np.pi / 2, 200_001)
        level = centre_level - radius * np.cos(angles)
        is_under = level < self.section.ground(centre_x + radius * np.sin(angles))
        is_shaped = is_under.any() and not is_under[[0, -1]].any() and level.min() >= self.section.bounds[0]
        first, last = angles[is_under][[0, -1]] if is_shaped else (-1, 1)
        circle = np.reshape([centre_x, centre_level, radius], (3, 1, 1))
        angles = np.linspace(first, last, 2 * _CIRCLE_SLICES + 1)[None]
        with np.errstate(all="ignore"):
            return self._arcs(circle[0], circle[1], circle[2], angles, np.array([is_shaped]), 1)

    def _arcs(
        self,
        centre_x: FloatArray,
        centre_level: FloatArray,
        radius: FloatArray,
        angles: FloatArray,
        is_shaped: FloatArray,
        static: int,
    ) -> Trials:
        x = self._with_corners(centre_x + radius * np.sin(angles))
        level = centre_level - np.sqrt(np.maximum(radius**2 - (x - centre_x) ** 2, 0))
        slices = self.section.slices(x, level)
        factor = bishop_factor(_first(slices, static))
        yields = bishop_yield(slices, centre_level[:, 0], radius[:, 0])
        return self._trials(x, level, is_shaped, factor, yields)


class Wedges(Family):
    """A level base between two inclined planes. The last numbers are its level and their angles."""

    shape, size, bands = "wedge", 5, 3

    def trials(self, codes: FloatArray, *, static: int) -> Trials:
        section = self.section
        left, right = self._ends(codes)
        # Each stratum is tried as often, however thin, and half of the time along its bottom.
        count = section.weight.size
        stratum = np.minimum(codes[:, 2:3] * count, count - 1).astype(int)
        height = np.clip(2 * (codes[:, 2:3] * count - stratum) - 1, 1e-3, 1 - 1e-3)
        base = section.bounds[stratum] + height * np.diff(section.bounds)[stratum]
        # A base above the lower end comes out on the slope's face.
        past = np.argmax((section.x > left) & (section.level > base), axis=1)[:, None]
        share = (base - section.level[past - 1]) / (section.level[past] - section.level[past - 1])
        face = section.x[past - 1] + share * (section.x[past] - section.x[past - 1])
        left = np.where(base > section.ground(left), face, left)
        low, high = section.ground(left), section.ground(right)
        out = np.tan(np.interp(codes[:, 3:4], (0, 1), _EXIT_ANGLES))
        into = np.tan(np.interp(codes[:, 4:5], (0, 1), _ENTRY_ANGLES))
        heel, back = left + (low - base) / out, right - (high - base) / into
        parts = zip((left, heel, back), (heel, back, right), _WEDGE_SLICES, strict=True)
        x = self._with_corners(np.hstack([*(a + (b - a) * np.arange(n) / n for a, b, n in parts), right]))
        level = base + np.maximum(heel - x, 0) * out + np.maximum(x - back, 0) * into
        slices = section.slices(x, level)
        is_shaped = (heel <= back) & (high > base) & (low > base - 1e-6)
        factor = spencer_factor(_first(slices, static))
        return self._trials(x, level, is_shaped[:, 0], factor, spencer_yield(slices))


def _first(slices: Slices, count: int) -> Slices:
    return Slices(**{name: rows[:count] for name, rows in vars(slices).items()})


def worst_slips(family: Family, depths: Sequence[float]) -> Trials:
    """Slips of least F that reach `depths[0]`, and of least yield coefficient that reach each depth.

    Differential evolution. Layered ground has several local minima, so each aim has populations that start
    from slips of different depths. All advance together, because one call for all costs little more than a
    call for one. The seed is fixed, so the same slope gives the same answer.
    """
    random = np.random.default_rng(0)
    least = np.repeat([depths[0], *depths], family.bands)[:, None]
    groups = np.arange(least.size)[:, None]

    def scores(trials: Trials, rows: int) -> FloatArray:
        depth = trials.depth.reshape(rows, -1)
        factor, yields = trials.safety_factor.reshape(rows, -1), trials.yield_coefficient.reshape(rows, -1)
        value = np.where(groups < family.bands, factor, yields)
        # A slip that is too shallow ranks last, but leads toward those that are deep enough.
        return np.where(depth >= least, value, np.where(np.isfinite(value), 1e9 + least - depth, np.inf))

    with np.errstate(all="ignore"):
        codes = random.random((_FIRST_TRIALS, family.size))
        codes[:, :2].sort(axis=1)
        # An earthquake favours long slips in a deep weak layer, and chance alone gives too few of them.
        codes[::3, 0], codes[::3, 1] = 0.6 * codes[::3, 0], 1 - 0.3 * (1 - codes[::3, 1]) ** 2
        trials = family.trials(codes, static=_FIRST_TRIALS)
        first = scores(trials, 1)
        reach = np.sqrt(np.clip((trials.depth - least) / (trials.depth.max() - least), 0, 0.999))
        is_other_band = np.floor(reach * family.bands) != groups % family.bands
        order = np.argsort(first + 1e6 * is_other_band, axis=1)[:, :_POPULATION]
        codes, score = codes[order], first[groups, order]
        for generation in range(_GENERATIONS):
            leaders = max(2, round(_POPULATION / 2 * (1 - generation / _GENERATIONS) ** 2))
            leader = np.argsort(score, axis=1)[groups, random.integers(leaders, size=_POPULATION)]
            one, other = random.integers(_POPULATION, size=(2, _POPULATION))
            step = codes[groups, leader] - codes + codes[:, one] - codes[:, other]
            tried = np.clip(codes + random.uniform(0.4, 1, (_POPULATION, 1)) * step, 0, 1)
            trials = family.trials(tried.reshape(-1, family.size), static=family.bands * _POPULATION)
            new = scores(trials, least.size)
            codes, score = np.where((new < score)[..., None], tried, codes), np.minimum(new, score)
        return family.trials(codes[groups[:, 0], score.argmin(axis=1)], static=least.size)
