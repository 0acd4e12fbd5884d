"""Untidy a known workbook in seeded random ways. Each reader then gives what it gave before, or refuses.

PIERLIB_EXHAUSTIVE=1 tries 50 times as many.
"""

import os
import warnings
from dataclasses import dataclass, replace
from random import Random

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from pierlib.assessment import read_piles
from pierlib.berth import read_berth
from pierlib.errors import InputError, ValidityWarning
from pierlib.running.sweep import read_cases
from pierlib.tabular._headings import fold_name

SEEDS = 2000 if os.environ.get("PIERLIB_EXHAUSTIVE") else 40
PIER = {
    "Project": "Item,Value|Title,Berth 3|Year built,1974|Year of the check,2030",
    "Structure": "Item,Value|Deck rigidity (kN·m²),3000000|Head level (m),2.5|Damping ratio,0.03|"
    "Water level (m),0|Bearing resistance (kN),4000",
    "Piles": "Pile,x (m),y (m),Bent,Diameter (mm),Upper wall (mm),Steel,Seabed level (m),Toe level (m),"
    "Batter (deg),Log|A1,0,0,Row a,812.8,14,STK41,-10,-28,,Bor 1|"
    "B1,5,0,Row a,812.8,14,STK41,-10,-28,15,Bor 1|"
    "A2,0,5,Row b,812.8,12,STK41,-10,-28,,Bor 1|B2,5,5,Row b,700,12,SKK490,-9,-26,,Bor 1",
    "Corrosion": "Zone,Bottom level (m),Loss (mm),Survey year|splash,1.5,2.5,2020|tidal,-1,1.8,2020|"
    "submerged,,1,2020|buried,,0.5,2020",
    "Boring": "Log,Top level (m),Bottom level (m),Soil,N value|Bor 1,-9,-15,sand,15|Bor 1,,-20,clay,8|"
    "Bor 1,,-30,sand,40",
    "Loads": "Load,Kind,Vertical force (kN),Horizontal force (kN),x (m)|Deck,deck,2400,,2.5|"
    "Big crane,crane,1200,,0|Big crane,crane,800,,5|Ship,berthing,,400.5,",
    "Combinations": "Combination,Situation,Loads,Stress factor|Ship,static,Deck + Ship + Big crane,1.12|"
    "Working,static,Deck + Big crane,1.67|Great,level 2,Deck,",
    "Earthquakes": "Level,File,Given at,Peak (gal)|level 2,sylmar-1994-090,seabed,|"
    "level 2,sylmar-1994-360,seabed,350",
    "Criteria": "Item,Value|criterion,nowhere|Peak sway limit (cm),20",
}
PILES = {
    "Piles": "name,x_m,diameter_mm,thickness_mm,steel,free_length_m,embedment_m,ks_kn_m3_5,n_value,kh_kn_m3|"
    "A,-5,812.8,14,STK41,12,18,2000,12,|B,0,812.8,14,STK41,11,18,2000,,15000|C,5,700,9,SKK400,10,18,2500,12,"
}
CASES = {"Cases": "case,weight_kn,level_m,damping|old,1200,-10,0.02|new,1200,0,|heavy,1853.5,-10,0.05"}
NAMES = ("Big crane", "Row a", "Row b", "Bor 1")
WIDE = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}


def pier(path):
    berth = read_berth(path)
    fields = ("piles", "year", "head_level", "water_level", "deck_rigidity", "damping", "criteria")
    return (
        [getattr(berth, name) for name in fields],
        # Rows under a note are read, and questioned. That is the one doubt that untidiness may add.
        [doubt for doubt in berth.doubts if "sets them apart" not in doubt.cause.en],
        [replace(force, load=fold_name(force.load)) for force in berth.forces],
        [replace(c, factors={fold_name(k): v for k, v in c.factors.items()}) for c in berth.combinations],
        [(wave.level, wave.at, wave.record.peak) for wave in berth.waves],
    )


def sweep(path):
    cases = read_cases(path, {"weight_kn": 0.0, "level_m": 0.0, "damping": 0.0}, {})
    return [(case.name, {key: float(text) for key, text in case.parameters.items()}) for case in cases]


@dataclass
class Cell:
    value: object = None
    code: str = "General"
    struck: bool = False
    hidden: bool = False


class Sheet:
    """Each habit is a method. Those of single cells come first, while the rows are still a plain table."""

    def __init__(self, text, random):
        def parsed(word):
            return float(word) if word.lstrip("-").replace(".", "").isdigit() else word or None

        self.rows = [[Cell(parsed(word)) for word in line.split(",")] for line in text.split("|")]
        self.head, *self.body = self.rows
        self.random, self.indent = random, 0

    def some(self, test):
        cells = [cell for row in self.body for cell in row if cell.code == "General" and test(cell.value)]
        return self.random.sample(cells, min(len(cells), 2))

    def numbers(self, test=lambda value: True):
        return self.some(lambda value: isinstance(value, float) and test(value))

    def insert(self, *values, low=0, high=None, **style):
        place = self.random.randint(low, len(self.rows) if high is None else high)
        self.rows.insert(place, [Cell(value, **style) for value in values])

    @property
    def top(self):
        return next(index for index, row in enumerate(self.rows) if row is self.head)

    def ditto(self):
        for above, row in reversed(list(zip(self.body, self.body[1:], strict=False))):
            for upper, cell in zip(above, row, strict=True):
                if cell.value is not None and cell.value == upper.value and self.random.random() < 0.6:
                    cell.value = self.random.choice(["〃", "同上"])

    def respell(self):
        for cell in [*self.some(lambda value: value in NAMES), self.random.choice(self.head)]:
            text = cell.value
            cell.value = self.random.choice([text.upper(), text.translate(WIDE), text.replace(" ", "")])

    def as_drawn(self):
        for cell in self.numbers():
            text = f"{cell.value:.10g}"
            cell.value = self.random.choice([text.translate(WIDE), text.replace("-", "▲"), f" {text}\u200b"])
            cell.value = "±0.00" if text == "0" else cell.value

    def correct(self):
        for cell in self.numbers():
            cell.value = CellRichText(TextBlock(InlineFont(strike=True), "14"), f"{cell.value:.10g}")

    def dress(self):
        for cell in self.numbers():
            cell.code = self.random.choice(["#,##0", '0.0;"▲ "0.0', "0.00E+00", "0.0_ ;[Red]\\-0.0\\ "])
            cell.code = "0%" if cell.value in (0.02, 0.03, 0.05, 1.12, 1.67) else cell.code

    def sign_by_format(self):
        for cell in self.numbers(lambda value: value < 0):
            cell.value, cell.code = -cell.value, self.random.choice(["\\-0.0", '"▲"0.0', '"D.L.-"0.0'])

    def other_unit(self):
        for cell in self.numbers(lambda value: value in (12, 14, 1200, 1.8)):
            cell.value, cell.code = self.random.choice([(cell.value / 10, '0.0"tf"'), (0.3, "0%")])

    def thousands(self):
        for cell in self.numbers(lambda value: value == 1200):
            cell.value = "1,200"

    def break_formula(self):
        self.random.choice([cell for row in self.rows for cell in row]).value = "#REF!"

    def remarks(self):
        words = [None, "Average of 4 readings", "合計", "Total", "〃", "#N/A", 2018]
        for row in self.rows:
            row.append(Cell("Remarks" if row is self.head else self.random.choice(words)))

    def shuffle_columns(self):
        order = self.random.sample(range(len(self.head)), len(self.head))
        for row in self.rows:
            row[:] = [row[index] for index in order]

    def hide(self):
        self.random.choice(self.body)[0].hidden = True

    def sort_heading_in(self):
        self.rows.insert(self.random.randint(1, len(self.body)), self.rows.pop(self.top))

    def second_table(self):
        extra = [Cell("Remarks")] * self.random.randint(0, 1)
        self.rows.insert(self.random.randint(2, len(self.body)), [*self.head, *extra])

    def strike_row(self):
        values = [cell.value for cell in self.random.choice(self.body)]
        values = [value if isinstance(value, float | None) else "old" for value in values]
        self.insert(*values, low=self.top + 1, struck=True)
        # A ditto mark below it could mean either row.
        return any(cell.value in ("〃", "同上") for row in self.body for cell in row)

    def notes(self):
        self.insert(self.random.choice(["# levels are D.L.", "※ 2020年調査", "注) 単位は m", "Note: 3 of 4"]))

    def blank_rows(self):
        self.insert()

    def title(self):
        self.insert(self.random.choice(["第3バース 杭諸元", "Table 2", "2024年度"]), high=self.top)

    def move_right(self):
        self.indent = self.random.randint(1, 3)

    def write(self, page):
        for line, row in enumerate(self.rows, 1):
            for column, cell in enumerate(row, 1 + self.indent):
                written = page.cell(line, column, cell.value)
                written.number_format = cell.code
                if cell.struck:
                    written.font = Font(strike=True)
                if cell.hidden:
                    page.row_dimensions[line].hidden = True


HABITS = list(vars(Sheet))[list(vars(Sheet)).index("ditto") : list(vars(Sheet)).index("write")]
MAY_BE_REFUSED = {
    "sign_by_format",
    "other_unit",
    "thousands",
    "break_formula",
    "sort_heading_in",
    "second_table",
}


def untidied(tables, path, seed=None):
    """Writes the workbook, and returns what was done to it and whether a reader may refuse that."""
    random, book, done, excused = Random(seed), openpyxl.Workbook(), {}, False
    # One at most, or a refusal would hide what the others do.
    risky = {random.choice(list(tables)): random.choice(sorted(MAY_BE_REFUSED))} if seed and seed % 2 else {}
    book.remove(book.active)
    for name, text in tables.items():
        sheet = Sheet(text, random)
        harmless = [
            h for h in HABITS if h not in MAY_BE_REFUSED and seed is not None and random.random() < 0.3
        ]
        done[name] = [habit for habit in HABITS if habit in harmless or habit == risky.get(name)]
        for habit in done[name]:
            excused |= bool(getattr(sheet, habit)()) or habit in MAY_BE_REFUSED
        sheet.write(book.create_sheet(name))
    book.save(path)
    return done, excused


@pytest.mark.slow
@pytest.mark.parametrize(("read", "tables"), [(pier, PIER), (read_piles, PILES), (sweep, CASES)])
def test_the_same_or_refused(read, tables, tmp_path):
    path = tmp_path / "untidy.xlsx"
    untidied(tables, path)
    clean, same = read(path), 0
    for seed in range(SEEDS):
        done, excused = untidied(tables, path, seed)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", ValidityWarning)
                found = read(path)
        except InputError as error:
            assert excused, (seed, done, str(error))
            assert not any("原文" in problem.ja for problem in getattr(error, "problems", ())), error
        else:
            assert found == clean, (seed, done)
            same += 1
    assert SEEDS / 5 < same < SEEDS
