"""A figure as an image, and the numbers that it shows."""

import io
import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import count, repeat
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.category import StrCategoryFormatter
from matplotlib.collections import PathCollection
from matplotlib.container import BarContainer
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import FixedFormatter, FuncFormatter
from PIL import Image

from pierlib.errors import ReportError
from pierlib.messages import _, has_japanese, speech
from pierlib.report.style import JAPANESE_FONT
from pierlib.report.voices import Say, as_it_is
from pierlib.tabular.csvfile import csv_bytes

SKETCHED = "sketched"
"""The gid of a line that only decorates, unless it has a label."""

_DPI = 160
_AUTOMATIC = re.compile(r"_((child|container|line|collection)\d+|nolegend_)")


def png_bytes(figure: Figure) -> bytes:
    """Drawn once, where `savefig` draws twice."""
    figure.set_dpi(_DPI)
    canvas = FigureCanvasAgg(figure)
    canvas.draw()
    image = io.BytesIO()
    Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB").save(image, "png", dpi=(_DPI, _DPI))
    return image.getvalue()


@contextmanager
def relabelled(figure: Figure, say: Say) -> Iterator[bool]:
    """Every label goes through `say`, and is put back at the end. Gives whether one has changed."""
    if say is as_it_is:
        yield False
        return
    axes = [axis for panel in figure.axes for axis in (panel.xaxis, panel.yaxis)]
    with ExitStack() as undo:
        is_changed = False
        for axis in axes:
            own = axis.get_major_formatter()
            if isinstance(own, FixedFormatter | FuncFormatter | StrCategoryFormatter):
                places = list(axis.get_majorticklocs())
                labels = own.format_ticks(places)
                if (said := [say(label) for label in labels]) != labels:
                    undo.callback(axis.set_major_formatter, own)
                    axis.set_major_formatter(FuncFormatter(dict(zip(places, said, strict=True)).get))
                    is_changed = True
        ticks = {tick.label1 for axis in axes for tick in axis.majorTicks}
        for text in figure.findobj(Text):
            if text not in ticks and (label := say(text.get_text())) != text.get_text():
                undo.callback(text.set, text=text.get_text(), fontfamily=text.get_fontfamily())
                text.set_text(label)
                is_changed = True
                # A label with an equation is set in one font only.
                if "$" in label and has_japanese(label):
                    text.set_fontfamily(JAPANESE_FONT)
        yield is_changed


def plotted_csv(figure: Figure, say: Say = as_it_is) -> bytes:
    """The lines, points and bars, one row a point. A sketch's count only if the figure has no other."""
    rows = list(_rows(figure, say, is_sketch=False)) or list(_rows(figure, say, is_sketch=True))
    if not rows:
        raise ReportError(_("the figure has no lines, points or bars to tabulate: pass its numbers as data="))
    return csv_bytes(("panel", "series", "x_axis", "x", "y_axis", "y"), rows)


def _rows(figure: Figure, say: Say, *, is_sketch: bool) -> Iterator[tuple[Any, ...]]:
    for number, axes in enumerate(figure.axes, 1):
        panel = _readable(axes.get_title("left") or axes.get_title()) or str(number)
        x_label, y_label = (_axis_label(axes, name) for name in "xy")
        plotted = ((own, points) for own, points in _series(axes) if is_sketch or _is_data(own, axes))
        series = [(_name(own, say), points) for own, points in plotted]
        unnamed = say(_("sketch")) if is_sketch else y_label or say(_("series"))
        counts = count(1) if sum(not name for name, _points in series) > 1 else repeat("")
        for label, points in series:
            name = label or f"{unnamed} {next(counts)}".strip()
            yield from ((panel, name, x_label, x, y_label, y) for x, y in np.asarray(points, float).tolist())


def _is_data(artist: Artist | BarContainer, axes: Axes) -> bool:
    is_drawing = not axes.axison or (isinstance(artist, Artist) and artist.get_gid() == SKETCHED)
    return bool(_name(artist)) or not is_drawing


def _name(artist: Artist | BarContainer, say: Say = as_it_is) -> str:
    """A leading underscore keeps a label out of the legend, but not out of the CSV."""
    label = str(artist.get_label() or "")
    return (
        ""
        if _AUTOMATIC.fullmatch(label)
        else _readable(
            say(label if label in (speech.made or ()) else label.removeprefix("_")).removeprefix("_")
        )
    )


def _series(axes: Axes) -> Iterator[tuple[Artist | BarContainer, Any]]:
    for line in axes.lines:
        # axhline and axvline are guides in axes coordinates, not data.
        if line.get_transform() == axes.transData:
            yield line, line.get_xydata()
    for collection in axes.collections:
        if isinstance(collection, PathCollection):
            yield collection, collection.get_offsets()
    for bars in axes.containers:
        if isinstance(bars, BarContainer):
            upright = bars.orientation == "vertical"
            tips = [
                (bar.get_center()[0], bar.get_height()) if upright else (bar.get_width(), bar.get_center()[1])
                for bar in bars
            ]
            yield bars, tips


def _axis_label(axes: Axes, name: str) -> str:
    """A shared axis is often labelled on one panel only."""
    siblings = getattr(axes, f"get_shared_{name}_axes")().get_siblings(axes)
    ordered = [axes, *(other for other in axes.figure.axes if other in siblings)]
    return _readable(next(filter(None, (getattr(other, f"get_{name}label")() for other in ordered)), ""))


def _readable(label: str) -> str:
    """Mathtext without its markup; an escaped dollar is the user's own."""
    pieces = label.replace(r"\$", "\0").split("$")
    for index in range(1, len(pieces), 2):
        for markup in (r"\mathrm", r"\,", r"\;", "\\", "{", "}"):
            pieces[index] = pieces[index].replace(markup, "")
    return " ".join("".join(pieces).replace("\0", "$").split())
