"""The response of a linear system to a record, by way of the frequency domain."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import fft
from scipy.interpolate import CubicSpline

from pierlib.errors import ConvergenceError, InputError
from pierlib.messages import _
from pierlib.records.record import Record
from pierlib.validation import FloatArray, float_array, non_negative, positive

Transfer = Callable[[FloatArray], NDArray[np.complex128]]

# Each of these is a fraction of the peak of one output.
_INTERPOLATION_ERROR = 1e-5
_WRAP_AROUND = 1e-4
_RUNG_DOWN = 1e-2

_FIRST_PADDING = 20.0
_LONGEST_PADDING = 2000.0


def filter_record(record: Record, transfer: Transfer) -> FloatArray:
    """Histories, shape (time, output), of a damped system that starts from rest, at the record's step.

    `transfer(omega)` gives the outputs per unit ground acceleration, shape (omega, output), for time as
    exp(iωt). It is called only where a spline through its other values would miss it. Zeros are added to
    the record until less than 1e-4 of each peak wraps around. The histories run on past the end of the
    record for as long as a free vibration exceeds 1 % of its peak.
    """
    if not isinstance(record, Record):
        raise InputError(_("record = {record!r:.60}: must be a Record"), record=record)
    count = record.acceleration.size
    size = 2 ** math.ceil(math.log2(count + max(_FIRST_PADDING / record.dt, 64)))
    while True:
        gain = _sampled(transfer, 2 * math.pi * fft.rfftfreq(size, record.dt))
        histories = fft.irfft(gain * fft.rfft(record.acceleration, size)[:, None], size, axis=0)
        peak, padding = np.abs(histories).max(axis=0), size - count
        # Averaging neighbours hides the slow ringing at the Nyquist frequency, which no padding removes.
        level = np.abs(histories[1:] + histories[:-1]) / 2
        # The very end is left out: a sampled signal rings a little ahead of its start.
        quiet = slice(size - padding // 3, size - padding // 12)
        if (level[quiet] <= _WRAP_AROUND * peak).all():
            loud = np.flatnonzero((level[: quiet.start] > _RUNG_DOWN * peak).any(axis=1))
            return histories[: max(count, loud.max(initial=0) + 1)].copy()
        if padding * record.dt > _LONGEST_PADDING:
            raise ConvergenceError(
                _(
                    "the response has not died away {wait:.0f} s after the record ends; the system needs "
                    "more damping"
                ),
                wait=padding * record.dt,
            )
        size *= 2


def _sampled(transfer: Transfer, omega: FloatArray) -> NDArray[np.complex128]:
    """`transfer` at every `omega`, by bisecting each interval until a spline predicts its middle."""
    known = np.unique(np.round(np.geomspace(1, omega.size, 48)).astype(int) - 1)
    values = transfer(omega[known])
    low, high = known[:-1], known[1:]
    while (wide := high - low > 1).any():
        low, high = low[wide], high[wide]
        middle = (low + high) // 2
        predicted, found = CubicSpline(known, values)(middle), transfer(omega[middle])
        known, values = np.concatenate([known, middle]), np.concatenate([values, found])
        order = np.argsort(known)
        known, values = known[order], values[order]
        missed = (np.abs(predicted - found) > _INTERPOLATION_ERROR * np.abs(values).max(axis=0)).any(axis=1)
        low, high = np.append(low[missed], middle[missed]), np.append(middle[missed], high[missed])
    return CubicSpline(known, values)(np.arange(omega.size))


def peak_positions(x: ArrayLike, amplitude: ArrayLike) -> FloatArray:
    """Where a smooth curve sampled at rising `x` has its local maxima, each placed between the samples."""
    along, level = float_array("x", x), float_array("amplitude", amplitude)
    if along.ndim != 1 or along.shape != level.shape or (np.diff(along) <= 0).any():
        raise InputError(
            _("x has shape {shape}: must be a rising row with one value per amplitude"), shape=along.shape
        )
    slope, middle = np.diff(level) / np.diff(along), (along[1:] + along[:-1]) / 2
    top = np.flatnonzero((slope[:-1] > 0) & (slope[1:] <= 0))
    return middle[top] + np.diff(middle)[top] * slope[top] / (slope[top] - slope[top + 1])


def power_spectrum(history: ArrayLike, *, dt: float, bandwidth: float = 0.0) -> tuple[FloatArray, FloatArray]:
    """Frequencies [Hz] and the one-sided power spectral density [unit²/Hz] along the first axis.

    The density integrates to the mean square of `history`. It is smoothed by Parzen's window of
    `bandwidth` [Hz], as is usual for strong-motion records; 0 leaves it raw.
    """
    positive(dt=dt)
    non_negative(bandwidth=bandwidth)
    samples = float_array("history", history)
    if samples.ndim == 0 or len(samples) < 2:
        raise InputError(_("history has shape {shape}: must have 2 or more samples"), shape=samples.shape)
    size = 2 * fft.next_fast_len(len(samples), real=True)
    covariance = fft.irfft(np.abs(fft.rfft(samples.T, size)) ** 2, size) / len(samples)
    lag = np.minimum(np.arange(size), size - np.arange(size)) * dt * bandwidth * 151 / 280
    window = np.where(lag < 0.5, 1 - 6 * lag**2 * (1 - lag), 2 * np.clip(1 - lag, 0, None) ** 3)
    density = 2 * dt * fft.rfft(covariance * window).real
    return fft.rfftfreq(size, dt), np.clip(density, 0, None).T
