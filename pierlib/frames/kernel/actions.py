"""What the plane frame and the block do alike before a sweep: set the actions, and guess the piles' state."""

from typing import Any

from pierlib.frames.kernel import layout
from pierlib.frames.kernel.inertia import set_rule
from pierlib.frames.kernel.lanes import at, gather, helper


@helper
def shift_piles(arrays: Any, keep: float, stride: float) -> None:
    back = 1 - keep
    for index in range(len(arrays.groups)):
        group = at(arrays.groups, index)
        group.axial = keep * group.axial + back * group.old_axial + stride * group.move_axial
    for index in range(len(arrays.rows)):
        row = at(arrays.rows, index)
        row.sway = keep * row.sway + back * row.old_sway + stride * row.move_sway
        row.turn = keep * row.turn + back * row.old_turn + stride * row.move_turn
        row.strain = keep * row.strain + back * row.old_strain + stride * row.move_strain


@helper
def interpolate(array: Any, places: Any, shares: Any) -> Any:
    first = gather(array, places, 0)
    return first + shares * (gather(array, places, 1) - first)


@helper
def action(program: Any, column: int, sample: int, share: float) -> float:
    """At this `share` of the way from the sample before to this one."""
    return (1 - share) * program.actions[sample - 1, column] + share * program.actions[sample, column]


@helper
def set_factors(control: Any, program: Any, sample: int, share: float) -> None:
    """The time, the loads' factors, and the ground's displacement at each level."""
    rest, waves = 1 - share, program.waves
    control.dead = action(program, layout.DEAD, sample, share)
    control.live = action(program, layout.LIVE, sample, share)
    control.push = action(program, layout.PUSH, sample, share)
    control.time = (sample - rest) * control.interval
    set_rule(control)
    for level in range(len(waves)):
        # A cubic, because a corner in the ground's path would be a blow on the piles.
        start, end = waves[level, sample - 1], waves[level, sample]
        first = waves[level, sample - 2] - 2 * start + end if sample > 1 else 0.0
        second = start - 2 * end + waves[level, sample + 1] if sample + 1 < len(program.actions) else 0.0
        program.wave_now[level] = control.scale * (
            rest * start + share * end - rest * share * (rest * first + share * second) / 2
        )
