"""Argument checks that the modules of this package share."""

import numpy as np
from numpy.typing import ArrayLike

from pierlib.errors import InputError
from pierlib.records import Record
from pierlib.validation import FloatArray, float_array, non_negative


def single(**arguments: ArrayLike) -> None:
    for name, value in arguments.items():
        if float_array(name, value).ndim:
            raise InputError(f"{name} = {value!r:.60}: must be one number")


def counting_number(**arguments: int) -> None:
    single(**arguments)
    for name, value in arguments.items():
        if value < 1 or value % 1:
            raise InputError(f"{name} = {value:g}: must be a whole number, 1 or greater")


def instance(kind: type, /, **arguments: object) -> None:
    for name, value in arguments.items():
        if not isinstance(value, kind):
            raise InputError(f"{name} is of type {type(value).__name__}: must be a {kind.__name__}")


def broadcast(**arguments: ArrayLike) -> tuple[FloatArray, ...]:
    arrays = {name: float_array(name, value) for name, value in arguments.items()}
    try:
        return np.broadcast_arrays(*arrays.values())
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise InputError(f"the shapes of {shapes} must broadcast together") from None


def skeleton_shape(alpha: float, r: int) -> tuple[float, int]:
    """The checked α and r. Every straight skeleton (α = 0 or r = 1) comes back as α = 0, r = 3."""
    single(alpha=alpha, r=r)
    non_negative(alpha=alpha)
    if r < 1 or r % 2 != 1:
        raise InputError(f"r = {r:g}: must be an odd whole number, 1 or greater")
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
