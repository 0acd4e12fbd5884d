"""Whether sand liquefies, by the road-bridge method of the Japan Road Association (2017), second-hand."""

import math
from dataclasses import dataclass

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.units import KPA
from pierlib.validation import between, one_of, positive, single

DEEPEST = 20.0
"""The depth [m] to which the method applies."""

# D_E for F_L up to 1/3, 2/3 and 1
_WEAK, _STRONG, _DEEP = (0, 1 / 3, 2 / 3), (1 / 6, 2 / 3, 1), (1 / 3, 2 / 3, 1)


@shown(factor="", reduction="", resistance="", demand="", normalised_count="")
@dataclass(frozen=True, kw_only=True)
class Liquefaction:
    """`factor` F_L = `resistance` R / `demand` L; at 1 or less the soil liquefies.

    `reduction` D_E multiplies its springs. `normalised_count` N₁ is the blow count at 100 kPa.
    """

    factor: float
    reduction: float
    resistance: float
    demand: float
    normalised_count: float


def liquefaction_factor(
    *,
    n_value: float,
    fines: float,
    depth: float,
    total_stress: float,
    effective_stress: float,
    seismic_coefficient: float,
    inland: bool = False,
) -> Liquefaction:
    """F_L of saturated soil with `fines` [%], at a `depth` [m] of up to 20 m.

    The stresses [Pa] are vertical; leave any free water above the ground out of `total_stress`.
    `seismic_coefficient` is that of the surface. `inland` is for a level-2 wave from a fault close by, whose
    few cycles the soil resists better.
    """
    single(n_value=n_value, fines=fines, depth=depth, seismic_coefficient=seismic_coefficient)
    single(total_stress=total_stress, effective_stress=effective_stress)
    between(0, 300, n_value=n_value)
    between(0, 100, fines=fines)
    between(0, DEEPEST, depth=depth)
    positive(effective_stress=effective_stress, seismic_coefficient=seismic_coefficient)
    one_of((True, False), inland=inland)
    if total_stress < effective_stress:
        raise InputError(
            _("total_stress = {stress:g}: must not be below effective_stress"), stress=total_stress
        )
    normalised = 170 * n_value / (effective_stress / KPA + 70)
    for_fines = 1.0 if fines < 10 else (fines + 20) / 30 if fines < 40 else (fines - 16) / 12
    count = for_fines * (normalised + 2.47) - 2.47
    if count < 14:
        resistance = 0.0882 * math.sqrt((0.85 * count + 2.1) / 1.7)
    else:
        resistance = 0.0882 * math.sqrt(count / 1.7) + 1.6e-6 * (count - 14) ** 4.5
    if inland:
        resistance *= 1.0 if resistance <= 0.1 else 3.3 * resistance + 0.67 if resistance <= 0.4 else 2.0
    demand = (1 - 0.015 * depth) * seismic_coefficient * total_stress / effective_stress
    factor = resistance / demand
    steps = _DEEP if depth > 10 else _WEAK if resistance <= 0.3 else _STRONG
    return Liquefaction(
        factor=factor,
        reduction=float(steps[math.ceil(3 * factor) - 1]) if factor <= 1 else 1.0,
        resistance=resistance,
        demand=demand,
        normalised_count=normalised,
    )
