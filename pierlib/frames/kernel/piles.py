"""Newton's equations for a group of piles, eliminated from the toes to the heads and solved on the way back.

An element has one section, at its middle, for its mean curvature and axial strain. The part of its curvature
that varies along it stays elastic, like its shear. So an elastic element is exact, and a yielding one cannot
lock. The axial force is one unknown for the whole pile, and no matrix of the frame is ever formed.
"""

from typing import Any

from pierlib.frames.kernel.dispatch import laws_of
from pierlib.frames.kernel.inertia import inertia
from pierlib.frames.kernel.lanes import at, every, gather, helper, in_any, in_lane, total
from pierlib.frames.kernel.layout import LANES


@helper
def eliminate_piles(arrays: Any, number: int, lean_in_tangent: float) -> None:
    """Find the forces in a group, and add its stiffness and its unbalanced forces to the deck's."""
    control, group, rows = at(arrays.control, 0), at(arrays.groups, number), arrays.rows
    laws, axial, shaking = laws_of(rows), group.axial, control.shaking * group.cosine
    softest = max(control.softest, control.hardening)
    # What lies below the node in hand: stiffness k, unbalanced force r, and force g for a unit axial force.
    k_ww = k_wt = k_tt = r_w = r_t = g_w = g_t = r_n = error = slope = bending = every(0.0)
    flexibility, least_pivot = group.toe_flexibility, every(1.0)
    shortening = axial * flexibility
    if not control.frozen:
        group.strength_axial = axial

    for index in range(group.toe_row, group.head - 1, -1):
        row = at(rows, index)
        reaction, spring = laws.springs(row, arrays.soils, control.softest, False)
        force = reaction + row.mass * (inertia(control, row) + shaking)
        k_ww += spring + control.by_sway * row.mass
        r_w += force
        slope += force * row.move_sway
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
        slope += across * (row.move_sway - top.move_sway) + length * excess * row.move_strain
        slope += (moment - couple) * row.move_turn - (moment + couple) * top.move_turn
        bending += moment * curvature * length
        shortening += row.strain * length

        sway, both = row.shear_stiffness - lean_in_tangent * lean, row.shear_stiffness * half
        near, far = both * half + rigidity * row.per_length, both * half - rigidity * row.per_length
        moment -= offset * excess
        a_ww, a_wt, a_tt = k_ww + sway, k_wt - both, k_tt + near
        r_w, r_t, g_t = r_w + across, r_t + moment - couple, g_t + offset
        pivot = a_ww * a_tt - a_wt * a_wt
        least_pivot = min(least_pivot, min(pivot, a_tt))
        inverse = 1.0 / pivot
        w_by_w, t_by_w = (a_tt * sway + a_wt * both) * inverse, -(a_wt * sway + a_ww * both) * inverse
        w_by_t, t_by_t = (a_tt * both + a_wt * far) * inverse, -(a_wt * both + a_ww * far) * inverse
        free_w, free_t = (a_wt * r_t - a_tt * r_w) * inverse, (a_wt * r_w - a_ww * r_t) * inverse
        w_by_n, t_by_n = (a_wt * g_t - a_tt * g_w) * inverse, (a_wt * g_w - a_ww * g_t) * inverse
        row.sway_by_sway, row.sway_by_turn, row.turn_by_sway, row.turn_by_turn = (
            w_by_w,
            w_by_t,
            t_by_w,
            t_by_t,
        )
        row.free_sway, row.free_turn, row.sway_by_axial, row.turn_by_axial = free_w, free_t, w_by_n, t_by_n
        row.free_strain, row.strain_by_axial = -give * excess, give
        row.strain_by_turn = offset * row.per_length

        error += length * give * excess * excess - r_w * free_w - r_t * free_t
        flexibility += length * give - g_w * w_by_n - g_t * t_by_n
        r_n += length * give * excess + g_w * free_w + g_t * free_t
        k_ww, k_wt = sway - sway * w_by_w + both * t_by_w, both - sway * w_by_t + both * t_by_t
        k_tt = near - both * w_by_t + far * t_by_t
        r_w, r_t = both * free_t - sway * free_w - across, far * free_t - both * free_w - moment - couple
        g_w, g_t = both * t_by_n - sway * w_by_n, far * t_by_n - both * w_by_n - offset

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
    control.bending += total(count * abs(bending))
    if in_any(min(least_pivot, flexibility) < 0.0):
        control.definite = 0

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
    """Take Newton's step in a group, once the deck's is known. Say if it is too small to need checking."""
    control, group = at(arrays.control, 0), at(arrays.groups, number)
    slide, strained, swayed = control.move_slide, every(0.0), every(0.0)
    lift, turn = gather(arrays.joints, group.joint_place, 2), gather(arrays.joints, group.joint_place, 3)
    sway, along = group.cosine * slide + group.sine * lift, group.sine * slide - group.cosine * lift
    axial = group.free_axial + group.axial_by_sway * sway + group.axial_by_turn * turn
    axial += group.axial_by_slide * along
    group.move_axial = axial
    group.axial += axial
    for index in range(group.head, group.toe_row + 1):
        row = at(arrays.rows, index)
        if index > group.head:
            above = turn
            sway, turn = (
                row.free_sway + row.sway_by_axial * axial + row.sway_by_sway * sway + row.sway_by_turn * turn,
                row.free_turn + row.turn_by_axial * axial + row.turn_by_sway * sway + row.turn_by_turn * turn,
            )
            row.move_strain = (
                row.free_strain + row.strain_by_axial * axial - row.strain_by_turn * (turn - above)
            )
            row.strain += row.move_strain
            edge = abs(row.move_strain) + 1.4143 * row.radius * row.per_length * abs(turn - above)
            strained = max(strained, edge * row.per_yield_strain)
        row.move_sway, row.move_turn = sway, turn
        row.sway += sway
        row.turn += turn
        swayed = max(swayed, abs(sway))
    return not (
        in_any(strained > control.trust * control.peak_bent)
        or in_any(swayed > control.trust * control.peak_sway)
    )
