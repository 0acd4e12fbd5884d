"""What an earthquake may do to the ground that the analyses cannot bound."""

from collections.abc import Iterator, Sequence

from pierlib.berth.cases import demands, shakings_of
from pierlib.berth.description import Berth, Combination, Slope
from pierlib.berth.doubts import named
from pierlib.berth.liquefaction import Demand, logs_of, loose_points, profile
from pierlib.berth.results import Check
from pierlib.berth.site import Shaking
from pierlib.berth.slides import pile_slide
from pierlib.berth.slopes import (
    Stability,
    is_analysed,
    seabed_slope,
    soil_top,
    stability,
    undescribed_fall,
    unheeded_flow,
)
from pierlib.berth.texts import Text, listed, say
from pierlib.berth.verdicts import Doubt
from pierlib.berth.working import PlainWorking
from pierlib.ground.liquefaction_log import LiquefactionPoint
from pierlib.ground.log import BoringLog, water_table
from pierlib.units import GAL

FLOW_REACH = 100.0
"""[m] from the shore, within which the road-bridge method allows for lateral flow (second-hand)."""

_HEAD = 0.3  # [m] of water in a slope, above the sea
_CRUST = 1.0  # [m]
_AT_TOE = 2.0  # diameters above the toe, from which down the soil bears it


def ground_doubts(berth: Berth, combination: Combination, shakings: Sequence[Shaking]) -> Iterator[Doubt]:
    if (factor := unheeded_flow(berth)) is not None:
        yield Doubt("slope", say("cause.own_flow" if berth.slope else "cause.seabed_flow", factor=factor))
    if fall := undescribed_fall(berth):
        yield Doubt("slope", say("cause.steeper_seabed", fall=fall))
    if berth.slope and berth.logs and is_analysed(berth):
        yield from _slope_inputs(berth, berth.slope)
    if combination.situation == "static":
        return
    own = shakings_of(combination, shakings)
    yield from _liquefaction(berth, demands(combination, own))
    for name, ground in {shaking.wave.name: shaking.ground for shaking in own}.items():
        if ground and ground.largest_strain > ground.strain_limit:
            level, key = ground.levels[ground.peak_strain.argmax()], ground.method.replace("-", "_")
            cause = say(f"cause.strain_{key}", name=name, percent=100 * ground.largest_strain, level=level)
            yield Doubt("ground_strain", cause)
    if berth.slope or seabed_slope(berth):
        yield from dict.fromkeys(_slope(berth, combination, own))


def _slope_inputs(berth: Berth, slope: Slope) -> Iterator[Doubt]:
    if not isinstance(why := stability(berth), Stability):
        yield Doubt("slope", say("cause.unanalysed", cause=why))
    # Rubble drains, so water can stand only in the soil under it.
    soil = soil_top(slope)
    if soil - berth.water_level <= _HEAD or not berth.is_given("structure", "water_level_m"):
        return
    levels = {name: log.water_level for name, log in berth.logs.items() if log.water_level is not None}
    if not levels:
        yield Doubt("slope", say("cause.no_groundwater"))
    for name, level in levels.items():
        if (head := min(level, soil) - berth.water_level) > _HEAD:
            yield Doubt("slope", say("cause.seepage", name=name, head=head))


def stabilities(berth: Berth, combination: Combination, shakings: Sequence[Shaking]) -> list[Stability]:
    """The slope's, before and after any liquefaction, where it is analysed for this combination."""
    if not is_analysed(berth):
        return []
    if combination.situation != "static" and combination.seismic_coefficient is None:
        return [own.stability for own in shakings_of(combination, shakings) if own.stability]
    found = (stability(berth, demand) for demand in (None, *demands(combination, ())))
    return [own for own in found if isinstance(own, Stability)]


def flow_check(found: Sequence[Stability]) -> Check | None:
    """It fails if the slope cannot stand even without shaking."""
    if not found:
        return None
    weakest = min(found, key=lambda own: (not own.flows, own.safety_factor))
    factor = min(weakest.safety_factor, 0.999) if weakest.flows else weakest.safety_factor
    working = PlainWorking(demand=1.0, capacity=max(factor, 1e-3))
    return Check(limit="flow", working=working, place="slope", liquefied=weakest.demand is not None)


def _slope(berth: Berth, combination: Combination, shakings: Sequence[Shaking]) -> Iterator[Doubt]:
    still = {own.wave.name: own for own in shakings if own.slide is None and not own.flows}
    if not combination.is_shaken:
        if not any(other.is_shaken for other in berth.combinations) and not _stands(
            berth, combination, shakings
        ):
            yield Doubt("slope", say("cause.static_slope"))
        return
    if still and berth.slope is None:
        yield Doubt("slope", say("cause.no_slope", names=listed(still)))
    elif still:
        first = next(iter(still.values()))
        why = stability(berth, first.demand if first.liquefied else None)
        yield Doubt("slope", say("cause.still_slope", names=listed(still), cause=why))
    for own in shakings:
        name = own.wave.name
        if own.slide and own.slide.offset:
            yield Doubt("record", say("cause.offset", name=name, offset=abs(own.slide.offset) / GAL))
        parts = ((pile, pile_slide(berth, pile, own.slide)) for pile in berth.piles)
        if carried := [pile.name for pile, part in parts if part and part.bottom < pile.toe]:
            yield Doubt("slope", say("cause.under_toes", piles=named(berth, carried)))


def _stands(berth: Berth, combination: Combination, shakings: Sequence[Shaking]) -> bool:
    """Whether the slope is known to stay still under a seismic coefficient, which cannot move it."""
    if combination.seismic_coefficient is None:
        return all(shaking.slope_movement == 0 for shaking in shakings)
    found = (own.yield_coefficient for own in stabilities(berth, combination, shakings))
    given = berth.slope.yield_coefficient if berth.slope else None
    return (given or min(found, default=0.0)) >= combination.seismic_coefficient


def _liquefaction(berth: Berth, found: Sequence[Demand]) -> Iterator[Doubt]:
    at_piles = {pile.name: logs_of(berth, pile) for pile in berth.piles}
    under = dict.fromkeys(log for own in at_piles.values() for log in own)
    logs = dict.fromkeys([*berth.logs.values(), *under])
    if unknown := [p for log in logs for p in profile(log, found[0]).points if "n_value" in p.assumed]:
        yield Doubt("liquefaction", _between("no_count", unknown))
    loose = {log: [point for demand in found for point in loose_points(log, demand)] for log in logs}
    if not (points := [point for own in loose.values() for point in own]):
        return
    if berth.slope or seabed_slope(berth):
        yield Doubt("liquefaction", _between("flow_under", points))
    elif (berth.shore_distance or 0.0) < FLOW_REACH:
        yield Doubt("liquefaction", _between("flow_behind", points, reach=FLOW_REACH))
    if covered := [point for log in under for point in loose[log] if _is_covered(log, point, loose[log])]:
        yield Doubt("liquefaction", _between("crust", covered))
    floating = [
        pile.name
        for pile in berth.piles
        if any(
            p.bottom < pile.toe + _AT_TOE * pile.diameter for log in at_piles[pile.name] for p in loose[log]
        )
    ]
    if floating:
        yield Doubt("liquefaction", say("cause.liquefied_toe", piles=named(berth, floating)))


def _is_covered(log: BoringLog, point: LiquefactionPoint, loose: Sequence[LiquefactionPoint]) -> bool:
    """Any other layer counts, even one that liquefies too. Else loosening it would lift the doubt."""
    wet = water_table(log)
    top = min(wet, *(top for top in log.tops if top >= point.top))
    if log.counts:
        top = min(top, max(own.top for own in loose))
    return log.top - top >= _CRUST


def _between(key: str, points: Sequence[LiquefactionPoint], **values: float) -> Text:
    top, bottom = max(point.top for point in points), min(point.bottom for point in points)
    return say(f"cause.{key}", top=top, bottom=bottom, **values)
