"""Thin rectangular plates with three or four fixed edges, by a Ritz series of polynomials."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import ArrayLike
from scipy.linalg import solve

from pierlib.caissons.moment_line import MomentLine, _stations
from pierlib.caissons.section import CrossSection, SectionLoad, SectionMoments, _linear
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, between, finite, float_array, one_of, positive

_MAX_ASPECT = 100
_TERMS = 20
_TURNS = np.array([[1, -1], [-1, -1], [-1, 1], [1, 1]]) / 4
"""Powers of y in the two cubics that vanish at -1 and 1, and have a unit slope at one of them."""


@shown(width="m", length="m", poisson="")
@dataclass(frozen=True, eq=False)
class Plate:
    """A loaded plate: x [m] runs across the `width`, y [m] along the `length` from a fixed edge."""

    width: float
    length: float
    poisson: float
    _series: FloatArray = field(repr=False)
    """Legendre coefficients of Dw [N·m] on the square from -1 to 1."""

    def moments(self, x: ArrayLike, y: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """M_x and M_y [N·m/m], positive with tension on the face that the pressure pushes toward."""
        across = self._derivative(x, y, 2, 0) * (2 / self.width) ** 2
        along = self._derivative(x, y, 0, 2) * (2 / self.length) ** 2
        return -(across + self.poisson * along), -(along + self.poisson * across)

    def deflection(self, x: ArrayLike, y: ArrayLike, *, flexural_rigidity: float) -> FloatArray:
        """w [m] for `flexural_rigidity` D = Et³/12(1 - ν²) [N·m]."""
        positive(flexural_rigidity=flexural_rigidity)
        return self._derivative(x, y, 0, 0) / flexural_rigidity

    def along(self, x: float | None = None) -> MomentLine:
        """M_y on the line at `x` [m], by default the centre line."""
        y = _stations(self.length, self.width)
        return MomentLine(y, self.moments(self.width / 2 if x is None else x, y)[1])

    def across(self, y: float) -> MomentLine:
        """M_x on the line at `y` [m]."""
        x = _stations(self.width, self.length)
        return MomentLine(x, self.moments(x, y)[0])

    def _derivative(self, x: ArrayLike, y: ArrayLike, by_x: int, by_y: int) -> FloatArray:
        between(0, self.width, x=x)
        between(0, self.length, y=y)
        rows, columns = self._series.shape
        across = _polynomials(2 * np.asarray(x) / self.width - 1, rows, by_x)
        along = _polynomials(2 * np.asarray(y) / self.length - 1, columns, by_y)
        return np.sum(across @ self._series * along, axis=-1)


def rectangular_plate(
    *,
    width: float,
    length: float,
    pressure: float | tuple[float, float],
    far_edge: Literal["fixed", "free"],
    poisson: float = 1 / 6,
    terms: int = 20,
) -> Plate:
    """A Kirchhoff plate fixed along x = 0, x = `width` and y = 0, with its `far_edge` at y = `length` [m].

    `pressure` [Pa] is uniform, or a pair that varies linearly from y = 0 to the far edge. `poisson` ν is
    from 0 to 0.5, and neither side may exceed 100 times the other. `terms`, from 4 to 40, is the length of
    the series along the shorter side. Thin-plate theory is singular where a free edge meets a fixed one:
    moments within about a tenth of the shorter side of those two corners converge slowly.
    """
    positive(width=width, length=length)
    between(1 / _MAX_ASPECT, _MAX_ASPECT, **{"length / width": length / width})
    between(0, 0.5, poisson=poisson)
    between(4, 40, terms=terms)
    one_of(("fixed", "free"), far_edge=far_edge)
    ends = float_array("pressure", pressure)
    if ends.shape not in ((), (2,)):
        raise InputError(_("pressure = {pressure!r}: must be one number or a pair"), pressure=pressure)
    unit_cases = _unit_cases(float(length / width), far_edge == "free", float(poisson), int(terms))
    return Plate(width, length, poisson, unit_cases @ np.broadcast_to(ends, 2) * (width / 2) ** 4)


def separate_plate_moments(
    section: CrossSection, load: SectionLoad, *, poisson: float = 1 / 6
) -> SectionMoments:
    """Centre-line moments M̄ of the walls and slabs, each taken as a plate of its own with fixed joints.

    This is what plate charts give. The two sides of a joint do not balance.
    """
    wall, slab = _panels(section, poisson)
    held = np.zeros((section.cells + 1, len(slab.line_moment)))
    return _moments(section, load, wall, slab, held)


def joined_plate_moments(
    section: CrossSection, load: SectionLoad, *, footing_moment: float = 0.0, poisson: float = 1 / 6
) -> SectionMoments:
    """Centre-line moments of the same plates when their joints turn: what `strip_moments` approximates.

    The plates stay fixed at the cross walls, and a partition holds the slab without bending, as in the strip.
    `footing_moment` M_f [N·m/m] acts all along P.
    """
    finite(footing_moment=footing_moment)
    wall, slab = _panels(section, poisson)
    # The unknowns are, for each joint from P to R, the series of its slope times the slab's D.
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
    turns = _solve_scaled(stiffness, forces[:, None]).reshape(-1, size)
    return _moments(section, load, wall, slab, turns)


@lru_cache(maxsize=256)
def _unit_cases(aspect: float, free: bool, poisson: float, terms: int) -> FloatArray:
    """The series of a plate of width 2 and D = 1 under a unit triangle that peaks at either end."""
    # The load is symmetric across the width, so only even functions are needed there.
    fx = _shapes(_term_count(terms, 1 / aspect), free=False)[:, ::2]
    fy = _shapes(_term_count(terms, aspect), free=free)
    loads = np.kron(2 * fx[0][:, None], np.column_stack([fy[0] - fy[1] / 3, fy[0] + fy[1] / 3]))
    weights = _solve_scaled(_stiffness(fx, fy, aspect, poisson), loads)
    return np.moveaxis(fx @ weights.T.reshape(2, fx.shape[1], fy.shape[1]) @ fy.T, 0, -1)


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
    """A wall and a slab between two cross walls."""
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


def _term_count(terms: int, side_ratio: float) -> int:
    """The longer side needs more."""
    return int(terms * max(side_ratio, 1) ** 0.4)


def _stiffness(fx: FloatArray, fy: FloatArray, aspect: float, poisson: float) -> FloatArray:
    """Of a plate of width 2 and D = 1, over its `aspect`, for each shape across times each shape along."""
    (x00, x11, x22, x20), (y00, y11, y22, y20) = _products(fx), _products(fy)
    coupling = np.kron(x20, y20.T)
    mixed = poisson * (coupling + coupling.T) + 2 * (1 - poisson) * np.kron(x11, y11)
    return np.kron(x22, y00) + mixed / aspect**2 + np.kron(x00, y22) / aspect**4


def _solve_scaled(stiffness: FloatArray, loads: FloatArray) -> FloatArray:
    scale = np.diag(stiffness)[:, None] ** -0.5
    return scale * solve(scale * stiffness * scale.T, scale * loads, assume_a="pos")


def _shapes(count: int, *, free: bool) -> FloatArray:
    """Columns of Legendre coefficients of functions whose curvatures are Legendre polynomials.

    All are clamped at -1. From degree 2 on, orthogonality clamps them at +1 too.
    """
    return np.asarray(legendre.legint(np.eye(count + 2)[:, 0 if free else 2 :], m=2, lbnd=-1), float)


def _products(shapes: FloatArray) -> list[FloatArray]:
    """∫f f, ∫f′f′, ∫f″f″ and ∫f″f from -1 to 1, exactly."""
    size = len(shapes)
    norms = 2 / (2 * np.arange(size)[:, None] + 1)
    value, slope, curvature = (_differentiation(size, order) @ shapes for order in range(3))
    pairs = [(value, value), (slope, slope), (curvature, curvature), (curvature, value)]
    return [left.T @ (norms * right) for left, right in pairs]


@lru_cache(maxsize=256)
def _differentiation(size: int, order: int) -> FloatArray:
    return np.vstack([legendre.legder(np.eye(size), order), np.zeros((order, size))])


def _polynomials(points: FloatArray, size: int, order: int) -> FloatArray:
    values = legendre.legvander(points, size - 1).reshape(*np.shape(points), size)
    return values @ _differentiation(size, order)
