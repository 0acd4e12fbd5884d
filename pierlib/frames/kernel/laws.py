"""The steel's and the soil's forces in a trial state, and their memory of a finished step.

Steel is an elastic part, of the share `hardening`, beside one that is perfectly plastic. That is kinematic
hardening. A PHRI spring is a set of sliders side by side (Iwan's model), which obeys Masing's rule.
"""

import math
from typing import Any

from pierlib.frames.kernel.lanes import at, every, helper, in_any, where
from pierlib.frames.kernel.layout import CONVENTIONAL, LEAST_SHARE


@helper
def may_yield(row: Any, curvature: Any) -> bool:
    change = abs(row.strain - row.safe_strain) + 1.4143 * row.radius * abs(curvature - row.safe_curvature)
    return in_any(change > row.safe_margin)


@helper
def elastic_forces(row: Any, curvature: Any, hardening: float) -> Any:
    """Axial force and moment, if nothing yields beyond what the section remembers."""
    axial = row.axial_rigidity * (row.strain - (1.0 - hardening) * row.set_strain)
    return axial, row.rigidity * (curvature - (1.0 - hardening) * row.set_curvature)


@helper
def fibre_section(arrays: Any, index: int, curvature: Any, hardening: float, softest: float) -> Any:
    """Axial force, moment, axial flexibility, moment for a unit axial force, and bending stiffness."""
    row = at(arrays.rows, index)
    strain, plastic = row.strain, 1.0 - hardening
    if not may_yield(row, curvature):
        axial, moment = elastic_forces(row, curvature, hardening)
        return axial, moment, row.per_axial_rigidity, every(0.0), row.rigidity

    count, bend, reach = len(arrays.offsets), curvature * row.radius, row.yield_strain
    force = lever = area = first = second = every(0.0)
    for fibre in range(count):
        offset = arrays.offsets[fibre]
        trial = strain + offset * bend - at(arrays.fibres, index * count + fibre).value
        held = min(max(trial, -reach), reach)
        slope = where(abs(trial) < reach, 1.0, softest)
        force += held
        lever += offset * held
        area += slope
        first += offset * slope
        second += offset * offset * slope
    share, per_area = 1.0 / count, 1.0 / area
    axial = row.axial_rigidity * (hardening * strain + plastic * share * force)
    moment = row.axial_rigidity * row.radius * (hardening * bend + plastic * share * lever)
    bending = row.rigidity * share * (second - first * first * per_area)
    return axial, moment, row.per_axial_rigidity * count * per_area, row.radius * first * per_area, bending


@helper
def remember_fibres(arrays: Any, index: int, curvature: Any) -> None:
    """Also notes how far the section can move before any fibre needs to be looked at again."""
    row = at(arrays.rows, index)
    count, bend, reach = len(arrays.offsets), curvature * row.radius, row.yield_strain
    mean = lever = worst = every(0.0)
    for fibre in range(count):
        offset, store = arrays.offsets[fibre], at(arrays.fibres, index * count + fibre)
        strain = row.strain + offset * bend
        plastic = min(max(store.value, strain - reach), strain + reach)
        store.value = plastic
        mean += plastic
        lever += offset * plastic
        worst = max(worst, abs(strain - plastic))
    row.set_strain, row.set_curvature = mean * (1.0 / count), lever / (count * row.radius)
    row.safe_strain, row.safe_curvature, row.safe_margin = row.strain, curvature, reach - worst


@helper
def _cosine_law(row: Any, axial: Any) -> Any:
    """Mp0 cos(πN/2Ny) / EI, by a series that is exact to 5e-7."""
    angle = math.pi / 2 * min(abs(axial) * row.per_squash, 1.0)
    square = angle * angle
    series = 1 / 24 + square * (-1 / 720 + square * (1 / 40320 - square * (1 / 3628800)))
    return row.plastic_curvature * max(1.0 + square * (-0.5 + square * series), LEAST_SHARE)


@helper
def bilinear_section(row: Any, law: int, curvature: Any, axial: Any, hardening: float, softest: float) -> Any:
    """Moment and bending stiffness. `row.corner` becomes the elastic curvature at the plateau."""
    trial = curvature - row.set_curvature
    if law == CONVENTIONAL:
        corner = _cosine_law(row, axial)
    else:
        ratio = abs(axial) * row.per_squash / where(axial < 0.0, 1.0, row.reduction)
        exponent, full = where(axial < 0.0, 1.9, row.exponent), row.reduction * row.plastic_curvature
        # A bound from below saves the power in most elements.
        corner = full * max(min(exponent, 1.0) * (1.0 - ratio), LEAST_SHARE)
        if in_any(abs(trial) > 0.9 * corner):
            corner = full * max(1.0 - ratio**exponent, LEAST_SHARE)
    row.corner = corner
    moment = row.rigidity * (hardening * curvature + (1.0 - hardening) * min(max(trial, -corner), corner))
    return moment, row.rigidity * where(abs(trial) < corner, 1.0, softest)


@helper
def limit_curvature(row: Any, law: int, axial: Any) -> Any:
    if law == CONVENTIONAL:
        return _cosine_law(row, axial)
    ratio = axial * row.per_squash
    spare = where(axial < 0.0, 1.0 - row.in_tension * ratio, row.reduction - ratio)
    return row.ductile_curvature * max(spare, LEAST_SHARE)


@helper
def soil_springs(arrays: Any, index: int, softest: float, remember: bool) -> Any:
    """The force and stiffness of the springs at a node."""
    row, knots = at(arrays.rows, index), arrays.knots
    stretch, before = row.sway - row.ground, row.old_sway - row.old_ground
    force = stiffness = every(0.0)
    if row.has_phri:
        # The sliders that have never slipped act as one spring. The last never does.
        first, slipped = index * len(knots), row.slipped
        while slipped < len(knots) - 1 and in_any(abs(stretch) > knots[slipped, 0]):
            at(arrays.sliders, first + slipped).value = before
            slipped += 1
        for slider in range(slipped):
            reach, spring, store = knots[slider, 0], knots[slider, 1], at(arrays.sliders, first + slider)
            trial = store.value + (stretch - before)
            held = min(max(trial, -reach), reach)
            force += spring * held
            stiffness += where(abs(trial) < reach, spring, 0.0)
            if remember:
                store.value = held
        if remember:
            row.slipped = slipped
        force, stiffness = (
            row.phri * (force + knots[slipped, 2] * stretch),
            row.phri * (stiffness + knots[slipped, 2]),
        )
    if row.has_linear:
        upper, lower = row.upper_stretch + (stretch - before), row.lower_stretch + (stretch - before)
        stiffness += row.upper_spring * where(abs(upper) < row.upper_reach, 1.0, softest)
        stiffness += row.lower_spring * where(abs(lower) < row.lower_reach, 1.0, softest)
        upper = min(max(upper, -row.upper_reach), row.upper_reach)
        lower = min(max(lower, -row.lower_reach), row.lower_reach)
        force += row.upper_spring * upper + row.lower_spring * lower
        if remember:
            row.upper_stretch, row.lower_stretch = upper, lower
    return force, stiffness
