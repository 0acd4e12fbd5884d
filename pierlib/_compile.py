"""Numba's compiler with its disk cache, where one can be had."""

from collections.abc import Callable
from typing import Any

import numba


def cached(*signature: Any, **options: Any) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """`numba.njit` with `cache=True`. Given a signature, it compiles or loads on import."""

    jit: Any = numba.njit

    def compiled(function: Callable[..., Any]) -> Callable[..., Any]:
        try:
            return jit(*signature, cache=True, **options)(function)
        except (RuntimeError, OSError):
            # Neither the install nor the user's cache folder can be written, so every process compiles.
            return jit(*signature, **options)(function)

    return compiled
