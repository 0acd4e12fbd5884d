"""A frame as the solver's arrays."""

import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import Any

import numpy as np

from pierlib.errors import InputError
from pierlib.frames.kernel.dispatch import LawSet, law_set
from pierlib.frames.kernel.layout import CONTROL, GROUP, JOINT, LANES, STORE, Arrays, Parts, aligned_zeros
from pierlib.frames.laws import SECTION_LAWS, USUAL_SOILS, SoilLaw
from pierlib.frames.loads import DeckLoad
from pierlib.frames.mesh import PileMesh
from pierlib.frames.rows import FILLER, pile_rows
from pierlib.messages import _
from pierlib.validation import FloatArray


class Assembly:
    """The arrays at rest, and where each pile and joint lies in them.

    Piles that are given one and the same mesh must be alike in their sections and soil.
    """

    in_space = False
    control_type, group_type, soil_store = CONTROL, GROUP, STORE

    def __init__(self, frame: Any, meshes: list[PileMesh], lengths: list[float], refinement: float) -> None:
        self.frame, self.meshes, self.lengths = frame, meshes, lengths
        used: dict[Any, None] = dict.fromkeys(
            type(layer.soil_law) for pile in frame.piles for *_, layer in pile.soil
        )
        law, (self.soils, self.laws) = frame.section_law, _laws_with(self.in_space, *used)
        self.counts = np.array(frame.pile_counts, float)
        self.cosine = 1 / np.hypot(1, [pile.batter for pile in frame.piles])

        # Piles of like size share a group, and the last is repeated with a count of 0 to fill its group.
        order = np.argsort([-mesh.nodes.size for mesh in meshes], kind="stable")
        members = np.append(order, order[-1:].repeat(-order.size % LANES)).reshape(-1, LANES)
        self.group, self.lane = np.divmod(np.argsort(order), LANES)
        sizes = np.array([meshes[pile].nodes.size for pile in members[:, 0]])
        groups, rows = aligned_zeros(len(members), self.group_type), aligned_zeros(sizes.sum(), self.laws.row)
        groups["head"], groups["toe_row"] = np.cumsum(sizes) - sizes, np.cumsum(sizes) - 1
        self.members, self.first = members, groups["head"][self.group].tolist()
        groups["count"][self.group, self.lane] = self.counts
        groups["toe_flexibility"] = np.array([1 / pile.toe_stiffness for pile in frame.piles])[members]

        for name, value in (FILLER | dict.fromkeys(law.ones.split(), 1.0)).items():
            rows[name] = value
        unlike = {id(parts[1]): parts for parts in zip(frame.piles, meshes, lengths, strict=True)}
        made = {key: pile_rows(frame, *parts, self.soils) for key, parts in unlike.items()}
        tables = [made[id(mesh)] for mesh in meshes]
        self.pile_masses = np.array([table["mass"].sum() for table, _ in tables])
        floats, fields = rows.view(float).reshape(rows.size, -1, LANES), dict(self.laws.row.fields or {})
        for (group, lane), number in np.ndenumerate(members):
            head, (table, soils) = groups["head"][group], tables[number]
            own, columns = slice(head, head + soils.size), [fields[name][1] // (8 * LANES) for name in table]
            floats[own, columns, lane] = np.array(list(table.values())).T
            rows["soils"][own] |= soils
        rows["number"] = np.arange(rows.size)

        control = aligned_zeros(1, self.control_type)
        control["law"], control["hardening"] = list(SECTION_LAWS).index(frame.law), frame.hardening_ratio
        control["yields_by_stress"], control["yields_axially"] = law.yields_by_stress, law.yields_axially

        def parts(make: Callable[[float], FloatArray], store: np.dtype) -> Parts:
            table = _part_table(make, refinement)
            return Parts(table, aligned_zeros(rows.size * len(table), store))

        self.arrays = self._with_deck(
            control=control,
            groups=groups,
            rows=rows,
            section=parts(law.space_table if self.in_space else law.part_table, STORE),
            soils=tuple(parts(soil.part_table, self.soil_store) for soil in self.soils),
            weights=self._metre_weights(groups, rows),
        )

    def _with_deck(self, *, control: np.ndarray, groups: np.ndarray, **piles: Any) -> Any:
        frame, members = self.frame, self.members
        self.heads = sorted({(pile.bent, pile.x) for pile in frame.piles})
        joint_of = {head: joint for joint, head in enumerate(self.heads)}
        self.joint = np.array([joint_of[pile.bent, pile.x] for pile in frame.piles])
        self.sine = self.cosine * [pile.batter for pile in frame.piles]
        groups["sine"], groups["cosine"] = self.sine[members], self.cosine[members]
        groups["joint"] = self.joint[members]
        groups["joint_place"] = groups["joint"] * (JOINT.itemsize // 8)
        control["mass"] = frame.deck_mass
        return Arrays(control=control, groups=groups, joints=self._joints(), **piles)

    def node_levels(self, number: int) -> FloatArray:
        return self.frame.head_of(self.frame.piles[number]) - self.meshes[number].nodes * self.cosine[number]

    def at_nodes(self, number: int) -> tuple[slice, int]:
        """The index of a pile's nodes in a field of the rows."""
        return slice(self.first[number], self.first[number] + self.meshes[number].nodes.size), self.lane[
            number
        ]

    def at_elements(self, number: int) -> tuple[slice, int]:
        nodes, lane = self.at_nodes(number)
        return slice(nodes.start + 1, nodes.stop), lane

    def joint_loads(self, loads: Sequence[DeckLoad]) -> FloatArray:
        """(2, joint): the upward forces and the moments that act on an elastic deck as these loads do."""
        result = np.zeros((2, len(self.heads)))
        bents, places = np.array(self.heads).T
        for load in loads:
            for bent in range(self.frame.bents) if load.bent is None else [load.bent]:
                own, count = bents == bent, (self.frame.bent_counts or {bent: 1})[bent]
                result[:, own] += count * _span_loads(places[own], load)
        return result

    def _metre_weights(self, groups: np.ndarray, rows: np.ndarray) -> np.ndarray:
        """A metre's mean curvature is the turn at its end less that at its start, each between two nodes."""
        found: list[FloatArray] = []
        for group, members in zip(groups, self.members.tolist(), strict=True):
            own = rows[group["head"] : group["toe_row"] + 1]
            ends = np.broadcast_to(np.arange(own.size, dtype=float)[:, None], (2, own.size, LANES)).copy()
            gauges = np.array([self.frame.piles[number].gauge for number in members])
            for lane, number in enumerate(members):
                nodes, start = self.meshes[number].nodes, self.meshes[number].metre
                ends[:, 1 : nodes.size, lane] = np.interp(
                    [start, start + gauges[lane]], nodes, range(nodes.size)
                )
            top = ends[0].min(axis=1).astype(int)
            count = np.ceil(ends[1].max(axis=1)).astype(int) + 1 - top
            first, row = np.cumsum(count) - count, np.arange(own.size).repeat(count)
            own["metre_top"], own["metre_rows"] = group["head"] + top, count
            own["metre_weights"] = first + sum(map(len, found))
            node = np.arange(row.size) + (top - first)[row]
            hats = np.maximum(1 - np.abs(ends[:, row] - node[:, None]), 0)
            found.append((hats[1] - hats[0]) / gauges)
        weights = aligned_zeros(sum(map(len, found)), STORE)
        weights["value"] = np.concatenate(found)
        return weights

    def _joints(self) -> np.ndarray:
        frame, joints = self.frame, aligned_zeros(len(self.heads), JOINT)
        bents, places = np.array(self.heads).T
        rigidity = np.ones(frame.bents) * frame.deck_rigidity * (frame.bent_counts or 1)
        joined = np.append(np.diff(bents) == 0, False)
        joints["span"] = np.where(joined, np.append(np.diff(places), 1), 1)
        joints["rigidity"] = joined * rigidity[bents.astype(int)]
        weights = np.bincount(self.joint, self.counts * [pile.dead_load for pile in frame.piles])
        shares = weights if weights.any() else np.bincount(self.joint, self.counts)
        joints["post"] = -frame.mass_height * shares / shares.sum()
        force, joints["dead_moment"] = self.joint_loads(frame.loads)
        joints["dead_force"] = force - weights
        return joints


def _span_loads(joints: FloatArray, load: DeckLoad) -> FloatArray:
    points = [(load.x, load.force)]
    if load.end is not None:
        # Gauss's two points in each span are exact for a beam's cubic shapes.
        cuts = np.unique(np.clip([load.x, *joints, load.end], load.x, load.end))
        forces = load.force * np.diff(cuts) / (2 * (load.end - load.x))
        places = [cuts[:-1] + np.diff(cuts) * (1 + side / math.sqrt(3)) / 2 for side in (-1, 1)]
        points = list(zip(np.concatenate(places), np.tile(forces, 2), strict=True))
    result = np.zeros((2, joints.size))
    for x, force in points:
        right = int(np.searchsorted(joints, x))
        if right in (0, joints.size):
            end = min(right, joints.size - 1)
            result[:, end] -= force, force * (x - joints[end])
        else:
            span = joints[right] - joints[right - 1]
            a, b = (x - joints[right - 1]) / span, (joints[right] - x) / span
            shapes = [[b * b * (1 + 2 * a), a * a * (1 + 2 * b)], [span * a * b * b, -span * a * a * b]]
            result[:, right - 1 : right + 1] -= force * np.array(shapes)
    return result


@cache
def _laws_with(in_space: bool, *used: type[SoilLaw]) -> tuple[tuple[type[SoilLaw], ...], LawSet]:
    """The soil laws of a frame's kernel. One that inherits a usual law's response takes that law's place."""
    soils = tuple({law.respond: law for law in (*USUAL_SOILS, *used)}.values())
    if lost := [law.__name__ for law in used if law not in soils]:
        raise InputError(
            _("the soil law {lost} shares its response with another: a frame may have only one"), lost=lost[0]
        )
    return soils, law_set(list(SECTION_LAWS.values()), soils, in_space)


@cache
def _part_table(make: Callable[[float], FloatArray], refinement: float) -> FloatArray:
    return np.ascontiguousarray(make(refinement), float)
