"""Split text into cells."""

import csv
import re
from collections.abc import Iterator
from itertools import chain
from typing import Any

from pierlib.messages import _
from pierlib.tabular._source import Line, Source, problem

BLANKS = " "
"""As a delimiter: any run of white space."""
DELIMITERS = ("\t", ";", ",", "，", BLANKS)

_EXCEL_HINT = re.compile(r"sep=.\s*", re.IGNORECASE)
_END = "\0"


def split(line: str, delimiter: str) -> list[str]:
    """The cells of one line taken alone, to try a delimiter out."""
    if delimiter == BLANKS:
        return line.split()
    return [cell.strip().strip('"') for cell in next(_reader(iter([line[:100_000]]), delimiter), [])]


def delimited_lines(source: Source, delimiter: str) -> Iterator[Line]:
    """The rows that hold anything. A quoted cell may span lines; its row has the number of the first."""
    if delimiter == BLANKS:
        yield from ((number, line.split()) for number, line in source.filled_lines())
        return
    lines = source.lines()
    first = next(lines)
    # The end marker comes back as a row of its own unless an open quotation mark swallows it.
    reader = _reader(chain(["" if _EXCEL_HINT.fullmatch(first) else first], lines, [_END]), delimiter)
    number = 1
    try:
        for row in reader:
            if row == [_END]:
                return
            if row and row[-1].endswith(_END):
                break
            cells = [cell.strip() for cell in row]
            if any(cells):
                yield number, cells
            number = reader.line_num + 1
    except csv.Error:
        raise problem(
            source.path, number, _("a cell is too long, or a quotation mark is not closed")
        ) from None
    raise problem(source.path, number, _("a quotation mark is not closed"))


def _reader(lines: Iterator[str], delimiter: str) -> Any:
    return csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
