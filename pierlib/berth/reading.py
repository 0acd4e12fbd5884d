"""Read a pier from a workbook or a YAML file."""

import hashlib
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pierlib.berth._entries import Entry, Reading
from pierlib.berth._read_actions import (
    read_accepted,
    read_combinations,
    read_criteria,
    read_forces,
    read_waves,
)
from pierlib.berth._read_corrosion import Corrosion
from pierlib.berth._read_deck import read_deck
from pierlib.berth._read_doubts import input_doubts
from pierlib.berth._read_ground import near_logs, read_site, site_log
from pierlib.berth._read_logs import PHRI_COLUMNS
from pierlib.berth._read_piles import read_pile_rows
from pierlib.berth._sources import read_sheets
from pierlib.berth.description import Berth, InputTable
from pierlib.berth.schema import Column, sheets
from pierlib.berth.texts import LANGUAGES, BerthInputError, Language, noting, translated
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.records.record import Record
from pierlib.validation import instance, one_of


def read_berth(
    path: str | os.PathLike[str], *, records: Sequence[Record] | None = None, language: Language = "en"
) -> Berth:
    """The pier in a workbook or YAML file, with its waves loaded. Paths in it start from its folder.

    `records` replace the level-2 waves, and act where those are given to act. All faults are raised
    together, as one `BerthInputError` whose message is in `language`.
    """
    one_of(LANGUAGES, language=language)
    if not isinstance(path, str | os.PathLike):
        raise InputError(_("path = {path!r:.60}: must be the path of a workbook or a YAML file"), path=path)
    if records is not None:
        if not isinstance(records, Sequence) or not records:
            raise InputError(_("records: must be a list of one or more Records, or None"))
        instance(Record, **{f"records[{number}]": record for number, record in enumerate(records)})
    file = Path(os.path.expanduser(path))  # noqa: PTH111 - Path.expanduser fails on Excel's "~$" names
    reading = Reading(file)
    with noting(reading.warnings):
        try:
            read_sheets(reading, file)
        except InputError as error:
            raise BerthInputError([translated(error)], language, reading.files) from None
        fields = _fields(reading, records)
    if reading.problems:
        raise BerthInputError(reading.problems, language, reading.files)
    return Berth(
        **fields,
        inputs={key: _echo(rows) for key in sheets() if (rows := reading.rows(key))},
        defaults=reading.defaults,
        warnings=tuple(dict.fromkeys(reading.warnings)),
        files=tuple(dict.fromkeys(reading.files)),
        assumed=frozenset(reading.assumed),
        checksums={file: hashlib.sha256(file.read_bytes()).hexdigest() for file in reading.files},
    )


def _fields(reading: Reading, records: Sequence[Record] | None) -> dict[str, Any]:
    project, structure = reading.form("project"), reading.form("structure")
    reading.spell_alike(("boring", "log"), ("piles", "log"), ("structure", "site_log"))
    reading.spell_alike(("piles", "bent"))
    reading.spell_alike(("loads", "name"))
    site, corrosion = read_site(reading), Corrosion(reading)
    piles, head = read_pile_rows(reading, site, corrosion)
    forces = read_forces(reading, head)
    shaken = bool(reading.rows("earthquakes"))
    _note_unused(reading)
    return {
        "title": project.get("title"),
        "name": project.get("berth", ""),
        "author": project.get("author", ""),
        "date": project.get("date", ""),
        "revision": project.get("revision", ""),
        "year": corrosion.year,
        "head_level": head,
        "water_level": structure.or_default("water_level_m", head)
        if shaken
        else structure.get("water_level_m", head),
        **read_deck(reading, piles),
        "youngs_modulus": structure.or_default("youngs_modulus_gpa", 200),
        "damping": structure.or_default("damping_ratio", 0.02) if shaken else 0.0,
        "shore_distance": structure.get("shore_distance_m"),
        "piles": tuple(piles),
        "site_log": site_log(reading, site),
        "logs": site.logs,
        "near_logs": near_logs(reading, site),
        "classed_logs": site.classed,
        "slope": site.slope,
        "forces": forces,
        "combinations": read_combinations(reading, forces),
        "waves": read_waves(reading, records),
        "criteria": read_criteria(reading),
        "accepted": read_accepted(reading),
        "doubts": (*corrosion.doubts(), *input_doubts(reading, site, piles, forces)),
    }


def _note_unused(reading: Reading) -> None:
    structure, piles = reading.form("structure"), reading.rows("piles")
    if piles and "slope_movement_cm" in piles[0] and not reading.has("earthquakes"):
        reading.caution("unused", item=piles[0].heading("slope_movement_cm"))
    if "soil" in structure and (reading.has("boring") or all(pile.filled(*PHRI_COLUMNS) for pile in piles)):
        reading.caution("unused", item=structure.heading("soil"))
    if "joint_level_m" in structure and not reading.column("piles", "lower_thickness_mm"):
        reading.caution("unused", item=structure.heading("joint_level_m"))


def _echo(rows: list[Entry]) -> InputTable:
    def cell(row: Entry, column: Column) -> Any:
        value: Any = row.given.get(column.key)
        return column.choice(value) if value in column.choices else value

    sheet = rows[0].sheet
    columns = tuple(column for key, column in sheet.columns.items() if any(key in row for row in rows))
    cells = tuple(tuple(cell(row, column) for column in columns) for row in rows)
    return InputTable(sheet=sheet, columns=columns, rows=cells)
