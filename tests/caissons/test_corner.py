import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.caissons import MomentLine, corner_design_moments, corner_frame, corner_stiffness_ratio
from pierlib.errors import InputError


@pytest.mark.parametrize(
    ("widths", "thicknesses"), [((6, 4), (0.4, 0.4)), ((6, 4), (0.6, 0.4)), ((2.5, 7), (0.5, 0.3))]
)
def test_frame_matches_opensees(opensees, widths, thicknesses):
    ops, pressure = opensees, 5e4
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag, point in enumerate([(widths[0], 0), (0, 0), (0, widths[1])], start=1):
        ops.node(tag, *map(float, point))
        ops.fix(tag, 1, 1, int(tag != 2))
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for tag, thickness in enumerate(thicknesses, start=1):
        ops.element("elasticBeamColumn", tag, tag, tag + 1, thickness, 3e10, thickness**3 / 12, 1)
        ops.eleLoad("-ele", tag, "-type", "-beamUniform", pressure)
    ops.algorithm("Linear")
    ops.analysis("Static", "-noWarnings")
    assert ops.analyze(1) == 0
    first, second = (ops.eleResponse(tag, "localForce") for tag in (1, 2))
    stiffness = corner_stiffness_ratio(widths=widths, thicknesses=thicknesses)
    frame = corner_frame(widths=widths, pressure=pressure, stiffness_ratio=stiffness)
    assert (frame.at_a, frame.at_b, frame.at_c) == pytest.approx((first[2], second[2], -second[5]))


@pytest.mark.parametrize("cells", [(1, 1), (1, 4), (3, 2), (6, 5)])
def test_a_ring_of_any_number_of_cells_matches_opensees(opensees, cells):
    ops, walls = opensees, {"widths": (5.5, 4.0), "thicknesses": (0.45, 0.35)}
    sides = np.repeat([0, 1, 0, 1], cells * 2)
    steps = np.repeat([[5.5, 0], [0, 4], [-5.5, 0], [0, -4]], cells * 2, axis=0)
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag, point in enumerate(steps.cumsum(axis=0) - steps):
        ops.node(tag, *map(float, point))
        ops.fix(tag, 1, 1, 0)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    for tag, side in enumerate(sides):
        ops.element(
            "elasticBeamColumn",
            tag,
            tag,
            (tag + 1) % len(sides),
            1.0,
            3e10,
            walls["thicknesses"][side] ** 3,
            1,
        )
        ops.eleLoad("-ele", tag, "-type", "-beamUniform", -1e4)
    ops.algorithm("Linear")
    ops.analysis("Static", "-noWarnings")
    assert ops.analyze(1) == 0
    joints = -np.array([ops.eleResponse(tag, "localForce")[2] for tag in range(sum(cells) + 1)])
    stiffness = corner_stiffness_ratio(**walls)
    frame = corner_frame(widths=walls["widths"], pressure=1e4, stiffness_ratio=stiffness, cells=cells)
    assert (frame.at_b, frame.at_a, frame.at_c) == pytest.approx(joints[[0, 1, cells[0] + 1]])
    # Halfway up a very tall wall, the plates are the beams of this frame.
    designs = corner_design_moments(height=60, pressure=2e4, level=30, cells=cells, **walls)
    for design, width, ends in zip(
        designs, walls["widths"], (joints[: cells[0] + 1], joints[cells[0] :]), strict=True
    ):
        span = (ends[:-1] + ends[1:]).max() / 2 + 1e4 * width**2 / 8
        far_end = ends[1:-1].min() if len(ends) > 2 else ends[0]
        ours = design.corner.model, design.far_end.model, design.span.model
        assert ours == pytest.approx((ends[0], far_end, span), rel=2e-3)


@pytest.mark.parametrize("cells", [(0, 2), (2, 1.5), 3, (2, 101)])
def test_bad_counts_of_cells_are_named(cells):
    with pytest.raises(InputError, match="cells"):
        corner_frame(widths=(1, 2), pressure=1, stiffness_ratio=1, cells=cells)


@given(st.floats(0.3, 3), st.floats(0.05, 20))
def test_frame_follows_the_closed_form_and_statics(ratio, k):
    frame = corner_frame(widths=(ratio, 1), pressure=12, stiffness_ratio=k)
    assert frame.at_a == pytest.approx((1 - ratio**2 * (2 * k + 3)) / (2 * (k + 1)))
    assert frame.at_c == pytest.approx((k * ratio**2 - 3 * k - 2) / (2 * (k + 1)))
    assert frame.second.start == pytest.approx(frame.at_b)
    assert frame.second.at(0.5) - (frame.at_b + frame.at_c) / 2 == pytest.approx(12 / 8)


def test_equal_walls_are_fixed_beams():
    wall = corner_frame(widths=(2, 2), pressure=3, stiffness_ratio=5).first
    assert (wall.largest.position, wall.largest.moment, wall.smallest.moment) == pytest.approx((1, 0.5, -1))
    assert wall.zeros == pytest.approx([1 - 3**-0.5, 1 + 3**-0.5])


def test_an_unloaded_member_has_a_peak_of_zero():
    line = MomentLine(np.linspace(0, 1, 5), np.zeros(5))
    assert line.largest.moment == line.smallest.moment == 0
    with pytest.raises(InputError, match="position"):
        line.at(1.1)


@pytest.mark.parametrize("widths", [(1, 2, 3), (1, -2), 4])
def test_bad_widths_are_named(widths):
    with pytest.raises(InputError, match="widths"):
        corner_frame(widths=widths, pressure=1, stiffness_ratio=1)
