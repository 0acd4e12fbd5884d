"""Write a pier's workbook: a blank template, or one filled from YAML.

`python -m pierlib.berth.workbook` writes the bundled ones again, and the tables in the docs.
"""

import os
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any
from unicodedata import east_asian_width

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.datavalidation import DataValidation

from pierlib.berth.description import InputTable
from pierlib.berth.examples import EXAMPLE_YAML, example_path, template_path
from pierlib.berth.reading import read_berth
from pierlib.berth.schema import Column, Sheet, sheets
from pierlib.berth.texts import LANGUAGES, Language, Text, listed, say
from pierlib.tabular.yaml_text import read_yaml
from pierlib.validation import one_of

_LONGEST_LIST = 255  # characters; Excel calls a file with a longer one damaged
_HEADER_ROW = 3
_ROWS_WITH_LISTS = 200
_HEADING = PatternFill("solid", fgColor="DDE6F0")
_REQUIRED = PatternFill("solid", fgColor="FFE9B3")
_WRAPPED = Alignment(wrap_text=True, vertical="center")
_CENTRED = Alignment(wrap_text=True, vertical="center", horizontal="center")


def write_workbook(
    path: str | os.PathLike[str],
    inputs: Mapping[str, InputTable] | None = None,
    *,
    language: Language = "en",
    names: Mapping[str, str] | None = None,
) -> None:
    """A blank template, or the `inputs` of a `Berth`. `names` replaces phrases in their text cells."""
    one_of(LANGUAGES, language=language)
    book = Workbook()
    notes: Any = book.active
    notes.title = say("word.notes")[language]
    _write_notes(notes, language)
    for key, sheet in sheets().items():
        table = (inputs or {}).get(key)
        rows = [
            {c.key: _plain(value, language, names or {}) for c, value in zip(table.columns, row, strict=True)}
            for row in table.rows
        ] if table else []  # fmt: skip
        page = book.create_sheet(sheet.title[language])
        for line, text in enumerate(_both(sheet.note, language), 1):
            _put(page, line, 1, text).font = Font(color="555555")
        if sheet.is_form:
            _write_form(page, sheet, rows[0] if rows else {}, language)
        else:
            _write_table(page, list(table.columns if table else sheet.columns.values()), rows, language)
    book.save(path)


def guidance(column: Column) -> Text:
    """Whether a column is required, its choices, and its note."""
    parts = [say("word.required")] if column.required else []
    if column.choices:
        parts.append(say("word.choices", choices=listed(map(column.choice, column.choices))))
    parts.append(column.note)
    return Text(" ".join(part.en for part in parts).strip(), "".join(part.ja for part in parts))


def _write_notes(page: Any, language: Language) -> None:
    for line, text in enumerate(_both(say("word.guide"), language), 1):
        _put(page, line, 1, text)
    notes = _both(say("word.note"), language)
    _head(
        page, [say("word.sheet")[language], *_both(say("word.item"), language), *notes], [16, 32, 32, 70, 70]
    )
    columns = [(sheet, column) for sheet in sheets().values() for column in sheet.columns.values()]
    for line, (sheet, column) in enumerate(columns, _HEADER_ROW + 1):
        cells = [sheet.title[language], *_both(column.heading, language), *_both(guidance(column), language)]
        for place, text in enumerate(cells, 1):
            _put(page, line, place, text).alignment = _WRAPPED


def _write_form(page: Any, sheet: Sheet, values: dict[str, Any], language: Language) -> None:
    headings = [say("word.item")[language], say("word.value")[language], *_both(say("word.note"), language)]
    _head(page, headings, [40, 36, 70, 70])
    for line, column in enumerate(sheet.columns.values(), _HEADER_ROW + 1):
        cells = [column.heading[language], values.get(column.key), *_both(guidance(column), language)]
        for place, value in enumerate(cells, 1):
            _put(page, line, place, value).alignment = _WRAPPED
        page.cell(line, 2).alignment = _CENTRED
        page.row_dimensions[line].height = 16 * (1 + max(map(_width, cells[2:])) // 64)
        page.cell(line, 1).fill = _REQUIRED if column.required else _HEADING
        _offer_choices(page, column, f"B{line}", language)


def _write_table(page: Any, columns: list[Column], rows: list[dict[str, Any]], language: Language) -> None:
    headings = [column.heading[language] for column in columns]
    widths = [
        2 + max(8, _width(heading), *(_width(row[column.key]) for row in rows))
        for heading, column in zip(headings, columns, strict=True)
    ]
    _head(page, headings, widths)
    for place, column in enumerate(columns, 1):
        heading = page.cell(_HEADER_ROW, place)
        if column.required:
            heading.fill = _REQUIRED
        if note := "\n".join(_both(guidance(column), language)).strip():
            heading.comment = Comment(note, "pierlib", width=380, height=160)
        letter = heading.column_letter
        _offer_choices(page, column, f"{letter}{_HEADER_ROW + 1}:{letter}{_ROWS_WITH_LISTS}", language)
        for line, row in enumerate(rows, _HEADER_ROW + 1):
            _put(page, line, place, row[column.key]).alignment = _CENTRED


def _head(page: Any, headings: list[str], widths: list[int]) -> None:
    for place, (heading, width) in enumerate(zip(headings, widths, strict=True), 1):
        cell = _put(page, _HEADER_ROW, place, heading)
        cell.font, cell.fill, cell.alignment = Font(bold=True), _HEADING, _CENTRED
        page.column_dimensions[cell.column_letter].width = width
    page.freeze_panes = f"A{_HEADER_ROW + 1}"


def _offer_choices(page: Any, column: Column, cells: str, language: Language) -> None:
    choices = ",".join(column.choice(key)[language] for key in column.choices)
    if 0 < len(choices) <= _LONGEST_LIST:
        page.add_data_validation(DataValidation(type="list", formula1=f'"{choices}"', sqref=cells))


def _put(page: Any, line: int, place: int, value: Any) -> Any:
    cell = page.cell(line, place, value if value != "" else None)
    if isinstance(value, str) and value:
        cell.data_type = "s"  # Or text that begins with = would be a formula.
    return cell


def _plain(value: Any, language: Language, names: Mapping[str, str]) -> Any:
    if isinstance(value, str) and names:
        phrases = "|".join(map(re.escape, sorted(names, key=len, reverse=True)))
        return re.sub(phrases, lambda found: names[found[0]], value)
    return value[language] if isinstance(value, Text) else value


def _both(text: Text, first: Language) -> list[str]:
    return [text.ja, text.en] if first == "ja" else [text.en, text.ja]


def _width(value: Any) -> int:
    return sum(1 + (east_asian_width(letter) in "WF") for letter in str(value or ""))


def write_bundled(folder: Path) -> None:
    """The templates and the example workbooks, in both languages."""
    inputs = read_berth(EXAMPLE_YAML).inputs
    japanese = read_yaml(Path(__file__).with_name("example_names.yaml"))
    for language in LANGUAGES:
        write_workbook(folder / template_path(language).name, language=language)
        names = japanese if language == "ja" else None
        write_workbook(folder / example_path(language).name, inputs, language=language, names=names)


def reference(page: str, language: Language) -> str:
    """A doc page with the tables of sheets and columns put in afresh after its marker."""
    marker = "<!-- The rest of this page is written from schema.yaml. -->"
    lines = [page.partition(marker)[0] + marker]
    for key, sheet in sheets().items():
        title, other = _both(sheet.title, language)
        item, note = say("word.item"), say("word.note")
        lines += ["", f"### {title} ({other}, `{key}`)", "", sheet.note[language], ""]
        lines += [f"| {' | '.join(_both(item, language))} | YAML | {note[language]} |", "|---|---|---|---|"]
        for column in sheet.columns.values():
            cells = [*_both(column.heading, language), f"`{column.key}`", guidance(column)[language]]
            lines.append(f"| {' | '.join(cells)} |".replace("*", r"\*"))
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    write_bundled(EXAMPLE_YAML.parent)
    for own_language, name in zip(LANGUAGES, ("pier-workbook.md", "pier-workbook.ja.md"), strict=True):
        doc = EXAMPLE_YAML.parents[2] / "docs" / name
        doc.write_text(reference(doc.read_text(encoding="utf-8"), own_language), encoding="utf-8")
