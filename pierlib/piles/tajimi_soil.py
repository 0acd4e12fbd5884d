"""A uniform stratum on rigid rock, and its reaction on a vertical cylinder, mode by mode.

Tajimi's theory as Ohira et al. (1985) state it. Time runs as exp(iωt), z points up from the rock, and the
soil moves horizontally only. Mode n = 1, 3, 5, … has the shape sin(nπz/2H).
"""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy.special import erfc, kve

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, between, float_array, non_negative, positive

ComplexArray = NDArray[np.complex128]


@shown(thickness="m", period="s", shear_velocity="m/s", shear_modulus="MPa", damping="")
@dataclass(frozen=True, kw_only=True)
class Stratum:
    """A soft layer of `thickness` H [m], first natural `period` T_g [s] and `density` ρ [kg/m³].

    `poisson` ν is from 0 to 0.5. `damping` h_g, from 0 to 1, is the ratio of the first mode; it is
    viscous, so mode n has n·h_g. A density of 0 leaves the pile without soil.
    """

    thickness: float
    period: float
    density: float
    poisson: float
    damping: float

    def __post_init__(self) -> None:
        positive(thickness=self.thickness, period=self.period)
        non_negative(density=self.density)
        between(0, 0.5, poisson=self.poisson)
        between(0, 1, damping=self.damping)

    @property
    def omega(self) -> float:
        """The first natural circular frequency ω_g [rad/s]."""
        return 2 * math.pi / self.period

    @property
    def shear_velocity(self) -> float:
        """V_s = 4H/T_g [m/s]."""
        return 4 * self.thickness / self.period

    @property
    def shear_modulus(self) -> float:
        """μ = ρV_s² [Pa]."""
        return self.density * self.shear_velocity**2

    def amplification(self, omega: ArrayLike) -> ComplexArray:
        """Absolute motion of the free surface over that of the rock, at `omega` [rad/s]."""
        non_negative(omega=omega)
        ratio = float_array("omega", omega) / self.omega
        # 1/cos as a decaying exponential, which cannot overflow.
        wave = np.exp(-0.5j * math.pi * ratio / np.sqrt(1 + 2j * self.damping * ratio))
        return 2 * wave / (1 + wave**2)


def _modal_reaction(
    stratum: Stratum, radius: float, omega: FloatArray, n: FloatArray
) -> tuple[ComplexArray, ComplexArray]:
    """The spring ρπa²ω_g²ξₙ²Ωₙ [N/m²] and the driving mass ρπa²Ωₙ [kg/m], shape (omega, n). Eqs 6-10."""
    ratio = omega[:, None] / stratum.omega
    xi_squared = n**2 - ratio**2 + 2j * stratum.damping * n**2 * ratio
    resonant = (xi_squared == 0).any(axis=1)
    if resonant.any():
        raise InputError(
            _(
                "omega = {omega:g}: is a natural frequency of the stratum, where the response is "
                "infinite unless damping is greater than 0"
            ),
            omega=omega[resonant][0],
        )
    eta = np.asarray(np.sqrt(xi_squared) * stratum.omega * radius / stratum.shear_velocity, np.complex128)
    velocity_ratio = math.sqrt((1 - 2 * stratum.poisson) / (2 - 2 * stratum.poisson))
    shear = _bessel_ratio(eta)
    pressure = _bessel_ratio(eta * velocity_ratio) if velocity_ratio else np.zeros_like(shear)
    factor = (4 + pressure + shear) / (pressure + shear + pressure * shear)
    mass = stratum.density * math.pi * radius**2 * factor
    return mass * xi_squared * stratum.omega**2, mass


def _bessel_ratio(eta: ComplexArray) -> ComplexArray:
    # The scaled functions, because K₀ and K₁ themselves underflow in the high modes.
    return eta * kve(0, eta) / kve(1, eta)


def side_reaction(
    stratum: Stratum, *, radius: float, embedment: float, omega: ArrayLike
) -> tuple[ComplexArray, ComplexArray]:
    """The stiffness -P₁ [N/m] and the driving mass P₂/ω² [kg] of the soil beside a rigid round footing.

    The footing has `radius` b and reaches `embedment` L [m] below the surface, at most 0.9 H. The soil
    pushes it with P₁u₀ + P₂u_g. Ohira et al. (1985), eqs 14-16; eq. 16 prints ω_g² for ω², which would
    give a force under a static shift of the rock.
    """
    positive(radius=radius)
    non_negative(omega=omega)
    between(0, 0.9 * stratum.thickness, embedment=embedment)
    frequencies = float_array("omega", omega)
    flat = frequencies.ravel()
    stiffness, mass = np.zeros((2, flat.size), complex)
    # The terms fall only as 1/n while they turn by `turn` each, so a plain sum hardly converges. A smooth
    # taper, begun beyond the last mode that resonates, leaves an error of exp(-(turn·spread)²/2).
    turn = math.pi * (1 - embedment / stratum.thickness)
    spread = 7 / turn
    for block in _blocks(flat):
        centre = flat[block].max() / stratum.omega + 7 * spread
        index = np.arange(math.ceil(centre + 6 * spread), dtype=float)
        n = 2 * index + 1
        taper = erfc((index - centre) / (spread * math.sqrt(2))) / 2
        weight = taper * 8 * stratum.thickness / (n * math.pi) ** 2 * np.cos(n * turn / 2)
        modal_spring, modal_mass = _modal_reaction(stratum, radius, flat[block], n)
        stiffness[block], mass[block] = modal_spring @ weight, modal_mass @ weight
    return stiffness.reshape(frequencies.shape), mass.reshape(frequencies.shape)


def _blocks(omega: FloatArray, size: int = 64) -> list[NDArray[np.intp]]:
    """Indices of neighbouring frequencies, so that the low ones do not pay for the terms of the high."""
    order = np.argsort(omega)
    return [order[start : start + size] for start in range(0, omega.size, size)]
