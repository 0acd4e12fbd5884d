"""Liquefaction, the slope's slides, strong shaking and resistances from the log, in the check of a pier."""

import math

import numpy as np
import pytest

from pierlib.berth import BerthInputError, check_berth
from pierlib.berth.checks import liquefied_embedments
from pierlib.berth.liquefaction import Demand, liquefied
from pierlib.berth.model import BerthModel
from pierlib.berth.resistance import resistance
from pierlib.berth.sheet.formulas import worked
from pierlib.berth.site import shake_site
from pierlib.berth.slides import ground_movement, pile_slide
from pierlib.berth.slopes import stability
from pierlib.berth.study import Study
from pierlib.berth.trials import changes
from pierlib.ground import sliding_block
from pierlib.records import Record, bundled_record

pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")

SHORT = Record(bundled_record("el-centro-1940-ns").acceleration[:255], 0.02, "El Centro")
RANKS = ["OK", "UNPROVEN", "NG"]
CLAY = {"soil": "clay", "n_value": 15, "cohesion_kpa": 120, "plasticity_index": 40}


@pytest.fixture
def pier():
    """Four piles far from the shore, through 4 m of loose sand. Nothing else is left to a default."""
    pile = {"diameter_mm": 1200, "thickness_mm": 20, "steel": "SKK400", "toe_level_m": -36}
    structure = {"deck_rigidity_kn_m2": 4e6, "deck_rigidity_y_kn_m2": 4e6, "head_level_m": 2}
    structure |= {"toe_stiffness_kn_m": 1e6, "bearing_kn": 12000, "pullout_kn": 4000, "shore_distance_m": 300}
    return {
        "project": {"title": "Invented"},
        "structure": structure | {"bedrock_velocity_m_s": 400},
        "piles": [{"x_m": x, "y_m": y, "seabed_level_m": -10, **pile} for y in (0, 8) for x in (0, 8)],
        "boring": [
            {"top_level_m": -10, "bottom_level_m": -14, "soil": "sand", "n_value": 2},
            {"bottom_level_m": -40, "soil": "sand", "n_value": 50},
        ],
        "loads": [
            {"name": "Deck", "kind": "deck", "vertical_kn": 3000, "x_m": 0, "x_end_m": 8, "level_m": 2}
        ],
        "combinations": [{"name": "Quake", "situation": "level 2", "loads": "Deck"}],
        "earthquakes": [{"level": "level 2", "path": "el-centro-1940-ns", "at": "seabed"}],
        "criteria": {"criterion": "not in the ground", "length": "own"},
    }


@pytest.fixture
def pushed(pier):
    """The same under a seismic coefficient, which is quick."""
    factors = {"stress_factor": 1, "bearing_factor": 1.5, "pullout_factor": 2.5}
    combination = pier["combinations"][0] | {"situation": "seismic coefficient", "seismic_coefficient": 0.25}
    return {key: pier[key] for key in ("project", "structure", "piles", "boring", "loads")} | {
        "combinations": [combination | factors]
    }


@pytest.fixture
def sloping(pier):
    """Rubble at 1:2 on firm clay."""
    pier["boring"][0] |= CLAY
    for pile in pier["piles"]:
        pile |= {"x_m": pile["x_m"] + 4, "seabed_level_m": None}
    pier["loads"][0] |= {"x_m": 4, "x_end_m": 12}
    pier["slope"] = {"toe_x_m": 0, "toe_level_m": -10, "crest_x_m": 16, "crest_level_m": -2}
    pier["slope"] |= {"rubble_bottom_level_m": -10, "n_value": 10, "surcharge_kpa": 0}
    return pier


@pytest.fixture
def build(read):
    def berth(pier, peak=2.0):
        return read(pier, records=[SHORT.scaled(peak)] if "criteria" in pier else None)

    return berth


@pytest.fixture
def run(build):
    return lambda pier, peak=2.0: check_berth(build(pier, peak), bounds=False, margins=False)


@pytest.fixture
def untried(build):
    """The case before its trials, which take most of the time."""
    return lambda pier, peak=2.0: Study(build(pier, peak), 1).cases()[0]


def causes(result, name):
    return " ".join(doubt.cause.en for doubt in result.doubts if doubt.name == name)


@pytest.mark.slow
def test_a_wave_runs_before_and_after_liquefaction_and_can_earn_an_ok(run, pier):
    result = run(pier)
    (case,) = result.cases
    assert [(own.direction, own.liquefied, own.sign) for own in case.analyses] == [
        (direction, state, sign) for direction in "xy" for state in (False, True) for sign in (1, -1)
    ]
    assert case.analyses[2].period > 1.02 * case.analyses[0].period
    assert case.checks[0].ratio == max(own.checks[0].ratio for own in case.analyses)
    assert result.verdict == "OK"
    assert sum(trial.doubt == "liquefaction" for trial in case.trials) >= 2
    assert result.liquefaction[0].demand == Demand(pytest.approx(2 / 9.80665))


def test_soil_that_gives_nothing_is_as_good_as_dredged(untried, build, pushed):
    case = untried(pushed)
    model = BerthModel(build(pushed)).under(Demand(0.25))
    assert model.berth.piles[0].reductions == ((-10, -14, 0),)
    for pile in pushed["piles"]:
        pile["seabed_level_m"] = -14
    pushed["boring"] = [pushed["boring"][1] | {"top_level_m": -14}]
    dredged = untried(pushed)
    assert model.members["1"].bracing == BerthModel(build(pushed)).members["1"].bracing
    assert case.ground_checks[0].ratio == pytest.approx(dredged.embedment.ratio)
    # The liquefied sand still weighs on the soil below it, which so yields later.
    assert case.checks[0].liquefied
    assert case.checks[0].ratio == pytest.approx(dredged.checks[0].ratio, rel=0.06)
    assert case.checks[1].working.capacity == pytest.approx(12e6 * 22 / 26)


@pytest.mark.parametrize(
    ("layer", "liquefies"),
    [
        ({"improved": "yes"}, False),
        ({"fines_percent": 90, "plasticity_index": 30}, False),
        ({"soil": "clay", "n_value": 0.5, "cohesion_kpa": 30}, False),
        *(
            ({"soil": name, "n_value": 0.5, "cohesion_kpa": 30}, True)
            for name in ("silt", "シルト", "砂質ｼﾙﾄ")
        ),
    ],
)
def test_what_liquefies(build, pushed, layer, liquefies):
    pushed["boring"][0] |= layer
    assert bool(liquefied(build(pushed), Demand(0.25)).piles[0].reductions) == liquefies


def test_what_liquefaction_leaves_in_doubt(untried, pushed):
    assert untried(pushed).ok
    near = pushed | {"structure": pushed["structure"] | {"shore_distance_m": None}}
    assert "from the shore" in causes(untried(near), "liquefaction")
    assert untried(near | {"accepted": [{"doubt": "liquefaction", "reason": "Report 4"}]}).ok
    loose, dense = pushed["boring"]
    cover = {"top_level_m": -10, "bottom_level_m": -12, **CLAY}
    assert "under other soil" in causes(
        untried(pushed | {"boring": [cover, loose | {"top_level_m": None}, dense]}), "liquefaction"
    )
    for pile in pushed["piles"]:
        pile["toe_level_m"] = -27
    pushed["boring"] = [dense | {"top_level_m": -10, "bottom_level_m": -28}, dense | {"n_value": 5}]
    assert "at or under the toes" in causes(untried(pushed), "liquefaction")


def test_a_pile_that_loses_all_its_ground_is_ng(run, pier):
    pier["boring"][0]["bottom_level_m"] = -22
    for pile in pier["piles"]:
        pile |= {"toe_level_m": -19.9, "n_value": 50}
    (case,) = run(pier, 3).cases
    assert (case.verdict, case.embedment.ok, case.ground_checks[0].ok) == ("NG", True, False)


def test_a_computed_peak_is_raised_and_inland_is_the_users_choice(read, build, pier):
    pier["earthquakes"][0]["at"] = "bedrock"
    berth = build(pier, 0.5)
    site = shake_site(berth, berth.waves[0])[0]
    assert site.demand == Demand(pytest.approx(1.5 * max(site.record.peak, 0.5) / 9.80665), inland=False)
    pier["earthquakes"][0]["motion_type"] = "内陸直下型"
    assert read(pier).waves[0].inland and not build(pier).waves[0].inland


def test_resistances_from_the_log_by_hand(untried, build, pushed):
    pushed["structure"] |= {"bearing_kn": None, "pullout_kn": None, "plug_ratio": 0.4}
    case, berth = untried(pushed), build(pushed)
    skin, toe = 2e3 * math.pi * 1.2 * 50 * 22, 300e3 * 50 * 0.4 * math.pi * 0.6**2
    weight = 77e3 * math.pi * 0.02 * 1.18 * 38
    bearing = case.checks[1]
    assert (case.verdict, bearing.working.capacity) == ("OK", pytest.approx(skin + toe - weight))
    assert resistance(berth.piles[0], "pullout").value == pytest.approx(skin + 2e3 * math.pi * 1.2 * 8)
    assert worked(bearing, berth)[-1].result == f"{bearing.ratio:.3f}"
    pushed["structure"]["bearing_kn"] = 5000
    assert untried(pushed).analyses[0].checks[1].working.capacity == 5e6


def test_each_row_moves_from_where_the_slip_crosses_it(build, sloping):
    sloping["piles"][1]["batter_deg"] = -15
    berth = build(sloping, 3.5)
    sites = [own for own in shake_site(berth, berth.waves[0]) if own.sign == 1]
    assert len({own.slide.slip for own in sites}) > 1
    # The endless slope under water, for the skin of cohesionless rubble.
    skin = (20 - 10.1) / 20 * math.tan(math.radians(35) - math.atan(0.5))
    assert sites[0].stability.yield_coefficient == pytest.approx(skin, rel=0.02)
    for site in sites:
        slip, moved = site.slide.slip, ground_movement(berth, berth.piles[:2], site.slide)
        distance = sliding_block(
            site.record, yield_coefficient=slip.yield_coefficient, downhill=-1
        ).displacement
        for number, pile in enumerate(berth.piles[:2]):
            for level in np.linspace(pile.seabed - 0.02, pile.toe, 60):
                under = slip.level_at(pile.x + (2 - level) * math.tan(pile.batter))
                found = np.interp(level, moved.levels, moved.of_pile(number)) if moved else 0.0
                if under is None or level < under - 0.02:
                    assert found == 0
                elif level > under + 0.15:
                    assert found < 0
                    assert site.slide.shear_zone > 0.1 or found == pytest.approx(-distance)


@pytest.mark.slow
def test_the_slides_load_the_piles_and_an_empty_load_behind_is_bounded(run, sloping):
    sloping["slope"] |= {"cohesion_kpa": 2, "surcharge_kpa": None}
    result = run(sloping, 2.5)
    assert {own.shear_zone == 0.1 for own in result.cases[0].analyses if own.slip_depth} == {True, False}
    assert min(own.history.residual_displacement for own in result.cases[0].analyses) < -5e-4  # downhill
    assert "behind the crest" in causes(result, "slope")
    given, none, much = (own.yield_coefficient for own in result.stabilities)
    assert none < given < much


@pytest.mark.slow
def test_a_slope_that_cannot_stand_is_ng_whatever_is_accepted(untried, build, sloping):
    sloping["boring"][0] = {"top_level_m": -10, "bottom_level_m": -14, "soil": "sand", "n_value": 2}
    sloping["boring"][0]["friction_angle_deg"] = 30
    sloping["accepted"] = [{"doubt": name, "reason": "Report 4"} for name in ("slope", "liquefaction")]
    case = untried(sloping)
    assert (case.verdict, case.governing.limit, case.governing.liquefied) == ("NG", "flow", True)
    assert {own.slope_movement for own in case.analyses if own.liquefied} == {None}
    assert not stability(build(sloping)).flows


def test_the_users_movement_by_row_comes_first(build, sloping):
    for pile in sloping["piles"]:
        pile |= {"slope_movement_cm": pile["x_m"], "slip_level_m": -20 + pile["x_m"]}
    berth = build(sloping)
    thick, thin = (own for own in shake_site(berth, berth.waves[0]) if own.sign == 1)
    assert thick.stability is None
    parts = [
        tuple(vars(pile_slide(berth, p, s.slide)).values()) for s in (thick, thin) for p in berth.piles[:2]
    ]
    assert np.allclose(parts, [(0.04, -16, -2), (0.12, -8, -2), (0.04, -16, -15.9), (0.12, -8, -7.9)])
    sloping["piles"][2]["slope_movement_cm"] = 5
    with pytest.raises(BerthInputError, match="same for all piles with this x"):
        build(sloping)


@pytest.mark.slow
@pytest.mark.parametrize("at", ["bedrock", "in a borehole"])
def test_strong_shaking_turns_to_the_nonlinear_response(build, pier, at):
    pier["boring"][0] |= CLAY | {
        "n_value": 2,
        "cohesion_kpa": 25,
        "shear_velocity_m_s": 70,
        "bottom_level_m": -18,
    }
    pier["earthquakes"][0]["at"] = at
    berth = build(pier, 0.5)
    assert shake_site(berth, berth.waves[0])[0].ground.method == "equivalent-linear"
    ground = shake_site(berth, berth.waves[0], 9)[0].ground
    assert ground.method == "nonlinear"
    if at == "bedrock":
        study = Study(build(pier, 4.5), 1)
        planned = changes(study.model, study.cases()[0], study.sites)
        assert sum(change.doubt == "ground_strain" for change in planned) == 2
    else:
        assert ground.base.peak == pytest.approx(4.5, rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_looser_sand_or_a_higher_coefficient_never_improves_a_verdict(untried, pushed, seed):
    random = np.random.default_rng(seed)
    pushed["boring"][0] |= {
        "bottom_level_m": -10 - random.uniform(4, 14),
        "fines_percent": random.uniform(0, 20),
    }
    pushed["structure"]["bearing_kn"] = random.uniform(3500, 7000)
    pushed["combinations"][0]["stress_factor"] = random.uniform(1.2, 2)

    def rank(count, coefficient):
        pushed["boring"][0]["n_value"] = count
        pushed["combinations"][0]["seismic_coefficient"] = coefficient
        return RANKS.index(untried(pushed).verdict)

    looser = [rank(count, 0.3) for count in (30, 14, 8, 4, 1)]
    stronger = [rank(6, coefficient) for coefficient in (0.08, 0.2, 0.45)]
    assert looser == sorted(looser) and stronger == sorted(stronger)
    assert stronger[0] < stronger[-1]


@pytest.mark.repeat
def test_sand_of_n_3_answers_for_sand_of_n_10(run, untried, pier):
    """The looser sand shields the pier, so its own ratio is the lower."""
    pier["earthquakes"][0]["at"] = "bedrock"
    pier["boring"][0] |= {"n_value": 10, "bottom_level_m": -20}
    denser = untried(pier, 2.2)
    pier["boring"][0]["n_value"] = 3
    result = run(pier, 2.2)
    (looser,) = result.cases
    (trial,) = (own for own in looser.trials if "N = 10," in own.change.en)
    assert trial.ratio == pytest.approx(denser.ratio)
    assert RANKS.index(looser.verdict) >= min(RANKS.index(denser.verdict), 1)
    assert any("hangs on how loose" in warning.en for warning in result.warnings)


def test_a_cover_over_lost_soil_does_not_shorten_the_embedment(build, pushed):
    def ratio(count):
        loose, dense = pushed["boring"]
        layers = [loose | {"bottom_level_m": -11, "n_value": count}, {**loose, "top_level_m": -11}, dense]
        layers[1]["bottom_level_m"] = -19
        model = BerthModel(build(pushed | {"boring": layers}))
        return liquefied_embedments(model, [Demand(0.3)])[0].ratio

    assert ratio(7) <= ratio(1) < 1
