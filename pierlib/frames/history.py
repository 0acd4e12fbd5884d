"""A frame in an earthquake: one record with its histories, or a batch with its peaks."""

import os
import threading
import time
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor, as_completed
from functools import partial
from typing import Any

from pierlib.errors import PierlibError
from pierlib.frames._checks import tuple_of
from pierlib.frames.case import FrameCase
from pierlib.frames.loads import GroundMotion, GroundMovement
from pierlib.frames.mesh import Zones, ground_zones
from pierlib.frames.model import Frame
from pierlib.frames.readout import warn_of_squashing
from pierlib.frames.results import FrameHistory, FramePeaks
from pierlib.frames.shaking import shake
from pierlib.frames.solver import Solver, check_frame, loaded_solver, on_fitting_mesh
from pierlib.messages import _, message_of, spoken
from pierlib.records.record import Record
from pierlib.validation import counting_number

_QUIET_SECONDS = 3.0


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
    check_frame(frame, refinement)
    case = FrameCase(
        frame=frame, record=record, mass_damping=mass_damping, ground_motion=ground_motion, movement=movement
    )

    def analyse(zones: Zones) -> tuple[Solver, dict[str, Any]]:
        solver = loaded_solver(frame, refinement, zones)
        with _Progress(record.acceleration.size, _(" samples")) as bar:
            return shake(solver, case, progress=bar.add, keep=True, traces=traces)

    fields = on_fitting_mesh(analyse, ground_zones(frame, movement, ground_motion))
    return warn_of_squashing(frame, FrameHistory(**fields))


def frame_batch(
    cases: Iterable[FrameCase], *, threads: int | None = None, refinement: float = 1
) -> list[FramePeaks]:
    """The peaks of each case, in order, on as many `threads` as there are cores. No history is kept."""
    work = tuple_of(FrameCase, "cases", cases)
    if threads is None:
        threads = int(os.environ.get("NUMBA_NUM_THREADS") or os.cpu_count() or 1)
    counting_number(threads=threads)
    for frame in {id(case.frame): case.frame for case in work}.values():
        check_frame(frame, refinement)
    stopped = threading.Event()

    def give_up(_count: int) -> None:
        if stopped.is_set():
            raise InterruptedError

    def analyse(case: FrameCase, zones: Zones) -> tuple[Solver, dict[str, Any]]:
        return shake(loaded_solver(case.frame, refinement, zones), case, progress=give_up)

    def peaks(number: int) -> FramePeaks:
        case = work[number]
        try:
            zones = ground_zones(case.frame, case.movement, case.ground_motion)
            return FramePeaks(**on_fitting_mesh(partial(analyse, case), zones))
        except PierlibError as error:
            place = f"cases[{number}]"
            raise type(error)(_("{place}: {cause}"), place=place, cause=message_of(error)) from None

    with ThreadPoolExecutor(int(threads)) as pool, _Progress(len(work), _(" histories")) as bar:
        try:
            running = [pool.submit(peaks, number) for number in range(len(work))]
            for finished in as_completed(running):
                finished.result()
                bar.add(1)
        finally:
            # After an error or Ctrl-C, what has not finished is dropped.
            stopped.set()
            pool.shutdown(cancel_futures=True)
    results = []
    for case, finished in zip(work, running, strict=True):
        results.append(warn_of_squashing(case.frame, finished.result()))
    return results


class _Progress:
    """A bar that appears once the work has proved long."""

    def __init__(self, total: int, unit: str) -> None:
        self.total, self.unit, self.done, self.start = total, unit, 0, time.monotonic()
        self.bar: Any = None

    def add(self, count: int) -> None:
        self.done += count
        if self.bar is not None:
            self.bar.update(count)
        elif self.done < self.total and time.monotonic() - self.start > _QUIET_SECONDS:
            from tqdm import tqdm

            self.bar = tqdm(total=self.total, initial=self.done, unit=spoken(self.unit), leave=False)

    def __enter__(self) -> "_Progress":
        return self

    def __exit__(self, *error: object) -> None:
        if self.bar is not None:
            self.bar.close()
