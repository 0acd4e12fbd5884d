"""Equilibrium of a `SpringBent` at one deck displacement after another."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.linalg import solveh_banded

from pierlib.beam import bending_stiffness
from pierlib.errors import ConvergenceError
from pierlib.piers.frame_bent import SpringBent
from pierlib.sections.capacity import GAUGE_LENGTH, conventional_capacity, tube_capacity
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray

_TURN = np.array([0.0, -1.0, 0.0, 1.0])  # an element's change of slope, from (w₁, θ₁, w₂, θ₂)
_SOFTENED = 1 - 1e-6  # a yielded part keeps a trace of its stiffness, in the tangent only
_TOLERANCE = 1e-6
_AXIAL_TOLERANCE = 1e-4


def _gather(places: np.ndarray, values: FloatArray, size: int = 0) -> FloatArray:
    """The sum of the values at each place."""
    return np.asarray(np.bincount(places, values, size), float)


@dataclass(frozen=True, kw_only=True)
class _State:
    displacement: float
    force: float
    motion: FloatArray
    hinge: FloatArray
    """The plastic rotation of each element."""
    slip: FloatArray
    """The plastic displacement of each spring."""
    axial_force: FloatArray
    curvature: FloatArray
    limit_curvature: FloatArray


class _Frame:
    """All piles in one banded system. Each element is elastic but for a plastic hinge at its middle."""

    def __init__(self, bent: SpringBent, method: str) -> None:
        self.bent, self.method = bent, method
        kinds: dict[tuple[Tube, bool], int] = {}
        rows = []
        for number, pile in enumerate(bent.piles):
            top = bent.head_level
            for segment in pile.segments:
                kind = kinds.setdefault((segment.tube, segment.stays_circular), len(kinds))
                edges = np.linspace(
                    top, segment.bottom, max(round((top - segment.bottom) / GAUGE_LENGTH), 1) + 1
                )
                rows += [(number, kind, *ends) for ends in pairwise(edges)]
                top = segment.bottom
        table = np.array(rows)
        self.kinds = list(kinds)
        self.pile, self.kind = table[:, :2].astype(int).T
        tops, bottoms = table[:, 2:].T
        self.size, self.level = tops - bottoms, (tops + bottoms) / 2
        tubes = [self.kinds[kind][0] for kind in self.kind]
        self.rigidity = np.array([tube.flexural_rigidity for tube in tubes])
        self.elastic = bending_stiffness(
            length=self.size,
            flexural_rigidity=self.rigidity,
            shear_rigidity=[tube.shear_rigidity for tube in tubes],
        )
        upper_node = np.arange(len(rows)) + self.pile
        self.freedoms = 2 * upper_node[:, None] + np.arange(4)
        self.count = self.freedoms.max() + 1
        self.heads = self.freedoms[np.searchsorted(self.pile, np.arange(len(bent.piles))), :2]

        # Each half of an element hands the soil beside it to its own node.
        ground = np.array([pile.ground_level for pile in bent.piles])[self.pile]
        self.buried = self.level < ground
        depths = np.clip(ground[:, None] - np.stack([tops, self.level, bottoms], axis=1), 0, None)
        width = np.array([tube.diameter for tube in tubes])[:, None]
        nodes = (upper_node[:, None] + np.arange(2)).ravel()
        self.spring = _gather(nodes, (bent.soil.subgrade_modulus * width * np.diff(depths)).ravel())
        self.strength = _gather(nodes, (bent.soil.strength_gradient * width * np.diff(depths**2) / 2).ravel())

        positions = np.array([pile.position for pile in bent.piles])
        self.lever = (positions - positions.mean()) / ((positions - positions.mean()) ** 2).sum()
        self.dead_load = np.array([pile.dead_load for pile in bent.piles])
        self.scale = min(tube.plastic_moment for tube, _ in self.kinds)

    def rest(self) -> _State:
        return _State(
            displacement=0.0,
            force=0.0,
            motion=np.zeros(self.count),
            hinge=np.zeros_like(self.size),
            slip=np.zeros_like(self.spring),
            axial_force=self.dead_load,
            curvature=np.zeros_like(self.size),
            limit_curvature=self._capacity(self.dead_load)[1],
        )

    def elastic_shape(self) -> tuple[FloatArray, float]:
        """The motion and the force for a unit displacement of the deck while nothing yields."""
        motion = np.zeros(self.count)
        motion[self.heads[:, 0]] = 1.0
        motion -= self._solve(self._elastic_forces(motion), np.zeros(self.size.size), self.spring)
        return motion, float(self._elastic_forces(motion)[self.heads[:, 0]].sum())

    def advance(self, start: _State, displacement: float, trend: FloatArray) -> _State:
        """One step from `start`; `trend` is a guess at the motion for each metre that the deck moves."""
        motion = start.motion + trend * (displacement - start.displacement)
        axial_force = start.axial_force
        for _ in range(50):
            plateau, limit = self._capacity(axial_force)
            motion, forces, hinge, slip = self._balance(start, motion, plateau)
            shear, head_moment = forces[self.heads].sum(axis=0)
            used = axial_force
            axial_force = self.dead_load + (head_moment + shear * self.bent.mass_height) * self.lever
            if np.abs(axial_force - used).max() < _AXIAL_TOLERANCE * self.dead_load.max():
                # A hinge is spread over the metre that the limit curvature refers to, whatever the mesh.
                curvature = (motion[self.freedoms] @ _TURN - hinge) / self.size + hinge / GAUGE_LENGTH
                return _State(
                    displacement=displacement,
                    force=float(shear),
                    motion=motion,
                    hinge=hinge,
                    slip=slip,
                    axial_force=axial_force,
                    curvature=curvature,
                    limit_curvature=limit,
                )
        raise ConvergenceError(f"the axial forces did not settle at a displacement of {displacement:.3g} m")

    def _capacity(self, axial_force: FloatArray) -> tuple[FloatArray, FloatArray]:
        laws = [
            conventional_capacity(tube, axial_force=axial_force)
            if self.method == "conventional"
            else tube_capacity(tube, length=self.bent.length, axial_force=axial_force, stays_circular=held)
            for tube, held in self.kinds
        ]
        table = np.array([(law.max_moment, law.limit_curvature) for law in laws])
        return table[self.kind, 0, self.pile], table[self.kind, 1, self.pile]

    def _balance(
        self, start: _State, motion: FloatArray, plateau: FloatArray
    ) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
        """Newton's method. The step's energy is convex, so halving a move until it falls always succeeds."""
        turning = self.rigidity / self.size

        def respond(motion: FloatArray) -> tuple[float, FloatArray, FloatArray, FloatArray]:
            forces = self._elastic_forces(motion)
            energy = float(forces @ motion) / 2
            turn, sway = motion[self.freedoms] @ _TURN, motion[::2]
            moment, reaction = turning * (turn - start.hinge), self.spring * (sway - start.slip)
            flow = (moment - np.clip(moment, -plateau, plateau)) / turning
            creep = (reaction - np.clip(reaction, -self.strength, self.strength)) / np.maximum(
                self.spring, 1e-9
            )
            forces -= self._assemble((turning * (start.hinge + flow))[:, None] * _TURN)
            forces[::2] -= self.spring * (start.slip + creep)
            energy -= turning @ (turn * start.hinge + flow**2 / 2) + self.spring @ (
                sway * start.slip + creep**2 / 2
            )
            return energy, forces, flow, creep

        energy, forces, flow, creep = respond(motion)
        for _ in range(200):
            if np.abs(np.delete(forces, self.heads.ravel())).max() < _TOLERANCE * self.scale:
                return motion, forces, start.hinge + flow, start.slip + creep
            move = self._solve(
                forces, _SOFTENED * turning * (flow != 0), self.spring * (1 - _SOFTENED * (creep != 0))
            )
            for _ in range(40):
                trial = respond(motion - move)
                if trial[0] <= energy + 1e-10 * self.scale:
                    break
                move /= 2
            motion = motion - move
            energy, forces, flow, creep = trial
        raise ConvergenceError(f"the bent found no equilibrium at a displacement of {motion[0]:.3g} m")

    def _assemble(self, end_forces: FloatArray) -> FloatArray:
        return _gather(self.freedoms.ravel(), end_forces.ravel())

    def _elastic_forces(self, motion: FloatArray) -> FloatArray:
        forces = self._assemble(np.einsum("eij,ej->ei", self.elastic, motion[self.freedoms]))
        forces[::2] += self.spring * motion[::2]
        return forces

    def _solve(self, forces: FloatArray, released: FloatArray, spring: FloatArray) -> FloatArray:
        """The tangent system with the heads held; `released` is the turning stiffness lost to hinges."""
        tangent = self.elastic - released[:, None, None] * np.outer(_TURN, _TURN)
        row, column = np.tril_indices(4)
        places = (row - column) * self.count + self.freedoms[:, column]
        band = _gather(places.ravel(), tangent[:, row, column].ravel(), 4 * self.count).reshape(4, -1)
        band[0, ::2] += spring
        held = self.heads.ravel()
        band[1:, held] = 0
        load = forces.copy()
        load[held] = 0
        return solveh_banded(band, load, lower=True, check_finite=False)
