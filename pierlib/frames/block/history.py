"""A block in an earthquake: one with its histories, or a batch with its peaks."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import numpy as np

from pierlib._progress import Progress
from pierlib.frames._checks import tuple_of
from pierlib.frames.block.case import BlockCase
from pierlib.frames.block.model import Block
from pierlib.frames.block.readout import block_fields, stored_energy
from pierlib.frames.block.results import BlockHistory, BlockPeaks
from pierlib.frames.block.solver import BlockSolver
from pierlib.frames.history import in_threads
from pierlib.frames.kernel.layout import ACCELERATION, CROSS
from pierlib.frames.loads import GroundMotion, GroundMovement
from pierlib.frames.mesh import Zones, ground_zones
from pierlib.frames.readout import warn_of_squashing
from pierlib.frames.shaking import TRUST, come_to_rest, history_actions, in_balance, run_record, start_ground
from pierlib.frames.solver import check_structure
from pierlib.messages import _
from pierlib.records.record import Record
from pierlib.validation import FloatArray

# Masses on stiff springs chatter if they are left far from balance, and that costs more sweeps than it saves.
_TRUST_WITH_MASS, _TRUST_IN_MOVING_GROUND = 0.002, 0.001
_LOOKS = 16  # at the mesh, in the course of a record


def block_history(
    block: Block,
    record: Record,
    *,
    direction: float = 0.0,
    mass_damping: float = 0.0,
    ground_motion: GroundMotion | None = None,
    cross_record: Record | None = None,
    cross_motion: GroundMotion | None = None,
    movement: GroundMovement | None = None,
    movement_direction: float = 0.0,
    refinement: float = 1,
) -> BlockHistory:
    """Shake the block toward `direction` [rad] from rest, as `frame_history` does along x.

    The `cross_record` and its `cross_motion` act at the same time, a right angle further anticlockwise. The
    lasting `movement` is toward `movement_direction`, whatever the direction of the shaking.
    """
    case = BlockCase(
        block=block,
        record=record,
        direction=direction,
        mass_damping=mass_damping,
        ground_motion=ground_motion,
        cross_record=cross_record,
        cross_motion=cross_motion,
        movement=movement,
        movement_direction=movement_direction,
    )
    check_structure(Block, block, refinement)
    with Progress(record.acceleration.size, _(" samples")) as bar:
        return warn_of_squashing(block, BlockHistory(**_analyse(case, refinement, bar.add, keep=True)))


def block_batch(
    cases: Iterable[BlockCase], *, threads: int | None = None, refinement: float = 1
) -> list[BlockPeaks]:
    """The peaks of each case, in order, on as many `threads` as there are cores. No history is kept."""
    work, results = tuple_of(BlockCase, "cases", cases), []
    for block in {id(case.block): case.block for case in work}.values():
        check_structure(Block, block, refinement)
    found = in_threads(lambda case, progress: _analyse(case, refinement, progress, keep=False), work, threads)
    for case, fields in zip(work, found, strict=True):
        results.append(warn_of_squashing(case.block, BlockPeaks(**fields)))
    return results


def _analyse(
    case: BlockCase, refinement: float, progress: Callable[[int], None], keep: bool
) -> dict[str, Any]:
    trust = _TRUST_WITH_MASS if case.block.pile_mass else TRUST
    trust = _TRUST_IN_MOVING_GROUND if case.ground_motion or case.movement else trust

    def analyse(solver: BlockSolver, watched: bool) -> tuple[Any, dict[str, Any]]:
        def run(own: BlockSolver, trust: float) -> dict[str, Any]:
            hook = _mesh_watch(own, case, progress) if watched else progress
            return _shake(own, case, keep, trust=trust, progress=hook, reports=_LOOKS)

        return in_balance(solver, run, trust)

    zones = ground_zones(case.block, case.movement, case.ground_motion)
    try:
        return BlockSolver.on_fitting_mesh(case.block, refinement, zones, partial(analyse, watched=True))
    except _CoarseMeshError as early:
        finer = tuple(own + new for own, new in zip(zones, early.args[0], strict=True))
    return BlockSolver.on_fitting_mesh(case.block, refinement, finer, partial(analyse, watched=False))


class _CoarseMeshError(Exception):
    """Carries the zones that need shorter elements."""


def _mesh_watch(
    solver: BlockSolver, case: BlockCase, progress: Callable[[int], None]
) -> Callable[[int], None]:
    """Gives up a run that would be repeated, once its hinges in long elements have stopped spreading."""
    last: Zones = ()

    def look(count: int) -> None:
        nonlocal last
        progress(count)
        if 2 * solver.control["reached"] < case.record.acceleration.size:
            before, last = last, solver.coarse_hinges()
            if any(last) and last == before:
                raise _CoarseMeshError(last)

    return look


def _shake(solver: BlockSolver, case: BlockCase, keep: bool, **options: Any) -> dict[str, Any]:
    """The fields of `BlockPeaks`, and with `keep` those of `BlockHistory`."""
    record, control, (shortest, longest) = case.record, solver.control, _periods(solver)
    control["scale"] = case.scale
    solver.aim(case.direction, case.movement_direction)
    table = history_actions([record, *filter(None, [case.cross_record])], case.movement)
    ground = start_ground(solver, table, case.movement, case.ground_motion, case.cross_motion)

    control["shaking"] = control["old_shaking"] = first = case.scale * table[0, [ACCELERATION, CROSS]]
    solver.joints["acceleration"][-1] = -control["to_plan"] @ first
    solver.rows["acceleration"] = -np.einsum("rijl,j->ril", solver.by_row("cosine"), first)
    program, fields = run_record(
        solver,
        table,
        stored_energy,
        dt=record.dt,
        period=shortest,
        damping=case.mass_damping,
        keep=keep,
        **options,
        **ground,
    )
    if keep:
        deck, fields["axial_force"] = solver.kept(program)
        plan = solver.plan(deck[:3].T)
        fields |= {"shift": plan[:, :2], "rotation": plan[:, 2], "acceleration": deck[3:5].T}
        fields["time"] = np.arange(len(plan)) * record.dt
    rested, fields["fall_time"] = come_to_rest(solver, longest, "joints")
    return fields | block_fields(rested, program, peaks=solver)


def _periods(solver: BlockSolver) -> FloatArray:
    """[s] of the stiffest and the softest sway under the dead load. They serve to choose the steps."""
    if solver.fell:
        return np.ones(2)
    stiffness = np.triu(solver.control["plan_stiffness"])
    flexibility = np.linalg.eigvalsh(np.linalg.inv(stiffness + np.triu(stiffness, 1).T)[:2, :2])
    return 2 * np.pi * np.sqrt((solver.frame.deck_mass + 0.1 * solver.pile_masses.sum()) * flexibility)
