"""The accelerograms that ship with the library."""

import csv
from dataclasses import dataclass, replace
from pathlib import Path

from pierlib.records.reading import read_record
from pierlib.records.record import Record
from pierlib.resources import DATA
from pierlib.validation import one_of


@dataclass(frozen=True)
class CatalogueEntry:
    """Where a bundled record is, what it is, and whom to credit. `title` is short enough for a legend."""

    path: Path
    title: str
    earthquake: str
    year: int
    station: str
    component: str
    credit: str


def catalogue() -> dict[str, CatalogueEntry]:
    """The bundled records by name, such as "el-centro-1940-ns"."""
    folder = DATA / "records"
    with (folder / "catalogue.csv").open(encoding="utf-8", newline="") as file:
        return {
            row["name"]: CatalogueEntry(
                path=folder / row["file"],
                title=row["title"],
                earthquake=row["earthquake"],
                year=int(row["year"]),
                station=row["station"],
                component=row["component"],
                credit=row["credit"],
            )
            for row in csv.DictReader(file)
        }


def bundled_record(name: str) -> Record:
    """The record that `catalogue()` lists under `name`, with its title as `Record.name`."""
    entries = catalogue()
    one_of(entries, name=name)
    return replace(read_record(entries[name].path), name=entries[name].title)
