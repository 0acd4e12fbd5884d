"""Steady amplitude by integrating in time: the second route to the resonance curve."""

import numpy as np
from numpy.typing import ArrayLike

from pierlib.dynamics.jennings import Jennings
from pierlib.dynamics.response import time_history
from pierlib.messages import _
from pierlib.records.record import Record
from pierlib.validation import FloatArray, broadcast, positive, warn

_SAMPLES_A_CYCLE = 100
# Small loops lose almost nothing, so the load must grow slowly or free vibration lingers.
_RAMP_CYCLES = 60
_SETTLING_CYCLES = 60
_MEASURED_CYCLES = 10
# Settled: the amplitude differs by less than this share from that of the cycles before.
_SETTLED = 0.005


def integrated_ductility(
    *, frequency_ratio: ArrayLike, strength_ratio: ArrayLike, alpha: float = 0.3, r: int = 3
) -> FloatArray:
    """Y₀/Y_Y at the end of a sine load of 130 cycles, with all its harmonics.

    The arguments are `steady_ductility`'s. Near resonance a response far below yield loses so little
    that it is still growing then, which gives a `ValidityWarning`.
    """
    positive(frequency_ratio=frequency_ratio, strength_ratio=strength_ratio)
    frequencies, strengths = broadcast(frequency_ratio=frequency_ratio, strength_ratio=strength_ratio)
    spring = Jennings(yield_force=1.0, yield_displacement=1.0, alpha=alpha, r=r)
    total = _RAMP_CYCLES + _SETTLING_CYCLES + _MEASURED_CYCLES
    cycles = np.arange(total * _SAMPLES_A_CYCLE + 1) / _SAMPLES_A_CYCLE
    wave = np.sin(np.pi / 2 * np.minimum(cycles / _RAMP_CYCLES, 1)) ** 2 * np.sin(2 * np.pi * cycles)

    def amplitude(frequency: float, strength: float) -> float:
        period = 2 * np.pi / (frequency * np.sqrt(spring.initial_stiffness))
        history = time_history(Record(wave / strength, period / _SAMPLES_A_CYCLE), mass=1.0, spring=spring)
        end = history.displacement[-2 * _MEASURED_CYCLES * _SAMPLES_A_CYCLE :]
        before, last = np.ptp(end.reshape(2, -1), axis=1) / 2
        if abs(last - before) > _SETTLED * last:
            warn(
                _(
                    "the response to a sine load with frequency_ratio = {frequency:g} and strength_ratio = "
                    "{strength:g} has not settled after {total} cycles"
                ),
                frequency=frequency,
                strength=strength,
                total=total,
            )
        return float(last)

    return np.asarray(np.vectorize(amplitude, otypes=[float])(frequencies, strengths))
