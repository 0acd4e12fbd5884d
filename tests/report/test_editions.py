"""A report against a small paper of its second edition."""

import pandas as pd
import pytest

from pierlib.errors import InputError, ReportError
from pierlib.report import Parameters, Report, is_about, recorder, subplots
from pierlib.report.parameters import refuse_unread

TEXT = "Sway {sway_cm:.1f} cm"


class Inputs(Parameters):
    span_m: float = 5.0
    width_m: float = 2.0


@pytest.fixture
def start(tmp_path, monkeypatch):
    paper = tmp_path / "papers" / "toy"
    paper.mkdir(parents=True)
    (paper / "report.yaml").write_text(f"edition: 2\nanswer: {TEXT}", encoding="utf-8")
    (paper / "printed.csv").write_text(
        "id,source,quantity,unit,printed,tolerance,evidence,stand_in\n"
        "sway,Eq. 1,Sway,cm,40,about,model,\n"
        "wall,Eq. 2,Wall,mm,17,,model,our own wall\n"
        "load,Eq. 3,Load,tf,9,,quoted,\n",
        encoding="utf-8",
    )
    monkeypatch.setattr(recorder, "DATA", tmp_path)
    monkeypatch.chdir(tmp_path)
    return lambda edition, **given: Report(
        "toy", Inputs, {"output_dir": "out"} | given, paper="toy", edition=edition
    )


@pytest.fixture
def finish(tmp_path, load):
    def close(report):
        figure, ax = subplots(height=1)
        ax.plot([0, 1])
        report.figure(figure, "line", "A line.", alt="A line.")
        report.result(sway_cm=43.21)
        report.finish("**Answer.**", key_figure="line")
        return load(tmp_path / "out" / "run.json"), load(tmp_path / "out" / "checks.csv")

    return close


def test_checks_are_tallied_by_evidence(start, finish):
    report = start(2)
    report.check("sway", 43.9, depends=[])
    report.check("wall", 17, depends=[])
    printed = pd.DataFrame({"M": ["1.0", ""], "S": ["3.0", "4.0"]}, index=["a", "b"])
    ours = pd.DataFrame({"S": [4, 3], "M": [0, 1]}, index=["b", "a"])
    report.check_table("Table 1", printed, ours, quantity="{column} at {row}", depends=[], evidence="formula")
    run, checks = finish(report)
    assert [check["verdict"] for check in checks] == ["agrees", "not-compared", *["agrees"] * 3]
    assert [check["quantity"] for check in checks[2:]] == ["M at a", "S at a", "S at b"]
    assert {kind: counts["agrees"] for kind, counts in run["evidence"].items()} == {"model": 1, "formula": 3}
    assert run["digest"]["answer"]["en"] == "Sway 43.2 cm"


def test_our_own_notebook_is_held_to_the_data(start, finish):
    report = start(2)
    for dropped in "gone", "load":
        with pytest.raises(ReportError, match=dropped):
            report.check(dropped, 9, depends=[])
    report.check("sway", 44.1, depends=[])
    with pytest.raises(ReportError, match=r"(?s)Sway: is 44.1.*Wall: was never checked"):
        finish(report)


def test_a_copy_from_another_release_gets_a_notice(start, finish):
    report = start(1)
    report.check("gone", 1, depends=[])
    report.claim("load", True, "", depends=[])
    report.check("sway", 60, depends=[])
    assert report.printed("load") == 9
    run, checks = finish(report)
    assert [check["verdict"] for check in checks] == ["not-compared"]
    assert "another release" in run["warnings"][0]
    assert run["digest"] is None


def test_a_default_that_stays_in_use_is_named(start, finish):
    assert not start(2).is_own(["span_m", "width_m"])
    report = start(2, span_m=6)
    assert report.is_own(["span_m", "width_m"])
    assert finish(report)[0]["defaults_in_use"] == ["width_m"]


def test_about_is_a_tenth_or_the_printed_digit():
    assert is_about([9.0, 11.0], "10")
    assert not is_about([10, 11.1], "10")
    assert is_about(2.4, "2")


def test_an_earlier_notebook_refuses_a_parameter_that_its_cells_do_not_read():
    cells = ["", "load_tf = 9  # the load\noutput_dir = None", "# Parameters\nload_tf = 3\n"]
    refuse_unread({"In": cells})
    with pytest.raises(InputError, match="unknown parameter 'cells_across'"):
        refuse_unread({"In": [*cells[:2], cells[2] + "cells_across = 3\n"]})
