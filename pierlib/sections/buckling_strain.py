"""Measures of a wall's proneness to local buckling that Ohya et al. (2017) compare their method with."""

import math

from pierlib.messages import _
from pierlib.sections.tube import POISSON_RATIO, Tube
from pierlib.validation import warn


def radius_thickness_parameter(tube: Tube) -> float:
    """R_t = (R/t)(σy/E)√(3(1 - ν²)), the yield stress over the elastic buckling stress. Their eq. 1."""
    mid_radius = (tube.diameter - tube.thickness) / 2
    yield_strain = tube.yield_stress / tube.youngs_modulus
    return mid_radius / tube.thickness * yield_strain * math.sqrt(3 * (1 - POISSON_RATIO**2))


def kato_strain(tube: Tube) -> float:
    """0.44 t/D, a lower bound to tests of the buckling strain for D/t up to 80. Their eq. 2."""
    if tube.diameter / tube.thickness > 80 + 1e-9:
        warn(_("Kato's buckling strain is used beyond its limit of D/t = 80"))
    return 0.44 * tube.thickness / tube.diameter
