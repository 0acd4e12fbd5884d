"""What Ohya's formulas need from a frame: each pile's length to its fixed point, and where they end."""

import math

from pierlib.frames.laws.ohya import formula_values
from pierlib.frames.model import Structure
from pierlib.frames.pile import FramePile
from pierlib.messages import _
from pierlib.piles.chang import layered_fixed_depth


def fixed_depth(pile: FramePile) -> float:
    """Chang's 1/β [m], for the mean over that depth of the soil's secant modulus at 1 cm."""
    tube = next(segment.tube for segment in pile.segments if segment.bottom < pile.ground_level)
    layers = ((top, bottom, *layer.soil_law.secant_modulus) for top, bottom, layer in pile.soil)
    return layered_fixed_depth(layers, width=tube.diameter, flexural_rigidity=tube.flexural_rigidity)


def capacity_lengths(frame: Structure) -> list[float]:
    """The l [m] of `tube_capacity` for each pile: as given, or from the head to 1/β below the ground."""
    return [
        pile.capacity_length or (frame.head_of(pile) - pile.ground_level) * pile.slant + fixed_depth(pile)
        for pile in frame.piles
    ]


def capacity_notes(frame: Structure) -> list[str]:
    """A sentence for each segment to which the formulas of Ohya et al. (2017) do not fully apply."""
    notes: list[str] = []
    for number, (pile, length) in enumerate(zip(frame.piles, capacity_lengths(frame), strict=True)):
        for place, segment in enumerate(pile.segments):
            tube = segment.tube
            ratio, slenderness = tube.diameter / tube.thickness, length / tube.radius_of_gyration
            start = _("{pile}, segment {place}: D/t = {ratio:.4g} with l/r = {slenderness:.3g}").format(
                pile=frame.pile_name(number), place=place, ratio=ratio, slenderness=slenderness
            )
            if math.isclose(formula_values(tube, length, bool(segment.stays_circular))[1], 1):
                notes.append(
                    _(
                        "{start} is beyond the formula of Ohya et al. (2017), so its limit is first yield"
                    ).format(start=start)
                )
            elif not (49.99 <= ratio <= 100.01 and 31.65 <= slenderness <= 64.15):
                notes.append(
                    _("{start} is outside what Ohya et al. (2017) studied (50 to 100; 31.7 to 64.1)").format(
                        start=start
                    )
                )
    return notes
