from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.errors import InputError
from pierlib.ground import liquefaction_factor

AT_5_M = {"depth": 5, "total_stress": 100e3, "effective_stress": 50e3, "seismic_coefficient": 0.3}


@pytest.mark.parametrize(
    ("values", "resistance", "reduction"),
    [
        # N₁ = 8.5: 0.0882 √(9.325/1.7)
        ({"n_value": 6, "fines": 0}, 0.20657, 1 / 3),
        # N_a = 1.5 × 19.47 − 2.47 = 26.735: 0.34977 + 0.15018
        ({"n_value": 12, "fines": 25}, 0.49995, 1),
        # c_w = 3.3 × 0.20657 + 0.67
        ({"n_value": 6, "fines": 0, "inland": True}, 0.27922, 1 / 3),
        ({"n_value": 0, "fines": 0}, 0.09803, 0),
    ],
)
def test_by_hand(values, resistance, reduction):
    found = liquefaction_factor(**AT_5_M, **values)
    assert (found.factor, found.reduction) == pytest.approx((resistance / 0.555, reduction), rel=1e-3)


@given(st.floats(0, 50), st.floats(0, 90), st.floats(0, 10), st.booleans())
def test_denser_or_siltier_sand_is_never_worse(count, fines, more, inland):
    def factor(count, fines):
        return liquefaction_factor(n_value=count, fines=fines, inland=inland, **AT_5_M).factor

    assert min(factor(count + more, fines), factor(count, fines + more)) >= 0.99 * factor(count, fines)


@pytest.mark.parametrize("wrong", [{"depth": 21}, {"total_stress": 100}, {"fines": 120}])
def test_what_the_method_does_not_cover_is_refused(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        liquefaction_factor(**{"n_value": 6, "fines": 0} | AT_5_M | wrong)


def test_another_program_gives_the_same_factors(load):
    file = Path(__file__).parents[3] / "shared" / "ground" / "jra_example_wgeo.csv"
    if not file.is_file():
        pytest.skip("the other program's results are not on this machine")
    rows = [row for row in load(file) if row["RL_2017"] and float(row["depth"]) <= 20]
    assert len(rows) > 5
    for row in rows:
        n60, fines, depth, total, effective, peak = (
            float(row[key]) for key in ("N60", "FC", "depth", "sv", "svpDesign", "PGA")
        )
        stresses = {"total_stress": 1e3 * total, "effective_stress": 1e3 * effective}
        found = liquefaction_factor(
            n_value=n60 / 1.2, fines=fines, depth=depth, seismic_coefficient=peak, **stresses
        )
        assert min(found.factor, 3) == pytest.approx(float(row["FS_2017"]), rel=0.01)
