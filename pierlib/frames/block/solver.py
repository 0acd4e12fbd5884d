"""One block in the solver."""

import math
from typing import Any

import numpy as np
from scipy import sparse

from pierlib.frames.block.carrying import Carrying, in_plan, on_post
from pierlib.frames.block.loads import BlockLoad
from pierlib.frames.block.model import Block
from pierlib.frames.kernel.layout import FELL, aligned_zeros
from pierlib.frames.kernel.space import layout
from pierlib.frames.mesh import PileMesh
from pierlib.frames.solver import Solver
from pierlib.sections.tube import POISSON_RATIO
from pierlib.validation import FloatArray

_NEVER = 1e30  # [N] at which a pile without a resistance slips


def unit(direction: float) -> FloatArray:
    return np.array([math.cos(direction), math.sin(direction)])


class BlockSolver(Solver):
    in_space, deck_columns = True, 7
    control_type, group_type, soil_store = layout.CONTROL, layout.GROUP, layout.PAIR_STORE
    changing = (*Solver.changing, "couplings", "stations")

    def __init__(self, block: Block, meshes: list[PileMesh], refinement: float, *loads: BlockLoad) -> None:
        self.centre, dead = block.centre, block.dead_loads
        self.radius = max(math.sqrt(block.places.var(axis=0).sum()), 1.0)
        # The last is empty, and marks the centre.
        self.loads = (*dead, *loads, BlockLoad(x=self.centre[0], y=self.centre[1]))
        self.is_dead = np.arange(len(self.loads)) < len(dead)
        self.applied: dict[str, FloatArray] = {}
        self.axes = np.array([pile.axes for pile in block.piles])
        super().__init__(block, meshes, refinement)
        self.apply("dead", self.is_dead[:, None] * self.load_forces)
        self.aim(0.0, 0.0)

    @property
    def load_forces(self) -> FloatArray:
        """(load, 3): along x, along y and upward."""
        return np.array([(*load.horizontal, -load.vertical) for load in self.loads])

    @property
    def load_masses(self) -> FloatArray:
        return np.array([load.mass for load in self.loads])

    def apply(self, name: str, forces: FloatArray) -> None:
        """Make these `forces` on the loads' bodies the pattern "dead", "live" or "pushed"."""
        carrying, self.applied = self.carrying, self.applied | {name: forces}
        on_bodies = (forces[carrying.load] * carrying.share[:, None]).ravel()
        self.joints[name] = (on_bodies @ carrying.motion).reshape(-1, 3)
        self.arrays.stations[name] = (carrying.within @ on_bodies).reshape(-1, 3)

    def aim(self, shaking: float, movement: float) -> None:
        """Set the directions [rad] of the record's first component and of the lasting movement."""
        turned = np.column_stack([unit(shaking), unit(shaking + math.pi / 2)])
        self.control["to_plan"][:2] = turned
        waves, lasting = self.axes[:, :, :2] @ turned, self.axes[:, :, :2] @ unit(movement)
        self._give(
            self.groups,
            cosine=waves[:, :2],
            sine=waves[:, 2],
            lasting_cosine=lasting[:, :2],
            lasting_sine=lasting[:, 2],
        )

    def aim_push(self, direction: float) -> None:
        """At the one further load if there is one, or else at the masses, or else at the centre."""
        shares, further = self.load_masses, np.flatnonzero(~self.is_dead)
        if further.size > 1 or not shares.any():
            shares = np.arange(shares.size) == further[0]
        self.apply("pushed", np.outer(shares / shares.sum(), [*unit(direction), 0]))
        self.control["origin"] = np.sum(self.joints["pushed"] * self.joints["rest"])

    def plan(self, values: FloatArray) -> FloatArray:
        """Along x, along y and the turning [rad], from the plan's freedoms."""
        return values / [1, 1, self.radius]

    def _give(self, groups: np.ndarray, **given: Any) -> None:
        for name, values in given.items():
            groups[name] = np.moveaxis(np.asarray(values)[self.members], 1, -1)

    def _with_deck(self, *, control: np.ndarray, groups: np.ndarray, **piles: Any) -> Any:
        block, deck = self.frame, self.frame.grillage
        carrying = self.carrying = Carrying(deck, self.loads, block.head_level, self.centre, self.radius)
        of_bodies = self.load_masses[carrying.load] * carrying.share
        masses = sparse.diags_array(np.outer(of_bodies, [1, 1, block.vertical_inertia]).ravel())
        self.stiffness, self.mass = deck.stiffness(), carrying.motion.T @ masses @ carrying.motion
        joints, couplings = _coupled(self.stiffness, self.mass)

        stations = aligned_zeros(carrying.span.size, layout.STATION)
        stations["start"], stations["end"] = deck.ends[carrying.span].T
        stations["by_start"], stations["by_end"] = deck.from_joints(
            carrying.span, deck.forces(carrying.span, carrying.along)
        )
        *places, blocks = _blocks(
            -carrying.within @ masses @ carrying.motion, least=1e-9 * self.load_masses.sum()
        )
        links = aligned_zeros(len(blocks), layout.LINK)
        (links["station"], links["joint"]), links["by_inertia"] = places, blocks

        self._give(
            groups,
            joint=deck.joint_of,
            joint_place=deck.joint_of * (layout.JOINT.itemsize // 8),
            by_deck=self._head_movements(),
            in_plan=in_plan(block.places - self.centre, self.radius),
            twisting=[block.pile_torsion / _twist_flexibility(block, pile) for pile in block.piles],
            bearing=[pile.bearing or _NEVER for pile in block.piles],
            pullout=[pile.pullout or _NEVER for pile in block.piles],
        )
        return layout.Arrays(
            control=control,
            groups=groups,
            joints=joints,
            couplings=couplings,
            stations=stations,
            links=links,
            **piles,
        )

    def _head_movements(self) -> FloatArray:
        """(pile, 6, 6), from the freedoms of its joint and of the plan."""
        block, deck, count = self.frame, self.frame.grillage, len(self.axes)
        heights = np.array([block.head_of(pile) for pile in block.piles]) - block.head_level
        moved, turned = np.zeros((count, 3, 6)), np.zeros((3, 6))
        moved[:, :, :3] = on_post(block.places - deck.joints[deck.joint_of], heights)
        moved[:, :2, 3:] = in_plan(block.places - self.centre, self.radius)
        turned[0, 2], turned[1, 1], turned[2, 5] = 1, -1, 1 / self.radius
        across, down = self.axes[:, :2], self.axes[:, 2:]
        return np.hstack([across @ moved, np.cross(down, across) @ turned, down @ moved, down @ turned])

    def _settle(self) -> None:
        """A block that its own weight crushes has fallen."""
        groups, stations = self.groups, self.arrays.stations
        if any(self._crushed()):
            self.control["status"] = FELL
        self.joints["rest"], self.control["old_sway"] = self.joints["old_sway"], 0.0
        self.control["peak_plan"] = groups["peak_sway"] = groups["forces"][:, 0] = 0.0
        groups["peak_forces"], groups["peak_scores"] = groups["forces"][:, None], groups["scores"]
        stations["most"] = stations["least"] = stations["now"]


def _twist_flexibility(block: Block, pile: Any) -> float:
    """Σ l/GJ. A tube's GJ is EI/(1 + ν)."""
    heights = -np.diff([block.head_of(pile), *(segment.bottom for segment in pile.segments)])
    return (
        (1 + POISSON_RATIO) * pile.slant * heights @ [1 / own.tube.flexural_rigidity for own in pile.segments]
    )


def _blocks(matrix: Any, least: float = 0.0) -> tuple[np.ndarray, np.ndarray, FloatArray]:
    """The row, the column and the values of each 3 × 3 block that holds more than `least`."""
    blocked = sparse.bsr_array(matrix, blocksize=(3, 3))
    rows, used = (
        np.arange(blocked.indptr.size - 1).repeat(np.diff(blocked.indptr)),
        (np.abs(blocked.data) > least).any(axis=(1, 2)),
    )
    return rows[used], blocked.indices[used], blocked.data[used]


def _coupled(stiffness: Any, mass: Any) -> tuple[np.ndarray, np.ndarray]:
    """The joints, and their couplings with later ones. Those that elimination will fill in are there too."""
    count = stiffness.shape[0] // 3
    given = {"stiffness": _blocks(stiffness), "mass": _blocks(mass)}
    later = [{joint, count - 1} for joint in range(count)]
    for rows, columns, _values in given.values():
        for row, column in zip(rows.tolist(), columns.tolist(), strict=True):
            later[min(row, column)].add(max(row, column))
    for joint, own in enumerate(later[:-1]):
        later[min(own - {joint})] |= own - {joint}
    keys = np.array([joint * count + other for joint, own in enumerate(later) for other in sorted(own)])
    joints, couplings = aligned_zeros(count, layout.JOINT), aligned_zeros(keys.size, layout.COUPLING)
    joints["last"] = np.cumsum([len(own) for own in later]) - 1
    joints["first"][1:] = joints["last"][:-1] + 1
    couplings["other"], couplings["is_fill"] = keys % count, 1
    for name, (rows, columns, values) in given.items():
        upper = rows <= columns
        places = np.searchsorted(keys, rows[upper] * count + columns[upper])
        couplings[name][places], couplings["is_fill"][places] = values[upper], 0
    return joints, couplings
