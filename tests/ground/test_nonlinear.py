"""The nonlinear site response, and what both methods do with a borehole, the water and the rock."""

from dataclasses import replace

import numpy as np
import pytest

from pierlib.errors import InputError, ValidityWarning
from pierlib.ground import BoringLog, SoilLayer, site_response
from pierlib.ground._shear_column import CREEP_RATES, shear_column
from pierlib.records import Record, bundled_record
from pierlib.units import DEGREE, G

pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")

UNIFORM = BoringLog(
    top=-4,
    layers=[SoilLayer(bottom=-24, soil="clay", shear_velocity=160, unit_weight=16e3)],
    bedrock_velocity=400,
    bedrock_weight=25e3,
)
LAYERED = BoringLog(
    top=0,
    layers=[SoilLayer(bottom=-8, soil="clay", n_value=5), SoilLayer(bottom=-16, soil="sand", n_value=25)],
)
EL_CENTRO = Record(bundled_record("el-centro-1940-270").acceleration[:1500], 0.01)


def nonlinear(log, record, at="bedrock", **options):
    return site_response(log, record, at=at, method="nonlinear", **options)


def random_log(seed):
    random = np.random.default_rng(seed)
    bottoms = -np.cumsum(random.uniform(0.3, 12, random.integers(1, 7)))
    layers = [
        SoilLayer(
            bottom=bottom, soil=str(random.choice(["sand", "clay", "rubble"])), n_value=random.uniform(1, 25)
        )
        for bottom in bottoms
    ]
    rock = {"bedrock_velocity": random.uniform(300, 900), "bedrock_weight": random.uniform(18e3, 25e3)}
    return BoringLog(top=0, layers=layers, water_level=random.uniform(-6, 3), **rock)


def sine(frequency, seconds=30, dt=0.005):
    time = np.arange(round(seconds / dt)) * dt
    return Record(np.sin(2 * np.pi * frequency * time) * np.minimum(1, time / 3), dt)


def closed_form_error(frequency, at, method, **options):
    """Of the steady displacement at every depth of a uniform layer with 5 % damping."""
    wave, omega = sine(frequency), 2 * np.pi * frequency
    response = site_response(UNIFORM, wave, at=at, method=method, damping=0.05, **options)
    if method == "nonlinear":
        column = shear_column(UNIFORM, damping=0.05)
        compliance = 1 / column.stiffness[:, 0].sum() + column.compliance[:, 0] @ (
            1 / (1 + 1j * omega / CREEP_RATES)
        )
        soil, rock = 1 / np.sqrt(compliance * 16e3 / G), 400
    else:
        soil, rock = (v * np.sqrt(np.sqrt(1 - 4 * h**2) + 2j * h) for v, h in [(160, 0.05), (400, 0.01)])
    k, contrast = omega / soil, 16 * soil / (25 * rock) * (at == "bedrock")
    shape = np.cos(k * (-4 - response.levels)) / (np.cos(20 * k) + 1j * contrast * np.sin(20 * k))
    steady = np.exp(1j * omega * wave.time[4000:4600])
    exact = np.outer(shape[-1] - shape, steady).imag / omega**2
    surface = (shape[0] * steady).imag
    assert response.acceleration[0, 4000:4600] == pytest.approx(surface, abs=0.02 * abs(shape[0]))
    return abs(response.displacement[:, 4000:4600] - exact).max() / abs(exact).max()


@pytest.mark.parametrize("method", ["nonlinear", "equivalent-linear"])
@pytest.mark.parametrize("at", ["bedrock", "borehole"])
@pytest.mark.parametrize("frequency", [0.7, 2.0, 5.0])
def test_linear_soil_has_the_closed_form_of_a_uniform_layer(frequency, at, method):
    assert closed_form_error(frequency, at, method) < 0.01


def test_the_error_falls_with_the_square_of_the_slice():
    wave = sine(5, seconds=5, dt=0.01)
    one, two, four = (nonlinear(UNIFORM, wave, damping=0.05, refinement=r).displacement[0] for r in (2, 4, 8))
    assert abs(one - two).max() / abs(two - four).max() == pytest.approx(4, rel=0.25)


def test_yielding_soil_converges():
    one, two, eight = (
        nonlinear(LAYERED, EL_CENTRO.scaled(3), refinement=r).displacement[0] for r in (1, 2, 8)
    )
    assert abs(two - eight).max() < abs(one - eight).max() / 2 < 0.01 * abs(eight).max()


def test_small_strain_damping_is_the_same_from_slow_waves_to_quick_ones():
    column = shear_column(UNIFORM, damping=0.02)
    omega = 2 * np.pi * np.geomspace(0.2, 30, 40)[:, None]
    compliance = (
        1 / column.stiffness[:, 0].sum() + 1 / (1 + 1j * omega / CREEP_RATES) @ column.compliance[:, 0]
    )
    assert -compliance.imag / compliance.real / 2 == pytest.approx(0.02, rel=0.12)


@pytest.mark.parametrize("peak", [0.02, 0.07, 0.12, 0.17])
def test_slow_cycles_follow_darendelis_curves_as_pystrata_gives_them(peak):
    import pystrata

    layer = SoilLayer(bottom=-1, soil="clay", shear_velocity=40, cohesion=50e3, plasticity_index=15)
    log = BoringLog(top=0, layers=[layer])
    response = nonlinear(log, sine(0.3, seconds=20).scaled(peak), at="borehole")
    column, last = shear_column(log), slice(-668, None)
    stress = -(column.mass[:-1] @ response.acceleration[:-1])[last]
    strain = response.displacement[-2, last] / column.thickness[-1]
    amplitude, height = np.ptp(strain) / 2, np.ptp(stress) / 2
    area = np.sum((stress[1:] + stress[:-1]) / 2 * np.diff(strain))
    assert amplitude < 1e-3, "beyond this the curve bends toward the strength"
    soil = pystrata.site.DarendeliSoilType(16, 15, stress_mean=10, strains=np.logspace(-6, -2, 100))
    assert height / amplitude / (16e3 / G * 40**2) == pytest.approx(soil.mod_reduc(amplitude), rel=0.08)
    assert area / (2 * np.pi * amplitude * height) == pytest.approx(soil.damping(amplitude), abs=0.015)


@pytest.mark.parametrize("at", ["bedrock", "borehole"])
def test_under_weak_shaking_the_two_methods_agree(at):
    log, weak = replace(LAYERED, water_level=-3, bedrock_weight=24e3), EL_CENTRO.scaled(0.02)
    ours, theirs = nonlinear(log, weak, at), site_response(log, weak, at=at)
    assert ours.surface_peak == pytest.approx(theirs.surface_peak, rel=0.1)
    assert abs(ours.displacement).max() == pytest.approx(abs(theirs.displacement).max(), rel=0.1)
    assert ours.peak_stress.max() == pytest.approx(theirs.peak_stress.max(), rel=0.1)
    assert ours.period == pytest.approx(theirs.period, rel=0.02)
    assert ours.damping[-1] == pytest.approx(theirs.damping[-1], rel=0.15)
    assert (ours.method, theirs.method, theirs.strength_used) == ("nonlinear", "equivalent-linear", None)


@pytest.mark.parametrize("seed", range(25))
def test_random_ground_keeps_within_its_strength_and_gives_no_energy_back(seed):
    log, record = random_log(seed), EL_CENTRO.scaled(0.5 + seed)
    response, column = nonlinear(log, record), shear_column(log)
    inertia = np.cumsum(column.mass[:, None] * response.acceleration, axis=0)
    assert (abs(inertia[:-1]).max(axis=1) <= response.peak_stress * (1 + 1e-9)).all()
    assert (response.strength_used <= 1 + 1e-9).all()
    # What the base has put into the soil must cover the energy of its motion, at every time.
    velocity = (np.cumsum(response.acceleration, axis=1) - response.acceleration / 2) * record.dt
    work = np.cumsum(inertia[-1] * velocity[-1]) * record.dt
    assert (work - column.mass @ velocity**2 / 2).min() > -0.005 * work.max()


@pytest.mark.parametrize("at", ["bedrock", "borehole"])
def test_the_base_motion_of_one_run_repeats_it_from_a_borehole(at):
    first = nonlinear(LAYERED, EL_CENTRO.scaled(2), at)
    again = nonlinear(LAYERED, first.base, "borehole")
    assert again.displacement == pytest.approx(first.displacement, abs=0.02 * abs(first.displacement).max())


def test_a_weak_layer_slips_as_newmarks_block():
    stiff = SoilLayer(bottom=-4, soil="clay", shear_velocity=600, cohesion=500e3)
    pulse = Record(np.r_[np.full(1501, 0.5 * G), np.zeros(3000)], 0.002)
    strength = 0.2 * 16e3 * 3.95
    response = nonlinear(
        BoringLog(top=0, layers=[stiff]), pulse, "borehole", reduced_strengths=[(-3.9, -4, strength)]
    )
    newmark = (0.5 * G * 3) ** 2 / (2 * G * 0.2) * (1 - 0.2 / 0.5)
    assert abs(response.displacement[0]).max() == pytest.approx(newmark, rel=0.02)
    assert response.strength.tolist() == [500e3] * (response.strength.size - 1) + [strength]
    assert response.strength_used[-1] > 0.99


def test_the_strength_follows_the_water_the_soil_and_the_factor():
    layers = [
        SoilLayer(bottom=-10, soil="sand", n_value=10, friction_angle=30 * DEGREE),
        SoilLayer(bottom=-12, soil="clay", n_value=1),
        SoilLayer(bottom=-14, soil="clay", cohesion=10e3),
    ]
    log = BoringLog(top=0, layers=layers, water_level=-4)
    response = nonlinear(log, EL_CENTRO, strength_factor=1.5, reduced_strengths=[(0, -14, 1e6)])
    depth = -(response.levels[1:] + response.levels[:-1]) / 2
    stress = 20e3 * depth - 4e3 * np.maximum(depth - 10, 0) - 1030 * G * np.maximum(depth - 4, 0)
    expected = np.select([depth < 10, depth < 12], [stress / 3**0.5, 0.22 * stress], 10e3)
    assert response.strength == pytest.approx(1.5 * expected)


@pytest.mark.parametrize("method", ["nonlinear", "equivalent-linear"])
def test_dry_sand_strains_less_than_wet(method):
    wet, dry = (
        site_response(replace(LAYERED, water_level=level), EL_CENTRO.scaled(1.5), at="bedrock", method=method)
        for level in (None, -16)
    )
    assert dry.peak_strain[-1] < 0.8 * wet.peak_strain[-1]


def test_a_sliver_of_soil_a_still_record_and_no_strength_do_no_harm():
    plain, sliver = (nonlinear(LAYERED.with_surface(top), EL_CENTRO) for top in (-8, -8 + 1e-6))
    assert sliver.displacement == pytest.approx(plain.displacement, abs=1e-6)
    still = nonlinear(LAYERED, Record(np.zeros(2), 0.01))
    assert (still.surface_peak, still.largest_strain) == (0, 0) and 0 < still.period < 1
    assert nonlinear(LAYERED, EL_CENTRO, reduced_strengths=[(-9, -12, 0)]).surface_peak < 1e-3


def test_only_failing_soil_is_warned_of(recwarn):
    assert nonlinear(LAYERED, EL_CENTRO.scaled(3)).largest_strain > 0.01
    assert not recwarn
    with pytest.warns(ValidityWarning, match="the nonlinear method holds to about 5 %"):
        nonlinear(LAYERED, EL_CENTRO.scaled(9))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"at": "surface"}, "cannot work down from a surface record"),
        ({"method": "linear"}, "method"),
        ({"damping": 0.2}, "damping"),
        ({"refinement": 0}, "refinement"),
        ({"strength_factor": 0}, "strength_factor"),
        ({"reduced_strengths": [(-5, -3, 1e3)]}, "top must be above"),
        ({"reduced_strengths": [(5, 3, 1e3)]}, "reach into"),
        ({"reduced_strengths": [(-3, -5, -1)]}, "0 or greater"),
        ({"reduced_strengths": (-3, -5, 1e3)}, "each of"),
        ({"reduced_strengths": [(-3, -5, np.nan)]}, "reduced_strengths"),
        ({"reduced_strengths": [(-3, -5, 1e3)], "method": "equivalent-linear"}, "no strength to change"),
        ({"strength_factor": 2, "damping": 0.02}, "no strength to change"),
        ({"refinement": 2, "method": "equivalent-linear"}, "applies only"),
        ({"at": "borehole", "damping": 0, "method": "equivalent-linear"}, "never comes to rest"),
    ],
)
def test_what_cannot_be_used_is_refused(options, cause):
    with pytest.raises(InputError, match=cause):
        site_response(LAYERED, EL_CENTRO, **{"at": "bedrock", "method": "nonlinear"} | options)


def test_soil_without_a_strength_is_refused():
    with pytest.raises(InputError, match="has no cohesion"):
        nonlinear(UNIFORM, EL_CENTRO)


@pytest.mark.slow
@pytest.mark.parametrize(("seed", "refinement"), [(0, 1), (1, 1), (2, 1), (3, 3)])
def test_a_yielding_column_moves_as_in_opensees(seed, refinement):
    pytest.importorskip("openseespy.opensees")
    from benchmarks.ground import masing_column, peer_history
    from pierlib.ground._shear_steps import shake_column

    column, record = (
        masing_column(random_log(seed), refinement),
        Record(EL_CENTRO.acceleration[:600] * 2, 0.01),
    )
    ours = shake_column(column, record, rigid_base=False)
    step = record.dt / np.ceil(record.dt / (0.9 * column.stable_step))
    _, theirs = peer_history(column, record, step=step)
    assert ours.peak_strain.max() > 1e-3
    assert abs(ours.displacement).max(axis=1) == pytest.approx(
        abs(theirs).max(axis=1), abs=0.005 * abs(theirs).max()
    )
