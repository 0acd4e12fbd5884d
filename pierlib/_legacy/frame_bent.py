"""A row of vertical piles, each made of several tubes, under a rigid deck and on soil springs."""

import math
from dataclasses import dataclass, replace

import numpy as np

from pierlib.assessment.moving_slope import with_wall
from pierlib.errors import InputError
from pierlib.sections.tube import Tube
from pierlib.units import G
from pierlib.validation import between, finite, non_negative, one_of, positive


@dataclass(frozen=True, kw_only=True)
class Segment:
    """A length of pile that ends below at the level `bottom` [m]."""

    tube: Tube
    bottom: float
    stays_circular: bool

    def __post_init__(self) -> None:
        finite(bottom=self.bottom)
        one_of((True, False), stays_circular=self.stays_circular)


@dataclass(frozen=True, kw_only=True)
class SegmentedPile:
    """A pile at `position` [m] along the deck, with its `segments` from the head down.

    `ground_level` [m] is where its springs start and `dead_load` [N] is its share of the deck's weight.
    """

    position: float
    ground_level: float
    dead_load: float
    segments: tuple[Segment, ...]

    def __post_init__(self) -> None:
        finite(position=self.position, ground_level=self.ground_level)
        positive(dead_load=self.dead_load)
        if not self.segments or self.segments[-1].bottom > self.ground_level - 3:
            raise InputError(
                f"ground_level = {self.ground_level:g}: the segments must reach 3 m or more below it"
            )


@dataclass(frozen=True, kw_only=True)
class SpringSoil:
    """Springs of modulus k_h [N/m³] that yield at Broms' pressure 3 Kp γ' z.

    `friction_angle` is in rad and `unit_weight` γ' [N/m³] is the submerged one.
    """

    subgrade_modulus: float
    friction_angle: float
    unit_weight: float

    def __post_init__(self) -> None:
        positive(subgrade_modulus=self.subgrade_modulus, unit_weight=self.unit_weight)
        between(0, 1.0, friction_angle=self.friction_angle)

    @property
    def strength_gradient(self) -> float:
        """The growth [Pa/m] of the yield pressure with depth."""
        return 3 * math.tan(math.pi / 4 + self.friction_angle / 2) ** 2 * self.unit_weight


@dataclass(frozen=True, kw_only=True)
class SpringBent:
    """Piles fixed at `head_level` [m] into a deck that does not turn, with its mass `mass_height` [m] higher.

    `length` [m] is the l of `tube_capacity`, one value for all piles as in Ohya et al. (2017), section 6.2.
    """

    piles: tuple[SegmentedPile, ...]
    soil: SpringSoil
    head_level: float
    mass_height: float
    length: float

    def __post_init__(self) -> None:
        finite(head_level=self.head_level)
        non_negative(mass_height=self.mass_height)
        positive(length=self.length)
        if len({pile.position for pile in self.piles}) < 2:
            raise InputError("piles: must stand at two or more positions, to resist overturning")
        for number, pile in enumerate(self.piles):
            levels = [self.head_level, *(segment.bottom for segment in pile.segments)]
            if (np.diff(levels) > -0.1).any() or pile.ground_level > self.head_level - 1:
                raise InputError(
                    f"piles[{number}]: the ground must lie 1 m or more below head_level = "
                    f"{self.head_level:g}, and each segment must end 0.1 m or more below the one before"
                )

    @property
    def mass(self) -> float:
        """[kg], from the dead loads."""
        return sum(pile.dead_load for pile in self.piles) / G

    def with_wall_change(self, *, segment: int, change: float) -> "SpringBent":
        """The same bent with the wall of this `segment` of every pile thicker by `change` [m]."""
        one_of(range(min(len(pile.segments) for pile in self.piles)), segment=segment)
        return replace(self, piles=with_wall(self.piles, segment, change))
