"""Rows of input with their cells checked, and the faults and defaults that reading them gathers.

A number that is faulty or missing becomes NaN. It fails no comparison, so the checks that follow can all
run and raise no false alarm. No description is built while there is a fault.
"""

import difflib
import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from pierlib.assessment._as_drawn import batter_angle
from pierlib.berth._read_cell import Refusal, value_of
from pierlib.berth.schema import Column, Sheet, sheets
from pierlib.berth.texts import Text, listed, say, translated
from pierlib.errors import InputError
from pierlib.tabular._cells import Number
from pierlib.tabular._headings import fold, fold_name
from pierlib.tabular._numerals import doubtful_mark

_DASHES = frozenset("-‐−–—―ー－")
_MOST_PLACES = 5


class Findings:
    """Says each kind of thing once, at its first place, and then only names the other places."""

    def __init__(self) -> None:
        self._found: dict[Hashable, tuple[Text, dict[Text | str, None]]] = {}

    def append(self, text: Text, kind: Hashable = None, place: Text | str = "") -> None:
        self._found.setdefault(kind or text, (text, {}))[1][place] = None

    def __len__(self) -> int:
        return len(self._found)

    def __iter__(self) -> Iterator[Text]:
        for text, (_, *places) in self._found.values():
            if len(places) > _MOST_PLACES:
                places[_MOST_PLACES - 1 :] = [say("word.more", count=len(places) - _MOST_PLACES + 1)]
            yield say("word.likewise", text=text, places=listed(places)) if places else text


class Reading:
    """What one reading of a pier has found so far."""

    def __init__(self, path: Path) -> None:
        self.folder = path.parent
        self.files = [path]
        self.tables: dict[str, list[Entry]] = {}
        self.unreadable: set[str] = set()
        self.problems, self.questions = Findings(), Findings()
        self.marks: dict[str, list[tuple[Entry, str, str]]] = {",": [], ".": []}
        self.warnings: list[Text] = []
        self.assumed: set[str] = set()
        self._defaults: dict[Text, list[str]] = {}

    def rows(self, key: str) -> "list[Entry]":
        return self.tables.get(key, [])

    def column(self, sheet: str, key: str) -> list[Any]:
        """The values in SI of those rows that have one."""
        return [row.get(key) for row in self.rows(sheet) if key in row]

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
        cause = say(f"error.{key}", **values)
        self.problems.append(say("word.at", place=place, cause=cause), cause, place)

    def caution(self, key: str, /, **values: Any) -> None:
        self.warnings.append(say(f"warning.{key}", **values))

    def unknown(self, place: Text | str, key: str, name: str, known: Iterable[str]) -> None:
        spellings = {fold(spelling): spelling for spelling in reversed(list(known))}
        close = difflib.get_close_matches(fold(name), spellings, n=1)
        self.fault(place, key, name=name, hint=say("word.hint", name=spellings[close[0]]) if close else "")

    def spell_alike(self, *columns: tuple[str, str]) -> None:
        """In these columns, each a sheet's key and its own, a name is spelled as it first was."""
        first: dict[str, str] = {}
        for sheet, key in columns:
            for row in (row for row in self.rows(sheet) if key in row):
                row.given[key] = first.setdefault(fold_name(row.given[key]), row.given[key])

    def refuse_repeats(self, sheet: str, names: list[str]) -> None:
        """Each row is a thing of its own, so names that are merely alike mislead no one but a reader."""
        first: dict[str, str] = {}
        seen = set()
        for row, name in zip(self.rows(sheet), names, strict=True):
            if name and name in seen:
                row.fault("name", "repeated", name=name)
            elif (other := first.setdefault(fold_name(name), name)) != name:
                self.caution("alike", name=name, other=other)
            seen.add(name)

    def settle_marks(self) -> None:
        """Whoever types 400,5 may mean 1200 by 1.200."""
        for other, other_key, comma in self.marks[","][:1]:
            for row, key, text in self.marks["."]:
                row.fault(key, "two_marks", text=text, comma=comma, other=other.place(other_key))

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
            text = cells.get(key, "")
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

    def filled(self, *keys: str) -> list[str]:
        return [key for key in keys if key in self.given]

    def one_of(self, *keys: str) -> str | None:
        """Which of several columns that exclude one another is filled."""
        filled = self.filled(*keys)
        if len(filled) > 1:
            self.fault(filled[1], "both", other=self.heading(filled[0]))
        return filled[0] if filled else None

    def heading(self, key: str) -> Text:
        return self.sheet.columns[key].heading

    def cell(self, key: str) -> Text:
        return say("word.cell", place=self.place(key), column=self.heading(key))

    def fault(self, key: str, cause: str, /, **values: Any) -> None:
        self.faulty = True
        if not self.silent:
            self._note(self.reading.problems, key, f"error.{cause}", values)

    def question(self, key: str, cause: str, /, **values: Any) -> None:
        self._note(self.reading.questions, key, f"question.{cause}", values)

    @contextmanager
    def blamed(self, key: str, *, always: bool = False) -> Iterator[None]:
        """Reports another package's refusal at this cell, unless a fault in the row explains it."""
        try:
            yield
        except InputError as error:
            if always or not self.faulty:
                self.fault(key, "other", cause=translated(error))

    def _note(self, findings: Findings, key: str, cause: str, values: dict[str, Any]) -> None:
        kind = (self.sheet.key, key, cause, values.get("cause"))
        findings.append(
            say("word.at", place=self.cell(key), cause=say(cause, **values)), kind, self.place(key)
        )

    def _parsed(self, column: Column, text: str) -> Any:
        try:
            value = value_of(column, text)
        except Refusal as refusal:
            self.fault(column.key, refusal.cause, **refusal.values)
            return math.nan if column.limits else ""
        if column.limits and not isinstance(text, Number) and (mark := doubtful_mark(text)):
            self.reading.marks[mark].append((self, column.key, text))
        if column.key == "batter_deg" and batter_angle(text):
            self.reading.default("batter_ratio", angle=value)
        return value
