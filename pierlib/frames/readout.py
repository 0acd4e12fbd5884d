"""Results, read from the solver's arrays."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

import numpy as np

from pierlib.frames.kernel.layout import LANES, Program
from pierlib.frames.model import Structure
from pierlib.frames.results import Event, FrameResponse, PileEnvelope, StaticBalance
from pierlib.frames.solver import Solver
from pierlib.messages import _
from pierlib.validation import FloatArray, warn

Response = TypeVar("Response", bound=FrameResponse)

_PEAKS = {
    **{"moment": "peak_moment", "curvature": "peak_curvature"},
    **{"stress_ratio": "peak_stress", "stress_time": "stress_time", "stress_axial_force": "stress_axial"},
    **{"share": "peak_share", "share_time": "share_time", "share_axial_force": "share_axial"},
    **{"stress_moment": "stress_moment", "share_curvature": "share_curvature"},
}


def _plane_envelope(solver: Solver, number: int, **peaks: Any) -> PileEnvelope:
    rows, own, nodes = solver.rows, solver.at_elements(number), solver.at_nodes(number)
    sway = rows["old_sway"][nodes] - solver.resting_sway[nodes]
    # A batter pile moves along its axis as its head does, but for its slight shortening.
    slide = solver.control["old_slide"] - solver.resting_slide
    return PileEnvelope(
        final_moment=rows["moment"][own].copy(),
        final_curvature=rows["curvature"][own].copy(),
        final_displacement=solver.cosine[number] * ((sway[1:] + sway[:-1]) / 2 - sway[0]) + slide,
        **peaks,
    )


def response_fields(
    solver: Solver,
    program: Program,
    *,
    peaks: Solver | None = None,
    clock: float = 1.0,
    make: Callable[..., PileEnvelope] = _plane_envelope,
) -> dict[str, Any]:
    """The fields of a `FrameResponse`. `peaks` is an earlier snapshot, and `clock` multiplies each time."""
    peaks = peaks or solver
    rows = solver.rows
    traces = program.traces["value"].reshape(-1, rows.size, LANES)[: peaks.control["reached"] + 1]
    extremes = np.array([solver.resting_axial, peaks.of_piles("most_axial"), peaks.of_piles("least_axial")])
    history = peaks.kept(program)[1]
    envelopes, worst = [], []
    events: dict[str, list[Event]] = {"yield_time": [], "limit_time": []}
    for number, mesh in enumerate(solver.meshes):
        elements, lane = own = solver.at_elements(number)
        levels = solver.node_levels(number)
        values = {name: peaks.rows[field][own].copy() for name, field in _PEAKS.items()}
        values["stress_time"] *= clock
        values["share_time"] *= clock
        limit = partial(solver.frame.section_law.limits, rows[elements], lane)
        resting, pressed, pulled = limit(extremes[:, number, None])
        envelope = make(
            solver,
            number,
            level=(levels[1:] + levels[:-1]) / 2,
            buried=mesh.buried.copy(),
            segment=mesh.segment.copy(),
            stays_circular=mesh.circular.copy(),
            resting_limit=resting,
            least_limit=np.minimum(pressed, pulled),
            curvature_trace=traces[:, elements, lane].copy() if traces.size else None,
            limit_trace=limit(history[:, number, None]) if traces.size else None,
            **values,
        )
        envelopes.append(envelope)
        at_head = mesh.middles < solver.frame.piles[number].gauge
        places = {"head": ~mesh.buried | at_head, "ground": mesh.buried}
        table = np.array([envelope.curvature, envelope.share, envelope.stress_ratio, envelope.moment])
        worst.append([table[:, inside].max(axis=1) for inside in places.values()])
        for field, found in events.items():
            for place, inside in places.items():
                times = np.where(inside, peaks.rows[field][own], np.inf)
                if times[first := times.argmin()] < np.inf:
                    level, at = float(envelope.level[first]), float(times[first] * clock)
                    found.append(Event(pile=number, place=place, level=level, at=at))  # type: ignore[arg-type]
    head, ground = np.transpose(worst, (1, 2, 0))
    yields, limits = (tuple(sorted(found, key=lambda event: abs(event.at))) for found in events.values())
    return {
        **{"fell_over": solver.fell, "envelopes": tuple(envelopes), "yields": yields, "limits": limits},
        "head_curvature": np.array([envelope.curvature[0] for envelope in envelopes]),
        **{"ground_curvature": ground[0], "head_share": head[1], "ground_share": ground[1]},
        **{"head_stress_ratio": head[2], "ground_stress_ratio": ground[2]},
        **{"head_moment": head[3], "ground_moment": ground[3]},
        **{"max_axial_force": peaks.of_piles("most_axial"), "min_axial_force": peaks.of_piles("least_axial")},
    }


def warn_of_squashing(frame: Structure, response: Response, stacklevel: int = 3) -> Response:
    """Some laws let a pile carry any axial force, so say when that is more than it could."""
    if frame.section_law.yields_axially or response.fell_over or frame.hardening_ratio == 1:
        return response
    for number, force in enumerate(np.maximum(response.max_axial_force, -response.min_axial_force)):
        if force > (
            squash := min(segment.tube.yield_axial_force for segment in frame.piles[number].segments)
        ):
            warn(
                _(
                    "{pile} carries {force:.4g} N, past its axial yield force of {squash:.4g} N, which "
                    "law={law!r} does not model"
                ),
                pile=frame.pile_name(number),
                force=force,
                squash=squash,
                law=frame.law,
                stacklevel=stacklevel,
            )
            break
    return response


def static_balance(solver: Solver, live: float = 0.0) -> StaticBalance:
    """Sum the loads and, apart from them, the forces in the springs."""
    frame, joints, control = solver.frame, solver.joints, solver.control
    places = np.array(solver.heads)[:, 1]
    places -= places.mean()
    lift, push = joints["dead_force"] + live * joints["live_force"], control["old_force"]
    turning = joints["dead_moment"] + live * joints["live_moment"] + lift * places
    applied = np.array([push, lift.sum(), turning.sum() - push * frame.mass_height])
    terms: list[FloatArray] = []
    for number, axial in enumerate(solver.of_piles("old_axial")):
        nodes, distance = solver.at_nodes(number), solver.meshes[number].nodes
        sine, cosine, x = solver.sine[number], solver.cosine[number], places[solver.joint[number]]
        soil, sway = -solver.rows["reaction"][nodes], solver.rows["old_sway"][nodes]
        leaning = frame.has_p_delta * axial * (sway[-1] - sway[0])
        toe = [[-axial * sine], [axial * cosine], [axial * cosine * x + leaning]]
        springs = [soil * cosine, soil * sine, soil * (distance + x * sine)]
        terms.append(solver.counts[number] * np.hstack([springs, toe]))
    forces = np.hstack(terms)
    reaction, (across, upward, moments) = forces.sum(axis=1), np.abs(forces).sum(axis=1)
    # A direction in which nothing acts is judged by the other.
    force = 1e-3 * (across + upward) + 1.0
    sizes = np.array([across + force, upward + force, moments + force * max(solver.lengths)])
    return StaticBalance(
        applied=applied, reaction=reaction, error=float((abs(applied + reaction) / sizes).max())
    )


def stored_energy(solver: Solver) -> FloatArray:
    """[J] that follow from the state alone: kinetic, elastic in the structure and the toes, and potential."""
    rows, groups, joints, control = solver.rows, solver.groups, solver.joints, solver.control
    counts = solver.by_row("count")
    kinetic = control["mass"] * control["velocity"] ** 2 + np.sum(
        counts * rows["mass"] * rows["velocity"] ** 2
    )
    chord = np.diff(joints["old_lift"]) / joints["span"][:-1]
    left, right = joints["old_turn"][:-1] - chord, joints["old_turn"][1:] - chord
    deck = 4 * (joints["rigidity"] / joints["span"])[:-1] @ (left**2 + left * right + right**2)
    shear = np.sum(counts * rows["shear"] ** 2 / rows["shear_stiffness"])
    toes = np.sum(groups["count"] * groups["old_axial"] ** 2 * groups["toe_flexibility"])
    potential = -joints["dead_force"] @ joints["old_lift"] - joints["dead_moment"] @ joints["old_turn"]
    return np.array([kinetic / 2, (deck + shear) / 2, toes / 2, potential])
