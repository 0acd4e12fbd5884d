"""Secondary stress of a tube that earth pressure squeezes out of round (Kitajima et al. 1968, section 4.4).

The model is a thin ring of radius R, loaded at the crown and simply supported at the two ends of the
diameter across the load. Angles are in rad from the crown.
"""

import math
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import quad

from pierlib.display import shown
from pierlib.validation import FloatArray, between, float_array, non_negative, one_of, positive, wall_fits

Method = Literal["paper", "exact", "projected", "normal"]


@shown(moment="", thrust="")
@dataclass(frozen=True, kw_only=True)
class CrownForces:
    """The `moment` M_0/(pR) and the `thrust` H/p at the crown."""

    moment: float
    thrust: float


def crown_forces(*, load_angle: float = 0.0) -> CrownForces:
    """The redundants by least work (eqs 4.11 to 4.16), under a load p at `load_angle` on either side.

    The angle runs from 0, the paper's case, to π/2. Against it, the moment is the crown's influence line.
    """
    between(0, math.pi / 2, load_angle=load_angle)

    def released(theta: float, power: int) -> float:
        return (math.sin(load_angle) - math.sin(min(theta, math.pi / 2))) * math.cos(theta) ** power

    area, first = (quad(released, load_angle, math.pi, args=(n,), points=[math.pi / 2])[0] for n in (0, 1))
    thrust = 2 * first / math.pi
    return CrownForces(moment=-area / math.pi - thrust, thrust=thrust)


def ring_moment(angle: ArrayLike) -> FloatArray:
    """M/(pR) from 0 to π under a point load 2p at the crown (eqs 4.17 and 4.18; the latter prints +1/2)."""
    between(0, math.pi, angle=angle)
    theta = float_array("angle", angle)
    return 0.5 - np.sin(np.minimum(theta, math.pi / 2)) + (1 - np.cos(theta)) / math.pi


def crown_moment(*, loaded_arc: float, method: Method) -> float:
    """M/(pR²) at the crown under a pressure p on a `loaded_arc` [rad, up to π] that is centred on it.

    The paper does not say how the pressure acts, so `method` gives its route and three readings:

    - "paper" integrates `ring_moment` as if it were the crown's influence line. It is not quite one,
      because the supports do not turn with the load.
    - "exact" integrates the true line, for a load in one direction, p per length of arc.
    - "projected" does so for a load in one direction, p per width across the load.
    - "normal" does so for a pressure at right angles to the wall.
    """
    between(0, math.pi, loaded_arc=loaded_arc)
    one_of(get_args(Method), method=method)
    half = loaded_arc / 2
    if method in ("projected", "normal"):
        return float(quad(_pressure_influence, 0, half, args=(method == "normal",))[0])
    sin, cos = math.sin(half), math.cos(half)
    integral = half / 2 + cos - 1
    if method == "paper":
        return integral + (half - sin) / math.pi
    return integral + (2 * sin - half * cos - (half + sin * cos) / 2) / math.pi


def _pressure_influence(angle: float, is_normal: bool) -> float:
    """The crown moment from the pressure at an angle: its part along the load, and its part across."""
    sin, cos = math.sin(angle), math.cos(angle)
    along = 0.5 - sin + (cos + angle * sin - cos**2) / math.pi
    across = (1 - cos) * (sin + angle - math.pi) / math.pi
    return cos * along + (sin * across if is_normal else 0.0)


def secondary_stress(
    *,
    pressure: float,
    diameter: float,
    thickness: float,
    loaded_arc: float = math.pi / 3,
    method: Method = "exact",
) -> float:
    """Bending stress [Pa] round the wall at the crown, 1.5 `crown_moment` p (D/t)² (eq. 4.19).

    The design standard's eq. 4.8 has 0.21 for the factor of p (D/t)², which is what "normal" gives.
    """
    non_negative(pressure=pressure)
    positive(diameter=diameter, thickness=thickness)
    wall_fits(diameter=diameter, thickness=thickness)
    return 1.5 * crown_moment(loaded_arc=loaded_arc, method=method) * pressure * (diameter / thickness) ** 2
