"""A pile's corroded sections, and the length to its virtual fixed point."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from pierlib.berth.description import Berth, BerthPile, PileLength, PileZone
from pierlib.display import shown
from pierlib.ground.relations import LayerProperties, layer_properties
from pierlib.ground.zones import cut_by
from pierlib.piles.chang import characteristic_value, layered_fixed_depth, subgrade_modulus_from_n
from pierlib.sections.tube import Tube
from pierlib.units import MM

LEAST_WALL = 1 * MM
"""A wall that corrosion leaves thinner than this is taken as gone."""

_SHORTEST = 0.1


@shown(top="m", bottom="m", zone="", built_thickness="mm", loss="mm")
@dataclass(frozen=True, kw_only=True)
class PileSection:
    """A stretch of pile with one wall and one zone. `tube` is what the `loss` leaves of the outer face."""

    top: float
    bottom: float
    zone: str
    steel: str
    built_diameter: float
    built_thickness: float
    loss: float
    tube: Tube


@shown(free_length="m", subgrade_modulus="kN/m³", beta="1/m", length="m")
@dataclass(frozen=True, kw_only=True)
class FixedPoint:
    """l = (h + 1/β)/cos θ, with β = (k_h D/4EI)^¼ for the tube at the ground and the mean k_h down to 1/β."""

    free_length: float
    subgrade_modulus: float
    tube: Tube
    beta: float
    length: float
    layers: tuple[tuple[float, float], ...] = ()
    """The k_h and thickness of each layer in that mean. There are none if the pile has its own k_h."""


def pile_sections(berth: Berth, pile: BerthPile, year: int | None = None) -> tuple[PileSection, ...]:
    """From the head down, in the year of the check or in another `year`."""
    year = berth.year if year is None else year
    sections = []
    for top, bottom, length, zone in _stretches(pile, berth.head_level, year):
        loss = zone.loss.in_year(year)
        tube = Tube(
            diameter=pile.diameter - 2 * loss,
            thickness=length.thickness - loss,
            yield_stress=length.yield_stress,
            youngs_modulus=berth.youngs_modulus,
        )
        sections.append(
            PileSection(
                top=top,
                bottom=bottom,
                zone=zone.zone,
                steel=length.steel,
                built_diameter=pile.diameter,
                built_thickness=length.thickness,
                loss=loss,
                tube=tube,
            )
        )
    return tuple(sections)


def thinnest_wall(pile: BerthPile, head: float, year: int | None) -> float:
    walls = [length.thickness - zone.loss.in_year(year) for *_, length, zone in _stretches(pile, head, year)]
    return min(walls, default=math.inf)


def _stretches(
    pile: BerthPile, head: float, year: int | None
) -> Iterator[tuple[float, float, PileLength, PileZone]]:
    """A sliver between a joint and the edge of a zone goes to its weaker neighbour."""
    pieces: list[tuple[float, PileLength, PileZone]] = []
    parts: list[PileLength | PileZone] = [*pile.lengths, *pile.zones]
    for bottom in sorted({part.bottom for part in parts}, reverse=True):
        length = next(length for length in pile.lengths if length.bottom <= bottom)
        pieces.append((bottom, length, next(zone for zone in pile.zones if zone.bottom <= bottom)))

    def strength(index: int) -> float:
        _, length, zone = pieces[index]
        return (length.thickness - zone.loss.in_year(year)) * length.yield_stress

    index = 0
    while index < len(pieces):
        top = pieces[index - 1][0] if index else head
        if top - pieces[index][0] >= _SHORTEST or len(pieces) == 1:
            index += 1
            continue
        other = min((i for i in (index - 1, index + 1) if 0 <= i < len(pieces)), key=strength)
        weaker, first = min(index, other, key=strength), min(index, other)
        pieces[first : first + 2] = [(pieces[first + 1][0], *pieces[weaker][1:])]
        index = first
    for top, piece in zip([head, *(piece[0] for piece in pieces)], pieces, strict=False):
        yield top, *piece


def _modulus(pile: BerthPile, layer: LayerProperties) -> float:
    given = pile.subgrade_modulus or layer.subgrade_modulus
    return given or subgrade_modulus_from_n(n_value=layer.require("n_value"))


def fixed_point(
    berth: Berth, pile: BerthPile, sections: tuple[PileSection, ...], soil: float = 1.0
) -> FixedPoint:
    """`soil` multiplies k_h, and so does any D_E."""
    tube = next(section.tube for section in sections if section.bottom < pile.virtual_ground)
    bending = {"width": tube.diameter, "flexural_rigidity": tube.flexural_rigidity}
    ground, zones = pile.virtual_ground, pile.spring_reductions
    is_uniform = pile.subgrade_modulus and not zones
    layers = [
        (ground - top, ground - bottom, soil * (1.0 if ratio is None else ratio) * _modulus(pile, layer), 0.0)
        for layer in ([] if is_uniform else layer_properties(pile.ground))
        if layer.bottom < ground
        for top, bottom, ratio in cut_by(zones, min(layer.top, ground), layer.bottom)
    ]
    depth = layered_fixed_depth(layers, **bending)
    parts = tuple((modulus, min(bottom, depth) - top) for top, bottom, modulus, _ in layers if top < depth)
    mean = (
        sum(k * d for k, d in parts) / sum(d for _, d in parts)
        if parts
        else soil * (pile.subgrade_modulus or 0)
    )
    beta, free = characteristic_value(subgrade_modulus=mean, **bending), berth.head_level - ground
    return FixedPoint(
        free_length=free,
        subgrade_modulus=mean,
        tube=tube,
        beta=beta,
        length=(free + 1 / beta) / math.cos(pile.batter),
        layers=parts,
    )
