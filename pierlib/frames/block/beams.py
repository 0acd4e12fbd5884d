"""The deck's beams, and the usual layout of them along the rows of piles."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.sparse.csgraph import connected_components

from pierlib.errors import InputError
from pierlib.frames._checks import keep_numbers
from pierlib.messages import _
from pierlib.validation import FloatArray, between, instance, non_negative, pair, positive, single

JOINED = 0.01
"""[m]. Places that are closer than this are one joint."""

_TIED = 1e-6  # [m]


@dataclass(frozen=True, kw_only=True)
class Beam:
    """A straight beam from `start` to `end`, each (x, y) [m].

    Its `rigidity` EI and `torsional_rigidity` GJ are in N m². It is joined to every pile head and every beam
    that it meets. These joints divide it into spans.
    """

    start: tuple[float, float]
    end: tuple[float, float]
    rigidity: float
    torsional_rigidity: float = 0.0
    name: str = ""

    def __post_init__(self) -> None:
        for name in ("start", "end"):
            object.__setattr__(self, name, pair(name, getattr(self, name)))
        keep_numbers(self, "rigidity", "torsional_rigidity")
        positive(rigidity=self.rigidity)
        non_negative(torsional_rigidity=self.torsional_rigidity)
        instance(str, name=self.name)
        if math.dist(self.start, self.end) < JOINED:
            raise InputError(
                _("the beam from {start} to {end} has no length"), start=self.start, end=self.end
            )


def grid_beams(
    piles: Sequence[Any],
    *,
    rigidity_x: float,
    rigidity_y: float,
    torsional_rigidity: float = 0.0,
    tolerance: float = 0.75,
    skew: float = 0.0,
) -> tuple[Beam, ...]:
    """A beam between each two heads that are one another's nearest along x or along y.

    They may be `tolerance` [m] out of line, or the angle `skew` [rad] if that is more. Of two beams that
    would cross, the longer is left out. What is then still apart is joined by the shortest beams that will
    do. The order of the piles has no effect.
    """
    single(tolerance=tolerance, skew=skew)
    non_negative(tolerance=tolerance)
    between(0, math.pi / 4, skew=skew)
    places = distinct(np.unique(np.reshape([(pile.x, pile.y) for pile in piles], (-1, 2)), axis=0))
    apart = places - places[:, None]
    distance, wanted = np.linalg.norm(apart, axis=2), set()
    for axis in range(2 if len(places) else 0):
        ahead, aside = apart[..., axis], np.abs(apart[..., 1 - axis])
        in_line = (aside <= np.maximum(tolerance, math.tan(skew) * ahead)) & (ahead > 0) & (ahead >= aside)
        reach = np.where(in_line, distance, np.inf)
        nearest = np.minimum(reach.min(axis=0), reach.min(axis=1)[:, None])
        wanted |= {tuple(sorted(link)) for link in np.argwhere(in_line & (reach <= nearest + _TIED)).tolist()}
    ends: list[Any] = []

    def add(links: Iterable[tuple[int, ...]]) -> None:
        for link in sorted(links, key=lambda link: (distance[link], link)):
            if not ends or not crossings(places[[link]], places[np.array(ends)]).size:
                ends.append(link)

    add(wanted)
    while len(places):
        linked = np.zeros(distance.shape, bool)
        linked[tuple(np.array(ends, int).reshape(-1, 2).T)] = True
        count, part = connected_components(linked, directed=False)
        if count == 1:
            break
        gaps = np.where(part < part[:, None], distance, np.inf)
        first, *tied = map(tuple, np.argwhere(gaps <= gaps.min() + _TIED).tolist())
        ends.append(first)
        add(tied)
    beams = []
    for link in ends:
        axis = int(np.abs(apart[link]).argmax())
        start, end = sorted(places[list(link)].tolist(), key=lambda place: place[axis])
        rigidity = (rigidity_x, rigidity_y)[axis]
        beam = Beam(start=start, end=end, rigidity=rigidity, torsional_rigidity=torsional_rigidity)
        beams.append(((axis, start[1 - axis], start[axis]), beam))
    return tuple(beam for _order, beam in sorted(beams, key=lambda entry: entry[0]))


def distinct(places: FloatArray) -> FloatArray:
    """Without each place that is within `JOINED` of an earlier one."""
    places = places[np.sort(np.unique(places, axis=0, return_index=True)[1])]
    close = np.linalg.norm(places - places[:, None], axis=2) < JOINED - 1e-9
    return places[~np.tril(close, -1).any(axis=1)]


def cross(first: FloatArray, second: FloatArray) -> FloatArray:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def crossings(lines: FloatArray, others: FloatArray) -> FloatArray:
    """The places at which `lines` cross `others`, away from their ends. Each is (line, end, 2)."""
    run, other_run = (lines[:, 1] - lines[:, 0])[:, None], others[:, 1] - others[:, 0]
    apart = others[:, 0] - lines[:, None, 0]
    with np.errstate(all="ignore"):
        shares = [cross(apart, own) / cross(run, other_run) for own in (other_run, run)]
        inside = [
            np.minimum(share, 1 - share) * np.linalg.norm(own, axis=-1) > JOINED
            for share, own in zip(shares, (run, other_run), strict=True)
        ]
        return (lines[:, None, 0] + shares[0][..., None] * run)[inside[0] & inside[1]]
