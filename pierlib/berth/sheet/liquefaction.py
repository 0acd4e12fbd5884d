"""F_L beside each log, and its numbers."""

from collections.abc import Iterator, Sequence

import numpy as np
from matplotlib.axes import Axes

from pierlib.berth.results import LogLiquefaction
from pierlib.berth.sheet.page import Page, Row, label
from pierlib.report.drawing import line
from pierlib.report.style import COLOURS
from pierlib.units import KPA

_MOST_FACTOR = 3.0
_MOST_CURVES, _MOST_TABLES = 4, 8
_ASSUMED = {"fines": "F_c", "plasticity_index": "I_p"}


def of_log(page: Page, name: str) -> list[LogLiquefaction]:
    """Those that have any F_L, the lowest first."""
    found = [own for own in page.result.liquefaction if own.log == name and own.profile.points]
    return sorted(found, key=lambda own: own.profile.least_factor or 0.0)


def draw_factors(page: Page, ax: Axes, found: Sequence[LogLiquefaction]) -> None:
    ax.axvspan(0, 1, color="#D55E00", alpha=0.1, linewidth=0)
    for own, colour, marker in zip(found[:_MOST_CURVES], COLOURS[2:], "osD^", strict=False):
        factors, levels = np.array([(min(p.factor, _MOST_FACTOR), p.level) for p in own.profile.points]).T
        style = {"marker": marker, "markersize": 3.5, "color": colour, "mfc": "none"}
        line(ax, factors, levels, "none", label=label(own.action, 20), **style)
    ax.set(xlim=(0, 1.06 * _MOST_FACTOR), xlabel=page.text("axis.factor"))
    ax.set_xticks([0, 1, 2, _MOST_FACTOR], ["0", "1", "2", f"≥{_MOST_FACTOR:g}"])
    ax.grid(False, axis="y")
    for legend in ax.figure.legends[:]:
        legend.remove()
    ax.figure.legend(loc="outside lower center", ncols=4)


def show_liquefaction(page: Page) -> None:
    found = page.result.liquefaction
    page.table("liquefaction", [_summary(page, own) for own in found], tab="ground", symbols=True)
    lowest = [own for name in dict.fromkeys(own.log for own in found) for own in of_log(page, name)[:1]]
    for number, own in enumerate(lowest[:_MOST_TABLES], 1):
        caption = page.text("table.more-factors" if number > 1 else "table.factors", name=own.log)
        page.table(f"factors-{number}", [*_points(own)], tab=None, caption=caption, symbols=True)
    if rows := [{"log": own.log} | row for own in found for row in _points(own)]:
        page.keep("factors", rows, tab="factors", caption=page.text("table.all-factors"))


def _summary(page: Page, own: LogLiquefaction) -> Row:
    liquefied = [point for point in own.profile.points if point.factor <= 1]
    reasons = dict.fromkeys(reason for *_, reason in own.profile.exempt)
    return {
        "log": own.log,
        "cause_of": own.action,
        "surface_coefficient": own.demand.coefficient,
        "motion_type": page.text("word.inland") if own.demand.inland else None,
        "least_factor": own.profile.least_factor,
        "potential": own.profile.potential,
        "least_reduction": min((point.reduction for point in own.profile.points), default=1.0),
        "liquefied_top": max((point.top for point in liquefied), default=None),
        "liquefied_bottom": min((point.bottom for point in liquefied), default=None),
        "exempt": page.listed(page.text(f"exempt.{reason}") for reason in reasons),
    }


def _points(own: LogLiquefaction) -> Iterator[dict[str, object]]:
    for point in own.profile.points:
        yield {
            "cause_of": own.action,
            "level": point.level,
            "n_value": point.n_value,
            "fines": point.fines,
            "total_stress": point.total_stress / KPA,
            "effective_stress": point.effective_stress / KPA,
            "normalised_count": point.normalised_count,
            "strength_ratio": point.resistance,
            "demand_ratio": point.demand,
            "factor": point.factor,
            "reduction": point.reduction,
            "residual_ratio": point.residual_ratio if point.factor <= 1 else None,
            "estimated": ", ".join(_ASSUMED[name] for name in point.assumed),
        }
