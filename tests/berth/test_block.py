"""The pier as one block: both directions, the turning, the deck's strengths, the slip, and a dolphin."""

import math
from dataclasses import replace

import numpy as np
import pytest

from pierlib.berth import BerthInputError, check_berth
from pierlib.berth.cases import analyse
from pierlib.berth.deck import Place
from pierlib.berth.model import BerthModel
from pierlib.berth.sheet.formulas import worked
from pierlib.berth.site import shake_site
from pierlib.berth.study import Study
from pierlib.berth.variants import of_run, telling
from pierlib.frames import Frame, FramePile, frame_history, grid_beams
from pierlib.records import Record, bundled_record

SHORT = Record(bundled_record("el-centro-1940-ns").acceleration[:150], 0.02, "El Centro")
pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")

PILE = {"diameter_mm": 1000, "thickness_mm": 16, "steel": "SKK400", "n_value": 50}
PILE |= {"seabed_level_m": -6, "toe_level_m": -22}


def plain(berth):
    return check_berth(berth, bounds=False, margins=False)


def untried(berth):
    return Study(berth, 1).cases()[0]


@pytest.fixture
def block():
    """Piles A1 to B2, 10 m apart across the berth and 6 m along it, with nothing left to a default."""
    structure = {"deck_rigidity_kn_m2": 6e6, "deck_rigidity_y_kn_m2": 4e6, "head_level_m": 2, "soil": "sand"}
    factors = {"stress_factor": 1, "bearing_factor": 1, "pullout_factor": 1}
    return {
        "project": {"title": "Block"},
        "structure": structure | {"toe_stiffness_kn_m": 1e6, "bearing_kn": 9000, "pullout_kn": 3000},
        "piles": [
            {"name": f"{row}{bent}", "x_m": x, "y_m": y, **PILE}
            for bent, y in ((1, 0), (2, 6))
            for row, x in (("A", 0), ("B", 10))
        ],
        "loads": [
            {
                "name": "Deck",
                "kind": "deck",
                "vertical_kn": 1000,
                "x_m": 0,
                "x_end_m": 10,
                "y_m": y,
                "level_m": 2,
            }
            for y in (0, 6)
        ],
        "combinations": [{"name": "Case", "situation": "static", "loads": "Deck", **factors}],
    }


@pytest.fixture
def shaken(block):
    block["combinations"] = [{"name": "Case", "situation": "level 2", "loads": "Deck"}]
    block["earthquakes"] = [{"level": 2, "path": "replaced", "at": "seabed"}]
    return block | {"criteria": {"criterion": "not in the ground", "length": "own"}}


def with_load(pier, kind="berthing", **load):
    pier["loads"].append({"name": "More", "kind": kind, "level_m": 2, **load})
    pier["combinations"][0]["loads"] = "Deck + More"


def test_like_piles_share_an_eccentric_force_by_their_distance_from_the_centre(read, block):
    block["structure"] |= {"deck": "rigid cap", "deck_rigidity_kn_m2": None, "deck_rigidity_y_kn_m2": None}
    with_load(block, horizontal_kn=40, y_m=0)
    run = untried(read(block)).runs[0]
    heads, (near, far) = run.response.heads["final"], run.bents
    assert (near.horizontal + far.horizontal, near.vertical) == pytest.approx((40e3, 1e6), rel=1e-3)
    # What the piles' own twisting leaves of the moment is shared over Σr² = 4 × 34 m².
    moment = 3 * 40e3 - abs(heads.torque.sum())
    assert near.horizontal - far.horizontal == pytest.approx(4 * 3 * moment / 136, rel=0.01)
    assert near.sway - far.sway == pytest.approx(6 * run.response.final_rotation)
    assert near.stiffness == pytest.approx(near.horizontal / near.sway, rel=0.1)
    assert (near.state.deck_displacement, near.state.envelopes[1]) == (near.sway, run.envelopes["B1"])


@pytest.mark.parametrize("situation", ["static", "seismic coefficient", "level 2"])
def test_a_pier_turned_a_right_angle_gives_the_same_ratios(read, request, situation):
    pier = request.getfixturevalue("shaken" if situation == "level 2" else "block")
    pier["piles"][0] |= {"batter_deg": -12, "batter_direction_deg": 20}
    pier["structure"] |= {"beam_hogging_kn_m": 5000, "head_shear_kn": 900}
    push = {"horizontal_kn": 200, "horizontal_y_kn": -90} if situation == "static" else {}
    with_load(pier, "crane", vertical_kn=500, x_m=0, x_end_m=10, y_m=1, y_end_m=4, level_m=9, **push)
    if situation == "seismic coefficient":
        pier["combinations"][0] |= {"situation": situation, "seismic_coefficient": 0.15}
    berth = read(pier, records=[SHORT] if "criteria" in pier else None)
    turned = replace(
        berth,
        deck_rigidity=berth.deck_rigidity_y,
        deck_rigidity_y=berth.deck_rigidity,
        piles=tuple(
            replace(p, x=-p.y, y=p.x, bent=p.x > 0, batter_direction=p.batter_direction + math.pi / 2)
            for p in berth.piles
        ),
        forces=tuple(
            replace(f, x=(-f.y[1], -f.y[0]), y=f.x, horizontal=-f.horizontal_y, horizontal_y=f.horizontal)
            for f in berth.forces
        ),
    )
    before, after = untried(berth), untried(turned)
    assert [c.ratio for c in after.checks] == pytest.approx([c.ratio for c in before.checks], rel=0.01)
    assert {before.checks[0].direction, after.checks[0].direction} == ({None} if push else {"x", "y"})


def test_a_symmetric_pier_sways_as_its_plane_frame_and_trials_skip_the_mirror_image(read, shaken):
    del shaken["loads"]
    shaken["combinations"][0]["loads"] = None
    for pile in shaken["piles"]:
        pile["axial_load_kn"] = 1500
    berth = read(shaken, records=[SHORT.scaled(6)])
    case, model = untried(berth), BerthModel(berth)
    kept = ("x", "ground_level", "segments", "layers", "toe_stiffness", "capacity_length", "hinge_length")
    piles = [
        FramePile(dead_load=1.5e6, **{k: getattr(model.members[n].element, k) for k in kept})
        for n in ("A1", "B1")
    ]
    run, frame = (
        case.analyses[0],
        Frame(piles=piles, deck_rigidity=6e9, head_level=2, water_level=2, law="ohya"),
    )
    plane = frame_history(
        frame, shake_site(berth, berth.waves[0])[0].record, mass_damping=0.08 * math.pi / run.period
    )
    assert run.history.yields and run.response.peak_rotation < 1e-7
    assert abs(run.history.displacement - plane.displacement).max() < 0.02 * plane.peak_displacement
    assert run.history.head_share[:2] == pytest.approx(plane.head_share, rel=0.05)
    wanted = telling(berth, case.analyses)
    assert [wanted(of_run(own)) for own in case.analyses] == [True, False] * 2


def test_a_crane_overturns_onto_its_own_rails(read, block):
    block["piles"] += [pile | {"name": f"C{pile['y_m']}", "x_m": 5} for pile in block["piles"][::2]]
    block["structure"]["deck_rigidity_kn_m2"] = 1e5  # too soft to pass much on
    block["combinations"][0] |= {"situation": "seismic coefficient", "seismic_coefficient": 0.05}

    def axial_forces(level):
        rails = [{"x_m": x, "y_m": 0, "y_end_m": 6, "level_m": level} for x in (0, 5)]
        crane = [{"name": "Crane", "kind": "crane", "vertical_kn": 500, **rail} for rail in rails]
        case = block["combinations"][0] | {"loads": "Deck + Crane"}
        run = untried(read(block | {"loads": block["loads"] + crane, "combinations": [case]})).runs[0]
        return np.array([run.axial_forces[name][1] for name in ("A1", "C0", "B1")])

    couple = 0.05 * 1000e3 * 20 / 5 / 2
    assert axial_forces(22) - axial_forces(2) == pytest.approx([-couple, couple, 0], abs=0.1 * couple)


def test_the_strengths_of_beams_and_heads_enter_the_verdict(read, block):
    assert plain(read(block)).ok
    block["structure"] |= {"beam_hogging_kn_m": 2000, "beam_sagging_kn_m": 2000, "beam_shear_kn": 1000}
    block["structure"] |= {"head_moment_kn_m": 2000, "head_shear_kn": 500}
    result = plain(berth := read(block))
    checks = {check.limit: check for check in result.cases[0].checks}
    hogging, sagging, shear, head = (
        checks[key].working.demand for key in ("beam_hogging", "beam_sagging", "beam_shear", "head_moment")
    )
    assert (hogging + sagging, shear, head) == pytest.approx((1000e3 * 10 / 8, 500e3, hogging), rel=2e-3)
    assert all(worked(check, berth)[-1].result == f"{check.ratio:.3f}" for check in checks.values())
    assert result.ok and not [text for text in result.unchecked if "Beam" in text.en or "Head" in text.en]

    block["beams"] = [{"start": "b2", "end": "A2", "beam_sagging_kn_m": 0.99 * sagging / 1e3}]
    result = plain(read(block))
    assert (result.verdict, result.cases[0].governing.span) == ("NG", "A2 – B2")
    del block["beams"], block["structure"]["beam_shear_kn"]
    block["piles"][2]["head_moment_kn_m"], block["combinations"][0]["deck_factor"] = 1.2 * head / 1e3, 1.5
    result = plain(read(block))
    assert (result.worst_ratio, result.cases[0].governing.pile) == (pytest.approx(1.25), "A2")
    assert "Beam shear (all beams)" in [text.en for text in result.unchecked]


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (
            {"beams": [{"start": "A1", "end": "B2", "beam_shear_kn": 9}]},
            "no beam runs from pile A1 to pile B2",
        ),
        ({"beams": [{"start": "A1", "end": "A1", "beam_shear_kn": 9}]}, "no beam runs"),
        ({"beams": [{"start": "A1", "end": "Z", "beam_shear_kn": 9}]}, 'no pile "Z"'),
        ({"beams": [{"start": "A1", "end": "B1"}]}, "has no strength"),
        ({"beams": [{"start": "A1", "end": "B1", "beam_shear_kn": 9}] * 2}, "given twice"),
        ({"structure": {"deck": "rigid cap"}}, "a rigid cap has no beams"),
        ({"structure": {"deck_rigidity_kn_m2": None}}, "Deck rigidity .*is empty"),
    ],
)
def test_a_deck_that_is_not_understood_is_refused(read, block, edit, words):
    with pytest.raises(BerthInputError, match=words):
        read(block | edit | {"structure": block["structure"] | edit.get("structure", {})})


def test_an_earthquake_is_not_combined_with_a_force_along_the_berth(read, shaken):
    with_load(shaken, horizontal_y_kn=100)
    with pytest.raises(BerthInputError, match="weights only"):
        read(shaken, records=[SHORT])


def test_what_is_not_given_along_the_berth_is_listed_and_bounded(read, block):
    with_load(block, horizontal_y_kn=400)
    del block["structure"]["deck_rigidity_y_kn_m2"]
    result = plain(read(block))
    for words in ("as stiff as those across it", "has no x", "do not resist twisting"):
        assert any(words in text.en for text in result.defaults)
    soft, _stiff, *edges = result.cases[0].trials
    assert soft.doubt == "buckling_length" and soft.checks[0].ratio != pytest.approx(
        result.worst_ratio, rel=0.03
    )
    assert {trial.doubt for trial in edges} == {"load_position"}
    assert max(trial.ratio for trial in edges) > 1.03 * result.worst_ratio
    assert "Ship forces along the berth" not in [text.en for text in result.unchecked]


def test_a_pile_between_bents_is_no_bent_and_is_held_by_torsion(read, block):
    block["piles"].append(block["piles"][0] | {"name": "Extra", "y_m": 3})
    block["loads"] = [block["loads"][0] | {"y_m": None}]
    with_load(block, horizontal_kn=200, y_m=3)
    result = plain(read(block))
    (case,) = result.cases
    assert len(result.spans) == 5 and case.runs[0].bents[1].vertical < 0.25 * 1000e3
    moments = case.runs[0].response.heads["final"].moment_x
    assert abs(moments[-1]) > 0.5 * abs(moments[0])
    assert len({trial.checks[0].ratio for trial in case.trials if trial.doubt == "beam_torsion"}) == 2


@pytest.mark.slow
def test_a_pile_that_would_slip_is_ng_unless_its_slip_has_a_limit(read, shaken):
    for pile in shaken["piles"]:
        pile["batter_deg"] = 15 if pile["x_m"] else -15
    shaken["structure"]["pullout_kn"] = 100
    held = plain(berth := read(shaken, records=[SHORT.scaled(5)]))
    assert (held.verdict, held.cases[0].governing.limit) == ("NG", "pullout")

    def slipping(limit):
        return replace(berth, criteria=replace(berth.criteria, slip=limit))

    (case,) = plain(slipping(0.5)).cases
    run = case.run_of(held_run := next(check for check in case.checks if check.limit == "slip"))
    slip = held_run.working.demand
    assert case.governing.ok and "slip" in [trial.doubt for trial in case.trials]
    assert min(least for least, _ in run.axial_forces.values()) == pytest.approx(-100e3, rel=1e-3)
    assert slip > 1e-3 and any("slips by" in warning.en for warning in held.warnings)
    tight = BerthModel(slipping(slip / 2))
    checks = analyse(
        tight, case.combination, shake_site(berth, berth.waves[0]), wanted=of_run(run).__eq__
    ).checks
    assert (checks[1].limit, checks[1].ratio) == ("slip", pytest.approx(2))


@pytest.mark.parametrize("deck", [{"deck": "rigid cap"}, {"deck_rigidity_kn_m2": 2e8}])
def test_a_round_dolphin_is_as_strong_one_way_as_another(read, block, deck):
    block["structure"] = {k: v for k, v in block["structure"].items() if "rigidity" not in k} | deck
    block["piles"] = [
        PILE
        | {"x_m": 3 * math.cos(math.radians(a)), "y_m": 3 * math.sin(math.radians(a))}
        | {"batter_deg": 15, "batter_direction_deg": a}
        for a in range(0, 360, 45)
    ]
    weight = {"name": "Deck", "kind": "deck", "vertical_kn": 375, "level_m": 3}
    block["loads"] = [weight | {"x_m": pile["x_m"], "y_m": pile["y_m"]} for pile in block["piles"]]
    with_load(block, x_m=0, y_m=0)
    results = []
    for way in (0, math.pi / 4):
        block["loads"][-1] |= {"horizontal_kn": 1500 * math.cos(way), "horizontal_y_kn": 1500 * math.sin(way)}
        results.append(plain(read(block)))
    assert [result.verdict for result in results] == ["OK", "OK"]
    first, second = (result.cases[0].runs[0] for result in results)
    assert (second.sway, second.checks[1].ratio) == pytest.approx(
        (first.sway, first.checks[1].ratio), rel=0.01
    )
    assert (first.checks[1].pile, second.checks[1].pile) == ("1", "2")


def doubts(result):
    return " ".join(f"{doubt.name}: {doubt.cause.en}" for doubt in result.doubts)


def test_a_weight_that_bypasses_the_beams_earns_them_no_ok(read, block):
    block["structure"]["beam_sagging_kn_m"] = 5000
    assert untried(read(block)).ok
    block["loads"] = [block["loads"][0] | {"y_m": None}]
    assert "stand on the bents" in doubts(untried(read(block)))
    block["piles"] = [pile | {"axial_load_kn": 500} for pile in block["piles"]]
    block["loads"] = [{"name": "Ship", "kind": "berthing", "horizontal_kn": 100, "y_m": 3, "level_m": 2}]
    block["combinations"][0]["loads"] = "Ship"
    assert "bypass the beams" in doubts(untried(read(block)))


@pytest.mark.parametrize("seed", range(12))
def test_the_order_of_the_piles_does_not_change_the_beams(seed):
    random = np.random.default_rng(seed)
    places = [Place(*map(float, own)) for own in np.unique(3 * random.integers(0, 5, (9, 2)), axis=0)]
    shuffled = [places[number] for number in random.permutation(len(places))]
    one, other = (grid_beams(own, rigidity_x=1, rigidity_y=1, skew=0.5) for own in (places, shuffled))
    assert one == other
    assert {end for beam in one for end in (beam.start, beam.end)} == set(places)


def test_beams_that_follow_no_rows_are_a_doubt_until_they_are_listed(read, block):
    for pile in block["piles"]:
        pile["y_m"] += 0.35 * pile["x_m"]
    assert "beam_layout" in doubts(untried(read(block)))
    block["structure"]["deck"] = "listed beams"
    block["beams"] = [
        {"start": a, "end": b} for a, b in (("A1", "B1"), ("B2", "A2"), ("A1", "A2"), ("B1", "B2"))
    ]
    own = plain(read(block))
    assert own.ok and [span.name for span in own.spans] == ["A1 – B1", "A2 – B2", "A1 – A2", "B1 – B2"]
    diagonals = [{"start": "A1", "end": "B2"}, {"start": "A2", "end": "B1"}]
    for beams, fault in (block["beams"][:1], "passes over"), (block["beams"] + diagonals, "cross at"):
        with pytest.raises(BerthInputError, match=fault):
            read(block | {"beams": beams})


def test_a_dolphins_verdict_does_not_hang_on_the_drawings_axes(read, block):
    block["structure"] |= {"deck": "rigid cap", "deck_rigidity_kn_m2": None, "deck_rigidity_y_kn_m2": None}
    block["loads"] = [block["loads"][0] | {"vertical_kn": 3000, "x_m": 0, "x_end_m": None, "y_m": 0}]
    block["combinations"][0] |= {"situation": "seismic coefficient", "seismic_coefficient": 0.25}

    def turned(degrees):
        for number, pile in enumerate(block["piles"]):
            way = degrees + 90 * number
            x, y = 3 * math.cos(math.radians(way)), 3 * math.sin(math.radians(way))
            pile |= {"x_m": x, "y_m": y, "batter_deg": 15, "batter_direction_deg": way}
        return plain(read(block)).cases[0]

    square, diamond = turned(45), turned(0)
    bearing = [trial.checks[1].ratio for trial in square.trials if trial.doubt == "direction"]
    assert max(bearing) == pytest.approx(diamond.checks[1].ratio, rel=0.005)
    assert max(bearing) > 1.1 * square.checks[1].ratio


def test_a_torque_that_could_turn_a_check_is_a_doubt(read, block):
    block["structure"] |= {"deck": "rigid cap", "deck_rigidity_kn_m2": None, "deck_rigidity_y_kn_m2": None}
    block["piles"] = block["piles"][:1]
    block["loads"] = [block["loads"][0] | {"x_end_m": None}]
    block["combinations"][0]["loads"] = "Deck + Ship"

    def couple(force):
        ship = {"name": "Ship", "kind": "berthing", "level_m": 2}
        rows = [ship | {"horizontal_kn": way * force, "y_m": 2 * way} for way in (1, -1)]
        return untried(read(block | {"loads": block["loads"] + rows}))

    # The tube yields in pure shear under 2 Z σy/√3, which is 3,250 kN m.
    assert "twists" not in doubts(couple(500)) and "twists" in doubts(couple(850))
