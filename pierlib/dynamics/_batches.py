"""Independent oscillators, cut into batches and shared among threads."""

import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor

import numba

from pierlib.dynamics._arguments import counting_number

_QUIET_SECONDS = 3.0
# Starting threads costs about as much as this many steps of one oscillator.
_STEPS_WORTH_A_THREAD = 200_000


def run_batches(
    work: Callable[[slice], None], *, count: int, size: int, steps: float, threads: int | None
) -> None:
    """Call `work` on slices of `size` that cover `count` oscillators, which take `steps` in all."""
    if threads is None:
        threads = numba.config.NUMBA_NUM_THREADS  # type: ignore[attr-defined]
    else:
        counting_number(threads=threads)
    batches = [slice(start, min(start + size, count)) for start in range(0, count, size)]
    workers = int(min(threads, len(batches), steps // _STEPS_WORTH_A_THREAD))
    if workers <= 1:
        _follow(map(work, batches), batches)
        return
    pool = ThreadPoolExecutor(workers)
    try:
        _follow(pool.map(work, batches), batches)
    finally:
        # After an error or Ctrl-C, the batches that have not started are dropped.
        pool.shutdown(cancel_futures=True)


def _follow(results: Iterable[None], batches: list[slice]) -> None:
    """Wait for every batch, with a progress bar once the work has proved long."""
    start = time.monotonic()
    finished = (batch for _, batch in zip(results, batches, strict=True))
    for batch in finished:
        if time.monotonic() - start > _QUIET_SECONDS and batch is not batches[-1]:
            from tqdm import tqdm

            with tqdm(total=batches[-1].stop, initial=batch.stop, unit=" oscillators", leave=False) as bar:
                for later in finished:
                    bar.update(later.stop - later.start)
