"""The sheet's tables as results.xlsx."""

import io
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter

from pierlib.berth.sheet.numbers import Printed
from pierlib.pages.words import width

_WIDEST = 60
_BOLD = Font(bold=True)
# They differ in lightness too, for a printer without colour.
_LOOKS = {
    "NG": (Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="8B1A00")),
    "UNPROVEN": (Font(bold=True, italic=True), PatternFill("solid", fgColor="F2C94C")),
    "unchecked": (Font(italic=True, color="566070"), PatternFill()),
}
_HEADING = PatternFill("solid", fgColor="DDE6F0")
_WRAPPED = Alignment(wrap_text=True, vertical="bottom")


@dataclass(frozen=True)
class Judgement:
    """A verdict in a cell: its `kind`, "OK", "NG", "UNPROVEN" or "unchecked", and its printed `text`."""

    kind: str
    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, kw_only=True)
class Table:
    """`formats` are Python's, one for each column. Tables of one `tab` stand one below another."""

    tab: str
    caption: str
    headings: list[str]
    formats: list[str]
    rows: list[list[Any]]


def workbook_bytes(tables: Iterable[Table]) -> bytes:
    tabs: dict[str, list[Table]] = {}
    for table in tables:
        tabs.setdefault(table.tab, []).append(table)
    book = Workbook()
    book.remove(book.worksheets[0])
    for title, own in tabs.items():
        _fill(book.create_sheet(title), own)
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _fill(tab: Any, tables: list[Table]) -> None:
    line, widths = 1, dict[int, int]()
    for table in tables:
        _put(tab, line, 1, table.caption).font = _BOLD
        for place, heading in enumerate(table.headings, 1):
            cell = _put(tab, line + 1, place, heading)
            cell.font, cell.fill, cell.alignment = _BOLD, _HEADING, _WRAPPED
            texts = {str(row[place - 1]) for row in table.rows if isinstance(row[place - 1], str | Judgement)}
            # A last column of text runs on over the empty cells beside it.
            longest = max(map(width, texts), default=0) if place < len(table.headings) else 0
            widths[place] = max(widths.get(place, 10), min(width(heading), 18), min(longest, _WIDEST))
        for offset, row in enumerate(table.rows, 2):
            for place, (value, spec) in enumerate(zip(row, table.formats, strict=True), 1):
                if value is not None:
                    _put(tab, line + offset, place, value, spec)
        line += len(table.rows) + 3
    for place, size in widths.items():
        tab.column_dimensions[get_column_letter(place)].width = size + 2
    if len(tables) == 1:
        tab.freeze_panes = "A3"
    tab.page_setup.paperSize, tab.page_setup.orientation = tab.PAPERSIZE_A4, "landscape"
    tab.page_setup.fitToHeight, tab.sheet_properties.pageSetUpPr.fitToPage = 0, True


def _put(tab: Any, line: int, place: int, value: Any, spec: str = "") -> Any:
    if isinstance(value, str):
        cell = tab.cell(line, place, ILLEGAL_CHARACTERS_RE.sub(" ", value) or None)
        if value:
            cell.data_type = "s"  # Or text that begins with = would be a formula.
        return cell
    if isinstance(value, Judgement):
        cell = tab.cell(line, place, value.text)
        cell.font, cell.fill = _LOOKS.get(value.kind, (_BOLD, PatternFill()))
        return cell
    if isinstance(value, Printed):
        value, spec = value.value, f".{len(value.text.partition('.')[2])}f"
    cell = tab.cell(line, place, value)
    if spec.endswith("f"):
        cell.number_format = format(0, spec)
    return cell
