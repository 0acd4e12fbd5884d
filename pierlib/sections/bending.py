"""Pure bending of a tube of elastic-perfectly plastic steel whose section stays plane and circular."""

import numpy as np
from numpy.typing import ArrayLike

from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray, between, float_array


def bending_stress(tube: Tube, *, curvature: ArrayLike, offset: ArrayLike) -> FloatArray:
    """Stress [Pa] at an `offset` [m] from the neutral axis for a `curvature` [1/m]; the two broadcast.

    Yamamoto et al. (1970), fig. 3.1.
    """
    between(-tube.diameter / 2, tube.diameter / 2, offset=offset)
    elastic = tube.youngs_modulus * float_array("curvature", curvature) * float_array("offset", offset)
    return np.clip(elastic, -tube.yield_stress, tube.yield_stress)


def bending_moment(tube: Tube, *, curvature: ArrayLike) -> FloatArray:
    """Moment [N·m] at a `curvature` [1/m] reached without unloading, exact for any wall thickness.

    Yamamoto et al. (1970), fig. 3.3, solid line.
    """
    bent = float_array("curvature", curvature)
    outer, inner = (_disc_moment(tube, d / 2, np.abs(bent)) for d in (tube.diameter, tube.inner_diameter))
    return np.sign(bent) * (outer - inner)


def bilinear_moment(tube: Tube, *, curvature: ArrayLike) -> FloatArray:
    """Moment [N·m] of the idealised tube, which is elastic right up to the plastic moment.

    Yamamoto et al. (1970), fig. 3.3, dashed line.
    """
    elastic = tube.flexural_rigidity * float_array("curvature", curvature)
    return np.clip(elastic, -tube.plastic_moment, tube.plastic_moment)


def _disc_moment(tube: Tube, radius: float, curvature: FloatArray) -> FloatArray:
    edge_stress = tube.youngs_modulus * curvature * radius
    core = tube.yield_stress / np.maximum(edge_stress, tube.yield_stress)  # elastic share of the radius
    shape = np.arcsin(core) / (2 * core) + (5 - 2 * core**2) * np.sqrt(1 - core**2) / 6
    return np.minimum(edge_stress, tube.yield_stress) * radius**3 * shape
