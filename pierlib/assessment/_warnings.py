"""Warnings that name the piles they concern."""

import re
import warnings
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from pierlib.errors import ValidityWarning
from pierlib.messages import Message, Verbatim, _, message_of
from pierlib.validation import warn

_MOST_NAMED = 4


def warn_where(names: Sequence[str], where: ArrayLike, message: Message, **values: Any) -> None:
    """One warning for all the piles `where` it holds; their names fill the gap `piles`."""
    if found := [names[index] for index in np.flatnonzero(where).tolist()]:
        warn(message, piles=_listed(found), **values)


def about_pile(pile: str, cause: str) -> str:
    return _("Pile {pile}: {cause}").format(pile=pile, cause=cause)


def warn_by_kind(findings: Iterable[tuple[str, str]]) -> None:
    """One warning for the (pile, text about it) pairs whose texts differ only in pile and numbers."""
    kinds: dict[str, dict[str, str]] = defaultdict(dict)
    for name, text in findings:
        kinds[re.sub(r"-?\d[\d.e+-]*", "", text.removeprefix(f"Pile {name}"))][name] = text
    for kind in kinds.values():
        first, *others = kind
        likewise = _(" Likewise {piles}.").format(piles=_listed(others)) if others else ""
        warn(_("{sentence}.").format(sentence=kind[first]) + likewise)


def _listed(names: Sequence[str]) -> str:
    named, more = Verbatim(", ".join(names[:_MOST_NAMED])), len(names) - _MOST_NAMED
    return _("{piles} and {count} more").format(piles=named, count=more) if more > 0 else named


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
    own = (item.message for item in caught if issubclass(item.category, ValidityWarning))
    texts += dict.fromkeys(map(message_of, own))
