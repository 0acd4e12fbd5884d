"""The value in one cell, or the reason why it has none."""

import math
import re
from typing import Any

from pierlib.assessment._as_drawn import batter_angle, plain_number, year_in
from pierlib.berth.schema import Column
from pierlib.berth.texts import listed, translated
from pierlib.tabular._cells import WithUnit, in_unit, is_ditto
from pierlib.tabular._numerals import unambiguous

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_MIDNIGHT = re.compile(r"(?<=^\d{4}-\d\d-\d\d) 00:00:00$")
_RATIOS = ("ratio", "factor", "coefficient", "scale")
# By the end of a column's key, the message that says what to write there.
_ADVICE = {"level_m": "level", "batter_deg": "batter", "n_value": "blow_count"}


class Refusal(Exception):
    """`cause` is the key of a message, and `values` fill its gaps."""

    def __init__(self, cause: str, /, **values: Any) -> None:
        self.cause, self.values = cause, values


def value_of(column: Column, text: str) -> str | float:
    """Text, the key of a choice, or a number in the column's unit."""
    if is_ditto(text) and column.key != "remarks":
        raise Refusal("ditto", text=text)  # In a table it has been replaced by now.
    if column.kind == "text":
        return _MIDNIGHT.sub("", str(text))
    if column.kind == "choice":
        if key := column.key_of(text):
            return key
        raise Refusal("choice", text=text[:60], choices=listed(map(column.choice, column.choices)))
    value = _number(column, text)
    low, high = column.limits or (-math.inf, math.inf)
    if not low <= value <= high:
        raise Refusal("range", text=text[:60], low=low, high=high)
    if column.kind != "number" and value % 1:
        raise Refusal("whole", text=text[:60])
    return value if column.kind == "number" else int(value)


def _number(column: Column, text: str) -> float:
    if isinstance(text, WithUnit) and text.unit == "%":
        if column.key.endswith(_RATIOS):
            return float(text.shown) / 100
        if column.key == "plasticity_index":
            return float(text.shown)
        raise Refusal("percent", text=text.shown)
    text, cause = in_unit(text, column.spellings())
    if cause:
        raise Refusal("other", cause=translated(cause))
    if column.kind == "year" and (year := year_in(text)):
        return year
    if column.key == "batter_deg" and (angle := batter_angle(text)):
        return angle
    if _NUMBER.fullmatch(plain := unambiguous(plain_number(column.key, text))):
        return float(plain)
    advice = (key for ending, key in _ADVICE.items() if column.key.endswith(ending))
    raise Refusal(next(advice, "year" if column.kind == "year" else "number"), text=text[:60])
