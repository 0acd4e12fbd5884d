import json
from pathlib import Path

import pytest

from pierlib.caissons import corner_design_moments
from pierlib.pages.notebooks import find_notebook
from pierlib.running.runner import build


@pytest.mark.slow
def test_the_corner_walls_follow_the_cell_and_the_answer_gives_the_moments():
    given = {"cell_length_m": 4.2, "cell_width_m": 4.6, "wall_thickness_m": 0.45, "wall_load_kn_m3": 8}
    files = build(find_notebook("kitajima1968_caisson_walls"), given, cwd=Path(__file__).parent)
    run = json.loads(files["run.json"])
    wide, narrow = corner_design_moments(
        height=10, widths=(4.6, 4.2), thicknesses=(0.45, 0.45), pressure=80e3
    )
    ours = [run["results"][f"governing_{wall}_far_end_kn_m_m"] for wall in ("wide", "narrow")]
    assert ours == pytest.approx([wide.far_end.design / 1e3, narrow.far_end.design / 1e3], rel=1e-4)
    for place in "wide_far_end", "slab_at_p_positive":
        assert f"{abs(run['results'][f'governing_{place}_kn_m_m']):.1f} kN·m/m" in run["answer"]
    assert "footing_moment_tf_m_m" in run["defaults_in_use"]
    assert run["warnings"] == []
