"""The step of a time column."""

import numpy as np
from numpy.typing import NDArray

from pierlib.messages import _
from pierlib.tabular._source import problem
from pierlib.validation import FloatArray

LONGEST_RISE = 20
_JITTER = 0.01
"""The share of a step by which a time may be off, which covers times stored in single precision."""


def is_rising(values: FloatArray) -> bool:
    """Whether a column looks like time or a row number, even with a few faults in it."""
    steps = np.diff(values)
    faults = int(np.count_nonzero(steps <= 0))
    return faults <= max(steps.size // 20, steps.size > 3) and faults < steps.size


def is_even(values: FloatArray) -> bool:
    """Whether most steps are one and the same rise, which no wave does."""
    steps = np.diff(values)
    usual = np.median(steps) if steps.size > 1 else 0.0
    return bool(usual > 0 and np.mean(np.abs(steps - usual) <= _JITTER * usual) > 0.6)


def is_clock(values: FloatArray) -> bool:
    """Whether a column is time or a row number beyond doubt. A short stretch of a wave may rise too."""
    values = values[np.isfinite(values)]
    return is_even(values) or (values.size > LONGEST_RISE and is_rising(values))


def uniform_step(place: object, time: FloatArray, lines: NDArray[np.int64]) -> float:
    """The step, in the column's unit. `lines` holds the line of each time."""
    steps = np.diff(time)
    usual = float(np.quantile(steps, 0.5, method="lower"))
    mean = float(time[-1] - time[0]) / steps.size
    allowed = _JITTER * abs(usual)
    if abs(mean - usual) > 1e-6 * abs(usual):
        allowed += _rounding(time, usual)
    uneven = (np.abs(steps - usual) > allowed) | (steps <= 0)
    if uneven.any():
        at = int(np.argmax(uneven))
        cause: str = _(
            "the time goes from {start:.10g} to {end:.10g} where the usual step is {usual:.6g}"
        ).format(start=time[at], end=time[at + 1], usual=usual)
        if at == 0:
            cause += _("; if line {line} is no sample, remove it from a copy of the file").format(
                line=lines[0]
            )
        elif time[at + 1] <= time[0]:
            cause += _("; if a second block starts here, choose one with last_line or skip_lines")
        raise problem(place, int(lines[at + 1]), _("the time step is uneven: {cause}"), cause=cause)
    drift = np.abs(time - time[0] - mean * np.arange(time.size))
    if drift.max() > allowed:
        raise problem(
            place, int(lines[np.argmax(drift)]), _("the time step is uneven: it changes about here")
        )
    return float(f"{mean:.10g}")


def _rounding(time: FloatArray, step: float) -> float:
    """The last printed digit of the times, as for 1/256 s at three decimals; 0 if it could hide a gap."""
    for decimals in range(8):
        if np.abs(time - time.round(decimals)).max() < 1e-9:
            return 10.0**-decimals if 10.0**-decimals < step / 2.9 else 0.0
    return 0.0
