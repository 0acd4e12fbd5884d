"""From a pier's description to frames for the solver."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from pierlib.assessment.block import block_frame
from pierlib.berth.buckling import Bracing, bracings
from pierlib.berth.description import Berth, BerthPile, Combination, Force
from pierlib.berth.liquefaction import Demand, below_lost_soil, liquefied
from pierlib.berth.sections import FixedPoint, PileSection, fixed_point, pile_sections
from pierlib.berth.site import SiteTrial
from pierlib.errors import InputError
from pierlib.frames import DeckLoad, Frame, FrameModes, FramePile, Layer, Segment, frame_modes
from pierlib.ground.log import BoringLog
from pierlib.ground.springs import soil_springs
from pierlib.ground.zones import Zone
from pierlib.piers.design import virtual_ground_level
from pierlib.sections.capacity import hinge_length
from pierlib.units import G
from pierlib.validation import FloatArray

# In hinge lengths. A section that ends just past the head's hinge stays circular throughout. Otherwise its
# last few centimetres would be a weaker element, and would take the whole of the head's rotation.
_HELD_LENGTH = 1.25
_LEAST_EMBEDMENT = 1.0  # [m] that a virtual surface leaves, so that the frame can be solved


@dataclass(frozen=True)
class Member:
    """A pile of the model, with what its checks need. `element` is for level 2."""

    pile: BerthPile
    sections: tuple[PileSection, ...]
    fixed_point: FixedPoint
    bracing: Bracing
    element: FramePile

    def bracing_of(self, section: PileSection) -> Bracing | None:
        """None for a section below the fixed point, which the ground holds."""
        return self.bracing if section.top > self.pile.virtual_ground - 1 / self.fixed_point.beta else None

    @cached_property
    def elastic_element(self) -> FramePile:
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

    With `leaning`, level 2 has the P-Δ effect on top of what its law allows for. Without `turning`, the deck
    cannot turn in a static case. `site` says how the ground is analysed.
    """

    berth: Berth
    year: int | None = None
    soil: float = 1.0
    leaning: bool = False
    turning: bool = True
    site: SiteTrial = field(default_factory=SiteTrial)
    _liquefied: dict[Demand, "BerthModel"] = field(default_factory=dict, init=False)
    _modes: dict[Frame, FrameModes | None] = field(default_factory=dict, init=False)

    @cached_property
    def members(self) -> dict[str, Member]:
        """By name."""
        berth, keys = self.berth, {p.name: replace(p, name="", y=0.0, bent=0) for p in self.berth.piles}
        sections = {key: pile_sections(berth, key, self.year) for key in set(keys.values())}
        fixed = {key: fixed_point(berth, key, own, self.soil) for key, own in sections.items()}
        rigidity = {
            key: max(section.tube.flexural_rigidity for section in own) for key, own in sections.items()
        }
        held = bracings(berth, {name: (rigidity[key], fixed[key].length) for name, key in keys.items()})
        longest = max(point.length for point in fixed.values())
        shared = longest if berth.criteria and berth.criteria.length == "longest" else None
        elements = {key: self._element(key, own, fixed[key].length, shared) for key, own in sections.items()}
        return {
            pile.name: Member(pile, sections[key], fixed[key], held[pile.name], elements[key])
            for pile, key in zip(berth.piles, keys.values(), strict=True)
        }

    @cached_property
    def bents(self) -> tuple[tuple[Member, ...], ...]:
        ordered = (sorted(bent, key=lambda pile: (pile.x, pile.batter)) for bent in self.berth.bents)
        return tuple(tuple(self.members[pile.name] for pile in bent) for bent in ordered)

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

    def first_mode(self, frame: Frame) -> FrameModes | None:
        """None if the frame cannot stand under its weight."""
        if frame not in self._modes:
            try:
                self._modes[frame] = frame_modes(frame, count=1)
            except InputError:
                self._modes[frame] = None
        return self._modes[frame]

    def forces(self, combination: Combination) -> list[Force]:
        """The rows of its loads, each multiplied by its factor, and any seismic coefficient's forces."""
        forces = [
            replace(force, vertical=factor * force.vertical, horizontal=factor * force.horizontal)
            for force in self.berth.forces
            if (factor := combination.factors.get(force.load))
        ]
        if not (coefficient := combination.seismic_coefficient):
            return forces
        return forces + [
            Force(
                load="", kind="other", vertical=0.0, horizontal=coefficient * weight, x=None, y=y, level=level
            )
            for weight, _, y, level in self.weights(replace(combination, seismic_coefficient=None))
        ]

    def weights(self, combination: Combination) -> list[tuple[float, float, tuple[float, float], float]]:
        """Each with the x of its centre, its extent in y, and its level."""
        berth = self.berth
        found = [(p.axial_load, p.x, (p.y, p.y), berth.head_level) for p in berth.piles if p.axial_load]
        for force in self.forces(combination):
            if force.vertical and force.x:
                extents = [force.y] if force.y else [(y, y) for y in berth.bent_positions]
                found += [(force.vertical / len(extents), sum(force.x) / 2, y, force.level) for y in extents]
        return found

    def deck_loads(self, combination: Combination) -> list[tuple[DeckLoad, ...]]:
        """The vertical loads on each bent, with the couple of a horizontal force above the heads."""
        loads = [
            [DeckLoad(force=m.pile.axial_load, x=m.pile.x) for m in bent if m.pile.axial_load]
            for bent in self.bents
        ]
        for force in self.forces(combination):
            shares = lever_shares(self.berth.bent_positions, force.y)
            moment = force.horizontal * (force.level - self.berth.head_level)
            for bent, own, share in zip(self.bents, loads, shares.round(9).tolist(), strict=True):
                if share and force.vertical and force.x:
                    start, end = force.x
                    own.append(
                        DeckLoad(force=share * force.vertical, x=start, end=end if end > start else None)
                    )
                if share and moment:
                    left, right = bent[0].pile.x, bent[-1].pile.x
                    right = max(right, left + 1.0)
                    couple = share * moment / (right - left)
                    own += [DeckLoad(force=-couple, x=left), DeckLoad(force=couple, x=right)]
        return [tuple(own) for own in loads]

    def bent_frame(self, number: int) -> Frame:
        """One bent with elastic steel, and no load."""
        return Frame(piles=[member.elastic_element for member in self.bents[number]], **self._fields(True))

    def shaken_frame(self, combination: Combination, *, elastic: bool) -> tuple[Frame, list[list[Member]]]:
        """All bents under their weight, those alike only once, and the members that each pile stands for."""
        forces = self.forces(combination)
        weight = sum(force.vertical for force in forces) + sum(pile.axial_load for pile in self.berth.piles)
        lever = sum(force.vertical * (force.level - self.berth.head_level) for force in forces)
        frame, groups = block_frame(
            [
                [replace(m.elastic_element if elastic else m.element, name=m.pile.name) for m in own]
                for own in self.bents
            ],
            self.deck_loads(combination),
            extra_mass=max(weight, 0.0) / G,
            mass_height=max(0.0, lever / weight) if weight > 0 else 0.0,
            **self._fields(elastic),
        )
        copies = (zip(*(self.bents[number] for number in group), strict=True) for group in groups)
        return frame, [list(members) for bent in copies for members in bent]

    def _fields(self, elastic: bool) -> dict[str, Any]:
        return {
            "deck_rigidity": self.berth.deck_rigidity,
            "head_level": self.berth.head_level,
            "water_level": self.berth.water_level,
            "law": "fibre" if elastic else "ohya",
            "hardening": 1.0 if elastic else None,
            "p_delta": elastic or self.leaning,
        }

    def _element(
        self, pile: BerthPile, sections: Sequence[PileSection], length: float, shared_length: float | None
    ) -> FramePile:
        hinge = hinge_length(length)
        held = self.berth.head_level - _HELD_LENGTH * hinge * math.cos(pile.batter)
        return FramePile(
            x=pile.x,
            ground_level=pile.seabed,
            segments=[
                Segment(
                    tube=section.tube, bottom=section.bottom, stays_circular=section.bottom >= held or None
                )
                for section in sections
            ],
            layers=_layers(pile.ground, pile.diameter, pile.toe, self.soil, pile.spring_reductions),
            dead_load=0.0,
            toe_stiffness=pile.toe_stiffness,
            batter=math.tan(pile.batter),
            capacity_length=shared_length or length,
            hinge_length=hinge,
        )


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


def lever_shares(positions: Sequence[float], extent: tuple[float, float] | None) -> FloatArray:
    """Each bent's share of a load over `extent` in y, by simple spans.

    An overhang goes to its bent. What the two ends leave of its moment acts on the span beside it.
    """
    count = len(positions)
    if extent is None:
        return np.full(count, 1 / count)
    start, end = extent
    points = np.unique(np.clip([start, *positions, end], start, end))
    influence = np.array([np.interp(points, positions, unit) for unit in np.eye(count)])
    shares = influence[:, 0] if start == end else np.trapezoid(influence, points) / (end - start)
    if count > 1:
        moment = (start + end) / 2 - shares @ positions
        outer, inner = (-1, -2) if moment > 0 else (0, 1)
        shares[[outer, inner]] += np.array([1, -1]) * moment / (positions[outer] - positions[inner])
    return shares
