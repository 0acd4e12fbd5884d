"""What the cells put into a report. Each run of a cell has its own entries, which go when it runs again."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from pierlib.report.input_files import InputFiles
from pierlib.report.storage import Files


@dataclass
class Entries:
    files: Files = field(default_factory=dict)
    alts: dict[str, str] = field(default_factory=dict)
    results: dict[str, Any] = field(default_factory=dict)
    warnings: dict[str, None] = field(default_factory=dict)
    checks: set[tuple[str, str]] = field(default_factory=set)
    inputs: InputFiles = field(default_factory=InputFiles)
    outputs: list[dict[str, Any]] = field(default_factory=list)
    """What was shown, as a notebook stores it."""


def merged(parts: Iterable[Entries]) -> Entries:
    whole = Entries()
    for part in parts:
        whole.files |= part.files
        whole.alts |= part.alts
        whole.results |= part.results
        whole.warnings |= part.warnings
        whole.checks |= part.checks
        whole.inputs.include(part.inputs)
        whole.outputs += part.outputs
    return whole
