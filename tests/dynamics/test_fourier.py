import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.signal import lsim

from pierlib.dynamics.fourier import _sampled, filter_record, peak_positions, power_spectrum
from pierlib.errors import ConvergenceError, InputError
from pierlib.records import Record

TIME = np.arange(400) * 0.005
PULSE = Record(np.sin(np.pi * TIME / 2) ** 2 * np.sin(5 * TIME), 0.005)


def oscillator(period, damping):
    natural = 2 * np.pi / period
    return lambda omega: -1 / (natural**2 - omega[:, None] ** 2 + 2j * damping * natural * omega[:, None])


@pytest.mark.parametrize(("period", "damping"), [(0.3, 0.2), (1.3, 0.01), (8.0, 0.1)])
def test_matches_exact_time_stepping_however_long_it_rings(period, damping):
    found = filter_record(PULSE, oscillator(period, damping))[:, 0]
    natural, ground = 2 * np.pi / period, np.pad(PULSE.acceleration, (0, found.size))
    _, exact, _ = lsim(([-1], [1, 2 * damping * natural, natural**2]), ground, np.arange(ground.size) * 0.005)
    peak = np.abs(exact).max()
    assert_allclose(found, exact[: found.size], atol=3e-4 * peak)
    assert np.abs(exact[found.size :]).max() < 0.0102 * peak


def test_a_smooth_transfer_function_is_called_at_few_frequencies():
    omega, calls = np.linspace(0, 600, 2**15 + 1), []

    def transfer(omega):
        calls.append(omega.size)
        return oscillator(1.4, 0.05)(omega) + 0.01 * oscillator(0.2, 0.005)(omega)

    found = _sampled(transfer, omega)
    assert sum(calls) < 800
    assert_allclose(found, transfer(omega), atol=2e-5 * np.abs(found).max())


def test_a_resonance_at_the_nyquist_frequency_is_no_obstacle():
    noise = Record(np.random.default_rng(0).normal(size=500), 0.02)
    assert 500 <= len(filter_record(noise, oscillator(0.0401, 0.05))) < 1000


def test_a_silent_record_gives_silence():
    assert_allclose(filter_record(Record(np.zeros(9), 0.01), oscillator(1, 0.05)), np.zeros((9, 1)))


def test_an_undamped_system_and_a_bare_array_are_errors():
    with pytest.raises(ConvergenceError, match="damping"):
        filter_record(Record(np.hanning(9), 0.1), oscillator(1.37, 1e-7))
    with pytest.raises(InputError, match="Record"):
        filter_record(np.ones(9), oscillator(1, 0.05))


def test_peaks_are_found_between_uneven_samples_and_not_at_the_ends():
    x = np.geomspace(0.5, 12, 150)
    assert_allclose(peak_positions(x, np.sin(x)), [np.pi / 2, 5 * np.pi / 2], atol=2e-3)
    assert peak_positions(x, x).size == 0


@pytest.mark.parametrize("bandwidth", [0, 0.4])
def test_power_integrates_to_the_mean_square_and_peaks_at_the_tone(bandwidth):
    time = np.arange(3001) * 0.01
    tones = np.sin(2 * np.pi * np.outer(time, [2, 7])) * [1, 3]
    frequency, density = power_spectrum(tones, dt=0.01, bandwidth=bandwidth)
    assert_allclose(np.trapezoid(density, frequency, axis=0), (tones**2).mean(axis=0))
    assert_allclose(frequency[density.argmax(axis=0)], [2, 7], atol=frequency[1])


def test_bandwidth_is_the_equivalent_width_of_the_smoothing():
    frequency, density = power_spectrum(np.sin(30 * np.arange(50_000) * 0.01), dt=0.01, bandwidth=0.4)
    assert density.sum() ** 2 / (density**2).sum() * frequency[1] == pytest.approx(0.4, rel=0.01)
