import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import lsim

from pierlib.dynamics import response_spectrum
from pierlib.errors import InputError
from pierlib.records import Record


def peaks(spectrum):
    return np.array([spectrum.displacement, spectrum.velocity, spectrum.acceleration])


@pytest.mark.parametrize("damping", [0.0, 0.05, 0.4])
def test_agrees_with_eqsig(el_centro, damping):
    sdof = pytest.importorskip("eqsig.sdof")
    periods = np.geomspace(0.125, 10, 450)
    theirs = sdof.true_response_spectra(el_centro.acceleration, el_centro.dt, periods, damping)
    ours = response_spectrum(el_centro, periods=periods, damping=damping)
    assert peaks(ours) == pytest.approx(np.array(theirs), rel=1e-6, abs=0)


@given(st.floats(-2.9, 5).map(lambda power: 1.07 * 10**power), st.sampled_from([0.0, 0.02, 0.7, 1.0]))
def test_agrees_with_the_matrix_exponential_from_stiff_to_free(strong_part, period, damping):
    omega = 2 * np.pi / period
    restoring = [-(omega**2), -2 * damping * omega]
    system = [[0, 1], restoring], [[0], [-1]], [[1, 0], [0, 1], restoring], np.zeros((3, 1))
    _, histories, _ = lsim(system, strong_part.acceleration, strong_part.time)
    ours = response_spectrum(strong_part, periods=period, damping=damping)
    assert peaks(ours) == pytest.approx(np.abs(histories).max(axis=0), rel=1e-7, abs=0)


@pytest.mark.parametrize("samples", [2, 3, 4, 5])
def test_odd_and_even_records_start_from_rest_and_use_their_last_sample(samples):
    spectrum = response_spectrum(Record(np.ones(samples), 0.1), periods=2 * np.pi, damping=0)
    assert spectrum.displacement == pytest.approx(1 - np.cos(0.1 * (samples - 1)))


def test_period_zero_is_the_limit_of_short_periods(el_centro):
    spectrum = response_spectrum(el_centro, periods=[1e-5, 0.0], damping=0.05)
    assert peaks(spectrum)[:, 1].tolist() == [0, 0, el_centro.peak]
    assert spectrum.acceleration[0] == pytest.approx(el_centro.peak, rel=1e-4)


def test_subdivisions_find_a_peak_between_samples():
    sudden = Record(np.ones(4), 0.1)
    assert response_spectrum(sudden, periods=0.3, damping=0).acceleration == pytest.approx(1.5)
    assert response_spectrum(sudden, periods=0.3, damping=0, subdivisions=2).acceleration == pytest.approx(2)


def test_result_ignores_threads_and_neighbours(el_centro):
    periods, damping = np.linspace(0, 5, 1501), np.array([[0.0], [0.05]])
    together = peaks(response_spectrum(el_centro, periods=periods, damping=damping, threads=2))
    part = peaks(response_spectrum(el_centro, periods=periods[::97], damping=0.05, threads=1))
    assert np.array_equal(part, together[:, 1, ::97])


@pytest.mark.parametrize("bad", [{"periods": [1, -1]}, {"damping": 5}, {"damping": [0, 0.1, 0.2]}])
def test_bad_input_is_named(el_centro, bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        response_spectrum(el_centro, **{"periods": [1, 2], "damping": 0.05} | bad)
