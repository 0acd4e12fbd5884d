"""The stages of one time history: the ground's first position, the record, and coming to rest."""

import math
from collections.abc import Callable, Sequence
from functools import reduce
from typing import Any

import numpy as np

from pierlib.frames.case import FrameCase
from pierlib.frames.kernel.layout import ACCELERATION, CROSS, GROWTH, SHAKING, Program
from pierlib.frames.loads import GroundMotion, GroundMovement
from pierlib.frames.readout import response_fields, stored_energy
from pierlib.frames.results import EnergyBalance
from pierlib.frames.solver import Solver, actions
from pierlib.messages import _
from pierlib.records.record import Record
from pierlib.validation import FloatArray

_TOLERANCE = 1e-7  # of Newton's method, as energy over the greatest energy of bending so far
TRUST = 0.01  # a first correction under this share of the peaks so far is not checked by a second
_BALANCED = 0.005  # if the energy then balances no better than this, the history is run again with checks
_FILTER = 0.2  # Without it the masses on stiff springs chatter, which takes many more sweeps.
_GROWTH_SMOOTHING = 0.5  # [s]
_WORK = ("input_work", "damping_work", "steel_work", "soil_work", "lean_work")


def shake(solver: Solver, case: FrameCase, **options: Any) -> tuple[Solver, dict[str, Any]]:
    """From a solver under dead load: the one at the record's end, and the fields of the result."""
    # Ground that moves makes stiff springs chatter, so there every step is checked.
    trust = 0.0 if case.ground_motion or case.movement else TRUST
    return in_balance(solver, lambda own, trust: _shake(own, case, trust, **options), trust)


def in_balance(
    solver: Solver, run: Callable[[Any, float], dict[str, Any]], trust: float
) -> tuple[Solver, dict[str, Any]]:
    """`run` a history with small corrections unchecked, and again with checks if its energy is amiss."""
    if trust:
        first = solver.copy()
        fields = run(first, trust / max(solver.refinement, 1) ** 2)
        if fields["energy"].error < _BALANCED:
            return first, fields
    return solver, run(solver, 0.0)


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
    record, control = case.record, solver.control
    period, control["scale"] = _period(solver), case.scale
    table = history_actions([record], case.movement)
    ground = start_ground(solver, table, case.movement, case.ground_motion)

    control["shaking"] = control["old_shaking"] = first = case.scale * record.acceleration[0]
    control["acceleration"], solver.rows["acceleration"] = -first, -first * solver.by_row("cosine")
    program, fields = run_record(
        solver,
        table,
        stored_energy,
        dt=record.dt,
        period=period,
        damping=case.mass_damping,
        trust=trust,
        keep=keep,
        traces=traces,
        progress=progress,
        **ground,
    )
    fields["peak_displacement"] = float(control["peak_sway"])
    if keep:
        (sway, _force, acceleration), axial = solver.kept(program)
        fields |= {"displacement": sway, "acceleration": acceleration, "axial_force": axial}
        fields["time"] = np.arange(sway.size) * record.dt

    rested, fields["fall_time"] = come_to_rest(solver, period, "control")
    return fields | {"residual_displacement": rested.sway} | response_fields(rested, program, peaks=solver)


def history_actions(records: Sequence[Record], movement: GroundMovement | None) -> FloatArray:
    """For one component, or for two at right angles."""
    columns = dict(zip(("acceleration", "cross"), (record.acceleration for record in records), strict=False))
    squares = np.sum(np.square(list(columns.values())), axis=0)
    return actions(squares.size, growth=_growth(movement, squares, records[0].dt), **columns)


def run_record(
    solver: Solver,
    table: FloatArray,
    stored: Callable[[Any], FloatArray],
    *,
    dt: float,
    period: float,
    damping: float,
    **options: Any,
) -> tuple[Program, dict[str, Any]]:
    """Also the fields of the result that every history has. `stored` gives a solver's stored energies."""
    control, before = solver.control, stored(solver)
    control["damping"], control["filter"] = damping, _FILTER * solver.frame.pile_mass
    for name in _WORK:
        control[name] = 0.0
    substeps, fewer = _substeps(solver, period, dt)
    program = solver.run(
        table,
        mode=SHAKING,
        interval=dt,
        substeps=substeps,
        quiet=(_end_of_shaking(table, options.get("waves", ())), fewer) if fewer < substeps else None,
        tolerance=_TOLERANCE / solver.refinement**4,
        where=lambda time: _("at t = {time:.3f} s").format(time=time),
        **options,
    )
    kinetic, structure, toes, potential = (stored(solver) - before).tolist()
    put_in, damped, steel, soil, lean = (float(control[name]) for name in _WORK)
    return program, {
        "peak_acceleration": float(control["peak_acceleration"]),
        "step": dt / substeps,
        "energy": EnergyBalance(
            input=put_in,
            kinetic=kinetic,
            damping=damped,
            structure=structure + steel,
            soil=soil + toes,
            gravity=potential + lean,
        ),
    }


def _substeps(solver: Solver, period: float, dt: float) -> list[int]:
    """Between two samples: in strong shaking, which sets the piles vibrating too, and after it."""
    quiet = min(max(period / 80, 0.0005), 0.01)
    strong = min(quiet, solver.frame.section_law.finest_step) if solver.frame.pile_mass else quiet
    return [math.ceil(max(math.ceil(dt / step - 0.01), 1) * solver.refinement) for step in (strong, quiet)]


def _end_of_shaking(table: FloatArray, paths: Sequence[FloatArray]) -> int:
    """The last sample at which any input accelerates by a tenth of its own peak."""
    inputs = [np.hypot(table[:, ACCELERATION], table[:, CROSS]), np.abs(np.diff(table[:, GROWTH], 2))]
    if len(paths):
        inputs.append(reduce(np.maximum, (np.abs(np.diff(path, 2)) for path in paths)))
    return max(int(np.flatnonzero(size > 0.1 * size.max(initial=0)).max(initial=0)) + 2 for size in inputs)


def _period(solver: Solver) -> float:
    """[s] of the sway under the dead load, with the soil at its stiffest. It serves to choose the step."""
    control = solver.control
    mass = control["mass"] + 0.1 * solver.counts @ solver.pile_masses
    return 2 * math.pi * math.sqrt(mass / control["stiffness"]) if control["stiffness"] > 0 else 1.0


def _growth(movement: GroundMovement | None, squares: FloatArray, dt: float) -> FloatArray | float:
    if movement is None:
        return 0.0
    if movement.growth is not None:
        return movement.growth
    # Sample by sample the sum rises in jerks, which would shake the piles.
    half = min(round(_GROWTH_SMOOTHING / 2 / dt), squares.size)
    smooth = np.convolve(squares, np.hanning(2 * half + 3)[1:-1])[half : half + squares.size]
    intensity = np.cumsum(np.append(0, smooth[1:] + smooth[:-1]))
    return intensity / intensity[-1] if intensity[-1] else np.linspace(0, 1, squares.size)


def start_ground(
    solver: Solver,
    table: FloatArray,
    movement: GroundMovement | None,
    motion: GroundMotion | None,
    cross: GroundMotion | None = None,
) -> dict[str, Any]:
    """Attach the ground, and return what `Solver.run` needs to know of it."""
    if not (motion or movement):
        return {}
    reach = solver.attach_ground(movement, motion)
    waves = motion.displacements.reshape(-1, len(table)) if motion else np.zeros((0, len(table)))
    if cross:
        reach = max(reach, solver.attach_ground(movement, cross))
        solver.control["cross_place"] = len(waves)
        waves = np.vstack([waves, cross.displacements.reshape(waves.shape)])
    solver.ready_soil(reach)
    if table[0, GROWTH] or waves[:, 0].any():
        # Ground that has already moved at the first sample gets there slowly.
        share = np.linspace(0, 1, 21)
        solver.run(
            actions(share.size, growth=share * table[0, GROWTH]),
            interval=1e-12,
            where=lambda _at: _("as the ground took its first position"),
            moving=True,
            waves=np.outer(waves[:, 0], share),
        )
    return {"moving": True, "waves": waves}


def come_to_rest(shaken: Any, period: float, deck: str) -> tuple[Any, float | None]:
    """A solver whose swing has died away over ground that stays where it is, and the time of any fall.

    `deck` names the array that holds the deck's velocity.
    """
    solver, tolerance = shaken, _TOLERANCE / shaken.refinement**4

    def where(_at: float) -> str:
        return _("as it came to rest after the record")

    if not shaken.fell:
        solver = shaken.copy()
        solver.control["damping"] = 2 * 0.15 * 2 * math.pi / period
        solver.run(actions(121), mode=SHAKING, interval=period / 20, tolerance=tolerance, where=where)
        for state in (getattr(solver, deck), solver.rows):
            state["velocity"] = state["acceleration"] = 0.0
        solver.run(actions(2), tolerance=tolerance, where=where)
    return solver, float(shaken.control["time"] * (shaken.control["reached"] > 0)) if solver.fell else None
