"""The value in one cell, or the reason why it has none."""

import math
import re
from typing import Any

from pierlib.assessment._as_drawn import batter_angle, plain_number, year_in
from pierlib.berth.schema import Column
from pierlib.berth.texts import listed, translated
from pierlib.errors import InputError
from pierlib.ground.blow_counts import read_blow_count
from pierlib.ground.soil_names import classify_soil
from pierlib.tabular._cells import WithUnit, in_unit, is_ditto, why_unreadable
from pierlib.tabular._headings import fold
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
    if column.kind == "soil":
        return _soil(column, text)
    try:
        value = _number(column, text)
    except Refusal as refusal:
        if column.kind == "count" and refusal.cause == "blow_count":
            return _printed_count(text)
        raise
    low, high = column.limits or (-math.inf, math.inf)
    if not low <= value <= high:
        raise Refusal("range", text=text[:60], low=low, high=high)
    is_whole = column.kind in ("whole", "year")
    if is_whole and value % 1:
        raise Refusal("whole", text=text[:60])
    return int(value) if is_whole else value


def _soil(column: Column, text: str) -> str:
    """The key of a class, or a name as the log prints it. A silt keeps its name, since it may liquefy."""
    if cause := why_unreadable(text):
        raise Refusal("other", cause=translated(cause))
    for key, words in column.choices.items():
        for word in words:
            if fold(word) == fold(text):
                return key if word in words[:2] else word
    if classify_soil(text).soil is None:
        raise Refusal("soil_name", text=text[:60], choices=listed(map(column.choice, column.choices)))
    return str(text)


def _printed_count(text: str) -> str:
    try:
        read_blow_count(text)
    except InputError as error:
        raise Refusal("other", cause=translated(error)) from None
    return str(text)


def _number(column: Column, text: str) -> float:
    if isinstance(text, WithUnit) and text.unit == "%":
        if column.key.endswith(_RATIOS):
            return float(text.shown) / 100
        if column.key in ("plasticity_index", "fines_percent"):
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
