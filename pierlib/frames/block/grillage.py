"""The deck's joints and spans, and which spans carry a place.

A joint has three freedoms: its lift, and the deck's slopes toward +x and +y.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from numpy.polynomial import polynomial
from scipy import sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from pierlib.errors import InputError
from pierlib.frames.block.beams import JOINED, Beam, cross, crossings, distinct
from pierlib.messages import _
from pierlib.validation import FloatArray

_CUBICS = np.array([[1, 0, -3, 2], [0, 1, -2, 1], [0, 0, 3, -2], [0, 0, -1, 1]]).T
_PLACES_AT_ONCE = 512


class Grillage:
    """A rigid cap is one joint, with a span of no stiffness from it to itself."""

    def __init__(self, heads: FloatArray, beams: Sequence[Beam] | None) -> None:
        self.beams, self.is_rigid = beams or (), beams is None
        lines = np.reshape([(beam.start, beam.end) for beam in self.beams], (-1, 2, 2))
        places = np.vstack([heads, *lines, crossings(lines, lines)])
        joints = heads.mean(axis=0)[None] if self.is_rigid else distinct(places)
        spans = []
        for number, (start, end) in enumerate(lines):
            length = np.linalg.norm(end - start)
            along, aside = (
                (joints - start) @ (end - start) / length,
                cross(end - start, joints - start) / length,
            )
            met = np.flatnonzero(np.hypot(aside, along - np.clip(along, 0, length)) < JOINED)
            spans += [(number, *ends) for ends in pairwise(met[along[met].argsort()])]
        table = np.array(spans or [(0, 0, 0)])
        self.beam, ends = table[:, 0][: len(spans)], table[:, 1:]
        # In this order a joint's neighbours are few places away, which keeps the deck's equations sparse.
        order = reverse_cuthill_mckee(_graph(ends, len(joints)))
        self.joints, self.ends = joints[order], np.argsort(order)[ends]
        self.joint_of = np.linalg.norm(heads[:, None] - self.joints, axis=2).argmin(axis=1)
        self.start = self.joints[self.ends[:, 0]]
        self.run = self.joints[self.ends[:, 1]] - self.start
        self.length = np.linalg.norm(self.run, axis=1) if spans else np.ones(1)
        self.direction = self.run / self.length[:, None] if spans else np.array([[1.0, 0.0]])
        own = [(self.beams[beam].rigidity, self.beams[beam].torsional_rigidity) for beam in self.beam]
        self.rigidity, self.torsion = np.array(own or [(0.0, 0.0)]).T
        self.to_span = np.zeros((len(ends), 3, 3))
        """From a joint's freedoms to its lift, its slope along each span, and its slope across it."""
        self.to_span[:, 0, 0], self.to_span[:, 1, 1:] = 1, self.direction
        self.to_span[:, 2, 1:] = self.direction[:, ::-1] * [-1, 1]

    def check(self, pile_name: Callable[[int], str]) -> None:
        if len(self.joints) == 1:
            return
        for number in np.flatnonzero(~np.isin(self.joint_of, self.ends[: self.beam.size]))[:1]:
            raise InputError(_("{pile} stands under no beam"), pile=pile_name(number))
        _ends, first, counts = np.unique(np.sort(self.ends), axis=0, return_index=True, return_counts=True)
        for span in first[counts > 1][:1]:
            raise InputError(_("beams[{number}] lies on another beam"), number=self.beam[span])
        # With the heads held, the beams alone must hold every other joint.
        free = np.flatnonzero(~np.isin(np.arange(3 * len(self.joints)) // 3, self.joint_of))
        values, vectors = np.linalg.eigh(self.stiffness()[free][:, free].toarray())
        if free.size and values[0] < 1e-13 * values[-1]:
            x, y = self.joints[free[np.abs(vectors[:, 0]).argmax()] // 3]
            raise InputError(
                _(
                    "the beam at x = {x:g} m, y = {y:g} m can twist or fall freely: "
                    "give it a torsional_rigidity, a pile or a cross beam"
                ),
                x=x,
                y=y,
            )

    def shapes(self, span: np.ndarray, share: FloatArray, order: int) -> FloatArray:
        """(place, 3, 6): a derivative of the lift, the next one, and of the twist, from both ends' freedoms.

        All are in the span's axes, and `order` counts the derivatives of the lift. The twist has half as
        many.
        """
        length, result = self.length[span, None], np.zeros((span.size, 3, 6))
        for line, count in enumerate((order, order + 1)):
            cubics = polynomial.polyval(share, polynomial.polyder(_CUBICS, count)).T
            result[:, line, [0, 1, 3, 4]] = cubics * length ** (np.array([0, 1, 0, 1]) - count)
        result[:, 2, [2, 5]] = [-1, 1] / length if order else np.column_stack([1 - share, share])
        return result

    def from_joints(self, span: np.ndarray, shapes: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The same from the freedoms of the first joint, and of the second."""
        return shapes[..., :3] @ self.to_span[span], shapes[..., 3:] @ self.to_span[span]

    def matrix(self, span: np.ndarray, shapes: FloatArray) -> sparse.csr_array:
        """The same from all freedoms. The last three, those of the plan, do nothing."""
        rows, size = np.tile(np.arange(span.size), 2), (span.size, len(self.joints) + 1)
        return of_blocks(rows, self.ends[span].T.ravel(), np.vstack(self.from_joints(span, shapes)), size)

    def forces(self, span: np.ndarray, share: FloatArray) -> FloatArray:
        """As `shapes`, the sagging moment, the shear and the torque."""
        rigidity = np.column_stack([self.rigidity, self.rigidity, self.torsion])
        return rigidity[span, :, None] * self.shapes(span, share, 2)

    def stiffness(self) -> sparse.csr_array:
        span, length = np.arange(self.length.size), self.length
        strains = self.matrix(span, self.shapes(span, np.full(span.size, 0.5), 2))
        springs = np.column_stack(
            [self.rigidity * length, self.rigidity * length**3 / 12, self.torsion * length]
        )
        return (strains.T @ sparse.diags_array(springs.ravel()) @ strains).tocsr()

    def bearings(
        self, places: FloatArray
    ) -> tuple[np.ndarray, np.ndarray, FloatArray, FloatArray, FloatArray]:
        """For each bearing: its place's index, its span, how far along that, its share and its arm."""
        parts = [
            self._bearings(places[first : first + _PLACES_AT_ONCE])
            for first in range(0, len(places), _PLACES_AT_ONCE)
        ]
        span, along, share, arm = map(np.concatenate, zip(*parts, strict=True))
        used = share > 1e-12
        return np.nonzero(used)[0], span[used], along[used], share[used], arm[used]

    def _bearings(self, places: FloatArray) -> tuple[FloatArray, ...]:
        """A place between beams rests on two crossing strips, which share its load by their stiffness.

        Any other rests on the nearest span, at the end of a rigid arm.
        """
        apart, each = places[:, None] - self.start, np.arange(len(places))
        along = np.clip(np.sum(apart * self.run, axis=2) / self.length**2, 0, 1)
        arms = apart - along[..., None] * self.run
        nearest = np.sum(arms**2, axis=2).argmin(axis=1)
        arm = arms[each, nearest]
        spans, alongs, shares = [], [], []
        for way in self.to_span[0, 1:, 1:]:
            with np.errstate(all="ignore"):
                hit = cross(apart, way) / cross(self.run, way)
                reach = np.where(
                    np.abs(hit - 0.5) <= 0.5 + 1e-9, hit * (self.run @ way) - apart @ way, np.nan
                )
                sides = [np.where(side * reach > 0, side * reach, np.inf) for side in (1, -1)]
                a, b = (side.min(axis=1) for side in sides)
                held = np.isfinite(a + b) & (np.hypot(*arm.T) >= JOINED)
                shares += [np.where(held, lever / (a * b) ** 2, 0) for lever in (b, a)]
            spans += [side.argmin(axis=1) for side in sides]
            alongs += [np.clip(hit[each, span], 0, 1) for span in spans[-2:]]
        share = np.column_stack([*shares, ~np.any(shares, axis=0)])
        return (
            np.column_stack([*spans, nearest]),
            np.column_stack([*alongs, along[each, nearest]]),
            share / share.sum(axis=1, keepdims=True),
            arm[:, None] * (np.arange(5) == 4)[:, None],
        )


def of_blocks(
    rows: np.ndarray, columns: np.ndarray, blocks: FloatArray, size: tuple[int, int]
) -> sparse.csr_array:
    """A matrix of `size` 3 × 3 blocks, summed from these."""
    places = np.broadcast_arrays(
        3 * rows[:, None, None] + np.arange(3)[:, None], 3 * columns[:, None, None] + np.arange(3)
    )
    used = blocks != 0
    return sparse.csr_array(
        (blocks[used], (places[0][used], places[1][used])), shape=(3 * size[0], 3 * size[1])
    )


def _graph(ends: np.ndarray, size: int) -> sparse.csr_matrix:
    return sparse.csr_matrix((np.ones(len(ends)), tuple(ends.T)), shape=(size, size))
