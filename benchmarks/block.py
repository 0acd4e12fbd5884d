"""`block_history` beside OpenSeesPy: `python -m benchmarks.block [BLOCKS] [--search]`.

Our time is the whole call at its defaults, with its meshing, envelopes and beam forces. The peer's is
building and shaking its model. It is told where the piles yield. `--search` tries all its `SETTINGS`, which
takes some minutes, and otherwise only two. The last table refines this many random BLOCKS.
"""

import argparse
import os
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
from pierlib.frames.block.solver import loaded_solver

(RECORD, CROSS), DAMPING = two_components(6.0), 0.24
PROMISE = (0.02, 0.05, 0.05)
CHEAPEST = SpaceSetting(
    **{"head": 0.5, "hinge": 0.4, "hinge_depth": 4.8, "long": 3, "long_ones_elastic": True, "fibres": 12},
    **{"knots": 4, "first_knot": 1e-3, "last_knot": 0.1, "step": 0.02, "tolerance": 3e-2},
)
SEPARATE = replace(CHEAPEST, coupled=False, knots=10, first_knot=3e-4, long=2, tolerance=1)
SETTINGS = {
    "soil that resists the resultant": CHEAPEST,
    "separate springs along x and y, one iteration": SEPARATE,
    "the first, with one iteration": replace(CHEAPEST, tolerance=1),
    "the first, with longer elements": replace(CHEAPEST, hinge=0.5, hinge_depth=5),
    "the first, with fewer fibres": replace(CHEAPEST, fibres=8, long=4, hinge_depth=4.4, tolerance=6e-2),
    "the first, with three knots": replace(CHEAPEST, knots=3, first_knot=2e-3),
    "the second, with a finer head": replace(SEPARATE, head=0.34, fibres=16, long=3, knots=8),
}


def ours(block: Block, **changes: Any) -> Any:
    loaded_solver.cache_clear()  # so that each call meshes its block, as the peer's does
    return block_history(replace(block), RECORD, **{"cross_record": CROSS, "mass_damping": DAMPING} | changes)


def cpu_time(function: Callable[[], object], repeats: int = 3) -> float:
    """[s], the median."""
    times = []
    for _ in range(repeats):
        start = time.process_time()
        function()
        times.append(time.process_time() - start)
    return float(np.median(times))


def beside_opensees(search: bool) -> None:
    import openseespy.opensees as ops

    ops.logFile(os.devnull, "-noEcho")
    block = twenty_piles()
    case = BlockCase(block=block, record=RECORD, cross_record=CROSS, mass_damping=DAMPING)
    reference, default = ours(block, refinement=3), ours(block)
    single, rows = cpu_time(partial(ours, block), 7), []
    cases = [replace(case, scale=scale) for scale in np.linspace(0.8, 1.2, 32)]
    start = time.perf_counter()
    block_batch(cases)
    batch = (time.perf_counter() - start) / len(cases)
    for name, setting in list(SETTINGS.items())[: None if search else 2]:
        start = time.process_time()
        peaks = PeerBlock(ops, block, setting).shake(case)
        taken, error = time.process_time() - start, errors(peaks.peak_displacement, peaks, reference)
        within = "yes" if (error <= PROMISE).all() else "no"
        rows.append(
            [name, percents(error), within, format_time(taken), round(taken / single), round(taken / batch)]
        )
    print_table(
        f"20 piles, two components of {RECORD.acceleration.size} samples. Ours: {format_time(single)}, with "
        f"errors of {percents(errors(default.peak_displacement, default, reference))} %, and "
        f"{format_time(batch)} a case in a batch on {os.cpu_count()} cores",
        [
            "OpenSeesPy",
            "sway / head / ground [%]",
            "within 2 / 5 / 5 %",
            "time",
            "over one call",
            "over a batch",
        ],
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


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("blocks", type=int, nargs="?", default=8)
    parser.add_argument("--search", action="store_true")
    arguments = parser.parse_args()
    warnings.simplefilter("ignore", ValidityWarning)
    beside_opensees(arguments.search)
    scaling()
    accuracy(arguments.blocks)
