"""How far the rounding of printed numbers can move a result."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from itertools import product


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
