"""Boring logs in a pier's workbook: typed as printed, or from an XML file."""

import shutil

import pytest

from pierlib.berth import BerthInputError, check_berth, read_berth
from pierlib.berth.workbook import write_workbook
from pierlib.pages.notebooks import find_notebook
from pierlib.report.logs import classing_rows, log_figure
from pierlib.resources import DATA
from pierlib.running.parcel import Parcel

FILE = {"path": "logs\\No1.xml", "top_level_m": -8}


@pytest.fixture
def logged(small, read, tmp_path):
    (tmp_path / "logs").mkdir()
    shutil.copy(DATA / "examples" / "boring_example.xml", tmp_path / "logs" / "No1.xml")
    del small["structure"]["soil"]
    for pile in small["piles"]:
        del pile["n_value"]
    return lambda *rows: read(small | {"boring": list(rows)})


def test_a_file_is_placed_corrected_and_carried_along(logged, tmp_path):
    berth = logged(
        FILE | {"bedrock_weight_kn_m3": 22},
        {"layer": 1, "cohesion_kpa": 5},
        {"layer": 3, "n_value": "50/20", "fines_percent": 12, "improved": "あり", "cohesion_kpa": 3},
        {"layer": 4, "soil": "砂質ｼﾙﾄ", "bottom_level_m": -21.5},
    )
    log, file = berth.logs["1"], tmp_path / "logs" / "No1.xml"
    sand, silt = log.layers[2:4]
    assert (log.top, log.bottom, log.bedrock_weight, berth.doubts) == (-8, -34, 22e3, ())
    assert (sand.n_value, sand.fines, sand.improved, sand.cohesion) == (50, 12, True, 3e3)
    assert (silt.bottom, silt.soil, silt.name) == (-21.5, "clay", "砂質シルト")
    assert file in berth.checksums
    assert any("says -11.1 m" in default.en for default in berth.defaults)
    write_workbook(tmp_path / "pier.xlsx", berth.inputs, language="ja")
    assert read_berth(tmp_path / "pier.xlsx").logs == berth.logs
    parcel = Parcel.pack(find_notebook("pier_frame"), {"pier": str(tmp_path / "pier.xlsx")})
    assert file.read_bytes() in parcel.files.values()


def test_a_printed_log_runs_but_gets_no_ok_on_what_was_assumed(logged):
    rows = [
        {"top_level_m": -8, "bottom_level_m": -8.5, "soil": "砂質シルト", "n_value": "自沈"},
        {"bottom_level_m": -9, "soil": "細砂"},
        {"bottom_level_m": -30, "soil": "砂礫", "n_value": "＞５０"},
    ]
    berth = logged(*rows)
    assert [(own.soil, own.n_value) for own in berth.logs["1"].layers] == [
        ("clay", 0),
        ("sand", 0),
        ("sand", 50),
    ]
    (case,) = check_berth(berth, bounds=False, margins=False).cases
    causes = " ".join(doubt.cause.en for doubt in case.doubts)
    assert case.verdict == "UNPROVEN" and "assumed: 2." in causes and "strength: 1." in causes
    assert logged(rows[0] | {"cohesion_kpa": 8}, rows[1] | {"n_value": 4}, rows[2]).doubts == ()


def test_a_water_level_under_the_seabed_is_questioned(logged):
    row = {"top_level_m": -8, "bottom_level_m": -30, "soil": "sand", "n_value": 9}
    berth = logged(row | {"water_level_m": -12})
    assert berth.logs["1"].water_level == -12 and "dry" in berth.doubts[0].cause.en
    assert logged(row | {"water_level_m": 1}).doubts == ()


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([{"path": "logs/No1.xml"}], "datum of this workbook. The file says -11.1 m"),
        ([FILE | {"path": "No2.xml"}], "no such file"),
        ([FILE, {"n_value": 3}], "number of the file's layer"),
        ([FILE | {"soil": "clay"}], "number of the file's layer"),
        ([FILE, {"layer": 8, "n_value": 3}], "the file has 7"),
        ([FILE, {"layer": "x", "n_value": 3}], "not a number"),
        ([FILE, {"layer": 2, "n_value": 3}, {"layer": 2, "fines_percent": 3}], "twice"),
        ([FILE, {"layer": 2, "top_level_m": -9}], "To move a boundary"),
        ([FILE, {"layer": 2, "bottom_level_m": -8.2}], "not below its top"),
        ([FILE, {"layer": 2, "friction_angle_deg": 30}], "not used for clay"),
        ([FILE, {"layer": 2, "n_value": "3~5"}], "not a blow count"),
        ([FILE, {"layer": 2, "soil": "不明"}], "not a known soil"),
        ([FILE, {"layer": 2, "water_level_m": 0}], "first row"),
        ([FILE, {"path": "No2.xml"}], "one file"),
        ([{"top_level_m": -8, "bottom_level_m": -30, "n_value": 9}], "Soil: is empty"),
        ([{"top_level_m": -8, "bottom_level_m": -30, "soil": "sand", "layer": 3}], "from an XML file"),
    ],
)
def test_one_mistake_in_a_log_gives_one_message(logged, rows, cause):
    with pytest.raises(BerthInputError) as caught:
        logged(*rows)
    (problem,) = caught.value.problems
    assert cause in problem.en and "原文" not in problem.ja


def test_the_figure_and_the_table_show_the_tests(logged):
    classed = logged(FILE).classed_logs["1"]
    _figure, (layers, counts, spare) = log_figure(classed, language="ja", panels=1)
    (tests,) = (line for line in counts.lines if line.get_label() == "試験値")
    assert (len(tests.get_xdata()), spare.get_ylim()) == (18, (-34, -8))
    assert "50/10" in [text.get_text() for text in counts.texts]
    assert layers.texts[1].get_text() == "2  砂質シルト (粘性土)"
    row = classing_rows(classed)[1]
    assert "may liquefy" in row["Why this class"] and row["Why this N"] == "From the tests: 1/35, 2, 3."
