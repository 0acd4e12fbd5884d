"""`block_history` beside OpenSeesPy: `python -m benchmarks.block [BLOCKS]`.

Our time is the whole call at its defaults, with its meshing, envelopes and beam forces. The peer's is
building and shaking its model. It is told where the piles yield. Its `SETTINGS` are the cheapest that a
search over its mesh, fibres, springs, step, tolerance and equation solver found on the first 13 s of this
case. The last tables refine this many random BLOCKS, and give their decks vertical inertia.
"""

import os
import sys
import time
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from benchmarks.block_cases import of_bents, random_case, twenty_piles, two_components
from benchmarks.block_peer import PeerBlock, SpaceSetting
from benchmarks.frame_cases import swaying_ground, three_piles
from benchmarks.frames import errors, percents
from benchmarks.timing import format_time, peak_memory, print_table
from pierlib.errors import ValidityWarning
from pierlib.frames import Block, BlockCase, block_batch, block_history
from pierlib.frames.solver import _loaded_solver

(RECORD, CROSS), DAMPING = two_components(6.0), 0.24
PROMISE = (0.02, 0.05, 0.05)
COARSE = SpaceSetting(
    **{"head": 1, "hinge": 0.4, "hinge_depth": 4.8, "long": 4, "long_ones_elastic": True, "fibres": 12},
    **{"knots": 4, "first_knot": 1e-3, "last_knot": 0.1, "step": 0.04, "tolerance": 0.1},
)
FINE = replace(COARSE, head=0.34, long=3, fibres=24, knots=7, first_knot=1e-4, last_knot=0.2)
SETTINGS = {
    "nearest to our errors": replace(FINE, step=0.02, tolerance=0.03),
    "within 2 / 5 / 5 %, at the record's step": replace(COARSE, step=0.01, tolerance=1),
    "the same, at every second sample": replace(COARSE, step=0.02),
    "the same, at every fourth sample": COARSE,
}


def ours(block: Block, **changes: Any) -> Any:
    _loaded_solver.cache_clear()  # so that each call meshes its block, as the peer's does
    return block_history(replace(block), RECORD, **{"cross_record": CROSS, "mass_damping": DAMPING} | changes)


def cpu_time(function: Callable[[], object], repeats: int = 3) -> float:
    """[s], the median."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        function()
        times.append(time.process_time() - start)
    return float(np.median(times))


def beside_opensees() -> None:
    import openseespy.opensees as ops

    ops.logFile(os.devnull, "-noEcho")
    block = twenty_piles()
    case = BlockCase(block=block, record=RECORD, cross_record=CROSS, mass_damping=DAMPING)
    reference, default = ours(block, refinement=3), ours(block)
    cases, rows = [replace(case, scale=scale) for scale in np.linspace(0.8, 1.2, 32)], []
    start = time.perf_counter()
    block_batch(cases)
    batch = (time.perf_counter() - start) / len(cases)
    singles = [cpu_time(partial(ours, block), 5)]
    for name, setting in SETTINGS.items():
        start = time.process_time()
        peaks = PeerBlock(ops, block, setting).shake(case)
        taken, error = time.process_time() - start, errors(peaks.peak_displacement, peaks, reference)
        # Ours is timed before and after, so that a drift in the machine's speed meets both.
        singles.append(cpu_time(partial(ours, block), 5))
        ratios = round(taken / np.mean(singles[-2:])), round(taken / batch)
        rows.append([name, setting.step, percents(error), format_time(taken), *ratios])
    single = float(np.median(singles))
    print_table(
        f"20 piles, two components of {RECORD.acceleration.size} samples. Ours: {format_time(single)}, with "
        f"errors of {percents(errors(default.peak_displacement, default, reference))} %, and "
        f"{format_time(batch)} a case in a batch on {os.cpu_count()} cores",
        ["OpenSeesPy", "step [s]", "sway / head / ground [%]", "time", "over one call", "over a batch"],
        rows,
    )


def scaling() -> None:
    pier = of_bents(three_piles(), 4, law="ohya", pile_mass=True)
    pier = replace(pier, piles=[replace(pile, hinge_length=0.65) for pile in pier.piles])
    calls = {
        "20 piles": partial(ours, twenty_piles()),
        "200 piles": partial(ours, twenty_piles(copies=10)),
        "12 piles with pile_mass and Ohya's law, one component": partial(ours, pier, cross_record=None),
        "the same in moving ground": partial(
            ours, pier, cross_record=None, ground_motion=swaying_ground(pier, RECORD)
        ),
    }
    rows = [
        [name, format_time(cpu_time(call)), f"{peak_memory(call) / 1e6:.0f} MB"]
        for name, call in calls.items()
    ]
    print_table("Growth with size", ["case", "time", "peak memory"], rows)


def accuracy(count: int) -> None:
    cases = [random_case(seed) for seed in range(count)]
    groups: dict[str, list[np.ndarray]] = {}
    for case, default, fine in zip(cases, block_batch(cases), block_batch(cases, refinement=3), strict=True):
        if not fine.fell_over:
            groups.setdefault(case.block.law, []).append(errors(default.peak_displacement, default, fine))
    print_table(
        f"The defaults beside refinement=3 on {count} random blocks: sway / head / ground [%]",
        ["law", "blocks", "median", "worst", "beyond 2 / 5 / 5 %"],
        [
            [
                *(law, len(found), percents(np.median(found, axis=0)), percents(np.max(found, axis=0))),
                " / ".join(map(str, np.sum(np.array(found) > PROMISE, axis=0))),
            ]
            for law, found in groups.items()
        ],
    )


def vertical_inertia(count: int) -> None:
    def peaks(found: Any) -> np.ndarray:
        beams = max(max(span.hogging, span.sagging) for span in found.spans)
        share = max(found.head_share.max(), found.ground_share.max())
        return np.array([found.peak_displacement, share, found.max_axial_force.max(), beams])

    cases, rows = [random_case(seed, pile_mass=True) for seed in range(count)], []
    for name, change in {"hold": {"bearing": None, "pullout": None}, "may slip": {}}.items():
        blocks = [replace(c.block, piles=[replace(pile, **change) for pile in c.block.piles]) for c in cases]
        without, with_it = (
            block_batch(
                replace(c, block=replace(b, vertical_inertia=own)) for c, b in zip(cases, blocks, strict=True)
            )
            for own in (False, True)
        )
        gains = [peaks(b) / peaks(a) - 1 for a, b in zip(without, with_it, strict=True)]
        rows.append([name, *(percents(pick(gains, axis=0)) for pick in (np.median, np.min, np.max))])
    print_table(
        f"What vertical inertia adds on {count} random blocks: sway / curvature / axial force / beams [%]",
        ["piles", "median", "least", "greatest"],
        rows,
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore", ValidityWarning)
    beside_opensees()
    scaling()
    accuracy(count := int(sys.argv[1]) if sys.argv[1:] else 8)
    vertical_inertia(count)
