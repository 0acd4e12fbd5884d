"""The seismic-coefficient method: the weights push the deck statically, each way along x and y."""

from collections.abc import Sequence
from dataclasses import replace

from pierlib.berth.description import DIRECTIONS, Combination
from pierlib.berth.liquefaction import Demand
from pierlib.berth.model import BerthModel
from pierlib.berth.results import Run, SeismicCoefficient, toward
from pierlib.berth.site import Shaking
from pierlib.berth.statics import static_run
from pierlib.berth.variants import Variant, Wanted, labelled
from pierlib.dynamics import response_spectrum
from pierlib.records.record import Record
from pierlib.units import G

_SUBDIVISIONS = 4


def seismic_runs(
    model: BerthModel,
    combination: Combination,
    shakings: Sequence[Shaking],
    demand: Demand | None,
    wanted: Wanted,
) -> list[Run]:
    """`shakings` give the spectrum, if the coefficient is not given.

    With a `demand`, the ground is as that liquefies it.
    """
    model, runs = model.under(demand), []
    waves = {own.wave.name: own.record for own in shakings if own.sign > 0}
    for direction in DIRECTIONS:
        signs = [sign for sign in (1, -1) if wanted(Variant(None, direction, sign, demand is not None))]
        if not signs:
            continue
        found = _coefficient(model, combination, waves, direction)
        for sign in signs:
            run = static_run(model, combination, toward(direction, sign * found.value, model.azimuth))
            run = replace(run, sign=sign, direction=direction, demand=demand)
            runs.append(labelled(replace(run, period=found.period, coefficient=found)))
    return runs


def spectrum(record: Record, periods: Sequence[float], damping: float) -> list[float]:
    """The peak absolute acceleration over g."""
    peaks = response_spectrum(record, periods=periods, damping=damping, subdivisions=_SUBDIVISIONS, threads=1)
    return (peaks.acceleration / G).tolist()


def _coefficient(
    model: BerthModel, combination: Combination, waves: dict[str, Record], direction: str
) -> SeismicCoefficient:
    # A virtual surface lengthens the period, which must not lower the force.
    modes = [own.modes(own.block(combination, elastic=True)) for own in {model.static: 0, model: 0}]
    periods = [own.period(DIRECTIONS[direction] + model.azimuth) for own in modes if own]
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
