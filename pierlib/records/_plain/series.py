"""One series that runs along each line and on to the next, with or without times or line numbers."""

from dataclasses import dataclass

import numpy as np

from pierlib.messages import _
from pierlib.records._plain.grid import Grid, IntArray
from pierlib.records._plain.wave import Wave
from pierlib.records._samples import without_padding
from pierlib.records._time_axis import LONGEST_RISE, is_clock, uniform_step


@dataclass(frozen=True)
class Margins:
    """How many cells at each end of a line are a time or a line number, and whether the rest are pairs."""

    left: int
    right: int
    pairs: bool

    def inside(self, grid: Grid) -> IntArray:
        """The positions in `grid.cells` of all other cells."""
        position = np.arange(grid.cells.size) - np.repeat(grid.starts, grid.lengths)
        return np.flatnonzero(
            (position >= self.left) & (position < np.repeat(grid.lengths, grid.lengths) - self.right)
        )


def find_margins(grid: Grid) -> Margins:
    width = grid.width
    right = int(width > 1 and is_clock(grid.ends[:-1]))
    for left in range(3):
        inner = width - left - right
        if inner >= 4 and inner % 2 == 0 and is_clock(grid.column(left + 2)):
            times = grid.cells[Margins(left, right, True).inside(grid)[::2]]
            if is_clock(times) and np.mean(np.diff(times) > 0) > 0.9:
                return Margins(left, right, True)
        if inner < 2 or left == 2 or not is_clock(grid.column(left)):
            break
    return Margins(left, right, False)


def sample_counts(grid: Grid, margins: Margins) -> range:
    """The counts of samples that the grid bears out, with or without the zeros that follow them."""
    cells = grid.cells[margins.inside(grid)]
    if margins.pairs:
        return range(cells.size // 2, cells.size // 2 + 1)
    return range(max(without_padding(cells), 2), cells.size + 1)


def read_series(grid: Grid, margins: Margins, counts: list[int]) -> Wave:
    """`counts` are the numbers in the header that may be the count of samples."""
    count = next((n for n in counts if n in sample_counts(grid, margins)), None)
    place, width = grid.place, grid.width
    if (gaps := np.flatnonzero(np.isnan(grid.cells))).size:
        row = grid.row_of(gaps[0])
        grid.refuse_gap(row, int(gaps[0] - grid.starts[row]), _("a sample"))
    odd = np.flatnonzero(np.r_[grid.lengths[:-1] != width, grid.lengths[-1] > width])
    is_free = odd.size > max(grid.lines.size / 4, 3) and not (margins.left or margins.right)
    if odd.size and count is None and not is_free:
        cause = _("the line has {length} values where the others have {width}").format(
            length=grid.lengths[odd[0]], width=width
        )
        raise grid.problem_at(
            odd[0], _("{cause}; if a block ends here, give last_line or skip_lines"), cause=cause
        )
    inside = margins.inside(grid)
    cells, columns = grid.cells[inside], list(range(margins.left, width - margins.right))
    if margins.pairs:
        if cells.size % 2:
            raise grid.problem_at(-1, _("the record is truncated: its last time has no value"))
        rise = uniform_step(place, cells[::2], np.repeat(grid.lines, grid.lengths)[inside[::2]])
        return Wave(cells[1::2], columns[1::2], None if rise == 1 else rise, numbered=True)

    rises = [uniform_step(place, grid.column(index), grid.lines) for index in range(margins.left)]
    if margins.right:
        ends = grid.ends
        rises.append(uniform_step(place, ends[:-1], grid.lines))
        if not ends[-2] < ends[-1] <= ends[-2] + 1.01 * rises[-1]:
            raise grid.problem_at(-1, _("the line lacks the number that ends the other lines"))
    _refuse_times_among_samples(grid, columns)
    # Lines may be numbered 1, 2, 3, or by tens, or by their first sample.
    timed = [float(f"{rise / len(columns):.10g}") for rise in rises if rise not in (1, 10, len(columns))]
    return Wave(cells, columns, timed[0] if timed else None, numbered=bool(rises))


def _refuse_times_among_samples(grid: Grid, columns: list[int]) -> None:
    along_first_line = grid.first_cells(1)
    if along_first_line.size > LONGEST_RISE and grid.lines.size < 10 and is_clock(along_first_line):
        raise grid.problem_at(0, _("this line holds times; save the rows as columns"))
    if grid.lines.size > LONGEST_RISE and len(columns) > 1:
        for index in columns[:50]:
            if is_clock(grid.column(index)):
                cause = _("column {index} rises like a time, so this is no series; give layout as 'columns'")
                raise grid.problem_at(0, cause, index=index + 1)
