"""The plane frame's elimination of a group of piles, with a 2 × 2 matrix for each of its numbers.

A head has six movements: two sways, two turns, one along the pile and a twist.
"""

from typing import Any

import numpy as np

from pierlib.frames.kernel.dispatch import laws_of
from pierlib.frames.kernel.inertia import inertia
from pierlib.frames.kernel.lanes import at, every, gather, helper, in_any, in_lane, total, where
from pierlib.frames.kernel.layout import LANES
from pierlib.frames.kernel.small import inverted, isotropic, one_lane, symmetric, vector, zero_like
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
    control, group, rows = at(arrays.control, 0), at(arrays.groups, number), arrays.rows
    laws, axial, shaking = laws_of(rows), group.axial, group.cosine @ control.shaking
    softest = max(control.softest, control.hardening)
    # What lies below the node in hand: stiffness k, unbalanced force r, and force g for a unit axial force.
    k_ww = k_wt = k_tt = isotropic(shaking, 0.0)
    r_w = r_t = g_w = g_t = zero_like(shaking)
    r_n = error = slope = bending = every(0.0)
    flexibility, least_pivot = group.toe_flexibility, every(1.0)
    shortening = axial * flexibility
    if not control.frozen:
        group.strength_axial = axial

    for index in range(group.toe_row, group.head - 1, -1):
        row = at(rows, index)
        reaction, spring = laws.springs(row, arrays.soils, control.softest, False)
        force = reaction + row.mass * (inertia(control, row) + shaking)
        k_ww += spring + isotropic(force, control.by_sway * row.mass)
        r_w += force
        slope += force @ row.move_sway
        if index == group.head:
            break

        top, length = at(rows, index - 1), row.length
        half, drift, curvature = 0.5 * length, row.sway - top.sway, (row.turn - top.turn) * row.per_length
        own_axial, moment, give, offset, rigidity = laws.respond(
            control, row, arrays.section, curvature, group.strength_axial, softest
        )
        shear = row.shear_stiffness * (drift - half * (row.turn + top.turn))
        lean, excess = axial * row.lean, own_axial - axial
        across, couple = shear - lean * drift, shear * half
        slope += across @ (row.move_sway - top.move_sway) + length * excess * row.move_strain
        slope += (moment - couple) @ row.move_turn - (moment + couple) @ top.move_turn
        bending += moment @ curvature * length
        shortening += row.strain * length

        sway, both = row.shear_stiffness - lean_in_tangent * lean, row.shear_stiffness * half
        bent, sheared = symmetric(rigidity) * row.per_length, isotropic(force, both * half)
        near, far = sheared + bent, sheared - bent
        moment -= offset * excess
        r_w, r_t, g_t = r_w + across, r_t + moment - couple, g_t + offset
        # The node's flexibility f, by way of the sway alone.
        a_wt = k_wt - isotropic(force, both)
        alone, first_pivot = inverted(k_ww + isotropic(force, sway))
        carried = alone @ a_wt
        f_tt, second_pivot = inverted(k_tt + near - a_wt.T @ carried)
        least_pivot = min(least_pivot, min(first_pivot, second_pivot))
        f_wt = -(carried @ f_tt)
        f_ww = symmetric(alone - f_wt @ carried.T)
        w_by_w, t_by_w = f_ww * sway - f_wt * both, f_wt.T * sway - f_tt * both
        w_by_t, t_by_t = f_ww * both - f_wt @ far, f_wt.T * both - f_tt @ far
        free_w, free_t = -(f_ww @ r_w + f_wt @ r_t), -(r_w @ f_wt + f_tt @ r_t)
        w_by_n, t_by_n = -(f_ww @ g_w + f_wt @ g_t), -(g_w @ f_wt + f_tt @ g_t)
        row.sway_by_sway, row.sway_by_turn = w_by_w, w_by_t
        row.turn_by_sway, row.turn_by_turn = t_by_w, t_by_t
        row.free_sway, row.free_turn, row.sway_by_axial, row.turn_by_axial = free_w, free_t, w_by_n, t_by_n
        row.free_strain, row.strain_by_axial = -give * excess, give
        row.strain_by_turn = offset * row.per_length

        error += length * give * excess * excess - r_w @ free_w - r_t @ free_t
        flexibility += length * give - g_w @ w_by_n - g_t @ t_by_n
        r_n += length * give * excess + g_w @ free_w + g_t @ free_t
        k_ww = symmetric(isotropic(force, sway) - sway * w_by_w + both * t_by_w)
        k_wt = isotropic(force, both) - sway * w_by_t + both * t_by_t
        k_tt = symmetric(near - both * w_by_t + far @ t_by_t)
        r_w, r_t = both * free_t - sway * free_w - across, far @ free_t - both * free_w - moment - couple
        g_w, g_t = both * t_by_n - sway * w_by_n, far @ t_by_n - both * w_by_n - offset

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
    control.bending += total(count * abs(bending))
    if in_any(min(least_pivot, flexibility) < 0.0):
        control.definite = 0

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
    """Take Newton's step in a group, once the deck's is known. Say if it is too small to need checking."""
    control, group = at(arrays.control, 0), at(arrays.groups, number)
    head = head_of(arrays, group, 3, at(arrays.joints, len(arrays.joints) - 1).move_sway)
    sway, turn, _, _ = split_head(head)
    strained = swayed = every(0.0)
    axial = group.free_axial + group.axial_by_head @ head
    group.move_axial = axial
    group.axial += axial
    group.slip += group.slip_by_head @ head
    for index in range(group.head, group.toe_row + 1):
        row = at(arrays.rows, index)
        if index > group.head:
            above = turn
            sway, turn = (
                row.free_sway + row.sway_by_axial * axial + row.sway_by_sway @ sway + row.sway_by_turn @ turn,
                row.free_turn + row.turn_by_axial * axial + row.turn_by_sway @ sway + row.turn_by_turn @ turn,
            )
            row.move_strain = (
                row.free_strain + row.strain_by_axial * axial - row.strain_by_turn @ (turn - above)
            )
            row.strain += row.move_strain
            edge = abs(row.move_strain) + 1.4143 * row.radius * row.per_length * abs(turn - above)
            strained = max(strained, edge * row.per_yield_strain)
        row.move_sway, row.move_turn = sway, turn
        row.sway += sway
        row.turn += turn
        swayed = max(swayed, sway @ sway)
    slight = control.trust * control.peak_sway
    return not (in_any(strained > control.trust * control.peak_bent) or in_any(swayed > slight * slight))
