"""Chang's method: a long pile on linear springs of constant modulus."""

import math
from collections.abc import Iterable

import numpy as np

from pierlib.piles.response import HEADS, Head, PileResponse
from pierlib.units import KGF_CM3
from pierlib.validation import finite, non_negative, one_of, positive


def subgrade_modulus_from_n(*, n_value: float) -> float:
    """k_h [N/m³] = 0.15 N kgf/cm³, from the SPT blow count N down to about 1/β.

    Yamamoto et al. (1970), eq. 2.2, for use when there is no load test.
    """
    positive(n_value=n_value)
    return 0.15 * n_value * KGF_CM3


def characteristic_value(*, subgrade_modulus: float, width: float, flexural_rigidity: float) -> float:
    """Chang's β [1/m] from k_h [N/m³], B [m] and EI [N·m²]; the virtual fixed point is 1/β below ground.

    Yamamoto et al. (1970), eq. 2.1, which prints a square root for the fourth root.
    """
    positive(subgrade_modulus=subgrade_modulus, width=width, flexural_rigidity=flexural_rigidity)
    return (subgrade_modulus * width / (4 * flexural_rigidity)) ** 0.25


def layered_fixed_depth(
    layers: Iterable[tuple[float, float, float, float]], *, width: float, flexural_rigidity: float
) -> float:
    """1/β [m] for the mean k_h over that same depth, or the last layer's bottom if that comes first.

    Each layer is its top and bottom depth [m], and the a and b of its k_h = a + b × depth.
    """
    wanted, above, depth = 4 * flexural_rigidity / width, 0.0, 0.0
    for top, bottom, level, rise in layers:
        depth = bottom
        # Newton's method for depth³ × ∫ modulus = 4 EI / D, which is convex, so it cannot overshoot.
        while True:
            support = above + (depth - top) * (level + rise * (depth + top) / 2)
            excess = support * depth**3 - wanted
            if excess < 1e-9 * wanted:
                break
            depth -= excess / (depth**2 * (3 * support + depth * (level + rise * depth)))
        if depth < bottom:
            break
        above = support
    return depth


def virtual_fixed_length(
    *, free_length: float, subgrade_modulus: float, width: float, flexural_rigidity: float
) -> float:
    """h + 1/β [m]: a column this long, fixed at both ends, has the head moment of Chang's fixed-head pile.

    Yamamoto et al. (1970), section 2.1(4). The column is stiffer: it sways less by the factor
    (1 + βh)³/((1 + βh)³ + 2).
    """
    non_negative(free_length=free_length)
    beta = characteristic_value(
        subgrade_modulus=subgrade_modulus, width=width, flexural_rigidity=flexural_rigidity
    )
    return free_length + 1 / beta


def chang_pile(
    *,
    force: float,
    flexural_rigidity: float,
    width: float,
    free_length: float,
    subgrade_modulus: float,
    head: Head,
) -> PileResponse:
    """A long pile with soil pressure k_h y under a `force` [N] applied `free_length` [m] above the ground.

    The closed form of Yamamoto et al. (1970), eqs 2.3 to 2.5. It needs an embedment of about 3/β;
    the profiles reach 2π/β.
    """
    finite(force=force)
    non_negative(free_length=free_length)
    one_of(HEADS, head=head)
    beta = characteristic_value(
        subgrade_modulus=subgrade_modulus, width=width, flexural_rigidity=flexural_rigidity
    )
    # Per unit force, the moment below the ground is Re(amplitude · exp(root · x)).
    restraint = (free_length + 1 / beta) / 2 if head == "fixed" else 0.0
    surface_moment = free_length - restraint
    root = beta * (-1 + 1j)
    amplitude = complex(surface_moment, -(1 / beta + surface_moment))
    surface_slope = (amplitude / root).real

    above = np.linspace(-free_length, 0, 40, endpoint=False) if free_length else np.empty(0)
    below = np.linspace(0, 2 * math.pi / beta, 241)
    wave = amplitude * np.exp(root * below)
    buried = (wave / root**2).real
    exposed = buried[0] + surface_slope * above + surface_moment * above**2 / 2 + above**3 / 6
    compliance = force / flexural_rigidity
    displacement = compliance * np.concatenate([exposed, buried])
    head_slope = surface_slope - surface_moment * free_length + free_length**2 / 2
    peak_depth = math.atan2(1, 1 + 2 * beta * surface_moment) / beta
    return PileResponse(
        head_displacement=float(displacement[0]),
        head_rotation=0.0 if head == "fixed" else -compliance * head_slope,
        head_moment=force * restraint,
        ground_moment=force * float((amplitude * np.exp(root * peak_depth)).real),
        ground_moment_depth=peak_depth,
        first_zero_depth=peak_depth + 3 * math.pi / (4 * beta),
        depth=np.concatenate([above, below]),
        displacement=displacement,
        moment=force * np.concatenate([surface_moment + above, wave.real]),
        shear=force * np.concatenate([np.ones_like(above), (root * wave).real]),
        soil_pressure=np.concatenate([np.zeros_like(above), subgrade_modulus * compliance * buried]),
    )
