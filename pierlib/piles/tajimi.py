"""A pile through a soft stratum, shaken by a force at its head and by the rock at its tip."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.errors import ConvergenceError, InputError
from pierlib.messages import _
from pierlib.piles.tajimi_soil import ComplexArray, _blocks, _modal_reaction
from pierlib.piles.tajimi_soil import Stratum as Stratum
from pierlib.validation import FloatArray, between, float_array, non_negative, one_of, positive

Tip = Literal["fixed", "pinned"]

# The series stop where the pile's own stiffness in a mode is this many times that of soil and inertia.
_DOMINANCE = 1e5
_TERM_COUNTS: FloatArray = np.array([round(48 * 1.2**step) for step in range(46)], float)
_TERMS_AT_ONCE = 250_000


@shown(omega="rad/s", head_stiffness="MN/m", head_motion="")
@dataclass(frozen=True, eq=False, kw_only=True)
class TajimiPile:
    """Complex amplitudes, relative to the rock. Profiles have the shape of `omega` and then of `height`.

    `height` z [m] runs up from the tip. `force_displacement` F* [m/N] and `force_curvature` [1/(N·m)]
    are per unit force at the head. `shaking_displacement` [s²] and `shaking_curvature` [s²/m²] are per
    unit acceleration of the rock, and so keep their static value at ω = 0. The bending strain is
    -radius × curvature.
    """

    omega: FloatArray
    height: FloatArray
    head_stiffness: ComplexArray
    """1/F*(H) [N/m]."""
    head_shaking: ComplexArray
    """Displacement of the head per unit acceleration of the rock [s²]."""
    force_displacement: ComplexArray
    force_curvature: ComplexArray
    shaking_displacement: ComplexArray
    shaking_curvature: ComplexArray

    @property
    def head_motion(self) -> ComplexArray:
        """G*(H): displacement of the head, relative to the rock, per unit displacement of the rock."""
        return -(self.omega**2) * self.head_shaking

    @property
    def ground_displacement(self) -> ComplexArray:
        """G*(z), per unit displacement of the rock."""
        return -(self.omega[..., None] ** 2) * self.shaking_displacement

    @property
    def ground_curvature(self) -> ComplexArray:
        """∂²G*/∂z² [1/m²]."""
        return -(self.omega[..., None] ** 2) * self.shaking_curvature


def tajimi_pile(
    stratum: Stratum,
    *,
    radius: float,
    flexural_rigidity: float,
    density: float,
    omega: ArrayLike,
    tip: Tip,
    height: ArrayLike | None = None,
) -> TajimiPile:
    """Tajimi's solution u = V·F* + u_g·G* for a pile as long as the stratum, whose head cannot rotate.

    `radius` a [m], `flexural_rigidity` EI [N·m²], `density` ρ_p [kg/m³] of the pile smeared over its
    solid circle, `omega` [rad/s] 0 or greater and of any shape. `height` [m] lists the points of the
    profiles, by default 41 from tip to head.

    Ohira et al. (1985), eqs 1-11 for the pinned tip. For the fixed tip, the moment there is the redundant
    that closes the slope. That equals eqs 27-34 without their false poles at ω = 0 and cos λH = 0.
    """
    positive(radius=radius, flexural_rigidity=flexural_rigidity)
    non_negative(density=density, omega=omega)
    one_of(("fixed", "pinned"), tip=tip)
    frequencies = float_array("omega", omega)
    points = _heights(stratum, height)
    pile = _Pile(stratum, radius, flexural_rigidity, density * math.pi * radius**2, tip)

    flat, with_head = frequencies.ravel(), np.append(points, stratum.thickness)
    profiles = np.empty((4, flat.size, with_head.size), complex)
    for block in _blocks(flat):
        n = pile.modes(flat[block])
        for part in np.array_split(block, math.ceil(block.size * n.size / _TERMS_AT_ONCE)):
            profiles[:, part] = pile.profiles(flat[part], n, with_head)
    force, shaking, force_curvature, shaking_curvature = profiles.reshape(
        4, *frequencies.shape, with_head.size
    )
    return TajimiPile(
        omega=frequencies,
        height=points,
        head_stiffness=1 / force[..., -1],
        head_shaking=shaking[..., -1],
        force_displacement=force[..., :-1],
        force_curvature=force_curvature[..., :-1],
        shaking_displacement=shaking[..., :-1],
        shaking_curvature=shaking_curvature[..., :-1],
    )


def _heights(stratum: Stratum, height: ArrayLike | None) -> FloatArray:
    if height is None:
        return np.linspace(0.0, stratum.thickness, 41)
    points = np.atleast_1d(float_array("height", height))
    if points.ndim != 1 or points.size == 0:
        raise InputError(
            _("height has shape {shape}: must be a number or a row of numbers"), shape=points.shape
        )
    between(0, stratum.thickness, height=points)
    return points


@dataclass(frozen=True)
class _Pile:
    stratum: Stratum
    radius: float
    rigidity: float
    mass: float
    tip: Tip

    def wavenumber(self, n: FloatArray) -> FloatArray:
        return n * math.pi / (2 * self.stratum.thickness)

    def modes(self, omega: FloatArray) -> FloatArray:
        """The odd numbers n that the series need at these frequencies."""
        last, ends = 2 * _TERM_COUNTS - 1, np.array([omega.min(), omega.max()])
        spring = _modal_reaction(self.stratum, self.radius, ends, last)[0]
        rest = np.abs(spring).max(axis=0) + self.mass * ends[1] ** 2
        enough = self.rigidity * self.wavenumber(last) ** 4 >= _DOMINANCE * rest
        enough &= last >= 2 * ends[1] / self.stratum.omega
        if not enough.any():
            raise ConvergenceError(
                _(
                    "the series need more than {terms:.0f} terms at omega = {omega:g} rad/s with "
                    "flexural_rigidity = {rigidity:g} N·m²; check the units of both"
                ),
                terms=_TERM_COUNTS[-1],
                omega=ends[1],
                rigidity=self.rigidity,
            )
        return np.arange(1.0, last[np.argmax(enough)] + 1, 2)

    def profiles(self, omega: FloatArray, n: FloatArray, z: FloatArray) -> ComplexArray:
        """Displacement under a head force and under shaking, then curvature under each: (4, omega, z)."""
        k, length = self.wavenumber(n), self.stratum.thickness
        spring, soil_mass = _modal_reaction(self.stratum, self.radius, omega, n)
        bare = self.rigidity * k**4
        added = spring - self.mass * omega[:, None] ** 2
        flexibility = 1 / (bare + added)

        # Three loads: a head force, a rock acceleration, a tip moment. What the bare pile does under each
        # is a polynomial, so only the quickly falling change that soil and inertia make is summed.
        change = -added * flexibility / bare
        terms = (2 / length) * np.array(
            [change * (-1) ** (n // 2), -(self.mass * change + soil_mass * flexibility) / k, change * k]
        )
        weight = -self.mass / 24
        bare_shapes = (
            np.array(
                [
                    [0, length**2 / 2, 0, -1 / 6, 0],
                    [0, 8 * length**3 * weight, 0, -4 * length * weight, weight],
                    [0, length, -1 / 2, 0, 0],
                ]
            ).T
            / self.rigidity
        )
        polynomial, sines = np.polynomial.polynomial, np.sin(np.outer(k, z))
        displacement = terms @ sines + polynomial.polyval(z, bare_shapes)[:, None]
        curvature = (
            -(terms * k**2) @ sines + polynomial.polyval(z, polynomial.polyder(bare_shapes, 2))[:, None]
        )

        tip_slope = terms @ k + bare_shapes[1][:, None]
        tip_moment = (-tip_slope[:2] / tip_slope[2])[..., None] if self.tip == "fixed" else 0
        return np.concatenate([field[:2] + tip_moment * field[2] for field in (displacement, curvature)])
