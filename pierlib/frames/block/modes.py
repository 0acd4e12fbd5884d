"""Periods and shapes of a block's free vibration."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse

from pierlib.display import shown
from pierlib.frames.block.model import Block
from pierlib.frames.block.solver import BlockSolver, unit
from pierlib.frames.block.statics import check_directions
from pierlib.frames.mesh import ground_zones
from pierlib.frames.modes import check_mode_arguments, longest_modes, pile_stiffness, push_to_secant
from pierlib.frames.solver import check_structure
from pierlib.validation import FloatArray, non_negative

_SAME_PERIOD = 1e-4


@shown(periods="s", mass_shares="%")
@dataclass(frozen=True, kw_only=True, eq=False)
class BlockModes:
    """The longest period first. A shape is scaled so that no pile moves by more than 1 along x or y."""

    periods: FloatArray
    participation: FloatArray
    """(mode, 2): along x and y. Each is the root of a `mass_share`, with its sign."""
    shift: FloatArray
    """(mode, 2), of the block's `centre`."""
    rotation: FloatArray

    @property
    def mass_shares(self) -> FloatArray:
        """(mode, 2): the effective mass along x and along y, over the whole mass."""
        return self.participation**2

    def period(self, direction: float = 0.0) -> float:
        """[s] of the mode that has most effective mass in this `direction` [rad]."""
        check_directions(direction=direction)
        alike = np.abs(self.periods / self.periods[:, None] - 1) < _SAME_PERIOD
        return float(self.periods[np.argmax(alike @ (self.participation @ unit(direction)) ** 2)])

    def mass_damping(self, ratio: float, direction: float | None = None) -> float:
        """The `mass_damping` [1/s] for this `ratio` of critical damping in the mode of that `direction`.

        By default it is for the longest period, so that no mode has more.
        """
        non_negative(ratio=ratio)
        return 4 * math.pi * ratio / (float(self.periods[0]) if direction is None else self.period(direction))


def block_modes(
    block: Block, *, count: int = 3, sway: float = 0.01, direction: float = 0.0, refinement: float = 1
) -> BlockModes:
    """Up to `count` modes under the dead load, with elastic steel and no slip.

    Each soil spring takes its secant stiffness when the deck is pushed by `sway` [m] toward `direction`
    [rad].
    """
    check_structure(Block, block, refinement)
    check_directions(direction=direction)
    check_mode_arguments(count, sway)
    block.check_mass()
    solver = BlockSolver.loaded(replace(block, hardening=1.0), 2 * refinement, ground_zones(block))
    solver.groups["bearing"] = solver.groups["pullout"] = 1e30
    solver.aim_push(direction)
    push_to_secant(solver, sway)
    stiffness, weighted, sways, shifted = _matrices(solver)
    periods, vectors, freedoms = longest_modes(stiffness, weighted, count, sway)
    lifts = freedoms[: 3 * solver.joints.size - 3 : 3] * block.vertical_inertia  # A bounce may have no sway.
    moved = np.vstack([sways @ freedoms, lifts])
    size = np.take_along_axis(moved, np.abs(moved).argmax(axis=0)[None], axis=0).T
    plan = solver.plan(freedoms[3 * solver.joints.size - 3 : 3 * solver.joints.size].T / size)
    return BlockModes(
        periods=periods,
        participation=np.sign(size) * (vectors.T @ shifted) / np.linalg.norm(shifted, axis=0),
        shift=plan[:, :2],
        rotation=plan[:, 2],
    )


def _matrices(solver: BlockSolver) -> tuple[sparse.csc_array, sparse.csr_array, sparse.csr_array, FloatArray]:
    """The stiffness, √M, the nodes' sways from the freedoms, and √M times a shift along x and along y.

    The freedoms are those of the deck, and then each pile's sways and turns along its x, and along its y.
    """
    deck, piles, by_deck = 3 * solver.joints.size, len(solver.meshes), solver.of_piles("by_deck")
    joints = np.column_stack([solver.frame.grillage.joint_of, np.full(piles, solver.joints.size - 1)])
    columns = np.repeat(3 * joints, 3, axis=1) + np.tile(range(3), 2)
    order: list[Any] = []
    chains, masses, shifts, springs, size = [], [], [], [], 0
    for number, mesh in enumerate(solver.meshes):
        nodes, lane = solver.at_nodes(number)
        moved = np.linalg.norm((solver.rows["sway"][nodes] - solver.resting_sway[nodes])[..., lane], axis=1)
        chain, flexibility = pile_stiffness(solver, number, moved)
        springs.append(1 / flexibility)
        for axis in (0, 1):
            own = 6 * piles + size + np.arange(2 * mesh.nodes.size - 2)
            order += [[6 * number + axis, 6 * number + 2 + axis], own]
            chains.append(chain)
            masses.append(solver.rows["mass"][nodes, lane])
            shifts.append(np.tile(solver.axes[number, axis, :2], (mesh.nodes.size, 1)))
            size += own.size
    heads = sparse.csr_array(
        (by_deck.ravel(), (np.arange(6 * piles).repeat(6), columns.repeat(6, axis=0).ravel())),
        shape=(6 * piles, deck),
    )
    every = sparse.block_diag([heads, sparse.eye_array(size)], format="csr")
    own, along, twist = every[np.concatenate(order)], every[4 : 6 * piles : 6], every[5 : 6 * piles : 6]
    stiffness = own.T @ sparse.block_diag(chains, format="csr") @ own
    stiffness += (
        along.T @ sparse.diags_array(springs) @ along
        + twist.T @ sparse.diags_array(solver.of_piles("twisting")) @ twist
    )
    on_deck = sparse.eye_array(deck, deck + size, format="csr")
    stiffness += on_deck.T @ solver.stiffness @ on_deck

    values, vectors = np.linalg.eigh(solver.mass.toarray())
    root = (vectors * np.sqrt(np.abs(values))).T[values > 1e-9 * values.max()]
    mass = np.sqrt(np.concatenate(masses))
    weighted = sparse.vstack(
        [sparse.csr_array(root) @ on_deck, (sparse.diags_array(mass) @ own[::2]).tocsr()[mass > 0]],
        format="csr",
    )
    shifted = np.vstack([root[:, -3:-1], (mass[:, None] * np.vstack(shifts))[mass > 0]])
    return stiffness.tocsc(), weighted, own[::2], shifted
