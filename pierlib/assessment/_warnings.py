"""Warnings that name the piles they concern."""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import numpy as np
from numpy.typing import ArrayLike

from pierlib.errors import ValidityWarning

_MOST_NAMED = 4


def warn(message: str) -> None:
    warnings.warn(message, ValidityWarning, stacklevel=3)


def warn_where(names: Sequence[str], where: ArrayLike, message: str) -> None:
    """One warning for all the piles `where` it holds; their names take the place of {} in `message`."""
    if found := [names[index] for index in np.flatnonzero(where).tolist()]:
        warn(message.format(_listed(found)))


def warn_by_kind(findings: Iterable[tuple[str, str]]) -> None:
    """One warning for the (pile, text) pairs whose texts differ only in their numbers."""
    kinds: dict[str, dict[str, str]] = defaultdict(dict)
    for name, text in findings:
        kinds[re.sub(r"-?\d[\d.e+-]*", "", text)][name] = text
    for kind in kinds.values():
        first, *others = kind
        warn(f"Pile {first}: {kind[first]}." + (f" Likewise {_listed(others)}." if others else ""))


def _listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


@contextmanager
def collected() -> Iterator[list[str]]:
    """Hold back each `ValidityWarning`; the list has their distinct texts once the block ends."""
    texts: list[str] = []
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", ValidityWarning)
        yield texts
    for item in caught:
        if not issubclass(item.category, ValidityWarning):
            warnings.warn_explicit(item.message, item.category, item.filename, item.lineno)
    texts += dict.fromkeys(str(item.message) for item in caught if issubclass(item.category, ValidityWarning))
