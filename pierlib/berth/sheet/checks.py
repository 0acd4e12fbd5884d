"""Every check in a table, and each one worked out at its governing place."""

from collections.abc import Iterator

import numpy as np

from pierlib.berth.results import CaseResult, Check
from pierlib.berth.sheet.envelopes import envelope_rows, show_envelopes, used_share
from pierlib.berth.sheet.formulas import worked
from pierlib.berth.sheet.numbers import Printed, ratio
from pierlib.berth.sheet.page import Page, Row, batches, in_each_language
from pierlib.berth.sheet.verdicts import embedment_verdict
from pierlib.berth.texts import say
from pierlib.berth.working import CurvatureLimit, CurvatureWorking, PlainWorking, StressWorking
from pierlib.pages.markup import literal
from pierlib.units import CM, KN

_MOST_CASES = 8  # side by side on A4


@in_each_language
def show_checks(page: Page) -> None:
    page.heading("checks")
    page.say("checks")
    cases = page.result.cases
    checks = [_row(page, case.name, check) for case in cases for check in _listed(case)]
    if embedment := cases[0].embedment:
        checks.append(_row(page, page.text("word.all_cases"), embedment))
    page.table("checks", checks, tab="checks")
    for number, own in batches(list(enumerate(cases, 1)), _MOST_CASES):
        rows = [
            {"pile": pile.name}
            | {key: cell for n, case in own for key, cell in _pile_ratios(page, n, case, pile.name)}
            for pile in page.berth.piles
        ]
        page.table(f"piles-{number}", rows, tab="piles", caption=page.text("table.piles"))
    page.keep("forces", [*_force_rows(page)], tab="forces")
    page.keep("envelopes", [*envelope_rows(page)], tab="envelopes")


def _listed(case: CaseResult) -> list[Check]:
    """A slope that stands has its own table."""
    return [*case.checks, *(own for own in case.ground_checks if own.limit != "flow" or not own.ok)]


def _verdict(page: Page, check: Check) -> object:
    return page.verdict(embedment_verdict(page, check) if check.limit == "embedment" else check.ok)


def _row(page: Page, case: str, check: Check) -> Row:
    row = {"case": case, "check": check.label, "verdict": _verdict(page, check), "ratio": page.ratio(check)}
    if not check.ratio:
        return row  # Nothing acts, so no place governs.
    return row | {
        "member": check.pile or check.span,
        "place": check.place_label,
        "level": check.level,
        "action": page.action(check),
        "time": check.time,
    }


def _pile_ratios(page: Page, number: int, case: CaseResult, pile: str) -> Iterator[tuple[str, Printed | str]]:
    """A pile's worst ratio over all waves. At level 2, that above the ground and that in it."""
    envelopes = [run.envelopes[pile] for run in case.analyses]
    shares = np.concatenate([used_share(page, case, pile, own) for own in envelopes])
    buried = np.concatenate([own.buried for own in envelopes])
    heading = f"({number}) {case.name}"
    parts = {heading: shares}
    if case.combination.situation == "level2":
        parts = {
            page.text("word.over_ground", case=heading): shares[~buried],
            page.text("word.in_ground", case=heading): shares[buried],
        }
    for key, own in parts.items():
        yield key, page.text("word.falls") if case.governing.fell_over else ratio(float(own.max(initial=0)))


def _force_rows(page: Page) -> Iterator[Row]:
    for case in page.result.cases:
        for run in case.analyses:
            assert run.response
            for pile, slip in zip(page.berth.piles, run.response.peak_slip.tolist(), strict=True):
                envelope, (least, greatest) = run.envelopes[pile.name], run.axial_forces[pile.name]
                yield {
                    "case": case.name,
                    "action": page.action(run),
                    "pile": pile.name,
                    "least_force": least / KN,
                    "greatest_force": greatest / KN,
                    "head_moment": float(envelope.moment[0]) / KN,
                    "ground_moment": float(envelope.moment[envelope.buried].max(initial=0.0)) / KN,
                    "slip": slip / CM or None,
                    "deck_sway": run.sway / CM,
                    "remarks": page.text("word.falls") if run.checks[0].fell_over else None,
                }


@in_each_language
def show_working(page: Page) -> None:
    page.heading("working")
    page.say("working")
    for number, case in enumerate(page.result.cases, 1):
        page.report.say(f"### ({number}) {literal(case.name)}")
        if case.governing.fell_over:
            page.say("fell")
        concrete = [check for check in case.checks if check.limit.startswith(("beam_", "head_"))]
        for check in (own for own in _listed(case) if own not in concrete):
            if check.limit == "pullout" and not check.ratio:
                page.say("no_pull")
            else:
                _show_check(page, number, case.name, check)
        caption = page.sentences(page.text("table.deck-working", number=number), page.text("prose.at_joints"))
        page.table(
            f"deck-working-{number}",
            [_one_line(page, own) for own in concrete],
            tab="working",
            caption=caption,
        )
        show_envelopes(page, number, case)
    if embedment := page.result.cases[0].embedment:
        number = len(page.result.cases) + 1
        page.report.say(f"### ({number}) {embedment.label[page.language]}")
        _show_check(page, number, page.text("word.all_cases"), embedment)


def _one_line(page: Page, check: Check) -> Row:
    return {
        "check": check.label,
        "member": check.pile or check.span,
        "numbers": worked(check, page.berth)[-1].numbers,
        "ratio": page.ratio(check),
        "verdict": _verdict(page, check),
    }


def _show_check(page: Page, number: int, case: str, check: Check) -> None:
    lines = worked(check, page.berth)
    rows: list[Row] = [
        {
            "quantity": page.text(f"quantity.{line.name}"),
            "formula": line.formula,
            "numbers": line.numbers,
            "result": Printed(line.result, float(line.result.replace("−", "-"))),
            "unit": line.unit,
        }
        for line in lines
    ]
    found, printed = lines[-1].result, ratio(check.working.ratio).text
    if found != printed:
        page.report.warn(
            page.text("prose.mismatch", case=case, check=check.label, found=found, ratio=printed)
        )
    comparison = page.text("word.falls") if check.fell_over else f"{printed} {'≤' if check.ok else '>'} 1"
    rows.append(
        {
            "quantity": page.text("column.verdict"),
            "formula": page.text("word.condition"),
            "numbers": comparison,
            "result": _verdict(page, check),
            "unit": "",
        }
    )
    caption = page.text("table.working", number=number, check=check.label, place=_place(page, check))
    caption = page.sentences(caption, *_remarks(page, check))
    page.table(f"working-{number}-{check.limit}", rows, tab="working", caption=caption, symbols=True)


def _place(page: Page, check: Check) -> str:
    parts = [page.text("word.pile", name=check.pile)] if check.pile else []
    parts.append(check.place_label[page.language].lower())
    if isinstance(check.working, StressWorking | CurvatureLimit):
        zone = page.text("word.zone", zone=say(f"zone.{check.working.section.zone}"))
        parts += [_level(page, check.level or 0.0), zone]
    if action := page.action(check):
        parts.append(action + ("" if check.time is None else page.text("word.time", time=check.time)))
    return page.listed(parts)


def _level(page: Page, level: float) -> str:
    return page.text("word.level", level=f"{level:+.2f}".replace("-", "−"))


def _remarks(page: Page, check: Check) -> Iterator[str]:
    working, criteria = check.working, page.berth.criteria
    if check.limit in ("embedment", "stress", "buckling", "flow"):
        yield page.text(f"prose.{check.limit}_rule")
    if isinstance(working, PlainWorking) and working.resistance and working.resistance.terms:
        yield page.text("prose.resistance_rule")
    if check.limit == "stress" and not check.wave and page.berth.slope and page.berth.slope.virtual_surface:
        yield page.text("prose.virtual_length")
    if check.limit.endswith("sway") and page.berth.slope:
        yield page.text("prose.sway_datum")
    if isinstance(working, CurvatureWorking) and criteria:
        first = {
            "level": _level(page, working.first_level or 0.0),
            "ratio": ratio(working.first_ratio or 0.0),
        }
        yield page.text(f"criterion.{criteria.criterion}", **first)
        yield page.text("prose.equations")
        if working.too_thin:
            yield page.text("prose.too_thin")
