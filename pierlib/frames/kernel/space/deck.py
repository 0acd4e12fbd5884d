"""Newton's equations for the deck: a sparse matrix of 3 × 3 couplings between joints, with the plan last.

At each joint, r is the unbalanced force, and a the load from a unit of the push.
"""

from typing import Any

import numpy as np

from pierlib.frames.kernel.inertia import inertia
from pierlib.frames.kernel.lanes import at, helper
from pierlib.frames.kernel.layout import PUSHING
from pierlib.frames.kernel.small import inverted, outer, vector, zero_like
from pierlib.frames.kernel.tracing import traced


@traced
def _trace(matrix: Any) -> Any:
    return np.trace(matrix)


@helper
def _measure(arrays: Any) -> None:
    """In a push, `sway` is what the force works on. Otherwise it is how far the deck has moved or sunk."""
    control, pushed, sunk = at(arrays.control, 0), 0.0, 0.0
    for index in range(len(arrays.joints)):
        joint = at(arrays.joints, index)
        pushed += joint.pushed @ joint.sway
        sunk = max(sunk, abs((joint.sway - joint.rest) @ vector(1.0, 0.0, 0.0)))
    plan = at(arrays.joints, len(arrays.joints) - 1)
    control.sway = pushed if control.mode == PUSHING else max(abs(plan.sway - plan.rest), sunk)


@helper
def set_inertia(arrays: Any) -> None:
    """The force of inertia and damping on a unit mass in each freedom, with the record's."""
    control = at(arrays.control, 0)
    for index in range(len(arrays.joints)):
        joint = at(arrays.joints, index)
        joint.inertia = inertia(control, joint)
    at(arrays.joints, len(arrays.joints) - 1).inertia += control.to_plan @ control.shaking


@helper
def load_deck(arrays: Any) -> None:
    """Start the equations with the beams, the masses and the loads."""
    control, joints = at(arrays.control, 0), arrays.joints
    _measure(arrays)
    set_inertia(arrays)
    if control.mode != PUSHING:
        control.force = control.push
    control.definite, control.error, control.bending, slope = 1, 0.0, 0.0, 0.0
    for index in range(len(joints)):
        joint = at(joints, index)
        joint.r = -(control.dead * joint.dead + control.live * joint.live + control.force * joint.pushed)
        joint.a = joint.pushed
    for index in range(len(joints)):
        joint = at(joints, index)
        r = joint.r
        for place in range(joint.first, joint.last + 1):
            coupling = at(arrays.couplings, place)
            if coupling.is_fill:
                coupling.k = zero_like(coupling.k)
                continue
            other, stiffness, mass = at(joints, coupling.other), coupling.stiffness, coupling.mass
            coupling.k = stiffness + control.by_sway * mass
            r += stiffness @ other.sway + mass @ other.inertia
            if place > joint.first:
                other.r += joint.sway @ stiffness + joint.inertia @ mass
        joint.r = r
        slope += r @ joint.move_sway
    control.slope = slope


@helper
def eliminate_deck(arrays: Any) -> Any:
    """Newton's step for the plan and the push. It completes `control.error`, twice the energy to gain."""
    control, joints, couplings = at(arrays.control, 0), arrays.joints, arrays.couplings
    rr = ra = aa = 0.0
    for index in range(len(joints) - 1):
        joint = at(joints, index)
        flexibility, pivot = inverted(at(couplings, joint.first).k)
        if pivot <= 0:
            control.definite = 0
        r, a = flexibility @ joint.r, flexibility @ joint.a
        rr, ra, aa = rr + joint.r @ r, ra + joint.r @ a, aa + joint.a @ a
        joint.r, joint.a = r, a
        for place in range(joint.first + 1, joint.last + 1):
            coupling = at(couplings, place)
            other, carried = at(joints, coupling.other), flexibility @ coupling.k
            other.r -= r @ coupling.k
            other.a -= a @ coupling.k
            target = other.first
            for later in range(place, joint.last + 1):
                while at(couplings, target).other != at(couplings, later).other:
                    target += 1
                at(couplings, target).k -= carried.T @ at(couplings, later).k
            coupling.k = carried

    plan = at(joints, len(joints) - 1)
    stiffness, lever = at(couplings, plan.first).k, plan.a
    control.plan_stiffness = stiffness
    # A push holds the deck along its lever. A spring there changes no answer, and tests the rest.
    spring = wanted = force = 0.0
    if control.mode == PUSHING:
        spring, wanted = 1 / (aa + 1e-4 / abs(_trace(stiffness))), control.push - control.sway + ra
    flexibility, pivot = inverted(stiffness + spring * outer(lever, lever))
    if pivot <= 0:
        control.definite = 0
    slide = flexibility @ (spring * wanted * lever - plan.r)
    if control.mode == PUSHING:
        by_force = flexibility @ lever * (1 - spring * aa)
        force = (wanted - lever @ slide) / (lever @ by_force + aa)
        slide += by_force * force
    control.stiffness = 1 / _trace(flexibility)
    control.error = abs(control.error + rr - plan.r @ slide - ra * force)
    return slide, force


@helper
def move_deck(arrays: Any, slide: Any, force: float) -> None:
    control, joints = at(arrays.control, 0), arrays.joints
    control.move_force = force
    control.force += force
    for index in range(len(joints) - 1, -1, -1):
        joint = at(joints, index)
        move = slide if index == len(joints) - 1 else joint.a * force - joint.r
        for place in range(joint.first + 1, joint.last + 1):
            coupling = at(arrays.couplings, place)
            move -= coupling.k @ at(joints, coupling.other).move_sway
        joint.move_sway = move
        joint.sway += move
    _measure(arrays)
