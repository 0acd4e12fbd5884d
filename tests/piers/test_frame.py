from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib._legacy.frame_bent import Segment, SegmentedPile, SpringBent, SpringSoil
from pierlib._legacy.frame_check import ground_check, passing_peak, pile_demand, wall_trials
from pierlib._legacy.frame_pushover import push_to_displacement, push_to_ground_limit
from pierlib.errors import InputError
from pierlib.piers.frame_column import guided_column
from pierlib.piles.chang import chang_pile
from pierlib.records.bundled import bundled_record
from pierlib.sections import Tube, tube_capacity

UPPER = Tube(diameter=1.0, thickness=0.016, yield_stress=315e6, youngs_modulus=206e9)
LOWER = Tube(diameter=1.0, thickness=0.012, yield_stress=235e6, youngs_modulus=206e9)
SOIL = SpringSoil(subgrade_modulus=8e6, friction_angle=0.55, unit_weight=9e3)


def bent(*, spacing=8.0, soil=SOIL, grounds=(-10.0, -9.0, -8.0), lower=LOWER):
    segments = (
        Segment(tube=UPPER, bottom=-11.0, stays_circular=True),
        Segment(tube=lower, bottom=-36.0, stays_circular=False),
    )
    piles = tuple(
        SegmentedPile(position=spacing * number, ground_level=ground, dead_load=1.5e6, segments=segments)
        for number, ground in enumerate(grounds)
    )
    return SpringBent(piles=piles, soil=soil, head_level=0.0, mass_height=2.0, length=15.0)


@given(length=st.floats(4, 40), elements=st.integers(2, 40), ductility=st.floats(1, 6))
def test_column_in_closed_form(length, elements, ductility):
    moment, size = 3e6, length / elements
    corner, load = moment / UPPER.flexural_rigidity, 2 * moment / (length - size)
    elastic = load * (length**3 / (12 * UPPER.flexural_rigidity) + length / UPPER.shear_rigidity)
    plastic = (ductility - 1) * corner * size * (length - size)
    column = guided_column(UPPER, length=length, max_moment=moment, elements=elements)
    state = column.at_curvature(ductility * corner)
    assert state.load == pytest.approx(load)
    assert (state.displacement, state.sway[-1]) == pytest.approx((elastic + plastic,) * 2)
    assert state.curvature[[0, -1]] == pytest.approx(np.array([1, -1]) * ductility * corner)
    path = np.union1d(np.linspace(0, state.displacement, 5), [column.at_yield.displacement])
    loads = [column.at_displacement(value).load for value in path]
    assert state.energy == pytest.approx(np.trapezoid(loads, path))


def test_elastic_bent_is_changs_pile():
    strong = replace(SOIL, unit_weight=1e9)
    result = push_to_displacement(
        bent(soil=strong, grounds=(-10.0, -10.0), lower=UPPER), method="conventional", displacement=0.01
    )
    force = result.force[-1] / 2
    chang = chang_pile(
        force=force,
        flexural_rigidity=UPPER.flexural_rigidity,
        width=1.0,
        free_length=10.0,
        subgrade_modulus=8e6,
        head="fixed",
    )
    shear_sway = np.trapezoid(chang.shear**2, chang.depth) / force / UPPER.shear_rigidity
    assert chang.head_displacement + shear_sway == pytest.approx(0.01, rel=0.01)
    overturning = 2 * (chang.head_moment + force * 2.0)
    assert result.axial_force[-1] - 1.5e6 == pytest.approx(np.array([-1, 1]) * overturning / 8, rel=0.01)
    assert result.initial_stiffness == pytest.approx(result.force[-1] / 0.01)


def test_yielding_pile_against_opensees(opensees):
    """Far apart, the piles keep their axial force. The hinges are springs between half elements."""
    result = push_to_displacement(
        bent(spacing=1e7, grounds=(-9.0, -9.0)), method="proposed", displacement=0.4
    )
    ops = opensees
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    for depth in range(37):
        ops.node(depth, 0.0, -float(depth))
    for depth in range(36):
        tube = UPPER if depth < 11 else LOWER
        law = tube_capacity(tube, length=15, axial_force=1.5e6, stays_circular=depth < 11)
        above, below = 100 + depth, 200 + depth
        section = (206e9, tube.shear_rigidity / tube.area, tube.area, tube.inertia, tube.area, 1)
        for node, ends in ((above, (depth, above)), (below, (below, depth + 1))):
            ops.node(node, 0.0, -depth - 0.5)
            ops.element("ElasticTimoshenkoBeam", node, *ends, *section)
        stiff = 1e3 * tube.flexural_rigidity
        ops.uniaxialMaterial("ElasticPP", above, stiff, law.max_moment / stiff)
        ops.element("zeroLength", depth, above, below, "-mat", above, "-dir", 3)
        ops.equalDOF(above, below, 1, 2)
    for depth in range(9, 37):
        top, bottom = max(depth - 9.5, 0), min(depth - 8.5, 27)
        spring = 8e6 * (bottom - top)
        strength = 3 * (1 + np.sin(0.55)) / (1 - np.sin(0.55)) * 9e3 * (bottom**2 - top**2) / 2
        ops.node(300 + depth, 0.0, -float(depth))
        ops.fix(300 + depth, 1, 1, 1)
        ops.uniaxialMaterial("ElasticPP", 300 + depth, spring, strength / spring)
        ops.element("zeroLength", 300 + depth, 300 + depth, depth, "-mat", 300 + depth, "-dir", 1)
    ops.fix(0, 0, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(0, 1.0, 0, 0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Transformation")
    ops.test("NormDispIncr", 1e-9, 100)
    ops.algorithm("Newton")
    ops.integrator("DisplacementControl", 0, 1, 0.4 / 800)
    ops.analysis("Static")
    assert ops.analyze(800) == 0
    curvature = np.abs(np.diff([ops.nodeDisp(depth, 3) for depth in range(37)]))
    assert result.ground_usage > 1
    assert result.force[-1] / 2 == pytest.approx(ops.getTime(), rel=0.002)
    assert result.curvature[-1, :36] == pytest.approx(curvature, rel=0.02, abs=2e-5)


@pytest.mark.parametrize("method", ["conventional", "proposed"])
def test_limit_is_found_and_mirrors(method):
    landward = push_to_ground_limit(bent(), method=method, direction=1)
    mirrored = push_to_ground_limit(bent(grounds=(-8.0, -9.0, -10.0)), method=method, direction=-1)
    assert 0.99 < landward.ground_usage < 1
    assert mirrored.displacement[-1] == pytest.approx(-landward.displacement[-1])
    assert mirrored.axial_force[-1] == pytest.approx(landward.axial_force[-1, ::-1])
    assert landward.axial_force.sum(axis=1) == pytest.approx(4.5e6)
    beyond = push_to_displacement(bent(), method=method, displacement=1.01 * landward.displacement[-1])
    assert beyond.ground_usage > 1


@given(modulus=st.floats(1e6, 1e8), weight=st.floats(3e3, 3e4), displacement=st.floats(-0.8, 0.8))
def test_any_soil_finds_equilibrium(modulus, weight, displacement):
    soil = replace(SOIL, subgrade_modulus=modulus, unit_weight=weight)
    result = push_to_displacement(bent(soil=soil), method="conventional", displacement=displacement)
    assert result.displacement[-1] == pytest.approx(displacement)
    assert (np.abs(result.force) <= result.initial_stiffness * np.abs(result.displacement) + 10).all()


@pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")
def test_scaling_and_walls():
    record, options = bundled_record("el-centro-1940-ns"), {"method": "proposed", "damping": 0.05}
    peak = passing_peak(bent(), record, **options)
    check = ground_check(bent(), record.scaled(peak), **options)
    assert check.passes
    assert check.demand == pytest.approx(check.capacity, rel=0.002)
    assert check.spring.initial_stiffness == pytest.approx(check.limit.initial_stiffness)

    *failed, passed = wall_trials(bent(), record.scaled(1.2 * peak), **options)
    assert failed and passed.passes and not any(trial.passes for trial in failed)
    assert passed.bent.piles[0].segments[1].tube.thickness == pytest.approx(0.012 + 0.001 * len(failed))
    thinnest = wall_trials(bent(), record.scaled(0.01 * peak), **options)[-1]
    assert thinnest.passes
    with pytest.raises(InputError, match="ductility"):
        ground_check(thinnest.bent.with_wall_change(segment=1, change=-0.001), record, **options)


@pytest.mark.parametrize("sign", [1, -1])
def test_demand_just_touches_the_limit_at_the_passing_peak(sign):
    record, options = bundled_record("el-centro-1940-ns"), {"method": "proposed", "damping": 0.05}
    record = replace(record, acceleration=sign * record.acceleration)
    check = ground_check(bent(), record.scaled(passing_peak(bent(), record, **options)), **options)
    demand, element = pile_demand(check), check.limit.governing_element
    assert (demand.curvature_history / demand.limit_history).max() == pytest.approx(1, abs=0.03)
    assert demand.curvature[element] == pytest.approx(demand.least_limit[element], rel=0.03)
    at_rest = tube_capacity(UPPER, length=15, axial_force=1.5e6, stays_circular=True)
    assert demand.resting_limit[0] == pytest.approx(at_rest.limit_curvature)


@pytest.mark.parametrize(
    ("build", "word"),
    [
        (lambda: bent(spacing=0.0), "positions"),
        (lambda: bent(grounds=(-10.0, 0.0)), r"piles\[1\]"),
        (lambda: bent(grounds=(-10.0, -35.0)), "ground_level"),
        (lambda: replace(SOIL, friction_angle=35), "friction_angle"),
        (lambda: bent().with_wall_change(segment=2, change=0.001), "segment"),
        (lambda: push_to_displacement(bent(), method="new", displacement=0.1), "method"),
        (lambda: push_to_displacement(bent(spacing=0.3), method="conventional", displacement=0.3), "axial"),
        (lambda: guided_column(UPPER, length=20, max_moment=1e6, elements=1), "elements"),
    ],
)
def test_bad_input_is_named(build, word):
    with pytest.raises(InputError, match=word):
        build()
