"""The joined plates, and the envelope of a caisson of any number of cells."""

from dataclasses import replace

import numpy as np
import pytest
import skfem
from hypothesis import given, settings
from hypothesis import strategies as st
from skfem.helpers import dd, ddot, trace

from pierlib import caissons
from pierlib.caissons import CrossSection, SectionLoad
from pierlib.errors import InputError

SECTION = CrossSection(height=4, cell_length=4, cell_width=3.4, slab_thickness=0.6, wall_thickness=0.4)
PLACED = {"slab_pressure": 9.0, "wall_pressure": 5.0}
LOADS = PLACED | {"afloat_slab_pressure": 4.0, "afloat_wall_pressure": 5.0}


def unfolded_plate(section, load, footing_moment, poisson):
    """Finite elements of Q-P-...-R-S laid flat, with y = 0 at P: (y, M_y) at points by the centre line."""
    height, base, width = section.height, section.cells * section.cell_length, section.cell_width
    stations = np.arange(-height, base + height + 0.1, 0.25)
    mesh = skfem.MeshQuad.init_tensor(np.linspace(0, width / 2, 7), stations)
    basis = skfem.Basis(mesh, skfem.ElementQuadBFS(), intorder=6)

    def rigidity(y):
        return np.where((y > 0) & (y < base), section.slab_thickness, section.wall_thickness) ** 3

    def pressure(y):
        places = np.repeat([-height, 0, base / 2, base, base + height], 2)[1:-1]
        return np.interp(y, places, [0, load.wall, *load.slab_po, *load.slab_or, load.wall, 0])

    bending = skfem.BilinearForm(
        lambda u, v, w: (
            rigidity(w.x[1]) * ((1 - poisson) * ddot(dd(u), dd(v)) + poisson * trace(dd(u)) * trace(dd(v)))
        )
    )
    forces = skfem.LinearForm(lambda v, w: pressure(w.x[1]) * v).assemble(basis)
    (x, y), (w, w_x, w_y, w_xy) = mesh.p, basis.nodal_dofs
    # The work of a line moment on the cubic slope between two nodes of P, whose end terms are held.
    forces[w_y[y == 0]] += footing_moment * width / 12 * np.where(x[y == 0] == width / 2, 0.5, 1)
    on_joint = np.isin(y, section.cell_length * np.arange(section.cells + 1))
    held = [
        basis.nodal_dofs[:, x == 0].ravel(),
        w_x[x == width / 2],
        w_xy[x == width / 2],
        w[on_joint],
        w_x[on_joint],
    ]
    solution = skfem.solve(
        *skfem.condense(bending.assemble(basis), forces, D=np.unique(np.concatenate(held)))
    )
    # The curvatures of a cubic element are best at its two Gauss points; by symmetry they hardly vary across.
    middle = mesh.elements_satisfying(lambda point: point[0] > width * 5 / 12)
    gauss = skfem.Basis(mesh, skfem.ElementQuadBFS(), intorder=3, elements=middle)
    hessian, (x, y) = gauss.interpolate(solution).hess, np.asarray(gauss.global_coordinates())
    moments, nearest = -rigidity(y) * (hessian[1, 1] + poisson * hessian[0, 0]), x > width * 11 / 24
    return y[nearest], moments[nearest]


@pytest.mark.parametrize("cells", [1, 3])
def test_joined_plates_match_finite_elements(cells):
    section, load = replace(SECTION, cells=cells), SectionLoad(wall=5, slab_po=(-27, 2), slab_or=(9, 6))
    ours = caissons.joined_plate_moments(section, load, footing_moment=6.0, poisson=0.2)
    places, theirs = unfolded_plate(section, load, 6.0, 0.2)
    members = [ours.wall_p, *ours.slabs, ours.wall_r]
    sampled = [members[int(y // 4) + 1].at(-y if y < 0 else y % 4) for y in places]
    assert sampled == pytest.approx(theirs, abs=0.01 * np.abs(theirs).max())


@settings(max_examples=10)
@given(st.integers(1, 9), st.sampled_from([2.0, 3.4, 7.0]), st.floats(0.2, 1))
def test_joints_balance_and_afloat_is_symmetric(cells, width, slab):
    section = replace(SECTION, cells=cells, cell_width=width, slab_thickness=slab)
    for solve in caissons.strip_moments, caissons.joined_plate_moments:
        afloat = solve(section, SectionLoad.afloat(**PLACED))
        along = np.concatenate([line.moment for line in afloat.slabs])
        assert along == pytest.approx(along[::-1], abs=1e-6)
        tipping = solve(section, SectionLoad.placed(**PLACED, simplified=False), footing_moment=6.0)
        before = [tipping.wall_p.start + 6.0, *(line.end for line in tipping.slabs)]
        after = [*(line.start for line in tipping.slabs), tipping.wall_r.start]
        assert before == pytest.approx(after, abs=5e-3 * np.abs(after).max())


def test_far_from_the_walls_a_joined_slab_is_a_fixed_plate():
    moments = caissons.joined_plate_moments(replace(SECTION, cells=9), SectionLoad.afloat(**PLACED))
    fixed = caissons.rectangular_plate(width=3.4, length=4, pressure=-9, far_edge="fixed").along()
    assert moments.slabs[4].moment == pytest.approx(fixed.moment, abs=1e-5)
    assert moments.at_o == pytest.approx(fixed.at(2), abs=1e-5)


@pytest.mark.parametrize("cells", [1, 2, 5])
def test_the_tipping_load_is_the_weight_less_a_triangle_under_half_the_base(cells):
    rows = SectionLoad.placed(**PLACED, simplified=False).on_slabs(cells)
    from_p = (np.arange(cells)[:, None] + [0, 0.5, 0.5, 1]) / cells
    assert rows == pytest.approx(9 - 36 * np.maximum(1 - 2 * from_p, 0))
    assert rows.sum() == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("cells", [1, 2, 3, 6])
def test_the_envelope_is_the_worst_of_every_case(cells):
    section = replace(SECTION, cells=cells)
    envelope = caissons.section_envelope(section, **LOADS, footing_moment=6.0)
    cases = [
        (SectionLoad.afloat(slab_pressure=4, wall_pressure=5), 0),
        (SectionLoad.placed(slab_pressure=0, wall_pressure=5), 0),
    ]
    cases += [(SectionLoad.placed(**PLACED, simplified=s), m) for s in (False, cells == 2) for m in (0, 6)]
    solved = [
        solve(section, load, footing_moment=moment)
        for solve in (caissons.strip_moments, caissons.joined_plate_moments)
        for load, moment in cases
    ]
    assert (len(envelope.joints), len(envelope.spans)) == (cells + 1, cells)
    for index in range(cells):
        places = [envelope.spans[index], *envelope.joints[index : index + 2]]
        moments = np.array([case.slabs[index].moment for case in solved])
        ours = min(place.negative for place in places), max(place.positive for place in places)
        assert ours == pytest.approx((moments.min(), moments.max()), rel=3e-3)


def test_a_footing_relieves_no_span_of_the_envelope_and_more_cells_load_the_toe_more():
    plain, footed = (caissons.section_envelope(SECTION, **LOADS, footing_moment=m) for m in (0, 6))
    rule = caissons.section_design_moments(SECTION, **LOADS).span_po_negative
    assert footed.spans[0].negative == plain.spans[0].negative < 1.2 * rule.governing
    wider = caissons.section_envelope(replace(SECTION, cells=5), **LOADS)
    assert wider.largest_in_spans == -wider.spans[0].negative > plain.largest_in_spans


@pytest.mark.parametrize("change", [{"footing_moment": -1}, {"poisson": 0.7}])
def test_bad_input_is_named(change):
    with pytest.raises(InputError, match=next(iter(change))):
        caissons.section_envelope(SECTION, **LOADS | change)
