"""The rules of Kitajima et al. (1968), section 1.4, that turn plate moments into design moments."""

from dataclasses import dataclass, fields

import numpy as np

from pierlib.caissons.corner import _balanced, _end_changes, _pair, corner_stiffness_ratio
from pierlib.caissons.envelope import _by_both_models
from pierlib.caissons.plate import rectangular_plate, separate_plate_moments
from pierlib.caissons.section import CrossSection, SectionLoad, _require_two_cells
from pierlib.caissons.strip import strip_moments
from pierlib.display import shown
from pierlib.messages import _
from pierlib.units import KN
from pierlib.validation import between, non_negative, positive, warn

_MAX_WIDTH_RATIO = 1.5
_WIDE_SPAN_FACTOR = 1.1
_UPRIGHT_FACTOR = 0.7
_FOOTING_RELIEF = 0.2


@shown(plate="kN m/m", design="kN m/m", model="kN m/m", governing="kN m/m")
@dataclass(frozen=True)
class Corrected:
    """A moment [N·m/m] of the separate `plate`, and the `design` moment that the rule makes of it.

    `model` is what this structure gives when its joints turn: the frame, or the larger of the strip and the
    joined plates. The rules are rounded and can fall short of it, so compare the two.
    """

    plate: float
    design: float
    model: float

    @property
    def governing(self) -> float:
        """The moment to design for: `design` or `model`, whichever is larger in size."""
        return max(self.design, self.model, key=abs)

    def __str__(self) -> str:
        moments = {name: f"{moment / KN:.1f}".replace("-", "−") for name, moment in vars(self).items()}
        return _("plate {plate}, design {design}, model {model} kN m/m").format(**moments)


@shown(level="m", corner="", far_end="", span="", zero_from_corner="m")
@dataclass(frozen=True)
class WallDesign:
    """Horizontal moments of one wall at `level` [m] above the slab.

    `zero_from_corner` [m] is where the rule puts the change of sign next to the corner.
    """

    level: float
    corner: Corrected
    far_end: Corrected
    span: Corrected
    zero_from_corner: float


@dataclass(frozen=True)
class SectionDesign:
    """Moments on the centre line; a positive one needs steel at the outer face, a negative at the inner."""

    corner_positive: Corrected
    """P and R, afloat; `plate` is the slab's."""
    slab_at_p_positive: Corrected
    """The slab at P: `corner_positive`, or its share of the footing moment if that is larger."""
    slab_at_p_negative: Corrected
    """The slab at P, placed and upright; `plate` is the wall's."""
    wall_at_p_negative: Corrected
    """The wall at P: `slab_at_p_negative`, or its share of the footing moment if that is larger."""
    corner_r_negative: Corrected
    """R, placed and tipping; `plate` is the slab's."""
    partition_positive: Corrected
    """O, afloat."""
    span_po_negative: Corrected
    """The slab P-O, placed and tipping, less the relief of the footing."""
    span_or_positive: Corrected
    """The slab O-R, placed and tipping."""
    span_afloat_negative: Corrected
    """Both slabs, afloat."""
    wall_span_positive: Corrected
    """The vertical moment above the foot of the walls, placed."""
    wall_span_negative: Corrected
    """The same, afloat."""


shown(**{field.name: "" for field in fields(SectionDesign)})(SectionDesign)


def corner_design_moments(
    *,
    height: float,
    widths: tuple[float, float],
    thicknesses: tuple[float, float],
    pressure: float,
    level: float | None = None,
    poisson: float = 1 / 6,
    cells: tuple[int, int] = (2, 2),
) -> tuple[WallDesign, WallDesign]:
    """Design moments of two walls that meet at a corner, by section 1.4 (1), in the order given.

    `pressure` [Pa] acts outward at the foot and falls to zero at `height` [m]. `level` [m] is by default
    that of the wider wall's largest end moment. The unbalanced moment is shared by stiffness and half of it
    is carried over. The wider wall's span moment is raised by 10 %; the narrower keeps its own, since the
    paper permits a reduction but does not require it. The rules hold for width ratios up to 1.5.

    The rules take the far ends as fixed. Each `model` is from `corner_frame` with so many `cells`, at the
    worst partition and span of that side, so `governing` covers both stiff partitions and flexible ones.
    """
    positive(height=height)
    spans, stiffness = _pair("widths", widths), corner_stiffness_ratio(widths=widths, thicknesses=thicknesses)
    plates = [
        rectangular_plate(
            width=span, length=height, pressure=(pressure, 0.0), far_edge="free", poisson=poisson
        )
        for span in spans
    ]
    if level is None:
        level = _level_of_largest_end_moment(max(spans), height, poisson)
    between(0, height, level=level)
    if max(spans) > _MAX_WIDTH_RATIO * min(spans) * (1 + 1e-9):
        message = _(
            "the walls' width ratio is {ratio:.3g}; the design rules of Kitajima et al. (1968) were drawn "
            "from ratios up to 1.5"
        )
        warn(message, ratio=max(spans) / min(spans))
    ends = [float(plate.moments(0.0, level)[0]) for plate in plates]
    by_rule, in_frame = (_end_changes(ends, stiffness, counts) for counts in ((2, 2), cells))

    def design(index: int) -> WallDesign:
        span, other, end = spans[index], spans[1 - index], ends[index]
        middle = float(plates[index].moments(span / 2, level)[0])
        ruled, change = end + by_rule[index], in_frame[index]
        corner = Corrected(end, float(ruled[0]), float(end + change[0]))
        # A side of one cell has no partition: its far end is the next corner.
        far_end = corner
        if len(change) > 2:
            far_end = Corrected(end, float(ruled[1]), float(max(end + change[1:-1], key=abs)))
        mid_span = float(max(middle + (change[:-1] + change[1:]) / 2, key=abs))
        return WallDesign(
            level=level,
            corner=corner,
            far_end=far_end,
            span=Corrected(middle, middle * (_WIDE_SPAN_FACTOR if span > other else 1.0), mid_span),
            zero_from_corner=span * (0.3 if span < other else 0.2),
        )

    return design(0), design(1)


def section_design_moments(
    section: CrossSection,
    *,
    slab_pressure: float,
    wall_pressure: float,
    afloat_slab_pressure: float,
    afloat_wall_pressure: float,
    footing_moment: float = 0.0,
    poisson: float = 1 / 6,
) -> SectionDesign:
    """Design moments of the slabs and the feet of the walls of a `section` of two cells, by section 1.4 (2).

    The pressures [Pa] are the p and q of `SectionLoad.placed` and `SectionLoad.afloat`, and
    `footing_moment` is M_f [N·m/m]; none may be negative. Where the paper reads a factor from a chart, the
    strip is solved for this `section`. A factor below 1 is not applied: in a narrow cell it comes from the
    strip's neglect of twisting and of Poisson's ratio, not from the turning of a joint. M_f bends the slab
    positively and the wall negatively, as section 1.3 has it; section 1.4 prints the opposite. The rules
    were drawn from d/L of 0.6 to 1.4 and t_b/t_c = 1.25; the factor 0.7 at P is too low for a thicker slab.
    `section_envelope` takes any number of cells, and also the tipping load before the paper simplifies it.
    """
    _require_two_cells(section)
    non_negative(
        slab_pressure=slab_pressure,
        wall_pressure=wall_pressure,
        afloat_slab_pressure=afloat_slab_pressure,
        afloat_wall_pressure=afloat_wall_pressure,
        footing_moment=footing_moment,
    )
    shape = section.cell_width / section.cell_length
    if not 0.6 <= round(shape, 9) <= 1.4:
        message = _(
            "cell_width / cell_length is {shape:.3g}; the design rules of Kitajima et al. (1968) were drawn "
            "from ratios of 0.6 to 1.4"
        )
        warn(message, shape=shape)
    loads = (
        SectionLoad.placed(slab_pressure=slab_pressure, wall_pressure=wall_pressure),
        SectionLoad.afloat(slab_pressure=afloat_slab_pressure, wall_pressure=afloat_wall_pressure),
    )
    placed_strip, afloat_strip = (strip_moments(section, load) for load in loads)
    placed, afloat = (separate_plate_moments(section, load, poisson=poisson) for load in loads)
    outer, inner = (_balanced(m.wall_r.start, m.at_r, section.rigidity_ratio) for m in (afloat, placed))
    foot, on_slab = placed.wall_p.start, section.slab_share * footing_moment
    span_po = min(placed_strip.slab_po.smallest.moment, placed.slab_po.smallest.moment)
    span_or = max(placed_strip.slab_or.largest.moment, placed.slab_or.largest.moment)
    relieved = min(span_po + _FOOTING_RELIEF * on_slab, 0.0)
    upright_load = SectionLoad.placed(slab_pressure=0.0, wall_pressure=wall_pressure)
    footed = _by_both_models(section, loads[0], poisson, footing_moment)
    floating, upright = (_by_both_models(section, load, poisson) for load in (loads[1], upright_load))
    span_afloat = afloat.slab_po.smallest.moment
    bulging, pressed = placed.wall_p.largest.moment, afloat.wall_p.smallest.moment
    return SectionDesign(
        corner_positive=Corrected(afloat.at_p, outer, max(m.at_p for m in floating)),
        slab_at_p_positive=Corrected(
            afloat.at_p, max(outer, on_slab), max(m.at_p for m in floating + footed)
        ),
        slab_at_p_negative=Corrected(foot, _UPRIGHT_FACTOR * foot, min(m.at_p for m in upright)),
        wall_at_p_negative=Corrected(
            foot,
            min(_UPRIGHT_FACTOR * foot, on_slab - footing_moment),
            min(m.wall_p.start for m in upright + footed),
        ),
        corner_r_negative=Corrected(placed.at_r, inner, min(m.at_r for m in footed)),
        partition_positive=Corrected(
            afloat.at_o, max(afloat.at_o, afloat_strip.at_o), max(m.at_o for m in floating)
        ),
        span_po_negative=Corrected(
            placed.slab_po.smallest.moment, relieved, min(m.slab_po.smallest.moment for m in footed)
        ),
        span_or_positive=Corrected(
            placed.slab_or.largest.moment, span_or, max(m.slab_or.largest.moment for m in footed)
        ),
        span_afloat_negative=Corrected(
            span_afloat, span_afloat, min(m.slab_po.smallest.moment for m in floating)
        ),
        wall_span_positive=Corrected(
            bulging, bulging, max(wall.largest.moment for m in footed for wall in (m.wall_p, m.wall_r))
        ),
        wall_span_negative=Corrected(pressed, pressed, min(m.wall_p.smallest.moment for m in floating)),
    )


def _level_of_largest_end_moment(width: float, height: float, poisson: float) -> float:
    plate = rectangular_plate(
        width=width, length=height, pressure=(1.0, 0.0), far_edge="free", poisson=poisson
    )
    # The top tenth is left out, because the moment is singular at the free corner.
    levels = np.linspace(0, 0.9 * height, 181)
    return float(levels[np.argmin(plate.moments(0.0, levels)[0])])
