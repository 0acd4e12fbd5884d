"""The pier as a nonlinear frame, whose sway is set beside that of one mass. The larger is the demand."""

from dataclasses import dataclass, replace

import numpy as np

from pierlib.assessment.pier import Pier
from pierlib.assessment.safety import Assessment, Limit
from pierlib.display import shown
from pierlib.errors import ConvergenceError, InputError
from pierlib.frames import Frame, FrameCase, FramePile, Layer, Segment, frame_batch, frame_modes
from pierlib.messages import _, message_of
from pierlib.units import G
from pierlib.validation import FloatArray, between, positive, warn

# A pile table gives no toe spring, and its axial spring is never softer than the shaft alone.
_RIGID_TOE = 1e3
_THRESHOLD_STEP = 0.97
_MOST_THRESHOLD_STEPS = 100


@shown(period="s", damping="%", peaks="cm")
@dataclass(frozen=True, kw_only=True, eq=False)
class FrameSway:
    """The `peaks` [m] of the `frame` under each record of the `assessment`, and the verdict by both models.

    `damping` is the viscous ratio at the first `period` [s]. A peak ends where the frame `fell_over`.
    If the frame could not be solved, it is None, and one mass alone gives the demand.
    """

    assessment: Assessment
    damping: float
    frame: Frame | None = None
    period: float | None = None
    peaks: FloatArray | None = None
    fell_over: bool = False

    def demands(self, limit: Limit) -> FloatArray:
        """For each record, the larger sway [m] of the frame and of the one mass that belongs to `limit`."""
        return limit.shaking.peaks if self.peaks is None else np.maximum(limit.shaking.peaks, self.peaks)

    def safety_factor(self, limit: Limit) -> float:
        return float(limit.displacement / self.demands(limit).max())

    @property
    def governing(self) -> Limit:
        """As `Assessment.governing`, by the larger sway."""
        result = self.assessment
        if result.first_buckling is None:
            return result.first_yield
        return min(result.first_buckling, result.collapse, key=self.safety_factor)

    def thresholds(self, limit: Limit) -> FloatArray:
        """For each record, a peak acceleration [m/s²] at which one of the two models reaches `limit`.

        It is that of one mass, lowered in steps of 3 % for as long as the frame reaches the limit too.
        """
        found, records = self.assessment.thresholds(limit), limit.shaking.records
        if self.frame is None or self.period is None or self.peaks is None:
            return found
        applied = np.array([record.peak for record in records])
        found = np.where(self.peaks >= limit.displacement, np.minimum(found, applied), found)
        case = FrameCase(frame=self.frame, record=records[0], mass_damping=_rate(self.damping, self.period))
        searching = np.arange(len(records))
        for _step in range(_MOST_THRESHOLD_STEPS):
            scales = _THRESHOLD_STEP * found / applied
            runs = frame_batch([replace(case, record=records[i], scale=float(scales[i])) for i in searching])
            searching = searching[
                [run.fell_over or run.peak_displacement >= limit.displacement for run in runs]
            ]
            if not searching.size:
                break
            found[searching] *= _THRESHOLD_STEP
        return found


def frame_sway(assessment: Assessment, *, damping: float = 0.02) -> FrameSway:
    """Shake `pier_as_frame` with the same records. `damping` is added to that of the settings."""
    between(0, 1, damping=damping)
    ratio = damping + assessment.settings.damping
    try:
        frame = pier_as_frame(assessment.pier, ground_factor=assessment.settings.ground_factor)
        period = float(frame_modes(frame, count=1).periods[0])
        records = assessment.collapse.shaking.records
        runs = frame_batch(
            [FrameCase(frame=frame, record=r, mass_damping=_rate(ratio, period)) for r in records]
        )
    except (InputError, ConvergenceError) as error:
        warn(
            _("The pier could not be run as a frame ({cause}). One mass alone can understate the sway."),
            cause=message_of(error),
        )
        return FrameSway(assessment=assessment, damping=ratio)
    fallen = [record.name for record, run in zip(records, runs, strict=True) if run.fell_over]
    if fallen:
        warn(
            _("The frame falls over under {names}. Its sway is given up to that moment."),
            names=", ".join(fallen),
        )
    peaks = np.array([run.peak_displacement for run in runs])
    return FrameSway(
        assessment=assessment, damping=ratio, frame=frame, period=period, peaks=peaks, fell_over=bool(fallen)
    )


def pier_as_frame(pier: Pier, *, ground_factor: float = 1.1) -> Frame:
    """Fibre steel on PHRI springs, with P-Δ, and with the mass of the piles and of water up to their heads.

    Under local corrosion a pile keeps its section, and its yield stress falls to give the corroded M_p.
    """
    positive(ground_factor=ground_factor)
    # Bents that differ only in their piles' names are solved once.
    alike: dict[tuple[FramePile, ...], list[list[FramePile]]] = {}
    for bent in pier.bents:
        piles = [_pile(pier, index, ground_factor) for index in bent]
        alike.setdefault(tuple(replace(pile, name="") for pile in piles), []).append(piles)
    return Frame(
        piles=[
            replace(pile, bent=number) for number, bents in enumerate(alike.values()) for pile in bents[0]
        ],
        bent_counts=list(map(len, alike.values())),
        deck_rigidity=pier.deck_rigidity,
        extra_mass=max(pier.weight - float(pier.dead_loads.sum()), 0) / G,
    )


# The screening and the full check in `berth` describe a pile differently on purpose:
# - Corrosion. The screening has one loss, as a rule of a short zone, so by default it lowers only the
#   strength. The full check has a loss for each zone, which lowers both stiffness and strength.
# - Young's modulus, if not given, is the papers' 206 GPa in the screening, and today's 200 in the full check.
# - Soil. The screening has PHRI springs, a tenth stiffer in an earthquake as in 1970. The full check takes
#   its springs from the boring log, and bounds them.
def _pile(pier: Pier, index: int, ground_factor: float) -> FramePile:
    row, section = pier.piles[index], pier.stiffness_tubes[index]
    tube = replace(section, yield_stress=pier.tubes[index].plastic_moment / section.plastic_modulus)
    return FramePile(
        x=row.x_m,
        ground_level=-row.free_length_m,
        segments=[Segment(tube=tube, bottom=-row.length)],
        layers=[Layer(bottom=-row.length, ground=replace(row.ground, k=row.ground.k * ground_factor))],
        dead_load=float(pier.dead_loads[index]),
        toe_stiffness=_RIGID_TOE * tube.youngs_modulus * tube.area / row.length,
        name=pier.names[index],
    )


def _rate(ratio: float, period: float) -> float:
    """Mass damping [1/s] for a viscous `ratio` at this period."""
    return 4 * np.pi * ratio / period
