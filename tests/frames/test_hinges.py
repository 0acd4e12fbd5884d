"""A hinge of a fixed length, and a ductility that extrapolation never raises."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.frame_cases import random_case, with_fixed_hinges
from pierlib.errors import InputError
from pierlib.frames import Layer, frame_batch, frame_pushover
from pierlib.sections import bounded_ductility, capacity_coefficients

pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")


@pytest.mark.parametrize("seed", [49, 89])
def test_the_frames_that_depended_most_on_the_mesh_no_longer_do(seed):
    case = with_fixed_hinges(random_case(seed))
    (default,), (fine,) = frame_batch([case]), frame_batch([case], refinement=3)
    assert default.ground_curvature == pytest.approx(fine.ground_curvature, rel=0.05)


@pytest.mark.parametrize("hinge", [0.4, 0.7, 1.0])
def test_a_hinge_in_the_ground_spreads_the_mechanisms_rotation_over_its_length(guided, hinge):
    """Once both hinges have formed, the pile between them swings rigidly."""
    soil = [Layer(bottom=-45, modulus=1e9, limit_pressure=3e5)]
    frame = guided(pile={"hinge_length": hinge, "layers": soil}, law="ohya")
    before, after = (frame_pushover(frame, displacement=sway) for sway in (0.6, 0.9))
    envelope = after.envelopes[0]
    level = envelope.level[envelope.buried][envelope.moment[envelope.buried].argmax()]
    turn = 0.3 / (-level - hinge / 2)
    for name in ("head_curvature", "ground_curvature"):
        assert getattr(after, name) - getattr(before, name) == pytest.approx(turn / hinge, rel=0.03)


def test_the_solver_keeps_the_curvature_and_moment_of_each_peak(guided, tube):
    pushed = frame_pushover(guided(law="ohya"), displacement=0.3).envelopes[0]
    assert pushed.share_curvature == pytest.approx(pushed.share * pushed.resting_limit, rel=0.01)
    stress = pushed.stress_axial_force / tube.yield_axial_force + pushed.stress_moment / tube.yield_moment
    assert stress == pytest.approx(pushed.stress_ratio)


def test_a_hinge_longer_than_the_studys_is_refused(make_pile):
    with pytest.raises(InputError, match="hinge_length = 1"):
        replace(make_pile(), hinge_length=1.5)


@given(st.floats(5, 250), st.floats(15, 400), st.booleans())
def test_leaving_the_studied_range_never_raises_a_ductility(slenderness, ratio, circular):
    def formula(slenderness, ratio):
        fit = capacity_coefficients(slenderness=slenderness, stays_circular=circular)
        return max(1, fit.a / ratio + fit.b)

    def bounded(ratio, circular=circular):
        return bounded_ductility(slenderness=slenderness, thinness=1 / ratio, stays_circular=circular)

    edge = np.clip(slenderness, 31.65, 64.15), np.clip(ratio, 50, 100)
    assert 1 <= bounded(ratio) <= min(formula(slenderness, ratio), formula(*edge)) + 1e-12
    assert bounded(1.2 * ratio) <= bounded(ratio) + 1e-12
    if edge == (slenderness, ratio):
        assert bounded(ratio) == pytest.approx(formula(*edge))
    else:
        assert bounded(ratio, False) <= bounded(ratio, True)
