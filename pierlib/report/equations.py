"""A paper's closed forms, kept as expressions in its equations.csv, set against a solver."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from pierlib.errors import ReportError
from pierlib.messages import _
from pierlib.report.recorder import Report

_NO_GAP = "0.00"
_PRINTED, _CORRECTED = _("Gap as printed [%]"), _("Gap when corrected [%]")


def check_equations(report: Report[Any], cases: Mapping[str, Mapping[str, Any]]) -> None:
    """A check for each equation, and a table of them all. `cases` holds the solver's value of each symbol.

    The file has the columns Equation, Gives, case, solver, printed and corrected. The last three are
    expressions; `corrected` is empty where there is no slip. `printed` is empty where our copy is too
    damaged to evaluate, and such an equation is no check. An equation may take several rows.
    """
    forms = report.paper_table("equations.csv")
    lines = forms.to_dict("records")
    forms[_PRINTED] = [_gap(line, "printed", cases) if line["printed"] else None for line in lines]
    forms[_CORRECTED] = [_gap(line, "corrected" if line["corrected"] else "printed", cases) for line in lines]
    if wrong := list(forms["Equation"][~(forms[_CORRECTED] < 0.005)]):
        raise ReportError(f"equations.csv: {', '.join(wrong)} misses the solver, even as corrected")
    gaps = forms.groupby(["Equation", "Gives"], sort=False)[[_PRINTED, _CORRECTED]].max()
    for (source, gives), gap in gaps[_PRINTED].dropna().items():
        quantity = _("Gap to the solver: {gives}").format(gives=gives)
        report.check_cell(source, quantity, gap, printed=_NO_GAP, unit="%", evidence="formula", depends=[])
    caption = _("The largest gap between each of the paper's closed forms and the solver.")
    report.table(gaps, "closed-forms", caption, formats=".2f", symbols=True)


def _gap(line: Mapping[str, str], version: str, cases: Mapping[str, Mapping[str, Any]]) -> float:
    """In percent of the solver's largest value."""
    symbols = dict(cases[line["case"]])
    ours, theirs = (pd.eval(line[side], engine="python", resolvers=[symbols]) for side in ("solver", version))
    return float(100 * np.max(np.abs(ours - theirs)) / np.max(np.abs(ours)))
