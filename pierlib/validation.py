"""Argument checks. Each takes keywords, so that the error names the argument: `positive(width=width)`."""

from collections.abc import Callable, Collection

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pierlib.errors import InputError

FloatArray = NDArray[np.float64]


def float_array(name: str, value: ArrayLike) -> FloatArray:
    """`value` as an array of finite real numbers."""
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError(f"{name} has rows of unequal length; it must be a regular array") from None
    if array.dtype.kind not in "iuf":
        raise InputError(f"{name} = {value!r:.60}: must be a real number or an array of them")
    array = array.astype(float, copy=False)
    _require(name, array, np.isfinite(array), "finite")
    return array


def finite(**arguments: ArrayLike) -> None:
    for name, value in arguments.items():
        float_array(name, value)


def positive(**arguments: ArrayLike) -> None:
    _require_each(arguments, lambda value: value > 0, "greater than 0")


def non_negative(**arguments: ArrayLike) -> None:
    _require_each(arguments, lambda value: value >= 0, "0 or greater")


def between(low: float, high: float, /, **arguments: ArrayLike) -> None:
    """Both ends are allowed."""
    _require_each(arguments, lambda value: (value >= low) & (value <= high), f"from {low:g} to {high:g}")


def one_of(allowed: Collection[object], /, **arguments: object) -> None:
    for name, value in arguments.items():
        if value not in list(allowed):
            raise InputError(f"{name} = {value!r}: must be one of {', '.join(map(repr, allowed))}")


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


def _require_each(
    arguments: dict[str, ArrayLike], test: Callable[[FloatArray], NDArray[np.bool_]], allowed: str
) -> None:
    for name, value in arguments.items():
        array = float_array(name, value)
        _require(name, array, test(array), allowed)


def _require(name: str, array: FloatArray, passed: NDArray[np.bool_], allowed: str) -> None:
    if not passed.all():
        first = int(np.argmin(passed))
        place = f"[{first}]" if array.ndim else ""
        raise InputError(f"{name}{place} = {array.flat[first]:g}: must be {allowed}")
