"""The block's results as those of plane frames: the bents of a static case, and a history one way."""

from collections.abc import Iterator, Sequence
from dataclasses import fields, replace
from typing import Any

import numpy as np

from pierlib.berth.description import DIRECTIONS, Berth
from pierlib.berth.results import BentState
from pierlib.frames import Block, BlockHistory, BlockState, FrameHistory, FrameState, StaticBalance
from pierlib.frames.results import FrameResponse
from pierlib.validation import FloatArray

_SHARED = [own.name for own in fields(FrameResponse)]


def history_toward(history: BlockHistory, direction: str) -> FrameHistory:
    """Of the block's centre."""
    axis = list(DIRECTIONS).index(direction)
    same = [*_SHARED, "peak_acceleration", "fall_time", "energy", "step", "time", "axial_force"]
    return FrameHistory(
        **{name: getattr(history, name) for name in same},
        peak_displacement=float(history.peak_shift[axis]),
        residual_displacement=float(history.final_shift[axis]),
        displacement=history.shift[:, axis],
        acceleration=history.acceleration[:, axis],
    )


def bent_states(berth: Berth, block: Block, state: BlockState, nudged: BlockState) -> Iterator[BentState]:
    """`nudged` is the same case with a little more force along x, which shows each bent's stiffness."""
    forces, others = _on_heads(block, state), _on_heads(block, nudged)
    numbers = {pile.name: number for number, pile in enumerate(berth.piles)}
    for y, bent in zip(berth.bent_positions, berth.bents, strict=True):
        own = [numbers[pile.name] for pile in sorted(bent, key=lambda pile: (pile.x, pile.batter))]
        (across, _, upward), sway = forces[own].sum(axis=0).tolist(), float(state.final_sway[own, 0].mean())
        moved = abs(float(nudged.final_sway[own, 0].mean()) - sway)
        x = block.places[own, 0]
        moment = (x - (x.min() + x.max()) / 2) @ forces[own, 2] - state.heads["final"].moment_x[own].sum()
        applied = np.array([across, upward, moment])
        yield BentState(
            y=y,
            vertical=-upward,
            horizontal=across,
            stiffness=abs(float(others[own, 0].sum()) - across) / max(moved, 1e-12),
            sway=sway,
            state=FrameState(
                **_of_piles(state, own),
                deck_displacement=sway,
                axial_force=state.axial_force[own],
                balance=StaticBalance(applied=applied, reaction=-applied, error=state.balance.error),
            ),
        )


def _on_heads(block: Block, state: BlockState) -> FloatArray:
    """(pile, 3): the deck's force on each head, along x, along y and upward."""
    heads = state.heads["final"]
    in_axes = np.column_stack([heads.shear_x, heads.shear_y, heads.axial_force])
    return np.einsum("pa,pab->pb", in_axes, np.array([pile.axes for pile in block.piles]))


def _of_piles(state: BlockState, numbers: Sequence[int]) -> dict[str, Any]:
    found = {name: getattr(state, name) for name in _SHARED}
    found |= {name: own[list(numbers)] for name, own in found.items() if isinstance(own, np.ndarray)}
    for name in ("yields", "limits"):
        found[name] = tuple(replace(e, pile=numbers.index(e.pile)) for e in found[name] if e.pile in numbers)
    return found | {"envelopes": tuple(state.envelopes[number] for number in numbers)}
