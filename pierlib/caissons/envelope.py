"""The largest moments of either sign in a caisson of any number of cells, over the paper's load cases."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from pierlib.caissons.moment_line import MomentLine
from pierlib.caissons.plate import joined_plate_moments
from pierlib.caissons.section import CrossSection, SectionLoad, SectionMoments
from pierlib.caissons.strip import strip_moments
from pierlib.display import shown
from pierlib.validation import non_negative


@shown(negative="kN m/m", positive="kN m/m")
@dataclass(frozen=True)
class MomentRange:
    """The least and the greatest moment [N·m/m] at one place, by the `strip` and by the joined `plates`.

    Each pair includes zero. Design the inner face for `negative` and the outer face for `positive`.
    """

    strip: tuple[float, float]
    plates: tuple[float, float]

    @property
    def negative(self) -> float:
        return min(self.strip[0], self.plates[0])

    @property
    def positive(self) -> float:
        return max(self.strip[1], self.plates[1])


@shown(largest_at_joints="kN m/m", largest_in_spans="kN m/m")
@dataclass(frozen=True)
class SectionEnvelope:
    """Moments on the centre line between two cross walls."""

    wall_span: MomentRange
    """The vertical moment where it peaks above the foot of either wall."""
    wall_at_p: MomentRange
    """The foot of the wall on the harbour side, which a footing sets apart from the slab."""
    joints: tuple[MomentRange, ...]
    """The slab at P, at each partition in turn, and at R, where the wall has the same moment."""
    spans: tuple[MomentRange, ...]
    """The peaks within each slab, from P to R."""

    @property
    def largest_at_joints(self) -> float:
        """The size of the largest moment [N·m/m] at any joint."""
        return max(max(place.positive, -place.negative) for place in (self.wall_at_p, *self.joints))

    @property
    def largest_in_spans(self) -> float:
        """The size of the largest peak [N·m/m] within any slab."""
        return max(max(place.positive, -place.negative) for place in self.spans)


def section_envelope(
    section: CrossSection,
    *,
    slab_pressure: float,
    wall_pressure: float,
    afloat_slab_pressure: float,
    afloat_wall_pressure: float,
    footing_moment: float = 0.0,
    poisson: float = 1 / 6,
) -> SectionEnvelope:
    """The range of the moments afloat, upright, and tipping toward P; arguments as `section_design_moments`.

    The tipping caisson is solved with its footing moment and without, so that a footing relieves nothing.
    Its load is the one that Kitajima et al. (1968) describe, with 3p at P; two cells also get the simplified
    one. See `SectionLoad.placed`.
    """
    non_negative(
        slab_pressure=slab_pressure,
        wall_pressure=wall_pressure,
        afloat_slab_pressure=afloat_slab_pressure,
        afloat_wall_pressure=afloat_wall_pressure,
        footing_moment=footing_moment,
    )
    placed = partial(SectionLoad.placed, wall_pressure=wall_pressure)
    afloat = SectionLoad.afloat(slab_pressure=afloat_slab_pressure, wall_pressure=afloat_wall_pressure)
    cases = [(afloat, 0.0), (placed(slab_pressure=0.0), 0.0)]
    for simplified in {False, section.cells == 2}:
        tipping = placed(slab_pressure=slab_pressure, simplified=simplified)
        cases += [(tipping, moment) for moment in {0.0, footing_moment}]
    solved = [_by_both_models(section, load, poisson, moment) for load, moment in cases]
    strips, plates = zip(*solved, strict=True)

    def over_cases(values: Callable[[SectionMoments], list[float]]) -> MomentRange:
        found = ([0.0, *np.concatenate([values(case) for case in model])] for model in (strips, plates))
        return MomentRange(*((float(min(moments)), float(max(moments))) for moments in found))

    def at_end(index: int) -> MomentRange:
        return over_cases(lambda case: [case.slabs[index].end])

    def in_span(index: int) -> MomentRange:
        return over_cases(lambda case: _peaks(case.slabs[index]))

    return SectionEnvelope(
        wall_span=over_cases(lambda case: _peaks(case.wall_p) + _peaks(case.wall_r)),
        wall_at_p=over_cases(lambda case: [case.wall_p.start]),
        joints=(over_cases(lambda case: [case.at_p]), *map(at_end, range(section.cells))),
        spans=tuple(map(in_span, range(section.cells))),
    )


def _by_both_models(
    section: CrossSection, load: SectionLoad, poisson: float, footing_moment: float = 0.0
) -> tuple[SectionMoments, SectionMoments]:
    return (
        strip_moments(section, load, footing_moment=footing_moment),
        joined_plate_moments(section, load, footing_moment=footing_moment, poisson=poisson),
    )


def _peaks(line: MomentLine) -> list[float]:
    return [peak.moment for peak in line.turning_points]
