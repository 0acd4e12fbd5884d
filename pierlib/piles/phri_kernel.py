"""Compiled core of the PHRI pile, in units that make the equation y'''' + xᵐ sign(y) √|y| = 0.

The soil is infinitely stiff at y = 0, which defeats Newton's method on displacements. So the unknown
is the moment M, cubic in each element, and the complementary energy ∫ M²/2 + xᵐ|p|³/3 is minimised,
where xᵐp = -M''. That energy is smooth and convex; y = p|p| and its slope are the elements' end reactions.

A `state` has a column for each node. Only loops over scalars are used, which keeps compilation short.
Fast-math stays off: with it, the run that compiles rounds otherwise than those that load the cache.
"""

import math
from typing import Any, cast

import numpy as np
from numba import njit

from pierlib._compile import cached
from pierlib.validation import FloatArray

_DEPTH, _DISPLACEMENT, _SLOPE, _MOMENT, _SHEAR = range(5)
_ROOT3 = math.sqrt(3)
_GAUSS_POINT = 0.5 - _ROOT3 / 6
_MAX_ITERATIONS = 100
_TOLERANCES = (3e-2, 1e-3, 1e-3)  # on the change in p, for each of three ever finer meshes
_SAMPLES = 3
_BISECTIONS = 20
# A plain 0 is a type of its own to Numba, which would compile `_at` a second time for it.
_FIRST = cast(int, np.int64(0))

# Without wrappers these compile sooner, but only `solve` may call them.
_NO_WRAPPERS: dict[str, Any] = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
_inner = njit(error_model="numpy", **_NO_WRAPPERS)


@_inner
def _at(state: FloatArray, e: int, x: float) -> tuple[float, float, float, float]:
    """Displacement, slope, moment and shear at the depth x in element e."""
    h, t = state[_DEPTH, e + 1] - state[_DEPTH, e], x - state[_DEPTH, e]
    g = 1 / h
    y, slope, moment, shear = state[_DISPLACEMENT, e], state[_SLOPE, e], state[_MOMENT, e], state[_SHEAR, e]
    chord = (state[_MOMENT, e + 1] - moment) * g
    second = (3 * chord - 2 * shear - state[_SHEAR, e + 1]) * g
    third = (shear + state[_SHEAR, e + 1] - 2 * chord) * g * g
    return (
        y
        + t * (slope + t * (moment / 2 + t * (shear * (1 / 6) + t * (second * (1 / 12) + t * third * 0.05)))),
        slope + t * (moment + t * (shear / 2 + t * (second * (1 / 3) + t * third / 4))),
        moment + t * (shear + t * (second + t * third)),
        shear + t * (2 * second + 3 * t * third),
    )


@_inner
def _newton(
    state: FloatArray, pressure: FloatArray, exponent: int, fixed_length: float, tolerance: float
) -> bool:
    """Iterate on p at the two Gauss points of each element, and complete `state` from its surface loads."""
    count = len(pressure)
    sweep = np.empty((count, 9))
    for e in range(count):
        top, bottom = state[_DEPTH, e], state[_DEPTH, e + 1]
        inset = (bottom - top) * _GAUSS_POINT
        sweep[e, 6] = 1 / (top + inset) if exponent else 1.0
        sweep[e, 7] = 1 / (bottom - inset) if exponent else 1.0
        sweep[e, 8] = 1 / (bottom - top)
    for _ in range(_MAX_ITERATIONS):
        # Condense from the toe up: the pile below a node reacts with (s11 s12; s12 s22)(M, V) - (r1, r2).
        s11 = s12 = s22 = r1 = r2 = 0.0
        for e in range(count - 1, -1, -1):
            h, g = state[_DEPTH, e + 1] - state[_DEPTH, e], sweep[e, 8]
            # -M'' is (c, u, -c, v) · (M₁, V₁, M₂, V₂) at one Gauss point and (-c, -v, c, -u) at the other.
            c, u, v = 2 * _ROOT3 * g * g, (_ROOT3 + 1) * g, (_ROOT3 - 1) * g
            pa, pb = pressure[e, 0], pressure[e, 1]
            wa, wb = h * abs(pa) * sweep[e, 6], h * abs(pb) * sweep[e, 7]
            ya, yb = h * pa * abs(pa) / 2, h * pb * abs(pb) / 2
            m0 = h * (1 / 420)
            m1, m2 = m0 * h, m0 * h * h
            cc, cu, cv = c * c * (wa + wb), c * (wa * u + wb * v), c * (wa * v + wb * u)
            k13, k14 = 54 * m0 - cc, cv - 13 * m1
            k23, k24 = 13 * m1 - cu, u * v * (wa + wb) - 3 * m2
            t11 = t12 = t21 = t22 = z1 = z2 = 0.0  # the toe carries neither moment nor shear
            if e < count - 1:
                d11, d12 = s11 + (cc + 156 * m0), s12 - (cv + 22 * m1)
                d22 = s22 + (wa * v * v + wb * u * u + 4 * m2)
                f1, f2 = r1 - c * (ya - yb), r2 + (v * ya - u * yb)
                inverse = 1 / (d11 * d22 - d12 * d12)
                t11, t12 = (d22 * k13 - d12 * k14) * inverse, (d22 * k23 - d12 * k24) * inverse
                t21, t22 = (d11 * k14 - d12 * k13) * inverse, (d11 * k24 - d12 * k23) * inverse
                z1, z2 = (d22 * f1 - d12 * f2) * inverse, (d11 * f2 - d12 * f1) * inverse
            s11 = cc + 156 * m0 - k13 * t11 - k14 * t21
            s12 = cu + 22 * m1 - k13 * t12 - k14 * t22
            s22 = wa * u * u + wb * v * v + 4 * m2 - k23 * t12 - k24 * t22
            r1 = c * (ya - yb) - k13 * z1 - k14 * z2
            r2 = u * ya - v * yb - k23 * z1 - k24 * z2
            sweep[e, 0], sweep[e, 1], sweep[e, 2] = t11, t12, z1
            sweep[e, 3], sweep[e, 4], sweep[e, 5] = t21, t22, z2

        moment, shear = state[_MOMENT, 0], state[_SHEAR, 0]
        if fixed_length >= 0:
            moment = (r1 + shear * (fixed_length * fixed_length / 2 - s12)) / (s11 + fixed_length)
        state[_MOMENT, 0] = moment
        change = size = 0.0
        for e in range(count):
            h, g = state[_DEPTH, e + 1] - state[_DEPTH, e], sweep[e, 8]
            low_moment = sweep[e, 2] - sweep[e, 0] * moment - sweep[e, 1] * shear
            low_shear = sweep[e, 5] - sweep[e, 3] * moment - sweep[e, 4] * shear
            mean = (shear - low_shear) * g
            tilt = _ROOT3 * g * (2 * g * (moment - low_moment) + shear + low_shear)
            pa, pb = (mean + tilt) * sweep[e, 6], (mean - tilt) * sweep[e, 7]
            change += (pa - pressure[e, 0]) ** 2 + (pb - pressure[e, 1]) ** 2
            size += pa * pa + pb * pb
            ya = abs(pressure[e, 0]) * (2 * pa - pressure[e, 0])
            yb = abs(pressure[e, 1]) * (2 * pb - pressure[e, 1])
            pressure[e, 0], pressure[e, 1] = pa, pb
            bending_y = 22 * moment + 13 * low_moment + h * (4 * shear - 3 * low_shear)
            bending_slope = 156 * moment + 54 * low_moment + h * (22 * shear - 13 * low_shear)
            state[_DISPLACEMENT, e] = (ya + yb + _ROOT3 * (ya - yb)) / 2 + h * h * bending_y * (1 / 420)
            state[_SLOPE, e] = _ROOT3 * g * (yb - ya) - h * bending_slope * (1 / 420)
            moment, shear = low_moment, low_shear
            state[_MOMENT, e + 1], state[_SHEAR, e + 1] = moment, shear
        if change < tolerance * tolerance * size:
            return True
    return False


@_inner
def _refine(old: FloatArray, new: FloatArray, pressure: FloatArray) -> None:
    """Place the nodes of `new`, and start `pressure` from the `old` solution.

    The pressure goes as the root of the distance from each sign change of y, and the nodes crowd likewise.
    """
    old_count, count = old.shape[1] - 1, len(pressure)
    reach = old[_DEPTH, old_count]
    largest = 0.0
    for e in range(old_count):
        largest = max(largest, abs(old[_DISPLACEMENT, e]))
    edge, share = np.empty(_SAMPLES * old_count + 1), np.empty(_SAMPLES * old_count + 1)
    edge[0] = share[0] = 0.0
    for i in range(_SAMPLES * old_count):
        e = i // _SAMPLES
        step = (old[_DEPTH, e + 1] - old[_DEPTH, e]) / _SAMPLES
        edge[i + 1] = edge[i] + step
        y, slope, _, _ = _at(old, e, edge[i] + step / 2)
        crowding = abs(slope) / (abs(y) + abs(slope) * max(step / 2, 2e-4 * reach) + 1e-6 * largest)
        share[i + 1] = share[i] + step * math.sqrt(crowding + 2 / reach)
    i = _FIRST
    for e in range(count):
        target = share[_SAMPLES * old_count] * e / count
        while share[i + 1] < target:
            i += 1
        new[_DEPTH, e] = edge[i] + (edge[i + 1] - edge[i]) * (target - share[i]) / (share[i + 1] - share[i])
    new[_DEPTH, count] = reach
    i = _FIRST
    for e in range(count):
        for point in range(2):
            x = new[_DEPTH, e] + (new[_DEPTH, e + 1] - new[_DEPTH, e]) * abs(point - _GAUSS_POINT)
            while old[_DEPTH, i + 1] < x:
                i += 1
            y = _at(old, i, x)[0]
            pressure[e, point] = math.copysign(math.sqrt(abs(y)), y)


@_inner
def _landmarks(state: FloatArray, sense: float) -> tuple[float, float, float]:
    """The largest sense × moment, its depth, and the depth of the next zero (or else of the toe)."""
    last, peak = state.shape[1] - 1, _FIRST
    for e in range(last + 1):
        if sense * state[_MOMENT, e] > sense * state[_MOMENT, peak]:
            peak = e
    if peak == last:
        return 0.0, state[_DEPTH, last], state[_DEPTH, last]
    e = peak if peak == 0 or sense * state[_SHEAR, peak] > 0 else peak - 1
    low, high = state[_DEPTH, e], state[_DEPTH, e + 1]
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if sense * _at(state, e, middle)[3] > 0 else (low, middle)
    _, _, moment, upper = _at(state, e, low)
    lower = _at(state, e, high)[3]
    depth = low + (high - low) * upper / (upper - lower) if upper * lower < 0 else low
    while sense * state[_MOMENT, e + 1] > 0 or e < peak:
        e += 1
    low, high = max(depth, state[_DEPTH, e]), state[_DEPTH, e + 1]
    for _ in range(_BISECTIONS):
        middle = (low + high) / 2
        low, high = (middle, high) if sense * _at(state, e, middle)[2] > 0 else (low, middle)
    return moment, depth, high


@cached(error_model="numpy")
def solve(
    exponent: int,
    shear: float,
    moment: float,
    free_length: float,
    fixed: bool,
    reach: float,
    elements: int,
    exposed: int,
    units: tuple[float, float, float, float, float],
    profiles: FloatArray,
) -> tuple[bool, float, float, float, float]:
    """Solve a pile embedded over `reach` for a shear and a moment at the surface (unused if `fixed`).

    The rows of `profiles` get depth, displacement, moment, shear and pressure, times `units`; the first
    `exposed` columns lie above the ground. Returns success, the slope at the head and the landmarks.
    """
    fixed_length = free_length if fixed else -1.0
    state = np.empty((5, 0))
    for stage in range(3):
        count = elements * 3**stage // 9
        old, state, pressure = state, np.empty((5, count + 1)), np.empty((count, 2))
        if stage:
            _refine(old, state, pressure)
        else:
            for e in range(count):
                state[_DEPTH, e] = x = reach * e / count
                pressure[e, 0] = pressure[e, 1] = 1 / (1 + x * x * x)
            state[_DEPTH, count] = reach
        state[_MOMENT, 0], state[_SHEAR, 0] = moment, shear
        if not _newton(state, pressure, exponent, fixed_length, _TOLERANCES[stage]):
            return False, 0.0, 0.0, 0.0, 0.0

    y0, slope0, moment0 = state[_DISPLACEMENT, 0], state[_SLOPE, 0], state[_MOMENT, 0]
    head_slope = 0.0 if fixed else slope0 - free_length * (moment0 - shear * free_length / 2)
    if fixed:
        slope0 = free_length * (moment0 - shear * free_length / 2)
    e, buried = _FIRST, profiles.shape[1] - exposed
    for i in range(exposed + buried):
        if i < exposed:
            x = free_length * (i / exposed - 1)
            y = y0 + x * (slope0 + x * (moment0 / 2 + x * shear / 6))
            m, v, p = moment0 + shear * x, shear, 0.0
        else:
            x = (i - exposed) * (reach / (buried - 1))
            while state[_DEPTH, e + 1] < x and e < count - 1:
                e += 1
            y, _, m, v = _at(state, e, x)
            p = math.copysign(math.sqrt(abs(y)), y) * (x if exponent else 1.0)
        profiles[0, i], profiles[1, i], profiles[2, i] = x * units[0], y * units[1], m * units[2]
        profiles[3, i], profiles[4, i] = v * units[3], p * units[4]
    peak, peak_depth, zero_depth = _landmarks(state, math.copysign(1.0, shear if shear else moment))
    return True, head_slope, peak, peak_depth, zero_depth
