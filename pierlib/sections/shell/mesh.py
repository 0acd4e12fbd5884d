"""The mesh of 20-node bricks on half of a tube's circumference, fine where the wall buckles."""

import math
from dataclasses import asdict, dataclass

import numpy as np
from numpy.typing import NDArray

from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray, integer

_FINE_ROWS = 6
_FINE_SIZE = 0.57  # times √(Rt): a third of the elastic buckling half-wave
_GROWTH = 1.5

# Offsets (through, around, along) of the nodes of a C3D20 element, in CalculiX's order.
_CORNERS = [(0, 0), (2, 0), (2, 2), (0, 2)]
_EDGES = [(1, 0), (2, 1), (1, 2), (0, 1)]
_BRICK = np.array(
    [
        (*offset, level)
        for face, level in ((_CORNERS, 0), (_CORNERS, 2), (_EDGES, 0), (_EDGES, 2), (_CORNERS, 1))
        for offset in face
    ]
)


@dataclass(frozen=True, kw_only=True)
class ShellMesh:
    """Elements `around` the half circle and `through` the wall.

    Each row of the standard mesh is cut into `along` rows, and each load increment into `steps`.
    """

    around: int = 8
    through: int = 1
    along: int = 1
    steps: int = 1

    def __post_init__(self) -> None:
        for name, count in asdict(self).items():
            integer(4 if name == "around" else 1, **{name: count})


@dataclass(frozen=True, kw_only=True)
class _Lattice:
    """Nodes on a (through, around, along) lattice. z runs along the tube, x is the sway and y ≥ 0."""

    numbers: NDArray[np.int_]
    """Node numbers from 1, and 0 where a 20-node brick has no node."""
    points: FloatArray
    elements: NDArray[np.int_]
    """Shape (rows, elements in a row, 20)."""
    heights: FloatArray
    cosines: FloatArray
    sines: FloatArray


def _row_edges(tube: Tube, *, span: float, gauge: float, coarsest: float) -> FloatArray:
    """Heights between rows of elements: fine rows, then growing ones, with an edge at `gauge` exactly."""
    size = min(_FINE_SIZE * math.sqrt((tube.diameter - tube.thickness) / 2 * tube.thickness), gauge / 2)
    edges = [0.0]
    while edges[-1] + size / 2 < span:
        edges.append(edges[-1] + size)
        if len(edges) > _FINE_ROWS:
            size = min(size * _GROWTH, coarsest)
    at_gauge = int(np.argmin(np.abs(np.array(edges[:-2]) - gauge)))
    kept = edges[_FINE_ROWS] if at_gauge > _FINE_ROWS + 1 else 0.0
    return np.interp(edges, [0, kept, edges[at_gauge], edges[-1]], [0, kept, gauge, span])


def _lattice(tube: Tube, mesh: ShellMesh, *, edges: FloatArray, bulge: float) -> _Lattice:
    """`bulge` [m] moves the wall outward at z = 0 and fades over the first standard row."""
    rows = (len(edges) - 1) * mesh.along
    heights = np.interp(np.arange(2 * rows + 1) / (2 * mesh.along), np.arange(len(edges)), edges)
    angles = np.linspace(0, np.pi, 2 * mesh.around + 1)
    # Rounded, because the last bit of a sine depends on the machine and the deck must not.
    cosines, sines = np.cos(angles).round(10), np.sin(angles).round(10)
    radii = tube.diameter / 2 - tube.thickness * np.linspace(1, 0, 2 * mesh.through + 1)
    radius = radii[:, None, None] + bulge * np.clip(1 - heights / edges[1], 0, None)
    points = np.stack(np.broadcast_arrays(radius * cosines[:, None], radius * sines[:, None], heights), -1)

    is_node = (np.indices(points.shape[:3]) % 2).sum(axis=0) <= 1
    numbers = np.where(is_node, is_node.cumsum().reshape(is_node.shape), 0)
    k, j, i = 2 * np.indices((rows, mesh.around, mesh.through))[..., None]
    elements = numbers[i + _BRICK[:, 0], j + _BRICK[:, 1], k + _BRICK[:, 2]].reshape(rows, -1, 20)
    return _Lattice(
        numbers=numbers, points=points, elements=elements, heights=heights, cosines=cosines, sines=sines
    )
