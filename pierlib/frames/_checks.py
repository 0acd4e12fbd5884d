"""Argument checks that the frame's classes share."""

from collections.abc import Iterable
from typing import Any, TypeVar

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import float_array, instance, single

T = TypeVar("T")


def keep_numbers(owner: object, *names: str) -> None:
    """Store these fields of a frozen dataclass as floats."""
    for name in names:
        value = getattr(owner, name)
        single(**{name: value})
        object.__setattr__(owner, name, float(value))


def tuple_of(kind: type[T], name: str, values: Any) -> tuple[T, ...]:
    if not isinstance(values, Iterable):
        raise InputError(
            _("{name} is of type {found}: must be a list of {kind}"),
            name=name,
            found=type(values).__name__,
            kind=kind.__name__,
        )
    items = tuple(values)
    instance(kind, **{f"{name}[{place}]": item for place, item in enumerate(items)})
    return items


def index(**arguments: Any) -> None:
    for name, value in arguments.items():
        single(**{name: value})
        if value < 0 or not hasattr(value, "__index__"):
            raise InputError(
                _("{name} = {value!r}: must be an integer, 0 or greater"), name=name, value=value
            )


def pair(name: str, value: Any) -> tuple[float, float]:
    array = float_array(name, value)
    if array.shape != (2,):
        raise InputError(_("{name} = {value!r:.60}: must be a pair of numbers"), name=name, value=value)
    return float(array[0]), float(array[1])
