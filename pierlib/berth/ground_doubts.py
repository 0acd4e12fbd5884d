"""What an earthquake may do to the ground that the analysis does not follow."""

from collections.abc import Iterator, Sequence

import numpy as np

from pierlib.berth.cases import uses
from pierlib.berth.description import Berth, Combination
from pierlib.berth.shaking import Shaking
from pierlib.berth.texts import listed, say
from pierlib.berth.verdicts import Doubt
from pierlib.ground.liquefaction import DEEPEST, liquefaction_factor
from pierlib.ground.log import WATER_WEIGHT, BoringLog
from pierlib.ground.relations import layer_properties
from pierlib.ground.response import STRAIN_LIMIT
from pierlib.units import G

_LOW_PEAKS = 1.5  # An equivalent-linear surface peak runs low, so it is raised by this much.
_TOO_DENSE = 25.0  # N₁
_MOST_PLASTIC, _SILT_FINES = 15.0, 50.0  # [%]
_LEVEL_SEABED = 0.1, 1.0  # its gradient, and its fall [m]


def ground_doubts(berth: Berth, combination: Combination, shakings: Sequence[Shaking]) -> Iterator[Doubt]:
    if combination.situation == "static":
        return
    own = [shaking for shaking in shakings if uses(combination, shaking.wave) and shaking.sign > 0]
    peaks = [_LOW_PEAKS * max(shaking.record.peak, shaking.wave.record.peak) / G for shaking in own]
    yield from _liquefaction(berth, combination.seismic_coefficient or max(peaks))
    for name, ground in {shaking.wave.name: shaking.ground for shaking in own}.items():
        if ground and ground.largest_strain > STRAIN_LIMIT:
            level = ground.levels[ground.peak_strain.argmax()]
            cause = say("cause.strain", name=name, percent=100 * ground.largest_strain, level=level)
            yield Doubt("ground_strain", cause)
    still = [shaking.wave.name for shaking in own if shaking.slope_movement is None]
    if not (berth.slope or is_sloping(berth)):
        return
    if still and combination.is_shaken:
        yield Doubt(
            "slope", say("cause.still_slope" if berth.slope else "cause.no_slope", names=listed(still))
        )
    if not any(other.is_shaken for other in berth.combinations) and not _stands(berth, combination, shakings):
        yield Doubt("slope", say("cause.static_slope"))


def _stands(berth: Berth, combination: Combination, shakings: Sequence[Shaking]) -> bool:
    """Whether the slope is known to stay still under a seismic coefficient, which cannot move it."""
    if combination.seismic_coefficient is None:
        return all(shaking.slope_movement == 0 for shaking in shakings if uses(combination, shaking.wave))
    return bool(berth.slope and (berth.slope.yield_coefficient or 0) >= combination.seismic_coefficient)


def is_sloping(berth: Berth) -> bool:
    """Whether the seabed falls enough, from any pile to another, to slide."""
    x, y, level = np.array([(pile.x, pile.y, pile.seabed) for pile in berth.piles]).T
    run, fall = np.hypot(x - x[:, None], y - y[:, None]), level - level[:, None]
    return bool(((fall > _LEVEL_SEABED[0] * run) & (fall > _LEVEL_SEABED[1])).any())


def _liquefaction(berth: Berth, coefficient: float) -> Iterator[Doubt]:
    logged = {layer for log in berth.logs.values() for layer in log.layers}
    # Beside a log, a pile's PHRI constant says nothing of its soil.
    grounds = [p.ground for p in berth.piles if not logged or logged & set(p.ground.layers)]
    logs = dict.fromkeys([*berth.logs.values(), *grounds])
    points = [point for log in logs for point in _loose_points(log, coefficient)]
    if levels := [level for factor, level in points if factor is None]:
        yield Doubt("liquefaction", say("cause.no_count", top=max(levels), bottom=min(levels)))
    if known := [(factor, level) for factor, level in points if factor is not None]:
        span = {"top": max(level for _, level in known), "bottom": min(level for _, level in known)}
        yield Doubt("liquefaction", say("cause.liquefies", factor=min(known)[0], k=coefficient, **span))


def _loose_points(log: BoringLog, coefficient: float) -> Iterator[tuple[float | None, float]]:
    """F_L and the level, wherever it is 1 or less. It is None where N is not known."""
    for layer in layer_properties(log):
        is_tested = "given" in (layer.sources["plasticity_index"], layer.sources.get("cohesion"))
        is_silt = layer.soil == "clay" and (layer.plasticity_index <= _MOST_PLASTIC or not is_tested)
        bottom = max(layer.bottom, log.top - DEEPEST)
        if not (layer.soil == "sand" or is_silt) or bottom >= layer.top:
            continue
        for level in np.linspace(min(layer.top, log.top - 1e-3), bottom, 11).tolist():
            if layer.n_value is None:
                yield None, level
                continue
            depth, stress = min(log.top - level, DEEPEST), log.effective_stress(level)
            found = liquefaction_factor(
                n_value=min(layer.n_value, 300),
                fines=_SILT_FINES * is_silt,
                depth=depth,
                total_stress=stress + WATER_WEIGHT * depth,
                effective_stress=stress,
                seismic_coefficient=coefficient,
            )
            if found.factor <= 1 and found.normalised_count < _TOO_DENSE:
                yield found.factor, level
