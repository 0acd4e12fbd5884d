import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib import validation
from pierlib.beam import bending_stiffness
from pierlib.errors import InputError


@given(length=st.floats(0.1, 30), rigidity=st.floats(1e3, 1e10), shear_ratio=st.floats(1, 1e3))
def test_a_cantilever_matches_the_closed_form(length, rigidity, shear_ratio):
    shear = shear_ratio * rigidity / length**2
    for shear_rigidity, extra in ((None, 0), (shear, length / shear)):
        matrix = bending_stiffness(length=length, flexural_rigidity=rigidity, shear_rigidity=shear_rigidity)
        tip = np.linalg.solve(matrix[2:, 2:], [1, 0])
        assert tip == pytest.approx(
            [length**3 / (3 * rigidity) + extra, length**2 / (2 * rigidity)], abs=0, rel=1e-9
        )


def test_rigid_motion_needs_no_force_and_lengths_broadcast():
    lengths = np.array([1.0, 2.5])
    for length, matrix in zip(lengths, bending_stiffness(length=lengths, flexural_rigidity=3), strict=True):
        assert matrix @ [1, 2, 1 + 2 * length, 2] == pytest.approx(np.zeros(4), abs=1e-12)


@pytest.mark.parametrize(
    ("value", "message"),
    [
        (0, "length = 0: must be greater than 0"),
        ([1, np.nan], r"length\[1\] = nan: must be finite"),
        ("1", "length = '1': must be a real number"),
        (True, "real number"),
        ([[1], [1, 2]], "unequal length"),
    ],
)
def test_a_refusal_names_the_argument_its_value_and_what_is_allowed(value, message):
    with pytest.raises(InputError, match=message):
        validation.positive(length=value)
