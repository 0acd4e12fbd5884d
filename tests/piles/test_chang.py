import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.errors import InputError
from pierlib.piles.chang import (
    chang_pile,
    characteristic_value,
    subgrade_modulus_from_n,
    virtual_fixed_length,
)

SOIL = {"subgrade_modulus": 1.5e7, "width": 0.7, "flexural_rigidity": 3.2e8}
BETA = characteristic_value(**SOIL)
EI = SOIL["flexural_rigidity"]


def test_beta_is_a_fourth_root():
    assert characteristic_value(subgrade_modulus=32.0, width=2.0, flexural_rigidity=1.0) == pytest.approx(2)


def test_modulus_from_blow_count():
    assert subgrade_modulus_from_n(n_value=10) == pytest.approx(1.5 * 9.80665e6)


@given(h=st.floats(0, 30))
def test_textbook_formulae(h):
    free, fixed = (chang_pile(force=1e5, free_length=h, head=head, **SOIL) for head in ("free", "fixed"))
    reach = 1 + BETA * h
    assert free.head_displacement == pytest.approx(1e5 * (reach**3 + 0.5) / (3 * EI * BETA**3))
    assert free.head_rotation == pytest.approx(1e5 * reach**2 / (2 * EI * BETA**2))
    assert fixed.head_displacement == pytest.approx(1e5 * (reach**3 + 2) / (12 * EI * BETA**3))
    assert fixed.head_moment == pytest.approx(1e5 * virtual_fixed_length(free_length=h, **SOIL) / 2)
    peak = 1e5 / (2 * BETA) * math.hypot(1, BETA * h) * math.exp(-math.atan2(1, BETA * h))
    assert fixed.ground_moment == pytest.approx(peak)


@pytest.mark.parametrize("head", ["free", "fixed"])
def test_profiles_satisfy_the_beam_equation(head):
    pile = chang_pile(force=-1e5, free_length=4.0, head=head, **SOIL)
    x, inside = pile.depth, (abs(pile.depth) > 0.2) & (pile.depth > -3.7) & (pile.depth < pile.depth[-3])
    slope = np.gradient(pile.displacement, x)
    for values, derivative in [
        (EI * slope, pile.moment),
        (pile.moment, pile.shear),
        (pile.shear, -SOIL["width"] * pile.soil_pressure),
    ]:
        assert np.gradient(values, x)[inside] == pytest.approx(
            derivative[inside], abs=2e-3 * abs(derivative).max()
        )
    assert np.interp(pile.ground_moment_depth, x, pile.shear) == pytest.approx(0, abs=100)
    assert np.interp(pile.first_zero_depth, x, pile.moment) == pytest.approx(0, abs=100)
    assert pile.moment[0] == pytest.approx(-pile.head_moment)


@pytest.mark.parametrize("bad", [{"width": 0.0}, {"free_length": -1.0}, {"head": "hinged"}])
def test_bad_input_is_named(bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        chang_pile(**(SOIL | {"force": 1.0, "free_length": 1.0, "head": "free"} | bad))
