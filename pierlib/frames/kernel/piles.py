"""The piles of a plane frame, joined to its deck."""

from typing import Any

from pierlib.frames.kernel.lanes import at, gather, helper, in_lane, total
from pierlib.frames.kernel.layout import LANES
from pierlib.frames.kernel.sweep import sweep_down, sweep_up


@helper
def eliminate_piles(arrays: Any, number: int, lean_in_tangent: float) -> None:
    """Find the forces in a group, and add its stiffness and its unbalanced forces to the deck's."""
    control, group = at(arrays.control, 0), at(arrays.groups, number)
    bending, (r_n, flexibility, shortening), (error, slope) = sweep_up(arrays, group, lean_in_tangent)
    (k_ww, k_wt, k_tt, r_w, r_t, g_w, g_t), axial = bending, group.axial

    # The head moves along the pile by the `slide` of the deck and the lift of its joint.
    sine, cosine, count = group.sine, group.cosine, group.count
    along = sine * control.slide - cosine * gather(arrays.joints, group.joint_place, 0)
    moved = sine * control.move_slide - cosine * gather(arrays.joints, group.joint_place, 2)
    gap, stiff = shortening - along + group.toe, 1.0 / flexibility
    free = (r_n - gap) * stiff
    group.free_axial, group.axial_by_slide = free, stiff
    group.axial_by_sway, group.axial_by_turn = g_w * stiff, g_t * stiff
    control.error += total(count * (error + gap * gap * stiff - free * free * flexibility))
    control.slope += total(count * (slope + axial * moved))

    g_u, g_v, pressed = g_w * cosine + sine, g_w * sine - cosine, axial + free
    r_w, r_t = r_w + g_w * free, r_t + g_t * free
    control.k_slide += total(count * (k_ww * cosine * cosine + g_u * g_u * stiff))
    control.r_slide += total(count * (r_w * cosine + pressed * sine))
    k_lift, k_turn = count * (k_ww * sine * sine + g_v * g_v * stiff), count * (k_tt + g_t * g_t * stiff)
    k_both = count * (k_wt * sine + g_v * g_t * stiff)
    c_lift = count * (k_ww * sine * cosine + g_u * g_v * stiff)
    c_turn = count * (k_wt * cosine + g_u * g_t * stiff)
    r_lift, r_turn = count * (r_w * sine - pressed * cosine), count * r_t
    for lane in range(LANES):
        joint = at(arrays.joints, int(in_lane(group.joint, lane)))
        joint.k_lift += in_lane(k_lift, lane)
        joint.k_both += in_lane(k_both, lane)
        joint.k_turn += in_lane(k_turn, lane)
        joint.c_lift += in_lane(c_lift, lane)
        joint.c_turn += in_lane(c_turn, lane)
        joint.r_lift += in_lane(r_lift, lane)
        joint.r_turn += in_lane(r_turn, lane)


@helper
def move_piles(arrays: Any, number: int) -> bool:
    """Take Newton's step in a group, once the deck's is known."""
    group, slide = at(arrays.groups, number), at(arrays.control, 0).move_slide
    lift, turn = gather(arrays.joints, group.joint_place, 2), gather(arrays.joints, group.joint_place, 3)
    sway, along = group.cosine * slide + group.sine * lift, group.sine * slide - group.cosine * lift
    axial = group.free_axial + group.axial_by_sway * sway + group.axial_by_turn * turn
    return sweep_down(arrays, group, sway, turn, axial + group.axial_by_slide * along)
