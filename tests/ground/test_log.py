"""From a boring log to soil values and springs."""

import math

import numpy as np
import pytest

from pierlib.errors import InputError, ValidityWarning
from pierlib.ground import SOURCES, BoringLog, SoilLayer, layer_properties, soil_springs
from pierlib.piles import PhriGround

LOG = BoringLog(
    top=-5,
    layers=[
        SoilLayer(bottom=-8, soil="rubble", n_value=10),
        SoilLayer(bottom=-18, soil="clay", n_value=8),
        SoilLayer(bottom=-30, soil="sand", n_value=27, unit_weight=19e3),
    ],
)


def test_estimates_follow_their_relations():
    rubble, clay, sand = layer_properties(LOG)
    assert (clay.shear_velocity, sand.shear_velocity) == pytest.approx((200, 240))
    assert (clay.cohesion, clay.subgrade_modulus) == pytest.approx((50e3, 1.2 * 9.80665e6))
    assert math.degrees(sand.friction_angle) == pytest.approx(38.24, abs=0.01)
    assert rubble.shear_velocity == pytest.approx(297.1 * (9.9 / 98) ** 0.25, rel=1e-3)
    assert (sand.sources["unit_weight"], clay.sources["unit_weight"]) == ("given", "assumed")
    assert {source for layer in (rubble, clay, sand) for source in layer.sources.values()} <= SOURCES.keys()


def test_measured_values_replace_estimates_and_stand_in_for_a_zero_count():
    layer = SoilLayer(bottom=-9, soil="clay", n_value=0, cohesion=12.5e3, shear_velocity=90)
    (clay,) = layer_properties(BoringLog(top=0, layers=[layer]))
    assert (clay.shear_velocity, clay.cohesion, clay.n_value) == (90, 12.5e3, 2)
    assert clay.sources["n_value"] == "n_from_c"


@pytest.mark.parametrize("soil", ["sand", "clay"])
def test_a_self_sinking_layer_is_usable_and_weaker_than_one_blow(soil):
    logs = [BoringLog(top=0, layers=[SoilLayer(bottom=-9, soil=soil, n_value=n)]) for n in (0, 1)]
    none, one = (soil_springs(log, diameter=1, toe=-8)[-1] for log in logs)
    assert 0 < none.modulus < one.modulus
    assert 0 < none.limit_pressure < one.limit_pressure
    (layer,) = layer_properties(logs[0])
    assert (layer.shear_velocity, layer.sources["n_value"]) == (50, "n_zero")


@pytest.mark.parametrize("soil", ["sand", "rubble", "clay"])
def test_cohesion_beside_friction_adds_to_the_limit_pressure_and_gives_no_count(soil):
    def log(cohesion):
        values = {"friction_angle": math.radians(30), "subgrade_modulus": 1e7, "cohesion": cohesion}
        return BoringLog(top=0, layers=[SoilLayer(bottom=-9, soil=soil, **values)])

    without, with_it = (soil_springs(log(c), diameter=1, toe=-8)[0].limit_pressure for c in (0, 2e4))
    assert with_it - without == pytest.approx(6 * 2e4 * math.sqrt(3))
    assert layer_properties(log(2e4))[0].n_value is None


def test_a_count_past_the_fit_is_capped_with_a_warning():
    with pytest.warns(ValidityWarning, match="N = 80 in sand"):
        (sand,) = layer_properties(BoringLog(top=0, layers=[SoilLayer(bottom=-9, soil="sand", n_value=80)]))
    assert sand.shear_velocity == pytest.approx(80 * 50 ** (1 / 3))


def test_slices_add_up_to_broms_resistance():
    layer = SoilLayer(bottom=-20, soil="sand", n_value=10, friction_angle=math.radians(30))
    springs = soil_springs(BoringLog(top=0, layers=[layer]), diameter=1, toe=-12)
    thickness = -np.diff([0, *(spring.bottom for spring in springs)])
    assert thickness @ [s.limit_pressure for s in springs] == pytest.approx(1.5 * 3 * 9899 * 12**2, rel=1e-4)


def test_deep_clay_bears_nine_times_its_cohesion_and_a_factor_scales_the_whole_curve():
    springs = {s.bottom: s for s in soil_springs(LOG, diameter=0.8, toe=-25, factor=0.5)}
    assert springs[-18].limit_pressure == pytest.approx(0.5 * 9 * 50e3)
    assert springs[-18].modulus == pytest.approx(0.6 * 9.80665e6)
    phri = BoringLog(top=0, layers=[SoilLayer(bottom=-9, soil="sand", ground=PhriGround(kind="S", k=4e6))])
    assert soil_springs(phri, diameter=1, toe=-5, factor=0.5)[0].ground.k == 2e6


def test_a_new_surface_cuts_continues_or_covers_the_log():
    assert [layer.soil for layer in LOG.with_surface(-8).layers] == ["clay", "sand"]
    assert LOG.with_surface(-2).effective_stress(-8) == pytest.approx(6 * 9899, rel=1e-4)
    covered = LOG.with_surface(-3, cover=SoilLayer(bottom=-19, soil="rubble", n_value=5))
    assert [(layer.bottom, layer.n_value) for layer in covered.layers] == [(-19, 5), (-30, 27)]


def test_soil_above_the_water_has_its_full_weight():
    dry = BoringLog(top=-5, layers=LOG.layers, water_level=-7)
    assert dry.effective_stress(-8) == pytest.approx(60e3 - 10101, rel=1e-4)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: SoilLayer(bottom=0, soil="peat"), "soil"),
        (lambda: SoilLayer(bottom=0, soil="sand", unit_weight=18), "unit_weight"),
        (lambda: SoilLayer(bottom=0, soil="sand", friction_angle=30), "friction_angle"),
        (lambda: SoilLayer(bottom=0, soil="rubble", cohesion=20), "cohesion = 20"),
        (lambda: SoilLayer(bottom=0, soil="clay", cohesion=0), "no strength"),
        (lambda: SoilLayer(bottom=0, soil="clay", friction_angle=0.4), "cohesion too"),
        (lambda: BoringLog(top=-9, layers=LOG.layers), r"layers\[0\].bottom"),
        (lambda: soil_springs(LOG, diameter=1, toe=-31), "toe"),
        (
            lambda: soil_springs(
                BoringLog(top=0, layers=[SoilLayer(bottom=-5, soil="clay")]), diameter=1, toe=-4
            ),
            "no subgrade_modulus",
        ),
    ],
)
def test_bad_input_is_named(call, cause):
    with pytest.raises(InputError, match=cause):
        call()
