"""A value that holds between two levels, such as the reduction of liquefied soil."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import float_array


class Zone(NamedTuple):
    """A `ratio` from 0 to 1 that holds from the level `top` down to `bottom` [m]."""

    top: float
    bottom: float
    ratio: float


Zones = Sequence[tuple[float, float, float]]


def checked_zones(name: str, zones: Zones) -> list[Zone]:
    rows = float_array(name, zones)
    if not rows.size:
        return []
    if rows.shape[1:] != (3,) or not all(top > bottom and 0 <= ratio <= 1 for top, bottom, ratio in rows):
        raise InputError(
            _("{name}: each zone must be a top level, a lower bottom level, and a ratio from 0 to 1"),
            name=name,
        )
    return [Zone(*row) for row in rows.tolist()]


def joined(zones: Iterable[Zone]) -> tuple[Zone, ...]:
    """Falling zones, with neighbours of one ratio made one."""
    found: list[Zone] = []
    for zone in zones:
        if found and (found[-1].bottom, found[-1].ratio) == (zone.top, zone.ratio):
            found[-1] = found[-1]._replace(bottom=zone.bottom)
        else:
            found.append(zone)
    return tuple(found)


def cut_at(levels: Iterable[float], top: float, bottom: float) -> Iterator[tuple[float, float]]:
    """The parts from `top` down to `bottom`, cut at those of the levels that lie between."""
    inner = {level for level in levels if bottom + 1e-6 < level < top - 1e-6}
    return pairwise([top, *sorted(inner, reverse=True), bottom])


def cut_by(zones: Sequence[Zone], top: float, bottom: float) -> list[tuple[float, float, float | None]]:
    """The parts from `top` down to `bottom`, each with the least ratio of the zones there, or None."""
    return [
        (upper, lower, min((z.ratio for z in zones if z.bottom < (upper + lower) / 2 < z.top), default=None))
        for upper, lower in cut_at((level for zone in zones for level in zone[:2]), top, bottom)
    ]
