"""A static case: the block with elastic steel, under loads that rise together."""

from dataclasses import replace

import numpy as np

from pierlib.berth.checks import deck_checks, elastic_checks, pile_outcomes
from pierlib.berth.description import Combination
from pierlib.berth.loads import block_loads
from pierlib.berth.model import BerthModel
from pierlib.berth.results import Run
from pierlib.berth.views import bent_states
from pierlib.frames import BlockLoad, BlockState, block_static
from pierlib.units import KN

_NUDGE = 1 * KN  # for each pile


def static_run(
    model: BerthModel, combination: Combination, coefficient: tuple[float, float] = (0.0, 0.0)
) -> Run:
    """The seismic `coefficient` acts along x and along y."""
    model = model.static
    state = _solved(model, combination, coefficient)
    outcomes = pile_outcomes(model, state)
    fell = state.fell_over or any(outcome.is_crushed for outcome in outcomes)
    checks = [*elastic_checks(outcomes, combination), *deck_checks(model, combination, state)]
    return Run(
        checks=tuple(replace(check, fell_over=fell) for check in checks),
        envelopes={outcome.member.pile.name: outcome.envelope for outcome in outcomes},
        axial_forces={o.member.pile.name: (o.least_force, o.greatest_force) for o in outcomes},
        sway=state.final_displacement,
        balance_error=state.balance.error,
        response=state,
    )


def with_bents(model: BerthModel, combination: Combination, run: Run) -> Run:
    """Their stiffness takes one more analysis, which no trial needs."""
    if not isinstance(state := run.response, BlockState) or combination.is_shaken:
        return run
    model = model.under(run.demand).static
    block = model.block(elastic=True)
    # Against the force that is there, so that it brings no pier down.
    push = -np.copysign(_NUDGE * len(block.piles), state.balance.applied[0]), 0.0
    nudge = BlockLoad(x=block.centre[0], y=block.centre[1], horizontal=push)
    nudged = _solved(model, combination, run.pushing, nudge)
    return replace(run, bents=tuple(bent_states(model.berth, block, state, nudged)))


def _solved(
    model: BerthModel, combination: Combination, coefficient: tuple[float, float], *more: BlockLoad
) -> BlockState:
    loads = (*block_loads(model.berth, combination), *more)
    return block_static(
        model.block(elastic=True), loads=loads, seismic_coefficient=coefficient, together=True
    )
