"""One mass beside the frame, on one pier, under records that are scaled to a given ductility."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from pierlib.assessment._warnings import collected
from pierlib.assessment.as_frame import frame_sway, pier_as_frame
from pierlib.assessment.pier import Pier
from pierlib.assessment.safety import Settings, assess
from pierlib.display import shown
from pierlib.errors import ConvergenceError, InputError
from pierlib.frames import Frame, frame_pushover
from pierlib.messages import _
from pierlib.records import Record
from pierlib.validation import FloatArray, positive

_PUSH_BEYOND = 3  # times the sway at which the pushover with hinges buckles


@shown(period="s", yield_displacement="cm", ratios="", buckling="cm", frame_buckling="cm")
@dataclass(frozen=True, kw_only=True, eq=False)
class SwayComparison:
    """Peak sways [m] of `one_mass` (ductility, record) and of the `frame` (damping, ductility, record).

    Each record was scaled to its `peak_acceleration` [m/s²]. `period` and `yield_displacement` belong to the
    spring of 1970. `buckling` and `frame_buckling` are the sways at first buckling in the two pushovers, or
    None where a model gives none. If the frame `fell_over` in some run, that peak ends at the fall.
    """

    period: float
    yield_displacement: float
    peak_acceleration: FloatArray
    one_mass: FloatArray
    frame: FloatArray
    fell_over: bool
    buckling: float | None
    frame_buckling: float | None

    @property
    def ratios(self) -> FloatArray:
        """One mass over the frame. Below 1, one mass is on the unsafe side of the frame."""
        return self.one_mass / self.frame


def compare_sway(
    pier: Pier,
    records: Sequence[Record],
    settings: Settings,
    *,
    ductilities: Sequence[float],
    dampings: Sequence[float],
) -> SwayComparison:
    """Scale each record until one mass reaches each ductility, and shake the frame with it.

    `dampings` are those of `frame_sway`. The pier is shaken past its limits on purpose, so the assessment's
    warnings are held back.
    """
    if not (len(ductilities) and len(dampings)):
        raise InputError(_("ductilities and dampings must each hold one value or more"))
    positive(ductilities=ductilities)
    with collected() as notes:
        as_given = assess(pier, records, settings)
        shaking = as_given.first_yield.shaking
        peaks = as_given._thresholds(shaking, np.multiply(ductilities, shaking.spring.yield_displacement)).T
        scaled = [record.scaled(peak) for row in peaks for record, peak in zip(records, row, strict=True)]
        result = assess(pier, scaled, settings)
        sways = [frame_sway(result, damping=damping) for damping in dampings]
        buckling = frame_buckling = None
        if result.first_buckling:
            buckling = result.first_buckling.displacement
            frame = pier_as_frame(pier, ground_factor=settings.ground_factor)
            frame_buckling = _first_buckling(frame, min(_PUSH_BEYOND * buckling, pier.fixed_length.min()))
    solved = [sway.peaks for sway in sways if sway.peaks is not None]
    if len(solved) < len(sways):
        raise ConvergenceError(next(note for note in notes if "as a frame" in note))
    return SwayComparison(
        period=shaking.period,
        yield_displacement=shaking.spring.yield_displacement,
        peak_acceleration=peaks,
        one_mass=result.first_yield.shaking.peaks.reshape(peaks.shape),
        frame=np.reshape(solved, (len(dampings), *peaks.shape)),
        fell_over=any(sway.fell_over for sway in sways),
        buckling=buckling,
        frame_buckling=frame_buckling,
    )


def _first_buckling(frame: Frame, reach: float) -> float | None:
    """In the worse direction, as `buckling_model` takes it."""
    pushes = (frame_pushover(frame, displacement=sign * reach) for sign in (1, -1))
    return min((abs(event.at) for push in pushes for event in push.limits), default=None)
