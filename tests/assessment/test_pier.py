import math

import numpy as np
import pytest

from pierlib.assessment import coefficient_check
from pierlib.errors import InputError, ValidityWarning
from pierlib.units import KGF_CM2, TF

pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")


def test_corrosion_comes_off_the_outer_face(make_pier):
    local, uniform = (make_pier(every={"corrosion_mm": 3}, corrosion=kind) for kind in ("local", "uniform"))
    for pier in (local, uniform):
        assert pier.tubes[0].area == pytest.approx(math.pi / 4 * (0.894**2 - 0.872**2))
    assert local.flexural_rigidity == pytest.approx(206e9 * math.pi / 64 * (0.9**4 - 0.872**4))
    assert uniform.flexural_rigidity == pytest.approx(206e9 * math.pi / 64 * (0.894**4 - 0.872**4))
    assert make_pier(every={"corrosion_mm": 1}).corroded(0.002).tubes[0].area == pytest.approx(
        pier.tubes[0].area
    )


def test_dead_loads_follow_tributary_width_in_any_order(make_pier):
    pier = make_pier([{"x_m": 12}, {"x_m": 0}, {"x_m": 4}], bent_weight=1.8e6)
    assert pier.dead_loads == pytest.approx([0.8e6, 0.4e6, 0.6e6])


def test_only_piles_of_identical_bents_are_alike(make_pier):
    places = [{"x_m": x, "y_m": y} for y in (0, 5, 10) for x in (0, 6)]
    places[-1]["corrosion_mm"] = 1
    pier = make_pier(places)
    assert pier.alike == [[0, 2], [1, 3], [4], [5]]
    assert pier.weight == 3 * 2.4e6


def test_every_pile_gets_a_name_of_its_own(make_pier):
    assert make_pier([{"name": "sea"}, {}, {"name": "sea"}]).names == ("sea #1", "P2", "sea #3")


@pytest.mark.parametrize(
    ("piles", "message"),
    [
        ([], "must be a list of PileRow"),
        ([{}], "P1 stands alone"),
        ([{}, {}, {"y_m": 5}], "P3 stands alone at y_m = 5"),
        ([{}, {}, {"y_m": 0.02}, {"y_m": 0.02}], "too close for two bents"),
        ([{}, {"x_m": 0.5}], "P1 and P2 overlap"),
        ([{}, {"x_m": 6000}], "x_m must be in metres"),
        ([{}, {"axial_load_kn": 800}], "for every pile or for none"),
        ([{}] * 101, "a bent may have 100"),
        (
            [{"y_m": 5 * (i // 2), "x_m": 6 * (i % 2), "n_value": 1 + i / 10} for i in range(302)],
            "limit is 300",
        ),
    ],
)
def test_impossible_layouts_are_refused(make_pier, piles, message):
    with pytest.raises(InputError, match=message):
        make_pier(piles)


def test_doubtful_layouts_are_pointed_out(make_pier):
    with pytest.warns(ValidityWarning, match="P1, P2 stand less than 3 diameters apart"):
        make_pier([{}, {"x_m": 2}, {}])
    with pytest.warns(ValidityWarning, match="add up to 240 kN"):
        make_pier(every={"axial_load_kn": 80})
    with pytest.warns(ValidityWarning, match="Check the unit of the deck's weight"):
        make_pier(bent_weight=2.4e6 / 9.81)


def test_a_portal_by_hand(make_pier):
    check = coefficient_check(make_pier([{}, {}], bent_weight=1.2e6), coefficient=0.2)
    area, inertia = math.pi / 4 * (0.9**2 - 0.872**2), math.pi / 64 * (0.9**4 - 0.872**4)
    length = 12 + (4 * 206e9 * inertia / (0.15 * 12 * 9.80665e6 * 0.9)) ** 0.25
    moment = 120e3 * length / 2
    stress = (600e3 + 2 * moment / 6) / area + moment * 0.45 / inertia
    allowed = 1.5 * (1300 - 0.06 * length**2 * area / inertia) * KGF_CM2
    assert check.sway_forces == pytest.approx(np.array([-1, 1]) * 2 * moment / 6)
    assert check.stress_ratio == pytest.approx(stress / allowed)
    assert check.torsion_gain == pytest.approx(1)


def test_honmoku_shares_against_table_2_13_of_kitajima(honmoku):
    with pytest.warns(ValidityWarning, match="allowable stress"):
        check = coefficient_check(honmoku, coefficient=38.4 * TF / honmoku.bent_weight)
    # The table rounds each length to a whole metre, which moves a share by up to 3 %.
    assert check.torsion.pile_shears[:3, 0] / TF == pytest.approx([7.05, 13.60, 17.75], rel=0.03)


def test_an_irregular_block_against_an_opensees_space_frame(make_pier, opensees):
    places = [(7, 6, 8), (0, 0, 13), (5, 0, 10), (11, 0, 6), (0, 6, 12), (1, 15, 12), (9, 15, 9)]
    rows = [{"x_m": x, "y_m": y, "free_length_m": h, "corrosion_mm": h / 6} for x, y, h in places]
    pier = make_pier(rows, corrosion="uniform")
    check = coefficient_check(pier, coefficient=0.15, eccentricity=1.5)
    ops = opensees
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("Linear", 1, 1.0, 0.0, 0.0)
    ops.node(99, *check.at, 0.0)
    ops.fix(99, 0, 0, 1, 1, 1, 0)
    for tag, (x, y, length, tube) in enumerate(
        zip(pier.x, pier.y, pier.fixed_length, pier.tubes, strict=True), 1
    ):
        ops.node(tag, x, y, 0.0)
        ops.node(100 + tag, x, y, -length)
        ops.fix(tag, 0, 0, 1, 1, 1, 0)
        ops.fix(100 + tag, *[1] * 6)
        section = tube.area, 206e9, 206e9 * 3 / 8, 2 * tube.inertia, tube.inertia, tube.inertia
        ops.element("elasticBeamColumn", tag, tag, 100 + tag, *section, 1)
        ops.rigidDiaphragm(3, 99, tag)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(99, 0.15 * 3 * 2.4e6, *[0.0] * 5)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("FullGeneral")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0
    forces = np.array([ops.eleForce(tag) for tag in range(1, 8)])
    assert check.torsion.pile_shears == pytest.approx(forces[:, :2], rel=1e-6)
    assert check.torsion.head_moments == pytest.approx(np.hypot(forces[:, 3], forces[:, 4]), rel=1e-6)
    for bent in pier.bents:
        assert check.sway_forces[bent].sum() == pytest.approx(0, abs=1e-3)
        assert check.sway_forces[bent] @ pier.x[bent] == pytest.approx(abs(forces[bent, 4].sum()), rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "eccentricity", "message"),
    [
        ({"bent_weight": 6e6}, 0, "allowable stress of 1970 is exceeded in P1, P2, P3"),
        ({"every": {"embedment_m": 10}}, 0, "below the 3/β"),
        ({"every": {"embedment_m": 6}}, 0, "below the minimum of 2/β"),
        ({"piles": [{}, {"x_m": 2.8}]}, 0, "causes tension in P1, P2"),
        ({"every": {"yield_stress_mpa": 190}}, 0, "below that of its steel"),
        ({"deck_rigidity": 1e8}, 0, "take the deck as rigid"),
        ({}, 5, "Rotation in plan"),
    ],
)
def test_the_static_check_warns(make_pier, changes, eccentricity, message):
    with pytest.warns(ValidityWarning, match=message):
        coefficient_check(make_pier(**changes), coefficient=0.2, eccentricity=eccentricity)
