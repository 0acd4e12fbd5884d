import numpy as np
import pytest

from pierlib.errors import ConvergenceError, InputError
from pierlib.piers import Pile, fit_bent, pushover
from pierlib.piles import PhriGround
from pierlib.sections import Tube
from pierlib.units import CM, GF_CM2_5, GF_CM3_5, KGF_CM2, TF

STEEL = {"yield_stress": 2000 * KGF_CM2, "youngs_modulus": 2.1e6 * KGF_CM2}
SAND, CLAY = PhriGround(kind="S", k=40 * GF_CM3_5), PhriGround(kind="C", k=2400 * GF_CM2_5)
KURIHAMA = {
    "yield_force": 14.05 * TF,
    "yield_displacement": 5.86 * CM,
    "ultimate_force": 26.72 * TF,
    "ultimate_displacement": 23.03 * CM,
}


@pytest.mark.parametrize(
    ("seed", "count", "ground"),
    [(0, 2, SAND), pytest.param(1, 3, CLAY, marks=pytest.mark.slow), (2, 2, CLAY)],
)
def test_it_recovers_the_curve_of_a_known_bent(seed, count, ground):
    diameter, wall_ratio, longest, share = np.random.default_rng(seed).uniform(
        [0.4, 35, 8, 0.5], [1.2, 80, 18, 0.85]
    )
    tube = Tube(diameter=diameter, thickness=diameter / wall_ratio, **STEEL)
    lengths = np.linspace(longest, share * longest, count)
    curve = pushover([Pile(tube=tube, free_length=h, ground=ground) for h in lengths], method="superposition")
    results = {name: getattr(curve, name) for name in KURIHAMA}
    found = fit_bent(**results, pile_count=count, ground=ground, **STEEL)
    again = pushover(found, method="superposition")
    assert {name: getattr(again, name) for name in results} == pytest.approx(results, rel=1e-4)
    # A second bent can share the four results, so it is the curve that must come back.
    assert again.force_at(curve.displacement) == pytest.approx(curve.force, abs=0.02 * curve.ultimate_force)


@pytest.mark.slow
def test_the_results_fix_the_curve_but_not_the_piles():
    bents = [
        fit_bent(**KURIHAMA | {"ultimate_force": share * 26.72 * TF}, pile_count=2, ground=SAND, **STEEL)
        for share in (1, 0.98)
    ]
    first, second = (pushover(b, method="superposition").force_at(np.linspace(0.03, 0.23, 20)) for b in bents)
    assert bents[1][0].tube.diameter > 1.2 * bents[0][0].tube.diameter
    assert second == pytest.approx(first, rel=2 * 0.02)


def test_results_that_no_such_bent_gives_are_refused():
    exchanged = KURIHAMA | {"ultimate_force": 23.03 * TF, "ultimate_displacement": 26.72 * CM}
    with pytest.raises(ConvergenceError, match="the nearest misses by"):
        fit_bent(**exchanged, pile_count=2, ground=SAND, **STEEL)


@pytest.mark.parametrize(
    "bad", [{"pile_count": 1}, {"pile_count": 2.5}, {"yield_force": 0}, {"ground": 40}, {"yield_stress": -1}]
)
def test_bad_input_is_named(bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        fit_bent(**KURIHAMA | STEEL | {"pile_count": 2, "ground": SAND} | bad)
