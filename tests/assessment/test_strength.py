import math
import shutil
from dataclasses import replace

import numpy as np
import pytest

from pierlib.assessment import buckling_model, hinge_model
from pierlib.errors import InputError, ValidityWarning
from pierlib.sections.shell.analysis import shell_capacity
from pierlib.units import CM, KGF_CM2, TF

pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")

CLAY = {"ks_kn_m3_5": None, "kc_kn_m2_5": 3000}


def columns_on_rock(make_pier, diameter, thickness, length, load):
    """Piles fixed at the seabed, so far apart that the sway adds next to no axial force."""
    rock = {"ks_kn_m3_5": None, "kc_kn_m2_5": 1e16, "n_value": None, "kh_kn_m3": 1e20}
    sizes = {"diameter_mm": diameter, "thickness_mm": thickness, "free_length_m": length}
    force = load * 235 * math.pi * (diameter - thickness) * thickness
    return make_pier([{}, {"x_m": 0.099 * diameter}], rock | sizes, bent_weight=2 * force)


def test_honmoku_against_table_5_1(honmoku):
    model = hinge_model(honmoku, coefficient=0.2)
    # Section 5.1 puts the axial stress of the nine piers at about 300 kgf/cm² or less.
    assert model.axial_stress / KGF_CM2 == pytest.approx([300] * 15, rel=0.12)
    curve = model.curve
    # The paper's lengths are lost, so only the yield point is close; collapse is on the safe side.
    assert curve.yield_force / 5 / TF == pytest.approx(43.70, rel=0.05)
    assert curve.yield_displacement / CM == pytest.approx(5.78, rel=0.05)
    assert 0.8 < curve.ultimate_force / 5 / TF / 79.32 < 1
    assert 0.8 < curve.ultimate_displacement / CM / 23.34 < 1


def test_the_shimizu_test_pier(make_pier):
    """Section 5.2 of the paper: 36 t at 23 cm."""
    pile = {"diameter_mm": 508, "thickness_mm": 9, "free_length_m": 10.55, "ks_kn_m3_5": None}
    pile |= {"ks_gf_cm3_5": 10, "yield_stress_mpa": 3320 * KGF_CM2 / 1e6}
    pier = make_pier([{}] * 4, pile, bent_weight=4 * 13.4 * TF)
    curve = hinge_model(pier, coefficient=0.2, axial_allowance=520 * KGF_CM2, ground_factor=1).curve
    assert curve.force_at(23 * CM) / TF == pytest.approx(36, abs=1)


@pytest.mark.parametrize("corrosion", ["local", "uniform"])
def test_the_1970_pushover_of_columns_on_rock(make_pier, corrosion):
    pier = replace(columns_on_rock(make_pier, 900, 14, 12, 0.1), corrosion=corrosion).corroded(0.003)
    curve, tube = hinge_model(pier, coefficient=0.2, method="exact").curve, pier.tubes[0]
    stress = 235e6 - pier.weight * (0.5 + 0.2 * 6 / pier.x[1]) / tube.area
    assert curve.ultimate_force == pytest.approx(2 * 2 * stress * tube.plastic_modulus / 12, rel=0.005)
    sway = stress * tube.section_modulus * 12**2 / 6 / pier.flexural_rigidity[0]
    assert curve.yield_displacement == pytest.approx(sway, rel=0.01)


def test_the_2017_strength_by_hand(make_pier):
    pier = make_pier([{}, {}], {"corrosion_mm": 2}, bent_weight=1.6e6)
    model, tube, length = buckling_model(pier), pier.tubes[0], pier.fixed_length[0]
    thinness, slenderness = 12 / 896, length / tube.radius_of_gyration
    stress = 235e6 * (0.86 + 5.4 * thinness)

    def strength(force, exponent):
        return stress * tube.plastic_modulus * (1 - (force / stress / tube.area) ** exponent)

    force = 0.8e6 + 2 * strength(0.8e6, 20 * thinness + 1.41 - 0.0095 * slenderness) / 6
    moment = strength(force, 10 * thinness + 1.45 - 0.0094 * slenderness)
    ductility = (209 - 1.24 * slenderness) * thinness + 1.46 - 0.0119 * slenderness
    limit = ductility * (stress - force / tube.area) / 206e9 / 0.448
    assert model.hinge_moments == pytest.approx([moment] * 2)
    assert model.head.rotations == pytest.approx(
        [(limit - moment / tube.flexural_rigidity) * length / 20] * 2
    )
    assert model.with_hinges(2).head.rotations == pytest.approx(2 * model.head.rotations)


def test_the_base_case_of_ohya_buckles_a_little_before_the_papers_beam_and_shell(make_pier):
    """Their beam reaches the limit curvature at 0.120 m, and their shell its peak at 0.124 m."""
    model = buckling_model(columns_on_rock(make_pier, 1500, 15, 20, 0.3))
    assert model.hinge_lengths == pytest.approx([1, 1], rel=1e-3)
    assert 0.88 * 0.120 < model.head.buckles[0] < 0.120


def test_the_default_hinge_makes_a_half_size_pile_buckle_at_half_the_sway(make_pier):
    full, half = (
        buckling_model(columns_on_rock(make_pier, 1200 * s, 16 * s, 18 * s, 0.15)) for s in (1, 0.5)
    )
    assert half.first_limits == pytest.approx(full.first_limits / 2, rel=0.005)


@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
@pytest.mark.slow
def test_a_short_pile_against_a_shell_analysis(make_pier):
    pier = columns_on_rock(make_pier, 600, 9, 8, 0.15)
    model = buckling_model(pier)
    force = pier.dead_loads[0] + model.sway_forces[0]
    peak = shell_capacity(pier.tubes[0], length=8, axial_force=force, stays_circular=True).peak_displacement
    assert 0.85 * peak < model.head.buckles[0] < peak
    assert buckling_model(pier, hinge_length=1.0).head.buckles[0] > 1.25 * peak


@pytest.mark.parametrize(("ground", "hinge_length"), [({}, None), (CLAY, 3.0)])
def test_hinge_rotations_against_opensees(make_pier, opensees, ground, hinge_length):
    """A pile on square-root springs with plastic hinges at its head and where ours forms in the ground."""
    pier = make_pier([{"free_length_m": 8}, {}], ground | {"embedment_m": 14}, bent_weight=1.6e6)
    model, ops = buckling_model(pier, hinge_length=hinge_length), opensees
    soil, moment, rigidity = pier.piles[0].ground, model.hinge_moments[0], pier.flexural_rigidity[0]
    hinge = next(h.depth for h in model.curve.hinges if (h.pile, h.place) == (0, "ground"))
    step = hinge / 12
    depths = [-8.0, *(step * (np.arange(int(14 / step)) + 0.5))]
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.uniaxialMaterial("Steel01", 9000, moment, 1e12, 1e-9)
    sway, above = np.geomspace(1e-7, 0.5, 60), None

    def beam(tag, start, end):
        ops.element("elasticBeamColumn", tag, start, end, 1.0, rigidity, 1.0, 1)

    for tag, depth in enumerate(depths, start=1):
        ops.node(tag, depth, 0.0)
        ops.node(1000 + tag, depth, 0.0)
        ops.fix(1000 + tag, 1, 1, 1)
        if tag == 14:
            ops.node(5001, hinge, 0.0)
            ops.node(5002, hinge, 0.0)
            ops.equalDOF(5001, 5002, 1, 2)
            ops.element("zeroLength", 5002, 5001, 5002, "-mat", 9000, "-dir", 3)
            beam(5001, above, 5001)
            above = 5002
        if above:
            beam(tag, above, tag)
            forces = 0.9 * 1.1 * soil.k * depth ** (soil.kind == "S") * step * np.sqrt(sway)
            table = ["-strain", *-sway[::-1], *sway, "-stress", *-forces[::-1], *forces]
            ops.uniaxialMaterial("ElasticMultiLinear", tag, 0.0, *table)
        spring = ("-mat", tag, "-dir", 2) if above else ("-mat", 9000, "-dir", 3)
        ops.element("zeroLength", 1000 + tag, 1000 + tag, tag, *spring)
        above = tag
    ops.fix(1, 1, 0, 0)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(1, 0.0, 1.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("RCM")
    ops.constraints("Transformation")
    ops.test("NormDispIncr", 1e-6, 300)
    ops.algorithm("KrylovNewton")
    ops.integrator("DisplacementControl", 1, 2, 1.1 * model.ground.buckles[0] / 60)
    ops.analysis("Static")
    path = []
    for _ in range(60):
        assert ops.analyze(1) == 0
        path.append([ops.nodeDisp(1, 2), -ops.nodeDisp(1, 3), ops.nodeDisp(5002, 3) - ops.nodeDisp(5001, 3)])
    sways, head, buried = np.abs(path).T
    assert model.head.buckles[0] == pytest.approx(np.interp(model.head.rotations[0], head, sways), rel=0.01)
    # The soil above the lower hinge goes on hardening, which our rigid link leaves out.
    reached = np.interp(model.ground.rotations[0], buried, sways)
    assert model.ground.buckles[0] == pytest.approx(reached, rel=0.02)


def test_a_wall_too_thin_for_the_2017_method_gives_no_model(make_pier):
    with pytest.warns(ValidityWarning, match="2017 method does not apply.*Pile P2: D/t"):
        assert buckling_model(make_pier([{}, {"corrosion_mm": 10}, {}], bent_weight=1e6)) is None


@pytest.mark.parametrize("allowance", [None, 30e6])
def test_a_pile_that_yields_under_its_axial_force_is_refused(make_pier, allowance):
    with pytest.raises(InputError, match="Pile P2: the axial stress alone"):
        hinge_model(make_pier([{}, {"corrosion_mm": 13}, {}]), coefficient=0.2, axial_allowance=allowance)


def test_a_pile_too_short_to_hinge_is_refused_by_name(make_pier):
    with pytest.raises(InputError, match="Pile 陸側: embedment = 2 m is too short"):
        hinge_model(make_pier([{}, {"name": "陸側", "embedment_m": 2}]), coefficient=0.2)


def test_the_1970_model_warns(make_pier):
    with pytest.warns(ValidityWarning, match="above the allowance of 5 MPa"):
        hinge_model(make_pier(), coefficient=0.2, axial_allowance=5e6)
    with pytest.warns(ValidityWarning, match="times apart for P1, P2, P3; check both"):
        hinge_model(make_pier(every={"ks_kn_m3_5": 20, "embedment_m": 40}), coefficient=0.2)


@pytest.mark.parametrize(
    ("changes", "length", "message"),
    [
        ({"every": {"steel": "SKK490"}}, None, "stronger than the 235 MPa"),
        ({"every": {"corrosion_mm": 5.5}}, None, "Pile P1: D/t = 104.6 is outside .* Likewise P2, P3"),
        ({"bent_weight": 8e6}, None, "N/Ny exceeds 0.3 in"),
        ({"bent_weight": 1e6}, None, "cause tension in P1, P3"),
        ({}, 1.0, r"more than the 2017 study supports for P1, P2, P3 \(down to 0.79 m\)"),
    ],
)
def test_the_2017_model_warns(make_pier, changes, length, message):
    with pytest.warns(ValidityWarning, match=message):
        buckling_model(make_pier(**changes), hinge_length=length)
