"""The sheets and columns of a pier's workbook, as schema.yaml lists them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from pierlib.assessment.pile_columns import PILE_COLUMNS, PileColumn
from pierlib.berth.texts import Text, both
from pierlib.display import unit_size
from pierlib.messages import Message
from pierlib.tabular._headings import fold
from pierlib.tabular.yaml_text import read_yaml

_JAPANESE_UNITS = {"deg": "度", "mm/year": "mm/年"}
_SAME_UNITS = {"deg": ["度", "°"], "mm/year": ["mm/年", "mm/yr"], "MPa": ["N/mm2"], "kPa": ["kN/m2"]}


@dataclass(frozen=True, kw_only=True)
class Column:
    """A column of a table, or an item of a form. `kind` is "number", "whole", "year", "text" or "choice".

    A "count" is a number or N as a log prints it, and a "soil" is a choice or a soil's name.
    """

    key: str
    label: Text
    note: Text
    unit: str
    kind: str
    required: bool
    limits: tuple[float, float] | None
    choices: Mapping[str, tuple[str, ...]]
    other_names: tuple[str, ...]

    @property
    def heading(self) -> Text:
        if not self.unit:
            return self.label
        japanese = _JAPANESE_UNITS.get(self.unit, self.unit)
        return Text(f"{self.label.en} ({self.unit})", f"{self.label.ja}({japanese})")

    @property
    def size(self) -> float:
        """The SI value of one unit. A rate stays per year, and a percentage in %."""
        if self.unit == "%":
            return 1.0
        return unit_size(self.unit.removesuffix("/year").replace("·", " "))

    def choice(self, key: str) -> Text:
        return Text(*self.choices[key][:2])

    def key_of(self, text: str) -> str | None:
        """The choice that has this name."""
        return next(
            (key for key, words in self.choices.items() if fold(text) in map(fold, (key, *words))), None
        )

    def spellings(self) -> list[str]:
        # A heading without its unit is not matched, so that centimetres are never read as millimetres.
        names = (self.label.en, self.label.ja, *self.other_names)
        units = [self.unit, *_SAME_UNITS.get(self.unit, [])]
        return [self.key, *(f"{name} {unit}" for name in names for unit in units)]


@dataclass(frozen=True, kw_only=True)
class Sheet:
    """A table with a row for each thing, or, if `is_form`, a list of items that have one value each."""

    key: str
    title: Text
    note: Text
    is_form: bool
    required: bool
    columns: Mapping[str, Column]
    other_names: tuple[str, ...]

    def is_called(self, name: str) -> bool:
        return fold(name) in map(fold, (self.key, self.title.en, self.title.ja, *self.other_names))

    def spellings(self) -> dict[str, list[str]]:
        shared = {key: own.headings for key, own in PILE_COLUMNS.items() if self.key == "piles"}
        return {key: [*c.spellings(), *shared.get(key, [])] for key, c in self.columns.items()}


@cache
def sheets() -> Mapping[str, Sheet]:
    """Every sheet by its key, which is also its name in YAML."""
    return {
        key: Sheet(
            key=key,
            title=Text(*sheet["title"]),
            note=both(Message(sheet["note"])),
            is_form="items" in sheet,
            required="required" in sheet,
            columns={name: _column(name, c) for name, c in (sheet.get("items") or sheet["columns"]).items()},
            other_names=tuple(sheet.get("also", ())),
        )
        for key, sheet in read_yaml(Path(__file__).with_name("schema.yaml")).items()
    }


def _column(key: str, entry: dict[str, Any]) -> Column:
    shared = PILE_COLUMNS.get(entry.get("like", key), PileColumn(()))
    limits = entry.get("range", shared.limits)
    return Column(
        key=key,
        label=Text(*entry["label"]),
        note=both(Message(entry["note"])) if "note" in entry else Text("", ""),
        unit=entry.get("unit", shared.unit),
        kind=entry.get("kind") or ("choice" if "choices" in entry else "number" if limits else "text"),
        required="required" in entry,
        limits=(float(limits[0]), float(limits[1])) if limits else None,
        choices={name: tuple(words) for name, words in entry.get("choices", {}).items()},
        other_names=tuple(entry.get("also", ())),
    )
