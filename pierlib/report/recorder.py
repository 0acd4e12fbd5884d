"""`Report`: the one object through which a notebook records its checks, figures and tables."""

import math
import os
import re
import sys
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any, Generic, TypeVar

from matplotlib.figure import Figure

import pierlib.records
from pierlib.errors import ReportError, ValidityWarning
from pierlib.pages.views import fragment
from pierlib.pages.words import word
from pierlib.report import display, provenance, saving, storage, tables
from pierlib.report.comparisons import Comparisons, as_list
from pierlib.report.comparisons import Names as Names
from pierlib.report.coverage import Coverage, Item, count_statuses, items_csv
from pierlib.report.entries import Entries
from pierlib.report.figures import plotted_csv, png_bytes
from pierlib.report.journal import Journal
from pierlib.report.ledger import (
    DISAGREEMENTS,
    VERDICTS,
    Check,
    Ledger,
    checks_csv,
    tally,
    tally_by_evidence,
)
from pierlib.report.paper import read_paper
from pierlib.report.parameters import Parameters, RecordEntry
from pierlib.report.sliders import WARNINGS, Places, Sliders
from pierlib.resources import DATA

P = TypeVar("P", bound=Parameters)

_OTHER_EDITION = (
    "This notebook was copied from another release of pierlib, and the checks against the paper have changed "
    "since. Its methods still run, but its verdicts and findings may be out of date. "
    "`pierlib init` into a new folder gives the present notebook."
)


class Report(Comparisons, Generic[P]):
    """Checks the parameters in `namespace` against `model`, and keeps everything in memory until `finish`.

    `paper` is the folder under data/papers, and `edition` that of its data which the notebook was written
    for. A cell that runs again replaces its entries, and one that rests on old results is refused.
    """

    def __init__(
        self,
        name: str,
        model: type[P],
        namespace: Mapping[str, Any],
        *,
        paper: str | None = None,
        edition: int = 1,
    ) -> None:
        self.name = name
        self._journal = Journal(namespace, list(model.model_fields))
        self.parameters: P = model.from_namespace(namespace)
        self.changed = self.parameters.changed()
        self._paper = DATA / "papers" / paper if paper else None
        self._about = read_paper(self._paper)
        self._is_current = self._paper is None or edition == self._about.edition
        self._ledger = Ledger(self._paper, strict=self._is_current)
        self._coverage = Coverage(self._paper, strict=self._is_current)
        self._kept: dict[str, None] = {}
        self._sheet: dict[str, str] = {}
        self._last_figure: Places | None = None
        if self._paper:
            self.input_file(self._paper)
        if (defaults := DATA / "defaults" / f"{name}.json").is_file():
            self.input_file(defaults)
        if not self._is_current:
            self.warn(_OTHER_EDITION)
        if self.parameters.output_dir:
            storage.check_writable(Path(self.parameters.output_dir).expanduser())
        provenance.use_one_blas_thread()
        self._collect_warnings()
        display.show_html(fragment("style"), "style", "")
        self._summary = display.placeholder(
            "The answer and the tally appear here when the last cell has run."
        )

    def is_own(self, names: Names) -> bool:
        """Whether the user changed the structure that `names` describe. If so, the summary names the rest."""
        changed = self._changed_among(names)
        if changed:
            self._kept |= dict.fromkeys(name for name in as_list(names) if name not in changed)
        return bool(changed)

    def as_sheet(self, title: str, *, language: str) -> None:
        """Make the page a calculation sheet: only what the cells put out, under `title`, in `language`."""
        self._sheet = {"title": title, "language": language}

    def attach(self, name: str, content: bytes) -> None:
        """Keep a further file, such as a workbook, beside the page."""
        _refuse_odd_name(name)
        self._journal.entries().files[name] = content

    def input_file(self, path: str | Path) -> Path:
        """Note the checksum of a file, or of a data folder, that the notebook reads."""
        return self._journal.entries().inputs.add(path)

    def load_records(self, entries: Sequence[RecordEntry]) -> "list[pierlib.records.Record]":
        """The records of a `Records` parameter, each under a name of its own."""
        return self._journal.entries().inputs.load_records(entries)

    def result(self, **values: Any) -> None:
        """Headline numbers for run.json; like a parameter, each name ends in its unit."""
        results = self._journal.entries().results
        for name, given in values.items():
            value = given.item() if hasattr(given, "item") else given
            results[name] = None if isinstance(value, float) and not math.isfinite(value) else value

    def warn(self, message: str) -> None:
        """Plain text for the summary at the top, where every `ValidityWarning` goes too."""
        self._journal.entries().warnings[message] = None

    def say(self, text: str, *, when: Names = (), otherwise: str = "") -> None:
        """Markdown with computed numbers; `otherwise` stands in if a parameter in `when` was changed."""
        if chosen := text if self.unchanged(when) else otherwise:
            self._journal.show(display.markdown_output(chosen))

    def figure(self, figure: Figure, names: Names, caption: str, *, alt: str, data: Any = None) -> None:
        """Show and keep a figure. `names` are the paper's items that it stands for, or a name of our own.

        Its CSV holds `data`, or else the lines, points and bars that are plotted, each under its label.
        Contours need `data`. A label that starts with `_` names a series and stays out of the legend.
        """
        if not alt.strip():
            raise ReportError(f"figure {names} needs alt text")
        entries = self._journal.entries()
        name, items = self._serve(names, "figures/{}.png")
        image, numbers = f"figures/{name}.png", f"tables/{name}.csv"
        entries.files[numbers] = (
            plotted_csv(figure) if data is None else tables.frame_csv(tables.as_frame(data))
        )
        entries.files[image], entries.alts[image] = png_bytes(figure), alt
        html = fragment("caption", items=items, text=caption)
        picture = display.image_output(entries.files[image], alt, name=name, caption=html, csv=numbers)
        above, below = map(self._journal.show, (picture, display.html_output(html, "caption", caption)))
        self._last_figure = (above, below) if above and below else None

    def table(
        self,
        data: Any,
        names: Names,
        caption: str,
        *,
        formats: Mapping[str, str] | str | None = None,
        symbols: bool = False,
        folded: bool | None = None,
    ) -> None:
        """Show and keep a table; a long one folds. With `symbols`, F_Y in a cell gets its subscript.

        `formats` is like ".2f" or {"column": ".2f"}.
        """
        entries = self._journal.entries()
        name, items = self._serve(names, "tables/{}.csv")
        frame = tables.as_frame(data)
        entries.files[f"tables/{name}.csv"] = tables.frame_csv(frame)
        html = fragment(
            "table",
            columns=tables.page_columns(frame, formats),
            with_symbols=symbols,
            folded=len(frame) > 25 if folded is None else folded,
            language=self._sheet.get("language", "en"),
        )
        heading = fragment("caption", items=items, text=caption)
        about: dict[str, Any] = {"name": name, "caption": heading, "body": html, "csv": f"tables/{name}.csv"}
        self._journal.show(display.html_output(heading + html, "table", caption, **about))

    def explore(self, draw: Callable[..., Figure], **sliders: tuple[float, float, float] | list[Any]) -> None:
        """Sliders (low, high, start) or choices [a, b] for `draw`, in JupyterLab only.

        They move the cell's last figure if that is what `draw` gives at their start, and else get their own.
        """
        if display.is_live():
            last, outputs = self._last_figure, self._journal.entries().outputs
            above = last if last and any(last[0].output is output for output in outputs) else None
            Sliders(draw, sliders, self._journal.fault_finder()).show(above, self._journal.place)

    def finish(self, answer: str, *, key_figure: str) -> None:
        """Show the ledger, put `answer` (Markdown, from `**Answer.**` on) at the top, and write the files."""
        entries = self._journal.close()
        checks = self._ledger.close(reference_run=not self.changed, kept=entries.checks)
        items = self._coverage.close(reference_run=not self.changed, kept=entries.files)
        files = entries.files | {"checks.csv": checks_csv(checks), "items.csv": items_csv(items)}
        run = self._run(entries, answer, f"figures/{key_figure}.png", checks, items)
        run["files"] = sorted(files)
        if checks or items:
            ordered = [asdict(check) for check in sorted(checks, key=lambda c: VERDICTS.index(c.verdict))]
            html = fragment("ledger", run=run, checks=ordered, items=items)
            self._journal.show(display.html_output(html, "ledger", "The ledger"))
        if stage := os.environ.get(storage.STAGE_VARIABLE):
            storage.publish(files | {storage.RUN: provenance.run_bytes(run)}, Path(stage))
        else:
            named = self.parameters.output_dir
            folder = Path(named).expanduser() if named else saving.own_folder(run)
            saving.save(run, files, self._journal.so_far().outputs, folder)
            self._journal.mark_saved()
            self._journal.place(saving.closing(run, folder, self._journal.language), in_full=True)
        summary = display.html_output(fragment("summary", run=run), "summary", answer)
        self._journal.fill(self._summary, summary)

    def _run(
        self, entries: Entries, answer: str, key_figure: str, checks: list[Check], items: list[Item]
    ) -> dict[str, Any]:
        if key_figure not in entries.alts:
            raise ReportError(f"the key figure {key_figure} was not made")
        overtaken = map(word("file-overtaken", self._journal.language).format, entries.inputs.changed())
        return {
            "format_version": provenance.FORMAT_VERSION,
            "notebook": self.name,
            "parameters": self.parameters.model_dump(mode="json", exclude={"output_dir"}),
            "changed": self.changed,
            "results": entries.results,
            "answer": answer,
            "warnings": [*entries.warnings, *overtaken],
            "tally": tally(checks),
            "evidence": tally_by_evidence(checks),
            "defaults_in_use": list(self._kept),
            "sheet": self._sheet,
            "digest": self._digest(entries),
            "coverage": count_statuses(items),
            "key_figure": {"file": key_figure, "alt": entries.alts[key_figure]},
            "findings": [_finding(check) for check in checks if check.verdict in DISAGREEMENTS],
            "versions": provenance.versions(),
            **entries.inputs.checksums(),
        }

    def _digest(self, entries: Entries) -> dict[str, Any] | None:
        """Its sentences are about the paper, so they hold only for the paper's inputs."""
        if self.changed or not self._is_current:
            return None
        return self._about.digest(entries.results, [Path(image).stem for image in entries.alts])

    def _keep(self, check: Check) -> None:
        self._journal.entries().checks.add((check.source, check.quantity))

    def _serve(self, names: Names, file: str) -> tuple[str, list[Item]]:
        """The first name is the file's; it may be one of our own, ahead of the items that it serves."""
        first, *others = as_list(names)
        _refuse_odd_name(first)
        served = [first, *others] if first in self._coverage else others
        return first, self._coverage.serve(served, file.format(first))

    def _collect_warnings(self) -> None:
        fallback = getattr(warnings.showwarning, "fallback", warnings.showwarning)

        def show(message: Warning | str, category: type[Warning], *where: Any, **more: Any) -> None:
            if not issubclass(category, ValidityWarning):
                fallback(message, category, *where, **more)
            elif (of_slider := WARNINGS.get()) is not None:
                of_slider[str(message)] = None
            elif not self._journal.note_warning(str(message)):
                print(f"{category.__name__}: {message}", file=sys.stderr)

        show.__dict__["fallback"] = fallback
        warnings.showwarning = show
        warnings.simplefilter("always", ValidityWarning)


def _refuse_odd_name(name: str) -> None:
    if not re.fullmatch(r"[A-Za-z0-9][\w.-]*", name, re.ASCII):
        raise ReportError(f"{name!r} cannot name a file: use ASCII letters, digits, dots and hyphens")


def _finding(check: Check) -> dict[str, Any]:
    return {field: value for field, value in asdict(check).items() if field != "fault"}
