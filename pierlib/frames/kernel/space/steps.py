"""The steps that `stepping.py` takes for a block."""

from typing import Any

from pierlib.frames.kernel.actions import action, interpolate, set_factors, shift_piles
from pierlib.frames.kernel.lanes import at, every, helper
from pierlib.frames.kernel.layout import ACCELERATION, CROSS, GROWTH
from pierlib.frames.kernel.small import vector
from pierlib.frames.kernel.space.deck import eliminate_deck, load_deck, move_deck
from pierlib.frames.kernel.space.finish import finish_deck, finish_piles
from pierlib.frames.kernel.space.piles import eliminate_piles, move_piles
from pierlib.frames.kernel.tracing import traced

__all__ = [
    "eliminate_deck",
    "eliminate_piles",
    "finish_deck",
    "finish_piles",
    "load_deck",
    "move_deck",
    "move_piles",
]


@traced
def _items(values: Any) -> Any:
    return tuple(values)


@helper
def shift(arrays: Any, keep: float, stride: float) -> None:
    """Go along the line of search, from the present state if `keep` is 1 and from the last if it is 0."""
    control, back = at(arrays.control, 0), 1 - keep
    control.force = keep * control.force + back * control.old_force + stride * control.move_force
    for index in range(len(arrays.joints)):
        joint = at(arrays.joints, index)
        joint.sway = keep * joint.sway + back * joint.old_sway + stride * joint.move_sway
    shift_piles(arrays, keep, stride)


@helper
def _waves(control: Any, now: Any, places: Any, shares: Any) -> Any:
    cross = interpolate(now, places + control.cross_place, shares) if control.cross_place else every(0.0)
    return vector(interpolate(now, places, shares), cross)


@helper
def set_actions(arrays: Any, program: Any, sample: int, share: float) -> None:
    """Set what acts at this `share` of the way from the sample before to this one."""
    control = at(arrays.control, 0)
    along, cross = action(program, ACCELERATION, sample, share), action(program, CROSS, sample, share)
    control.shaking = control.scale * vector(along, cross)
    set_factors(control, program, sample, share)
    if not control.moving:
        return
    growth, now = action(program, GROWTH, sample, share), program.wave_now
    for number in range(len(arrays.groups)):
        group = at(arrays.groups, number)
        group.toe = group.sine @ _waves(control, now, group.toe_place, group.toe_share)
        group.toe += group.lasting_sine * growth * group.toe_lasting
        cosine, lasting = group.cosine, group.lasting_cosine * growth
        for index in range(group.head, group.toe_row + 1):
            row = at(arrays.rows, index)
            if row.soils:
                row.ground = (
                    cosine @ _waves(control, now, row.wave_place, row.wave_share) + lasting * row.lasting
                )


@helper
def keep_sample(arrays: Any, program: Any, sample: int) -> None:
    """The deck's columns are its movement in plan, the absolute acceleration of that, and the push."""
    control, groups = at(arrays.control, 0), len(arrays.groups)
    if len(program.deck):
        plan = at(arrays.joints, len(arrays.joints) - 1)
        acceleration = plan.acceleration + control.to_plan @ control.shaking
        columns = _items(vector(plan.sway - plan.rest, acceleration, control.force))
        for column in range(len(columns)):
            program.deck[sample, column] = columns[column]
        for number in range(groups):
            at(program.axial, sample * groups + number).value = at(arrays.groups, number).axial
