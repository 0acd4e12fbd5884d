"""The top of the sheet, its closing notes, and what it leaves for programs."""

import math
from typing import Any

from pierlib.berth.results import BerthResult, first_reached, worst
from pierlib.berth.sheet.page import Page, in_each_language
from pierlib.berth.sheet.reading import is_invented
from pierlib.berth.sheet.verdicts import (
    badge,
    conclusion,
    doubt_lists,
    doubt_rows,
    markdown_table,
    verdict_rows,
    worst_case,
)
from pierlib.berth.sheet.workbook import Table, workbook_bytes
from pierlib.berth.texts import both, listed
from pierlib.messages import _, wording
from pierlib.pages.markup import literal
from pierlib.units import CM


@in_each_language
def show_method(page: Page) -> None:
    page.heading("method")
    if checksum := page.berth.checksums.get(page.berth.files[0]):
        # So that a loose page can be matched to its input.
        footer = f'content: "SHA-256 {checksum[:12]}"; font: 8pt sans-serif'
        page.report.say(f"<style>@page {{ @bottom-right {{ {footer} }} }}</style>")
    page.bullets("analysis", page.result.method)
    page.bullets("left_out", page.result.left_out)
    sources = [f"- {page.text(f'source.{key}')}" for key in wording("berth/sheet")["source"]]
    page.report.say("\n".join([f"### {page.text('heading.sources')}", "", *sources]))


@in_each_language
def finish(page: Page, *, margins: bool) -> None:
    """Put the verdicts at the top, and write the files. `margins` says whether those were sought."""
    result, report = page.result, page.report
    for warning in result.warnings:
        report.warn(warning[page.language])
    verdicts = page.keep("verdicts", [*verdict_rows(page)], tab="summary")
    if doubts := doubt_rows(page):
        page.keep("doubts", doubts, tab="summary")
    facts, notices = _facts(page), _notices(page, margins=margins)
    answer = [
        *(f'<p class="pl-notice">{notice}</p>' for notice in notices),
        page.text("word.gap").join(
            page.text("word.fact", item=k, value=literal(v)) for k, v in facts.items()
        ),
        _checkers_box(page),
        f"**{page.text('word.answer')}** {badge(page.verdict(result.verdict))} {conclusion(page, literal)}",
        markdown_table(verdicts),
        *doubt_lists(page, doubts),
        page.sentences(*_explanations(page)),
        page.sentences(*_closing(page)),
    ]
    report.attach("results.xlsx", workbook_bytes(_tables(page, facts, notices)))
    report.result(**headline(result))
    report.word_results(**_in_words(result, page.language))
    report.finish("\n\n".join(answer), key_figure="section-1")


def _checkers_box(page: Page) -> str:
    """To sign by hand."""
    roles = "".join(f"<th>{page.text(f'sign.{role}')}</th>" for role in ("author", "checker", "approver"))
    rows = "".join(
        f"<tr><th>{page.text(f'sign.{key}')}</th>{'<td></td>' * 3}</tr>" for key in ("name", "date")
    )
    return f'<table class="pl-signatures"><tr><th></th>{roles}</tr>{rows}</table>'


def headline(result: BerthResult) -> dict[str, Any]:
    """For run.json and a sweep. A pier that falls has no finite ratio, and so ranks as the worst of all."""

    def worst_of(situation: str | None) -> float | None:
        own = [case for case in result.cases if situation in (None, case.combination.situation)]
        return max((math.inf if case.governing.fell_over else case.ratio for case in own), default=None)

    case, strong = worst_case(result), [c for c in result.cases if c.combination.situation == "level2"]
    sways = [math.inf if run.checks[0].fell_over else run.sway / CM for own in strong for run in own.analyses]
    scale = first_reached([margin for own in strong for margin in own.scales])
    year = first_reached([margin for own in result.cases for margin in own.years])
    passes = all(worst(own.checks).ok for own in result.cases)
    # The pier's verdict at a bound is NG if any case is, and unknown if a case did not converge.
    bounds = [[bound.ok for bound in same] for same in zip(*(c.bounds for c in result.cases), strict=True)]
    verdicts = [False if False in oks else None if None in oks else True for oks in bounds]
    survives = "no" if (not passes) in verdicts else "yes" if verdicts and None not in verdicts else None
    return {
        "verdict": result.verdict,
        "worst_ratio": worst_of(None),
        **_in_words(result, "en"),
        "berth": result.berth.name or result.berth.title,
        "governing_combination": case.name,
        "governing_pile": case.governing.pile,
        "static_ratio": worst_of("static"),
        "seismic_coefficient_ratio": worst_of("seismic"),
        "level_1_ratio": worst_of("level1"),
        "level_2_ratio": worst_of("level2"),
        "level_2_sway_cm": max(sways, default=None),
        "survives_soil_bounds": survives,
        "level_2_wave_scale": scale.value if scale and scale.relation == "=" else None,
        "first_failing_year": int(year.value) if year and year.relation == "=" else None,
    }


def _in_words(result: BerthResult, language: str) -> dict[str, str | None]:
    check = worst_case(result).governing
    return {
        "doubts": listed(dict.fromkeys(doubt.label for doubt in result.doubts))[language] or None,
        "accepted_doubts": listed(dict.fromkeys(doubt.label for doubt in result.accepted))[language] or None,
        "governing_check": (both(_("Falls over")) if check.fell_over else check.label)[language],
    }


def _facts(page: Page) -> dict[str, str]:
    berth = page.berth
    facts = {"berth": berth.name, "author": berth.author, "date": berth.date, "revision": berth.revision}
    facts |= {"year": str(berth.year or ""), "file": berth.files[0].name}
    facts["checksum"] = berth.checksums.get(berth.files[0], "")
    return {page.text(f"fact.{key}"): str(value) for key, value in facts.items() if value}


def _notices(page: Page, *, margins: bool) -> list[str]:
    notices = [page.text("prose.invented")] if is_invented(page.berth) else []
    done = {"bounds": any(case.bounds for case in page.result.cases), "margins": margins}
    if skipped := [page.text(f"prose.no_{key}") for key, is_done in done.items() if not is_done]:
        notices.append(page.sentences(page.text("prose.quick"), *skipped))
    return notices


def _explanations(page: Page) -> list[str]:
    cases = page.result.cases
    factors = [bound.factor for bound in cases[0].bounds]
    is_ductile = any(case.combination.situation == "level2" for case in cases)
    criteria = page.berth.criteria
    firsts = [margin for case in cases for margin in (case.first_scale, case.first_year)]
    return [
        page.text("prose.ratio"),
        page.text("prose.doubt") if page.result.doubts else "",
        page.text(f"prose.{criteria.criterion}") if criteria and is_ductile else "",
        page.text("prose.bounds", low=min(factors), high=max(factors)) if factors else "",
        page.text("prose.scale") if any(case.scales for case in cases) else "",
        page.text("prose.year") if any(case.years for case in cases) else "",
        page.text("prose.open_ended") if any(own and own.relation == ">" for own in firsts) else "",
    ]


def _closing(page: Page) -> list[str]:
    return [page.text("prose.limits"), "" if page.language == "en" else page.text("prose.translation")]


def _tables(page: Page, facts: dict[str, str], notices: list[str]) -> list[Table]:
    """The summary first and the inputs last."""
    result = page.result
    about: list[dict[str, Any]] = [{"item": item, "value": value} for item, value in facts.items()]
    about.append({"item": page.text("column.verdict"), "value": page.verdict(result.verdict)})
    page.keep("about", about, tab="summary", caption=page.berth.title)
    notes: dict[str, Any] = {
        "notes": [*notices, conclusion(page, str), *_explanations(page), *_closing(page)],
        "warnings": result.warnings,
        "defaults": result.defaults,
        "analysis": result.method,
        "left_out": result.left_out,
    }
    for key, texts in notes.items():
        if rows := [{"text": text} for text in texts if text]:
            page.keep(key, rows, tab="summary", caption=page.text(f"heading.{key}"))
    first = ["about", "verdicts", "doubts", *notes, "checks"]
    names = sorted(dict.fromkeys([*first, *page.tables]), key=lambda name: name.startswith("input-"))
    return [page.tables[name] for name in names if name in page.tables]
