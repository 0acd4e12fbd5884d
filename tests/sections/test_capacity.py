import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.errors import InputError, ValidityWarning
from pierlib.sections import Tube, limit_curvature, tube_capacity
from pierlib.sections.buckling_strain import kato_strain, radius_thickness_parameter
from pierlib.sections.capacity import CapacityCoefficients, conventional_capacity, yield_reduction

pytestmark = pytest.mark.filterwarnings("error")


def steel(ratio=100, diameter=1.5):
    return Tube(diameter=diameter, thickness=diameter / ratio, yield_stress=235e6, youngs_modulus=206e9)


def capacity(tube, ratio, *, length=20.0, held=True, **more):
    force = np.multiply(ratio, tube.yield_axial_force)
    return tube_capacity(tube, length=length, axial_force=force, stays_circular=held, **more)


def test_compression_by_hand():
    """D = 1500, t = 15: Zp = 0.033079 m³, and the paper's n = 1.25 and μ = 2.61."""
    result = capacity(steel(), 0.3, coefficients=CapacityCoefficients(alpha=20, beta=1.05, a=161, b=1.0))
    assert result.max_moment == pytest.approx(
        0.914 * 235e6 * 0.033079 * (1 - (0.3 / 0.914) ** 1.25), rel=1e-4
    )
    assert result.limit_curvature == pytest.approx(2.61 * (0.914 - 0.3) * 235 / 206e3 / 0.75)
    assert type(result.max_moment) is float


def test_tension_by_hand():
    result = capacity(steel(), -0.45)
    assert result.max_moment == pytest.approx(0.914 * 235e6 * 0.033079 * (1 - 0.45**1.9), rel=1e-4)
    assert result.limit_curvature == pytest.approx(result.ductility * 1.45 * 235 / 206e3 / 0.75)


@pytest.mark.parametrize(
    ("held", "thickness", "n", "mu"), [(True, 0.019, 1.29, 3.03), (False, 0.01885, 1.21, 2.28)]
)
def test_table_6_3(held, thickness, n, mu):
    result = capacity(steel(1.5 / thickness), 0, length=20.47, held=held)
    assert (result.exponent, result.ductility) == pytest.approx((n, mu), abs=0.006)


@given(ratio=st.floats(50, 100), diameter=st.floats(0.9, 1.8), held=st.booleans())
def test_order_within_the_studied_range(ratio, diameter, held):
    tube = steel(ratio, diameter)
    axial = np.linspace(-0.75, 0.75, 31)
    result = capacity(tube, axial, held=held)
    assert (np.diff(result.limit_curvature) < 0).all()
    assert (np.diff(result.max_moment[15:]) < 0).all()
    assert (np.diff(result.max_moment[:16]) > 0).all()
    plastic = conventional_capacity(tube, axial_force=axial * tube.yield_axial_force)
    assert (result.max_moment[15:] < plastic.max_moment[15:]).all()
    assert result.max_moment[20] == pytest.approx(capacity(tube, axial[20], held=held).max_moment)


def test_lengths_broadcast_with_forces():
    result = capacity(steel(), [0.1, 0.2, 0.3], length=np.array([[18.0], [24.0]]))
    assert result.ductility.shape == result.max_moment.shape == (2, 3)
    assert result.max_moment[1, 2] == pytest.approx(capacity(steel(), 0.3, length=24).max_moment)
    with pytest.raises(InputError, match="broadcast"):
        capacity(steel(), [0.1, 0.2, 0.3], length=[18, 24])


def test_reduction_is_capped():
    assert yield_reduction(steel(30)) == 1
    assert yield_reduction(steel(50)) == pytest.approx(0.968)


def test_conventional_curve():
    tube = steel()
    result = conventional_capacity(tube, axial_force=np.array([0, 2 / 3, -2 / 3]) * tube.yield_axial_force)
    assert result.max_moment / tube.plastic_moment == pytest.approx([1, 0.5, 0.5])
    assert result.limit_curvature * tube.flexural_rigidity == pytest.approx(result.max_moment)
    with pytest.raises(InputError, match="axial_force"):
        conventional_capacity(tube, axial_force=1.01 * tube.yield_axial_force)


@pytest.mark.parametrize(
    ("ratio", "axial", "more", "word"),
    [
        (100, 0.92, {}, "axial_force"),
        (100, [0, -1.01], {}, "axial_force"),
        (100, np.nan, {}, "axial_force"),
        (140, 0, {"held": False}, "ductility"),
        (100, 0, {"length": 0}, "length"),
        (100, 0, {"held": "no"}, "stays_circular"),
    ],
)
def test_errors(ratio, axial, more, word):
    with pytest.raises(InputError, match=word):
        capacity(steel(ratio), axial, **more)


@pytest.mark.parametrize(
    ("ratio", "axial", "length", "word"),
    [
        (110, 0, 20, "D/t"),
        (45, 0, 20, "D/t"),
        (80, 0, 12, "l/r"),
        (80, 0, 40, "l/r"),
        (80, [0, 0.8], 20, "N/Ny"),
    ],
)
def test_warnings(ratio, axial, length, word):
    with pytest.warns(ValidityWarning, match=word):
        capacity(steel(ratio), axial, length=length)


def test_buckling_measures():
    tube = steel(80)
    classical_stress = 206e9 * tube.thickness / (0.75 - tube.thickness / 2) * 0.6052
    assert radius_thickness_parameter(tube) == pytest.approx(235e6 / classical_stress, rel=1e-4)
    with warnings.catch_warnings(action="error"):
        assert kato_strain(tube) == pytest.approx(0.0055)
    with pytest.warns(ValidityWarning, match="80"):
        kato_strain(steel(100))


def test_the_frames_limit_by_hand():
    """σ'y/σy is 0.914. Tension helps a ductile tube but hastens first yield, and 2 % of φy remains."""
    tube, first_yield = steel(), 235 / 206e3 / 0.75
    force = np.array([-1.5, -0.4, 0, 0.3, 0.91, 2]) * tube.yield_axial_force
    ductile, thin = (limit_curvature(tube, ductility=mu, axial_force=force) / first_yield for mu in (2, 1))
    assert ductile / 2 == pytest.approx([2.5, 1.4, 0.914, 0.614, 0.02, 0.02])
    assert thin == pytest.approx([0.02, 0.6, 0.914, 0.614, 0.02, 0.02])
    assert type(limit_curvature(tube, ductility=2, axial_force=0)) is float
