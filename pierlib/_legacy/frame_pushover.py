"""Pushover of a `SpringBent` whose M-φ laws follow the axial force of each pile."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Literal

import numpy as np

from pierlib._legacy.frame_bent import SpringBent
from pierlib._legacy.frame_solver import _Frame, _State
from pierlib.errors import ConvergenceError
from pierlib.validation import FloatArray, finite, one_of

Method = Literal["conventional", "proposed"]

_STEPS_TO_YIELD = 5
_NUDGE = 1e-4  # [m], too little for anything to yield


@dataclass(frozen=True, kw_only=True)
class FramePushover:
    """The deck's `displacement` [m] and `force` [N] at each step, both positive towards greater positions."""

    displacement: FloatArray
    force: FloatArray
    initial_stiffness: float
    axial_force: FloatArray
    """[N], shape (step, pile), compression positive."""
    curvature: FloatArray
    """[1/m], shape (step, element), without sign."""
    limit_curvature: FloatArray
    """[1/m], shape (step, element), under the axial force of that step."""
    pile: np.ndarray
    """For each element, the index of its pile."""
    level: FloatArray
    """[m] of the middle of each element."""
    buried: np.ndarray

    @property
    def governing_element(self) -> int:
        """The element in the ground that is nearest to its limit, or furthest past it, at the last step."""
        return int(np.argmax(self.buried * self.curvature[-1] / self.limit_curvature[-1]))

    @property
    def ground_usage(self) -> float:
        """Curvature over limit curvature in the `governing_element`."""
        return float((self.curvature / self.limit_curvature)[-1, self.governing_element])


def push_to_displacement(bent: SpringBent, *, method: Method, displacement: float) -> FramePushover:
    """Push the deck from rest to `displacement` [m], of either sign. Displacements are small: no P-Δ."""
    finite(displacement=displacement)
    frame, stride = _prepare(bent, method)
    steps = min(max(math.ceil(abs(displacement) / stride), 1), 400)
    path = _states(frame, displacement / steps or stride)
    return _collect([next(path) for _ in range(steps + 1 if displacement else 1)])


def push_to_ground_limit(bent: SpringBent, *, method: Method, direction: int) -> FramePushover:
    """Push the deck in the `direction` 1 or -1 until an element in the ground reaches its limit curvature."""
    one_of((1, -1), direction=direction)
    frame, stride = _prepare(bent, method)

    def passes(state: _State) -> bool:
        return bool((np.abs(state.curvature) < state.limit_curvature)[state.step.buried].all())

    states: list[_State] = []
    for beyond in _states(frame, direction * stride):
        if not passes(beyond):
            break
        if abs(beyond.step.displacement) > bent.length / 4:
            raise ConvergenceError("no pile reaches its limit in the ground: the soil gives way first")
        states.append(beyond)
    start = within = states[-1]
    for _ in range(8):
        middle = (within.step.displacement + beyond.step.displacement) / 2
        trial = frame.advance(start, middle)
        within, beyond = (trial, beyond) if passes(trial) else (within, trial)
    return _collect(states if within is start else [*states, within])


def _prepare(bent: SpringBent, method: Method) -> tuple[_Frame, float]:
    """The frame, and a step that is a fraction of the displacement at which it would first yield."""
    one_of(("conventional", "proposed"), method=method)
    frame = _Frame(bent, method)
    nudged = frame.advance(frame.rest, _NUDGE)
    yielding = np.array([segment.tube.yield_curvature for segment in frame.segments])
    return frame, _NUDGE / np.abs(nudged.curvature / yielding).max() / _STEPS_TO_YIELD


def _states(frame: _Frame, stride: float) -> Iterator[_State]:
    state = frame.rest
    for step in count(1):
        yield state
        state = frame.advance(state, step * stride)


def _collect(states: list[_State]) -> FramePushover:
    rest = states[0].step
    return FramePushover(
        displacement=np.array([state.step.displacement for state in states]),
        force=np.array([state.step.force for state in states]),
        initial_stiffness=rest.stiffness,
        axial_force=np.array([state.step.axial_force for state in states]),
        curvature=np.abs([state.curvature for state in states]),
        limit_curvature=np.array([state.limit_curvature for state in states]),
        pile=rest.pile,
        level=rest.level,
        buried=rest.buried,
    )
