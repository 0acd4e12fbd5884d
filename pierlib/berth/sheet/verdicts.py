"""The table of verdicts, and the doubts behind it."""

from collections.abc import Callable, Iterator

from pierlib.berth.results import BerthResult, CaseResult, Check, worst
from pierlib.berth.sheet.margins import bounds_text, scale_text, year_text
from pierlib.berth.sheet.page import Page, Row
from pierlib.berth.sheet.workbook import Judgement, Table
from pierlib.berth.verdicts import Doubt
from pierlib.berth.working import EmbedmentWorking
from pierlib.pages.markup import literal
from pierlib.pages.words import width

_RANKS = ("OK", "UNPROVEN", "NG")
_SHORT = 14  # letters, which stay on one line


def worst_case(result: BerthResult) -> CaseResult:
    return max(result.cases, key=lambda case: case.governing.severity)


def verdict_rows(page: Page) -> Iterator[Row]:
    """Each combination, the embedment, and then what was not checked."""
    for case in page.result.cases:
        passes = worst(case.checks).ok
        yield _row(page, case.name, case.verdict, case.governing) | {
            "doubts": page.sentences(*_doubt_names(page, case)),
            "bounds": bounds_text(page, [bound.ok for bound in case.bounds], passes) if case.bounds else None,
            "scale": scale_text(case.first_scale) if case.first_scale else None,
            "year": year_text(page, case.first_year) if case.first_year else None,
        }
    if embedment := page.result.cases[0].embedment:
        yield _row(page, embedment.label[page.language], embedment_verdict(page, embedment), embedment)
    for name in page.result.unchecked:
        yield {"case": name, "verdict": page.verdict("unchecked")}


def embedment_verdict(page: Page, check: Check) -> str:
    working = check.working
    is_short = isinstance(working, EmbedmentWorking) and working.embedment < working.recommended
    is_open = any(doubt.name == "embedment" for doubt in page.result.doubts)
    return "NG" if not check.ok else "UNPROVEN" if is_short and is_open else "OK"


def _row(page: Page, name: str, verdict: str, check: Check) -> dict[str, object]:
    return {
        "case": name,
        "verdict": page.verdict(verdict),
        "ratio": page.ratio(check),
        "check": check.label,
        "member": check.pile or check.span,
        "place": check.place_label,
    }


def _doubt_names(page: Page, case: CaseResult) -> Iterator[str]:
    for key, doubts in (("open", case.doubts), ("accepted", case.accepted)):
        if doubts:
            yield page.text(f"word.{key}", names=page.listed(dict.fromkeys(doubt.label for doubt in doubts)))


def badge(judgement: Judgement) -> str:
    return f'<span class="pl-verdict pl-{judgement.kind.lower()}">{judgement}</span>'


def markdown_table(table: Table) -> str:
    def cell(value: object) -> str:
        if isinstance(value, Judgement):
            return badge(value)
        if value in (None, ""):
            return ""
        return f'<span class="pl-nowrap">{literal(value)}</span>' if width(value) < _SHORT else literal(value)

    lines = [table.headings, ["---"] * len(table.headings), *(map(cell, row) for row in table.rows)]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def conclusion(page: Page, as_text: Callable[[str], str]) -> str:
    result, case = page.result, worst_case(page.result)
    counts = {name.lower(): sum(own.verdict == name for own in result.cases) for name in _RANKS}
    key = "ok_accepted" if result.ok and result.accepted else result.verdict.lower()
    tally = page.text(f"prose.{key}", count=len(result.cases), **counts)
    check = case.governing
    governs = page.text(
        "prose.worst_falls" if check.fell_over else "prose.worst",
        case=as_text(case.name),
        check=check.label[page.language].lower(),
        ratio=page.ratio(check),
    )
    others = page.text("prose.also_unproven", **counts) if counts["ng"] and counts["unproven"] else ""
    return page.sentences(tally, others, governs)


def doubt_rows(page: Page) -> list[Row]:
    """One for each cause, with the combinations in which it arose. Those of one name stand together."""
    cases: dict[Doubt, list[str]] = {}
    for case in page.result.cases:
        for doubt in (*case.doubts, *case.accepted):
            cases.setdefault(doubt, []).append(case.name)
    names = [doubt.name for doubt in cases]
    count = len(page.result.cases)
    return [
        {
            "doubt": doubt.label,
            "case": page.text("word.all_cases") if len(own) == count > 1 else page.listed(own),
            "cause": doubt.cause,
            "remedy": doubt.remedy if doubt.reason is None else None,
            "reason": doubt.reason,
        }
        for doubt, own in sorted(cases.items(), key=lambda item: names.index(item[0].name))
    ]


def doubt_lists(page: Page, rows: list[Row]) -> Iterator[str]:
    """In Markdown: the accepted doubts with their reasons, and then the open ones with their remedies."""
    for key, ending in (("accepted", "reason"), ("doubts", "remedy")):
        groups: dict[tuple[str, str], list[Row]] = {}
        for row in rows:
            if row[ending] is not None:
                groups.setdefault((page.own(row["doubt"]), page.own(row[ending])), []).append(row)
        lines = [f"**{page.text(f'heading.{key}')}**", ""]
        for (name, end), own in groups.items():
            causes = [(literal(row["case"]), literal(page.own(row["cause"]))) for row in own]
            causes.append((f"**{page.text(f'column.{ending}')}**", literal(end)))
            lines += [f"- **{name}**", *(f"  - {page.text('word.fact', item=a, value=b)}" for a, b in causes)]
        if groups:
            yield "\n".join(lines)
