"""A pier's workbook as people keep it. workbooks/ holds invented ones that were once misread."""

import zipfile
from collections import Counter
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from pierlib.berth import BerthInputError, read_berth, write_workbook
from pierlib.berth._sources import MOST_PILES
from pierlib.records import bundled_record

WORKBOOKS = Path(__file__).with_name("workbooks")
RELEASED = Path(__file__).parents[1] / "released" / "073a93c" / "examples"
LOG = {"top_level_m": -8, "bottom_level_m": -30, "soil": "sand", "n_value": 10}


def in_english(texts):
    assert [text.ja for text in texts if "原文" in text.ja or text.ja == text.en] == []
    return [text.en for text in texts]


def refusal(read, content):
    """The one fault."""
    with pytest.raises(BerthInputError) as caught:
        read(content)
    (fault,) = in_english(caught.value.problems)
    return fault


@pytest.fixture
def edited(tmp_path):
    """Reads a plain workbook of eight piles after edits such as {"Piles!A2": value or (value, format)}."""

    def read(edits):
        book = openpyxl.load_workbook(WORKBOOKS / "struck_row.clean.xlsx")
        for address, value in edits.items():
            page, _, cell = address.partition("!")
            if not cell:
                book[page].insert_rows(1)
                cell = "A1"
                book[page]["B1"], value = value[1], value[0]
            value, code = value if isinstance(value, tuple) else (value, "General")
            book[page][cell].value, book[page][cell].number_format = value, code
        book.save(tmp_path / "pier.xlsx")
        return read_berth(tmp_path / "pier.xlsx")

    return read


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        ("ditto_bent", None),
        ("ditto_load", None),
        ("remark_average", None),
        ("load_name_case", None),
        ("japanese_date", None),
        ("struck_row", "struck through is left out: 3:3"),
        ("struck_in_cell", "struck through is left out: E2"),
    ],
)
def test_an_untidy_workbook_is_its_clean_twin(name, warning):
    one, twin = (read_berth(WORKBOOKS / f"{name}{suffix}.xlsx") for suffix in ("", ".clean"))
    assert (one.piles, one.combinations, one.date) == (twin.piles, twin.combinations, twin.date)
    assert Counter(one.forces) == Counter(twin.forces)
    assert [warning in text for text in in_english(one.warnings)] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("name", "fault"),
    [
        ("two_tables_waves", "'Earthquakes', line 4: a second table"),
        ("two_tables_piles", "'Piles', line 6: a second table"),
        ("sorted_heading_last", "'Corrosion', line 1: this row looks like data"),
        ("bent_all_1", 'the bent "1" stand from y = 0 to 10 m'),
        ("percent_loss", "Piles!I2, the cell shows 30 %"),
        ("thousands_point", 'Loads!C4, Vertical force (kN): "1.200" may be'),
    ],
)
def test_an_ambiguous_workbook_gives_one_message(name, fault):
    assert fault in refusal(read_berth, WORKBOOKS / f"{name}.xlsx")


def test_a_test_that_was_stopped_counts_as_its_blows():
    logs = read_berth(WORKBOOKS / "messages.xlsx").classed_logs.values()
    printed = [own for log in logs for own in log.layers if own.basis == "printed"]
    assert [(own.tests[0].printed, own.layer.n_value) for own in printed] == [("50/20", 50)]


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("log_depth_from_zero", "If these are depths"),
        ("rigidity_N_m2", "Structure!B2"),
        ("batter_as_tangent", "such as 1:4. Likewise: Piles!I3, Piles!I4, Piles!I5, Piles!I6, 4 more."),
    ],
)
def test_a_slip_is_one_doubt_and_a_warning(name, cause):
    berth = read_berth(WORKBOOKS / f"{name}.xlsx")
    (doubt,) = berth.doubts
    assert (doubt.name, berth.warnings) == ("input", (doubt.cause,))
    assert cause in in_english([doubt.cause])[0]


def test_a_note_a_new_name_of_steel_a_reversed_wave_and_far_empty_cells():
    assert len(read_berth(WORKBOOKS / "note_below.xlsx").piles) == 9
    assert {pile.lengths[0].steel for pile in read_berth(WORKBOOKS / "stk400.xlsx").piles} == {"STK41"}
    (wave,) = read_berth(WORKBOOKS / "scale_minus_one.xlsx").waves
    assert -wave.record.acceleration == pytest.approx(
        bundled_record("el-centro-1940-270").scaled(1.5).acceleration
    )
    assert read_berth(WORKBOOKS / "wide.xlsx").piles == read_berth(RELEASED / "berth_example.xlsx").piles


@pytest.mark.parametrize("name", ["berth_example_ja.xlsx", "small_pier.yaml"])
def test_an_ordinary_pier_raises_no_question(name):
    berth = read_berth(RELEASED / name)
    assert (berth.doubts, berth.warnings) == ((), ())


@pytest.mark.parametrize(
    ("edits", "fault"),
    [
        ({"Piles!A11": "levels are D.L."}, 'Piles!A11: the row holds only "levels'),
        ({"Piles!I1": "#REF!", "Piles!I2": 3}, "#REF! is a spreadsheet's error"),
        ({"Structure!A4": "#REF!", "Structure!B4": 3}, "Structure!A4, #REF! is"),
        ({"Piles!I1": "※Corrosion (mm)", "Piles!I2": 3}, "is not recognised"),
        ({"Structure": ("Soil", "sand")}, "Structure, line 1: this row looks like data"),
        ({"Combinations": ("Storm", "static")}, "Combinations, line 1: this row looks like data"),
        ({"Structure!A4": "Water level (m): 1.0"}, "Structure!B4: is empty but another cell"),
        ({"Structure!C1": "Note", "Structure!A4": "Damping ratio", "Structure!C4": 0.01}, "Structure!B4"),
        ({"Structure!B3": (250, '0"cm"')}, "Structure!B3, Head level (m): the cell shows 250 cm"),
        ({"Boring!D2": (0.15, "0%")}, "the cell shows 15 %"),
        ({"Structure!B3": (2.5, "0%")}, "shows 250 %, but this is no percentage"),
        ({"Piles!G2": (10, '"▲"0.0')}, "holds 10 but its format shows -10"),
        ({"Piles!G2": "T.P.-10.0"}, "from the datum of all the other levels"),
        ({"Piles!I1": "Batter (deg)", "Piles!I2": "raked"}, "or a ratio such as 1:4"),
        ({"Piles!F2": "〃"}, "no value above it"),
        ({"Piles!F3": "同左"}, "another column"),
        ({f"Piles!E{line}": f"{line + 8}mm" for line in range(2, 10)}, "Piles!E6, 3 more."),
    ],
)
def test_what_may_be_data_is_refused_once(edited, edits, fault):
    assert fault in refusal(edited, edits)


def test_what_is_the_users_own_is_left_alone(edited):
    edits = {
        "Piles!A11": "※ as built",
        "Piles!B11": "from the drawing",
        "Structure!A4": "# check",
        "Structure!B4": "#DIV/0!",
        "Structure!A5": "2. Ground",
        "Project": ("Author", "Sato"),
    }
    assert edited(edits).piles == edited({}).piles


@pytest.mark.parametrize("title", [("Job No.", 2024), ("Design depth (m)", -10), ("Boring", 3)])
def test_a_title_block_with_a_number_is_named_and_not_refused(edited, title):
    berth = edited(dict.fromkeys(("Structure", "Piles", "Boring", "Loads", "Combinations"), title))
    assert ["taken for a title" in text for text in in_english(berth.warnings)] == [True] * 5


def test_what_excel_shows_and_what_a_drawing_says(edited):
    berth = edited(
        {"Structure!A4": "Damping ratio", "Structure!B4": (0.05, "0%"), "Structure!B3": (2.5, '0.0"m"')}
        | {"Boring!E1": "Ip", "Boring!E2": (0.4, "0%"), "Piles!I1": "Batter (deg)"}
        | {
            "Piles!I2": "1:4",
            "Piles!I3": "－１：４",
            "Piles!I4": (1 / 24 + 4 / 1440, "h:mm"),
            "Piles!I5": "15°",
        }
        | {"Piles!G2": "▲10.0", "Piles!G3": "D.L.−10.0", "Piles!G4": "DL -10m", "Piles!B2": "±0.00"}
        | {"Piles!D2": "φ812.8", "Piles!E2": "t=14", "Piles!F2": "STK50", "Piles!F3": "ＳＴＫ４００"}
    )
    assert np.tan([pile.batter for pile in berth.piles[:4]]) == pytest.approx([0.25, -0.25, 0.25, 2 - 3**0.5])
    assert {(pile.seabed, pile.diameter, pile.lengths[0].thickness) for pile in berth.piles} == {
        (-10, 812.8 * 1e-3, 0.014)
    }
    assert [pile.lengths[0].yield_stress for pile in berth.piles[:2]] == pytest.approx(
        [315e6, 235.36e6], 1e-4
    )
    assert (berth.inputs["structure"].rows[0][1], berth.head_level) == (0.05, 2.5)
    assert berth.logs["1"].layers[0].plasticity_index == 40
    assert any("-14.04°" in text for text in in_english(berth.defaults)) and not berth.doubts


@pytest.mark.parametrize(
    ("text", "year"), [("昭和49年", 1974), ("H30.4.1", 2018), ("令和元年度", 2019), ("Ｒ２", 2020)]
)
def test_a_year_of_an_era(read, small, text, year):
    small["project"]["assessment_year"] = text
    assert read(small).year == year


def test_one_thing_has_one_name(read, small):
    del small["structure"]["soil"]
    small["structure"]["site_log"] = "no. 1"
    small["boring"] = [LOG | {"log": "No.1", "bottom_level_m": -9}, LOG | {"log": "NO.1", "top_level_m": -9}]
    small["piles"][0] |= {"log": "Ｎｏ．１", "bent": "a", "name": "P 1"}
    small["piles"][1] |= {"bent": "Ａ", "name": "p1"}
    small["accepted"] = [{"doubt": "input", "reason": "Seen", "combination": "SHIP"}]
    berth = read(small)
    assert (list(berth.logs), berth.site_log, len(berth.bents)) == (["No.1"], "No.1", 1)
    assert berth.accepted[0].combination == "Ship"
    assert ["count as two" in text for text in in_english(berth.warnings)] == [True]
    small["loads"][1]["name"] = small["combinations"][0]["loads"] = "〃"
    with pytest.raises(BerthInputError, match="repeats a cell only in a table"):
        read(small)


@pytest.mark.parametrize(
    ("places", "is_one"),
    [
        ([(0, 0, 0), (6, 0.4, 0)], True),
        ([(0, 0, 0), (3, -2, -15), (3, 2, 15), (6, 0, 0)], True),
        ([(0, 0, 0), (6, 0, 0), (0, 2.5, 0), (6, 2.5, 0)], False),
        ([(0, 0, 0), (6, 0, 0), (3, 4, 0), (9, 4, 0)], False),
    ],
)
def test_a_bent_is_one_row(read, small, places, is_one):
    pile = small["piles"][0] | {"name": None, "bent": 1}
    small["piles"] = [pile | {"x_m": x, "y_m": y, "batter_deg": batter} for x, y, batter in places]
    if is_one:
        assert len(read(small).bents) == 1
    else:
        assert "A bent is one row" in refusal(read, small)


@pytest.mark.parametrize(
    ("section", "change", "cause"),
    [
        ("piles", {"thickness_mm": 149}, "outside the usual 4 to 60"),
        ("piles", {"corrosion_mm": 0.003}, "outside the usual"),
        ("piles", {"ks_gf_cm3_5": 2000}, "outside the usual"),
        ("piles", {"yield_stress_mpa": 400}, "tensile strength"),
        ("piles", {"x_m": -6000}, "6006 m from the piles"),
        ("loads", {"vertical_kn": 122}, "only 61 kN a pile"),
        ("structure", {"water_level_m": -20}, "no water"),
        ("structure", {"deck_rigidity_y_kn_m2": 3e9}, "outside the usual"),
        ("project", {"built_year": 1905, "assessment_year": 1905}, "outside the usual"),
    ],
)
def test_a_magnitude_that_no_pier_has_is_a_doubt(read, small, section, change, cause):
    assert read(small).doubts == ()
    (small[section][0] if isinstance(small[section], list) else small[section]).update(change)
    (found,) = in_english([doubt.cause for doubt in read(small).doubts if doubt.name == "input"])
    assert cause in found


def test_a_load_in_meganewtons_is_a_doubt_and_a_log_from_before_dredging_is_not(read, small):
    small["loads"][1]["horizontal_kn"] = 0.4
    del small["structure"]["soil"]
    berth = read(small | {"boring": [LOG | {"top_level_m": -3}]})
    assert ["only 0.4 kN" in doubt.cause.en for doubt in berth.doubts] == [True]
    assert "starts at -3 m, above the highest seabed" in in_english(berth.warnings)[0]


def test_hidden_rows_are_named_in_both_languages(read, small, tmp_path):
    write_workbook(tmp_path / "pier.xlsx", read(small).inputs)
    book = openpyxl.load_workbook(tmp_path / "pier.xlsx")
    book["Piles"].row_dimensions[5].hidden = True
    book.save(tmp_path / "pier.xlsx")
    berth = read_berth(tmp_path / "pier.xlsx")
    assert len(berth.piles) == 2 and in_english(berth.warnings)[0].endswith("read like the others: 5:5")


def test_too_many_piles_give_one_message(read, small, tmp_path):
    (tmp_path / "piles.csv").write_text(
        "x_m,diameter_mm,thickness_mm\n" + "0,800,9\n" * 5000, encoding="utf-8"
    )
    assert f"5000 piles, and the limit is {MOST_PILES}" in refusal(read, small | {"piles": "piles.csv"})
    assert "the limit is" in refusal(read, small | {"piles": [{"x_m": 0}] * (MOST_PILES + 1)})


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        (b"x_m,diameter_mm\n1,2,3", "needs quotation marks"),
        (b"x_m;diameter_mm\n1", "the row has 1 cells"),
        (b'x_m,diameter_mm\n"1,2', "not closed"),
        (b"x_m;diameter_mm\n1,5;1.200", "ambiguous"),
        (b"x_m,diameter_mm\n#N/A,1", "in x_m, #N/A"),
        (b"x_m,x (m)\n1,2", "two columns"),
        (b"x_m,diameter_mm\n", "no rows"),
        (b"x_m\n\0\n" + b"1\n" * 20, "NUL"),
        (b"x_m\n\x81", "not in UTF-8"),
    ],
)
def test_the_faults_of_a_text_table_are_in_both_languages(read, small, tmp_path, content, fault):
    (tmp_path / "piles.csv").write_bytes(content)
    assert fault in refusal(read, small | {"piles": "piles.csv"})


def test_other_files_are_named_in_both_languages(tmp_path):
    with zipfile.ZipFile(tmp_path / "pier.ods", "w") as archive:
        archive.writestr("content.xml", "<document/>")
    (tmp_path / "~$pier.xlsx").write_bytes(b"\x04Sato".ljust(165))
    assert "OpenDocument" in refusal(read_berth, tmp_path / "pier.ods")
    assert "lock file" in refusal(read_berth, tmp_path / "~$pier.xlsx")


@pytest.fixture
def example_book(tmp_path):
    """The released example's workbook, and a function that reads it as it has been edited."""
    book = openpyxl.load_workbook(RELEASED / "berth_example.xlsx")

    def read():
        book.save(tmp_path / "pier.xlsx")
        return read_berth(tmp_path / "pier.xlsx")

    return book, read


@pytest.mark.parametrize("unit", ["t", "ｔ", " ton", "tonf", "トン"])
def test_tonnes_shown_under_kilonewtons_are_refused(example_book, unit):
    book, read = example_book
    (cell,) = (cell for row in book["Loads"] for cell in row if cell.value == 900)
    cell.number_format = f'0"{unit}"'
    assert "not the unit of its heading" in refusal(lambda _: read(), None)


def test_another_unit_beside_a_value_is_refused(example_book):
    book, read = example_book
    (cell,) = (cell for row in book["Structure"] for cell in row if cell.value == 5000)
    cell.offset(0, 1).value = "kN"
    assert read().piles[0].bearing == 5e6
    cell.offset(0, 1).value = "tf"
    assert 'has the unit "tf" beside it' in refusal(lambda _: read(), None)


def test_piles_that_a_gap_and_a_note_set_apart_are_a_doubt(example_book):
    book, read = example_book
    book["Piles"].insert_rows(20)
    book["Piles"]["A20"] = "※ 第5列"
    assert read().doubts == ()
    book["Piles"].insert_rows(20)
    (doubt,) = read().doubts
    assert "a note sets them apart" in in_english([doubt.cause])[0]


def test_layers_under_a_struck_name_do_not_join_the_log_above(example_book):
    book, read = example_book
    first, *others = (row for row in book["Boring"] if row[0].value == "No.2")
    for cell in first:
        cell.font = openpyxl.styles.Font(strike=True)
    for row in others:
        row[0].value = None
    with pytest.raises(BerthInputError, match="the name above it is struck through"):
        read()
