"""The checks of the analysis itself: forces in a static case, and energy in an earthquake."""

from pierlib.berth.loads import factored
from pierlib.berth.results import CaseResult, Run
from pierlib.berth.sheet.page import Page, Row, in_each_language
from pierlib.frames import BlockState, EnergyBalance
from pierlib.units import KN

_TERMS = ("input", "kinetic", "damping", "structure", "soil", "gravity")


@in_each_language
def show_balance(page: Page) -> None:
    page.heading("balance")
    runs = [(case, run) for case in page.result.cases for run in case.analyses]
    forces = [
        _force_row(page, case, run, run.response)
        for case, run in runs
        if isinstance(run.response, BlockState) and not run.wave
    ]
    page.table("force-balance", forces, tab="balance")
    energies = [_energy_row(page, case, run, run.history.energy) for case, run in runs if run.history]
    page.table("energy-balance", energies, tab="balance")


def _force_row(page: Page, case: CaseResult, run: Run, state: BlockState) -> Row:
    """The loads are summed from the input, so this also tests how they reached the deck."""
    forces = factored(page.berth, case.combination)
    vertical = sum(force.vertical for force in forces) + sum(pile.axial_load for pile in page.berth.piles)
    across, along, upward = state.balance.reaction[:3].tolist()
    return {
        "case": case.name,
        "action": page.action(run),
        "vertical": vertical / KN,
        "vertical_reaction": upward / KN,
        "load_x": (sum(force.horizontal for force in forces) + run.pushing[0] * vertical) / KN,
        "reaction_x": across / KN,
        "load_y": (sum(force.horizontal_y for force in forces) + run.pushing[1] * vertical) / KN,
        "reaction_y": along / KN,
    } | _error(page, run)


def _energy_row(page: Page, case: CaseResult, run: Run, energy: EnergyBalance) -> Row:
    terms = {f"{term}_energy": getattr(energy, term) / KN for term in _TERMS}
    return {"case": case.name, "wave": page.action(run)} | terms | _error(page, run)


def _error(page: Page, run: Run) -> dict[str, float | str]:
    return {"error": page.text("word.falls") if run.checks[0].fell_over else 100 * run.balance_error}
