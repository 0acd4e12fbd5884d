"""Every check of a pier, with its soil bounds and margins."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import joblib

from pierlib.berth import notes
from pierlib.berth.cases import analyse
from pierlib.berth.description import DIRECTIONS, Berth, BerthPile
from pierlib.berth.ground_doubts import stabilities
from pierlib.berth.liquefaction import Demand, counted
from pierlib.berth.model import BerthModel
from pierlib.berth.results import BerthResult, CaseResult, LogLiquefaction, Pushover, worst
from pierlib.berth.shaking import push_over
from pierlib.berth.slopes import Stability, by_cohesion
from pierlib.berth.study import Study
from pierlib.berth.texts import LANGUAGES, BerthInputError, Language, Text, noting, say, translated
from pierlib.berth.variants import of_run
from pierlib.errors import ConvergenceError, InputError
from pierlib.ground.relations import LayerProperties, layer_properties
from pierlib.units import CM
from pierlib.validation import counting_number, instance, one_of

_MOST_THREADS = 4  # Each holds a ground motion in memory, and Python's share of the work limits the gain.


def check_berth(
    berth: Berth,
    *,
    bounds: bool = True,
    margins: bool = True,
    threads: int | None = None,
    language: Language = "en",
) -> BerthResult:
    """A verdict for each combination. This does not check compliance with a design standard.

    `bounds` repeats each with softer and stiffer springs. Without it they are still tried before an OK is
    given, but not kept. `margins` searches for the scale of a wave, and the year of corrosion, at which each
    check fails. `threads` is the number of analyses at once, by default one for each core up to four.
    `language` is that of a `BerthInputError`; the result holds both.
    """
    instance(Berth, berth=berth)
    one_of((True, False), bounds=bounds, margins=margins)
    one_of(LANGUAGES, language=language)
    if threads is not None:
        counting_number(threads=threads)
    found: list[Text] = []
    with noting(found):
        soils = {name: layer_properties(log) for name, log in berth.logs.items()}
    # The solvers warn of single tubes and of trial runs. The doubts say the same once, where it matters.
    with noting([]):
        soils = soils or _own_soils(berth)
        try:
            study = Study(berth, int(threads or min(joblib.cpu_count(), _MOST_THREADS)))
            cases = study.cases()
        except BerthInputError as error:
            raise BerthInputError(error.problems, language) from None
        cases = study.with_bounds(study.with_trials(cases), keep=bounds)
        if margins:
            cases = study.with_margins(cases)
        pushovers = _pushovers(study.model, cases, found)
        slopes = _slopes(study)
        found += [text for case in cases for text in _slips(study, case)]
    liquefies = any(run.liquefied for case in cases for run in case.analyses)
    found += [warning for case in cases for warning in notes.case_warnings(case)]
    found += notes.idle_acceptances(berth, cases)
    members = study.model.members
    return BerthResult(
        berth=berth,
        cases=tuple(cases),
        pushovers=tuple(own for own in pushovers if own.direction == "x"),
        pushovers_along=tuple(own for own in pushovers if own.direction == "y"),
        spans=study.model.spans,
        sections={name: own.sections for name, own in members.items()},
        fixed_points={name: own.fixed_point for name, own in members.items()},
        soils=soils,
        warnings=tuple(dict.fromkeys([*berth.warnings, *found])),
        defaults=berth.defaults,
        method=(
            *notes.method_notes(berth, margins=margins, liquefies=liquefies),
            *(notes.margin_notes(cases) if margins else ()),
        ),
        left_out=notes.left_out(),
        embedments={check.pile or "": check for check in study.embedments},
        unchecked=tuple(notes.unchecked(berth)),
        liquefaction=tuple(_liquefaction(study)),
        stabilities=tuple(slopes),
    )


def _liquefaction(study: Study) -> list[LogLiquefaction]:
    berth = study.berth
    actions = [*{own.wave.name: own.demand for own in study.sites}.items()]
    actions += [(own.name, Demand(k)) for own in berth.combinations if (k := own.seismic_coefficient)]
    logs = dict(berth.logs)
    firsts = {pile.ground: pile.name for pile in reversed(berth.piles)}
    for ground, name in reversed(firsts.items()):
        if not berth.logs:  # Each ground that the pile sheet implies goes by its first pile's name.
            logs[name] = ground
        elif ground not in logs.values() and any(counted(ground, own).liquefies for _, own in actions):
            logs[f"[{name}]"] = ground  # Under a lower seabed the same soil bears less, so it can govern.
    return [
        LogLiquefaction(action=action, log=name, demand=demand, profile=counted(log, demand))
        for name, log in logs.items()
        for action, demand in actions
    ]


def _slopes(study: Study) -> list[Stability]:
    berth = study.berth
    found = {own.demand: own for case in berth.combinations for own in stabilities(berth, case, study.sites)}
    return [found.pop(None), *by_cohesion(berth), *found.values()] if found else []


def _slips(study: Study, case: CaseResult) -> Iterator[Text]:
    """How far the piles would slip, where level 2 fails because that is not allowed."""
    berth, failed = study.berth, [c for c in case.checks if c.limit in ("bearing", "pullout") and not c.ok]
    if not failed or not berth.criteria or case.combination.situation != "level2" or case.governing.fell_over:
        return
    free = BerthModel(replace(berth, criteria=replace(berth.criteria, slip=1.0)))
    variant = of_run(case.run_of(worst(failed)))
    try:
        checks = analyse(
            free, case.combination, study.sites, wanted=variant.__eq__, like=case.analyses
        ).checks
    except (ConvergenceError, InputError):
        return
    for check in (own for own in checks if own.limit == "slip"):
        key = "falls_by_slip" if check.fell_over else "would_slip"
        yield say(f"warning.{key}", name=case.name, pile=check.pile, slip=check.working.ratio / CM)


def _pushovers(model: BerthModel, cases: list[CaseResult], warnings: list[Text]) -> list[Pushover]:
    """Both ways in both directions, under the weight of the highest level of earthquake."""
    shaken = [case for case in cases if case.combination.is_shaken]
    if not shaken:
        return []
    case = max(shaken, key=lambda case: case.combination.situation)
    curves = []
    for direction, way in product(DIRECTIONS, (-1, 1)):
        if not (runs := [run for run in case.analyses if run.direction == direction]):
            continue
        beyond = max((run.sway for run in runs if not run.checks[0].fell_over), default=0.0)
        try:
            curves.append(push_over(model, case.combination, direction=direction, way=way, beyond=beyond))
        except (ConvergenceError, InputError) as error:
            warnings.append(say("warning.no_pushover", cause=translated(error)))
    return [own for own in curves if own.curve.displacement.size > 1]  # Its weight alone may bring it down.


def _own_soils(berth: Berth) -> dict[str, tuple[LayerProperties, ...]]:
    """Without a log: each soil that the N values of the pile sheet imply, under its first pile's name."""
    firsts: dict[tuple[str, float | None], BerthPile] = {}
    for pile in berth.piles:
        if (layer := pile.ground.layers[-1]).ground is None:
            firsts.setdefault((layer.soil, layer.n_value), pile)
    return {pile.name: layer_properties(pile.ground) for pile in firsts.values()}
