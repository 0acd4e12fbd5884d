"""Turn the text of samples into numbers, and notice a file that stops within its last number."""

import math
import re
from array import array
from collections.abc import Iterable, Sequence

import numpy as np

from pierlib.records._request import check_count, refuse_long
from pierlib.tabular._numerals import Numerals
from pierlib.tabular._source import Line, Source, problem
from pierlib.validation import FloatArray

_CLOSELY_READ = 1000


class Samples:
    """Reads the numbers of one record. Call `settle` after the last."""

    def __init__(self, place: object) -> None:
        self._place = place
        self._numerals = Numerals(place)
        self._count = 0
        self.settle = self._numerals.settle

    def read(self, text: str, line: int, what: str = "a sample") -> float:
        self._count += 1
        # Once the first numbers have shown that the file has decimal points, float() is enough.
        if self._count > _CLOSELY_READ and not self._numerals.seen_comma and "_" not in text:
            try:
                if math.isfinite(value := float(text)):
                    return value
            except ValueError:
                pass
        plain = self._numerals.read(text, line)
        if plain is None or not math.isfinite(value := float(plain)):
            cause = f"{what} is {text[:40]!r}, which is not a number" if text else f"{what} is empty"
            raise problem(self._place, line, cause)
        return value


def read_block(place: object, lines: Iterable[Line], *, count: int, count_line: int) -> FloatArray:
    """Exactly `count` samples that run along each line and on to the next."""
    refuse_long(place, count_line, count)
    if count < 2:
        raise problem(place, count_line, f"the header states {count} samples; a record needs at least 2")
    samples, values, line = Samples(place), array("d"), count_line
    for line, cells in lines:
        values.extend(samples.read(cell, line) for cell in cells)
        if len(values) > count:
            break
    check_count(place, line, found=len(values), stated=count)
    samples.settle()
    return np.array(values)


def refuse_cut_number(source: Source) -> None:
    """Refuse a text that ends, with no line end, in a number shorter than the fixed format above it.

    The count of samples is then still right, but 0.1E-04 cut to 0.1 would be the peak of the record.
    """
    if source.is_workbook or source.text[-1].isspace():
        return
    *above, last = source.text[-4000:].split("\n")[-7:]
    above = [line.rstrip() for line in above[1:]]
    if len(above) >= 5 and (_has_fewer_digits(above, last) or _ends_within_a_field(above, last)):
        raise problem(
            source.path,
            source.text.count("\n") + 1,
            "the record is truncated within its last number (if it is whole, add a line end)",
        )


def _has_fewer_digits(above: Sequence[str], last: str) -> bool:
    def form(line: str) -> str:
        number = re.split(r"[\s,;]", line)[-1]
        return re.sub(r"\d", "0", number[number.rfind(".") :]).replace("+", "-") if "." in number else ""

    usual, *others = {form(line) for line in above}
    return not others and usual != form(last) and usual.startswith(form(last))


def _ends_within_a_field(above: Sequence[str], last: str) -> bool:
    usual, *others = {tuple(word.end() for word in re.finditer(r"\S+", line)) for line in above}
    ends = tuple(word.end() for word in re.finditer(r"\S+", last))
    padded = all("  " in line for line in above)
    aligned = not others and padded and len(ends) <= len(usual) and ends[:-1] == usual[: len(ends) - 1]
    return aligned and ends[-1] < usual[len(ends) - 1]
