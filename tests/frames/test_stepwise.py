from dataclasses import replace

import numpy as np
import pytest

from pierlib.errors import InputError
from pierlib.frames import Frame, frame_pushover, start_push
from pierlib.sections import conventional_capacity


def test_elastic_steps_follow_the_pushover_and_leave_their_start_alone(guided):
    frame = guided(hardening=1.0)
    start = start_push(frame, element_length=0.25)
    assert start.to(0.05).force == pytest.approx(frame_pushover(frame, displacement=0.05).force[-1], rel=2e-3)
    assert start.to(-0.01).force == pytest.approx(-0.01 * start.stiffness)
    assert not start.to(0.5).plastic_curvature.any()


def test_a_hinge_keeps_its_plastic_curvature_as_it_unloads(guided, tube):
    start = start_push(guided(law="conventional"), element_length=1)
    far = start.to(0.1).to(0.2)
    back = far.to(0.18)
    assert abs(far.moment[0]) == pytest.approx(conventional_capacity(tube, axial_force=1e6).max_moment, 1e-3)
    assert far.plastic_curvature[0] == back.plastic_curvature[0] != 0
    assert far.force - back.force == pytest.approx(0.02 * start.stiffness)
    assert (far.level[0], far.length[0], far.buried.sum()) == (-0.5, 1, 70)


def test_rigid_piles_keep_their_own_dead_loads(make_pile):
    loads = [1e6, 2e6, 5e5]
    piles = [make_pile(5 * number, dead_load=load) for number, load in enumerate(loads)]
    frame = Frame(piles=piles, deck_rigidity=1e12, law="conventional")
    assert start_push(frame, element_length=1, rigid_piles=True).axial_force == pytest.approx(loads)
    assert start_push(frame, element_length=1).axial_force[1] < 1.3e6


def test_bad_input_is_named(guided):
    with pytest.raises(InputError, match="element_length"):
        start_push(guided(), element_length=0)
    with pytest.raises(InputError, match="rigid_piles"):
        start_push(guided(), element_length=1, rigid_piles=True)
    start = start_push(guided(), element_length=1)
    with pytest.raises(InputError, match="displacement"):
        start.to(np.nan)
    with pytest.raises(InputError, match="fallen"):
        replace(start, fell_over=True).to(0.1)
