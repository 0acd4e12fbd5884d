import warnings
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from pierlib.assessment import (
    Settings,
    SoftStratum,
    assess,
    coefficient_check,
    corrosion_study,
    kinematic_bending,
    soft_stratum,
    warn_about_records,
)
from pierlib.dynamics import response_spectrum
from pierlib.errors import InputError, ValidityWarning
from pierlib.records import Record, bundled_record, catalogue

pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")

SETTINGS = Settings(coefficient=0.2)
LAYER = SoftStratum(thickness_m=20, shear_velocity_m_s=120, records_at="base")


@pytest.fixture(scope="module")
def result(make_pier, el_centro):
    return assess(make_pier([{}, {"free_length_m": 9}, {"free_length_m": 11}]), [el_centro], SETTINGS)


def test_a_sound_pier_and_the_bundled_records_raise_no_warning(make_pier, el_centro):
    with warnings.catch_warnings():
        warnings.simplefilter("error", ValidityWarning)
        warn_about_records([bundled_record(name) for name in catalogue()])
        coefficient_check(make_pier(), coefficient=0.15)
        assess(make_pier(), [el_centro], SETTINGS)


def test_the_shortest_pile_yields_and_buckles_first_and_the_longest_hinges_last(result):
    assert [(limit.name, limit.pile) for limit in result.limits[:2]] == [
        ("first yield", 1),
        ("first buckling", 1),
    ]
    assert result.collapse.pile == 0
    assert result.governing is result.first_buckling
    assert result.first_yield.displacement < result.first_buckling.displacement < result.collapse.displacement


def test_more_bents_in_another_order_change_nothing(make_pier, result, el_centro):
    rows = [pile.model_dump() | {"y_m": y} for pile in result.pier.piles[::-1] for y in (7, 0)]
    twice = assess(make_pier(rows), [el_centro], SETTINGS)
    for one, other in zip(result.limits, twice.limits, strict=True):
        assert other.safety_factor == pytest.approx(one.safety_factor, rel=1e-6)


def test_a_linear_spring_gives_the_response_spectrum(result, el_centro):
    linear = assess(result.pier, [el_centro], replace(SETTINGS, alpha=0, damping=0.05))
    curve = linear.hinges.curve
    period = 2 * np.pi * np.sqrt(2.4e6 / 9.80665 * curve.yield_displacement / curve.yield_force)
    spectrum = response_spectrum(el_centro, periods=[period], damping=0.05)
    assert linear.collapse.safety_factors == pytest.approx(
        curve.ultimate_displacement / spectrum.displacement, rel=0.005
    )


def test_the_peak_after_a_record_ends_is_not_missed(result):
    """A kick of 1 m/s: the spring absorbs the kinetic energy well after the last sample."""
    shaking = assess(result.pier, [Record([0, 200, 0], 0.005)], SETTINGS).collapse.shaking

    def unspent(peak):
        along = np.linspace(0, peak, 500)
        return result.pier.mass / 2 - np.trapezoid(shaking.spring.skeleton_force(along), along)

    assert shaking.peaks[0] == pytest.approx(brentq(unspent, 0.01, 2), rel=0.005)


def test_a_record_at_its_threshold_has_a_safety_factor_of_one(result, el_centro):
    for number, limit in enumerate(result.limits):
        again = assess(result.pier, [el_centro.scaled(result.thresholds(limit)[0])], SETTINGS)
        assert again.limits[number].safety_factor == pytest.approx(1, rel=0.005)


def test_a_fitted_spring_is_closer_to_the_pushover(result, el_centro):
    fitted = assess(result.pier, [el_centro], replace(SETTINGS, alpha=None)).collapse.shaking
    along = np.linspace(0, result.collapse.displacement, 50)

    def error(shaking):
        return np.linalg.norm(shaking.spring.skeleton_force(along) - shaking.curve.force_at(along))

    assert error(fitted) < error(result.collapse.shaking)


def test_without_the_2017_method_first_yield_governs(make_pier, el_centro):
    thin = assess(make_pier(every={"corrosion_mm": 9.5}, bent_weight=1e6), [el_centro], SETTINGS)
    assert thin.governing is thin.first_yield
    assert thin.surviving_share is None


@pytest.mark.parametrize(
    ("changes", "peak", "message"),
    [
        ({}, 0.3, "strongest record peaks at 30 gal, below the 196 gal"),
        ({}, 6, "exceeds first buckling"),
        ({}, 100, "exceeds collapse"),
        ({"every": {"free_length_m": 32}}, 3, "P-Δ"),
        (
            {"piles": [{"free_length_m": 1}] + [{"free_length_m": 20}] * 2},
            5,
            "Jennings spring is .* off the 2017 pushover",
        ),
    ],
)
def test_the_assessment_warns(make_pier, el_centro, changes, peak, message):
    with pytest.warns(ValidityWarning, match=message):
        assess(make_pier(**changes), [el_centro.scaled(peak)], SETTINGS)


def test_doubtful_records_are_pointed_out(el_centro):
    for changes, message in [
        ({"acceleration": el_centro.acceleration / 981}, "check its unit"),
        ({"acceleration": el_centro.acceleration * 100}, "check its unit"),
        ({"acceleration": el_centro.acceleration + 0.5}, "offset is not removed"),
        ({"dt": 0.2}, "check its step"),
        ({"dt": 2e-5}, "check its step"),
        ({"name": "AOM008 2018/01/24 UD"}, "vertical component"),
        ({"name": "NIGH18 2024/01/01 EW (borehole)"}, "from a borehole"),
    ]:
        with pytest.warns(ValidityWarning, match=message):
            warn_about_records([replace(el_centro, **changes)])


def test_no_motion_is_refused(result):
    for records in ([], [Record([0, 0], 0.01)]):
        with pytest.raises(InputError, match="records"):
            assess(result.pier, records, SETTINGS)


def test_the_corrosion_study_runs_until_the_pier_fails(result):
    study = corrosion_study(result, [0, 0.004, 0.01, 0.013, 0.0135])
    today, later, thin = study.steps
    assert today.first_buckling == result.first_buckling.safety_factor
    assert later.first_buckling < today.first_buckling
    assert (thin.first_buckling, thin.extrapolated) == (None, True)
    assert "axial stress alone" in study.stopped


def test_a_given_axial_allowance_grows_with_corrosion(result):
    given = assess(result.pier, result.records, replace(SETTINGS, axial_allowance=30e6))
    (step,) = corrosion_study(given, [0.007]).steps
    allowance = 30e6 * (886 * 14) / (879 * 7)
    direct = assess(result.pier.corroded(0.007), result.records, replace(SETTINGS, axial_allowance=allowance))
    assert step.collapse == pytest.approx(direct.collapse.safety_factor, rel=1e-4)


def test_slow_shaking_bends_a_pile_with_the_layer(make_pier):
    """Far below resonance the layer's curvature is a/V_s², and a pile follows it away from its tip."""
    time = np.arange(0, 40, 0.05)
    slow = Record(0.5 * np.sin(np.pi * time / 40) ** 2, 0.05)
    layer = LAYER.model_copy(update={"thickness_m": 40, "tip": "pinned"})
    assessment = assess(make_pier(every={"embedment_m": 40}), [layer.at_seabed(slow)], SETTINGS)
    bending = kinematic_bending(assessment, layer, [slow])[0]
    assert bending.kinematic[:40] == pytest.approx(0.5 / 120**2, rel=0.03)
    assert assessment.records[0].peak == pytest.approx(0.5, rel=0.01)


def test_the_ground_hinge_is_at_its_limit_curvature_at_its_limit_displacement(result, el_centro):
    layer = LAYER.model_copy(update={"records_at": "seabed"})
    limit = result.ground_buckling
    at_limit = assess(result.pier, [el_centro.scaled(result.thresholds(limit)[0])], SETTINGS)
    with pytest.warns(ValidityWarning, match="times its limit curvature"):
        bending = kinematic_bending(at_limit, layer, at_limit.records)[limit.pile]
    assert bending.inertial.max() == pytest.approx(bending.limit_curvature, rel=0.02)
    assert bending.ratio > 1


def test_taking_a_few_depths_at_a_time_changes_nothing(result, el_centro, monkeypatch):
    whole = kinematic_bending(result, LAYER, [el_centro])[0].kinematic
    monkeypatch.setattr(soft_stratum, "_MOST_VALUES_AT_ONCE", 70_000)
    assert kinematic_bending(result, LAYER, [el_centro])[0].kinematic == pytest.approx(whole, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"thickness_m": 30}, "down to the base, unlike P1, P2, P3"),
        ({"thickness_m": 10, "tip": "pinned"}, "a pinned tip misses"),
        ({"shear_velocity_m_s": 40}, "stratum alone yields a pile"),
    ],
)
def test_the_soft_stratum_warns(result, el_centro, changes, message):
    with pytest.warns(ValidityWarning, match=message):
        kinematic_bending(result, LAYER.model_copy(update=changes), [el_centro])
