"""The pier to scale: as a whole, and in a section through each kind of bent."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from pierlib.berth.description import ZONES, Berth, BerthPile, Slope
from pierlib.berth.sheet.block_drawing import show_block
from pierlib.berth.sheet.numbers import significant
from pierlib.berth.sheet.page import Page, batches, grouped, in_each_language, label, point_at
from pierlib.ground.log import SoilLayer
from pierlib.report.drawing import line
from pierlib.report.logs import SOIL_LOOKS
from pierlib.report.style import COLOURS, CONCRETE, GREY, subplots
from pierlib.units import KPA, MM
from pierlib.validation import FloatArray

_MOST_SECTIONS = 4
_OVERHANG, _DECK = 2.5, 1.0  # [m] The deck's outline is no input.
_ZONES = dict(zip(ZONES, ("#D55E00", "#F0C419", "#56B4E9", "#FFFFFF"), strict=True))
_NOTE: dict[str, Any] = {"fontsize": 7, "bbox": {"fc": "white", "ec": "none", "pad": 0.6, "alpha": 0.85}}
_SEABED: dict[str, Any] = {"marker": "v", "markersize": 3.5}

Bent = Sequence[BerthPile]


@in_each_language
def show_pier(page: Page) -> None:
    page.heading("pier")
    page.say("pier", piles=len(page.berth.piles))
    show_block(page)
    kinds = _kinds_of_bent(page)
    if len(kinds) > _MOST_SECTIONS:
        page.say("some_bents", shown=_MOST_SECTIONS, count=len(kinds))
    _show_sections(page, sorted(kinds[:_MOST_SECTIONS], key=lambda bents: bents[0][0].y))


def _kinds_of_bent(page: Page) -> list[list[Bent]]:
    """Bents that would be drawn alike. Those with the pile of a worse check come first."""
    ordered: list[Bent] = [sorted(bent, key=lambda pile: (pile.x, pile.batter)) for bent in page.berth.bents]
    kinds = grouped(ordered, lambda bent: tuple((p.x, p.lean, p.diameter, p.lengths, p.ground) for p in bent))
    checks = [check for case in page.result.cases for check in case.checks]

    def worst(bents: list[Bent]) -> float:
        names = {pile.name for bent in bents for pile in bent}
        return max((check.ratio for check in checks if check.pile in names), default=0.0)

    return sorted(kinds.values(), key=worst, reverse=True)


def _x_at(berth: Berth, pile: BerthPile, level: float) -> float:
    return point_at(berth, pile, level)[0]


def _show_sections(page: Page, kinds: Sequence[Sequence[Bent]]) -> None:
    berth = page.berth
    places = [x for pile in berth.piles for x in (pile.x, _x_at(berth, pile, pile.toe))]
    low, high = min(pile.toe for pile in berth.piles) - 2, berth.head_level + _DECK + 2
    margin = max(_OVERHANG + 1, 0.22 * (high - low))  # for a pile's size and an N value, side by side
    left, right = min(places) - margin, max(places) + margin
    slimness = (high - low) / (right - left)
    for number, own in batches(kinds, 2 if slimness > 0.9 else 1):
        height = min(5.3, 6.9 / len(own) * slimness + 1.5)
        figure, (axes,) = subplots(1, len(own), height=height, sharey=True, squeeze=False)
        for ax, bents in zip(axes, own, strict=True):
            _draw_ground(page, ax, bents[0], left, right, low)
            _draw_bent(page, ax, bents[0])
            ys = ", ".join(significant(berth.bent_positions[bent[0].bent], 5) for bent in bents)
            ax.set(xlim=(left, right), ylim=(low, high), aspect="equal", xlabel="x [m]")
            ax.set_title(f"y = {label(ys, 34)} m")
            ax.grid(False)
        axes[0].set_ylabel(page.text("column.level"))
        piles = [pile for bents in own for pile in bents[0]]
        figure.legend(handles=[*_key(page, piles)], loc="outside lower center", ncols=6)
        rows = [
            (pile.name, _x_at(berth, pile, level), level)
            for pile in piles
            for level in (berth.head_level, *(part.bottom for part in page.result.sections[pile.name]))
        ]
        headings = [page.text("column.pile"), "x [m]", page.text("column.level")]
        page.figure(figure, "section", number, data=pd.DataFrame(rows, columns=headings))


def _surface(berth: Berth, bent: Bent, x: FloatArray) -> FloatArray:
    """The slope where the piles stand on it, and else straight lines through their seabeds."""
    slope = berth.slope
    if slope and all(abs(slope.surface(pile.x) - pile.seabed) < 0.05 for pile in bent):
        return np.array([slope.surface(place) for place in x])
    return np.interp(x, [pile.x for pile in bent], [pile.seabed for pile in bent])


def _underside(
    slope: Slope | None, pile: BerthPile, layer: SoilLayer, x: FloatArray, surface: FloatArray
) -> FloatArray:
    """Level, but for the slope's rubble: that ends at the toe, and follows the surface if it is a cover."""
    is_cover = layer is pile.ground.layers[0] and layer.soil == "rubble"
    if not (is_cover and slope and (slope.rubble_thickness or slope.rubble_bottom is not None)):
        return np.full_like(x, layer.bottom)
    bottom = surface - slope.rubble_thickness if slope.rubble_thickness else layer.bottom
    return np.where([slope.holds(place) for place in x], bottom, surface)


def _draw_ground(page: Page, ax: Axes, bent: Bent, left: float, right: float, low: float) -> None:
    """Each pile stands in a strip with the layers that give its springs."""
    berth, slope = page.berth, page.berth.slope
    edges = [left, *((one.x + other.x) / 2 for one, other in pairwise(bent)), right]
    strips = list(zip(bent, pairwise(edges), strict=True))
    named: set[SoilLayer] = set()
    # The outer strips come first, since they have room for the N values.
    for pile, (start, end) in [strips[0], *reversed(strips[1:])]:
        x = np.linspace(start, end, 60)
        top = surface = _surface(berth, bent, x)
        side, align = (-1, "right") if end == right and start != left else (0, "left")
        for layer in pile.ground.layers:
            bottom = np.minimum(top, _underside(slope, pile, layer, x, surface))
            ax.fill_between(x, top, bottom, ec="#00000022", linewidth=0, **SOIL_LOOKS[layer.soil])
            line(ax, x, bottom, color=GREY, linewidth=0.5)
            key = replace(layer, bottom=0.0) if layer.soil == "rubble" else layer
            seen = max(bottom[side], low)
            if (layer.n_value or layer.cohesion) and key not in named and top[side] - seen > 0.8:
                named.add(key)
                note = (
                    f" N={layer.n_value:.3g} "
                    if layer.n_value
                    else f" c={(layer.cohesion or 0) / KPA:g} kPa "
                )
                ax.text(x[side], (top[side] + seen) / 2, note, ha=align, va="center", zorder=6, **_NOTE)
            top = bottom
        line(ax, x, surface, linewidth=0.9)
    if berth.water_level < berth.head_level:
        x = np.linspace(left, right, 100)
        wet = np.where(_surface(berth, bent, x) < berth.water_level, berth.water_level, np.nan)
        line(ax, x, wet, color=COLOURS[0], linewidth=0.9)
    if slope and slope.slip_level is not None:
        x = np.clip([slope.toe[0], right if slope.downhill < 0 else left], left, right)
        line(ax, x, [slope.slip_level] * 2, "--", color=COLOURS[3], linewidth=1.1)
    for slip in page.result.stabilities[0].slips if page.result.stabilities else ():
        line(ax, slip.x, slip.level, "-.", color=COLOURS[1], linewidth=0.9)


def _draw_bent(page: Page, ax: Axes, bent: Bent) -> None:
    berth, head = page.berth, page.berth.head_level
    ends = [bent[0].x - _OVERHANG / 2, bent[-1].x + _OVERHANG / 2]
    ax.fill_between(ends, head, head + _DECK, fc=CONCRETE, ec="black", linewidth=0.6, zorder=4)
    for before, pile in zip([None, *bent], bent, strict=False):
        half = pile.diameter / 2 * math.hypot(1, pile.lean[0])
        for section in page.result.sections[pile.name]:
            levels = [section.top, section.bottom]
            x = np.array([_x_at(berth, pile, level) for level in levels])
            ax.fill_betweenx(levels, x - half, x + half, fc=_ZONES[section.zone], ec="k", lw=0.5, zorder=3)
        line(ax, [_x_at(berth, pile, pile.seabed)], [pile.seabed], "none", zorder=4, **_SEABED)
        for top, length in zip([head, *(part.bottom for part in pile.lengths)], pile.lengths, strict=False):
            if top < head:
                joint = _x_at(berth, pile, top)
                line(ax, [joint - 2 * half, joint + 2 * half], [top, top], linewidth=1.8, zorder=4)
            if before and _make(before) == _make(pile):
                continue
            middle = (top + length.bottom) / 2
            size = f"φ{pile.diameter / MM:g}×" * (top == head) + f"t{length.thickness / MM:g}"
            ax.annotate(
                f"{size} {label(length.steel, 10)}",
                (_x_at(berth, pile, middle) + half, middle),
                (6, 0),
                textcoords="offset points",
                rotation=90 + math.degrees(math.atan(pile.lean[0])),
                rotation_mode="anchor",
                ha="center",
                va="center",
                zorder=5,
                **_NOTE,
            )
    for place, piles in grouped(bent, lambda pile: pile.x).items():
        names = "/".join(label(pile.name, 9) for pile in piles)
        ax.text(place, head + _DECK + 0.3, names, ha="center", va="bottom", fontsize=7)


def _make(pile: BerthPile) -> tuple[object, ...]:
    return pile.diameter, [(length.thickness, length.steel) for length in pile.lengths]


def _key(page: Page, piles: Sequence[BerthPile]) -> Iterator[Any]:
    berth = page.berth
    zones = {section.zone for pile in piles for section in page.result.sections[pile.name]}
    for zone in (zone for zone in ZONES if zone in zones):
        yield Patch(fc=_ZONES[zone], ec="black", linewidth=0.5, label=page.choice("zone", zone))
    for soil in dict.fromkeys(layer.soil for pile in piles for layer in pile.ground.layers):
        yield Patch(ec="#00000044", linewidth=0, label=page.choice("soil", soil), **SOIL_LOOKS[soil])
    yield Line2D([], [], linestyle="none", color="black", label=page.text("legend.springs"), **_SEABED)
    if any(len(pile.lengths) > 1 for pile in piles):
        yield Line2D([], [], color="black", linewidth=1.8, label=page.text("legend.joint"))
    if berth.water_level < berth.head_level:
        yield Line2D([], [], color=COLOURS[0], linewidth=0.9, label=page.text("legend.water"))
    if berth.slope and berth.slope.slip_level is not None:
        yield Line2D([], [], color=COLOURS[3], linestyle="--", label=page.text("legend.slip"))
    if page.result.stabilities:
        yield Line2D([], [], color=COLOURS[1], linestyle="-.", linewidth=0.9, label=page.text("legend.slips"))
