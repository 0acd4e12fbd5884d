"""What the benchmarks share: two timers, a memory gauge and a table printer."""

import statistics
import time
import tracemalloc
from collections.abc import Callable, Sequence


def best_time(function: Callable[[], object], repeats: int = 5) -> float:
    """The shortest wall time [s] of `repeats` calls, after one call that warms caches and compiles."""
    function()
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)


def median_times(*functions: Callable[[], object], rounds: int = 5, seconds: float = 0.05) -> list[float]:
    """The median wall time [s] of each function, warm.

    They take turns, each for at least `seconds` a round, so that a drift in the machine's speed meets all
    alike. The shortest time would flatter the quicker function, whose calls fit between disturbances.
    """
    times: list[list[float]] = [[] for _ in functions]
    for function in functions:
        function()
    for _ in range(rounds):
        for function, own in zip(functions, times, strict=True):
            end = (now := time.perf_counter()) + seconds
            while now < end:
                start = time.perf_counter()
                function()
                own.append((now := time.perf_counter()) - start)
    return [statistics.median(own) for own in times]


def peak_memory(function: Callable[[], object]) -> int:
    """The most memory [bytes] that one call holds at a time in Python objects and NumPy arrays."""
    tracemalloc.start()
    try:
        function()
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def format_time(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 1 else f"{seconds * 1e3:.3g} ms"


def print_table(title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """A Markdown table with aligned columns, so that it reads in a terminal and pastes into the docs."""
    cells = [[str(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    print(f"\n{title}\n")
    for row in cells:
        print("| " + " | ".join(map(str.ljust, row, widths)) + " |", flush=True)
