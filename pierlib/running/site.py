"""The pages above the reports: index, findings, coverage and the library's reference."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pierlib.messages import LANGUAGES
from pierlib.pages.japanese import with_text
from pierlib.pages.notebooks import WITHOUT_PAPER, Opening, opening, read_notebook
from pierlib.pages.reference import reference_pages
from pierlib.pages.views import render
from pierlib.pages.words import page_file
from pierlib.report import storage
from pierlib.report.coverage import STATUSES
from pierlib.report.ledger import COLUMNS, EVIDENCE, KINDS
from pierlib.report.provenance import read_run
from pierlib.running.navigation import link_pages
from pierlib.tabular.csvfile import csv_bytes, read_rows
from pierlib.translator import Translator

LEADING_FINDINGS = 5


@dataclass(frozen=True)
class _Entry:
    name: str
    link: str
    opening: Opening
    run: dict[str, Any]
    items: list[dict[str, str]]
    folder: Path

    @property
    def digest(self) -> dict[str, Any]:
        """Empty for a run with changed parameters, or of an earlier release."""
        return self.run.get("digest") or {}

    def image(self, file: str) -> str:
        return "data:image/png;base64," + base64.b64encode((self.folder / file).read_bytes()).decode("ascii")


def write_site(output: Path, names: Sequence[str]) -> Path:
    """Gather the finished reports `output`/NAME, and return the index."""
    files: storage.Files = {}
    for language in LANGUAGES:
        files |= _pages([_entry(output / name, language) for name in names], language)
    link_pages([output / name for name in names])
    storage.publish(files, output)
    return output / storage.PAGE


def _pages(reports: Sequence[_Entry], language: str) -> storage.Files:
    ranked = sorted(
        ((report, finding) for report in reports for finding in report.digest.get("findings", ())),
        key=lambda pair: pair[1]["rank"],
    )
    context: dict[str, Any] = {
        "language": language,
        "reports": reports,
        "by_name": {report.name: report for report in reports},
        "papers": [report for report in reports if report.name not in WITHOUT_PAPER],
        "leading": ranked[:LEADING_FINDINGS],
        "further": ranked[LEADING_FINDINGS:],
        "coverage": {
            status: sum(report.run["coverage"][status] for report in reports) for status in STATUSES
        },
        "evidence": EVIDENCE,
        "kinds": (*KINDS, ""),
    }
    pages = {
        page_file(page, language): render(f"{page}.html.j2", page=page, **context)
        for page in ("index", "findings", "coverage")
    }
    files = {name: page.encode("utf-8") for name, page in (pages | reference_pages(**context)).items()}
    return files | {"findings.csv" if language == "en" else "findings.ja.csv": _findings_csv(reports)}


def _findings_csv(reports: Sequence[_Entry]) -> bytes:
    columns = (*COLUMNS, "kind")
    rows = [
        [report.name, "yes" if finding["affects_design"] else "no", *(finding.get(key) for key in columns)]
        for report in reports
        for finding in report.run["findings"]
    ]
    return csv_bytes(("report", "affects_design", *columns), sorted(rows, key=lambda row: row[1] != "yes"))


def _entry(folder: Path, language: str) -> _Entry:
    """A run with other parameters, or of an earlier release, has only its one language."""
    run, notebook = read_run(folder / storage.RUN), read_notebook(folder / f"{folder.name}.ipynb")
    has_twin = language in run
    run |= run.get(language, {})
    first = {"cells": notebook["cells"][:1]}
    items = folder / f"items.{language}.csv"
    return _Entry(
        name=folder.name,
        link=f"{quote(folder.name)}/{storage.JAPANESE_PAGE if has_twin else storage.PAGE}",
        opening=opening(with_text(first, Translator(folder.name).entry) if language == "ja" else notebook),
        run=run | {"findings": [{"kind": ""} | finding for finding in run["findings"]]},
        items=read_rows(items if items.is_file() else folder / "items.csv"),
        folder=folder,
    )
