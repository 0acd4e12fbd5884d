"""The beams and the pile heads against the user's strengths, and the piles' slip against its limit."""

from collections.abc import Iterator

from pierlib.berth.deck import STRENGTHS
from pierlib.berth.description import Combination
from pierlib.berth.model import BerthModel
from pierlib.berth.results import Check, worst
from pierlib.berth.working import PlainWorking
from pierlib.frames import BlockHistory, BlockResponse


def deck_checks(model: BerthModel, combination: Combination, response: BlockResponse) -> list[Check]:
    """One for each kind of strength that is given anywhere."""
    found: dict[str, list[Check]] = {}
    for check in (*_beams(model, combination, response), *_heads(model, combination, response)):
        found.setdefault(check.limit, []).append(check)
    return [worst(own) for own in found.values()]


def _beams(model: BerthModel, combination: Combination, response: BlockResponse) -> Iterator[Check]:
    for kind in STRENGTHS:
        for envelope in response.spans:
            span = model.spans[envelope.beam]
            if strength := getattr(span.strength, kind):
                demand = getattr(envelope, kind)
                working = PlainWorking(demand=demand, capacity=strength, factor=combination.deck_factor)
                yield Check(limit=f"beam_{kind}", working=working, place="beam", span=span.name)


def _heads(model: BerthModel, combination: Combination, response: BlockResponse) -> Iterator[Check]:
    for kind in ("moment", "shear"):
        forces = response.heads[kind]
        peaks = zip(model.berth.piles, getattr(forces, kind).tolist(), forces.at.tolist(), strict=True)
        for pile, demand, at in peaks:
            if strength := getattr(pile, f"head_{kind}"):
                yield Check(
                    limit=f"head_{kind}",
                    working=PlainWorking(demand=demand, capacity=strength, factor=combination.deck_factor),
                    place="head",
                    pile=pile.name,
                    level=model.berth.head_level,
                    time=at if isinstance(response, BlockHistory) else None,
                )


def slip_checks(model: BerthModel, response: BlockResponse) -> list[Check]:
    """None if no pile has a resistance at which to slip."""
    piles, criteria = model.berth.piles, model.berth.criteria
    checks = [
        Check(
            limit="slip",
            working=PlainWorking(demand=slip, capacity=criteria.slip),
            place="toe",
            pile=pile.name,
            level=pile.toe,
        )
        for pile, slip in zip(piles, response.peak_slip.tolist(), strict=True)
        if criteria and criteria.slip and (pile.has_resistance("bearing") or pile.has_resistance("pullout"))
    ]
    return [worst(checks)] if checks else []
