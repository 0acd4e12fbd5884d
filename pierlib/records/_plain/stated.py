"""Settle the count, step and scale from everything that states them. Statements that disagree are refused."""

import math

from pierlib.messages import _
from pierlib.records._labels import QUANTITY_NAMES, Label, acceleration_unit
from pierlib.records._notes import Notes, read_notes
from pierlib.records._plain.grid import Grid
from pierlib.records._plain.page import Page
from pierlib.records._plain.wave import Wave
from pierlib.records._request import Request, agree, check_count, refuse_long
from pierlib.tabular._source import problem


def check_counts(grid: Grid, wave: Wave, notes: Notes) -> None:
    refuse_long(grid.place, int(grid.lines[-1]), wave.values.size)
    for line, count in notes.counts:
        check_stated_count(grid, wave, line, count)


def check_stated_count(grid: Grid, wave: Wave, line: int, count: int) -> None:
    """No key is offered: the count is all that shows header numbers among the samples, or a lost end."""
    found = wave.values.size
    detail, advice = _(" on line {line}").format(line=line), ""
    if found > count:
        rows, rest = divmod(found - count, math.ceil(found / grid.lines.size))
        start = (
            _(" (the last {count} start after line {line})").format(count=count, line=grid.lines[rows - 1])
            if not rest
            else ""
        )
        advice = _(
            ": {found} numbers follow{start}. Remove those that are no samples from a copy of the file"
        ).format(found=found, start=start)
    check_count(grid.place, int(grid.lines[-1]), found=found, stated=count, detail=detail, advice=advice)


def stated_step(wave: Wave, notes: Notes) -> float | None:
    return notes.steps[0][1] if notes.steps else _step_of_times(wave)


def _step_of_times(wave: Wave) -> float | None:
    """The step [s] that the times give, or None where they may be in another unit."""
    if wave.rise is None:
        return None
    if wave.clock.seconds:
        return wave.rise * wave.clock.seconds
    return wave.rise if wave.rise < 1 and (wave.clock.unit is None or wave.clock.quantity != "time") else None


def settle_step(page: Page, line: int, wave: Wave, notes: Notes, request: Request) -> float:
    """The step [s]. `line` is that of the headings, or else of the first sample."""
    place, timed = page.place, _step_of_times(wave)
    line, stated = notes.steps[0] if notes.steps else (line, timed)
    others = [(_("on line {line}").format(line=at), step) for at, step in notes.steps]
    if timed:
        others.append((_("in the rows"), timed))
    for where, step in others:
        if stated is not None and not agree(stated, step):
            raise problem(
                place,
                line,
                _("the step is {stated:g} s here but {step:g} s {where}"),
                stated=stated,
                step=step,
                where=where,
            )
    if stated is None and request.dt is None and wave.rise:
        cause = _("the time rises by {rise:g} in a unit that is not stated or not known; give dt in seconds")
        raise problem(place, line, cause, rise=wave.rise)
    dt = request.step(place, line, stated)
    if wave.rise and not timed and not any(agree(wave.rise * unit, dt) for unit in (1, 1e-3, 1e-6, 1e-9, 60)):
        raise problem(
            place,
            line,
            _("the time rises by {rise:g}, which does not fit a step of {dt:g} s"),
            rise=wave.rise,
            dt=dt,
        )
    if stated is None and notes.likely_steps and not any(agree(dt, step) for _, step in notes.likely_steps):
        at, step = notes.likely_steps[-1]
        cause = _("this line seems to state a step of {step:g} s, but dt = {dt:g} was given").format(
            step=step, dt=dt
        )
        raise page.unless_skipped(at, _("{cause}; if it does not, {advice}"), cause)
    return dt


def settle_scale(page: Page, line: int, label: Label, notes: Notes, request: Request) -> float:
    """What a number in the file is in m/s²."""
    place = page.place
    wrong = [(at, quantity) for at, quantity in notes.other_quantities if quantity != "spectrum"]
    if wrong and label.quantity != "acceleration" and not notes.units:
        at, quantity = wrong[-1]
        cause = _("the file holds {quantity}, not acceleration").format(quantity=QUANTITY_NAMES[quantity])
        raise page.unless_skipped(at, _("{cause}; if this line is only a title, {advice}"), cause)
    units = [(line, label.unit)] if label.unit and acceleration_unit(label.unit) else []
    # A title may list the units of several columns.
    if not any(
        acceleration_unit(own) == acceleration_unit(unit) for _, own in units for _, unit in notes.units
    ):
        units += notes.units
    for at, unit in units[1:]:
        if acceleration_unit(unit) != acceleration_unit(units[0][1]):
            raise problem(
                place,
                units[0][0],
                _("the unit is {own} here, but line {line} says {unit}"),
                own=units[0][1],
                line=at,
                unit=unit,
            )

    factor = request.scale
    in_heading = label.has_multiplier or bool(read_notes([(line, label.names[0])]).factors)
    for at, stated in notes.factors + [(line, None)] * (in_heading and line not in dict(notes.factors)):
        if stated is None and request.scale is None:
            raise problem(
                place,
                at,
                _(
                    "this line has a factor whose meaning is not known; give scale as the number by which"
                    " to multiply the samples, or as 1 if they are right as they stand"
                ),
            )
        if stated is not None and not (stated > 0 and agree(stated, factor or stated)):
            raise problem(
                place,
                at,
                _("the file states a factor of {stated:g}, but the scale is {factor:g}"),
                stated=stated,
                factor=factor or 1,
            )
        factor = factor or stated
    return (factor or 1.0) * request.unit_size(place, *(units[0] if units else (line, label.unit)))
