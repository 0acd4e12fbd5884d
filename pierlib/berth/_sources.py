"""From a workbook or a YAML file to rows of cells. Whatever is not recognised is refused."""

import re
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import Any

from pierlib.berth._entries import Entry, Reading
from pierlib.berth.schema import Sheet, sheets
from pierlib.berth.texts import Text, say, translated
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.tabular._cells import Struck, WithUnit, in_unit, is_note, is_own, is_unit
from pierlib.tabular._header import EmptyTable
from pierlib.tabular._headings import fold, narrow
from pierlib.tabular._numerals import is_number
from pierlib.tabular._rows import cell_at
from pierlib.tabular._workbook import Workbook
from pierlib.tabular.table import Table, open_table, table_in
from pierlib.tabular.yaml_text import read_yaml

MOST_PILES = 1000

# A row that was only kept for reference can make these look safer.
_ADDING_UP = ("piles", "loads")
_ASIDE = re.compile(r"#|notes?\b|memo\b|read ?me\b|メモ|記入要領", re.IGNORECASE)
_WITH_VALUE = re.compile(r"(.+?)[\s:=]+[-−+▲]?\d\S*(?: \S+)?")
_FORM = {
    "item": ["項目"],
    "value": ["値", "入力値"],
    "key": ["キー"],
    "note": ["notes"],
    "説明": [],
    "remarks": ["備考"],
}

_Address = Callable[[int, str], Text | str]


def read_sheets(reading: Reading, path: Path) -> None:
    if isinstance(file := open_table(path), Workbook):
        _read_workbook(reading, file)
    else:
        _read_yaml(reading, path)
    structure = reading.form("structure")
    if "pile_table" in structure:
        if reading.has("piles"):
            structure.fault("pile_table", "both", other=sheets()["piles"].title)
        else:
            _read_table(reading, sheets()["piles"], reading.file(structure.get("pile_table")))
    for key, sheet in sheets().items():
        if sheet.required and not reading.has(key):
            reading.fault(path.name, "no_sheet", sheet=sheet.title, name=key)
    reading.settle_marks()


def _sheet_called(name: str) -> Sheet | None:
    return next((sheet for sheet in sheets().values() if sheet.is_called(name)), None)


def _read_workbook(reading: Reading, book: Workbook) -> None:
    seen, visible = set(), book.sheets
    for name in book.all_sheets:
        sheet = _sheet_called(name)
        if sheet is None:
            if name in visible and not _ASIDE.match(narrow(name)) and any(book.lines(name)):
                titles = (title for known in sheets().values() for title in (known.title.en, known.title.ja))
                reading.unknown(book.path.name, "unknown_sheet", name, titles)
        elif name not in visible or sheet.key in seen:
            reading.fault(name, "second_sheet" if name in visible else "hidden_sheet", sheet=sheet.title)
            reading.unreadable.add(sheet.key)
        else:
            seen.add(sheet.key)
            _read_table(reading, sheet, book, name)


def _read_table(reading: Reading, sheet: Sheet, file: Path | Workbook, name: str | None = None) -> None:
    """A sheet of the pier's workbook, or a file that holds only the piles."""
    known = _FORM if sheet.is_form else sheet.spellings()
    # In a text file the whole table settles the decimal mark. In a workbook the whole pier does.
    verbatim = [key for key in known if name or not sheet.columns[key].limits]
    try:
        opened = open_table(file) if isinstance(file, Path) else file
        table = table_in(
            opened,
            known=known,
            verbatim=verbatim,
            sheet=name,
            skip_totals=sheet.key == "piles",
            labels="item",
        )
    except InputError as error:
        if name is None or not isinstance(error, EmptyTable):
            reading.problems.append(translated(error))
            reading.unreadable.add(sheet.key)
        return
    address = partial(_address, table, "" if name else f"{opened.path.name}, ")
    headings = _FORM if sheet.is_form else _headings(sheet)
    for column in table.columns:
        used = any(row.cells[column] for row in table.rows)
        if used and column not in known and not is_own(column):
            reading.unknown(address(table.header_line, column), "unknown_column", column, headings)
    if sheet.is_form:
        required = {key: say(f"word.{key}") for key in ("item", "value")}
    else:
        required = {key: column.heading for key, column in sheet.columns.items() if column.required}
    if missing := [heading for key, heading in required.items() if key not in table.columns]:
        for heading in missing:
            reading.fault(address(table.header_line, ""), "no_column", column=heading)
        reading.unreadable.add(sheet.key)
    elif sheet.is_form:
        _add_form(reading, sheet, table, address)
    else:
        _add_rows(reading, sheet, table, address)


def _add_form(reading: Reading, sheet: Sheet, table: Table, address: _Address) -> None:
    # A title block may repeat who wrote the sheet, and when.
    columns = [c for c in sheet.columns.values() if sheet.key != "project" or c.kind != "text"]
    labels = {fold(label): c for c in columns for label in (*c.spellings(), c.label.en, c.label.ja)}
    for line, cells in table.titles:
        filled = [cell for cell in cells if cell]
        if not is_note(filled[0]) and labels.keys() & set(map(fold, filled[:-1])):
            reading.fault(address(line, ""), "above_headings")
    items = []
    for row in table.rows:
        item, value = row.cells["item"], row.cells["value"]
        joined = _WITH_VALUE.fullmatch(narrow(item[:200]))
        notes = [row.cells.get(key, "") for key in ("key", "note", "説明", "remarks")]
        beside = any(map(is_number, notes[:3]))
        column = labels.get(fold(item)) if beside else labels.get(fold(joined[1])) if joined else None
        if not value and column and column.limits:
            reading.fault(address(row.line, "value"), "value_elsewhere")
        unit, own = next(filter(is_unit, notes), None), labels.get(fold(item))
        if value and unit and own and in_unit(WithUnit(value, value, unit), own.spellings())[1]:
            reading.fault(address(row.line, "value"), "unit_beside", unit=unit)
        items.append((item, value, address(row.line, "item"), address(row.line, "value")))
    _add_row(reading, sheet, items, str(table.sheet))


def _add_rows(reading: Reading, sheet: Sheet, table: Table, address: _Address) -> None:
    if _too_many(reading, sheet, len(table.rows), address(table.header_line, "")):
        return
    # Not yes and no: a title block often holds "No.".
    choices = {
        table.positions.get(key): c for key, c in sheet.columns.items() if c.choices and key != "improved"
    }
    for line, cells in table.titles:
        filled = {index: cell for index, cell in enumerate(cells) if cell and not isinstance(cell, Struck)}
        if len(filled) > 1 and not is_note(filled[min(filled)]):
            words = [(index, cell) for index, cell in filled.items() if not is_number(cell)]
            if any(
                c.key_of(word) and (at == i or len(filled) > 2)
                for at, c in choices.items()
                for i, word in words
            ):
                reading.fault(address(line, ""), "above_headings")
    for row in table.rows:
        given = [
            (sheet.columns[key], text) for key, text in row.cells.items() if text and key in sheet.columns
        ]
        texts = list(dict.fromkeys(text for column, text in given if column.key != "remarks"))
        has_value = any(column.key_of(text) or (column.limits and is_number(text)) for column, text in given)
        if not texts or (is_note(texts[0]) and not has_value):
            continue
        if len(texts) == 1 and not has_value:
            reading.fault(address(row.line, given[0][0].key), "stray", text=texts[0][:60])
        else:
            entry = Entry(reading, sheet, row.cells, partial(address, row.line))
            reading.tables.setdefault(sheet.key, []).append(entry)
            if row.line in table.set_apart and sheet.key in _ADDING_UP:
                entry.question(given[0][0].key, "set_apart")
            if sheet.key == "boring" and "log" not in entry and _follows_struck_name(table, row.line):
                entry.fault("log", "struck_log")


def _follows_struck_name(table: Table, line: int) -> bool:
    """Whether the name that this row of a log would take from above is struck through."""
    last = max((row.line for row in table.rows if row.line < line), default=None)
    place = table.positions.get("log")
    return place is not None and any(
        last and last < at < line and cell_at(cells, place) for at, cells in table.struck
    )


def _too_many(reading: Reading, sheet: Sheet, count: int, place: Text | str) -> bool:
    if too_many := sheet.key == "piles" and count > MOST_PILES:
        reading.fault(place, "many_piles", count=count, most=MOST_PILES)
        reading.unreadable.add(sheet.key)
    return too_many


def _address(table: Table, file: str, line: int, column: str) -> Text | str:
    if table.sheet is not None and column in table.positions:
        return file + table.address(line, column)
    return say("word.line", place=(file + (table.sheet or "")).removesuffix(", "), line=line)


def _read_yaml(reading: Reading, path: Path) -> None:
    content = read_yaml(path)
    if not isinstance(content, dict):
        raise InputError(_("{place}: this is neither a workbook nor YAML with a pier's sections"), place=path)
    for name, body in content.items():
        sheet = _sheet_called(name)
        if sheet is None:
            reading.unknown(path.name, "unknown_section", name, sheets())
        elif reading.has(sheet.key):
            reading.fault(name, "second_sheet", sheet=sheet.title)
        elif sheet.key == "piles" and isinstance(body, str):
            _read_table(reading, sheet, reading.file(body))
        elif body is not None:
            _read_section(reading, sheet, name, body)


def _read_section(reading: Reading, sheet: Sheet, name: str, body: Any) -> None:
    rows = [body] if sheet.is_form else body
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        reading.fault(name, "not_a_mapping" if sheet.is_form else "not_a_list")
        reading.unreadable.add(sheet.key)
        return
    if _too_many(reading, sheet, len(rows), name):
        return
    for number, row in enumerate(rows, 1):
        place = name if sheet.is_form else say("word.entry", place=name, number=number)
        items = []
        for key, value in row.items():
            cell = say("word.key", place=place, key=key)
            if isinstance(value, list | dict):
                reading.fault(cell, "not_one_value")
            else:
                items.append((key, "" if value is None else str(value).strip(), cell, cell))
        _add_row(reading, sheet, items, place)


def _add_row(
    reading: Reading,
    sheet: Sheet,
    items: Iterable[tuple[str, str, Text | str, Text | str]],
    whole: Text | str,
) -> None:
    """`items` holds each name, its value, and the place of each. `whole` is the place of an absent item."""
    keys = {fold(spelling): key for key, spellings in sheet.spellings().items() for spelling in spellings}
    cells: dict[str, str] = {}
    places: dict[str, Text | str] = {}
    for name, value, name_place, value_place in items:
        key = keys.get(fold(name))
        if key is None:
            if value and not is_own(name):
                reading.unknown(name_place, "unknown_item", name, [*_headings(sheet), *sheet.columns])
        elif cells.get(key) and value:
            reading.fault(name_place, "repeated", name=name)
        elif not cells.get(key):
            cells[key], places[key] = value, value_place
    if any(cells.values()) or (sheet.required and sheet.is_form):
        entry = Entry(reading, sheet, cells, lambda key: places.get(key, whole))
        reading.tables.setdefault(sheet.key, []).append(entry)


def _headings(sheet: Sheet) -> list[str]:
    return [text for column in sheet.columns.values() for text in (column.heading.en, column.heading.ja)]
