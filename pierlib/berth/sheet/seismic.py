"""The seismic coefficient of each case that has one, and the spectrum that gave it."""

import numpy as np

from pierlib.berth.loads import factored
from pierlib.berth.results import CaseResult, Run, SeismicCoefficient
from pierlib.berth.seismic import spectrum
from pierlib.berth.sheet.page import Page, Row, label
from pierlib.report.drawing import line, shared_legend
from pierlib.report.style import subplots
from pierlib.units import KN

_LONGEST_PERIOD = 3.0


def show_coefficients(page: Page) -> None:
    found = [(case, own) for case in page.result.cases if (own := case.runs[0].coefficient)]
    runs = [(case, run) for case, _ in found for run in case.runs if run.sign == 1]
    rows = [_row(page, case, run, run.coefficient) for case, run in runs if run.coefficient]
    page.table("coefficients", rows, tab="shaking")
    for number, (case, own) in enumerate(found, 1):
        used = {run.direction: run.coefficient for run in reversed(case.runs) if run.coefficient}
        if own.damping is None or own.period is None:
            continue
        figure, ax = subplots(height=2.7)
        own_periods = [one.period or 0.0 for one in used.values()]
        periods = np.union1d(
            np.linspace(0, max(_LONGEST_PERIOD, 1.5 * max(own_periods)), 150), own_periods
        ).tolist()
        for name, record in own.records.items():
            ax.plot(periods, spectrum(record, periods, own.damping), label=label(name))
        for direction, marker in (("x", "o"), ("y", "s")):
            if (one := used.get(direction)) and one.period:
                name = page.text("legend.coefficient", way=direction, value=one.value, period=one.period)
                line(ax, [one.period], [one.value], "none", marker=marker, mfc="none", zorder=4, label=name)
        title = page.listed([label(case.name, 40), page.text("word.damping", ratio=own.damping)])
        ax.set(title=title, xlim=(0, periods[-1]), ylim=(0, None))
        ax.set(xlabel=page.text("column.period"), ylabel=page.text("axis.spectrum"))
        shared_legend(ax, 3)
        page.figure(figure, "spectrum", number)


def _row(page: Page, case: CaseResult, run: Run, own: SeismicCoefficient) -> Row:
    weights = [force.vertical for force in factored(page.berth, case.combination)]
    weight = (sum(weights) + sum(pile.axial_load for pile in page.berth.piles)) / KN
    return {
        "case": case.name,
        "way": f"±{run.direction}",
        "state": page.text("word.liquefied") if run.liquefied else None,
        "period": own.period,
        "damping": own.damping,
        "origin": own.wave or page.text("word.given"),
        "coefficient": own.value,
        "vertical": weight,
        "horizontal": own.value * weight,
    }
