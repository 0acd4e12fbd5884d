"""Piles in a slope that moves in an earthquake: the two checks of Ohya et al. (2017), chapter 6.

A frame passes if no pile reaches its limit curvature in the ground. Hinges above the ground are allowed.
"""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol, TypeVar

import numpy as np

from pierlib.display import shown
from pierlib.errors import ConvergenceError, InputError, ValidityWarning
from pierlib.frames import FrameCase, FrameHistory, GroundMovement, frame_history
from pierlib.messages import _
from pierlib.units import MM
from pierlib.validation import FloatArray, instance, positive

_JUST_PASSING = 0.99
_FIRST_MOVEMENT, _LARGEST_MOVEMENT, _FINEST_MOVEMENT = 0.04, 2.0, 2e-4
_THINNEST = 130.0  # D/t, about where the ductility of a tube in the ground falls to 1
_MOST_WALLS = 60


class _Judged(Protocol):
    @property
    def passes(self) -> bool: ...


Trial = TypeVar("Trial", bound=_Judged)


@shown(movement="cm", walls="mm", share="", level="m", passes="")
@dataclass(frozen=True, kw_only=True, eq=False)
class GroundTrial:
    """One time history, read at the place in the ground that comes nearest to its limit curvature."""

    case: FrameCase
    history: FrameHistory

    @property
    def movement(self) -> float:
        """[m], the largest lasting movement of the ground."""
        return 0.0 if self.case.movement is None else float(abs(self.case.movement.displacements).max())

    @property
    def pile(self) -> int:
        return int(self.history.ground_share.argmax())

    @property
    def point(self) -> int:
        """Its index in that pile's envelope."""
        envelope = self.history.envelopes[self.pile]
        return int(np.where(envelope.buried, envelope.share, -1).argmax())

    @property
    def level(self) -> float:
        return float(self.history.envelopes[self.pile].level[self.point])

    @property
    def segment(self) -> int:
        return int(self.history.envelopes[self.pile].segment[self.point])

    @property
    def share(self) -> float:
        """The curvature over the limit curvature at the axial force of the same instant."""
        return float(self.history.ground_share.max())

    @property
    def passes(self) -> bool:
        return self.share <= 1 and not self.history.fell_over

    @property
    def walls(self) -> FloatArray:
        """The thickness [m] of each segment of the first pile, from the top down."""
        return np.array([segment.tube.thickness for segment in self.case.frame.piles[0].segments])


@shown(movement="cm", is_at_limit="", proposed_share="", walls="mm")
@dataclass(frozen=True, kw_only=True, eq=False)
class SlopeCheck:
    """The `conventional` check at the fitted movement, and the proposed check of one wall after another."""

    conventional: GroundTrial
    trials: tuple[GroundTrial, ...]

    @property
    def movement(self) -> float:
        return self.conventional.movement

    @property
    def is_at_limit(self) -> bool:
        """False if shaking alone fails the conventional check, or if no movement brings it to its limit."""
        return self.conventional.passes and self.conventional.share >= _JUST_PASSING

    @property
    def proposed_share(self) -> float:
        """With the walls as given."""
        return self.trials[0].share

    @property
    def final(self) -> GroundTrial:
        """The proposed check of the walls that just pass."""
        return [trial for trial in self.trials if trial.passes][-1]

    @property
    def walls(self) -> FloatArray:
        return self.final.walls


def slope_check(case: FrameCase, *, step: float = 1 * MM, traces: bool = False) -> SlopeCheck:
    """Scale the case's `movement` until the conventional check just passes, then find the proposed walls.

    Only the size of the movement is fitted, up to 2 m. As in the paper, both checks take small displacements,
    so the frame's own `law`, `hardening` and `p_delta` are replaced. A frame that fails the proposed check
    gains one `step` [m] of wall at a time in the segment that governs, in every pile. One that passes loses a
    step at a time from its lowest segment, until it fails or D/t would pass 130.

    `traces` keeps the history of every curvature. For tubes outside the paper's range, see `capacity_notes`.
    """
    instance(FrameCase, case=case)
    positive(step=step)
    if case.movement is None or not case.movement.displacements.any():
        raise InputError(_("case.movement must give the shape of the ground's movement, and not be all zero"))
    if case.scale != 1:
        raise InputError(
            _("case.scale = {scale:g}: must be 1; scale the record and its ground motion"), scale=case.scale
        )
    if len({len(pile.segments) for pile in case.frame.piles}) > 1:
        raise InputError(
            _("every pile must have the same number of segments, as their walls change together")
        )
    frame = replace(case.frame, law="conventional", hardening=0.0, p_delta=False)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*Ohya et al", ValidityWarning)  # one for each wall tried
        conventional = _fit_movement(replace(case, frame=frame), case.movement, traces)
        trials = _find_walls(replace(conventional.case, frame=replace(frame, law="ohya")), step, traces)
    return SlopeCheck(conventional=conventional, trials=tuple(trials))


def _run(case: FrameCase, traces: bool) -> GroundTrial:
    history = frame_history(
        case.frame,
        case.record,
        mass_damping=case.mass_damping,
        ground_motion=case.ground_motion,
        movement=case.movement,
        traces=traces,
    )
    return GroundTrial(case=case, history=history)


def _fit_movement(case: FrameCase, shape: GroundMovement, traces: bool) -> GroundTrial:
    def run(size: float) -> GroundTrial:
        scaled = size * shape.displacements / abs(shape.displacements).max()
        movement = GroundMovement(levels=shape.levels, displacements=scaled, growth=shape.growth)
        return _run(replace(case, movement=movement), traces)

    best, size, failing = run(0.0), _FIRST_MOVEMENT, np.inf
    while best.passes and best.share < _JUST_PASSING:
        if min(failing, _LARGEST_MOVEMENT) - best.movement < _FINEST_MOVEMENT:
            break
        trial, before = run(size), best
        if trial.passes:
            best = trial
        else:
            failing = size
        # Aim along the line through the last two, but keep well inside the bracket.
        slope = (trial.share - before.share) / (size - before.movement)
        aim = best.movement + ((1 + _JUST_PASSING) / 2 - best.share) / slope if slope > 0 else np.inf
        reach = min(failing, 4 * size) - best.movement
        size = min(
            best.movement + np.clip((aim - best.movement) / reach, 0.02, 0.9) * reach, _LARGEST_MOVEMENT
        )
    return best


def search_walls(first: Trial, change: Callable[[Trial, float], Trial | None], step: float) -> list[Trial]:
    """From the `first` trial until the verdict turns. `change` gives the next, or None if it is too thin.

    It is to thin the lowest wall for a negative step [m], and to thicken the one that governs for a positive.
    """
    trials = [first]
    while (last := trials[-1]).passes == first.passes:
        if len(trials) > _MOST_WALLS:
            raise ConvergenceError(
                _("{count} changes of wall by {step:g} m did not change the verdict"),
                count=_MOST_WALLS,
                step=step,
            )
        if (following := change(last, -step if first.passes else step)) is None:
            break
        trials.append(following)
    return trials


def _find_walls(case: FrameCase, step: float, traces: bool) -> list[GroundTrial]:
    def changed(last: GroundTrial, change: float) -> GroundTrial | None:
        lowest = [pile.segments[-1].tube for pile in last.case.frame.piles]
        if change < 0 and any(tube.thickness + change < tube.diameter / _THINNEST for tube in lowest):
            return None
        piles = with_wall(last.case.frame.piles, -1 if change < 0 else last.segment, change)
        return _run(replace(case, frame=replace(last.case.frame, piles=piles)), traces)

    return search_walls(_run(case, traces), changed, step)


def with_wall(piles: Sequence[Any], index: int, change: float) -> tuple[Any, ...]:
    """The piles with the wall of this one of their `segments` thicker by `change` [m]."""
    changed = []
    for pile in piles:
        segments = list(pile.segments)
        tube = segments[index].tube
        segments[index] = replace(segments[index], tube=replace(tube, thickness=tube.thickness + change))
        changed.append(replace(pile, segments=tuple(segments)))
    return tuple(changed)
