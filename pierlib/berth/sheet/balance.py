"""The checks of the analysis itself: forces in a static case, and energy in an earthquake."""

from pierlib.berth.results import CaseResult, Run
from pierlib.berth.sheet.page import Page, Row, in_each_language
from pierlib.frames import EnergyBalance
from pierlib.units import CM, KN

_MOST_BENT_ROWS = 40
_TERMS = ("input", "kinetic", "damping", "structure", "soil", "gravity")


@in_each_language
def show_balance(page: Page) -> None:
    page.heading("balance")
    runs = [(case, run) for case in page.result.cases for run in case.analyses or case.runs]
    static = [(case, run) for case, run in runs if run.bents]
    page.table("force-balance", [_force_row(page, *one) for one in static], tab="balance")
    shares = [
        {
            "case": case.name,
            "action": page.action(run),
            "y": bent.y,
            "vertical": bent.vertical / KN,
            "horizontal": bent.horizontal / KN,
            "bent_sway": bent.sway / CM,
        }
        for case, run in static
        for bent in run.bents
        if len(run.bents) > 1 and not run.checks[0].fell_over
    ]
    if len(shares) > _MOST_BENT_ROWS:
        page.keep("bent-shares", shares, tab="balance", caption=page.text("table.bent-shares"))
        page.say("bent_shares")
    else:
        page.table("bent-shares", shares, tab="balance")
    energies = [_energy_row(page, case, run, run.history.energy) for case, run in runs if run.history]
    page.table("energy-balance", energies, tab="balance")


def _force_row(page: Page, case: CaseResult, run: Run) -> Row:
    """The loads are summed from the input, so this also tests how they were shared among the bents."""
    berth, factors = page.berth, case.combination.factors
    vertical = sum(factors.get(force.load, 0) * force.vertical for force in berth.forces)
    horizontal = sum(factors.get(force.load, 0) * force.horizontal for force in berth.forces)
    vertical += sum(pile.axial_load for pile in berth.piles)
    horizontal += (run.sign or 0) * run.coefficient.value * vertical if run.coefficient else 0.0
    across, upward, _ = map(
        sum, zip(*(bent.state.balance.reaction.tolist() for bent in run.bents), strict=True)
    )
    return {
        "case": case.name,
        "action": page.action(run),
        "vertical": vertical / KN,
        "vertical_reaction": upward / KN,
        "horizontal": horizontal / KN,
        "horizontal_reaction": across / KN,
    } | _error(page, run)


def _energy_row(page: Page, case: CaseResult, run: Run, energy: EnergyBalance) -> Row:
    terms = {f"{term}_energy": getattr(energy, term) / KN for term in _TERMS}
    return {"case": case.name, "wave": page.action(run)} | terms | _error(page, run)


def _error(page: Page, run: Run) -> dict[str, float | str]:
    return {"error": page.text("word.falls") if run.checks[0].fell_over else 100 * run.balance_error}
