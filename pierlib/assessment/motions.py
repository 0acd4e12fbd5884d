"""The records as an assessment takes them: looked over for likely mistakes, and followed by a rest."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.records import Record
from pierlib.units import GAL, G
from pierlib.validation import warn

# Thresholds of our own for a warning.
_USUAL_PEAKS = (5 * GAL, 3 * G)
_LONGEST_STEP = 0.05
_SHORTEST_DURATION = 5.0
_LARGEST_OFFSET = 0.02

_VERTICAL = re.compile(r"\b(?:UD|U-D|UP|DWN)\b|上下")
_MOST_RESTING_SAMPLES = 100_000


def warn_about_records(records: Sequence[Record]) -> None:
    """Point out a wrong unit, step or component. Call it before scaling, which would hide the first."""
    require_motion(records)
    for record in records:
        duration, offset = record.acceleration.size * record.dt, abs(record.acceleration.mean()) / record.peak
        findings = {
            _("The record {name} peaks at {peak:.4g} gal; check its unit."): not (
                _USUAL_PEAKS[0] <= record.peak <= _USUAL_PEAKS[1]
            ),
            _(
                "The record {name} lasts {duration:.3g} s in steps of {step:g} s; check its step and "
                "that it is whole."
            ): (record.dt > _LONGEST_STEP or duration < _SHORTEST_DURATION),
            _("The record {name} has a mean of {share:.0%} of its peak; that offset is not removed."): (
                offset > _LARGEST_OFFSET
            ),
            _("The record {name} is named as a vertical component, but is applied horizontally."): (
                _VERTICAL.search(record.name)
            ),
            _(
                "The record {name} is from a borehole, where the motion is as a rule "
                "weaker than at the surface."
            ): (record.name.endswith("(borehole)")),
        }
        values = {"peak": record.peak / GAL, "duration": duration, "step": record.dt, "share": offset}
        for finding, holds in findings.items():
            if holds:
                warn(finding, name=record.name, **values)


def require_motion(records: Sequence[Record]) -> None:
    if not records:
        raise InputError(_("records: must hold one record or more"))
    for record in records:
        if record.peak == 0:
            raise InputError(
                _("records: {name!r} is zero throughout; it must hold some motion"), name=record.name
            )


def with_rest(record: Record, duration: float) -> Record:
    """The record and then `duration` [s] of still ground, in which the deck may yet reach its peak."""
    count = min(math.ceil(duration / record.dt), _MOST_RESTING_SAMPLES)
    return replace(record, acceleration=np.pad(record.acceleration, (0, count)))
