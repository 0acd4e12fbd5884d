"""Verdicts, their working, and the margins."""

import math
import warnings
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from pierlib.berth import Check, Margin, PlainWorking, cases, check_berth
from pierlib.berth.checks import two_places
from pierlib.berth.margins import failing_years, fragility
from pierlib.berth.study import Study
from pierlib.errors import ConvergenceError
from pierlib.piles.chang import chang_pile
from pierlib.records import Record, bundled_record
from pierlib.sections import Tube, tube_capacity

pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")

EL_CENTRO = Record(bundled_record("el-centro-1940-ns").acceleration[:300], 0.02, "El Centro")


def plain(berth):
    return check_berth(berth, bounds=False, margins=False)


def untried(berth):
    """The first case before its trials, which take most of the time."""
    return Study(berth, 1).cases()[0]


@pytest.fixture
def shaken(small):
    small["loads"].pop()
    small["earthquakes"] = [{"level": 2, "path": "replaced", "at": "seabed"}]
    small["combinations"] = [{"name": "L2", "situation": "level 2", "loads": "Deck"}]
    small["criteria"] = {"criterion": "nowhere", "peak_sway_cm": 15, "residual_sway_cm": 5}
    return small


def test_a_stiff_deck_on_linear_soil_gives_changs_stress(read, small):
    small["structure"] = {"deck_rigidity_kn_m2": 1e11, "head_level_m": 2}
    small["piles"][1]["x_m"] = 100
    small["loads"][0] |= {"vertical_kn": 1, "x_end_m": None}
    layer = {"soil": "clay", "kh_kn_m3": 20000, "cohesion_kpa": 5000}
    small["boring"] = [{"top_level_m": -8, "bottom_level_m": -30, **layer}]
    for pile in small["piles"]:
        del pile["n_value"]
    result = plain(read(small))
    tube = Tube(diameter=0.8, thickness=0.014, yield_stress=235e6, youngs_modulus=200e9)
    chang = chang_pile(
        force=75e3,
        flexural_rigidity=tube.flexural_rigidity,
        width=0.8,
        free_length=10,
        subgrade_modulus=2e7,
        head="fixed",
    )
    (check,) = result.cases[0].checks
    assert (check.place, check.working.moment) == ("head", pytest.approx(abs(chang.head_moment), rel=0.005))
    strength = (0.86 + 5.4 * 14 / 800) * tube.yield_moment
    assert result.worst_ratio == pytest.approx(1.2 * abs(chang.head_moment) / strength, rel=0.01)
    assert result.fixed_points["A"].length == pytest.approx(10 + (4 * tube.flexural_rigidity / 1.6e7) ** 0.25)


def test_pull_out_is_checked_or_said_to_be_unchecked(read, small):
    small["loads"][0]["vertical_kn"] = 100
    assert any("not checked, because no pull-out" in doubt.cause.en for doubt in plain(read(small)).doubts)
    small["structure"] |= {"bearing_kn": 1000, "pullout_kn": 100}
    small["combinations"][0]["pullout_factor"] = 2.5
    _, bearing, pullout = plain(read(small)).cases[0].checks
    assert (bearing.pile, pullout.pile, pullout.ok) == ("B", "A", False)
    assert bearing.working.demand - pullout.working.demand == pytest.approx(100e3)
    assert pullout.ratio == pytest.approx(2.5 * pullout.working.demand / 100e3)


@pytest.mark.parametrize("situation", ["static", "level 1"])
def test_a_pier_that_falls_is_ng_with_a_finite_ratio(read, small, situation):
    small["loads"][0]["vertical_kn"] = 12000
    small["structure"]["head_level_m"] = 40
    if situation != "static":
        small["earthquakes"] = [{"level": 1, "path": "sylmar-1994-090", "at": "seabed"}]
        small["combinations"][0] |= {"situation": situation, "loads": "Deck"}
    result = check_berth(read(small))
    assert not result.ok and result.cases[0].governing.fell_over and 1 <= result.worst_ratio < math.inf
    assert any("falls over" in warning.en for warning in result.warnings)


def test_a_weight_that_crushes_a_pile_is_ng(read, shaken):
    shaken["loads"][0]["vertical_kn"] = 2e4
    result = check_berth(read(shaken, records=[EL_CENTRO]))
    assert result.verdict == "NG" and result.cases[0].governing.fell_over and not result.pushovers


def test_a_hinge_is_a_twentieth_of_a_short_pile(read, shaken):
    working = untried(read(shaken, records=[EL_CENTRO])).checks[0].working
    assert working.hinge_length == pytest.approx(working.fixed_point.length / 20)


def test_a_run_that_does_not_converge_is_a_doubt_unless_all_fail(read, shaken, monkeypatch):
    def failing(model, combination, shaking, direction, run=cases.shaken_run):
        if shaking.sign in signs:
            raise ConvergenceError("no equilibrium")
        return run(model, combination, shaking, direction)

    monkeypatch.setattr(cases, "shaken_run", failing)
    berth, signs = read(shaken, records=[EL_CENTRO.scaled(1)]), [-1]
    assert "analysis" in [doubt.name for doubt in plain(berth).doubts]
    signs.append(1)
    with pytest.raises(ConvergenceError, match="L2: no equilibrium"):
        plain(berth)


def test_an_energy_balance_that_is_out_is_a_doubt(read, shaken, monkeypatch):
    monkeypatch.setattr("pierlib.frames.EnergyBalance.error", 0.03)
    doubts = untried(read(shaken, records=[EL_CENTRO.scaled(1)])).doubts
    assert any("out by 3.0 %" in doubt.cause.en for doubt in doubts)


def test_the_curvature_working_is_ohyas_formula_and_the_solvers_curvature(read, shaken):
    ratios = {}
    for criterion in ("nowhere", "not in the ground", "not_twice"):
        shaken["criteria"]["criterion"] = criterion
        case = untried(read(shaken, records=[EL_CENTRO]))
        check, working = case.checks[0], case.checks[0].working
        with warnings.catch_warnings(action="ignore"):
            capacity = tube_capacity(
                working.section.tube,
                length=working.fixed_point.length,
                axial_force=working.axial_force,
                stays_circular=working.stays_circular,
            )
        envelope = case.run_of(check).envelopes[check.pile]
        assert working.limit_curvature == pytest.approx(capacity.limit_curvature)
        peak = envelope.curvature[envelope.level == check.level][0]
        assert 0.9 * peak < working.curvature <= peak * (1 + 1e-9)
        assert working.curvature / capacity.limit_curvature == pytest.approx(check.ratio)
        ratios[criterion] = check.ratio
    assert ratios["nowhere"] >= ratios["not in the ground"] >= ratios["not_twice"] > 0


def test_two_hinges_in_the_ground_are_two_places_and_one_wide_hinge_is_one():
    level = -np.arange(0.0, 6, 0.5)
    share = np.array([0.2, 0.1, 0.5, 1.5, 1.4, 1.2, 0.3, 0.1, 0.4, 1.1, 0.3, 0.1])
    assert two_places(SimpleNamespace(level=level, share=share, moment=np.minimum(share, 0.5)), 1.0) == (3, 9)
    share[8:] = 0.05
    assert two_places(SimpleNamespace(level=level, share=share, moment=np.minimum(share, 0.5)), 1.0) == (3, 0)


def test_a_thin_pile_is_judged_by_first_yield(read, shaken):
    shaken["piles"][0]["thickness_mm"] = 3
    working = untried(read(shaken, records=[EL_CENTRO.scaled(0.5)])).checks[0].working
    tube = working.section.tube
    assert working.too_thin
    spare = (0.86 + 5.4 * 3 / 800) * 235e6 - working.axial_force / tube.area
    assert working.limit_curvature == pytest.approx(2 * spare / (200e9 * 0.8))


def test_the_slope_carries_the_deck_downhill(read, shaken):
    shaken["earthquakes"][0]["slope_movement_cm"] = 4
    for toe, crest, way in ((-1, 10, -1), (10, -1, 1)):
        shaken["slope"] = {"toe_x_m": toe, "toe_level_m": -8.2, "crest_x_m": crest, "crest_level_m": -7.8}
        shaken["slope"] |= {"slip_level_m": -40, "block_level_m": -30}
        run = untried(read(shaken, records=[EL_CENTRO.scaled(0.1)])).runs[0]
        assert run.history.residual_displacement == pytest.approx(way * 0.04, abs=1e-3)


@pytest.mark.slow
def test_margins_and_bounds_are_what_a_fresh_run_gives(read, shaken):
    shaken["corrosion"] = [
        {"zone": zone, "bottom_level_m": bottom, "loss_mm": 1, "survey_year": 2020, "rate_mm_year": 0.15}
        for zone, bottom in (("splash", 1), ("tidal", -1), ("submerged", None))
    ]
    berth = read(shaken, records=[EL_CENTRO.scaled(2.0)])
    (case,) = check_berth(berth).cases
    assert case.governing.ok and (case.first_scale.relation, case.first_year.relation) == ("=", "=")
    for factor in (0.97, 1.03):
        wave = replace(berth.waves[0], record=EL_CENTRO.scaled(2.0 * factor * case.first_scale.value))
        assert (untried(replace(berth, waves=(wave,))).verdict != "NG") == (factor < 1)
    for back in (1, 0):
        assert (untried(replace(berth, year=case.first_year.value - back)).verdict != "NG") == bool(back)
    assert [bound.factor for bound in case.bounds] == [0.56, 1.75]
    assert len({case.ratio, *(bound.ratio for bound in case.bounds)}) == 3


def test_a_verdict_that_turns_with_the_soil_is_a_doubt(read, small):
    ratio = plain(read(small)).worst_ratio
    small["combinations"][0]["stress_factor"] = 1.2 * 0.99 / ratio
    result = check_berth(read(small), margins=False)
    assert result.verdict == "UNPROVEN" and result.cases[0].survives_bounds is False
    assert any("Soil springs × 0.56: the ratio becomes" in doubt.cause.en for doubt in result.doubts)


@pytest.mark.parametrize(("breaks", "expected"), [(9999, ("=", 2072)), (2050, (">", 2035))])
def test_the_search_for_a_year_is_short_and_stops_at_a_failed_analysis(breaks, expected):
    tried = []

    def evaluate(year):
        tried.append(year)
        if year > breaks:
            raise ConvergenceError("no")
        return [
            Check(limit="stress", place="head", working=PlainWorking(demand=48.5, capacity=2120.2 - year))
        ]

    (margin,) = failing_years(evaluate, evaluate(2020), year=2020, last=2120)
    assert (margin.relation, margin.value) == expected and len(tried) <= 11


def test_fragility_is_the_lognormal_fit_and_needs_enough_waves():
    scales = [0.8, 1.0, 1.3, 1.7, 2.4]
    waves = [SimpleNamespace(name=str(scale), at="seabed", record=EL_CENTRO.scaled(2.0)) for scale in scales]
    margins = [Margin(limit="curvature", relation="=", value=scale, wave=str(scale)) for scale in scales]
    (curve,) = fragility(waves, margins)
    logs = np.log(2 * np.array(scales))
    assert (curve.median, curve.dispersion) == pytest.approx((np.exp(logs.mean()), logs.std()), rel=1e-3)
    assert curve.probability(curve.median) == pytest.approx(0.5)
    assert fragility(waves, [*margins[:4], replace(margins[4], relation=">")])[0].median > curve.median
    assert fragility(waves[:4], margins) == []
