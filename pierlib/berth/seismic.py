"""The seismic-coefficient method: the weights push the deck statically, each way."""

from collections.abc import Sequence
from dataclasses import replace

from pierlib.berth.description import Combination
from pierlib.berth.liquefaction import Demand
from pierlib.berth.model import BerthModel
from pierlib.berth.results import Run, SeismicCoefficient
from pierlib.berth.site import Shaking
from pierlib.berth.statics import static_run
from pierlib.dynamics import response_spectrum
from pierlib.records.record import Record
from pierlib.units import G

_SUBDIVISIONS = 4


def seismic_runs(
    model: BerthModel,
    combination: Combination,
    shakings: Sequence[Shaking],
    gain: float,
    demand: Demand | None,
) -> list[Run]:
    """`shakings` give the spectrum, if the coefficient is not given. `gain` multiplies the coefficient.

    With a `demand`, the ground is as that liquefies it.
    """
    model = model.under(demand)
    found = _coefficient(model, combination, {own.wave.name: own.record for own in shakings if own.sign > 0})
    runs = []
    for sign in (1, -1):
        run = static_run(model, replace(combination, seismic_coefficient=sign * gain * found.value))
        checks = tuple(replace(check, sign=sign, liquefied=demand is not None) for check in run.checks)
        runs.append(
            replace(run, checks=checks, sign=sign, period=found.period, coefficient=found, demand=demand)
        )
    return runs


def spectrum(record: Record, periods: Sequence[float], damping: float) -> list[float]:
    """The peak absolute acceleration over g."""
    peaks = response_spectrum(record, periods=periods, damping=damping, subdivisions=_SUBDIVISIONS, threads=1)
    return list((peaks.acceleration / G).tolist())


def _coefficient(model: BerthModel, combination: Combination, waves: dict[str, Record]) -> SeismicCoefficient:
    at_rest = replace(combination, seismic_coefficient=None)
    # A virtual surface lengthens the period, which must not lower the force.
    modes = [
        own.first_mode(own.shaken_frame(at_rest, elastic=True)[0]) for own in {model.static: 0, model: 0}
    ]
    periods = [float(mode.periods[0]) for mode in modes if mode]
    damping = combination.spectrum_damping
    if damping is None or not periods:  # A pier without a period falls under its weight alone.
        period = periods[0] if periods else None
        return SeismicCoefficient(value=combination.seismic_coefficient or 0.0, period=period)
    value, period, wave = max(
        (value, period, name)
        for name, record in waves.items()
        for value, period in zip(spectrum(record, periods, damping), periods, strict=True)
    )
    return SeismicCoefficient(value=value, period=period, damping=damping, wave=wave, records=waves)
