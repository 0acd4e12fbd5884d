"""Seeded random blocks beside space frames in OpenSeesPy, whose mesh, elements and springs are their own."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.block_cases import random_block, random_case, two_components
from benchmarks.block_peer import PeerBlock, SpaceSetting
from benchmarks.frame_cases import random_movement, swaying_ground
from pierlib.frames import GroundMovement, block_batch, block_pushover, block_static
from pierlib.records import Record

pytestmark = pytest.mark.slow

SETTING = SpaceSetting(
    **{"head": 0.34, "hinge": 0.5, "hinge_depth": 10, "long": 1, "long_ones_elastic": True},
    **{"knots": 10, "first_knot": 1e-4, "last_knot": 0.3, "tolerance": 1e-5, "algorithm": ("KrylovNewton",)},
    step=0.005,
)
FINE = replace(SETTING, head=0.17, hinge=0.34, hinge_depth=99, long=0.7, long_ones_elastic=False, step=0.01)


def assert_same(ours, peer):
    """Sway within 2 %, and the rest within 5 %, of the greatest of its kind."""
    assert ours.peak_displacement == pytest.approx(peer.peak_displacement, rel=0.02)
    assert ours.peak_rotation == pytest.approx(peer.peak_rotation, rel=0.02)
    # A small slip is the difference of two larger movements, so it is compared to the millimetre.
    assert ours.peak_slip == pytest.approx(peer.peak_slip, rel=0.05, abs=1e-3)
    names = ("head_curvature", "ground_curvature", "max_axial_force", "min_axial_force")
    pairs = {name: (getattr(ours, name), getattr(peer, name)) for name in names}
    _axial, shear, moment, _torque = peer.head_forces.max(axis=0).T
    moments = [(span.max_moment.max(), span.min_moment.min()) for span in ours.spans]
    pairs |= {
        "head shear": (ours.heads["shear"].shear, shear),
        "head moment": (ours.heads["moment"].moment, moment),
        "beam moments": (np.array(moments), peer.beams[:, :2]),
        "beam shear": ([span.shear for span in ours.spans], peer.beams[:, 2]),
    }
    for name, (found, expected) in pairs.items():
        assert found == pytest.approx(expected, abs=0.05 * np.abs(expected).max()), name


@pytest.mark.parametrize("seed", [5, 6, 8])
def test_pushover(opensees, seed):
    block, direction = random_block(seed, most_bents=2), (1 + seed) % 6
    ours = block_pushover(block, displacement=0.25, direction=direction, at=tuple(block.places[0]))
    peer, force = PeerBlock(opensees, block, FINE).push(0, direction, 0.25, 20)
    assert ours.yields
    assert ours.peak_slip.max() > 0.002
    assert ours.force[-1] == pytest.approx(force, rel=0.01)
    assert_same(ours, peer)
    last, head = peer.head_forces[-1].T, ours.heads["final"]
    for found, expected in zip(
        (head.axial_force, head.shear, head.moment, abs(head.torque)), last, strict=True
    ):
        assert found == pytest.approx(expected, abs=0.03 * np.abs(expected).max())
    assert ours.balance.error < 1e-3


def test_seismic_coefficient(opensees):
    block = random_block(3, most_bents=2)
    ours = block_static(block, seismic_coefficient=(0.15, -0.2))
    peer = PeerBlock(opensees, block, SETTING).load((0.15, -0.2), 10)
    assert ours.final_sway == pytest.approx(peer.final_sway, abs=0.02 * ours.peak_displacement)
    assert_same(ours, peer)


def test_moving_ground(opensees):
    block = random_block(5, most_bents=2)
    slide = random_movement(5, block)
    ours = block_static(block, movement=slide, movement_direction=2)
    assert_same(ours, PeerBlock(opensees, block, FINE).move(slide, 2))


@pytest.mark.parametrize(
    ("seed", "moving", "setting", "bouncing"),
    [
        (0, False, SETTING, False),
        (0, False, replace(SETTING, step=0.0025), True),
        pytest.param(8, False, replace(SETTING, step=0.01), False, marks=pytest.mark.repeat),
        (6, True, FINE, False),
    ],
)
def test_history(opensees, seed, moving, setting, bouncing):
    case = random_case(seed, most_bents=2, law="fibre", vertical_inertia=bouncing)
    record, cross = (Record(own.acceleration[150:300], own.dt) for own in two_components(6.0))
    ground = {"movement": None, "ground_motion": None}
    if moving:
        slide, growth = random_movement(seed, case.block), np.sin(np.linspace(0, np.pi / 2, 150)) ** 2
        ground["movement"] = GroundMovement(
            levels=slide.levels, displacements=slide.displacements, growth=growth
        )
        ground["ground_motion"] = swaying_ground(case.block, record)
    case = replace(case, record=record, cross_record=cross, **ground)
    (ours,) = block_batch([case])
    assert ours.yields
    assert ours.peak_slip.max() > 0.002
    assert_same(ours, PeerBlock(opensees, case.block, setting).shake(case))
