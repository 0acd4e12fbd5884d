"""A pier bent as one sway frame on settling piles (Kitajima et al. 1968, section 2.3).

The signs are those of `pierlib.piers.deck.beam`.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pierlib.beam import bending_stiffness
from pierlib.display import shown
from pierlib.piers.deck.beam import DeckMoments
from pierlib.piers.deck.inputs import _each, _listed
from pierlib.validation import FloatArray, one_number


@shown(head_moments="kN m", end_moments="kN m", pile_forces="kN", foot_moments="kN m", sway="mm")
@dataclass(frozen=True, kw_only=True)
class FrameMoments(DeckMoments):
    """As `DeckMoments`, with the `sway` [m] of the deck and two more values for each pile.

    `foot_moments` [N·m], at the virtual fixed points, and `pile_shears` [N] have the sign of the force.
    """

    foot_moments: FloatArray
    pile_shears: FloatArray
    sway: float


def frame_moments(
    *,
    force: float,
    fixed_length: ArrayLike,
    pile_rigidity: ArrayLike,
    spans: ArrayLike,
    flexural_rigidity: ArrayLike,
    pile_springs: ArrayLike,
) -> FrameMoments:
    """Moments in a bent under a horizontal `force` H [N] at the deck, positive towards the last pile.

    `fixed_length` h + 1/β [m] lists the piles, two or more; `pile_rigidity` EI [N·m²] is one number or one a
    pile. The other arguments are those of `deck_moments`. Here the pile heads turn with the beam, so the head
    moments are a result. The beam does not stretch. This is the model that the paper solves by four-moment
    equations.
    """
    length = _listed("fixed_length", fixed_length, least=2)
    count = length.size
    piles = bending_stiffness(
        length=_each("fixed_length", length, count, "pile"),
        flexural_rigidity=_each("pile_rigidity", pile_rigidity, count, "pile"),
    )
    beams = bending_stiffness(
        length=_each("spans", spans, count - 1, "span"),
        flexural_rigidity=_each("flexural_rigidity", flexural_rigidity, count - 1, "span"),
    )
    springs = _each("pile_springs", pile_springs, count, "pile")

    # Freedoms: the settlement and the clockwise rotation of each joint in turn, then the sway.
    sway = 2 * count
    settlements = np.arange(0, sway, 2)
    beam_freedoms = settlements[:-1, None] + np.arange(4)
    head_freedoms = np.column_stack([np.full(count, sway), settlements + 1])
    stiffness = np.zeros((sway + 1, sway + 1))
    stiffness[settlements, settlements] = springs
    for freedoms, matrices in [(beam_freedoms, beams), (head_freedoms, piles[:, 2:, 2:])]:
        np.add.at(stiffness, (freedoms[:, :, None], freedoms[:, None, :]), matrices)
    load = np.zeros(sway + 1)
    load[sway] = one_number("force", force)
    movement = np.linalg.solve(stiffness, load)

    on_beams = np.einsum("eij,ej->ei", beams, movement[beam_freedoms])
    on_piles = np.einsum("eij,ej->ei", piles[:, :, 2:], movement[head_freedoms])
    return FrameMoments(
        head_moments=-on_piles[:, 3],
        end_moments=on_beams[:, 1::2].ravel(),
        pile_forces=springs * movement[settlements],
        foot_moments=-on_piles[:, 1],
        pile_shears=on_piles[:, 2],
        sway=float(movement[sway]),
    )
