"""The seismic-coefficient situation."""

import numpy as np
import pytest

from pierlib.berth import check_berth
from pierlib.dynamics import response_spectrum
from pierlib.records import bundled_record
from pierlib.units import G


@pytest.fixture
def case(read):
    return lambda pier: check_berth(read(pier), bounds=False, margins=False).cases[0]


def as_seismic(pier, **values):
    pier["combinations"][0] |= {"situation": "seismic coefficient", "loads": "Deck", **values}
    return pier


def test_a_coefficient_is_that_share_of_each_weight_at_its_height_each_way(case, small):
    for pile in small["piles"]:
        pile["n_value"] = 40  # It must not liquefy.
    small["piles"][1]["batter_deg"], small["loads"][0]["level_m"] = 10, 4
    ratios = []
    for way in (1, -1):
        small["loads"][1] |= {"horizontal_kn": way * 0.2 * 1200, "level_m": 4}
        ratios.append(case(small).ratio)
    found = case(as_seismic(small, seismic_coefficient=0.2))
    assert [run.checks[0].ratio for run in found.runs] == pytest.approx(ratios)
    assert ratios[0] != pytest.approx(ratios[1], rel=0.05) and found.ratio == pytest.approx(max(ratios))


def test_the_piles_own_axial_loads_are_weights_too(case, small):
    small["loads"] = []
    for pile in small["piles"]:
        pile["axial_load_kn"] = 500
    found = case(as_seismic(small, seismic_coefficient=0.1, loads=None))
    assert [run.bents[0].horizontal for run in found.runs] == pytest.approx([1e5, -1e5])


def test_the_coefficient_is_the_greatest_spectrum_at_the_period(case, small):
    names = ["sylmar-1994-090", "el-centro-1940-ns"]
    small["earthquakes"] = [
        {"name": n, "level": 1, "path": n, "at": "seabed", "peak_gal": 100} for n in names
    ]
    found = case(as_seismic(small, spectrum_damping_ratio=0.2))
    run, coefficient = found.runs[0], found.runs[0].coefficient
    # The pile's own mass and its water add a little to the deck's.
    by_hand = 2 * np.pi * np.sqrt(1200e3 / G * run.sway / run.bents[0].horizontal)
    assert by_hand < coefficient.period < 1.08 * by_hand
    spectra = [
        response_spectrum(bundled_record(name).scaled(1.0), periods=[coefficient.period], damping=0.2)
        for name in names
    ]
    peaks = [float(spectrum.acceleration[0]) / G for spectrum in spectra]
    assert (coefficient.value, coefficient.wave) == (
        pytest.approx(max(peaks), rel=0.01),
        names[np.argmax(peaks)],
    )
    assert run.bents[0].horizontal == pytest.approx(coefficient.value * 1200e3)


def test_the_virtual_surface_is_midway_between_the_slope_and_its_toe(case, small):
    as_seismic(small, seismic_coefficient=0.1)
    small["piles"][1]["seabed_level_m"] = -6
    by_hand = case(small)
    small["piles"][1]["seabed_level_m"] = -4
    small["slope"] = {"toe_x_m": 0, "toe_level_m": -8, "crest_x_m": 6, "crest_level_m": -4}
    actual = case(small)
    small["slope"]["ground_surface"] = "virtual"
    virtual = case(small)
    assert virtual.ratio == pytest.approx(by_hand.ratio) != pytest.approx(actual.ratio, rel=0.02)
