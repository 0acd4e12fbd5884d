"""The numbers of a file, row by row, before it is known what they mean."""

import math
import re
from array import array
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.records._plain.page import Page, is_bare, is_comment, is_failed_number, numeric
from pierlib.records._samples import Samples, is_closing_text, is_end_marker, not_a_number
from pierlib.tabular._source import Line, problem
from pierlib.validation import FloatArray

IntArray = NDArray[np.int64]

_STAMP = re.compile(r"(?:[\d/-]{8,10}[ T])?(\d\d?):(\d\d):(\d\d(?:\.\d+)?)Z?")
_DAY = 86_400
_FIRST_ROWS = 6
_MOST_REMARKS = 1000


@dataclass(frozen=True)
class Grid:
    """`cells` holds all rows end to end, with NaN for what is no number.

    `lengths` leave out the empty cells that end a row, and `unpadded` is true where there were none.
    `words` keeps the text of the first few such cells in each column, by (line, column), for messages.
    `remarks` are the comments among the rows and the text below them. `stamps` are columns of hh:mm:ss, in s.
    """

    page: Page
    cells: FloatArray
    lengths: IntArray
    lines: IntArray
    unpadded: NDArray[np.bool_]
    words: dict[tuple[int, int], str]
    remarks: list[Line]
    stamps: frozenset[int]

    @property
    def place(self) -> str:
        return self.page.place

    @cached_property
    def starts(self) -> IntArray:
        return np.cumsum(self.lengths) - self.lengths

    @cached_property
    def width(self) -> int:
        """The length of the usual row; the longer of two that are as common."""
        rows = np.bincount(self.lengths)
        return int(np.flatnonzero(rows == rows.max())[-1])

    @property
    def ends(self) -> FloatArray:
        """The last cell of each row."""
        return self.cells[self.starts + self.lengths - 1]

    def first_cells(self, rows: int) -> FloatArray:
        return self.cells[: self.lengths[:rows].sum()]

    def row_of(self, cell: int) -> int:
        return int(np.searchsorted(self.starts, cell, side="right")) - 1

    def problem_at(self, row: int, cause: str, /, **values: object) -> InputError:
        return problem(self.place, int(self.lines[row]), cause, **values)

    def below(self, rows: int) -> "Grid":
        return replace(
            self,
            cells=self.cells[self.lengths[:rows].sum() :],
            lengths=self.lengths[rows:],
            lines=self.lines[rows:],
            unpadded=self.unpadded[rows:],
        )

    def column(self, index: int) -> FloatArray:
        values, present = np.full(self.lines.size, np.nan), self.lengths > index
        values[present] = self.cells[self.starts[present] + index]
        if index in self.stamps:
            values += _DAY * np.cumsum(np.diff(values, prepend=values[0]) < -_DAY / 2)
        return values

    def refuse_gap(self, row: int, column: int, what: str) -> None:
        """A key is offered only for a line of words: to cut at a damaged sample gives part of the wave."""
        line = int(self.lines[row])
        word = self.words.get((line, column), "")
        cause = not_a_number(what, word)
        if self.lengths[row] <= column:
            cause = _("{what} is empty, or the file is truncated").format(what=what)
        elif not word or is_failed_number(word) or np.isfinite(self.below(row).first_cells(1)).any():
            cause += _("; correct this line")
        elif not row:
            cause += _(". If this line is no sample, {advice}").format(advice=self.page.how_to_skip(line))
        elif row == self.lines.size - 1:
            cause += _(". If the record ends above this line, give last_line = {line}").format(line=line - 1)
        else:
            cause += _(". If a second block starts here, choose one with last_line or skip_lines")
        raise problem(self.place, line, cause)


def read_grid(page: Page) -> Grid:
    samples, cells, lengths, lines = Samples(page.place), array("d"), array("q"), array("q")
    words: dict[tuple[int, int], str] = {}
    kept: dict[int, int] = {}
    remarks: list[Line] = []
    unpadded = array("b")
    closing: list[Line] = []
    stamps, ended = _stamp_columns(page), 0
    for line, row in chain(page.start, page.rest):
        is_unpadded = bool(row[-1])
        if not is_unpadded:
            row = row[: max(index for index, cell in enumerate(row) if cell) + 1]
        if len(lines) < _FIRST_ROWS and len(row) == 1 and not numeric(row):
            # A line such as `3000 0.01` need not have the delimiter of the samples.
            parts = re.split(r"[\s,;]+", row[0])
            row = parts if all(parts) and is_bare(parts) else row
        values = [samples.read(cell, line) for cell in row]
        if math.isnan(sum(values)):
            if is_comment(row) or (math.isnan(values[0]) and is_end_marker(row)):
                ended = ended or line * (not is_comment(row))
                remarks += [(line, row)][: _MOST_REMARKS - len(remarks)]
                continue
            if math.isnan(values[0]) and 0 in page.shape and len(closing) < _MOST_REMARKS:
                closing += [(line, row)] * is_closing_text(row)
            for column, (cell, value) in enumerate(zip(row, values, strict=True)):
                if column in stamps:
                    values[column] = _seconds(cell)
                if cell and math.isnan(value) and kept.setdefault(column, 0) < 10:
                    words[line, column] = cell
                    kept[column] += 1
        if ended:
            cause = _(
                "more numbers follow this end of a block; choose one block with last_line or skip_lines"
            )
            raise problem(page.place, ended, cause)
        cells.extend(values)
        lengths.append(len(values))
        lines.append(line)
        unpadded.append(is_unpadded)
    while closing and len(lines) > 1 and closing[-1][0] == lines[-1]:
        remarks.append(closing.pop())
        del cells[-lengths.pop() :], lines[-1], unpadded[-1]
    samples.settle()
    if not lines:
        raise problem(page.place, page.start[0][0], _("no samples were found"))
    return Grid(
        page,
        np.array(cells),
        np.array(lengths),
        np.array(lines),
        np.array(unpadded, dtype=bool),
        words,
        remarks,
        stamps,
    )


def _stamp_columns(page: Page) -> frozenset[int]:
    """Times of day that tell the rows apart. Coarser ones are only text."""
    rows = [cells for _, cells in page.start[:50] if numeric(cells) >= page.shape]
    columns = (i for i in range(page.width) if i not in page.shape and all(i < len(row) for row in rows))
    times = {i: [_seconds(row[i]) for row in rows] for i in columns}
    return frozenset(i for i, own in times.items() if len(set(own)) == len(own) and not math.isnan(sum(own)))


def _seconds(text: str) -> float:
    found = _STAMP.fullmatch(text)
    return 3600 * int(found[1]) + 60 * int(found[2]) + float(found[3]) if found else math.nan
