"""One notebook over a table of cases, gathered in summary.csv and a page."""

import hashlib
import re
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import filterfalse
from pathlib import Path
from typing import Any

from pierlib.errors import InputError
from pierlib.messages import _, language_of, spoken
from pierlib.pages.notebooks import opening, parameter_defaults, read_notebook
from pierlib.report import storage
from pierlib.report.parameters import refuse_unknown, suggestion
from pierlib.report.provenance import read_run
from pierlib.running.batch import Job, run_jobs
from pierlib.running.console import complain
from pierlib.running.runner import is_current
from pierlib.running.summary import CASE, Entry, write_summary
from pierlib.tabular import read_table
from pierlib.tabular._cells import is_own


@dataclass(frozen=True)
class Case:
    name: str
    line: int
    folder: str
    cells: dict[str, str]
    """The row as written, remarks included."""
    parameters: dict[str, Any]


@dataclass(frozen=True)
class Outcome:
    case: Case
    kept: bool
    """Up to date, and so not run again."""
    cause: str
    verdict: str = ""
    """OK or NG, where the notebook judges a structure. A run may succeed and give NG."""


def run_sweep(
    notebook: Path,
    table: Path,
    output: Path,
    *,
    common: Mapping[str, Any] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> list[Outcome]:
    """Run the cases that are missing or changed in `output`. `common` holds for all but where a row says."""
    content = read_notebook(notebook)
    known = {name: value for name, value in parameter_defaults(content).items() if name != "output_dir"}
    refuse_unknown(common or {}, known)
    cases = read_cases(table, known, common or {})
    storage.check_writable(output)
    stale = {
        case.folder: Job(case.folder, notebook, case.parameters)
        for case in cases
        if not is_current(output / case.folder, notebook, case.parameters)
    }
    failures = run_jobs(list(stale.values()), output, jobs=jobs, scheduler=scheduler)
    entries = [_entry(case, output, failures.get(case.folder, "")) for case in cases]
    languages = {language_of(case.parameters.get("language", known.get("language"))) for case in cases}
    language = "ja" if languages == {"ja"} else "en"
    write_summary(entries, output, opening(content).title, language=language, notebook=notebook.stem)
    return [
        Outcome(case, case.folder not in stale, entry.cause, entry.verdict)
        for case, entry in zip(cases, entries, strict=True)
    ]


def read_cases(path: Path, known: Mapping[str, Any], common: Mapping[str, Any]) -> list[Case]:
    """`known` holds each parameter's default, which tells a column of numbers from one of names or lists."""
    table = read_table(
        path,
        known={CASE: ("case name", "ケース", "ケース名"), **dict.fromkeys(known, ())},
        verbatim=[CASE, *(name for name, default in known.items() if isinstance(default, str | list))],
    )
    remarks = [column for column in table.columns if column != CASE and column not in known]
    for column in filterfalse(is_own, remarks):
        if hint := suggestion(column, known, cutoff=0.75):
            raise InputError(
                _("{path}: column {column!r} is no parameter{hint}"), path=path, column=column, hint=hint
            )
    if not set(table.columns) & set(known):
        raise InputError(
            _("{path}: no column is a parameter; the parameters are {names}"),
            path=path,
            names=", ".join(known),
        )
    if remarks:
        complain(_("not parameters, so only copied to the summary: {names}").format(names=", ".join(remarks)))
    cases: list[Case] = []
    lines: dict[str, int] = {}
    for row in table.rows:
        for key, cell in row.cells.items():
            if isinstance(known.get(key), list) and re.fullmatch(r"-?\d+[,，]\d+", cell):
                raise InputError(
                    _(
                        "{path}, line {line}: {key} = {cell} may be one number or two; write a list in "
                        "brackets, and a decimal with a point"
                    ),
                    path=path,
                    line=row.line,
                    key=key,
                    cell=cell,
                )
        parameters = {**common, **{key: cell for key, cell in row.cells.items() if key in known and cell}}
        if empty := [key for key, cell in row.cells.items() if key in known and not cell]:
            complain(
                _("{path}, line {line}: {names} empty, so not set").format(
                    path=path, line=row.line, names=", ".join(empty)
                )
            )
        name = row.cells.get(CASE, "")
        folder = _folder(name, parameters)
        if name and lines.setdefault(folder.casefold(), row.line) != row.line:
            raise InputError(
                _("{path}, line {line}: case {name!r} is also on line {other_line}"),
                path=path,
                line=row.line,
                name=name,
                other_line=lines[folder.casefold()],
            )
        cases.append(Case(name or str(len(cases) + 1), row.line, folder, dict(row.cells), parameters))
    return cases


def _folder(name: str, parameters: Mapping[str, Any]) -> str:
    """Safe on any file system, and the same when rows are added or moved."""
    safe = re.sub(r"[^\w-]+", "_", name)[:40]
    if name and safe == name:
        return f"case-{name}"
    digest = hashlib.sha256((name or repr(sorted(parameters.items()))).encode("utf-8")).hexdigest()[:8]
    return "-".join(filter(None, ("case", safe.strip("_"), digest)))


def _entry(case: Case, output: Path, cause: str) -> Entry:
    try:
        run = {} if cause else read_run(output / case.folder / storage.RUN)
    except InputError as error:
        run, cause = {}, spoken(error)
    stored = run.get("parameters", {})
    given = {column: stored.get(column, cell) for column, cell in case.cells.items() if column != CASE}
    results, worded = run.get("results", {}), run.get("worded_results", {})
    return Entry(case.name, case.folder, given, results, run.get("warnings", []), cause, worded)
