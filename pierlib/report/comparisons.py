"""The part of `Report` that sets our numbers beside the paper's."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pierlib.errors import ReportError
from pierlib.messages import Message
from pierlib.report.ledger import (
    CLAIM,
    Check,
    Ledger,
    Printed,
)
from pierlib.report.parameters import Parameters
from pierlib.report.rounding import Rounded

Names = str | Iterable[str]


class Comparisons:
    name: str
    parameters: Parameters
    changed: list[str]
    _paper: Path | None
    _ledger: Ledger

    def unchanged(self, names: Names) -> bool:
        """Whether the named parameters all have their reference values."""
        return not self._changed_among(names)

    def paper_table(self, file: str, **options: Any) -> pd.DataFrame:
        """A CSV file of the paper's folder, as text, so that each number keeps its printed digits."""
        if self._paper is None:
            raise ReportError("this report has no paper")
        settings = {"dtype": str, "keep_default_na": False, "encoding": "utf-8"}
        return pd.read_csv(self._paper / file, **settings | options)

    def printed(self, result_id: str) -> float:
        """A value of printed.csv, to plot or quote beside ours."""
        return float(self._ledger.lookup(result_id).printed)

    def check(self, result_id: str, computed: float | Rounded, *, depends: Names) -> None:
        """Compare with a row of printed.csv, in its unit. `depends` names the parameters that matter.

        A change to one of them makes the row `not-compared`.
        """
        if self._ledger.is_checked(result_id):
            result = self._ledger.lookup(result_id)
            self._keep(self._ledger.compare(result, computed, changed=self._changed_among(depends)))

    def check_cell(
        self,
        source: str,
        quantity: str,
        computed: float | Rounded,
        *,
        printed: str,
        depends: Names,
        unit: str = "",
        fitted: str = "",
        note: str = "",
        evidence: str = "",
        stand_in: str = "",
    ) -> None:
        """Compare with a cell of one of the paper's tables, given as text from `paper_table`."""
        cell = Printed(
            source=source,
            quantity=quantity,
            printed=printed,
            unit=unit,
            fitted=fitted,
            note=note,
            evidence=evidence,
            stand_in=stand_in,
        )
        self._keep(self._ledger.compare(cell, computed, changed=self._changed_among(depends)))

    def check_table(
        self, source: str, printed: pd.DataFrame | pd.Series, computed: Any, *, quantity: str, **options: Any
    ) -> None:
        """`check_cell` for each cell of `printed` that is not empty; `computed` has the same shape.

        `quantity` is like "{column} of pile {row}". A `unit` may be a mapping from column to unit.
        """
        cells = pd.DataFrame(printed)
        if isinstance(computed, pd.DataFrame | pd.Series):
            computed = computed.reindex_like(printed)
        values = np.array(computed, dtype=object).reshape(cells.shape)
        unit = options.pop("unit", "")
        for (row, column), text, value in zip(
            product(*cells.axes), cells.to_numpy().flat, values.flat, strict=True
        ):
            if text:
                name = Message(quantity).format(row=row, column=column)
                own = unit if isinstance(unit, str) else unit[column]
                self.check_cell(source, name, value, printed=text, unit=own, **options)

    def claim(self, result_id: str, holds: bool, evidence: str, *, depends: Names) -> None:
        """Test a bound, range or statement of printed.csv. It is printed as 1; we compute 1 or 0.

        `evidence` is a sentence with our numbers.
        """
        if self._ledger.is_checked(result_id):
            claim = replace(self._ledger.lookup(result_id), unit=CLAIM, tolerance="0")
            changed = self._changed_among(depends)
            self._keep(self._ledger.compare(claim, float(bool(holds)), changed=changed, evidence=evidence))

    def _keep(self, check: Check) -> None:
        """Enter it under the cell that made it."""
        raise NotImplementedError

    def _changed_among(self, names: Names) -> list[str]:
        wanted = as_list(names)
        if unknown := [name for name in wanted if name not in type(self.parameters).model_fields]:
            raise ReportError(f"{unknown} are not parameters of {self.name}")
        return [name for name in self.changed if name in wanted]


def as_list(names: Names) -> list[str]:
    return [names] if isinstance(names, str) else list(names)
