"""A rigid deck that slides and turns in plan on vertical piles (Kitajima et al. 1968, chapter 2, appendix).

Signs: seen from above with x to the right and y up, rotation is positive clockwise, as in the paper, so a
force along +x that acts on the +y side of the centre of stiffness gives a positive rotation. Forces and
displacements are positive along the axes. Directions run anticlockwise from +x. Head moments are magnitudes.
"""

import math
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from pierlib.beam import bending_stiffness
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piers.deck.inputs import _each, _listed
from pierlib.validation import FloatArray, one_number, one_of, pair, positive

RotationMethod = Literal["exact", "no-torsion", "standard", "no-rotation"]

_TUBE_TORSION = 0.75  # GJ/EI of a tube with Poisson's ratio 1/3, eq. 11
_ROUND_OFF = 1e-13


@shown(rotation="rad", centre_of_rotation="m", head_moments="kN m")
@dataclass(frozen=True, kw_only=True)
class DeckTorsion:
    """The movement of the deck, and what each of its n piles carries.

    `rotation` α [rad] is clockwise. `centre_of_rotation` (x₀, y₀) [m] is None when the deck does not turn.
    `displacements` [m] and `pile_shears` [N] have shape (n, 2). `head_moments` [N·m] are resultants and
    `pile_torques` [N·m] have the sign of the rotation. `pile_stiffness` is K = 12EI/(h + 1/β)³ [N/m], and
    `torsion_stiffness` [N·m/rad] is the sum of GJ/(h + 1/β) that the method counts.
    """

    rotation: float
    centre_of_stiffness: tuple[float, float]
    centre_of_rotation: tuple[float, float] | None
    displacements: FloatArray
    pile_shears: FloatArray
    head_moments: FloatArray
    pile_torques: FloatArray
    pile_stiffness: FloatArray
    torsion_stiffness: float


@shown(rotation="rad", rotation_direction="deg", head_moments="kN m")
@dataclass(frozen=True, kw_only=True)
class WorstDirections:
    """The worst that a force of one size can do from one point, over all directions.

    `rotation` [rad] is the largest clockwise rotation and `rotation_direction` [rad, 0 to 2π] causes it;
    that is None when the force acts at the centre of stiffness. `head_moments` [N·m] is the largest moment
    of each pile and `moment_directions` [rad, 0 to π] cause them. The opposite directions are as bad.
    """

    rotation: float
    rotation_direction: float | None
    head_moments: FloatArray
    moment_directions: FloatArray


def deck_torsion(
    *,
    x: ArrayLike,
    y: ArrayLike,
    flexural_rigidity: ArrayLike,
    fixed_length: ArrayLike,
    force: ArrayLike,
    at: ArrayLike,
    method: RotationMethod = "exact",
    torsional_rigidity: ArrayLike | None = None,
) -> DeckTorsion:
    """The response to a horizontal `force` (Hx, Hy) [N] that acts `at` (X, Y) [m].

    The piles stand at `x`, `y` [m], from any origin, and are fixed in the deck and at `fixed_length`
    h + 1/β [m] below it. That, `flexural_rigidity` EI and `torsional_rigidity` GJ [N·m²] are one number or
    one a pile; GJ is 3EI/4 unless given.

    `method` is one of the four in the appendix to chapter 2 of Kitajima et al. (1968):

    - "exact": eqs 20-23, in which the piles bend both ways and twist.
    - "no-torsion": the same without the twist of the piles.
    - "standard": the draft design standard, in which the piles move only along the force. The paper
      writes it for a force along x; here its axes turn with the force.
    - "no-rotation": the standard with the eccentricity left out.
    """
    one_of(get_args(RotationMethod), method=method)
    east = _listed("x", x, least=1)
    north = _listed("y", y, least=1)
    if north.size != east.size:
        raise InputError(
            _("y has {given} values: must have {count}, one for each value of x"),
            given=north.size,
            count=east.size,
        )
    rigidity = _each("flexural_rigidity", flexural_rigidity, east.size, "pile")
    length = _each("fixed_length", fixed_length, east.size, "pile")
    twist = _TUBE_TORSION * rigidity / length
    if torsional_rigidity is not None:
        twist = _each("torsional_rigidity", torsional_rigidity, east.size, "pile") / length
    if method != "exact":
        twist = np.zeros(east.size)
    load, point = np.array([pair("force", force), pair("at", at)])
    piles = np.column_stack([east, north])

    stiffness = bending_stiffness(length=length, flexural_rigidity=rigidity)[:, 0, 0]
    centre = np.average(piles, axis=0, weights=stiffness)
    noise = _ROUND_OFF * max(np.abs(piles).max(), np.abs(point).max())
    size = math.hypot(*load)
    torque = float(load @ _clockwise(point - centre))
    swing = _clockwise(piles - centre)
    rotation = 0.0
    if method != "no-rotation" and abs(torque) > noise * size:
        if method == "standard":
            swing = np.outer(swing @ load, load) / size**2
        if method != "exact" and np.abs(swing).max() <= noise:
            raise InputError(
                _("method = {method!r}: leaves these piles no lever arm against the rotation; use 'exact'"),
                method=method,
            )
        rotation = torque / float(stiffness @ (swing**2).sum(axis=1) + twist.sum())

    slide = load / stiffness.sum()
    displacements = slide + rotation * swing
    shears = stiffness[:, None] * displacements
    return DeckTorsion(
        rotation=rotation,
        centre_of_stiffness=_point(centre),
        centre_of_rotation=_point(centre + _clockwise(slide) / rotation) if rotation else None,
        displacements=displacements,
        pile_shears=shears,
        head_moments=np.hypot(*shears.T) * length / 2,
        pile_torques=rotation * twist,
        pile_stiffness=stiffness,
        torsion_stiffness=float(twist.sum()),
    )


def worst_directions(
    *,
    x: ArrayLike,
    y: ArrayLike,
    flexural_rigidity: ArrayLike,
    fixed_length: ArrayLike,
    force: float,
    at: ArrayLike,
    method: Literal["exact", "no-torsion"] = "exact",
    torsional_rigidity: ArrayLike | None = None,
) -> WorstDirections:
    """The directions in which a `force` of this size [N] turns the deck most and bends each pile most.

    The other arguments are those of `deck_torsion`. The paper finds the first direction only, which in
    general is not the worst for any pile.
    """
    one_of(["exact", "no-torsion"], method=method)
    positive(force=force)
    along_x, along_y = (
        deck_torsion(
            x=x,
            y=y,
            flexural_rigidity=flexural_rigidity,
            fixed_length=fixed_length,
            force=load,
            at=at,
            method=method,
            torsional_rigidity=torsional_rigidity,
        )
        for load in one_number("force", force) * np.eye(2)
    )
    rotation = math.hypot(along_x.rotation, along_y.rotation)
    # A pile's shear is linear in (cos φ, sin φ), so its largest value is the first singular value.
    _left, shears, axes = np.linalg.svd(np.stack([along_x.pile_shears, along_y.pile_shears], axis=-1))
    return WorstDirections(
        rotation=rotation,
        rotation_direction=math.atan2(along_y.rotation, along_x.rotation) % math.tau if rotation else None,
        head_moments=shears[:, 0] * np.asarray(fixed_length, float) / 2,
        moment_directions=np.arctan2(axes[:, 0, 1], axes[:, 0, 0]) % math.pi,
    )


def _clockwise(vectors: FloatArray) -> FloatArray:
    """The vectors turned a right angle clockwise: how their tips move under a unit rotation, eqs 13, 14."""
    return vectors[..., ::-1] * [1, -1]


def _point(vector: FloatArray) -> tuple[float, float]:
    return float(vector[0]), float(vector[1])
