"""The stages of one time history: the ground's first position, the record, and coming to rest."""

import math
from collections.abc import Callable
from functools import reduce
from typing import Any

import numpy as np

from pierlib.frames.case import FrameCase
from pierlib.frames.kernel.layout import GROWTH, SHAKING
from pierlib.frames.readout import response_fields, stored_energy
from pierlib.frames.results import EnergyBalance
from pierlib.frames.solver import Solver, actions
from pierlib.messages import _
from pierlib.validation import FloatArray

_TOLERANCE = 1e-7  # of Newton's method, as energy over the greatest energy of bending so far
_TRUST = 0.01  # a first correction under this share of the peaks so far is not checked by a second
_BALANCED = 0.005  # if the energy then balances no better than this, the history is run again with checks
_FILTER = 0.2  # Without it the masses on stiff springs chatter, which takes many more sweeps.
_GROWTH_SMOOTHING = 0.5  # [s]
_WORK = ("input_work", "damping_work", "steel_work", "soil_work", "lean_work")


def shake(solver: Solver, case: FrameCase, **options: Any) -> tuple[Solver, dict[str, Any]]:
    """From a solver under dead load: the one at the record's end, and the fields of the result."""
    # Ground that moves makes stiff springs chatter, so there every step is checked.
    if not (case.ground_motion or case.movement):
        first = solver.copy()
        fields = _shake(first, case, _TRUST / max(solver.refinement, 1) ** 2, **options)
        if fields["energy"].error < _BALANCED:
            return first, fields
    return solver, _shake(solver, case, 0.0, **options)


def _shake(
    solver: Solver,
    case: FrameCase,
    trust: float,
    *,
    progress: Callable[[int], None],
    keep: bool = False,
    traces: bool = False,
) -> dict[str, Any]:
    """The fields of `FramePeaks`, and with `keep` those of `FrameHistory`."""
    record, motion, control = case.record, case.ground_motion, solver.control
    period, tolerance = _period(solver), _TOLERANCE / solver.refinement**4
    control["scale"] = case.scale
    table = actions(record.acceleration.size, acceleration=record.acceleration, growth=_growth(case))
    ground: dict[str, Any] = {}
    if motion or case.movement:
        solver.ready_soil(solver.attach_ground(case.movement, motion))
        ground = {"moving": True} | (
            {"waves": motion.displacements.reshape(-1, len(table))} if motion else {}
        )
        _reach_start(solver, table, ground)

    control["damping"], control["filter"] = case.mass_damping, _FILTER * case.frame.pile_mass
    control["shaking"] = control["old_shaking"] = first = case.scale * record.acceleration[0]
    control["acceleration"], solver.rows["acceleration"] = -first, -first * solver.by_row("cosine")
    before = stored_energy(solver)
    for name in _WORK:
        control[name] = 0.0
    substeps, fewer = _substeps(solver, period, record.dt)
    program = solver.run(
        table,
        mode=SHAKING,
        interval=record.dt,
        substeps=substeps,
        quiet=(_end_of_shaking(case, table), fewer) if fewer < substeps else None,
        tolerance=tolerance,
        trust=trust,
        keep=keep,
        traces=traces,
        progress=progress,
        where=lambda time: _("at t = {time:.3f} s").format(time=time),
        **ground,
    )
    kinetic, structure, toes, potential = (stored_energy(solver) - before).tolist()
    put_in, damping, steel, soil, lean = (float(control[name]) for name in _WORK)
    fields: dict[str, Any] = {
        "peak_displacement": float(control["peak_sway"]),
        "peak_acceleration": float(control["peak_acceleration"]),
        "step": record.dt / substeps,
        "energy": EnergyBalance(
            input=put_in,
            kinetic=kinetic,
            damping=damping,
            structure=structure + steel,
            soil=soil + toes,
            gravity=potential + lean,
        ),
    }
    if keep:
        (sway, _force, acceleration), axial = solver.kept(program)
        fields |= {"displacement": sway, "acceleration": acceleration, "axial_force": axial}
        fields["time"] = np.arange(sway.size) * record.dt

    rested = solver if solver.fell else _come_to_rest(solver.copy(), period, tolerance)
    fields["fall_time"] = float(control["time"] * (control["reached"] > 0)) if rested.fell else None
    return fields | {"residual_displacement": rested.sway} | response_fields(rested, program, peaks=solver)


def _substeps(solver: Solver, period: float, dt: float) -> list[int]:
    """Between two samples: in strong shaking, which sets the piles vibrating too, and after it."""
    quiet = min(max(period / 80, 0.0005), 0.01)
    strong = min(quiet, solver.frame.section_law.finest_step) if solver.frame.pile_mass else quiet
    return [math.ceil(max(math.ceil(dt / step - 0.01), 1) * solver.refinement) for step in (strong, quiet)]


def _end_of_shaking(case: FrameCase, table: FloatArray) -> int:
    """The last sample at which any input accelerates by a tenth of its own peak."""
    inputs = [np.abs(case.record.acceleration), np.abs(np.diff(table[:, GROWTH], 2))]
    if case.ground_motion:
        paths = case.ground_motion.displacements.reshape(-1, len(table))
        inputs.append(reduce(np.maximum, (np.abs(np.diff(path, 2)) for path in paths)))
    return max(int(np.flatnonzero(size > 0.1 * size.max(initial=0)).max(initial=0)) + 2 for size in inputs)


def _period(solver: Solver) -> float:
    """[s] of the sway under the dead load, with the soil at its stiffest. It serves to choose the step."""
    control = solver.control
    mass = control["mass"] + 0.1 * solver.counts @ solver.pile_masses
    return 2 * math.pi * math.sqrt(mass / control["stiffness"]) if control["stiffness"] > 0 else 1.0


def _growth(case: FrameCase) -> FloatArray | float:
    if case.movement is None:
        return 0.0
    if case.movement.growth is not None:
        return case.movement.growth
    squares = case.record.acceleration**2
    # Sample by sample the sum rises in jerks, which would shake the piles.
    half = min(round(_GROWTH_SMOOTHING / 2 / case.record.dt), squares.size)
    smooth = np.convolve(squares, np.hanning(2 * half + 3)[1:-1])[half : half + squares.size]
    intensity = np.cumsum(np.append(0, smooth[1:] + smooth[:-1]))
    return intensity / intensity[-1] if intensity[-1] else np.linspace(0, 1, squares.size)


def _reach_start(solver: Solver, table: FloatArray, ground: dict[str, Any]) -> None:
    """Ground that has already moved at the first sample gets there slowly."""
    share, ground = np.linspace(0, 1, 21), dict(ground)
    if "waves" in ground:
        ground["waves"] = np.outer(ground["waves"][:, 0], share)
        ground["waves"].flags.writeable = False
    if table[0, GROWTH] or np.any(ground.get("waves", 0)):
        start = actions(share.size, growth=share * table[0, GROWTH])
        solver.run(
            start, interval=1e-12, where=lambda _at: _("as the ground took its first position"), **ground
        )


def _come_to_rest(solver: Solver, period: float, tolerance: float) -> Solver:
    """Let the swing die away over ground that stays where it is, and then take the last inertia off."""
    control = solver.control
    control["damping"] = 2 * 0.15 * 2 * math.pi / period

    def where(_at: float) -> str:
        return _("as it came to rest after the record")

    solver.run(actions(121), mode=SHAKING, interval=period / 20, tolerance=tolerance, where=where)
    for state in (control, solver.rows):
        state["velocity"] = state["acceleration"] = 0.0
    solver.run(actions(2), tolerance=tolerance, where=where)
    return solver
