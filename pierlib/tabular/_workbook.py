"""Read the sheets of an xlsx workbook as lines of text cells."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from io import BytesIO
from pathlib import Path
from typing import Any

from pierlib.errors import InputError
from pierlib.tabular._source import Line, refuse_large


class Workbook:
    """The visible sheets of an xlsx file, which is read into memory so that no handle stays open."""

    def __init__(self, path: Path) -> None:
        self._path = path
        with self._reading():
            self._content = path.read_bytes()
            with zipfile.ZipFile(BytesIO(self._content)) as archive:
                unpacked = sum(member.file_size for member in archive.infolist())
        refuse_large(path, unpacked, "the workbook, unpacked,")
        self._written = self._load(data_only=False)
        self.sheets: list[str] = [
            sheet.title for sheet in self._written.worksheets if sheet.sheet_state == "visible"
        ]

    def place(self, sheet: str) -> str:
        """How an error names the sheet."""
        return f"{self._path}, sheet {sheet!r}"

    def lines(self, sheet: str) -> Iterator[Line]:
        """The rows that hold anything. A formula gives its saved result, or else its own text."""
        results = None
        for number, row in self._rows(self._written, sheet):
            if any(map(_is_formula, row)):
                results = results or self._rows(self._calculated, sheet)
                saved = next(values for line, values in results if line == number)
                row = tuple(own if result is None else result for own, result in zip(row, saved, strict=True))
            cells = ["" if value is None else str(value).strip() for value in row]
            if any(cells):
                yield number, cells

    @cached_property
    def _calculated(self) -> Any:
        return self._load(data_only=True)

    def _load(self, *, data_only: bool) -> Any:
        import openpyxl  # Slow to import, and most files are text.

        with self._reading(), warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which do not alter the values.
            return openpyxl.load_workbook(
                BytesIO(self._content), read_only=True, data_only=data_only, keep_links=False
            )

    def _rows(self, book: Any, sheet: str) -> Iterator[tuple[int, tuple[object, ...]]]:
        with self._reading():
            # Some programs store a wrong size, which would cut the table short.
            book[sheet].reset_dimensions()
            yield from enumerate(book[sheet].iter_rows(values_only=True), 1)

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # A damaged file raises whatever zipfile, zlib or the XML parser does.
            raise InputError(
                f"{self._path}: this is a damaged workbook, or a zip archive that is not xlsx ({error})"
            ) from None


def _is_formula(value: object) -> bool:
    return value.startswith("=") if isinstance(value, str) else type(value).__name__.endswith("Formula")
