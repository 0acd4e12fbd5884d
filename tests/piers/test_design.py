from decimal import ROUND_HALF_UP, Decimal
from itertools import product

import pytest

from pierlib.errors import InputError
from pierlib.piers import design
from pierlib.sections import Tube
from pierlib.units import KGF_CM2

TUBE = Tube(diameter=0.7, thickness=0.012, yield_stress=235e6, youngs_modulus=205e9)


@pytest.mark.parametrize(
    ("raw", "rounded"), [(0.12, 0.1), (0.13, 0.15), (0.17, 0.15), (0.18, 0.2), (0.15 * 1.5, 0.25), (0.02, 0)]
)
def test_rounding_rule(raw, rounded):
    assert design.round_seismic_coefficient(raw) == rounded


def test_every_coefficient_matches_decimal_arithmetic():
    regions, grounds = {1: "0.15", 2: "0.10", 3: "0.05"}, {1: "0.8", 2: "1.0", 3: "1.2"}
    for region, ground, percent in product(regions, grounds, range(50, 151)):
        steps = Decimal(regions[region]) * Decimal(grounds[ground]) * percent / 5
        expected = float(steps.quantize(Decimal(1), ROUND_HALF_UP) / 20)
        assert (
            design.design_seismic_coefficient(region=region, ground_class=ground, importance=percent / 100)
            == expected
        )


def test_ground_class_rises_with_thickness():
    classes = [design.ground_class(soil="ordinary", quaternary_thickness=t) for t in (0, 5, 5.1, 24.9, 25)]
    assert classes == [1, 1, 2, 2, 3]


@pytest.mark.parametrize("grade", design.STEEL_GRADES)
def test_the_two_buckling_branches_nearly_meet(grade):
    limit = design.STEEL_GRADES[grade].slenderness_limit
    stocky, slender = (design.allowable_stresses(grade=grade, slenderness=limit + step) for step in (0, 1e-6))
    assert stocky.compression != pytest.approx(slender.compression, rel=1e-3)
    assert stocky.compression == pytest.approx(slender.compression, rel=0.04)


def test_combined_check_by_hand():
    # l/r = 50 allows 1300 - 150 in compression; l/r = 120 allows 500.
    loads = {"axial_force": 230 * KGF_CM2 * TUBE.area, "moment": -650 * KGF_CM2 * TUBE.section_modulus}
    member = loads | {"grade": "SS41", "buckling_length": 50 * TUBE.radius_of_gyration}
    check = design.combined_stress(TUBE, **member)
    assert (check.in_plane_ratio, check.out_of_plane_ratio) == pytest.approx((0.7, 880 / 1150))
    assert check.passes
    unbraced = design.combined_stress(
        TUBE, **member, out_of_plane_length=120 * TUBE.radius_of_gyration, seismic=True
    )
    assert unbraced.ratio == pytest.approx(880 / 750)
    assert not unbraced.passes


def test_levels_and_embedment():
    assert design.virtual_ground_level(slope_level=-4, seabed_level=-10) == -7
    assert design.required_embedment(characteristic_value=0.25) == design.RequiredEmbedment(
        recommended=12, minimum=8
    )


def test_bad_input_is_named():
    with pytest.raises(InputError, match="importance"):
        design.design_seismic_coefficient(region=1, ground_class=1, importance=2)
    with pytest.raises(InputError, match="slope_level"):
        design.virtual_ground_level(slope_level=-11, seabed_level=-10)
    with pytest.raises(InputError, match="grade"):
        design.allowable_stresses(grade="S355", slenderness=10)
