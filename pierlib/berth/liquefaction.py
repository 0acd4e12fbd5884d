"""What liquefies under an earthquake, and what that leaves of each pile's ground."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache

from pierlib.berth.description import Berth, BerthPile
from pierlib.ground.liquefaction_log import LiquefactionPoint, LiquefactionProfile, liquefaction_profile
from pierlib.ground.log import BoringLog
from pierlib.ground.zones import Zone, cut_by, joined

LOW_PEAKS = 1.5
"""A computed surface peak is raised by this much, since it is typically 0.7 of the measured one."""

_TOO_DENSE = 25.0  # N₁ from which sand does not flow, whatever its F_L


@dataclass(frozen=True)
class Demand:
    """The seismic `coefficient` of the surface for F_L. `inland` is the user's choice for a level-2 wave."""

    coefficient: float
    inland: bool = False


@lru_cache(maxsize=1024)
def profile(log: BoringLog, demand: Demand) -> LiquefactionProfile:
    return liquefaction_profile(log, seismic_coefficient=demand.coefficient, inland=demand.inland)


def counted(log: BoringLog, demand: Demand) -> LiquefactionProfile:
    """Without the soil that has no N. That is a doubt, and is not judged as if N were 0."""
    found = profile(log, demand)
    return replace(found, points=tuple(point for point in found.points if "n_value" not in point.assumed))


def loose_points(log: BoringLog, demand: Demand) -> list[LiquefactionPoint]:
    """Those that liquefy and are loose enough to flow."""
    return [p for p in counted(log, demand).points if p.factor <= 1 and p.normalised_count < _TOO_DENSE]


def logs_of(berth: Berth, pile: BerthPile) -> list[BoringLog]:
    """The pile's own ground and the logs behind it. Cutting a log off at the seabed makes it look denser."""
    soil = {layer for layer in pile.ground.layers if layer.soil != "rubble"}
    sources = [log for log in berth.logs.values() if soil <= set(log.layers)]
    if not sources and berth.logs and pile.ground.layers[-1].ground:
        return list(berth.logs.values())  # Beside a log, a PHRI constant says nothing of the soil.
    return [pile.ground, *sources]


def reductions(berth: Berth, pile: BerthPile, demand: Demand, least: float = 0.0) -> tuple[Zone, ...]:
    """D_E from the pile's seabed down, and never under `least`."""
    zones = [zone for log in logs_of(berth, pile) for zone in counted(log, demand).reductions]
    ground = pile.ground
    top = next(
        (t for t, layer in zip(ground.tops, ground.layers, strict=True) if layer.soil != "rubble"), None
    )
    if not zones or top is None:
        return ()
    parts = cut_by(zones, top, min(ground.bottom, *(zone.bottom for zone in zones)))
    return joined(Zone(upper, lower, max(ratio, least)) for upper, lower, ratio in parts if ratio is not None)


def liquefied(berth: Berth, demand: Demand, least: float = 0.0) -> Berth:
    """The pier on what is left of its ground."""
    piles = (replace(pile, reductions=reductions(berth, pile, demand, least)) for pile in berth.piles)
    return replace(berth, piles=tuple(map(below_lost_soil, piles)))


def below_lost_soil(pile: BerthPile) -> BerthPile:
    """1/β and the embedment count from below any soil at the top that gives nothing."""
    level = pile.virtual_ground
    for zone in pile.spring_reductions:
        if zone.ratio == 0 and zone.top + 1e-6 >= level > zone.bottom:
            level = zone.bottom
    return replace(pile, virtual_ground=level)


def effects(berth: Berth, demand: Demand) -> tuple[object, ...]:
    """All that the analyses and the doubts take from F_L. It is empty where nothing liquefies."""
    logs = dict.fromkeys([*berth.logs.values(), *(log for p in berth.piles for log in logs_of(berth, p))])
    found = (
        (counted(log, demand).reductions, residual_strengths(log, demand), len(loose_points(log, demand)))
        for log in logs
    )
    return tuple((number, own) for number, own in enumerate(found) if any(own))


def residual_strengths(log: BoringLog, demand: Demand) -> tuple[Zone, ...]:
    return tuple(zone for zone in counted(log, demand).residual_strengths if zone.ratio < 1)


def densified(berth: Berth, demands: Iterable[Demand], count: float) -> Berth:
    """With an N of `count` or more in each loose layer that liquefies."""
    logs = [*berth.logs.values(), *(pile.ground for pile in berth.piles)]
    loose = {
        next(layer for layer in log.layers if layer.bottom < point.level)
        for demand in demands
        for log in dict.fromkeys(logs)
        for point in counted(log, demand).points
        if point.factor <= 1
    }

    def dense(log: BoringLog) -> BoringLog:
        layers = [
            replace(own, n_value=max(own.n_value or 0, count)) if own in loose else own for own in log.layers
        ]
        return replace(log, layers=layers)

    return replace(
        berth,
        logs={name: dense(log) for name, log in berth.logs.items()},
        piles=tuple(replace(pile, ground=dense(pile.ground)) for pile in berth.piles),
    )
