"""The steps that `stepping.py` takes for a plane frame."""

from typing import Any

from pierlib.frames.kernel.actions import action, interpolate, set_factors, shift_piles
from pierlib.frames.kernel.deck import eliminate_deck, load_deck, move_deck
from pierlib.frames.kernel.finish import finish_deck, finish_piles
from pierlib.frames.kernel.lanes import at, helper
from pierlib.frames.kernel.layout import ACCELERATION, GROWTH
from pierlib.frames.kernel.piles import eliminate_piles, move_piles

__all__ = [
    "eliminate_deck",
    "eliminate_piles",
    "finish_deck",
    "finish_piles",
    "load_deck",
    "move_deck",
    "move_piles",
]


@helper
def shift(arrays: Any, keep: float, stride: float) -> None:
    """Go along the line of search, from the present state if `keep` is 1 and from the last if it is 0."""
    control, back = at(arrays.control, 0), 1 - keep
    control.slide = keep * control.slide + back * control.old_slide + stride * control.move_slide
    control.force = keep * control.force + back * control.old_force + stride * control.move_force
    for index in range(len(arrays.joints)):
        joint = at(arrays.joints, index)
        joint.lift = keep * joint.lift + back * joint.old_lift + stride * joint.move_lift
        joint.turn = keep * joint.turn + back * joint.old_turn + stride * joint.move_turn
    shift_piles(arrays, keep, stride)


@helper
def set_actions(arrays: Any, program: Any, sample: int, share: float) -> None:
    """Set what acts at this `share` of the way from the sample before to this one."""
    control = at(arrays.control, 0)
    control.shaking = control.scale * action(program, ACCELERATION, sample, share)
    set_factors(control, program, sample, share)
    if not control.moving:
        return
    growth, now = action(program, GROWTH, sample, share), program.wave_now
    for number in range(len(arrays.groups)):
        group = at(arrays.groups, number)
        group.toe = group.sine * (
            growth * group.toe_lasting + interpolate(now, group.toe_place, group.toe_share)
        )
        for index in range(group.head, group.toe_row + 1):
            row = at(arrays.rows, index)
            if row.soils:
                wave = interpolate(now, row.wave_place, row.wave_share)
                row.ground = group.cosine * (growth * row.lasting + wave)


@helper
def keep_sample(arrays: Any, program: Any, sample: int) -> None:
    control, groups, rows = at(arrays.control, 0), len(arrays.groups), len(arrays.rows)
    if len(program.deck):
        program.deck[sample, 0], program.deck[sample, 1] = control.sway - control.origin, control.force
        program.deck[sample, 2] = control.acceleration + control.shaking
        for number in range(groups):
            at(program.axial, sample * groups + number).value = at(arrays.groups, number).axial
    if len(program.traces):
        for index in range(rows):
            at(program.traces, sample * rows + index).value = at(arrays.rows, index).curvature
