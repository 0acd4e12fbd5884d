"""The files that a notebook reads, kept so that a change to one reruns the report."""

import os
from collections import Counter
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import pierlib.records
from pierlib.errors import InputError
from pierlib.messages import _, speech
from pierlib.report import provenance, storage
from pierlib.report.parameters import RecordEntry

# No accelerogram is this coarse, and integrating the hours that it would last looks like a hang.
_LONGEST_STEP = 0.5


class InputFiles:
    def __init__(self) -> None:
        self._own: list[Path] = []
        self._read: dict[Path, str] = {}
        self.users: dict[str, str] = {}

    def add(self, path: str | Path) -> Path:
        """A file that is missing comes back with its whole path, so that the reader's error has the place."""
        file = storage.located(Path(path))
        if provenance.own_name(file):
            self._own.append(file)
        # The reader says why a file cannot be opened.
        with suppress(OSError):
            if file.is_file():
                digest = self._read.setdefault(file.resolve(), provenance.checksum(file))
                if not provenance.own_name(file):
                    self.users[os.fspath(file)] = digest
        return file

    def include(self, other: "InputFiles") -> None:
        self._own += other._own
        self._read |= other._read
        self.users |= other.users

    def changed(self) -> list[str]:
        """The files that no longer hold what was read."""
        return [str(file) for file, digest in self._read.items() if not provenance.has_checksum(file, digest)]

    def load_records(self, entries: Sequence[RecordEntry]) -> "list[pierlib.records.Record]":
        loaded = [self._load_record(entry) for entry in entries]
        counts = Counter(record.name for record in loaded)
        if speech.translate:
            speech.translate.names |= set(counts)
        return [
            replace(record, name=f"{record.name} ({number})") if counts[record.name] > 1 else record
            for number, record in enumerate(loaded, 1)
        ]

    def checksums(self) -> dict[str, dict[str, str]]:
        """The `inputs`, `data` and `library` of run.json."""
        data = [file for path in self._own for file in (path, *path.rglob("*")) if file.is_file()]
        return {
            "inputs": self.users,
            "data": provenance.own_checksums(data),
            "library": provenance.own_checksums(provenance.library_files()),
        }

    def _load_record(self, entry: RecordEntry) -> "pierlib.records.Record":
        file = self.add(entry.file)
        record = entry.read()
        if record.dt > _LONGEST_STEP:
            raise InputError(
                _(
                    "records: {file} has a time step of {dt:g} s, and the limit is {most} s; dt "
                    "and a time column are in seconds, so 100 Hz or 10 ms is 0.01"
                ),
                file=file,
                dt=record.dt,
                most=_LONGEST_STEP,
            )
        return replace(record, name=record.name or file.name)
