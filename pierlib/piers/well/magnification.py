"""A pier's peak response over its static one, to set beside the well-pier paper's 1 + D_d (section 4)."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pierlib.dynamics import Jennings, response_spectrum, time_history
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piers.well.pier import well_pier
from pierlib.records import Record
from pierlib.validation import FloatArray, instance, non_negative, positive, single

_SAMPLES_A_CYCLE = 400
_CYCLES = 20
# Peaks are read this many times a record step, since a pier's periods are short.
_SUBDIVISIONS = 4
_LOADS = {"seismic_coefficient", "method", "dynamic_factor", "bridge_factor", "girder_force"}


def damping_ratio(log_decrement: float) -> float:
    """The viscous ratio at which free vibration shrinks by the factor exp(−`log_decrement`) a cycle."""
    single(log_decrement=log_decrement)
    non_negative(log_decrement=log_decrement)
    return float(log_decrement / np.hypot(2 * np.pi, log_decrement))


def steady_magnification(period_ratio: ArrayLike, *, log_decrement: float) -> FloatArray:
    """Under harmonic ground motion that has lasted long. `period_ratio` is T_p/T_m, ground over pier."""
    positive(period_ratio=period_ratio, log_decrement=log_decrement)
    frequency = 1 / np.asarray(period_ratio, float)
    return 1 / np.hypot(1 - frequency**2, 2 * damping_ratio(log_decrement) * frequency)


def sudden_magnification(period_ratio: ArrayLike, *, log_decrement: float) -> FloatArray:
    """Under 20 cycles of a cosine of ground acceleration that finds the pier at rest."""
    positive(period_ratio=period_ratio)
    cycles = np.arange(_CYCLES * _SAMPLES_A_CYCLE + 1) / _SAMPLES_A_CYCLE
    wave = Record(np.cos(2 * np.pi * cycles), 1 / _SAMPLES_A_CYCLE)
    return record_magnification(
        wave, periods=1 / np.asarray(period_ratio, float), log_decrement=log_decrement
    )


def record_magnification(record: Record, *, periods: ArrayLike, log_decrement: float) -> FloatArray:
    """Under a record, for piers of these `periods` [s]; the static load is that of the record's peak."""
    positive(periods=periods)
    spectrum = response_spectrum(
        record, periods=periods, damping=damping_ratio(log_decrement), subdivisions=_SUBDIVISIONS
    )
    _require_motion(record)
    return (2 * np.pi / spectrum.periods) ** 2 * spectrum.displacement / record.peak


def shaken_ratios(record: Record, *, log_decrement: float, **pier: Any) -> tuple[float, float]:
    """The largest moment and shear under `record`, with both modes, over Mononobe's at the record's peak.

    `pier` holds the weights, sizes and modulus of `well_pier`. Loaded statically, the two modes add up
    to the uniform coefficient, so what the first leaves of that is the second.
    """
    instance(Record, record=record)
    _require_motion(record)
    if loads := sorted(pier.keys() & _LOADS):
        raise InputError(_("{names} must be left out, since the record is the load"), names=", ".join(loads))
    first_mode = well_pier(**pier, seismic_coefficient=1.0)
    uniform = well_pier(**pier, seismic_coefficient=1.0, method="uniform")
    periods = first_mode.period, first_mode.second_period
    first, second = (_modal_load(record, period, damping_ratio(log_decrement)) for period in periods)

    def ratio(modal: FloatArray, static: FloatArray) -> float:
        pairs = zip(modal, np.interp(first_mode.depth, uniform.depth, static) - modal, strict=True)
        largest = max(np.abs(one * first + other * second).max() for one, other in pairs)
        return float(largest / np.abs(static).max())

    return ratio(first_mode.moment, uniform.moment), ratio(first_mode.shear, uniform.shear)


def _modal_load(record: Record, period: float, damping: float) -> FloatArray:
    """The history of a mode's displacement, over its static one at the record's peak."""
    # A single mass has no second mode. Any far shorter than the record's step follows the ground alike.
    omega = 2 * np.pi / max(period, record.dt / 4)
    spring = Jennings(yield_force=omega**2, yield_displacement=1.0, alpha=0.0)
    history = time_history(record, mass=1.0, spring=spring, damping=damping, subdivisions=_SUBDIVISIONS)
    return history.force / record.peak


def _require_motion(record: Record) -> None:
    if record.peak == 0:
        raise InputError(_("record {name!r} is zero throughout, so it has no static load"), name=record.name)
