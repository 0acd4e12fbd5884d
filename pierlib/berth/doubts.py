"""The doubts that a pier's description and its analyses show directly. trials.py finds the others."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pierlib.berth import spacing
from pierlib.berth.cases import Analyses, waves_of
from pierlib.berth.checks import stress_ratios
from pierlib.berth.deck import diagonal, guessed
from pierlib.berth.description import Berth, Combination
from pierlib.berth.loads import factored
from pierlib.berth.model import BerthModel, Member
from pierlib.berth.placements import placements
from pierlib.berth.resistance import resistance
from pierlib.berth.results import Check, Run, worst
from pierlib.berth.shaking import POOR_BALANCE
from pierlib.berth.texts import Text, listed, say
from pierlib.berth.verdicts import Doubt
from pierlib.berth.working import CurvatureLimit, EmbedmentWorking
from pierlib.frames import PileEnvelope
from pierlib.sections.capacity import (
    _STUDIED_DIAMETER_RATIO,
    _STUDIED_SLENDERNESS,
    STUDIED_YIELD_STRESS,
    yield_reduction,
)
from pierlib.units import KN, MPA

PAST_BUCKLING = 2.0
"""In our shell analyses a tube has lost a tenth of its moment at 2.1 to 2.8 times its limit curvature."""

_NOTABLE_GAIN = 1.02
_CLOSE = 2.5  # diameters, under which piles share their soil
_OFF_PLANE = 0.02  # [m]
_THINNEST = 300  # D/t, where the rule of API RP 2A ends
_HEAVY = 0.45  # N/Ny, where our shell analyses fall 15 % short of the formula's strength
_MOST_TWIST = 0.3  # of the yield stress in shear, at which a hinge has lost 5 % of its moment
_USUAL_FACTORS = {"static": {"bearing": 2.5, "pullout": 3.0}, "earthquake": {"bearing": 2.0, "pullout": 2.5}}


def named(berth: Berth, names: Sequence[str]) -> Text:
    return say("word.all_piles") if len(set(names)) == len(berth.piles) else listed(dict.fromkeys(names))


def without_resistance(berth: Berth, limit: str) -> list[str]:
    return [pile.name for pile in berth.piles if not pile.has_resistance(limit)]


def pier_doubts(model: BerthModel, embedments: Sequence[Check]) -> Iterator[Doubt]:
    """Those of every combination."""
    berth = model.berth
    yield from berth.doubts
    yield from embedment_doubts(berth, embedments)
    if unchecked := without_resistance(berth, "bearing"):
        yield Doubt("bearing", say("cause.no_bearing", piles=named(berth, unchecked)))
    found = {pile.name: resistance(pile, "bearing") for pile in berth.piles}
    if blind := [name for name, own in found.items() if own and own.terms and own.terms.ends_early]:
        yield Doubt("bearing", say("cause.short_log", piles=named(berth, blind)))
    yield from _close_piles(model)


def embedment_doubts(berth: Berth, embedments: Sequence[Check]) -> Iterator[Doubt]:
    short = [
        (working.embedment * working.fixed_point.beta, check.pile or "")
        for check in embedments
        if isinstance(working := check.working, EmbedmentWorking)
        and working.minimum <= working.embedment < working.recommended
    ]
    if short:
        piles = named(berth, [name for _, name in short])
        cause = say("cause.embedment", least=math.floor(100 * min(short)[0]) / 100, piles=piles)
        is_liquefied = any(check.liquefied for check in embedments)
        yield Doubt("embedment", say("cause.once_liquefied", cause=cause) if is_liquefied else cause)


def _close_piles(model: BerthModel) -> Iterator[Doubt]:
    """Where the soil resists sway, and lower down if they touch."""
    piles, head = model.berth.piles, model.berth.head_level
    top = head - spacing.pairs([pile.seabed for pile in piles], np.minimum)
    toe = head - spacing.pairs([pile.toe for pile in piles], np.maximum)
    reach = spacing.pairs([2 / model.members[pile.name].fixed_point.beta for pile in piles], np.maximum)
    width = spacing.pairs([pile.diameter / 2 for pile in piles], np.add)
    near = spacing.least_distances(piles, top, np.minimum(top + reach, toe)) / width
    anywhere = spacing.least_distances(piles, top, toe) / width
    apart = np.where(anywhere < 1, anywhere, near)
    np.fill_diagonal(apart, np.inf)
    if names := [pile.name for pile, own in zip(piles, apart, strict=True) if own.min() < _CLOSE - 1e-6]:
        cause = say("cause.close", least=apart.min(), limit=_CLOSE, piles=named(model.berth, names))
        yield Doubt("close_piles", cause)


def result_doubts(model: BerthModel, combination: Combination, found: Analyses) -> Iterator[Doubt]:
    """Where these analyses lean on something that their method does not cover."""
    berth, runs = model.berth, [run for run in found.runs if not run.checks[0].fell_over]
    yield from (Doubt("analysis", failure) for failure in found.failures)
    if not runs:
        return
    if (error := max(run.balance_error for run in runs)) > POOR_BALANCE:
        yield Doubt("analysis", say("cause.balance", percent=100 * error))
    least = {pile.name: min(run.axial_forces[pile.name][0] for run in runs) for pile in berth.piles}
    if pulled := [name for name in without_resistance(berth, "pullout") if least[name] < -1]:
        force = -min(least[name] for name in pulled) / KN
        yield Doubt("pullout", say("cause.pulled", force=force, piles=named(berth, pulled)))
    if (gain := _toppling(model, combination)) > _NOTABLE_GAIN and gain * worst(found.checks).ratio > 1:
        yield Doubt("analysis", say("cause.toppling"))
    if combination.situation == "level2":
        yield from _hinge_doubts(model, runs)
        if torn := [name for name, force in least.items() if -force > model.members[name].yield_force]:
            yield Doubt("analysis", say("cause.torn", piles=named(berth, torn)))
    else:
        yield from _thin_walls(model, combination, runs)
        yield from _factor_doubts(combination, found.checks)


def _toppling(model: BerthModel, combination: Combination) -> float:
    """A bound on how high weights raise a ratio as the deck tilts. The analyses have only the piles' P-Δ."""
    head = model.berth.head_level
    lever = sum(max(own.vertical, 0) * max(own.level - head, 0) for own in factored(model.berth, combination))
    bracing = next(iter(model.members.values())).bracing
    return 1 / max(1 - 2 * lever / (6 * bracing.springs + bracing.group), 1e-6)


def action_doubts(model: BerthModel, combination: Combination) -> Iterator[Doubt]:
    """About its records, loads without a place, and loads that a typical bent cannot carry in its plane."""
    berth = model.berth
    yield from (doubt for wave in waves_of(berth, combination) for doubt in wave.doubts)
    if placements(berth, combination) is None:
        yield Doubt("load_position", say("cause.many_places"))
    if not berth.typical_bent:
        return
    forces = factored(berth, combination)
    arms = [sum(force.y) / 2 - berth.bent_positions[0] if force.y else 0.0 for force in forces]
    for sizes in ([force.vertical for force in forces], [force.horizontal for force in forces]):
        if abs(moment := float(np.dot(sizes, arms))) > _OFF_PLANE * sum(map(abs, sizes)):
            yield Doubt("load_position", say("cause.off_plane", moment=abs(moment) / KN))


def _factor_doubts(combination: Combination, checks: Sequence[Check]) -> Iterator[Doubt]:
    usual = _USUAL_FACTORS["static" if combination.situation == "static" else "earthquake"]
    for check in checks:
        if check.limit in combination.assumed_factors and check.ok and check.ratio * usual[check.limit] > 1:
            factor = usual[check.limit]
            yield Doubt(
                "factors", say("cause.factor", check=check.label, factor=factor, ratio=factor * check.ratio)
            )


def _envelopes(model: BerthModel, runs: Sequence[Run]) -> Iterator[tuple[Member, PileEnvelope]]:
    return (
        (model.under(run.demand).members[name], own) for run in runs for name, own in run.envelopes.items()
    )


def _offshore_strength(diameter_ratio: float) -> float:
    """A wall's buckling stress over σy, by API RP 2A (second-hand). It meets eq. 10 at D/t = 100."""
    return float(1.64 - 0.23 * diameter_ratio**0.25) if diameter_ratio <= _THINNEST else 1e-9


def _thin_walls(model: BerthModel, combination: Combination, runs: Sequence[Run]) -> Iterator[Doubt]:
    """Eq. 10 never takes off more than 14 %, however thin the wall."""
    found = []
    for member, envelope in _envelopes(model, runs):
        used = combination.stress_factor * stress_ratios(envelope, member.sections)
        for number, section in enumerate(member.sections):
            ratio = section.tube.diameter / section.tube.thickness
            own = used[envelope.segment == number].max() * yield_reduction(section.tube)
            if ratio > _STUDIED_DIAMETER_RATIO[1] and own > _offshore_strength(ratio):
                found.append((ratio, member.pile.name))
    if found:
        piles = named(model.berth, [name for _, name in found])
        yield Doubt("thin_wall", say("cause.thin_stress", ratio=max(found)[0], piles=piles))


def _hinge_doubts(model: BerthModel, runs: Sequence[Run]) -> Iterator[Doubt]:
    findings: dict[tuple[str, str], list[tuple[float, str]]] = {}
    for member, envelope in _envelopes(model, runs):
        for name, key, value in _hinge_findings(model, member, envelope):
            findings.setdefault((name, key), []).append((value, member.pile.name))
    for (name, key), own in findings.items():
        piles = named(model.berth, [pile for _, pile in own])
        yield Doubt(name, say(f"cause.{key}", value=max(own)[0], piles=piles))


def _hinge_findings(
    model: BerthModel, member: Member, envelope: PileEnvelope
) -> Iterator[tuple[str, str, float]]:
    """Each is a doubt's name, the key of its cause, and the value that the cause quotes."""
    criterion = model.berth.criteria.criterion if model.berth.criteria else "nowhere"
    if envelope.share.max() > PAST_BUCKLING:
        yield "past_buckling", "past_buckling", float(envelope.share.max())
    segment, stays_circular, is_buried = envelope.segment, envelope.stays_circular, envelope.buried
    kinds = zip(segment.tolist(), stays_circular.tolist(), is_buried.tolist(), strict=True)
    for number, circular, buried in set(kinds):
        own = (segment == number) & (stays_circular == circular) & (is_buried == buried)
        point = int(np.argmax(envelope.share * own))
        share, tube = float(envelope.share[point]), member.sections[number].tube
        limit = CurvatureLimit(
            section=member.sections[number],
            fixed_point=member.fixed_point,
            stays_circular=circular,
            axial_force=float(envelope.share_axial_force[point]),
            shared_length=member.element.capacity_length,
        )
        ratio = tube.diameter / tube.thickness
        is_thin = ratio > _STUDIED_DIAMETER_RATIO[1] + 0.05
        if is_thin and envelope.stress_ratio[own].max() > _offshore_strength(ratio):
            yield ("thin_wall", "thin_hinge", ratio) if limit.too_thin else ("formula_range", "wide", ratio)
        if share * limit.ductility <= 1:
            continue  # It has not yielded, so it leans on no ductility.
        if limit.slenderness > _STUDIED_SLENDERNESS[1]:
            yield "formula_range", "slender", limit.slenderness
        if limit.axial_force > _HEAVY * tube.yield_axial_force:
            yield "formula_range", "heavy", limit.axial_force / tube.yield_axial_force
        allowed = PAST_BUCKLING if criterion == "not_in_ground" and not buried else 1.0
        # Buckling strain does not grow with σy, as the formula's does.
        stronger = math.sqrt(tube.yield_stress / STUDIED_YIELD_STRESS)
        if stronger > 1.025 and share * stronger > allowed:
            yield "formula_range", "strong", tube.yield_stress / MPA


def deck_doubts(model: BerthModel, combination: Combination, runs: Sequence[Run]) -> Iterator[Doubt]:
    """What the model of the deck leaves open."""
    berth = model.berth
    if berth.beam_lines is None and (spans := guessed(model.spans)):
        yield Doubt("beam_layout", say("cause.beam_layout", spans=listed(span.name for span in spans[:6])))
    if berth.deck_rigidity_y not in (None, berth.deck_rigidity) and (spans := diagonal(model.spans)):
        yield Doubt("beam_layout", say("cause.diagonal", spans=listed(span.name for span in spans[:6])))
    if berth.beam_strengths and model.spans:
        if any(pile.axial_load for pile in berth.piles):
            yield Doubt("load_position", say("cause.past_beams"))
        loose = [force.load for force in factored(berth, combination) if force.vertical and force.y is None]
        if loose and len(berth.bents) > 1:
            yield Doubt("load_position", say("cause.on_bents", names=listed(dict.fromkeys(loose))))
    if twisted := [name for run in runs for name in _twisted(model, combination, run)]:
        yield Doubt("analysis", say("cause.twisted", piles=named(berth, twisted)))


def _twisted(model: BerthModel, combination: Combination, run: Run) -> Iterator[str]:
    """The piles whose torque, which no check counts, could turn theirs by von Mises' rule."""
    if run.response is None or not all(check.ok for check in run.checks):
        return
    torques = np.abs([forces.torque for forces in run.response.heads.values()]).max(axis=0)
    for (name, member), torque in zip(model.members.items(), torques.tolist(), strict=True):
        twist = math.sqrt(3) * torque / (2 * min(own.tube.yield_moment for own in member.sections))
        if combination.situation == "level2":
            is_turned = twist > _MOST_TWIST
        else:
            stress = float(stress_ratios(run.envelopes[name], member.sections).max())
            is_turned = combination.stress_factor * math.hypot(stress, twist) > 1
        if is_turned:
            yield name


def answered(berth: Berth, combination: Combination, doubt: Doubt) -> Doubt:
    """With the engineer's reason, if there is one for this combination."""
    reasons = [
        own.reason
        for own in berth.accepted
        if own.doubt == doubt.name and own.combination in (None, combination.name)
    ]
    return replace(doubt, reason=" / ".join(dict.fromkeys(reasons))) if reasons else doubt
