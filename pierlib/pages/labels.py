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


def paper_label(names: Sequence[str], language: str = "en") -> str:
    """Each number in full, so that a search finds it: "Fig. 3.9, Fig. 3.10 / 図-3.9, 図-3.10"."""
    items = [name.rpartition("-")[::2] for name in names]
    kinds = [kind for kind, _ in items]
    items.sort(key=lambda item: (kinds.index(item[0]), [int(part) for part in re.findall(r"\d+", item[1])]))
    english = ", ".join(f"{_KINDS.get(kind, (kind, kind))[0]} {number}" for kind, number in items)
    japanese = ", ".join(f"{_KINDS.get(kind, (kind, kind))[1]}-{number}" for kind, number in items)
    return " / ".join(filter(None, (japanese, english) if language == "ja" else (english, japanese)))
