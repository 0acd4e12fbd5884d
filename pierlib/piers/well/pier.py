"""A rigid bridge pier on a well foundation, under a seismic coefficient that follows its displacement.

Equation numbers are those of the well-pier paper (1956 or later), whose text names no title or author.
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piers.well.statics import Body, Loaded, Method, displacement_under, solve
from pierlib.units import G
from pierlib.validation import FloatArray, broadcast, non_negative, positive, single


@shown(ground_coefficient="", max_moment="kN m", max_shear="kN", top_displacement="mm", period="s")
@dataclass(frozen=True, eq=False)
class WellPier:
    """Profiles run along `depth` [m], down from the ground surface, so the top is at minus the height.

    `coefficient` is k(x), and `ground_coefficient` k′ its value at the surface. `displacement` [m],
    `soil_pressure` [Pa], `shear` [N] and `moment` [N m] are positive in the sense of the deck's inertia.
    `max_moment` and `max_shear` are absolute values; the largest shear is as a rule the reversed one near
    `rotation_depth` d₀ [m]. `upper_pressure` is p₁, at d₀/2, and `base_pressure` is opposite to it.
    `period` and `second_period` [s] are those of the two modes. `top_stiffness` [N/m] is k_c, for a force
    at the top.
    """

    ground_coefficient: float
    max_moment: float
    max_moment_depth: float
    max_shear: float
    max_shear_depth: float
    rotation_depth: float
    upper_pressure: float
    base_pressure: float
    top_displacement: float
    top_stiffness: float
    period: float
    second_period: float
    depth: FloatArray
    coefficient: FloatArray
    displacement: FloatArray
    soil_pressure: FloatArray
    shear: FloatArray
    moment: FloatArray


@shown(coefficient="", moment="", shear="")
@dataclass(frozen=True, eq=False)
class WellRatios:
    """k′/k, and the largest moment and shear over those of a uniform coefficient.

    `base_moment` is the moment left at the base over the largest, which is 0 in equilibrium.
    """

    coefficient: FloatArray
    moment: FloatArray
    shear: FloatArray
    base_moment: FloatArray


def well_pier(
    *,
    deck_weight: float,
    pier_weight: float,
    well_weight: float,
    height: float,
    depth: float,
    width: float,
    base_modulus: float,
    seismic_coefficient: float,
    method: Method = "corrected",
    dynamic_factor: float = 1.0,
    bridge_factor: float = 1.0,
    girder_force: float = 0.0,
) -> WellPier:
    """Eqs 1 to 7. The weights W, W₂ and W₁ [N] act at the top, along `height` h and along `depth` d [m].

    The soil's modulus grows from 0 at the surface to `base_modulus` K_A [N/m³], and acts on `width` b [m].
    `method` "corrected" makes the coefficient follow the first mode. "printed" does so with β₂ and δ₂ as
    printed, which leave a moment at the base. "uniform" is Mononobe's method.

    `dynamic_factor` 1 + D_d and `bridge_factor` α_r multiply displacements, pressures and forces (eqs 5
    to 7). `girder_force` [N] is an exact alternative to α_r: what the girders add at the top.
    """
    weights = {"deck_weight": deck_weight, "pier_weight": pier_weight, "well_weight": well_weight}
    sizes = {"height": height, "depth": depth, "width": width, "base_modulus": base_modulus}
    factors = {"dynamic_factor": dynamic_factor, "bridge_factor": bridge_factor}
    single(**weights, **sizes, **factors, seismic_coefficient=seismic_coefficient, girder_force=girder_force)
    non_negative(**weights, seismic_coefficient=seismic_coefficient)
    positive(**sizes, **factors)
    if not any(weights.values()):
        raise InputError(_("deck_weight, pier_weight and well_weight are all 0: one must be greater than 0"))
    if girder_force and bridge_factor != 1:
        raise InputError(
            _(
                "bridge_factor = {bridge_factor:g} with girder_force = {girder_force:g}: both stand for"
                " the girders, so give only one"
            ),
            bridge_factor=bridge_factor,
            girder_force=girder_force,
        )

    body = Body(*broadcast(**weights, height=height / depth))
    state = solve(body, method, seismic_coefficient, girder_force)
    samples = [np.linspace(-body.height, 0, 41), np.linspace(0, 1, 201), state.turning_points()]
    x = np.unique(np.concatenate(samples))
    factor, spring = dynamic_factor * bridge_factor, width * base_modulus * depth

    def displacement(at: ArrayLike) -> FloatArray:
        return factor * (state.u + state.u_slope * np.asarray(at)) / spring

    shear, moment = factor * state.shear(x), factor * depth * state.moment(x)
    pressure = base_modulus * np.maximum(x, 0) * displacement(x)
    centre = float(-state.u / state.u_slope) if state.u_slope else math.inf
    upper = min(max(centre / 2, 0), 1)
    unit, unit_slope = displacement_under(np.ones(()), body.height)
    first, _base, second = body.modes()
    return WellPier(
        ground_coefficient=float(state.k),
        max_moment=float(np.abs(moment).max()),
        max_moment_depth=float(depth * x[np.abs(moment).argmax()]),
        max_shear=float(np.abs(shear).max()),
        max_shear_depth=float(depth * x[np.abs(shear).argmax()]),
        rotation_depth=depth * centre,
        upper_pressure=float(base_modulus * upper * displacement(upper)),
        base_pressure=float(pressure[-1]),
        top_displacement=float(displacement(x[0])),
        top_stiffness=float(spring / (unit - unit_slope * body.height)),
        period=2 * math.pi * math.sqrt(first / (spring * G)),
        second_period=2 * math.pi * math.sqrt(max(float(second), 0) / (spring * G)),
        depth=depth * x,
        coefficient=state.k + state.k_slope * x,
        displacement=displacement(x),
        soil_pressure=pressure,
        shear=shear,
        moment=moment,
    )


def well_ratios(
    *, deck_ratio: ArrayLike, pier_ratio: ArrayLike, height_ratio: ArrayLike, method: Method = "corrected"
) -> WellRatios:
    """`well_pier` against Mononobe's method. Only W/W₁, W₂/W₁ and h/d matter, and they broadcast."""
    non_negative(deck_ratio=deck_ratio, pier_ratio=pier_ratio)
    positive(height_ratio=height_ratio)
    deck, pier, height = broadcast(deck_ratio=deck_ratio, pier_ratio=pier_ratio, height_ratio=height_ratio)
    body = Body(deck, pier, np.ones_like(deck), height)
    state = solve(body, method)
    moment, shear = _largest(state)
    uniform_moment, uniform_shear = _largest(solve(body, "uniform"))
    return WellRatios(
        state.k, moment / uniform_moment, shear / uniform_shear, state.moment(np.ones(())) / moment
    )


def _largest(state: Loaded) -> tuple[FloatArray, FloatArray]:
    x = state.turning_points()
    return np.abs(state.moment(x)).max(axis=0), np.abs(state.shear(x)).max(axis=0)
