"""The ratios of strip moments to plate moments that Kitajima et al. (1968) chart in Figs. 1.21-1.27."""

from dataclasses import dataclass

from pierlib.caissons.corner import _balanced
from pierlib.caissons.plate import separate_plate_moments
from pierlib.caissons.section import CrossSection, SectionLoad, _require_two_cells
from pierlib.caissons.strip import strip_moments
from pierlib.display import shown
from pierlib.validation import positive


@shown(
    placed_corner="",
    placed_span_po="",
    placed_span_or="",
    upright_corner="",
    afloat_corner="",
    afloat_span="",
    afloat_partition="",
)
@dataclass(frozen=True)
class MomentRatios:
    """Ratios M/M̄ of the strip's moments to those of the separate plates, and places of the peaks.

    At a corner, M̄ is the two plate moments shared by EI.
    """

    placed_corner: float
    """M_R/M̄."""
    placed_span_po: float
    """M_PO/M̄_PO, the negative peaks."""
    placed_span_or: float
    """M_OR/M̄_OR, the positive peaks."""
    peak_po_at: float
    """Distance of the strip's M_PO from P, over L."""
    peak_or_at: float
    """Distance of the strip's M_OR from R, over L."""
    upright_corner: float
    """M_P with p = 0, over the plate moment of the wall alone."""
    afloat_corner: float
    """M_P/M̄."""
    afloat_span: float
    """M_PO/M̄_PO, the negative peaks."""
    afloat_partition: float
    """M_O/M̄_O."""


def moment_ratios(
    section: CrossSection,
    *,
    placed_load_ratio: float = 0.7,
    afloat_load_ratio: float = 1.0,
    poisson: float = 1 / 6,
) -> MomentRatios:
    """What the paper's charts give for a `section` of two cells; a load ratio is q/p > 0 in that state."""
    _require_two_cells(section)
    positive(placed_load_ratio=placed_load_ratio, afloat_load_ratio=afloat_load_ratio)
    loads = (
        SectionLoad.placed(slab_pressure=1.0, wall_pressure=placed_load_ratio),
        SectionLoad.afloat(slab_pressure=1.0, wall_pressure=afloat_load_ratio),
    )
    placed, afloat = (strip_moments(section, load) for load in loads)
    placed_plates, afloat_plates = (separate_plate_moments(section, load, poisson=poisson) for load in loads)
    upright = strip_moments(section, SectionLoad.placed(slab_pressure=0.0, wall_pressure=placed_load_ratio))
    placed_shared, afloat_shared = (
        _balanced(plates.wall_r.start, plates.at_r, section.rigidity_ratio)
        for plates in (placed_plates, afloat_plates)
    )
    return MomentRatios(
        placed_corner=placed.at_r / placed_shared,
        placed_span_po=placed.slab_po.smallest.moment / placed_plates.slab_po.smallest.moment,
        placed_span_or=placed.slab_or.largest.moment / placed_plates.slab_or.largest.moment,
        peak_po_at=placed.slab_po.smallest.position / section.cell_length,
        peak_or_at=1 - placed.slab_or.largest.position / section.cell_length,
        upright_corner=upright.at_p / placed_plates.wall_p.start,
        afloat_corner=afloat.at_p / afloat_shared,
        afloat_span=afloat.slab_po.smallest.moment / afloat_plates.slab_po.smallest.moment,
        afloat_partition=afloat.at_o / afloat_plates.at_o,
    )
