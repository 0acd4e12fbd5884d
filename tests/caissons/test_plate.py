import numpy as np
import pytest
import skfem
from hypothesis import given
from hypothesis import strategies as st
from skfem.helpers import dd, ddot, trace

from pierlib.caissons import rectangular_plate
from pierlib.errors import InputError


def fixed_plate(length, **options):
    return rectangular_plate(width=1, length=length, pressure=1, far_edge="fixed", poisson=0.3, **options)


@pytest.mark.parametrize(
    ("length", "classical"), [(1, 0.00126532), (1.2, 0.00172487), (2, 0.00253297), (30, 1 / 384)]
)
def test_classical_deflection_of_a_fixed_plate(length, classical):
    assert fixed_plate(length).deflection(0.5, length / 2, flexural_rigidity=1) == pytest.approx(
        classical, abs=2e-8
    )


def test_classical_moments_of_a_fixed_plate():
    square, oblong = fixed_plate(1), fixed_plate(2)
    assert square.along().largest.moment == pytest.approx(0.022905, abs=1e-6)
    edges = square.along().start, oblong.across(1).start, oblong.along().start
    assert edges == pytest.approx((-0.0513, -0.0829, -0.0570), abs=5e-5)


@pytest.mark.parametrize(("far_edge", "pressure"), [("free", (1, 0)), ("free", (1, 1)), ("fixed", (-2, 0))])
def test_plate_matches_finite_elements(far_edge, pressure):
    width, length, poisson = 1.3, 1.0, 0.25
    mesh = skfem.MeshQuad.init_tensor(np.linspace(0, width, 13), np.linspace(0, length, 13))
    basis = skfem.Basis(mesh, skfem.ElementQuadBFS(), intorder=6)
    curvature = skfem.BilinearForm(
        lambda u, v, _: (1 - poisson) * ddot(dd(u), dd(v)) + poisson * trace(dd(u)) * trace(dd(v))
    )
    load = skfem.LinearForm(lambda v, w: np.interp(w.x[1], (0, length), pressure) * v)
    held = mesh.facets_satisfying(
        lambda x: (x[1] < length - 1e-9) | (far_edge == "fixed"), boundaries_only=True
    )
    solution = skfem.solve(
        *skfem.condense(curvature.assemble(basis), load.assemble(basis), D=basis.get_dofs(held))
    )
    plate = rectangular_plate(
        width=width, length=length, pressure=pressure, far_edge=far_edge, poisson=poisson
    )
    nodal = solution[basis.nodal_dofs[0]]
    assert plate.deflection(*mesh.p, flexural_rigidity=1) == pytest.approx(
        nodal, abs=3e-3 * np.abs(nodal).max()
    )
    # Element means of the moment, away from the singular corners.
    hessian, (x, y) = basis.interpolate(solution).hess, np.asarray(basis.global_coordinates())
    theirs = (-(hessian[1, 1] + poisson * hessian[0, 0]) * basis.dx).sum(axis=1)
    ours, kept = (plate.moments(x, y)[1] * basis.dx).sum(axis=1), y.max(axis=1) < 0.8 * length
    assert ours[kept] == pytest.approx(theirs[kept], abs=5e-3 * np.abs(theirs).max())


@pytest.mark.parametrize("length", [0.1, 1, 4, 50])
def test_the_default_series_has_converged(length):
    default, long = (
        rectangular_plate(width=1, length=length, pressure=(1, 0), far_edge="free", **terms).along().moment
        for terms in ({}, {"terms": 28})
    )
    assert default == pytest.approx(long, abs=1e-3 * np.abs(long).max())
    # The series meets the free edge only in the mean.
    assert abs(default[-1]) < 5e-3 * np.abs(long).max()


def test_a_low_wall_is_a_cantilever_and_a_tall_one_a_fixed_beam():
    low = rectangular_plate(width=40, length=2, pressure=(3, 0), far_edge="free")
    tall = rectangular_plate(width=2, length=40, pressure=(6, 0), far_edge="free")
    assert (low.along().start, tall.across(20).start) == pytest.approx((-2, -1), rel=1e-3)


@given(st.floats(0.3, 3), st.floats(0.1, 10))
def test_a_fixed_plate_may_be_turned_and_scaled(length, scale):
    turned = rectangular_plate(width=length * scale, length=scale, pressure=1, far_edge="fixed", poisson=0.3)
    moments = np.array(turned.moments(0.3 * length * scale, 0.1 * scale))[::-1] / scale**2
    assert moments == pytest.approx(np.array(fixed_plate(length).moments(0.1, 0.3 * length)), abs=1e-6)


@pytest.mark.parametrize(
    "change", [{"far_edge": "pinned"}, {"poisson": 0.6}, {"pressure": (1, 2, 3)}, {"length": 500}]
)
def test_bad_input_is_named(change):
    with pytest.raises(InputError, match=next(iter(change))):
        rectangular_plate(**{"width": 1, "length": 1, "pressure": 1, "far_edge": "free"} | change)
