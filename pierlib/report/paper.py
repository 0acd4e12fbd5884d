"""A paper's report.yaml: the edition of its data, its answer and its leading findings."""

from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from typing import Any, Literal

import yaml
from pydantic import BaseModel, ConfigDict, ValidationError

from pierlib.errors import ReportError


class _Strict(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)


PARTS = ("title", "says", "found", "matters", "sure", "action")


class Finding(_Strict):
    rank: int
    """Its place among the findings of all the papers, by its effect on a design."""
    kind: Literal["unsafe-rule", "carried", "scan", "unexplained", "remark"]
    figure: str
    title: str
    says: str
    found: str
    matters: str
    sure: str
    action: str


class Paper(_Strict):
    """Its texts are Markdown, in which {name:.2f} stands for a result of the run."""

    edition: int = 1
    """Goes up when checks are added or dropped. A notebook of another edition is not held to these data."""
    answer: str | None = None
    findings: list[Finding] = []

    def texts(self) -> list[str]:
        return [
            *filter(None, [self.answer]),
            *(getattr(own, part) for own in self.findings for part in PARTS),
        ]

    def digest(
        self, results: Mapping[str, Any], figures: Collection[str], in_japanese: Callable[[str], str] = str
    ) -> dict[str, Any]:
        """For the index and the findings page, with the numbers of this run."""

        def filled(text: str) -> dict[str, str]:
            try:
                return {"en": text.format_map(results), "ja": in_japanese(text).format_map(results)}
            except (KeyError, IndexError, ValueError, TypeError) as error:
                raise ReportError(
                    f"report.yaml: cannot put the results in {text!r:.60} ({error!r})"
                ) from None

        if missing := [finding.figure for finding in self.findings if finding.figure not in figures]:
            raise ReportError(f"report.yaml: the figure {missing[0]} of a finding was not made")
        return {
            "answer": self.answer and filled(self.answer),
            "findings": [
                {name: filled(part) if name in PARTS else part for name, part in finding}
                for finding in self.findings
            ],
        }


def read_paper(folder: Path | None) -> Paper:
    if folder is None or not (folder / "report.yaml").is_file():
        return Paper()
    try:
        return Paper.model_validate(yaml.safe_load((folder / "report.yaml").read_text(encoding="utf-8")))
    except (yaml.YAMLError, ValidationError) as error:
        raise ReportError(f"{folder.name}/report.yaml: {error}") from None
