"""Static analyses of a frame: loads on the deck, a pushover, and a movement of the ground."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pierlib.errors import InputError
from pierlib.frames._checks import tuple_of
from pierlib.frames.capacity import capacity_lengths
from pierlib.frames.loads import DeckLoad, GroundMovement
from pierlib.frames.mesh import ground_zones
from pierlib.frames.model import Frame, Structure
from pierlib.frames.readout import Response, response_fields, static_balance, warn_of_squashing
from pierlib.frames.results import FramePushover, FrameState
from pierlib.frames.solver import Solver, actions, check_structure
from pierlib.messages import _
from pierlib.validation import FloatArray, one_of, single


def analyse_statically(
    kind: type[Solver],
    frame: Structure,
    refinement: float,
    analyse: Callable[[Any], tuple[Any, Response]],
    *loads: Any,
    movement: GroundMovement | None = None,
) -> Response:
    # A static analysis has few steps, so it can afford a finer mesh than a history.
    response = kind.on_fitting_mesh(frame, 2 * refinement, ground_zones(frame, movement), analyse, *loads)
    return warn_of_squashing(frame, response, stacklevel=4)


def frame_static(
    frame: Frame,
    *,
    horizontal: float = 0.0,
    loads: Sequence[DeckLoad] = (),
    together: bool = False,
    refinement: float = 1,
) -> FrameState:
    """The frame under its dead load, then the `loads`, and then a `horizontal` force [N] toward +x.

    With `together`, the last two rise in proportion. It has fallen over if it cannot carry them.
    """
    check_structure(Frame, frame, refinement)
    single(horizontal=horizontal)
    one_of((True, False), together=together)
    loads = tuple_of(DeckLoad, "loads", loads)
    frame.check_loads(loads)
    share = np.linspace(0, 1, 2 * round(10 * refinement) + 1)
    both = loads and horizontal and not together
    live, push = (np.minimum(2 * share, 1), np.maximum(2 * share - 1, 0)) if both else (share, share)
    table = actions(share.size, live=live, push=horizontal * push)

    def analyse(solver: Solver) -> tuple[Solver, FrameState]:
        solver.joints["live_force"], solver.joints["live_moment"] = solver.joint_loads(loads)
        return _loaded(solver, table, _("at {share:.1%} of the loads"))

    return analyse_statically(Solver, frame, refinement, analyse)


def move_ground(
    frame: Frame, *, levels: ArrayLike, displacements: ArrayLike, refinement: float = 1
) -> FrameState:
    """Move the far ends of the springs slowly toward +x, with the deck free to follow.

    The profile is linear between the rising `levels` [m] and constant beyond them. `displacements` [m] has
    the shape (level,), or (pile, level) where the piles differ.
    """
    check_structure(Frame, frame, refinement)
    movement = GroundMovement(levels=levels, displacements=displacements)
    share = np.linspace(0, 1, round(100 * refinement) + 1)
    table = actions(share.size, growth=share)

    def analyse(solver: Solver) -> tuple[Solver, FrameState]:
        solver.attach_ground(movement)
        return _loaded(solver, table, _("at {share:.1%} of the movement"), moving=True)

    return analyse_statically(Solver, frame, refinement, analyse, movement=movement)


def push_path(structure: Structure, displacement: float, refinement: float) -> FloatArray:
    single(displacement=displacement)
    if abs(displacement) > (longest := max(capacity_lengths(structure))):
        raise InputError(
            _(
                "displacement = {displacement:g}: must not exceed the piles' length to their fixed "
                "point, {longest:.3g} m"
            ),
            displacement=displacement,
            longest=longest,
        )
    return np.linspace(0, displacement, round(200 * refinement) + 1 if displacement else 1)


def frame_pushover(frame: Frame, *, displacement: float, refinement: float = 1) -> FramePushover:
    """Push the deck by `displacement` [m], of either sign, from where the dead load leaves it.

    It has fallen over if the force has changed sign, so that the deck would go on by itself, or if a pile
    buckles, which ends the push.
    """
    check_structure(Frame, frame, refinement)
    path = push_path(frame, displacement, refinement)

    def analyse(solver: Solver) -> tuple[Solver, FramePushover]:
        program = solver.push(path, keep=True, traces=True)
        (_sway, force, _acceleration), axial = solver.kept(program)
        fields = response_fields(solver, program, clock=displacement)
        fields["fell_over"] |= bool((force[1:] * displacement < 0).any())
        return solver, FramePushover(
            displacement=path[: force.size],
            force=force,
            axial_force=axial,
            balance=static_balance(solver),
            **fields,
        )

    return analyse_statically(Solver, frame, refinement, analyse)


def _loaded(
    solver: Solver, table: FloatArray, where: str, *, moving: bool = False
) -> tuple[Solver, FrameState]:
    program = solver.run(table, moving=moving, where=lambda share: where.format(share=share))
    return solver, FrameState(
        deck_displacement=solver.sway,
        axial_force=solver.of_piles("old_axial"),
        balance=static_balance(solver, solver.control["live"]),
        **response_fields(solver, program),
    )
