"""The simultaneous equations of a bent, in the form in which Kitajima et al. (1968) tabulate them.

They serve a calculation by hand, and are a second route to `deck_moments` and `frame_moments`, whose
arguments they take.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pierlib.piers.deck.inputs import _each, _listed
from pierlib.validation import FloatArray, one_number


@dataclass(frozen=True, kw_only=True)
class Equations:
    """`matrix` times the `unknowns` equals `constants`; every unknown is a moment [N·m].

    `to_end_moments` times the unknowns gives the end moments of the beam, signed as in `DeckMoments`.
    """

    unknowns: tuple[str, ...]
    matrix: FloatArray
    constants: FloatArray
    to_end_moments: FloatArray

    def solve(self) -> FloatArray:
        return np.linalg.solve(self.matrix, self.constants).astype(float)

    @property
    def end_moments(self) -> FloatArray:
        return self.to_end_moments @ self.solve()


def slope_deflection_equations(
    *, head_moments: ArrayLike, spans: ArrayLike, flexural_rigidity: ArrayLike, pile_springs: ArrayLike
) -> Equations:
    """Tables 2.3-2.5: n joint equations (eq. 2.8), then n − 1 shear equations (eq. 2.15).

    The unknowns are φ = 2EK₀θ for each joint and ψ = −6EK₀R for each span, with EK₀ = EI/l of the first span.
    The shear equations are multiplied by the first span, as in tables 2.4 and 2.5, and so are in m/N.
    """
    heads = _listed("head_moments", head_moments, least=2)
    count = heads.size
    length = _each("spans", spans, count - 1, "span")
    stiffness = _each("flexural_rigidity", flexural_rigidity, count - 1, "span") / length
    springs = _each("pile_springs", pile_springs, count, "pile")

    left, right = np.eye(count - 1, 2 * count - 1), np.eye(count - 1, 2 * count - 1, 1)
    chord = np.eye(count - 1, 2 * count - 1, count)
    ratio = (stiffness / stiffness[0])[:, None]
    ends = np.stack([ratio * (2 * left + right + chord), ratio * (left + 2 * right + chord)], axis=1)
    joints = left[:, :count].T @ ends[:, 0] + right[:, :count].T @ ends[:, 1]
    difference = (right - left)[:, :count]
    settlements = difference.T @ (ends.sum(axis=1) / length[:, None]) / springs[:, None]
    shear = difference @ settlements / 2 + chord * length[:, None] / (12 * stiffness[0])
    return Equations(
        unknowns=(*(f"φ{i + 1}" for i in range(count)), *(f"ψ{i}{i + 1}" for i in range(1, count))),
        matrix=np.vstack([joints, shear * length[0]]),
        constants=np.concatenate([heads, np.zeros(count - 1)]),
        to_end_moments=ends.reshape(2 * (count - 1), -1),
    )


def four_moment_equations(
    *,
    force: float,
    fixed_length: ArrayLike,
    pile_rigidity: ArrayLike,
    spans: ArrayLike,
    flexural_rigidity: ArrayLike,
    pile_springs: ArrayLike,
) -> Equations:
    """Table 2.7: 3n − 1 equations, with the first pile as the reference member z.

    The unknowns are the foot moments M′, the bending moments of the beam (sagging positive) and
    ψ = −6EK·sway/h. The rows say that each foot does not turn; that the left end of each span turns with its
    pile; the same for the right ends; and that the pile shears add up to the force.
    """
    height = _listed("fixed_length", fixed_length, least=2)
    count = height.size
    height = _each("fixed_length", height, count, "pile")
    length = _each("spans", spans, count - 1, "span")
    pile_stiffness = _each("pile_rigidity", pile_rigidity, count, "pile") / height
    beam_stiffness = _each("flexural_rigidity", flexural_rigidity, count - 1, "span") / length
    springs = _each("pile_springs", pile_springs, count, "pile")

    unknown = np.eye(3 * count - 1)
    foot, left, right, sway = unknown[:count], unknown[count:-1:2], unknown[count + 1 : -1 : 2], unknown[-1]
    head = np.pad(left, [(0, 1), (0, 0)]) - np.pad(right, [(1, 0), (0, 0)])
    # The paper calls these k stiffness ratios, but its equations hold only for the reciprocals.
    pile_k, beam_k = (
        pile_stiffness[0] / stiffness[:, None] for stiffness in (pile_stiffness, beam_stiffness)
    )
    lean = np.outer(height[0] / height, sway)
    difference = np.diff(np.eye(count), axis=0)
    settlements = difference.T @ ((left - right) / length[:, None]) / springs[:, None]
    chord = 6 * pile_stiffness[0] * difference @ settlements / length[:, None]
    pile_turn = pile_k * (foot + 2 * head) + lean
    rows = [
        pile_k * (2 * foot + head) - lean,
        pile_turn[:-1] + beam_k * (2 * left + right) + chord,
        -pile_turn[1:] + beam_k * (left + 2 * right) - chord,
        (1 / height) @ (foot - head),
    ]
    inner = [f"M{i}{side}" for i in range(2, count) for side in "lr"]
    return Equations(
        unknowns=(*(f"M{i + 1}′" for i in range(count)), "M1", *inner, f"M{count}", "ψ"),
        matrix=np.vstack(rows),
        constants=-one_number("force", force) * sway,
        to_end_moments=np.stack([left, -right], axis=1).reshape(2 * (count - 1), -1),
    )
