"""Tell a wrapped series from a table of columns: by proof, or else by asking."""

import numpy as np

from pierlib.messages import _
from pierlib.records._notes import USUAL_RATES
from pierlib.records._plain.columns import MOST_COLUMNS, Roles
from pierlib.records._plain.grid import Grid
from pierlib.records._plain.heading_row import Headings
from pierlib.records._plain.series import Margins, sample_counts
from pierlib.records._plain.smoothness import smooth_direction
from pierlib.records._request import Request, agree
from pierlib.records._time_axis import is_clock
from pierlib.tabular._headings import fold
from pierlib.tabular._source import problem

_MOST_DIRECTIONS = 3


def find_layout(
    grid: Grid,
    headings: Headings,
    roles: Roles,
    margins: Margins,
    request: Request,
    *,
    counts: list[int],
    dt: float | None,
) -> str:
    """`counts` and `dt` are what the file or the caller states."""
    named = [label for label in headings.labels.values() if label.is_recognised]
    if headings.misfit and not margins.pairs and not (request.layout == "series" and margins.left):
        at, cause = headings.misfit
        raise grid.page.unless_skipped(at, _("{cause}; correct this line, or {advice}"), cause)
    if margins.pairs:
        if request.layout == "columns":
            raise grid.problem_at(0, _("the lines hold pairs of time and value; leave layout out"))
        return "series"
    if request.layout == "series" and headings.certain and len(roles.waves) > 1 and len(named) > 1:
        raise problem(grid.place, headings.lines[0], _("these headings name columns, but layout is 'series'"))
    if len(roles.waves) < 2 and (grid.width - margins.left - margins.right < 2 or named):
        return "columns"
    if request.layout:
        return request.layout
    has_own_times = len(roles.clocks) > 1 and is_clock(grid.column(roles.clocks[1]))
    if has_own_times or (headings.certain and len(named) > 1):
        return "columns"

    shown = None
    if 1 < len(roles.waves) < MOST_COLUMNS // 10:
        shown = smooth_direction(np.column_stack([grid.column(index)[:20_000] for index in roles.waves]))
    stated = _stated_layout(grid, roles, margins, counts, dt)
    names = {fold(name) for label in headings.labels.values() for name in label.names if not name.isdigit()}
    if not stated and (headings.certain or fold(str(request.component)) in names or len(roles.waves) < 2):
        stated = "columns"
    # A series has no second component, and is seldom as narrow as a table of directions.
    if not stated and str(request.component) in ("2", "3") and len(roles.waves) <= _MOST_DIRECTIONS:
        stated = "columns"
    if stated and shown in (stated, None):
        return stated
    if shown == "columns" and not stated:
        return shown
    looks = {"series": _(", as they seem to be"), "columns": _(", which they do not seem to be"), None: ""}
    raise grid.problem_at(
        0,
        _(
            "give layout as 'series' if the {count} values of a line are one wave that goes on in the "
            "next line{looks}. If each column is a wave, give layout as 'columns' and give component"
        ),
        count=len(roles.waves),
        looks=looks[shown],
    )


def _stated_layout(
    grid: Grid, roles: Roles, margins: Margins, counts: list[int], dt: float | None
) -> str | None:
    # First, because a table that ends in many zeros would also pass for a padded series.
    if grid.lines.size in counts:
        return "columns"
    fitting = sample_counts(grid, margins)
    if any(count in fitting for count in counts):
        return "series"
    steps = np.diff(grid.column(roles.clocks[0])[:1000]) if roles.clocks else np.array([])
    rise = float(np.median(steps)) if steps.size else np.nan
    if not 0 < rise < 1 or len(roles.waves) < 2:
        return None
    if dt and agree(rise, dt * len(roles.waves)):
        return "series"
    is_usual = any(agree(len(roles.waves) / rise, rate) for rate in (10, 20, 25, 40, 80, *USUAL_RATES))
    return "columns" if (dt and agree(rise, dt)) or not is_usual else None
