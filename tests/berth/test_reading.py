"""From a workbook or YAML to a description, and the faults on the way."""

import pickle
import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from pierlib.berth import (
    EXAMPLE_YAML,
    BerthInputError,
    example_path,
    pile_sections,
    read_berth,
    sheets,
    template_path,
    translated,
    write_workbook,
)
from pierlib.berth.workbook import reference, write_bundled
from pierlib.ground import SOURCES
from pierlib.messages import wording
from pierlib.records import Record, bundled_record
from pierlib.resources import DATA, PACKAGE
from pierlib.tabular._headings import fold

TABLES = Path(__file__).parents[1] / "assessment" / "tables"
DOCS = Path(__file__).parents[2] / "docs"
ZONES = [{"zone": "splash", "bottom_level_m": 1.5}, {"zone": "tidal", "bottom_level_m": -1}]


def cells(path):
    return {page.title: list(page.values) for page in openpyxl.load_workbook(path)}


def same_pier(one, other):
    fields = ("piles", "logs", "slope", "forces", "combinations", "criteria", "year", "date", "deck_rigidity")
    assert [name for name in fields if getattr(one, name) != getattr(other, name)] == []
    assert [wave.record.peak for wave in one.waves] == [wave.record.peak for wave in other.waves]


def faults(read, content, **options):
    with pytest.raises(BerthInputError) as caught:
        read(content, **options)
    return [problem.en for problem in caught.value.problems]


def test_the_bundled_workbooks_and_the_reference_are_up_to_date(tmp_path):
    write_bundled(tmp_path)
    for fresh in tmp_path.iterdir():
        assert cells(fresh) == cells(DATA / "examples" / fresh.name), fresh.name
    for language, name in (("en", "pier-workbook.md"), ("ja", "pier-workbook.ja.md")):
        page = (DOCS / name).read_text(encoding="utf-8")
        assert reference(page, language) == page


def test_every_form_of_the_example_is_one_pier():
    english, japanese = read_berth(example_path("en")), read_berth(example_path("ja"))
    same_pier(english, read_berth(EXAMPLE_YAML))
    assert japanese.piles == english.piles
    assert [list(c.factors.values()) for c in japanese.combinations] == [
        list(c.factors.values()) for c in english.combinations
    ]
    assert [file.name for file in english.files[:2]] == ["berth_example.xlsx", "el-centro-1940-ns.csv"]
    assert english.inputs["piles"].rows[0][:6] == ("A-1", 0, 0, 1200, 19, "SKK400")


@pytest.mark.skipif(not shutil.which("libreoffice"), reason="needs LibreOffice")
def test_a_workbook_saved_by_libreoffice_with_a_formula(tmp_path):
    book = openpyxl.load_workbook(example_path("ja"))
    book["杭諸元"]["D4"] = "=48*25"
    book.save(tmp_path / "pier.xlsx")
    with pytest.raises(BerthInputError, match="杭諸元!D4：数式"):
        read_berth(tmp_path / "pier.xlsx", language="ja")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["libreoffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "pier.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    same_pier(read_berth(tmp_path / "saved" / "pier.xlsx"), read_berth(example_path("ja")))


def test_the_blank_template_borrows_nothing():
    with pytest.raises(BerthInputError) as caught:
        read_berth(template_path("ja"), language="ja")
    for gap in ("概要!B4 件名", "構造条件", "「杭諸元」がない", "「荷重の組合せ」がない"):
        assert gap in str(caught.value)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


def test_all_faults_come_at_once_with_their_cells(tmp_path):
    book = openpyxl.load_workbook(DOCS.parent / "tests/released/073a93c/examples/berth_example.xlsx")
    edits = {
        "Piles!E5": "0.8128",
        "Piles!L5": -9,
        "Piles!F7": "16mm",
        "Piles!G9": "S45C",
        "Boring!F5": "cheese",
        "Loads!B6": "cranes",
        "Combinations!C5": "Deck + Berthng",
        "Earthquakes!C4": "missing.csv",
        "Structure!B4": "1,234",
        "Piles!Q3": "Filled with concrete",
    }
    for address, value in {**edits, "Piles!Q4": "yes"}.items():
        page, cell = address.split("!")
        book[page][cell] = value
    book["Criteria"].title = "Critera"
    book["Corrosion"].sheet_state = "hidden"
    book.create_sheet("# mine")["A1"] = "sums"
    book.create_sheet("Sheet1")
    book.save(tmp_path / "pier.xlsx")
    with pytest.raises(BerthInputError) as caught:
        read_berth(tmp_path / "pier.xlsx")
    message = str(caught.value)
    assert [address for address in edits if address not in message] == []
    assert all(
        text in message
        for text in ('mean "Berthing"', 'mean "Criteria"', "hidden", "needs a criterion", "Piles!H5")
    )
    assert len(caught.value.problems) == len(edits) + 4, message
    assert not any("原文" in problem.ja for problem in caught.value.problems)


def test_the_pile_sheet_as_drawn(read, small):
    small |= {"piles": str(TABLES / "piles_as_drawn.xlsx"), "corrosion": ZONES}
    small["structure"] = {"deck_rigidity_kn_m2": 5e6, "soil": "clay"}
    berth = read(small)
    pile = berth.piles[10]
    assert (pile.name, pile.bent, np.degrees(pile.batter)) == ("C-3", 2, pytest.approx(20))
    walls = [(s.bottom, s.tube.thickness * 1e3, s.tube.diameter * 1e3) for s in pile_sections(berth, pile)]
    expected = [(1.5, 11.5, 807.8), (-1, 12.5, 809.8), (-5, 13, 810.8), (-18, 14, 812.8), (-30, 9, 812.8)]
    assert np.array(walls) == pytest.approx(np.array(expected))
    assert len(berth.inputs["piles"].columns) == 16
    assert "No steel is lost in the buried zone." in map(str, berth.defaults)


def test_the_pile_sheet_by_lengths_asks_for_what_it_lacks(read, small):
    small |= {"piles": str(TABLES / "piles_zones_and_batter.xlsx")}
    small["structure"] = {"deck_rigidity_kn_m2": 5e6, "head_level_m": 2.5}
    found = "\n".join(faults(read, small))
    assert "has a lower length" in found and 'zone "splash"' in found
    small["structure"]["joint_level_m"] = -18
    berth = read(small | {"corrosion": ZONES})
    pile = berth.piles[1]
    assert (pile.seabed, pile.virtual_ground, pile.toe, pile.lengths[1].thickness) == pytest.approx(
        (-7.5, -8.75, -30, 0.009)
    )
    assert (pile.ground.layers[0].ground.k, pile.subgrade_modulus) == pytest.approx((2.5e6, 1.2 * 9.80665e6))
    assert len(berth.inputs["piles"].columns) == 16


@pytest.mark.parametrize("table", ["honmoku_piles.csv", "corroded_piles.xlsx"])
def test_the_screenings_pile_tables_serve(read, small, table):
    from pierlib.assessment import read_piles

    small["structure"] = {"deck_rigidity_kn_m2": 5e6, "pile_table": str(DATA / "examples" / table)}
    del small["piles"]
    berth = read(small)
    for pile, row in zip(berth.piles, read_piles(DATA / "examples" / table), strict=True):
        assert (-pile.seabed, -pile.toe, pile.subgrade_modulus) == pytest.approx(
            (row.free_length_m, row.length, row.subgrade_modulus)
        )
        assert pile.ground.layers[0].ground.k == pytest.approx(row.ground.k)
        assert pile_sections(berth, pile)[0].tube.thickness * 1e3 == pytest.approx(
            row.thickness_mm - row.corrosion_mm
        )


def test_a_sliver_takes_the_weaker_wall_and_a_rate_comes_from_the_age(read, small):
    small["project"] |= {"built_year": 1980, "assessment_year": 2030}
    small["piles"][0] |= {"joint_level_m": -8.02, "lower_thickness_mm": 9}
    small["corrosion"] = [
        {**zone, "loss_mm": 2, "survey_year": "2020年4月1日"} for zone in [*ZONES, {"zone": "海中部"}]
    ]
    berth = read(small)
    sections = [(s.bottom, s.tube.thickness * 1e3) for s in pile_sections(berth, berth.piles[0])]
    assert np.array(sections) == pytest.approx(np.array([(1.5, 11.5), (-1, 11.5), (-8, 11.5), (-25, 9)]))


def test_a_wave_is_found_beside_the_workbook_and_takes_the_readers_keys(read, example, tmp_path):
    (tmp_path / "waves").mkdir()
    lines = ["title 1 2", *(f"{value:.0f} {-value:.0f}" for value in 1000 * np.sin(np.arange(400) / 5))]
    (tmp_path / "waves" / "a.txt").write_text("\n".join(lines), encoding="utf-8")
    keys = {"unit": "gal", "dt": 0.01, "layout": "series", "skip_lines": 1, "scale": 0.1}
    example["earthquakes"][0] = {"level": 1, "path": "waves\\a.txt", "at": "seabed", **keys}
    berth = read(example)
    assert (berth.waves[0].record.peak, berth.waves[0].record.time.size) == (pytest.approx(1), 800)
    assert tmp_path / "waves" / "a.txt" in berth.files


def test_records_replace_the_level_2_waves_only(read, example):
    record = bundled_record("sylmar-1994-090")
    example["earthquakes"][1]["path"] = "not needed.csv"
    waves = read(example, records=[record, record]).waves
    assert [(wave.level, wave.at) for wave in waves] == [("level1", "bedrock"), *[("level2", "bedrock")] * 2]
    assert waves[1].record is record and waves[1].name != waves[2].name and waves[2].slope_movement == 0.05
    assert "Check its unit" in faults(read, example, records=[Record(record.acceleration * 980, 0.02)])[0]


@pytest.mark.parametrize(
    ("section", "row", "change", "cause"),
    [
        ("piles", 1, {"head_level_m": 3}, "one level for all"),
        ("piles", 1, {"x_m": 0}, "same position"),
        ("piles", 1, {"y_m": None}, "other piles have it"),
        ("piles", 1, {"free_length_m": 9}, "disagrees"),
        ("piles", 1, {"joint_level_m": -29}, "must lie between"),
        ("piles", 1, {"lower_thickness_mm": None}, "has this length or its joint"),
        ("piles", 1, {"toe_level_m": -31}, "above the toe"),
        ("piles", 1, {"log": "No.3"}, "no boring log"),
        ("piles", 1, {"tidal_loss_mm": 15}, "corrosion leaves"),
        ("piles", 1, {"diameter_cm": 80}, "not recognised"),
        ("piles", 1, {"ks_kn_m3_5": 2000}, "virtual fixed point"),
        ("corrosion", 1, {"bottom_level_m": 2}, "must be below"),
        ("corrosion", 1, {"survey_year": "last year"}, "not a year"),
        ("corrosion", 2, {"loss_mm": None}, "no loss of their own"),
        ("boring", 1, {"top_level_m": -15}, "layer above"),
        ("boring", 0, {"n_value": "3-5"}, "not a blow count"),
        ("boring", 0, {"soil": "clay", "friction_angle_deg": 20}, "not used for clay"),
        ("boring", 4, {"x_m": None}, "give each its position"),
        ("loads", 0, {"y_end_m": None}, "needs it"),
        ("loads", 2, {"x_m": 150}, "outside the piles"),
        ("combinations", 0, {"loads": "Crane"}, "own weight"),
        ("combinations", 0, {"stress_factor": 0.6}, "from 1 to 10"),
        ("combinations", 3, {"loads": "Deck + Mooring"}, "weights only"),
        ("slope", None, {"n_value": None}, "above 0"),
        ("slope", None, {"slip_level_m": -5}, "must be below"),
        ("project", None, {"assessment_year": 2010}, "before 2020"),
    ],
)
@pytest.mark.slow
def test_one_mistake_gives_one_message(read, example, section, row, change, cause):
    (example[section] if row is None else example[section][row]).update(change)
    (found,) = faults(read, example)
    assert cause in found and found.startswith(section)


@pytest.mark.slow
def test_no_cell_can_break_the_reader(read, example):
    random = np.random.default_rng(1)
    example["piles"], example["earthquakes"] = example["piles"][:4], example["earthquakes"][:1]
    example["earthquakes"][0]["path"] = "sylmar-1994-090"
    del example["combinations"][4], example["loads"][2:4]
    example["loads"].append({"name": "Crane", "kind": "crane", "vertical_kn": 10, "x_m": 0})
    refused = 0
    for _ in range(40):
        broken = {
            key: dict(body) if isinstance(body, dict) else [dict(r) for r in body]
            for key, body in example.items()
        }
        for key in random.choice(list(broken), 4):
            row = broken[key] if isinstance(broken[key], dict) else random.choice(broken[key])
            row[str(random.choice(list(sheets()[key].columns)))] = [None, "x", 0, -20, 5, 2000][
                random.integers(6)
            ]
        try:
            read(broken)
        except BerthInputError as error:
            refused += 1
            assert not re.search(r"\bnan\b", str(error))
    assert refused > 20


def test_text_stays_text_in_a_written_workbook(read, small, tmp_path):
    small["project"]["title"] = "=1+1"
    write_workbook(tmp_path / "copy.xlsx", read(small).inputs, language="ja")
    assert openpyxl.load_workbook(tmp_path / "copy.xlsx")["概要"]["B4"].data_type == "s"


def test_no_heading_means_two_things():
    for sheet in sheets().values():
        spellings = [name for names in sheet.spellings().values() for name in set(map(fold, names))]
        assert len(spellings) == len(set(spellings)), sheet.key


def test_the_sources_are_those_of_the_ground():
    assert wording("berth")["source"] == SOURCES


def test_every_text_that_the_code_names_exists_and_none_is_idle():
    code = "".join(path.read_text(encoding="utf-8") for path in (PACKAGE / "berth").glob("*.py"))
    for group, key in re.findall(r'say\(\s*"(\w+)\.(\w+)"', code):
        assert key in wording("berth")[group], key
    assert set(re.findall(r'\.caution\(\s*"(\w+)"', code)) <= set(wording("berth")["warning"])
    keys = [key for group in ("error", "default", "warning", "method") for key in wording("berth")[group]]
    assert [key for key in keys if not re.search(rf'[".]{key}"', code)] == []


def test_warnings_of_other_packages_are_translated(read, small):
    small["earthquakes"] = [{"level": 2, "path": "unused", "at": "seabed"}]
    small["combinations"] = [{"name": "L2", "situation": "L2", "loads": "Deck"}]
    small["criteria"] = {"criterion": "nowhere"}
    odd = replace(Record(np.full(50, 0.02), 0.01), name="X UD (borehole)")
    warnings = read(small, records=[odd]).warnings
    assert len(warnings) == 6 and not any("原文" in warning.ja for warning in warnings)
    assert translated("something new").ja == "（英語の原文）something new"
