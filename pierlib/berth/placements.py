"""Where the loads may stand whose x, y or level is not given."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise, product

from pierlib.berth.description import Berth, Combination, Force
from pierlib.berth.texts import Text, listed, say

_HEIGHTS = {"crane": 15.0, "other": 5.0}  # [m] over the heads; any other load acts on the deck
_DECK_DEPTH = 2.0
_SPREAD = ("deck", "surcharge")
_IN_SPAN = (3 / 8, 5 / 8)  # where a weight bends the pile heads most
_MOST_STATIC, _MOST_SHAKEN = 150, 16

Place = tuple[float | None, float | None]


def placements(berth: Berth, combination: Combination) -> dict[tuple[Force, ...], Text] | None:
    """The pier's forces in each other arrangement, with its description. None if there are too many to try.

    Each load takes its place alone, since two at one place may cancel.
    """
    acting = [force for force in berth.forces if combination.factors.get(force.load)]
    loads = {force.load: [own for own in acting if own.load == force.load] for force in acting}
    choices = {name: own for name, forces in loads.items() if len(own := _places(berth, forces)) > 1}
    found: dict[tuple[Force, ...], Text] = {}
    # An equal share is the worse for an end bent, and an even spread for an inner one.
    ways = (
        (spread, raised, places)
        for spread, raised in product((False, True), repeat=2)
        for places in product(*choices.values())
    )
    for spread, raised, places in ways:
        layout = dict(zip(choices, places, strict=True))
        forces = tuple(
            _placed(berth, _raised(berth, force) if raised else force, layout, spread)
            if force in acting
            else force
            for force in berth.forces
        )
        if forces != berth.forces:
            found.setdefault(forces, _described(layout, raised=raised, spread=spread))
        if len(found) > (_MOST_SHAKEN if combination.is_shaken else _MOST_STATIC):
            return None
    return found


def _lacks_x(force: Force) -> bool:
    return force.x is None and bool(force.horizontal_y)


def _roams(force: Force) -> bool:
    return force.y is None and bool(force.horizontal or force.kind not in _SPREAD)


def _places(berth: Berth, forces: list[Force]) -> list[Place]:
    """Of one load. Only a weight can be worse between the ends than at one of them."""
    bents, rows = berth.bent_positions, [pile.x for pile in berth.piles]
    xs = {min(rows), max(rows)} if any(map(_lacks_x, forces)) else set()
    ys = {bents[0], bents[-1]} if len(bents) > 1 and any(map(_roams, forces)) else set()
    if ys and any(force.vertical and _roams(force) for force in forces):
        ys |= {
            *bents,
            *(start + share * (end - start) for start, end in pairwise(bents) for share in _IN_SPAN),
        }
    across: Sequence[float | None] = sorted(xs)
    along: Sequence[float | None] = sorted(ys)
    return list(product(across or [None], along or [None]))


def _raised(berth: Berth, force: Force) -> Force:
    level = berth.head_level + _HEIGHTS.get(force.kind, _DECK_DEPTH)
    return force if force.level_given else replace(force, level=level)


def _placed(berth: Berth, force: Force, layout: Mapping[str, Place], spread: bool) -> Force:
    (x, y), bents = layout.get(force.load, (None, None)), berth.bent_positions
    if x is not None and _lacks_x(force):
        force = replace(force, x=(x, x))
    if y is not None and _roams(force):
        return replace(force, y=(y, y))
    return replace(force, y=(bents[0], bents[-1])) if spread and force.y is None and bents[1:] else force


def _described(layout: Mapping[str, Place], *, raised: bool, spread: bool) -> Text:
    def coordinates(place: Place) -> str:
        return ", ".join(f"{axis} = {at:g} m" for axis, at in zip("xy", place, strict=True) if at is not None)

    parts: list[Text | str] = [f"{name} ({coordinates(place)})" for name, place in layout.items()]
    parts += [say("change.raised")] * raised + [say("change.spread")] * spread
    return say("change.placed", places=listed(parts))
