from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import sparse
from scipy.interpolate import CubicHermiteSpline
from scipy.sparse.linalg import spsolve

from pierlib.beam import bending_stiffness
from pierlib.errors import ConvergenceError, InputError
from pierlib.piles import Stratum, tajimi, tajimi_pile
from pierlib.piles.tajimi_soil import _modal_reaction, side_reaction

SOFT = Stratum(thickness=20, period=1.4, density=1330, poisson=0.493, damping=0.1)
FIRM = Stratum(thickness=12, period=0.4, density=1800, poisson=0.3, damping=0.03)
PILE = {"radius": 0.3, "flexural_rigidity": 1.5e8, "density": 464.0}
MASS = PILE["density"] * np.pi * PILE["radius"] ** 2
PROFILES = ("force_displacement", "force_curvature", "shaking_displacement", "shaking_curvature")


def assert_close_to_peak(found, expected, tolerance):
    assert np.abs(found - expected).max() <= tolerance * np.abs(expected).max()


@pytest.mark.parametrize(
    ("stratum", "omega", "n"), [(FIRM, 0, 1), (FIRM, 12, 1), (FIRM, 30, 5), (SOFT, 9, 7)]
)
def test_soil_spring_matches_radial_finite_elements(stratum, omega, n):
    """The soil around a disc, with u_r = U(r) cos θ and u_θ = -W(r) sin θ."""
    r = 0.3 * np.geomspace(1, 1e4, 4000)
    step = sparse.diags_array([-1.0, 1.0], offsets=[0, 1], shape=(r.size - 1, r.size))
    mean, slope = abs(step) / 2, sparse.diags_array(1 / np.diff(r)) @ step
    hoop = sparse.diags_array(1 / (mean @ r)) @ sparse.hstack([mean, -mean])
    du, dw = sparse.hstack([slope, 0 * slope]), sparse.hstack([0 * slope, slope])
    u, w = sparse.hstack([mean, 0 * mean]), sparse.hstack([0 * mean, mean])
    mu, ratio = stratum.shear_modulus, omega / stratum.omega
    lame = 2 * mu * stratum.poisson / (1 - 2 * stratum.poisson)
    bed = stratum.density * stratum.omega**2 * (n**2 * (1 + 2j * stratum.damping * ratio) - ratio**2)
    area = sparse.diags_array(np.pi * (mean @ r) * np.diff(r))
    energies = [(lame, du + hoop), (2 * mu, du), (2 * mu, hoop), (mu, dw + hoop), (bed, u), (bed, w)]
    matrix = sum(modulus * strain.T @ area @ strain for modulus, strain in energies).tocsc()
    motion, free = np.zeros(2 * r.size, complex), np.ones(2 * r.size, bool)
    motion[[0, r.size]], free[[0, r.size]] = 1, False
    motion[free] = spsolve(matrix[free][:, free], -(matrix @ motion)[free])
    spring, _ = _modal_reaction(stratum, 0.3, np.array([omega], float), np.array([n], float))
    assert spring.item() == pytest.approx(motion @ matrix @ motion, rel=1e-4)


def beam_elements(stratum, omega, tip, count=120):
    """Hermite elements in the same modal soil: displacements under a head force and under shaking."""
    z = np.linspace(0, stratum.thickness, count + 1)
    size, length = 2 * z.size, z[1]
    matrix = np.zeros((size, size), complex)
    for start in range(0, size - 2, 2):
        matrix[start : start + 4, start : start + 4] += bending_stiffness(
            length=length, flexural_rigidity=1.5e8
        )
    points, weights = np.polynomial.legendre.leggauss(6)
    at, weights = (z[:-1, None] + length * (points + 1) / 2).ravel(), np.tile(weights * length / 2, count)
    shapes = CubicHermiteSpline(z, np.eye(size)[::2], np.eye(size)[1::2])(at).T
    n = np.arange(1.0, 300, 2)
    modal = (shapes * weights) @ np.sin(np.outer(at, n * np.pi / (2 * stratum.thickness)))
    (spring,), (soil_mass,) = _modal_reaction(stratum, 0.3, np.array([omega]), n)
    matrix += (modal * spring) @ modal.T * 2 / stratum.thickness - MASS * omega**2 * (
        shapes * weights
    ) @ shapes.T
    loads = np.column_stack(
        [np.eye(size)[-2], -MASS * shapes @ weights - modal @ (soil_mass * 4 / (n * np.pi))]
    )
    free = slice(2 if tip == "fixed" else 1, -1)
    motion = np.zeros((size, 2), complex)
    motion[free] = np.linalg.solve(matrix[free, free], loads[free])
    spline = CubicHermiteSpline(z, motion[::2], motion[1::2])
    return z, spline(z).T, spline(z, 2).T


@pytest.mark.parametrize("tip", ["fixed", "pinned"])
@pytest.mark.parametrize(("stratum", "omega"), [(SOFT, 0.0), (SOFT, 4.5), (FIRM, 16.0), (FIRM, 90.0)])
def test_series_match_beam_elements(stratum, omega, tip):
    z, displacement, curvature = beam_elements(stratum, omega, tip)
    pile = tajimi_pile(stratum, **PILE, omega=omega, tip=tip, height=z)
    assert_close_to_peak(pile.force_displacement, displacement[0], 1e-5)
    assert_close_to_peak(pile.shaking_displacement, displacement[1], 1e-5)
    assert_close_to_peak(pile.force_curvature, curvature[0], 3e-3)
    assert_close_to_peak(pile.shaking_curvature, curvature[1], 3e-3)


@pytest.mark.parametrize("omega", [2.0, 4.5, 8.6, 20.0])
def test_fixed_tip_equals_the_published_form(omega):
    """Ohira et al. (1985), eqs 27-34, restored as data/papers/ohira1985/equations.csv lists."""
    height, rigidity, n = 20.0, 1.5e8, np.arange(1.0, 4000, 2)
    k, sign, lam = n * np.pi / (2 * height), (-1) ** (n // 2), (MASS * omega**2 / rigidity) ** 0.25
    (spring,), (soil_mass,) = _modal_reaction(SOFT, 0.3, np.array([omega]), n)
    denominator = rigidity * k**4 - MASS * omega**2 + spring
    g = omega**2 * (soil_mass + MASS) * 4 / (n * np.pi) / denominator
    sin, cos, sinh, cosh = (f(lam * height) for f in (np.sin, np.cos, np.sinh, np.cosh))
    trigonometric = np.array([lam * cos * sign, k - lam * sin * sign]) / (k**2 - lam**2)
    hyperbolic = np.array([lam * cosh * sign, k + lam * sinh * sign]) / (k**2 + lam**2)
    series = -spring / denominator * np.vstack([trigonometric, hyperbolic]) * 2 / height
    slope = series @ k + [lam, 0, lam, 0]
    at_head = series @ sign + [sin, cos, sinh, cosh]
    homogeneous = np.array([sin / cos, 1, sinh / cosh, -1])
    loaded = np.array([1 / cos, 0, -1 / cosh, 0]) / (2 * lam**3 * rigidity)
    gamma = slope @ homogeneous
    pile = tajimi_pile(SOFT, **PILE, omega=omega, tip="fixed")
    flexibility = at_head @ (loaded - homogeneous * (slope @ loaded) / gamma)
    assert 1 / pile.head_stiffness == pytest.approx(flexibility, rel=1e-6, abs=0)
    assert pile.head_motion == pytest.approx(g @ sign - at_head @ homogeneous * (g @ k) / gamma, rel=1e-6)


@pytest.mark.parametrize(("tip", "factor", "moments"), [("fixed", 12, [10, -10]), ("pinned", 3, [0, -20])])
def test_without_soil_the_pile_is_a_guided_column(tip, factor, moments):
    pile = tajimi_pile(replace(SOFT, density=0), **PILE, omega=0, tip=tip)
    assert pile.head_stiffness == pytest.approx(factor * 1.5e8 / 20**3)
    assert_allclose(1.5e8 * pile.force_curvature[[0, -1]], moments, atol=1e-9)
    assert pile.head_motion == 0


@pytest.mark.parametrize("tip", ["fixed", "pinned"])
def test_a_limp_pile_follows_the_free_field(tip):
    omega = np.array([1.0, 4.5, 13.0])
    pile = tajimi_pile(SOFT, radius=0.3, flexural_rigidity=10.0, density=0, omega=omega, tip=tip)
    assert_allclose(1 + pile.head_motion, SOFT.amplification(omega), rtol=1e-4)


def test_no_false_pole_at_rest_or_where_the_bare_pile_resonates():
    bare = (np.pi / 40) ** 2 * np.sqrt(1.5e8 / MASS)
    pile = tajimi_pile(SOFT, **PILE, omega=[[0, 1e-9], [bare, bare * (1 + 1e-9)]], tip="fixed")
    for name in PROFILES:
        assert_close_to_peak(getattr(pile, name)[:, 0], getattr(pile, name)[:, 1], 1e-7)


@given(
    stratum=st.builds(
        Stratum,
        thickness=st.floats(5, 60),
        period=st.floats(0.2, 3),
        density=st.floats(1000, 2200),
        poisson=st.floats(0, 0.5),
        damping=st.floats(0.005, 0.3),
    ),
    radius=st.floats(0.15, 1.5),
    tip=st.sampled_from(["fixed", "pinned"]),
)
def test_any_pile_absorbs_energy_and_keeps_its_tip_up_to_200_hz(stratum, radius, tip):
    omega = np.array([0, 0.5, 3, 20, 157, 1257])
    pile = tajimi_pile(
        stratum, radius=radius, flexural_rigidity=2e10 * radius**4, density=500, omega=omega, tip=tip
    )
    assert all(np.isfinite(getattr(pile, name)).all() for name in PROFILES)
    assert pile.head_stiffness[0].real > 0
    assert (pile.head_stiffness[1:].imag > 0).all()
    assert not pile.force_displacement[:, 0].any()
    assert pile.shaking_curvature[:, 0].any() == (tip == "fixed")


@pytest.mark.parametrize("omega", [0, 4.5, 314])
def test_more_terms_change_nothing(omega, monkeypatch):
    usual = tajimi_pile(SOFT, **PILE, omega=omega, tip="fixed")
    monkeypatch.setattr(tajimi, "_DOMINANCE", 1e9)
    longer = tajimi_pile(SOFT, **PILE, omega=omega, tip="fixed")
    for name in PROFILES:
        assert_close_to_peak(getattr(usual, name), getattr(longer, name), 2e-5)


def test_frequencies_keep_their_shape_and_order():
    omega = np.random.default_rng(1).uniform(0, 60, (3, 50))
    piles = tajimi_pile(SOFT, **PILE, omega=omega, tip="fixed", height=[0, 7])
    one = tajimi_pile(SOFT, **PILE, omega=omega[2, 9], tip="fixed", height=[0, 7])
    assert (piles.ground_curvature.shape, one.head_motion.shape) == ((3, 50, 2), ())
    assert_allclose(piles.ground_curvature[2, 9], one.ground_curvature, rtol=1e-4)


@pytest.mark.parametrize(("embedment", "omega"), [(2, 0), (2, 8.6), (2, 150), (7.3, 8.6), (18, 4.5)])
def test_side_reaction_matches_the_cesaro_mean_of_a_long_sum(embedment, omega):
    n = np.arange(1.0, 40_000, 2)
    weights = 8 * 20 / (n * np.pi) ** 2 * np.cos(n * np.pi * (20 - embedment) / 40)
    terms = np.vstack(_modal_reaction(SOFT, 6.77, np.array([omega], float), n)) * weights
    found = side_reaction(SOFT, radius=6.77, embedment=embedment, omega=omega)
    assert_allclose(found, terms.cumsum(axis=1)[:, 10_000:].mean(axis=1), rtol=1e-6)


@pytest.mark.parametrize(
    "change",
    [{"tip": "free"}, {"omega": -1}, {"omega": np.nan}, {"radius": 0}, {"height": [21]}, {"height": []}],
)
def test_bad_input_is_named(change):
    with pytest.raises(InputError, match=next(iter(change))):
        tajimi_pile(SOFT, **PILE | {"omega": 1, "tip": "fixed"} | change)


def test_impossible_cases_are_errors_and_not_nan():
    with pytest.raises(InputError, match="poisson"):
        replace(SOFT, poisson=0.6)
    with pytest.raises(InputError, match="natural frequency"):
        tajimi_pile(replace(SOFT, damping=0), **PILE, omega=SOFT.omega, tip="fixed")
    with pytest.raises(ConvergenceError, match="units"):
        tajimi_pile(SOFT, **PILE | {"flexural_rigidity": 1e-6}, omega=1, tip="fixed")
