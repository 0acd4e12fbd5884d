"""Pressure on a sheet pile from the load behind a short relieving platform (Kitajima et al. 1968, 4.3).

Each function gives σ_x/q at a `depth` [m] below a platform of a `width` [m], where q is the surcharge and
the weight of the soil behind the platform, above its underside. Friction angles are in rad.
"""

import math

import numpy as np
from numpy.typing import ArrayLike

from pierlib.validation import FloatArray, float_array, non_negative, positive
from pierlib.walls.earth_pressure import active_coefficient


def standard_coefficient(*, depth: ArrayLike, width: float, friction_angle: float) -> FloatArray:
    """The design standard's rule (fig. 4.30), with K_a = tan²(45° - φ/2).

    Zero above a line at φ from the rear of the platform, K_a below one at 45° + φ/2, and linear between.
    """
    full = active_coefficient(friction_angle=friction_angle)
    ramp = [math.tan(friction_angle), math.tan(math.pi / 4 + friction_angle / 2)]
    return np.asarray(np.interp(_relative_depth(depth, width), ramp, [0, full]))


def boussinesq_coefficient(*, depth: ArrayLike, width: float) -> FloatArray:
    """Horizontal stress in an elastic half-space (eq. 4.4). It tends to 1/2: no doubling for a wall."""
    eta = _relative_depth(depth, width)
    return (np.arctan(eta) + eta / (1 + eta**2)) / math.pi


def ichihara_coefficient(*, depth: ArrayLike, width: float, friction_angle: float) -> FloatArray:
    """Ichihara's empirical K_s as printed (eqs 4.6 and 4.7), which jumps at Z/a = 0.6.

    The formula reaches K_a at Z/a = 3 and is held there, since a load set back cannot push harder than one
    that is not.
    """
    eta = _relative_depth(depth, width)
    share = np.where(eta < 0.6, 0.16, (1 - (3 - np.minimum(eta, 3)) / 4.8) ** 2)
    return active_coefficient(friction_angle=friction_angle) * share


def _relative_depth(depth: ArrayLike, width: float) -> FloatArray:
    non_negative(depth=depth)
    positive(width=width)
    return float_array("depth", depth) / width
