"""Numbers above the samples that no word explains, such as a line `3000 0.01`."""

import re
from dataclasses import dataclass, replace

import numpy as np

from pierlib.messages import _
from pierlib.records._notes import USUAL_RATES, Notes
from pierlib.records._plain.grid import Grid
from pierlib.records._plain.heading_row import Headings
from pierlib.records._plain.page import is_bare
from pierlib.records._plain.stated import check_stated_count
from pierlib.records._plain.wave import Wave
from pierlib.records._request import Request, agree
from pierlib.records._samples import is_padding, without_padding
from pierlib.records._time_axis import is_even
from pierlib.tabular._numerals import to_ascii, unambiguous
from pierlib.tabular._source import problem

MOST_ROWS = 6
_LEAST_COUNT = 20
_IF_A_COUNT = _("If it is a count, the file is truncated or holds more, because {count} samples follow")
# Header numbers may go on in lines that look like samples, so no line is named.
_BELOW_THE_HEADER = _(
    "if the file is whole, find where the samples start, and give skip_lines as the number of lines "
    "above them, with the unit, step and scale that those lines state"
)
_WHOLE = re.compile(r"[+-]?0*[1-9]\d*")


@dataclass(frozen=True)
class HeaderNumber:
    line: int
    value: float

    @property
    def may_be_count(self) -> bool:
        return self.value > 1 and self.value.is_integer()


def take_header_numbers(grid: Grid, notes: Notes, headings: Headings) -> tuple[list[HeaderNumber], Grid]:
    """The header numbers, and the grid without them."""
    numbers = []
    for line, cells in grid.page.head:
        words = [unambiguous(word).replace(",", ".") for word in " ".join(cells).split()]
        # A year or a station's number above the headings is a title.
        is_title = headings.certain and any(label.is_recognised for label in headings.labels.values())
        if is_bare(cells) and not (is_title and len(words) == 1 and _WHOLE.fullmatch(words[0])):
            numbers += [HeaderNumber(line, float(word)) for word in words]
    if any(count == grid.cells.size for _, count in notes.counts):
        return numbers, grid
    rows = _rows_that_hold_the_count(grid) or _rows_of_another_length(grid)
    lines = np.repeat(grid.lines[:rows], grid.lengths[:rows])
    numbers += [HeaderNumber(int(line), float(value)) for line, value in zip(lines, grid.cells, strict=False)]
    return numbers, grid.below(rows)


def _rows_that_hold_the_count(grid: Grid) -> int:
    if any(is_even(grid.column(i)[:3]) and is_even(grid.column(i)[:20]) for i in range(min(grid.width, 3))):
        return 0
    for rows in range(1, min(MOST_ROWS, grid.lines.size - 1) + 1):
        below, above = grid.below(rows), grid.first_cells(rows)
        if above.size > MOST_ROWS or np.isnan(above).any() or below.lengths[0] != below.width:
            continue
        lines, cells = below.lines.size, below.cells.size
        padded = [cells - n for n in range(1, min(below.lengths[-1], 20)) if is_padding(below.cells[-n:])]
        # In a short record, a sample such as 3.0 may equal the count of those below it.
        words = " ".join(" ".join(row) for _, row in grid.page.start[:rows]).split()
        counts = {n for n in above if n > _LEAST_COUNT or (n > 2 and f"{n:g}" in words and above.min() > 0)}
        if counts & {lines, cells, cells - lines, cells / 2, *padded}:
            return rows
    return 0


def _rows_of_another_length(grid: Grid) -> int:
    """A row with an empty cell is not among them: it is a sample that is missing."""
    written = {line: len(cells) for line, cells in grid.page.start}
    width = grid.width
    odd = [
        row
        for row, line in enumerate(grid.lines[: min(MOST_ROWS + 1, grid.lines.size - 1)])
        if grid.lengths[row] != width and (written.get(line) != width or grid.lengths[row] > width)
    ]
    rows = odd[-1] + 1 if odd and odd[-1] < MOST_ROWS and (odd[0] == 0 or width == 1) else 0
    return 0 if np.isnan(grid.first_cells(rows)).any() else rows


def account_for(
    numbers: list[HeaderNumber], grid: Grid, wave: Wave, request: Request, *, step: float | None
) -> list[tuple[int, float]]:
    """Refuse a number that the wave does not bear out. Returns the step beside the count, with its line."""
    count, peak = wave.values.size, float(np.abs(wave.values).max(initial=0))
    counted = any(number.value == count for number in numbers)
    known = [peak, -peak, request.scale or 1]
    whole_numbers = {count, grid.lines.size, grid.width, 1, *[0] * counted}
    left = [n for n in numbers if n.value not in whole_numbers and not any(agree(n.value, k) for k in known)]
    steps = [number for number in left if 0 < number.value < 1]
    stated = (steps[0].line, steps[0].value) if counted and len(steps) == 1 else None
    if not counted and len(steps) == 1 and len(left) == 2 and (whole := [n for n in left if n.may_be_count]):
        check_stated_count(grid, wave, whole[0].line, int(whole[0].value))
    if step := stated[1] if stated else step or request.dt:
        timing = [step, 1 / step, 1000 * step, count * step, (count - 1) * step]
        left = [number for number in left if not any(agree(number.value, value) for value in timing)]
    if left:
        cause = _("nothing shows what the number {value:g} above the samples means").format(
            value=left[0].value
        )
        keys: str = _("give dt if it is the step, or scale if it is a factor")
        if len(numbers) > MOST_ROWS:
            keys = _BELOW_THE_HEADER
        elif not counted and any(number.may_be_count and number.value > _LEAST_COUNT for number in left):
            keys += _(". {doubt}; {advice}").format(
                doubt=_IF_A_COUNT.format(count=count), advice=_BELOW_THE_HEADER
            )
        else:
            last = max(number.line for number in numbers)
            keys += _(". To leave it out, {advice}").format(advice=grid.page.how_to_skip(last))
        raise problem(grid.place, left[0].line, _("{cause}; {advice}"), cause=cause, advice=keys)
    return [stated] if stated else []


def refuse_doubtful_start(grid: Grid, wave: Wave, headings: Headings, request: Request) -> None:
    """Refuse first rows that are unlike those below, where nothing proves that they are samples."""
    if request.skip_lines == grid.lines[0] - 1 or (wave.numbered and headings.certain):
        return
    if rows := _doubtful_start(grid, wave, request.dt):
        cause: str = _("this line is unlike the samples below it and may be a count, a step or headings")
        above = grid.first_cells(rows)
        if above.size <= MOST_ROWS and any(n > _LEAST_COUNT and n.is_integer() for n in above):
            below = wave.values.size - rows * (wave.values.size // grid.lines.size)
            cause += _(". {sentence}").format(sentence=_IF_A_COUNT.format(count=below))
        raise grid.problem_at(0, _("{cause}; {advice}"), cause=cause, advice=_BELOW_THE_HEADER)


def drop_padding(grid: Grid, wave: Wave, counts: list[int], dt: float | None) -> Wave:
    """The wave without the zeros past its count. Those that have a time of their own are samples."""
    size, least = wave.values.size, max(without_padding(wave.values), 2)
    count = next((n for n in counts if least <= n <= size), size)
    if size in counts or count == size or (wave.numbered and size == grid.lines.size):
        return wave
    # Header numbers as wide as the samples would push the quiet end of the wave past its count.
    if size - count >= len(wave.columns) and _doubtful_start(grid, wave, dt):
        return wave
    return replace(wave, values=wave.values[:count])


def _doubtful_start(grid: Grid, wave: Wave, dt: float | None) -> int:
    """How many of the first rows are unlike those below."""
    rows, most = 0, min(MOST_ROWS, grid.lines.size - 2)
    while rows < most and (more := _doubtful_rows(grid.below(rows), wave, dt)):
        rows += more
    return rows


def _doubtful_rows(grid: Grid, wave: Wave, dt: float | None) -> int:
    columns = wave.columns[:50]
    rows = [[to_ascii(cell) for cell in cells] for line, cells in grid.page.start if line >= grid.lines[0]]
    written = [[row[i] for row in rows if i < len(row)] or [""] for i in columns]
    whole = [_leading_whole_numbers(own) for own in written]
    if wave.numbered:
        # A time that fits the row vouches for it, except in headings such as 0,1,2.
        return min(whole)
    leaps = (_rows_before_a_leap(grid.column(i)[:300]) for i in columns)
    return max(*whole, *leaps, len(columns) == 1 and _starts_with_a_step(grid, written[0], dt))


def _leading_whole_numbers(column: list[str]) -> int:
    """How many rows of whole numbers start a column that has none further down."""
    rows = [row for row, text in enumerate(column, 1) if _WHOLE.fullmatch(text)]
    return rows[-1] if rows[:1] == [1] and rows[-1] <= min(2 * MOST_ROWS, len(column) / 7) else 0


def _rows_before_a_leap(values: np.ndarray) -> int:
    jumps = np.abs(np.diff(values))
    for row in reversed(range(min(MOST_ROWS, jumps.size - 20))):
        usual = max(
            jumps[row + 1 : row + 31].max(), jumps[row + 1 :][jumps[row + 1 :] > 0].min(initial=np.inf)
        )
        if abs(values[row]) > abs(values[row + 1]) and jumps[row] > 6 * usual:
            return row + 1
    return 0


def _starts_with_a_step(grid: Grid, written: list[str], dt: float | None) -> bool:
    first, *later = grid.cells[:4]
    if not (first > 0 and later and (first == dt or round(1 / first, 6) in USUAL_RATES)):
        return False
    forms = [re.sub(r"\d", "0", text.lstrip("+-0123456789")).replace("+", "-") for text in written]
    return bool(forms[0] not in forms[1:] or abs(later[0]) > 10 * first)
