from dataclasses import replace

import numpy as np
import pytest
from numpy.testing import assert_allclose

from pierlib.errors import InputError
from pierlib.piers.kinematic import kinematic_strain
from pierlib.piers.two_mass import PileGroup, TwoMassPier, pier_history, pier_response
from pierlib.piles import Stratum, tajimi_pile
from pierlib.piles.tajimi_soil import side_reaction
from pierlib.records import Record, bundled_record

STRATUM = Stratum(thickness=15, period=0.9, density=1600, poisson=0.45, damping=0.06)
PILE = {"radius": 0.4, "flexural_rigidity": 5e8, "density": 460, "tip": "fixed"}
PIER = TwoMassPier(
    stratum=STRATUM,
    piles=PileGroup(count=16, force_efficiency=0.3, ground_efficiency=0.8, **PILE),
    deck_mass=9e5,
    stiffness=3e8,
    dashpot=1e6,
    footing_mass=3e5,
    footing_radius=4,
    embedment=1.5,
)


@pytest.mark.parametrize("printed", [False, True])
@pytest.mark.parametrize("omega", [0.5, 7.0, 18.0, 120.0])
def test_matches_a_direct_solution_of_the_equations_of_motion(omega, printed):
    """Eqs 12, 17 and 35 for u₁, u₀ and V under a unit displacement of the rock."""
    pile = tajimi_pile(STRATUM, **PILE, omega=omega)
    spring, mass = side_reaction(STRATUM, radius=4, embedment=1.5, omega=omega)
    column, deck, footing = 3e8 + 1e6j * omega, 9e5 * omega**2, 3e5 * omega**2
    drive = mass * (STRATUM.omega if printed else omega) ** 2
    matrix = [
        [column - deck, -deck, 0],
        [-column, spring - footing, 1],
        [0, 1, -1 / (4.8 * pile.head_stiffness)],
    ]
    u1, u0, shear = np.linalg.solve(matrix, [deck, footing + drive, 0.8 * pile.head_motion])
    found = pier_response(PIER, omega=omega, printed_side_pressure=printed)
    assert_allclose([found.deck, found.footing, found.shear], [1 + u0 + u1, 1 + u0, shear], rtol=1e-9)
    assert_allclose(found.strain, -0.4 * (shear / 4.8 * pile.force_curvature + 0.8 * pile.ground_curvature))


def test_without_soil_it_is_a_portal_frame_under_its_own_inertia():
    piles = PileGroup(count=4, **PILE | {"density": 0})
    bare = replace(PIER, stratum=replace(STRATUM, density=0), piles=piles)
    response = pier_response(bare, omega=1e-3, height=[0, 15])
    moment = 12e5 * 1e-6 / 4 * 15 / 2
    assert_allclose(response.strain, np.array([-1, 1]) * moment * 0.4 / 5e8, rtol=1e-5)


def test_the_mean_force_keeps_the_portal_frame_in_equilibrium_whatever_the_efficiency():
    piles = PileGroup(count=4, force_efficiency=0.2, **PILE | {"density": 0})
    bare = replace(PIER, stratum=replace(STRATUM, density=0), piles=piles)
    response = pier_response(bare, omega=1e-4, height=[0, 15])
    end_moments = response.mean_force_strain * 5e8 / 0.4
    assert 4 * np.diff(end_moments).item() / 15 == pytest.approx(12e5 * 1e-8, rel=1e-5)
    assert_allclose(response.strain, 5 * response.mean_force_strain)


def test_the_sway_period_is_exact_for_one_mass_on_two_springs():
    piles = PileGroup(count=4, **PILE | {"density": 0})
    bare = replace(PIER, stratum=replace(STRATUM, density=0), piles=piles, footing_mass=0, dashpot=0)
    assert abs(pier_response(bare, omega=2 * np.pi / bare.sway_period * (1 + 1e-7)).deck) > 1e6


def test_at_rest_everything_moves_with_the_rock():
    response = pier_response(PIER, omega=0)
    assert_allclose([response.surface, response.footing, response.deck], 1)
    assert not response.strain.any()


def test_an_undamped_column_at_its_own_period_holds_the_footing_still():
    response = pier_response(replace(PIER, dashpot=0), omega=2 * np.pi / PIER.period)
    assert abs(response.footing) < 1e-9 < abs(response.deck) < 100


def test_a_long_sine_settles_to_the_steady_response():
    time, omega = np.arange(4000) * 0.01, 9.0
    history = pier_history(PIER, Record(np.sin(omega * time) * np.tanh(time), 0.01), height=[0, 15])
    steady, wave = pier_response(PIER, omega=omega, height=[0, 15]), np.exp(1j * omega * time[3000:3200])
    assert_allclose(history.deck[3000:3200], (steady.deck * wave).imag, atol=1e-3 * abs(steady.deck))
    for found, amplitude in ((history.total, steady.strain), (history.mean_force, steady.mean_force_strain)):
        expected = np.outer(wave, amplitude / -(omega**2)).imag
        assert_allclose(found.strain[3000:3200], expected, atol=1e-3 * expected.max())


def test_kinematic_strain_matches_a_plain_fft_with_every_frequency():
    record = Record(bundled_record("el-centro-1940-ns").acceleration[:500], 0.02)
    omega = 2 * np.pi * np.fft.rfftfreq(2500, 0.02)
    gain = -0.4 * tajimi_pile(STRATUM, **PILE, omega=omega).shaking_curvature
    plain = np.fft.irfft(gain * np.fft.rfft(record.acceleration, 2500)[:, None], axis=0)
    found = kinematic_strain(STRATUM, record, **PILE)
    assert_allclose(found.strain, plain[: found.time.size], atol=1e-4 * found.peak)
    assert found.peak_height == 0
    assert pier_history(PIER, record).kinematic.peak == pytest.approx(0.8 * found.peak, rel=1e-4)


def test_a_slender_pile_takes_the_curvature_of_the_soil():
    """Under a slow acceleration a, the free field is a parabola of curvature a/V_s²."""
    slow = Record(np.hanning(2001), 0.05)
    limp = {"radius": 0.05, "flexural_rigidity": 1e5, "density": 0, "tip": "pinned"}
    found = kinematic_strain(STRATUM, slow, **limp, height=[7.5, 15])
    assert_allclose(found.envelope, 0.05 / STRATUM.shear_velocity**2, rtol=5e-3)


def test_nothing_moves_before_the_record_starts():
    late = Record(np.append(np.zeros(300), np.hanning(30)), 0.01)
    strain = np.abs(pier_history(PIER, late).total.strain)
    assert strain[:290].max() < 2e-4 * strain.max()


def test_bad_input_is_named():
    with pytest.raises(InputError, match="count"):
        PileGroup(count=2.5, **PILE)
    with pytest.raises(InputError, match="embedment"):
        replace(PIER, embedment=15)
    with pytest.raises(InputError, match="omega"):
        pier_response(PIER, omega=0, printed_side_pressure=True)
    with pytest.raises(InputError, match="damping"):
        kinematic_strain(replace(STRATUM, damping=0), Record(np.ones(4), 0.01), **PILE)


def test_still_ground_leaves_out_only_the_push_on_the_footing():
    at = {"omega": [3.0, 7.0, 18.0], "height": [0, 15]}
    bare = pier_response(replace(PIER, embedment=0), **at)
    assert_allclose(bare.still_ground_strain, bare.inertial_strain, rtol=1e-9)
    found = pier_response(PIER, **at)
    spring, mass = side_reaction(STRATUM, radius=4, embedment=1.5, omega=found.omega)
    push = mass * found.omega**2 - spring * (found.footing - 1)
    assert_allclose(found.still_ground_strain, found.inertial_strain * (1 - push / found.shear)[:, None])
