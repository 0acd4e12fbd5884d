"""Which rows count. Each is read, is plainly a title or a note, is named in a warning, or is refused."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Mapping
from functools import partial
from itertools import pairwise

from pierlib.messages import _
from pierlib.tabular._cells import Amended, Concealed, Struck, is_note, is_remarks, is_total
from pierlib.tabular._header import Header
from pierlib.tabular._headings import fold, is_units_row
from pierlib.tabular._numerals import is_number, signed
from pierlib.tabular._source import Line, problem
from pierlib.validation import warn

_NAMING = ("name", "case", "bent", "log", "remarks")
_SECOND_TABLE = _("a second table begins here; put all rows under one row of headings")
_ABOVE = _(
    "this row looks like data, but stands above the headings on line {line}; "
    "move it below them, or begin it with # if it is a note"
)
_warn = partial(warn, stacklevel=4)


def cell_at(cells: list[str], index: int) -> str:
    return cells[index] if index < len(cells) else ""


def without_notes(header: Header, body: list[Line]) -> list[Line]:
    """Leave out marked notes: a row of their own, or a cell beside the table."""
    kept = []
    for line, cells in body:
        # A merged note has filled its range.
        first, *others = dict.fromkeys(filter(None, cells))
        split_up = header.delimiter is not None and len(cells) != len(header.headings)
        alone = not others or split_up or (len(others) == 1 and is_note(first, bare=True))
        if is_note(first) and alone and not any(map(_is_numeric, others)):
            continue
        left = [
            "" if cell and not cell_at(header.headings, i) and is_note(cell) else cell
            for i, cell in enumerate(cells)
        ]
        if any(left):
            kept.append((line, left))
    return kept


def second_blocks(header: Header, lines: list[int], body: list[Line]) -> list[int]:
    """Where the table goes on after an empty row and a note. `lines` are all that are filled."""
    data, found = [line for line, _ in body], []
    for last, line in pairwise(data):
        notes = bisect_left(lines, line) - bisect_right(lines, last)
        if 0 < notes < line - last - 1:
            message = _(
                "{place}, line {line}: the rows from here are read too, although a note sets them apart"
            )
            _warn(message, place=header.place, line=line)
            found.append(line)
    return found


def refuse_other_data(header: Header, body: list[Line], names: Mapping[str, str], *, is_form: bool) -> None:
    """Refuse a second table, and data above the headings. Any title block looks like the rows of a form."""

    def is_heading(cells: list[str]) -> bool:
        filled = [cell for cell in cells if cell]
        matches = {names[key] for key in map(fold, filled) if key in names}
        return len(matches) > max(1, len(set(filled)) / 2) and not any(map(_is_numeric, filled))

    for line, cells in body:
        if not any(map(is_number, cells)) and is_heading(cells):
            raise problem(header.place, line, _SECOND_TABLE)
    known = {index: names[fold(cell)] for index, cell in enumerate(header.headings) if fold(cell) in names}
    always = [i for i in known if all(cell_at(cells, i) for _, cells in body[:20])]
    # For each such column, whether its cells are numbers. A name may be either.
    kinds = {i: {_is_numeric(cells[i]) for _, cells in body[:20]} for i in always if known[i] not in _NAMING}
    telling = len(always) > (min(1, len(known) - 1) if {True} in kinds.values() else 2) and not is_form
    headed = False
    for line, cells in header.above:
        filled = [cell for cell in cells if cell and not isinstance(cell, Struck)]
        if not filled or is_note(filled[0]) or is_units_row(filled) or _counts_columns(filled):
            continue
        if is_heading(cells):
            headed = True
            continue
        if headed and len(filled) > 1:
            raise problem(header.place, header.line, _SECOND_TABLE)
        numbers = sum(map(_is_numeric, filled))
        as_wide = bool(known) and all(cell_at(cells, i) for i in always or known)
        like_a_row = as_wide and telling and all(_is_numeric(cells[i]) in kinds[i] for i in kinds)
        values = [b for a, b in pairwise(filled) if names.get(fold(a), "name") not in _NAMING]
        under_headings = not body and not is_form and sum(bool(cell_at(cells, i)) for i in known) > 1
        if like_a_row or under_headings or any(map(_is_numeric, values)) or numbers > max(2, len(filled) / 2):
            raise problem(header.place, line, _ABOVE, line=header.line)
        if numbers or values or (as_wide and len(filled) > 1):
            message = _("{place}, line {line}: this row is taken for a title, so it is not read")
            _warn(message, place=header.place, line=line)


def without_struck(header: Header, body: list[Line], read: Iterable[int]) -> list[Line]:
    """Leave out rows and columns that are struck through. A struck cell among live ones is refused later."""
    columns = [
        index
        for index, heading in enumerate(header.headings)
        if isinstance(heading, Struck)
        and all(isinstance(cell, Struck) for _, cells in body if (cell := cell_at(cells, index)))
    ]
    read, kept, lines = set(read), [], []
    for line, cells in body:
        states = {isinstance(cell, Struck) for i, cell in enumerate(cells) if cell and i in read}
        if states == {True}:
            lines.append(line)
        elif any(live := ["" if isinstance(c, Struck) and i not in read else c for i, c in enumerate(cells)]):
            kept.append((line, live))
    amended = [(line, i) for line, cells in kept for i in read if isinstance(cell_at(cells, i), Amended)]
    if lines or columns or amended:
        message = _("{place}: what is struck through is left out: {cells}")
        _warn(message, place=header.place, cells=_ranges(lines, columns, amended))
    return kept


def without_totals(header: Header, body: list[Line], read: Mapping[int, str]) -> list[Line]:
    """Leave out rows of totals. A remark removes no row that has a name, or that is whole."""
    labels = {
        line: [(i, c) for i, c in enumerate(cells) if c and not is_number(c) and is_total(c)]
        for line, cells in body
    }
    others = [cells for line, cells in body if not labels[line]]
    always = [i for i in read if others and all(cell_at(cells, i) for cells in others)]
    numeric = [i for i in always if is_number(others[0][i]) and read[i] not in _NAMING]
    kept = []
    for line, cells in body:
        filled = [i for i in read if cell_at(cells, i)] if labels[line] else []
        named = [i for i in filled if read[i] == "name"]
        gaps = not named and len(set(always) - set(filled)) > 1
        leading = (i for i, c in enumerate(cells) if c and not is_remarks(cell_at(header.headings, i)))
        places = [*numeric, *(named or [*filled[:1], next(leading, -1)])]
        label = next((cell for index, cell in labels[line] if gaps or index in places), None)
        if label:
            message = _("{place}, line {line}: the row {row!r} sums up the others and is left out")
            _warn(message, place=header.place, line=line, row=label)
        else:
            kept.append((line, cells))
    return kept


def tell_of_doubts(header: Header, body: list[Line], read: Iterable[int]) -> None:
    """Name what is read although the user may think that it is not."""
    read = sorted(read)
    lines = [line for line, _ in body if line in header.hidden_lines]
    used = (index for index in read if any(cell_at(cells, index) for _, cells in body))
    columns = [index for index in used if any(index in hidden for hidden in header.hidden_columns)]
    blank = [(line, i) for line, cells in body for i in read if isinstance(cell_at(cells, i), Concealed)]
    if lines or columns or blank:
        message = _("{place}: hidden cells are read like the others: {cells}")
        _warn(message, place=header.place, cells=_ranges(lines, columns, blank))
    marked = [line for line, cells in body if cells[0][:1] in ("#", "＃") and 0 in read and is_note(cells[0])]
    if 0 < len(marked) < len(body) and len(read) > 2:
        message = _("{place}, line {line}: a row that has values is read, even if it begins with #")
        _warn(message, place=header.place, line=marked[0])


def _is_numeric(cell: str) -> bool:
    return is_number(signed(cell))


def _counts_columns(filled: list[str]) -> bool:
    return len(filled) > 2 and filled == [str(number) for number in range(1, len(filled) + 1)]


def _ranges(lines: list[int], columns: list[int], cells: list[tuple[int, int]]) -> str:
    """As Excel's name box takes them: 5:7, D:D, E4."""
    from openpyxl.utils import get_column_letter

    starts, ends = sorted(set(lines) - {n + 1 for n in lines}), sorted(set(lines) - {n - 1 for n in lines})
    ranges = [f"{start}:{end}" for start, end in zip(starts, ends, strict=True)]
    ranges += ["{0}:{0}".format(get_column_letter(index + 1)) for index in columns]
    ranges += [f"{get_column_letter(index + 1)}{line}" for line, index in cells]
    return ", ".join(ranges[:20]) + ", ..." * (len(ranges) > 20)
