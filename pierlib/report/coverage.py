"""The paper's figures and tables, and which of our files stands for each."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import astuple, dataclass, replace
from pathlib import Path

from pierlib.errors import ReportError
from pierlib.messages import _
from pierlib.pages.labels import STATUSES as STATUSES
from pierlib.pages.labels import paper_label as paper_label
from pierlib.tabular.csvfile import csv_bytes, read_rows


@dataclass(frozen=True)
class Item:
    item: str
    status: str
    file: str
    note: str


class Coverage:
    def __init__(self, folder: Path | None, *, strict: bool = True) -> None:
        self._strict = strict
        rows = read_rows(folder / "items.csv") if folder else []
        self._items = {row["item"]: Item(row["item"], row["status"], "", row["note"]) for row in rows}
        for item in self._items.values():
            if item.status not in STATUSES or not item.note:
                raise ReportError(f"items.csv: {item.item} needs a status from {STATUSES} and a note")

    def __contains__(self, name: str) -> bool:
        return name in self._items

    def serve(self, names: Sequence[str], file: str) -> list[Item]:
        served = []
        for name in names:
            if name in self._items and self._items[name].status != "lost":
                self._items[name] = replace(self._items[name], file=file)
                served.append(self._items[name])
            elif self._strict:
                raise ReportError(f"items.csv does not list {name!r}, or lists it as lost")
        return served

    def close(self, *, reference_run: bool, kept: Collection[str] | None = None) -> list[Item]:
        """`kept` are the files that the report still holds."""
        for name, item in self._items.items():
            if kept is not None and item.file not in kept:
                self._items[name] = replace(item, file="")
        missing = [item.item for item in self._items.values() if item.status != "lost" and not item.file]
        if missing and reference_run and self._strict:
            raise ReportError(f"no figure or table stands for {', '.join(missing)}")
        return [
            replace(item, note=_("Not made with these parameters.")) if item.item in missing else item
            for item in self._items.values()
        ]


def count_statuses(items: Sequence[Item]) -> dict[str, int]:
    counts = Counter(item.status for item in items)
    return {status: counts[status] for status in STATUSES}


def items_csv(items: Sequence[Item]) -> bytes:
    return csv_bytes(("item", "status", "file", "note"), map(astuple, items))
