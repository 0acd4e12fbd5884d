"""How far each verdict is from turning: with other springs, stronger waves and more corrosion."""

import math
from collections.abc import Iterator

import numpy as np

from pierlib.berth.results import CaseResult, Fragility, Margin, Trial, worst
from pierlib.berth.sheet.numbers import Printed, ratio
from pierlib.berth.sheet.page import Page, Row, in_each_language, label, legend_below
from pierlib.berth.texts import say
from pierlib.report.drawing import line
from pierlib.report.style import COLOURS, subplots
from pierlib.units import GAL

_MARKS = {"=": ("o", "fails_at"), ">": (">", "fails_above"), "<": ("<", "fails_below")}


@in_each_language
def show_margins(page: Page, *, margins: bool) -> None:
    """`margins` says whether they were sought, since a pier with no wave and no corrosion has none."""
    cases = page.result.cases
    page.heading("margins")
    if any(case.bounds for case in cases):
        page.table("soil-bounds", [row for case in cases for row in _bound_rows(page, case)], tab="margins")
    else:
        page.say("no_bounds")
    page.table(
        "trials", [_trial_row(page, case, own) for case in cases for own in case.trials], tab="margins"
    )
    if not margins:
        page.say("no_margins")
    elif not any(case.scales or case.years for case in cases):
        page.say("nothing_to_scale")
    page.table(
        "scales", [_scale_row(page, case, own) for case in cases for own in case.scales], tab="margins"
    )
    failing = {own.limit for case in cases for own in case.years if own.relation != ">"}
    years = [
        {"case": case.name}
        | {
            say(f"limit.{margin.limit}")[page.language]: year_text(page, margin)
            for margin in case.years
            if margin.limit in failing or margin is case.years[0]
        }
        for case in cases
        if case.years
    ]
    page.table("years", years, tab="margins")
    curves = [(case, curve) for case in cases for curve in case.fragility]
    for number, (case, curve) in enumerate(curves, 1):
        _show_fragility(page, number, case, curve)
    fits = [
        {
            "case": case.name,
            "at": page.choice("at", curve.at),
            "waves": len(curve.peaks),
            "median": curve.median / GAL,
            "dispersion": curve.dispersion,
        }
        for case, curve in curves
    ]
    page.table("fragility-fits", fits, tab="margins")


def scale_text(margin: Margin) -> Printed | str:
    scale = ratio(margin.value, 2)
    return scale if margin.relation == "=" else f"{margin.relation} {scale}"


def year_text(page: Page, margin: Margin) -> int | str:
    if margin.relation == "<":
        return page.text("word.already")
    return int(margin.value) if margin.relation == "=" else f"> {margin.value:.0f}"


def bounds_text(page: Page, checks_ok: list[bool | None], ok: bool) -> str:
    """Whether checks that are `ok`, or not, stay so at each bound. None did not converge."""
    if None in checks_ok and (not ok) not in checks_ok:
        return page.text("word.unknown")
    return page.text(f"word.{'turns' if (not ok) in checks_ok else 'stays'}_{'ok' if ok else 'ng'}")


def _trial_row(page: Page, case: CaseResult, trial: Trial) -> Row:
    check = worst(trial.checks) if trial.checks else None
    return {
        "case": case.name,
        "change": trial.change,
        "check": check.label if check else None,
        "ratio": page.ratio(check) if check else page.text("word.failed"),
    }


def _bound_rows(page: Page, case: CaseResult) -> Iterator[Row]:
    for index, check in enumerate(case.checks):
        others = {bound.factor: bound.checks[index] if bound.checks else None for bound in case.bounds}
        ratios = {
            page.text("word.springs", factor=factor): page.ratio(own) if own else page.text("word.failed")
            for factor, own in sorted((others | {1.0: check}).items())
        }
        outcome = bounds_text(page, [own.ok if own else None for own in others.values()], check.ok)
        yield {"case": case.name, "check": check.label} | ratios | {"verdict": outcome}


def _scale_row(page: Page, case: CaseResult, margin: Margin) -> Row:
    wave = next(run.wave for run in case.runs if run.wave and run.wave.name == margin.wave)
    peak = margin.value * wave.record.peak / GAL
    return {
        "case": case.name,
        "wave": margin.wave,
        "check": say(f"limit.{margin.limit}"),
        "scale": scale_text(margin),
        "input_peak": peak if margin.relation == "=" else f"{margin.relation} {peak:.1f}",
        "remarks": page.text("word.rough") if margin.is_rough else None,
    }


def _show_fragility(page: Page, number: int, case: CaseResult, curve: Fragility) -> None:
    figure, ax = subplots(height=2.8)
    reach = max(1.15 * max(curve.peaks), curve.median * math.exp(min(2.5 * curve.dispersion, 1.5)))
    peaks = np.linspace(reach / 200, reach, 200)
    ax.plot(peaks / GAL, curve.probability(peaks), label=page.text("legend.fit"))
    ranked = sorted(zip(curve.peaks, curve.relations, strict=True))
    for relation, (marker, key) in _MARKS.items():
        points = [
            (p / GAL, (rank + 0.5) / len(ranked)) for rank, (p, r) in enumerate(ranked) if r == relation
        ]
        if points:
            x, y = np.transpose(points)
            line(ax, x, y, "none", marker=marker, color=COLOURS[1], label=page.text(f"legend.{key}"))
    ax.set(xlim=(0, reach / GAL), ylim=(0, 1.02), title=label(case.name, 60))
    ax.set(xlabel=page.text(f"axis.peak_at_{curve.at}"), ylabel=page.text("axis.probability"))
    legend_below(figure, 4)
    page.figure(figure, "fragility", number)
