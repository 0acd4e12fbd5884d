"""The slope's stability from the pier's own logs, and the slips on which it may slide."""

import math
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from pierlib.berth.description import Berth, Slope
from pierlib.berth.liquefaction import Demand, residual_strengths
from pierlib.berth.texts import Text, say, translated
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.ground.log import WATER_WEIGHT, BoringLog, continued
from pierlib.ground.relations import layer_strength
from pierlib.ground.slope import Slip, SlopeStability, slope_stability
from pierlib.ground.zones import Zone
from pierlib.units import KPA
from pierlib.validation import FloatArray

DEPTHS = (1.5, 3.0, 5.0, 8.0, 12.0)
"""[m]. The first slip to yield may be a skin, so the worst that reaches each of these is tried too."""

_LEVEL_SEABED = 0.1, 1.0  # its gradient, and its fall [m]
_UNDER_LEVEL = 1.0  # [m]
_ROUNDED = 0.1  # [m] by which levels on a drawing may differ
_DEEP_SEATED = 3.0  # [m] under the toe
_COHESIONS = (0.0, 20 * KPA)  # none, and that of Ohya et al. (2017), table 6.1


@shown(safety_factor="", yield_coefficient="")
@dataclass(frozen=True, kw_only=True, eq=False)
class Stability:
    """The least `safety_factor` without shaking over all logs, and the `slips` from the shallowest down.

    The soil has its residual strength where it liquefies under any `demand`. `cohesion` [Pa] replaces the
    rubble's, if it is not None.
    """

    safety_factor: float
    slips: tuple[Slip, ...]
    demand: Demand | None = None
    cohesion: float | None = None

    @property
    def yield_coefficient(self) -> float:
        return min(slip.yield_coefficient for slip in self.slips)

    @property
    def flows(self) -> bool:
        return self.yield_coefficient == 0


def is_analysed(berth: Berth) -> bool:
    """Whether there is a slope whose movement the user's own values leave open."""
    if berth.slope is None or berth.slope.yield_coefficient:
        return False
    if any(own.seismic_coefficient for own in berth.combinations) and not any(
        own.is_shaken for own in berth.combinations
    ):
        return True
    return not berth.waves or not all(map(berth.has_movement, berth.waves))


def soil_top(slope: Slope) -> float:
    """The level [m] of the soil at the crest, under any rubble."""
    return min(slope.crest[1], slope.rubble_bottom_under(slope.crest[1]))


def reaching(berth: Berth, log: BoringLog, level: float) -> BoringLog:
    """A log that ends above this level goes on as the deepest one does."""
    if log.bottom <= level:
        return log
    return continued(log, min(berth.logs.values(), key=lambda own: own.bottom))


def stability(berth: Berth, demand: Demand | None = None, cohesion: float | None = None) -> Stability | Text:
    """Or why it cannot be found."""
    if berth.slope is None or not berth.logs:
        return say("cause.slope_without_log")
    slope = replace(berth.slope, virtual_surface=False)
    logs = (reaching(berth, log, slope.toe[1] - _UNDER_LEVEL) for log in berth.logs.values())
    residuals = {log: residual_strengths(log, demand) if demand else () for log in logs}
    try:
        found = [_of_log(log, slope, berth.water_level, own, cohesion) for log, own in residuals.items()]
        first, log = min(zip((own.slip for own in found), residuals, strict=True), key=lambda p: _yield(p[0]))
        shallow = []
        if first.level.min() < slope.toe[1] - _DEEP_SEATED:  # It would hide every slip in the slope itself.
            upper = _down_to(log, slope.toe[1] - _UNDER_LEVEL)
            shallow = [_of_log(upper, slope, berth.water_level, residuals[log], cohesion).slip]
    except InputError as error:
        return translated(error)
    deeper = ([own.by_depth[depth] for own in found if depth in own.by_depth] for depth in DEPTHS)
    tried = (first, *(min(own, key=_yield) for own in deeper if own), *shallow)
    slips = {(_yield(slip), slip.depth): slip for slip in tried}
    return Stability(
        safety_factor=min(own.safety_factor for own in found),
        slips=tuple(sorted(slips.values(), key=lambda slip: slip.depth)),
        demand=demand if any(residuals.values()) else None,
        cohesion=cohesion,
    )


def _falls(berth: Berth) -> tuple[FloatArray, FloatArray, np.ndarray]:
    """Between each two piles: the distance, the seabed's rise, and whether that is steep enough to slide."""
    x, y, level = np.array([(pile.x, pile.y, pile.seabed) for pile in berth.piles]).T
    run, fall = np.hypot(x - x[:, None], y - y[:, None]), level - level[:, None]
    return run, fall, (fall > _LEVEL_SEABED[0] * run) & (fall > _LEVEL_SEABED[1])


def undescribed_fall(berth: Berth) -> float | None:
    """[m] by which the seabed between two piles falls more than the slope that is given.

    None if that is little, and the seabed can stand as it is.
    """
    if berth.slope is None:
        return None
    _run, fall, steep = _falls(berth)
    described = np.array([berth.slope.surface(pile.x) for pile in berth.piles])
    excess = float((steep * (fall - (described - described[:, None]))).max())
    if excess > _LEVEL_SEABED[1] + 1e-6:
        return excess
    if excess < _ROUNDED or not (own := seabed_slope(berth)):
        return None
    found = stability(
        replace(berth, slope=replace(berth.slope, toe=own.toe, crest=own.crest, surcharge=None))
    )
    return excess if isinstance(found, Stability) and found.flows else None


def seabed_slope(berth: Berth) -> Slope | None:
    """The greatest fall from one pile's seabed to another's, if any is steep enough to slide."""
    (run, fall, steep), level = _falls(berth), [pile.seabed for pile in berth.piles]
    if not steep.any():
        return None
    low, high = np.unravel_index(np.argmax(np.where(steep, fall - 1e-6 * run, 0)), fall.shape)
    return Slope(
        toe=(0.0, level[low]),
        crest=(max(float(run[low, high]), 0.01), level[high]),
        rubble_bottom=None,
        rubble_thickness=None,
        slip_level=None,
        block_level=level[high],
        yield_coefficient=None,
    )


def unheeded_flow(berth: Berth) -> float | None:
    """F of a slope that no check analyses, if by the logs it cannot stand even without shaking."""
    if is_analysed(berth):
        return None
    found = stability(replace(berth, slope=berth.slope or seabed_slope(berth)))
    return found.safety_factor if isinstance(found, Stability) and found.flows else None


def lengthened(berth: Berth, found: Stability) -> Stability:
    """Each slip that the search cut short takes the yield coefficient of an endless one, which bounds it."""

    def endless(slip: Slip) -> Slip:
        level = float(slip.level.min())
        logs = (reaching(berth, log, level) for log in berth.logs.values())
        own = (_endless_yield(berth, log, level, found.demand) for log in logs)
        return replace(slip, yield_coefficient=min(slip.yield_coefficient, *own))

    return replace(found, slips=tuple(endless(slip) if slip.at_edge else slip for slip in found.slips))


def _endless_yield(berth: Berth, log: BoringLog, level: float, demand: Demand | None) -> float:
    """The strength over the weight above, just over this level in the ground behind the crest."""
    assert berth.slope is not None
    slope, level = berth.slope, max(level, log.bottom) + 0.02
    crest, load = slope.crest[1], slope.surcharge or 0.0
    cover = slope.rubble and replace(slope.rubble, bottom=slope.rubble_bottom_under(crest))
    column = replace(log.with_surface(crest, cover=cover), water_level=berth.water_level)
    level = min(level, crest - 0.01)
    top, layer = next(own for own in zip(column.tops, column.layers, strict=True) if own[1].bottom < level)
    effective = column.effective_stress(level) + load
    cohesion, angle = layer_strength(layer, top=top)
    zones = residual_strengths(log, demand) if demand else ()
    residual = (zone.ratio * effective for zone in zones if zone.bottom < level <= zone.top)
    strength = min([cohesion + effective * math.tan(angle), *residual])
    return strength / (effective + WATER_WEIGHT * max(min(crest, berth.water_level) - level, 0))


def by_cohesion(berth: Berth) -> list[Stability]:
    """With other cohesions of the rubble, to show how much hangs on it."""
    if berth.slope is None or berth.slope.rubble is None:
        return []
    others = [own for own in _COHESIONS if own != (berth.slope.rubble.cohesion or 0.0)]
    return [found for own in others if isinstance(found := stability(berth, cohesion=own), Stability)]


def _down_to(log: BoringLog, level: float) -> BoringLog:
    last = next(layer for layer in log.layers if layer.bottom <= level)
    layers = [*(layer for layer in log.layers if layer.bottom > level), replace(last, bottom=level)]
    return replace(log, top=max(log.top, level + 1.0), layers=layers)


def _yield(slip: Slip) -> float:
    return slip.yield_coefficient


@lru_cache(maxsize=128)
def _of_log(
    log: BoringLog, slope: Slope, water_level: float, residual: tuple[Zone, ...], cohesion: float | None
) -> SlopeStability:
    cover = slope.rubble
    if cover and slope.rubble_bottom is not None:
        cover = replace(cover, bottom=slope.rubble_bottom)
    return slope_stability(
        log,
        surface=[slope.toe, slope.crest],
        water_level=water_level,
        cover=cover,
        cover_thickness=slope.rubble_thickness if cover else None,
        cover_span=(slope.toe[0], slope.toe[0] - slope.downhill * 1e6) if cover else None,
        rubble_cohesion=cohesion,
        surcharge=slope.surcharge or 0.0,
        residual_strengths=residual,
        depths=DEPTHS,
    )
