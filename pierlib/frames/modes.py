"""Periods and shapes of a frame's free vibration."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import eigsh, splu

from pierlib.beam import bending_stiffness
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.frames.mesh import ground_zones
from pierlib.frames.model import Frame
from pierlib.frames.solver import Solver, check_structure
from pierlib.messages import _
from pierlib.validation import FloatArray, counting_number, non_negative, positive, single


@shown(periods="s", mass_shares="%")
@dataclass(frozen=True, kw_only=True, eq=False)
class FrameModes:
    """The longest period first. A shape is the displacement normal to a pile, scaled to a greatest of 1."""

    periods: FloatArray
    mass_shares: FloatArray
    """The effective mass along x, over the whole mass."""
    deck: FloatArray
    levels: tuple[FloatArray, ...]
    shapes: tuple[FloatArray, ...]
    """For each pile, (mode, level)."""

    def mass_damping(self, ratio: float) -> float:
        """The `mass_damping` [1/s] that gives the first mode this `ratio` of critical damping."""
        non_negative(ratio=ratio)
        return 4 * math.pi * ratio / float(self.periods[0])


def frame_modes(frame: Frame, *, count: int = 3, sway: float = 0.01, refinement: float = 1) -> FrameModes:
    """Up to `count` modes under the dead load; without `pile_mass` there is only one.

    The steel is elastic. PHRI ground has no stiffness of its own at rest, so each spring takes its secant
    stiffness when the deck is pushed by `sway` [m].
    """
    check_structure(Frame, frame, refinement)
    check_mode_arguments(count, sway)
    solver = Solver.loaded(replace(frame, hardening=1.0), 2 * refinement, ground_zones(frame))
    push_to_secant(solver, sway)
    frame.check_mass()
    stiffness, motion, mass, along_x = _matrices(solver)
    weighted = (sparse.diags(np.sqrt(mass)) @ motion).tocsr()[mass > 0]
    periods, vectors, freedoms = longest_modes(stiffness, weighted, count, sway)
    shapes = (motion @ freedoms).T
    shapes /= np.take_along_axis(shapes, np.abs(shapes).argmax(axis=1)[:, None], axis=1)
    ends = np.cumsum([mesh.nodes.size for mesh in solver.meshes])
    return FrameModes(
        periods=periods,
        mass_shares=((np.sqrt(mass) * along_x)[mass > 0] @ vectors) ** 2 / (mass @ along_x**2),
        deck=shapes[:, 0],
        levels=tuple(map(solver.node_levels, range(ends.size))),
        shapes=tuple(np.split(shapes[:, 1:], ends[:-1], axis=1)),
    )


def check_mode_arguments(count: int, sway: float) -> None:
    counting_number(count=count)
    single(sway=sway)
    positive(sway=sway)


def push_to_secant(solver: Solver, sway: float) -> None:
    solver.push(np.linspace(0, sway, 5))
    if solver.fell:
        raise InputError(_("the frame falls over under its dead load, so it has no period"))


def longest_modes(
    stiffness: Any, weighted: Any, count: int, sway: float
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Periods, and each mode as √M times its shape and in all freedoms. `weighted` is √M."""
    # The eigenvalues of √M K⁻¹ √M are 1/ω², and freedoms without mass do not trouble it.
    solve, size = splu(stiffness).solve, weighted.shape[0]
    if size <= max(count + 1, 20):
        values, vectors = np.linalg.eigh(weighted @ solve(weighted.T.toarray()))
    else:
        operator = sparse.linalg.LinearOperator(
            (size, size), lambda v: weighted @ solve(weighted.T @ v), dtype=float
        )
        values, vectors = eigsh(operator, int(count), v0=np.random.default_rng(0).random(size))
    order = np.argsort(-np.abs(values))[: int(count)]
    if values[order].min() <= 0:
        raise InputError(_("sway = {sway:g}: the frame cannot stand there, so it has no period"), sway=sway)
    return 2 * np.pi * np.sqrt(values[order]), vectors[:, order], solve(weighted.T @ vectors[:, order])


def pile_stiffness(solver: Solver, number: int, moved: FloatArray) -> tuple[sparse.csr_array, float]:
    """Of a pile's sways and turns in one plane, in soil `moved` so far; and its axial flexibility."""
    nodes, lane = solver.rows[solver.at_nodes(number)[0]], solver.lane[number]
    elements, length = nodes[1:], np.diff(solver.meshes[number].nodes)
    zero = np.zeros(length.size)
    patterns = [
        (elements["shear_stiffness"][:, lane], [zero - 1, -length / 2, zero + 1, -length / 2]),
        (elements["rigidity"][:, lane] / length, [zero, zero - 1, zero, zero + 1]),
        (-solver.resting_axial[number] * elements["lean"][:, lane], [zero - 1, zero, zero + 1, zero]),
    ]
    blocks = np.sum([np.einsum("e,ie,je->eij", spring, shape, shape) for spring, shape in patterns], 0)
    springs = np.sum([law.secant(nodes, lane, moved) for law in solver.soils], axis=0)
    blocks[:, 2, 2] += springs[1:]
    blocks[0, 0, 0] += springs[0]
    toe = solver.of_piles("toe_flexibility")[number]
    return _chain(blocks), toe + length @ elements["per_axial_rigidity"][:, lane]


def _matrices(solver: Solver) -> tuple[sparse.csc_array, sparse.csr_array, FloatArray, FloatArray]:
    """The stiffness; each mass's motion from the freedoms; the masses; and their share of a shift along x.

    The freedoms are the slide of the heads, the lift and turn of each joint, and those of each pile's nodes.
    """
    joints, rows = solver.joints, solver.rows
    size = 1 + 2 * joints.size + sum(2 * (mesh.nodes.size - 1) for mesh in solver.meshes)
    unit = sparse.eye_array(size, format="csr")
    slide, deck, first = unit[[0]], unit[1 : 1 + 2 * joints.size], 1 + 2 * joints.size
    beams = bending_stiffness(length=joints["span"][:-1], flexural_rigidity=1.0)
    stiffness = deck.T @ _chain(beams * joints["rigidity"][:-1, None, None]) @ deck
    motions = [slide + sparse.csr_array(joints["post"][None]) @ deck[1::2]]
    masses, along_x = [[solver.control["mass"]]], [[1.0]]
    for number, mesh in enumerate(solver.meshes):
        nodes = rows[solver.at_nodes(number)[0]]
        lane, joint, count = solver.lane[number], solver.joint[number], solver.counts[number]
        sine, cosine, lift = solver.sine[number], solver.cosine[number], deck[[2 * joint]]
        last = first + 2 * (mesh.nodes.size - 1)
        own = sparse.vstack(
            [cosine * slide + sine * lift, deck[[2 * joint + 1]], unit[first:last]], format="csr"
        )
        along, first = sine * slide - cosine * lift, last

        moved = np.abs(nodes["sway"][:, lane] - solver.resting_sway[solver.at_nodes(number)])
        chain, flexibility = pile_stiffness(solver, number, moved)
        lateral = own.T @ chain @ own
        stiffness += count * (lateral + along.T @ along / flexibility)
        motions.append(own[::2])
        masses.append(count * nodes["mass"][:, lane])
        along_x.append([cosine] * mesh.nodes.size)
    return (
        stiffness.tocsc(),
        sparse.vstack(motions, format="csr"),
        np.concatenate(masses),
        np.concatenate(along_x),
    )


def _chain(blocks: FloatArray) -> sparse.csr_array:
    """The matrix of beams joined end to end."""
    freedoms = 2 * np.arange(len(blocks))[:, None] + np.arange(4)
    places = freedoms.repeat(4, axis=1).ravel(), np.tile(freedoms, 4).ravel()
    return sparse.csr_array((blocks.ravel(), places), shape=(2 * len(blocks) + 2,) * 2)
