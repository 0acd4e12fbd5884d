"""The lanes in plain Python, for `NUMBA_DISABLE_JIT=1`. There is then one lane, so each value is a number."""

from typing import Any

import numpy as np


class Vector(np.ndarray):
    """A small vector or matrix. Like a number it never changes in place, and `abs` is its length."""

    __iadd__, __isub__ = np.ndarray.__add__, np.ndarray.__sub__  # type: ignore[assignment]

    def __abs__(self) -> Any:
        return np.sqrt(self @ self + 1e-200)  # so that a length can divide

    def __array_wrap__(self, array: Any, context: Any = None, return_scalar: bool = False) -> Any:
        return array.view(Vector) if array.ndim else np.asarray(array)[()]


class Record:
    """One item of a record array, whose fields read and write as attributes."""

    def __init__(self, array: np.ndarray, index: int) -> None:
        vars(self)["_item"] = array[index]

    def __getattr__(self, name: str) -> Any:
        value = self._item[name]
        if value.shape[-1:] == (1,):
            value = value[..., 0][()]
        return value.copy().view(Vector) if value.ndim else value

    def __setattr__(self, name: str, value: Any) -> None:
        self._item[name] = np.reshape(value, self._item[name].shape)

    def __dir__(self) -> list[str]:
        return list(self._item.dtype.names)

    def __repr__(self) -> str:
        return ", ".join(f"{name}={np.round(getattr(self, name), 12)}" for name in dir(self))


def itself(value: Any, lane: int = 0) -> Any:
    return value


def choose(mask: bool, chosen: float, other: float) -> float:
    return chosen if mask else other


def read_float(array: np.ndarray, place: float, shift: int) -> float:
    return array.view(float)[int(place) + shift]
