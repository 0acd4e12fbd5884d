"""A table with a header row, from CSV, other delimited text or xlsx."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from itertools import pairwise
from os import PathLike

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.tabular import _rows
from pierlib.tabular._cells import Number, Struck, in_unit, is_ditto, is_own, is_remarks, why_unreadable
from pierlib.tabular._header import EmptyTable, Header, from_text, from_workbook, refuse_wide
from pierlib.tabular._headings import fold
from pierlib.tabular._numerals import Numerals, signed, unambiguous
from pierlib.tabular._source import Line, Source, at_line, open_source, problem
from pierlib.tabular._workbook import Workbook


@dataclass(frozen=True)
class Row:
    """`line` counts from 1 as an editor or Excel does. `cells` has every column; an empty cell is ""."""

    line: int
    cells: dict[str, str]


@dataclass(frozen=True)
class Table:
    """`place` names the file, and the sheet of a workbook, for messages. `titles` stand above the header.

    `struck` holds the rows that are struck through. `set_apart` are the lines that follow a gap and a note.
    """

    columns: tuple[str, ...]
    rows: tuple[Row, ...]
    place: str
    header_line: int
    sheet: str | None = None
    positions: Mapping[str, int] = field(default_factory=dict)
    titles: tuple[Line, ...] = ()
    struck: tuple[Line, ...] = ()
    set_apart: tuple[int, ...] = ()

    def address(self, line: int, column: str) -> str:
        """Where a cell is: `Piles!D7` in a workbook and `line 7` in text or if there is no such column."""
        if self.sheet is None:
            return f"line {line}"
        if column not in self.positions:
            return f"{self.sheet}, line {line}"
        from openpyxl.utils import get_column_letter

        return f"{self.sheet}!{get_column_letter(self.positions[column] + 1)}{line}"


def sheet_names(path: str | PathLike[str]) -> tuple[str, ...]:
    """The visible sheets of a workbook; none for a text file."""
    file = open_table(path)
    return tuple(file.sheets) if isinstance(file, Workbook) else ()


def open_table(path: str | PathLike[str]) -> Source | Workbook:
    source = open_source(path)
    return Workbook(source.path) if source.is_workbook else source


def read_table(
    path: str | PathLike[str],
    *,
    known: Mapping[str, Iterable[str]] | None = None,
    verbatim: Collection[str] = (),
    sheet: str | None = None,
    skip_totals: bool = False,
) -> Table:
    """Read up to 10,000 rows, whatever the encoding, line end, delimiter and decimal mark.

    `known` maps each column's canonical name to its other spellings. They are matched ignoring case,
    width, spacing and punctuation, and the row with most matches is the header, so a title may stand
    above it. Other columns keep their heading. Cells are stripped, and numbers are put in ASCII with a
    decimal point, except in the `verbatim` columns. An ambiguous number such as 1,234 is an error in a
    known column (in any, if none is known) and stays as written elsewhere. So does a formula that was
    never calculated. Merged cells fill their range, and 〃 repeats the cell above. Marked notes are left
    out, and so, with a warning, is what is struck through. A second table, or data above the header, is
    an error.

    `sheet` names the sheet of a workbook, in any case; by default it is the first that fits `known`.
    `skip_totals` leaves out, with a warning, each row that is labelled as a total or a mean.
    """
    file = open_table(path)
    if sheet is not None and not isinstance(file, Workbook):
        raise InputError(
            _("{path}: this is text and not a workbook, so it has no sheet {sheet!r}"),
            path=file.path,
            sheet=sheet,
        )
    table = table_in(file, known=known or {}, verbatim=verbatim, sheet=sheet, skip_totals=skip_totals)
    rows = (Row(row.line, {name: str(cell) for name, cell in row.cells.items()}) for row in table.rows)
    return replace(table, rows=tuple(rows))


def table_in(
    file: Source | Workbook,
    *,
    known: Mapping[str, Iterable[str]],
    verbatim: Collection[str],
    sheet: str | None,
    skip_totals: bool,
    labels: str | None = None,
) -> Table:
    """`read_table` for a file that is open already, with cells of the kinds in `_cells`.

    `labels` is the column that names the items of a form. An item that begins with # is left out.
    """
    spellings = {name: [name, *aliases] for name, aliases in known.items()}
    names = {fold(alias): name for name, aliases in spellings.items() for alias in aliases}
    names |= {fold(name): name for name in known}
    header, body = from_workbook(file, names, sheet) if isinstance(file, Workbook) else from_text(file, names)
    filled = [line for line, _ in body]
    body = _rows.without_notes(header, body)
    if header.matches or not known:
        _rows.refuse_other_data(header, body, names, is_form=labels in known)
    set_apart = () if labels in known else tuple(_rows.second_blocks(header, filled, body))
    columns = _columns(header, body, names)
    positions = {name: index for index, name in columns.items()}
    strict = set(known or columns.values())
    read = {index: name for index, name in columns.items() if name in strict and not is_remarks(name)}
    before = dict(pairwise(line for line, _ in reversed(body)))
    if labels in positions:
        body = [row for row in body if not is_own(_rows.cell_at(row[1], positions[labels]))]
    whole, body = dict(body), _rows.without_struck(header, body, read)
    struck = tuple((line, whole[line]) for line in sorted(whole.keys() - dict(body).keys()))
    if skip_totals:
        body = _rows.without_totals(header, body, read)
    if not body:
        # Several cells that are no known headings are a row of data that has lost its headings.
        kind = EmptyTable if header.matches or sum(map(bool, header.headings)) < 2 else InputError
        raise kind(at_line(header.place, header.line, _("there are no rows below the header")))
    _rows.tell_of_doubts(header, body, read)
    table = Table(
        tuple(positions), (), header.place, header.line, header.sheet, positions, tuple(header.above)
    )
    needed = max((index + 1 for index, name in columns.items() if name in strict), default=0)
    numerals = Numerals(header.place)
    rows: dict[int | None, Row] = {}

    def cleaned(index: int, text: str, line: int) -> str:
        column = columns[index]
        cause: str | None = None
        if index in read and is_ditto(text):
            above = rows.get(before.get(line))
            if above and above.cells[column]:
                return above.cells[column]
            cause = _("{text} has no value above it to repeat; type the value").format(text=text)
        elif index in read:
            text, cause = in_unit(text, spellings.get(column, [column]))
        if cause and header.sheet:
            message = _("{place}, line {line}: in {address}, {cause}")
            raise InputError(
                message, place=header.place, line=line, address=table.address(line, column), cause=cause
            )
        if cause:
            raise problem(header.place, line, _("in {column}, {cause}"), column=column, cause=cause)
        if column in verbatim or isinstance(text, Number):
            return text
        if column not in strict:
            return unambiguous(text)
        plain = numerals.read(signed(text), line)
        return Number(plain) if plain else text

    for line, cells in body:
        _check_width(header, line, cells, needed)
        rows[line] = Row(
            line, {name: cleaned(i, _rows.cell_at(cells, i), line) for i, name in columns.items()}
        )
    numerals.settle()
    return replace(table, rows=tuple(rows.values()), struck=struck, set_apart=set_apart)


def _columns(header: Header, body: list[Line], names: dict[str, str]) -> dict[int, str]:
    """The name of each column that has a heading or a value, by position."""
    refuse_wide(header.place, header.line, header.headings)
    live = {i for _, cells in body for i, cell in enumerate(cells) if cell and not isinstance(cell, Struck)}
    headings = {index: heading for index, heading in enumerate(header.headings) if heading}
    columns: dict[int, str] = {}
    for index in sorted(live.union(headings)):
        heading = headings.get(index, f"column {index + 1}")
        if isinstance(heading, Struck) and index not in live:
            continue
        harmless = isinstance(heading, Struck) and fold(heading.strip("~")) not in names
        if index in live and not harmless and (cause := why_unreadable(heading)):
            message = _("{place}, line {line}: in the heading of column {column}, {cause}")
            raise InputError(message, place=header.place, line=header.line, column=index + 1, cause=cause)
        name = names.get(fold(heading), str(heading))
        if name in columns.values():
            if fold(heading) in names:
                raise problem(
                    header.place, header.line, _("two columns give {name}; keep only one"), name=name
                )
            name = f"{name} (column {index + 1})"
        columns[index] = name
    return columns


def _check_width(header: Header, line: int, cells: list[str], needed: int) -> None:
    """In text, a cell too many or too few shifts its neighbours into the wrong columns."""
    width = len(header.headings)
    if header.delimiter is None or (needed <= len(cells) and not any(cells[width:])):
        return
    cause = _("the row has {count} cells and the header on line {line} has {width}")
    if len(cells) > width and header.delimiter == ",":
        cause = _(
            "the row has {count} cells and the header on line {line} has {width}; "
            "a cell with a comma in it needs quotation marks"
        )
    raise problem(header.place, line, cause, count=len(cells), line=header.line, width=width)
