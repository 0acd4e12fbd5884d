"""The earthquake check of a `SpringBent`: no pile may reach its limit curvature in the ground.

The procedure of Ohya et al. (2017), chapter 6, with one mass on the pushover curve in place of their
effective-stress analysis. The ground itself does not move or liquefy.
"""

from dataclasses import dataclass

import numpy as np

from pierlib._legacy.frame_bent import SpringBent
from pierlib._legacy.frame_pushover import FramePushover, Method, push_to_displacement, push_to_ground_limit
from pierlib.assessment.moving_slope import search_walls
from pierlib.dynamics import Jennings, TimeHistory, threshold_acceleration, time_history
from pierlib.errors import InputError
from pierlib.records import Record
from pierlib.units import MM
from pierlib.validation import FloatArray, positive


@dataclass(frozen=True, kw_only=True)
class GroundCheck:
    """`limit` is the pushover to the first limit in the ground, in the direction that reaches it sooner."""

    bent: SpringBent
    method: Method
    limit: FramePushover
    spring: Jennings
    history: TimeHistory

    @property
    def demand(self) -> float:
        """The peak displacement [m], which is taken to act in either direction."""
        return self.history.peak_displacement

    @property
    def capacity(self) -> float:
        return abs(float(self.limit.displacement[-1]))

    @property
    def passes(self) -> bool:
        return self.demand <= self.capacity

    @property
    def governing_pile(self) -> int:
        return int(self.limit.pile[self.limit.governing_element])

    @property
    def governing_level(self) -> float:
        return float(self.limit.level[self.limit.governing_element])

    @property
    def governing_segment(self) -> int:
        segments = self.bent.piles[self.governing_pile].segments
        return sum(segment.bottom > self.governing_level for segment in segments)


@dataclass(frozen=True, kw_only=True)
class PileDemand:
    """Curvatures [1/m] when the deck has been pushed from rest to its peak displacement, either way."""

    curvature: FloatArray
    """The greatest in each element."""
    least_limit: FloatArray
    """Each element's limit under the worst axial force that it meets."""
    resting_limit: FloatArray
    """Each element's limit under the dead load."""
    curvature_history: FloatArray
    """In the governing element. It is read off the pushover at each sample, so it leaves no residue."""
    limit_history: FloatArray


def pile_demand(check: GroundCheck) -> PileDemand:
    """What the peak displacement of a `check` asks of the elements of its `limit`."""
    back, forth = (
        push_to_displacement(check.bent, method=check.method, displacement=sign * check.demand)
        for sign in (-1, 1)
    )
    path, curvature, limit = (
        np.concatenate([getattr(back, name)[:0:-1], getattr(forth, name)])
        for name in ("displacement", "curvature", "limit_curvature")
    )
    # The record is turned so that its peak acts in the weaker direction, as the check assumes.
    sway = check.history.displacement
    sway = sway * np.sign(sway[np.abs(sway).argmax()] * check.limit.displacement[-1])
    element = check.limit.governing_element
    return PileDemand(
        curvature=curvature.max(axis=0),
        least_limit=limit.min(axis=0),
        resting_limit=forth.limit_curvature[0],
        curvature_history=np.interp(sway, path, curvature[:, element]),
        limit_history=np.interp(sway, path, limit[:, element]),
    )


def ground_check(bent: SpringBent, record: Record, *, method: Method, damping: float) -> GroundCheck:
    """Shake the bent with the `record`; `damping` is the viscous ratio on the initial stiffness."""
    limit = _weaker_direction(bent, method)
    spring = _equivalent_spring(limit)
    history = time_history(record, mass=bent.mass, spring=spring, damping=damping)
    return GroundCheck(bent=bent, method=method, limit=limit, spring=spring, history=history)


def passing_peak(bent: SpringBent, record: Record, *, method: Method, damping: float) -> float:
    """The peak acceleration [m/s²] up to which the scaled `record` passes `ground_check`."""
    spring = _equivalent_spring(_weaker_direction(bent, method))
    # A hair short of the limit, so that the check at this very peak is a pass.
    target = 0.999 * spring.yield_displacement
    return float(
        threshold_acceleration(record, mass=bent.mass, spring=spring, displacement=target, damping=damping)
    )


def wall_trials(
    bent: SpringBent, record: Record, *, method: Method, damping: float, step: float = 1 * MM
) -> list[GroundCheck]:
    """The checks on the way to walls that just pass, which are those of the last check that passes.

    A bent that fails gains one `step` [m] at a time in whichever segment governs. One that passes loses a
    step at a time from its lowest segment, until it fails or grows too thin for the method.
    """
    positive(step=step)

    def changed(last: GroundCheck, change: float) -> GroundCheck | None:
        segment = len(bent.piles[0].segments) - 1 if change < 0 else last.governing_segment
        try:
            other = last.bent.with_wall_change(segment=segment, change=change)
            return ground_check(other, record, method=method, damping=damping)
        except InputError:
            if change > 0:
                raise
            return None

    return search_walls(ground_check(bent, record, method=method, damping=damping), changed, step)


def _weaker_direction(bent: SpringBent, method: Method) -> FramePushover:
    both = (push_to_ground_limit(bent, method=method, direction=direction) for direction in (1, -1))
    return min(both, key=lambda pushover: abs(pushover.displacement[-1]))


def _equivalent_spring(pushover: FramePushover) -> Jennings:
    """The skeleton with the curve's first slope and last point, and the power that follows it best."""
    displacement, force = np.abs(pushover.displacement), np.abs(pushover.force)
    alpha = max(pushover.initial_stiffness * displacement[-1] / force[-1] - 1, 0.0)
    springs = (
        Jennings(yield_force=force[-1], yield_displacement=displacement[-1], alpha=alpha, r=r)
        for r in range(3, 17, 2)
    )
    return min(springs, key=lambda spring: np.sum((spring.skeleton_force(displacement) - force) ** 2))
