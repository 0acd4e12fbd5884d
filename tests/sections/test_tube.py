import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.errors import InputError
from pierlib.sections import Tube

STEEL = {"yield_stress": 235e6, "youngs_modulus": 206e9}


@given(diameter=st.floats(0.1, 3), ratio=st.floats(2, 200))
def test_properties_equal_integrals_over_the_wall(diameter, ratio):
    tube = Tube(diameter=diameter, thickness=diameter / ratio, **STEEL)
    points, weights = np.polynomial.legendre.leggauss(3)
    radii = (diameter - tube.thickness * (1 - points)) / 2
    angles = (np.arange(2000) + 0.5) * 2 * np.pi / 2000
    areas = (radii * weights * tube.thickness / 2)[:, None] * np.full(2000, 2 * np.pi / 2000)
    offsets = np.outer(radii, np.sin(angles))
    inertia = (areas * offsets**2).sum()
    assert tube.area == pytest.approx(areas.sum())
    assert tube.inertia == pytest.approx(inertia)
    assert tube.radius_of_gyration == pytest.approx(np.sqrt(inertia / areas.sum()))
    assert tube.plastic_moment == pytest.approx(235e6 * (areas * np.abs(offsets)).sum(), rel=1e-5)
    assert tube.yield_moment == pytest.approx(235e6 * inertia / (diameter / 2))
    assert tube.yield_curvature == pytest.approx(235 / 206e3 / (diameter / 2))


@pytest.mark.parametrize(
    ("name", "value"),
    [("diameter", 0), ("thickness", 0.51), ("yield_stress", np.nan), ("youngs_modulus", "206")],
)
def test_bad_input_is_named(name, value):
    with pytest.raises(InputError, match=name):
        Tube(**{"diameter": 1.0, "thickness": 0.01, **STEEL, name: value})
