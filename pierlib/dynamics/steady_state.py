"""Steady response of a Jennings oscillator to P₀ sin ωt: Yamamoto et al. (1970), sections 4.2 and 4.5.

The method of slowly varying parameters keeps the first harmonic of the spring force. Amplitudes are
ductilities Y₀/Y_Y, and `strength_ratio` is a_y/a₀ = F_Y/P₀. All array arguments broadcast.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from pierlib.dynamics.jennings import skeleton_force, skeleton_shape
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, broadcast, non_negative, positive

_ANGLES = (np.arange(64) + 0.5) * np.pi / 64
_NODES = (1 - np.cos(_ANGLES)) / 2
_WEIGHTS = 4 * np.sin(_ANGLES) / _ANGLES.size


def equivalent_stiffness(ductility: ArrayLike, *, alpha: float = 0.3, r: int = 3) -> FloatArray:
    """C(Y₀) of eq. 4.5: the force in phase with the motion, over that of the initial stiffness.

    √C is the resonant frequency over ω₀. The paper prints Y_Y/Y₀ before the integral; only Y_c/Y₀
    gives the C(0) = 1 that its text asks for.
    """
    non_negative(ductility=ductility)
    return _in_phase(skeleton_force(ductility, alpha=alpha, r=r), *skeleton_shape(alpha, r))


def loss_stiffness(ductility: ArrayLike, *, alpha: float = 0.3, r: int = 3) -> FloatArray:
    """S(Y₀): the force in phase with the velocity, on the scale of C. The damping ratio is S/(2C)."""
    non_negative(ductility=ductility)
    return _out_of_phase(skeleton_force(ductility, alpha=alpha, r=r), *skeleton_shape(alpha, r))


def steady_ductility(
    *, frequency_ratio: ArrayLike, strength_ratio: ArrayLike, alpha: float = 0.3, r: int = 3
) -> FloatArray:
    """The resonance curve: Y₀/Y_Y at `frequency_ratio` ω/ω₀, with ω₀ from the initial stiffness.

    Eq. 4.5, (ω/ω₀)² = C ± √((P₀ Y_c/(F_Y Y₀))² − S²), solved for the amplitude.
    """
    non_negative(frequency_ratio=frequency_ratio)
    positive(strength_ratio=strength_ratio)
    frequency, strength = broadcast(frequency_ratio=frequency_ratio, strength_ratio=strength_ratio)
    alpha, r = _dissipating_shape(alpha, r)

    def impedance(force: FloatArray) -> FloatArray:
        return np.hypot(_in_phase(force, alpha, r) - frequency**2, _out_of_phase(force, alpha, r))

    return _balance(impedance, strength, alpha, r)


def resonant_ductility(strength_ratio: ArrayLike, *, alpha: float = 0.3, r: int = 3) -> FloatArray:
    """μ_s, the top of the resonance curve (eq. 4.6)."""
    positive(strength_ratio=strength_ratio)
    alpha, r = _dissipating_shape(alpha, r)
    strength = np.asarray(strength_ratio, float)
    return _balance(lambda force: _out_of_phase(force, alpha, r), strength, alpha, r)


def stretched_ductility(
    reference_ductility: ArrayLike,
    *,
    strength_ratio: ArrayLike,
    reference_ratio: ArrayLike = 1.0,
    alpha: float = 0.3,
    r: int = 3,
) -> FloatArray:
    """μ_r at `strength_ratio` from the earthquake response μ₀ at a_y/a₀ = `reference_ratio`.

    The rule of section 4.5: the resonant curve μ_s is stretched to pass through μ₀. It is an estimate
    that errs on either side; `ductility` integrates instead.
    """
    non_negative(reference_ductility=reference_ductility)
    positive(reference_ratio=reference_ratio)
    known, *_ = broadcast(
        reference_ductility=reference_ductility,
        strength_ratio=strength_ratio,
        reference_ratio=reference_ratio,
    )
    wanted = resonant_ductility(strength_ratio, alpha=alpha, r=r)
    return known * wanted / resonant_ductility(reference_ratio, alpha=alpha, r=r)


def _dissipating_shape(alpha: float, r: int) -> tuple[float, int]:
    shape = skeleton_shape(alpha, r)
    if shape[0] == 0:
        raise InputError(
            _(
                "alpha = {alpha:g}, r = {r:g}: a linear spring has no bounded resonance; alpha must be "
                "greater than 0 and r 3 or greater"
            ),
            alpha=alpha,
            r=r,
        )
    return shape


def _in_phase(force: FloatArray, alpha: float, r: int) -> FloatArray:
    # Integrated by parts, C runs over the force, in which the branch is explicit.
    plastic = np.asarray(alpha * force ** (r - 1))[..., None]
    travel = (_NODES + plastic * _NODES**r) / (1 + plastic)
    return (_WEIGHTS * np.sqrt(travel * (1 - travel)) / (1 + plastic)).sum(axis=-1)


def _out_of_phase(force: FloatArray, alpha: float, r: int) -> FloatArray:
    plastic = alpha * force ** (r - 1)
    return 4 / np.pi * (r - 1) / (r + 1) * plastic / (1 + plastic) / (1 + plastic)


def _balance(
    impedance: Callable[[FloatArray], FloatArray], strength: FloatArray, alpha: float, r: int
) -> FloatArray:
    """The ductility at which amplitude × impedance(F₀/F_Y) meets the load, by bisection on log F₀."""
    low = np.full(strength.shape, -200.0)
    high = np.full(strength.shape, (200.0 - np.log(alpha)) / r)
    for _step in range(56):
        middle = (low + high) / 2
        force = np.exp(middle)
        amplitude = force + alpha * force**r
        too_large = amplitude * impedance(force) * strength > 1
        low, high = np.where(too_large, low, middle), np.where(too_large, middle, high)
    return amplitude / (1 + alpha)
