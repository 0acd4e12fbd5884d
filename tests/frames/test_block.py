"""The block beside the plane frame, itself turned, and closed forms."""

import math
from dataclasses import dataclass, replace

import numpy as np
import pytest

from benchmarks.block_cases import of_bents, placed, random_block, random_case, twenty_piles, two_components
from benchmarks.frame_cases import random_frame, random_movement, swaying_ground
from pierlib.errors import InputError
from pierlib.frames import (
    Beam,
    Block,
    BlockLoad,
    GroundMotion,
    GroundMovement,
    Layer,
    LinearSoil,
    block_batch,
    block_history,
    block_modes,
    block_pushover,
    block_static,
    frame_history,
    frame_modes,
    frame_pushover,
    grid_beams,
    move_ground,
)
from pierlib.frames.block import history
from pierlib.records import Record
from pierlib.records.bundled import bundled_record
from pierlib.units import G

pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")

PEAKS = ("head_curvature", "ground_curvature", "head_share", "max_axial_force", "min_axial_force")
RECORD = Record(bundled_record("el-centro-1940-180").scaled(6.0).acceleration[120:420], 0.01)


def assert_same(found, expected, names=PEAKS, *, rel, copies=1):
    for name in names:
        values = np.tile(getattr(expected, name), copies)
        assert getattr(found, name) == pytest.approx(values, abs=rel * np.abs(values).max()), name


def turned(block, angle):
    """Its loads must be at points."""

    def moved(x, y):
        place = complex(x, y) * np.exp(1j * angle) + 100 - 40j
        return place.real, place.imag

    def at(x, y):
        return dict(zip("xy", moved(x, y), strict=True))

    return replace(
        block,
        piles=[
            replace(pile, **at(pile.x, pile.y), batter_direction=(pile.batter_direction + angle) % math.tau)
            for pile in block.piles
        ],
        beams=[replace(beam, start=moved(*beam.start), end=moved(*beam.end)) for beam in block.beams],
        loads=[replace(load, **at(*load.middle)) for load in block.loads],
    )


@pytest.fixture
def square(make_pile):
    """Four elastic piles, 6 m apart, without P-Δ."""

    def make(*, pile=None, **changes):
        piles = [placed(make_pile(x), y=y, **pile or {}) for x in (0.0, 6.0) for y in (0.0, 6.0)]
        usual = {"beams": grid_beams(piles, rigidity_x=2e9, rigidity_y=2e9), "hardening": 1, "p_delta": False}
        return Block(piles=piles, **usual | {"pile_mass": False} | changes)

    return make


@pytest.mark.parametrize(("seed", "law"), [(1, "fibre"), (2, "ohya"), (3, "conventional")])
def test_like_bents_give_the_plane_frames_statics(seed, law):
    frame = random_frame(seed, law=law)
    block, slide = of_bents(frame, 2), random_movement(seed, frame)
    ours, plane = block_pushover(block, displacement=0.15), frame_pushover(frame, displacement=0.15)
    assert plane.yields
    assert ours.force == pytest.approx(2 * plane.force, rel=1e-4, abs=1)
    assert_same(ours, plane, rel=1e-3, copies=2)
    twice = np.tile(slide.displacements, (2, 1))
    ours = block_static(block, movement=GroundMovement(levels=slide.levels, displacements=twice))
    plane = move_ground(frame, levels=slide.levels, displacements=slide.displacements)
    assert ours.final_shift == pytest.approx([plane.deck_displacement, 0], abs=1e-5)
    assert_same(ours, plane, rel=1e-3, copies=2)
    modes = block_modes(block)
    assert modes.period(0) == pytest.approx(frame_modes(frame).periods[0], rel=1e-3)


@pytest.mark.parametrize(("seed", "law", "sways"), [(2, "fibre", False), (5, "ohya", True)])
def test_like_bents_give_the_plane_frames_history(seed, law, sways):
    frame = random_frame(seed, law=law)
    given = {"mass_damping": 0.2, "ground_motion": swaying_ground(frame, RECORD) if sways else None}
    ours, plane = block_history(of_bents(frame, 2), RECORD, **given), frame_history(frame, RECORD, **given)
    assert plane.yields
    assert ours.shift[:, 0] == pytest.approx(plane.displacement, abs=3e-3 * plane.peak_displacement)
    assert ours.peak_rotation < 1e-7
    assert_same(ours, plane, rel=0.01, copies=2)


@pytest.mark.parametrize("seed", range(4))
def test_a_turned_block_gives_the_same_answer_and_its_energy_balances(seed):
    case, angle = random_case(seed, seconds=3, most_bents=2), 0.4 + seed
    directions = {
        name: (getattr(case, name) + angle) % math.tau for name in ("direction", "movement_direction")
    }
    first, second = block_batch([case, replace(case, block=turned(case.block, angle), **directions)])
    assert first.peak_rotation > 1e-4
    # A ring of 24 fibres is not quite round.
    assert_same(second, first, (*PEAKS, "peak_sway", "peak_rotation", "peak_slip"), rel=0.01)
    for name in ("sagging", "hogging", "shear"):
        found, expected = (np.sort([getattr(span, name) for span in own.spans]) for own in (second, first))
        assert found == pytest.approx(expected, abs=0.01 * expected.max())
    assert max(first.energy.error, second.energy.error) < 0.005


def test_the_cross_component_is_the_first_one_a_right_angle_further():
    block = random_block(2, most_bents=2)
    motion, still = swaying_ground(block, RECORD), Record(0 * RECORD.acceleration, RECORD.dt)
    none = GroundMotion(levels=motion.levels, displacements=0 * motion.displacements)
    first = block_history(block, RECORD, ground_motion=motion, direction=0.3 + math.pi / 2)
    cross = block_history(
        block, still, ground_motion=none, cross_record=RECORD, cross_motion=motion, direction=0.3
    )
    assert cross.shift == pytest.approx(first.shift, abs=1e-4 * first.peak_displacement)


@pytest.mark.parametrize("seed", range(4))
def test_random_loads_are_in_equilibrium(seed):
    block, random = random_block(seed, p_delta=False), np.random.default_rng(seed)
    (x, y), weight = block.places.max(axis=0), 0.3 * block.piles[0].dead_load
    feet = random.uniform(0, 1, (4, 2)) * [x, y]
    loads = [
        BlockLoad(x=(-1, x), y=(0.3 * y, y + 1), vertical=weight, mass=weight / G),
        BlockLoad(x=0.4 * x, y=0.3 * y, vertical=weight, mass=weight / G, level=12, feet=feet.tolist()),
        BlockLoad(x=-1, y=random.uniform(0, y), horizontal=tuple(random.normal(0, 0.1 * weight, 2)), level=1),
    ]
    state = block_static(block, loads=loads, seismic_coefficient=(0.03, -0.04))
    sideways = np.add(loads[2].horizontal, (G * block.deck_mass + 2 * weight) * np.array([0.03, -0.04]))
    assert not state.fell_over
    assert state.balance.applied[:3] == pytest.approx([*sideways, -G * block.deck_mass - 2 * weight])
    assert state.balance.error < 1e-5
    # The forces at the heads, summed apart from the solver, carry the same loads.
    head, axes = state.heads["final"], np.array([pile.axes for pile in block.piles])
    forces = np.einsum("ip,pij->j", [head.shear_x, head.shear_y, head.axial_force], axes)
    assert forces == pytest.approx(state.balance.applied[:3], rel=1e-5)


@pytest.mark.parametrize("seed", [2, 4])
def test_the_defaults_are_near_the_converged_result(seed):
    case = random_case(seed, seconds=3, most_bents=2)
    (default,), (fine,) = block_batch([case]), block_batch([case], refinement=2)
    assert default.peak_displacement == pytest.approx(fine.peak_displacement, rel=0.02)
    assert default.head_curvature == pytest.approx(fine.head_curvature, rel=0.05)
    assert default.ground_curvature == pytest.approx(fine.ground_curvature, rel=0.05)


def test_a_run_on_too_coarse_a_mesh_is_given_up_early_without_changing_the_answer(monkeypatch):
    (record, cross), raised = two_components(5.0), []

    def peaks():
        return block_history(twenty_piles(), record, cross_record=cross, mass_damping=0.24)

    monkeypatch.setattr(history._CoarseMeshError, "__init__", lambda self, zones: raised.append(zones))
    early = peaks()
    assert len(raised) == 1
    monkeypatch.setattr(history, "_mesh_watch", lambda solver, case, progress: progress)
    assert_same(early, peaks(), rel=0.02)


def test_a_span_carries_its_loads_where_they_act(square):
    # The beam is so slender that the piles hold its ends.
    piles = square().piles
    block = square(beams=grid_beams(piles, rigidity_x=1e4, rigidity_y=1e4), pile={"dead_load": 0})

    def span(**where):
        state = block_static(block, loads=[BlockLoad(y=0, vertical=600, **where)])
        return next(own for own in state.spans if {own.start, own.end} == {(0, 0), (6, 0)})

    spread, point = span(x=(0, 6)), span(x=2)
    assert (spread.hogging, spread.sagging, spread.shear) == pytest.approx((300, 150, 300), rel=2e-3)
    expected = 600 * np.array([2 * 4**2 / 6**2, 2 * 2**2 * 4**2 / 6**3, 4**2 * (3 * 2 + 4) / 6**3])
    assert (point.hogging, point.sagging, point.shear) == pytest.approx(expected, rel=2e-3)


def test_a_crane_overturns_onto_its_rails(square):
    feet = [(x, y) for x in (0, 6) for y in (2, 4)]
    crane = BlockLoad(x=3, y=3, level=15, vertical=8e5, mass=8e4, feet=feet)
    block = square(loads=[crane], pile={"dead_load": 0})
    state = block_static(block, seismic_coefficient=(0.1, 0))
    rails = {span.start[0]: span for span in state.spans if span.start[0] == span.end[0]}
    shift = 0.1 * G * 8e4 * 15 / 6
    for x, load in (0, 4e5 - shift), (6, 4e5 + shift):
        assert rails[x].final_shear[0] - rails[x].final_shear[-1] == pytest.approx(load, rel=1e-3)
    # Shaken slowly, its mass does the same.
    slow = Record(-0.1 * G * np.sin(np.linspace(0, np.pi / 2, 600)) ** 2, 0.05)
    shaken = block_history(block, slow, mass_damping=1.0)
    assert [span.shear for span in shaken.spans] == pytest.approx(
        [span.shear for span in state.spans], rel=0.01
    )


def test_a_pile_pulls_out_and_the_others_take_its_load(make_pile):
    def pulled(**limits):
        piles = [placed(make_pile(x, dead_load=0), y=0, **limits if x == 6 else {}) for x in (0, 6, 12)]
        block = Block(piles=piles, beams=None, hardening=1, p_delta=False)
        return block_static(block, loads=[BlockLoad(x=6, y=0, vertical=-3e6)])

    state, tube = pulled(pullout=4e5), make_pile().segments[0].tube
    assert pulled().axial_force == pytest.approx([-1e6] * 3)
    assert state.axial_force == pytest.approx([-1.3e6, -4e5, -1.3e6])
    slip = 9e5 * (45 / (tube.youngs_modulus * tube.area) + 1e-12)
    assert state.final_slip == pytest.approx([0, -slip, 0])
    assert state.peak_slip == pytest.approx([0, slip, 0])


@pytest.mark.parametrize(
    ("vertical", "falls"), [(1.9e6, False), (2.1e6, True), (-5.9e6, False), (-6.1e6, True)]
)
def test_the_block_falls_when_every_toe_gives_way(square, vertical, falls):
    block = square(pile={"bearing": 1.5e6, "pullout": 0.5e6})
    assert block_static(block, loads=[BlockLoad(x=3, y=3, vertical=vertical)]).fell_over is falls


def test_a_rigid_cap_slides_and_turns_on_changs_piles(square, tube):
    block = square(beams=None)
    wide = replace(block, piles=[replace(pile, x=100 * pile.x, y=100 * pile.y) for pile in block.piles])
    beta = (1e7 * tube.diameter / (4 * tube.flexural_rigidity)) ** 0.25
    spring = 12 * tube.flexural_rigidity * beta**3 / ((1 + 10 * beta) ** 3 + 2)
    state = block_static(wide, loads=[BlockLoad(x=0, y=0, horizontal=(1e5, 0))])
    assert state.final_shift == pytest.approx([1e5 / (4 * spring), 0], rel=3e-3, abs=1e-9)
    assert state.final_rotation == pytest.approx(1e5 * 300 / (4 * spring * 2 * 300**2), rel=3e-3)
    # Each mass stands over its own spring, so sliding and turning have one period.
    assert block_modes(wide).periods == pytest.approx([math.tau * math.sqrt(1e6 / G / spring)] * 3, rel=3e-3)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"beams": [Beam(start=(0, 0), end=(6, 0), rigidity=1e9)]}, "stands under no beam"),
        ({"beams": []}, "stands under no beam"),
        ({"pile": {"pullout": -1.0}}, "pullout"),
        ({"pile": {"batter_direction": 90}}, "batter_direction"),
        ({"pile": {"head_level": -20}}, "lies above head_level"),
    ],
)
def test_impossible_blocks_are_refused(square, changes, words):
    with pytest.raises(InputError, match=words):
        square(**changes)


def test_a_soil_law_for_the_plane_alone_is_refused(square):
    @dataclass(frozen=True, kw_only=True)
    class PlaneSoil(LinearSoil):
        directed = None

    with pytest.raises(InputError, match="does not set `directed`"):
        square(pile={"layers": [Layer(bottom=-45, law=PlaneSoil(modulus=1e7))]})


def test_impossible_shaking_is_refused(square):
    with pytest.raises(InputError, match="cross_record"):
        block_history(square(), RECORD, cross_record=Record(RECORD.acceleration[1:], RECORD.dt))
    with pytest.raises(InputError, match="no mass"):
        block_history(square(pile={"dead_load": 0}), RECORD)
    with pytest.raises(InputError, match="direction"):
        block_history(square(), RECORD, direction=90)


def test_a_cap_with_vertical_inertia_bounces_on_its_piles(square, tube):
    block = square(beams=None, pile_mass=False)
    spring = 1 / (45 / (tube.youngs_modulus * tube.area) + 1e-12)
    assert block_modes(block, count=6).periods.size == 3
    modes = block_modes(replace(block, vertical_inertia=True), count=6)
    assert np.abs(modes.shift).max() < 2
    assert np.isclose(modes.periods, math.tau * math.sqrt(1e6 / G / spring), rtol=1e-6).any()
