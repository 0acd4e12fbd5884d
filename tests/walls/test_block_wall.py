import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.caissons.block_wall import Block, block_wall_stability, fill_behind, stacked_blocks
from pierlib.errors import InputError
from pierlib.units import TF_M3

SOLID = [Block(front=0, back=4, bottom=0, top=5, unit_weight=2e4)]
PUSH = {"horizontal_force": 5e4, "force_height": 2.0}


def test_every_load_by_hand():
    loads = {"water_level": 3.0, "downward_force": 1e4, "uplift_pressure": 6e3, "seismic_coefficient": 0.1}
    wall = block_wall_stability(SOLID, effective_width=4.0, **PUSH, **loads)
    weight = 4e5 - 12 * TF_M3
    assert wall.resisting_moment == pytest.approx(2 * weight + 4e4)
    assert wall.overturning_moment == pytest.approx(1e5 + 1.2e4 * 8 / 3 + 4e4 * 2.5)
    assert wall.vertical_force == pytest.approx(weight + 1e4 - 1.2e4)


def test_what_lies_behind_the_plane_does_not_count():
    front = [Block(front=0, back=2.5, bottom=0, top=5, unit_weight=2e4)]
    behind = Block(front=3, back=4, bottom=5, top=6, unit_weight=2e4)
    cut = block_wall_stability([*SOLID, behind], effective_width=2.5, **PUSH)
    assert cut == block_wall_stability(front, effective_width=2.5, **PUSH)
    assert cut.safety_factor == pytest.approx(2.5e5 * 1.25 / 1e5)


@given(force=st.floats(1e3, 3.9e5), drag=st.sampled_from([0, 2e6]))
def test_the_base_pressure_balances_the_loads(force, drag):
    wall = block_wall_stability(
        SOLID, effective_width=4.0, horizontal_force=force, force_height=2.0, downward_force=drag
    )
    toe, heel = wall.toe_pressure, wall.heel_pressure
    contact = 2 * wall.vertical_force / (toe + heel)
    centroid = (4 - contact) * (toe == 0) + contact * (toe + 2 * heel) / (3 * (toe + heel))
    assert min(toe, heel) >= 0
    assert contact <= 4 + 1e-9
    assert wall.vertical_force * centroid == pytest.approx(wall.resisting_moment - wall.overturning_moment)


def test_a_wall_that_overturns_has_no_toe_pressure():
    wall = block_wall_stability(SOLID, effective_width=1.0, **PUSH)
    assert wall.safety_factor == pytest.approx(0.5)
    assert wall.toe_pressure is None


def test_a_stepped_wall_with_its_fill_by_hand():
    courses = stacked_blocks(widths=[4, 3, 5], heights=[1, 2, 1], unit_weight=23e3)
    soil = fill_behind(courses, unit_weight=18e3, saturated_unit_weight=2e4, water_level=1.5)
    wall = block_wall_stability([*courses, *soil], effective_width=4.0, water_level=1.5, **PUSH)
    assert wall.vertical_force == pytest.approx(14 * 23e3 + 0.5 * 2e4 + 1.5 * 18e3 - 6 * TF_M3)
    assert wall.resisting_moment == pytest.approx(25 * 23e3 + 3.5 * 37e3 - 12 * TF_M3)


def test_bad_input_is_named():
    with pytest.raises(InputError, match="overlap"):
        block_wall_stability(SOLID * 2, effective_width=4.0, **PUSH)
    with pytest.raises(InputError, match="heights"):
        stacked_blocks(widths=[4, 3], heights=[1], unit_weight=23e3)
    with pytest.raises(InputError, match="effective_width"):
        block_wall_stability(SOLID, effective_width=4.5, **PUSH)
    with pytest.raises(InputError, match="blocks"):
        block_wall_stability([], effective_width=1.0, **PUSH)
    with pytest.raises(InputError, match="top"):
        Block(front=0, back=1, bottom=2, top=1, unit_weight=2e4)
