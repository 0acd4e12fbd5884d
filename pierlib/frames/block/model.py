"""The block: piles at any place in plan, under beams that are rigid in plan and elastic out of it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pierlib.errors import InputError
from pierlib.frames._checks import keep_numbers, tuple_of
from pierlib.frames.block.beams import Beam
from pierlib.frames.block.grillage import Grillage
from pierlib.frames.block.loads import BlockLoad
from pierlib.frames.laws import Law
from pierlib.frames.model import Structure
from pierlib.frames.pile import FramePile
from pierlib.messages import _
from pierlib.units import G
from pierlib.validation import FloatArray, between, one_of, positive


@dataclass(frozen=True, kw_only=True)
class BlockPile(FramePile):
    """A `FramePile` whose head is at (`x`, `y`) [m]. Its `dead_load` [N] is a weight with mass, at the deck.

    A positive `batter` puts the toe toward `batter_direction` [rad], which is 0 for +x and π/2 for +y. A
    `head_level` [m] other than the block's is joined to the deck by a rigid post.

    The pile slips upward under a tension of `pullout` [N], its skin friction, and downward under a
    compression of `bearing` [N], which includes the toe. Without them it never slips.
    """

    y: float
    dead_load: float = 0.0
    batter_direction: float = 0.0
    head_level: float | None = None
    bearing: float | None = None
    pullout: float | None = None
    bent: int = field(default=0, init=False, repr=False)

    def __post_init__(self) -> None:
        super().__post_init__()
        limits = [name for name in ("bearing", "pullout") if getattr(self, name) is not None]
        keep_numbers(self, "y", "batter_direction", *limits, *["head_level"] * (self.head_level is not None))
        positive(**{name: getattr(self, name) for name in limits})
        between(-2 * math.pi, 2 * math.pi, batter_direction=self.batter_direction)

    @property
    def axes(self) -> FloatArray:
        """Three unit vectors: x and y as they tilt with the pile, and the way down it."""
        run = np.array([math.cos(self.batter_direction), math.sin(self.batter_direction)])
        sine, cosine = self.batter / self.slant, 1 / self.slant
        across = np.eye(2) + (cosine - 1) * np.outer(run, run)
        return np.block([[across, sine * run[:, None]], [sine * run, -cosine]])


@dataclass(frozen=True, kw_only=True)
class Block(Structure):
    """Piles joined rigidly to `beams` at `head_level` [m]. With `beams=None` the deck is one rigid cap.

    `loads` act with the dead loads, and their masses are the deck's. With `pile_torsion` each pile resists
    twisting, elastically and over its whole length. With `vertical_inertia` the deck's masses resist
    moving up and down too. The other fields are those of a `Frame`.
    """

    piles: Sequence[BlockPile]
    beams: Sequence[Beam] | None
    head_level: float = 0.0
    loads: Sequence[BlockLoad] = ()
    law: Law = "fibre"
    hardening: float | None = None
    p_delta: bool | None = None
    pile_mass: bool = True
    water_level: float | None = None
    pile_torsion: bool = True
    vertical_inertia: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "piles", tuple_of(BlockPile, "piles", self.piles))
        object.__setattr__(self, "loads", tuple_of(BlockLoad, "loads", self.loads))
        if self.beams is not None:
            object.__setattr__(self, "beams", tuple_of(Beam, "beams", self.beams))
        given = [name for name in ("hardening", "water_level") if getattr(self, name) is not None]
        keep_numbers(self, "head_level", *given)
        one_of((True, False), pile_torsion=self.pile_torsion, vertical_inertia=self.vertical_inertia)
        self._check_piles()
        for number, pile in enumerate(self.piles):
            if barred := [layer.soil_law for *_, layer in pile.soil if layer.soil_law.directed is None]:
                raise InputError(
                    _("{pile}: the soil law {law} does not set `directed`, so it serves only a plane frame"),
                    pile=self.pile_name(number),
                    law=type(barred[0]).__name__,
                )
        if not self.pile_torsion and not np.ptp(self.places, axis=0).any():
            raise InputError(
                _("pile_torsion = False: with all heads at one place, nothing stops the deck turning")
            )
        self.grillage.check(self.pile_name)

    def head_of(self, pile: BlockPile) -> float:
        return self.head_level if pile.head_level is None else pile.head_level

    def pile_name(self, number: int) -> str:
        pile = self.piles[number]
        name = pile.name or f"x = {pile.x:g} m, y = {pile.y:g} m"
        return _("piles[{number}] ({pile})").format(number=number, pile=name)

    @property
    def pile_counts(self) -> list[int]:
        return [1] * len(self.piles)

    @property
    def places(self) -> FloatArray:
        """(pile, 2): x and y of each head."""
        return np.array([(pile.x, pile.y) for pile in self.piles])

    @property
    def centre(self) -> FloatArray:
        """The mean of the heads' places. The deck's movement is given there."""
        return self.places.mean(axis=0)

    @cached_property
    def dead_loads(self) -> tuple[BlockLoad, ...]:
        """The `loads`, and then the piles' own."""
        own = (pile for pile in self.piles if pile.dead_load)
        return *self.loads, *(
            BlockLoad(x=p.x, y=p.y, vertical=p.dead_load, mass=p.dead_load / G) for p in own
        )

    @property
    def deck_mass(self) -> float:
        """[kg]"""
        return sum(load.mass for load in self.loads) + sum(pile.dead_load for pile in self.piles) / G

    def check_mass(self) -> None:
        if not self.deck_mass and not self.pile_mass:
            raise InputError(
                _("the block has no mass: give it a dead_load, a load with a mass, or pile_mass")
            )

    @cached_property
    def grillage(self) -> Grillage:
        return Grillage(self.places, self.beams)
