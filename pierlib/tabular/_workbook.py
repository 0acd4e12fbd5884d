"""Read the sheets of an xlsx workbook as lines of text cells.

openpyxl reads the list of sheets and the styles. The cells are read here, because its fast mode pads
each row to the last empty cell, and gives neither hidden rows nor a formula together with its result.
"""

import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any, NamedTuple

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.tabular._cells import Amended, Struck, Unreadable, printable
from pierlib.tabular._source import Line, refuse_large

_XML = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_TRUE = ("1", "true")
_MERGE = re.compile(rb"<(?:\w+:)?mergeCell\s+ref=.([A-Z]{1,3}\d{1,7}:[A-Z]{1,3}\d{1,7})")
_RULE = re.compile(rb"<(?:\w+:)?cfRule [^>]*dxfId=.(\d+)")
_EMPTY = re.compile(rb'<c r="[^>]*(?:/>|></c>)'), re.compile(rb'<row r="[^>]*(?:/>|></row>)')
_UNNUMBERED = re.compile(rb"<(?:c|row)(?:>|/>| (?!r=))")
_ESCAPE = re.compile(r"_x(00[0-9A-F]{2})_")
_RECALCULATES = re.compile(rb"fullCalcOnLoad=.(?:1|true)")
_OTHER_FORMATS = {
    "content.xml": _("{place}: this is an OpenDocument (.ods) file; save it as xlsx"),
    "xl/workbook.bin": _("{place}: this is a binary Excel (.xlsb) file; save it as xlsx"),
}
_UNCALCULATED = _(
    "the formula {formula} was never calculated; open the workbook in a spreadsheet and save it"
)
_LARGE = _("{place}: the workbook, unpacked, is {size:.1f} MB; the limit is {most:g} MB")

_Runs = list[tuple[str, bool | None]]
"""The pieces of a text, and whether each is struck through. None leaves that to the cell's font."""


class Merge(NamedTuple):
    """A merged range: its lines, counted from 1, and its columns, counted from 0."""

    lines: range
    columns: range


class Workbook:
    """An xlsx file, which is read into memory so that no handle stays open.

    `sheets` are the visible ones of `all_sheets`. `lines` notes hidden lines and columns as it goes.
    """

    def __init__(self, path: Path) -> None:
        # Slow to import, and most files are text.
        from openpyxl.reader.excel import ExcelReader
        from openpyxl.styles.stylesheet import apply_stylesheet
        from openpyxl.xml.constants import SHARED_STRINGS

        from pierlib.tabular._formats import format_code

        self.path = path
        with self._reading():
            content = BytesIO(path.read_bytes())
            self._archive = zipfile.ZipFile(content)
        members = {member.filename: member.file_size for member in self._archive.infolist()}
        for member, refusal in _OTHER_FORMATS.items():
            if member in members:
                raise InputError(refusal, place=path)
        refuse_large(path, sum(members.values()), _LARGE)
        with self._reading(), warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which do not alter the values.
            reader: Any = ExcelReader(content, read_only=True, keep_links=False)
            reader.read_manifest()
            reader.read_workbook()
            book = reader.wb
            apply_stylesheet(reader.archive, book)
            found = [pair for pair in reader.parser.find_sheets() if "chartsheet" not in pair[1].Type]
            strings = reader.package.find(SHARED_STRINGS)
            xml = self._archive.read(strings.PartName[1:]) if strings else None
            self._strings = [_runs(item) for item in _elements(xml, "si")] if xml else []
            self._styles = [
                (format_code(style.numFmtId, book._number_formats), _is_struck(book._fonts, style.fontId))
                for style in book._cell_styles
            ]
            self._striking_rules = {
                str(index).encode()
                for index, style in enumerate(book._differential_styles.styles)
                if style.font and style.font.strike
            }
            # A program that cannot calculate stores 0, and asks the spreadsheet to calculate on opening.
            self._zero_is_a_placeholder = _RECALCULATES.search(
                self._archive.read(reader.parser.workbook_part_name)
            )
        self._epoch = book.epoch
        self._members = {printable(sheet.name): link.target for sheet, link in found}
        self.all_sheets = list(self._members)
        self.sheets = [printable(sheet.name) for sheet, _ in found if sheet.state == "visible"]
        self.hidden_lines: dict[str, set[int]] = defaultdict(set)
        self.hidden_columns: dict[str, set[range]] = defaultdict(set)
        self._last = ("", b"")

    def place(self, sheet: str) -> str:
        """How an error names the sheet."""
        return _("{file}, sheet {sheet!r}").format(file=self.path, sheet=sheet)

    def lines(self, sheet: str) -> Iterator[Line]:
        """The rows that hold anything, each as far as its last filled cell."""
        from openpyxl.utils import column_index_from_string

        from pierlib.tabular._formats import as_shown

        number = 0
        with self._reading():
            for element in _elements(self._xml(sheet), "row", "col"):
                hidden = element.get("hidden") in _TRUE or "0" in (element.get("ht"), element.get("width"))
                if element.tag == f"{_XML}col":
                    if hidden:
                        self.hidden_columns[sheet].add(
                            range(int(element.get("min")) - 1, int(element.get("max")))
                        )
                    continue
                number, column, cells = int(float(element.get("r", number + 1))), 0, {}
                for cell in element.findall(f"{_XML}c"):
                    letters = cell.get("r", "").rstrip("0123456789")
                    column = column_index_from_string(letters) if letters else column + 1
                    style = int(cell.get("s") or 0)
                    code, struck = self._styles[style] if style < len(self._styles) else ("General", False)
                    value = self._value(cell, struck)
                    text = value if isinstance(value, str) else as_shown(value, code, self._epoch)
                    if text:
                        cells[column] = _struck(text) if struck and not _is_text(cell) else text
                if cells:
                    row = [""] * max(cells)
                    for column, text in cells.items():
                        row[column - 1] = text
                    if hidden:
                        self.hidden_lines[sheet].add(number)
                    yield number, row

    def merges(self, sheet: str) -> list[Merge]:
        from openpyxl.utils import range_boundaries

        with self._reading():
            ranges = _MERGE.findall(self._xml(sheet))
            corners: list[Any] = [range_boundaries(cells.decode("ascii")) for cells in ranges]
        return [Merge(range(top, low + 1), range(left - 1, right)) for left, top, right, low in corners]

    def strikes_by_rule(self, sheet: str) -> bool:
        """Whether conditional formatting can strike cells through. Only a spreadsheet can tell which."""
        return bool(self._striking_rules and self._striking_rules & set(_RULE.findall(self._xml(sheet))))

    def _value(self, cell: Any, struck: bool) -> str | float:
        kind, saved, formula = cell.get("t", "n"), cell.findtext(f"{_XML}v"), cell.findtext(f"{_XML}f")
        if kind == "inlineStr":
            return _text([run for item in cell.findall(f"{_XML}is") for run in _runs(item)], struck)
        if formula is not None and (
            (not saved and kind != "str") or (saved in ("0", "0.0") and self._zero_is_a_placeholder)
        ):
            text = printable(f"={formula}")
            return Unreadable(text, _UNCALCULATED.format(formula=text[:40]))
        if not saved:
            return ""
        if kind == "n":
            return float(saved) if any(mark in saved for mark in ".eE") else int(saved)
        if kind == "s":
            return _text(self._strings[int(saved)], struck)
        if kind == "b":
            return str(saved in _TRUE)
        return printable(saved.replace("T", " ").rstrip("Z") if kind == "d" else saved).strip()

    def _xml(self, sheet: str) -> bytes:
        """Without its empty cells and rows, of which formatting can leave millions."""
        if self._last[0] != sheet:
            xml = self._archive.read(self._members[sheet])
            if not _UNNUMBERED.search(xml):
                for empty in _EMPTY:
                    xml = empty.sub(b"", xml)
            self._last = (sheet, xml)
        return self._last[1]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # A damaged file raises whatever zipfile, zlib or the XML parser does.
            raise InputError(
                _("{place}: this is a damaged workbook, or a zip archive that is not xlsx ({detail})"),
                place=self.path,
                detail=printable(str(error)),
            ) from None


def _elements(xml: bytes, *names: str) -> Iterator[Any]:
    from openpyxl.xml.functions import iterparse  # type: ignore[attr-defined]

    tags = {_XML + name for name in names}
    for _event, element in iterparse(BytesIO(xml)):
        if element.tag in tags:
            yield element
            element.clear()


def _is_struck(fonts: Any, index: int) -> bool:
    return index < len(fonts) and bool(fonts[index].strike)


def _is_text(cell: Any) -> bool:
    return cell.get("t") in ("s", "inlineStr")


def _runs(item: Any) -> _Runs:
    runs: _Runs = [(item.findtext(f"{_XML}t", ""), None)]
    for run in item.findall(f"{_XML}r"):
        text, font = run.findtext(f"{_XML}t", ""), run.find(f"{_XML}rPr")
        traits = (
            {} if font is None else {trait.tag.removeprefix(_XML): trait.get("val", "1") for trait in font}
        )
        if traits.get("vertAlign") == "superscript" and runs[-1][0][-1:].isdigit():
            text = "^" + text  # Or 10⁶ would come out as 106.
        runs.append((text, None if font is None else traits.get("strike") in _TRUE))
    return runs


def _text(runs: _Runs, font_is_struck: bool) -> str:
    def joined(pieces: Iterator[str]) -> str:
        return printable(_ESCAPE.sub(lambda code: chr(int(code[1], 16)), "".join(pieces))).strip()

    whole = joined(text for text, _ in runs)
    left = joined(text for text, struck in runs if not (font_is_struck if struck is None else struck))
    if left == whole:
        return whole
    left = left.lstrip("→⇒").strip()
    return Amended(left) if left else _struck(whole)


def _struck(text: str) -> Struck:
    return Struck(
        f"~{text}~",
        _(
            "{text!r} is struck through; type the value that holds, or strike through the whole row or column"
        ).format(text=text[:40]),
    )
