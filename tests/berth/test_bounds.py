"""Piers that would pass on the mildest reading of what their input leaves open."""

from dataclasses import replace

import numpy as np
import pytest

from pierlib.berth import check_berth
from pierlib.berth.model import BerthModel
from pierlib.berth.site import shaken_column
from pierlib.berth.trials import _of_site
from pierlib.frames import block_modes

pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")

CLAY = {"soil": "clay", "n_value": 6, "cohesion_kpa": 50, "plasticity_index": 40}
SAND = {"soil": "sand", "n_value": 50}


@pytest.fixture
def pier():
    """Three bents of two piles in clay over sand, to edit."""
    pile = {
        "diameter_mm": 800,
        "thickness_mm": 14,
        "steel": "SKK400",
        "seabed_level_m": -8,
        "toe_level_m": -28,
    }
    rigidities = {"deck_rigidity_kn_m2": 2e6, "deck_rigidity_y_kn_m2": 5e5}
    extent = {"x_m": -1, "x_end_m": 6, "y_m": 0, "y_end_m": 14, "level_m": 3.5}
    factors = {"stress_factor": 1.67, "bearing_factor": 2.5, "pullout_factor": 3}
    return {
        "project": {"title": "Open"},
        "structure": {
            "head_level_m": 3,
            "water_level_m": 0,
            "toe_stiffness_kn_m": 5e5,
            "plug_ratio": 0.6,
            **rigidities,
        },
        "piles": [{"x_m": x, "y_m": y, **pile} for y in (0, 7, 14) for x in (0, 5)],
        "boring": [{"top_level_m": -8, "bottom_level_m": -20, **CLAY}, {"bottom_level_m": -40, **SAND}],
        "loads": [{"name": "Deck", "kind": "deck", "vertical_kn": 3600, **extent}],
        "combinations": [{"name": "S", "situation": "static", "loads": "Deck", **factors}],
    }


@pytest.fixture
def run(read):
    return lambda pier: check_berth(read(pier), bounds=False, margins=False)


def add_loads(pier, *loads):
    pier["loads"] += loads
    pier["combinations"][0]["loads"] += "".join(f" + {load['name']}" for load in loads)


def bearing_just_enough(pier, run):
    (case,) = run(pier).cases
    pier["structure"]["bearing_kn"] = (
        1.02 * 2.5e-3 * max(most for _least, most in case.runs[0].axial_forces.values())
    )


def sloping(pier, crest_x):
    for pile in pier["piles"]:
        pile["seabed_level_m"] = -8 + 0.5 * pile["x_m"]
    pier["boring"][0]["top_level_m"] = -3
    pier["slope"] = {"toe_x_m": 0, "toe_level_m": -8, "crest_x_m": crest_x, "crest_level_m": -3}
    pier["slope"] |= {"ground_surface": "actual", "surcharge_kpa": 0}


def ship_against_line(pier, run):
    pushes = {"Ship": 600, "Line": -600}
    add_loads(
        pier,
        *(
            {"name": name, "kind": "mooring", "horizontal_kn": push, "level_m": 3}
            for name, push in pushes.items()
        ),
    )


def crane_anywhere(pier, run):
    add_loads(pier, {"name": "Crane", "kind": "crane", "vertical_kn": 600, "x_m": 0, "level_m": 10})
    bearing_just_enough(pier, run)


def deck_without_y(pier, run):
    del pier["loads"][0]["y_m"], pier["loads"][0]["y_end_m"]
    bearing_just_enough(pier, run)


def toe_just_on_the_sand(pier, run):
    pier["boring"][0] |= {"bottom_level_m": -28, "cohesion_kpa": 30}


def clay_under_the_sand(pier, run):
    pier["boring"][0]["bottom_level_m"], pier["boring"][1]["bottom_level_m"] = -26, -30.3
    pier["boring"].append({"bottom_level_m": -40, **CLAY, "n_value": 1, "cohesion_kpa": 8})
    pier["loads"][0]["vertical_kn"] = 5400


def no_water_level(pier, run):
    sloping(pier, crest_x=10)
    pier["boring"][0]["cohesion_kpa"] = 9
    assert run(pier).ok
    del pier["structure"]["water_level_m"]


def slope_too_gentle(pier, run):
    sloping(pier, crest_x=100)


def slope_above_the_log(pier, run):
    pier["boring"][0]["cohesion_kpa"] = 100
    pier["slope"] = {"toe_x_m": 6, "toe_level_m": -8, "crest_x_m": 14, "crest_level_m": 3}
    pier["slope"] |= {"ground_surface": "actual", "surcharge_kpa": 30}
    pier["boring"][0]["water_level_m"] = 0


def log_ends_in_soft_clay(pier, run):
    sloping(pier, crest_x=10)
    pier["boring"][0] |= {"log": "Sea", "x_m": 0}
    shore = {"log": "Shore", "x_m": 40, "top_level_m": -3, "bottom_level_m": -6}
    pier["boring"].append({**shore, **CLAY, "n_value": 1, "cohesion_kpa": 4.5})


def many_bollards(pier, run):
    add_loads(
        pier,
        *({"name": f"B{n}", "kind": "mooring", "horizontal_kn": 20, "horizontal_y_kn": 20} for n in range(4)),
    )


def water_in_the_slope(pier, run):
    sloping(pier, crest_x=10)
    pier["structure"]["water_level_m"] = -6
    assert "no log gives the level" in run(pier).doubts[0].cause.en
    pier["boring"][0]["water_level_m"] = -6
    assert run(pier).ok
    pier["boring"][0]["water_level_m"] = -4


def clay_under_the_group(pier, run):
    """Each pile alone could spread its load widely enough."""
    for pile in pier["piles"]:
        pile["x_m"], pile["y_m"] = 0.5 * pile["x_m"], 0.35 * pile["y_m"]
    pier["loads"][0] |= {"x_m": 0, "x_end_m": 2.5, "y_end_m": 4.9, "vertical_kn": 7800}
    pier["boring"][0]["bottom_level_m"], pier["boring"][1]["bottom_level_m"] = -26, -33
    assert run(pier).ok
    pier["boring"].append({"bottom_level_m": -40, **CLAY, "n_value": 1, "cohesion_kpa": 5})


def mast_on_a_narrow_deck(pier, run):
    for pile in pier["piles"]:
        pile["x_m"] *= 0.45
    pier["structure"]["toe_stiffness_kn_m"] = 5e4
    pier["loads"][0] |= {"x_m": 0, "x_end_m": 2.25}
    pier["combinations"][0]["stress_factor"] *= 0.9 / run(pier).cases[0].checks[0].ratio
    assert run(pier).ok
    pier["loads"][0]["level_m"] = 15


@pytest.mark.slow
@pytest.mark.parametrize(
    ("edit", "doubt", "words"),
    [
        (ship_against_line, "load_position", "Ship (y = 0 m), Line (y = 14 m)"),
        (crane_anywhere, "load_position", "Crane (y = 7 m)"),
        (deck_without_y, "load_position", "spread evenly"),
        (toe_just_on_the_sand, "bearing", "0.5 m higher"),
        (clay_under_the_sand, "bearing", "weaker soil"),
        (no_water_level, "slope", "no water level"),
        (slope_too_gentle, "slope", "falls 2.2 m more"),
        (slope_above_the_log, "input", "N = 3"),
        (log_ends_in_soft_clay, "slope", "going on for 15 m"),
        (many_bollards, "load_position", "too many ways"),
        (water_in_the_slope, "slope", "2.0 m above the sea"),
        (clay_under_the_group, "bearing", "weaker soil"),
        (mast_on_a_narrow_deck, "analysis", "tilts easily"),
    ],
)
def test_each_gap_is_bounded(run, pier, edit, doubt, words):
    assert run(pier).ok
    edit(pier, run)
    result = run(pier)
    assert (result.verdict, {own.name for own in result.doubts}) == ("UNPROVEN", {doubt})
    assert any(words in own.cause.en for own in result.doubts)


@pytest.mark.slow
def test_a_shallow_log_on_the_shore_does_not_hide_a_flow_slide(run, pier):
    sloping(pier, crest_x=10)
    pier["boring"][0] |= {"log": "Sea", "x_m": 0, "cohesion_kpa": 2}
    pier["boring"].append({"log": "Shore", "x_m": 60, "top_level_m": -3, "bottom_level_m": -7, **SAND})
    assert run(pier).cases[0].flows


@pytest.mark.slow
@pytest.mark.parametrize(("x", "verdict"), [(20, "OK"), (400, "UNPROVEN")])
def test_only_a_near_log_tells_of_the_slope_above_another(run, pier, x, verdict):
    slope_above_the_log(pier, run)
    pier["boring"][0] |= {"log": "Sea", "x_m": 0}
    for pile in pier["piles"]:
        pile["log"] = "Sea"
    pier["boring"].append({"log": "Land", "x_m": x, "top_level_m": 3, "bottom_level_m": -40, **CLAY})
    pier["boring"][-1] |= {"n_value": 20, "cohesion_kpa": 100, "water_level_m": 0}
    assert run(pier).verdict == verdict


def test_a_short_site_log_goes_on_as_the_deepest(read, pier):
    pier["boring"][0] |= {"log": "Deep", "x_m": 0}
    pier["boring"].append({"log": "Short", "x_m": 90, "top_level_m": -8, "bottom_level_m": -10, **CLAY})
    pier["structure"]["site_log"] = "Short"
    assert [layer.bottom for layer in shaken_column(read(pier)).layers] == [-10, -20, -40]


def test_beams_hold_a_narrow_group_no_better_than_a_cap(read, pier):
    for pile in pier["piles"]:
        pile["x_m"] *= 0.4
    pier["structure"] |= {"toe_stiffness_kn_m": 3e4, "deck_rigidity_kn_m2": 1e9, "deck_rigidity_y_kn_m2": 1e9}
    pier["loads"][0]["x_end_m"] = 3
    under_beams = BerthModel(read(pier)).members["1"].bracing.factor
    pier["structure"] |= {"deck": "rigid cap", "deck_rigidity_kn_m2": None, "deck_rigidity_y_kn_m2": None}
    assert 1.2 < BerthModel(read(pier)).members["1"].bracing.factor == pytest.approx(under_beams, rel=1e-3)


def test_a_turned_grid_is_also_shaken_along_its_own_beams(run, pier):
    for pile in pier["piles"]:
        place = complex(pile["x_m"], 0.6 * pile["y_m"]) * np.exp(1j * np.radians(12))
        pile["x_m"], pile["y_m"] = float(place.real), float(place.imag)
    pier["loads"][0] |= {"x_m": 0, "x_end_m": 3, "y_m": 1, "y_end_m": 8, "vertical_kn": 600}
    pier["combinations"][0] |= {"situation": "seismic coefficient", "seismic_coefficient": 0.05}
    (trial,) = (own for own in run(pier).cases[0].trials if own.doubt == "direction")
    assert "12°" in trial.change.en


@pytest.mark.parametrize("top", [2, -15])
def test_the_ground_that_is_shaken_ends_at_the_seabed(read, pier, top):
    at_seabed = shaken_column(read(pier))
    pier["boring"][0]["top_level_m"] = top
    assert shaken_column(read(pier)) == at_seabed


def test_each_end_of_a_sloping_seabed_is_shaken(read, pier):
    sloping(pier, crest_x=10)
    pier["earthquakes"] = [{"name": "W", "level": "level 1", "path": "el-centro-1940-ns", "at": "seabed"}]
    pier["combinations"][0]["situation"] = "level 1"
    berth = read(pier)
    trials = _of_site(BerthModel(berth), berth.combinations[0])
    assert [shaken_column(berth, own.model.site.surface).top for own in trials] == [-8, -5.5]


@pytest.mark.parametrize("stagger", [0.45, 0.8, 3.0])
def test_a_cap_holds_its_piles_only_as_well_as_their_axial_springs_do(read, pier, stagger):
    """The solver's sway stiffness across the row gives the same restraint by a second route."""
    places = [(0, stagger), (4, -stagger), (8, -stagger), (12, stagger)]
    pier["piles"] = [pier["piles"][0] | {"x_m": x, "y_m": y} for x, y in places]
    pier["structure"] |= {"deck": "rigid cap", "deck_rigidity_kn_m2": None, "deck_rigidity_y_kn_m2": None}
    pier["structure"]["toe_stiffness_kn_m"] = 1e5
    pier["loads"][0] |= {"x_end_m": 13, "y_m": 0, "y_end_m": None, "level_m": 3, "vertical_kn": 100}
    berth = read(pier)
    model = BerthModel(berth)
    block = model.block(berth.combinations[0], elastic=True)
    modes = block_modes(replace(block, pile_mass=False), sway=1e-4)
    # A sway column's stiffness falls from 12 to 3 EI/l³ as K² rises from 1 to 4.
    softening = (modes.period(np.pi / 2) / modes.period(0)) ** 2
    assert model.members["1"].bracing.factor ** 2 == pytest.approx(softening, rel=0.2)
