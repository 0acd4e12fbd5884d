"""The terms of each resistance that comes from a log."""

from collections.abc import Iterator

from pierlib.berth.resistance import resistance
from pierlib.berth.sheet.page import Page, Row
from pierlib.berth.working import PlainWorking
from pierlib.ground.axial import AxialResistance
from pierlib.units import KN, KPA


def show_resistances(page: Page) -> None:
    """For each kind of pile, and on any other ground for those that govern."""
    kinds: dict[AxialResistance, dict[str, None]] = {}
    for pile in page.berth.piles:
        for own in (resistance(pile, "bearing"), resistance(pile, "pullout")):
            if own and own.terms:
                kinds.setdefault(own.terms, {})[pile.name] = None
    states: dict[AxialResistance, str] = {}
    for check in (check for case in page.result.cases for check in case.checks):
        own = check.working.resistance if isinstance(check.working, PlainWorking) else None
        if own and own.terms:
            if own.terms not in kinds:
                states[own.terms] = page.text("word.liquefied" if check.liquefied else "word.virtual_ground")
            kinds.setdefault(own.terms, {})[check.pile or ""] = None
    rows = [
        row
        for terms, names in kinds.items()
        for row in _rows(page, page.listed(names), states.get(terms), terms)
    ]
    page.table("resistances", rows, tab="ground", symbols=True)


def _rows(page: Page, piles: str, state: str | None, terms: AxialResistance) -> Iterator[Row]:
    every = (*terms.shaft, terms.toe)
    is_reduced = any(term.reduction < 1 for term in every)
    for term in every:
        is_toe, is_count = term is terms.toe, term.symbol == "N"
        coefficient = term.coefficient / KPA if is_count else term.coefficient
        yield {
            "piles": piles if term is every[0] else None,
            "state": state if term is every[0] else None,
            "part": page.text("word.at_toe" if is_toe else "word.shaft"),
            "top": term.top,
            "bottom": term.bottom,
            "rule": f"{coefficient:g} {term.symbol}",
            "n_value": term.value if is_count else None,
            "cohesion": None if is_count else term.value / KPA,
            "bearing_area": term.area,
            "plug_ratio": term.plug_ratio if is_toe else None,
            "reduction": term.reduction if is_reduced else None,
            "resistance": term.resistance / KN,
        }
