"""How the safety factors fall as the piles go on corroding."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from pierlib.assessment._warnings import collected
from pierlib.assessment.pier import Corrosion, Pier
from pierlib.assessment.safety import Assessment, Settings, assess
from pierlib.errors import InputError
from pierlib.messages import message_of
from pierlib.validation import non_negative


@dataclass(frozen=True, kw_only=True, eq=False)
class CorrosionStep:
    """The least safety factors over the records after a further `loss` [m]; None where a method fails.

    `extrapolated` says that some pile is outside the range of the 2017 study.
    """

    loss: float
    first_yield: float
    first_buckling: float | None
    ground_buckling: float | None
    collapse: float
    extrapolated: bool


@dataclass(frozen=True, kw_only=True)
class CorrosionStudy:
    """The `steps` that could be assessed, and the reason why the next could not, if it `stopped` early."""

    steps: tuple[CorrosionStep, ...]
    stopped: str | None


def corrosion_study(
    assessment: Assessment, losses: Iterable[float], *, corrosion: Corrosion | None = None
) -> CorrosionStudy:
    """Repeat the assessment for rising further `losses` [m], until it fails.

    `corrosion` replaces the pier's own kind. A given axial allowance grows as the area shrinks. The
    warnings of the repeats are not passed on.
    """
    steps: list[CorrosionStep] = []
    with collected():
        pier = replace(assessment.pier, corrosion=corrosion or assessment.pier.corrosion)
        for loss in losses:
            non_negative(loss=loss)
            try:
                thinner = pier.corroded(loss)
                later = assess(thinner, assessment.records, _settings(assessment, thinner))
            except InputError as error:
                return CorrosionStudy(steps=tuple(steps), stopped=message_of(error))
            steps.append(
                CorrosionStep(
                    loss=float(loss),
                    first_yield=later.first_yield.safety_factor,
                    first_buckling=later.first_buckling.safety_factor if later.first_buckling else None,
                    ground_buckling=later.ground_buckling.safety_factor if later.ground_buckling else None,
                    collapse=later.collapse.safety_factor,
                    extrapolated=later.buckling is None or later.buckling.extrapolated,
                )
            )
    return CorrosionStudy(steps=tuple(steps), stopped=None)


def _settings(assessment: Assessment, thinner: Pier) -> Settings:
    settings = assessment.settings
    if settings.axial_allowance is None:
        return settings
    growth = max(
        now.area / later.area for now, later in zip(assessment.pier.tubes, thinner.tubes, strict=True)
    )
    return replace(settings, axial_allowance=growth * settings.axial_allowance)
