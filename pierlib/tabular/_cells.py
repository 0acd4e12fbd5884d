"""Cells that are more than their text, and the marks that people put in cells."""

import re
from collections.abc import Iterable
from typing import Self

from pierlib.messages import _
from pierlib.tabular._headings import fold, is_units_row, narrow, units_of

_INVISIBLE = re.compile("[\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_CONTROL = re.compile("[\0-\x08\x0b-\x1f\x7f-\x9f]")
_ERROR = re.compile(r"#(?:[A-Z/0]{3,8}!|N/A|NAME\?|スピル!|#{3,}$)|Err:5\d\d")
# Not "#1", which is the name of a pile.
_NOTE = re.compile(
    r"#(?!\d)|※|\*(?!\d)|\(?(?:注記?|備考|出典|notes?|remarks?|source) ?\d*(?:[:.)]|$)|注記?\d* ", re.I
)
_REMARKS = re.compile(r"(?:remark|note|comment|memo)s?|備考|摘要|説明|メモ")
_DITTO = re.compile(r"[〃々仝↑\"”″]|′′|''|同上|同前|上に同じ|ditto|do\.|same as above", re.I)
_SUMMING = r"(?:(?:sub|grand)[ -]?)?totals?|sums?|means?|averages?|avg|ave|median|max(?:imum)?|min(?:imum)?"
_TOTAL = re.compile(
    rf"(?:.* )?(?:{_SUMMING})(?: (?:values?|of .*|all .*|piles?|row.*|bent.*|\d+ ?[a-z]+))?"
    r"|.*(?:[合小総累]計|平均|中央値|標準偏差)値?(?:\d+本)?|(?:計|最[大小]値?)(?:\d+本)?|σ"
)
# Folded. A drawing writes a wall of 14 mm as 14t.
_SAME_UNIT = {"nmm2": "mpa", "knm2": "kpa", "cms2": "gal", "sec": "s", "秒": "s", "t": "mm"}
_SAME_UNIT |= {"ミリ": "mm", "センチ": "cm", "メートル": "m", "ガル": "gal"}
_SPOKEN_UNIT = re.compile(r"(?:t|ton(?:f|s|nes?)?|トン|kg|キロ)(?:[/·]\S+)?|ミリ|センチ|メートル|ガル", re.I)


class Number(str):
    """A number whose decimal mark is not in doubt."""


class WithUnit(Number):
    """A number that its format shows as `shown`, followed by `unit`: 0.3 as 30 and %."""

    shown: str
    unit: str

    def __new__(cls, text: str, shown: str = "", unit: str = "") -> Self:
        cell = super().__new__(cls, text)
        cell.shown, cell.unit = shown, unit
        return cell


class Concealed(Number):
    """A number that its format does not show."""


class Amended(str):
    """What is left of a cell when its struck part is taken out."""


class Unreadable(str):
    """A cell that has no value to trust. Its text never passes for a number."""

    cause: str

    def __new__(cls, text: str, cause: str = "") -> Self:
        cell = super().__new__(cls, text)
        cell.cause = cause
        return cell


class Struck(Unreadable):
    """A cell that is struck through from end to end, as its text between tildes."""


def printable(text: str) -> str:
    """Without the marks that no one can see, and with the codes that would steer a terminal spelled out."""
    if text.isprintable():
        return text
    text = _INVISIBLE.sub("", text).replace("\r\n", "\n").replace("\r", "\n")
    return _CONTROL.sub(lambda found: f"<U+{ord(found[0]):04X}>", text)


def why_unreadable(cell: str) -> str | None:
    if isinstance(cell, Unreadable):
        return cell.cause
    if error := _ERROR.match(cell):
        return _("{text} is a spreadsheet's error; repair the formula, or type what it should give").format(
            text=error[0]
        )
    if narrow(cell) in ("同左", "同右", "←", "→"):
        return _("{text} points to another column; type the value").format(text=cell)
    return None


def in_unit(cell: str, headings: Iterable[str]) -> tuple[str, str | None]:
    """A cell's value under these headings, and the cause if it has none."""
    if not isinstance(cell, WithUnit) or not (units := units_of(headings)):
        return cell, why_unreadable(cell)
    if units & {fold(cell.unit), _SAME_UNIT.get(fold(cell.unit))}:
        return Number(cell.shown), None
    return cell, (
        _(
            "the cell shows {shown} {unit}, which is not the unit of its heading; type the value "
            "in that unit, and set the format to General"
        ).format(shown=cell.shown, unit=cell.unit)
    )


def is_unit(text: str) -> bool:
    """Whether the text beside a number is a unit."""
    bare = narrow(text).strip("()[] ")
    return bool(bare) and (bare == "%" or is_units_row([bare]) or bool(_SPOKEN_UNIT.fullmatch(bare)))


def is_own(name: str) -> bool:
    """Whether # marks a column or an item as the user's own. Not ※, which may only point to a footnote."""
    return narrow(name).startswith("#") and not _ERROR.match(narrow(name))


def is_note(cell: str, *, bare: bool = False) -> bool:
    """Whether a cell begins with the mark of a note, or if `bare` holds nothing else."""
    return bool((_NOTE.fullmatch if bare else _NOTE.match)(narrow(cell[:20]))) and not _ERROR.match(cell)


def is_remarks(heading: str) -> bool:
    return _REMARKS.fullmatch(fold(heading)) is not None


def is_ditto(cell: str) -> bool:
    return len(cell) < 15 and _DITTO.fullmatch(narrow(cell)) is not None


def is_total(label: str) -> bool:
    """Whether it is the label of a row that sums up the other rows."""
    text = narrow(label[:100]).casefold()
    text = re.sub(r"(?<=\S)\s*\(.*\)", "", text).strip("()[]【】<>*:. ")
    return _TOTAL.fullmatch(text if text.isascii() else "".join(text.split())) is not None
