import warnings
from pathlib import Path

import pytest

from pierlib.errors import ReportError, ValidityWarning
from pierlib.report import Parameters, Report, subplots


class Inputs(Parameters):
    span_m: float = 5.0


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def draw(report, alt="A line."):
    figure, axes = subplots(height=1)
    axes.plot([0, 1])
    report.figure(figure, "line", "A line.", alt=alt)


def test_a_figure_needs_alt_text():
    with pytest.raises(ReportError, match="alt text"):
        draw(Report("beam", Inputs, {}), alt=" ")


def test_an_edited_parameter_is_never_passed_over():
    variables = {"span_m": 5.0}
    report = Report("beam", Inputs, variables)
    variables["span_m"] = 6.0
    with pytest.raises(ReportError, match="span_m changed"):
        draw(report)


def test_prose_that_rests_on_a_default_gives_way(capsys):
    Report("beam", Inputs, {"span_m": 6}).say("As printed.", when="span_m", otherwise="Your span.")
    said = capsys.readouterr().out
    assert "Your span." in said
    assert "As printed." not in said


def test_each_validity_warning_is_reported_once(load):
    report = Report("beam", Inputs, {})
    for _ in range(2):
        warnings.warn("Too slender.", ValidityWarning, stacklevel=1)
    draw(report)
    report.finish("**Answer.** None.", key_figure="line")
    assert load(Path("outputs/beam/run.json"))["warnings"] == ["Too slender."]
