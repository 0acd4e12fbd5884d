import zipfile
from pathlib import Path

import pytest
import yaml

from pierlib.assessment import PileRow, read_piles
from pierlib.errors import InputError, ValidityWarning
from pierlib.resources import DATA

EXAMPLES = DATA / "examples"
TABLES = Path(__file__).parent / "tables"
HEADER = "name,x_m,diameter_mm,thickness_mm,corrosion_mm,steel,free_length_m,embedment_m,ks_kn_m3_5,n_value\n"
ROW = "007,0,812.8,12,1.5,SKK400,12,18,2000,12\n"


@pytest.fixture
def read(tmp_path):
    def read(text, encoding="utf-8"):
        path = tmp_path / "杭 一覧.csv"
        path.write_bytes(text.encode(encoding))
        return read_piles(path)

    return read


def test_the_example_workbook_holds_the_piles_of_the_example_yaml():
    inline = yaml.safe_load((EXAMPLES / "my_pier.yaml").read_text(encoding="utf-8"))["piles"]
    table = read_piles(EXAMPLES / "corroded_piles.xlsx")
    assert [pile.model_copy(update={"name": ""}) for pile in table] == [
        PileRow(**pile | {"name": ""}) for pile in inline
    ]


def test_the_japanese_example_is_the_same_pier():
    english, japanese = (
        yaml.safe_load((EXAMPLES / name).read_text(encoding="utf-8"))
        for name in ("my_pier.yaml", "my_pier_ja.yaml")
    )
    for pile in (*english["piles"], *japanese["piles"]):
        del pile["name"]
    assert japanese == english | {"language": "ja"}


def test_the_example_workbook_names_no_person_and_no_path():
    with zipfile.ZipFile(EXAMPLES / "corroded_piles.xlsx") as book:
        text = b"".join(map(book.read, book.namelist())).decode("utf-8")
    assert "<dc:creator>pierlib<" in text
    assert not any(mark in text for mark in ("lastModifiedBy", "absPath", "file:"))


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ((HEADER + ROW).replace(",", ";").replace(".", ","), "utf-16"),
        (
            "第１バース 杭一覧\r\n\r\n"
            "鋼種,杭名,位置（ｍ）,外径(㎜),肉厚 [mm],腐食量(mm),"
            "自由長(m),根入れ長(m),Ks (kN/m3.5),Ｎ値\r\n"
            "ｓｋｋ４００,007,０,８１２．８,12,1.5,12,18,2000,12\r\n",
            "cp932",
        ),
        (
            "Pile\tX\tDiameter\tWall\tCorrosion\tGrade\tFree length\tEmbedment\tKs\tSPT N\n"
            "\tm\tmm\tmm\tmm\t\tm\tm\tkN/m^3.5\t\n" + ROW.replace(",", "\t"),
            "utf-8-sig",
        ),
    ],
)
def test_a_table_as_people_save_it(read, text, encoding):
    assert read(text, encoding) == read(HEADER + ROW)
    assert read(text, encoding)[0].name == "007"


def test_the_units_of_the_ground(read):
    (pile,) = read(HEADER + ROW)
    old = {"ks_kn_m3_5": None, "ks_gf_cm3_5": 2000 / 98.0665, "n_value": None, "kh_kgf_cm3": 1.8}
    clay = {"ks_kn_m3_5": None, "kc_gf_cm2_5": 1000, "n_value": None, "kh_kn_m3": 17651.97}
    old, clay = (PileRow(**pile.model_dump() | changes) for changes in (old, clay))
    assert (pile.ground.k, old.ground.k, clay.ground.k) == pytest.approx((2e6, 2e6, 980665))
    assert (old.ground.kind, clay.ground.kind) == ("S", "C")
    assert [each.subgrade_modulus for each in (pile, old, clay)] == pytest.approx([17651970] * 3)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("diameter_mm", "diameter (cm)", "line 1: no column for diameter_mm; not recognised: 'diameter"),
        ("diameter_mm", "外径", "head a column 'diameter_mm' or '外径"),
        (
            "corrosion_mm",
            "corrosion",
            "line 1: the column 'corrosion' is not recognised; head it corrosion_mm",
        ),
        ("corrosion_mm", "腐食量(cm)", "head it corrosion_mm"),
        ("corrosion_mm", "Y", "head it y_m"),
        ("1.5", "", "line 2: corrosion_mm is empty"),
        ("1.5", "about 2", "line 2: corrosion_mm = 'about 2' is not a number"),
        ("1.5", "12", "line 2: corrosion_mm = 12 must be less than the wall"),
        ("812.8", "0.8128", "line 2: diameter_mm = '0.8128' must be greater than or equal to 100"),
        ("SKK400", "S355", "line 2: steel = 'S355' must be one of"),
        ("2000", "", "line 2: exactly one of ks_gf_cm3_5"),
    ],
)
def test_a_bad_table_names_the_line_and_the_cause(read, old, new, message):
    with pytest.raises(InputError, match=f"杭 一覧.csv, .*{message}"):
        read((HEADER + ROW).replace(old, new))


def test_a_column_that_is_not_read_is_named(read):
    with pytest.warns(ValidityWarning, match="not read: 'batter'"):
        assert read("batter," + HEADER + "0," + ROW) == read(HEADER + ROW)


@pytest.mark.parametrize(
    "heading",
    [
        *["batter", "Rake (deg)", "inclination_deg", "lower wall (mm)", "t2 (mm)", "thickness2_mm"],
        *["splash zone (mm)", "corrosion_tidal_mm", "SubmergedLoss", "傾斜角(度)", "斜角", "下杭板厚(mm)"],
        *["継手標高(m)", "飛沫帯(mm)", "腐食量 干満帯(mm)", "海中部(mm)"],
    ],
)
def test_an_unread_column_that_describes_the_structure_stops_the_reading(read, heading):
    with pytest.raises(InputError, match=r"line 1: .*pier_frame.*ignore_columns"):
        read(f"{heading},{HEADER}0,{ROW}9,{ROW}")
    with pytest.warns(ValidityWarning, match="not read"):
        assert len(read(f"{heading},{HEADER}0.0,{ROW},{ROW}-,{ROW}")) == 3


def test_a_batter_pile_that_only_a_remark_names_stops_the_reading(read):
    with pytest.raises(InputError, match="not read: '杭種'"):
        read(f"杭種,{HEADER}直杭,{ROW}斜杭,{ROW}")


@pytest.mark.parametrize("heading", ["備考", "weight (t)", "腐食調査日", "installed", "No."])
def test_other_unread_columns_are_only_named(read, heading):
    with pytest.warns(ValidityWarning, match="not read"):
        assert len(read(f"{heading},{HEADER}3,{ROW}")) == 1


def test_columns_are_ignored_only_by_name():
    path = TABLES / "piles_zones_and_batter.xlsx"
    columns = ["下杭板厚(mm)", "傾斜角（度）", "飛沫帯(mm)", "干満帯(mm)", "海中部(mm)"]
    with pytest.raises(InputError, match=r"not read: '海中部\(mm\)'\. "):
        read_piles(path, ignore_columns=columns[:-1])
    with pytest.warns(ValidityWarning, match="not read: '下杭板厚"):
        assert read_piles(path, ignore_columns=columns)[0].thickness_mm == 14
    with pytest.raises(InputError, match="is always read"):
        read_piles(path, ignore_columns=[*columns, "板厚(mm)"])


def test_tables_as_spreadsheets_leave_them():
    assert [pile.yield_stress_mpa for pile in read_piles(TABLES / "piles_merged_yield.xlsx")] == [200, 200]
    assert len(read_piles(TABLES / "piles_blank_formula.xlsx")) == 3
    assert len(read_piles(TABLES / "piles_filled_down.xlsx")) == 3
    with pytest.warns(ValidityWarning, match="'平均' sums up"):
        assert len(read_piles(TABLES / "piles_mean_row.csv")) == 2


@pytest.mark.parametrize(
    ("file", "message"),
    [
        ("piles_uncalculated.xlsx", "Sheet1!E2, the formula .* was never calculated"),
        ("piles_kh_other_unit.csv", r"exactly one of .*not recognised: 'kh\(N/cm3\)'"),
        ("piles_as_drawn.xlsx", "no column for thickness_mm.*pier_frame"),
    ],
)
def test_tables_that_are_refused(file, message):
    with pytest.raises(InputError, match=message):
        read_piles(TABLES / file)


@pytest.mark.parametrize("value", [True, "10⁶"])
def test_what_only_looks_like_a_number_is_none(read, value):
    (pile,) = read(HEADER + ROW)
    with pytest.raises(ValueError, match="ks_kn_m3_5"):
        PileRow(**pile.model_dump() | {"ks_kn_m3_5": value})
