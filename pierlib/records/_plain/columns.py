"""A table with a column for each component, and perhaps for times and row numbers."""

from dataclasses import dataclass

import numpy as np

from pierlib.messages import _
from pierlib.records._labels import QUANTITY_NAMES, Label
from pierlib.records._plain.grid import Grid
from pierlib.records._plain.heading_row import Headings
from pierlib.records._plain.wave import Wave
from pierlib.records._request import Request, agree
from pierlib.records._time_axis import is_clock, is_even, is_rising, uniform_step
from pierlib.tabular._source import problem
from pierlib.validation import FloatArray

MOST_COLUMNS = 1000
_LONGEST_DRIFT = 100


@dataclass(frozen=True)
class Roles:
    """The positions of the columns of time or row numbers, and of those that may be acceleration."""

    labels: dict[int, Label]
    clocks: list[int]
    waves: list[int]

    def clock_of(self, wave: int) -> int | None:
        """Each wave has the time column before it, or after it where the table is written that way."""
        before = [clock for clock in self.clocks if clock < wave]
        after = [clock for clock in self.clocks if clock > wave]
        trailing = bool(self.clocks) and self.waves[0] < self.clocks[0] and self.waves[-1] < self.clocks[-1]
        return next(iter(after if trailing else before[::-1] + after), None)


def find_roles(grid: Grid, headings: Headings) -> Roles:
    positions = {*grid.page.shape, *grid.stamps, *np.flatnonzero(np.isfinite(grid.first_cells(1))).tolist()}
    # A column that is named as data must hold numbers, even if it starts with none.
    named = {i for i, label in headings.labels.items() if label.quantity in ("time", "acceleration")}
    labels = {i: headings.labels.get(i, Label()) for i in sorted(positions | named)[:MOST_COLUMNS]}
    numbers = {i: (column := grid.column(i))[np.isfinite(column)] for i in labels}

    def holding(*quantities: str) -> list[int]:
        return [i for i, label in labels.items() if label.quantity in quantities]

    unknown = [i for i in holding("unknown") if not labels[i].has_direction]
    rising = [i for i in sorted(unknown + holding("counter")) if len(labels) > 1 and is_rising(numbers[i])]
    counters = [i for i in rising if np.median(np.diff(numbers[i])) == 1 and i not in grid.stamps]
    times = [i for i in holding("time") if numbers[i].size] or ([] if rising else holding("time"))
    unnamed = [i for i in rising if i not in counters]
    later = [i for i in unnamed if _is_another_time(numbers[i], has_wave=i + 1 in unknown)]
    every = sorted({*times, *later, *([] if times else unnamed[:1])})
    # Of two times side by side, the one with a heading serves.
    clocks = [i for i in every if (i in times and i - 1 not in times) or not {i - 1, i + 1} & set(times)]
    clocks = [i for i in clocks if i - 1 not in clocks] or counters[:1]
    waves = [i for i in holding("acceleration", "unknown") if i not in every + counters]
    if holding("acceleration"):
        waves = [i for i in waves if i not in unknown or np.unique(numbers[i]).size > 1]
    return Roles(labels, clocks, waves or holding("spectrum"))


def _is_another_time(values: FloatArray, *, has_wave: bool) -> bool:
    """The quiet start of a record may rise too, and taking it for time would renumber the components."""
    if values.size > _LONGEST_DRIFT:
        return is_even(values) or (has_wave and is_clock(values))
    steps = np.diff(values)
    # Rounded times are not quite even, but they start near zero.
    return is_even(values) and bool(np.allclose(steps, steps[0], rtol=0.01) or abs(values[0]) <= 2 * steps[0])


def refuse_other_quantities(place: str, line: int, roles: Roles) -> None:
    labels = list(roles.labels.values())
    by_quantity = {label.quantity: label.names[0] for label in reversed(labels)}
    is_timed = any(
        label.quantity == "time" and label.names[0].strip()[:2] not in ("T", "T ", "T(") for label in labels
    )
    if "spectrum" in by_quantity and not is_timed:
        raise problem(
            place,
            line,
            _("the heading {heading!r} shows a spectrum, not a record"),
            heading=by_quantity["spectrum"],
        )
    for quantity in ("velocity", "displacement"):
        if quantity in by_quantity and "acceleration" not in by_quantity:
            cause = _("the column {heading!r} holds {quantity}, and none holds acceleration")
            raise problem(
                place, line, cause, heading=by_quantity[quantity], quantity=QUANTITY_NAMES[quantity]
            )
    if not roles.waves:
        raise problem(place, line, _("there is no column of acceleration"))


def read_columns(grid: Grid, roles: Roles, request: Request, line: int) -> Wave:
    """`line` is that of the headings."""
    place, labels = grid.place, roles.labels
    chosen = request.choose(place, line, [labels[i].names for i in roles.waves])
    column = roles.waves[chosen]
    _refuse_unclear_number(place, line, roles, request, chosen)
    clock = roles.clock_of(column)
    values, rows = grid.column(column), grid.lines.size
    if clock is not None and len(roles.clocks) > 1:
        # Waves with their own times may differ in length.
        rows = int(np.flatnonzero(np.isfinite(values) | np.isfinite(grid.column(clock))).max(initial=0)) + 1
        _refuse_continued_columns(grid, roles)
    elif grid.page.delimiter is not None:
        _refuse_ragged(grid, roles)
    for index, what in ((clock, _("the time")), (column, _("the acceleration"))):
        if index is not None and (gaps := np.isnan(grid.column(index)[:rows])).any():
            grid.refuse_gap(int(np.argmax(gaps)), index, what)
    if rows < 2:
        raise grid.problem_at(-1, _("the record is truncated: it needs at least 2 samples"))
    name = (labels[column].names[0] or str(chosen + 1)) if len(roles.waves) > 1 else ""
    if clock is None:
        return Wave(values, roles.waves, label=labels[column], name=name)
    rise = uniform_step(place, grid.column(clock)[:rows], grid.lines)
    counts_rows = rise == 1 and not labels[clock].seconds
    return Wave(
        values[:rows], roles.waves, None if counts_rows else rise, labels[clock], labels[column], name, True
    )


def _refuse_unclear_number(place: str, line: int, roles: Roles, request: Request, chosen: int) -> None:
    """A number may count every wave, or only those that are headed as acceleration."""
    headed = [
        i for i in roles.waves if roles.labels[i].quantity == "acceleration" or roles.labels[i].has_direction
    ]
    if str(request.component) == str(chosen + 1) and headed[chosen : chosen + 1] not in (
        [],
        [roles.waves[chosen]],
    ):
        one, other = (roles.labels[i].names[0] for i in (roles.waves[chosen], headed[chosen]))
        raise problem(
            place,
            line,
            _("component = {chosen} may mean {one!r} or {other!r}; give component as a heading"),
            chosen=chosen + 1,
            one=one,
            other=other,
        )


def _refuse_ragged(grid: Grid, roles: Roles) -> None:
    """In text, a cell too many or too few shifts its neighbours into the wrong columns."""
    page = grid.page
    needed = max([*roles.waves, *roles.clocks, *page.shape]) + 1
    usual = max(page.width, needed)
    longer = grid.lengths > usual
    # Between blanks no cell can be empty; elsewhere an empty cell of another wave does no harm.
    shorter = grid.lengths < needed
    if page.delimiter != " ":
        shorter &= grid.unpadded
    if (ragged := longer | shorter).any():
        row = int(np.argmax(ragged))
        if (grid.lines[row], 0) in grid.words and 0 in page.shape:
            grid.refuse_gap(row, 0, _("the first cell"))
        cause = _("the row has {length} values where the others have {usual}")
        if shorter[row]:
            cause = _("the row has {length} of {needed} values, so a cell is empty or the file is truncated")
        raise grid.problem_at(row, cause, length=grid.lengths[row], usual=usual, needed=needed)


def _refuse_continued_columns(grid: Grid, roles: Roles) -> None:
    first, second = (grid.column(clock) for clock in roles.clocks[:2])
    if first.size > 1 and agree(second[0] - first[-1], first[1] - first[0]):
        cause = _("the second time column goes on where the first ends; put the parts below each other")
        raise grid.problem_at(0, cause)
