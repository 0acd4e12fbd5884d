"""What a log or a slope leaves open must not be taken at its mildest."""

import pytest

from pierlib.berth import BerthInputError, check_berth
from pierlib.berth.site import SiteTrial, shake_site
from pierlib.berth.slopes import lengthened, stability
from pierlib.berth.study import Study
from pierlib.berth.trials import changes
from pierlib.records import Record, bundled_record

SHORT = Record(bundled_record("el-centro-1940-ns").acceleration[:255], 0.02, "El Centro")
SAND = {"bottom_level_m": -40, "soil": "sand", "n_value": 40}
CLAY = {"top_level_m": -6, "bottom_level_m": -16, "soil": "clay", "plasticity_index": 50}
SLOPE = {"toe_x_m": -2, "toe_level_m": -10, "crest_x_m": 12, "crest_level_m": -3, "surcharge_kpa": 0}


@pytest.fixture
def pier():
    """Four piles that a ship pushes, with their bearing from the log."""
    pile = {"diameter_mm": 1000, "thickness_mm": 19, "steel": "SKK400", "toe_level_m": -26}
    structure = {"deck_rigidity_kn_m2": 9e6, "deck_rigidity_y_kn_m2": 9e6, "head_level_m": 2.5}
    factors = {"stress_factor": 1.12, "bearing_factor": 1.5, "pullout_factor": 2.5}
    return {
        "project": {"title": "Invented"},
        "structure": structure | {"toe_stiffness_kn_m": 4e5, "plug_ratio": 0.5},
        "piles": [{"x_m": x, "y_m": y, "seabed_level_m": -6, **pile} for x in (0, 6) for y in (0, 6)],
        "boring": [SAND | {"top_level_m": -6}],
        "loads": [
            {"name": "Deck", "kind": "deck", "vertical_kn": 2500, "x_m": -2, "x_end_m": 8},
            {"name": "Ship", "kind": "berthing", "horizontal_kn": 600, "y_m": 3, "level_m": 2.5},
        ],
        "combinations": [{"name": "Berthing", "situation": "static", "loads": "Deck + Ship", **factors}],
    }


@pytest.fixture
def sloping(pier):
    for pile in pier["piles"]:
        pile["seabed_level_m"] = None
    pier["boring"] = [CLAY | {"top_level_m": -3, "n_value": 5, "cohesion_kpa": 60}, SAND]
    return pier | {"slope": SLOPE | {"ground_surface": "actual"}}


@pytest.fixture
def shaken(sloping):
    return sloping | {
        "combinations": [{"name": "Quake", "situation": "level 2", "loads": "Deck"}],
        "earthquakes": [{"level": "level 2", "path": "el-centro-1940-ns", "at": "bedrock"}],
        "criteria": {"criterion": "nowhere", "length": "own"},
    }


@pytest.fixture
def run(read):
    return lambda pier: check_berth(read(pier), bounds=False, margins=False).cases[0]


def causes(case):
    return " ".join(doubt.cause.en for doubt in case.doubts)


def test_a_log_must_reach_under_the_toes(run, pier):
    assert run(pier).ok
    pier["boring"][0]["bottom_level_m"] = -27.5
    assert "2 diameters under the toes" in causes(run(pier))
    pier["structure"]["bearing_kn"] = 9000
    assert run(pier).ok


def test_a_log_about_as_near_is_tried_too(run, pier):
    good = pier["boring"][0] | {"log": "good", "x_m": 3}
    poor = good | {"log": "poor", "n_value": 2}
    assert "The log poor" in causes(run(pier | {"boring": [good, poor | {"x_m": 9.2}]}))
    assert run(pier | {"boring": [good, poor | {"x_m": 30}]}).ok


@pytest.mark.parametrize(
    ("layer", "bounded"),
    [
        ({"n_value": "自沈", "cohesion_kpa": 40}, {"n_value": 0.5}),
        ({"n_value": 150, "soil": "sand"}, {"n_value": 50}),
    ],
)
def test_an_n_at_either_end_of_its_range_is_bounded(run, pier, layer, bounded):
    given, plain = (run(pier | {"boring": [CLAY | own, SAND]}) for own in (layer, layer | bounded))
    assert given.checks[0].ratio < plain.checks[0].ratio
    (trial,) = (own for own in given.trials if own.doubt == "input")
    assert trial.checks[0].ratio == pytest.approx(plain.checks[0].ratio)


def test_cemented_sand_is_questioned(read, pier):
    pier["boring"][0]["cohesion_kpa"] = 300
    assert "cemented" in causes(read(pier))
    pier["boring"][0]["improved"] = "yes"
    assert not read(pier).doubts


@pytest.mark.slow
def test_own_values_do_not_hide_a_slope_that_cannot_stand(run, sloping):
    sloping["slope"] |= {"yield_coefficient": 0.3, "slip_level_m": -11}
    assert run(sloping).ok
    sloping["boring"][0]["cohesion_kpa"] = 4
    assert "cannot stand" in causes(run(sloping))
    for pile in sloping["piles"]:
        pile["seabed_level_m"] = pile["x_m"] - 10
    del sloping["slope"]
    assert "between the piles cannot stand" in causes(run(sloping))


def test_a_slip_level_above_the_seabed_cancels_no_movement_silently(read, shaken):
    shaken["slope"]["slip_level_m"] = -4
    assert "above the seabed of every pile" in causes(read(shaken))
    for pile in shaken["piles"]:
        pile["slope_movement_cm"] = 60
    with pytest.raises(BerthInputError, match="below the pile's seabed"):
        read(shaken)
    shaken["slope"]["slip_level_m"] = 1
    with pytest.raises(BerthInputError, match="must be below -3 m"):
        read(shaken)


@pytest.mark.slow
def test_a_slide_is_tried_endless_and_under_a_higher_peak(read, shaken):
    shaken["boring"] = [shaken["boring"][0] | {"bottom_level_m": -30, "cohesion_kpa": 90, "n_value": 6}]
    berth = read(shaken, records=[SHORT.scaled(3.5)])
    found = stability(berth)
    pairs = [
        pair for pair in zip(found.slips, lengthened(berth, found).slips, strict=True) if pair[0].at_edge
    ]
    assert pairs
    for slip, endless in pairs:  # c over the weight of the clay above
        assert endless.yield_coefficient == pytest.approx(90 / (16 * (-3 - slip.level.min())), rel=0.01)
        assert endless.yield_coefficient < slip.yield_coefficient

    def farthest(berth, **trial):
        return max(own.slope_movement for own in shake_site(berth, berth.waves[0], trial=SiteTrial(**trial)))

    def planned(berth):
        study = Study(berth, 1)
        return " ".join(own.text.en for own in changes(study.model, study.cases()[0], study.sites))

    assert farthest(berth, endless=True) > farthest(berth)
    assert "endless" in planned(berth) and "last layer" in planned(berth)
    shaken["slope"] |= {"yield_coefficient": 0.05, "slip_level_m": -12}
    berth = read(shaken, records=[SHORT.scaled(1.0)])
    assert farthest(berth, sliding=1.5) > 1.5 * farthest(berth) > 0
    assert "since computed peaks run low" in planned(berth)
