"""Argument checks that the frame's classes share."""

from collections.abc import Iterable
from typing import Any, TypeVar

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import instance, one_number

T = TypeVar("T")


def keep_numbers(owner: object, *names: str) -> None:
    """Store these fields of a frozen dataclass as floats."""
    for name in names:
        object.__setattr__(owner, name, one_number(name, getattr(owner, name)))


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
