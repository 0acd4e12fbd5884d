"""A force or a mass on a block's deck."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pierlib.errors import InputError
from pierlib.frames._checks import keep_numbers, tuple_of
from pierlib.messages import _
from pierlib.validation import non_negative, pair, single


@dataclass(frozen=True, kw_only=True)
class BlockLoad:
    """A downward force `vertical` [N], a `horizontal` one (x, y) and a `mass` [kg] without weight.

    They act at `x` and `y` [m], each a number or (from, to), and at `level` [m], by default the deck's. With
    `feet`, a list of (x, y), they act on a rigid body that stands on those places, like a crane on its
    wheels.
    """

    x: float | tuple[float, float]
    y: float | tuple[float, float]
    vertical: float = 0.0
    horizontal: tuple[float, float] = (0.0, 0.0)
    mass: float = 0.0
    level: float | None = None
    feet: Sequence[tuple[float, float]] = ()

    def __post_init__(self) -> None:
        keep_numbers(self, "vertical", "mass", *["level"] * (self.level is not None))
        non_negative(mass=self.mass)
        for name in "xy":
            if np.isscalar(given := getattr(self, name)):
                single(**{name: given})
                given = given, given
            low, high = pair(name, given)
            if high < low:
                raise InputError(
                    _("{name} = {given}: must run from the lesser to the greater"), name=name, given=given
                )
            object.__setattr__(self, name, (low, high))
        object.__setattr__(self, "horizontal", pair("horizontal", self.horizontal))
        feet = enumerate(tuple_of(object, "feet", self.feet))
        object.__setattr__(self, "feet", tuple(pair(f"feet[{place}]", foot) for place, foot in feet))

    @property
    def middle(self) -> tuple[float, float]:
        return float(np.mean(self.x)), float(np.mean(self.y))
