import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.caissons import (
    CrossSection,
    SectionLoad,
    fixed_base_strip,
    placed_moments,
    strip_constants,
    strip_moments,
)
from pierlib.errors import InputError

SIZES = {"height": 4.0, "cell_length": 3.0, "cell_width": 4.5, "slab_thickness": 0.7, "wall_thickness": 0.35}


def unfolded_beam(ops, section, load, footing_moment, count):
    """Moments at the start of each element of Q-P-O-R-S, on springs lumped at the nodes; y is outward."""
    wall, slab = (section.height, section.wall_thickness), (section.cell_length, section.slab_thickness)
    members = [wall, *[slab] * section.cells, wall]
    steps = np.repeat([length / count for length, _ in members], count)
    rigidity = np.repeat([1e9 * thickness**3 for _, thickness in members], count)
    half = section.cells * count // 2
    parts = [((0, load.wall), count), (load.slab_po, half), (load.slab_or, half), ((load.wall, 0), count)]
    pressure = np.concatenate([np.linspace(*ends, 2 * size + 1)[1::2] for ends, size in parts])
    springs = np.convolve(384 * rigidity / section.cell_width**4 * steps, [0.5, 0.5])
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for node, (x, spring) in enumerate(zip(np.r_[0, steps.cumsum()], springs, strict=True), start=1):
        ground = node + 10_000
        ops.node(node, x, 0.0)
        ops.node(ground, x, 0.0)
        ops.fix(node, 1, int(node - 1 in range(count, len(steps), count)), 0)
        ops.fix(ground, 1, 1, 1)
        ops.uniaxialMaterial("Elastic", node, spring)
        ops.element("zeroLength", ground, ground, node, "-mat", node, "-dir", 2)
    ops.geomTransf("Linear", 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    tags = range(1, len(steps) + 1)
    for tag in tags:
        ops.element("elasticBeamColumn", tag, tag, tag + 1, 1.0, rigidity[tag - 1], 1.0, 1)
        ops.eleLoad("-ele", tag, "-type", "-beamUniform", pressure[tag - 1])
    # The ground lifts the footing, which turns the slab beside it outward.
    ops.load(count + 1, 0.0, 0.0, footing_moment)
    ops.system("UmfPack")
    ops.algorithm("Linear")
    ops.analysis("Static", "-noWarnings")
    assert ops.analyze(1) == 0
    return np.reshape([ops.eleResponse(tag, "localForce")[2] for tag in tags], (-1, count))


@pytest.mark.parametrize(
    ("state", "footing", "cells"),
    [("placed", 0.0, 2), ("placed", 8e4, 2), ("afloat", 0.0, 2), *(("placed", 8e4, n) for n in (1, 3, 4))],
)
def test_strip_matches_opensees(opensees, state, footing, cells):
    section, count = CrossSection(**SIZES, cells=cells), 100
    load = getattr(SectionLoad, state)(slab_pressure=9e4, wall_pressure=5e4)
    ours, along = strip_moments(section, load, footing_moment=footing), np.arange(count) / count
    lines = [(ours.wall_p, 1 - along), *((slab, along) for slab in ours.slabs), (ours.wall_r, along)]
    sampled = np.array([line.at(part * line.position[-1]) for line, part in lines])
    expected = unfolded_beam(opensees, section, load, footing, count)
    assert sampled == pytest.approx(expected, abs=1e-3 * np.abs(expected).max())


@pytest.mark.parametrize("width", [0.5, 0.005])
def test_a_tall_narrow_cell_tends_to_half_infinite_beams(width):
    sizes = SIZES | {"height": 40.0, "cell_length": 20.0, "cell_width": width}
    moments = placed_moments(**sizes, slab_pressure=3.0, wall_pressure=2.0)
    beta = 96**0.25 / width
    wall, slab = -2 / (2 * beta**2) * (1 - 1 / (beta * 40)), -3 / (2 * beta**2)
    assert moments.at_r == pytest.approx((8 * wall + slab) / 9, rel=1e-9)
    assert np.abs(moments.wall_r.at(np.linspace(10, 40))).max() < 1e-9 * abs(moments.at_r)


def test_a_very_wide_cell_tends_to_a_plain_continuous_beam():
    moments = placed_moments(**SIZES | {"cell_width": 400.0}, slab_pressure=0.0, wall_pressure=6.0)
    assert (moments.at_p, moments.at_o) == pytest.approx((-16, 8), rel=1e-4)


@given(st.floats(2, 30), st.floats(2, 8), st.floats(2, 8), st.floats(0.2, 1))
def test_afloat_is_symmetric_and_a_footing_moment_is_in_balance(height, length, width, slab):
    section = CrossSection(
        height=height, cell_length=length, cell_width=width, slab_thickness=slab, wall_thickness=0.4
    )
    load = SectionLoad.afloat(slab_pressure=1.0, wall_pressure=0.9)
    afloat, footed = strip_moments(section, load), strip_moments(section, load, footing_moment=2.0)
    assert afloat.slab_po.moment == pytest.approx(afloat.slab_or.moment[::-1], abs=1e-9)
    assert footed.at_p - footed.wall_p.start == pytest.approx(2.0)
    assert footed.at_p > afloat.at_p > footed.wall_p.start


def test_a_tall_fixed_strip_follows_the_half_infinite_solution():
    strip = fixed_base_strip(height=30, width=4, pressure=7, offset=0.25)
    x, spring = strip.beta * strip.moments.position, strip_constants(offset=0.25).spring
    assert spring == pytest.approx(24 * 256 / 9)
    assert strip.deflection_ratio == pytest.approx(1 - np.exp(-x) * (np.cos(x) + np.sin(x)), abs=1e-9)
    assert strip.moments.moment == pytest.approx(
        7 * 16 / spring**0.5 * np.exp(-x) * (np.sin(x) - np.cos(x)), abs=1e-9
    )


def test_a_low_fixed_strip_is_a_cantilever():
    assert fixed_base_strip(height=1, width=100, pressure=2).moments.start == pytest.approx(-1, rel=1e-4)


@pytest.mark.parametrize(
    "change",
    [
        {"height": 0},
        {"wall_thickness": -1},
        {"slab_pressure": np.nan},
        *({"cells": n} for n in (0, 2.5, 101, True)),
    ],
)
def test_bad_input_is_named(change):
    with pytest.raises(InputError, match=next(iter(change))):
        placed_moments(**SIZES | {"slab_pressure": 1, "wall_pressure": 1} | change)


def test_a_strip_on_the_cross_wall_is_refused():
    with pytest.raises(InputError, match="offset"):
        strip_constants(offset=0)
