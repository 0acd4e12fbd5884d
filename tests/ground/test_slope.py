"""Slope stability against published slopes, closed forms and its own invariants."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from pierlib.errors import InputError
from pierlib.ground import BoringLog, SoilLayer, published_slopes, sliding_block, slope_stability
from pierlib.ground.log import WATER_WEIGHT
from pierlib.records import bundled_record

SURFACE = [(0, -12), (24, 0)]
RUBBLE = BoringLog(top=0, layers=[SoilLayer(bottom=-20, soil="rubble")])
PHI, BETA = math.radians(35), math.atan(0.5)


def both(result):
    return result.safety_factor, result.yield_coefficient


@pytest.mark.parametrize("case", published_slopes(), ids=lambda case: case.name)
def test_the_published_slopes(case):
    found = getattr(slope_stability(**case.arguments), case.quantity)
    if case.quantity == "safety_factor":
        assert found == pytest.approx(case.bishop, rel=0.005)
    else:
        # The published coefficients are by stricter methods. At them, Bishop's F is published as 0.99.
        assert case.published - 0.01 < found < case.published


@pytest.mark.parametrize(("water", "lift"), [(-30, 0), (-6, WATER_WEIGHT), (40, WATER_WEIGHT)])
def test_without_cohesion_the_skin_slides_as_an_endless_slope(water, lift):
    found = slope_stability(RUBBLE, surface=SURFACE, water_level=water)
    assert found.yield_coefficient == pytest.approx((1 - lift / 20e3) * math.tan(PHI - BETA), rel=2e-3)
    # Half under water, heavy dry soil pushes on a buoyant toe. For that circle xslope gives 1.333.
    factor = 1.333 if water == -6 else math.tan(PHI) / math.tan(BETA)
    assert found.safety_factor == pytest.approx(factor, rel=2e-3)


def test_a_vertical_cut_in_clay_has_taylors_number():
    log = BoringLog(top=0, layers=[SoilLayer(bottom=-9, soil="clay", cohesion=30e3)])
    found = slope_stability(log, surface=[(0, -5), (0, 0), (9, 0)], water_level=-9)
    assert found.safety_factor == pytest.approx(3.83 * 30e3 / (16e3 * 5), rel=0.005)


def test_a_surcharge_on_a_given_circle_in_clay_balances_by_moments():
    # A quarter circle about the top of a vertical cut. Its centroid is 4R/3π from both straight sides.
    log = BoringLog(top=0, layers=[SoilLayer(bottom=-9, soil="clay", cohesion=40e3)])
    radius, load, lift = 4.0, 1e4, 0.004
    found = slope_stability(
        log, surface=[(0, -5), (0, 0), (9, 0)], water_level=-9, surcharge=load, circle=(0, lift, radius)
    )
    resisting, soil = 40e3 * math.pi / 2 * radius**2, 16e3 * radius**3 / 3
    driving = soil + load * radius**2 / 2
    assert both(found) == pytest.approx((resisting / driving, (resisting - driving) / soil), rel=5e-3)


def test_a_thin_weak_layer_is_found_by_a_wedge_that_is_in_equilibrium():
    strong = SoilLayer(bottom=-11, soil="clay", cohesion=60e3, unit_weight=18e3)
    layers = [strong, replace(strong, bottom=-11.2, cohesion=15e3), replace(strong, bottom=-16, cohesion=2e5)]
    found = slope_stability(BoringLog(top=0, layers=layers), surface=SURFACE, water_level=-30)
    slip = found.slip
    assert (slip.shape, slip.level_at(12)) == ("wedge", pytest.approx(-11.2, abs=0.01))
    # Spencer's two equations again, on 4,000 plain slices.
    edges = np.linspace(slip.x[0], slip.x[-1], 4001)
    x, base = (edges[1:] + edges[:-1]) / 2, np.interp(edges, slip.x, slip.level)
    angle, base = np.arctan2(np.diff(base), np.diff(edges)), (base[1:] + base[:-1]) / 2
    height = np.interp(x, *np.transpose(SURFACE)) - base
    weight, strength = 18e3 * height, np.where(base < -11, 15e3, 60e3) / np.cos(angle)

    def unbalanced(tilt):
        at_rest, per_g = np.array([weight * np.sin(angle) - strength, weight * np.cos(angle)])
        k = -np.sum(at_rest / np.cos(angle - tilt)) / np.sum(per_g / np.cos(angle - tilt))
        thrust = (at_rest + k * per_g) / np.cos(angle - tilt)
        return np.sum(thrust * (base * np.cos(tilt) - x * np.sin(tilt)) + k * weight * height / 2), k

    tilt = brentq(lambda tilt: unbalanced(tilt)[0], -0.3, 0.3)
    assert found.yield_coefficient == pytest.approx(unbalanced(tilt)[1], rel=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(2))
def test_a_random_slope_is_the_same_mirrored_and_moved_and_stronger_soil_helps(seed):
    random = np.random.default_rng(seed)
    layers = [
        SoilLayer(bottom=random.uniform(-12, -5), soil="sand", n_value=random.uniform(10, 40)),
        SoilLayer(bottom=random.uniform(-18, -13), soil="clay", cohesion=random.uniform(4e4, 6e4)),
        SoilLayer(bottom=-22, soil="sand", n_value=60),
    ]
    log = BoringLog(top=0, layers=layers)
    cover = SoilLayer(bottom=0, soil="rubble", cohesion=2e4)
    same = {"water_level": random.uniform(-6, 0), "cover": cover, "cover_thickness": 2, "surcharge": 1e4}
    found = slope_stability(log, surface=SURFACE, cover_span=(0, 24), **same)
    mirrored = slope_stability(log, surface=[(100, -12), (76, 0)], cover_span=(100, 76), **same)
    assert both(mirrored) == pytest.approx(both(found), rel=2e-3)
    assert (found.slip.downhill, mirrored.slip.downhill) == (-1, 1)
    assert mirrored.slip.level_at(88) == pytest.approx(found.slip.level_at(12), abs=0.1)
    stronger = replace(log, layers=[replace(layer, cohesion=(layer.cohesion or 0) + 5e3) for layer in layers])
    assert np.greater(
        both(slope_stability(stronger, surface=SURFACE, cover_span=(0, 24), **same)), both(found)
    ).all()


def test_a_long_wedge_is_found_in_thin_clay_deep_under_sand():
    sand = SoilLayer(bottom=-16, soil="sand", n_value=25)
    layers = [sand, SoilLayer(bottom=-16.4, soil="clay", cohesion=27e3), replace(sand, bottom=-20)]
    log, surface = BoringLog(top=0, layers=layers), [(0, -6.4), (15, 0)]
    slip = slope_stability(log, surface=surface, water_level=1, least_depth=8).slip
    assert (slip.shape, slip.level.min(), slip.at_edge) == ("wedge", pytest.approx(-16.4, abs=0.2), True)


def test_a_cover_is_the_same_as_a_layer():
    sand = SoilLayer(bottom=-20, soil="sand", n_value=10, unit_weight=18e3)
    cover = SoilLayer(bottom=-9, soil="rubble", cohesion=2e4)
    same = {"surface": SURFACE, "water_level": -3, "circle": (6, 14, 28)}
    covered = slope_stability(BoringLog(top=-2, layers=[sand]), cover=cover, **same)
    assert both(covered) == pytest.approx(
        both(slope_stability(BoringLog(top=0, layers=[cover, sand]), **same))
    )
    thick = slope_stability(BoringLog(top=0, layers=[sand]), cover=cover, cover_thickness=15, **same)
    assert both(thick) == pytest.approx(both(slope_stability(RUBBLE, rubble_cohesion=2e4, **same)))


def test_deeper_slips_need_more_shaking():
    found = slope_stability(RUBBLE, surface=SURFACE, water_level=1, depths=(2, 8, 25))
    assert list(found.by_depth) == [2, 8]
    assert found.yield_coefficient < found.by_depth[2].yield_coefficient < found.by_depth[8].yield_coefficient
    deep = slope_stability(RUBBLE, surface=SURFACE, water_level=1, least_depth=8)
    assert deep.yield_coefficient == pytest.approx(found.by_depth[8].yield_coefficient, rel=0.01)
    under = [-12 + x / 2 - (deep.slip.level_at(x) or 0) for x in range(25)]
    assert max(under) == pytest.approx(8, abs=0.05)
    assert deep.slip.level_at(200) is None


def test_a_mound_slides_down_its_steeper_side():
    found = slope_stability(RUBBLE, surface=[(0, -12), (36, 0), (40, 0), (52, -6)], water_level=1)
    assert (found.slip.downhill, found.safety_factor) == (1, pytest.approx(2 * math.tan(PHI), rel=2e-3))


def test_a_slope_on_liquefied_sand_flows_and_has_no_distance():
    log = BoringLog(top=0, layers=[SoilLayer(bottom=-20, soil="sand", n_value=15)])
    assert not slope_stability(log, surface=SURFACE, water_level=1).flows
    found = slope_stability(log, surface=SURFACE, water_level=1, residual_strengths=[(-12, -14, 0.08)])
    assert found.flows
    assert found.safety_factor < 1
    with pytest.raises(InputError, match="flow slide"):
        sliding_block(bundled_record("el-centro-1940-ns"), yield_coefficient=found.yield_coefficient)


def test_a_residual_strength_is_its_ratio_of_the_vertical_stress():
    # On an endless slope the shear stress is σ'v sin β cos β. The log's top layer is continued, liquefied.
    log = BoringLog(top=-3, layers=[SoilLayer(bottom=-12, soil="sand", n_value=30)])
    found = slope_stability(log, surface=SURFACE, water_level=1, residual_strengths=[(-3, -12, 0.3)])
    assert found.safety_factor == pytest.approx(0.3 / (math.sin(BETA) * math.cos(BETA)), rel=0.03)


@pytest.mark.parametrize(
    ("wrong", "cause"),
    [
        ({"surface": [(0, -12)]}, "two or more"),
        ({"surface": [(0, -12), (30, -5), (24, 0)]}, "turns back"),
        ({"surface": [(0, -1), (24, -1)]}, "is level"),
        ({"surface": [(0, -21), (24, 0)]}, "under the bottom"),
        ({"water_level": None}, "water_level"),
        ({"surcharge": 10}, "surcharge = 10"),
        ({"surcharge_span": (30, 40)}, "without a surcharge"),
        ({"rubble_cohesion": 20}, "cohesion = 20"),
        ({"cover_thickness": 2}, "without a cover"),
        ({"residual_strengths": [(-9, -5, 0.1)]}, "each zone"),
        ({"least_depth": 30}, "no slip 30 m deep"),
        ({"circle": (0, 50, 5)}, "must cut a slip"),
    ],
)
def test_bad_input_is_named(wrong, cause):
    with pytest.raises(InputError, match=cause):
        slope_stability(RUBBLE, **{"surface": SURFACE, "water_level": 0} | wrong)


def test_a_wedge_without_a_spencer_root_still_counts(monkeypatch):
    sand = {"soil": "sand", "friction_angle": math.radians(35)}
    layers = [SoilLayer(bottom=-22, **sand), SoilLayer(bottom=-23, soil="clay", cohesion=35e3)]
    log = BoringLog(top=0, layers=[*layers, SoilLayer(bottom=-35, soil="sand", n_value=40)])
    section = {"surface": [(0, -10), (25, 0)], "water_level": 1, "least_depth": 12}
    counted = slope_stability(log, **section).yield_coefficient
    monkeypatch.setattr("pierlib.ground._equilibrium._WEAKER", 9)
    assert 0.8 < counted / slope_stability(log, **section).yield_coefficient < 1
