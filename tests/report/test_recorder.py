import csv
import warnings
from pathlib import Path

import pytest

from pierlib.errors import InputError, ReportError, ValidityWarning
from pierlib.report import Parameters, Report, earth, guides, line, sketch, spring, subplots
from pierlib.report.figures import plotted_csv
from pierlib.report.parameters import RecordEntry


class Inputs(Parameters):
    span_m: float = 5.0


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def draw(report, alt="A line."):
    figure, axes = subplots(height=1)
    axes.plot([0, 1])
    report.figure(figure, "line", "A line.", alt=alt)


def test_a_sampling_rate_is_not_taken_for_a_step():
    Path("wave.txt").write_text("0\n3\n-2\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"wave\.txt has a time step of 100 s"):
        Report("beam", Inputs, {}).load_records([RecordEntry(path="wave.txt", unit="gal", dt=100)])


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


def series_of(figure):
    rows = csv.DictReader(plotted_csv(figure).decode("utf-8-sig").splitlines())
    return list(dict.fromkeys(row["series"] for row in rows))


def test_a_figures_csv_names_its_series_and_leaves_out_decoration():
    figure, (drawing, chart, single) = subplots(1, 3)
    sketch(drawing)
    drawing.plot([0, 1], [0, 0], "^")
    spring(drawing, (0, 0), (1, 1), 0.1)
    earth(chart, [0, 1], 0, -1)
    guides(chart, y=1)
    chart.plot([0, 1], label="$M_p$")
    line(chart, [0, 1], [1, 2], label="_not in the legend")
    # A user's own lines are data, with or without a label.
    chart.plot([[0, 1], [2, 3]])
    chart.set_ylabel("Moment")
    single.bar([0], [1])
    single.set_ylabel("Sway")
    assert series_of(figure) == ["M_p", "not in the legend", "Moment 1", "Moment 2", "Sway"]


def test_a_figure_that_is_only_a_sketch_keeps_its_lines():
    figure, drawing = subplots()
    line(drawing, [0, 1], [0, 1])
    assert series_of(figure) == ["sketch"]
