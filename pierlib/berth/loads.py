"""A combination's forces and masses, each where it acts on the deck."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pierlib.berth.description import Berth, Combination, Force
from pierlib.frames import BlockLoad
from pierlib.units import G

_WHEELS = 4  # that stand for a load spread along a rail

Extent = tuple[float, float]


def factored(berth: Berth, combination: Combination) -> list[Force]:
    """The rows of its loads, each multiplied by its factor."""
    return [
        replace(
            force,
            vertical=factor * force.vertical,
            horizontal=factor * force.horizontal,
            horizontal_y=factor * force.horizontal_y,
        )
        for force in berth.forces
        if (factor := combination.factors.get(force.load))
    ]


def block_loads(berth: Berth, combination: Combination) -> tuple[BlockLoad, ...]:
    """Each weight has its own mass, at its own level. A crane's rests on all of its rails."""
    forces = factored(berth, combination)
    if berth.typical_bent:  # It takes its loads in its own plane.
        forces = [replace(force, y=None) for force in forces]
    x, y = ((min(own), max(own)) for own in zip(*((pile.x, pile.y) for pile in berth.piles), strict=True))
    loads = [
        BlockLoad(x=pile.x, y=pile.y, vertical=pile.axial_load, mass=pile.axial_load / G)
        for pile in berth.piles
        if pile.axial_load
    ]
    for force in forces:
        feet = _wheels(berth, [own for own in forces if own.load == force.load and own.kind == "crane"])
        for across, along, weight in _weights(berth, force):
            body = BlockLoad(x=across, y=along, mass=max(weight, 0.0) / G, level=force.level, feet=feet)
            if feet:  # The input already says how a crane's weight is shared among its rails.
                loads += [body, BlockLoad(x=across, y=along, vertical=weight)]
            else:
                loads.append(replace(body, vertical=weight))
        if force.horizontal or force.horizontal_y:
            push = force.horizontal, force.horizontal_y
            loads.append(
                BlockLoad(x=force.x or x, y=force.y or y, horizontal=push, level=force.level, feet=feet)
            )
    return tuple(loads)


def _weights(berth: Berth, force: Force) -> Iterator[tuple[Extent, Extent, float]]:
    """Without a y, the bents share it equally. A few piles between them make no bent."""
    if not (force.vertical and force.x):
        return
    bents = berth.bents
    fullest = max(map(len, bents))
    rows = [(y, y) for y, bent in zip(berth.bent_positions, bents, strict=True) if 2 * len(bent) > fullest]
    extents = [force.y] if force.y else rows
    yield from ((force.x, extent, force.vertical / len(extents)) for extent in extents)


def _wheels(berth: Berth, crane: Sequence[Force]) -> tuple[tuple[float, float], ...]:
    shares = (np.arange(_WHEELS) + 0.5) / _WHEELS
    places = (
        (x, y)
        for force in crane
        for across, along, _weight in _weights(berth, force)
        for x in np.interp(shares, [0, 1], across).tolist()
        for y in np.interp(shares, [0, 1], along).tolist()
    )
    return tuple(dict.fromkeys(places))
