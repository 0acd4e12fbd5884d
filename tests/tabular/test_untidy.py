"""Sheets as people keep them, through each reader of one table: what Excel shows is read, or refused."""

import warnings
import zipfile
from datetime import datetime

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Font
from openpyxl.utils.datetime import WINDOWS_EPOCH

from pierlib.assessment import read_piles
from pierlib.errors import InputError, ValidityWarning
from pierlib.running.sweep import read_cases
from pierlib.tabular import read_table
from pierlib.tabular._formats import as_shown, format_code
from pierlib.tabular._workbook import Workbook
from pierlib.tabular.yaml_text import parse_yaml

HEAD = [
    "name",
    "x_m",
    "thickness_mm",
    "diameter_mm",
    "steel",
    "free_length_m",
    "embedment_m",
    "ks_kn_m3_5",
    "n_value",
]
A, B, C = ([name, x, 9, 800, "SKK400", 12, 18, 2000, 12] for name, x in (("A", -5), ("B", 0), ("C", 5)))
CLEAN = [(-5, 9), (0, 9), (5, 9)]
STRUCK = Font(strike=True)


def table(path):
    rows = read_table(path, known=dict.fromkeys(HEAD, ()), verbatim=["name"]).rows
    return [row.cells for row in rows]


def piles(path):
    return [pile.model_dump() for pile in read_piles(path)]


def cases(path):
    return [case.parameters for case in read_cases(path, dict(zip(HEAD, A, strict=True)), {})]


@pytest.fixture
def save(tmp_path):
    def save(rows, edit=None):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        if edit:
            edit(book.active)
        book.save(tmp_path / "table.xlsx")
        return tmp_path / "table.xlsx"

    return save


@pytest.fixture(params=[table, piles, cases])
def read(request, save):
    """The x and the wall of each row. A warning that a test does not expect is an error."""

    def read(rows, edit=None):
        path = save(rows, edit) if isinstance(rows, list) else rows
        return [(float(row["x_m"]), float(row["thickness_mm"])) for row in request.param(path)]

    with warnings.catch_warnings():
        warnings.simplefilter("error", ValidityWarning)
        warnings.filterwarnings("ignore", ".*these columns are not read")
        yield read


def styled(cells, **style):
    def edit(sheet):
        for row in sheet[cells]:
            for cell in row:
                for name, value in style.items():
                    setattr(cell, name, value)

    return edit


def with_wall(wall):
    return [HEAD, A, [*B[:2], wall, *B[3:]], C]


@pytest.mark.parametrize(
    "rows",
    [
        [["Berth 3"], ["Drawn by", "Sato"], HEAD, A, B, C],
        [list(range(1, 10)), HEAD, A, B, C],
        [["# old", *A[1:]], HEAD, A, B, C],
        [HEAD, A, ["※ B was driven again"], B, C, [], ["# levels are D.L."], ["注)", "as built"]],
        [HEAD, A, [*B, None, "# see photo 3"], C],
        [HEAD, ["#1", *A[1:]], ["#2", *B[1:]], ["#3", *C[1:]]],
        [[*HEAD, "Remarks"], A, [*B, "Average of 4 readings"], [*C, "#N/A"]],
        [["備考", *HEAD], [None, *A], ["平均", *B], [None, *C]],
        [HEAD, A, ["B", 0, *["〃"] * 7], ["C", 5, *["同上"] * 7]],
        [HEAD, ["A", "▲5.0", *A[2:]], ["B", "±0.00", *B[2:]], C],
    ],
)
def test_titles_notes_remarks_and_a_drawings_marks(read, rows):
    assert read(rows) == CLEAN


def test_a_note_in_text_may_hold_the_delimiter(read, tmp_path):
    lines = [",".join(map(str, row)) for row in (HEAD, A, B, C)]
    (tmp_path / "t.csv").write_text("\n".join([*lines, "# as built, from the drawing"]), encoding="utf-8")
    assert read(tmp_path / "t.csv") == CLEAN


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([HEAD, A, [], HEAD, B, C], "line 4: a second table"),
        ([HEAD[:-1], A[:-1], [], HEAD, B, C], "line 4: a second table"),
        ([A, HEAD, B, C], "line 1: this row looks like data, but stands above the headings on line 2"),
        ([A, B, C, HEAD], "line 1: this row looks like data"),
        ([["Thickness (mm)", 2], HEAD, A], "line 1: this row looks like data"),
        ([[*HEAD, "#REF!"], [*A, 3]], "heading of column 10, #REF! is a spreadsheet's error"),
        ([HEAD, A, ["#REF!"], C], "A3, #REF! is a spreadsheet's error"),
        ([HEAD, ["#N/A", *A[1:]]], "A2, #N/A is"),
        ([HEAD, ["A", "〃", *A[2:]]], "B2, 〃 has no value above it"),
        (with_wall("同左"), "C3, 同左 points to another column"),
        ([HEAD, ["A", "0,5", *A[2:]], ["B", "1.200", *B[2:]]], "'1.200' is ambiguous"),
    ],
)
def test_what_may_be_data_is_never_passed_over(read, rows, message):
    with pytest.raises(InputError, match=message):
        read(rows)


def test_a_stored_number_is_never_ambiguous(read):
    assert read([HEAD, ["A", "0,5", *A[2:]], ["B", 1.234, *B[2:]]]) == [(0.5, 9), (1.234, 9)]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["Sheet", 1, "of", 3], HEAD, A, B, C], "line 1: this row is taken for a title"),
        ([["Design depth (m)", -10], HEAD, A, B, C], "line 1: this row is taken for a title"),
        ([HEAD, A, ["# B", *B[1:]], C], "line 3: a row that has values is read"),
    ],
)
def test_a_row_that_may_be_taken_either_way_is_named(read, rows, message):
    with pytest.warns(ValidityWarning, match=message):
        assert read(rows) == CLEAN


@pytest.mark.parametrize(
    ("rows", "edit", "where"),
    [
        ([[*HEAD, "Remarks"], A, ["X", 9, *A[2:], "removed"], B, C], styled("A3:I3", font=STRUCK), "3:3"),
        ([[*row, row[2]] for row in (HEAD, A, B, C)], styled("J1:J4", font=STRUCK), "J:J"),
        (with_wall(CellRichText(TextBlock(InlineFont(strike=True), "14"), "9")), None, "C3"),
        (
            with_wall(CellRichText("14", TextBlock(InlineFont(b=True), "→9"))),
            styled("C3:C3", font=STRUCK),
            "C3",
        ),
    ],
)
def test_what_is_struck_through_is_left_out(read, rows, edit, where):
    with pytest.warns(ValidityWarning, match=f"struck through is left out: {where}$"):
        assert read(rows, edit) == CLEAN


@pytest.mark.parametrize("cells", ["A3:A3", "C3:C3", "C1:C1"])
def test_one_struck_cell_is_refused(read, cells):
    with pytest.raises(InputError, match="is struck through; type the value"):
        read(with_wall(9), styled(cells, font=STRUCK))


def test_a_ditto_mark_does_not_reach_over_a_struck_row(read):
    with pytest.raises(InputError, match="C4, 〃 has no value"), pytest.warns(ValidityWarning):
        read([HEAD, A, B, ["C", 5, "〃", *C[3:]]], styled("A3:I3", font=STRUCK))


@pytest.mark.parametrize(
    ("cell", "code", "message"),
    [
        ("C3", "0%", "shows 900 %, which is not the unit"),
        ("C3", '0"cm"', "shows 9 cm"),
        ("B4", '"D.L."\\-0.0', "holds 5 but its format shows -5"),
        ("B4", '"▲"General', "holds 5 but its format shows -5"),
        ("B2", "0.0;0.0", "holds -5 but its format shows 5"),
        ("H2", "0.0,", "holds 2000 but its format shows 2.0"),
    ],
)
def test_a_format_that_shows_another_value_is_refused(read, cell, code, message):
    with pytest.raises(InputError, match=f"{cell}, the cell {message}"):
        read(with_wall(9), styled(f"{cell}:{cell}", number_format=code))


@pytest.mark.parametrize(
    "code",
    [
        '0.0;"▲ "0.0',
        '0;"△ "0',
        "0.0;[Red]0.0",
        "#,##0_);\\(#,##0\\)",
        "\\+0.0;\\-0.0;±0.0",
        "0.00E+00",
        "0.0_ ",
        "@",
        "[<0]\\-0;0",
    ],
)
def test_a_format_that_keeps_the_value(read, code):
    assert read(with_wall(9), styled("B2:C4", number_format=code)) == CLEAN


def test_a_percentage_is_a_ratio_or_a_number_of_percent(save):
    path = save(
        [["damping", "fines_percent", "wall_mm"], [0.05, 0.3, 9]], styled("A2:B2", number_format="0%")
    )
    (case,) = read_cases(path, {"damping": 0.0, "fines_percent": 0.0, "wall_mm": 0.0}, {})
    assert case.parameters == {"damping": "0.05", "fines_percent": "30", "wall_mm": "9"}
    assert {type(value) for value in case.parameters.values()} == {str}


@pytest.mark.parametrize("code", [*(format_code(n, []) for n in (27, 31, 55, 58)), '[$-411]ggge"年"'])
def test_japanese_dates(code):
    assert as_shown(46113, code, WINDOWS_EPOCH) == str(datetime(2026, 4, 1))


def test_hidden_cells_are_read_and_named(read):
    def hide(sheet):
        sheet.row_dimensions[2].hidden = sheet.row_dimensions[3].hidden = True
        sheet.column_dimensions.group("C", "D", hidden=True)
        sheet.column_dimensions["Z"].hidden = True
        sheet["B4"].number_format = ";;;"

    with pytest.warns(ValidityWarning, match="hidden cells are read like the others: 2:3, C:C, D:D, B4$"):
        assert read(with_wall(9), hide) == CLEAN


def test_a_rule_that_strikes_through_is_named(read):
    def add_rule(sheet):
        sheet.conditional_formatting.add("A2:I4", FormulaRule(formula=["$B2>0"], font=STRUCK))

    with pytest.warns(ValidityWarning, match="conditional formatting may strike"):
        assert read(with_wall(9), add_rule) == CLEAN


def test_a_sweep_of_one_or_two_columns_loses_no_row_in_silence(save):
    with pytest.raises(InputError, match="line 1: this row looks like data"):
        cases(save([[1], ["x_m"], [2]]))
    with pytest.warns(ValidityWarning, match="line 1: this row is taken for a title"):
        cases(save([["A", "SS41"], ["name", "steel"], ["B", "STK41"]]))


def test_empty_cells_are_not_even_parsed(save):
    def format_far_cells(sheet):
        for line in range(1, 500):
            sheet.cell(line, 16_384).font = STRUCK

    book = Workbook(save([HEAD, A], format_far_cells))
    assert [len(cells) for _, cells in book.lines("Sheet")] == [9, 9]
    assert b'"XFD' not in book._xml("Sheet").partition(b"<sheetData>")[2]


def test_other_files_are_named_for_what_they_are(read, tmp_path):
    with zipfile.ZipFile(tmp_path / "t.ods", "w") as archive:
        archive.writestr("content.xml", "<office:document-content/>")
    with pytest.raises(InputError, match=r"OpenDocument \(\.ods\) file; save it as xlsx"):
        read(tmp_path / "t.ods")
    (tmp_path / "~$t.xlsx").write_bytes(b"\x04Sato".ljust(55) + "\x04Sato".ljust(55).encode("utf-16-le"))
    with pytest.raises(InputError, match="the lock file"):
        read(tmp_path / "~$t.xlsx")


def test_control_characters_never_leave_a_file(save, tmp_path):
    (tmp_path / "t.csv").write_text("name,x_m\nA\x1b[2J\u202e,1\u200b\n", encoding="utf-8")
    for path in (tmp_path / "t.csv", save([["name", "x_m"], ["A_x001B_[2J", 1]])):
        assert table(path) == [{"name": "A<U+001B>[2J", "x_m": "1"}]
    assert parse_yaml('"\\e": "\\x9b"', "text") == {"<U+001B>": "<U+009B>"}


def test_a_comma_does_not_cut_a_value_short_in_yaml():
    with pytest.raises(InputError, match="200 has no name before it"):
        parse_yaml("{vertical_kn: 1,200}", "text")


def test_a_pile_table_as_a_drawing_has_it(save):
    rows = [["A", 0, "t=9", "φ８００", steel, *A[5:]] for steel in ("STK400", "stk 50")]
    found = [(p.thickness_mm, p.diameter_mm, p.steel) for p in read_piles(save([HEAD, *rows]))]
    assert found == [(9, 800, "STK41"), (9, 800, "STK490")]


def test_a_pile_table_questions_a_magnitude_once_and_names_a_stray_line(save):
    with pytest.warns(ValidityWarning, match="C2.: thickness_mm = 70 is outside the usual") as caught:
        read_piles(save([HEAD, *([*row[:2], 70, *row[3:]] for row in (A, B))]))
    assert len(caught) == 1
    with pytest.warns(ValidityWarning, match="not the tensile strength"):
        read_piles(save([[*HEAD, "yield_stress_mpa"], [*A, 400]]))
    for rows in (with_wall(149), [[*HEAD, "corrosion_mm"], [*A, 0.002]]):
        with pytest.raises(InputError, match="check its unit"):
            read_piles(save(rows))
    with pytest.raises(InputError, match="line 3: the row holds only 'Sea side'; begin it with #"):
        read_piles(save([HEAD, A, ["Sea side"], B]))


def test_a_mean_labelled_in_an_unread_column_is_no_pile(save):
    with pytest.warns(ValidityWarning) as caught:
        assert len(read_piles(save([["No.", *HEAD], [1, *A], [2, *C], ["平均", None, *B[1:]]]))) == 2
    assert "'平均' sums up" in str(caught[0].message)
