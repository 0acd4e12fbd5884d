"""Grids of four-node soil elements, and their matrices."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import skfem
from numpy.typing import NDArray
from scipy import sparse

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piles.plane.parts import Footing, PileRow, SoilLayer
from pierlib.validation import FloatArray

IntArray = NDArray[np.intp]

# Element sizes as fractions of the depth to the rock, and their growth per metre from a place of stress.
_FINEST_ROW, _COARSEST_ROW = 1 / 160, 1 / 20
_FINEST_COLUMN, _COARSEST_COLUMN = 1 / 64, 1 / 4
_GROWTH = 0.35
_MOST_NODES = 300_000


@dataclass(frozen=True, eq=False)
class _Grid:
    """Nodes as (row, column), from the surface down and from the left; `layer` of each row of elements."""

    x: FloatArray
    y: FloatArray
    layer: IntArray

    @property
    def nodes(self) -> IntArray:
        return np.arange(self.x.size).reshape(self.x.shape)


def _foundation_grid(
    layers: Sequence[SoilLayer], piles: Sequence[PileRow], footing: Footing, width: float, refinement: float
) -> _Grid:
    """A grid with a line along every pile, every interface and the outline of the footing."""
    interfaces = np.cumsum([0, *(layer.thickness for layer in layers)])
    total = interfaces[-1]
    ends = [footing.embedment, total]
    depth = _graded([*interfaces, *ends], ends, total * _FINEST_ROW, total * _COARSEST_ROW, refinement)
    heads = [pile.position for pile in piles]
    fine = [-footing.width / 2, *heads, footing.width / 2]
    top = _graded(
        [-width / 2, *fine, width / 2], fine, total * _FINEST_COLUMN, total * _COARSEST_COLUMN, refinement
    )
    _check_size(depth.size, top.size)
    slopes = np.interp(top, [-width / 2, *heads, width / 2], [0, *(math.tan(p.batter) for p in piles), 0])
    x = top + np.outer(np.clip(depth - footing.embedment, 0, None), slopes)
    if (np.diff(x[-1]) <= 0).any():
        raise InputError(
            _(
                "piles cross each other or leave the width of {width:g} m above the rock; reduce the "
                "batter or widen the model"
            ),
            width=width,
        )
    return _Grid(x, np.outer(-depth, np.ones(top.size)), _layer_of_rows(interfaces, depth))


def _valley_grid(distance: FloatArray, rock_depth: FloatArray, refinement: float) -> _Grid:
    size = rock_depth.max() / 10
    x = _graded(list(distance), [distance[0]], size, size, refinement)
    fraction = np.linspace(0, 1, math.ceil(16 * refinement) + 1)
    _check_size(fraction.size, x.size)
    y = -np.outer(fraction, np.interp(x, distance, rock_depth))
    return _Grid(np.tile(x, (fraction.size, 1)), y, np.zeros(fraction.size - 1, np.intp))


def _column_grid(layers: Sequence[SoilLayer], refinement: float) -> _Grid:
    """One element wide, which is all that level ground needs."""
    interfaces = np.cumsum([0, *(layer.thickness for layer in layers)])
    size = interfaces[-1] / 40
    depth = _graded(list(interfaces), [0], size, size, refinement)
    x, y = np.meshgrid([0, size], -depth)
    return _Grid(x, y, _layer_of_rows(interfaces, depth))


def _check_size(rows: int, columns: int) -> None:
    if rows * columns > _MOST_NODES:
        raise InputError(
            _(
                "the mesh would have {nodes} nodes: must have at most {most}; reduce the refinement, or"
                " the width against the depth"
            ),
            nodes=rows * columns,
            most=_MOST_NODES,
        )


def _layer_of_rows(interfaces: FloatArray, depth: FloatArray) -> IntArray:
    return np.searchsorted(interfaces, (depth[1:] + depth[:-1]) / 2) - 1


def _graded(
    lines: list[float], fine: list[float], finest: float, coarsest: float, refinement: float
) -> FloatArray:
    """Coordinates that include `lines`, closest together at the places in `fine`."""
    ordered = np.sort(lines)
    distinct = ordered[np.diff(ordered, prepend=-np.inf) > 1e-4 * finest]
    points = [distinct[:1]]
    for start, end in pairwise(distinct):
        along = np.linspace(start, end, 401)
        distance = np.abs((along[1:] + along[:-1])[:, None] / 2 - fine).min(axis=1)
        size = np.minimum(finest + _GROWTH * distance, coarsest) / refinement
        elements = np.append(0, np.cumsum(np.diff(along) / size))
        steps = np.linspace(0, elements[-1], math.ceil(elements[-1] * (1 - 1e-9)) + 1)
        points.append(np.interp(steps[1:], elements, along))
    return np.concatenate(points)


def _soil_matrices(
    grid: _Grid, layers: Sequence[SoilLayer], present: NDArray[np.bool_]
) -> tuple[sparse.csr_array, FloatArray, FloatArray]:
    """Stiffness of a slice 1 m thick, for all x and then all y freedoms, and each node's volume and mass.

    `present` marks the elements, as (row, column), that are soil. The volumetric term has one integration
    point, so the elements do not lock as Poisson's ratio nears 0.5.
    """
    nodes = grid.nodes
    corners = np.array([nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:], nodes[:-1, :-1]]).reshape(4, -1)
    mesh = skfem.MeshQuad(np.array([grid.x.ravel(), grid.y.ravel()]), corners)
    full = skfem.Basis(mesh, skfem.ElementQuad1(), intorder=3)
    centre = skfem.Basis(mesh, skfem.ElementQuad1(), quadrature=(np.full((2, 1), 0.5), np.ones(1)))

    def by_element(values: list[float]) -> FloatArray:
        return (np.array(values)[grid.layer, None] * present).reshape(-1, 1)

    def gradients(basis: skfem.Basis, modulus: FloatArray) -> list[sparse.csr_array]:
        forms = [
            skfem.BilinearForm(lambda u, v, _, i=i, j=j: modulus * v.grad[i] * u.grad[j])
            for i, j in ((0, 0), (0, 1), (1, 1))
        ]
        return [sparse.csr_array(form.assemble(basis)) for form in forms]

    shear = by_element([layer.shear_modulus for layer in layers])
    lame = shear * by_element([2 * layer.poisson / (1 - 2 * layer.poisson) for layer in layers])
    density = by_element([layer.density for layer in layers])
    (xx, xy, yy), (bulk_xx, bulk_xy, bulk_yy) = gradients(full, shear), gradients(centre, lame)
    coupling = xy.T + bulk_xy
    stiffness = sparse.block_array(
        [[2 * xx + yy + bulk_xx, coupling], [coupling.T, xx + 2 * yy + bulk_yy]], format="csr"
    )
    volume = skfem.LinearForm(lambda v, _: present.reshape(-1, 1) * v).assemble(full)
    return stiffness, volume, skfem.LinearForm(lambda v, _: density * v).assemble(full)
