"""The deck's beams: where they run, how stiff they are, and how strong."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from pierlib.berth.description import BeamLine, BeamStrength, Berth, BerthPile
from pierlib.display import shown
from pierlib.frames import grid_beams
from pierlib.frames.block.beams import JOINED
from pierlib.units import DEGREE
from pierlib.validation import FloatArray

STRENGTHS = ("hogging", "sagging", "shear")
SOLID_TORSION = 0.4
"""GJ/EI of an uncracked concrete beam that is 0.6 times as wide as it is deep."""

_OUT_OF_LINE = 1.5  # [m] by which a head may miss its row
_ON_LINE = 0.3  # [m] the same for a beam that is listed
_MOST_SKEW = 30 * DEGREE
_ONE_WAY = 0.05  # a joint's least stiffness over its greatest, under which its beams all run one way


class Place(NamedTuple):
    x: float
    y: float


@shown(name="", direction="", rigidity="kN m²")
@dataclass(frozen=True, kw_only=True)
class Span:
    """A beam between two heads, from `start` to `end`, each (x, y). It runs mainly in its `direction`."""

    name: str
    start: tuple[float, float]
    end: tuple[float, float]
    direction: str
    rigidity: float
    strength: BeamStrength


@lru_cache(maxsize=16)
def _lines(places: tuple[Place, ...]) -> tuple[BeamLine, ...]:
    beams = grid_beams(places, rigidity_x=1.0, rigidity_y=1.0, tolerance=_OUT_OF_LINE, skew=_MOST_SKEW)
    return tuple((beam.start, beam.end) for beam in beams)


def _on_line(places: Sequence[Place], line: BeamLine) -> Iterator[BeamLine]:
    """From head to head along it."""
    along, aside = _along_and_aside(line, places)
    is_on = (abs(aside) <= _ON_LINE) & (along > -JOINED) & (along < math.dist(*line) + JOINED)
    for start, end in pairwise(places[at] for at in np.argsort(along) if is_on[at]):
        axis = int(abs(end.y - start.y) > abs(end.x - start.x))
        yield (start, end) if start[axis] < end[axis] else (end, start)


def _along_and_aside(line: BeamLine, places: Sequence[tuple[float, float]]) -> FloatArray:
    first, last = np.array(line)
    way = (last - first) / max(math.dist(first, last), JOINED)
    return np.array([way, way[::-1] * [-1, 1]]) @ (np.array(places) - first).T


def bare_spans(piles: Sequence[BerthPile], lines: Sequence[BeamLine] | None = None) -> list[Span]:
    """Along any `lines`, or else from each head to its neighbours, with a rigidity of 1 and no strength."""
    names = {Place(pile.x, pile.y): pile.name for pile in reversed(piles)}
    listed = (ends for line in lines or () for ends in _on_line([*names], line))
    return [
        Span(
            name=f"{names[Place(*start)]} – {names[Place(*end)]}",
            start=start,
            end=end,
            direction="y" if abs(end[1] - start[1]) > abs(end[0] - start[0]) else "x",
            rigidity=1.0,
            strength=BeamStrength(),
        )
        for start, end in (_lines(tuple(reversed(names))) if lines is None else dict.fromkeys(listed))
    ]


def deck_spans(berth: Berth) -> tuple[Span, ...]:
    """A rigid cap has none."""
    rigidity = {"x": berth.deck_rigidity, "y": berth.deck_rigidity_y or berth.deck_rigidity}

    def strength(span: Span) -> BeamStrength:
        rows = [row for row in berth.beam_strengths if covers(row, span)]
        rows.sort(key=lambda row: row.between is None)
        given = {key: value for row in rows[::-1] for key in STRENGTHS if (value := getattr(row, key))}
        return BeamStrength(**given)

    return tuple(
        replace(span, rigidity=rigidity[span.direction], strength=strength(span))
        for span in ([] if berth.rigid_cap else bare_spans(berth.piles, berth.beam_lines))
    )


def covers(row: BeamStrength, span: Span) -> bool:
    if row.between is None:
        return True
    along, aside = _along_and_aside(row.between, [span.start, span.end])
    is_between = along.min() > -JOINED and along.max() < math.dist(*row.between) + JOINED
    return bool(is_between and abs(aside).max() <= _OUT_OF_LINE and np.ptp(along) > np.ptp(aside))


def guessed(spans: Sequence[Span]) -> list[Span]:
    """Those that follow no row along x or y, so that a drawing may well have them elsewhere."""
    return [span for span in spans if abs(np.subtract(span.end, span.start)).min() > _OUT_OF_LINE]


def diagonal(spans: Sequence[Span]) -> list[Span]:
    """Those so near 45° that rounding may decide which of the two rigidities they get."""
    runs = (abs(np.subtract(span.end, span.start)) for span in spans)
    return [span for span, run in zip(spans, runs, strict=True) if run.min() > 0.9 * run.max()]


def restraints(piles: Sequence[BerthPile], spans: Sequence[Span]) -> FloatArray:
    """(pile, 2, 2): ΣEI/span of the beams at each head, against tilting toward x and toward y."""
    places, found = np.array([(pile.x, pile.y) for pile in piles]), np.zeros((len(piles), 2, 2))
    for span in spans:
        run = np.subtract(span.end, span.start)
        for end in (span.start, span.end):
            held = np.hypot(*(places - end).T) < JOINED
            found[held] += span.rigidity * np.outer(run, run) / np.hypot(*run) ** 3
    return found


def is_one_row(piles: Sequence[BerthPile]) -> bool:
    """Whether the heads stand so nearly in a line that the deck cannot hold them upright across it."""
    places = np.array([(pile.x, pile.y) for pile in piles])
    places = places - places.mean(axis=0)
    across = np.linalg.eigh(places.T @ places)[1][:, 0]
    return bool(np.ptp(places @ across) <= min(pile.diameter for pile in piles))


def held_by_torsion(piles: Sequence[BerthPile], spans: Sequence[Span]) -> list[str]:
    """The piles whose beams all run one way, so that only their twisting holds the head across them."""
    if is_one_row(piles):
        return []
    least, greatest = np.linalg.eigvalsh(restraints(piles, [replace(span, rigidity=1.0) for span in spans])).T
    return [pile.name for pile, is_loose in zip(piles, least < _ONE_WAY * greatest, strict=True) if is_loose]
