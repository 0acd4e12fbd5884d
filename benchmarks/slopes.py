"""`slope_stability` beside xslope, on random layered slopes.

It needs `pip install xslope`, and takes some minutes: `python benchmarks/slopes.py [NUMBER OF SLOPES]`.
xslope searches its own circles by Bishop's method, at rest and at our yield coefficient. It also works out
our own slip at that coefficient, a wedge by Spencer's method. Both should then give F = 1, but its circles
give more where a wedge governs.
"""

import contextlib
import io
import sys
import time
from typing import Any

import numpy as np
from shapely import LineString, Polygon, box
from xslope.search import circular_search
from xslope.slice import generate_slices
from xslope.solve import bishop, spencer

from pierlib.ground import BoringLog, Slip, SoilLayer, slope_stability
from pierlib.ground.log import WATER_WEIGHT


def random_slope(seed: int) -> tuple[BoringLog, list[tuple[float, float]], float]:
    """Three layers, dry, half under water or drowned. In every other slope the second is a thin weak clay."""
    random = np.random.default_rng(seed)
    height, run = random.uniform(6, 14), random.uniform(1.8, 3)
    first = -height * random.uniform(0.5, 1.2)
    second = first - (0.6 if seed % 2 else random.uniform(3, 6))

    def frictional(bottom: float) -> SoilLayer:
        cohesion, angle, weight = random.uniform((3e3, 0.5, 18e3), (15e3, 0.68, 21e3))
        return SoilLayer(
            bottom=bottom, soil="sand", cohesion=cohesion, friction_angle=angle, unit_weight=weight
        )

    clay = SoilLayer(bottom=second, soil="clay", cohesion=height * random.uniform(3e3, 4.5e3))
    log = BoringLog(top=0, layers=[frictional(first), clay, frictional(min(second, -height) - 4)])
    reach = -2 * log.bottom
    surface = [(-reach, -height), (0, -height), (run * height, 0), (run * height + reach, 0)]
    return log, surface, (log.bottom - 1, -height / 2, 2.0)[seed % 3]


def peer_model(log: BoringLog, surface: list[tuple[float, float]], water: float, k: float) -> dict[str, Any]:
    # A slip may end where our surface ends, and xslope needs ground beyond it.
    left, right = surface[0][0] - 0.5, surface[-1][0] + 0.5
    surface = [(left, surface[0][1]), *surface[1:-1], (right, surface[-1][1])]
    domain = Polygon([*surface, (right, log.bottom), (left, log.bottom)])
    # Its search starts from a circle along the bottom of the clay, and from one through the toe.
    height = -surface[0][1]
    starts = (log.layers[1].bottom + 0.05, -height - 0.5)
    materials = [
        {
            "name": str(number),
            "gamma": layer.weight / 1e3,
            "option": "mc",
            "c": (layer.cohesion or 0) / 1e3,
            "phi": np.degrees(layer.friction_angle or 0),
            "u": "piezo",
            "d": 0,
            "psi": 0,
        }
        for number, layer in enumerate(log.layers)
    ]
    return {
        "ground_surface": LineString(surface),
        "domain_polygon": domain,
        "polygons": [
            {"polygon": domain & box(left, layer.bottom, right, top), "mat_id": number}
            for number, (top, layer) in enumerate(zip(log.tops, log.layers, strict=True))
        ],
        "materials": materials,
        "piezo_line": [(left, water), (right, water)],
        "gamma_water": WATER_WEIGHT / 1e3,
        "water_loads": "auto",
        "k_seismic": k,
        "tcrack_depth": 0,
        "tcrack_water": 0,
        "dloads": [],
        "circles": [{"Xo": surface[2][0] / 3, "Yo": height, "Depth": z, "R": height - z} for z in starts],
        "circular": True,
    }


def peer_search(model: dict[str, Any]) -> float:
    with contextlib.redirect_stdout(io.StringIO()):
        return float(circular_search(model, "bishop", num_slices=30)[0][0]["FS"])


def peer_factor(model: dict[str, Any], slip: Slip) -> float:
    if slip.shape == "circle":
        terms = np.c_[2 * slip.x, 2 * slip.level, np.ones_like(slip.x)]
        x, level, rest = np.linalg.lstsq(terms, slip.x**2 + slip.level**2)[0]
        radius = np.sqrt(rest + x**2 + level**2) - 1e-4
        shape: dict[str, Any] = {"circle": {"Xo": x, "Yo": level, "R": radius, "Depth": level - radius}}
    else:
        bends = np.abs(np.diff(np.diff(slip.level) / np.diff(slip.x))) > 1e-3
        points = np.c_[slip.x, slip.level][np.r_[True, bends, True]]
        points[[0, -1]] += 1e-3 * (points[[0, -1]] - points[[1, -2]])  # It must cut the surface.
        shape = {"non_circ": [{"X": x, "Y": level, "Movement": "Free"} for x, level in points]}
    is_cut, cut = generate_slices(model, **shape, debug=False, check_inputs=False)
    is_solved, result = (bishop if slip.shape == "circle" else spencer)(cut[0]) if is_cut else (False, cut)
    if not is_solved:
        print(f"xslope: {result}", file=sys.stderr)
    return float(result["FS"]) if is_solved else np.nan


def main(count: int) -> None:
    print(
        "slope  F ours (shape)  xslope's circles | k_y (shape)  xslope's F: its circles, our slip | seconds"
    )
    for seed in range(count):
        log, surface, water = random_slope(seed)
        start = time.process_time()
        ours = slope_stability(log, surface=surface, water_level=water)
        middle = time.process_time()
        at_rest = peer_search(peer_model(log, surface, water, 0.0))
        end = time.process_time()
        shaken = peer_model(log, surface, water, ours.yield_coefficient)
        print(
            f"{seed:5} {ours.safety_factor:.3f} ({ours.static_slip.shape:6}) {at_rest:.3f} | "
            f"{ours.yield_coefficient:.3f} ({ours.slip.shape:6}) {peer_search(shaken):.3f} "
            f"{peer_factor(shaken, ours.slip):.3f} | {middle - start:.2f} against {end - middle:.1f}",
            flush=True,
        )


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 10)
