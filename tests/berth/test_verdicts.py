"""Piers that once had a wrong OK, each doubt on a pier built to need it, and what no change may do."""

import copy
import os
from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import yaml

from pierlib.berth import BerthInputError, check_berth, read_berth, sheets
from pierlib.berth.liquefaction import _TOO_DENSE, LOW_PEAKS
from pierlib.berth.results import worst
from pierlib.berth.study import Study
from pierlib.ground import liquefaction_factor
from pierlib.messages import wording
from pierlib.records import Record, bundled_record

PIERS = Path(__file__).with_name("piers")
SHORT = Record(bundled_record("el-centro-1940-ns").acceleration[:255], 0.02, "El Centro")
EXHAUSTIVE = os.environ.get("PIERLIB_EXHAUSTIVE")
RANKS = ["OK", "UNPROVEN", "NG"]


def judge(berth, **options):
    return check_berth(berth, **{"bounds": False, "margins": False} | options)


def invented(name):
    """Under the strong part of each wave."""
    berth = read_berth(PIERS / f"{name}.yaml")
    cut = [
        Record(wave.record.acceleration[: round(13 / wave.record.dt)], wave.record.dt) for wave in berth.waves
    ]
    waves = tuple(replace(wave, record=record) for wave, record in zip(berth.waves, cut, strict=True))
    return berth if EXHAUSTIVE else replace(berth, waves=waves)


def names(result):
    return {doubt.name for doubt in result.doubts}


pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "verdict", "why"),
    [
        ("sound", "OK", None),
        ("slender", "NG", "stress"),
        ("short_embedment", "NG", "embedment"),
        ("pulled_out", "NG", "pullout"),
        ("slope_shape", "NG", "curvature"),
        ("yields_under_weight", "NG", "buckling"),
        ("loose_sand", "UNPROVEN", "liquefaction"),
        ("strained_ground", "UNPROVEN", "ground_strain"),
        ("thin_head", "UNPROVEN", "thin_wall"),
        ("year_ignored", "UNPROVEN", "corrosion"),
    ],
)
def test_each_invented_pier_gets_its_right_verdict(name, verdict, why):
    berth = invented(name)
    # A trial can only add doubts, so those that need none are found without.
    case = Study(berth, 1).cases()[0] if verdict == "UNPROVEN" and not EXHAUSTIVE else judge(berth).cases[0]
    assert (case.verdict, case.ok) == (verdict, verdict == "OK")
    assert why in {"OK": [None], "NG": [case.governing.limit], "UNPROVEN": names(case)}[verdict]


@pytest.mark.slow
def test_batter_piles_at_one_end_turn_the_deck_about_them():
    berth = invented("twisting")
    check = (case := Study(berth, 1).cases()[0]).checks[0]
    sways = case.run_of(check).response.peak_sway
    assert (check.direction, berth.piles[int(check.pile) - 1].y) == ("x", 20)
    assert sways[-3:].min() > 2 * sways[1]


def test_piles_that_overlap_are_refused():
    with pytest.raises(BerthInputError, match="overlaps pile 1"):
        read_berth(PIERS / "piles_overlap.yaml")


@pytest.fixture
def firm():
    """Four piles on firm ground, with nothing left to a default. To edit."""
    pier = yaml.safe_load((PIERS / "sound.yaml").read_text(encoding="utf-8"))
    pier["piles"] = [pile for pile in pier["piles"] if pile["x_m"] != 5]
    pier["structure"] |= {"deck_rigidity_y_kn_m2": 4e6, "toe_stiffness_kn_m": 1e6, "bearing_kn": 12000}
    pier["loads"][0]["level_m"] = 3
    pier["earthquakes"][0]["at"] = "seabed"
    return pier


@pytest.fixture
def moored(firm):
    del firm["earthquakes"], firm["criteria"]
    firm["loads"].append({"name": "Ship", "kind": "mooring", "horizontal_kn": 500, "y_m": 2.5, "level_m": 3})
    factors = {"stress_factor": 1.5, "bearing_factor": 2.5, "pullout_factor": 3}
    firm["combinations"] = [{"name": "Ship", "situation": "static", "loads": "Deck + Ship", **factors}]
    return firm


@pytest.fixture
def run(read):
    def judged(pier, peak=1.5, *, trials=True):
        """Without `trials`, which take most of the time, it is the first case."""
        berth = read(pier, records=[SHORT.scaled(peak)] if "criteria" in pier else None)
        return judge(berth) if trials else Study(berth, 1).cases()[0]

    return judged


def each_pile(pier, **values):
    for pile in pier["piles"]:
        pile.update(values)


def nearly_failing(pier, run, ratio):
    """Raises the stress factor until the stress check has this ratio."""
    pier["combinations"][0]["stress_factor"] *= ratio / run(pier, trials=False).checks[0].ratio


@pytest.mark.slow
def test_firm_piers_are_plainly_ok_and_say_what_was_not_checked(run, firm):
    result = run(firm)
    assert (result.verdict, result.doubts, result.cases[0].bounds) == ("OK", (), ())
    assert {"Peak sway", "Static loads", "Deck, head connections and joints"} < {
        t.en for t in result.unchecked
    }


@pytest.mark.parametrize(("toe", "verdict"), [(-21.5, "NG"), (-24, "UNPROVEN"), (-27, "OK")])
def test_embedment_against_two_and_three_over_beta(run, moored, toe, verdict):
    each_pile(moored, toe_level_m=toe)
    result = run(moored)
    inertia = np.pi / 64 * (1.2**4 - 1.164**4)
    beta = (15 * 0.15 * 9.80665e6 * 1.2 / (4 * 200e9 * inertia)) ** 0.25
    assert result.cases[0].embedment.ratio == pytest.approx(2 / beta / (-13 - toe))
    assert (result.verdict, names(result)) == (verdict, {"embedment"} if verdict == "UNPROVEN" else set())


def test_slenderness_and_a_thin_wall_by_hand(run, moored):
    moored["structure"]["deck_rigidity_y_kn_m2"] = 1e5
    result = run(moored)
    working = result.cases[0].checks[0].working
    area, inertia = np.pi * 0.018 * 1.182, np.pi / 64 * (1.2**4 - 1.164**4)
    length = result.fixed_points["1"].length
    held = (200e9 * inertia / length) / (1e8 / 5)
    exact = np.linspace(1.001, 2, 9999)  # The alignment chart's own equation, with one end fixed.
    factor = exact[np.argmin(abs(-6 / held - np.pi / exact / np.tan(np.pi / exact)))]
    assert (working.bracing.along, working.bracing.factor) == (True, pytest.approx(factor, rel=0.015))
    allowed = 1300 - 0.06 * (working.bracing.factor * length) ** 2 * area / inertia
    stress = working.axial_force / area * 1300 / allowed + working.moment * 0.6 / inertia
    assert working.ratio == pytest.approx(1.5 * stress / (235e6 * (0.86 + 5.4 * 18 / 1200)))
    solvers = result.cases[0].runs[0].envelopes[result.cases[0].checks[0].pile].stress_ratio.max()
    assert solvers == pytest.approx(stress / 235e6)


def test_a_missing_resistance_is_not_checked_and_withholds_the_ok(run, moored):
    assert run(moored).ok
    del moored["structure"]["pullout_kn"]
    assert run(moored).ok
    moored["loads"][0]["pressure_kpa"], moored["loads"][1]["horizontal_kn"] = 5, 700
    assert "pull of up to" in run(moored).doubts[0].cause.en
    del moored["structure"]["bearing_kn"]
    result = run(moored)
    assert (result.verdict, len(result.doubts), names(result)) == ("UNPROVEN", 2, {"bearing", "pullout"})
    assert [text.en for text in result.unchecked[:2]] == ["Bearing (all piles)", "Pull-out (all piles)"]


def test_a_doubt_is_accepted_by_name_and_combination_but_an_ng_is_not(run, moored):
    del moored["structure"]["bearing_kn"]
    moored["combinations"].append(moored["combinations"][0] | {"name": "Other"})
    moored["accepted"] = [{"doubt": "bearing", "reason": "Load test", "combination": "Ship"}]
    assert [case.verdict for case in run(moored).cases] == ["OK", "UNPROVEN"]
    moored["accepted"] = [
        {"doubt": "押込み抵抗力", "reason": "Load test"},
        {"doubt": "damping", "reason": "No"},
    ]
    result = run(moored)
    assert (result.ok, [doubt.reason for doubt in result.accepted]) == (True, ["Load test"])
    assert any(
        '"damping" is accepted in the input, but did not arise' in warning.en for warning in result.warnings
    )
    moored["combinations"][0]["stress_factor"] = 10
    assert run(moored).verdict == "NG"


def no_factor(pier, run):
    del pier["combinations"][0]["bearing_factor"]
    pier["structure"]["bearing_kn"] = 3000


def no_y(pier, run):
    nearly_failing(pier, run, 0.92)
    del pier["loads"][1]["y_m"]


def no_beam(pier, run):
    nearly_failing(pier, run, 0.93)
    del pier["structure"]["deck_rigidity_y_kn_m2"]


def no_toe(pier, run):
    pier["piles"] = [pier["piles"][0] | {"x_m": x, "y_m": y} for y in (0, 5) for x in (0, 5, 10)]
    pier["structure"]["toe_stiffness_kn_m"] = 1e9
    pier["loads"][0] |= {"x_m": 0, "x_end_m": 10, "pressure_kpa": 90}
    pier["loads"][1]["horizontal_kn"] = 1
    nearly_failing(pier, run, 0.97)
    del pier["structure"]["toe_stiffness_kn_m"]


def close(pier, run):
    pier["piles"].append(pier["piles"][0] | {"x_m": 2.4})


def very_thin(pier, run):
    each_pile(pier, thickness_mm=5)
    pier["loads"][0]["pressure_kpa"], pier["loads"][1]["horizontal_kn"] = 10, 100
    nearly_failing(pier, run, 0.9)


def own_count(pier, run):
    each_pile(pier, n_value=200, toe_level_m=-21.5)


def no_buried_loss(pier, run):
    each_pile(pier, thickness_mm=30, joint_level_m=-14, lower_thickness_mm=12)
    zones = {"splash": 1, "tidal": -1, "submerged": None}
    pier["corrosion"] = [
        {"zone": zone, "bottom_level_m": level, "loss_mm": 3} for zone, level in zones.items()
    ]
    nearly_failing(pier, run, 0.9)


def off_the_only_bent(pier, run):
    pier["piles"] = [pile | {"y_m": None} for pile in pier["piles"][:2]]
    pier["loads"][0]["pressure_kpa"] = 15
    pier["loads"][1] |= {"y_m": 0, "horizontal_kn": 100}


def old_survey(pier, run):
    survey = {"loss_mm": 1, "survey_year": 1985, "rate_mm_year": 0.3}
    zones = {"splash": 1, "tidal": -1, "submerged": None, "buried": None}
    pier["corrosion"] = [{"zone": zone, "bottom_level_m": level, **survey} for zone, level in zones.items()]


def zone_above_the_heads(pier, run):
    zones = {"splash": (3, 8), "tidal": (-1, 1), "submerged": (None, 1), "buried": (None, 0)}
    pier["corrosion"] = [
        {"zone": z, "bottom_level_m": level, "loss_mm": loss} for z, (level, loss) in zones.items()
    ]


def log_far_below(pier, run):
    pier["boring"] = [{"top_level_m": -25, "bottom_level_m": -38, "soil": "sand", "n_value": 50}]
    each_pile(pier, toe_level_m=-27)


def part_of_the_deck(pier, run):
    pier["combinations"][0]["loads"] = "0.3*Deck + Ship"
    nearly_failing(pier, run, 0.9)


def with_a_coefficient(pier, coefficient):
    seismic = {"situation": "seismic coefficient", "seismic_coefficient": coefficient, "stress_factor": 1}
    pier["combinations"][0] |= seismic | {"loads": "Deck"}


def narrow_along_y(pier, run):
    """The bents are 5 m apart and the rows 10 m, so the piles are pulled sooner along y."""
    with_a_coefficient(pier, 0.25)
    pier["loads"][0]["level_m"], pier["structure"]["pullout_kn"] = 7, 10


def one_bent(pier, run):
    pier["piles"] = [pile | {"y_m": None} for pile in pier["piles"][:2]]
    pier["loads"][0] |= {"y_m": -2.5, "y_end_m": 2.5}
    with_a_coefficient(pier, 0.25)


def slope_under_a_coefficient(pier, run):
    with_a_coefficient(pier, 0.1)
    pier["slope"] = {"toe_x_m": -20, "toe_level_m": -19, "crest_x_m": -5, "crest_level_m": -13}
    pier["slope"] |= {"slip_level_m": -19, "yield_coefficient": 0.12}
    assert run(pier).ok
    pier["slope"]["yield_coefficient"] = 0.08


def steep(pier, run):
    pier["slope"] = {"toe_x_m": -20, "toe_level_m": -19, "crest_x_m": -5, "crest_level_m": -13}
    nearly_failing(pier, run, 0.94)


@pytest.mark.parametrize(
    ("edit", "doubt"),
    [
        (no_factor, "factors"),
        (no_y, "load_position"),
        (no_beam, "buckling_length"),
        (no_toe, "toe_spring"),
        (close, "close_piles"),
        (very_thin, "thin_wall"),
        (own_count, "input"),
        (no_buried_loss, "corrosion"),
        (steep, "slope"),
        (off_the_only_bent, "load_position"),
        (old_survey, "corrosion"),
        (zone_above_the_heads, "corrosion"),
        (log_far_below, "embedment"),
        (part_of_the_deck, "input"),
        (one_bent, "one_bent"),
        (slope_under_a_coefficient, "slope"),
        (lambda pier, run: nearly_failing(pier, run, 0.995), "soil_bounds"),
    ],
)
@pytest.mark.slow
def test_each_static_doubt(run, moored, edit, doubt):
    edit(moored, run)
    result = run(moored)
    assert result.verdict == "UNPROVEN" and doubt in names(result)


def limited(pier, run, ratio=0.98):
    """Limits the sway, so that its check has this ratio."""
    pier["criteria"]["peak_sway_cm"] = 100 * max(own.sway for own in run(pier, trials=False).analyses) / ratio


def limited_across(pier, run, ratio):
    """The same for the deck's centre, in the runs across the berth."""
    across = [
        own.history.peak_displacement for own in run(pier, trials=False).analyses if own.direction == "x"
    ]
    pier["criteria"]["peak_sway_cm"] = 100 * max(across) / ratio


def damped(pier, run):
    pier["structure"]["damping_ratio"] = 0.2
    limited(pier, run)


def off_centre(pier, run):
    pier["loads"][0] |= {"y_m": -5, "y_end_m": 2.5}
    limited_across(pier, run, 0.96)


def raked(pier, run):
    each_pile(pier, toe_level_m=-37)
    for pile in pier["piles"]:
        pile["batter_deg"] = 20 if pile["x_m"] else -20
    pier["structure"] |= {"bearing_kn": 1e5, "pullout_kn": 1e5}
    limited_across(pier, run, 0.9)


def nearly_sinking(pier, run):
    """Only the inertia of the deck as it rocks can push a pile past its resistance."""
    pier["structure"]["bearing_kn"] = 1e5
    forces = (most for own in run(pier, trials=False).analyses for _least, most in own.axial_forces.values())
    pier["structure"]["bearing_kn"] = 1.002e-3 * max(forces)


def sloping(pier, run):
    pier["piles"][1]["seabed_level_m"] = pier["piles"][3]["seabed_level_m"] = -10


def silty(pier, run):
    pier["boring"][0] |= {"n_value": 1, "plasticity_index": 10, "shear_velocity_m_s": 200, "kh_kn_m3": 20000}


def untested_soft_clay(pier, run):
    silty(pier, run)
    pier["boring"][0] |= {"plasticity_index": None, "cohesion_kpa": None, "bottom_level_m": -15}


def slip_below_the_toe(pier, run):
    pier["slope"] = {"toe_x_m": 10.5, "toe_level_m": -13, "crest_x_m": 25, "crest_level_m": -5}
    pier["slope"] |= {"slip_level_m": -21, "block_level_m": -19}
    pier["earthquakes"][0]["slope_movement_cm"] = 60


def no_count(pier, run):
    measured = {"kh_kn_m3": 6e4, "friction_angle_deg": 40, "shear_velocity_m_s": 300}
    pier["boring"][1] |= measured | {"n_value": None}


def soft_log(pier, run):
    pier["boring"][0] |= {"log": "A", "x_m": 5}
    pier["boring"].append({"log": "B", "x_m": 99, "top_level_m": -13, "bottom_level_m": -38, "soil": "sand"})
    pier["boring"][-1] |= {"n_value": 50, "shear_velocity_m_s": 60}
    limited(pier, run)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("edit", "doubt"),
    [
        (damped, "damping"),
        (nearly_sinking, "vertical_inertia"),
        (sloping, "slope"),
        (silty, "liquefaction"),
        (no_count, "liquefaction"),
        (untested_soft_clay, "liquefaction"),
        (slip_below_the_toe, "slope"),
        (soft_log, "ground_motion"),
    ],
)
def test_each_doubt_of_an_earthquake(run, firm, edit, doubt):
    edit(firm, run)
    result = run(firm, trials=edit in (damped, nearly_sinking, slip_below_the_toe, soft_log))
    assert result.verdict == "UNPROVEN" and doubt in names(result)


@pytest.mark.parametrize(
    ("piles", "pressure", "peak", "words"),
    [
        (
            {"thickness_mm": 30, "joint_level_m": 1.3, "lower_thickness_mm": 30, "diameter_mm": 700},
            20,
            9,
            "l/r =",
        ),
        ({"thickness_mm": 10, "joint_level_m": 0, "lower_thickness_mm": 24}, 30, 6, "D/t = 120"),
        ({"thickness_mm": 12, "joint_level_m": 0, "lower_thickness_mm": 40}, 40, 14, "times its limit"),
        ({"thickness_mm": 12, "joint_level_m": 0, "lower_thickness_mm": 30}, 135, 5, "N/Ny ="),
    ],
)
@pytest.mark.slow
def test_a_hinge_outside_the_formulas_range_is_a_doubt(run, firm, piles, pressure, peak, words):
    each_pile(firm, **piles)
    firm["loads"][0]["pressure_kpa"] = pressure
    assert any(words in doubt.cause.en for doubt in run(firm, peak, trials=False).doubts)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("edit", "limit", "directions"),
    [(narrow_along_y, "pullout", "y"), (off_centre, "peak_sway", "xy"), (raked, "peak_sway", "y")],
)
def test_what_plane_bents_would_pass_is_ng(run, request, edit, limit, directions):
    pier = request.getfixturevalue("moored" if edit is narrow_along_y else "firm")
    edit(pier, run)
    result = run(pier, trials=False)
    check = result.governing
    assert (result.verdict, check.limit) == ("NG", limit)
    assert {own.direction for own in result.analyses if not worst(own.checks).ok} == set(directions)


def test_a_weak_record_is_a_doubt(run, firm):
    assert names(run(firm, 0.02)) == {"record"}


def test_every_doubt_has_a_remedy():
    doubts = sheets()["accepted"].columns["doubt"]
    assert set(doubts.choices) == set(wording("berth")["remedy"])


@pytest.mark.slow
def test_the_longest_length_is_tried_unless_one_is_chosen(run, firm):
    sloping(firm, run)
    firm["earthquakes"][0]["slope_movement_cm"] = 0
    (trial,) = (trial for trial in run(firm).cases[0].trials if trial.doubt == "length")
    firm["criteria"]["length"] = "the longest for all"
    result = run(firm)
    assert "length" not in [trial.doubt for trial in result.cases[0].trials]
    assert result.cases[0].checks[0].ratio == trial.checks[0].ratio
    assert any("longest l for all piles" in note.en for note in result.method)


@pytest.mark.slow
def test_each_sign_has_its_own_slide_and_an_open_shape_is_tried_thin(run, firm):
    firm["slope"] = {"toe_x_m": -20, "toe_level_m": -19, "crest_x_m": -5, "crest_level_m": -13}
    firm["slope"] |= {"slip_level_m": -19, "yield_coefficient": 0.05}
    case = run(firm, 3, trials=False)
    assert [(own.sign, own.shear_zone) for own in case.analyses[:4]] == [(1, 6), (1, 0.1), (-1, 6), (-1, 0.1)]
    worst = max(case.analyses[:4], key=lambda own: own.checks[0].ratio)
    assert [(own.direction, own.slide) for own in case.analyses[4:]] == [("y", worst.slide)] * 2
    assert case.analyses[0].slope_movement != pytest.approx(case.analyses[2].slope_movement, rel=0.1)
    assert (len(case.runs), case.checks[0].shear_zone) == (1, 0.1)
    firm["slope"]["block_level_m"] = -13
    assert len(run(firm, 3, trials=False).analyses) == 4


def random_pier(seed, firm):
    random, pier = np.random.default_rng(seed), copy.deepcopy(firm)
    diameter, fall = random.uniform(700, 1300), random.choice([0, 3])
    each_pile(pier, diameter_mm=diameter, thickness_mm=diameter / random.uniform(55, 95))
    for pile in pier["piles"][1::2]:
        pile |= {"seabed_level_m": float(-13 + fall), "batter_deg": float(seed % 3 * 8)}
    pier["slope"] = {"toe_x_m": 0, "toe_level_m": -13, "crest_x_m": 10, "crest_level_m": float(-12.9 + fall)}
    pier["slope"] |= {
        "slip_level_m": -18,
        "block_level_m": -13.5,
        "yield_coefficient": random.uniform(0.05, 0.2),
    }
    pier["loads"][0]["pressure_kpa"] = random.uniform(10, 35)
    pier["structure"] |= {"bearing_kn": random.uniform(3000, 9000), "pullout_kn": random.uniform(300, 3000)}
    pier["criteria"] |= {
        "criterion": ["nowhere", "not in the ground", "not_twice"][seed % 3],
        "length": "own",
    }
    factors = {
        "stress_factor": 1.12,
        "bearing_factor": 1.5,
        "seismic_coefficient": random.uniform(0.05, 0.15),
    }
    pier["combinations"].append({"name": "k", "situation": "seismic coefficient", "loads": "Deck", **factors})
    return pier, SHORT.scaled(random.uniform(0.5, 3))


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6 if EXHAUSTIVE else 3))
def test_less_resistance_never_improves_a_verdict_and_a_reversed_wave_never_changes_one(read, firm, seed):
    pier, record = random_pier(seed, firm)
    berth = read(pier, records=[record])

    def cases(**changed):
        own = replace(berth, **changed)
        return judge(own).cases if EXHAUSTIVE or seed == 2 else Study(own, 1).cases()

    first, key = cases(), ("bearing", "pullout")[seed % 2]
    reversed_wave = replace(berth.waves[0], record=replace(record, acceleration=-record.acceleration))
    for before, now in zip(first, cases(waves=(reversed_wave,)), strict=True):
        assert (now.verdict, names(now)) == (before.verdict, names(before))
        assert now.ratio == pytest.approx(before.ratio, rel=1e-9)
    for share in (0.6, 0.2) if EXHAUSTIVE else (0.3,):
        weaker = tuple(replace(pile, **{key: share * getattr(pile, key)}) for pile in berth.piles)
        for before, now in zip(first, cases(piles=weaker), strict=True):
            assert RANKS.index(now.verdict) >= RANKS.index(before.verdict)
            assert now.ratio >= before.ratio


@pytest.mark.slow
@pytest.mark.parametrize(
    "seed", [0, 1, *(pytest.param(seed, marks=pytest.mark.repeat) for seed in range(2, 8))]
)
def test_weaker_steel_or_a_thinner_wall_never_improves_a_static_verdict(read, firm, seed):
    pier, _ = random_pier(seed, firm)
    del pier["earthquakes"], pier["criteria"], pier["combinations"][0]
    pier["combinations"][0]["seismic_coefficient"], ranks = 0.3, []
    for share in (1, 0.6, 0.3):
        weaker = copy.deepcopy(pier)
        thinner = {"corrosion_mm": (1 - share) * pier["piles"][0]["thickness_mm"]}
        each_pile(weaker, **thinner if seed % 2 else {"yield_stress_mpa": 350 * share})
        ranks.append(RANKS.index(judge(read(weaker)).verdict))
    assert ranks == sorted(ranks) and ranks[-1] > 0


def test_the_trial_with_a_higher_peak_catches_every_field_case_that_liquefied(load):
    file = Path(__file__).parents[3] / "shared" / "ground" / "cetin2018_spt_cases.csv"
    if not file.is_file():
        pytest.skip("the field cases of Cetin et al. (2018) are not on this machine")
    doubted = Counter()
    for case in load(file):
        depth, total, effective, peak, count = (
            float(case[key]) for key in ("crit_depth_m", "sigma_v_kpa", "sigma_eff_kpa", "amax_g", "N1_60")
        )
        found = liquefaction_factor(
            n_value=count
            / min(2, (100 / effective) ** 0.5)
            / 1.2,  # A Japanese hammer gives 72 % of its energy.
            fines=0,
            depth=min(depth, 20),
            total_stress=1e3 * max(total, effective),
            effective_stress=1e3 * effective,
            seismic_coefficient=LOW_PEAKS * peak,
        )
        doubted[case["y"], found.factor <= 1 and found.normalised_count < _TOO_DENSE] += 1
    assert [doubted[liquefied, is_doubted] for liquefied in "10" for is_doubted in (True, False)] == [
        113,
        0,
        64,
        31,
    ]
