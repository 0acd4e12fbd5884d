"""`frame_history` beside OpenSeesPy: `python -m benchmarks.frames [FRAMES]`.

Our time is the whole call at its defaults, meshing and envelopes included. The peer's is building and shaking
its model. It is told where the piles yield, and of a list of settings the quickest that meets a tolerance is
timed. The last table refines this many random FRAMES, to show the error of the defaults.
"""

import os
import subprocess
import sys
import tempfile
import time
import warnings
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from benchmarks.frame_cases import random_case, three_piles, with_fixed_hinges
from benchmarks.frame_peer import PeerFrame, Setting
from benchmarks.timing import best_time, format_time, median_times, peak_memory, print_table
from pierlib.errors import ValidityWarning
from pierlib.frames import FrameCase, frame_batch, frame_history
from pierlib.frames.solver import _loaded_solver
from pierlib.records import Record
from pierlib.records.bundled import bundled_record

RECORD, DAMPING = bundled_record("el-centro-1940-180").scaled(6.0), 0.24
PROMISE = (0.02, 0.02, 0.05)
COARSE = Setting(
    **{"head": 1, "hinge": 0.7, "hinge_depth": 4.2, "long": 4, "long_ones_elastic": True},
    **{"fibres": 8, "knots": 8, "step": 0.01, "tolerance": 1e-2, "system": "BandSPD"},
)
FINE = replace(COARSE, head=0.5, hinge=0.5, hinge_depth=5, long=2, fibres=12, knots=12)
SETTINGS = [
    *(replace(COARSE, step=step, tolerance=1) for step in (0.03, 0.02, 0.01)),
    *(replace(COARSE, step=step, hinge=1, hinge_depth=4) for step in (0.02, 0.01)),
    *(replace(COARSE, step=step, hinge=0.5, hinge_depth=4, long=3) for step in (0.02, 0.01)),
    *(COARSE, replace(FINE, step=0.02), FINE),
    replace(FINE, head=0.34, hinge=0.34, long=1.5),
    replace(FINE, head=0.25, hinge=0.25, hinge_depth=6, long=1.5, knots=16, step=0.005),
]


def errors(sway: float, found: Any, reference: Any) -> np.ndarray:
    """Of the sway, and of the head and ground curvatures in the pile where each is worst."""
    heads = np.abs(found.head_curvature / reference.head_curvature - 1)
    grounds = np.abs(found.ground_curvature / reference.ground_curvature - 1)
    return np.array([abs(sway / reference.peak_displacement - 1), heads.max(), grounds.max()])


def percents(values: Any) -> str:
    return " / ".join(f"{100 * value:.1f}" for value in values)


def ours(frame: Any, record: Record = RECORD) -> Any:
    _loaded_solver.cache_clear()  # so that each call meshes its frame, as the peer's does
    return frame_history(frame, record, mass_damping=DAMPING)


def beside_opensees() -> None:
    import openseespy.opensees as ops

    ops.logFile(os.devnull, "-noEcho")
    frame = three_piles()
    reference, default = frame_history(frame, RECORD, mass_damping=DAMPING, refinement=4), ours(frame)
    own = errors(default.peak_displacement, default, reference)

    def peer(setting: Setting) -> Any:
        return PeerFrame(ops, frame, setting).shake(RECORD, DAMPING)

    trials = []
    for setting in SETTINGS:
        start = time.process_time()
        peaks = peer(setting)
        trials.append((time.process_time() - start, setting, errors(abs(peaks.sway).max(), peaks, reference)))
    trials.sort(key=lambda trial: trial[0])
    rules = {
        "within 2 / 2 / 5 %": lambda _, error: (error <= PROMISE).all(),
        "the same, at the record's step": lambda setting, error: (
            (error <= PROMISE).all() and setting.step <= RECORD.dt
        ),
        "within 1 point of our errors": lambda _, error: (error <= own + 0.01).all(),
    }
    chosen = {name: next(trial for trial in trials if rule(*trial[1:])) for name, rule in rules.items()}
    cases = [
        FrameCase(frame=frame, record=RECORD, mass_damping=DAMPING, scale=scale)
        for scale in np.linspace(0.8, 1.2, 64)
    ]
    single, batch, *theirs = median_times(
        partial(ours, frame),
        partial(frame_batch, cases),
        *(partial(peer, setting) for _, setting, _ in chosen.values()),
        rounds=3,
        seconds=0.3,
    )
    batch /= len(cases)
    print_table(
        f"Three piles, {RECORD.acceleration.size} samples. Ours: {format_time(single)}, with errors of "
        f"{percents(own)} %, and {format_time(batch)} a case in a batch on {os.cpu_count()} cores",
        [
            "OpenSeesPy's cheapest",
            "step [s]",
            "sway / head / ground [%]",
            "time",
            "over one call",
            "over a batch",
        ],
        [
            [
                name,
                setting.step,
                percents(error),
                format_time(taken),
                f"{taken / single:.0f}",
                f"{taken / batch:.0f}",
            ]
            for (name, (_, setting, error)), taken in zip(chosen.items(), theirs, strict=True)
        ],
    )


def scaling() -> None:
    frame, longer = three_piles(copies=4), Record(np.tile(RECORD.acceleration, 10), RECORD.dt)
    calls = {
        "12 piles": partial(ours, frame),
        "120 piles": partial(ours, three_piles(copies=40)),
        "12 piles, 10 × the samples": partial(ours, frame, longer),
        "12 piles with pile_mass": partial(ours, replace(frame, pile_mass=True)),
        "a batch of 10 of the first, one thread": partial(
            frame_batch, [FrameCase(frame=frame, record=RECORD, mass_damping=DAMPING)] * 10, threads=1
        ),
    }
    rows = [
        [name, format_time(best_time(call, 3)), f"{peak_memory(call) / 1e6:.1f} MB"]
        for name, call in calls.items()
    ]
    print_table("Growth with size", ["case", "time", "peak memory"], rows)


def compilation() -> None:
    script = (
        "import time; from benchmarks.frame_cases import three_piles;"
        "from pierlib.frames import frame_static;"
        "start = time.process_time(); frame_static(three_piles()); print(time.process_time() - start)"
    )
    with tempfile.TemporaryDirectory() as folder:
        environment = os.environ | {"NUMBA_CACHE_DIR": folder}
        first, later = (
            float(subprocess.check_output([sys.executable, "-c", script], env=environment)) for _ in "12"
        )
    print(f"\nThe first call compiles for {first:.1f} s of CPU; a later process loads that in {later:.1f} s.")


def accuracy(count: int) -> None:
    cases = [random_case(seed) for seed in range(count)]
    cases += [with_fixed_hinges(case) for case in cases if case.frame.law != "fibre"]
    groups: dict[tuple[str, str], list[np.ndarray]] = {}
    for case, default, fine in zip(cases, frame_batch(cases), frame_batch(cases, refinement=4), strict=True):
        if not fine.fell_over:
            far = max(fine.head_share.max(), fine.ground_share.max()) > 3
            bilinear = "bilinear, fixed hinges" if case.frame.piles[0].hinge_length else "bilinear"
            name = "fibre" if case.frame.law == "fibre" else bilinear, "over 3" if far else "up to 3"
            groups.setdefault(name, []).append(errors(default.peak_displacement, default, fine))
    print_table(
        f"The defaults beside refinement=4 on {count} random frames: sway / head / ground [%]",
        ["law", "share of the limit", "frames", "median", "worst", "beyond 2 / 2 / 5 %"],
        [
            [
                *name,
                len(found),
                percents(np.median(found, axis=0)),
                percents(np.max(found, axis=0)),
                " / ".join(map(str, np.sum(np.array(found) > PROMISE, axis=0))),
            ]
            for name, found in sorted(groups.items())
        ],
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore", ValidityWarning)
    beside_opensees()
    scaling()
    compilation()
    accuracy(int(sys.argv[1]) if sys.argv[1:] else 24)
