"""A linear plane-strain model of soil on rigid rock, with beam piles, a footing and a pier if wanted.

The sides are held vertically and are free to sway, so that ground far from the piles moves as a shear column.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from pierlib.beam import bending_stiffness
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piles.plane.mesh import (
    IntArray,
    _column_grid,
    _foundation_grid,
    _Grid,
    _soil_matrices,
    _valley_grid,
)
from pierlib.piles.plane.parts import Column, Footing, Member, PileRow, SoilLayer
from pierlib.validation import FloatArray, between, float_array, positive


@dataclass(frozen=True, eq=False)
class _Beam:
    """Straight elements in a line; `freedoms` holds x, y and anticlockwise rotation of each node."""

    x: FloatArray
    y: FloatArray
    freedoms: IntArray
    members: Sequence[Member]
    count: float = 1

    @property
    def lengths(self) -> FloatArray:
        return np.hypot(np.diff(self.x), np.diff(self.y))

    @property
    def element_freedoms(self) -> IntArray:
        return np.hstack([self.freedoms[:-1], self.freedoms[1:]])

    def to_local(self) -> tuple[FloatArray, FloatArray]:
        """What turns an element's six freedoms into its elongation, and into (w₁, θ₁, w₂, θ₂)."""
        cos, sin = np.array([self.x[-1] - self.x[0], self.y[-1] - self.y[0]]) / self.lengths.sum()
        return np.array([-cos, -sin, 0, cos, sin, 0]), np.kron(np.eye(2), [[-sin, cos, 0], [0, 0, 1]])

    def stiffness(self, size: int) -> sparse.coo_array:
        modulus, area, inertia = np.array([(m.youngs_modulus, m.area, m.inertia) for m in self.members]).T
        stretch, bend = self.to_local()
        matrices = bend.T @ bending_stiffness(length=self.lengths, flexural_rigidity=modulus * inertia) @ bend
        matrices += np.multiply.outer(modulus * area / self.lengths, np.outer(stretch, stretch))
        rows, columns = np.repeat(self.element_freedoms, 6), np.tile(self.element_freedoms, 6).ravel()
        return sparse.coo_array((self.count * matrices.ravel(), (rows, columns)), shape=(size, size))

    def masses(self, size: int) -> FloatArray:
        halves = self.count * self.lengths * [m.area * m.density for m in self.members] / 2
        translations = self.element_freedoms[:, [0, 1, 3, 4]].ravel()
        return np.bincount(translations, np.repeat(halves, 4), size).astype(float)


@dataclass(frozen=True, eq=False, kw_only=True)
class PlaneModel:
    """An assembled model; make one with `foundation_model`, `valley_model` or `free_field_model`.

    `x` and `y` [m] place the soil's nodes, as (row, column) from the surface down and from the left.
    """

    x: FloatArray
    y: FloatArray
    layers: tuple[SoilLayer, ...]
    piles: tuple[PileRow, ...]
    # All freedoms: the soil's x, the soil's y, then the footing's three, the column's and the piles' turns.
    # `_expansion` gives them from the independent ones, to which the matrices and loads refer.
    _expansion: sparse.csr_array
    _stiffness: sparse.csc_array
    _mass: sparse.csr_array
    _inertia_load: FloatArray
    _soil_load: FloatArray
    _pile_beams: tuple[_Beam, ...] = ()
    _deck_freedom: int | None = None

    @property
    def pile_x(self) -> FloatArray:
        """x [m] of the piles' nodes, as (pile, node) from head to tip."""
        return np.array([beam.x for beam in self._beams()])

    @property
    def pile_depth(self) -> FloatArray:
        """Depth [m] of the piles' nodes below the surface."""
        return -self._beams()[0].y

    def _beams(self) -> tuple[_Beam, ...]:
        if not self._pile_beams:
            raise InputError(_("this model has no piles or footing; foundation_model makes one that has"))
        return self._pile_beams

    @cached_property
    def _factors(self) -> SuperLU:
        return splu(
            self._stiffness, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options={"SymmetricMode": True}
        )


def valley_model(
    soil: SoilLayer, *, distance: ArrayLike, rock_depth: ArrayLike, refinement: float = 1.0
) -> PlaneModel:
    """Level ground of one `soil`, whose own thickness is not used, over rock that dips.

    The rock lies `rock_depth` [m] down at each rising `distance` [m], and is straight in between.
    `refinement`, from 0.25 to 8, divides the size of the elements.
    """
    positive(rock_depth=rock_depth)
    between(0.25, 8, refinement=refinement)
    along, depth = float_array("distance", distance), float_array("rock_depth", rock_depth)
    if along.ndim != 1 or along.size < 2 or along.shape != depth.shape or (np.diff(along) <= 0).any():
        raise InputError(
            _("distance = {distance!r:.60}: must be 2 or more rising values, one per rock_depth"),
            distance=distance,
        )
    return _soil_model(_valley_grid(along, depth, refinement), [soil])


def free_field_model(layers: Sequence[SoilLayer], *, refinement: float = 1.0) -> PlaneModel:
    """Level `layers`, from the surface down, with nothing in them; `refinement` as for `valley_model`."""
    between(0.25, 8, refinement=refinement)
    if not layers:
        raise InputError(_("layers is empty: there must be 1 or more"))
    return _soil_model(_column_grid(layers, refinement), layers)


def _soil_model(grid: _Grid, layers: Sequence[SoilLayer]) -> PlaneModel:
    stiffness, volume, mass = _soil_matrices(grid, layers, np.ones(grid.x[1:, 1:].shape, bool))
    expansion = sparse.eye_array(2 * mass.size, format="csr")[:, ~_held(grid, 2 * mass.size)]
    return PlaneModel(
        x=grid.x,
        y=grid.y,
        layers=tuple(layers),
        piles=(),
        _expansion=expansion,
        _stiffness=(expansion.T @ stiffness @ expansion).tocsc(),
        _mass=(expansion.T @ sparse.diags_array(np.tile(mass, 2)) @ expansion).tocsr(),
        _inertia_load=expansion.T @ np.pad(mass, (0, mass.size)),
        _soil_load=expansion.T @ np.pad(volume, (0, mass.size)),
    )


def foundation_model(
    layers: Sequence[SoilLayer],
    *,
    piles: Sequence[PileRow],
    footing: Footing,
    width: float,
    slice_thickness: float = 1.0,
    column: Column | None = None,
    refinement: float = 1.0,
) -> PlaneModel:
    """`layers` from the surface down, `width` [m] wide and `slice_thickness` [m] thick, around a foundation.

    The `piles`, listed from the left, are built into the footing and the rock and are bonded to the soil,
    as is the footing. `refinement`, from 0.25 to 8, divides the size of the elements.
    """
    positive(width=width, slice_thickness=slice_thickness)
    between(0.25, 8, refinement=refinement)
    _check_layout(layers, piles, footing, width)
    grid = _foundation_grid(layers, piles, footing, width, refinement)
    head_row = int(np.abs(grid.y[:, 0] + footing.embedment).argmin())
    left, right = (int(np.abs(grid.x[0] - side * footing.width / 2).argmin()) for side in (-1, 1))
    present = np.ones(grid.x[1:, 1:].shape, bool)
    present[:head_row, left:right] = False
    soil_stiffness, volume, soil_mass = _soil_matrices(grid, layers, present)

    count = grid.x.size
    centre = 2 * count + np.arange(3)
    beams = [] if column is None else [_column_beam(column, centre)]
    size = 2 * count + 3 * (1 if column is None else len(column.members) + 1)
    sways = np.append(np.arange(count), np.arange(centre[0], size, 3))
    pile_beams = []
    for pile in piles:
        line = slice(head_row, None), int(np.abs(grid.x[0] - pile.position).argmin())
        nodes = grid.nodes[line]
        turns = np.append(centre[2], size + np.arange(nodes.size - 1))
        freedoms = np.column_stack([nodes, count + nodes, turns])
        pile_beams.append(
            _Beam(grid.x[line], grid.y[line], freedoms, [pile.member] * (nodes.size - 1), pile.count)
        )
        size += nodes.size - 1
    beams += pile_beams

    soil_stiffness.resize((size, size))
    stiffness = sum((beam.stiffness(size) for beam in beams), slice_thickness * soil_stiffness)
    masses = np.pad(slice_thickness * np.tile(soil_mass, 2), (0, size - 2 * count))
    masses += sum(beam.masses(size) for beam in beams)
    if column is not None:
        masses[beams[0].freedoms[-1, :2]] += column.deck_mass
    mass = sparse.diags_array(masses) + _footing_mass(footing, centre, size)

    held = _held(grid, size)
    held[[beam.freedoms[-1, 2] for beam in pile_beams]] = True
    expansion = _expansion(grid, grid.nodes[: head_row + 1, left : right + 1].ravel(), centre, held)
    return PlaneModel(
        x=grid.x,
        y=grid.y,
        layers=tuple(layers),
        piles=tuple(piles),
        _expansion=expansion,
        _stiffness=(expansion.T @ stiffness @ expansion).tocsc(),
        _mass=(expansion.T @ mass @ expansion).tocsr(),
        _inertia_load=expansion.T @ (mass @ np.bincount(sways, minlength=size)),
        _soil_load=expansion.T @ np.pad(slice_thickness * volume, (0, size - count)),
        _pile_beams=tuple(pile_beams),
        _deck_freedom=None if column is None else int(beams[0].freedoms[-1, 0]),
    )


def _check_layout(
    layers: Sequence[SoilLayer], piles: Sequence[PileRow], footing: Footing, width: float
) -> None:
    if not layers or not piles:
        raise InputError(
            _("there are {layers} layers and {piles} piles: each must be 1 or more"),
            layers=len(layers),
            piles=len(piles),
        )
    if footing.width >= width:
        raise InputError(
            _("width = {width:g}: must exceed that of the footing, {footing:g} m"),
            width=width,
            footing=footing.width,
        )
    between(0, 0.9 * sum(layer.thickness for layer in layers), embedment=footing.embedment)
    positions = [pile.position for pile in piles]
    between(-footing.width / 2, footing.width / 2, position=positions)
    if (np.diff(positions) <= 0).any():
        raise InputError(
            _("position = {positions}: the piles must be listed from left to right"), positions=positions
        )


def _column_beam(column: Column, centre: IntArray) -> _Beam:
    levels = np.arange(len(column.members) + 1)
    height = np.linspace(0, column.height, levels.size)
    return _Beam(np.zeros(levels.size), height, centre + 3 * levels[:, None], column.members)


def _footing_mass(footing: Footing, centre: IntArray, size: int) -> sparse.coo_array:
    """About the middle of the footing's top, which is the point that its freedoms describe."""
    drop, gyration = footing.embedment / 2, footing.width**2 / 12 + footing.embedment**2 / 3
    block = footing.mass * np.array([[1, 0, drop], [0, 1, 0], [drop, 0, gyration]])
    return sparse.coo_array((block.ravel(), (np.repeat(centre, 3), np.tile(centre, 3))), shape=(size, size))


def _held(grid: _Grid, size: int) -> np.ndarray:
    held, nodes = np.zeros(size, bool), grid.nodes
    held[nodes[-1]] = held[nodes.size + nodes[-1]] = held[nodes.size + nodes[:, [0, -1]]] = True
    return held


def _expansion(grid: _Grid, rigid: IntArray, centre: IntArray, held: np.ndarray) -> sparse.csr_array:
    """All freedoms from the independent ones, when the `rigid` nodes follow the footing."""
    sway, lift, ones = rigid, grid.x.size + rigid, np.ones(rigid.size)
    values = np.concatenate([ones, -grid.y.ravel()[rigid], ones, grid.x.ravel()[rigid]])
    places = np.concatenate([sway, sway, lift, lift]), np.repeat(centre[[0, 2, 1, 2]], rigid.size)
    free = ~held
    free[sway] = free[lift] = False
    links = sparse.coo_array((values, places), shape=(held.size, held.size))
    return (sparse.eye_array(held.size) + links).tocsr()[:, free]
