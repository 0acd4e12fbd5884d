"""A group of piles under a static force, which push on one another through Tajimi's stratum."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import kve

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piles.tajimi import Tip, _Pile, tajimi_pile
from pierlib.piles.tajimi_soil import Stratum, _modal_reaction
from pierlib.validation import FloatArray, float_array, positive


@shown(efficiency="", head_stiffness="MN/m", shares="", head_moments="kN m/kN")
@dataclass(frozen=True, eq=False, kw_only=True)
class GroupResponse:
    """The `head_stiffness` [N/m] of the group, and its `efficiency` e_f: that over N lone piles' stiffness.

    `shares` of the force and `head_moments` [N m per N on the group] have one value for each pile.
    """

    efficiency: float
    head_stiffness: float
    shares: FloatArray
    head_moments: FloatArray


def group_response(
    stratum: Stratum, *, x: ArrayLike, y: ArrayLike, radius: float, flexural_rigidity: float, tip: Tip
) -> GroupResponse:
    """Vertical piles at `x`, `y` [m] under a rigid footing that is pushed along x and does not turn or rock.

    In each mode of the stratum, every pile moves the soil at the others as it would if it stood alone.
    That suits a spacing of two diameters or more. The work grows as the cube of the number of piles.
    """
    positive(density=stratum.density)
    alone = tajimi_pile(
        stratum, radius=radius, flexural_rigidity=flexural_rigidity, density=0, omega=0, tip=tip, height=0
    )
    distance, direction = _layout(x, y, radius)
    count, length = len(distance), stratum.thickness
    pile = _Pile(stratum, radius, flexural_rigidity, 0.0, tip)
    modes = pile.modes(np.zeros(1))
    springs = _modal_reaction(stratum, radius, np.zeros(1), modes)[0][0].real

    # Rows: sway of the head, slope of the tip, moment at the head. Columns: head force and tip moment.
    # As for one pile, the bare piles are in closed form and only what the soil changes is summed.
    bare = np.array([[length**3 / 3, length**2 / 2], [length**2 / 2, length], [length, 1]])
    identity = np.eye(2 * count)
    response = np.multiply.outer(bare / flexural_rigidity, identity)
    for n, k, spring in zip(modes, pile.wavenumber(modes), springs, strict=True):
        own, at_head = flexural_rigidity * k**4, (-1) ** (n // 2)
        coupling = _coupling(stratum, k, radius, distance, direction)
        change = -spring / own * np.linalg.inv(own * coupling + spring * identity)
        weights = 2 / length * np.outer([at_head, k, k**2 * at_head], [at_head, k])
        response += np.multiply.outer(weights, change)

    sway, slope, curvature = response
    tip_moments = -np.linalg.solve(slope[1], slope[0]) if tip == "fixed" else 0 * identity
    forces = np.linalg.solve(sway[0] + sway[1] @ tip_moments, np.repeat([1.0, 0.0], count))
    moments = flexural_rigidity * (curvature[0] + curvature[1] @ tip_moments) @ forces
    stiffness = float(forces[:count].sum())
    return GroupResponse(
        efficiency=stiffness / (count * float(alone.head_stiffness.real)),
        head_stiffness=stiffness,
        shares=forces[:count] / stiffness,
        head_moments=moments[:count] / stiffness,
    )


def _layout(x: ArrayLike, y: ArrayLike, radius: float) -> tuple[FloatArray, FloatArray]:
    """The distance between each two piles, and the unit vector from one to the other as (x or y, …)."""
    along, across = float_array("x", x), float_array("y", y)
    if along.shape != across.shape or not along.size:
        raise InputError(
            _("x has shape {x} and y {y}: each must have one value a pile"), x=along.shape, y=across.shape
        )
    offsets = np.array([np.subtract.outer(each.ravel(), each.ravel()) for each in (along, across)])
    distance = np.hypot(*offsets)
    np.fill_diagonal(distance, np.inf)
    if distance.min() < 2 * radius * (1 - 1e-9):
        raise InputError(
            _("x, y: two piles are {distance:g} m apart, less than their diameter"), distance=distance.min()
        )
    direction = offsets / distance
    np.fill_diagonal(distance, radius)
    return distance, direction


def _coupling(
    stratum: Stratum, k: float, radius: float, distance: FloatArray, direction: FloatArray
) -> FloatArray:
    """The soil's motion at each pile when one moves by 1 in the mode of wavenumber `k`; all x, then all y."""
    reach, place = np.unique(distance.round(9), return_inverse=True)
    speed_ratio = math.sqrt((1 - 2 * stratum.poisson) / (2 - 2 * stratum.poisson))

    def wave(rate: float) -> FloatArray:
        """The slope of the potential K₁(rate r), and that potential over r. The first reach is the wall."""
        fading = np.exp(-rate * (reach - radius)) / kve(1, rate * radius)
        over_r = fading * kve(1, rate * reach) / reach
        return np.array([-rate * fading * kve(0, rate * reach) - over_r, over_r])

    # As (radial or tangential, reach, pressure or shear wave).
    waves = np.stack([wave(k * max(speed_ratio, 1e-9)), wave(k)[::-1]], axis=-1)
    radial, tangential = (waves @ np.linalg.solve(waves[:, 0], np.ones(2)))[:, place.reshape(distance.shape)]
    blocks = np.multiply.outer(np.eye(2), tangential) + (radial - tangential) * direction * direction[:, None]
    return np.block([list(row) for row in blocks])
