"""What a block keeps of a finished step beyond the plane frame's envelopes: its heads, toes and beams."""

from typing import Any

import numpy as np

from pierlib.frames.kernel import finish
from pierlib.frames.kernel.inertia import remember_motion
from pierlib.frames.kernel.lanes import at, helper, total
from pierlib.frames.kernel.layout import SHAKING
from pierlib.frames.kernel.small import greatest, least, vector, zero_like
from pierlib.frames.kernel.space.deck import set_inertia
from pierlib.frames.kernel.space.piles import head_of, split_head
from pierlib.frames.kernel.tracing import if_less, traced


@traced
def _at_peaks(kept: Any, peaks: Any, forces: Any, scores: Any) -> Any:
    """A line of `forces` for each score, renewed where that score is at a new peak."""
    lines = zip(kept, peaks, scores, strict=True)
    return np.array(
        [
            [if_less(peak, score, *pair) for pair in zip(forces, line, strict=True)]
            for line, peak, score in lines
        ]
    )


@traced
def _horizontal(plan: Any) -> Any:
    return plan[:2]


@helper
def finish_piles(arrays: Any, number: int) -> None:
    control, group = at(arrays.control, 0), at(arrays.groups, number)
    axial, slip = group.axial, group.slip
    control.soil_work += 0.5 * total(group.count * (axial + group.old_axial) * (slip - group.old_slip))
    group.old_slip, group.most_slip, group.least_slip = (
        slip,
        max(group.most_slip, slip),
        min(group.least_slip, slip),
    )
    finish.finish_piles(arrays, number)

    plan, row = at(arrays.joints, len(arrays.joints) - 1), at(arrays.rows, group.head + 1)
    group.peak_sway = max(group.peak_sway, abs(group.in_plan @ (plan.sway - plan.rest)))
    moment = row.moment + 0.5 * row.length * row.shear
    shear = at(arrays.rows, group.head).reaction + row.leaning - row.shear
    torque = group.twisting * split_head(head_of(arrays, group, 0, plan.sway))[3]
    stress = abs(axial) * row.per_squash + abs(moment) * row.per_yield_moment
    group.forces = vector(control.time, axial, moment, shear, torque)
    group.scores = vector(abs(moment), abs(shear), axial, -axial, stress)
    group.peak_forces = _at_peaks(group.peak_forces, group.peak_scores, group.forces, group.scores)
    group.peak_scores = greatest(group.peak_scores, group.scores)


@helper
def _follow_beams(arrays: Any) -> None:
    control, joints, stations, place = at(arrays.control, 0), arrays.joints, arrays.stations, 0
    for index in range(len(stations)):
        station = at(stations, index)
        now = (
            station.by_start @ at(joints, station.start).sway + station.by_end @ at(joints, station.end).sway
        )
        now += control.dead * station.dead + control.live * station.live + control.force * station.pushed
        while place < len(arrays.links) and at(arrays.links, place).station == index:
            link = at(arrays.links, place)
            now += link.by_inertia @ at(joints, link.joint).inertia
            place += 1
        station.now, station.most, station.least = now, greatest(station.most, now), least(station.least, now)


@helper
def finish_deck(arrays: Any) -> None:
    control, joints = at(arrays.control, 0), arrays.joints
    set_inertia(arrays)
    _follow_beams(arrays)
    plan = at(joints, len(joints) - 1)
    for index in range(len(joints)):
        joint = at(joints, index)
        remember_motion(control, joint)
        joint.move_sway, joint.old_sway = joint.sway - joint.old_sway, joint.sway
    control.peak_plan = greatest(control.peak_plan, greatest(plan.sway - plan.rest, plan.rest - plan.sway))
    if control.mode == SHAKING:
        shifted, squared = zero_like(plan.sway), 0.0
        for index in range(len(joints)):
            joint = at(joints, index)
            shifted += joint.move_sway @ at(arrays.couplings, joint.last).mass
            for place in range(joint.first, joint.last + 1):
                coupling = at(arrays.couplings, place)
                if not coupling.is_fill:
                    product = joint.move_sway @ coupling.mass @ at(joints, coupling.other).move_sway
                    squared += product if place == joint.first else 2 * product
        control.input_work -= 0.5 * (shifted @ (control.to_plan @ (control.shaking + control.old_shaking)))
        control.damping_work += control.damping * squared / control.step
        acceleration = _horizontal(plan.acceleration + control.to_plan @ control.shaking)
        control.peak_acceleration = max(control.peak_acceleration, abs(acceleration))
    finish.finish_step(control)
