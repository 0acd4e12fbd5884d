"""Pieces of figures that several notebooks draw."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullFormatter
from numpy.typing import ArrayLike

from pierlib.report.figures import SKETCHED
from pierlib.report.style import EARTH, GREY, subplots

Point = tuple[float, float]


def shared_legend(ax: Axes, columns: int, *, above: bool = False, **options: Any) -> None:
    """The entries of one panel as the legend of the whole figure, clear of every plot."""
    place: Any = "outside upper center" if above else "outside lower center"
    ax.figure.legend(*ax.get_legend_handles_labels(), loc=place, ncols=columns, **options)


def arrow(
    ax: Axes,
    tail: Point,
    tip: Point,
    label: str = "",
    *,
    style: str = "->",
    colour: str = "black",
    bend: float = 0.0,
    shift: Point | None = None,
) -> None:
    """The label stands at the tail, or else `shift` points from the tip."""
    shape = {"arrowstyle": style, "connectionstyle": f"arc3,rad={bend}", "shrinkA": 0, "shrinkB": 0}
    text: dict[str, Any] = {"color": colour, "ha": "center", "va": "center", "annotation_clip": False}
    ax.annotate("" if shift else label, tip, tail, arrowprops=shape | {"color": colour}, **text)
    if shift:
        ax.annotate(label, tip, shift, textcoords="offset points", color=colour)


def curves(
    ax: Axes, x: ArrayLike, family: Mapping[str, ArrayLike], *, legend: bool = True, **axes: Any
) -> None:
    """A line for each label of `family`. The rest goes to `ax.set`, such as xlabel, title or xscale."""
    for label, y in family.items():
        ax.plot(x, y, label=label)
    ax.set(**axes)
    for axis in ax.xaxis, ax.yaxis:
        if axis.get_scale() == "log":
            log_ticks(axis)
    if legend and len(family) > 1:
        ax.legend()


def profiles(
    cases: Mapping[str, Any],
    quantities: Mapping[str, tuple[str, float]],
    *,
    along: str = "depth",
    ylabel: str = "Depth [m]",
    downward: bool = True,
    height: float = 3.6,
) -> tuple[Figure, Any]:
    """A panel for each quantity and a line for each case, down a pile or a wall.

    `quantities` maps an axis label to an attribute of the cases and its unit: {"M [kN m]": ("moment", KN)}.
    """
    figure, (axes,) = subplots(1, len(quantities), height=height, sharey=True, squeeze=False)
    for ax, (xlabel, (attribute, unit)) in zip(axes, quantities.items(), strict=True):
        for label, case in cases.items():
            ax.plot(np.asarray(getattr(case, attribute)) / unit, getattr(case, along), label=label)
        guides(ax, x=0, y=0)
        ax.set_xlabel(xlabel)
    axes[0].set_ylabel(ylabel)
    axes[0].yaxis.set_inverted(downward)
    if len(cases) > 1:
        shared_legend(axes[0], min(len(cases), 4))
    return figure, axes


def guides(ax: Axes, *, x: ArrayLike = (), y: ArrayLike = ()) -> None:
    """Thin lines across the panel, at a zero or a limit."""
    for draw, places in (ax.axvline, x), (ax.axhline, y):
        for place in np.ravel(places):
            draw(place, color=GREY, linewidth=0.8, linestyle="-", zorder=1)


def log_ticks(axis: Axis) -> None:
    """Plain numbers on a logarithmic axis: 0.2, 0.5, 1, or the powers of ten over a wide range."""
    low, high = sorted(axis.get_view_interval())
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if high < 1500 * low else (1,)))
    axis.set_major_formatter("{x:g}")
    axis.set_minor_formatter(NullFormatter())


def sketch(ax: Axes, title: str = "", **axes: Any) -> None:
    """A panel without axes, to one scale both ways unless `aspect` says otherwise."""
    ax.set(**{"title": title, "aspect": "equal"} | axes)
    ax.set_axis_off()


def line(ax: Axes, x: ArrayLike, y: ArrayLike, style: str = "-", **options: Any) -> None:
    """A line of a sketch: black unless told otherwise, and outside the cycle of colours and dashes.

    The figure's CSV holds it only if it has a `label`, or if the figure is nothing but a sketch.
    """
    look: dict[str, Any] = {"linestyle": style, "color": "black", "gid": SKETCHED} | options
    ax.plot(x, y, **look)


def earth(ax: Axes, x: ArrayLike, surface: ArrayLike, bottom: float) -> None:
    """The ground under a level or sloping surface."""
    levels = np.broadcast_to(surface, np.shape(x))
    ax.fill_between(x, levels, bottom, color=EARTH, linewidth=0, zorder=0)
    line(ax, x, levels, color=GREY, linewidth=0.9)


def spring(ax: Axes, start: Point, end: Point, width: float) -> None:
    """A zigzag between two points."""
    along = np.subtract(end, start)
    across = np.array([-along[1], along[0]]) / np.hypot(*along) * width / 2
    steps, sides = [0, 0.15, *np.linspace(0.2, 0.8, 6), 0.85, 1], [0, 0, *[1, -1] * 3, 0, 0]
    x, y = (start + np.outer(steps, along) + np.outer(sides, across)).T
    line(ax, x, y, linewidth=1)


def dimension(ax: Axes, start: Point, end: Point, label: str) -> None:
    """A dimension line with its label in the middle."""
    arrow(ax, start, end, style="<->", colour=GREY)
    x, y = np.mean([start, end], axis=0)
    ax.text(x, y, label, ha="center", va="center", bbox={"fc": "white", "ec": "none", "pad": 1})
