"""Piers tied together by their girders: the well-pier paper, section 5."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, float_array, non_negative, positive


@shown(displacement="mm", factor="", girder_force="kN")
@dataclass(frozen=True, eq=False)
class BridgeSway:
    """For each pier: its top's `displacement` [m] in the bridge, and `factor` α_r, that over its own.

    `girder_force` [N] is what the girders add at its top, positive in the sense of the displacement.
    """

    displacement: FloatArray
    factor: FloatArray
    girder_force: FloatArray


def bridge_sway(
    *, pier_stiffness: ArrayLike, free_displacement: ArrayLike, girder_stiffness: ArrayLike
) -> BridgeSway:
    """Sway along the bridge of n piers with springs k_c [N/m], each with its `free_displacement` [m] alone.

    `girder_stiffness` holds the n + 1 axial springs k_r [N/m] from one rigid abutment to the other.
    A sliding bearing or an open joint is 0.
    """
    piers = float_array("pier_stiffness", pier_stiffness)
    free = float_array("free_displacement", free_displacement)
    girders = float_array("girder_stiffness", girder_stiffness)
    positive(pier_stiffness=piers, free_displacement=free)
    non_negative(girder_stiffness=girders)
    if piers.ndim != 1 or not piers.size:
        raise InputError(
            _("pier_stiffness has shape {shape}: must be a row of one value for each pier"), shape=piers.shape
        )
    if free.shape != piers.shape:
        raise InputError(
            _("free_displacement has shape {shape}: must have {count} values, one a pier"),
            shape=free.shape,
            count=piers.size,
        )
    if girders.shape != (piers.size + 1,):
        raise InputError(
            _("girder_stiffness has shape {shape}: must have {count} values, one a span"),
            shape=girders.shape,
            count=piers.size + 1,
        )
    links = np.diag(girders[1:-1], 1)
    stiffness = np.diag(piers + girders[:-1] + girders[1:]) - links - links.T
    displacement = np.asarray(np.linalg.solve(stiffness, piers * free), float)
    return BridgeSway(displacement, displacement / free, piers * (displacement - free))
