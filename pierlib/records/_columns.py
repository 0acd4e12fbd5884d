"""Columns of numbers, as text or xlsx, with or without headings and a time column."""

import math
import warnings
from array import array
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from pierlib.errors import InputError, ValidityWarning
from pierlib.records import _request
from pierlib.records._labels import acceleration_unit
from pierlib.records._layout import (
    SEARCHED_LINES,
    Layout,
    count_data_lines,
    find_delimiter,
    find_layout,
    is_comment,
)
from pierlib.records._request import Request, check_count, refuse_long
from pierlib.records._samples import Samples, read_block, refuse_cut_number
from pierlib.records._time_axis import is_rising, uniform_step
from pierlib.records.record import Record
from pierlib.tabular._delimited import BLANKS, delimited_lines
from pierlib.tabular._headings import fold
from pierlib.tabular._numerals import Numerals
from pierlib.tabular._source import Line, Source, problem
from pierlib.tabular._workbook import Workbook
from pierlib.validation import FloatArray

_LONGEST_RISE = 20


def read(source: Source, request: Request) -> Record:
    values, dt, component = read_component(source, request)
    return Record(values, dt, f"{source.path.name} {component}".strip())


def read_component(source: Source, request: Request) -> tuple[FloatArray, float, str]:
    """The acceleration [m/s²], the step [s], and the component's name if the file holds several."""
    place, delimiter = str(source.path), None
    if source.is_workbook:
        book = Workbook(source.path)
        sheet, request = _choose_sheet(source, book, request)
        place, lines = book.place(sheet), book.lines(sheet)
    else:
        _refuse_many_lines(source)
        delimiter = find_delimiter(source)
        lines = delimited_lines(source, delimiter)
    sample = list(islice(lines, SEARCHED_LINES))
    layout = find_layout(place, sample, split_at_blanks=delimiter == BLANKS)
    sample = [row for row in sample if row[0] >= layout.first_line]
    time_column, components = _sort_columns(place, layout, sample)
    body = (row for row in chain(sample, lines) if not is_comment(row[1]))
    notes, labels = layout.notes, layout.labels

    is_block = _is_block(layout, time_column, components, request)
    names = [labels[column].names for column in components]
    chosen = 0 if is_block else request.choose(place, layout.header_line, names)
    column = components[chosen]
    scale = _scale(place, layout, column, request)
    stated_line, stated = notes.dt or (layout.header_line, None)
    if time_column is None:
        request.step(place, stated_line, stated)
    if notes.count and is_block:
        filled = ((line, [cell for cell in cells if cell]) for line, cells in body)
        values = read_block(place, filled, count=notes.count[1], count_line=notes.count[0])
    else:
        values, time, numbers = _read_rows(place, body, layout, column, time_column, delimiter)
        if time_column is not None:
            step = _step_of_column(place, layout, time_column, uniform_step(place, time, numbers), request)
            if stated and step and not math.isclose(stated, step, rel_tol=1e-3):
                raise problem(place, stated_line, f"the step is {stated:g} s here but {step:g} s in the rows")
            stated = stated or step
    if values.size > _LONGEST_RISE and (np.diff(values) > 0).all():
        raise problem(place, layout.first_line, "the samples rise throughout, like time and not acceleration")
    refuse_cut_number(source)
    name = (labels[column].names[0] or str(chosen + 1)) if len(components) > 1 and not is_block else ""
    return values * scale, request.step(place, stated_line, stated), name


def _choose_sheet(source: Source, book: Workbook, request: Request) -> tuple[str, Request]:
    """The one sheet of numbers, or the one that `component` names."""
    sizes = {
        sheet: count_data_lines(list(islice(book.lines(sheet), SEARCHED_LINES))) for sheet in book.sheets
    }
    sheets = [sheet for sheet, size in sizes.items() if size > max(sizes.values()) / 2]
    if not sheets:
        raise InputError(f"{source.path}: no sheet holds samples")
    if len(sheets) == 1:
        return sheets[0], request
    for sheet in sheets:
        if fold(sheet) == fold(str(request.component)):
            return sheet, replace(request, component=None)
    raise InputError(
        f"{source.path}: several sheets hold numbers; give component as one of "
        f"{', '.join(map(repr, sheets))}, or save the sheet on its own"
    )


def _refuse_many_lines(source: Source) -> None:
    """Before any number is read. The exact count follows while reading."""
    limit = _request.MAX_SAMPLES + SEARCHED_LINES
    if source.text.count("\n") > limit:
        for line, _ in islice(source.filled_lines(), limit, limit + 1):
            refuse_long(source.path, line, limit)


def _sort_columns(place: str, layout: Layout, sample: list[Line]) -> tuple[int | None, list[int]]:
    """The time column, if there is one, and the columns that may be acceleration."""
    labels = layout.labels

    def named(*quantities: str) -> list[int]:
        return [column for column, label in labels.items() if label.quantity in quantities]

    unknown = [column for column in named("unknown") if not labels[column].has_direction]
    rising = {}
    for column in (unknown + named("counter")) if len(labels) > 1 else []:
        numerals = Numerals(place)
        plain = (numerals.read(cells[column], line) for line, cells in sample if column < len(cells))
        values = np.array([float(text) for text in plain if text])
        if values.size > 1 and np.isfinite(values).all() and is_rising(values):
            rising[column] = float(np.median(np.diff(values)))
    counters = [column for column, step in rising.items() if step == 1]
    clocks = named("time") or [column for column in rising if column not in counters] or counters
    others = [column for column in named("acceleration", "unknown") if column not in clocks[:1] + counters]
    if named("acceleration"):
        others = [column for column in others if column not in unknown]
    elif wrong := named("velocity", "displacement"):
        label = labels[wrong[0]]
        cause = f"the column {label.names[0]!r} holds {label.quantity}, and none holds acceleration"
        raise problem(place, layout.header_line, cause)
    if not others:
        raise problem(place, layout.header_line, "there is no column of acceleration")
    return next(iter(clocks), None), others


def _is_block(layout: Layout, time_column: int | None, components: list[int], request: Request) -> bool:
    """Unnamed columns under a stated count of samples are one series, wrapped over the lines."""
    unnamed = not any(label.names[0] for label in layout.labels.values())
    wrapped = time_column is None and len(components) > 1 and request.component is None
    return layout.notes.count is not None and unnamed and wrapped


def _scale(place: str, layout: Layout, column: int, request: Request) -> float:
    label, notes = layout.labels[column], layout.notes
    if label.quantity != "acceleration" and notes.other_quantity and not notes.unit:
        line, quantity = notes.other_quantity
        raise problem(place, line, f"the file holds {quantity}, not acceleration")
    if label.unit is None and notes.unit:
        return request.scale(place, *notes.unit)
    if (
        label.unit
        and notes.unit
        and acceleration_unit(label.unit) not in (None, acceleration_unit(notes.unit[1]))
    ):
        cause = f"the column is in {label.unit}, but line {notes.unit[0]} says {notes.unit[1]}"
        raise problem(place, layout.header_line, cause)
    return request.scale(place, layout.header_line, label.unit)


def _read_rows(
    place: str,
    body: Iterator[Line],
    layout: Layout,
    column: int,
    time_column: int | None,
    delimiter: str | None,
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The samples, their times (none without a time column) and their line numbers."""
    if layout.notes.count:
        refuse_long(place, *layout.notes.count)
    samples, values, time, lines = Samples(place), array("d"), array("d"), array("d")
    needed, width, line = max(layout.labels) + 1, layout.width, layout.first_line
    for line, cells in body:
        if delimiter is None:
            cells += [""] * (needed - len(cells))
        elif len(cells) < needed:
            cause = (
                f"the row has {len(cells)} of {needed} values, so a cell is empty or the file is truncated"
            )
            raise problem(place, line, cause)
        elif len(cells) > width and any(cells[width:]):
            raise problem(place, line, f"the row has {len(cells)} values where the others have {width}")
        if time_column is not None:
            time.append(samples.read(cells[time_column], line, "the time"))
        values.append(samples.read(cells[column], line, "the acceleration"))
        lines.append(line)
    samples.settle()
    refuse_long(place, line, len(values))
    if len(values) < 2:
        raise problem(place, line, "the record is truncated: it needs at least 2 samples")
    numbered = np.r_[layout.line_above, lines]
    if layout.notes.count:
        check_count(place, line, found=len(values), stated=layout.notes.count[1])
    elif time_column is None and (gaps := np.flatnonzero(np.diff(numbered) > 1)).size:
        warnings.warn(
            f"{place}, line {numbered[gaps[0]] + 1:.0f}: a row without a sample is skipped; "
            "with no time column, a missing sample would look the same",
            ValidityWarning,
            stacklevel=5,
        )
    return np.array(values), np.array(time), np.array(lines)


def _step_of_column(place: str, layout: Layout, column: int, step: float, request: Request) -> float | None:
    """The step [s], or None where the column may count rows or milliseconds."""
    label = layout.labels[column]
    if label.seconds:
        return step * label.seconds
    if step < 1 and (label.unit is None or label.quantity != "time"):
        return step
    if request.dt is None and layout.notes.dt is None:
        cause = f"the time rises by {step:g} in a unit that is not stated or not known; give dt in seconds"
        raise problem(place, layout.header_line, cause)
    return None
