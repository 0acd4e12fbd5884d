"""A report's entries, cell by cell. Only those of the runs that still hold are shown and saved."""

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from pierlib.errors import ReportError
from pierlib.messages import language_of, speech
from pierlib.pages.words import word
from pierlib.report import display, storage
from pierlib.report.history import CellRun
from pierlib.report.input_files import InputFiles
from pierlib.report.notices import withdraw_with
from pierlib.report.watcher import history_of


@dataclass
class Entries:
    """What one run of a cell puts into the report. They go when it runs again."""

    files: storage.Files = field(default_factory=dict)
    alts: dict[str, str] = field(default_factory=dict)
    results: dict[str, Any] = field(default_factory=dict)
    warnings: dict[str, None] = field(default_factory=dict)
    checks: set[tuple[str, str]] = field(default_factory=set)
    inputs: InputFiles = field(default_factory=InputFiles)
    outputs: list[dict[str, Any]] = field(default_factory=list)
    """What was shown, as a notebook stores it."""


def merged(parts: Iterable[Entries]) -> Entries:
    whole = Entries()
    for part in parts:
        whole.files |= part.files
        whole.alts |= part.alts
        whole.results |= part.results
        whole.warnings |= part.warnings
        whole.checks |= part.checks
        whole.inputs.include(part.inputs)
        whole.outputs += part.outputs
    return whole


class Journal:
    """Under the runner, and outside a kernel, everything runs once and in order: it counts as one cell."""

    def __init__(self, namespace: Mapping[str, Any], parameters: list[str]) -> None:
        self.language = speech.language = language_of(namespace.get("language"))
        self._namespace = namespace
        self._as_given = {name: repr(namespace.get(name)) for name in parameters}
        self._whole = Entries()
        self._parts: dict[str, tuple[CellRun, Entries]] = {}
        self._history = None if storage.STAGE_VARIABLE in os.environ else history_of(namespace)
        if self._history and (set_up := self._history.current):
            self._history.language = self.language
            self._history.begin_report()
            if failure := self._history.failure_of(parameters):
                raise ReportError(failure)
            set_up.checks.append(self._edited)
            self.entries()

    def entries(self) -> Entries:
        """Those of the running cell, which is refused if it rests on anything old."""
        if self._history and self._run and (refusal := self._history.contribute()):
            raise ReportError(refusal)
        if edited := self._edited():
            raise ReportError(edited)
        return self._own()

    def note_warning(self, message: str) -> bool:
        """False for a warning of the user's own experiment, which is not about the results."""
        if self._history and not self._run:
            return False
        self._own().warnings[message] = None
        return not (self._run and self._run.is_added)

    def show(self, output: display.Output) -> display.Place | None:
        """Show it, and keep it for the page."""
        self.entries().outputs.append(output)
        return self.place(output)

    def place(self, output: display.Output, *, in_full: bool = False) -> display.Place | None:
        """In JupyterLab it goes when its cell is out of date."""
        if not display.is_live():
            display.show(output)
            return None
        place = display.Place(output)
        if self._run:
            withdraw_with(self._run, place, self.language, in_full=in_full)
        return place

    def fill(self, place: display.Place, output: display.Output) -> None:
        """Put it into the place of an earlier cell, for as long as the running one holds."""
        display.show(output, update=place)
        if self._run:
            withdraw_with(self._run, place, self.language, in_full=True)

    def fault_finder(self) -> Callable[[], str]:
        """For a widget, which acts between the cells: why the cell that made it no longer holds."""
        history, run = self._history, self._run

        def find() -> str:
            if history:
                history.check_inputs()
            return run.fault if run else ""

        return find

    def so_far(self) -> Entries:
        parts = (entries for run, entries in self._parts.values() if self._counts(run))
        return merged([self._whole, *parts])

    def close(self) -> Entries:
        """Everything, if every cell that adds to the report has run on the present inputs."""
        keys = [key for key, (_, part) in self._parts.items() if part.files]
        if self._history and self._run and (refusal := self._history.close(keys)):
            raise ReportError(f"{word('not-saved', self.language)} {refusal}")
        self.entries()
        return self.so_far()

    def mark_saved(self) -> None:
        if self._history and self._run:
            self._history.mark_saved()

    @property
    def _run(self) -> CellRun | None:
        return self._history.current if self._history else None

    def _counts(self, run: CellRun) -> bool:
        is_present = self._history is not None and self._history.runs.get(run.key) is run
        return is_present and not (run.fault or run.is_added)

    def _own(self) -> Entries:
        if not (run := self._run):
            return self._whole
        if run.key not in self._parts or self._parts[run.key][0] is not run:
            # A cell that runs again keeps its place on the page.
            self._parts[run.key] = run, Entries()
            run.checks.append(partial(self._changed_file, self._parts[run.key][1]))
        return self._parts[run.key][1]

    def _changed_file(self, entries: Entries) -> str:
        changed = entries.inputs.changed()
        return word("file-changed", self.language).format(", ".join(changed)) if changed else ""

    def _edited(self) -> str:
        """One can edit a parameter and skip the cell that reads it."""
        if self._history and (failure := self._history.failure_of(self._as_given)):
            return failure
        edited = [name for name, given in self._as_given.items() if repr(self._namespace.get(name)) != given]
        return word("parameter-changed", self.language).format(", ".join(edited)) if edited else ""
