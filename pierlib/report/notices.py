"""Output that gives way to a notice when its cell is out of date, so that no old verdict stays in view."""

from functools import partial

from pierlib.pages.views import fragment
from pierlib.pages.words import word
from pierlib.report import display
from pierlib.report.history import CellRun


def notice(text: str) -> display.Output:
    return display.html_output(fragment("notice", text=text) if text else "", "notice", text)


def withdraw_with(run: CellRun, place: display.Place, language: str) -> None:
    """The cell's first output will say why, and the others go blank."""
    run.on_fault.append(partial(_withdraw, place, "" if run.on_fault else word("out-of-date", language)))


def _withdraw(place: display.Place, opening: str, fault: str) -> None:
    place.replace(notice(opening and f"{opening} {fault}"))
