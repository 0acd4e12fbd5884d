"""The frame: piles in one or more bents, under a deck that sways as one."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from pierlib.errors import InputError
from pierlib.frames._checks import keep_numbers, tuple_of
from pierlib.frames.laws import SECTION_LAWS, Law, SectionLaw
from pierlib.frames.loads import DeckLoad
from pierlib.frames.pile import FramePile
from pierlib.messages import _
from pierlib.units import G
from pierlib.validation import between, counting_number, float_array, non_negative, one_of, positive

SHORTEST_SEGMENT = 0.05
"""[m]"""
_LEAST_EMBEDMENT = 1.0
_LONGEST_PILE = 300.0
_LEAST_SPAN = 0.01


class Structure:
    """What a `Frame` and a `Block` share: piles of one section law under a deck."""

    piles: Sequence[FramePile]
    head_level: float
    law: Law
    hardening: float | None
    p_delta: bool | None
    pile_mass: bool
    water_level: float | None

    @property
    def section_law(self) -> SectionLaw:
        return SECTION_LAWS[self.law]

    @property
    def hardening_ratio(self) -> float:
        return self.section_law.hardening if self.hardening is None else self.hardening

    @property
    def has_p_delta(self) -> bool:
        return not self.section_law.includes_p_delta if self.p_delta is None else bool(self.p_delta)

    def head_of(self, pile: Any) -> float:
        """The level [m] of this pile's head."""
        return self.head_level

    def pile_name(self, number: int) -> str:
        """How a message names the pile of this index."""
        pile = self.piles[number]
        return _("piles[{number}] ({pile})").format(number=number, pile=pile.name or f"x = {pile.x:g} m")

    def _check_piles(self) -> None:
        one_of(tuple(SECTION_LAWS), law=self.law)
        one_of((True, False, None), p_delta=self.p_delta)
        one_of((True, False), pile_mass=self.pile_mass)
        between(0, 1, hardening=self.hardening_ratio)
        if not self.piles:
            raise InputError(_("piles is empty: a frame needs one or more"))
        for number, pile in enumerate(self.piles):
            if fault := _fault(pile, self.head_of(pile)):
                raise InputError(_("{place}: {cause}"), place=self.pile_name(number), cause=fault)


@dataclass(frozen=True, kw_only=True)
class Frame(Structure):
    """Piles joined rigidly at `head_level` [m] to a deck beam of `deck_rigidity` EI [N m²] in each bent.

    `hardening` is the slope after yield over the elastic one: by default 0.01 for the `law` "fibre", and
    0 otherwise. `p_delta` is on by default, except for "ohya", whose strength already allows for it.
    `pile_mass` adds the steel, and below `water_level` [m] (by default the heads) the water in and around it.

    `bent_counts` says how many identical bents each one stands for. `loads` act with the dead loads.
    `extra_mass` [kg] is that of the whole deck beyond its dead loads, and has no weight. The deck's
    mass and horizontal forces act `mass_height` [m] above the heads.
    """

    piles: Sequence[FramePile]
    deck_rigidity: float | Sequence[float]
    head_level: float = 0.0
    law: Law = "fibre"
    hardening: float | None = None
    p_delta: bool | None = None
    pile_mass: bool = True
    water_level: float | None = None
    bent_counts: Sequence[int] | None = None
    loads: Sequence[DeckLoad] = ()
    extra_mass: float = 0.0
    mass_height: float = 0.0

    def __post_init__(self) -> None:
        object.__setattr__(self, "piles", tuple_of(FramePile, "piles", self.piles))
        object.__setattr__(self, "loads", tuple_of(DeckLoad, "loads", self.loads))
        given = [name for name in ("hardening", "water_level") if getattr(self, name) is not None]
        keep_numbers(self, "head_level", "extra_mass", "mass_height", *given)
        non_negative(extra_mass=self.extra_mass, mass_height=self.mass_height)
        self._check_piles()
        self._check_bents()

    @property
    def bents(self) -> int:
        """The number of different bents."""
        return 1 + max(pile.bent for pile in self.piles)

    @property
    def pile_counts(self) -> list[int]:
        """How many real piles each of `piles` stands for."""
        return [1 if self.bent_counts is None else self.bent_counts[pile.bent] for pile in self.piles]

    @property
    def deck_mass(self) -> float:
        """[kg], of all bents."""
        weights = (count * pile.dead_load for count, pile in zip(self.pile_counts, self.piles, strict=True))
        return sum(weights) / G + self.extra_mass

    def check_mass(self) -> None:
        if not self.deck_mass and not self.pile_mass:
            raise InputError(_("the frame has no mass: give it a dead_load, an extra_mass or pile_mass"))

    def check_loads(self, loads: Sequence[DeckLoad]) -> None:
        for place, load in enumerate(loads):
            if load.bent is not None and load.bent >= self.bents:
                raise InputError(
                    _("loads[{place}].bent = {bent}: the last bent is {last}"),
                    place=place,
                    bent=load.bent,
                    last=self.bents - 1,
                )

    def _check_bents(self) -> None:
        used = {pile.bent for pile in self.piles}
        if len(used) < self.bents:
            raise InputError(
                _("the piles stand in bents {used}: number them from 0, without a gap"), used=sorted(used)
            )
        positive(deck_rigidity=self.deck_rigidity)
        rigidity = float_array("deck_rigidity", self.deck_rigidity)
        if rigidity.shape not in ((), (self.bents,)):
            raise InputError(
                _("deck_rigidity: must be one number, or one for each of {bents} bents"), bents=self.bents
            )
        object.__setattr__(
            self, "deck_rigidity", tuple(rigidity.tolist()) if rigidity.ndim else float(rigidity)
        )
        if self.bent_counts is not None:
            if np.shape(self.bent_counts) != (self.bents,):
                raise InputError(
                    _("bent_counts: must have one number for each of {bents} bents"), bents=self.bents
                )
            counting_number(**{f"bent_counts[{bent}]": count for bent, count in enumerate(self.bent_counts)})
            object.__setattr__(self, "bent_counts", tuple(map(int, self.bent_counts)))
        self.check_loads(self.loads)
        heads = sorted((pile.bent, pile.x, number) for number, pile in enumerate(self.piles))
        for (bent, x, number), (next_bent, next_x, next_number) in pairwise(heads):
            if bent == next_bent and 0 < next_x - x < _LEAST_SPAN:
                raise InputError(
                    _("{pile} and {other} are under {least:g} m apart: give them the same x to join them"),
                    pile=self.pile_name(number),
                    other=self.pile_name(next_number),
                    least=_LEAST_SPAN,
                )


def _fault(pile: FramePile, head_level: float) -> str | None:
    """What is impossible about this pile, if anything."""
    if not pile.segments or not pile.layers:
        return _("needs one or more segments, and one or more layers")
    if abs(pile.batter) > 1:
        return _("batter = {batter:g} must be from -1 to 1: it is the run for each metre of depth").format(
            batter=pile.batter
        )
    if pile.ground_level > head_level:
        return _("ground_level = {ground_level:g} lies above head_level = {head_level:g}").format(
            ground_level=pile.ground_level, head_level=head_level
        )
    levels = [head_level, *(segment.bottom for segment in pile.segments)]
    for place, (top, bottom) in enumerate(pairwise(levels)):
        if top - bottom < SHORTEST_SEGMENT - 1e-9:
            return _(
                "segments[{place}].bottom = {bottom:g} must lie {least:g} m or more below its top at {top:g}"
            ).format(place=place, bottom=bottom, least=SHORTEST_SEGMENT, top=top)
    if pile.toe_level > min(pile.ground_level - _LEAST_EMBEDMENT, head_level - 2 * _LEAST_EMBEDMENT):
        return _(
            "the toe at {toe:g} must lie {embedment:g} m or more below ground_level = "
            "{ground:g}, and {length:g} m or more below the head"
        ).format(
            toe=pile.toe_level,
            embedment=_LEAST_EMBEDMENT,
            ground=pile.ground_level,
            length=2 * _LEAST_EMBEDMENT,
        )
    if head_level - pile.toe_level > _LONGEST_PILE:
        return _("the toe at {toe:g} lies over {most:g} m below the head: levels are in m").format(
            toe=pile.toe_level, most=_LONGEST_PILE
        )
    for place, (upper, lower) in enumerate(pairwise(pile.layers), 1):
        if lower.bottom >= upper.bottom:
            return _("layers[{place}].bottom = {bottom:g} must lie below the one before, {above:g}").format(
                place=place, bottom=lower.bottom, above=upper.bottom
            )
    if pile.layers[-1].bottom > pile.toe_level + 1e-9:
        return _("the layers end at {bottom:g}, above the toe at {toe_level:g}").format(
            bottom=pile.layers[-1].bottom, toe_level=pile.toe_level
        )
    if not any(any(profile) for *_, layer in pile.soil for profile in layer.soil_law.profiles):
        return _("no layer gives it any support")
    return None
