"""A static case: each bent as a frame of its own, under a deck that slides and turns in plan."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from pierlib.berth.checks import PileOutcome, elastic_checks
from pierlib.berth.description import Combination
from pierlib.berth.model import BerthModel
from pierlib.berth.results import BentState, Run
from pierlib.errors import ConvergenceError
from pierlib.frames import FrameState, frame_static
from pierlib.messages import _
from pierlib.piers.deck import deck_torsion
from pierlib.validation import FloatArray

_TOLERANCE = 3e-3
_MOST_FALLS = 8
_PROBE = 0.01  # of a bent's weight
_MOST_ITERATIONS = 40

Solver = Callable[[FloatArray], list[FrameState]]


def static_run(model: BerthModel, combination: Combination, like: Run | None = None) -> Run:
    """`like` is the same case on a similar pier, whose shares are a good first guess."""
    model = model.static
    positions = model.berth.bent_positions
    middle = (positions[0] + positions[-1]) / 2
    pushes = [
        (f.horizontal, sum(f.y) / 2 if f.y else middle) for f in model.forces(combination) if f.horizontal
    ]
    weights = [sum(load.force for load in loads) for loads in model.deck_loads(combination)]
    start = like.bents if like and model.turning and not like.checks[0].fell_over else ()
    forces, stiffness, states = _compatible(
        _solver(model, combination),
        positions if model.turning else [0.0] * len(positions),
        pushes,
        _probe(weights),
        start,
    )
    outcomes = [
        PileOutcome(member, envelope, float(force), float(force), timed=False)
        for bent, state in zip(model.bents, states, strict=True)
        for member, envelope, force in zip(bent, state.envelopes, state.axial_force, strict=True)
    ]
    fell = any(state.fell_over for state in states) or any(outcome.is_crushed for outcome in outcomes)
    return Run(
        checks=tuple(replace(check, fell_over=fell) for check in elastic_checks(outcomes, combination)),
        envelopes={outcome.member.pile.name: outcome.envelope for outcome in outcomes},
        axial_forces={o.member.pile.name: (o.least_force, o.greatest_force) for o in outcomes},
        sway=max(abs(state.deck_displacement) for state in states),
        balance_error=max(state.balance.error for state in states),
        bents=tuple(
            BentState(
                y=y,
                vertical=weight,
                horizontal=float(force),
                stiffness=float(k),
                sway=state.deck_displacement,
                state=state,
            )
            for y, weight, force, k, state in zip(positions, weights, forces, stiffness, states, strict=True)
        ),
    )


def twist_factor(model: BerthModel, combination: Combination) -> float:
    """How much more the worst bent would take if the deck's inertia could turn it in plan."""
    positions = model.berth.bent_positions
    weights = [sum(load.force for load in loads) for loads in model.deck_loads(combination)]
    solve, probe = _solver(model, combination), np.full(len(positions), _probe(weights))
    flexibility = (_sways(solve(probe)) - _sways(solve(0 * probe))) / probe
    if sum(weights) <= 0 or not (flexibility > 0).all():
        return 1.0
    stiffness = 1 / flexibility
    shares = _shares(positions, stiffness, float(np.average(positions, weights=weights)))
    return float((shares / stiffness).max() * stiffness.sum())


def _probe(weights: Sequence[float]) -> float:
    return max(_PROBE * abs(sum(weights)) / len(weights), 1e3)


def _solver(model: BerthModel, combination: Combination) -> Solver:
    bents = list(
        zip(map(model.bent_frame, range(len(model.bents))), model.deck_loads(combination), strict=True)
    )
    solved: dict[tuple, FrameState] = {}

    def solve(forces: FloatArray) -> list[FrameState]:
        keys = [(*bent, round(force, 2)) for bent, force in zip(bents, forces.tolist(), strict=True)]
        for key in keys:
            if key not in solved:
                solved[key] = frame_static(key[0], loads=key[1], horizontal=key[2], together=True)
        return [solved[key] for key in keys]

    return solve


def _compatible(
    solve: Solver,
    positions: Sequence[float],
    pushes: Sequence[tuple[float, float]],
    probe: float,
    start: Sequence[BentState],
) -> tuple[FloatArray, FloatArray, list[FrameState]]:
    """The bents' forces that balance the `pushes` (force, y) and leave their sways on a straight line.

    Also returns each bent's stiffness at that force, and its state.
    """
    total, count = sum(force for force, _at in pushes), len(positions)
    if count == 1:
        states = solve(np.array([total]))
        nudged = solve(np.array([total - np.copysign(probe, total)]))
        return np.array([total]), probe / np.maximum(abs(_sways(states) - _sways(nudged)), 1e-12), states
    if start:
        trial, stiffness = np.array([(bent.horizontal, bent.stiffness) for bent in start]).T
        forces, sways = trial, np.zeros(count)
    else:
        forces, trial, stiffness = np.zeros(count), np.full(count, np.copysign(probe, total)), np.ones(count)
        states = solve(forces)
        if any(state.fell_over for state in states):
            return forces, stiffness, states
        sways = _sways(states)
    tolerance = _TOLERANCE * max(sum(abs(force) for force, _at in pushes) / count, probe)
    balanced, falls = bool(start), 0
    for _pass in range(_MOST_ITERATIONS):
        states = solve(trial)
        if any(state.fell_over for state in states):
            if start:
                return _compatible(solve, positions, pushes, probe, ())
            # A bent may fall only because this guess overloads it, so go back halfway a few times.
            if (falls := falls + 1) > _MOST_FALLS:
                return trial, stiffness, states
            trial, balanced = (forces + trial) / 2, False
            continue
        step, moved = trial - forces, _sways(states) - sways
        telling = (abs(step) > tolerance / 10) & (step * moved > 0)
        stiffness[telling] = step[telling] / moved[telling]
        forces, sways = trial, _sways(states)
        # A sway that a bent has of itself, as under a weight on batter piles, acts as a force on the deck.
        own = stiffness * sways - forces
        applied = [*pushes, *zip(own.tolist(), positions, strict=True)]
        trial = sum(force * _shares(positions, stiffness, y) for force, y in applied) - own
        if balanced and abs(trial - forces).max() < tolerance:
            return forces, stiffness, states
        balanced = True
    raise ConvergenceError(_("the bents' shares of the horizontal force did not settle"))


def _sways(states: Sequence[FrameState]) -> FloatArray:
    return np.array([state.deck_displacement for state in states])


def _shares(positions: Sequence[float], stiffness: FloatArray, y: float) -> FloatArray:
    """Of a unit force at `y`. Each bent stands as one pile of its stiffness, which resists only along x.

    Bents that are all given one position cannot turn.
    """
    if positions[0] == positions[-1]:
        return stiffness / stiffness.sum()
    torsion = deck_torsion(
        x=np.zeros(len(positions)),
        y=positions,
        flexural_rigidity=stiffness / 12,
        fixed_length=1.0,
        force=(1.0, 0.0),
        at=(0.0, y),
        method="standard",
    )
    return torsion.pile_shears[:, 0]
