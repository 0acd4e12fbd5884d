"""Pushover of a bent: vertical piles whose heads a rigid deck moves together."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piers.bent_pile import Method, PileState, _PilePath
from pierlib.piers.bent_pile import Pile as Pile
from pierlib.validation import FloatArray, float_array, non_negative, one_of


@shown(pile="", place="", depth="m", force="kN", displacement="cm")
@dataclass(frozen=True, kw_only=True)
class Hinge:
    """A hinge in `piles[pile]` at a `depth` [m], and the bent's `force` [N] and `displacement` [m]."""

    pile: int
    place: Literal["head", "ground"]
    depth: float
    force: float
    displacement: float


@shown(yield_force="kN", yield_displacement="cm", ultimate_force="kN", ultimate_displacement="cm")
@dataclass(frozen=True, kw_only=True, eq=False)
class Pushover:
    """A bent pushed to collapse; forces in N, displacements in m, rotations in rad.

    "Yield" is the first yield stress in any pile, or the first hinge if that comes sooner; "ultimate" is
    the last hinge. The curve is `force` against `displacement`, and passes through both and every hinge.
    `pile_forces` and `hinge_rotations` (plastic, at the head) have a row for each pile along that curve.
    """

    yield_force: float
    yield_displacement: float
    ultimate_force: float
    ultimate_displacement: float
    hinges: tuple[Hinge, ...]
    displacement: FloatArray = field(repr=False)
    force: FloatArray = field(repr=False)
    pile_forces: FloatArray = field(repr=False)
    hinge_rotations: FloatArray = field(repr=False)
    _paths: tuple[_PilePath, ...] = field(repr=False)

    def force_at(self, displacement: ArrayLike) -> FloatArray:
        """The bent's force at any deck displacements of 0 or more; constant past the ultimate one."""
        non_negative(displacement=displacement)
        at = float_array("displacement", displacement)
        return np.sum([path.force(at) for path in self._paths], axis=0)

    def piles_at(self, displacement: float) -> tuple[PileState, ...]:
        """Each pile's force and profiles at a deck displacement, such as `hinges[i].displacement`."""
        non_negative(displacement=displacement)
        return tuple(path.state(float(displacement)) for path in self._paths)


def pushover(piles: Sequence[Pile], *, method: Method) -> Pushover:
    """Push the deck until every pile has a hinge at its head and another in the ground.

    Each pile is elastic up to its hinge moment. Once its head has hinged, "superposition" adds a free-head
    pile under the further force, as Yamamoto et al. (1970) do in section 3.1(3), while "exact" solves one
    pile with the hinge moment held at its head. Axial force enters only through the yield stress given.
    """
    one_of(get_args(Method), method=method)
    members = list(piles) if np.iterable(piles) else []
    if not members or not all(isinstance(pile, Pile) for pile in members):
        raise InputError(_("piles = {piles!r:.60}: must be a list of one Pile or more"), piles=piles)
    solved: dict[Pile, _PilePath] = {}
    for index, pile in enumerate(members):
        if pile not in solved:
            solved[pile] = _PilePath(pile, method, f"piles[{index}]")
    paths = tuple(solved[pile] for pile in members)

    first_yield = min(path.first_yield for path in paths)
    events = [at for path in paths for at in (path.head_hinge, path.ground_hinge)]
    displacement = _curve_points([first_yield, *events])
    pile_forces = np.array([path.force(displacement) for path in paths])
    force = pile_forces.sum(axis=0)

    def force_at(event: float) -> float:
        return float(np.interp(event, displacement, force))

    def hinge(pile: int, place: Literal["head", "ground"], depth: float, at: float) -> Hinge:
        return Hinge(pile=pile, place=place, depth=depth, force=force_at(at), displacement=at)

    hinges = []
    for index, (pile, path) in enumerate(zip(members, paths, strict=True)):
        hinges.append(hinge(index, "head", -pile.free_length, path.head_hinge))
        hinges.append(hinge(index, "ground", path.ground_hinge_depth, path.ground_hinge))
    return Pushover(
        yield_force=force_at(first_yield),
        yield_displacement=first_yield,
        ultimate_force=float(force[-1]),
        ultimate_displacement=float(displacement[-1]),
        hinges=tuple(sorted(hinges, key=lambda hinge: hinge.displacement)),
        displacement=displacement,
        force=force,
        pile_forces=pile_forces,
        hinge_rotations=np.array([path.hinge_rotation(displacement) for path in paths]),
        _paths=paths,
    )


def _curve_points(events: list[float]) -> FloatArray:
    """Displacements through every event, closer together just after each, where the curve bends most."""
    ends = np.unique([0.0, *events])
    stretches = [
        start
        + (end - start) * np.linspace(0, 1, 6 + int(150 * (end - start) / ends[-1]), endpoint=False) ** 1.5
        for start, end in pairwise(ends)
    ]
    return np.unique(np.concatenate([*stretches, ends]))
