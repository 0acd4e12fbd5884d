import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.errors import InputError
from pierlib.sections import Tube
from pierlib.sections.bending import bending_moment, bending_stress, bilinear_moment

TUBE = Tube(diameter=0.8, thickness=0.012, yield_stress=235e6, youngs_modulus=205e9)


@given(thickness=st.floats(0.005, 0.5), multiple=st.floats(-20, 20))
def test_moment_is_the_integral_of_the_stress(thickness, multiple):
    tube = Tube(diameter=1.0, thickness=thickness, yield_stress=315e6, youngs_modulus=2e11)
    curvature = multiple * tube.yield_curvature
    radius = 0.5 - thickness * (np.arange(200)[:, None] + 0.5) / 200
    offset = radius * np.sin(2 * np.pi * (np.arange(720) + 0.5) / 720)
    area = radius * (2 * np.pi / 720) * (thickness / 200)
    fibres = (bending_stress(tube, curvature=curvature, offset=offset) * offset * area).sum()
    assert bending_moment(tube, curvature=curvature) == pytest.approx(fibres, rel=1e-4, abs=1e-6)


def test_the_curve_passes_yield_and_tends_to_the_plastic_moment():
    moments = bending_moment(TUBE, curvature=np.array([0, 1, 1e4]) * TUBE.yield_curvature)
    assert moments == pytest.approx([0, TUBE.yield_moment, TUBE.plastic_moment])


def test_the_idealisation_is_elastic_up_to_the_plastic_moment():
    moments = bilinear_moment(TUBE, curvature=np.array([1.2, 5, -5]) * TUBE.yield_curvature)
    assert moments == pytest.approx([1.2 * TUBE.yield_moment, TUBE.plastic_moment, -TUBE.plastic_moment])


def test_a_fibre_outside_the_tube_is_refused():
    with pytest.raises(InputError, match="offset"):
        bending_stress(TUBE, curvature=0.001, offset=0.5)
