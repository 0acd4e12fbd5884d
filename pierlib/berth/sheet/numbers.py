"""Numbers as the sheet prints them. They are rounded half up, as a person with a calculator would."""

from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

_EXACT = Context(prec=400, rounding=ROUND_HALF_UP)
_NOISE = 13  # digits, beyond which a float's error would decide a tie


@dataclass(frozen=True)
class Printed:
    """A cell whose `text` goes on the page, and whose `value` goes into the workbook."""

    text: str
    value: float

    def __str__(self) -> str:
        return self.text


def significant(value: float, digits: int) -> str:
    """Without an exponent or trailing zeros."""
    rounded = Context(prec=digits, rounding=ROUND_HALF_UP).create_decimal(f"{value + 0.0:.{_NOISE}g}")
    return f"{rounded.normalize():f}".replace("-", "−")


def ratio(value: float, decimals: int = 3) -> Printed:
    """More decimals are added where a value that is not 1 would show as 1, since a verdict turns there."""
    exact = Decimal(f"{value + 0.0:.{_NOISE}g}")
    if exact == 1 and value > 1:
        exact = Decimal(value)
    while (rounded := _EXACT.quantize(exact, Decimal(10) ** -decimals)) == 1 and exact != 1:
        decimals += 1
    return Printed(f"{rounded:f}", value)
