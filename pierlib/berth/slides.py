"""How far the slope slides under a wave, and the movement that this gives the ground at each pile."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from pierlib.berth.description import Berth, BerthPile, Slope, Wave
from pierlib.berth.slopes import Stability
from pierlib.display import shown
from pierlib.frames import GroundMovement
from pierlib.ground.sliding import sliding_block
from pierlib.ground.slope import Slip
from pierlib.records.record import Record
from pierlib.units import MM
from pierlib.validation import FloatArray

THIN_SHEAR_ZONE = 0.1
"""[m]. The pile feels this as a step, so a thinner one would add nothing."""

_NEGLIGIBLE = 1 * MM


@dataclass(frozen=True, kw_only=True, eq=False)
class Slide:
    """The slope moves by `distance` [m], which falls to zero over the thickness `shear_zone`, if it has one.

    It slides on a `slip` that was found, or else down to the user's slip level. `by_row` says that each row
    has the user's own distance, of which this is the greatest. `offset` is that of the record's baseline.
    """

    distance: float
    shear_zone: float | None = None
    growth: FloatArray | None = None
    slip: Slip | None = None
    by_row: bool = False
    offset: float = 0.0


@shown(distance="cm", bottom="m", top="m")
@dataclass(frozen=True)
class PileSlide:
    """The ground at a pile moves downhill by `distance` above the level `top`, and not below `bottom`."""

    distance: float
    bottom: float
    top: float


def slides(berth: Berth, wave: Wave, record: Record, found: Stability | None) -> Sequence[Slide | None]:
    """Each that the input leaves open, under the seabed's `record`. None where no distance is known."""
    slope = berth.slope
    if berth.moves_by_row(wave) and slope:
        distance = max(pile.slope_movement or 0.0 for pile in berth.piles)
        return _at_slip_level(berth, slope, Slide(distance=distance, by_row=True))
    if wave.slope_movement is not None:
        given = Slide(distance=wave.slope_movement)
        return _at_slip_level(berth, slope, given) if slope else [given]
    if slope and slope.yield_coefficient:
        return _at_slip_level(berth, slope, _slid(record, slope.yield_coefficient, slope))
    if slope is None or found is None or found.flows:
        return [None]
    blocks = [replace(_slid(record, slip.yield_coefficient, slope), slip=slip) for slip in found.slips]
    shapes = [
        replace(block, shear_zone=zone)
        for block, slip in zip(blocks, found.slips, strict=True)
        for zone in dict.fromkeys([max(slip.depth, THIN_SHEAR_ZONE), THIN_SHEAR_ZONE])
    ]
    if slope.slip_level is not None:
        deep = [
            b for b, slip in zip(blocks, found.slips, strict=True) if slip.level.min() <= slope.slip_level
        ]
        farthest = max(deep or blocks[-1:], key=lambda block: block.distance)
        shapes += _at_slip_level(berth, slope, replace(farthest, slip=None))
    felt = [
        s for s in shapes if s.distance > _NEGLIGIBLE and any(pile_slide(berth, p, s) for p in berth.piles)
    ]
    return felt or [replace(max(blocks, key=lambda block: block.distance), slip=None)]


def _slid(record: Record, coefficient: float, slope: Slope) -> Slide:
    block = sliding_block(record, yield_coefficient=coefficient, downhill=slope.downhill)
    growth = block.history / block.history[-1] if block.history[-1] > 0 else None
    return Slide(distance=block.displacement, growth=growth, offset=block.offset)


def _at_slip_level(berth: Berth, slope: Slope, slide: Slide) -> list[Slide]:
    levels = [level for pile in berth.piles if (level := _slip_level(slope, pile, slide)) is not None]
    if not slide.distance or not levels:
        return [slide]
    thick = max(slope.block_level - min(levels), THIN_SHEAR_ZONE)
    zones = [thick] if slope.block_given or thick == THIN_SHEAR_ZONE else [thick, THIN_SHEAR_ZONE]
    return [replace(slide, shear_zone=zone) for zone in zones]


def _slip_level(slope: Slope, pile: BerthPile, slide: Slide) -> float | None:
    return pile.slip_level if slide.by_row and pile.slip_level is not None else slope.slip_level


def pile_slide(berth: Berth, pile: BerthPile, slide: Slide | None) -> PileSlide | None:
    """None if the ground at this pile stays still."""
    slope = berth.slope
    if slope is None or slide is None or not slide.shear_zone:
        return None
    if slide.slip:
        distance, highest = slide.distance, pile.seabed
        bottom = _crossing(slide.slip, pile, berth.head_level)
    else:
        distance = (pile.slope_movement or 0.0) if slide.by_row else slide.distance * slope.holds(pile.x)
        bottom, highest = _slip_level(slope, pile, slide), slope.block_level
    if not distance or bottom is None:
        return None
    return PileSlide(distance, bottom, max(min(bottom + slide.shear_zone, highest), bottom + THIN_SHEAR_ZONE))


def _crossing(slip: Slip, pile: BerthPile, head: float) -> float | None:
    """The lowest level at which the pile's axis, continued past its toe, is in the sliding soil."""
    levels = np.arange(pile.seabed, slip.level.min() - 0.02, -0.01)
    x = pile.x + (head - levels) * pile.lean[0]
    inside = levels > np.interp(x, slip.x, slip.level, left=np.inf, right=np.inf)
    return round(float(levels[inside].min()), 6) if inside[1:].any() else None


def ground_movement(berth: Berth, piles: Sequence[BerthPile], slide: Slide | None) -> GroundMovement | None:
    """For the block whose piles these are."""
    parts = [pile_slide(berth, pile, slide) for pile in piles]
    if berth.slope is None or slide is None or not any(parts):
        return None
    levels = np.unique([level for part in parts if part for level in (part.bottom, part.top)])
    shapes = [np.interp(levels, [p.bottom, p.top], [0, p.distance]) if p else 0 * levels for p in parts]
    return GroundMovement(
        levels=levels, displacements=berth.slope.downhill * np.array(shapes), growth=slide.growth
    )
