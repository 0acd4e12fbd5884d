"""The piles of a bent as the deck feels them: their share of a horizontal force, and their axial springs."""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from pierlib.beam import bending_stiffness
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piers.deck.inputs import _each, _listed
from pierlib.validation import FloatArray, float_array, non_negative, one_number, one_of, positive

Support = Literal["end-bearing", "sand", "clay"]

# The part of the gripped length that shortens as if it carried the whole force: friction that grows
# linearly with depth gives 2/3, uniform friction 1/2.
_WORKING_PART = {"end-bearing": 1.0, "sand": 2 / 3, "clay": 1 / 2}


@shown(stiffness="kN/m", shares="%", shears="kN", head_moments="kN m", sway="mm")
@dataclass(frozen=True, kw_only=True)
class PileShares:
    """For each pile its `stiffness` K [N/m], `shares` K/ΣK, `shears` [N] and `head_moments` [N·m].

    `sway` [m] is the displacement of the deck.
    """

    stiffness: FloatArray
    shares: FloatArray
    shears: FloatArray
    head_moments: FloatArray
    sway: float


def pile_shares(*, force: float, fixed_length: ArrayLike, flexural_rigidity: ArrayLike) -> PileShares:
    """How piles under a deck that does not turn share a horizontal `force` H [N].

    `fixed_length` h + 1/β [m] lists the piles, from head to virtual fixed point. Their `flexural_rigidity`
    EI [N·m²] is one number or one a pile. K = 12EI/(h + 1/β)³ and M = Hᵢ(h + 1/β)/2: Kitajima et al. (1968),
    chapter 2, reference material (2).
    """
    length = _listed("fixed_length", fixed_length, least=1)
    positive(fixed_length=length)
    rigidity = _each("flexural_rigidity", flexural_rigidity, length.size, "pile")
    stiffness = bending_stiffness(length=length, flexural_rigidity=rigidity)[:, 0, 0]
    sway = one_number("force", force) / float(stiffness.sum())
    return PileShares(
        stiffness=stiffness,
        shares=stiffness / stiffness.sum(),
        shears=stiffness * sway,
        head_moments=stiffness * sway * length / 2,
        sway=sway,
    )


def axial_spring(
    *, axial_rigidity: ArrayLike, length: ArrayLike, frictionless_length: ArrayLike, support: Support
) -> FloatArray:
    """The force that settles a pile head by a unit length, ω [N/m]; an estimate for want of a load test.

    `axial_rigidity` is EA [N], `length` the whole length L [m], and `frictionless_length` λ [m], from 0 to L,
    the upper part without skin friction. They broadcast. By `support`, ω is EA/L for "end-bearing",
    3EA/(2L + λ) for friction in "sand" and 2EA/(L + λ) for friction in "clay". Only the pile shortens: the
    soil does not settle. Kitajima et al. (1968), section 2.3, which prints 2EL for 2EA.
    """
    one_of(get_args(Support), support=support)
    positive(axial_rigidity=axial_rigidity, length=length)
    non_negative(frictionless_length=frictionless_length)
    given = {"axial_rigidity": axial_rigidity, "length": length, "frictionless_length": frictionless_length}
    arrays = {name: float_array(name, value) for name, value in given.items()}
    try:
        rigidity, whole, free = np.broadcast_arrays(*arrays.values())
    except ValueError:
        raise InputError(
            _(
                "axial_rigidity has {axial_rigidity}, length has {length}, frictionless_length has "
                "{frictionless_length} values: each must be one number, or one for each pile"
            ),
            **{name: array.size for name, array in arrays.items()},
        ) from None
    if (free > whole).any():
        worst = np.argmax(free - whole)
        raise InputError(
            _("frictionless_length = {value:g}: must not exceed the length, {length:g} m"),
            value=free.flat[worst],
            length=whole.flat[worst],
        )
    return rigidity / (free + _WORKING_PART[support] * (whole - free))
