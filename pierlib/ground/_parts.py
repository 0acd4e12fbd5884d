"""Cut a layer where one N cannot stand for all its tests."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from pierlib.ground.blow_counts import BlowCount
from pierlib.ground.classing import layer_count

Tests = Sequence[tuple[float, BlowCount]]
"""Each after its level [m], from the top down."""

_LEAST_SHARE, _SCATTER = 2 / 3, 1.0  # No test of a part is under this share of its N, less these blows.
_REACH = 2.5  # [m] from a test, beyond which it says nothing
_THINNEST = 0.1  # [m]


def parts(top: float, bottom: float, tests: Tests, *, gaps: bool) -> Iterator[tuple[float, Tests]]:
    """The bottom level and the tests of each part. With `gaps`, soil far from every test is a part too."""
    if not tests:
        yield bottom, tests
        return
    ends = [top + _REACH, *(level for level, _test in tests), bottom - _REACH]
    start = 0
    for number, (upper, lower) in enumerate(pairwise(ends)):
        if gaps and upper - lower > 2 * _REACH + _THINNEST:
            yield from _alike(upper - _REACH, tests[start:number])
            yield lower + _REACH, ()
            start = number
    yield from _alike(bottom, tests[start:])


def _alike(bottom: float, tests: Tests) -> Iterator[tuple[float, Tests]]:
    if not tests:
        return
    counts = [test.credited for _level, test in tests]
    cuts = [at for at in range(1, len(tests)) if tests[at - 1][0] - tests[at][0] > 2 * _THINNEST]
    if not cuts or min(counts) + _SCATTER >= _LEAST_SHARE * layer_count(counts):
        yield bottom, tests
        return
    sizes = np.log(np.add(counts, 2))
    cut = min(cuts, key=lambda at: at * sizes[:at].var() + (len(tests) - at) * sizes[at:].var())
    yield from _alike((tests[cut - 1][0] + tests[cut][0]) / 2, tests[:cut])
    yield from _alike(bottom, tests[cut:])
