"""Signs that numbers which read well are still not one record."""

import numpy as np

from pierlib.messages import _
from pierlib.records._notes import Notes
from pierlib.records._plain.grid import Grid
from pierlib.records._plain.heading_row import Headings
from pierlib.records._plain.page import is_comment
from pierlib.records._plain.wave import Wave
from pierlib.records._request import Request
from pierlib.records._samples import is_nines
from pierlib.records._time_axis import LONGEST_RISE
from pierlib.tabular._source import problem
from pierlib.validation import warn


def refuse_blocks(grid: Grid, wave: Wave, headings: Headings) -> None:
    """With no time and no count, a break in the numbers may start another wave or hide a lost sample."""
    if wave.numbered:
        return
    page, lines = grid.page, grid.lines
    breaks = np.flatnonzero(np.diff(lines) > 1) + 1
    sizes = np.diff(np.r_[0, breaks, lines.size])
    comments = [line for line, _ in grid.remarks if lines[0] < line < lines[-1]]
    if comments or (1 < sizes.size < 10 and sizes.min() == sizes.max() > 2):
        at = comments[0] if comments else int(lines[breaks[0]]) - 1
        cause = _("a second block of numbers may start below. If the wave goes on, remove this line")
        raise problem(
            grid.place, at, _("{cause}; if not, choose one block with last_line or skip_lines"), cause=cause
        )
    skipped = [int(lines[row - 1]) + 1 for row in breaks[:1]]
    # Blank rows are usual below a title or a comment, but not below a header.
    if page.head and page.head[-1][0] in headings.lines and not is_comment(page.head[-1][1]):
        skipped = [page.head[-1][0] + 1] * (page.start[0][0] > page.head[-1][0] + 1) + skipped
    if skipped:
        warn(
            _(
                "{place}, line {line}: a row without a sample is skipped; with no time column, a "
                "missing sample would look the same"
            ),
            place=grid.place,
            line=skipped[0],
            stacklevel=6,
        )


def refuse_what_is_no_wave(grid: Grid, wave: Wave, notes: Notes, request: Request) -> None:
    values = wave.values
    if values.size < 2:
        raise grid.problem_at(0, _("the record is truncated: it needs at least 2 samples"))
    if values.size > LONGEST_RISE and (np.diff(values) > 0).all():
        raise grid.problem_at(0, _("the samples rise throughout, like time and not acceleration"))
    sizes = np.abs(values)
    if is_nines(peak := sizes.max()) and peak > 1.5 * sizes[sizes < peak].max(initial=0):
        row = grid.row_of(int(np.argmax(np.abs(grid.cells) == peak)))
        cause = _("{peak:.10g} looks like a mark for the end or for a missing value").format(peak=peak)
        is_end = row == grid.lines.size - 1 and is_nines(grid.column(wave.columns[0])[row])
        advice = _("; give last_line = {line}").format(line=grid.lines[row] - 1)
        raise grid.problem_at(row, cause + (advice if is_end else _("; correct this line")))
    is_timed = wave.clock.quantity == "time" and len(wave.clock.names[0].split("(")[0].strip()) > 1
    may_be_spectrum = wave.rise is not None or any(kind == "spectrum" for _, kind in notes.other_quantities)
    is_positive = values.size >= 10 and (values[1:] > 0).all() and values.max() > 1.5 * values.min()
    if may_be_spectrum and is_positive and not (is_timed or notes.steps or request.layout):
        cause = _(
            "the values are all above zero, like a spectrum; if they are a record, give layout as 'columns'"
        )
        raise grid.problem_at(0, cause)
