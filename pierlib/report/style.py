"""The one figure style: Okabe-Ito colours, each with its own dash, so that lines part in greyscale too."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any

import matplotlib
from cycler import cycler
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#7B3294", "#E69F00", "#56B4E9", "#CC79A7", "#000000")
GREY = "#6B7280"
JAPANESE_FONT = "IPAexGothic"
EARTH = "#EFE6D2"
CONCRETE = "#C8CDD4"
PRINTED: dict[str, Any] = {
    "linestyle": "none",
    "marker": "o",
    "markerfacecolor": "white",
    "color": "black",
    "zorder": 5,
}
"""How a value that the paper prints is plotted: `ax.plot(x, y, **PRINTED)`."""

_DASHES = ("-", "--", "-.", ":", (0, (7, 2)), (0, (4, 1, 1, 1, 1, 1)), (0, (2, 1)), (0, (9, 2, 1, 2)))
_WIDTH_INCHES = 7.6


def subplots(
    rows: int = 1, columns: int = 1, *, height: float | None = None, **options: Any
) -> tuple[Figure, Any]:
    """A figure as wide as the page, `height` in inches. The options are matplotlib's for `subplots`."""
    figure = Figure(figsize=(_WIDTH_INCHES, height or 1.0 + 2.3 * rows), layout="constrained")
    return figure, figure.subplots(rows, columns, **options)


def plain(text: str) -> str:
    """A user's text for a label, kept from being read as mathtext or dropped from a legend."""
    escaped = str(text).replace("$", r"\$")
    return " " + escaped if escaped.startswith("_") else escaped


def _apply() -> None:
    # Found, not imported: importing the package would make its font the only one.
    package = find_spec("matplotlib_fontja")
    if package and package.origin:
        fontManager.addfont(Path(package.origin).parent / "fonts" / "ipaexg.ttf")
    settings: dict[Any, Any] = {
        "font.family": ["DejaVu Sans", JAPANESE_FONT],
        "font.size": 9,
        "axes.prop_cycle": cycler(color=COLOURS, linestyle=_DASHES),
        "axes.titlesize": 9.5,
        "axes.titlelocation": "left",
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.grid": True,
        "axes.axisbelow": True,
        "axes.formatter.useoffset": False,
        "grid.color": "#E5E7EB",
        "grid.linewidth": 0.6,
        "lines.linewidth": 1.5,
        "lines.markersize": 5,
        "legend.fontsize": 8,
        "legend.title_fontsize": 8,
        "legend.framealpha": 0.9,
        "legend.edgecolor": "none",
        "legend.handlelength": 2.6,
        "xtick.labelsize": 8,
        "ytick.labelsize": 8,
        "image.cmap": "cividis",
        "savefig.facecolor": "white",
    }
    matplotlib.rcParams.update(settings)


_apply()
