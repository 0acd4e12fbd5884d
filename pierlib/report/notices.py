"""Output that gives way to a notice when its cell is out of date, so that no old verdict stays in view."""

from pierlib.pages.views import fragment
from pierlib.pages.words import word
from pierlib.report import display
from pierlib.report.history import CellRun


def notice(text: str) -> display.Output:
    return display.html_output(fragment("notice", text=text) if text else "", "notice", text)


def withdraw_with(run: CellRun, place: display.Place, language: str, *, in_full: bool = False) -> None:
    """The cell's first output will say why in one line, and the others go blank, unless `in_full`."""
    is_first = not run.on_fault

    def withdraw(fault: str) -> None:
        text = f"{word('out-of-date', language)} {fault}"
        place.replace(notice(text if in_full else text.splitlines()[0] if is_first else ""))

    run.on_fault.append(withdraw)
