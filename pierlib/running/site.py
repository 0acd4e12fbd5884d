"""The pages above the reports: index, findings, coverage and the library's reference."""

import base64
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pierlib.pages.notebooks import WITHOUT_PAPER, Opening, opening, read_notebook
from pierlib.pages.reference import reference_pages
from pierlib.pages.views import render
from pierlib.pages.words import page_file
from pierlib.report import storage
from pierlib.report.coverage import STATUSES
from pierlib.report.ledger import COLUMNS, EVIDENCE, KINDS, VERDICTS
from pierlib.report.provenance import read_run
from pierlib.running.navigation import link_pages
from pierlib.tabular.csvfile import csv_bytes, read_rows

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

    def title(self, language: str) -> str:
        return (language == "ja" and self.digest.get("title_ja")) or self.opening.title


def write_site(output: Path, names: Sequence[str]) -> Path:
    """Gather the finished reports `output`/NAME, and return the index."""
    reports = [_entry(output / name) for name in names]
    ranked = sorted(
        ((report, finding) for report in reports for finding in report.digest.get("findings", ())),
        key=lambda pair: pair[1]["rank"],
    )
    context = {
        "reports": reports,
        "by_name": {report.name: report for report in reports},
        "papers": [report for report in reports if report.name not in WITHOUT_PAPER],
        "leading": ranked[:LEADING_FINDINGS],
        "further": ranked[LEADING_FINDINGS:],
        "coverage": {
            status: sum(report.run["coverage"][status] for report in reports) for status in STATUSES
        },
        "verdicts": VERDICTS,
        "evidence": EVIDENCE,
        "kinds": (*KINDS, ""),
    }
    pages = [("index", "en"), ("index", "ja"), ("findings", "en"), ("findings", "ja"), ("coverage", "en")]
    files = {
        page_file(page, language): render(f"{page}.html.j2", page=page, language=language, **context).encode(
            "utf-8"
        )
        for page, language in pages
    }
    files |= {name: page.encode("utf-8") for name, page in reference_pages(**context).items()}
    files["findings.csv"] = _findings_csv(reports)
    link_pages([report.folder for report in reports])
    storage.publish(files, output)
    return output / storage.PAGE


def _findings_csv(reports: Sequence[_Entry]) -> bytes:
    columns = (*COLUMNS, "kind")
    rows = [
        [report.name, "yes" if finding["affects_design"] else "no", *(finding.get(key) for key in columns)]
        for report in reports
        for finding in report.run["findings"]
    ]
    return csv_bytes(("report", "affects_design", *columns), sorted(rows, key=lambda row: row[1] != "yes"))


def _entry(folder: Path) -> _Entry:
    run = read_run(folder / storage.RUN)
    return _Entry(
        name=folder.name,
        link=f"{quote(folder.name)}/{storage.PAGE}",
        opening=opening(read_notebook(folder / f"{folder.name}.ipynb")),
        run=run | {"findings": [{"kind": ""} | finding for finding in run["findings"]]},
        items=read_rows(folder / "items.csv"),
        folder=folder,
    )
