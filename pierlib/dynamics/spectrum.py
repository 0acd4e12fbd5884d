"""Elastic response spectra by the exact recurrence for a record that is linear between samples."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.dynamics import _recurrence
from pierlib.dynamics._batches import empty_batch, run_batches
from pierlib.dynamics.response import subdivided
from pierlib.records import Record
from pierlib.validation import FloatArray, between, broadcast, non_negative

# A period below this share of the record step counts as 0.
_RIGID = 1e-9
# A step here costs about this share of a step of the nonlinear integrator.
_STEP_COST = 0.1


@shown(periods="s", displacement="cm", velocity="cm/s", acceleration="gal")
@dataclass(frozen=True, eq=False)
class Spectrum:
    """Peaks of relative `displacement` [m], relative `velocity` [m/s] and absolute `acceleration` [m/s²]."""

    periods: FloatArray
    displacement: FloatArray
    velocity: FloatArray
    acceleration: FloatArray


def response_spectrum(
    record: Record,
    *,
    periods: ArrayLike,
    damping: ArrayLike,
    subdivisions: int = 1,
    threads: int | None = None,
) -> Spectrum:
    """The true (not pseudo) spectra at `periods` [s] and the `damping` ratio, 0 to 1, which broadcast.

    Period 0 is a rigid body, which moves with the ground. Peaks are read at the record's samples, as is
    usual; that can miss 1 − cos(π Δt/T) of a peak, 5 % at T = 10 Δt, so `subdivisions` reads them that
    many times as densely. `threads` is as in `ductility`.
    """
    record = subdivided(record, subdivisions)
    non_negative(periods=periods)
    between(0, 1, damping=damping)
    period, ratio = broadcast(periods=periods, damping=damping)
    flexible = period > _RIGID * record.dt
    angle, ratio = 2 * np.pi * record.dt / period[flexible], ratio[flexible]
    found = np.empty((angle.size, 3))

    def work(batch: slice) -> None:
        scratch = empty_batch(_recurrence.BATCH)
        _recurrence.find_peaks(scratch, angle[batch], ratio[batch], record.acceleration, found[batch])

    steps = _STEP_COST * angle.size * record.acceleration.size
    run_batches(work, count=angle.size, size=_recurrence.LANES, steps=steps, threads=threads)
    displacement, velocity = np.zeros(period.shape), np.zeros(period.shape)
    acceleration = np.full(period.shape, record.peak)
    displacement[flexible] = found[:, 0] * record.dt**2
    velocity[flexible] = found[:, 1] * record.dt
    acceleration[flexible] = found[:, 2]
    return Spectrum(period.copy(), displacement, velocity, acceleration)
