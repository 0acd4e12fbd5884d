"""The peaks along the piles, beside their limits."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from pierlib.berth.checks import stress_ratios
from pierlib.berth.results import CaseResult
from pierlib.berth.sheet.page import Page, Row, label, legend_below
from pierlib.frames import PileEnvelope
from pierlib.report.drawing import guides, line
from pierlib.report.style import COLOURS, EARTH, subplots
from pierlib.sections.capacity import yield_reduction
from pierlib.units import KN, MPA
from pierlib.validation import FloatArray

_DEMAND: dict[str, Any] = {"color": COLOURS[0], "zorder": 3}
_LIMIT: dict[str, Any] = {"color": COLOURS[1], "linewidth": 1.2}
_PER_KM = 1e-3


def used_share(page: Page, case: CaseResult, pile: str, envelope: PileEnvelope) -> FloatArray:
    """The ratio at each point: of curvature at level 2, and else of stress."""
    if case.combination.situation == "level2":
        return envelope.share
    return case.combination.stress_factor * stress_ratios(envelope, page.result.sections[pile])


def show_envelopes(page: Page, number: int, case: CaseResult) -> None:
    check = case.checks[0]
    run = case.run_of(check)
    name, is_ductile = check.pile or "", case.combination.situation == "level2"
    envelope = run.envelopes[name]
    tubes = [page.result.sections[name][index].tube for index in envelope.segment]
    level, share = envelope.level, used_share(page, case, name, envelope)
    figure, axes = subplots(1, 3, height=3.2, sharey=True)
    moment, strain, ratios = axes
    peak, limit = page.text("legend.peak"), page.text("legend.limit")

    line(moment, envelope.moment / KN, level, label=peak, **_DEMAND)
    yielding = [tube.yield_moment / KN for tube in tubes]
    line(moment, yielding, level, "-.", linewidth=1, label=page.text("legend.yield_moment"))
    if is_ductile:
        line(strain, envelope.curvature / _PER_KM, level, label=peak, **_DEMAND)
        line(strain, envelope.least_limit / _PER_KM, level, "--", label=limit, **_LIMIT)
        resting = envelope.resting_limit / _PER_KM
        line(strain, resting, level, ":", label=page.text("legend.resting_limit"), **_LIMIT)
    else:
        stress = np.array([yield_reduction(tube) * tube.yield_stress for tube in tubes]) / MPA
        line(strain, share * stress, level, label=peak, **_DEMAND)
        line(strain, stress, level, "--", label=limit, **_LIMIT)

    others = [(other, pile) for pile, other in run.envelopes.items() if pile != name]
    if others:
        x = np.concatenate([[*used_share(page, case, pile, other), np.nan] for other, pile in others])
        y = np.concatenate([[*other.level, np.nan] for other, _ in others])
        line(ratios, x, y, color="#A8AEB8", linewidth=0.7, label=page.text("legend.other_piles"))
    line(ratios, share, level, label=peak, **_DEMAND)
    line(ratios, [1, 1], level[[0, -1]], "--", label=limit, **_LIMIT)
    at, worst = [check.level or 0.0], [check.working.ratio]
    line(ratios, worst, at, "none", marker="o", mfc="white", zorder=4, label=page.text("legend.governing"))

    # From the analysis, whose ground may be a virtual surface.
    seabed = float(np.append(page.berth.head_level, level)[np.argmax(envelope.buried) :][:2].mean())
    bottom = min(pile.toe for pile in page.berth.piles)
    names = ("moment", "curvature", "curvature_ratio") if is_ductile else ("moment", "stress", "stress_ratio")
    for ax, key in zip(axes, names, strict=True):
        ax.axhspan(bottom, seabed, color=EARTH, alpha=0.5, linewidth=0, zorder=0)
        guides(ax, y=seabed)
        ax.set(xlabel=page.text(f"axis.{key}"), xlim=(0, None), ylim=(bottom, page.berth.head_level + 0.7))
    moment.set_ylabel(page.text("column.level"))
    title = [f"({number}) {label(case.name)}", page.text("word.pile", name=label(name, 20))]
    action = page.action(check)
    figure.suptitle(page.listed([*title, label(action, 44)] if action else title), size=9.5)
    legend_below(figure, 3 if is_ductile else 5)
    page.figure(figure, "curvatures" if is_ductile else "stresses", number)


def envelope_rows(page: Page) -> Iterator[Row]:
    """Each pile in its own worst run of each combination."""
    for case in page.result.cases:
        is_ductile = case.combination.situation == "level2"
        for name in (pile.name for pile in page.berth.piles):
            shares = {run: used_share(page, case, name, run.envelopes[name]) for run in case.analyses}
            run, used = max(shares.items(), key=lambda item: item[1].max())
            envelope, action = run.envelopes[name], page.action(run)
            points = [envelope.level, envelope.moment / KN, envelope.curvature, used]
            for level, moment, curvature, share in np.transpose(points).tolist():
                yield {
                    "case": case.name,
                    "action": action,
                    "piles": name,
                    "level": level,
                    "moment": moment,
                    "curvature": curvature if is_ductile else None,
                    "stress_ratio": None if is_ductile else share,
                    "curvature_ratio": share if is_ductile else None,
                }
