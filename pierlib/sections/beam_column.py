"""A tube that yields but whose wall cannot buckle: plane sections under axial force and bending."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray, float_array, non_negative, positive

_FIBRES = 64
_CURVE_POINTS = 120
_LAST_DUCTILITY = 60.0


def section_moment(tube: Tube, *, curvature: ArrayLike, axial_force: float) -> FloatArray:
    """The moment [N m] at a `curvature` [1/m] under an `axial_force` [N], without unloading of any fibre."""
    _require_unyielded(tube, axial_force)
    offsets, areas = _fibres(tube)
    bending = float_array("curvature", curvature)[..., None] * offsets
    reach = np.abs(bending).max(axis=-1) + tube.yield_stress / tube.youngs_modulus
    centre = _bisect(lambda e: _stress(tube, e[..., None] + bending) @ areas - axial_force, -reach, reach)
    return _stress(tube, centre[..., None] + bending) @ (areas * offsets)


def curvature_at_strain(tube: Tube, *, strain: float, axial_force: ArrayLike) -> FloatArray:
    """The curvature [1/m] at which the outer fibre reaches a compressive `strain`; the neutral axis moves."""
    positive(strain=strain)
    force = _require_unyielded(tube, axial_force)
    offsets, areas = _fibres(tube)
    depths = tube.diameter / 2 - offsets
    steepest = np.full(force.shape, (strain + tube.yield_stress / tube.youngs_modulus) / depths.min())
    return _bisect(
        lambda c: force - _stress(tube, strain - c[..., None] * depths) @ areas, 0 * force, steepest
    )


def sway_strength(tube: Tube, *, length: float, axial_force: float) -> float:
    """The greatest horizontal load H [N] on a pile of `length` [m] whose two ends cannot turn.

    Yielding spreads along the pile and the compression `axial_force` [N] acts on its deflection. From the
    point of inflection M'' = -N φ(M), whose first integral gives the length for each H and end moment.
    """
    positive(length=length)
    non_negative(axial_force=axial_force)
    _require_unyielded(tube, axial_force)
    if axial_force >= (np.pi / length) ** 2 * tube.flexural_rigidity:
        raise InputError(
            _("axial_force = {axial_force:g}: must be less than the pile's Euler load"),
            axial_force=axial_force,
        )
    first_yield = tube.yield_curvature * (1 - axial_force / tube.yield_axial_force)
    elastic = np.linspace(0, 1, _CURVE_POINTS // 3, endpoint=False)
    curvature = first_yield * np.concatenate([elastic, np.geomspace(1, _LAST_DUCTILITY, _CURVE_POINTS)])
    moment = section_moment(tube, curvature=curvature, axial_force=axial_force)
    rises = np.diff(moment)
    work = np.concatenate([[0], np.cumsum(rises * (curvature[1:] + curvature[:-1]) / 2)])

    # Rows are end moments and columns the stretches of the M-φ curve below them.
    stretches = np.tril(np.broadcast_to(rises, (rises.size, rises.size)))
    added = 2 * axial_force * np.clip(work[1:, None] - work, 0, None)

    def shortfall(load: FloatArray) -> FloatArray:
        shear = np.sqrt(load[:, None] ** 2 + added)
        return length / 2 - (2 * stretches / (shear[:, 1:] + shear[:, :-1])).sum(axis=1)

    return float(_bisect(shortfall, np.zeros(rises.size), 2 * moment[1:] / length).max())


def _fibres(tube: Tube) -> tuple[FloatArray, FloatArray]:
    """Offsets and areas: Gauss points through the wall, so that A and I are exact."""
    radii = (tube.diameter - tube.thickness * (1 + np.array([-1, 1]) / np.sqrt(3))) / 2
    angles = (np.arange(_FIBRES) + 0.5) * np.pi / _FIBRES
    return np.outer(radii, np.cos(angles)).ravel(), np.repeat(
        radii * tube.thickness * np.pi / _FIBRES, _FIBRES
    )


def _stress(tube: Tube, strain: FloatArray) -> FloatArray:
    return np.clip(tube.youngs_modulus * strain, -tube.yield_stress, tube.yield_stress)


def _bisect(rising: Callable[[FloatArray], FloatArray], low: FloatArray, high: FloatArray) -> FloatArray:
    """Roots of an increasing function, element by element."""
    for _halving in range(36):
        middle = np.asarray((low + high) / 2)
        below = rising(middle) < 0
        low, high = np.where(below, middle, low), np.where(below, high, middle)
    return (low + high) / 2


def _require_unyielded(tube: Tube, axial_force: ArrayLike) -> FloatArray:
    force = float_array("axial_force", axial_force)
    past = np.abs(force) >= tube.yield_axial_force
    if past.any():
        raise InputError(
            _("axial_force = {force:g}: must be less than the yield force, {yield_force:g} N, either way"),
            force=force[past].flat[0],
            yield_force=tube.yield_axial_force,
        )
    return force
