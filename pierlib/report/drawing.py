"""Pieces of figures that several notebooks draw."""

from typing import Any

from matplotlib.axes import Axes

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
