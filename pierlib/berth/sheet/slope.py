"""The slope's stability, its slips under the pier, and the movement that each row takes."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from pierlib.berth.description import Slope
from pierlib.berth.liquefaction import residual_strengths
from pierlib.berth.results import worst
from pierlib.berth.sheet.page import Page, Row, grouped, point_at, scaled
from pierlib.berth.slides import PileSlide, pile_slide
from pierlib.berth.slopes import Stability
from pierlib.report.drawing import line, shared_legend
from pierlib.report.logs import SOIL_LOOKS
from pierlib.report.style import COLOURS, CONCRETE, GREY, subplots
from pierlib.units import CM, KPA

_MARGIN = 4.0  # [m]


def show_slope(page: Page) -> None:
    found, slope = page.result.stabilities, page.berth.slope
    if found and slope:
        page.table("slips", [row for own in found for row in _slip_rows(page, slope, own)], tab="ground")
        liquefied = sorted((own for own in found if own.demand), key=lambda own: own.safety_factor)
        for number, own in enumerate([found[0], *liquefied[:1]], 1):
            _show_slips(page, number, slope, own)
    page.table("movements", [*_movement_rows(page)], tab="ground")


def _state(page: Page, own: Stability) -> str:
    if own.demand:
        return page.text("word.liquefied_at", coefficient=own.demand.coefficient)
    return page.text("word.as_given" if own.cohesion is None else "word.to_compare")


def _slip_rows(page: Page, slope: Slope, own: Stability) -> Iterator[Row]:
    given = (slope.rubble.cohesion or 0.0) if slope.rubble else None
    cohesion = given if own.cohesion is None else own.cohesion
    for slip in own.slips:
        yield {
            "state": _state(page, own),
            "rubble_cohesion": scaled(cohesion, KPA),
            "safety_factor": own.safety_factor,
            "shape": page.text(f"word.{slip.shape}"),
            "slip_depth": slip.depth,
            "lowest": float(slip.level.min()),
            "yield_coefficient": slip.yield_coefficient,
            "remarks": page.text("word.flows") if slip.yield_coefficient == 0 else None,
        }


def _movement_rows(page: Page) -> Iterator[Row]:
    """In the worst run of each wave that moves the ground at a pile."""
    moved = [run for case in page.result.cases for run in case.analyses if run.wave and run.shear_zone]
    for runs in grouped(moved, lambda run: run.wave and run.wave.name).values():
        run = max(runs, key=lambda run: worst(run.checks).severity)
        rows: dict[tuple[float, PileSlide | None], list[str]] = {}
        for pile in page.berth.piles:
            rows.setdefault((pile.x, pile_slide(page.berth, pile, run.slide)), []).append(pile.name)
        for (_x, part), names in rows.items():
            yield {
                "wave": page.action(run),
                "piles": page.listed(names),
                "slope_movement": part.distance / CM if part else 0.0,
                "slip_level": part.bottom if part else None,
                "block_level": part.top if part else None,
            }


def _show_slips(page: Page, number: int, slope: Slope, own: Stability) -> None:
    berth, log = page.berth, page.berth.logs[page.berth.site_log or ""]
    heads, toes = np.array([(p.x, point_at(berth, p, p.toe)[0]) for p in berth.piles]).T
    places = np.concatenate([heads, toes, [slope.toe[0], slope.crest[0]], *(slip.x for slip in own.slips)])
    left, right = places.min() - _MARGIN, places.max() + _MARGIN
    low = min(*(pile.toe for pile in berth.piles), *(slip.level.min() for slip in own.slips)) - 1
    high = max(berth.head_level, slope.crest[1]) + 2
    figure, ax = subplots(height=min(4.8, 6.6 * (high - low) / (right - left) + 1.5))
    x = np.union1d(np.linspace(left, right, 400), [slope.toe[0], slope.crest[0]])
    surface = top = np.array([slope.surface(place) for place in x])
    layers = [(layer.soil, np.full_like(x, layer.bottom)) for layer in log.layers]
    if slope.rubble:
        under = slope.rubble_bottom_under(surface)
        layers.insert(0, ("rubble", np.where([slope.holds(place) for place in x], under, surface)))
    for soil, level in layers:
        bottom = np.minimum(top, level)
        ax.fill_between(x, top, bottom, ec="#00000018", lw=0, **SOIL_LOOKS[soil])
        top = bottom
    soil_top = np.minimum(surface, layers[0][1]) if slope.rubble else surface
    for index, zone in enumerate(residual_strengths(log, own.demand) if own.demand else ()):
        upper = np.minimum(soil_top, max(zone.top, berth.water_level) if zone.top >= log.top else zone.top)
        name = None if index else page.text("legend.liquefied")
        ax.fill_between(x, upper, np.minimum(upper, zone.bottom), fc=COLOURS[5], alpha=0.35, lw=0, label=name)
    line(ax, x, surface, linewidth=0.9)
    line(ax, [left, right], [berth.water_level] * 2, ":", color=COLOURS[0], linewidth=1)
    if slope.surcharge:
        end, side = (right, "right") if slope.downhill < 0 else (left, "left")
        ax.text(end, slope.crest[1], f" ↓ {slope.surcharge / KPA:g} kPa ", ha=side, va="bottom")
    line(
        ax,
        [heads, toes],
        [0 * heads + berth.head_level, [p.toe for p in berth.piles]],
        color=GREY,
        linewidth=2,
    )
    ax.fill_between(
        [heads.min() - 1, heads.max() + 1], berth.head_level, berth.head_level + 1, fc=CONCRETE, ec="k"
    )
    points = []
    for index, slip in enumerate(own.slips):
        name = page.text("legend.found_slip", depth=slip.depth, coefficient=slip.yield_coefficient)
        style = ("-", "--", "-.")[index % 3]
        line(ax, slip.x, slip.level, style, color=COLOURS[index % len(COLOURS)], linewidth=1.4, label=name)
        points += [(name, *point) for point in zip(slip.x, slip.level, strict=True)]
    ax.set(
        xlim=(left, right), ylim=(low, high), aspect="equal", xlabel="x [m]", ylabel=page.text("column.level")
    )
    ax.set_title(page.listed([_state(page, own), f"F = {own.safety_factor:.2f}"]))
    ax.grid(False)
    shared_legend(ax, 2)
    data = pd.DataFrame(points, columns=[page.text("csv.series"), "x [m]", page.text("column.level")])
    page.figure(figure, "slips", number, data=data)
