"""Bending strength and limit curvature of a steel tube under axial force, after Ohya et al. (2017)."""

from dataclasses import dataclass
from itertools import product
from typing import Any, Generic, TypeVar, overload

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray, finite, float_array, one_of, positive, warn

_Value = TypeVar("_Value", float, FloatArray)

GAUGE_LENGTH = 1.0
"""The length [m] over which curvature is averaged: one beam element of the frame model."""

SHORTEST_HINGE = 0.1
"""[m]"""
STUDIED_YIELD_STRESS = 235e6
TENSION_EXPONENT = 1.9
LEAST_SHARE = 0.02
"""Of its strength and limit curvature, which a frame's section keeps when the axial force makes it yield."""

_STUDIED_LENGTH = 20.0
_STUDIED_DIAMETER_RATIO = (50.0, 100.0)
_STUDIED_SLENDERNESS = (31.65, 64.15)  # 31.7 to 64.1 at the digits of table 4.1
_STUDIED_AXIAL_RATIO = (-0.75, 0.75)


@shown(max_moment="kN m", limit_curvature="1/m")
@dataclass(frozen=True, kw_only=True)
class BilinearCapacity(Generic[_Value]):
    """An elastic, perfectly plastic M-φ law: its plateau [N m] and the curvature [1/m] where it ends."""

    max_moment: _Value
    limit_curvature: _Value


@shown(max_moment="kN m", limit_curvature="1/m", reduction="", slenderness="", exponent="", ductility="")
@dataclass(frozen=True, kw_only=True)
class TubeCapacity(BilinearCapacity[_Value]):
    """The proposed law, with the steps that lead to it."""

    yield_curvature: _Value
    """φ'y [1/m], at first yield under the axial force."""
    ductility: _Value
    """μ, the limit curvature over `yield_curvature`."""
    exponent: _Value
    """n, the power of the axial ratio."""
    slenderness: _Value
    """l/r, with r the radius of gyration."""
    reduction: float
    """σ'y/σy, the loss of compressive yield stress to local buckling."""


@dataclass(frozen=True, kw_only=True)
class CapacityCoefficients:
    """n = `alpha` t/D + `beta` (eq. 14) and μ = `a` t/D + `b` (eq. 18)."""

    alpha: float
    beta: float | FloatArray
    a: float | FloatArray
    b: float | FloatArray


def capacity_coefficients(*, slenderness: float | FloatArray, stays_circular: bool) -> CapacityCoefficients:
    """The regressions on l/r of Ohya et al. (2017), tables 4.2 and 4.3."""
    positive(slenderness=slenderness)
    one_of((True, False), stays_circular=stays_circular)
    s = slenderness
    if stays_circular:
        return CapacityCoefficients(alpha=20, beta=1.41 - 0.0095 * s, a=209 - 1.24 * s, b=1.46 - 0.0119 * s)
    return CapacityCoefficients(alpha=10, beta=1.45 - 0.0094 * s, a=440 - 4.72 * s, b=0.0413 * s - 2.55)


def bounded_ductility(*, slenderness: float, thinness: float, stays_circular: bool) -> float:
    """μ of eq. 18 for l/r and t/D, such that leaving the range of Ohya et al. (2017) never raises it.

    Outside that range it is the least of `ductility_bounds`. It is 1 where the formula gives less.
    """
    bounds = ductility_bounds(slenderness=slenderness, thinness=thinness, stays_circular=stays_circular)
    return max(1.0, min(bound[0] for bound in bounds))


def ductility_bounds(
    *, slenderness: float, thinness: float, stays_circular: bool
) -> list[tuple[float, float, float, bool]]:
    """Each μ that bounds a tube's own, with the l/r, t/D and `stays_circular` that give it. Its own is first.

    The others are at the edge of the studied range, and of the same tube kept circular. A fit by which a
    thinner wall would gain (a ≤ 0) counts for nothing.
    """
    positive(slenderness=slenderness, thinness=thinness)
    thick, thin = (1 / ratio for ratio in _STUDIED_DIAMETER_RATIO)
    lengths = dict.fromkeys([slenderness, float(np.clip(slenderness, *_STUDIED_SLENDERNESS))])
    walls = dict.fromkeys([thinness, min(max(thinness, thin), thick)])
    shapes = dict.fromkeys([stays_circular, stays_circular or len(lengths) * len(walls) > 1])
    found = []
    for shape, length, wall in product(shapes, lengths, walls):
        fit = capacity_coefficients(slenderness=length, stays_circular=shape)
        found.append((float(fit.a * wall + fit.b) if fit.a > 0 else 1.0, length, wall, shape))
    return found


def hinge_length(length: float) -> float:
    """The length [m] of a hinge, and of its gauge, in a pile that is `length` l [m] to its fixed point.

    The limit curvatures are means over 1 m of tubes 20 m long. A shorter pile of the same D/t and l/r is a
    scale model of such a tube, so its hinge is l/20 long, but from 0.1 to 1 m.
    """
    positive(length=length)
    return min(max(GAUGE_LENGTH * length / _STUDIED_LENGTH, SHORTEST_HINGE), GAUGE_LENGTH)


def yield_reduction(tube: Tube) -> float:
    """σ'y/σy = 0.86 + 5.4 t/D, at most 1. Kishida and Takano (1973), as eq. 10 of Ohya et al. (2017)."""
    return min(1.0, 0.86 + 5.4 * tube.thickness / tube.diameter)


def yield_share(axial_ratio: Any, reduction: Any, ductility: Any, least: float) -> Any:
    """φ'y/φy under N/Ny, and no less than `least`: σ'y/σy − N/Ny in compression, and 1 − N/Ny in tension.

    With a `ductility` of 1 the limit is first yield, which tension brings sooner. The frame's kernel compiles
    this function, so it keeps to arithmetic and `np.where`.
    """
    pulled = np.where(ductility > 1.0, 1.0 - axial_ratio, 1.0 + axial_ratio)
    share = np.where(axial_ratio < 0.0, pulled, reduction - axial_ratio)
    return np.where(share > least, share, least)


@overload
def limit_curvature(tube: Tube, *, ductility: float, axial_force: float) -> float: ...
@overload
def limit_curvature(tube: Tube, *, ductility: float, axial_force: ArrayLike) -> FloatArray: ...
def limit_curvature(tube: Tube, *, ductility: float, axial_force: ArrayLike) -> float | FloatArray:
    """φu = μ φ'y [1/m] of Ohya et al. (2017) as a frame uses it, for the μ of `bounded_ductility`.

    Unlike `tube_capacity` it takes any `axial_force` [N], compression positive: φ'y keeps 2 % of φy.
    """
    positive(ductility=ductility)
    ratio = float_array("axial_force", axial_force) / tube.yield_axial_force
    share = yield_share(ratio, yield_reduction(tube), ductility, LEAST_SHARE)
    return _plain(ductility * tube.yield_curvature * share)


@overload
def tube_capacity(
    tube: Tube,
    *,
    length: float,
    axial_force: float,
    stays_circular: bool,
    coefficients: CapacityCoefficients | None = None,
) -> TubeCapacity[float]: ...
@overload
def tube_capacity(
    tube: Tube,
    *,
    length: ArrayLike,
    axial_force: ArrayLike,
    stays_circular: bool,
    coefficients: CapacityCoefficients | None = None,
) -> TubeCapacity[FloatArray]: ...
def tube_capacity(
    tube: Tube,
    *,
    length: ArrayLike,
    axial_force: ArrayLike,
    stays_circular: bool,
    coefficients: CapacityCoefficients | None = None,
) -> TubeCapacity:
    """Strength and limit curvature that allow for local buckling and P-Δ, for beam elements 1 m long.

    `length` l [m] runs from the deck to the virtual fixed point and broadcasts with `axial_force` N [N],
    compression positive. `stays_circular` is true where a deck keeps the section round; where in doubt,
    pass False. `coefficients` replaces tables 4.2 and 4.3.

    Ohya et al. (2017), eqs 10 to 18, and appendix eqs 1 to 3 in tension. They were fitted for σy = 235 MPa,
    D/t from 50 to 100, l/r from 31.7 to 64.1 and |N|/Ny up to 0.75. Tension uses the unreduced yield stress,
    so the limit curvature steps up as N falls below zero.

    Our shell analyses fall short of this strength for thick, slender tubes under heavy load: by up to 15 %
    at N/Ny = 0.45 and 33 % at 0.75. Check such a tube with `shell_capacity`.
    """
    positive(length=length)
    one_of((True, False), stays_circular=stays_circular)
    force = float_array("axial_force", axial_force)
    try:
        span, force = np.broadcast_arrays(np.asarray(length, float), force)
    except ValueError:
        raise InputError(_("length and axial_force: their shapes must broadcast together")) from None
    reduction = yield_reduction(tube)
    _require_below_yield(
        force, tension=tube.yield_axial_force, compression=reduction * tube.yield_axial_force
    )

    slenderness = span / tube.radius_of_gyration
    diameter_ratio = tube.diameter / tube.thickness
    fit = coefficients or capacity_coefficients(slenderness=slenderness, stays_circular=stays_circular)
    finite(alpha=fit.alpha, beta=fit.beta, a=fit.a, b=fit.b)
    ductility = np.broadcast_to(fit.a / diameter_ratio + fit.b, force.shape)
    tension = force < 0
    exponent = np.where(tension, TENSION_EXPONENT, fit.alpha / diameter_ratio + fit.beta)
    for name, value, floor in ((_("ductility"), ductility, 1), (_("exponent"), exponent, 0)):
        if (value <= floor).any():
            worst = np.argmin(value)
            raise InputError(
                _(
                    "D/t = {diameter_ratio:.4g} with length/r = {slenderness:.4g} gives the {name} "
                    "{value:.3g}: must be greater than {floor} for the method to apply"
                ),
                diameter_ratio=diameter_ratio,
                slenderness=slenderness.flat[worst],
                name=name,
                value=value.flat[worst],
                floor=floor,
            )
    _warn_outside("D/t", np.asarray(diameter_ratio), _STUDIED_DIAMETER_RATIO)
    _warn_outside("l/r", slenderness, _STUDIED_SLENDERNESS)
    _warn_outside("N/Ny", force / tube.yield_axial_force, _STUDIED_AXIAL_RATIO)

    axial_ratio = force / (np.where(tension, 1.0, reduction) * tube.yield_axial_force)
    yield_curvature = tube.yield_curvature * yield_share(
        force / tube.yield_axial_force, reduction, ductility, 0
    )
    return TubeCapacity(
        max_moment=_plain(reduction * tube.plastic_moment * (1 - np.abs(axial_ratio) ** exponent)),
        limit_curvature=_plain(ductility * yield_curvature),
        yield_curvature=_plain(yield_curvature),
        ductility=_plain(ductility),
        exponent=_plain(exponent),
        slenderness=_plain(slenderness),
        reduction=reduction,
    )


@overload
def conventional_capacity(tube: Tube, *, axial_force: float) -> BilinearCapacity[float]: ...
@overload
def conventional_capacity(tube: Tube, *, axial_force: ArrayLike) -> BilinearCapacity[FloatArray]: ...
def conventional_capacity(tube: Tube, *, axial_force: ArrayLike) -> BilinearCapacity:
    """The full plastic moment Mp0 cos(πN/2Ny), whose limit is the corner Mp/EI. Ohya et al. (2017), eq. 7."""
    force = float_array("axial_force", axial_force)
    _require_below_yield(force, tension=tube.yield_axial_force, compression=tube.yield_axial_force)
    moment = tube.plastic_moment * np.cos(np.pi / 2 * force / tube.yield_axial_force)
    return BilinearCapacity(
        max_moment=_plain(moment), limit_curvature=_plain(moment / tube.flexural_rigidity)
    )


def _plain(value: ArrayLike) -> float | FloatArray:
    array = np.array(value, float)
    return array if array.ndim else float(array)


def _require_below_yield(force: FloatArray, *, tension: float, compression: float) -> None:
    past = (force > compression) | (force < -tension)
    if past.any():
        raise InputError(
            _(
                "axial_force = {force:g}: must lie between the yield forces, {tension:g} N in tension and"
                " {compression:g} N in compression"
            ),
            force=force[past].flat[0],
            tension=-tension,
            compression=compression,
        )


def _warn_outside(name: str, value: FloatArray, studied: tuple[float, float]) -> None:
    low, high = studied
    excess = np.maximum(low - value, value - high)
    if (excess > 1e-4 * high).any():  # less would not show in the message
        warn(
            _(
                "{name} = {value:.4g} is outside the range {low:g} to {high:g} that Ohya et al. (2017) "
                "studied"
            ),
            name=name,
            value=value.flat[np.argmax(excess)],
            low=low,
            high=high,
            stacklevel=3,
        )
