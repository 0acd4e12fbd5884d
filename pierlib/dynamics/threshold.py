"""How strong a record must be to push a structure to a given displacement."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from pierlib.dynamics.jennings import Jennings
from pierlib.dynamics.response import ductility
from pierlib.errors import ConvergenceError, InputError
from pierlib.messages import _
from pierlib.records import Record
from pierlib.validation import FloatArray, instance, positive, single

# Each scan tries peaks 1 % apart and spans a factor of 12.6.
_SCAN = 1.01 ** np.arange(256)
_MOST_SCANS = 20


def threshold_acceleration(
    record: Record,
    *,
    mass: float,
    spring: Jennings,
    displacement: ArrayLike,
    damping: float = 0.0,
    threads: int | None = None,
) -> FloatArray:
    """The least peak ground acceleration [m/s²] at which the scaled record reaches each `displacement` [m].

    A stronger record can give a smaller response, so a root finder may land on a later crossing. This
    scans upward in steps of 1 % from a scale too weak to supply the energy, then refines the first
    crossing. The other arguments are those of `time_history` and `ductility`.
    """
    instance(Record, record=record)
    instance(Jennings, spring=spring)
    single(mass=mass, damping=damping)
    positive(mass=mass, displacement=displacement)
    if record.peak == 0:
        raise InputError(_("record {name!r} is zero throughout, so it cannot be scaled"), name=record.name)

    def response(peaks: FloatArray) -> FloatArray:
        return spring.yield_displacement * ductility(
            record,
            stiffness=spring.secant_stiffness / mass,
            strength_ratio=spring.yield_force / (mass * peaks),
            alpha=spring.alpha,
            r=spring.r,
            damping=damping,
            threads=threads,
            thin=False,
        )

    targets = np.asarray(displacement, float)
    # The record does at most M (∫|a| dt)²/2 of work, and reaching Y takes at least F(Y) Y/2.
    impulse_per_peak = np.abs(record.acceleration).sum() * record.dt / record.peak
    too_weak = 0.9 * np.sqrt(spring.skeleton_force(targets) * targets / mass) / impulse_per_peak
    found = [_first_crossing(response, *pair) for pair in zip(targets.flat, too_weak.flat, strict=True)]
    return np.reshape(found, targets.shape)[()]


def _first_crossing(response: Callable[[FloatArray], FloatArray], target: float, start: float) -> float:
    for _step in range(_MOST_SCANS):
        peaks = start * _SCAN
        reached = response(peaks) >= target
        if reached.any():
            first = int(reached.argmax())
            peaks = np.linspace(peaks[first - 1], peaks[first], 64)
            responses = response(peaks)
            first = int(np.argmax(responses >= target))
            return float(np.interp(target, responses[first - 1 : first + 1], peaks[first - 1 : first + 1]))
        start = peaks[-1]
    raise ConvergenceError(
        _("no peak acceleration up to {start:.3g} m/s² reaches displacement = {target:g} m"),
        start=start,
        target=target,
    )
