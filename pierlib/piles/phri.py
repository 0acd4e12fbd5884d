"""The PHRI (Kubo) pile, whose soil pressure grows as the square root of the displacement."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from pierlib.errors import ConvergenceError, InputError
from pierlib.messages import _
from pierlib.piles import phri_kernel
from pierlib.piles.response import HEADS, Head, PileResponse
from pierlib.validation import finite, non_negative, one_of, positive, single

_DEPTH_EXPONENTS = {"S": 1, "C": 0}
_REST_DEPTHS = {"S": 7.5, "C": 9.5}  # in length scales; below this a long pile does not move
_NUMBER_NAMES = ("force", "head_moment", "free_length", "flexural_rigidity", "width", "embedment")
_PLAIN_NUMBERS = frozenset({float, int, np.float64})
_EXPOSED_POINTS = 60
_BURIED_POINTS = 241


@dataclass(frozen=True, kw_only=True)
class PhriGround:
    """Ground whose pressure is k x √y (`kind` "S") or k √y ("C") at a depth x and a displacement y.

    `k` is in N/m^3.5 for S and N/m^2.5 for C: see `GF_CM3_5` and `GF_CM2_5` in `pierlib.units`. In S ground
    the SPT blow count grows in step with depth; in C ground it is constant. Yamamoto et al. (1970),
    eqs 2.6 and 2.7.
    """

    kind: Literal["S", "C"]
    k: float

    def __post_init__(self) -> None:
        one_of(_DEPTH_EXPONENTS, kind=self.kind)
        positive(k=self.k)


def phri_pile(
    *,
    force: float,
    flexural_rigidity: float,
    width: float,
    free_length: float,
    ground: PhriGround,
    head: Head,
    embedment: float | None = None,
    head_moment: float = 0.0,
    elements: int = 126,
) -> PileResponse:
    """An elastic pile under a lateral `force` [N] applied `free_length` [m] above the ground.

    Solves eqs 2.3 and 2.4 of Yamamoto et al. (1970) for EI [N·m²] and the `width` B [m]. The pile is long
    unless it has an `embedment` [m], which ends in a free toe. A free head may also carry a `head_moment`
    [N·m], positive when it holds the head back as a deck does. The default number of `elements` (18 to
    1000) keeps the results within 0.1 %, and each profile within 0.1 % of its peak. The exception is the soil
    pressure at a point right beside a sign change, where its graph is vertical: allow 1 % of the peak.

    The profiles end at the toe, or where a long pile has come to rest. Where no moment below the surface
    has the sense of the force, as in a stubby pile with a fixed head, `ground_moment` is 0 at the toe.
    """
    # The array checks cost more than the solution, so they run only on what this quick test rejects.
    toe = 1.0 if embedment is None else embedment
    numbers = (force, head_moment, free_length, flexural_rigidity, width, toe)
    if not (
        _PLAIN_NUMBERS.issuperset(map(type, numbers))
        and math.isfinite(sum(numbers))
        and free_length >= 0
        and min(flexural_rigidity, width, toe) > 0
    ):
        finite(force=force, head_moment=head_moment)
        non_negative(free_length=free_length)
        positive(flexural_rigidity=flexural_rigidity, width=width, embedment=toe)
        single(**dict(zip(_NUMBER_NAMES, numbers, strict=True)))
    if head not in HEADS:
        one_of(HEADS, head=head)
    if head == "fixed" and head_moment:
        raise InputError(
            _("head_moment = {head_moment:g}: must be 0 for a fixed head, which finds its own"),
            head_moment=head_moment,
        )
    if not isinstance(ground, PhriGround):
        raise InputError(_("ground = {ground!r}: must be a PhriGround"), ground=ground)
    if not 18 <= elements <= 1000:
        raise InputError(_("elements = {elements}: must be from 18 to 1000"), elements=elements)

    force, head_moment, free_length, flexural_rigidity, width, toe = map(float, numbers)
    exponent, fixed = _DEPTH_EXPONENTS[ground.kind], head == "fixed"
    exposed = _EXPOSED_POINTS if free_length else 0
    profiles = np.empty((5, exposed + _BURIED_POINTS))

    # The larger of the two lengths that the surface loads define makes the scaled problem of order 1.
    surface_moment = force * free_length / 2 if fixed else force * free_length - head_moment
    softness = flexural_rigidity / (width * float(ground.k)) ** 2
    length = max(
        (abs(force) * softness) ** (1 / (2 * exponent + 5)),
        (abs(surface_moment) * softness) ** (1 / (2 * exponent + 6)),
    )
    if length == 0:
        return _unloaded(free_length, embedment or 0.0)
    force_unit = length ** (2 * exponent + 5) / softness
    moment_unit = force_unit * length
    rotation_unit = moment_unit * length / flexural_rigidity
    reach = min(_REST_DEPTHS[ground.kind], toe / length if embedment else math.inf)
    converged, head_slope, peak, peak_depth, zero_depth = phri_kernel.solve(
        exponent,
        force / force_unit,
        surface_moment / moment_unit,
        free_length / length,
        fixed,
        reach,
        int(elements),
        exposed,
        (length, rotation_unit * length, moment_unit, force_unit, force_unit / (length * width)),
        profiles,
    )
    if not converged:
        raise ConvergenceError(_("the PHRI pile did not converge under force = {force:g} N"), force=force)
    profiles[0, 0] = -free_length or 0.0
    if embedment:
        profiles[0, -1] = embedment
    return PileResponse(
        head_displacement=profiles.item(1, 0),
        head_rotation=0.0 if fixed else -head_slope * rotation_unit,
        head_moment=-profiles.item(2, 0) if fixed else head_moment,
        ground_moment=peak * moment_unit,
        ground_moment_depth=peak_depth * length,
        first_zero_depth=zero_depth * length,
        depth=profiles[0],
        displacement=profiles[1],
        moment=profiles[2],
        shear=profiles[3],
        soil_pressure=profiles[4],
    )


def _unloaded(free_length: float, embedment: float) -> PileResponse:
    """The limit of a vanishing load, whose depths shrink to the surface."""
    depth = np.unique([-free_length, 0.0, embedment])
    return PileResponse(
        head_displacement=0.0,
        head_rotation=0.0,
        head_moment=0.0,
        ground_moment=0.0,
        ground_moment_depth=0.0,
        first_zero_depth=0.0,
        depth=depth,
        displacement=np.zeros_like(depth),
        moment=np.zeros_like(depth),
        shear=np.zeros_like(depth),
        soil_pressure=np.zeros_like(depth),
    )
