"""How the loads and masses reach the joints, and what they add to the forces within each span.

A load is cut into *bodies*, which rest on *bearings* on the spans. One matrix gives every body's movement
from the deck's freedoms. By virtual work its transpose carries the forces to the joints, so nothing is lost
on the way.
"""

import math
from collections.abc import Sequence

import numpy as np
from scipy import sparse

from pierlib.frames.block.grillage import Grillage, of_blocks
from pierlib.frames.block.loads import BlockLoad
from pierlib.validation import FloatArray

_PIECES = 4  # of a span, each with Gauss's two points, which are exact for its cubic shapes
_STATIONS = 9  # in each span, and two more beside each point load
_BESIDE = 1e-6  # of a span
_FOOT = 0.01  # [m]. Feet in one line resist tilting about it as if they were this wide.
_CLOSEST_CUTS = 0.5  # [m]


def in_plan(arms: FloatArray, radius: float) -> FloatArray:
    """(place, 2, 3): the movement at these `arms` from the centre, from the freedoms of the plan."""
    result = np.tile(np.eye(2, 3), (len(arms), 1, 1))
    result[:, :, 2] = arms[:, ::-1] * [-1, 1] / radius
    return result


def on_post(arms: FloatArray, heights: FloatArray) -> FloatArray:
    """(place, 3, 3): the movement of the end of a rigid arm, from a lift and two slopes."""
    result = np.zeros((len(arms), 3, 3))
    result[:, 0, 1] = result[:, 1, 2] = -heights
    result[:, 2, 0], result[:, 2, 1:] = 1, arms
    return result


class Carrying:
    """`motion` gives the bodies' movements. `within` gives the stations' forces from those on the bodies."""

    def __init__(
        self, deck: Grillage, loads: Sequence[BlockLoad], level: float, centre: FloatArray, radius: float
    ) -> None:
        self.deck = deck
        cut = [self._bodies(load) for load in loads]
        self.load = np.repeat(range(len(loads)), [len(places) for places, _share in cut])
        places, self.share = map(np.concatenate, zip(*cut, strict=True))
        heights = np.array([0.0 if load.level is None else load.level - level for load in loads])[self.load]
        direct = np.flatnonzero([not loads[number].feet for number in self.load])
        feet = [np.reshape(load.feet, (-1, 2)) for load in loads]
        rests = np.vstack([places[direct], *feet])
        rest, span, along, share, arm = deck.bearings(rests)
        to_rest = np.tile(np.eye(3), (rest.size, 1, 1))
        to_rest[:, 0, 1:] = arm
        to_rest = share[:, None, None] * to_rest @ deck.to_span[span].transpose(0, 2, 1)

        # Without feet, each bearing has its own share of the body.
        plain, first = np.flatnonzero(rest < direct.size), direct.size
        owner = direct[rest[plain]]
        entries = [(owner, plain, on_post(0 * places[owner], heights[owner]) @ to_rest[plain])]
        for number, own in enumerate(feet):
            if own.size:
                bearings = np.flatnonzero((rest >= first) & (rest < first + len(own)))
                tilt = _fitted_plane(own)[rest[bearings] - first] @ to_rest[bearings]
                for body in np.flatnonzero(self.load == number):
                    post = on_post((places[body] - own.mean(axis=0))[None], heights[body])
                    entries.append((np.full(bearings.size, body), bearings, post @ tilt))
                first += len(own)
        rows, columns, blocks = map(np.concatenate, zip(*entries, strict=True))
        carry = of_blocks(rows, columns, blocks, (len(places), rest.size))
        plan = np.pad(in_plan(places - centre, radius), ((0, 0), (0, 1), (0, 0)))
        last = len(deck.joints)
        shapes = deck.shapes(span, along, 0)
        self.motion = carry @ deck.matrix(span, shapes)
        self.motion += of_blocks(
            np.arange(len(places)), np.full(len(places), last), plan, (len(places), last + 1)
        )

        is_point = np.append(self.share[direct] == 1, np.ones(len(rests) - direct.size, bool))[rest]
        self.span, self.along = self._stations(span[is_point], along[is_point])
        self.within = self._fixed_ends(span, along, shapes) @ carry.T

    def _bodies(self, load: BlockLoad) -> tuple[FloatArray, FloatArray]:
        """Their places, and their shares of the load."""
        (xs, by_x), (ys, by_y) = (
            _gauss_points(min(np.ravel(extent)), max(np.ravel(extent)), joints[: 0 if load.feet else None])
            for extent, joints in zip((load.x, load.y), self.deck.joints.T, strict=True)
        )
        return np.column_stack([xs.repeat(ys.size), np.tile(ys, xs.size)]), np.outer(by_x, by_y).ravel()

    def _stations(self, loaded: np.ndarray, places: FloatArray) -> tuple[np.ndarray, FloatArray]:
        count = self.deck.beam.size
        inside = (places > 2 * _BESIDE) & (places < 1 - 2 * _BESIDE)
        span = np.concatenate([np.arange(count).repeat(_STATIONS), loaded[inside].repeat(2)])
        beside = places[inside, None] + [-_BESIDE, _BESIDE]
        along = np.concatenate([np.tile(np.linspace(0, 1, _STATIONS), count), beside.ravel()])
        span, along = np.unique([span, along], axis=1)
        return span.astype(int), along

    def _fixed_ends(self, span: np.ndarray, along: FloatArray, shapes: FloatArray) -> sparse.csr_array:
        """The stations' forces from a force and two moments on each bearing, with every joint held."""
        counts = np.bincount(self.span, minlength=self.deck.length.size)
        bearing = np.arange(span.size).repeat(counts[span])
        station = (
            np.arange(bearing.size)
            + ((np.cumsum(counts) - counts)[span] - np.cumsum(counts[span]) + counts[span])[bearing]
        )
        length, here, there = self.deck.length[span[bearing]], self.along[station], along[bearing]
        # A load at a span's end goes straight to the joint.
        passed = np.clip(here, _BESIDE, 1 - _BESIDE) > there
        force, moment, torque = shapes[bearing, :, :3].transpose(2, 0, 1)
        blocks = np.stack([moment - force * (here * length)[:, None], -force, torque], axis=1)
        blocks[:, 0, 0] += passed * (here - there) * length
        blocks[:, [0, 1, 2], [1, 0, 2]] += passed[:, None] * [-1, 1, -1]
        return of_blocks(station, bearing, blocks, (self.span.size, span.size))


def _gauss_points(low: float, high: float, joints: FloatArray) -> tuple[FloatArray, FloatArray]:
    if low == high:
        return np.array([low]), np.ones(1)
    cuts = [low]
    for place in np.unique(joints[(joints > low) & (joints < high)]):
        if len(cuts) == 1 or place - cuts[-1] > _CLOSEST_CUTS:
            cuts.append(place)
    pieces = _PIECES if joints.size else 1
    edges = np.interp(np.arange(pieces * len(cuts) + 1) / pieces, range(len(cuts) + 1), [*cuts, high])
    points = edges[:-1, None] + np.diff(edges)[:, None] * (1 + np.array([-1, 1]) / math.sqrt(3)) / 2
    return points.ravel(), np.diff(edges).repeat(2) / (2 * (high - low))


def _fitted_plane(feet: FloatArray) -> FloatArray:
    """(foot, 3, 3): the lift and slopes of a rigid body on equal springs, from those under each foot."""
    arms, result = feet - feet.mean(axis=0), np.zeros((len(feet), 3, 3))
    flexibility = np.linalg.inv(arms.T @ arms + len(feet) * _FOOT**2 * np.eye(2))
    result[:, 0, 0], result[:, 1:, 0], result[:, 1:, 1:] = (
        1 / len(feet),
        arms @ flexibility,
        _FOOT**2 * flexibility,
    )
    return result
