"""The block pushed each way, with the places that yield."""

import math
from typing import Any

from matplotlib.axes import Axes

from pierlib.berth.results import Hinge, Pushover
from pierlib.berth.sheet.page import Page, Row, in_each_language
from pierlib.pages.markup import literal
from pierlib.report.drawing import guides, line
from pierlib.report.style import COLOURS, GREY, subplots
from pierlib.units import CM, KN

_MOST_NAMES = 6
_MARKS: dict[tuple[str, str], dict[str, Any]] = {
    ("yield", "head"): {"marker": "o", "color": COLOURS[0], "mfc": "white"},
    ("yield", "ground"): {"marker": "s", "color": COLOURS[2], "mfc": "white"},
    ("limit", "head"): {"marker": "^", "color": COLOURS[1], "markersize": 4},
    ("limit", "ground"): {"marker": "v", "color": COLOURS[3], "markersize": 4},
}


@in_each_language
def show_pushover(page: Page) -> None:
    pushovers = page.result.pushovers
    if not pushovers:
        return
    page.heading("pushover")
    page.say("pushover", case=literal(pushovers[0].combination))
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
        peak = max(run.sway for run in case.analyses or case.runs) / CM
        for place in -peak, peak:
            curve.axvline(
                place, color=GREY, linestyle=":", linewidth=1.1, label=page.text("legend.peak_sway")
            )
    guides(curve, x=0, y=0)
    curve.set(xlabel=page.text("axis.sway"), ylabel=page.text("axis.force"))
    handles = {own.get_label(): own for own in curve.lines if own.get_label()[0] != "_"}
    figure.legend(handles=handles.values(), loc="outside lower center", ncols=3)
    page.figure(figure, "pushover")

    firsts = [(p, h) for p in pushovers for h in p.hinges if h is _like(p, h.kind, h.place)[0]]
    page.table("first-hinges", [_row(page, *first, _MOST_NAMES) for first in firsts], tab=None)
    if every := [_row(page, p, hinge, len(hinge.piles)) for p in pushovers for hinge in p.hinges]:
        page.keep("hinges", every, tab="pushover", caption=page.text("table.hinges"))
    else:
        page.say("no_hinges")


def _like(pushover: Pushover, kind: str, place: str) -> list[Hinge]:
    return [hinge for hinge in pushover.hinges if (hinge.kind, hinge.place) == (kind, place)]


def _way(pushover: Pushover) -> str:
    return "−x" if pushover.curve.displacement[-1] < 0 else "+x"


def _draw_hinges(page: Page, curve: Axes, frame: Axes, pushover: Pushover) -> None:
    """On the curve, and on all the bents drawn over one another."""
    berth, piles = page.berth, {pile.name: pile for pile in page.berth.piles}
    for x, batter, toe in {(pile.x, pile.batter, pile.toe) for pile in berth.piles}:
        ends = [x, x + (berth.head_level - toe) * math.tan(batter)]
        line(frame, ends, [berth.head_level, toe], color=GREY, linewidth=0.8)
    across = [min(pile.x for pile in berth.piles), max(pile.x for pile in berth.piles)]
    line(frame, across, [berth.head_level] * 2, color=GREY, linewidth=2)
    for (kind, place), mark in _MARKS.items():
        if hinges := _like(pushover, kind, place):
            name = page.text(f"hinge.{kind}_{place}")
            line(
                curve,
                [h.sway / CM for h in hinges],
                [h.force / KN for h in hinges],
                "none",
                label=name,
                **mark,
            )
            own = [(piles[hinge.piles[0]], hinge.level) for hinge in hinges]
            places = [pile.x + (berth.head_level - level) * math.tan(pile.batter) for pile, level in own]
            line(frame, places, [level for _, level in own], "none", label=name, **mark)
    frame.set(
        xlabel="x [m]", ylabel=page.text("column.level"), title=page.text("word.toward", way=_way(pushover))
    )
    frame.margins(x=0.12)
    frame.grid(False)


def _row(page: Page, pushover: Pushover, hinge: Hinge, most: int) -> Row:
    more = ["…"] * (len(hinge.piles) > most)
    return {
        "way": page.text("word.toward", way=_way(pushover)),
        "event": page.text(f"hinge.{hinge.kind}_{hinge.place}"),
        "piles": page.listed([*hinge.piles[:most], *more]),
        "level": hinge.level,
        "sway": abs(hinge.sway) / CM,
        "force": abs(hinge.force) / KN,
    }
