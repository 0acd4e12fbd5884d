import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.optimize import minimize

from pierlib.caissons import (
    contact_pressure,
    limit_load_ratio,
    resisting_moment,
    rotation_safety,
    safety_about,
)
from pierlib.errors import InputError

CASES = {
    "full": (0.1, 1.5, 1.0),
    "pentagon": (0.3, 1.5, 0.8),
    "trapezoid_along": (0.35, 2.0, 1.4),
    "trapezoid_across": (0.6, 2.0, 3.0),
    "triangle": (0.5, 1.2, -0.7),
}
ANGLES = st.floats(-7, 7) | st.sampled_from([0, np.pi / 2, np.pi])


def limit(aspect, angle):
    return 0.5 / max(abs(np.cos(angle)) / aspect, abs(np.sin(angle)))


def cells(pressure, count=400):
    middles = (np.arange(count) + 0.5) / count - 0.5
    x, y = np.meshgrid(middles * pressure.aspect, middles)
    return x, y, pressure.at(x, y) * pressure.aspect / count**2


@pytest.mark.parametrize("shape", CASES)
def test_each_shape_is_in_equilibrium(shape):
    ratio, aspect, angle = CASES[shape]
    pressure = contact_pressure(overturning_ratio=ratio, aspect=aspect, angle=angle)
    x, y, force = cells(pressure)
    assert pressure.shape == shape
    totals = force.sum(), (force * x).sum(), (force * y).sum()
    assert totals == pytest.approx((1, ratio * np.cos(angle), ratio * np.sin(angle)), abs=1e-4)
    assert pressure.contact_ratio == pytest.approx((force > 0).mean(), abs=2e-3)


@pytest.mark.parametrize("ratio", [0, 0.1, 1 / 6, 0.3, 0.49999])
def test_a_square_load_gives_the_textbook_peak(ratio):
    pressure = contact_pressure(overturning_ratio=ratio, aspect=3, angle=np.pi / 2)
    assert pressure.peak == pytest.approx(1 + 6 * ratio if ratio <= 1 / 6 else 2 / (3 * (0.5 - ratio)))
    assert (pressure.shape == "full") == (ratio <= 1 / 6)
    assert pressure.at(0, 0.6) == 0


def test_the_triangle_follows_its_closed_form():
    pressure = contact_pressure(overturning_ratio=0.6, aspect=1.2, angle=0.75)
    alpha, beta = 2 * (1.2 - 1.2 * np.cos(0.75)), 2 * (1 - 1.2 * np.sin(0.75))
    assert pressure.at(0.6, 0.5) == pytest.approx(6 / (alpha * beta))


def test_resisting_moment_of_a_square_in_closed_form():
    pressure = contact_pressure(overturning_ratio=0, aspect=1, angle=0)
    about_corner = (2**0.5 + np.arcsinh(1)) / 3
    assert resisting_moment(pressure, centre=(0.5, 0.5)) == pytest.approx(about_corner, rel=1e-10)
    assert resisting_moment(pressure, centre=(0, 0)) == pytest.approx(about_corner / 2, rel=1e-10)
    assert resisting_moment(pressure, centre=(1e9, 0)) == pytest.approx(1e9, rel=1e-10)


@pytest.mark.parametrize("shape", CASES)
@pytest.mark.parametrize("eccentricity", [-0.6, 0.45])
def test_minimum_matches_a_search_over_cells_and_balances_the_load(shape, eccentricity):
    ratio, aspect, angle = CASES[shape]
    result = rotation_safety(
        load_ratio=0.3, overturning_ratio=ratio, eccentricity=eccentricity, aspect=aspect, angle=angle
    )
    x, y, force = cells(result.pressure, 200)

    def factor(centre):
        arm = np.sin(angle) * (centre[0] - eccentricity) - np.cos(angle) * (centre[1] + 0.5)
        return (force * np.hypot(x - centre[0], y - centre[1])).sum() / (0.3 * abs(arm))

    search = minimize(factor, np.add(result.centre, 0.05), method="BFGS", options={"gtol": 1e-4})
    assert result.safety_over_friction == pytest.approx(search.fun, rel=3e-4)
    dx, dy = x - result.centre[0], y - result.centre[1]
    friction = np.abs([(force * part / np.hypot(dx, dy)).sum() for part in (dy, dx)])
    assert friction == pytest.approx(
        0.3 * result.safety_over_friction * np.abs([np.cos(angle), np.sin(angle)]), abs=2e-3
    )


@given(
    st.floats(0.05, 20), ANGLES, st.floats(0, 0.9999), st.floats(-1, 1), st.floats(-3, 3), st.floats(-3, 3)
)
def test_no_centre_is_less_safe_and_the_mirror_image_is_as_safe(aspect, angle, part, place, x, y):
    load = {"load_ratio": 0.4, "eccentricity": place * aspect, "angle": angle}
    base = {"overturning_ratio": part * limit(aspect, angle), "aspect": aspect}
    result = rotation_safety(**load, **base)
    mirrored = rotation_safety(load_ratio=0.4, eccentricity=-place * aspect, angle=np.pi - angle, **base)
    assert 0 < result.safety_over_friction <= result.sliding_over_friction == 2.5
    assert result.safety_over_friction <= safety_about(result.pressure, centre=(x, y), **load) * (1 + 1e-6)
    assert mirrored.safety_over_friction == pytest.approx(result.safety_over_friction, rel=1e-6)
    assert result.imbalance < 1e-4


@pytest.mark.parametrize("eccentricity", [0, 1e-11, 1e-5])
def test_a_central_load_slides(eccentricity):
    result = rotation_safety(
        load_ratio=0.25, overturning_ratio=0.3, eccentricity=eccentricity, aspect=2, angle=np.pi / 2
    )
    assert result.safety_over_friction == pytest.approx(4)
    assert result.centre is None if eccentricity == 0 else result.centre[0] < -1e3


def test_the_limit_load_turns_slides_or_overturns():
    base = {"aspect": 1.5, "angle": np.pi / 2}
    central = [limit_load_ratio(friction=0.6, height_ratio=h, eccentricity=0, **base) for h in (0, 0.5, 2)]
    assert central == pytest.approx([0.6, 0.6, 0.25], rel=1e-5)
    load = limit_load_ratio(friction=0.6, height_ratio=0.9, eccentricity=0.5, **base)
    at_limit = rotation_safety(load_ratio=load, overturning_ratio=0.9 * load, eccentricity=0.5, **base)
    assert 0.6 * at_limit.safety_over_friction == pytest.approx(1)


def test_a_line_of_contact_has_the_closed_form_of_a_bar_pushed_at_its_end():
    result = rotation_safety(
        load_ratio=1, overturning_ratio=0.49999, eccentricity=1, aspect=2, angle=np.pi / 2
    )
    assert (result.safety_over_friction, result.centre[0]) == pytest.approx(
        (2**0.5 - 1, 1 - 2**0.5), rel=1e-4
    )


@pytest.mark.parametrize(
    "change",
    [
        {"overturning_ratio": 0.5},
        {"overturning_ratio": 0.67},
        {"load_ratio": 0},
        {"aspect": -1},
        {"angle": np.nan},
    ],
)
def test_bad_input_is_named(change):
    good = {"load_ratio": 0.3, "overturning_ratio": 0.2, "eccentricity": 0.1, "aspect": 1, "angle": np.pi / 2}
    with pytest.raises(InputError, match=next(iter(change))):
        rotation_safety(**good | change)
