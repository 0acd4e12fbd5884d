import json
from pathlib import Path

import pytest

from pierlib.caissons import CrossSection, corner_design_moments, section_envelope
from pierlib.pages.notebooks import find_notebook
from pierlib.running.runner import build
from pierlib.units import TF


@pytest.mark.slow
def test_the_corner_walls_follow_the_cell_and_the_answer_gives_the_moments():
    given = {"cell_length_m": 4.2, "cell_width_m": 4.6, "wall_thickness_m": 0.45, "wall_load_kn_m3": 8}
    given |= {"cells_across": 3, "cells_along": 5}
    files = build(find_notebook("kitajima1968_caisson_walls"), given, cwd=Path(__file__).parent)
    run = json.loads(files["run.json"])
    wide, narrow = corner_design_moments(
        height=10, widths=(4.6, 4.2), thicknesses=(0.45, 0.45), pressure=80e3, cells=(5, 3)
    )
    ours = [run["results"][f"governing_{wall}_span_kn_m_m"] for wall in ("wide", "narrow")]
    assert ours == pytest.approx([wide.span.governing / 1e3, narrow.span.governing / 1e3], rel=1e-4)
    loads = {"slab_pressure": 10 * TF, "afloat_slab_pressure": 10 * TF, "afloat_wall_pressure": 10 * TF}
    section = CrossSection(
        height=10, cell_length=4.2, cell_width=4.6, slab_thickness=0.5, wall_thickness=0.45, cells=3
    )
    envelope = section_envelope(section, **loads, wall_pressure=80e3, footing_moment=20 * TF)
    assert "governing_span_po_negative_kn_m_m" not in run["results"]
    for moment in wide.far_end.governing, envelope.largest_at_joints, envelope.largest_in_spans:
        assert f"{abs(moment) / 1e3:.1f} kN·m/m" in run["answer"]
    assert "footing_moment_tf_m_m" in run["defaults_in_use"]
    assert run["warnings"] == []
