"""Newton's equations for a group of piles, eliminated from the toes to the heads and solved on the way back.

An element has one section, at its middle, for its mean curvature and axial strain. The part of its curvature
that varies along it stays elastic, like its shear. So an elastic element is exact, and a yielding one cannot
lock. The axial force is one unknown for the whole pile, and no matrix of the frame is ever formed.

In a block a sway, a turn and a force are pairs, and each stiffness is a 2 × 2 matrix.
"""

from typing import Any

from pierlib.frames.kernel.dispatch import laws_of
from pierlib.frames.kernel.inertia import inertia
from pierlib.frames.kernel.lanes import at, every, helper, in_any, total
from pierlib.frames.kernel.small import dot, inverted_node, isotropic, symmetric, times, transposed, zero_like


@helper
def sweep_up(arrays: Any, group: Any, lean_in_tangent: float) -> Any:
    """What the piles are to their heads: in bending, along their axes, and as sums for the line search."""
    control, rows = at(arrays.control, 0), arrays.rows
    laws, axial, shaking = laws_of(rows), group.axial, times(group.cosine, control.shaking)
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
        slope += dot(force, row.move_sway)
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
        slope += dot(across, row.move_sway - top.move_sway) + length * excess * row.move_strain
        slope += dot(moment - couple, row.move_turn) - dot(moment + couple, top.move_turn)
        bending += dot(moment, curvature) * length
        shortening += row.strain * length

        sway, both = row.shear_stiffness - lean_in_tangent * lean, row.shear_stiffness * half
        bent, sheared = symmetric(rigidity) * row.per_length, isotropic(force, both * half)
        near, far = sheared + bent, sheared - bent
        moment -= offset * excess
        r_w, r_t, g_t = r_w + across, r_t + moment - couple, g_t + offset
        f_ww, f_wt, f_tt, pivot = inverted_node(
            k_ww + isotropic(force, sway), k_wt - isotropic(force, both), k_tt + near
        )
        least_pivot, f_tw = min(least_pivot, pivot), transposed(f_wt)
        w_by_w, t_by_w = f_ww * sway - f_wt * both, f_tw * sway - f_tt * both
        w_by_t, t_by_t = f_ww * both - times(f_wt, far), f_tw * both - times(f_tt, far)
        free_w, free_t = -(times(f_ww, r_w) + times(f_wt, r_t)), -(times(f_tw, r_w) + times(f_tt, r_t))
        w_by_n, t_by_n = -(times(f_ww, g_w) + times(f_wt, g_t)), -(times(f_tw, g_w) + times(f_tt, g_t))
        row.sway_by_sway, row.sway_by_turn = w_by_w, w_by_t
        row.turn_by_sway, row.turn_by_turn = t_by_w, t_by_t
        row.free_sway, row.free_turn, row.sway_by_axial, row.turn_by_axial = free_w, free_t, w_by_n, t_by_n
        row.free_strain, row.strain_by_axial = -give * excess, give
        row.strain_by_turn = offset * row.per_length

        error += length * give * excess * excess - dot(r_w, free_w) - dot(r_t, free_t)
        flexibility += length * give - dot(g_w, w_by_n) - dot(g_t, t_by_n)
        r_n += length * give * excess + dot(g_w, free_w) + dot(g_t, free_t)
        k_ww = symmetric(isotropic(force, sway) - sway * w_by_w + both * t_by_w)
        k_wt = isotropic(force, both) - sway * w_by_t + both * t_by_t
        k_tt = symmetric(near - both * w_by_t + times(far, t_by_t))
        r_w, r_t = (
            both * free_t - sway * free_w - across,
            times(far, free_t) - both * free_w - moment - couple,
        )
        g_w, g_t = both * t_by_n - sway * w_by_n, times(far, t_by_n) - both * w_by_n - offset

    control.bending += total(group.count * abs(bending))
    if in_any(min(least_pivot, flexibility) < 0.0):
        control.definite = 0
    return (k_ww, k_wt, k_tt, r_w, r_t, g_w, g_t), (r_n, flexibility, shortening), (error, slope)


@helper
def sweep_down(arrays: Any, group: Any, sway: Any, turn: Any, axial: Any) -> bool:
    """Take Newton's step in a group, from that of its heads. Say if it is too small to need checking."""
    control, strained, swayed = at(arrays.control, 0), every(0.0), every(0.0)
    group.move_axial = axial
    group.axial += axial
    for index in range(group.head, group.toe_row + 1):
        row = at(arrays.rows, index)
        if index > group.head:
            free_w, free_t = (
                row.free_sway + row.sway_by_axial * axial,
                row.free_turn + row.turn_by_axial * axial,
            )
            above = turn
            sway, turn = (
                free_w + times(row.sway_by_sway, sway) + times(row.sway_by_turn, turn),
                free_t + times(row.turn_by_sway, sway) + times(row.turn_by_turn, turn),
            )
            row.move_strain = (
                row.free_strain + row.strain_by_axial * axial - dot(row.strain_by_turn, turn - above)
            )
            row.strain += row.move_strain
            edge = abs(row.move_strain) + 1.4143 * row.radius * row.per_length * abs(turn - above)
            strained = max(strained, edge * row.per_yield_strain)
        row.move_sway, row.move_turn = sway, turn
        row.sway += sway
        row.turn += turn
        swayed = max(swayed, dot(sway, sway))
    slight = control.trust * control.peak_sway
    return not (in_any(strained > control.trust * control.peak_bent) or in_any(swayed > slight * slight))
