import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.errors import InputError
from pierlib.sections import Tube
from pierlib.sections.beam_column import curvature_at_strain, section_moment, sway_strength
from pierlib.sections.bending import bending_moment

TUBE = Tube(diameter=0.8, thickness=0.012, yield_stress=315e6, youngs_modulus=206e9)


def test_without_axial_force_it_is_pure_bending():
    curvature = TUBE.yield_curvature * np.array([0.5, 1.5, 4, 20])
    exact = bending_moment(TUBE, curvature=curvature)
    assert section_moment(TUBE, curvature=curvature, axial_force=0) == pytest.approx(exact, rel=5e-4)
    assert curvature_at_strain(TUBE, strain=0.006, axial_force=0) == pytest.approx(0.006 / 0.4, rel=1e-6)
    assert sway_strength(TUBE, length=10, axial_force=0) == pytest.approx(TUBE.plastic_moment / 5, rel=5e-4)


@given(ratio=st.floats(-0.8, 0.8))
def test_full_yield_gives_the_cosine_curve(ratio):
    moment = section_moment(TUBE, curvature=1.0, axial_force=ratio * TUBE.yield_axial_force)
    assert moment == pytest.approx(TUBE.plastic_moment * np.cos(np.pi / 2 * ratio), rel=2e-3)


def test_elastic_strain_adds_up():
    curvature = curvature_at_strain(TUBE, strain=0.001, axial_force=0.0004 * 206e9 * TUBE.area)
    assert curvature == pytest.approx(0.0006 / 0.4, rel=1e-6)


@pytest.mark.parametrize("ratio", [0.3, 0.7])
def test_sway_strength_against_a_corotational_fibre_beam(opensees, ratio):
    ops, count, half = opensees, 30, 7.0
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node in range(count + 1):
        ops.node(node, 0.0, half * node / count)
    ops.fix(0, 1, 1, 1)
    ops.uniaxialMaterial("Steel01", 1, 315e6, 206e9, 1e-9)
    ops.section("Fiber", 1)
    ops.patch("circ", 1, 72, 1, 0, 0, 0.388, 0.4, 0, 360)
    ops.geomTransf("Corotational", 1)
    ops.beamIntegration("Lobatto", 1, 1, 3)
    for element in range(count):
        ops.element("forceBeamColumn", element, element, element + 1, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(count, 0, -ratio * TUBE.yield_axial_force, 0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", 1e-9, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    ops.load(count, 1, 0, 0)
    ops.integrator("DisplacementControl", count, 1, 0.001)
    loads = [0.0]
    while loads[-1] >= max(loads):
        assert ops.analyze(1) == 0
        loads.append(ops.getTime())
    strength = sway_strength(TUBE, length=2 * half, axial_force=ratio * TUBE.yield_axial_force)
    assert strength == pytest.approx(max(loads), rel=0.01)


@pytest.mark.parametrize(("length", "ratio"), [(10, 1.0), (10, -0.1), (60, 0.5)])
def test_forces_out_of_reach(length, ratio):
    with pytest.raises(InputError, match="axial_force"):
        sway_strength(TUBE, length=length, axial_force=ratio * TUBE.yield_axial_force)
