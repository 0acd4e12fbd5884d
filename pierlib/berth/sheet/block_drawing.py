"""The whole block in plan and in perspective, with its governing pile and the deck's turning."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from pierlib.berth.description import Berth
from pierlib.berth.results import Check, worst
from pierlib.berth.sheet.page import Page, grouped, label, legend_below, point_at
from pierlib.frames import BlockHistory, BlockResponse
from pierlib.report.drawing import line
from pierlib.report.style import COLOURS, CONCRETE, GREY, subplots
from pierlib.validation import FloatArray

_MOST_NAMES, _MOST_IN_A_ROW = 150, 14
_EDGE = 1.2  # [m] around the heads. The deck's outline is no input.
_SHOWN_MOVEMENT = 0.09  # of the deck's size
_BURIED = "#C2A878"
_NAME: dict[str, Any] = {
    "fontsize": 6.5,
    "zorder": 7,
    "bbox": {"fc": "white", "ec": "none", "pad": 0.4, "alpha": 0.8},
}
_LEAST_TURNING = 1e-6  # [rad]
_AZIMUTH, _ELEVATION, _DISTANCE = np.radians(-148), np.radians(30), 3.0  # of the eye; the last in sizes
_GOVERNING: dict[str, Any] = {"color": COLOURS[1], "zorder": 6}
_MOVED: dict[str, Any] = {"color": COLOURS[0], "linewidth": 1.2, "zorder": 5}

Projection = Callable[[ArrayLike], FloatArray]


def show_block(page: Page) -> None:
    checks = [own for case in page.result.cases for own in (case.governing, *case.checks)]
    check, outline = worst([own for own in checks if own.pile]), _outline(page.berth)
    moved, words = _turned(page, outline)
    rows = [
        (p.name, *point_at(page.berth, p, level))
        for p in page.berth.piles
        for level in (page.berth.head_level, p.toe)
    ]
    data = pd.DataFrame(rows, columns=[page.text("column.pile"), "x [m]", "y [m]", page.text("column.level")])
    _show_plan(page, check, worst(checks), outline, moved, data=data, more=words)
    _show_perspective(page, check, outline, moved, data=data)


def _pile_axes(berth: Berth) -> FloatArray:
    """(pile, 3, 3): the points of its head, its seabed and its toe."""
    return np.array(
        [[point_at(berth, p, level) for level in (berth.head_level, p.seabed, p.toe)] for p in berth.piles]
    )


def _outline(berth: Berth) -> FloatArray:
    """(corner, 2), closed."""
    places = np.array([(pile.x, pile.y) for pile in berth.piles])
    (left, near), (right, far) = places.min(axis=0) - _EDGE, places.max(axis=0) + _EDGE
    return np.array([(left, near), (right, near), (right, far), (left, far), (left, near)])


def _turned(page: Page, outline: FloatArray) -> tuple[FloatArray | None, str]:
    """The outline, magnified, as the deck turns most in any run, and a sentence that says so."""
    poses = [
        (case, run, *_pose(run.response))
        for case in page.result.cases
        for run in case.analyses
        if run.response and not run.checks[0].fell_over
    ]
    if not poses:
        return None, ""
    case, run, shift, rotation = max(poses, key=lambda own: abs(own[3]))
    if abs(rotation) < _LEAST_TURNING:
        return None, page.text("figure.no_turning")
    arms = outline - np.mean([(pile.x, pile.y) for pile in page.berth.piles], axis=0)
    movement = shift + rotation * arms[:, ::-1] * [-1, 1]
    scale = float(f"{_SHOWN_MOVEMENT * np.ptp(outline, axis=0).max() / np.hypot(*movement.T).max():.1g}")
    source = page.listed(filter(None, [case.name, page.action(run)]))
    words = page.text("figure.turning", rotation=1e3 * abs(rotation), source=source, scale=scale)
    return outline + scale * movement, words


def _pose(response: BlockResponse) -> tuple[FloatArray, float]:
    """The centre's shift and the deck's turning, when that is greatest."""
    if not isinstance(response, BlockHistory):
        return response.final_shift, response.final_rotation
    sample = int(np.abs(response.rotation).argmax())
    return response.shift[sample], float(response.rotation[sample])


def _governing_label(page: Page, check: Check) -> str:
    return page.text("legend.governing_pile", name=label(check.pile or "", 16), check=check.label)


def _trace(ax: Axes, points: FloatArray, dashes: str = "-", **style: Any) -> None:
    line(ax, points[:, 0], points[:, 1], dashes, **style)


def _segments(ax: Axes, ends: Sequence[ArrayLike] | FloatArray, **style: Any) -> None:
    """As one line, so that a thousand piles draw quickly and share one entry in the legend."""
    if len(ends):
        points = np.pad(np.array(ends, float), ((0, 0), (0, 1), (0, 0)), constant_values=np.nan)
        _trace(ax, points.reshape(-1, 2), **style)


def _show_plan(
    page: Page, check: Check, overall: Check, outline: FloatArray, moved: FloatArray | None, **caption: Any
) -> None:
    """y runs to the right, so x runs downward for the plan to be seen from above."""
    berth = page.berth
    ends = _pile_axes(berth)[:, [0, -1], 1::-1]
    heads, toes = ends[:, 0], ends[:, 1]
    every = np.vstack([toes, outline[:, ::-1], *([] if moved is None else [moved[:, ::-1]])])
    margin = 1 + 0.1 * np.ptp(every, axis=0).max()
    low, high = every.min(axis=0) - margin, every.max(axis=0) + margin
    figure, ax = subplots(height=min(4.2, 6.4 * (high - low)[1] / (high - low)[0] + 1.4))
    ax.fill(*outline.T[::-1], fc=CONCRETE, ec=GREY, linewidth=0.5, alpha=0.45)
    spans = {span.name: [span.start[::-1], span.end[::-1]] for span in page.result.spans}
    _segments(ax, [*spans.values()], color=GREY, linewidth=2.2, label=page.text("legend.beam"))
    if overall.span:
        _segments(
            ax,
            [spans[overall.span]],
            color=COLOURS[3],
            linewidth=3.5,
            label=page.text("legend.governing_beam"),
        )
    raked = (heads != toes).any(axis=1)
    _segments(ax, ends[raked], color="black", linewidth=0.7, dashes=":")
    if raked.any():
        _trace(ax, toes[raked], "none", marker="x", markersize=4, label=page.text("legend.toe"))
    _trace(ax, heads, "none", marker="o", markersize=5, mfc="white", zorder=4, label=page.text("legend.head"))
    head = heads[[pile.name == check.pile for pile in berth.piles]]
    _trace(ax, head, "none", marker="D", markersize=6, label=_governing_label(page, check), **_GOVERNING)
    if moved is not None:
        _trace(ax, moved[:, ::-1], "--", label=page.text("legend.turned"), **_MOVED)
    _draw_pushes(ax, berth, length=0.1 * float((high - low).max()))
    # Where names would run together, the first and last bents keep theirs.
    is_roomy = len(berth.bents) <= _MOST_IN_A_ROW and len(berth.piles) <= _MOST_NAMES
    named = berth.piles if is_roomy else (*berth.bents[0], *berth.bents[-1])
    for place, piles in grouped(named, lambda pile: (pile.y, pile.x)).items():
        names = "/".join(label(pile.name, 8) for pile in piles)
        ax.annotate(names, place, (5, 5), textcoords="offset points", **_NAME)
    ax.set(xlabel=page.text("axis.along"), ylabel=page.text("axis.across"), aspect="equal")
    ax.set(xlim=(low[0], high[0]), ylim=(high[1], low[1]))
    ax.grid(False)
    legend_below(figure, 3)
    page.figure(figure, "plan", **caption)


def _draw_pushes(ax: Axes, berth: Berth, *, length: float) -> None:
    middle = np.mean([(pile.x, pile.y) for pile in berth.piles], axis=0)
    pushes = [force for force in berth.forces if force.horizontal or force.horizontal_y]
    for force in pushes[:_MOST_IN_A_ROW]:
        place = np.array([np.mean(force.y or middle[1]), np.mean(force.x or middle[0])])
        way = np.array([force.horizontal_y, force.horizontal])
        tail = place - length * way / np.hypot(*way)
        arrow = {"arrowstyle": "-|>", "color": COLOURS[2], "shrinkB": 0}
        ax.annotate(label(force.load, 14), tuple(place), tuple(tail), ha="center", arrowprops=arrow, **_NAME)


def _projection(points: FloatArray) -> Projection:
    """From (…, 3) to (…, 2), for an eye that looks down at these points."""
    centre, size = (points.min(axis=0) + points.max(axis=0)) / 2, np.linalg.norm(np.ptp(points, axis=0))
    to_eye = np.append(
        np.cos(_ELEVATION) * np.array([np.cos(_AZIMUTH), np.sin(_AZIMUTH)]), np.sin(_ELEVATION)
    )
    right = np.array([-np.sin(_AZIMUTH), np.cos(_AZIMUTH), 0.0])
    axes = np.array([right, np.cross(to_eye, right), to_eye])

    def project(places: ArrayLike) -> FloatArray:
        seen = (np.asarray(places) - centre) @ axes.T
        return np.asarray(seen[..., :2] / (1 - seen[..., 2:] / (_DISTANCE * size)))

    return project


def _show_perspective(
    page: Page, check: Check, outline: FloatArray, moved: FloatArray | None, **caption: Any
) -> None:
    berth, level = page.berth, page.berth.head_level

    def on_deck(places: ArrayLike) -> FloatArray:
        return np.insert(np.asarray(places, float), 2, level, axis=-1)

    axes = _pile_axes(berth)
    project = _projection(np.vstack([*axes, on_deck(outline)]))
    figure, ax = subplots(height=4.2)
    piles, width = project(axes), float(np.clip(12 / np.sqrt(len(axes)), 0.6, 2.6))
    _segments(ax, piles[:, 1:], color=_BURIED, linewidth=width, label=page.text("legend.buried"))
    _segments(ax, piles[:, :2], color="#3C4350", linewidth=width, label=page.text("legend.standing"))
    _trace(ax, piles[:, 1], "none", marker="v", markersize=3.5, zorder=3, label=page.text("legend.seabed"))
    ax.fill(*project(on_deck(outline)).T, fc=CONCRETE, ec="black", linewidth=0.6, alpha=0.7, zorder=3.5)
    spans = [project(on_deck([span.start, span.end])) for span in page.result.spans]
    _segments(ax, spans, color=GREY, linewidth=width, zorder=4, label=page.text("legend.beam"))
    number = [pile.name for pile in berth.piles].index(check.pile or "")
    _trace(ax, piles[number], linewidth=width + 0.6, label=_governing_label(page, check), **_GOVERNING)
    place = project([point_at(berth, berth.piles[number], level if check.level is None else check.level)])
    _trace(ax, place, "none", marker="D", mfc="white", label=page.text("legend.governing"), **_GOVERNING)
    if moved is not None:
        _trace(ax, project(on_deck(moved)), "--", label=page.text("legend.turned"), **_MOVED)
    _draw_compass(ax, project, on_deck(outline[0]))
    ax.set_aspect("equal")
    ax.set_axis_off()
    legend_below(figure, 4)
    page.figure(figure, "perspective", **caption)


def _draw_compass(ax: Axes, project: Projection, place: FloatArray) -> None:
    """The axes as they look at this `place`, drawn clear of the block."""
    (left, low), (_, high) = ax.dataLim.get_points()
    length = (high - low) / 9
    origin = np.array([left - 2 * length, low + length])
    for name, way in zip("xy", np.eye(3), strict=False):
        start, tip, beyond = (
            origin + length * np.outer([0, 1, 1.35], project(place + way) - project(place))
        ).tolist()
        ax.update_datalim([start, beyond])
        ax.annotate("", tip, start, arrowprops={"arrowstyle": "->", "shrinkA": 0, "linewidth": 0.8})
        ax.text(beyond[0], beyond[1], name, ha="center", va="center")
    ax.autoscale_view()
