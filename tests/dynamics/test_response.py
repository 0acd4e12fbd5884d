import threading
import time
import tracemalloc

import numba
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid

from pierlib import _progress
from pierlib.dynamics import (
    Jennings,
    _batches,
    ductility,
    ductility_envelope,
    response,
    response_spectrum,
    skeleton_displacement,
    threshold_acceleration,
    time_history,
)
from pierlib.errors import ConvergenceError, InputError
from pierlib.records import Record, bundled_record

MASS = 98e3
SPRING = Jennings(yield_force=147e3, yield_displacement=0.01)
NOISE = np.random.default_rng(1).normal(size=300)


@pytest.mark.parametrize(
    ("stiffness", "strength", "alpha", "r", "damping"),
    [(20, 1.0, 0.3, 3, 0.0), (150, 0.3, 0.1, 9, 0.0), (5000, 0.8, 0.3, 3, 0.0), (60, 0.5, 2.0, 5, 0.05)],
)
def test_history_agrees_with_opensees(opensees, strong_part, stiffness, strength, alpha, r, damping):
    yield_force = strength * strong_part.peak
    spring = Jennings(yield_force=yield_force, yield_displacement=yield_force / stiffness, alpha=alpha, r=r)
    ours = time_history(strong_part, mass=1.0, spring=spring, damping=damping)

    ops, substeps = opensees, 50
    forces = np.linspace(0, 1.2 * ours.peak_force / yield_force, 301)[1:]
    points = [
        spring.yield_displacement * skeleton_displacement(forces, alpha=alpha, r=r),
        yield_force * forces,
    ]
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(1, 0.0)
    ops.node(2, 0.0, "-mass", 1.0)
    ops.fix(1, 1)
    ops.uniaxialMaterial("MultiLinear", 1, *np.column_stack(points).flat)
    ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
    ops.rayleigh(2 * damping * np.sqrt((1 + alpha) * stiffness), 0.0, 0.0, 0.0)
    ops.timeSeries("Path", 1, "-dt", strong_part.dt, "-values", *strong_part.acceleration)
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    ops.algorithm("Linear")
    ops.integrator("CentralDifference")
    ops.analysis("Transient", "-noWarnings")
    theirs = [0.0]
    for _ in strong_part.time[1:]:
        ops.analyze(substeps, strong_part.dt / substeps)
        theirs.append(ops.nodeDisp(2, 1))
    assert ours.displacement == pytest.approx(theirs, abs=0.003 * ours.peak_displacement)


@pytest.mark.parametrize(("alpha", "r"), [(0.3, 3), (0.0, 3), (1e-3, 3), (1.0, 21)])
@pytest.mark.parametrize(
    "motion", ["as recorded", "coarse", "very coarse", "fine", "noise", "jerky", "one step"]
)
def test_peak_is_converged_for_any_step_stiffness_and_strength(
    strong_part, refine, monkeypatch, motion, alpha, r
):
    wave = strong_part.acceleration
    record = {
        "as recorded": strong_part,
        "coarse": Record(wave[::5], 0.1),
        "very coarse": Record(wave[::25], 0.5),
        "fine": Record(wave, 0.001),
        "noise": Record(NOISE, 0.02),
        "jerky": Record(np.diff(np.pad(NOISE, 3), 2), 0.02),
        "one step": Record([1.0, -2.0], 0.05),
    }[motion]
    grid = {
        "stiffness": np.geomspace(0.5, 5000, 9)[:, None],
        "strength_ratio": [0.02, 0.1, 0.5, 1, 2, 10, 100],
    }
    found = ductility(record, **grid, alpha=alpha, r=r)
    monkeypatch.setattr(response, "_STEP_ANGLE", response._STEP_ANGLE / 6)
    converged = ductility(refine(record, 8), **grid, alpha=alpha, r=r, thin=False)
    assert found == pytest.approx(converged, rel=0.002, abs=0)


def test_undamped_linear_spring_keeps_its_phase_over_thousands_of_cycles(el_centro):
    record = Record(np.tile(el_centro.acceleration, 8), el_centro.dt)
    stiffness = np.array([3.0, 100.0, 1234.0, 5000.0])
    exact = response_spectrum(record, periods=2 * np.pi / np.sqrt(stiffness), damping=0, subdivisions=64)
    found = ductility(record, stiffness=stiffness, strength_ratio=1, alpha=0)
    assert found * record.peak / stiffness == pytest.approx(exact.displacement, rel=1e-4)


@pytest.mark.parametrize(("alpha", "r"), [(0.0, 3), (0.5, 1)])
@pytest.mark.parametrize("damping", [0.0, 0.2])
def test_sudden_constant_acceleration_has_the_closed_form(alpha, r, damping):
    spring = Jennings(yield_force=4.0, yield_displacement=0.02, alpha=alpha, r=r)
    history = time_history(Record(np.full(12, 3.0), 0.07), mass=2.0, spring=spring, damping=damping)
    damped, t = 10 * np.sqrt(1 - damping**2), history.time
    wave = np.exp(-10 * damping * t) * (np.cos(damped * t) + 10 * damping / damped * np.sin(damped * t))
    assert history.displacement == pytest.approx(-0.03 * (1 - wave), abs=1e-6)
    assert history.peak_displacement == pytest.approx(
        0.03 * (1 + np.exp(-10 * damping * np.pi / damped)), 1e-5
    )
    assert history.peak_time == pytest.approx(np.pi / damped, rel=1e-3)


def test_histories_fit_each_other_and_the_spring(strong_part):
    history = time_history(strong_part, mass=MASS, spring=SPRING, damping=0.03, subdivisions=20)
    for rate, total in (history.velocity, history.displacement), (history.acceleration, history.velocity):
        integral = cumulative_trapezoid(rate, history.time, initial=0)
        assert integral == pytest.approx(total, abs=1e-3 * np.abs(total).max())
    assert history.force == pytest.approx(SPRING.forces(history.displacement), abs=1e-4 * SPRING.yield_force)
    assert history.peak_force == pytest.approx(np.abs(history.force).max(), rel=1e-4)
    assert history.peak_displacement == pytest.approx(np.abs(history.displacement).max(), rel=1e-4)


def test_deep_memory_of_a_long_decay_is_closed_by_a_late_pulse():
    pulse = np.sin(np.linspace(0, np.pi, 11))
    record = Record(np.concatenate([6 * pulse, np.zeros(12000), 15 * pulse, np.zeros(50)]), 0.01)
    history = time_history(record, mass=MASS, spring=SPRING, subdivisions=5)
    assert np.count_nonzero(np.diff(history.velocity > 0)) > 4 * response._FIRST_MEMORY_DEPTH
    assert history.force == pytest.approx(SPRING.forces(history.displacement), abs=1e-3 * SPRING.yield_force)


@given(st.floats(1e2, 1e7), st.floats(0.1, 20), st.floats(1, 5000), st.floats(0.1, 10))
def test_ductility_depends_on_two_ratios_only(strong_part, mass, peak, stiffness, strength):
    force = strength * peak * mass
    spring = Jennings(yield_force=force, yield_displacement=force / (stiffness * mass))
    history = time_history(strong_part.scaled(peak), mass=mass, spring=spring)
    expected = ductility(strong_part, stiffness=stiffness, strength_ratio=strength)
    assert history.peak_displacement / spring.yield_displacement == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize("r", [3, 7])
def test_result_ignores_threads_and_neighbours_to_the_last_bit(strong_part, r):
    random = np.random.default_rng(2)
    cases = {
        "stiffness": 10 ** random.uniform(0, 3.7, 1000),
        "strength_ratio": 10 ** random.uniform(-1, 1, 1000),
        "damping": random.choice([0, 0.05], 1000),
    }
    together = ductility(strong_part, **cases, r=r, threads=1)
    assert np.array_equal(ductility(strong_part, **cases, r=r, threads=3), together)
    for part in 5, 777, slice(3, 900, 41):
        alone = ductility(strong_part, **{name: values[part] for name, values in cases.items()}, r=r)
        assert np.array_equal(alone, together[part])


@pytest.mark.parametrize(
    ("stiffness", "strength", "shape"), [(20, 1, ()), ([], 1, (0,)), ([[10], [20]], [1, 2, 3], (2, 3))]
)
def test_arguments_broadcast(strong_part, stiffness, strength, shape):
    assert ductility(strong_part, stiffness=stiffness, strength_ratio=strength).shape == shape


def test_batch_keeps_no_histories(strong_part):
    ductility(strong_part, stiffness=20, strength_ratio=1)
    tracemalloc.start()
    ductility(strong_part, stiffness=np.linspace(10, 100, 10_000), strength_ratio=1, threads=2)
    used = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert used < 10_000 * strong_part.acceleration.nbytes / 10


def test_progress_shows_on_long_work_only(strong_part, capsys, monkeypatch):
    stiffness = np.linspace(10, 100, 300)
    monkeypatch.setattr(_progress, "_QUIET_SECONDS", np.inf)
    quiet = ductility(strong_part, stiffness=stiffness, strength_ratio=1)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(_progress, "_QUIET_SECONDS", -1)
    assert np.array_equal(ductility(strong_part, stiffness=stiffness, strength_ratio=1), quiet)
    assert "/300" in capsys.readouterr().err


def test_kernel_compiles_where_no_cache_can_be_written():
    # Like an install that nobody may write beside, code without a file has no place for a cache.
    namespace = {}
    exec(compile("def double(x):\n    return 2 * x", "<no file>", "exec"), namespace)
    with pytest.raises(RuntimeError, match="cannot cache"):
        numba.njit(cache=True)(namespace["double"])
    assert _batches.kernel("float64(float64)")(namespace["double"])(1.5) == 3


def test_still_ground_moves_nothing():
    history = time_history(Record(np.zeros(5), 0.01), mass=MASS, spring=SPRING)
    assert history.peak_displacement == 0
    assert not history.force.any()


def test_envelope_is_the_largest_and_names_its_record(strong_part):
    # A sine of 0.2 s governs only near its own period.
    sine = Record(np.sin(np.arange(300) * np.pi / 5), 0.02)
    records, stiffness = [strong_part, sine], np.geomspace(5, 5000, 12)
    envelope = ductility_envelope(records, stiffness=stiffness, strength_ratio=0.8, r=5, damping=0.02)
    first, second = (
        ductility(one, stiffness=stiffness, strength_ratio=0.8, r=5, damping=0.02) for one in records
    )
    assert np.array_equal(envelope.ductility, np.maximum(first, second))
    assert np.array_equal(envelope.governing, second > first)
    assert set(envelope.governing) == {0, 1}


def test_threshold_reaches_each_displacement(strong_part):
    targets = [1e-5, 0.01, 0.05, 2.0]
    peaks = threshold_acceleration(strong_part, mass=MASS, spring=SPRING, displacement=targets, damping=0.02)
    for peak, target in zip(peaks, targets, strict=True):
        history = time_history(strong_part.scaled(peak), mass=MASS, spring=SPRING, damping=0.02)
        assert history.peak_displacement == pytest.approx(target, rel=1e-3)


def test_threshold_is_the_first_of_several_crossings():
    # A sharp knee makes the response fall over some range of the record's scale.
    record, shape = bundled_record("el-centro-1940-270"), {"alpha": 1.0, "r": 51}
    spring = Jennings(yield_force=1.0, yield_displacement=1 / 40, **shape)
    peaks = np.geomspace(0.5, 5, 700)
    curve = ductility(record, stiffness=40, strength_ratio=1 / peaks, **shape) / 40
    fall = 1 - curve / np.maximum.accumulate(curve)
    assert fall.max() > 0.02
    target = curve[fall.argmax()] * (1 + fall.max() / 2)
    found = threshold_acceleration(record, mass=1.0, spring=spring, displacement=target)
    assert found == pytest.approx(peaks[np.argmax(curve >= target)], rel=0.004)


@pytest.mark.parametrize(
    "bad",
    [
        {"stiffness": -1},
        {"stiffness": 1e20},
        {"stiffness": [1, 2, 3]},
        {"strength_ratio": [1, np.nan]},
        {"damping": 5},
        {"alpha": -1},
        {"r": 2},
        {"threads": 0},
        {"record": [0.0, 1.0]},
        {"record": Record([0.0, 0.0], 0.01)},
    ],
)
def test_bad_batch_is_named(strong_part, bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        ductility(**{"record": strong_part, "stiffness": 20, "strength_ratio": [1, 2]} | bad)


@pytest.mark.parametrize(
    "bad", [{"mass": 0}, {"mass": [1, 2]}, {"spring": 1e6}, {"damping": -0.1}, {"subdivisions": 1.5}]
)
def test_bad_history_is_named(strong_part, bad):
    with pytest.raises(InputError, match=next(iter(bad))):
        time_history(strong_part, **{"mass": MASS, "spring": SPRING} | bad)


def test_envelope_needs_a_record():
    with pytest.raises(InputError, match="records is empty"):
        ductility_envelope([], stiffness=20)


def test_overflow_is_an_error_and_not_nan(strong_part):
    with pytest.raises(ConvergenceError, match="stalled"):
        ductility(strong_part, stiffness=20, strength_ratio=1e-300)


@pytest.mark.parametrize("in_caller", [True, False])
def test_an_error_in_any_thread_reaches_the_caller_and_drops_the_rest(in_caller):
    both_at_work, started = threading.Barrier(2), []
    caller = threading.current_thread()

    def work(batch):
        started.append(batch)
        if batch.start < 2:
            both_at_work.wait(60)
        if (threading.current_thread() is caller) == in_caller:
            raise ZeroDivisionError
        time.sleep(0.01)

    with pytest.raises(ZeroDivisionError):
        _batches.run_batches(work, count=5000, size=1, steps=1e9, threads=2)
    assert len(started) < 5000
