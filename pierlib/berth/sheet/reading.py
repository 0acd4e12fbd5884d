"""Read the pier that a notebook's parameters name."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from pierlib.berth import texts
from pierlib.berth.description import Berth
from pierlib.berth.examples import EXAMPLE_YAML, example_path
from pierlib.berth.reading import read_berth
from pierlib.errors import InputError
from pierlib.messages import keyed
from pierlib.pages.words import word
from pierlib.report.record_entry import RecordEntry
from pierlib.report.recorder import Report

EXAMPLE = "example"


def read_pier(
    report: Report, pier: str, *, records: Sequence[RecordEntry] | None, language: texts.Language
) -> Berth:
    """`read_berth`, with each file that it reads noted in `report`, and every message in `language`."""
    notes: list[texts.Text] = []
    waves, faults, files = None, [], [entry.file for entry in records or ()]
    try:
        with texts.noting(notes):
            waves = report.load_records(records) if records else None
    except InputError as error:
        faults.append(texts.translated(error))
    # Noted before it is read, so that a save from Excel in between counts as a change.
    source = report.input_file(example_path(language) if pier == EXAMPLE else pier)
    try:
        berth = read_berth(source, records=waves)
    except texts.BerthInputError as error:
        faults += error.problems
        files += error.files
    if faults:
        message = str(texts.BerthInputError(faults, language))
        if not all(map(os.path.exists, files)):  # Path.exists raises for a name that is too long.
            message = "\n".join([message, _where_paths_start(source, language)])
        # The runner knows an error of the kernel by its name alone.
        raise InputError(message)
    if waves:
        notes.insert(0, texts.both(keyed("berth/sheet", "prose.records")))
    for file in (*berth.files, *Path(texts.__file__).parent.glob("*.yaml")):
        report.input_file(file)
    return replace(berth, warnings=(*notes, *berth.warnings))


def _where_paths_start(source: Path, language: str) -> str:
    key, folder = ("in-file", source.resolve().parent) if source.is_file() else ("here", Path.cwd())
    return word(f"paths-{key}", language).format(folder)


def is_invented(berth: Berth) -> bool:
    """Whether the pier's file is the bundled example, or an unchanged copy of it."""
    examples = (EXAMPLE_YAML, *map(example_path, texts.LANGUAGES))
    return berth.files[0].read_bytes() in [file.read_bytes() for file in examples]
