"""How far the rounding of printed numbers can move a result."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from itertools import product

import numpy as np
from numpy.typing import ArrayLike


@dataclass(frozen=True)
class Rounded:
    """A result from printed inputs, and the most that their rounding can have moved it."""

    value: float
    spread: float

    def __float__(self) -> float:
        return self.value


def half_digit(printed: str) -> float:
    """Half a unit of the last printed digit: 0.005 for "1.20", 50 for "5.3e3"."""
    return 0.5 * 10.0 ** int(Decimal(printed).as_tuple().exponent)


def about_tolerance(printed: str) -> float:
    """The one meaning of "about": 10 %, or the rounding of the printed digits where that is more."""
    return max(0.1 * abs(float(printed)), half_digit(printed))


def is_about(values: ArrayLike, printed: str) -> bool:
    """Whether every value is about `printed`, for a statement that says so."""
    return bool(np.all(abs(np.asarray(values) - float(printed)) <= about_tolerance(printed) * (1 + 1e-9)))


def from_printed(formula: Callable[..., float], *inputs: str | float) -> Rounded:
    """`formula` of `inputs`, where a string is a rounded number as printed and a float is exact.

    The spread is taken over the corners of the inputs' rounding box, so the formula must be
    monotonic in each input within it.
    """
    value = float(formula(*map(float, inputs)))
    ranges = [
        (float(number) - half_digit(number), float(number) + half_digit(number))
        if isinstance(number, str)
        else (number,)
        for number in inputs
    ]
    return Rounded(value, max(abs(float(formula(*corner)) - value) for corner in product(*ranges)))


def from_printed_arrays(formula: Callable[..., ArrayLike], **printed: Sequence[str]) -> list[Rounded]:
    """Each result of `formula`, whose arguments are columns of rounded numbers, as `spans=["5.0", "6.5"]`.

    There are too many corners to visit, so the spread is the sum of the first-order effects.
    """
    inputs = {name: np.array(texts, float) for name, texts in printed.items()}
    values = np.ravel(formula(**inputs))
    spread = np.zeros_like(values)
    for name, texts in printed.items():
        for step in np.diag([half_digit(text) for text in texts]):
            spread += abs(np.ravel(formula(**inputs | {name: inputs[name] + step})) - values)
    return list(map(Rounded, values, spread))
