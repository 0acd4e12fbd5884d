"""The piles of a block, joined to its deck.

A head has six movements: two sways, two turns, one along the pile and a twist.
"""

from typing import Any

import numpy as np

from pierlib.frames.kernel.lanes import at, gather, helper, in_lane, total, where
from pierlib.frames.kernel.layout import LANES
from pierlib.frames.kernel.small import one_lane, symmetric, vector
from pierlib.frames.kernel.sweep import sweep_down, sweep_up
from pierlib.frames.kernel.tracing import traced


@traced
def split_head(head: Any) -> Any:
    return head[:2], head[2:4], head[4], head[5]


@traced
def _on_deck(by_deck: Any, k_ww: Any, k_wt: Any, k_tt: Any, g: Any, stiff: Any, twisting: Any, r: Any) -> Any:
    """A head's stiffness and forces, as those of its joint and of the plan."""
    bending, pressed, twist = by_deck[:4], g[:5] @ by_deck[:5], by_deck[5]
    k = bending.T @ (np.block([[k_ww, k_wt], [k_wt.T, k_tt]]) @ bending)
    k, r = k + np.outer(pressed * stiff, pressed) + np.outer(twist * twisting, twist), r @ by_deck
    return k[:3, :3], k[:3, 3:], k[3:, 3:], r[:3], r[3:]


@helper
def head_of(arrays: Any, group: Any, shift: int, plan: Any) -> Any:
    """The heads' movements, from the joints' `sway` if `shift` is 0 and from their `move_sway` if it is 3."""
    joints, places = arrays.joints, group.joint_place
    lift, slope = gather(joints, places, shift), gather(joints, places, shift + 1)
    return group.by_deck @ vector(lift, slope, gather(joints, places, shift + 2), plan)


@helper
def _slip(group: Any, trial: Any, flexibility: Any) -> Any:
    """How far a pile sinks in this step to shed a `trial` force, and 1 if it is still sliding.

    A pile that has been pulled up has only its skin friction, until the toe bears again.
    """
    opening, friction = group.most_slip - group.old_slip, min(group.pullout, group.bearing)
    closing = min(max(trial - friction, 0.0) * flexibility, opening)
    slip = min(trial + group.pullout, 0.0) * flexibility + max(closing, (trial - group.bearing) * flexibility)
    return slip, where(min(abs(slip), abs(slip - opening)) > 0.0, 1.0, 0.0)


@helper
def eliminate_piles(arrays: Any, number: int, lean_in_tangent: float) -> None:
    """Find the forces in a group, and add its stiffness and its unbalanced forces to the deck's."""
    control, group = at(arrays.control, 0), at(arrays.groups, number)
    bending, (r_n, flexibility, shortening), (error, slope) = sweep_up(arrays, group, lean_in_tangent)
    (k_ww, k_wt, k_tt, r_w, r_t, g_w, g_t), axial = bending, group.axial

    plan = at(arrays.joints, len(arrays.joints) - 1)
    _, _, along, twist = split_head(head_of(arrays, group, 0, plan.sway))
    _, _, moved, twisted = split_head(head_of(arrays, group, 3, plan.move_sway))
    # The pile and its toe yield as one spring, whose elastic range is wide however stiff the toe is.
    gap, stiff = shortening - along + group.toe + group.old_slip, 1.0 / flexibility
    slip, slides = _slip(group, axial + (r_n - gap) * stiff, flexibility)
    gap, lost = gap + slip, slides * (1.0 - control.softest)
    free, tangent, g = (r_n - gap) * stiff, stiff * (1.0 - lost), vector(g_w, g_t, 1.0, 0.0)
    group.slip, group.slip_by_head = group.old_slip + slip, g * lost
    group.free_axial, group.axial_by_head = free, g * tangent
    count, torque = group.count, group.twisting * twist
    control.error += total(count * (error + 2.0 * gap * gap * stiff - free * free * flexibility))
    control.slope += total(count * (slope + (axial - gap * stiff) * moved + torque * twisted))

    forces = vector(r_w, r_t, axial, torque) + g * free
    k_joint, k_both, k_plan, r_joint, r_plan = _on_deck(
        group.by_deck, k_ww, k_wt, k_tt, g, tangent, group.twisting, forces
    )
    for lane in range(LANES):
        if in_lane(count, lane):
            joint = at(arrays.joints, int(in_lane(group.joint, lane)))
            at(arrays.couplings, joint.first).k += one_lane(symmetric(k_joint), lane)
            at(arrays.couplings, joint.last).k += one_lane(k_both, lane)
            at(arrays.couplings, plan.first).k += one_lane(symmetric(k_plan), lane)
            joint.r += one_lane(r_joint, lane)
            plan.r += one_lane(r_plan, lane)


@helper
def move_piles(arrays: Any, number: int) -> bool:
    """Take Newton's step in a group, once the deck's is known."""
    group = at(arrays.groups, number)
    head = head_of(arrays, group, 3, at(arrays.joints, len(arrays.joints) - 1).move_sway)
    sway, turn, _, _ = split_head(head)
    group.slip += group.slip_by_head @ head
    return sweep_down(arrays, group, sway, turn, group.free_axial + group.axial_by_head @ head)
