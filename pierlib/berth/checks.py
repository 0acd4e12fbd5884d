"""From the solver's response to the governing place of each check, in the piles and in the deck."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from pierlib.berth.deck import STRENGTHS
from pierlib.berth.description import BerthPile, Combination
from pierlib.berth.liquefaction import Demand, below_lost_soil
from pierlib.berth.model import BerthModel, Member
from pierlib.berth.resistance import resistance
from pierlib.berth.results import Check, Run, worst
from pierlib.berth.sections import FixedPoint, PileSection, fixed_point
from pierlib.berth.working import CurvatureWorking, EmbedmentWorking, PlainWorking, StressWorking, Working
from pierlib.frames import BlockHistory, BlockResponse, PileEnvelope
from pierlib.ground.zones import cut_by
from pierlib.sections.capacity import yield_reduction
from pierlib.validation import FloatArray

# Two points are two places if the moment falls this far between them, or if they are this far apart.
_DIP = 0.8
_DIAMETERS_APART = 5.0


@dataclass(frozen=True)
class PileOutcome:
    """What one analysis did to one pile. `timed` says that it was a history."""

    member: Member
    envelope: PileEnvelope
    least_force: float
    greatest_force: float
    timed: bool

    @property
    def is_crushed(self) -> bool:
        """Whether the axial force alone yields the steel."""
        return max(self.greatest_force, -self.least_force) >= 0.999 * self.member.yield_force

    def check(self, limit: str, point: int, working: StressWorking | CurvatureWorking, at: float) -> Check:
        envelope = self.envelope
        exposed = "head" if envelope.stays_circular[point] else "above_ground"
        return Check(
            limit=limit,
            working=working,
            place="ground" if envelope.buried[point] else exposed,
            pile=self.member.pile.name,
            level=float(envelope.level[point]),
            time=float(at) if self.timed else None,
        )


def checked_run(model: BerthModel, combination: Combination, response: BlockResponse, **fields: Any) -> Run:
    """The `Run` that has this response, and these other `fields`."""
    outcomes = _pile_outcomes(model, response)
    fell = response.fell_over or any(own.is_crushed for own in outcomes if not own.timed)
    checks = [*_pile_checks(model, combination, response, outcomes)]
    checks += _deck_checks(model, combination, response)
    return Run(
        checks=tuple(replace(check, fell_over=fell) for check in checks),
        envelopes={own.member.pile.name: own.envelope for own in outcomes},
        axial_forces={own.member.pile.name: (own.least_force, own.greatest_force) for own in outcomes},
        response=response,
        **fields,
    )


def _pile_checks(
    model: BerthModel, combination: Combination, response: BlockResponse, outcomes: Sequence[PileOutcome]
) -> Iterator[Check]:
    criteria = model.berth.criteria
    if combination.situation != "level2" or criteria is None:
        yield worst(_stress(own, combination.stress_factor) for own in outcomes)
        yield from _axial_checks(outcomes, combination)
        return
    yield worst(_curvature(own, criteria.criterion) for own in outcomes)
    sways = {"peak_sway": response.peak_displacement, "residual_sway": response.final_displacement}
    for limit, sway in sways.items():
        if allowed := getattr(criteria, limit):
            yield Check(limit=limit, working=PlainWorking(demand=sway, capacity=allowed), place="deck")
    may_slip = model.may_slip(combination)
    yield from _slip_checks(model, response) if may_slip else _axial_checks(outcomes, combination)
    yield worst(_buckling(own, section) for own in outcomes for section in own.member.sections)


def _pile_outcomes(model: BerthModel, response: BlockResponse) -> list[PileOutcome]:
    """In the order of the piles."""
    timed = isinstance(response, BlockHistory)
    forces = (
        (response.min_axial_force, response.max_axial_force)
        if timed
        else (response.heads["final"].axial_force,) * 2
    )
    return [
        PileOutcome(member, envelope, float(least), float(greatest), timed)
        for member, envelope, least, greatest in zip(
            model.members.values(), response.envelopes, *forces, strict=True
        )
    ]


def stress_ratios(envelope: PileEnvelope, sections: Sequence[PileSection]) -> FloatArray:
    """At each point, over the reduced yield stress and without a factor."""
    reductions = np.array([yield_reduction(section.tube) for section in sections])
    return envelope.stress_ratio / reductions[envelope.segment]


def _toe_check(limit: str, pile: BerthPile, working: Working) -> Check:
    return Check(limit=limit, working=working, place="toe", pile=pile.name, level=pile.toe)


def _axial_checks(outcomes: Sequence[PileOutcome], combination: Combination) -> list[Check]:
    """Bearing and pull-out, of the piles that have a resistance."""
    checks = []
    for limit, factor in (("bearing", combination.bearing_factor), ("pullout", combination.pullout_factor)):
        candidates = []
        for outcome in outcomes:
            pile = outcome.member.pile
            if own := resistance(pile, limit):
                force = outcome.greatest_force if limit == "bearing" else -outcome.least_force
                working = PlainWorking(
                    demand=max(0.0, force), capacity=own.value, factor=factor, resistance=own
                )
                candidates.append((force / own.value, _toe_check(limit, pile, working)))
        if candidates:
            checks.append(max(candidates, key=lambda candidate: candidate[0])[1])
    return checks


def _stress(outcome: PileOutcome, factor: float) -> Check:
    envelope, member = outcome.envelope, outcome.member
    point = int(np.argmax(stress_ratios(envelope, member.sections)))
    section = member.sections[envelope.segment[point]]
    working = StressWorking(
        section=section,
        axial_force=float(envelope.stress_axial_force[point]),
        moment=float(envelope.stress_moment[point]),
        factor=factor,
        bracing=member.bracing_of(section),
    )
    return outcome.check("stress", point, working, envelope.stress_time[point])


def _buckling(outcome: PileOutcome, section: PileSection) -> Check:
    """The greatest compression alone. The law of level 2 lets a pile carry any."""
    pile, bracing = outcome.member.pile, outcome.member.bracing_of(section)
    force = max(outcome.greatest_force, 0.0)
    working = StressWorking(section=section, axial_force=force, moment=0.0, factor=1.0, bracing=bracing)
    place = "ground" if section.top <= pile.seabed else "above_ground"
    return Check(limit="buckling", working=working, place=place, pile=pile.name, level=section.top)


def embedment_checks(model: BerthModel) -> list[Check]:
    """One for each pile."""
    return [_embedment_check(member.pile, member.fixed_point) for member in model.static.members.values()]


def liquefied_embedments(model: BerthModel, demands: Iterable[Demand]) -> list[Check]:
    """Of each pile whose ground one of these demands weakens.

    A weakened layer may be left out with all above it, since a pile is no worse embedded for having them.
    """
    found = []
    for member in (own for demand in demands for own in model.under(demand).static.members.values()):
        pile = member.pile
        if not pile.reductions:
            continue
        levels = (zone.bottom for zone in pile.reductions if pile.toe + 1 < zone.bottom < pile.virtual_ground)
        bare = [below_lost_soil(replace(pile, virtual_ground=level)) for level in levels]
        checks = [_embedment_check(p, fixed_point(model.berth, p, member.sections, model.soil)) for p in bare]
        found.append(min([_embedment_check(pile, member.fixed_point), *checks], key=lambda own: own.ratio))
    return found


def _embedment_check(pile: BerthPile, fixed: FixedPoint) -> Check:
    working = EmbedmentWorking(fixed_point=fixed, embedment=_embedment(pile))
    return replace(_toe_check("embedment", pile, working), liquefied=bool(pile.reductions))


def _embedment(pile: BerthPile) -> float:
    """Without any soil that gives nothing."""
    parts = cut_by(pile.spring_reductions, pile.virtual_ground, pile.toe)
    return sum(top - bottom for top, bottom, ratio in parts if ratio != 0) / math.cos(pile.batter)


def _curvature(outcome: PileOutcome, criterion: str) -> Check:
    envelope, member = outcome.envelope, outcome.member
    first = None
    if criterion == "not_twice":
        first, point = two_places(envelope, member.pile.diameter)
    else:
        point = int(np.argmax(np.where(envelope.buried | (criterion == "nowhere"), envelope.share, -1)))
    length = member.element.capacity_length
    working = CurvatureWorking(
        section=member.sections[envelope.segment[point]],
        fixed_point=member.fixed_point,
        stays_circular=bool(envelope.stays_circular[point]),
        axial_force=float(envelope.share_axial_force[point]),
        ratio=float(envelope.share[point]),
        solver_curvature=float(envelope.share_curvature[point]),
        hinge_length=member.element.gauge,
        shared_length=None if length == member.fixed_point.length else length,
        first_level=None if first is None else float(envelope.level[first]),
        first_ratio=None if first is None else float(envelope.share[first]),
    )
    return outcome.check("curvature", point, working, envelope.share_time[point])


def two_places(envelope: PileEnvelope, diameter: float) -> tuple[int, int]:
    """Of all pairs of separate places, that whose lesser share is greatest. The worse point comes first."""
    moment, share, level = envelope.moment, envelope.share, envelope.level
    below = np.triu(np.ones((moment.size, moment.size), bool))
    valley = np.minimum.accumulate(np.where(below, moment, np.inf), axis=1)
    apart = (valley < _DIP * np.minimum.outer(moment, moment)) | (
        np.subtract.outer(level, level) > _DIAMETERS_APART * diameter
    )
    apart[0, -1] = True
    lesser = np.where(apart & below, np.minimum.outer(share, share), -1)
    greater = np.where(lesser == lesser.max(), np.maximum.outer(share, share), -1)
    upper, lower = map(int, np.unravel_index(np.argmax(greater), greater.shape))
    return (upper, lower) if share[upper] >= share[lower] else (lower, upper)


def _deck_checks(model: BerthModel, combination: Combination, response: BlockResponse) -> list[Check]:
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


def _slip_checks(model: BerthModel, response: BlockResponse) -> list[Check]:
    """None if no pile has a resistance at which to slip."""
    piles, criteria = model.berth.piles, model.berth.criteria
    checks = [
        _toe_check("slip", pile, PlainWorking(demand=slip, capacity=criteria.slip))
        for pile, slip in zip(piles, response.peak_slip.tolist(), strict=True)
        if criteria and criteria.slip and (pile.has_resistance("bearing") or pile.has_resistance("pullout"))
    ]
    return [worst(checks)] if checks else []
