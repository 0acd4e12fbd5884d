"""A table with a header row, from CSV, other delimited text or xlsx."""

import warnings
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import islice
from os import PathLike

from pierlib.errors import InputError, ValidityWarning
from pierlib.tabular._delimited import BLANKS, DELIMITERS, delimited_lines
from pierlib.tabular._headings import fold, is_units_row, with_units
from pierlib.tabular._numerals import Numerals, is_number, unambiguous
from pierlib.tabular._source import Line, Source, open_source, problem
from pierlib.tabular._workbook import Workbook

_MAX_ROWS = 10_000
_MAX_COLUMNS = 1_000
_SEARCHED_ROWS = 100


@dataclass(frozen=True)
class Row:
    """`line` counts from 1 as an editor or Excel does. `cells` has every column; an empty cell is ""."""

    line: int
    cells: dict[str, str]


@dataclass(frozen=True)
class Table:
    """`place` names the file, and the sheet of a workbook, for use in messages."""

    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    place: str
    header_line: int


@dataclass(frozen=True)
class _Header:
    """One way to read a file: a sheet or a delimiter, and the row that is then the header."""

    place: str
    delimiter: str | None
    line: int
    last_line: int
    headings: list[str]
    matches: int
    merit: tuple[int, ...]


def read_table(
    path: str | PathLike[str],
    *,
    known: Mapping[str, Iterable[str]] | None = None,
    verbatim: Collection[str] = (),
) -> Table:
    """Read up to 10,000 rows, whatever the encoding, line end, delimiter and decimal mark.

    `known` maps each column's canonical name to its other spellings. They are matched ignoring case,
    width, spacing and punctuation, and the row with most matches is the header, so a title may stand
    above it. Other columns keep their heading. Cells are stripped, and numbers are put in ASCII with a
    decimal point, except in the `verbatim` columns. An ambiguous number such as 1,234 is an error in a
    known column (in any, if none is known) and stays as written elsewhere.
    """
    names = {fold(alias): name for name, aliases in (known or {}).items() for alias in aliases}
    names |= {fold(name): name for name in known or {}}
    source = open_source(path)
    header, lines = _from_workbook(source, names) if source.is_workbook else _from_text(source, names)
    body = list(islice((line for line in lines if line[0] > header.last_line), _MAX_ROWS + 1))
    if not body:
        raise problem(header.place, header.line, "there are no rows below the header")
    if len(body) > _MAX_ROWS:
        raise problem(header.place, body[-1][0], f"the table passes the limit of {_MAX_ROWS:,} rows")
    columns = _columns(header, body, names)
    strict = set(known or columns.values())
    needed = max((index + 1 for index, name in columns.items() if name in strict), default=0)
    numerals = Numerals(header.place)

    def cleaned(column: str, text: str, line: int) -> str:
        if column in verbatim:
            return text
        return (numerals.read(text, line) or text) if column in strict else unambiguous(text)

    rows = []
    for line, cells in body:
        _check_width(header, line, cells, needed)
        padded = dict(enumerate(cells))
        rows.append(Row(line, {name: cleaned(name, padded.get(i, ""), line) for i, name in columns.items()}))
    numerals.settle()
    return Table(tuple(columns.values()), tuple(rows), header.place, header.line)


def _from_text(source: Source, names: dict[str, str]) -> tuple[_Header, Iterator[Line]]:
    headers, failures = [], []
    for delimiter in DELIMITERS:
        try:
            header = _find_header(str(source.path), delimiter, delimited_lines(source, delimiter), names)
        except InputError as error:
            failures.append(error)
            continue
        # Any sentence splits at its blanks, so blanks need known headings to count as the delimiter.
        if header and (delimiter != BLANKS or header.matches > 1):
            headers.append(header)
    if failures and not any(header.matches for header in headers):
        raise failures[0]
    if not headers:
        raise InputError(f"{source.path}: the file holds no table")
    best = max(headers, key=lambda header: header.merit)
    return best, delimited_lines(source, str(best.delimiter))


def _from_workbook(source: Source, names: dict[str, str]) -> tuple[_Header, Iterator[Line]]:
    book = Workbook(source.path)
    found = {sheet: _find_header(book.place(sheet), None, book.lines(sheet), names) for sheet in book.sheets}
    headers = {sheet: header for sheet, header in found.items() if header}
    if not headers:
        raise InputError(f"{source.path}: the workbook is empty")
    most = max(header.matches for header in headers.values())
    first, *others = (sheet for sheet, header in headers.items() if header.matches > most / 2 or not most)
    if others:
        message = f"{source.path}: sheet {first!r} is read, and not {', '.join(map(repr, others))}"
        warnings.warn(message, ValidityWarning, stacklevel=3)
    return headers[first], book.lines(first)


def _find_header(
    place: str, delimiter: str | None, lines: Iterator[Line], names: dict[str, str]
) -> _Header | None:
    sample = [(line, cells[: _MAX_COLUMNS + 1]) for line, cells in islice(lines, _SEARCHED_ROWS)]
    widths = Counter(sum(map(bool, cells)) for _, cells in sample)
    usual = max(widths, key=lambda width: (widths[width], width), default=0)
    candidates = []
    for index, (line, headings) in enumerate(sample):
        last_line, below = line, sample[index + 1 : index + 2]
        if below and is_units_row(below[0][1]):
            last_line, headings = below[0][0], with_units(headings, below[0][1])
        matches = len({names[key] for key in map(fold, headings) if key in names})
        width = sum(map(bool, headings))
        merit = (matches, width >= usual, not any(map(is_number, headings)), min(width, usual))
        candidates.append(_Header(place, delimiter, line, last_line, headings, matches, merit))
    if any(header.matches for header in candidates):
        return max(candidates, key=lambda header: header.merit)
    # With nothing to recognise, only rows narrower than the table can be taken for a title.
    wide = next((header for header in candidates if header.merit[1]), None)
    return wide and _Header(place, delimiter, wide.line, wide.last_line, wide.headings, 0, (0, usual))


def _columns(header: _Header, body: list[Line], names: dict[str, str]) -> dict[int, str]:
    """The name of each column that has a heading or a value, by position."""
    headings = {index: heading for index, heading in enumerate(header.headings) if heading}
    used = set(headings).union(index for _, cells in body for index, cell in enumerate(cells) if cell)
    if max(used) >= _MAX_COLUMNS:
        raise problem(header.place, header.line, f"the table passes the limit of {_MAX_COLUMNS:,} columns")
    columns: dict[int, str] = {}
    for index in sorted(used):
        heading = headings.get(index, f"column {index + 1}")
        name = names.get(fold(heading), heading)
        if name in columns.values():
            if fold(heading) in names:
                raise problem(header.place, header.line, f"two columns give {name}; keep only one")
            name = f"{name} (column {index + 1})"
        columns[index] = name
    return columns


def _check_width(header: _Header, line: int, cells: list[str], needed: int) -> None:
    """In text, a cell too many or too few shifts its neighbours into the wrong columns."""
    width = len(header.headings)
    if header.delimiter is None or (needed <= len(cells) and not any(cells[width:])):
        return
    cause = f"the row has {len(cells)} cells and the header on line {header.line} has {width}"
    if len(cells) > width and header.delimiter == ",":
        cause += "; a cell with a comma in it needs quotation marks"
    raise problem(header.place, line, cause)
