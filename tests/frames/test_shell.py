"""Where the frame reaches its limit curvature, beside where a shell model of the same tube buckles."""

import os
import shutil

import pytest

from pierlib.frames import Layer, Segment, frame_pushover
from pierlib.sections import Tube, hinge_length, shell_capacity

EXHAUSTIVE = pytest.mark.skipif(not os.environ.get("PIERLIB_EXHAUSTIVE"), reason="set PIERLIB_EXHAUSTIVE=1")
# D and t [mm], l [m], N/Ny, σy [MPa], and frame over shell with a hinge of 1 m and of l/20.
TUBES = [
    (600, 9, 8, 0.15, 235, 1.36, 0.96),
    (1500, 15, 20, 0.30, 235, 0.96, 0.96),
    (508, 9, 13, 0.10, 235, 1.01, 0.89),
    (700, 9, 11.7, 0.16, 235, 1.10, 0.94),
    (700, 12, 11.7, 0.12, 235, 1.17, 0.97),
    (800, 20, 10, 0.15, 235, 1.24, 0.93),
    (1000, 12, 8, 0.10, 235, 1.23, 0.90),
    (1200, 16, 8, 0.10, 235, 1.14, 0.83),
    (800, 12, 12, 0.15, 315, 1.23, 1.04),
]


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("ccx"), reason="CalculiX is not installed")
@pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")
@pytest.mark.parametrize(
    "row", [TUBES[0], *(pytest.param(row, marks=EXHAUSTIVE) for row in TUBES[1:])], ids=str
)
def test_the_limit_comes_where_the_docs_say(guided, row):
    """A pile that is pinned at l/2 is half of a tube with both ends held."""
    diameter, wall, length, load, stress, *ratios = row
    tube = Tube(
        diameter=diameter / 1e3, thickness=wall / 1e3, yield_stress=stress * 1e6, youngs_modulus=206e9
    )
    force, pin = load * tube.yield_axial_force, -length / 2
    buckles = shell_capacity(tube, length=length, axial_force=force, stays_circular=True).peak_displacement
    pile = {
        "ground_level": pin,
        "segments": [Segment(tube=tube, bottom=pin - 2, stays_circular=True)],
        "layers": [Layer(bottom=pin - 0.001, modulus=1e16), Layer(bottom=pin - 2, modulus=1.0)],
        "capacity_length": length,
        "dead_load": force,
    }
    for hinge, ratio in zip((None, hinge_length(length)), ratios, strict=True):
        frame = guided(pile=pile | {"hinge_length": hinge}, law="ohya")
        limit = frame_pushover(frame, displacement=0.2).limits[0]
        assert 2 * limit.at / buckles == pytest.approx(ratio, abs=0.02)
