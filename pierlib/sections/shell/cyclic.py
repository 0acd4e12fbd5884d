"""A cantilever tube pushed back and forth, in the same mesh and supports as the held tube's single push."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import pairwise
from threading import Event

import numpy as np
from numpy.typing import NDArray

from pierlib.display import shown
from pierlib.errors import ConvergenceError
from pierlib.messages import _, message_of
from pierlib.sections.shell.analysis import _printed_rows, _state
from pierlib.sections.shell.calculix import _increments, solver_version
from pierlib.sections.shell.deck import (
    _END_OF_STEP,
    ShellModel,
    _checksum,
    _controls,
    _fixed,
    _geometry,
    _supports,
)
from pierlib.units import MM, MPA
from pierlib.validation import FloatArray

_INCREMENTS_IN_A_STEP = 4
_AT_A_TURN = 1e-4  # of a step; the solver prints seven digits


@dataclass(frozen=True, kw_only=True)
class CyclicModel:
    """The lower half of the held `column`, whose top is pushed to ±1, ±2, … ±`cycles` times `step` [m].

    `hardening` holds pairs of true stress [Pa] and plastic strain past yield. It is kinematic, and CalculiX
    reads it at the plastic strain that has accumulated in both directions.
    """

    column: ShellModel
    step: float
    cycles: int
    hardening: tuple[tuple[float, float], ...] = ()

    @property
    def height(self) -> float:
        return self.column.span

    @property
    def turns(self) -> FloatArray:
        """The sway [m] at the end of each push."""
        return np.array([sign * n * self.step for n in range(1, self.cycles + 1) for sign in (1, -1)])

    @property
    def deck(self) -> str:
        curve = [(self.column.tube.yield_stress, 0.0), *self.hardening]
        plastic = ["*PLASTIC,HARDENING=KINEMATIC" if self.hardening else "*PLASTIC"]
        plastic += [f"{_fixed(stress / MPA)},{_fixed(strain, 5)}" for stress, strain in curve]
        return "\n".join([*_geometry(self.column, plastic), *_supports(self.column), *self._loading(), ""])

    @property
    def fingerprint(self) -> str:
        return _checksum(self.deck)

    def _loading(self) -> Iterator[str]:
        """Each push is a step of its own, so that an increment ends at each turn."""
        shift = _controls(self.column)[0]
        yield from ["*STEP,NLGEOM", "*STATIC", "1,1", "*BOUNDARY", f"{shift},1,1,0"]
        yield from ["*CLOAD", f"{shift},3,{_fixed(-self.column.axial_force / 2, 1)}", *_END_OF_STEP]
        for start, end in pairwise([0.0, *self.turns]):
            count = round(abs(end - start) / self.step) * _INCREMENTS_IN_A_STEP * self.column.mesh.steps
            yield from [f"*STEP,NLGEOM,INC={10 * count}", "*STATIC", f"1,{count},0.001,1"]
            yield from ["*BOUNDARY", f"{shift},1,1,{_fixed(end / MM)}", *_END_OF_STEP]


@shown(peak_step="", peak_load="kN", peak_displacement="mm")
@dataclass(frozen=True, kw_only=True)
class CyclicResponse:
    """The loops of a `CyclicModel`. Each curve has one value an increment."""

    model: CyclicModel
    solver: str
    displacement: FloatArray
    """δ [m] at the top."""
    load: FloatArray
    """P [N], the horizontal load at the top."""
    section_moment: FloatArray
    """The moment [N m] at the foot, P-Δ included."""

    @property
    def push_peaks(self) -> FloatArray:
        """The greatest load [N] of each push, in its own direction. Shape (cycle, forth and back)."""
        ends = [np.flatnonzero(_is_at(self.displacement, turn, self.model))[0] for turn in self.model.turns]
        pushes = zip(self.model.turns, np.split(self.load, np.add(ends[:-1], 1)), strict=True)
        return np.array([(np.sign(turn) * loads).max() for turn, loads in pushes]).reshape(-1, 2)

    @property
    def peak_load(self) -> float:
        return float(abs(self.load).max())

    @property
    def peak_displacement(self) -> float:
        return float(self.displacement[abs(self.load).argmax()])

    @property
    def peak_step(self) -> int:
        """The push that holds the greatest load: 3 is that to +3 steps, and -3 the push back from there."""
        cycle, is_back = divmod(int(self.push_peaks.argmax()), 2)
        return -(cycle + 1) if is_back else cycle + 1


def _is_at(displacement: FloatArray, turn: float, model: CyclicModel) -> NDArray[np.bool_]:
    return np.abs(displacement - turn) < _AT_A_TURN * model.step


def _cycle(model: CyclicModel, *, time_limit: float, stop: Event | None = None) -> CyclicResponse:
    column, solver, turns = model.column, solver_version(), list(model.turns)
    rows = []
    run = _increments(model.deck, rows=_printed_rows(column), time_limit=time_limit, stop=stop)
    with closing(run) as increments:
        try:
            while turns:
                state = _state(column, next(increments))
                sway = state.surface[column.mesh.around, -1, 0]  # the side of the top ring is tied to it
                rows.append((sway, state.load, state.section_moment))
                if _is_at(sway, turns[0], model):
                    turns.pop(0)
        except ConvergenceError as error:
            message = _("the tube did not reach a sway of {sway:.3g} m: {reason}")
            raise ConvergenceError(message, sway=turns[0], reason=message_of(error)) from None
    displacement, load, moment = np.transpose(rows)
    return CyclicResponse(
        model=model, solver=solver, displacement=displacement, load=load, section_moment=moment
    )
