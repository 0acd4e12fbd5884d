"""The nonlinear `site_response` beside an OpenSeesPy column: `python -m benchmarks.ground`.

OpenSeesPy has no material with our slimmer loops. So the errors of both programs are measured on a soil with
Masing's loops and no small-strain damping. We are timed on the whole call with the full soil.
"""

import os
import statistics
import time
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from itertools import product
from math import ceil
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import openseespy.opensees as ops

from benchmarks.timing import format_time, peak_memory, print_table
from pierlib.dynamics import response_spectrum
from pierlib.errors import ValidityWarning
from pierlib.ground import BoringLog, SoilLayer, site_response
from pierlib.ground._shear_column import ShearColumn, shear_column
from pierlib.ground._shear_steps import shake_column
from pierlib.records import Record, bundled_record
from pierlib.units import GAL
from pierlib.validation import FloatArray

LOG = BoringLog(
    top=0,
    layers=[
        SoilLayer(bottom=-8, soil="sand", n_value=8),
        SoilLayer(bottom=-20, soil="clay", n_value=6),
        SoilLayer(bottom=-30, soil="sand", n_value=30),
    ],
)
PERIODS = (0.2, 0.5, 1, 2)
# OpenSeesPy's slices as a multiple of ours, every how many corners its spring keeps, and its implicit step
# as a multiple of the record's. None is central differences at the longest stable step.
PEER_SETTINGS = list(product((0.25, 0.35, 0.5, 0.7, 1), (1, 2), (None, 1)))


def masing_column(log: BoringLog, refinement: float = 1) -> ShearColumn:
    column = shear_column(log, refinement=refinement)
    corners = column.yield_strain + column.creep * backbone(column)
    slopes = np.diff(backbone(column), axis=0, prepend=0) / np.diff(corners, axis=0, prepend=0)
    springs = {"stiffness": -np.diff(slopes, axis=0, append=0), "yield_strain": corners}
    undamped = {"compliance": 0 * column.compliance, "creep": 0 * column.creep}
    return replace(column, **springs, **undamped, loop_scale=1.0, loop_exponent=0.0)


def backbone(column: ShearColumn) -> FloatArray:
    """The stress where each spring yields."""
    return (column.stiffness * np.minimum(column.yield_strain[:, None], column.yield_strain)).sum(axis=1)


def peer_history(
    column: ShearColumn, record: Record, *, every: int = 1, step: float | None = None, implicit: bool = False
) -> tuple[Record, FloatArray]:
    """The surface's motion, and the displacement of each level from the base at about the record's step."""
    step = step or 0.99 * column.stable_step
    nodes = list(range(1, column.levels.size + 1))
    rock = nodes[-1] + 1
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    for node, mass in zip(nodes, column.mass, strict=True):
        ops.node(node, 0.0, "-mass", mass)
    ops.node(rock, 0.0)
    ops.fix(rock, 1)
    corners = np.stack([column.yield_strain * column.thickness, backbone(column)])[:, every - 1 :: every]
    for node in nodes[:-1]:
        ops.uniaxialMaterial("MultiLinear", node, *corners[:, :, node - 1].T.flat)
    ops.uniaxialMaterial("Viscous", nodes[-1], column.rock_impedance, 1.0)
    for node in nodes:
        ops.element("zeroLength", node, node, node + 1, "-mat", node, "-dir", 1)
    ops.timeSeries("Path", 1, "-dt", record.dt, "-values", *record.acceleration.tolist())
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    with TemporaryDirectory() as folder:
        top, moved = (str(Path(folder) / name) for name in ("top", "moved"))
        ops.recorder("Node", "-binary", top, "-timeSeries", 1, "-node", 1, "-dof", 1, "accel")
        ops.recorder("Node", "-binary", moved, "-dT", record.dt, "-node", *nodes, "-dof", 1, "disp")
        ops.constraints("Plain")
        ops.numberer("Plain")
        if implicit:
            ops.system("BandSPD")
            ops.test("NormDispIncr", 1e-6, 100)
            ops.algorithm("KrylovNewton")
            ops.integrator("Newmark", 0.5, 0.25)
        else:
            ops.system("Diagonal")
            ops.algorithm("Linear", "-factorOnce")
            ops.integrator("CentralDifference")
        ops.analysis("Transient")
        failed = ops.analyze(ceil(record.time[-1] / step), step)
        ops.wipe()
        if failed:
            raise ArithmeticError("OpenSeesPy did not converge")
        surface, rows = (
            np.fromfile(file, [("row", float, (count,)), ("newline", "S1")])["row"].T
            for file, count in ((top, 1), (moved, len(nodes)))
        )
    return Record(surface[0], step), rows - rows[-1]


def measures(levels: FloatArray, surface: Record, displacement: FloatArray) -> FloatArray:
    """The peak displacement at the top of each layer, and the surface's spectrum."""
    moved = np.interp(LOG.tops, levels[::-1], np.abs(displacement).max(axis=1)[::-1])
    return np.r_[moved, response_spectrum(surface, periods=PERIODS, damping=0.05).acceleration]


def our_measures(record: Record, refinement: int) -> FloatArray:
    column = masing_column(LOG, refinement)
    history = shake_column(column, record, rigid_base=False)
    return measures(column.levels, Record(history.acceleration[0], record.dt), history.displacement)


def errors(found: FloatArray, converged: FloatArray) -> FloatArray:
    """The worst in the displacements, and in the spectrum."""
    return np.array([part.max() for part in np.split(abs(found / converged - 1), [len(LOG.layers)])])


def cpu_time(function: Callable[[], object], repeats: int = 1) -> float:
    start = time.process_time()
    for _ in range(repeats):
        function()
    return (time.process_time() - start) / repeats


def main() -> None:
    warnings.simplefilter("ignore", ValidityWarning)  # The clay fails, which is the harder case.
    ops.logFile(os.devnull, "-noEcho")
    record = bundled_record("el-centro-1940-270").scaled(350 * GAL)
    ours = partial(site_response, LOG, record, at="bedrock", method="nonlinear")
    converged = our_measures(record, 8)
    own, fine = errors(our_measures(record, 1), converged), masing_column(LOG, 2)
    confirmed = errors(measures(fine.levels, *peer_history(fine, record)), converged)
    print("Errors [%] in displacement / spectrum are against ours at refinement=8.")
    print(f"OpenSeesPy with twice our slices confirms that to {percent(confirmed)}.")
    tried = []
    for slices, every, multiple in PEER_SETTINGS:
        column = masing_column(LOG, slices)
        step = multiple and multiple * record.dt
        peer = partial(peer_history, column, record, every=every, step=step, implicit=bool(multiple))
        start = time.process_time()
        try:
            history = peer()
        except ArithmeticError:
            continue
        cost = time.process_time() - start
        setting = f"{column.density.size} slices, {24 // every} corners, {history[0].dt:.2g} s"
        setting += ", implicit" if multiple else ", explicit"
        tried.append((cost, setting, errors(measures(column.levels, *history), converged), peer))
    rows = [
        [f"pierlib, {ours().peak_strain.size} slices", "", percent(own), format_time(cpu_time(ours, 50)), ""]
    ]
    for demand, allowed in ("Within 1 point of ours", own + 0.01), ("Within 5 / 10 %", [0.05, 0.1]):
        _, setting, error, peer = min((t for t in tried if (t[2] <= allowed).all()), key=lambda t: t[0])
        times = [(cpu_time(peer), cpu_time(ours, 20)) for _ in range(5)]
        least, _, median, _, most = sorted(theirs / mine for theirs, mine in times)
        spent = format_time(statistics.median(theirs for theirs, _ in times))
        rows.append([demand, setting, percent(error), spent, f"{median:.0f} ({least:.0f} to {most:.0f})"])
    print_table(
        "Nonlinear site response", ["Run", "OpenSeesPy's setting", "Errors [%]", "CPU time", "Ratio"], rows
    )
    longer = partial(site_response, LOG, Record(np.tile(record.acceleration, 10), record.dt), **ours.keywords)
    sizes = {"As above": ours, "Ten times the samples": longer, "refinement=4": partial(ours, refinement=4)}
    rows = [
        [name, format_time(cpu_time(f, 3)), f"{peak_memory(f) / 1e6:.1f} MB"] for name, f in sizes.items()
    ]
    print_table("Larger cases", ["Case", "CPU time", "Peak memory"], rows)


def percent(shares: FloatArray) -> str:
    return " / ".join(f"{100 * share:.1f}" for share in shares)


if __name__ == "__main__":
    main()
