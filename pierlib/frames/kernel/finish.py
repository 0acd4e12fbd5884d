"""What follows a step that has converged: the memory of the materials, the work done, and the envelopes."""

from typing import Any

from pierlib.frames.kernel.dispatch import laws_of
from pierlib.frames.kernel.inertia import remember_motion
from pierlib.frames.kernel.lanes import at, every, helper, in_any, total, where
from pierlib.frames.kernel.layout import LANES, SHAKING
from pierlib.frames.kernel.small import dot, longer, times, zero_like


@helper
def elastic_forces(row: Any, curvature: Any, hardening: float) -> Any:
    """Axial force and moment, if nothing yields beyond what the section remembers."""
    axial = row.axial_rigidity * (row.strain - (1.0 - hardening) * row.set_strain)
    return axial, row.rigidity * (curvature - (1.0 - hardening) * row.set_curvature)


@helper
def _crossing(control: Any, known: Any, before: Any, now: Any) -> Any:
    """The time at which a ratio first passed 1, in the lanes where it just has."""
    time = control.time - control.step * (now - 1.0) / max(now - before, 1e-300)
    return where(before < 1.0, where(now < 1.0, known, time), known)


@helper
def _follow_peaks(arrays: Any, index: int, axial: Any, usage: Any) -> Any:
    """Returns the element's moment over its yield moment."""
    control, row = at(arrays.control, 0), at(arrays.rows, index)
    curvature = zero_like(row.turn)
    for place in range(row.metre_rows):
        curvature += (
            at(arrays.weights, row.metre_weights + place).value * at(arrays.rows, row.metre_top + place).turn
        )
    moment = longer(row.moment, row.shear, 0.5 * row.length)
    bent = moment * row.per_yield_moment
    share = abs(curvature) / laws_of(arrays.rows).limit(control, row, axial)
    stress = abs(axial) * row.per_squash + bent
    if control.yields_by_stress:
        usage = stress
    stress += max(axial, 0.0) * row.per_buckling
    row.curvature, row.peak_moment = curvature, max(row.peak_moment, moment)
    row.peak_curvature = max(row.peak_curvature, abs(curvature))
    if in_any(max(max(stress - row.peak_stress, share - row.peak_share), usage - row.peak_usage) > 0.0):
        row.yield_time = _crossing(control, row.yield_time, row.peak_usage, usage)
        row.limit_time = _crossing(control, row.limit_time, row.peak_share, share)
        row.stress_time = where(stress > row.peak_stress, control.time, row.stress_time)
        row.stress_axial = where(stress > row.peak_stress, axial, row.stress_axial)
        row.stress_moment = where(stress > row.peak_stress, moment, row.stress_moment)
        row.share_curvature = where(share > row.peak_share, abs(curvature), row.share_curvature)
        row.share_time = where(share > row.peak_share, control.time, row.share_time)
        row.share_axial = where(share > row.peak_share, axial, row.share_axial)
        row.peak_stress, row.peak_share = max(row.peak_stress, stress), max(row.peak_share, share)
        row.peak_usage = max(row.peak_usage, usage)
    return bent


@helper
def finish_piles(arrays: Any, number: int) -> None:
    control, group, rows = at(arrays.control, 0), at(arrays.groups, number), arrays.rows
    laws, axial = laws_of(rows), group.axial

    # Each work is twice the trapezoidal rule's.
    shifted = zero_like(at(rows, group.head).sway)
    squared = steel = soil = lean = bent = every(0.0)
    dragged = (axial + group.old_axial) * (group.toe - group.old_toe)
    for index in range(group.head, group.toe_row + 1):
        row = at(rows, index)
        sway, ground = row.sway - row.old_sway, row.ground - row.old_ground
        reaction, _ = laws.springs(row, arrays.soils, 0.0, True)
        soil += dot(reaction + row.reaction, sway - ground)
        dragged += dot(reaction + row.reaction, ground)
        shifted += row.mass * sway
        squared += dot(row.mass * sway, sway)
        remember_motion(control, row)
        row.reaction, row.old_ground = reaction, row.ground
        # The step just taken is the guess for the next.
        row.move_sway, row.move_turn, row.move_strain = (
            sway,
            row.turn - row.old_turn,
            row.strain - row.old_strain,
        )
        row.old_sway, row.old_turn, row.old_strain = row.sway, row.turn, row.strain
        if index == group.head:
            continue

        top = at(rows, index - 1)
        curvature, drift = (row.turn - top.turn) * row.per_length, row.sway - top.sway
        usage = laws.remember(control, row, arrays.section, curvature)
        own_axial, moment = elastic_forces(row, curvature, control.hardening)
        leaning = axial * row.lean * drift
        steel += dot(moment + row.moment, row.move_turn - top.move_turn)
        steel += (own_axial + row.axial) * row.move_strain * row.length
        lean -= dot(leaning + row.leaning, sway - top.move_sway)
        row.axial, row.moment, row.leaning = own_axial, moment, leaning
        row.shear = row.shear_stiffness * (drift - 0.5 * row.length * (row.turn + top.turn))
        bent = max(bent, _follow_peaks(arrays, index, axial, usage))

    half, shaking = 0.5 * group.count, control.shaking + control.old_shaking
    control.input_work -= total(half * (dot(times(group.cosine, shaking), shifted) + dragged))
    control.damping_work += control.damping * total(group.count * squared) / control.step
    control.steel_work += total(half * steel)
    control.soil_work += total(half * soil)
    control.lean_work += total(half * lean)
    control.peak_bent = max(control.peak_bent, min(total(bent) / LANES, 1.0))
    group.move_axial, group.old_axial, group.old_toe = axial - group.old_axial, axial, group.toe
    group.most_axial, group.least_axial = max(group.most_axial, axial), min(group.least_axial, axial)


@helper
def finish_deck(arrays: Any) -> None:
    control = at(arrays.control, 0)
    for index in range(len(arrays.joints)):
        joint = at(arrays.joints, index)
        joint.move_lift, joint.move_turn = joint.lift - joint.old_lift, joint.turn - joint.old_turn
        joint.old_lift, joint.old_turn = joint.lift, joint.turn
    if control.mode == SHAKING:
        sway = control.sway - control.old_sway
        remember_motion(control, control)
        control.input_work -= 0.5 * control.mass * (control.shaking + control.old_shaking) * sway
        control.damping_work += control.damping * control.mass * sway * sway / control.step
        control.peak_acceleration = max(
            control.peak_acceleration, abs(control.acceleration + control.shaking)
        )
    control.move_slide, control.old_slide = control.slide - control.old_slide, control.slide
    finish_step(control)


@helper
def finish_step(control: Any) -> None:
    control.move_force = control.force - control.old_force
    control.old_sway, control.old_force = control.sway, control.force
    control.old_shaking, control.last_step = control.shaking, control.step
    control.peak_sway = max(control.peak_sway, abs(control.sway - control.origin))
    control.peak_bending = max(control.peak_bending, control.bending)
    control.old_stiffness = control.stiffness
    if not control.steps:
        control.first_stiffness = control.stiffness
    control.steps += 1
