"""The liquefaction of a whole log, and what it does to the springs."""

from collections import Counter
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from pierlib.frames import Layer
from pierlib.ground import (
    BoringLog,
    SoilLayer,
    liquefaction_factor,
    liquefaction_profile,
    residual_strength_ratio,
    soil_springs,
)
from pierlib.ground.log import WATER_WEIGHT
from pierlib.piles import PhriGround
from pierlib.resources import DATA
from pierlib.tabular.csvfile import read_rows

SAND = SoilLayer(bottom=-35, soil="sand", n_value=6)


def profile(*layers, k=0.3, **log):
    return liquefaction_profile(BoringLog(top=-10, layers=layers, **log), seismic_coefficient=k)


@pytest.fixture
def shared(load):
    def rows(name):
        file = Path(__file__).parents[3] / "shared" / "ground" / name
        if not file.is_file():
            pytest.skip(f"{name} is not on this machine")
        return load(file)

    return rows


def test_uniform_sand_by_hand_whatever_the_depth_of_the_sea():
    found = profile(SAND)
    depth = np.linspace(0, 20, 2001)
    count = 170 * 6 / (9.899 * depth + 70)
    resistance = 0.0882 * np.sqrt(np.where(count < 14, 0.85 * count + 2.1, count) / 1.7)
    factor = resistance / ((1 - 0.015 * depth) * 0.3 * 20 / 9.899)
    assert [p.factor for p in found.points] == pytest.approx(factor[50::100], rel=1e-3)
    assert found.potential == pytest.approx(np.trapezoid((1 - factor) * (10 - depth / 2), depth), rel=1e-3)
    assert found.points[0].assumed == ("fines",)
    assert profile(SAND, water_level=5) == found


def test_a_loose_test_is_not_hidden_by_the_mean_of_its_layer():
    dense = replace(SAND, n_value=45)
    found = profile(dense, counts=[(-11.3 - i, 3 if i == 4 else 50) for i in range(22)])
    assert not profile(dense).liquefies
    (loose,) = (point for point in found.points if point.factor <= 1)
    assert (loose.top, loose.level, loose.bottom, loose.is_test) == pytest.approx((-14.8, -15.3, -15.8, True))
    assert found.reductions == ((loose.top, loose.bottom, 0),)
    assert found.residual_strengths == ((loose.top, loose.bottom, loose.residual_ratio),)


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        ({"soil": "rubble"}, "rubble"),
        ({"improved": True}, "improved"),
        ({"fines": 40, "plasticity_index": 20}, "plastic"),
        ({"fines": 30, "plasticity_index": 20}, None),
        ({"soil": "clay", "plasticity_index": 30}, "plastic"),
        ({"soil": "clay", "plasticity_index": 10, "cohesion": 3e4}, None),
        ({"soil": "clay", "cohesion": 3e4, "name": "シルト質粘土"}, "cohesive"),
        ({"soil": "clay", "cohesion": 3e4, "name": "砂質シルト"}, None),
        ({"soil": "clay"}, None),
    ],
)
def test_which_soil_is_left_out(values, reason):
    found = profile(replace(SAND, **values))
    assert found.exempt == (((-10, -30, reason),) if reason else ())
    assert bool(found.points) == (reason is None)


def test_soil_over_the_water_table_weighs_in_full_and_does_not_liquefy():
    found = profile(SAND, water_level=-13)
    assert found.exempt == ((-10, -13, "dry"),)
    first = found.points[0]
    assert (first.total_stress, first.effective_stress) == pytest.approx((70e3, 70e3 - WATER_WEIGHT / 2))


@pytest.mark.parametrize("seed", range(20))
def test_a_random_log_is_covered_once_and_leaving_values_out_never_helps(seed):
    random = np.random.default_rng(seed)
    layers = [
        SoilLayer(bottom=bottom, soil="sand", n_value=random.uniform(0, 30), fines=random.uniform(0, 60))
        for bottom in (-10 - np.cumsum(random.uniform(0.1, 9, 5))).tolist()
    ]
    log = {"water_level": random.uniform(-14, -8), "counts": random.uniform((-35, 0), (-9, 40), (seed, 2))}
    found = profile(*layers, **log)
    spans = sorted([*((p.top, p.bottom) for p in found.points), *(each[:2] for each in found.exempt)])
    assert [bottom for _, bottom in spans] == [max(-30, layers[-1].bottom), *(top for top, _ in spans[:-1])]
    assert spans[-1][0] == -10
    bare = profile(*(replace(layer, n_value=None, fines=None) for layer in layers), **log)
    assert all(a.factor <= b.factor for a, b in zip(bare.points, found.points, strict=True))


def test_residual_strengths_by_hand():
    ratios = [residual_strength_ratio(normalised_count=count / 1.2) for count in (0, 16, 300)]
    assert ratios == pytest.approx([0.03, np.exp(-2), 1])


def test_springs_are_reduced_down_to_nothing():
    layers = [replace(SAND, bottom=-20), replace(SAND, ground=PhriGround(kind="C", k=3e6))]
    log, zones = BoringLog(top=-10, layers=layers), [(-10, -13, 0), (-13, -22, 1 / 3), (-24, -25, 0)]
    springs = soil_springs(log, diameter=1, toe=-30, reductions=zones)
    assert [Layer(**vars(spring)).bottom for spring in springs if spring.modulus == 0] == [-13, -25]
    assert [(s.bottom, s.ground.k) for s in springs if s.ground] == [(-22, 1e6), (-24, 3e6), (-30, 3e6)]
    whole = soil_springs(log, diameter=1, toe=-30, reductions=[(-13, -22, 1)])
    soft, firm = (next(s for s in each if s.bottom < -13) for each in (springs, whole))
    assert (3 * soft.modulus, 3 * soft.limit_pressure) == pytest.approx((firm.modulus, firm.limit_pressure))


def test_hits_and_false_alarms_in_the_field(shared):
    tally = Counter()
    for row in (row for row in shared("cetin2018_spt_cases.csv") if row["y"]):
        effective = float(row["sigma_eff_kpa"])
        # The file has (N₁)₆₀ only, so N is worked back from it.
        count = float(row["N1_60"]) / min(2, (100 / effective) ** 0.5) / 1.2
        found = liquefaction_factor(
            n_value=count,
            fines=float(row["FC"]),
            depth=min(float(row["crit_depth_m"]), 20),
            total_stress=1e3 * max(effective, float(row["sigma_v_kpa"])),  # One case lists it lower.
            effective_stress=1e3 * effective,
            seismic_coefficient=float(row["amax_g"]),
        )
        tally[float(row["y"]) == 1, found.factor <= 1] += 1
    # The counts that the validation report quotes: hits, misses, false alarms, and quiet sites that pass.
    stored = read_rows(DATA / "measurements" / "liquefaction-cases.csv")
    quoted = [int(row[column]) for row in stored for column in ("predicted_to_liquefy", "predicted_not_to")]
    assert [tally[site, ours] for site in (True, False) for ours in (True, False)] == quoted


def test_another_program_gives_the_same_profile(shared):
    rows = shared("jra_example_wgeo.csv")
    layers, counts, above, stress = [], [], 0.0, 0.0
    for row in rows:
        # Weights are worked back from its σ'v, because its water is fresh and 3 % lighter than ours.
        bottom, depth = float(row["depthEnd"]), float(row["depth"])
        weight = 1e3 * (float(row["svpDesign"]) - stress) / (depth - above) + WATER_WEIGHT
        values = {"fines": float(row["FC"]), "unit_weight": weight}
        is_clay = not row["RL_2017"]
        layers.append(SoilLayer(bottom=-bottom, soil="sand", improved=is_clay, **values))
        counts.append((-depth, float(row["N60"]) / 1.2))
        above, stress = bottom, stress + (weight - WATER_WEIGHT) * (bottom - above) / 1e3
    found = liquefaction_profile(BoringLog(top=0, layers=layers, counts=counts), seismic_coefficient=0.32)
    theirs = [float(row["FS_2017"]) for row in rows if row["RL_2017"]]
    ours = [min(point.factor, 3) for point in found.points if point.is_test]
    assert ours == pytest.approx(theirs, rel=0.02)
    assert found.potential == pytest.approx(float(rows[-1]["PL_2017"]), rel=0.02)
