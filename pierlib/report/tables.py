"""A data frame as the cells of a page and as CSV."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Integral, Real
from typing import Any

import pandas as pd

from pierlib.messages import joined
from pierlib.pages.views import number
from pierlib.report.voices import Say, as_it_is
from pierlib.tabular.csvfile import csv_bytes


@dataclass(frozen=True)
class Column:
    heading: str
    cells: list[str]
    numeric: bool


def as_frame(data: Any) -> pd.DataFrame:
    """Anything that pandas takes; a named or non-numeric index becomes columns."""
    frame = pd.DataFrame(data)
    if any(frame.index.names) or not pd.api.types.is_integer_dtype(frame.index):
        frame = frame.reset_index(names=[name or " " * level for level, name in enumerate(frame.index.names)])
    frame.columns = [joined(map(str, c)).strip() if isinstance(c, tuple) else str(c) for c in frame.columns]
    return frame


def frame_csv(frame: pd.DataFrame, say: Say = as_it_is) -> bytes:
    rows = frame.itertuples(index=False)
    return csv_bytes([say(heading) for heading in frame.columns], ([*map(say, row)] for row in rows))


def page_columns(
    frame: pd.DataFrame, formats: Mapping[str, str] | str | None, say: Say = as_it_is
) -> list[Column]:
    columns = []
    for heading, series in frame.items():
        values = [None if pd.isna(value) else value for value in series.tolist()]
        spec = formats if isinstance(formats, str) else (formats or {}).get(str(heading))
        spec = spec or _common_format(values)
        cells = [_cell(say(value), spec) for value in values]
        columns.append(
            Column(say(str(heading)), cells, all(_reads_as_number(cell) for cell in cells if cell))
        )
    return columns


def _is_number(value: object) -> bool:
    return isinstance(value, Real) and not isinstance(value, bool)


def _common_format(values: list[Any]) -> str | None:
    """One count of decimals for a column, so that its points line up; none if its sizes are far apart."""
    sizes = [abs(value) for value in values if _is_number(value) and value and math.isfinite(value)]
    if not sizes or max(sizes) >= 1e7 or max(sizes) < 1e-3 or max(sizes) > 300 * min(sizes):
        return None
    decimals = max(0, (3 if max(sizes) >= 1 else 2) - math.floor(math.log10(max(sizes))))
    exact = (count for count in range(decimals) if all(abs(round(s, count) - s) < 1e-9 * s for s in sizes))
    return f".{next(exact, decimals)}f"


def _cell(value: Any, spec: str | None) -> str:
    if not _is_number(value):
        return number(value)
    text = str(value) if isinstance(value, Integral) else format(value, spec) if spec else number(value)
    return (text if text.strip("-0.") else text.lstrip("-")).replace("-", "−")


def _reads_as_number(cell: str) -> bool:
    try:
        float(cell.replace("−", "-").replace(",", "").rstrip("% "))
    except ValueError:
        return False
    return True
