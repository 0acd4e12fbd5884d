from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib import walls
from pierlib.errors import InputError
from pierlib.units import DEGREE, TF_M3

# Rankine's coefficients are 1/3 and 3.
SAND = walls.Backfill(
    friction_angle=30 * DEGREE,
    active_wall_friction=0.0,
    passive_wall_friction=0.0,
    unit_weight=18e3,
    submerged_unit_weight=1e4,
    water_depth=0.0,
)
WALL = walls.SheetPileWall(height=8.0, tie_depth=1.0, backfill=SAND)


@given(height=st.floats(3, 20), tie=st.floats(0, 0.4), share=st.floats(0.1, 2))
def test_sand_by_triangles(height, tie, share):
    tie, depth = tie * height, share * height
    wall, total = replace(WALL, height=height, tie_depth=tie), height + depth
    usual = 9 * depth**2 * (height + 2 * depth / 3 - tie) / (total**2 * (2 * total / 3 - tie))
    assert walls.embedment_curve(wall).factor_at(depth) == pytest.approx(usual, rel=1e-3)
    # The net pressure is a triangle down to height/8 below the seabed, and another from there.
    neutral = 9 * height / 8
    driving = height * neutral / 6 * ((height + neutral) / 3 - tie)
    resisting = 4 / 3 * max(total - neutral, 0) ** 2 * ((neutral + 2 * total) / 3 - tie)
    ishiguro = walls.embedment_curve(wall, method="ishiguro").factor_at(depth)
    assert ishiguro == pytest.approx(resisting / driving, rel=1e-3, abs=1e-3)


@given(k=st.floats(0, 0.2), head=st.floats(0, 2), clay=st.sampled_from([None, 7e4]))
def test_both_methods_share_the_limit_depth_and_it_is_in_equilibrium(k, head, clay):
    fill = replace(SAND, water_depth=2.0, surcharge=2e4, seismic_coefficient=k)
    ground = clay and walls.Clay(cohesion=clay, submerged_unit_weight=6e3)
    wall = replace(WALL, backfill=fill, residual_head=head, clay=ground)
    usual, ishiguro = (walls.embedment_curve(wall, method=method) for method in ("usual", "ishiguro"))
    limit = usual.required(1.0)
    assert ishiguro.required(1.0) == pytest.approx(limit, rel=1e-4)
    # Netting takes the same moment off both sides. In stiff clay that moment is zero.
    assert ishiguro.factor_at(1.3 * limit) >= usual.factor_at(1.3 * limit) > 1
    diagram = walls.wall_pressures(wall, embedment=limit)
    moments = [np.trapezoid(p * (diagram.depth - 1), diagram.depth) for p in (diagram.net, diagram.passive)]
    assert abs(moments[0]) < 1e-4 * moments[1]
    assert diagram.residual_water[-1] == pytest.approx(head * TF_M3)


def test_clay_holds_only_if_four_times_its_cohesion_exceeds_the_overburden():
    def limit(cohesion):
        clay = walls.Clay(cohesion=cohesion, submerged_unit_weight=5e3)
        return walls.embedment_curve(replace(WALL, clay=clay)).required(1.0)

    assert limit(1.99e4) is None
    depth = limit(3e4)
    assert (4 * 3e4 - 8e4) * depth * (7 + depth / 2) == pytest.approx(8e4 / 3 * 4 * (16 / 3 - 1), rel=1e-4)


def test_no_depth_helps_a_fill_that_slides_on_the_clay():
    clay = walls.Clay(cohesion=2.5e4, submerged_unit_weight=5e3)
    wall = replace(WALL, backfill=replace(SAND, seismic_coefficient=0.2), clay=clay)
    assert wall.fill_slides
    assert walls.embedment_curve(wall).required(1.0) is None


def test_no_depth_helps_sand_that_slides_by_itself():
    curve = walls.embedment_curve(replace(WALL, backfill=replace(SAND, seismic_coefficient=0.3)))
    assert curve.required(1.0) is None
    assert curve.factor_at(5.0) == 0


def test_seismic_clay_under_a_partly_dry_fill_by_hand():
    fill = replace(SAND, water_depth=2.0, surcharge=1e4, seismic_coefficient=0.1)
    wall = replace(WALL, backfill=fill, clay=walls.Clay(cohesion=4e4, submerged_unit_weight=5e3))
    shear = 0.1 * (1e4 + 2 * 18e3 + 6 * (1e4 + TF_M3))
    diagram = walls.wall_pressures(wall, embedment=3.0)
    assert diagram.active[-1] == pytest.approx(1.06e5 + 1.5e4 - 2 * np.sqrt(4e4 * (4e4 - shear)))
    assert diagram.passive[-1] == pytest.approx(9.5e4)


@pytest.mark.parametrize("bad", [{"height": 0.0}, {"tie_depth": 5.0}, {"residual_head": 9.0}])
def test_bad_input_is_named(bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        replace(WALL, **bad)
