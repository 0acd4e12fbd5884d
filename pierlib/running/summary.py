"""What a sweep leaves beside its cases: summary.csv, and a page that ranks them."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any
from urllib.parse import quote

import pandas as pd

from pierlib.pages.views import render
from pierlib.pages.words import word
from pierlib.report import storage, tables
from pierlib.report.fields import heading
from pierlib.report.voices import as_it_is
from pierlib.running.navigation import link_pages
from pierlib.translator import Translator

CASE = "case"
_JUDGEMENT = ("verdict", "worst_ratio")


@dataclass(frozen=True)
class Entry:
    name: str
    folder: str
    given: dict[str, Any]
    """The case's cells, as the notebook read them."""
    results: dict[str, Any]
    warnings: list[str]
    cause: str
    worded: dict[str, Any] = field(default_factory=dict)
    """The results that are words, in the language of the case."""

    @property
    def verdict(self) -> str:
        return str(self.results.get("verdict") or "")

    @property
    def worst_ratio(self) -> float | None:
        ratio = self.results.get("worst_ratio")
        return ratio if isinstance(ratio, int | float) else None

    @property
    def report(self) -> str:
        return "" if self.cause else f"{self.folder}/{storage.PAGE}"


def write_summary(
    entries: Sequence[Entry], output: Path, title: str, *, language: str = "en", notebook: str = ""
) -> None:
    """The CSV file keeps the table's order and the raw names, for programs. The page is for people."""
    ranked = sorted(entries, key=_badness, reverse=True)
    is_ranked = any("worst_ratio" in entry.results for entry in entries)
    shown = ranked if is_ranked else list(entries)
    say: Any = Translator(notebook) if language == "ja" else as_it_is
    worded = (replace(e, results={k: e.worded.get(k) or say(v) for k, v in e.results.items()}) for e in shown)
    values = [_values(entry, {}, without=_JUDGEMENT) for entry in worded]
    page = render(
        "sweep.html.j2",
        title=say(f"# {title}").removeprefix("# "),
        language=language,
        entries=shown,
        is_ranked=is_ranked,
        is_judged=any(entry.verdict for entry in entries),
        columns=tables.page_columns(pd.DataFrame(values, dtype=object).dropna(axis=1, how="all"), None),
        heading=lambda name: name if heading(name) == name else say(heading(name)),
        quote=quote,
        ratio=_ratio_text,
    )
    rows = [_values(e, {CASE: e.name, "status": "failed" if e.cause else "ok"}) for e in entries]
    ends = [{"warnings": " | ".join(e.warnings), "cause": e.cause, "report": e.report} for e in entries]
    frame = pd.concat([pd.DataFrame(rows, dtype=object), pd.DataFrame(ends)], axis="columns")
    storage.publish({"summary.csv": tables.frame_csv(frame), storage.PAGE: page.encode("utf-8")}, output)
    folders = dict.fromkeys(output / entry.folder for entry in shown if not entry.cause)
    link_pages(list(folders), word("all-cases", language))


def _badness(entry: Entry) -> tuple[bool, bool, bool, float]:
    """By verdict, and then by ratio. An NG without one has no finite ratio, so it is the worst of all."""
    fails = entry.verdict == "NG"
    unknown = float("inf") if fails else float("-inf")
    ratio = unknown if entry.worst_ratio is None else entry.worst_ratio
    return not entry.cause, fails, entry.verdict == "UNPROVEN", ratio


def _ratio_text(ratio: float | None) -> str:
    """Never 1.00 for a ratio that is not 1, since the verdict turns there."""
    if ratio is None:
        return ""
    texts = (f"{ratio:.{decimals}f}" for decimals in range(2, 17))
    return next((text for text in texts if not re.fullmatch(r"1\.0+", text)), "1.00")


def _values(entry: Entry, row: dict[str, Any], *, without: Sequence[str] = ()) -> dict[str, Any]:
    results = {name: value for name, value in entry.results.items() if name not in without}
    for name, value in (*entry.given.items(), *results.items()):
        flat = json.dumps(value, ensure_ascii=False) if isinstance(value, list | dict) else value
        row[_unused(name, row)] = flat
    return row


def _unused(name: str, row: Mapping[str, Any]) -> str:
    return _unused(f"{name}_", row) if name in row or name in ("warnings", "cause", "report") else name
