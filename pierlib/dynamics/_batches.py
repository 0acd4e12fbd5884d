"""Independent oscillators, cut into batches and shared among threads."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from typing import Any

import numba
import numpy as np

from pierlib._compile import cached
from pierlib._progress import Progress
from pierlib.messages import _
from pierlib.validation import counting_number

# Waking a thread costs about as much as this many steps of one oscillator.
_STEPS_WORTH_A_THREAD = 200_000
_MOST_THREADS = 1024
_CACHE_LINE = 64

# The kernels allocate nothing and Python never calls their helpers; saying so shortens compilation.
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
_HELPER_OPTIONS: dict[str, Any] = _OPTIONS | {"forceinline": True, "no_cpython_wrapper": True}


def helper(function: Callable[..., Any]) -> Callable[..., Any]:
    return numba.njit(**_HELPER_OPTIONS)(function)


def kernel(signature: Any) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Compile on import, or load from the cache, so that no thread or progress clock waits for it."""
    return cached(signature, nogil=True, **_OPTIONS)


def batch_type(lanes: int, *, floats: Iterable[str], integers: Iterable[str] = ()) -> np.dtype:
    """One record of named rows with a lane per oscillator, so the compiler sees that rows cannot overlap."""
    # The spare cache line keeps rows from lying a whole page apart, which stalls loads behind stores.
    width = lanes + _CACHE_LINE // 8
    return np.dtype(
        [(name, float, width) for name in floats] + [(name, np.int64, width) for name in integers]
    )


def empty_batch(kind: np.dtype) -> np.ndarray:
    """An array of one zeroed record whose rows start on cache lines."""
    raw = np.zeros(kind.itemsize + _CACHE_LINE, np.uint8)
    return np.ndarray(1, kind, raw, -raw.ctypes.data % _CACHE_LINE)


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
    waiting = deque(batches)

    def taken() -> Iterator[slice]:
        """Do batches until none is waiting."""
        try:
            while True:
                try:
                    batch = waiting.popleft()
                except IndexError:
                    return
                work(batch)
                yield batch
        finally:
            # After an error or Ctrl-C, the batches that have not started are dropped.
            waiting.clear()

    # The caller works too, which saves waking it up after each batch.
    helpers = [_pool(os.getpid()).submit(list, taken()) for _ in range(workers - 1)]
    try:
        with Progress(count, _(" oscillators")) as bar:
            for batch in taken():
                bar.add(batch.stop - bar.done)
    finally:
        waiting.clear()
    for finished in helpers:
        finished.result()


@cache
def _pool(process: int) -> ThreadPoolExecutor:
    """Threads start when first needed and then stay. A forked process inherits none, so it gets its own."""
    return ThreadPoolExecutor(_MOST_THREADS)
