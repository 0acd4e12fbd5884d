"""Speed of `ductility` and `response_spectrum` beside their peers: `python -m benchmarks.dynamics`.

The run measures the accuracy of both sides, and times OpenSeesPy at the cheapest of its settings that
is accurate enough. It takes about three minutes.
"""

import os
from collections.abc import Callable
from functools import partial
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import openseespy.opensees as ops
from eqsig.sdof import true_response_spectra
from tqdm import tqdm

from benchmarks.timing import format_time, median_times, peak_memory, print_table
from pierlib.dynamics import ductility, response_spectrum, skeleton_displacement
from pierlib.records import Record, bundled_record
from pierlib.validation import FloatArray

ACCURACY = 0.005
SPECTRUM_ACCURACY = 1e-6
# The paper's range: (F_Y/(Y_Y M), a_y/a₀) for 32 × 16 piers.
PIERS = np.array(list(product(np.linspace(10, 100, 32), np.linspace(0.5, 2, 16))))
# Below six record steps eqsig returns the ground's peak in place of the response.
PERIODS = np.geomspace(0.125, 5, 200)
DAMPING = 0.05
# Steps of 0.02, 0.01 and 0.005 s. The finer the record, the fewer steps the peer needs to a sample.
RECORDS = ("el-centro-1940-ns", "el-centro-1940-270", "corralitos-1989-000")
# OpenSeesPy's (steps to a sample, points of the MultiLinear spring), cheapest first.
PEER_SETTINGS = list(product((0.25, 0.5, 1, 2, 3, 4, 6, 8), (16, 24, 32, 48)))
FINE_PEER = (16, 200)
# F/F_Y up to which the MultiLinear spring follows the skeleton, just above the largest response.
SPRING_RANGE = 2.5


def our_ductility(record: Record, piers: FloatArray = PIERS, threads: int = 1) -> FloatArray:
    return ductility(record, stiffness=piers[:, 0], strength_ratio=piers[:, 1], threads=threads)


def our_spectra(record: Record, periods: FloatArray = PERIODS, threads: int = 1) -> list[FloatArray]:
    spectrum = response_spectrum(record, periods=periods, damping=DAMPING, threads=threads)
    return [spectrum.displacement, spectrum.velocity, spectrum.acceleration]


def peer_ductility(record: Record, piers: FloatArray, substeps: float, points: int) -> FloatArray:
    """μ_r by central differences with M = Y_Y = 1: one model and one `analyze` call for each pier."""
    forces = np.linspace(0, SPRING_RANGE, points + 1)[1:]
    displacements, ground, peak = skeleton_displacement(forces), record.acceleration.tolist(), record.peak
    found = []
    with TemporaryDirectory() as folder:
        envelope = Path(folder) / "envelope.txt"
        for stiffness, strength in piers:
            ops.model("basic", "-ndm", 1, "-ndf", 1)
            ops.node(1, 0.0)
            ops.node(2, 0.0, "-mass", 1.0)
            ops.fix(1, 1)
            ops.uniaxialMaterial("MultiLinear", 1, *np.column_stack([displacements, stiffness * forces]).flat)
            ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
            ops.timeSeries(
                "Path", 1, "-dt", record.dt, "-values", *ground, "-factor", stiffness / strength / peak
            )
            ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
            ops.recorder("EnvelopeNode", "-file", str(envelope), "-node", 2, "-dof", 1, "disp")
            ops.constraints("Plain")
            ops.numberer("Plain")
            ops.system("FullGeneral")
            ops.algorithm("Linear", "-factorOnce")
            ops.integrator("CentralDifference")
            ops.analysis("Transient")
            ops.analyze(int((len(ground) - 1) * substeps), record.dt / substeps)
            ops.wipe()
            found.append(float(envelope.read_text(encoding="ascii").split()[-1]))
    return np.array(found)


def worst_error(values: FloatArray, reference: FloatArray) -> float:
    return float(np.abs(values / reference - 1).max())


def cheapest_peer_setting(record: Record, converged: FloatArray) -> tuple[float, int, float]:
    """The first setting that holds every pier within ACCURACY, and its worst error."""
    errors = np.zeros(len(PIERS))
    for setting in tqdm(PEER_SETTINGS, desc="OpenSeesPy settings", delay=3, leave=False):
        # The piers that failed before go first, so that a setting is soon rejected.
        for chunk in np.array_split(np.argsort(-errors), 64):
            errors[chunk] = np.abs(peer_ductility(record, PIERS[chunk], *setting) / converged[chunk] - 1)
            if errors[chunk].max() > ACCURACY:
                break
        else:
            return *setting, float(errors.max())
    raise SystemExit(f"OpenSeesPy is not within {ACCURACY:.1%} at any setting tried")


def compare_ductility(record: Record) -> list[list[str]]:
    samples = record.acceleration.size
    fine_time = np.linspace(0, record.time[-1], 16 * (samples - 1) + 1)
    fine = Record(np.interp(fine_time, record.time, record.acceleration), record.dt / 16)
    converged = ductility(fine, stiffness=PIERS[:, 0], strength_ratio=PIERS[:, 1], thin=False)
    confirmed = worst_error(peer_ductility(record, PIERS[::37], *FINE_PEER), converged[::37])
    error = worst_error(our_ductility(record), converged)
    if max(error, confirmed) > ACCURACY:
        raise SystemExit(
            f"ductility is {error:.2%} from its converged value, and that {confirmed:.2%} from the peer's"
        )
    substeps, points, peer_error = cheapest_peer_setting(record, converged)
    print(
        f"{record.name}: converged peaks are ours at 1/16 of the step. OpenSeesPy at {FINE_PEER[0]} "
        f"substeps and {FINE_PEER[1]} spring points\nconfirms them to {confirmed:.1e} "
        f"on {len(PIERS[::37])} piers. It is timed at {substeps} substeps and {points} points."
    )
    ours = (partial(our_ductility, record, threads=threads) for threads in (1, 2))
    theirs = partial(peer_ductility, record, PIERS, substeps, points)
    peer, one, two = median_times(theirs, *ours, rounds=3, seconds=1)
    work = f"ductility, {len(PIERS)} oscillators, {record.name} at {record.dt:g} s"
    return [
        [work, "OpenSeesPy", format_time(peer), f"{peer_error:.1e}", ""],
        ["", "pierlib, 1 thread", format_time(one), f"{error:.1e}", f"{peer / one:.0f} ×"],
        ["", "pierlib, 2 threads", format_time(two), "", f"{one / two:.2f} × 1 thread"],
    ]


def compare_spectra(record: Record) -> list[list[str]]:
    peer_spectra = partial(true_response_spectra, record.acceleration, record.dt, PERIODS, DAMPING)
    error = worst_error(np.array(our_spectra(record)), np.array(peer_spectra()))
    if error > SPECTRUM_ACCURACY:
        raise SystemExit(f"response_spectrum differs from eqsig by {error:.1e}")
    peer, ours = median_times(peer_spectra, partial(our_spectra, record), rounds=20)
    return [
        [f"response_spectrum, {PERIODS.size} periods", "eqsig", format_time(peer), "", ""],
        ["", "pierlib, 1 thread", format_time(ours), f"{error:.1e}", f"{peer / ours:.0f} ×"],
    ]


def scaling(name: str, work: Callable[..., object], record: Record, cases: FloatArray) -> list[list[str]]:
    longer = Record(np.tile(record.acceleration, 10), record.dt)
    rows = []
    for motion, batch in (record, cases), (longer, cases), (record, np.repeat(cases, 10, axis=0)):
        times = map(format_time, median_times(*(partial(work, motion, batch, n) for n in (1, 2)), rounds=10))
        memory = peak_memory(partial(work, motion, batch))
        rows.append(
            [name, f"{len(batch):,}", f"{motion.acceleration.size:,}", *times, f"{memory / 1e6:.2f} MB"]
        )
    return rows


def main() -> None:
    records = [bundled_record(name) for name in RECORDS]
    record = records[0]
    # OpenSeesPy prints a note on the starting step of every model.
    ops.logFile(os.devnull, "-noEcho")
    print_table(
        f"Beside the peers, warm, at our defaults; the spectra are of {record.name}",
        ["Work", "Program", "Time", "Worst error", "Speed-up"],
        [row for each in records for row in compare_ductility(each)] + compare_spectra(record),
    )
    print_table(
        f"{record.name}, at ten times the samples and ten times the oscillators",
        ["Work", "Oscillators", "Samples", "1 thread", "2 threads", "Peak memory"],
        scaling("ductility", our_ductility, record, PIERS)
        + scaling("response_spectrum", our_spectra, record, PERIODS),
    )


if __name__ == "__main__":
    main()
