"""What tells one run of a combination from another, and which of them a trial must repeat."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from pierlib.berth.description import Berth
from pierlib.berth.results import Run, governing, worst
from pierlib.berth.site import Shaking

_FAR_FROM_FAILING = 0.5
_ALIKE = 1e-3


class Variant(NamedTuple):
    """It names the same run on a changed pier, or under a scaled wave."""

    wave: str | None
    direction: str | None
    sign: int | None
    liquefied: bool
    slip_depth: float | None = None
    shear_zone: float | None = None


Wanted = Callable[[Variant], bool]


def of_run(run: Run) -> Variant:
    wave = run.wave.name if run.wave else None
    slide = () if run.direction == "y" else (run.slip_depth, run.shear_zone)
    return Variant(wave, run.direction, run.sign, run.liquefied, *slide)


def of_shaking(shaking: Shaking, direction: str) -> Variant:
    """Along the berth only one slide is run, so its shape tells nothing apart."""
    slide = shaking.slide if direction == "x" else None
    shape = (slide.slip.depth if slide.slip else None, slide.shear_zone) if slide else ()
    return Variant(shaking.wave.name, direction, shaking.sign, shaking.liquefied, *shape)


def labelled(run: Run) -> Run:
    """With checks that say which run they are from."""
    wave = run.wave.name if run.wave else None
    keys = ("direction", "sign", "shear_zone", "slip_depth", "liquefied")
    labels = {key: getattr(run, key) for key in keys}
    return replace(run, checks=tuple(replace(check, wave=wave, **labels) for check in run.checks))


def every(_variant: Variant) -> bool:
    return True


def ordinary_runs(berth: Berth) -> Wanted:
    """A typical bent says nothing of the block along the berth, so there a trial bounds that direction."""
    return lambda variant: not (berth.typical_bent and variant.direction == "y")


def telling(berth: Berth, runs: Sequence[Run], *, same_slides: bool = True) -> Wanted:
    """The ordinary runs but for two kinds.

    One is the mirror image of the run with the other sign; across a slope a change may part the two.
    The other, as long as the `same_slides` act, is a slide on a slip that governs no check of its wave and
    sign, and stays far from failing.
    """
    idle, found = set(), {of_run(run): run for run in runs}
    for variant, run in found.items():
        twin = found.get(variant._replace(sign=1)) if run.sign == -1 else None
        if twin and not (berth.slope and run.direction == "x") and _are_alike(run, twin):
            idle.add(variant)
        elif same_slides and variant.slip_depth is not None and worst(run.checks).ratio < _FAR_FROM_FAILING:
            others = [own for key, own in found.items() if key[:4] == variant[:4]]
            if not any(own is top for own, top in zip(run.checks, governing(others), strict=True)):
                idle.add(variant)
    return lambda variant: variant not in idle and ordinary_runs(berth)(variant)


def _are_alike(run: Run, other: Run) -> bool:
    def peaks(own: Run) -> list[float]:
        stresses = sorted(float(envelope.stress_ratio.max()) for envelope in own.envelopes.values())
        return [*stresses, *(check.ratio for check in own.checks)]

    return bool(np.allclose(peaks(run), peaks(other), rtol=_ALIKE, atol=_ALIKE / 10))
