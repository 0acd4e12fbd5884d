"""From a pier's description to a block for the solver."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache

from pierlib.berth.buckling import Bracing, bracings
from pierlib.berth.deck import SOLID_TORSION, Span, deck_spans, held_by_torsion
from pierlib.berth.description import Berth, BerthPile, Combination
from pierlib.berth.liquefaction import Demand, below_lost_soil, liquefied
from pierlib.berth.loads import block_loads
from pierlib.berth.resistance import resistance
from pierlib.berth.sections import FixedPoint, PileSection, fixed_point, pile_sections
from pierlib.berth.site import SiteTrial
from pierlib.errors import InputError
from pierlib.frames import Beam, Block, BlockModes, BlockPile, Layer, Segment, block_modes
from pierlib.ground.log import BoringLog
from pierlib.ground.springs import soil_springs
from pierlib.ground.zones import Zone
from pierlib.piers.design import virtual_ground_level
from pierlib.sections.capacity import hinge_length

# In hinge lengths. A section that ends just past the head's hinge stays circular throughout. Otherwise its
# last few centimetres would be a weaker element, and would take the whole of the head's rotation.
_HELD_LENGTH = 1.25
_LEAST_EMBEDMENT = 1.0  # [m] that a virtual surface leaves, so that the block can be solved
_MODES = 6  # two sways and the turning, with room for a crane that rocks


@dataclass(frozen=True)
class Member:
    """A pile of the model, with what its checks need. `element` is for level 2."""

    pile: BerthPile
    sections: tuple[PileSection, ...]
    fixed_point: FixedPoint
    bracing: Bracing
    element: BlockPile

    @property
    def yield_force(self) -> float:
        """The axial force that yields its weakest section."""
        return min(section.tube.yield_axial_force for section in self.sections)

    def bracing_of(self, section: PileSection) -> Bracing | None:
        """None for a section below the fixed point, which the ground holds."""
        return self.bracing if section.top > self.pile.virtual_ground - 1 / self.fixed_point.beta else None

    @cached_property
    def elastic_element(self) -> BlockPile:
        """Its stress ratio allows for slenderness."""
        segments = [
            replace(segment, buckling_factor=bracing.reduction(segment.tube))
            if (bracing := self.bracing_of(section))
            else segment
            for segment, section in zip(self.element.segments, self.sections, strict=True)
        ]
        return replace(self.element, segments=segments, hinge_length=None)


@dataclass(frozen=True, eq=False)
class BerthModel:
    """The pier in a `year` (by default that of the check), with its springs multiplied by `soil`.

    With `leaning`, level 2 has the P-Δ effect on top of what its law allows for. Without
    `braced_along`, the buckling length counts no beam along the berth. `torsion` replaces the beams' GJ/EI.
    `grip` multiplies the resistances at which piles slip, and drops their factors. `site` says how the ground
    is analysed. `azimuth` [rad] turns both directions of the earthquake.
    """

    berth: Berth
    year: int | None = None
    soil: float = 1.0
    leaning: bool = False
    braced_along: bool = True
    torsion: float | None = None
    grip: float | None = None
    azimuth: float = 0.0
    vertical_inertia: bool = False
    site: SiteTrial = field(default_factory=SiteTrial)
    _liquefied: dict[Demand, "BerthModel"] = field(default_factory=dict, init=False)
    _modes: dict[Block, BlockModes | None] = field(default_factory=dict, init=False)

    @cached_property
    def members(self) -> dict[str, Member]:
        """By name, in the order of the block's piles."""
        berth = self.berth
        keys = {pile.name: unplaced(pile) for pile in berth.piles}
        sections = {key: pile_sections(berth, key, self.year) for key in set(keys.values())}
        fixed = {key: fixed_point(berth, key, own, self.soil) for key, own in sections.items()}
        rigidity = {
            key: max(section.tube.flexural_rigidity for section in own) for key, own in sections.items()
        }
        springs = {key: _axial_spring(key, own) for key, own in sections.items()}
        stiffness = {name: (rigidity[key], fixed[key].length, springs[key]) for name, key in keys.items()}
        held = bracings(berth, stiffness, along=self.braced_along)
        longest = max(point.length for point in fixed.values())
        shared = longest if berth.criteria and berth.criteria.length == "longest" else None
        elements = {key: self._element(key, own, fixed[key].length, shared) for key, own in sections.items()}
        return {
            p.name: Member(
                p, sections[key], fixed[key], held[p.name], replace(elements[key], name=p.name, x=p.x, y=p.y)
            )
            for p, key in zip(berth.piles, keys.values(), strict=True)
        }

    @cached_property
    def spans(self) -> tuple[Span, ...]:
        return deck_spans(self.berth)

    @cached_property
    def _beams(self) -> tuple[Beam, ...] | None:
        berth, share = self.berth, self.torsion
        if berth.rigid_cap:
            return None
        if share is None:  # As in design, twisting is left out where no pile needs it.
            share = SOLID_TORSION if held_by_torsion(berth.piles, self.spans) else 0.0
        return tuple(
            Beam(
                start=span.start,
                end=span.end,
                rigidity=span.rigidity,
                torsional_rigidity=share * span.rigidity
                if berth.deck_torsion is None
                else berth.deck_torsion,
            )
            for span in self.spans
        )

    @cached_property
    def static(self) -> "BerthModel":
        """For static analyses and the embedment: on the slope's virtual surface, if the input asks for it."""
        slope = self.berth.slope
        if slope is None or not slope.virtual_surface:
            return self
        piles = tuple(_on_virtual_ground(pile, slope.toe[1]) for pile in self.berth.piles)
        return replace(
            self, berth=replace(self.berth, piles=piles, slope=replace(slope, virtual_surface=False))
        )

    def under(self, demand: Demand | None) -> "BerthModel":
        """On the ground that this demand liquefies, if there is one."""
        if demand is None:
            return self
        if demand not in self._liquefied:
            self._liquefied[demand] = replace(
                self, berth=liquefied(self.berth, demand, self.site.least_reduction)
            )
        return self._liquefied[demand]

    def modes(self, block: Block) -> BlockModes | None:
        """None if the block cannot stand under its weight."""
        if block not in self._modes:
            try:
                self._modes[block] = block_modes(block, count=_MODES)
            except InputError:
                self._modes[block] = None
        return self._modes[block]

    def may_slip(self, combination: Combination) -> bool:
        """Only at level 2, and only if the slip has a limit. Otherwise a pile that would slip has failed."""
        has_limit = self.berth.criteria is not None and self.berth.criteria.slip is not None
        return has_limit and combination.situation == "level2"

    def block(self, combination: Combination | None = None, *, elastic: bool) -> Block:
        """Under the weights of a `combination`, or with no load."""
        piles = [own.elastic_element if elastic else own.element for own in self.members.values()]
        if combination and not elastic and self.may_slip(combination):
            piles = [self._slipping(pile, combination) for pile in piles]
        return Block(
            piles=piles,
            beams=self._beams,
            loads=block_loads(self.berth, combination) if combination else (),
            head_level=self.berth.head_level,
            water_level=self.berth.water_level,
            law="fibre" if elastic else "ohya",
            hardening=1.0 if elastic else None,
            p_delta=elastic or self.leaning,
            vertical_inertia=self.vertical_inertia,
        )

    def _slipping(self, element: BlockPile, combination: Combination) -> BlockPile:
        def force(limit: str, factor: float) -> float | None:
            own = resistance(self.members[element.name].pile, limit)
            return own.value * (self.grip or 1 / factor) if own else None

        return replace(
            element,
            bearing=force("bearing", combination.bearing_factor),
            pullout=force("pullout", combination.pullout_factor),
        )

    def _element(
        self, pile: BerthPile, sections: Sequence[PileSection], length: float, shared_length: float | None
    ) -> BlockPile:
        hinge = hinge_length(length)
        held = self.berth.head_level - _HELD_LENGTH * hinge * math.cos(pile.batter)
        return BlockPile(
            x=pile.x,
            y=pile.y,
            ground_level=pile.seabed,
            segments=[
                Segment(
                    tube=section.tube, bottom=section.bottom, stays_circular=section.bottom >= held or None
                )
                for section in sections
            ],
            layers=_layers(pile.ground, pile.diameter, pile.toe, self.soil, pile.spring_reductions),
            toe_stiffness=pile.toe_stiffness,
            batter=math.tan(pile.batter),
            batter_direction=pile.batter_direction,
            capacity_length=shared_length or length,
            hinge_length=hinge,
        )


def unplaced(pile: BerthPile) -> BerthPile:
    """Piles that differ only in name and place share their analysis."""
    return replace(pile, name="", x=0.0, y=0.0, bent=0)


def _axial_spring(pile: BerthPile, sections: Sequence[PileSection]) -> float:
    """[N/m], of the shaft and the toe in series."""
    shaft = sum((own.top - own.bottom) / (own.tube.youngs_modulus * own.tube.area) for own in sections)
    return 1 / (shaft / math.cos(pile.batter) + 1 / pile.toe_stiffness)


def _on_virtual_ground(pile: BerthPile, front: float) -> BerthPile:
    """`front` is the level of the seabed in front of the slope."""
    level = virtual_ground_level(slope_level=pile.seabed, seabed_level=min(front, pile.seabed))
    level = max(min(level, pile.virtual_ground), pile.toe + _LEAST_EMBEDMENT)
    lowered = replace(pile, seabed=level, virtual_ground=level, ground=pile.ground.with_surface(level))
    return below_lost_soil(lowered)


@lru_cache(maxsize=256)
def _layers(
    log: BoringLog, diameter: float, toe: float, factor: float, reductions: tuple[Zone, ...]
) -> tuple[Layer, ...]:
    springs = soil_springs(log, diameter=diameter, toe=toe, factor=factor, reductions=reductions)
    return tuple(Layer(**vars(spring)) for spring in springs)
