"""A frame in an earthquake: one record with its histories, or a batch with its peaks."""

import os
import threading
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from functools import partial
from typing import Any, TypeVar

from pierlib._progress import Progress
from pierlib.errors import PierlibError
from pierlib.frames._checks import tuple_of
from pierlib.frames.case import FrameCase
from pierlib.frames.loads import GroundMotion, GroundMovement
from pierlib.frames.mesh import ground_zones
from pierlib.frames.model import Frame
from pierlib.frames.readout import warn_of_squashing
from pierlib.frames.results import FrameHistory, FramePeaks
from pierlib.frames.shaking import shake
from pierlib.frames.solver import Solver, check_structure
from pierlib.messages import _, message_of
from pierlib.records.record import Record
from pierlib.validation import counting_number

T = TypeVar("T")


def frame_history(
    frame: Frame,
    record: Record,
    *,
    mass_damping: float = 0.0,
    ground_motion: GroundMotion | None = None,
    movement: GroundMovement | None = None,
    traces: bool = False,
    refinement: float = 1,
) -> FrameHistory:
    """Shake the frame along x, from rest under its dead load.

    `mass_damping` [1/s] × mass × velocity relative to the record is the only viscous force. The far ends of
    the springs follow the record, plus the `ground_motion` and the lasting `movement`. With `traces`, each
    envelope keeps the history of its curvatures and their limits.
    """
    check_structure(Frame, frame, refinement)
    case = FrameCase(
        frame=frame, record=record, mass_damping=mass_damping, ground_motion=ground_motion, movement=movement
    )

    def analyse(solver: Solver) -> tuple[Solver, dict[str, Any]]:
        with Progress(record.acceleration.size, _(" samples")) as bar:
            return shake(solver, case, progress=bar.add, keep=True, traces=traces)

    fields = Solver.on_fitting_mesh(frame, refinement, ground_zones(frame, movement, ground_motion), analyse)
    return warn_of_squashing(frame, FrameHistory(**fields))


def frame_batch(
    cases: Iterable[FrameCase], *, threads: int | None = None, refinement: float = 1
) -> list[FramePeaks]:
    """The peaks of each case, in order, on as many `threads` as there are cores. No history is kept."""
    work = tuple_of(FrameCase, "cases", cases)
    for frame in {id(case.frame): case.frame for case in work}.values():
        check_structure(Frame, frame, refinement)

    def peaks(case: FrameCase, progress: Callable[[int], None]) -> FramePeaks:
        zones = ground_zones(case.frame, case.movement, case.ground_motion)
        analyse = partial(shake, case=case, progress=progress)
        return FramePeaks(**Solver.on_fitting_mesh(case.frame, refinement, zones, analyse))

    results = []
    for case, result in zip(work, in_threads(peaks, work, threads), strict=True):
        results.append(warn_of_squashing(case.frame, result))
    return results


def in_threads(
    analyse: Callable[[Any, Callable[[int], None]], T], cases: Sequence, threads: int | None
) -> list[T]:
    """`analyse` takes a case, and a function to call as it goes, which stops it if another has failed."""
    if threads is None:
        threads = int(os.environ.get("NUMBA_NUM_THREADS") or os.cpu_count() or 1)
    counting_number(threads=threads)
    stopped = threading.Event()

    def give_up(_count: int) -> None:
        if stopped.is_set():
            raise InterruptedError

    def one(number: int) -> T:
        try:
            return analyse(cases[number], give_up)
        except PierlibError as error:
            place = f"cases[{number}]"
            raise type(error)(_("{place}: {cause}"), place=place, cause=message_of(error)) from None

    with ThreadPoolExecutor(int(threads)) as pool, Progress(len(cases), _(" histories")) as bar:
        try:
            running = [pool.submit(one, number) for number in range(len(cases))]
            for finished in as_completed(running):
                finished.result()
                bar.add(1)
        finally:
            # After an error or Ctrl-C, what has not finished is dropped.
            stopped.set()
            pool.shutdown(cancel_futures=True)
    return [finished.result() for finished in running]
