"""The forces in the beams and at the pile heads, for a check of the concrete."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pierlib.berth.deck import STRENGTHS, Span
from pierlib.berth.results import CaseResult, Run
from pierlib.berth.sheet.page import Page, Row, grouped, in_each_language, label, legend_below, scaled
from pierlib.frames import BlockHistory, BlockResponse, HeadForces
from pierlib.report.drawing import guides, line
from pierlib.report.style import COLOURS, GREY, subplots
from pierlib.units import CM, KN
from pierlib.validation import FloatArray

_BOUNDS = ("max_moment", "min_moment", "max_shear", "min_shear")
# For an upper and a lower bound: its name, dashes and colour, and how its span's name is aligned.
_SIDES = {1: ("legend.greatest", "-", COLOURS[0], "bottom"), -1: ("legend.least", "--", COLOURS[1], "top")}
# For each instant of a history, what is greatest then.
_INSTANTS = {
    "moment": ("moment", 1),
    "shear": ("shear", 1),
    "compression": ("axial_force", 1),
    "tension": ("axial_force", -1),
}

Standing = Sequence[tuple[Run, BlockResponse]]


@dataclass(frozen=True)
class _Envelope:
    """Of one span over all runs of a combination. `bounds` are `_BOUNDS` at each `distance`."""

    case: CaseResult
    span: Span
    distance: FloatArray
    bounds: FloatArray
    torque: float

    @property
    def peaks(self) -> dict[str, float]:
        sagging, hogging, *shears = np.maximum((self.bounds * [[1], [-1], [1], [-1]]).max(axis=1), 0).tolist()
        return {"hogging": hogging, "sagging": sagging, "shear": max(shears)}


@in_each_language
def show_deck(page: Page) -> None:
    standing = {
        case: [(run, run.response) for run in case.analyses if run.response]
        for case in page.result.cases
        if not any(check.fell_over for check in case.checks)
    }
    if not (standing := {case: runs for case, runs in standing.items() if runs}):
        return
    page.heading("deck")
    page.say("deck")
    if len(standing) < len(page.result.cases):
        page.say("deck_fell")
    page.table("shifts", [*_shift_rows(page, standing)], tab="checks")
    if envelopes := [own for case, runs in standing.items() for own in _envelopes(page, case, runs)]:
        _show_beams(page, envelopes)
    heads = [row for case, runs in standing.items() for row in _head_rows(page, case, runs)]
    greatest = [row for kind, row in heads if kind == "moment"]
    by_pile = {row["pile"]: row for row in sorted(greatest, key=lambda row: row["head_m"])}
    shown = ("pile", "case", "action", "time", "head_n", "head_m", "head_v")
    page.table(
        "heads", [{key: by_pile[pile.name][key] for key in shown} for pile in page.berth.piles], tab=None
    )
    page.keep("all-heads", [row for _, row in heads], tab="heads")


def _shift_rows(page: Page, standing: Mapping[CaseResult, Standing]) -> Iterator[Row]:
    """The histories have a table of their own."""
    for case, runs in standing.items():
        for run, response in () if case.combination.is_shaken else runs:
            x, y = (response.final_shift / CM).tolist()
            yield {
                "case": case.name,
                "action": page.action(run),
                "shift_x": x,
                "shift_y": y,
                "rotation": 1e3 * response.final_rotation,
                "sway": run.sway / CM,
            }


def _envelopes(page: Page, case: CaseResult, runs: Standing) -> Iterator[_Envelope]:
    """A static run counts with its full loads alone."""
    names = _BOUNDS if case.combination.is_shaken else ("final_moment",) * 2 + ("final_shear",) * 2
    for same in zip(*(response.spans for _, response in runs), strict=True):
        bounds = _outermost([[getattr(own, name) for name in names] for own in same])
        torque = max(float(own.torque.max()) for own in same)
        yield _Envelope(case, page.result.spans[same[0].beam], same[0].distance, bounds, torque)


def _outermost(bounds: ArrayLike) -> FloatArray:
    """The `_BOUNDS` that enclose several sets of them."""
    return np.where([[True], [False], [True], [False]], np.max(bounds, axis=0), np.min(bounds, axis=0))


def _show_beams(page: Page, envelopes: Sequence[_Envelope]) -> None:
    by_span = grouped(envelopes, lambda own: own.span)
    page.table("beams", [_span_row(page, span, own) for span, own in by_span.items()], tab="beams")
    peaks = [
        {"case": own.case.name, "span": own.span.name}
        | {kind: peak / KN for kind, peak in own.peaks.items()}
        | {"torque": own.torque / KN}
        for own in envelopes
    ]
    page.keep("beam-peaks", peaks, tab="beams")
    stations = [
        {"case": own.case.name, "span": own.span.name, "distance": distance}
        | dict(zip(_BOUNDS, values, strict=True))
        for own in envelopes
        for distance, values in zip(own.distance.tolist(), (own.bounds.T / KN).tolist(), strict=True)
    ]
    page.keep("beam-envelopes", stations, tab="beam_envelopes")
    _draw_beams(page, by_span)


def _span_row(page: Page, span: Span, envelopes: Sequence[_Envelope]) -> Row:
    row: dict[str, object] = {"span": span.name, "runs_along": span.direction}
    for kind in STRENGTHS:
        top = max(envelopes, key=lambda own: own.peaks[kind])
        row[kind] = top.peaks[kind] / KN
        row[f"{kind}_case"] = f"({page.result.cases.index(top.case) + 1})"
        row[f"{kind}_strength"] = scaled(getattr(span.strength, kind), KN)
    return row


def _draw_beams(page: Page, by_span: dict[Span, list[_Envelope]]) -> None:
    """All the beams of one direction over one another."""
    directions = sorted({span.direction for span in by_span})
    figure, axes = subplots(2, len(directions), height=4.2, sharex="col", squeeze=False)
    for (moments, shears), direction in zip(axes.T, directions, strict=True):
        curves = {
            span: _over_cases(span, own) for span, own in by_span.items() if span.direction == direction
        }
        place, *bounds = np.hstack(
            [np.pad(own, ((0, 0), (0, 1)), constant_values=np.nan) for own in curves.values()]
        )
        sides = (moments, 1), (moments, -1), (shears, 1), (shears, -1)  # of the `_BOUNDS`
        for row, ((ax, sign), values) in enumerate(zip(sides, bounds, strict=True), 1):
            key, dashes, colour, beside = _SIDES[sign]
            line(ax, place, values / KN, dashes, color=colour, linewidth=0.9, label=page.text(key))
            span, curve = max(curves.items(), key=lambda own: (sign * own[1][row]).max())
            at, value = curve[[0, row], (sign * curve[row]).argmax()]
            align = "left" if at < np.nanmean(place) else "right"
            ax.text(at, value / KN, label(span.name, 20), fontsize=6.5, ha=align, va=beside)
            ax.margins(y=0.15)
        for span in curves:
            ends = [end["xy".index(direction)] for end in (span.start, span.end)]
            limits = span.strength.sagging, span.strength.hogging, span.strength.shear, span.strength.shear
            for (ax, sign), limit in zip(sides, limits, strict=True):
                if limit:
                    line(
                        ax, ends, [sign * limit / KN] * 2, ":", color=GREY, label=page.text("legend.strength")
                    )
        moments.set_title(page.text(f"word.beams_{direction}"))
        shears.set_xlabel(page.text("axis.across" if direction == "x" else "axis.along"))
        for ax, key in ((moments, "beam_moment"), (shears, "shear")):
            guides(ax, y=0)
            ax.set_ylabel(page.text(f"axis.{key}"))
    legend_below(figure, 3)
    page.figure(figure, "beam_envelopes")


def _over_cases(span: Span, envelopes: Sequence[_Envelope]) -> FloatArray:
    """x or y, and then the `_BOUNDS`. Each combination has stations of its own beside its point loads."""
    distance = np.unique(np.concatenate([own.distance for own in envelopes]))
    axis = "xy".index(span.direction)
    bounds = _outermost([[np.interp(distance, own.distance, row) for row in own.bounds] for own in envelopes])
    return np.vstack([np.interp(distance, distance[[0, -1]], [span.start[axis], span.end[axis]]), bounds])


def _head_rows(page: Page, case: CaseResult, runs: Standing) -> Iterator[tuple[str, Row]]:
    """For each pile, the run and the instant at which each of its forces is greatest."""
    found = {}
    for kind, (name, sign) in _INSTANTS.items():
        forces = [own.heads[kind if isinstance(own, BlockHistory) else "final"] for _, own in runs]
        found[kind] = forces, np.argmax([sign * getattr(own, name) for own in forces], axis=0).tolist()
    for number, pile in enumerate(page.berth.piles):
        for kind, (forces, tops) in found.items():
            if kind == "moment" or case.combination.situation != "static":
                run = runs[tops[number]][0]
                instant = None if case.combination.situation == "static" else page.text(f"instant.{kind}")
                row = {"case": case.name, "pile": pile.name, "instant": instant, "action": page.action(run)}
                yield kind, row | _together(forces[tops[number]], number, timed=run.wave is not None)


def _together(forces: HeadForces, number: int, *, timed: bool) -> dict[str, float | None]:
    names = {"n": "axial_force", "m": "moment", "v": "shear", "mx": "moment_x", "my": "moment_y"}
    names |= {"vx": "shear_x", "vy": "shear_y", "t": "torque"}
    values = {f"head_{key}": float(getattr(forces, name)[number]) / KN for key, name in names.items()}
    return {"time": float(forces.at[number]) if timed else None, **values}
