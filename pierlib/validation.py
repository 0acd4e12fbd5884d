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
