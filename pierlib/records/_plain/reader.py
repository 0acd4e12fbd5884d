"""The steps of reading plain numbers, in their order."""

from dataclasses import replace
from itertools import islice

import numpy as np

from pierlib.errors import InputError
from pierlib.messages import _, message_of
from pierlib.records import _request
from pierlib.records._notes import Notes, read_notes
from pierlib.records._plain.columns import find_roles, read_columns, refuse_other_quantities
from pierlib.records._plain.doubts import refuse_blocks, refuse_what_is_no_wave
from pierlib.records._plain.grid import Grid, read_grid
from pierlib.records._plain.header_numbers import (
    account_for,
    drop_padding,
    refuse_doubtful_start,
    take_header_numbers,
)
from pierlib.records._plain.heading_row import Headings, find_headings
from pierlib.records._plain.layout import find_layout
from pierlib.records._plain.page import (
    COMMENT,
    SEARCHED_LINES,
    Page,
    find_page,
    is_bare,
    is_comment,
    numeric,
    text_page,
)
from pierlib.records._plain.series import find_margins, read_series
from pierlib.records._plain.stated import check_counts, settle_scale, settle_step, stated_step
from pierlib.records._request import Request, refuse_long
from pierlib.records._samples import refuse_cut_number
from pierlib.records.record import Record
from pierlib.tabular._headings import fold
from pierlib.tabular._source import Source
from pierlib.tabular._workbook import Workbook
from pierlib.validation import FloatArray

_SHOWN_LINES = 6


def read(source: Source, request: Request) -> Record:
    values, dt, component = read_component(source, request)
    return Record(values, dt, f"{source.path.name} {component}".strip())


def read_component(source: Source, request: Request) -> tuple[FloatArray, float, str]:
    """The acceleration [m/s²], the step [s], and the component's name if the file holds several."""
    shown = list(islice(source.filled_lines(), _SHOWN_LINES))
    try:
        if source.is_workbook:
            page, request = _sheet_page(source, request)
            shown = [(line, " | ".join(cells)) for line, cells in (page.head + page.start)[:_SHOWN_LINES]]
        else:
            _refuse_many_lines(source)
            page = text_page(source)
        # A number too large to compute with is refused where it matters.
        with np.errstate(all="ignore"):
            component = _read_page(page, request)
        refuse_cut_number(source)
    except InputError as error:
        lines = "".join(f"\n{line:>5} | {_printable(text)}" for line, text in shown)
        message = _("{cause}\nThe first lines are:{lines}").format(cause=message_of(error), lines=lines)
        raise InputError(message if shown else message_of(error)) from None
    return component


def _read_page(page: Page, request: Request) -> tuple[FloatArray, float, str]:
    place, headings, grid = page.place, find_headings(page), read_grid(page)
    notes = _notes(grid, headings)
    numbers, grid = take_header_numbers(grid, notes, headings)
    counts = [count for _, count in notes.counts] or [int(n.value) for n in numbers if n.may_be_count]
    line = headings.lines[0] if headings.lines else int(grid.lines[0])

    roles, margins = find_roles(grid, headings), find_margins(grid)
    refuse_other_quantities(place, line, roles)
    dt = notes.steps[0][1] if notes.steps else request.dt
    if find_layout(grid, headings, roles, margins, request, counts=counts, dt=dt) == "series":
        names = [name for label in headings.labels.values() for name in label.names]
        request.choose(place, line, [names or [""]])
        wave = read_series(grid, margins, counts)
        # Over a series, a line of headings is a title.
        notes = _notes(grid, Headings())
    else:
        wave = read_columns(grid, roles, request, line)

    wave = drop_padding(grid, wave, counts, request.dt)
    check_counts(grid, wave, notes)
    notes.steps += account_for(numbers, grid, wave, request, step=stated_step(wave, notes))
    if wave.values.size not in counts:
        refuse_doubtful_start(grid, wave, headings, request)
        refuse_blocks(grid, wave, headings)
    refuse_what_is_no_wave(grid, wave, notes, request)
    scale = settle_scale(page, line, wave.label, notes, request)
    return wave.values * scale, settle_step(page, line, wave, notes, request), wave.name


def _notes(grid: Grid, headings: Headings) -> Notes:
    """What the text states, apart from headings, each of which speaks for its own column alone."""
    page, rows, above = grid.page, [], ""
    for line, cells in page.head + grid.remarks:
        text = COMMENT.sub("", " ".join(cells), count=1) if is_comment(cells) else " ".join(cells)
        if not (line in headings.lines and headings.certain and page.width > 1):
            # A value may stand on the line below its name.
            is_value = is_bare([text]) and len(text.split()) == len(above.split()) == 1
            rows.append((line, f"{above} {text}" if is_value else text))
        above = text
    notes = read_notes(rows)
    for line, count in notes.counts:
        refuse_long(page.place, line, count)
    if page.delimiter is not None and not any("." in cell for _, cells in page.start[1:] for cell in cells):
        notes.factors += [(line, None) for line in notes.implied_decimals]
    return notes


def _sheet_page(source: Source, request: Request) -> tuple[Page, Request]:
    """The one sheet of numbers, or the one that `component` names."""
    book = Workbook(source.path)
    sizes = {
        sheet: sum(bool(numeric(cells)) for _, cells in islice(book.lines(sheet), SEARCHED_LINES))
        for sheet in book.sheets
    }
    sheets = [sheet for sheet, size in sizes.items() if size > max(sizes.values()) / 2]
    if not any(sizes.values()):
        sheets = [sheet for sheet in book.sheets if next(book.lines(sheet), None)][:1]
    if not sheets:
        raise InputError(_("{place}: no sheet holds samples"), place=source.path)
    if len(sheets) > 1:
        named = [sheet for sheet in sheets if fold(sheet) == fold(str(request.component))]
        if not named:
            raise InputError(
                _(
                    "{path}: several sheets hold numbers; give component as one of {names}, or save the "
                    "sheet on its own"
                ),
                path=source.path,
                names=", ".join(map(repr, sheets)),
            )
        sheets, request = named, replace(request, component=None)
    rows = (row for row in book.lines(sheets[0]) if request.covers(row[0]))
    return find_page(book.place(sheets[0]), rows, None), request


def _refuse_many_lines(source: Source) -> None:
    """Before any number is read. The exact count follows while reading."""
    limit = _request.MAX_SAMPLES + SEARCHED_LINES
    if source.text.count("\n") > limit:
        for line, _text in islice(source.filled_lines(), limit, limit + 1):
            refuse_long(source.path, line, limit)


def _printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text[:100]) + " …" * (
        len(text) > 100
    )
