from dataclasses import replace

import numpy as np
import pytest

from benchmarks.frame_cases import random_frame, random_movement, swaying_ground, three_piles
from pierlib import _progress
from pierlib.dynamics import response_spectrum
from pierlib.errors import ConvergenceError, InputError, ValidityWarning
from pierlib.frames import (
    FrameCase,
    GroundMotion,
    GroundMovement,
    Layer,
    frame_batch,
    frame_history,
    frame_modes,
    frame_static,
    move_ground,
    shaking,
)
from pierlib.frames.laws.section import SHORT_ELEMENT
from pierlib.records import Record, read_record
from pierlib.records.bundled import bundled_record

pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")
WHOLE = bundled_record("el-centro-1940-180")
RECORD = Record(WHOLE.acceleration[:800], WHOLE.dt).scaled(6.0)


def test_an_elastic_frame_is_one_mass(guided):
    frame = guided(hardening=1)
    modes = frame_modes(frame)
    result = frame_history(frame, RECORD, mass_damping=modes.mass_damping(0.05))
    spectrum = response_spectrum(RECORD, periods=modes.periods, damping=0.05)
    assert result.peak_displacement == pytest.approx(spectrum.displacement[0], rel=0.005)
    assert result.peak_acceleration == pytest.approx(spectrum.acceleration[0], rel=0.005)
    assert abs(result.residual_displacement) < 1e-4 * result.peak_displacement
    assert result.energy.error < 1e-6


def test_the_three_pile_case(agency_records):
    """The peaks are those of a separately written OpenSeesPy model."""
    record = read_record(agency_records / "NIS090.AT2")
    result = frame_history(three_piles(), record.scaled(2 * record.peak), mass_damping=0.24)
    assert result.peak_displacement == pytest.approx(0.1682, rel=0.005)
    assert result.head_curvature == pytest.approx([0.00539, 0.01194, 0.00981], rel=0.01)
    assert result.ground_curvature == pytest.approx([0.00351, 0.00566, 0.00499], rel=0.02)


@pytest.mark.parametrize("seed", range(20, 26))
def test_defaults_beside_a_finer_run(seed):
    frame = random_frame(seed, law=("fibre", "ohya", "conventional")[seed % 3])
    record = Record(RECORD.acceleration[100:500] * 0.7, RECORD.dt)
    default, fine = (frame_history(frame, record, mass_damping=0.2, refinement=r) for r in (1, 3))
    assert default.peak_displacement == pytest.approx(fine.peak_displacement, rel=0.02)
    assert default.head_curvature == pytest.approx(fine.head_curvature, rel=0.02)
    assert default.ground_curvature == pytest.approx(fine.ground_curvature, rel=0.05)
    assert default.energy.error < 0.01


def test_moving_every_spring_is_shaking_the_base():
    frame, time = random_frame(7), np.arange(600) * 0.005
    path = 0.05 * (1 - np.cos(5 * time)) ** 2
    acceleration = 2.5 * (np.cos(5 * time) - np.cos(10 * time))
    shaken = frame_history(frame, Record(acceleration, 0.005))
    dragged = frame_history(
        frame, Record(0 * time, 0.005), ground_motion=GroundMotion(levels=[0], displacements=[path])
    )
    assert dragged.displacement - path == pytest.approx(
        shaken.displacement, abs=0.005 * shaken.peak_displacement
    )
    assert dragged.head_curvature == pytest.approx(shaken.head_curvature, rel=0.01)
    assert dragged.energy.error < 0.005


@pytest.mark.parametrize("growth", [np.sin(np.linspace(0, np.pi / 2, 600)) ** 2, np.ones(600), None])
def test_a_slow_movement_is_the_static_one(growth):
    frame = random_frame(2, pile_mass=False)
    slide = random_movement(2, frame)
    profile = {"levels": slide.levels, "displacements": slide.displacements}
    static = move_ground(frame, **profile)
    movement = GroundMovement(**profile, growth=growth)
    slow = frame_history(frame, Record(np.zeros(600), 0.05), movement=movement, mass_damping=5)
    assert slow.residual_displacement == pytest.approx(static.deck_displacement, rel=0.01)
    assert slow.ground_curvature == pytest.approx(static.ground_curvature, rel=0.05)


def test_the_residual_sway_is_where_a_long_quiet_ends():
    frame = three_piles()
    quiet = Record(np.append(1.5 * RECORD.acceleration, np.zeros(6000)), RECORD.dt)
    long = frame_history(frame, quiet, mass_damping=0.5)
    short = frame_history(frame, Record(1.5 * RECORD.acceleration, RECORD.dt), mass_damping=0.5)
    assert abs(long.displacement[-1]) > 0.01
    assert short.residual_displacement == pytest.approx(
        long.displacement[-1], abs=0.01 * long.peak_displacement
    )


def test_traces_hold_the_peaks_and_their_instants():
    result = frame_history(three_piles(), RECORD, traces=True)
    for envelope, axial in zip(result.envelopes, result.axial_force.T, strict=True):
        shares = np.abs(envelope.curvature_trace) / envelope.limit_trace
        assert envelope.share == pytest.approx(shares.max(axis=0))
        assert envelope.share_time[0] == pytest.approx(result.time[shares[:, 0].argmax()])
        assert envelope.share_axial_force[0] == pytest.approx(axial[shares[:, 0].argmax()])
        assert envelope.least_limit == pytest.approx(envelope.limit_trace.min(axis=0))
    assert result.max_axial_force == pytest.approx(result.axial_force.max(axis=0))
    assert frame_history(three_piles(), RECORD).envelopes[0].curvature_trace is None


def test_a_deep_hinge_gets_short_elements(guided):
    """Stiff ground that sways over stiff ground that does not, far below the usual hinge."""
    frame = guided(pile={"layers": [Layer(bottom=-45, modulus=2e7)]})
    time = np.linspace(0, 4, 201)
    motion = GroundMotion(
        levels=[-30.5, -30], displacements=np.outer([0, 0.12], np.sin(np.pi * time / 4) ** 2)
    )
    result = frame_history(frame, Record(0 * time, 0.02), ground_motion=motion, mass_damping=3)
    envelope = result.envelopes[0]
    worst = envelope.curvature.argmax()
    assert envelope.level[worst] < -25
    assert envelope.level[worst] - envelope.level[worst + 1] < 1.1 * SHORT_ELEMENT


def test_a_fall_is_a_result():
    frame = three_piles(hardening=0)
    heavy = replace(frame, piles=[replace(pile, dead_load=2.5e6) for pile in frame.piles])
    result = frame_history(heavy, WHOLE.scaled(15))
    assert result.fell_over
    assert result.fall_time == pytest.approx(result.time[-1], abs=WHOLE.dt)
    assert result.time.size < WHOLE.time.size
    assert np.isfinite([result.displacement, result.acceleration]).all()
    assert frame_history(frame, RECORD).fall_time is None


def test_any_other_failure_names_the_time_and_place(monkeypatch):
    monkeypatch.setattr(shaking, "_TOLERANCE", -1.0)
    monkeypatch.setattr(shaking, "TRUST", 0.0)
    with pytest.raises(
        ConvergenceError, match=r"cases\[0\].* at t = 0\.\d+ s.*piles\[\d\].* at the level -?\d"
    ):
        frame_batch([FrameCase(frame=three_piles(p_delta=False), record=RECORD)])


def test_a_batch_repeats_single_runs_and_keeps_no_history(monkeypatch, capsys):
    frames = [three_piles(), random_frame(1, law="ohya")]
    cases = [
        FrameCase(frame=frame, record=RECORD, scale=scale, ground_motion=swaying_ground(frame, RECORD))
        for frame in frames
        for scale in (0.5, -1)
    ]
    monkeypatch.setattr(_progress, "_QUIET_SECONDS", 0.0)
    results = frame_batch(cases, threads=2)
    assert "histories" in capsys.readouterr().err
    for case, peaks in zip(cases, results, strict=True):
        motion = GroundMotion(
            levels=case.ground_motion.levels, displacements=case.scale * case.ground_motion.displacements
        )
        single = frame_history(
            case.frame, Record(case.scale * RECORD.acceleration, RECORD.dt), ground_motion=motion
        )
        assert peaks.peak_displacement == single.peak_displacement
        assert (peaks.ground_share == single.ground_share).all()
        assert not hasattr(peaks, "displacement")
    assert frame_batch([]) == []


def test_energy_balances_in_phri_ground_that_sways():
    frame = three_piles(pile_mass=True)
    result = frame_history(frame, RECORD.scaled(1.0), ground_motion=swaying_ground(frame, RECORD))
    assert result.energy.error < 0.01


def test_each_pile_may_have_its_own_motion():
    frame = three_piles()
    shared = swaying_ground(frame, RECORD)

    def heads(*factors):
        own = GroundMotion(
            levels=shared.levels, displacements=np.multiply.outer(factors, shared.displacements)
        )
        return frame_history(frame, RECORD, ground_motion=own).head_curvature

    assert heads(1, 1, 1) == pytest.approx(frame_history(frame, RECORD, ground_motion=shared).head_curvature)
    assert heads(0, 0, 0) == pytest.approx(frame_history(frame, RECORD).head_curvature, rel=0.01)
    assert heads(0, 0, 1) != pytest.approx(heads(1, 0, 0), rel=0.05)


def test_warnings(make_pile):
    with pytest.warns(ValidityWarning, match="counts it twice"):
        frame_static(three_piles(law="ohya", p_delta=True))
    raked = [make_pile(batter=batter, dead_load=4e6) for batter in (-0.3, 0.3)]
    # Without hardening a squashed pile has no bending strength, and rounding decides what follows.
    with pytest.warns(ValidityWarning, match="axial yield"):
        frame_history(three_piles(piles=raked, law="conventional", p_delta=False, hardening=0.1), RECORD)


@pytest.mark.parametrize(
    ("arguments", "word"),
    [
        ({"mass_damping": -1}, "mass_damping"),
        ({"refinement": 0}, "refinement"),
        ({"ground_motion": GroundMotion(levels=[0], displacements=[[0, 0]])}, "2 samples"),
        ({"ground_motion": GroundMotion(levels=[0], displacements=np.zeros((2, 1, 800)))}, "3 piles"),
        ({"movement": GroundMovement(levels=[0], displacements=[0], growth=[0, 1])}, "growth"),
        ({"movement": 0.1}, "GroundMovement"),
    ],
)
def test_bad_shaking_is_named(arguments, word):
    with pytest.raises(InputError, match=word):
        frame_history(three_piles(), RECORD, **arguments)
