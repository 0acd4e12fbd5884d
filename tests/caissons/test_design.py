from dataclasses import replace

import pytest

from pierlib import caissons
from pierlib.errors import InputError, ValidityWarning

SECTION = caissons.CrossSection(
    height=12, cell_length=4.5, cell_width=4, slab_thickness=0.6, wall_thickness=0.3
)
LOADS = {"slab_pressure": 1e5, "wall_pressure": 8e4, "afloat_slab_pressure": 7e4, "afloat_wall_pressure": 6e4}


def test_far_above_the_slab_the_corner_rules_give_the_frame():
    walls = {"widths": (4.0, 5.5), "thicknesses": (0.35, 0.45)}
    narrow, wide = caissons.corner_design_moments(height=60, pressure=2e4, level=30, **walls)
    stiffness = caissons.corner_stiffness_ratio(**walls)
    frame = caissons.corner_frame(widths=walls["widths"], pressure=1e4, stiffness_ratio=stiffness)
    ours = narrow.far_end.design, narrow.corner.design, wide.corner.design, wide.far_end.design
    assert ours == pytest.approx((frame.at_a, frame.at_b, frame.at_b, frame.at_c), rel=1e-3)
    assert (narrow.span.design, wide.span.design) == pytest.approx(
        (1e4 * 16 / 24, 1.1e4 * 5.5**2 / 24), rel=1e-3
    )
    assert wide.span.model == pytest.approx(frame.second.at(2.75), rel=1e-3)
    assert (narrow.zero_from_corner, wide.zero_from_corner) == pytest.approx((1.2, 1.1))


def test_the_default_level_is_the_worst_for_the_wider_wall():
    walls = {"height": 10, "widths": (4, 5), "thicknesses": (0.4, 0.4), "pressure": 1.0}
    worst = caissons.corner_design_moments(**walls)[1]
    for shift in (-0.3, 0.3):
        assert (
            caissons.corner_design_moments(**walls, level=worst.level + shift)[1].corner.plate
            > worst.corner.plate
        )


def test_section_rules_follow_from_the_plates_and_the_charts():
    design = caissons.section_design_moments(SECTION, **LOADS)
    ratios = caissons.moment_ratios(SECTION, placed_load_ratio=0.8, afloat_load_ratio=6 / 7)
    wall = caissons.rectangular_plate(width=4, length=12, pressure=(1, 0), far_edge="free").along().start
    slab = caissons.rectangular_plate(width=4, length=4.5, pressure=1, far_edge="fixed").along().start
    assert design.corner_r_negative.design == pytest.approx((8 * 8e4 * wall + 1e5 * slab) / 9)
    assert design.corner_positive.design == pytest.approx(-(8 * 6e4 * wall + 7e4 * slab) / 9)
    assert design.wall_at_p_negative.design == pytest.approx(0.7 * 8e4 * wall)
    charted = design.partition_positive, design.span_po_negative, design.span_or_positive
    factors = ratios.afloat_partition, ratios.placed_span_po, ratios.placed_span_or
    assert [moment.design / moment.plate for moment in charted] == pytest.approx([max(f, 1) for f in factors])


def test_a_charted_factor_raises_a_plate_moment_but_never_lowers_it():
    narrow, wide = (
        caissons.section_design_moments(replace(SECTION, cell_width=d), **LOADS) for d in (2.7, 6)
    )
    ratios = caissons.moment_ratios(replace(SECTION, cell_width=2.7))
    assert max(ratios.afloat_partition, ratios.placed_span_or) < 1
    for moment in (narrow.partition_positive, narrow.span_or_positive):
        assert moment.plate == moment.design
    assert wide.span_or_positive.plate < wide.span_or_positive.model == wide.span_or_positive.design


def test_the_joined_plates_govern_where_the_strip_is_too_low():
    section = replace(SECTION, cell_width=2.7, wall_thickness=0.5)
    load = {"slab_pressure": 1e5, "wall_pressure": 8e4}
    design = caissons.section_design_moments(section, **LOADS, footing_moment=1e5).span_po_negative
    strip, plates = (
        solve(section, caissons.SectionLoad.placed(**load), footing_moment=1e5).slab_po.smallest.moment
        for solve in (caissons.strip_moments, caissons.joined_plate_moments)
    )
    assert design.governing == plates < 1.05 * strip


def test_the_rules_refuse_a_section_that_is_not_two_cells_wide():
    with pytest.raises(InputError, match="section_envelope"):
        caissons.section_design_moments(replace(SECTION, cells=3), **LOADS)
    with pytest.raises(InputError, match="cells = 1"):
        caissons.moment_ratios(replace(SECTION, cells=1))


@pytest.mark.parametrize("footing", [9e3, 9e5])
def test_a_footing_governs_only_when_large_and_relieves_the_span(footing):
    plain, footed = (
        caissons.section_design_moments(SECTION, **LOADS, footing_moment=m) for m in (0, footing)
    )
    at_p = [
        (design.slab_at_p_positive.design, design.wall_at_p_negative.design) for design in (plain, footed)
    ]
    large = footing > 1e5
    assert at_p[1] == pytest.approx((8e5, -1e5) if large else at_p[0])
    assert footed.span_po_negative.design == pytest.approx(
        0 if large else plain.span_po_negative.design + 1600
    )


def test_the_model_column_shows_where_the_footing_rule_falls_short():
    design = caissons.section_design_moments(SECTION, **LOADS, footing_moment=9e5)
    strip = caissons.placed_moments(**vars(SECTION), slab_pressure=1e5, wall_pressure=8e4, footing_moment=9e5)
    assert design.span_po_negative.model == strip.slab_po.smallest.moment < design.span_po_negative.design
    assert design.slab_at_p_positive.model == strip.at_p
    assert design.span_po_negative.governing == design.span_po_negative.model


def test_a_design_displays_each_moment_in_kilonewtons():
    design = caissons.section_design_moments(SECTION, **LOADS)
    assert f"design {design.partition_positive.design / 1e3:.1f}, model" in design._repr_html_()


def test_leaving_the_range_of_the_rules_warns():
    with pytest.warns(ValidityWarning, match="width ratio is 2"):
        caissons.corner_design_moments(height=9, widths=(3, 6), thicknesses=(0.4, 0.4), pressure=1)
    with pytest.warns(ValidityWarning, match="cell_width"):
        caissons.section_design_moments(replace(SECTION, cell_width=2), **LOADS)


def test_a_negative_pressure_is_refused():
    with pytest.raises(InputError, match="afloat_wall_pressure"):
        caissons.section_design_moments(SECTION, **LOADS | {"afloat_wall_pressure": -1})
