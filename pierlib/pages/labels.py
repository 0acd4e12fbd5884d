"""The labels of checks and of a paper's figures, as the pages show them."""

import re
from collections.abc import Sequence

VERDICTS = ("differs", "misprint", "calibrated", "agrees", "not-compared")
"""In the order in which a reader should meet them."""
STATUSES = ("computed", "stand-in", "drawn", "lost")

_KINDS = {
    "fig": ("Fig.", "図"),
    "table": ("Table", "表"),
    "photo": ("Photo", "写真"),
    "app-fig": ("App. fig.", "付図"),
    "app-table": ("App. table", "付表"),
}


def paper_label(names: Sequence[str]) -> str:
    """The paper's numbers in both languages: "Fig. 3.9, 3.10 / 図-3.9, 3.10"."""
    numbers: dict[str, list[str]] = {}
    for name in names:
        kind, _, number = name.rpartition("-")
        numbers.setdefault(kind, []).append(number)
    labels = []
    for kind, group in numbers.items():
        english, japanese = _KINDS.get(kind, (kind, kind))
        span = _span(group)
        labels.append(f"{english} {span} / {japanese}-{span}")
    return "; ".join(labels)


def _span(numbers: Sequence[str]) -> str:
    """In order, with each run of three or more consecutive numbers by its ends."""
    runs: list[list[str]] = []
    for number in sorted(numbers, key=_parts):
        *chapter, last = _parts(number) or [0]
        if runs and _parts(runs[-1][-1]) == [*chapter, last - 1]:
            runs[-1].append(number)
        else:
            runs.append([number])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)


def _parts(number: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", number)]
