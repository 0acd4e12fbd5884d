import numpy as np
import pytest
from scipy.spatial import ConvexHull

from pierlib.dynamics import design_chart, ductility_envelope, resonant_ductility
from pierlib.errors import InputError
from pierlib.records import Record, bundled_record


@pytest.fixture(scope="module")
def chart(strong_part):
    return design_chart([strong_part])


@pytest.mark.parametrize("seed", range(5))
def test_the_line_is_the_upper_convex_hull(seed):
    rng = np.random.default_rng(seed)
    records = [Record(rng.normal(size=300), 0.02) for _ in range(1 + seed % 3)]
    ends = rng.uniform(2, 20), rng.uniform(40, 400)
    made = design_chart(records, stiffness_range=ends, damping=0.01 * seed)
    jagged = ductility_envelope(records, stiffness=made.stiffness, damping=0.01 * seed).ductility
    sides = ConvexHull(np.column_stack([made.stiffness, jagged])).equations
    across, up, offset = sides[sides[:, 1] > 0].T
    assert made.line == pytest.approx((-(np.outer(made.stiffness, across) + offset) / up).min(axis=1))
    assert made.stiffness[[0, -1]] == pytest.approx(ends)


def test_no_response_between_the_points_rises_clear_of_the_line(chart, strong_part):
    stiffness = np.linspace(10, 100, 1500)
    shares = ductility_envelope([strong_part], stiffness=stiffness).ductility / chart.ductility(
        stiffness=stiffness
    )
    assert shares.max() == pytest.approx(1, abs=0.005)


def test_other_strengths_follow_the_resonant_curve_of_the_same_spring(strong_part):
    loop, strengths = {"alpha": 0.1, "r": 5}, np.array([0.6, 1, 2.5])
    made = design_chart([strong_part], **loop)
    # The line starts on the curve itself.
    start = ductility_envelope([strong_part], stiffness=10, **loop).ductility
    read = made.ductility(stiffness=[[10], [55]], strength_ratio=strengths)
    shape = resonant_ductility(strengths, **loop) / resonant_ductility(1, **loop)
    assert read == pytest.approx(np.outer([start, read[1, 1]], shape))


def test_the_scale_of_a_record_has_no_effect(chart, strong_part):
    assert design_chart([strong_part.scaled(0.01)]).line == pytest.approx(chart.line)


def test_it_can_be_as_low_as_the_docs_warn():
    records = [bundled_record(f"el-centro-1940-{component}") for component in ("ns", "270")]
    piers = {"stiffness": np.c_[np.geomspace(10, 100, 48)], "strength_ratio": [1, 1.6, 3]}
    shares = design_chart(records).ductility(**piers) / ductility_envelope(records, **piers).ductility
    assert shares.min(axis=0) == pytest.approx([1, 0.78, 0.66], abs=0.01)


@pytest.mark.parametrize("stiffness", [9.9, [50, 101], np.nan])
def test_it_is_not_read_beyond_its_ends(chart, stiffness):
    with pytest.raises(InputError, match="stiffness"):
        chart.ductility(stiffness=stiffness)


@pytest.mark.parametrize(
    "bad",
    [
        {"stiffness_range": (100, 10)},
        {"stiffness_range": (0, 10)},
        {"stiffness_range": (10, 20, 30)},
        {"stiffness_range": 10},
        {"damping": [0, 0.05]},
        {"alpha": 0},
    ],
)
def test_bad_input_is_named(strong_part, bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        design_chart([strong_part], **bad)
