"""Every notebook, with the other values in tests/variations. checks.csv is English in any language."""

import csv
import io
import json
import os
from pathlib import Path

import pytest
import yaml

from pierlib.errors import InputError
from pierlib.pages.notebooks import find_notebook
from pierlib.pages.words import word
from pierlib.running.runner import build
from pierlib.sections.shell.calculix import find_solver

ROOT = Path(__file__).parents[2]


def variations(name):
    sets = yaml.safe_load((ROOT / "tests" / "variations" / f"{name}.yaml").read_text(encoding="utf-8"))
    for parameters in sets:
        if parameters.get("run_shell"):
            try:
                find_solver()
            except InputError as absent:
                pytest.skip(str(absent))
        yield parameters


def run(name, parameters):
    return build(find_notebook(name), parameters, cwd=ROOT)


def checks(files):
    rows = csv.DictReader(io.StringIO(files["checks.csv"].decode("utf-8-sig")))
    return {(row["source"], row["quantity"]): row for row in rows}


def moved_but_compared(varied, default):
    """Checks that a parameter moved although they do not declare that they depend on it."""
    before = checks(default)
    return [
        key
        for key, row in checks(varied).items()
        if row["verdict"] != "not-compared"
        and float(row["computed"]) != pytest.approx(float(before[key]["computed"]), rel=1e-6, abs=1e-9)
    ]


def drawn(files):
    return {f: data for f, data in files.items() if f.startswith(("tables/", "figures/")) and ".ja." not in f}


def effects(files):
    """One parameter alone may move only a headline result."""
    return drawn(files) | json.loads(files["run.json"])["results"]


def test_every_parameter_takes_another_value(rerun, reference, contents, numbers):
    """In Japanese, so that the sentences for a user's own structure are seen to have theirs."""
    default, changed = contents(reference(rerun)), {"language"}
    for parameters in variations(rerun):
        varied = run(rerun, parameters | {"language": "ja"})
        summary = json.loads(varied["run.json"])
        changed |= set(summary["changed"])
        tables = [file for file in drawn(default) if file.endswith(".csv")]
        assert any(numbers(varied.get(file, b"")) != numbers(default[file]) for file in tables)
        assert [text for text in summary["untranslated"] if text not in str(parameters)] == []
        assert not checks(default) or any("Changed:" in row["note"] for row in checks(varied).values())
        assert moved_but_compared(varied, default) == []
        assert summary["sheet"] or word("has-changed", "ja") in varied["index.html"].decode("utf-8")
    assert changed == set(json.loads(default["run.json"])["parameters"])


@pytest.mark.skipif(
    "PIERLIB_EXHAUSTIVE" not in os.environ, reason="a run a parameter: set PIERLIB_EXHAUSTIVE"
)
def test_each_parameter_alone_has_an_effect(name, reference, contents):
    default, faults, tried = contents(reference(name)), {}, set()
    for parameters in variations(name):
        for key in parameters.keys() - tried:
            tried.add(key)
            try:
                alone = run(name, {key: parameters[key]})
            except InputError:
                alone = default
            if moved := moved_but_compared(alone, default):
                faults[key] = moved
            if effects(alone) != effects(default):
                continue
            # It may act only in company, as a soil constant does once the soil is switched on.
            try:
                others = run(name, {other: value for other, value in parameters.items() if other != key})
            except InputError:
                continue
            if effects(others) == effects(run(name, parameters)):
                faults[key] = "has no effect"
    assert faults == {}
