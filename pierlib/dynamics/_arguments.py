"""Argument checks that the modules of this package share."""

import numpy as np

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.records import Record
from pierlib.validation import counting_number, instance, non_negative, single


def skeleton_shape(alpha: float, r: int) -> tuple[float, int]:
    """The checked α and r. Every straight skeleton (α = 0 or r = 1) comes back as α = 0, r = 3."""
    single(alpha=alpha, r=r)
    non_negative(alpha=alpha)
    if r < 1 or r % 2 != 1:
        raise InputError(_("r = {r:g}: must be an odd whole number, 1 or greater"), r=r)
    return (0.0, 3) if alpha == 0 or r == 1 else (float(alpha), int(r))


def subdivided(record: Record, subdivisions: int) -> Record:
    """The same ground motion with each step cut into equal parts."""
    instance(Record, record=record)
    counting_number(subdivisions=subdivisions)
    if subdivisions == 1:
        return record
    samples = np.arange(record.acceleration.size)
    places = np.arange(samples[-1] * subdivisions + 1) / subdivisions
    return Record(np.interp(places, samples, record.acceleration), record.dt / subdivisions, record.name)
