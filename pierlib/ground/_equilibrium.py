"""Limit equilibrium of many slips at once: Bishop's method for circles, and Spencer's for any shape.

Each function gives a value for each slip, and infinity where the method has no sound answer.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from pierlib.ground._section import Slices
from pierlib.validation import FloatArray

_LEAST_DIVISOR = 0.2  # Below this m_α, the normal force on a base grows without bound.
_FLATTEST, _STEEPEST = np.radians([-20, 45])  # of the forces between slices
_WEAKER = 0.1  # in tan φ, for a layer to count as weak
_STEPS = np.array([0, 0.2, 0.4, 0.58, 0.74, 0.88, 1])[:, None]

_Balance = Callable[[FloatArray], tuple[FloatArray, FloatArray]]


def bishop_factor(s: Slices) -> FloatArray:
    driving, strength = _bishop_terms(s)
    lean = s.sin * s.friction
    start = driving.sum(axis=1) / (strength / s.cos).sum(axis=1)
    # Σ W sin α = Σ u strength / m_α, written over the divisor m_α = cos α + u lean.
    share = _mobilised(driving * s.cos, strength - driving * lean, s.cos, lean, start=start)
    is_sound = _is_sound(s, s.cos + share[:, None] * lean) & (share > 0)
    return np.where(is_sound, 1 / share, np.inf)


def bishop_yield(s: Slices, centre_level: FloatArray, radius: FloatArray) -> FloatArray:
    """With F = 1, the seismic coefficient follows without iteration."""
    driving, strength = _bishop_terms(s)
    divisor = s.cos + s.sin * s.friction
    shaken = (s.weight * (centre_level[:, None] - s.level) - s.lever).sum(axis=1) / radius
    coefficient = ((strength / divisor).sum(axis=1) - driving.sum(axis=1)) / shaken
    return np.where(_is_sound(s, divisor) & (shaken > 0), coefficient, np.inf)


def _bishop_terms(s: Slices) -> tuple[FloatArray, FloatArray]:
    return s.buoyant * s.sin, s.cohesion * s.cos + (s.buoyant - s.pore_force * s.cos) * s.friction


def _is_sound(s: Slices, divisor: FloatArray) -> NDArray[np.bool_]:
    return np.asarray(((divisor >= _LEAST_DIVISOR) | (s.sin > 0)).all(axis=-1))


def spencer_factor(s: Slices) -> FloatArray:
    driving, strength = _spencer_terms(s)

    def balance(tilt: FloatArray) -> tuple[FloatArray, FloatArray]:
        along, lean = s.cos + tilt * s.sin, (s.sin - tilt * s.cos) * s.friction
        start = (driving / along).sum(axis=-1) / (strength / along).sum(axis=-1)
        share = _mobilised(driving, strength, along, lean, start=start)
        divisor = along + share[..., None] * lean
        thrust = (driving - share[..., None] * strength) / divisor
        is_sound = (divisor >= _LEAST_DIVISOR * np.hypot(1, tilt)).all(axis=-1) & (share > 0)
        return 1 / share, np.where(is_sound, (thrust * (s.level - tilt * s.x)).sum(axis=-1), np.nan)

    share = driving.sum(axis=1) / strength.sum(axis=1)
    return _where_moments_balance(s, balance, _inclinations(s, share[:, None] * s.friction))


def spencer_yield(s: Slices) -> FloatArray:
    driving, strength = _spencer_terms(s)
    shaken, lever = s.weight * (s.cos + s.sin * s.friction), s.lever.sum(axis=1)

    def balance(tilt: FloatArray) -> tuple[FloatArray, FloatArray]:
        divisor = s.cos + tilt * s.sin + (s.sin - tilt * s.cos) * s.friction
        at_rest, per_g = (driving - strength) / divisor, shaken / divisor
        coefficient = -at_rest.sum(axis=-1) / per_g.sum(axis=-1)
        thrust = at_rest + coefficient[..., None] * per_g
        moment = (thrust * (s.level - tilt * s.x)).sum(axis=-1) + coefficient * lever
        is_sound = (divisor >= _LEAST_DIVISOR * np.hypot(1, tilt)).all(axis=-1) & (per_g.sum(axis=-1) > 0)
        return coefficient, np.where(is_sound, moment, np.nan)

    return _where_moments_balance(s, balance, _inclinations(s, s.friction))


def _spencer_terms(s: Slices) -> tuple[FloatArray, FloatArray]:
    return s.buoyant * s.sin, s.cohesion + (s.buoyant * s.cos - s.pore_force) * s.friction


def _mobilised(
    driving: FloatArray, strength: FloatArray, along: FloatArray, lean: FloatArray, *, start: FloatArray
) -> FloatArray:
    """The u = 1/F at which Σ (driving − u strength) / (along + u lean) is 0, or NaN if it does not settle."""
    share = start
    for _ in range(4):
        divisor = along + share[..., None] * lean
        thrust = (driving - share[..., None] * strength) / divisor
        step = thrust.sum(axis=-1) / ((strength + thrust * lean) / divisor).sum(axis=-1)
        share = share + step
    return np.where(np.abs(step) < 1e-3 * np.abs(share), share, np.nan)


def _inclinations(s: Slices, friction: FloatArray) -> FloatArray:
    """Tangents to try for each slip. A root is often close to the steepest that keeps every divisor sound."""
    angle = np.arctan(friction)
    sound = np.arcsin(s.sin) - angle + np.arccos(1.01 * _LEAST_DIVISOR * np.cos(angle))
    return np.tan(_FLATTEST + _STEPS * (np.clip(sound.min(axis=1), _FLATTEST, _STEEPEST) - _FLATTEST))


def _where_moments_balance(s: Slices, balance: _Balance, tilts: FloatArray) -> FloatArray:
    """The value at the flattest inclination that leaves no moment. Steeper roots are spurious.

    A slip along a weak layer can slide though no inclination balances it, so it takes the one that leaves the
    least moment. In uniform soil the circles stand for such a slip.
    """
    values, moments = balance(tilts[..., None])
    slips = np.arange(moments.shape[1])
    turns = moments[:-1] * moments[1:] <= 0
    first = np.where(turns, np.abs(tilts[:-1] + tilts[1:]), np.inf).argmin(axis=0)
    low, high = tilts[first, slips], tilts[first + 1, slips]
    at_low, at_high = moments[first, slips], moments[first + 1, slips]
    for _ in range(3):
        tilt = low + (high - low) * at_low / (at_low - at_high)
        value, moment = balance(tilt[:, None])
        is_low = moment * at_low > 0
        low, at_low = np.where(is_low, (tilt, moment), (low, at_low))
        high, at_high = np.where(is_low, (high, at_high), (tilt, moment))
    # Level forces give about the least that is possible, so a root far under their value is spurious too.
    level, level_moment = balance(np.zeros((slips.size, 1)))
    nearest = np.nan_to_num(np.abs(moments), nan=np.inf).argmin(axis=0)
    is_root = turns.any(axis=0) & np.isfinite(moment)
    value, moment = np.where(is_root, (value, moment), (values[nearest, slips], moments[nearest, slips]))
    weakest = s.friction.min(axis=1, where=s.weight > 0, initial=np.inf)
    counts = (is_root | (s.friction.max(axis=1) - weakest > _WEAKER)) & np.isfinite(moment + level_moment)
    return np.where(counts, np.maximum(value, level - 0.03 * np.abs(level)), np.inf)
