"""Find the header of a table, and with it the delimiter or the sheet, and the rows below it."""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.tabular import _merged
from pierlib.tabular._cells import printable
from pierlib.tabular._delimited import BLANKS, DELIMITERS, delimited_lines
from pierlib.tabular._headings import fold, is_units_row, with_units
from pierlib.tabular._numerals import is_number
from pierlib.tabular._source import Line, Source, problem
from pierlib.tabular._workbook import Workbook
from pierlib.validation import warn

MAX_ROWS = 10_000
MAX_COLUMNS = 1_000
_SEARCHED_ROWS = 100


class EmptyTable(InputError):
    """There is nothing to read: no cells at all, or only a title and headings."""


@dataclass(frozen=True)
class Header:
    """One way to read a file: a sheet or a delimiter, and the row that is then the header."""

    place: str
    delimiter: str | None
    line: int
    last_line: int
    headings: list[str]
    matches: int
    merit: tuple[int, ...]
    sheet: str | None = None
    above: Sequence[Line] = ()
    hidden_lines: Collection[int] = ()
    hidden_columns: Collection[range] = ()


def from_text(source: Source, names: dict[str, str]) -> tuple[Header, list[Line]]:
    headers, failures = [], []
    for delimiter in DELIMITERS:
        try:
            header = _find_header(str(source.path), delimiter, _text_lines(source, delimiter), names)
        except InputError as error:
            failures.append(error)
            continue
        # Any sentence splits at its blanks, so blanks need known headings to count as the delimiter.
        if header and (delimiter != BLANKS or header.matches > 1):
            headers.append(header)
    if failures and not any(header.matches for header in headers):
        raise failures[0]
    if not headers:
        raise InputError(_("{place}: the file holds no table"), place=source.path)
    best = max(headers, key=lambda header: header.merit)
    return best, _body(best, _text_lines(source, str(best.delimiter)))


def _text_lines(source: Source, delimiter: str) -> Iterator[Line]:
    for line, cells in delimited_lines(source, delimiter):
        if any(cells := [printable(cell).strip() for cell in cells]):
            yield line, cells


def from_workbook(book: Workbook, names: dict[str, str], sheet: str | None) -> tuple[Header, list[Line]]:
    sheets = [name for name in book.sheets if sheet is None or name == sheet]
    sheets = sheets or [name for name in book.sheets if fold(name) == fold(sheet or "")]
    if sheet is not None and not sheets:
        raise InputError(
            _("{path}: no sheet {sheet!r}; it has {names}"),
            path=book.path,
            sheet=sheet,
            names=", ".join(map(repr, book.sheets)),
        )
    found = {name: _find_header(book.place(name), None, book.lines(name), names) for name in sheets}
    headers = {name: header for name, header in found.items() if header}
    if not headers:
        empty = (
            _("{place}: the workbook is empty") if sheet is None else _("{place}: sheet {sheet!r} is empty")
        )
        raise EmptyTable(empty, place=book.path, sheet=sheet)
    most = max(header.matches for header in headers.values())
    first, *others = (name for name, header in headers.items() if header.matches > most / 2 or not most)
    if others:
        message = _("{place}: sheet {sheet!r} is read, and not {others}")
        warn(message, place=book.path, sheet=first, others=", ".join(map(repr, others)), stacklevel=4)
    if book.strikes_by_rule(first):
        message = _(
            "{place}: conditional formatting may strike cells through, but they are read like the others"
        )
        warn(message, place=book.place(first), stacklevel=4)
    hidden_lines, hidden_columns = book.hidden_lines[first], book.hidden_columns[first]
    header = replace(headers[first], sheet=first, hidden_lines=hidden_lines, hidden_columns=hidden_columns)
    if not (merges := book.merges(first)):
        return header, _body(header, book.lines(first))

    span = _merged.header_lines(header.line, header.last_line, merges)
    tiers = [row for row in islice(book.lines(first), span.stop) if row[0] in span]
    header = replace(header, last_line=span[-1], above=[row for row in header.above if row[0] not in span])
    body = _body(header, book.lines(first))
    width = min(max(len(cells) for _, cells in tiers + body), MAX_COLUMNS + 1)
    headings = _merged.joined_headings(
        [cells[:width] for _, cells in _merged.filled(tiers, merges, width)], names
    )
    headings, body = _merged.without_repeats(headings, _merged.filled(body, merges, width))
    return replace(header, headings=headings), body


def _body(header: Header, lines: Iterator[Line]) -> list[Line]:
    body: list[Line] = []
    for line, cells in (row for row in lines if row[0] > header.last_line):
        if len(body) == MAX_ROWS:
            raise problem(header.place, line, _("the table passes the limit of {most:,} rows"), most=MAX_ROWS)
        refuse_wide(header.place, line, cells)
        body.append((line, cells[:MAX_COLUMNS]))
    return body


def refuse_wide(place: str, line: int, cells: list[str]) -> None:
    if any(cells[MAX_COLUMNS:]):
        raise problem(place, line, _("the table passes the limit of {most:,} columns"), most=MAX_COLUMNS)


def _find_header(
    place: str, delimiter: str | None, lines: Iterator[Line], names: dict[str, str]
) -> Header | None:
    sample = [(line, cells[: MAX_COLUMNS + 1]) for line, cells in islice(lines, _SEARCHED_ROWS)]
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
        candidates.append(
            Header(place, delimiter, line, last_line, headings, matches, merit, None, sample[:index])
        )
    if any(header.matches for header in candidates):
        return max(candidates, key=lambda header: header.merit)
    # With nothing to recognise, only rows narrower than the table can be taken for a title.
    wide = next((header for header in candidates if header.merit[1]), None)
    return wide and replace(wide, merit=(0, usual))
