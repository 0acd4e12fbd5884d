"""The lanes in plain Python, for `NUMBA_DISABLE_JIT=1`. There is then one lane, so each value is a number."""

from typing import Any

import numpy as np


class Record:
    """One item of a record array, whose fields read and write as attributes."""

    def __init__(self, array: np.ndarray, index: int) -> None:
        vars(self)["_item"] = array[index]

    def __getattr__(self, name: str) -> Any:
        value = self._item[name]
        return value[0] if value.ndim else value

    def __setattr__(self, name: str, value: Any) -> None:
        self._item[name] = value

    def __dir__(self) -> list[str]:
        return list(self._item.dtype.names)

    def __repr__(self) -> str:
        return ", ".join(f"{name}={getattr(self, name):g}" for name in dir(self))


def itself(value: Any, lane: int = 0) -> Any:
    return value


def choose(mask: bool, chosen: float, other: float) -> float:
    return chosen if mask else other


def read_float(array: np.ndarray, place: float, shift: int) -> float:
    return array.view(float)[int(place) + shift]
