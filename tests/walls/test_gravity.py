import math

import numpy as np
import pytest

from pierlib import walls
from pierlib.errors import InputError
from pierlib.units import DEGREE, TF_M3


def sand(**changes):
    angles = {"friction_angle": 30 * DEGREE, "active_wall_friction": 15 * DEGREE, "passive_wall_friction": 0}
    return walls.Backfill(**angles, unit_weight=18e3, submerged_unit_weight=1e4, **changes)


@pytest.mark.parametrize("seed", range(20))
def test_the_loads_are_the_sum_of_thin_strips(seed):
    height, table, head, share, k = np.random.default_rng(seed).uniform([3, 0, 0, 0, 0], [12, 6, 4, 0.9, 0.2])
    fill, shelter = sand(water_depth=table, surcharge=2e4, seismic_coefficient=k), share * height
    loads = walls.quay_loads(fill, height=height, residual_head=head, sheltered_height=shelter)
    strip = (height - shelter) / 20_000
    depth = strip * (np.arange(20_000) + 0.5)
    earth = strip * fill.active_pressure(depth)
    forces = earth + strip * TF_M3 * np.clip(depth - table, 0, head)
    assert loads.horizontal_force == pytest.approx(forces.sum(), rel=1e-4)
    assert loads.force_height == pytest.approx(np.average(height - depth, weights=forces), rel=1e-4)
    assert loads.downward_force == pytest.approx(earth.sum() * math.tan(15 * DEGREE), rel=1e-4)
    assert loads.water_level == pytest.approx(max(height - table, 0))
    assert loads.seismic_coefficient == k


def test_dry_sand_gives_a_triangle_and_no_buoyancy():
    loads = walls.quay_loads(sand(), height=6.0)
    assert (loads.force_height, loads.water_level) == pytest.approx((2.0, 0.0))


@pytest.mark.parametrize(
    "bad", [{"sheltered_height": 6.0}, {"sheltered_height": -1.0}, {"residual_head": 1.0}]
)
def test_impossible_levels_are_refused(bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        walls.quay_loads(sand(), height=6.0, **bad)
