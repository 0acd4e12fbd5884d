"""The three verdicts, and the doubts that withhold an OK."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from pierlib.berth.schema import sheets
from pierlib.berth.texts import Text, say
from pierlib.display import shown

Verdict = Literal["OK", "UNPROVEN", "NG"]


@shown(name="", cause="", reason="")
@dataclass(frozen=True)
class Doubt:
    """Something that could turn an OK, for this `cause`. It has a `reason` if the engineer accepted it."""

    name: str
    cause: Text
    reason: str | None = None

    @property
    def label(self) -> Text:
        """Its name as a workbook has it."""
        return sheets()["accepted"].columns["doubt"].choice(self.name)

    @property
    def remedy(self) -> Text:
        """The input or study that would settle it."""
        return say(f"remedy.{self.name}")

    def __str__(self) -> str:
        return f"{self.label}: {self.cause} {self.remedy}"


def judged(*, fails: bool, doubts: Iterable[Doubt]) -> Verdict:
    return "NG" if fails else "UNPROVEN" if any(doubt.reason is None for doubt in doubts) else "OK"
