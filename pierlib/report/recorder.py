"""`Report`: the one object through which a notebook records its checks, figures and tables."""

import math
import os
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, Generic, TypeVar

from matplotlib.figure import Figure

import pierlib.records
from pierlib.errors import ReportError, ValidityWarning
from pierlib.messages import Language, Message, _, speech, spoken
from pierlib.pages.views import fragment
from pierlib.pages.words import word
from pierlib.report import display, provenance, saving, storage, tables
from pierlib.report.comparisons import Comparisons, as_list
from pierlib.report.comparisons import Names as Names
from pierlib.report.coverage import Coverage, Item, count_statuses, items_csv
from pierlib.report.figures import plotted_csv, png_bytes, relabelled
from pierlib.report.journal import Entries, Journal
from pierlib.report.ledger import (
    CLAIM,
    DISAGREEMENTS,
    VERDICTS,
    Check,
    Ledger,
    checks_csv,
    tally,
    tally_by_evidence,
)
from pierlib.report.paper import read_paper
from pierlib.report.parameters import Parameters, RecordEntry, refuse_unread
from pierlib.report.sliders import WARNINGS, Places, Sliders
from pierlib.report.voices import Voice, first_voice, japanese_voice
from pierlib.resources import DATA

P = TypeVar("P", bound=Parameters)

_OTHER_EDITION = _(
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
        self.name: str = name
        self._journal = Journal(namespace, list(model.model_fields))
        self._voices = self._speaking = [first_voice(name, self._journal.language)]
        self.parameters: P = model.from_namespace(namespace)
        self.changed: list[str] = self.parameters.changed()
        self._paper = DATA / "papers" / paper if paper else None
        self._about = read_paper(self._paper)
        self._is_current = self._paper is None or edition == self._about.edition
        self._ledger = Ledger(self._paper, strict=self._is_current)
        self._coverage = Coverage(self._paper, strict=self._is_current)
        self._kept: dict[str, None] = {}
        # An earlier notebook's model has today's parameters too, but its cells do not read them.
        later = {"language"} if self._is_current else set(model.model_fields)
        self._unlisted = {"output_dir"} | (later - set(namespace))
        if not self._is_current:
            refuse_unread(namespace)
        is_reference = storage.STAGE_VARIABLE in os.environ and not self.changed
        if is_reference and getattr(self.parameters, "language", "") == namespace.get("language") == "en":
            self._voices.append(japanese_voice(name, is_twin=True))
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
            spoken(_("The answer and the tally appear here when the last cell has run."))
        )

    @property
    def languages(self) -> list[Language]:
        """That of the parameters. The runner adds Japanese to an English report with its default values."""
        return [voice.language for voice in self._voices]

    @contextmanager
    def only_in(self, language: str) -> Iterator[None]:
        """For a sheet, which words each language itself. Finish the Japanese twin first."""
        self._speaking = [voice for voice in self._voices if voice.language == language] or self._voices[:1]
        try:
            yield
        finally:
            self._speaking = self._voices

    def is_own(self, names: Names) -> bool:
        """Whether the user changed the structure that `names` describe. If so, the summary names the rest."""
        changed = self._changed_among(names)
        if changed:
            self._kept |= dict.fromkeys(name for name in as_list(names) if name not in changed)
        return bool(changed)

    def as_sheet(self, title: str, *, language: str) -> None:
        """Make the page a calculation sheet: only what the cells put out, under `title`, in `language`."""
        voice = next((own for own in self._voices if own.language == language), self._voices[0])
        voice.language = "ja" if language == "ja" else "en"
        voice.be_sheet(title)

    def attach(self, name: str, content: bytes) -> None:
        """Keep a further file, such as a workbook, beside the page."""
        _refuse_odd_name(name)
        self._journal.entries().files[self._speaking[0].file(name)] = content

    def input_file(self, path: str | Path) -> Path:
        """Note the checksum of a file, or of a data folder, that the notebook reads."""
        return self._journal.entries().inputs.add(path)

    def load_records(self, entries: Sequence[RecordEntry]) -> "list[pierlib.records.Record]":
        """The records of a `Records` parameter, each under a name of its own."""
        return self._journal.entries().inputs.load_records(entries)

    def keep_names(self, names: Iterable[str]) -> None:
        """A user's own names, such as those of piles, which then stay as they are on a Japanese page."""
        if speech.translate:
            speech.translate.names |= {name.strip() for name in names}

    def result(self, **values: Any) -> None:
        """Headline numbers for run.json; like a parameter, each name ends in its unit."""
        results = self._journal.entries().results
        for name, given in values.items():
            value = given.item() if hasattr(given, "item") else given
            results[name] = None if isinstance(value, float) and not math.isfinite(value) else value

    def word_results(self, **texts: str | None) -> None:
        """For a sheet: how the page of a sweep says the results that are English words."""
        self._speaking[0].results |= texts

    def warn(self, message: str) -> None:
        """Plain text for the summary at the top, where every `ValidityWarning` goes too."""
        is_shared = len(self._speaking) == len(self._voices)
        (self._journal.entries() if is_shared else self._speaking[0]).warnings[message] = None

    def say(self, text: str, *, when: Names = (), otherwise: str = "") -> None:
        """Markdown with computed numbers; `otherwise` stands in if a parameter in `when` was changed."""
        if chosen := text if self.unchanged(when) else otherwise:
            for voice in self._speaking:
                self._show(voice, display.markdown_output(voice.say(chosen)))

    def figure(self, figure: Figure, names: Names, caption: str, *, alt: str, data: Any = None) -> None:
        """Show and keep a figure. `names` are the paper's items that it stands for, or a name of our own.

        Its CSV holds `data`, or else the lines, points and bars that are plotted, each under its label.
        Contours need `data`. A label that starts with `_` names a series and stays out of the legend.
        """
        if not alt.strip():
            raise ReportError(_("figure {names} needs alt text"), names=names)
        entries = self._journal.entries()
        name, items = self._serve(names, "figures/{}.png")
        frame, png = None if data is None else tables.as_frame(data), b""
        for voice in self._speaking:
            image, numbers = voice.file(f"figures/{name}.png"), voice.file(f"tables/{name}.csv")
            with relabelled(figure, voice.say) as is_new:
                rows = plotted_csv(figure, voice.say) if frame is None else tables.frame_csv(frame, voice.say)
                png = png_bytes(figure) if is_new or not png else png
            entries.files[image], entries.files[numbers], entries.alts[image] = png, rows, voice.say(alt)
            html = fragment(
                "caption", items=items, text=(text := voice.say(caption)), language=voice.language
            )
            picture = display.image_output(png, entries.alts[image], name=name, caption=html, csv=numbers)
            above, below = (
                self._show(voice, own) for own in (picture, display.html_output(html, "caption", text))
            )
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
        for voice in self._speaking:
            numbers, text = voice.file(f"tables/{name}.csv"), voice.say(caption)
            entries.files[numbers] = tables.frame_csv(frame, voice.say)
            html = fragment(
                "table",
                columns=tables.page_columns(frame, formats, voice.say),
                with_symbols=symbols,
                folded=len(frame) > 25 if folded is None else folded,
                language=voice.language,
            )
            heading = fragment("caption", items=items, text=text, language=voice.language)
            about: dict[str, Any] = {"name": name, "caption": heading, "body": html, "csv": numbers}
            self._show(voice, display.html_output(heading + html, "table", text, **about))

    def explore(self, draw: Callable[..., Figure], **sliders: tuple[float, float, float] | list[Any]) -> None:
        """Sliders (low, high, start) or choices [a, b] for `draw`, in JupyterLab only.

        They move the cell's last figure if that is what `draw` gives at their start, and else get their own.
        """
        if display.is_live():
            last, outputs = self._last_figure, self._journal.entries().outputs
            above = last if last and any(last[0].output is output for output in outputs) else None
            controls = Sliders(draw, sliders, self._journal.fault_finder(), self._voices[0].say)
            controls.show(above, self._journal.place)

    def finish(self, answer: str, *, key_figure: str) -> None:
        """Show the ledger, put `answer` (Markdown, from `**Answer.**` on) at the top, and write the files."""
        if self._speaking[0].is_twin:
            self._speaking[0].answer = answer
            return
        entries = self._journal.close()
        checks = self._ledger.close(reference_run=not self.changed, kept=entries.checks)
        items = self._coverage.close(reference_run=not self.changed, kept=entries.files)
        files = entries.files | {"checks.csv": checks_csv(checks), "items.csv": items_csv(items)}
        run = self._run(entries, f"figures/{key_figure}.png", checks, items)
        for voice in self._voices:
            own_checks, own_items = _in_words_of(voice, checks, items)
            words = self._worded(voice, entries, answer, run["key_figure"]["file"], own_checks)
            run |= {voice.language: words} if voice.is_twin else words
            if checks or items:
                ordered = sorted(map(vars, own_checks), key=lambda check: VERDICTS.index(check["verdict"]))
                html = fragment("ledger", run=run, checks=ordered, items=own_items, language=voice.language)
                self._show(voice, display.html_output(html, "ledger", "The ledger"))
                if voice.language == "ja":
                    files |= {"checks.ja.csv": checks_csv(own_checks), "items.ja.csv": items_csv(own_items)}
        if speech.translate:
            run["untranslated"] = list(speech.translate.missing)
        run["files"] = sorted(files)
        if stage := os.environ.get(storage.STAGE_VARIABLE):
            storage.publish(files | {storage.RUN: provenance.run_bytes(run)}, Path(stage))
        else:
            named = self.parameters.output_dir
            folder = Path(named).expanduser() if named else saving.own_folder(run)
            saving.save(run, files, self._journal.so_far().outputs, folder)
            self._journal.mark_saved()
            self._journal.place(saving.closing(run, folder, self._journal.language), in_full=True)
        summary = display.html_output(fragment("summary", run=run), "summary", run["answer"])
        self._journal.fill(self._summary, summary)

    def _run(
        self, entries: Entries, key_figure: str, checks: list[Check], items: list[Item]
    ) -> dict[str, Any]:
        if key_figure not in entries.alts:
            raise ReportError(_("the key figure {key_figure} was not made"), key_figure=key_figure)
        return {
            "format_version": provenance.FORMAT_VERSION,
            "notebook": self.name,
            "parameters": self.parameters.model_dump(mode="json", exclude=self._unlisted),
            "changed": self.changed,
            "results": entries.results,
            "tally": tally(checks),
            "evidence": tally_by_evidence(checks),
            "defaults_in_use": list(self._kept),
            "digest": self._digest(entries),
            "coverage": count_statuses(items),
            "key_figure": {"file": key_figure},
            "versions": provenance.versions(),
            **entries.inputs.checksums(),
        }

    def _worded(
        self, voice: Voice, entries: Entries, answer: str, key_figure: str, checks: list[Check]
    ) -> dict[str, Any]:
        """The part of run.json that is in a language."""
        overtaken = map(word("file-overtaken", voice.language).format, entries.inputs.changed())
        return {
            "language": voice.language,
            "answer": voice.answer or voice.say(answer),
            "warnings": [*map(voice.say, entries.warnings | voice.warnings), *overtaken],
            "sheet": voice.sheet,
            "worded_results": voice.results,
            "key_figure": {"file": voice.file(key_figure), "alt": entries.alts[voice.file(key_figure)]},
            "findings": [_finding(check) for check in checks if check.verdict in DISAGREEMENTS],
        }

    def _show(self, voice: Voice, output: display.Output) -> display.Place | None:
        return self._journal.show(voice.tagged(output) if len(self._voices) > 1 else output)

    def _digest(self, entries: Entries) -> dict[str, Any] | None:
        """Its sentences are about the paper, so they hold only for the paper's inputs."""
        if self.changed or not self._is_current:
            return None
        figures = [Path(image).stem for image in entries.alts]
        return self._about.digest(
            entries.results, figures, speech.translate.entry if speech.translate else str
        )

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
            said = message.args[0] if isinstance(message, Warning) and message.args else message
            text = said if isinstance(said, Message) else str(message)
            if not issubclass(category, ValidityWarning):
                fallback(message, category, *where, **more)
            elif (of_slider := WARNINGS.get()) is not None:
                of_slider[text] = None
            elif not self._journal.note_warning(text):
                print(f"{category.__name__}: {spoken(text)}", file=sys.stderr)

        show.__dict__["fallback"] = fallback
        warnings.showwarning = show
        warnings.simplefilter("always", ValidityWarning)


def _refuse_odd_name(name: str) -> None:
    if not re.fullmatch(r"[A-Za-z0-9][\w.-]*", name, re.ASCII):
        raise ReportError(
            _("{name!r} cannot name a file: use ASCII letters, digits, dots and hyphens"), name=name
        )


def _in_words_of(voice: Voice, checks: list[Check], items: list[Item]) -> tuple[list[Check], list[Item]]:
    say = voice.say
    return (
        [
            replace(
                c,
                source=say(c.source),
                quantity=say(c.quantity),
                note=say(c.note),
                unit=c.unit if c.unit == CLAIM else say(c.unit),
            )
            for c in checks
        ],
        [replace(item, file=item.file and voice.file(item.file), note=say(item.note)) for item in items],
    )


def _finding(check: Check) -> dict[str, Any]:
    return {field: value for field, value in vars(check).items() if field != "fault"}
