"""The Ritz series of a thin plate: polynomial shapes from -1 to 1, and their stiffness."""

from functools import lru_cache

import numpy as np
from numpy.polynomial import legendre
from scipy.linalg import solve

from pierlib.validation import FloatArray

_MAX_ASPECT = 100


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
