import pytest

from pierlib.errors import ReportError
from pierlib.report import from_printed, from_printed_arrays
from pierlib.report.coverage import Coverage, paper_label
from pierlib.report.ledger import Ledger, Printed
from pierlib.report.rounding import half_digit


@pytest.fixture
def ledger(tmp_path):
    (tmp_path / "printed.csv").write_text(
        "id,source,quantity,unit,printed,tolerance,fitted,note\n"
        "plain,Eq. 1,Force,tf,1.20,,,\n"
        "about,Eq. 2,Sway,cm,40,4,the span,\n"
        "slip,Eq. 3,Factor,,3.10,,,\n",
        encoding="utf-8",
    )
    (tmp_path / "disagreements.csv").write_text(
        "source,quantity,verdict,expected,affects_design,note\n"
        "Eq. 3,Factor,misprint,2.67,yes,The evidence.\n",
        encoding="utf-8",
    )
    return Ledger(tmp_path)


def close(ledger, changed=(), **values):
    for name, value in ({"plain": 1.2, "about": 43, "slip": 2.675} | values).items():
        if value is not None:
            ledger.compare(ledger.lookup(name), value, changed=changed)
    return ledger.close(reference_run=not changed)


def test_verdicts(ledger):
    checks = close(ledger, plain=1.205)
    assert [check.verdict for check in checks] == ["agrees", "calibrated", "misprint"]
    assert [check.tolerance for check in checks] == pytest.approx([0.005, 4, 0.005])
    assert "the span" in checks[1].note
    assert (checks[2].note, checks[2].affects_design) == ("The evidence.", True)


@pytest.mark.parametrize(
    ("values", "fault"),
    [
        ({"plain": 1.206}, "Force: is 1.206 against the printed 1.20"),
        ({"about": 45}, "Sway: is 45"),
        ({"slip": 2.7}, "misses the declared 2.67"),
        ({"slip": 3.1}, "declared as misprint, but 3.1 agrees"),
        ({"plain": None}, "Force: was never checked"),
        ({"plain": float("nan")}, "nan"),
    ],
)
def test_a_reference_run_fails_on_what_is_not_declared(ledger, values, fault):
    with pytest.raises(ReportError, match=fault):
        close(ledger, **values)


def test_a_changed_parameter_stops_the_comparison(ledger):
    checks = close(ledger, changed=["diameter_mm"], plain=9, about=None)
    assert {check.verdict for check in checks} == {"not-compared"}
    assert (checks[0].computed, checks[0].note) == (9, "Changed: diameter_mm.")


def test_a_second_run_of_a_cell_replaces_its_check(ledger):
    ledger.compare(ledger.lookup("plain"), 7, changed=())
    assert [check.computed for check in close(ledger)] == [1.2, 43, 2.675]


def test_rounded_inputs_widen_the_tolerance_by_what_they_can_move():
    assert [half_digit(text) for text in ("1.20", "43", "5.3e3")] == pytest.approx([0.005, 0.5, 50])
    ratio = from_printed(lambda a, b, c: c * a / b, "10", "2.0", 3)
    assert (ratio.value, ratio.spread) == pytest.approx((15, 3 * 10.5 / 1.95 - 15))
    check = Ledger(None).compare(Printed(source="s", quantity="q", printed="16.0"), ratio, changed=())
    assert (check.verdict, check.tolerance) == ("agrees", pytest.approx(ratio.spread + 0.05))


def test_columns_of_rounded_inputs_add_their_effects():
    first, second = from_printed_arrays(lambda a, b: a.cumsum() - 2 * b, a=["1.0", "2"], b=["0.25", "0.5"])
    assert (first.value, first.spread) == pytest.approx((0.5, 0.05 + 0.01))
    assert (second.value, second.spread) == pytest.approx((2, 0.05 + 0.5 + 0.1))


def test_every_item_that_is_not_lost_needs_a_file(tmp_path):
    (tmp_path / "items.csv").write_text(
        "item,status,note\nfig-1,computed,A curve\nphoto-1,lost,A photo\n", encoding="utf-8"
    )
    coverage = Coverage(tmp_path)
    with pytest.raises(ReportError, match="stands for fig-1"):
        coverage.close(reference_run=True)
    with pytest.raises(ReportError, match="lost"):
        coverage.serve(["photo-1"], "figures/a.png")
    coverage.serve(["fig-1"], "figures/a.png")
    assert [item.file for item in coverage.close(reference_run=True)] == ["figures/a.png", ""]


def test_captions_carry_the_papers_numbers():
    assert paper_label(["fig-3.9", "fig-3.2", "fig-3.10", "fig-3.11", "app-table-2"]) == (
        "Fig. 3.2, Fig. 3.9, Fig. 3.10, Fig. 3.11, App. table 2 / 図-3.2, 図-3.9, 図-3.10, 図-3.11, 付表-2"
    )
