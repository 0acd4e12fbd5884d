"""Turn the text of samples into numbers, and notice a file that stops within its last number."""

import math
import re
from array import array
from collections.abc import Iterable, Sequence
from itertools import takewhile

import numpy as np

from pierlib.messages import _
from pierlib.records._request import check_count, refuse_long
from pierlib.tabular._cells import Unreadable
from pierlib.tabular._numerals import Numerals, is_number
from pierlib.tabular._source import Line, Source, problem
from pierlib.validation import FloatArray

_CLOSELY_READ = 1000
_END_MARKER = re.compile(
    r"\W*(?:end|eof|eod|stop|fin)(?![a-z]).*|.{0,10}(?:終了|終わり|おわり|以上)\W*|/&.*|[-=_/]{3,}|/", re.I
)
_WORD = re.compile(r"[A-Za-z]{4}|[ぁ-ヶ一-龠]{2}")
NO_VALUE = re.compile(r"nan|inf|null|none|miss|error|true|false|#|^=|欠測|欠損", re.I)
_NINES = re.compile(r"-?9{3,}(?:\.9*|\.0)?")
_JOINED = re.compile(r"[-+](?<=[\d.][-+])[\d.]|\.[^\s.]*\.")
_SIGN = re.compile(r"(?<=[\d.])(?=[-+][\d.])")
_FRACTION = re.compile(r"\.(\d+)(?:[EeDd][-+](\d+))?$")
_NARROWEST_FIELD = 4


def split_fields(text: str) -> list[str]:
    """The words of a line, with fixed-width numbers that touch taken apart."""
    if not _JOINED.search(text):
        return text.split()
    return [field for word in text.split() for field in _taken_apart(word)]


def _taken_apart(word: str) -> list[str]:
    fields = _SIGN.split(word)
    if any(field.count(".") > 1 for field in fields) and (last := _FRACTION.search(word)):
        # With no sign between them, only the fixed number of decimals shows where a number ends.
        exponent = rf"[EeDd][-+]\d{{{len(last[2])}}}" if last[2] else ""
        fields = re.findall(rf"[-+]?\d{{0,20}}\.\d{{{len(last[1])}}}{exponent}", word)
    # A number that touches the one before it fills its field.
    fill = min(map(len, fields[1:]), default=0) >= _NARROWEST_FIELD and ("." in fields[-1] or "." not in word)
    return fields if fill and "".join(fields) == word and all(map(is_number, fields)) else [word]


def is_end_marker(cells: Sequence[str]) -> bool:
    return _END_MARKER.fullmatch(" ".join(cells).strip()) is not None


def is_closing_text(cells: Sequence[str]) -> bool:
    """Whether a last line is words, and not a row whose samples are damaged or missing."""
    words = " ".join(cells).split()
    numbers = sum(map(is_number, words))
    is_prose = _WORD.search(" ".join(words)) and not is_number(words[0]) and len(words) > 2 * numbers
    return is_end_marker(cells) or bool(is_prose and not NO_VALUE.search(" ".join(words)))


def is_nines(value: float) -> bool:
    """999, -9999.9 and the like, which programs write for "no value" or "the end"."""
    return _NINES.fullmatch(f"{value:.10g}") is not None


def is_padding(values: Iterable[float]) -> bool:
    """What may fill the last line after the last sample."""
    return all(value == 0 or is_nines(value) for value in values)


def without_padding(values: FloatArray) -> int:
    """How many values are left when the padding at their end is taken off."""
    return values.size - sum(1 for _ in takewhile(lambda value: is_padding([value]), values[::-1]))


class Samples:
    """Reads the numbers of one record. Call `settle` after the last."""

    def __init__(self, place: object) -> None:
        self._numerals = Numerals(place)
        self._count = 0
        self.settle = self._numerals.settle

    def read(self, text: str, line: int) -> float:
        """NaN for what is not a finite number."""
        self._count += 1
        # Once the first numbers have shown that the file has decimal points, float() is enough.
        if self._count > _CLOSELY_READ and not self._numerals.seen_comma and "_" not in text:
            try:
                if math.isfinite(value := float(text)):
                    return value
            except ValueError:
                pass
        value = float(self._numerals.read(text, line) or "nan")
        return value if math.isfinite(value) else math.nan


def stated_number(place: object, line: int, text: str) -> float:
    """A number in the header of a known format."""
    if math.isnan(value := Samples(place).read(text, line)):
        raise problem(place, line, not_a_number(_("the header's value"), text))
    return value


def not_a_number(what: str, text: str) -> str:
    if isinstance(text, Unreadable):
        return text.cause
    return (
        _("{what} is {text!r}, which is not a number").format(what=what, text=text[:40])
        if text
        else _("{what} is empty").format(what=what)
    )


def read_block(place: object, lines: Iterable[Line], *, count: int, count_line: int) -> FloatArray:
    """Exactly `count` samples that run along each line and on to the next."""
    refuse_long(place, count_line, count)
    if count < 2:
        raise problem(
            place, count_line, _("the header states {count} samples; a record needs at least 2"), count=count
        )
    samples, values, line = Samples(place), array("d"), count_line
    for line, cells in lines:
        if len(values) == count and is_closing_text(cells):
            continue
        unfinished = len(values) < count
        for cell in cells:
            if math.isnan(value := samples.read(cell, line)):
                raise problem(place, line, not_a_number(_("a sample"), cell))
            values.append(value)
        if unfinished and len(values) > count and is_padding(values[count:]):
            del values[count:]
        if len(values) > count:
            break
    check_count(place, line, found=len(values), stated=count)
    samples.settle()
    return np.array(values)


def read_below(source: Source, line: int, *, count: int, count_line: int) -> FloatArray:
    """The block that follows `line` and ends the file."""
    lines = ((number, split_fields(text)) for number, text in source.filled_lines() if number > line)
    values = read_block(source.path, lines, count=count, count_line=count_line)
    refuse_cut_number(source)
    return values


def refuse_cut_number(source: Source) -> None:
    """Refuse a text that ends, with no line end, in a number shorter than the fixed format above it.

    The count of samples is then still right, but 0.1E-04 cut to 0.1 would be the peak of the record.
    """
    if source.is_workbook or source.text[-1].isspace():
        return
    *above, last = source.text[-4000:].split("\n")[-7:]
    if re.search(r"(?:^|[\s,;])0(?:\.0)?$", last) or is_closing_text([last]):
        return
    above = [line.rstrip() for line in above[1:]]
    if len(above) >= 5 and (_has_fewer_digits(above, last) or _ends_within_a_field(above, last)):
        raise problem(
            source.path,
            source.text.count("\n") + 1,
            _("the record is truncated within its last number (if it is whole, add a line end)"),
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
