import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp
from scipy.optimize import root

from benchmarks import piles as peer
from pierlib.errors import InputError
from pierlib.piles import PhriGround, phri_pile

KINDS = ["S", "C"]
PROFILES = ["displacement", "moment", "shear", "soil_pressure"]


def unit_pile(kind, head="free", **changes):
    """EI = B = k = 1, so the equation is y'''' + xᵐ √y = 0."""
    arguments = {"force": 1.0, "flexural_rigidity": 1.0, "width": 1.0, "free_length": 0.0} | changes
    return phri_pile(ground=PhriGround(kind=kind, k=1.0), head=head, **arguments)


def powers_of_ten(low, high):
    return st.floats(low, high).map(lambda power: 10**power)


@pytest.mark.parametrize("head", ["free", "fixed"])
@given(force=powers_of_ten(-12, 12), free_length=powers_of_ten(-3, 3) | st.just(0.0))
def test_first_integral_of_c_ground(head, force, free_length):
    # M²/2 - V y' - (2/3) y^1.5 is the same at every depth, and zero where the pile rests.
    pile = unit_pile("C", head, force=force, free_length=free_length)
    surface = np.flatnonzero(pile.depth == 0)[0]
    moment = pile.moment[surface]
    rotation = pile.head_rotation - free_length * (moment - pile.head_moment) / 2
    assert moment**2 / 2 + force * rotation == pytest.approx(
        2 / 3 * pile.displacement[surface] ** 1.5, rel=2e-4
    )


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    ("head", "free_length", "head_moment", "embedment"),
    [("free", 0, 0, 4.5), ("free", 1.5, 0, 2.0), ("fixed", 2, 0, 5.0), ("free", 2, 1.2, 4.0)],
)
def test_every_output_against_shooting_from_the_toe(kind, head, free_length, head_moment, embedment):
    pile = unit_pile(kind, head, free_length=free_length, head_moment=head_moment, embedment=embedment)

    def pressure(x, y):
        return (x if kind == "S" else 1) * (x >= 0) * np.sign(y) * np.sqrt(abs(y))

    def shoot(toe, **options):
        def rates(x, state):
            return [*state[1:], -pressure(x, state[0])]

        return solve_ivp(rates, (embedment, 0), [*toe, 0, 0], rtol=1e-9, atol=1e-12, **options)

    def mismatch(toe):
        _, slope, moment, shear = shoot(toe).y[:, -1]
        head_slope = slope - free_length * (moment - free_length / 2)
        return [shear - 1, head_slope if head == "fixed" else moment - free_length + head_moment]

    guess = [pile.displacement[-1], np.gradient(pile.displacement, pile.depth)[-1]]
    toe = root(mismatch, guess, tol=1e-7).x
    assert mismatch(toe) == pytest.approx([0, 0], abs=1e-6)
    exact = shoot(toe, dense_output=True, events=[lambda _, state: state[2], lambda _, state: state[3]])
    buried = pile.depth >= 0
    y, slope, moment, shear = exact.sol(pile.depth[buried])
    for name, values in zip(PROFILES, (y, moment, shear, pressure(pile.depth[buried], y)), strict=True):
        assert getattr(pile, name)[buried] == pytest.approx(values, abs=1e-3 * abs(values).max())
    h, peak_depth = free_length, exact.t_events[1].min()
    assert pile.head_displacement == pytest.approx(
        y[0] - slope[0] * h + moment[0] * h**2 / 2 - h**3 / 6, rel=1e-4
    )
    assert pile.head_rotation == pytest.approx(h * (moment[0] - h / 2) - slope[0], rel=1e-4, abs=1e-6)
    assert pile.head_moment == pytest.approx(h - moment[0], rel=1e-4, abs=1e-6)
    assert pile.ground_moment_depth == pytest.approx(peak_depth, rel=1e-4)
    assert pile.ground_moment == pytest.approx(exact.sol(peak_depth)[2], rel=1e-4)
    assert pile.first_zero_depth == pytest.approx(
        min(x for x in exact.t_events[0] if x > peak_depth), rel=1e-4
    )


@pytest.mark.parametrize("name", peer.CASES)
def test_long_piles_against_opensees(opensees, name):
    pile = phri_pile(**peer.CASES[name])
    model = peer.spring_model(peer.CASES[name], pile, springs=300, ratio=1.1, reach=pile.depth[-1])
    assert peer.build_and_solve(opensees, model)
    assert peer.worst_error(peer.own_results(pile), peer.peer_results(opensees, model)) < 1e-3


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("embedment", [1e-2, 1e-4, 1e-7])
@pytest.mark.parametrize("free_length", [0.0, 0.02])
def test_a_stub_with_a_fixed_head_slides(kind, embedment, free_length):
    pile = unit_pile(kind, "fixed", embedment=embedment, free_length=free_length)
    area, centroid = (embedment**2 / 2, 2 * embedment / 3) if kind == "S" else (embedment, embedment / 2)
    assert pile.head_displacement == pytest.approx(area**-2, rel=1e-4)
    assert pile.head_moment == pytest.approx(free_length + centroid, rel=1e-4)
    assert pile.ground_moment == 0
    assert pile.first_zero_depth == pytest.approx(embedment)


def test_a_stub_under_a_moment_turns_about_its_middle():
    pile = unit_pile("C", force=0.0, head_moment=-1.0, embedment=0.01)
    assert 0.8 * math.sqrt(pile.head_rotation) * 0.005**2.5 == pytest.approx(1, rel=1e-4)
    assert pile.head_displacement == pytest.approx(0.005 * pile.head_rotation, rel=1e-4)
    assert (pile.ground_moment, pile.ground_moment_depth) == pytest.approx((1, 0))


@pytest.mark.parametrize("kind", KINDS)
def test_convergence_rate(kind):
    # The kinks of the square root hold the order to about 3, and make it uneven: so average over piles.
    def results(elements):
        piles = [unit_pile(kind, free_length=h, elements=elements) for h in np.linspace(0, 3, 12)]
        return np.array([[p.head_displacement, p.ground_moment, p.first_zero_depth] for p in piles])

    coarse, fine = (abs(results(elements) / results(720) - 1).mean() for elements in (36, 144))
    assert fine < 2e-5
    assert math.log(coarse / fine, 4) > 2


@given(
    kind=st.sampled_from(KINDS),
    head=st.sampled_from(["free", "fixed"]),
    force=powers_of_ten(-9, 9),
    free_length=powers_of_ten(-2, 2),
    embedment=st.none() | powers_of_ten(-2, 2),
)
def test_mirror_and_mesh_independence(kind, head, force, free_length, embedment):
    sizes = {"free_length": free_length, "embedment": embedment}
    pile = unit_pile(kind, head, force=force, **sizes)
    mirrored = unit_pile(kind, head, force=-force, elements=300, **sizes)
    assert pile.depth[0] == -free_length
    assert (np.diff(pile.depth) > 0).all()
    assert pile.shear[0] == pytest.approx(force)
    assert mirrored.first_zero_depth == pytest.approx(pile.first_zero_depth, rel=1e-3)
    for name in PROFILES[:3]:
        values = getattr(pile, name)
        assert -getattr(mirrored, name) == pytest.approx(values, abs=1e-3 * abs(values).max())


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("free_length", [0.0, 1.0, 300.0])
def test_a_long_pile_has_come_to_rest_and_is_in_equilibrium(kind, free_length):
    pile = unit_pile(kind, free_length=free_length)
    buried = pile.depth >= 0
    assert abs(pile.soil_pressure[-5:]).max() < 1e-3 * abs(pile.soil_pressure).max()
    resultant = np.trapezoid(pile.soil_pressure[buried], pile.depth[buried])
    assert resultant == pytest.approx(1, abs=5e-3 * abs(pile.shear).max())
    deep = unit_pile(kind, free_length=free_length, embedment=1e3)
    assert deep.head_displacement == pile.head_displacement
    assert deep.depth[-1] == 1e3


@pytest.mark.parametrize("kind", KINDS)
def test_the_fixing_moment_applied_to_a_free_head_holds_it_upright(kind):
    fixed = unit_pile(kind, "fixed", free_length=3.0)
    held = unit_pile(kind, free_length=3.0, head_moment=fixed.head_moment)
    assert held.head_displacement == pytest.approx(fixed.head_displacement, rel=1e-4)
    assert held.head_rotation == pytest.approx(0, abs=1e-4 * fixed.head_displacement)


def test_no_load_gives_zeros():
    pile = unit_pile("S", "fixed", force=0, free_length=2, embedment=5)
    assert (pile.head_displacement, pile.head_moment, pile.ground_moment) == (0, 0, 0)
    assert pile.depth.tolist() == [-2, 0, 5]
    assert not any(getattr(pile, name).any() for name in PROFILES)


@pytest.mark.parametrize(
    "bad",
    [
        {"force": math.nan},
        {"force": "1"},
        {"force": [1.0, 2.0]},
        {"width": 0},
        {"flexural_rigidity": -1.0},
        {"free_length": -0.1},
        {"embedment": 0.0},
        {"head_moment": math.inf},
        {"head_moment": 1.0, "head": "fixed"},
        {"head": "pinned"},
        {"elements": 5},
    ],
)
def test_bad_input_is_named(bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        unit_pile("S", **bad)


@pytest.mark.parametrize(("kind", "k", "name"), [("s", 1.0, "kind"), ("C", 0.0, "k")])
def test_bad_ground_is_named(kind, k, name):
    with pytest.raises(InputError, match=f"^{name} ="):
        PhriGround(kind=kind, k=k)
