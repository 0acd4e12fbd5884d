import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from pierlib import walls
from pierlib.errors import InputError
from pierlib.units import DEGREE

FILL = walls.Backfill(
    friction_angle=35 * DEGREE,
    active_wall_friction=15 * DEGREE,
    passive_wall_friction=10 * DEGREE,
    unit_weight=18e3,
    submerged_unit_weight=9806.65,
    water_depth=2.0,
    surcharge=2e4,
    seismic_coefficient=0.1,
)


@given(degrees=st.floats(20, 45), friction=st.floats(0, 0.6), k=st.floats(0, 0.3))
def test_coefficients_against_trial_wedges(degrees, friction, k):
    phi = degrees * DEGREE
    delta, slip = friction * phi, np.linspace(1e-3, math.pi / 2 - 1e-3, 20000)
    push = (k + np.tan(slip - phi)) / np.tan(slip) / (1 + math.tan(delta) * np.tan(slip - phi))
    slip = slip[slip < math.pi / 2 - phi - delta - 1e-3]
    hold = (np.tan(slip + phi) - k) / np.tan(slip) / (1 - math.tan(delta) * np.tan(slip + phi))
    arguments = {"friction_angle": phi, "wall_friction": delta, "seismic_coefficient": k}
    assert walls.active_coefficient(**arguments) == pytest.approx(push.max(), rel=1e-6)
    assert walls.passive_coefficient(**arguments) == pytest.approx(hold.min(), rel=1e-6)


@pytest.mark.parametrize("height", [1.5, 7.0])
@pytest.mark.parametrize("side", ["active", "passive"])
def test_thrust_is_the_integral_of_the_pressure(height, side):
    thrust, pressure = getattr(FILL, f"{side}_thrust")(height), getattr(FILL, f"{side}_pressure")
    force = quad(pressure, 0, height, points=[2])[0]
    moment = quad(lambda z: pressure(z) * (height - z), 0, height, points=[2])[0]
    assert (thrust.force, thrust.height) == pytest.approx((force, moment / force))


def test_passive_thrust_ignores_the_surcharge():
    assert FILL.passive_thrust(4.0).force == pytest.approx(
        replace(FILL, surcharge=0).passive_thrust(4.0).force
    )


def test_the_seismic_coefficient_under_water():
    assert FILL.submerged_seismic_coefficient == pytest.approx(0.2)
    assert replace(FILL, raise_under_water=False).submerged_seismic_coefficient == 0.1


@given(k=st.floats(0, 0.25))
def test_clay_against_trial_wedges(k):
    slip = np.linspace(0.01, 1.5, 20000)
    wedges = 1.5e5 * (1 + k / np.tan(slip)) - 4e4 / (np.sin(slip) * np.cos(slip))
    clay = walls.Clay(cohesion=4e4, submerged_unit_weight=5e3)
    assert clay.active_pressure(0, overburden=1.5e5, shear=1.5e5 * k) == pytest.approx(wedges.max())


def test_the_floor_on_clay_pressure():
    clay = walls.Clay(cohesion=8e4, submerged_unit_weight=5e3, minimum_active_ratio=0.5)
    assert clay.active_pressure([0, 60], overburden=1e5) == pytest.approx([5e4, 2.4e5])


def test_ground_that_slides_by_itself_is_refused():
    with pytest.raises(InputError, match="seismic_coefficient"):
        replace(FILL, seismic_coefficient=0.4).active_pressure(5.0)
    with pytest.raises(InputError, match="cohesion"):
        walls.Clay(cohesion=1e4, submerged_unit_weight=5e3).active_pressure(0, overburden=1e5, shear=2e4)


@given(depth=st.floats(0.1, 30), width=st.floats(1, 15))
def test_boussinesq_is_the_sum_of_line_loads(depth, width):
    line_loads = quad(lambda x: 2 / math.pi * x**2 * depth / (x**2 + depth**2) ** 2, width, math.inf)[0]
    assert walls.boussinesq_coefficient(depth=depth, width=width) == pytest.approx(line_loads)


def test_the_platform_rules_at_their_corners():
    platform = {"width": 3.0, "friction_angle": 30 * DEGREE}
    depths = math.sqrt(3) * np.array([0, 1, 2, 3, 9])
    assert walls.standard_coefficient(depth=depths, **platform) == pytest.approx([0, 0, 1 / 6, 1 / 3, 1 / 3])
    assert 3 * walls.ichihara_coefficient(depth=[1, 1.8, 9, 20], **platform) == pytest.approx(
        [0.16, 0.25, 1, 1]
    )
