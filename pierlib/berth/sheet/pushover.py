"""The block pushed each way, with the places that yield."""

from collections.abc import Sequence
from typing import Any

from matplotlib.axes import Axes

from pierlib.berth.description import BerthPile
from pierlib.berth.results import Hinge, Pushover
from pierlib.berth.sheet.page import Page, Row, in_each_language, legend_below, point_at
from pierlib.pages.markup import literal
from pierlib.report.drawing import guides, line
from pierlib.report.style import COLOURS, GREY, subplots
from pierlib.units import CM, KN

_MARKS: dict[tuple[str, str], dict[str, Any]] = {
    ("yield", "head"): {"marker": "o", "color": COLOURS[0], "mfc": "white"},
    ("yield", "ground"): {"marker": "s", "color": COLOURS[2], "mfc": "white"},
    ("limit", "head"): {"marker": "^", "color": COLOURS[1], "markersize": 4},
    ("limit", "ground"): {"marker": "v", "color": COLOURS[3], "markersize": 4},
}


@in_each_language
def show_pushover(page: Page) -> None:
    pushovers = (*page.result.pushovers, *page.result.pushovers_along)
    if not pushovers:
        return
    page.heading("pushover")
    page.say("pushover", case=literal(pushovers[0].combination))
    for key, own in (("pushover", page.result.pushovers), ("pushover_along", page.result.pushovers_along)):
        if own:
            _show_curves(page, key, own)
    firsts = [(p, h) for p in pushovers for h in p.hinges if h is _like(p, h.kind, h.place)[0]]
    page.table("first-hinges", [_row(page, *first) for first in firsts], tab=None)
    if every := [_row(page, p, hinge) for p in pushovers for hinge in p.hinges]:
        page.keep("hinges", every, tab="pushover")
    else:
        page.say("no_hinges")


def _show_curves(page: Page, key: str, pushovers: Sequence[Pushover]) -> None:
    figure, (curve, *frames) = subplots(
        1, 1 + len(pushovers), height=3.6, width_ratios=[2.3] + [1] * len(pushovers)
    )
    for pushover, frame in zip(pushovers, frames, strict=True):
        sway, force = pushover.curve.displacement / CM, pushover.curve.force / KN
        line(curve, sway, force, linewidth=1.2, label=page.text("legend.pushover"))
        _draw_hinges(page, curve, frame, pushover)
        if pushover.curve.fell_over:
            page.say("pushover_fell", way=_way(pushover), sway=abs(sway[-1]))
    case = next(case for case in page.result.cases if case.name == pushovers[0].combination)
    if not case.governing.fell_over:
        peak = max(run.sway for run in case.analyses if run.direction == pushovers[0].direction) / CM
        for place in -peak, peak:
            curve.axvline(
                place, color=GREY, linestyle=":", linewidth=1.1, label=page.text("legend.peak_sway")
            )
    guides(curve, x=0, y=0)
    curve.set(xlabel=page.text("axis.sway"), ylabel=page.text("axis.force"))
    legend_below(figure, 3)
    page.figure(figure, key)


def _like(pushover: Pushover, kind: str, place: str) -> list[Hinge]:
    return [hinge for hinge in pushover.hinges if (hinge.kind, hinge.place) == (kind, place)]


def _way(pushover: Pushover) -> str:
    return "+−"[int(pushover.curve.displacement[-1] < 0)] + pushover.direction


def _draw_hinges(page: Page, curve: Axes, frame: Axes, pushover: Pushover) -> None:
    """On the curve, and on all the piles drawn over one another."""
    berth, piles = page.berth, {pile.name: pile for pile in page.berth.piles}
    axis = "xy".index(pushover.direction)

    def place_of(pile: BerthPile, level: float) -> float:
        return point_at(berth, pile, level)[axis]

    ends = sorted({(place_of(p, berth.head_level), place_of(p, p.toe), p.toe) for p in berth.piles})
    for head, foot, toe in ends:
        line(frame, [head, foot], [berth.head_level, toe], color=GREY, linewidth=0.8)
    across = [ends[0][0], ends[-1][0]]
    line(frame, across, [berth.head_level] * 2, color=GREY, linewidth=2)
    for (kind, place), mark in _MARKS.items():
        if hinges := _like(pushover, kind, place):
            name = page.text(f"hinge.{kind}_{place}")
            sways, forces = [h.sway / CM for h in hinges], [h.force / KN for h in hinges]
            line(curve, sways, forces, "none", label=name, **mark)
            places = [place_of(piles[h.piles[0]], h.level) for h in hinges]
            line(frame, places, [h.level for h in hinges], "none", label=name, **mark)
    frame.set(
        xlabel=f"{pushover.direction} [m]",
        ylabel=page.text("column.level"),
        title=page.text("word.toward", way=_way(pushover)),
    )
    frame.margins(x=0.12)
    frame.grid(False)


def _row(page: Page, pushover: Pushover, hinge: Hinge) -> Row:
    return {
        "way": page.text("word.toward", way=_way(pushover)),
        "event": page.text(f"hinge.{hinge.kind}_{hinge.place}"),
        "piles": page.listed(hinge.piles),
        "level": hinge.level,
        "sway": abs(hinge.sway) / CM,
        "force": abs(hinge.force) / KN,
    }
