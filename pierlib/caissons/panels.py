"""The walls and slabs between two cross walls as thin plates, reduced to the slopes along their joints."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial import legendre

from pierlib.caissons.moment_line import MomentLine, _stations
from pierlib.caissons.ritz import (
    _MAX_ASPECT,
    _polynomials,
    _products,
    _shapes,
    _solve_scaled,
    _stiffness,
    _term_count,
)
from pierlib.caissons.section import CrossSection, SectionLoad, SectionMoments, _linear
from pierlib.validation import FloatArray, between

_TERMS = 20
_TURNS = np.array([[1, -1], [-1, -1], [-1, 1], [1, 1]]) / 4
"""Powers of y in the two cubics that vanish at -1 and 1, and have a unit slope at one of them."""


@dataclass(frozen=True, eq=False)
class _Panel:
    """A plate of width 2 and D = 1, reduced to the series of its slope along each edge that can turn.

    Its cases are the four unit pressures of a row of `SectionLoad.on_slabs`, then each term of the slopes.
    """

    stiffness: FloatArray
    forces: FloatArray
    line_moment: FloatArray
    """The force on each term of an edge's slope from a unit moment along that edge."""
    position: FloatArray
    moments: FloatArray
    """M_y of each case at each `position` on the centre line."""

    def line(self, length: float, width: float, pressures: FloatArray, turns: FloatArray) -> MomentLine:
        moments = self.moments @ np.r_[pressures, turns.ravel()] * (width / 2) ** 2
        return MomentLine(length * self.position, moments)


def _joint_turns(
    section: CrossSection, load: SectionLoad, wall: _Panel, slab: _Panel, footing_moment: float
) -> FloatArray:
    """A row for each joint from P to R: the series of the slope that balances it, times the slab's D."""
    size = len(slab.line_moment)
    stiffness = np.zeros(((section.cells + 1) * size,) * 2)
    forces = np.zeros(len(stiffness))
    for index, pressures in enumerate(load.on_slabs(section.cells)):
        ends = slice(index * size, (index + 2) * size)
        stiffness[ends, ends] += slab.stiffness
        forces[ends] += slab.forces @ pressures
    for foot, direction in (slice(size), -1), (slice(-size, None), 1):
        stiffness[foot, foot] += wall.stiffness / section.rigidity_ratio
        forces[foot] += direction * wall.forces @ _linear(load.wall, 0.0)
    forces[:size] += slab.line_moment * footing_moment / (section.cell_width / 2) ** 2
    return _solve_scaled(stiffness, forces[:, None]).reshape(-1, size)


def _moments(
    section: CrossSection, load: SectionLoad, wall: _Panel, slab: _Panel, turns: FloatArray
) -> SectionMoments:
    slabs = tuple(
        slab.line(section.cell_length, section.cell_width, pressures, turns[index : index + 2])
        for index, pressures in enumerate(load.on_slabs(section.cells))
    )
    wall_p, wall_r = (
        wall.line(section.height, section.cell_width, _linear(load.wall, 0.0), foot / section.rigidity_ratio)
        for foot in (-turns[0], turns[-1])
    )
    return SectionMoments(wall_p, slabs[0], slabs[-1], wall_r, slabs)


def _panels(section: CrossSection, poisson: float) -> tuple[_Panel, _Panel]:
    wall, slab = (float(length / section.cell_width) for length in (section.height, section.cell_length))
    aspects = {"height / cell_width": wall, "cell_length / cell_width": slab}
    between(1 / _MAX_ASPECT, _MAX_ASPECT, **aspects)
    between(0, 0.5, poisson=poisson)
    across = _term_count(_TERMS, 1 / min(wall, slab))
    return _panel(wall, True, float(poisson), across), _panel(slab, False, float(poisson), across)


@lru_cache(maxsize=256)
def _panel(aspect: float, free: bool, poisson: float, across: int) -> _Panel:
    fx = _shapes(across, free=False)[:, ::2]
    held = _shapes(_term_count(_TERMS, aspect), free=free)
    turning = np.zeros((len(held), 1 if free else 2))
    turning[:4] = aspect * np.transpose([legendre.poly2leg(cubic) for cubic in _TURNS.T[: turning.shape[1]]])
    fy = np.hstack([turning, held])
    stiffness = aspect * _stiffness(fx, fy, aspect, poisson)
    loads = aspect * np.kron(2 * fx[0][:, None], _half_loads(fy))
    terms = np.arange(len(stiffness)).reshape(fx.shape[1], fy.shape[1])
    edge, inner = terms[:, : turning.shape[1]].T.ravel(), terms[:, turning.shape[1] :].ravel()
    cases = np.zeros((len(stiffness), 4 + len(edge)))
    cases[edge, 4:] = np.eye(len(edge))
    pushes = np.hstack([loads[inner], -stiffness[np.ix_(inner, edge)]])
    cases[inner] = _solve_scaled(stiffness[np.ix_(inner, inner)], pushes)
    reactions = stiffness[edge] @ cases
    position = _stations(aspect, 1.0) / aspect
    x0, x2 = (_polynomials(np.zeros(1), len(fx), order) @ fx for order in (0, 2))
    y0, y2 = (_polynomials(2 * position - 1, len(fy), order) @ fy for order in (0, 2))
    moments = -(np.kron(x0, y2) / aspect**2 + poisson * np.kron(x2, y0)) @ cases
    return _Panel(reactions[:, 4:], loads[edge] - reactions[:, :4], _line_moment(fx), position, moments)


def _line_moment(shapes: FloatArray) -> FloatArray:
    """∫f for each shape f, with the last terms of its orthogonal series tapered.

    The shapes vanish at their ends, so the plain series of a constant would ripple by 3 % on the centre line.
    """
    factor = np.linalg.cholesky(_products(shapes)[0])
    taper = np.r_[np.ones(len(factor) - 2), 0.75, 0.25]
    return factor @ (taper * np.linalg.solve(factor, 2 * shapes[0]))


def _half_loads(shapes: FloatArray) -> FloatArray:
    """∫f q from -1 to 1 for each shape f, under unit triangles that peak at either end of either half."""
    nodes, weights = legendre.leggauss(len(shapes))
    triangles = weights[:, None] / 2 * np.column_stack([1 - nodes, 1 + nodes]) / 2
    return np.hstack([legendre.legval((nodes + half) / 2, shapes) @ triangles for half in (-1, 1)])
