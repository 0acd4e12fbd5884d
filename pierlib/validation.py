"""Argument checks. Each takes keywords, so that the error names the argument: `positive(width=width)`."""

import warnings
from collections.abc import Callable, Collection
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pierlib.errors import InputError, ValidityWarning
from pierlib.messages import _

FloatArray = NDArray[np.float64]


def float_array(name: str, value: ArrayLike) -> FloatArray:
    """`value` as an array of finite real numbers."""
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError(
            _("{name} has rows of unequal length; it must be a regular array"), name=name
        ) from None
    if array.dtype.kind not in "iuf":
        raise InputError(
            _("{name} = {value!r:.60}: must be a real number or an array of them"), name=name, value=value
        )
    array = array.astype(float, copy=False)
    _require(name, array, np.isfinite(array), _("must be finite"))
    return array


def finite(**arguments: ArrayLike) -> None:
    for name, value in arguments.items():
        float_array(name, value)


def positive(**arguments: ArrayLike) -> None:
    _require_each(arguments, lambda value: value > 0, _("must be greater than 0"))


def non_negative(**arguments: ArrayLike) -> None:
    _require_each(arguments, lambda value: value >= 0, _("must be 0 or greater"))


def between(low: float, high: float, /, **arguments: ArrayLike) -> None:
    """Both ends are allowed."""
    allowed = _("must be from {low:g} to {high:g}").format(low=low, high=high)
    _require_each(arguments, lambda value: (value >= low) & (value <= high), allowed)


def one_of(allowed: Collection[object], /, **arguments: object) -> None:
    for name, value in arguments.items():
        if value not in list(allowed):
            raise InputError(
                _("{name} = {value!r}: must be one of {names}"),
                name=name,
                value=value,
                names=", ".join(map(repr, allowed)),
            )


def single(**arguments: ArrayLike) -> None:
    for name, value in arguments.items():
        if float_array(name, value).ndim:
            raise InputError(_("{name} = {value!r:.60}: must be one number"), name=name, value=value)


def one_number(name: str, value: ArrayLike) -> float:
    single(**{name: value})
    return float(np.asarray(value))


def pair(name: str, value: Any) -> tuple[float, float]:
    array = float_array(name, value)
    if array.shape != (2,):
        raise InputError(_("{name} = {value!r:.60}: must be a pair of numbers"), name=name, value=value)
    return float(array[0]), float(array[1])


def integer(least: int, /, **arguments: object) -> None:
    """Unlike `counting_number`, it refuses 2.0, which cannot be an index."""
    for name, value in arguments.items():
        if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
            raise InputError(
                _("{name} = {value!r:.60}: must be a whole number, {least} or greater"),
                name=name,
                value=value,
                least=least,
            )


def counting_number(**arguments: int) -> None:
    single(**arguments)
    for name, value in arguments.items():
        if value < 1 or value % 1:
            raise InputError(
                _("{name} = {value:g}: must be a whole number, 1 or greater"), name=name, value=value
            )


def wall_fits(*, diameter: float, thickness: float) -> None:
    if thickness > diameter / 2:
        raise InputError(
            _("thickness = {thickness:g}: must not exceed the radius, {radius:g} m"),
            thickness=thickness,
            radius=diameter / 2,
        )


def instance(kind: type, /, **arguments: object) -> None:
    for name, value in arguments.items():
        if not isinstance(value, kind):
            raise InputError(
                _("{name} is of type {found}: must be a {kind}"),
                name=name,
                found=type(value).__name__,
                kind=kind.__name__,
            )


def broadcast(**arguments: ArrayLike) -> tuple[FloatArray, ...]:
    arrays = {name: float_array(name, value) for name, value in arguments.items()}
    try:
        return np.broadcast_arrays(*arrays.values())
    except ValueError:
        shapes = ", ".join(f"{name} {array.shape}" for name, array in arrays.items())
        raise InputError(_("the shapes of {shapes} must broadcast together"), shapes=shapes) from None


def warn(message: str, /, *, stacklevel: int = 2, **values: object) -> None:
    """Give a `ValidityWarning`. Keywords fill the gaps of the message, as they do for an error."""
    warnings.warn(message.format(**values) if values else message, ValidityWarning, stacklevel=stacklevel + 1)


def _require_each(
    arguments: dict[str, ArrayLike], test: Callable[[FloatArray], NDArray[np.bool_]], allowed: str
) -> None:
    for name, value in arguments.items():
        array = float_array(name, value)
        _require(name, array, test(array), allowed)


def _require(name: str, array: FloatArray, passed: NDArray[np.bool_], allowed: str) -> None:
    if not passed.all():
        first = int(np.argmin(passed))
        place = f"{name}[{first}]" if array.ndim else name
        raise InputError(_("{name} = {value:g}: {cause}"), name=place, value=array.flat[first], cause=allowed)
