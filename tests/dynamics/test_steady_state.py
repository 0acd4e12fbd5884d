import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.dynamics import (
    Jennings,
    equivalent_stiffness,
    integrated_ductility,
    loss_stiffness,
    resonant_ductility,
    skeleton_force,
    steady_ductility,
    stretched_ductility,
)
from pierlib.errors import InputError, ValidityWarning

SHAPES = st.fixed_dictionaries({"alpha": st.floats(0.01, 5), "r": st.sampled_from([3, 5, 9, 21])})


@given(st.floats(0.05, 50), SHAPES)
def test_coefficients_are_the_first_harmonic_of_the_loop(amplitude, shape):
    spring = Jennings(yield_force=1.0, yield_displacement=1.0, **shape)
    phase = np.linspace(0, 2 * np.pi, 4000, endpoint=False)
    force = spring.forces(amplitude * np.cos(phase))
    harmonic = 2 * np.mean(force * np.exp(-1j * phase)) / (amplitude * spring.initial_stiffness)
    assert equivalent_stiffness(amplitude, **shape) == pytest.approx(harmonic.real, rel=1e-5)
    assert loss_stiffness(amplitude, **shape) == pytest.approx(harmonic.imag, rel=1e-5, abs=1e-12)


def test_small_or_linear_motion_has_the_initial_stiffness_and_no_loss():
    assert equivalent_stiffness(0.0) == pytest.approx(1)
    assert equivalent_stiffness(4.0, r=1) == pytest.approx(1)
    assert loss_stiffness([0.0, 4.0], alpha=0).tolist() == [0, 0]


@given(st.floats(0.2, 100), SHAPES)
def test_resonance_solves_equation_4_6_and_tops_the_curve(strength, shape):
    top, alpha, r = resonant_ductility(strength, **shape), shape["alpha"], shape["r"]
    force = skeleton_force(top, **shape)
    load = 4 * alpha / np.pi * (r - 1) / (r + 1) * force**r / (1 + alpha * force ** (r - 1))
    assert load == pytest.approx(1 / strength)
    frequencies = np.sqrt(equivalent_stiffness(top, **shape)) * np.array([1, 0, 0.5, 0.99, 1.01, 3])
    curve = steady_ductility(frequency_ratio=frequencies, strength_ratio=strength, **shape)
    assert curve[0] == pytest.approx(top)
    assert (curve[1:] < top).all()


@given(SHAPES, st.floats(0, 1.5))
def test_resonance_curve_has_one_amplitude_for_each_load(shape, frequency):
    amplitude = np.geomspace(0.05, 100, 300)
    in_phase = equivalent_stiffness(amplitude, **shape) - frequency**2
    load = amplitude * np.hypot(in_phase, loss_stiffness(amplitude, **shape))
    assert (np.diff(load) > -1e-12).all()


@pytest.mark.parametrize(
    ("strength", "detuning", "r"), [(10, 1, 3), (2, 1, 3), (1, 1, 3), (2, 0.8, 3), (2, 1.3, 3), (2, 1, 7)]
)
def test_time_integration_settles_on_the_curve(strength, detuning, r):
    ratio = detuning * np.sqrt(equivalent_stiffness(resonant_ductility(strength, r=r), r=r))
    load = {"frequency_ratio": ratio, "strength_ratio": strength, "r": r}
    # The method drops the higher harmonics, which are worth a few per cent.
    assert integrated_ductility(**load) == pytest.approx(steady_ductility(**load), rel=0.03)


def test_integration_of_a_linear_spring_gives_the_dynamic_magnification():
    frequency, strength = np.array([0.3, 0.7, 2.0]), np.array([[1.0], [4.0]])
    found = integrated_ductility(frequency_ratio=frequency, strength_ratio=strength, alpha=0)
    assert found == pytest.approx(1 / np.abs(1 - frequency**2) / strength, rel=0.002)


def test_integration_warns_of_a_resonance_that_is_still_growing():
    with pytest.warns(ValidityWarning, match="not settled"):
        integrated_ductility(frequency_ratio=1, strength_ratio=1e4)


@pytest.mark.parametrize("bad", [{"frequency_ratio": 0}, {"strength_ratio": [1, 2, 3]}, {"r": 4}])
def test_bad_integration_is_named(bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        integrated_ductility(**{"frequency_ratio": [1, 2], "strength_ratio": 1} | bad)


def test_stretching_scales_the_resonant_curve_through_the_known_point():
    strengths = np.array([0.5, 2.0, 4.0])
    stretched = stretched_ductility([[1.5], [3.0]], strength_ratio=strengths, reference_ratio=2, r=5)
    assert stretched[:, 1] == pytest.approx([1.5, 3.0])
    factor = stretched[0] / resonant_ductility(strengths, r=5)
    assert factor == pytest.approx(factor[1])


@pytest.mark.parametrize("bad", [{"alpha": 0}, {"r": 1}, {"strength_ratio": 0}, {"frequency_ratio": -1}])
def test_bad_input_is_named(bad):
    with pytest.raises(InputError, match=f"{next(iter(bad))} = "):
        steady_ductility(**{"frequency_ratio": 1, "strength_ratio": 1} | bad)
