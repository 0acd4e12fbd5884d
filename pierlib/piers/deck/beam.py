"""How the beam of a pier bent takes up the pile-head moments (Kitajima et al. 1968, chapter 2).

Signs: number the piles from left to right and let the deck be pushed to the right. Every head moment
then turns its joint clockwise and is positive. An end moment is positive when it acts clockwise on the
end of its span, so the end moments at a joint add up to the head moment there. Pile forces are positive
in compression: the last pile is pushed down and the first is pulled.
"""

from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import block_diag

from pierlib.beam import bending_stiffness
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piers.deck.inputs import _each, _listed
from pierlib.validation import FloatArray, one_of, positive, warn

BeamMethod = Literal["both", "bending", "settlement", "rule"]

_RULE_SHARES = {1: [1.0, 1.0], 2: [1.0, 0.6, 0.6, 1.0], 3: [1.0, 0.5, 0.7, 0.7, 0.5, 1.0]}
_RULE_RANGE = (0.5, 2.0)


@shown(head_moments="kN m", end_moments="kN m", pile_forces="kN")
@dataclass(frozen=True, kw_only=True)
class DeckMoments:
    """The beam of a bent on n piles.

    `head_moments` [N·m] has n values. `end_moments` [N·m] has two a span, left end first:
    M₁, M₂ˡ, M₂ʳ, …, Mₙ. `pile_forces` [N] has n values, compression positive.
    """

    head_moments: FloatArray
    end_moments: FloatArray
    pile_forces: FloatArray

    @property
    def shares(self) -> FloatArray:
        """The (left, right) end moments over the head moment at each inner pile, shape (n − 2, 2)."""
        inner = self.head_moments[1:-1, None]
        if not inner.all():
            raise InputError(_("head_moments is 0 at an inner pile, so there are no shares of it"))
        return self.end_moments[1:-1].reshape(-1, 2) / inner

    @property
    def bending_moments(self) -> FloatArray:
        """The end moments [N·m] as a bending-moment diagram shows them: sagging positive, a row a span."""
        return self.end_moments.reshape(-1, 2) * [1, -1]


def deck_moments(
    *,
    head_moments: ArrayLike,
    spans: ArrayLike,
    flexural_rigidity: ArrayLike,
    pile_springs: ArrayLike,
    method: BeamMethod = "both",
) -> DeckMoments:
    """End moments of a continuous beam that carries a moment at each pile, and the pile forces.

    `head_moments` M⁰ [N·m] has one value a pile, for two piles or more. `spans` l [m] and the beam's
    `flexural_rigidity` EI [N·m²] are one number or one a span. `pile_springs` ω [N/m], the axial
    stiffness of the piles, is one number or one a pile.

    `method` says what deforms (Kitajima et al. 1968):

    - "both": the beam bends and the piles settle, eqs 2.6-2.15.
    - "bending": the piles are rigid, section 2.2 (1).
    - "settlement": the beam is rigid, eq. 2.5, for which the paper takes equal springs.
    - "rule": the fixed shares of section 2.4, 60/60 % for two spans and 50/70, 70/50 % for three. They
      add up to 120 %, so this is an envelope and not a state of equilibrium.
    """
    one_of(get_args(BeamMethod), method=method)
    heads = _listed("head_moments", head_moments, least=2)
    lengths = _each("spans", spans, heads.size - 1, "span")
    rigidity = _each("flexural_rigidity", flexural_rigidity, heads.size - 1, "span")
    springs = _each("pile_springs", pile_springs, heads.size, "pile")
    statics = _statics(lengths)
    if method == "rule":
        ends = _rule(heads, lengths, rigidity, springs)
    else:
        flexibility = np.zeros((2 * lengths.size,) * 2)
        if method != "settlement":
            rotations = bending_stiffness(length=lengths, flexural_rigidity=rigidity)[:, 1::2, 1::2]
            flexibility += block_diag(*np.linalg.inv(rotations))
        if method != "bending":
            flexibility += statics.T @ (statics / springs[:, None])
        ends = _least_work(heads, flexibility)
    return DeckMoments(head_moments=heads, end_moments=ends, pile_forces=statics @ ends)


def stiffness_ratio(*, span: float, flexural_rigidity: float, pile_spring: float) -> float:
    """α = ωl³/12EI: near 0 the settlement of the piles governs, and far above 1 the bending of the beam.

    Kitajima et al. (1968), section 2.3. Their section 2.4 calls the reciprocal α.
    """
    positive(span=span, flexural_rigidity=flexural_rigidity, pile_spring=pile_spring)
    return pile_spring * span**3 / (12 * flexural_rigidity)


def _statics(spans: FloatArray) -> FloatArray:
    """The matrix that turns end moments into pile forces, eq. 2.9."""
    incidence = np.diff(np.eye(spans.size + 1), axis=1)
    return np.repeat(incidence / spans, 2, axis=1)


def _least_work(heads: FloatArray, flexibility: FloatArray) -> FloatArray:
    # With moments as the unknowns a nearly rigid beam or pile adds a small term, not a huge one,
    # so the equations stay well conditioned in both limits.
    halves = np.repeat(heads, 2)[1:-1] / 2
    halves[[0, -1]] *= 2
    transfers = np.diff(np.eye(halves.size), axis=1)[:, 1::2]
    work = transfers.T @ flexibility
    return halves - transfers @ np.linalg.solve(work @ transfers, work @ halves)


def _rule(heads: FloatArray, spans: FloatArray, rigidity: FloatArray, springs: FloatArray) -> FloatArray:
    if spans.size not in _RULE_SHARES:
        raise InputError(
            _("method = 'rule': covers up to 3 spans, not {count}; use 'both'"), count=spans.size
        )
    low, high = _RULE_RANGE
    ratio = stiffness_ratio(span=spans[0], flexural_rigidity=rigidity[0], pile_spring=springs.max())
    if not (np.allclose(spans, spans[0]) and np.allclose(rigidity, rigidity[0])):
        message = _("The fixed shares are stated for equal spans of one section.")
        warn(message, stacklevel=3)
    elif spans.size > 1 and not low <= ratio <= high:
        message = _("The fixed shares are stated for α = ωl³/12EI from {low:g} to {high:g}, not {ratio:.2f}.")
        warn(message, low=low, high=high, ratio=ratio, stacklevel=3)
    return np.repeat(heads, 2)[1:-1] * _RULE_SHARES[spans.size]
