"""Where a pile's nodes go: close together where it can yield, far apart where it stays elastic.

The sizes here were set by refining the random frames of `benchmarks.frames`.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pierlib.errors import InputError
from pierlib.frames.capacity import fixed_depth
from pierlib.frames.loads import GroundMotion, GroundMovement
from pierlib.frames.model import Structure
from pierlib.frames.pile import FramePile
from pierlib.messages import _
from pierlib.validation import FloatArray

Zone = tuple[float, float, float]
"""From one distance [m] along the pile to another, with the longest element allowed there."""
Zones = tuple[tuple[Zone, ...], ...]
"""For each pile, those that an analysis needs beyond the pile's own."""

_GROWTH = 0.35  # of the elements' length, for each metre beyond a zone
_CLOSEST = 0.02  # [m] between two nodes that the geometry fixes
_SAMPLES = np.linspace(0, 1, 400) ** 2
_OF_THE_PLACE = {
    "x",
    "y",
    "bent",
    "name",
    "dead_load",
    "batter_direction",
    "toe_stiffness",
    "bearing",
    "pullout",
}


@dataclass(frozen=True, kw_only=True)
class PileMesh:
    nodes: FloatArray
    """[m] along the pile from its head."""
    segment: np.ndarray
    """For each element, like those below."""
    circular: np.ndarray
    buried: np.ndarray
    metre: FloatArray
    """Where the metre, or the pile's own gauge, starts over which its curvature is averaged."""

    @property
    def middles(self) -> FloatArray:
        return (self.nodes[1:] + self.nodes[:-1]) / 2


def short_element(frame: Structure, pile: FramePile) -> float:
    """[m], where the pile can yield."""
    return frame.section_law.short_element(pile.gauge, _has_fixed_hinges(frame, pile))


def pile_refinement(frame: Structure, pile: FramePile, refinement: float) -> float:
    """A hinge of a given length keeps its elements, since without hardening it would shrink with them."""
    return 1.0 if _has_fixed_hinges(frame, pile) else refinement


def _has_fixed_hinges(frame: Structure, pile: FramePile) -> bool:
    return pile.hinge_length is not None and frame.section_law.point_hinges


def pile_meshes(frame: Structure, refinement: float, zones: Zones) -> list[PileMesh]:
    """Piles that differ only in their place share a mesh, and so their rows."""
    made: dict[tuple, PileMesh] = {}
    meshes = []
    for pile, own in zip(frame.piles, zones, strict=True):
        key = own, *(value for name, value in vars(pile).items() if name not in _OF_THE_PLACE)
        made[key] = made.get(key) or _pile_mesh(frame, pile, refinement, own)
        meshes.append(made[key])
    return meshes


def _pile_mesh(frame: Structure, pile: FramePile, refinement: float, zones: Sequence[Zone]) -> PileMesh:
    law, refinement = frame.section_law, pile_refinement(frame, pile, refinement)
    ends = [_distance(frame, pile, segment.bottom) for segment in pile.segments]
    ground, fixed = _distance(frame, pile, pile.ground_level), [0.0, *ends]
    for wanted in (pile.gauge, ground):
        is_free = min(abs(wanted - node) for node in fixed) > _CLOSEST
        if is_free and (not law.point_hinges or wanted >= pile.gauge):
            fixed.append(wanted)
    fixed.sort()
    surface = min(fixed, key=lambda node: abs(node - ground))

    # Nodes lie at equal steps of the integral of 1 / size.
    fine = _SAMPLES * ends[-1]
    low, high, size = np.array(_zones(frame, pile, ground, ends, zones)).T[:, :, None]
    sizes = (size + _GROWTH * np.maximum(np.maximum(low - fine, fine - high), 0)).min(axis=0)
    sizes = np.minimum(sizes, law.head_element + 0.4 * fine)
    count = np.concatenate([[0], np.cumsum(np.diff(fine) * 2 / (sizes[1:] + sizes[:-1]))])
    marks, steps, kept = np.interp(fixed, fine, count).tolist(), [0.0], [0]
    for (start, stop), end in zip(pairwise(marks), fixed[1:], strict=True):
        parts = math.ceil(max(math.ceil(stop - start - 0.2), 1) * refinement)
        if law.point_hinges and end <= pile.gauge + _CLOSEST:
            parts = 1  # Such a law is defined for an element of 1 m, which yields at its middle.
        steps += [start + (stop - start) * part / parts for part in range(1, parts + 1)]
        kept.append(len(steps) - 1)
    nodes = np.interp(steps, count, fine)
    nodes[kept] = fixed
    return _from_nodes(pile, nodes, ends, np.array(fixed), surface)


def even_mesh(frame: Structure, pile: FramePile, size: float) -> PileMesh:
    """Each segment in equal elements, as near to this `size` [m] as may be."""
    ends = [0.0, *(_distance(frame, pile, segment.bottom) for segment in pile.segments)]
    parts = [np.linspace(top, end, max(round((end - top) / size), 1) + 1)[1:] for top, end in pairwise(ends)]
    surface = _distance(frame, pile, pile.ground_level)
    return _from_nodes(pile, np.concatenate([[0], *parts]), ends[1:], np.array(ends), surface)


def _from_nodes(
    pile: FramePile, nodes: FloatArray, ends: Sequence[float], borders: FloatArray, surface: float
) -> PileMesh:
    """Each metre starts at a node, and keeps between the `borders` beside its element if there is room."""
    middles = (nodes[1:] + nodes[:-1]) / 2
    segment, part = np.searchsorted(ends, middles), np.searchsorted(borders, middles)
    circular = np.array([each.stays_circular for each in pile.segments], float)[segment]
    start = nodes[np.abs(nodes[:, None] - (middles - 0.499 * pile.gauge)).argmin(axis=0)]
    top, last = borders[part - 1], borders[part] - pile.gauge
    start = np.minimum(np.maximum(start, np.minimum(top, last)), np.maximum(top, last))
    start = np.minimum(np.maximum(start, surface * (middles > surface)), nodes[-1] - pile.gauge)
    return PileMesh(
        nodes=nodes,
        segment=segment,
        circular=np.where(np.isnan(circular), middles < pile.gauge, circular == 1),
        buried=middles > surface,
        metre=np.where(middles < pile.gauge, 0.0, start),
    )


def ground_zones(
    frame: Structure, movement: GroundMovement | None = None, motion: GroundMotion | None = None
) -> Zones:
    """Where the ground's own displacement bends each pile."""
    for profile, axes in ((movement, 2), (motion, 3)):
        if profile and profile.displacements.ndim == axes and len(profile.displacements) != len(frame.piles):
            raise InputError(
                _("displacements has shape {shape}, but the frame has {count} piles"),
                shape=profile.displacements.shape,
                count=len(frame.piles),
            )
    zones: list[list[Zone]] = [[] for _ in frame.piles]
    for number, pile in enumerate(frame.piles if movement or motion else ()):
        depth, ground = fixed_depth(pile), _distance(frame, pile, pile.ground_level)
        short = min(short_element(frame, pile), depth / 6)
        if motion:
            zones[number].append((ground, ground + 2 * depth, short))
            zones[number].append((ground, _distance(frame, pile, pile.toe_level), 0.25 * depth))
        if movement:
            sheared = np.flatnonzero(np.diff(movement.of_pile(number)))
            if sheared.size:
                lowest = max(_distance(frame, pile, movement.levels[sheared[0]]), ground)
                zones[number].append((ground, lowest + 1.5 * depth, short))
    return tuple(map(tuple, zones))


def _distance(frame: Structure, pile: FramePile, level: float) -> float:
    return (frame.head_of(pile) - level) * pile.slant


def _zones(
    frame: Structure, pile: FramePile, ground: float, ends: list[float], extra: Sequence[Zone]
) -> list[Zone]:
    law, depth = frame.section_law, fixed_depth(pile)
    hinge = min(law.hinge_element(pile.gauge, _has_fixed_hinges(frame, pile)), depth / 6)
    zones = [
        (0.0, 0.0, 1.0),
        (0.0, ground, max(ground / (14 if frame.pile_mass else 6), 0.8)),
        (ground + 0.1 * depth, ground + 1.3 * depth, hinge),
        (ground, ground + 3 * depth, 0.25 * depth),
        *extra,
    ]
    # A hinge likes the weaker side of a joint, if the pile bends there at all.
    bends_to = max(bottom for _, bottom, _ in zones)
    for end, (upper, lower) in zip(ends, pairwise(pile.segments), strict=False):
        if end < bends_to and abs(upper.tube.yield_moment / lower.tube.yield_moment - 1) > 0.02:
            zones.append((end, end, 0.4 * min(hinge, law.joint_element)))
    return [*zones, (ground, ends[-1], 1.5 * depth)]
