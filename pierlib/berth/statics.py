"""A static case: the block with elastic steel, under loads that rise together."""

from dataclasses import replace

import numpy as np

from pierlib.berth.checks import checked_run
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
    sway, error = state.final_displacement, state.balance.error
    return checked_run(model, combination, state, sway=sway, balance_error=error)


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
