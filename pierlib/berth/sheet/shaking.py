"""What each wave does to the ground and to the deck."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from pierlib.berth.description import Wave
from pierlib.berth.loads import factored
from pierlib.berth.results import CaseResult, Run, SeismicCoefficient, worst
from pierlib.berth.seismic import spectrum
from pierlib.berth.sheet.page import Page, Row, batches, in_each_language, label, legend_below, scaled
from pierlib.frames import FrameHistory
from pierlib.ground.response import SiteResponse
from pierlib.report.drawing import line, shared_legend
from pierlib.report.style import COLOURS, GREY, subplots
from pierlib.units import CM, GAL, KN, TONNE

_PERCENT, _MILLIRADIAN = 0.01, 1e-3
_LONGEST_PERIOD = 3.0

Shaken = tuple[CaseResult, Run, Wave, FrameHistory]


@in_each_language
def show_shaking(page: Page) -> None:
    shaken = [
        (case, run, run.wave, run.history)
        for case in page.result.cases
        for run in case.analyses
        if run.wave and run.history
    ]
    if not shaken and not any(case.runs[0].coefficient for case in page.result.cases):
        return
    page.heading("shaking")
    _show_coefficients(page)
    page.table("response", [_row(page, *one) for one in shaken], tab="shaking")
    # A pier that cannot stand under its weight has no history.
    for number, own in batches([one for one in shaken if one[1] in one[0].runs and one[3].time.size > 1], 4):
        _show_histories(page, number, own)
    sites = {wave.name: run for _, run, wave, _ in shaken if run.sign != -1 and not run.liquefied}
    grounds = [(name, run.ground) for name, run in sites.items() if run.ground]
    rows = [
        {
            "wave": name,
            "method": page.text(f"word.{run.ground.method}") if run.ground else None,
            "seabed_peak": run.ground.surface_peak / GAL if run.ground else None,
            "strain": run.ground.largest_strain / _PERCENT if run.ground else None,
            "ground_period": run.ground.period if run.ground else None,
            "movement_from": _movement_source(page, run),
        }
        for name, run in sites.items()
        if run.ground or run.slope_movement is not None
    ]
    page.table("ground", rows, tab="shaking")
    for number, some in batches(grounds, 6):
        _show_ground(page, number, some)


def _show_coefficients(page: Page) -> None:
    found = [(case, own) for case in page.result.cases if (own := case.runs[0].coefficient)]
    runs = [(case, run) for case, _ in found for run in case.runs if run.sign == 1]
    rows = [_coefficient_row(page, case, run, run.coefficient) for case, run in runs if run.coefficient]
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


def _coefficient_row(page: Page, case: CaseResult, run: Run, own: SeismicCoefficient) -> Row:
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


def _movement_source(page: Page, run: Run) -> str | None:
    if run.slope_movement is None or run.wave is None:
        return None
    return page.text("word.given" if page.berth.has_movement(run.wave) else "word.sliding_block")


def _row(page: Page, case: CaseResult, run: Run, wave: Wave, history: FrameHistory) -> Row:
    check, stands = worst(run.checks), not history.fell_over
    block = run.response if stands else None
    return {
        "case": case.name,
        "wave": page.action(run),
        "ratio": page.ratio(check),
        "mass": scaled(run.deck_mass, TONNE),
        "period": run.period,
        "deck_peak": history.peak_acceleration / GAL if stands else None,
        "peak_sway": run.sway / CM if stands else None,
        "residual_sway": block.final_displacement / CM if block else None,
        "rotation": block.peak_rotation / _MILLIRADIAN if block else None,
        "slip": float(block.peak_slip.max()) / CM or None if block else None,
        "slope_movement": scaled(run.slope_movement, CM),
        "fall_time": history.fall_time,
    }


def _show_histories(page: Page, number: int, shaken: Sequence[Shaken]) -> None:
    figure, axes = subplots(len(shaken), 2, height=0.9 + 1.45 * len(shaken), squeeze=False)
    time, acceleration, sway = (page.text(f"axis.{key}") for key in ("time", "acceleration", "sway"))
    criteria, tables = page.berth.criteria, []
    for (left, right), (case, run, wave, history) in zip(axes, shaken, strict=True):
        seabed = np.zeros(history.time.size)
        samples = run.ground.acceleration[0] if run.ground else (run.sign or 1) * wave.record.acceleration
        seabed[: samples.size] = samples[: seabed.size]
        action = page.action(run) or wave.name
        series = {
            "seabed": seabed / GAL,
            "deck": history.acceleration / GAL,
            "sway": history.displacement / CM,
        }
        line(left, history.time, series["seabed"], color=GREY, lw=0.5, label=page.text("legend.seabed"))
        line(left, history.time, series["deck"], color=COLOURS[0], lw=0.7, label=page.text("legend.deck"))
        line(right, history.time, series["sway"], color=COLOURS[0], lw=0.7)
        if wave.level == "level2" and criteria and criteria.peak_sway:
            for limit in -criteria.peak_sway / CM, criteria.peak_sway / CM:
                right.axhline(limit, color=COLOURS[1], ls="--", lw=1, label=page.text("legend.sway_limit"))
        if history.fell_over:
            right.set_title(page.text("word.falls"))
        left.set(title=page.listed([label(case.name, 22), label(action, 30)]), ylabel=acceleration)
        right.set_ylabel(sway)
        names = {page.text("column.case"): case.name, page.text("column.wave"): action, time: history.time}
        tables.append(pd.DataFrame(names | {page.text(f"csv.{key}"): own for key, own in series.items()}))
    for ax in axes[-1]:
        ax.set_xlabel(time)
    legend_below(figure, 3)
    page.figure(figure, "histories", number, data=pd.concat(tables, ignore_index=True))


def _show_ground(page: Page, number: int, grounds: Sequence[tuple[str, SiteResponse]]) -> None:
    figure, axes = subplots(1, 3, height=3.1, sharey=True)
    for name, ground in grounds:
        axes[0].plot(abs(ground.acceleration).max(axis=1) / GAL, ground.levels, label=label(name))
        axes[1].plot(abs(ground.displacement).max(axis=1) / CM, ground.levels, label=label(name))
        steps = ground.peak_strain.repeat(2) / _PERCENT, ground.levels.repeat(2)[1:-1]
        axes[2].plot(*steps, label=label(name))
    for limit in {
        ground.strain_limit for _, ground in grounds if ground.largest_strain > ground.strain_limit
    }:
        axes[2].axvline(limit / _PERCENT, color="black", linestyle="-", linewidth=0.8)
    for ax, key in zip(axes, ("peak_acceleration", "ground_displacement", "strain"), strict=True):
        ax.set(xlabel=page.text(f"axis.{key}"), xlim=(0, None))
    axes[0].set_ylabel(page.text("column.level"))
    shared_legend(axes[0], 3)
    page.figure(figure, "ground_response", number)
