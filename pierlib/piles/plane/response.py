"""Static, modal and steady harmonic solutions of a plane-strain model."""

import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.linalg import eigh
from scipy.sparse.linalg import LinearOperator, eigsh

from pierlib.beam import bending_stiffness
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piles.plane.strain import PlaneModel
from pierlib.validation import (
    FloatArray,
    between,
    counting_number,
    finite,
    float_array,
    non_negative,
    positive,
)


@dataclass(frozen=True, eq=False)
class Deformation:
    """Motion relative to the rock, to the right, upward and anticlockwise; tension is positive.

    Each quantity has first the axis of the solution (mode, frequency or time), if that has one.
    """

    model: PlaneModel
    _shapes: FloatArray
    _weights: NDArray

    def _of(self, quantity: FloatArray) -> NDArray:
        return np.tensordot(self._weights, quantity, (-1, -1))

    def _footing(self, freedom: int) -> NDArray:
        self.model._beams()
        return self._of(self._shapes[2 * self.model.x.size + freedom])

    @property
    def soil(self) -> NDArray:
        """Displacement [m] of the nodes, as (x or y, row, column)."""
        return self._of(self._shapes[: 2 * self.model.x.size].reshape(2, *self.model.x.shape, -1))

    @property
    def surface(self) -> NDArray:
        """Sway [m] of the nodes on the surface, at `model.x[0]`."""
        return self._of(self._shapes[: self.model.x.shape[1]])

    @property
    def footing_sway(self) -> NDArray:
        """Sway [m] of the top of the footing."""
        return self._footing(0)

    @property
    def footing_rotation(self) -> NDArray:
        """Rotation [rad], positive anticlockwise."""
        return self._footing(2)

    @property
    def deck_sway(self) -> NDArray:
        """Sway [m] of the top of the column."""
        if self.model._deck_freedom is None:
            raise InputError(_("this model has no deck; give foundation_model a column"))
        return self._of(self._shapes[self.model._deck_freedom])

    @property
    def piles(self) -> NDArray:
        """Displacement [m] of the piles' nodes, as (x or y, pile, node) from head to tip."""
        freedoms = np.array([beam.freedoms[:, :2] for beam in self.model._beams()])
        return self._of(self._shapes[freedoms.transpose(2, 0, 1)])

    @property
    def axial_strain(self) -> NDArray:
        """As (pile, element) from head to tip."""
        strains = [
            beam.to_local()[0] @ self._shapes[beam.element_freedoms] / beam.lengths[:, None]
            for beam in self.model._beams()
        ]
        return self._of(np.array(strains))

    @property
    def bending_strain(self) -> NDArray:
        """Of the fibre on the right, as (pile, node) from head to tip."""
        strains = []
        for pile, beam in zip(self.model.piles, self.model._beams(), strict=True):
            unit = bending_stiffness(length=beam.lengths, flexural_rigidity=1.0)
            ends = unit @ beam.to_local()[1] @ self._shapes[beam.element_freedoms]
            strains.append(pile.radius * np.vstack([ends[:, 1], -ends[-1:, 3]]))
        return self._of(np.array(strains))


@shown(periods="s")
@dataclass(frozen=True, eq=False, kw_only=True)
class PlaneModes:
    """`periods` [s], longest first, and `shapes` scaled so that the soil's largest sway is +1."""

    periods: FloatArray
    shapes: Deformation


@shown(surface="", footing="")
@dataclass(frozen=True, eq=False, kw_only=True)
class PlaneTransfer:
    """Absolute sway over that of the rock, with the shape of `omega` first.

    `surface` has a value for each node at `model.x[0]`. `footing` is None in a model of soil alone.
    """

    surface: NDArray[np.complex128]
    footing: NDArray[np.complex128] | None


def static_response(model: PlaneModel, *, head_force: float = 0.0, ground_shear: float = 0.0) -> Deformation:
    """The foundation under `head_force` [N] to the right on top of the footing, and under `ground_shear`.

    For `ground_shear` the soil alone is pushed to the right, evenly through its volume, so hard that
    without the foundation its surface would move by `ground_shear` times the depth to the rock.
    """
    finite(head_force=head_force, ground_shear=ground_shear)
    model._beams()
    interfaces = np.cumsum([0, *(layer.thickness for layer in model.layers)])
    column_sway = (np.diff(interfaces**2) / [2 * layer.shear_modulus for layer in model.layers]).sum()
    load = model._soil_load * (ground_shear * interfaces[-1] / column_sway)
    load += head_force * model._expansion[[2 * model.x.size]].toarray()[0]
    return Deformation(model, (model._expansion @ model._factors.solve(load))[:, None], np.ones(1))


def natural_modes(model: PlaneModel, *, count: int = 2) -> PlaneModes:
    """The `count` modes of longest period, at most 50."""
    _check_count(min(50, model._inertia_load.size // 2), count=count)
    positive(density=[layer.density for layer in model.layers])
    stiffness = model._stiffness
    inverse = LinearOperator(stiffness.shape, model._factors.solve, dtype=float)
    start = np.random.default_rng(0).normal(size=stiffness.shape[0])
    # Posed for 1/ω², because the rotations have no mass.
    inverse_squares, vectors = eigsh(model._mass, int(count), stiffness, Minv=inverse, which="LA", v0=start)
    shapes = model._expansion @ vectors[:, ::-1]
    largest = shapes[np.abs(shapes[: model.x.size]).argmax(axis=0), np.arange(shapes.shape[1])]
    return PlaneModes(
        periods=2 * math.pi * np.sqrt(inverse_squares[::-1]),
        shapes=Deformation(model, shapes, np.diag(1 / largest)),
    )


def harmonic_response(
    model: PlaneModel, *, omega: ArrayLike, damping: float, vectors: int = 80
) -> Deformation:
    """Complex amplitudes per unit horizontal acceleration of the rock, at each `omega` [rad/s].

    Every mode has the ratio `damping`. The modes are those of `vectors` load-dependent Ritz vectors, which
    hold the static solution exactly and lose accuracy from the highest frequencies down.
    """
    non_negative(omega=omega)
    modes = _ritz_modes(model, damping, vectors)
    return replace(modes.deformation, _weights=modes.coordinates(float_array("omega", omega)))


def transfer_functions(
    model: PlaneModel, *, omega: ArrayLike, damping: float, vectors: int = 80
) -> PlaneTransfer:
    """How much the surface and the footing amplify the rock; the arguments as for `harmonic_response`."""
    relative = harmonic_response(model, omega=omega, damping=damping, vectors=vectors)
    squared = float_array("omega", omega) ** 2
    return PlaneTransfer(
        surface=1 - squared[..., None] * relative.surface,
        footing=1 - squared * relative.footing_sway if model.piles else None,
    )


def _check_count(most: int, **counts: int) -> None:
    between(1, most, **counts)
    counting_number(**counts)


@dataclass(frozen=True, eq=False)
class _RitzModes:
    """Shapes, each scaled to its static part under a unit acceleration of the rock, and their 1/ω."""

    deformation: Deformation
    slowness: FloatArray
    damping: float

    def coordinates(self, omega: FloatArray) -> NDArray[np.complex128]:
        ratio = np.multiply.outer(omega, self.slowness)
        return 1 / (1 - ratio**2 + 2j * self.damping * ratio)


def _ritz_modes(model: PlaneModel, damping: float, vectors: int) -> _RitzModes:
    positive(damping=damping, density=[layer.density for layer in model.layers])
    between(0, 1, damping=damping)
    _check_count(1000, vectors=vectors)
    basis, load = np.zeros((int(vectors), model._inertia_load.size)), model._inertia_load
    for index in range(len(basis)):
        vector, earlier = model._factors.solve(load), basis[:index]
        energy = vector @ load
        for _pass in range(2):
            vector -= earlier @ (model._stiffness @ vector) @ earlier
        remaining = vector @ (model._stiffness @ vector)
        if remaining < 1e-16 * energy:
            basis = earlier
            break
        basis[index] = vector / math.sqrt(remaining)
        load = model._mass @ basis[index]
    inverse_squares, mixing = eigh(basis @ (model._mass @ basis.T))
    shapes = basis.T @ mixing
    shapes *= -(model._inertia_load @ shapes)
    deformation = Deformation(model, model._expansion @ shapes, np.eye(len(basis)))
    return _RitzModes(deformation, np.sqrt(inverse_squares.clip(0)), damping)
