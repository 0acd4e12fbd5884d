"""What the reader of a result must be told: warnings, the method, and what was not checked."""

from collections.abc import Iterator, Sequence

from pierlib.berth.deck import STRENGTHS, deck_spans
from pierlib.berth.description import Berth
from pierlib.berth.doubts import PAST_BUCKLING, named, without_resistance
from pierlib.berth.margins import LEAST_WAVES
from pierlib.berth.results import CaseResult
from pierlib.berth.slopes import is_analysed
from pierlib.berth.texts import Text, listed, say
from pierlib.berth.verdicts import Doubt
from pierlib.messages import wording

_NOTABLY_HIGHER = 1.1


def method_notes(berth: Berth, *, margins: bool, liquefies: bool) -> tuple[Text, ...]:
    situations = {combination.situation for combination in berth.combinations}
    shaken = any(combination.is_shaken for combination in berth.combinations)
    length = berth.criteria.length if berth.criteria else None
    applies = {
        "frame": not berth.rigid_cap,
        "cap": berth.rigid_cap,
        "springs": True,
        "loads": not berth.rigid_cap,
        "crane": situations != {"static"} and any(force.kind == "crane" for force in berth.forces),
        "deck_forces": not berth.rigid_cap,
        "buckling": True,
        "static": situations & {"static", "seismic"},
        "seismic": "seismic" in situations,
        "virtual": berth.slope and berth.slope.virtual_surface,
        "shaking": shaken,
        "ground": berth.waves and berth.logs,
        "liquefaction": situations != {"static"},
        "liquefied": liquefies,
        "level1": "level1" in situations,
        "level2": "level2" in situations,
        "slip": "level2" in situations and berth.criteria and berth.criteria.slip,
        "own_length": "level2" in situations and length != "longest",
        "longest": "level2" in situations and length == "longest",
        "slope": berth.slope is not None,
        "stability": _is_found(berth),
        "sliding": shaken and berth.slope and (berth.slope.yield_coefficient or _is_found(berth)),
        "resistance": any(pile.plug_ratio is not None for pile in berth.piles),
        "margins": margins,
    }
    return tuple(say(f"method.{key}") for key, holds in applies.items() if holds)


def _is_found(berth: Berth) -> bool:
    return is_analysed(berth) and bool(berth.logs)


def left_out() -> tuple[Text, ...]:
    return tuple(say(f"left_out.{key}") for key in wording("berth")["left_out"])


def unchecked(berth: Berth) -> Iterator[Text]:
    situations = {combination.situation for combination in berth.combinations}
    for limit in ("bearing", "pullout"):
        if names := without_resistance(berth, limit):
            yield say("word.for_piles", text=say(f"limit.{limit}"), piles=named(berth, names))
    for limit in ("peak_sway", "residual_sway") if "level2" in situations else ():
        if not getattr(berth.criteria, limit, None):
            yield say(f"limit.{limit}")
    for key, needed in {"static": {"static"}, "level1": {"level1", "seismic"}, "level2": {"level2"}}.items():
        if not needed & situations:
            yield say(f"unchecked.{key}")
    used = {load for own in berth.combinations for load, factor in own.factors.items() if factor}
    for load in dict.fromkeys(force.load for force in berth.forces if force.load not in used):
        yield say("unchecked.load", name=load)
    yield from _unchecked_deck(berth)
    if not any(force.horizontal_y for force in berth.forces if force.load in used):
        yield say("unchecked.along")
    if berth.slope:
        yield say("unchecked.wall" if _is_found(berth) else "unchecked.slope")


def _unchecked_deck(berth: Berth) -> Iterator[Text]:
    if not berth.beam_strengths and not any(pile.head_moment or pile.head_shear for pile in berth.piles):
        yield say("unchecked.deck")
        return
    spans = deck_spans(berth)
    for kind in STRENGTHS:
        if names := [span.name for span in spans if not getattr(span.strength, kind)]:
            places = say("word.all_beams") if len(names) == len(spans) else listed(names)
            yield say("word.for_piles", text=say(f"limit.beam_{kind}"), piles=places)
    for limit in ("head_moment", "head_shear"):
        if names := [pile.name for pile in berth.piles if not getattr(pile, limit)]:
            yield say("word.for_piles", text=say(f"limit.{limit}"), piles=named(berth, names))
    yield say("unchecked.cap" if berth.rigid_cap else "unchecked.slab")


def case_warnings(case: CaseResult) -> Iterator[Text]:
    for run in case.analyses:
        if run.checks[0].fell_over:
            yield say("warning.fell", name=run.wave.name if run.wave else case.name)
    if case.flows:
        yield say("warning.flows", name=case.name)
    if case.governing.liquefied and not case.governing.ok:
        yield say("warning.fails_liquefied", name=case.name)
    tried = [(own.ratio or 0.0, own.change) for own in case.trials if own.doubt == "liquefaction"]
    if tried and (top := max(tried, key=lambda own: own[0]))[0] > _NOTABLY_HIGHER * case.ratio:
        yield say("warning.shielded", name=case.name, own=case.ratio, ratio=top[0], change=top[1])
    placed = max((own.ratio or 0.0 for own in case.trials if own.doubt == "load_position"), default=0.0)
    if case.ok and placed > _NOTABLY_HIGHER * case.ratio:
        yield say("warning.unplaced", name=case.name, own=case.ratio, ratio=placed)
    if case.combination.situation == "level2" and case.checks[0].ok:
        shares = [(float(e.share.max()), name) for run in case.analyses for name, e in run.envelopes.items()]
        share, pile = max(shares, key=lambda found: found[0])
        if 1 < share <= PAST_BUCKLING:
            yield say("warning.buckled", name=case.name, pile=pile, share=share)
    strained = [margin for margin in case.scales if margin.is_rough]
    for wave in dict.fromkeys(margin.wave for margin in strained):
        yield say(
            "warning.strained_margin", name=wave, scale=min(m.value for m in strained if m.wave == wave)
        )


def idle_acceptances(berth: Berth, cases: Sequence[CaseResult]) -> Iterator[Text]:
    for own in berth.accepted:
        covered = [case for case in cases if own.combination in (None, case.name)]
        if not any(doubt.name == own.doubt for case in covered for doubt in case.accepted):
            yield say("warning.idle_acceptance", name=Doubt(own.doubt, Text("", "")).label)


def margin_notes(cases: Sequence[CaseResult]) -> Iterator[Text]:
    if any(case.scales and not case.fragility for case in cases):
        yield say("method.no_fragility", least=LEAST_WAVES)
    if not any(case.years for case in cases):
        yield say("method.no_years")
