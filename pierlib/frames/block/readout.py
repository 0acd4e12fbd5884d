"""A block's results, read from the solver's arrays."""

from itertools import pairwise
from typing import Any

import numpy as np

from pierlib.frames.block.results import BlockEnvelope, HeadForces, SpanEnvelope
from pierlib.frames.block.solver import BlockSolver
from pierlib.frames.kernel.layout import Program
from pierlib.frames.kernel.space.layout import INSTANTS
from pierlib.frames.readout import response_fields
from pierlib.frames.results import StaticBalance
from pierlib.validation import FloatArray

_HEAD = ("at", "axial_force", "moment_x", "moment_y", "shear_x", "shear_y", "torque")


def block_fields(
    solver: BlockSolver, program: Program, *, peaks: BlockSolver | None = None, clock: float = 1.0
) -> dict[str, Any]:
    """The fields of a `BlockResponse`. `peaks` is an earlier snapshot, and `clock` multiplies each time."""
    peaks = peaks or solver
    moved = solver.joints["old_sway"][-1] - solver.joints["rest"][-1]
    final, peak = solver.plan(moved), solver.plan(peaks.control["peak_plan"])
    instants = np.hstack([peaks.of_piles("peak_forces"), solver.of_piles("forces")[:, None]])
    instants[:, -1, 0] = peaks.of_piles("forces")[:, 0]
    instants[..., 0] *= clock
    return response_fields(solver, program, peaks=peaks, clock=clock, make=_envelope) | {
        "spans": _spans(solver, peaks),
        "heads": {
            name: HeadForces(**dict(zip(_HEAD, forces, strict=True)))
            for name, forces in zip((*INSTANTS, "final"), instants.transpose(1, 2, 0), strict=True)
        },
        "peak_slip": np.maximum(solver.of_piles("most_slip"), -solver.of_piles("least_slip")) + 0.0,
        "final_slip": solver.of_piles("old_slip"),
        **{"peak_sway": peaks.of_piles("peak_sway"), "final_sway": solver.of_piles("in_plan") @ moved},
        **{"peak_shift": peak[:2], "peak_rotation": float(peak[2])},
        **{"final_shift": final[:2], "final_rotation": float(final[2])},
    }


def _at(values: FloatArray, index: tuple[slice, int]) -> FloatArray:
    return values[index[0], :, index[1]]


def _envelope(solver: BlockSolver, number: int, **peaks: Any) -> BlockEnvelope:
    rows, own, nodes = solver.rows, solver.at_elements(number), solver.at_nodes(number)
    sway = _at(rows["old_sway"], nodes) - _at(solver.resting_sway, nodes)
    # A batter pile moves along its axis as its head does, but for its slight shortening.
    joints = solver.joints[[solver.frame.grillage.joint_of[number], -1]]
    along = (
        solver.groups["by_deck"][solver.group[number], 4, :, own[1]]
        @ (joints["old_sway"] - joints["rest"]).ravel()
    )
    axes = solver.axes[number, :, :2]
    finals = {
        "final_moment": _at(rows["moment"], own),
        "final_curvature": _at(rows["curvature"], own),
        "final_displacement": (sway[1:] + sway[:-1]) / 2 @ axes[:2] + along * axes[2],
    }
    both = {
        name + end: values[:, axis].copy()
        for name, values in finals.items()
        for axis, end in enumerate(("", "_y"))
    }
    return BlockEnvelope(**both, **peaks)


def _spans(solver: BlockSolver, peaks: BlockSolver) -> tuple[SpanEnvelope, ...]:
    deck, carrying, now = solver.frame.grillage, solver.carrying, solver.arrays.stations["now"].T.copy()
    most, least = (peaks.arrays.stations[name].T.copy() for name in ("most", "least"))
    table = {
        "distance": carrying.along * deck.length[carrying.span],
        **{"max_moment": most[0], "min_moment": least[0], "max_shear": most[1], "min_shear": least[1]},
        **{"torque": np.maximum(most[2], -least[2]), "final_moment": now[0], "final_shear": now[1]},
    }
    borders = pairwise(np.searchsorted(carrying.span, range(deck.beam.size + 1)))
    return tuple(
        SpanEnvelope(
            beam=beam,
            start=tuple(start),
            end=tuple(end),
            **{name: values[first:last] for name, values in table.items()},
        )
        for beam, (start, end), (first, last) in zip(
            deck.beam.tolist(), deck.joints[deck.ends].tolist(), borders, strict=False
        )
    )


def static_balance(solver: BlockSolver, live: float = 0.0) -> StaticBalance:
    """Sum the loads where they act and, apart from them, the forces in the springs."""
    block, origin = solver.frame, [*solver.centre, solver.frame.head_level]
    factors = {"dead": 1.0, "live": live, "pushed": solver.control["old_force"]}
    forces = sum(factors[name] * own for name, own in solver.applied.items())
    places = np.array(
        [(*load.middle, origin[2] if load.level is None else load.level) for load in solver.loads]
    )
    applied = np.hstack([forces, np.cross(places - origin, forces)]).sum(axis=0)
    terms = []
    for number, (_time, axial, *_bending, torque) in enumerate(solver.of_piles("forces")):
        pile, nodes, axes = block.piles[number], solver.at_nodes(number), solver.axes[number]
        arms = np.subtract([pile.x, pile.y, block.head_of(pile)], origin) + np.outer(
            solver.meshes[number].nodes, axes[2]
        )
        sway, soil = _at(solver.rows["old_sway"], nodes), -_at(solver.rows["reaction"], nodes) @ axes[:2]
        toe, arm = -axial * axes[2], arms[0] + block.has_p_delta * (sway[-1] - sway[0]) @ axes[:2]
        terms += [
            np.hstack([soil, np.cross(arms, soil)]),
            np.hstack([toe, np.cross(arm, toe) - torque * axes[2]]),
        ]
    reactions = np.vstack(terms)
    reaction, sizes = reactions.sum(axis=0), np.abs(reactions).sum(axis=0)
    # A direction in which nothing acts is judged by the others.
    sizes += (1e-3 * sizes[:3].sum() + 1.0) * np.repeat([1, max(solver.lengths)], 3)
    return StaticBalance(
        applied=applied, reaction=reaction, error=float((abs(applied + reaction) / sizes).max())
    )


def stored_energy(solver: BlockSolver) -> FloatArray:
    """[J] that follow from the state alone: kinetic, elastic in the structure and the toes, and potential."""
    rows, joints, counts = solver.rows, solver.joints, solver.by_row("count")
    velocity, sway, forces = joints["velocity"].ravel(), joints["old_sway"].ravel(), solver.of_piles("forces")
    kinetic = velocity @ solver.mass @ velocity + np.sum(
        counts * rows["mass"] * (rows["velocity"] ** 2).sum(axis=1)
    )
    shear = np.sum(counts * (rows["shear"] ** 2).sum(axis=1) / rows["shear_stiffness"])
    twist = np.sum(forces[:, 6] ** 2 / np.maximum(solver.of_piles("twisting"), 1e-300))
    toes = forces[:, 1] ** 2 @ solver.of_piles("toe_flexibility")
    elastic = sway @ solver.stiffness @ sway + shear + twist
    return np.array([kinetic / 2, elastic / 2, toes / 2, -joints["dead"].ravel() @ sway])
