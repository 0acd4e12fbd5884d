"""The ledger of checks: each printed result beside ours, with a verdict worked out on each run."""

import math
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from pierlib.errors import ReportError
from pierlib.messages import Verbatim, _, joined
from pierlib.pages.labels import VERDICTS as VERDICTS
from pierlib.report.rounding import Rounded, about_tolerance, half_digit
from pierlib.tabular.csvfile import csv_bytes, read_rows

DISAGREEMENTS = VERDICTS[:2]
COLUMNS = ("source", "quantity", "unit", "printed", "computed", "tolerance", "verdict", "note", "evidence")
EVIDENCE = ("model", "formula", "arithmetic", "statement")
CLAIM = "1 = holds"
"""The unit of a statement."""
QUOTED = "quoted"
"""In place of the evidence: a value that a notebook may quote or plot, but that nothing can check."""
KINDS = ("unsafe-rule", "carried", "scan", "unexplained")
"""What a disagreement is, the gravest first."""


_ABOUT_NOTE = _("The paper gives this as an approximate value.")


@dataclass(frozen=True, kw_only=True)
class Printed:
    """A result as the paper prints it.

    `fitted` names an input that was fitted to it, and `stand_in` our structure where the paper's is lost.
    """

    source: str
    quantity: str
    printed: str
    unit: str = ""
    tolerance: str = ""
    fitted: str = ""
    note: str = ""
    evidence: str = ""
    stand_in: str = ""

    @property
    def key(self) -> tuple[str, str]:
        return self.source, self.quantity


@dataclass(frozen=True, kw_only=True)
class Check:
    source: str
    quantity: str
    unit: str
    printed: str
    computed: float | None
    tolerance: float
    verdict: str
    note: str
    evidence: str = ""
    kind: str = ""
    affects_design: bool = False
    fault: str = ""
    """Why this result is not what the paper's data declare."""


class Ledger:
    """Keyed by source and quantity, so that running a cell again replaces its rows.

    A ledger that is not `strict` serves a notebook from another release, which cannot meet today's data.
    """

    def __init__(self, folder: Path | None, *, strict: bool = True) -> None:
        self._strict = strict
        printed = read_rows(folder / "printed.csv") if folder else []
        declared = read_rows(folder / "disagreements.csv") if folder else []
        self._printed = {row.pop("id"): Printed(**row) for row in printed}
        self._declared = {(row["source"], row["quantity"]): row for row in declared}
        self._checks: dict[tuple[str, str], Check] = {}
        keys = {result.key for result in self._printed.values()}
        if len(keys) < len(printed) or len(self._declared) < len(declared):
            raise ReportError(f"{folder}: an id, or a source and quantity, stands twice")
        for key, row in self._declared.items():
            if row["verdict"] not in DISAGREEMENTS or not row["note"] or not row["expected"]:
                raise ReportError(f"{key} needs a verdict from {DISAGREEMENTS}, an expected value and a note")
            if row.get("kind", KINDS[0]) not in KINDS:
                raise ReportError(f"{key} needs a kind from {KINDS}")

    def is_checked(self, result_id: str) -> bool:
        """False for a check of another release that has been dropped since."""
        if self._strict:
            if self.lookup(result_id).evidence == QUOTED:
                raise ReportError(f"printed.csv lists {result_id!r} as {QUOTED}, so it is no check")
            return True
        return result_id in self._printed and self._printed[result_id].evidence != QUOTED

    def lookup(self, result_id: str) -> Printed:
        if result_id not in self._printed:
            raise ReportError(f"printed.csv has no id {result_id!r}")
        return self._printed[result_id]

    def compare(
        self, result: Printed, computed: float | Rounded, *, changed: Collection[str], evidence: str = ""
    ) -> Check:
        """Record `computed` beside `result`. `changed` are the changed parameters that it depends on."""
        if result.evidence and result.evidence not in EVIDENCE:
            raise ReportError(f"{result.key}: the evidence {result.evidence!r} is none of {EVIDENCE}")
        value = float(computed)
        tolerance = _tolerance(result) + (computed.spread if isinstance(computed, Rounded) else 0.0)
        if changed:
            note: str = _("Changed: {names}.").format(names=Verbatim(", ".join(changed)))
            return self._record(result, value, tolerance, "not-compared", note)
        if result.stand_in:
            lost = _("The paper's structure is lost, and ours is another: {ours}.")
            note = joined([lost.format(ours=result.stand_in), evidence, result.note])
            return self._record(result, value, tolerance, "not-compared", note)
        if not math.isfinite(value):
            raise ReportError(f"{result.source}, {result.quantity}: the computed value is {value}")
        # The slack absorbs binary round-off in a result that lies exactly on the tolerance.
        agrees = abs(value - float(result.printed)) <= tolerance * (1 + 1e-9)
        notes = [evidence, result.note, _ABOUT_NOTE if result.tolerance == "about" else ""]
        declared = self._declared.get(result.key)
        fault = ""
        if agrees:
            verdict = "calibrated" if result.fitted else "agrees"
            if declared:
                fault = f"is declared as {declared['verdict']}, but {value:.6g} agrees"
        elif declared and _is_expected(value, declared["expected"]):
            verdict = declared["verdict"]
            notes.insert(1, declared["note"])
        elif not self._strict:
            verdict, notes = "not-compared", [_("Today's ledger no longer makes this comparison.")]
        else:
            verdict = "differs"
            wanted = f"the declared {declared['expected']}" if declared else f"± {tolerance:.3g}"
            fault = f"is {value:.6g} against the printed {result.printed}, and misses {wanted}"
            notes.insert(0, _("This disagreement is not declared."))
        if result.fitted:
            notes.append(_("Fitted input: {what}.").format(what=result.fitted))
        return self._record(result, value, tolerance, verdict, joined(notes), fault=fault)

    def close(self, *, reference_run: bool, kept: Collection[tuple[str, str]] | None = None) -> list[Check]:
        """Every check, or those `kept`. A reference run must have met all that the paper's data declare."""
        self._checks = {key: check for key, check in self._checks.items() if kept is None or key in kept}
        if not self._strict:
            return list(self._checks.values())
        due = (result for result in self._printed.values() if result.evidence != QUOTED)
        unchecked = [result for result in due if result.key not in self._checks]
        if reference_run:
            faults = [f"{c.source}, {c.quantity}: {c.fault}" for c in self._checks.values() if c.fault]
            missing = dict.fromkeys([*(result.key for result in unchecked), *self._declared])
            faults += [f"{', '.join(key)}: was never checked" for key in missing if key not in self._checks]
            if faults:
                raise ReportError("results miss what the paper's data declare:\n  " + "\n  ".join(faults))
        for result in unchecked:
            self._record(result, None, _tolerance(result), "not-compared", _("Not computed in this run."))
        return list(self._checks.values())

    def _record(
        self,
        result: Printed,
        computed: float | None,
        tolerance: float,
        verdict: str,
        note: str,
        *,
        fault: str = "",
    ) -> Check:
        declared = self._declared.get(result.key, {}) if verdict in DISAGREEMENTS else {}
        check = self._checks[result.key] = Check(
            source=result.source,
            quantity=result.quantity,
            unit=result.unit,
            printed=result.printed,
            computed=computed,
            tolerance=tolerance,
            verdict=verdict,
            note=note,
            evidence=result.evidence,
            kind=declared.get("kind", ""),
            affects_design=declared.get("affects_design") == "yes",
            fault=fault,
        )
        return check


def tally(checks: Collection[Check]) -> dict[str, int]:
    counts = Counter(check.verdict for check in checks)
    return {verdict: counts[verdict] for verdict in VERDICTS}


def tally_by_evidence(checks: Collection[Check]) -> dict[str, dict[str, int]]:
    """A notebook from before the kinds of evidence has its checks under ""."""
    groups = {kind: [check for check in checks if check.evidence == kind] for kind in (*EVIDENCE, "")}
    return {kind: tally(group) for kind, group in groups.items() if group}


def checks_csv(checks: Collection[Check]) -> bytes:
    return csv_bytes(COLUMNS, ([getattr(check, column) for column in COLUMNS] for check in checks))


def _tolerance(result: Printed) -> float:
    if result.tolerance == "about":
        return about_tolerance(result.printed)
    return float(result.tolerance) if result.tolerance else half_digit(result.printed)


def _is_expected(value: float, expected: str) -> bool:
    """Within one unit of the last digit; a whole number is a count or a claim, and gets half."""
    return abs(value - float(expected)) <= half_digit(expected) * (1 if expected in ("0", "1") else 2)
