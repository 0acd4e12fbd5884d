"""The pier turned a right angle in plan, so that the plane frames can shake it along the berth."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pierlib.berth.description import Berth, BerthPile, Force
from pierlib.berth.model import BerthModel
from pierlib.berth.results import CaseResult
from pierlib.piers.deck import deck_torsion

DYNAMIC_ECCENTRICITY = 1.5
"""Of the static one, as in building codes."""

_ONE_ROW = 1.5  # [m] in x


def turned(berth: Berth) -> Berth:
    """Its rows along y are the bents. No pile leans in that direction, and no slope falls in it."""
    rows, positions = _rows(berth), berth.bent_positions

    def moved(pile: BerthPile) -> BerthPile:
        row = int(np.abs(np.subtract(rows, pile.x)).argmin())
        return replace(pile, x=positions[pile.bent], y=rows[row], bent=row, batter=0.0)

    def swapped(force: Force) -> Iterator[Force]:
        extents = [force.y] if force.y else [(y, y) for y in positions]
        return (replace(force, vertical=force.vertical / len(extents), x=y, y=force.x) for y in extents)

    return replace(
        berth,
        piles=tuple(map(moved, berth.piles)),
        forces=tuple(own for force in berth.forces for own in swapped(force)),
        deck_rigidity=berth.deck_rigidity_y or berth.deck_rigidity,
        deck_rigidity_y=berth.deck_rigidity,
        slope=None,
    )


def _rows(berth: Berth) -> list[float]:
    """The x of each row that runs the whole block. Any other pile joins the nearest."""
    groups: list[list[BerthPile]] = []
    for pile in sorted(berth.piles, key=lambda pile: pile.x):
        if not groups or pile.x - groups[-1][0].x >= _ONE_ROW:
            groups.append([])
        groups[-1].append(pile)
    ends = {0, len(berth.bents) - 1}
    whole = [group for group in groups if ends <= {pile.bent for pile in group}] or [list(berth.piles)]
    return [sum(pile.x for pile in group) / len(group) for group in whole]


def corner_gain(model: BerthModel, case: CaseResult) -> float:
    """How much more the deck's turning strains the worst pile, under a force along y."""
    members, weights = list(model.members.values()), model.weights(case.combination)
    if len(members) == 1 or sum(weight for weight, *_ in weights) <= 0:
        return 1.0
    centre = np.average([x for _, x, *_ in weights], weights=[weight for weight, *_ in weights])
    x, y = np.array([(m.pile.x, m.pile.y) for m in members]).T
    rigidity, length = np.array(
        [(m.fixed_point.tube.flexural_rigidity, m.fixed_point.length) for m in members]
    ).T
    stiff = np.average(x, weights=rigidity / length**3)
    straight, turning = (
        deck_torsion(
            x=x, y=y, flexural_rigidity=rigidity, fixed_length=length, force=(0, 1), at=(at, 0)
        ).head_moments
        for at in (stiff, stiff + DYNAMIC_ECCENTRICITY * (centre - stiff))
    )
    # Which pile is worst is judged three ways: by its head moment, and by its curvature in each part.
    usages = [straight / [min(s.tube.yield_moment for s in m.sections if m.bracing_of(s)) for m in members]]
    for buried in (False, True):
        envelopes = ([run.envelopes[member.pile.name] for run in case.analyses] for member in members)
        usages.append(
            np.array([max(e.share[e.buried == buried].max(initial=1e-9) for e in own) for own in envelopes])
        )
    return max(1.0, *(float(np.max(turning / straight * use) / np.max(use)) for use in usages))
