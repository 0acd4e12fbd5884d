import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from pierlib.errors import InputError
from pierlib.piers import deck_torsion
from pierlib.piers.deck.rotation import worst_directions

SEEDS = st.integers(0, 10_000)
TURNING = ["exact", "no-torsion", "standard"]
LOAD = {"force": (3e5, -4e5), "at": (2.0, 17.0)}
PAIR = {"x": [0, 0], "y": [-4, 4], "flexural_rigidity": 1e9, "fixed_length": 10.0}


def random_deck(seed, count=7):
    rng = np.random.default_rng(seed)
    return {
        "x": rng.uniform(-10, 10, count),
        "y": rng.uniform(-15, 15, count),
        "flexural_rigidity": rng.uniform(1e8, 9e8, count),
        "fixed_length": rng.uniform(6, 20, count),
    }


@pytest.mark.parametrize("count", [1, 3, 12])
def test_matches_a_space_frame_in_opensees(opensees, count):
    deck = random_deck(count, count)
    opensees.wipe()
    opensees.model("basic", "-ndm", 3, "-ndf", 6)
    opensees.geomTransf("Linear", 1, 1.0, 0.0, 0.0)
    opensees.node(999, *LOAD["at"], 0.0)
    opensees.fix(999, 0, 0, 1, 1, 1, 0)
    for tag, (x, y, rigidity, length) in enumerate(zip(*deck.values(), strict=True), 1):
        opensees.node(tag, x, y, 0.0)
        opensees.node(100 + tag, x, y, -length)
        opensees.fix(tag, 0, 0, 1, 1, 1, 0)
        opensees.fix(100 + tag, 1, 1, 1, 1, 1, 1)
        section = (1e10, 1.0, 3 / 8, 2 * rigidity, rigidity, rigidity)
        opensees.element("elasticBeamColumn", tag, 100 + tag, tag, *section, 1)
    opensees.rigidDiaphragm(3, 999, *range(1, count + 1))
    opensees.timeSeries("Constant", 1)
    opensees.pattern("Plain", 1, 1)
    opensees.load(999, *LOAD["force"], 0.0, 0.0, 0.0, 0.0)
    opensees.system("FullGeneral")
    opensees.numberer("Plain")
    opensees.constraints("Transformation")
    opensees.integrator("LoadControl", 1.0)
    opensees.algorithm("Linear")
    opensees.analysis("Static")
    assert opensees.analyze(1) == 0

    result = deck_torsion(**deck, **LOAD)
    heads = np.array([opensees.eleForce(tag)[6:] for tag in range(1, count + 1)])
    assert result.rotation == pytest.approx(-opensees.nodeDisp(999, 6))
    assert_allclose(result.displacements, [opensees.nodeDisp(tag)[:2] for tag in range(1, count + 1)])
    assert_allclose(result.pile_shears, heads[:, :2])
    assert_allclose(result.head_moments, np.hypot(heads[:, 3], heads[:, 4]))
    assert_allclose(result.pile_torques, -heads[:, 5])


@given(SEEDS, st.sampled_from(TURNING))
def test_the_piles_balance_the_force_and_its_moment(seed, method):
    deck = random_deck(seed)
    result = deck_torsion(**deck, **LOAD, method=method)
    along_x, along_y = result.pile_shears.T
    assert_allclose(result.pile_shears.sum(axis=0), LOAD["force"])
    resisted = along_x @ deck["y"] - along_y @ deck["x"] + result.pile_torques.sum()
    assert resisted == pytest.approx(3e5 * 17 + 4e5 * 2)


@given(SEEDS)
def test_every_head_circles_the_centre_of_rotation(seed):
    deck = random_deck(seed)
    result = deck_torsion(**deck, **LOAD)
    x0, y0 = result.centre_of_rotation
    assert_allclose(result.displacements, result.rotation * np.c_[deck["y"] - y0, x0 - deck["x"]], atol=1e-12)


@given(SEEDS, st.floats(0, 6.3), st.sampled_from([*TURNING, "no-rotation"]))
def test_the_axes_do_not_matter(seed, angle, method):
    deck = random_deck(seed)
    turn = np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])
    origin = np.array([3.9e6, -4.2e5])
    x, y = turn @ [deck["x"], deck["y"]] + origin[:, None]
    moved = deck_torsion(
        **deck | {"x": x, "y": y}, force=turn @ LOAD["force"], at=turn @ LOAD["at"] + origin, method=method
    )
    result = deck_torsion(**deck, **LOAD, method=method)
    assert moved.rotation == pytest.approx(result.rotation)
    assert_allclose(moved.head_moments, result.head_moments, atol=0.1)


@given(SEEDS, st.sampled_from(TURNING))
def test_a_force_through_the_centre_of_stiffness_only_slides_the_deck(seed, method):
    deck = random_deck(seed)
    centre = np.array(deck_torsion(**deck, **LOAD).centre_of_stiffness)
    result = deck_torsion(**deck, force=(3e5, -4e5), at=centre + np.array([3.3, -4.4]), method=method)
    assert (result.rotation, result.centre_of_rotation) == (0, None)
    assert_allclose(result.head_moments, deck_torsion(**deck, **LOAD, method="no-rotation").head_moments)
    assert worst_directions(**deck, force=5e5, at=centre).rotation_direction is None


@pytest.mark.parametrize("method", TURNING)
def test_no_force_does_nothing(method):
    assert not deck_torsion(**PAIR, force=(0, 0), at=(1, 1), method=method).head_moments.any()


def test_two_piles_by_hand():
    load = {"force": (1e5, 0), "at": (0, 4)}
    assert_allclose(deck_torsion(**PAIR, **load, method="standard").head_moments, [0, 5e5], atol=1e-6)
    twisted = deck_torsion(**PAIR, **load, torsional_rigidity=4e8)
    assert twisted.rotation == pytest.approx(4e5 / (2 * 1.2e7 * 16 + 2 * 4e7))


@pytest.mark.parametrize("method", ["exact", "no-torsion"])
def test_worst_directions_match_a_sweep(method):
    deck = random_deck(5) | {"at": (2.0, 17.0), "method": method}
    angles = np.radians(np.arange(0, 360, 0.5))
    sweep = [deck_torsion(**deck, force=(5e5 * np.cos(a), 5e5 * np.sin(a))) for a in angles]
    rotations, moments = np.array([r.rotation for r in sweep]), np.array([r.head_moments for r in sweep])
    worst = worst_directions(**deck, force=5e5)
    assert worst.rotation == pytest.approx(rotations.max(), rel=1e-4)
    assert worst.rotation_direction == pytest.approx(angles[rotations.argmax()], abs=0.005)
    assert_allclose(worst.head_moments, moments.max(axis=0), rtol=1e-4)
    assert_allclose(np.sin(worst.moment_directions - angles[moments.argmax(axis=0)]), 0, atol=0.005)


@pytest.mark.parametrize(
    ("change", "text"),
    [
        ({"y": [0, 1, 2]}, "y has 3"),
        ({"x": [], "y": []}, "x = "),
        ({"force": 5e5}, "force.*pair"),
        ({"at": (0, np.inf)}, "at"),
        ({"fixed_length": [10, 0]}, r"fixed_length\[1\]"),
        ({"torsional_rigidity": -1}, "torsional_rigidity"),
        ({"method": "rough"}, "method"),
        ({"force": (0, 1e5), "method": "standard"}, "no lever arm"),
        ({"x": [1], "y": [1], "method": "no-torsion"}, "no lever arm"),
    ],
)
def test_bad_input_is_named(change, text):
    with pytest.raises(InputError, match=text):
        deck_torsion(**PAIR | LOAD | change)
