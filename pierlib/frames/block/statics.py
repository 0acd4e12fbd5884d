"""Static analyses of a block: loads and a movement of the ground, and a pushover."""

import math
from collections.abc import Sequence

import numpy as np

from pierlib.frames._checks import tuple_of
from pierlib.frames.block.loads import BlockLoad
from pierlib.frames.block.model import Block
from pierlib.frames.block.readout import block_fields, static_balance
from pierlib.frames.block.results import BlockPushover, BlockState
from pierlib.frames.block.solver import BlockSolver
from pierlib.frames.loads import GroundMovement
from pierlib.frames.solver import actions, check_structure
from pierlib.frames.statics import analyse_statically, push_path
from pierlib.messages import _
from pierlib.units import G
from pierlib.validation import between, instance, one_of, pair, single


def check_directions(**directions: float) -> None:
    single(**directions)
    between(-2 * math.pi, 2 * math.pi, **directions)


def block_static(
    block: Block,
    *,
    loads: Sequence[BlockLoad] = (),
    seismic_coefficient: tuple[float, float] = (0.0, 0.0),
    together: bool = False,
    movement: GroundMovement | None = None,
    movement_direction: float = 0.0,
    refinement: float = 1,
) -> BlockState:
    """The dead load, then the vertical `loads`, then their horizontal forces, then a `movement`.

    The `seismic_coefficient` (along x, along y) adds a horizontal force on each mass of the deck and the
    loads. With `together`, the vertical and horizontal forces rise in proportion. The ground moves toward
    `movement_direction` [rad]. The block has fallen over if it cannot carry all this.
    """
    check_structure(Block, block, refinement)
    check_directions(movement_direction=movement_direction)
    one_of((True, False), together=together)
    if movement is not None:
        instance(GroundMovement, movement=movement)
    loads, coefficient = tuple_of(BlockLoad, "loads", loads), pair("seismic_coefficient", seismic_coefficient)
    steps = 2 * round(10 * refinement)
    share = np.arange(steps + 1 + (movement is not None) * round(100 * refinement)) / steps
    growth = np.maximum(share - 1, 0) / ((share[-1] - 1) or 1)

    def analyse(solver: BlockSolver) -> tuple[BlockSolver, BlockState]:
        forces = ~solver.is_dead[:, None] * solver.load_forces + np.outer(
            G * solver.load_masses, [*coefficient, 0]
        )
        solver.apply("live", forces * [0, 0, 1])
        solver.apply("pushed", forces * [1, 1, 0])
        staged = forces[:, 2].any() and forces[:, :2].any() and not together
        live, push = np.clip((2 * share, 2 * share - 1) if staged else (share, share), 0, 1)
        if movement is not None:
            solver.aim(0.0, movement_direction)
            solver.attach_ground(movement)
        program = solver.run(
            actions(share.size, live=live, push=push, growth=growth),
            moving=movement is not None,
            where=lambda share: _("at {share:.1%} of the loads").format(share=share),
        )
        balance = static_balance(solver, solver.control["live"])
        return solver, BlockState(
            axial_force=solver.of_piles("old_axial"), balance=balance, **block_fields(solver, program)
        )

    return analyse_statically(BlockSolver, block, refinement, analyse, *loads, movement=movement)


def block_pushover(
    block: Block,
    *,
    displacement: float,
    direction: float = 0.0,
    at: tuple[float, float] | None = None,
    refinement: float = 1,
) -> BlockPushover:
    """Push the deck by `displacement` [m] toward `direction` [rad]. It is free to move sideways and to turn.

    The force acts on the deck's masses, in proportion to them, and the displacement is their mean. Or it acts
    on the deck `at` (x, y), and the displacement is there. The block falls over as in `frame_pushover`.
    """
    check_structure(Block, block, refinement)
    check_directions(direction=direction)
    path = push_path(block, displacement, refinement)
    loads = () if at is None else (BlockLoad(**dict(zip("xy", pair("at", at), strict=True))),)  # type: ignore[arg-type]

    def analyse(solver: BlockSolver) -> tuple[BlockSolver, BlockPushover]:
        solver.aim_push(direction)
        program = solver.push(path, keep=True)
        deck, axial = solver.kept(program)
        plan, force = solver.plan(deck[:3].T), deck[6]
        fields = block_fields(solver, program, clock=displacement)
        fields["fell_over"] |= bool((force[1:] * displacement < 0).any())
        return solver, BlockPushover(
            displacement=path[: force.size],
            force=force,
            shift=plan[:, :2],
            rotation=plan[:, 2],
            axial_force=axial,
            balance=static_balance(solver),
            **fields,
        )

    return analyse_statically(BlockSolver, block, refinement, analyse, *loads)
