import re
from pathlib import Path

import pytest

from pierlib.errors import InputError
from pierlib.report.fields import heading
from pierlib.running.summary import Entry, write_summary
from pierlib.running.sweep import read_cases

DEFAULTS = {"pier_name": "pier", "diameter_mm": 500.0, "lengths_m": [1.0]}


def write(name, text, encoding="utf-8"):
    Path(name).write_text(text, encoding=encoding)
    return Path(name)


def write_record(name, peak):
    return write(name, f"time (s),acc (m/s2)\n0,0\n0.01,{peak}\n0.02,0\n")


@pytest.mark.repeat
def test_a_second_sweep_in_one_process_reads_its_own_folder(toy, pierlib, load, monkeypatch):
    for peak in (2, 3):
        folder = toy.parents[1] / f"site {peak}"
        folder.mkdir()
        monkeypatch.chdir(folder)
        write_record("a.csv", peak)
        write("cases.csv", "diameter_mm,records\n600,a.csv\n700,a.csv\n")
        assert pierlib("sweep", toy, "cases.csv", "--output", "out", "--jobs", "2")[0] == 0
        assert [row["peak_m_s2"] for row in load(Path("out/summary.csv"))] == [str(peak)] * 2


def test_a_failed_case_is_listed_and_a_rerun_does_only_what_changed(toy, pierlib, load):
    write_record("a.csv", 2)
    rows = "case,diameter_mm,records,備考\n本牧,600,,北\n=<b>,700,a.csv,\nwrong,{},,\n"
    write("cases.csv", rows.format(-1), "cp932")
    status, said = pierlib("sweep", "toy", "cases.csv", "--output", "out")
    assert status == 1
    assert "2 run, 0 up to date, 1 failed" in said
    first, second, third = load(Path("out/summary.csv"))
    assert (first["case"], first["ratio"], first["備考"]) == ("本牧", "60", "北")
    assert (second["case"], second["peak_m_s2"]) == ("'=<b>", "2")
    assert Path("out", second["report"]).is_file()
    assert third["status"] == "failed"
    assert "diameter_mm" in third["cause"]
    assert 'href="../index.html">All cases' in Path("out", first["report"]).read_text(encoding="utf-8")
    assert "=&lt;b&gt;" in Path("out/index.html").read_text(encoding="utf-8")

    write("cases.csv", rows.format(800))
    write_record("a.csv", 3)
    status, said = pierlib("sweep", "toy", "cases.csv", "--output", "out")
    assert status == 0
    assert "2 run, 1 up to date, 0 failed" in said
    summary = load(Path("out/summary.csv"))
    assert [row["ratio"] for row in summary] == ["60", "70", "80"]
    assert summary[1]["peak_m_s2"] == "3"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("case,diamter_mm\na,1\n", "did you mean 'diameter_mm'"),
        ("case,colour\na,red\n", "no column is a parameter"),
        ("case,diameter_mm\na,1\nA,2\n", "line 3: case 'A' is also on line 2"),
        ("case;lengths_m\na;12,5\n", "line 2: lengths_m = 12,5 may be one number or two"),
    ],
)
def test_a_wrong_table_is_refused_before_anything_runs(toy, text, cause):
    with pytest.raises(InputError, match=cause):
        read_cases(write("cases.csv", text), DEFAULTS, {})


def test_names_stay_as_written_while_numbers_are_read(toy):
    table = write("cases.csv", "case;pier_name;diameter_mm;lengths_m\n１;1,234;７００,５;12, 9\n")
    (case,) = read_cases(table, DEFAULTS, {})
    assert case.name == "１"
    assert case.parameters == {"pier_name": "1,234", "diameter_mm": "700.5", "lengths_m": "12, 9"}


def test_the_page_ranks_the_cases_and_keeps_the_run_apart_from_the_verdict(tmp_path, load):
    judged = {"sound": ("OK", 0.4), "weak": ("NG", 5.9), "marginal": ("NG", 1.004), "fallen": ("NG", None)}
    judged["doubtful"] = ("UNPROVEN", 0.1)
    entries = [Entry("broken", "broken", {"deck_weight_kn": "x"}, {}, [], "deck_weight_kn is no number")]
    for name, (verdict, ratio) in judged.items():
        (tmp_path / name).mkdir()
        (tmp_path / name / "index.html").touch()
        entries += [
            Entry(name, name, {"deck_weight_kn": 9}, {"verdict": verdict, "worst_ratio": ratio}, [], "")
        ]
    write_summary(entries, tmp_path, "Berths")
    page = (tmp_path / "index.html").read_text(encoding="utf-8")
    rows = [re.findall(r"<t[hd][ >].*?</t[hd]>", row) for row in re.findall(r"<tr>.*?</tr>", page, re.DOTALL)]
    assert [[re.sub("<.*?>", "", cell) for cell in row] for row in rows] == [
        ["Case", "Rank", "Verdict", "Worst ratio", "Run", "Deck weight [kN]"],
        ["fallen", "1", "NG", "", "finished", "9"],
        ["weak", "2", "NG", "5.90", "finished", "9"],
        ["marginal", "3", "NG", "1.004", "finished", "9"],
        ["doubtful", "4", "UNPROVEN", "0.10", "finished", "9"],
        ["sound", "5", "OK", "0.40", "finished", "9"],
        ["broken", "", "not judged", "", "failed", "x"],
    ]
    summary = load(tmp_path / "summary.csv")
    assert ",".join(summary[0]) == "case,status,deck_weight_kn,verdict,worst_ratio,warnings,cause,report"
    assert [row["case"] for row in summary] == ["broken", *judged]


@pytest.mark.parametrize(
    ("name", "readable"),
    [
        ("safety_factor_1970", "Safety factor 1970"),
        ("yield_stress_kgf_cm2", "Yield stress [kgf/cm²]"),
        ("head_moment_kn_m", "Head moment [kN·m]"),
        ("head_moment_tf_m_m", "Head moment [tf·m/m]"),
        ("stiffness_kn_m", "Stiffness [kN/m]"),
        ("deck_rigidity_kn_m2", "Deck rigidity [kN·m²]"),
        ("ks_kn_m3_5", "Ks [kN/m^3.5]"),
        ("limit_curvature_per_m", "Limit curvature [1/m]"),
        ("備考_m", "備考_m"),
    ],
)
def test_a_name_as_a_heading(name, readable):
    assert heading(name) == readable
