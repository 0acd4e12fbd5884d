"""Piers and names that are unlike the example."""

import hashlib
import os
import re
import shutil
import subprocess
import sys

import pytest
import yaml

from pierlib.berth import example_path, read_berth
from pierlib.berth.sheet.page import batches, label
from pierlib.berth.sheet.reading import is_invented
from pierlib.errors import InputError
from pierlib.pages.words import width
from pierlib.running.answer import answer_text

QUICK = {"soil_bounds": False, "margins": False}


def test_names_stay_text_and_a_quick_run_says_so(write_sheet, small, short_wave):
    wave = {key: value for key, value in short_wave(1.0, 300).items() if key in ("path", "unit", "dt")}
    sheet = write_sheet(small, records=[wave], **QUICK)
    assert [row[0] for row in sheet.rows("waves")[1:]] == ["1.0.txt"]
    assert wave["path"] in sheet.run["inputs"]
    assert "level-2 waves were replaced" in sheet.run["warnings"][0]
    assert sheet.html.count("<script") == 1  # the page's own
    assert "<math" not in sheet.html
    assert "<b>$" not in sheet.html
    top = sheet.text.partition("Contents")[0]
    for words in ("<script>alert(1)</script> $x$", "=2+2 <b>$", r"$\frac$", "Quick run", "were not sought"):
        assert words in top
    assert re.search(r"Level-1 earthquake\s+Not checked", top)
    assert "this is the pile's second place" in sheet.text
    assert r"\$a_{\$|*" in sheet.drawn
    assert [row[0] for row in sheet.rows("input-piles")[1:]] == ["'=1+1", "<script>", "$a_{$|*"]
    assert not [c for name in sheet.names for row in sheet.rows(name) for c in row if c.startswith("=")]
    cells = [cell for tab in sheet.book for row in tab.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}
    assert "f" not in {cell.data_type for cell in cells}


def test_many_piles_with_long_names_and_no_wave_or_corrosion(write_sheet, small):
    name, pile = "第三突堤東側岸壁改良工事区間の海側鋼管杭𠮷", small["piles"][0] | {"corrosion_mm": None}
    small["project"]["title"] = name * 3
    small["piles"] = [
        pile | {"name": f"{name}{x}-{y}", "x_m": 4 * x, "y_m": 5 * y, "seabed_level_m": -8 + y % 6 / 10}
        for y in range(18)
        for x in range(6)
    ]
    small["combinations"] = [{"name": name * 2, "situation": "static", "stress_factor": 1.5}]
    del small["earthquakes"], small["criteria"]
    sheet = write_sheet(small, language="ja", soil_bounds=False)
    assert len(sheet.rows("piles-1")) == len(sheet.rows("input-piles")) == 109
    assert not [table for table in sheet.names if re.match("pushover|histories|scales|years|energy", table)]
    for words in ("ラーメンは 6 種類", "地震波も今後の腐食もない", "未照査"):
        assert words in sheet.text
    assert max(width(text) for text in sheet.drawn if name[:2] in text) < 70
    assert sheet.run["results"]["level_2_ratio"] is None


def test_a_fall_and_a_pile_that_is_too_thin(write_sheet, small, short_wave):
    for pile in small["piles"]:
        pile |= {"corrosion_mm": 8.5, "axial_load_kn": 300}
    small["loads"] = [{"name": "Ship", "kind": "berthing", "horizontal_kn": 1e5}]
    small["combinations"][0]["loads"] = "Ship"
    small["earthquakes"] = [short_wave(1.0, 300, name="_@w $1")]
    small["criteria"]["criterion"] = "not in the ground"
    sheet = write_sheet(small, margins=False)
    assert [case.governing.fell_over for case in sheet.result.cases] == [True, False]
    assert "The pier falls over in" in sheet.text.partition("Contents")[0]
    assert sheet.rows("working-1-stress")[-1][2:4] == ["Falls over", "NG"]
    assert "so the limit is first yield" in sheet.text
    assert not [warning for warning in sheet.run["warnings"] if "worked formulas" in warning]
    results = sheet.run["results"]
    assert (results["verdict"], results["worst_ratio"], results["governing_check"]) == (
        "NG",
        None,
        "Falls over",
    )
    assert not re.search(r"\b(nan|inf|None)\b", sheet.text)


@pytest.mark.slow
def test_a_dolphin_whose_piles_slip(write_sheet, small, short_wave):
    pile = small["piles"][0] | {"batter_deg": 15, "n_value": 50, "bearing_kn": 800, "pullout_kn": 50}
    corners = {45: (2, 2), 135: (-2, 2), 225: (-2, -2), 315: (2, -2)}
    small["piles"] = [
        pile | {"name": str(way), "x_m": x, "y_m": y, "batter_direction_deg": way}
        for way, (x, y) in corners.items()
    ]
    small["structure"] |= {"deck": "剛体", "deck_rigidity_kn_m2": None, "toe_stiffness_kn_m": 1e6}
    small["earthquakes"], small["criteria"]["slip_cm"] = [short_wave(0.6, 500)], 0.1
    del small["combinations"][0]
    sheet = write_sheet(small, language="ja", **QUICK)
    assert (sheet.result.verdict, sheet.run["results"]["governing_check"]) == ("NG", "Pile slip")
    assert {"working-1-slip", "heads", "plan"} <= set(sheet.names) and "beams" not in sheet.names
    assert "杭のすべり量 [cm]" in sheet.rows("response")[0]
    assert sheet.rows("working-1-slip")[-2][3] == f"{sheet.result.worst_ratio:.3f}"


def test_a_pier_that_cannot_stand_has_no_history_to_draw(write_sheet, small, short_wave):
    for pile in small["piles"]:
        pile |= {"thickness_mm": 5, "axial_load_kn": 1200, "seabed_level_m": -38, "toe_level_m": -50}
    small["combinations"] = [{"name": "Weak", "situation": "level 1", "stress_factor": 1}]
    small["earthquakes"] = [short_wave(1.0, 50, level="level 1")]
    del small["criteria"]
    sheet = write_sheet(small, language="ja")
    assert sheet.rows("response")[1][2] == "倒壊"
    assert "histories-1" not in sheet.names
    assert "「Weak」で桟橋が倒壊します" in sheet.text
    assert not re.search(r"\b(nan|inf|None)\b", sheet.text)


def test_doubts_reasons_and_the_inputs_checksum_stand_beside_the_verdict(write_sheet, small):
    del small["earthquakes"], small["criteria"], small["combinations"][1]
    small["project"] |= {"revision": "B2", "built_year": 1980, "assessment_year": 2026}
    small["accepted"] = [{"doubt": "corrosion", "reason": "<i>Surveyed</i> in *2026*"}]
    sheet = write_sheet(small, **QUICK)
    top, terminal = sheet.text.partition("Contents")[0], answer_text(sheet.run)
    checksum = hashlib.sha256(sheet.result.berth.files[0].read_bytes()).hexdigest()
    for words in ("UNPROVEN", "<i>Surveyed</i> in *2026*", "Give the bearing resistance", "B2", checksum):
        assert words in top and words in terminal
    assert "Checked by" in top and "Checked by" not in terminal
    assert re.search(r"Bearing \(all piles\)\s+Not checked", terminal)
    results = sheet.run["results"]
    assert (results["verdict"], results["doubts"], results["accepted_doubts"]) == (
        "UNPROVEN",
        "bearing",
        "corrosion",
    )
    cells = {cell.value: cell for row in sheet.book["Summary"].iter_rows() for cell in row}
    assert (
        len(
            {(cells[word].fill.fgColor.rgb, cells[word].font.i) for word in ("OK", "UNPROVEN", "Not checked")}
        )
        == 3
    )
    assert "<i>Surveyed</i> in *2026*" in cells


def test_a_pier_that_its_weight_crushes_has_a_sheet_and_no_ratio_to_rank_by(write_sheet, small):
    small["piles"][0]["axial_load_kn"] = 20000
    sheet = write_sheet(small, **QUICK)
    assert (sheet.run["results"]["verdict"], sheet.run["results"]["worst_ratio"]) == ("NG", None)
    assert not re.search(r"\b(nan|inf|None)\b", sheet.text)
    assert not [warning for warning in sheet.run["warnings"] if "worked formulas" in warning]


def test_the_example_says_that_it_is_invented(reference, tmp_path, load):
    results = load(reference("pier_frame") / "run.json")["results"]
    assert (results["verdict"], results["accepted_doubts"]) == ("OK", None)
    page = (reference("pier_frame") / "index.html").read_text(encoding="utf-8")
    assert page.index("This pier is an invented example") < page.index("<table")
    assert is_invented(read_berth(shutil.copy(example_path("ja"), tmp_path)))


def test_faults_of_the_pier_and_of_the_records_come_together(write_sheet, small, tmp_path):
    small["piles"][0]["diameter_mm"], small["piles"][1]["steel"] = 0.7, "oak"
    (tmp_path / "empty.csv").touch()
    with pytest.raises(InputError, match="3 件の誤り") as refusal:
        write_sheet(small, language="ja", records=[str(tmp_path / "empty.csv")])
    assert "ファイルが空です" in str(refusal.value)


@pytest.mark.slow
def test_a_bad_pier_is_refused_before_anything_compiles(small, tmp_path):
    small["piles"][0]["diameter_mm"], small["piles"][1]["steel"] = 0.7, "oak"
    (tmp_path / "bad.yaml").write_text(yaml.safe_dump(small), encoding="utf-8")
    done = subprocess.run(
        [sys.executable, "-m", "pierlib", "run", "pier_frame", "-p", "pier", "bad.yaml"],
        cwd=tmp_path,
        env=os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache"), "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert done.returncode == 2
    assert "0.7 must be from" in done.stderr
    assert "SKK400" in done.stderr
    assert not list(tmp_path.rglob("*.nb[ci]"))


def test_a_long_label_keeps_its_ends():
    assert label("北側の第三突堤の杭 A-12", 14) == "北側の第…A-12"


def test_batches_are_even_and_whole():
    assert [list(part) for _, part in batches(range(5), 4)] == [[0, 1, 2], [3, 4]]
    assert list(batches([], 4)) == []


@pytest.mark.parametrize("exists", [False, True])
def test_only_a_missing_file_gets_the_folder_where_paths_start(write_sheet, small, tmp_path, exists):
    small["piles"] = str(table := tmp_path / "no such file.csv")
    if exists:
        table.touch()
    with pytest.raises(InputError) as refusal:
        write_sheet(small, language="ja")
    assert ("入力ファイル内の相対パスの起点" in str(refusal.value)) != exists


@pytest.mark.slow
def test_a_delivered_log_that_liquefies_under_a_slope(write_sheet, small):
    del small["structure"]["soil"]
    small["structure"]["plug_ratio"] = 0.5
    for pile in small["piles"]:
        pile |= {"n_value": None, "seabed_level_m": None, "toe_level_m": -30}
    file = example_path().with_name("boring_example.xml")
    small["boring"] = [{"path": str(file), "top_level_m": -8}, {"layer": 1, "cohesion_kpa": 25}]
    small["slope"] = {"toe_x_m": 0, "toe_level_m": -8, "crest_x_m": 12, "crest_level_m": -3}
    small["slope"] |= {"rubble_bottom_level_m": -8, "n_value": 5, "cohesion_kpa": 20}
    small["combinations"] = [
        {"name": "1", "situation": "震度法", "seismic_coefficient": 0.3, "stress_factor": 1}
    ]
    del small["earthquakes"], small["criteria"]
    sheet = write_sheet(small, language="ja", **QUICK)
    assert (sheet.result.verdict, sheet.result.cases[0].flows) == ("NG", True)
    assert {"liquefaction", "factors-1", "slips", "slips-2", "resistances"} <= set(sheet.names)
    assert "$F_L$" in sheet.drawn
    for words in ("流動すべり", "道路橋示方書", "有効応力解析", "液状化後"):
        assert words in sheet.text
