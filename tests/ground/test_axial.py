"""Bearing and pull-out, worked by hand."""

import math

import pytest

from pierlib.errors import InputError
from pierlib.ground import BoringLog, SoilLayer, axial_resistance

LOG = BoringLog(
    top=-10,
    layers=[
        SoilLayer(bottom=-14, soil="sand", n_value=10),
        SoilLayer(bottom=-20, soil="clay", n_value=8),
        SoilLayer(bottom=-30, soil="sand", n_value=80),
        SoilLayer(bottom=-40, soil="clay", cohesion=150e3),
    ],
)


def at(toe, **more):
    return axial_resistance(LOG, **{"diameter": 1, "toe": toe, "plug_ratio": 0.6} | more)


def test_by_hand():
    found = at(-25)
    assert found.pull_out == pytest.approx(math.pi * (20 * 4 + 50 * 6 + 100 * 5) * 1e3)
    assert found.bearing - found.pull_out == pytest.approx(300e3 * 50 * 0.6 * math.pi / 4)
    assert [(term.source, term.is_capped) for term in found.shaft] == [
        ("given", False),
        ("c_from_n", False),
        ("given", True),
    ]


@pytest.mark.parametrize(
    ("toe", "pressure"),
    [(-17, 6 * 50), (-21, 300 * (50 + (50 + 3 * 8) / 4) / 2), (-29, 6 * 100), (-40, 6 * 100)],
    ids=["in clay", "just into sand", "over clay", "at the end of the log"],
)
def test_the_toe_feels_the_soil_above_and_under_it(toe, pressure):
    assert at(toe).toe.resistance == pytest.approx(pressure * 1e3 * 0.6 * math.pi / 4)


def test_liquefaction_reduces_the_shaft_and_the_toe():
    lost = at(-25).bearing - at(-25, reductions=[(-10, -12, 0), (-11, -13, 2 / 3)]).bearing
    assert lost == pytest.approx(math.pi * 20e3 * (2 + 1 / 3))
    assert at(-11, reductions=[(-10, -12, 0)]).bearing == 0


def test_a_layer_without_a_count_carries_nothing_and_says_so():
    log = BoringLog(top=0, layers=[SoilLayer(bottom=-9, soil="rubble", cohesion=2e4)])
    found = axial_resistance(log, diameter=1, toe=-5, plug_ratio=1)
    assert (found.bearing, found.toe.source) == (0, "missing")


@pytest.mark.parametrize("wrong", [{"plug_ratio": 60}, {"diameter": 800}, {"toe": -41}])
def test_bad_input_is_named(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        at(**{"toe": -25} | wrong)
