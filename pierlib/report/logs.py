"""A boring log as a figure and as a table, in either language, and a slope cut through it."""

import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import ArrayLike

from pierlib.ground.blow_counts import REFUSAL
from pierlib.ground.classing import ClassedLayer, ClassedLog
from pierlib.ground.log import BoringLog, SoilLayer
from pierlib.ground.zones import Zones
from pierlib.messages import Verbatim, _, joined
from pierlib.report.drawing import line
from pierlib.report.style import COLOURS, GREY, plain, subplots
from pierlib.units import KPA

SOIL_LOOKS: dict[str, dict[str, Any]] = {
    "sand": {"fc": "#F3E7C4", "hatch": ".."},
    "clay": {"fc": "#CDBFAE", "hatch": "--"},
    "rubble": {"fc": "#D9DBDF", "hatch": "oo"},
}
"""The colour and the hatch of each soil."""

_SOILS = {"sand": _("sand"), "clay": _("clay"), "rubble": _("rubble")}
_ASSUMED = ("untested", "above")
_MOST_WIDTH = 22  # of a name, in half-width letters
_LINE_INCHES = 0.2


def log_figure(
    log: BoringLog | ClassedLog, *, language: str = "en", title: str = "", panels: int = 0
) -> tuple[Figure, list[Axes]]:
    """The layers beside their N and tests, and `panels` more empty axes on the same levels, such as for F_L.

    The axes come back from left to right. A `ClassedLog` also shows which N were assumed.
    """
    soil = log.log if isinstance(log, ClassedLog) else log
    height = min(max(3.6, 1.2 + _LINE_INCHES * len(soil.layers), 1.2 + 0.08 * len(soil.counts)), 9.0)
    figure, axes = subplots(
        1, 2 + panels, height=height, sharey=True, width_ratios=[1.3 if panels else 0.8, 1] + [1] * panels
    )
    numbers = [own.number for own in log.layers] if isinstance(log, ClassedLog) else None
    _draw_layers(axes[0], soil, numbers, language)
    _draw_counts(axes[1], log, language)
    axes[0].set(ylim=(soil.bottom, soil.top), ylabel=_("Level [m]").in_language(language))
    axes[0].set_title(plain(title))
    with warnings.catch_warnings(action="ignore"):  # A log of PHRI constants has nothing to name.
        figure.legend(loc="outside lower center", ncols=4)
    return figure, list(axes)


def _draw_layers(ax: Axes, log: BoringLog, numbers: list[int] | None, language: str) -> None:
    middles = [(top + layer.bottom) / 2 for top, layer in zip(log.tops, log.layers, strict=True)]
    places = _spread(middles, log.top, log.bottom, lines=(ax.figure.bbox.height / ax.figure.dpi - 1) / 0.15)
    for index, (top, layer) in enumerate(zip(log.tops, log.layers, strict=True)):
        ax.fill_between([0, 0.16], layer.bottom, top, ec="#00000066", linewidth=0.6, **SOIL_LOOKS[layer.soil])
        name, soil = plain(_shortened(layer.name)), _SOILS[layer.soil]
        # A message, so that a notebook's Japanese page can word it again.
        number = numbers[index] if numbers else index + 1
        label = joined([Verbatim(f"{number}  " + (name and f"{name} (")), soil, name and ")"], "")
        ax.annotate(
            label.in_language(language),
            (0.16, middles[index]),
            (0.22, places[index]),
            va="center",
            fontsize=7.5,
            arrowprops={"arrowstyle": "-", "color": GREY, "linewidth": 0.5, "relpos": (0, 0.5), "shrinkB": 0},
        ).set_in_layout(False)
    ax.set(xlim=(0, 1), xticks=[])
    ax.grid(False)
    ax.spines["bottom"].set_visible(False)


def _shortened(name: str) -> str:
    """Its end is kept, since the last noun governs."""
    name = " ".join(name.split())
    most = _MOST_WIDTH if name.isascii() else _MOST_WIDTH // 2
    return name if len(name) <= most else "…" + name[1 - most :]


def _spread(levels: list[float], top: float, bottom: float, *, lines: float) -> list[float]:
    """Falling levels, moved as far as is needed for their labels not to touch."""
    gap = (top - bottom) / max(lines, len(levels))
    places = [top + gap / 2]
    for index, level in enumerate(levels):
        places.append(max(min(level, places[-1] - gap), bottom + gap * (len(levels) - index - 0.5)))
    return places[1:]


def _draw_counts(ax: Axes, source: BoringLog | ClassedLog, language: str) -> None:
    if isinstance(source, ClassedLog):
        log, assumed = source.log, [own.basis in _ASSUMED for own in source.layers]
        tests = [(level, test.credited, test.printed) for level, test in source.tests]
    else:
        log, assumed = source, [False] * len(source.layers)
        tests = [(level, count, f"{count:g}") for level, count in source.counts]
    for is_assumed, meaning in ((False, _("N of the layer")), (True, _("Assumed N"))):
        name = meaning.in_language(language)
        style: dict[str, Any] = {"color": COLOURS[is_assumed], "linestyle": "-", "solid_capstyle": "butt"}
        style["marker"] = "x" if is_assumed else ""
        for top, layer, own in zip(log.tops, log.layers, assumed, strict=True):
            if own == is_assumed and layer.n_value is not None:
                ax.plot([layer.n_value] * 2, [top, layer.bottom], label=name, linewidth=2, **style)
                name = "_" + name.removeprefix("_")
    if tests:
        levels, counts, _printed = zip(*tests, strict=True)
        label = _("Test").in_language(language)
        ax.plot(counts, levels, "o", color="black", markerfacecolor="white", markersize=3.5, label=label)
    for level, count, printed in tests:
        if printed != f"{count:g}":
            ax.annotate(printed, (count, level), (5, 0), textcoords="offset points", va="center", size=6.5)
    if log.water_level is not None and log.bottom < log.water_level < log.top:
        label = _("Water level").in_language(language)
        ax.axhline(log.water_level, color=COLOURS[5], linestyle="--", linewidth=1, label=label)
    for top in log.tops[1:]:
        ax.axhline(top, color=GREY, linewidth=0.4)
    most = max(REFUSAL, *(layer.n_value or 0 for layer in log.layers), *(test[1] for test in tests))
    ax.set(xlim=(-0.03 * most, 1.25 * most), xlabel=_("Blow count N").in_language(language))
    ax.grid(False, axis="y")


def classing_rows(log: ClassedLog, *, language: str = "en") -> list[dict[str, Any]]:
    """One row for each layer, by heading: its class and its N, and why it has them."""

    def row(own: ClassedLayer) -> dict[str, Any]:
        cells = {
            _("Layer"): own.number,
            _("Bottom [m]"): round(own.layer.bottom, 2),
            _("Name in the log"): own.layer.name,
            _("Class"): _SOILS[own.layer.soil].in_language(language),
            _("Why this class"): own.soil_class.reason.in_language(language),
            _("N value"): None if own.layer.n_value is None else round(own.layer.n_value, 2),
            _("Why this N"): own.count_reason.in_language(language),
        }
        return {heading.in_language(language): cell for heading, cell in cells.items()}

    return [row(own) for own in log.layers]


def draw_section(
    ax: Axes,
    log: BoringLog,
    *,
    surface: Sequence[tuple[float, float]],
    water_level: float,
    reach: ArrayLike = (),
    liquefied: Zones = (),
    cover: SoilLayer | None = None,
    cover_span: tuple[float, float] | None = None,
    surcharge: float = 0.0,
) -> None:
    """A slope to scale, from the arguments of `slope_stability`, and wide enough for each x of `reach`."""
    points = np.array(surface if surface[0][0] < surface[-1][0] else surface[::-1], dtype=float)
    shown = np.r_[points[:, 0], np.ravel(reach)]
    margin = 0.05 * np.ptp(shown) + 2
    ends = shown.min() - margin, shown.max() + margin
    x = np.union1d(np.linspace(*ends, 600), points[:, 0])
    level = np.interp(x, *points.T)
    soil_top = level
    if cover:
        start, end = sorted(cover_span or ends)
        soil_top = np.where((x >= start) & (x <= end), np.minimum(level, cover.bottom), level)

    def fill(top: ArrayLike, bottom: ArrayLike, **look: Any) -> None:
        ax.fill_between(x, np.maximum(top, bottom), bottom, np.greater(top, bottom).tolist(), lw=0, **look)

    def fill_soil(top: ArrayLike, bottom: ArrayLike, soil: str) -> None:
        fill(top, bottom, ec="#00000033", label=once(_SOILS[soil]), **SOIL_LOOKS[soil])

    def once(label: str) -> str | None:
        return None if label in ax.get_legend_handles_labels()[1] else label

    for top, layer in zip((np.inf, *log.tops[1:]), log.layers, strict=True):
        fill_soil(np.minimum(soil_top, top), layer.bottom, layer.soil)
    if cover:
        fill_soil(level, soil_top, cover.soil)
    for top, bottom, _ratio in liquefied:
        upper = max(top, water_level) if top >= log.top else top  # The top layer is continued up.
        fill(np.minimum(soil_top, upper), bottom, fc=COLOURS[5], alpha=0.35, label=once(_("Liquefied soil")))
    line(ax, x, level, linewidth=1)
    highest = level.max() + 0.1 * (level.max() - log.bottom)
    if log.bottom < water_level < highest + 0.5 * (highest - log.bottom):
        line(ax, ends, [water_level] * 2, ":", color=COLOURS[0], linewidth=1, label=_("Water level"))
        highest = max(highest, water_level + 1)
    if surcharge:
        at = (0.98, "right") if level[-1] > level[0] else (0.02, "left")
        place: dict[str, Any] = {"transform": ax.get_yaxis_transform(), "ha": at[1], "va": "bottom"}
        ax.text(at[0], level.max(), f"↓ {surcharge / KPA:g} kPa", **place)
    ax.set(xlim=ends, ylim=(log.bottom, highest), xlabel="x [m]", ylabel=_("Level [m]"), aspect="equal")
    ax.grid(False)
