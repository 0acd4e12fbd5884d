"""Rows of input with their cells checked, and the faults and defaults that reading them gathers.

A number that is faulty or missing becomes NaN. It fails no comparison, so the checks that follow can all
run and raise no false alarm. No description is built while there is a fault.
"""

import difflib
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pierlib.assessment.berth.schema import Column, Sheet, sheets
from pierlib.assessment.berth.texts import Text, listed, say, translated
from pierlib.errors import InputError
from pierlib.tabular._headings import fold, narrow
from pierlib.tabular._numerals import unambiguous

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?", re.ASCII)
_DATE = re.compile(r"(\d{4})(?:年度?|[-/.年]\d{1,2}(?:月|[-/.月]\d{1,2}日?)?(?:[ T][\d:]+)?)")
_MIDNIGHT = re.compile(r"(?<=^\d{4}-\d\d-\d\d) 00:00:00$")
_DASHES = frozenset("-‐−–—―ー－")


class Reading:
    """What one reading of a pier has found so far."""

    def __init__(self, path: Path) -> None:
        self.folder = path.parent
        self.files = [path]
        self.tables: dict[str, list[Entry]] = {}
        self.unreadable: set[str] = set()
        self.problems: list[Text] = []
        self.warnings: list[Text] = []
        self.assumed: set[str] = set()
        self._defaults: dict[Text, list[str]] = {}

    def rows(self, key: str) -> "list[Entry]":
        return self.tables.get(key, [])

    def has(self, key: str) -> bool:
        """Whether the user gave this sheet, even if it could not be read."""
        return bool(self.rows(key)) or key in self.unreadable

    def form(self, key: str) -> "Entry":
        """A form's one row. That of an absent form is empty, and its gaps are not reported one by one."""
        sheet = sheets()[key]
        return (self.rows(key) or [Entry(self, sheet, {}, lambda _: sheet.title, silent=True)])[0]

    def file(self, name: str) -> Path:
        # A workbook made on Windows must open elsewhere too.
        path = self.folder / (
            Path.home() / name[2:] if name[:2] in ("~/", "~\\") else name.replace("\\", "/")
        )
        self.files.append(path)
        return path

    def fault(self, place: Text | str, key: str, /, **values: Any) -> None:
        self.problems.append(say("word.at", place=place, cause=say(f"error.{key}", **values)))

    def unknown(self, place: Text | str, key: str, name: str, known: Iterable[str]) -> None:
        spellings = {fold(spelling): spelling for spelling in reversed(list(known))}
        close = difflib.get_close_matches(fold(name), spellings, n=1)
        self.fault(place, key, name=name, hint=say("word.hint", name=spellings[close[0]]) if close else "")

    def default(self, key: str, /, pile: str | None = None, **values: Any) -> None:
        self.assumed.add(key)
        self._defaults.setdefault(say(f"default.{key}", **values), []).extend([pile] if pile else [])

    @property
    def defaults(self) -> tuple[Text, ...]:
        return tuple(
            say("word.for_piles", text=text, piles=listed(dict.fromkeys(piles)))
            if 0 < len(set(piles)) < len(self.rows("piles"))
            else text
            for text, piles in self._defaults.items()
        )


class Entry:
    """One row. `given` holds its values in the user's units, and `get` returns them in SI."""

    def __init__(
        self,
        reading: Reading,
        sheet: Sheet,
        cells: Mapping[str, str],
        place: Callable[[str], Text | str],
        *,
        silent: bool = False,
    ) -> None:
        self.reading, self.sheet, self.place, self.silent = reading, sheet, place, silent
        self.faulty = silent
        self.given: dict[str, Any] = {}
        for key, column in sheet.columns.items():
            text = cells.get(key, "").strip()
            if text and text not in _DASHES:
                self.given[key] = self._parsed(column, text)
            elif column.required:
                self.given[key] = self.need(key)

    def __contains__(self, key: str) -> bool:
        return key in self.given

    def get(self, key: str, default: Any = None) -> Any:
        column = self.sheet.columns[key]
        if key not in self.given:
            return default
        return self.given[key] * column.size if column.unit else self.given[key]

    def need(self, key: str, why: str = "empty", /, **values: Any) -> Any:
        if key in self.given:
            return self.get(key)
        self.fault(key, why, **values)
        return math.nan if self.sheet.columns[key].limits else ""

    def or_default(self, key: str, value: float) -> Any:
        """The value in SI. An empty cell gives `value`, in the column's unit, and that is put on record."""
        column = self.sheet.columns[key]
        if key not in self.given:
            self.reading.default("value", item=column.heading, value=value)
        return self.get(key, value * column.size if column.unit else value)

    def one_of(self, *keys: str) -> str | None:
        """Which of several columns that exclude one another is filled."""
        filled = [key for key in keys if key in self.given]
        if len(filled) > 1:
            self.fault(filled[1], "both", other=self.heading(filled[0]))
        return filled[0] if filled else None

    def heading(self, key: str) -> Text:
        return self.sheet.columns[key].heading

    def fault(self, key: str, cause: str, /, **values: Any) -> None:
        self.faulty = True
        if not self.silent:
            self.reading.fault(self._named(key), cause, **values)

    @contextmanager
    def blamed(self, key: str, *, always: bool = False) -> Iterator[None]:
        """Reports another package's refusal at this cell, unless a fault in the row explains it."""
        try:
            yield
        except InputError as error:
            if always or not self.faulty:
                self.fault(key, "other", cause=translated(str(error)))

    def _named(self, key: str) -> Text:
        return say("word.cell", place=self.place(key), column=self.heading(key))

    def _parsed(self, column: Column, text: str) -> Any:
        if column.kind == "text":
            return _MIDNIGHT.sub("", text)
        if column.kind == "choice":
            for key, words in column.choices.items():
                if fold(text) in map(fold, (key, *words)):
                    return key
            self.fault(
                column.key, "choice", text=text[:60], choices=listed(map(column.choice, column.choices))
            )
            return ""
        date = _DATE.fullmatch(narrow(text)) if column.kind == "year" else None
        plain = date[1] if date else unambiguous(text)
        low, high = column.limits or (-math.inf, math.inf)
        if not _NUMBER.fullmatch(plain):
            self.fault(column.key, "year" if column.kind == "year" else "number", text=text[:60])
        elif not low <= float(plain) <= high:
            self.fault(column.key, "range", text=text[:60], low=low, high=high)
        elif column.kind == "number":
            return float(plain)
        elif float(plain) % 1:
            self.fault(column.key, "whole", text=text[:60])
        else:
            return int(float(plain))
        return math.nan
