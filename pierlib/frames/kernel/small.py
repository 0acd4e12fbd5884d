"""One law serves both models: a stretch or a curvature is a number in the plane, and a pair in space.

`abs` is then the resultant, and a stiffness is a 2 × 2 matrix. Each `if` here is decided while compiling.
"""

from typing import Any

import numpy as np

from pierlib.frames.kernel.tracing import constant_like, if_less, lane_of, traced


def _least(first: Any, second: Any) -> Any:
    return if_less(first, second, first, second)


def _greatest(first: Any, second: Any) -> Any:
    return if_less(second, first, first, second)


def _diagonal(size: int, value: Any) -> Any:
    return np.array([[value if row == column else 0.0 for column in range(size)] for row in range(size)])


def _mirrored(matrix: Any) -> Any:
    return np.where(np.tri(len(matrix), dtype=bool), matrix.T, matrix)


@traced
def zero_like(like: Any) -> Any:
    return np.full(np.shape(like), constant_like(np.ravel(like)[0], 0.0))[()]


@traced
def pair_like(like: Any, first: Any, second: Any) -> Any:
    return np.array([first, second]) if np.ndim(like) else first


@traced
def vector(*items: Any) -> Any:
    """These numbers and vectors, end to end."""
    return np.hstack(items)


@traced
def isotropic(like: Any, stiffness: Any) -> Any:
    """For a stretch `like` this one, the same stiffness in every direction. A matrix stays as it is."""
    if np.ndim(stiffness):
        return stiffness
    stiffness = constant_like(np.ravel(like)[0], stiffness)
    return _diagonal(len(like), stiffness) if np.ndim(like) else stiffness


@traced
def dot(first: Any, second: Any) -> Any:
    return first @ second if np.ndim(first) else first * second


times = dot
"""A matrix times a vector."""


@traced
def outer(first: Any, second: Any) -> Any:
    return np.outer(first, second) if np.ndim(first) else first * second


@traced
def longer(middle: Any, slope: Any, half: Any) -> Any:
    """The greater resultant of `middle` ± `half` × `slope`."""
    if not np.ndim(middle):
        return abs(middle) + half * abs(slope)
    return np.sqrt(middle @ middle + half * (half * (slope @ slope) + 2.0 * abs(middle @ slope)))


@traced
def slider(trial: Any, reach: Any, stuck: Any, slipping: Any) -> Any:
    """A spring that slips at a resultant stretch of `reach`: the stretch that it holds, and its stiffness.

    In space it stays stiffer across the direction of slip, since the force can still turn.
    """
    if not np.ndim(trial):
        return _least(_greatest(trial, -reach), reach), if_less(abs(trial), reach, stuck, slipping)
    per_size = 1.0 / abs(trial)
    share = _least(reach * per_size, 1.0)
    lost = (stuck - slipping) * share
    drop = trial * if_less(share, 1.0, lost * (per_size * per_size), 0.0)
    return trial * share, _mirrored(_diagonal(2, slipping + lost) - np.outer(drop, trial))


@traced
def dragged(anchor: Any, place: Any, reach: Any) -> Any:
    """The `anchor`, pulled along so that it stays within `reach` of this `place`."""
    if not np.ndim(place):
        return _least(_greatest(anchor, place - reach), place + reach)
    return anchor + (place - anchor) * _greatest(1.0 - reach * (1.0 / abs(place - anchor)), 0.0)


@traced
def symmetric(matrix: Any) -> Any:
    """Its upper half, mirrored. The lower half is then never computed."""
    return _mirrored(matrix) if np.ndim(matrix) else matrix


@traced
def transposed(matrix: Any) -> Any:
    return matrix.T if np.ndim(matrix) else matrix


@traced
def inverted(matrix: Any) -> Any:
    """The inverse of a symmetric 2 × 2 or 3 × 3 matrix, and a number that is positive if it is definite."""
    m = _mirrored(matrix)
    corner = m[0, 0] * m[1, 1] - m[0, 1] * m[0, 1]
    if len(m) == 2:
        adjugate, determinant = np.array([[m[1, 1], -m[0, 1]], [-m[0, 1], m[0, 0]]]), corner
    else:
        after, last = [1, 2, 0], [2, 0, 1]
        adjugate = m[after][:, after] * m[last][:, last] - m[after][:, last] * m[last][:, after]
        determinant = m[0] @ adjugate[0]
    return _mirrored(adjugate * (1.0 / determinant)), _least(_least(m[0, 0], corner), determinant)


@traced
def inverted_node(ww: Any, wt: Any, tt: Any) -> Any:
    """The same for [[ww, wt], [wt.T, tt]], whose inverse is given as these three parts."""
    if not np.ndim(ww):
        pivot = ww * tt - wt * wt
        inverse = 1.0 / pivot
        return tt * inverse, -wt * inverse, ww * inverse, _least(pivot, tt)
    alone, first_pivot = inverted(ww)
    carried = alone @ wt
    f_tt, second_pivot = inverted(tt - wt.T @ carried)
    f_wt = -(carried @ f_tt)
    return _mirrored(alone - f_wt @ carried.T), f_wt, f_tt, _least(first_pivot, second_pivot)


@traced
def greatest(first: Any, second: Any) -> Any:
    """Item by item."""
    return np.array([_greatest(*pair) for pair in zip(first, second, strict=True)])


@traced
def least(first: Any, second: Any) -> Any:
    return np.array([_least(*pair) for pair in zip(first, second, strict=True)])


@traced
def one_lane(matrix: Any, lane: Any) -> Any:
    return np.reshape([lane_of(item, lane) for item in matrix.ravel()], matrix.shape)
