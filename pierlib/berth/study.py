"""The order of the work: each case, then the trials and bounds that could turn it, then its margins."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import replace
from functools import partial
from typing import Any

from pierlib._progress import Progress
from pierlib.berth.cases import Analyses, analyse, waves_of
from pierlib.berth.checks import embedment_checks, liquefied_embedments
from pierlib.berth.description import Berth, Combination
from pierlib.berth.doubts import (
    action_doubts,
    answered,
    deck_doubts,
    embedment_doubts,
    pier_doubts,
    result_doubts,
)
from pierlib.berth.ground_doubts import flow_check, ground_doubts, stabilities
from pierlib.berth.margins import case_scales, case_years, fragility
from pierlib.berth.model import BerthModel
from pierlib.berth.results import CaseResult, Check, SoilBound, Trial, worst
from pierlib.berth.site import Shaking, shake_site
from pierlib.berth.statics import with_bents
from pierlib.berth.texts import BerthInputError, Text, say, translated
from pierlib.berth.trials import Change, changes
from pierlib.berth.variants import ordinary_runs, telling
from pierlib.berth.verdicts import Doubt
from pierlib.errors import ConvergenceError, InputError
from pierlib.ground.springs import SPRING_BOUNDS
from pierlib.messages import _, message_of

Outcome = tuple[Trial, list[Doubt]]


class Study:
    def __init__(self, berth: Berth, threads: int) -> None:
        self.berth, self.model, self._threads = berth, BerthModel(berth), threads
        self.sites: list[Shaking] = [
            shaking for wave in berth.waves for shaking in _named(wave.name, partial(shake_site, berth, wave))
        ]
        self.embedments = embedment_checks(self.model)

    def cases(self) -> list[CaseResult]:
        shared = [*pier_doubts(self.model, self.embedments)]
        return self._together(
            [partial(_named, own.name, partial(self._case, own, shared)) for own in self.berth.combinations]
        )

    def _case(self, combination: Combination, shared: list[Doubt]) -> CaseResult:
        found = analyse(self.model, combination, self.sites, wanted=ordinary_runs(self.berth))
        found = replace(found, runs=tuple(with_bents(self.model, combination, run) for run in found.runs))
        ground_checks, doubts = self._judged(self.model, combination, found, self.sites)
        case = CaseResult(
            combination=combination,
            checks=found.checks,
            runs=found.worst_by_wave,
            analyses=found.runs,
            embedment=worst(self.embedments),
            ground_checks=ground_checks,
        )
        return self._doubted(case, [*shared, *action_doubts(self.model, combination), *doubts])

    def with_trials(self, cases: list[CaseResult]) -> list[CaseResult]:
        """A case that fails already needs none."""
        planned = [[*changes(self.model, case, self.sites)] if case.verdict != "NG" else [] for case in cases]
        return [
            replace(self._after(case, outcomes), trials=tuple(trial for trial, _ in outcomes))
            for case, outcomes in zip(cases, self._tried(cases, planned), strict=True)
        ]

    def with_bounds(self, cases: list[CaseResult], *, keep: bool) -> list[CaseResult]:
        """Unless they are to be kept, they are tried only where an OK depends on them."""
        springs = [
            Change("soil_bounds", say("change.springs", factor=soil), replace(self.model, soil=soil))
            for soil in SPRING_BOUNDS
        ]
        planned = [springs if keep or case.ok else [] for case in cases]
        done = []
        for case, outcomes in zip(cases, self._tried(cases, planned), strict=True):
            if case.verdict != "NG":
                case = self._after(case, outcomes)
            if keep:
                pairs = zip(SPRING_BOUNDS, outcomes, strict=True)
                bounds = [SoilBound(factor=soil, checks=trial.checks) for soil, (trial, _) in pairs]
                case = replace(case, bounds=tuple(bounds))
            done.append(case)
        return done

    def with_margins(self, cases: list[CaseResult]) -> list[CaseResult]:
        # The earthquakes come last in most inputs, and take longest.
        tasks = [
            task
            for case in reversed(cases)
            for task in (
                partial(case_scales, self.model, case),
                partial(case_years, self.berth, case, self.sites),
            )
        ]
        found = self._together(tasks)[::-1]
        return [
            replace(
                case,
                years=tuple(years),
                scales=tuple(scales),
                fragility=tuple(fragility([run.wave for run in case.runs if run.wave], scales)),
            )
            for case, years, scales in zip(cases, found[::2], found[1::2], strict=True)
        ]

    def _tried(self, cases: list[CaseResult], planned: list[list[Change]]) -> list[list[Outcome]]:
        tasks = [
            partial(self._try, case, change)
            for case, own in zip(cases, planned, strict=True)
            for change in own
        ]
        outcomes = iter(self._together(tasks))
        return [[next(outcomes) for _ in own] for own in planned]

    def _try(self, case: CaseResult, change: Change) -> Outcome:
        model, combination, sites = change.model, case.combination, self.sites
        trial = Trial(doubt=change.doubt, change=change.text, checks=())
        try:
            if change.new_site:
                waves = waves_of(self.berth, combination)
                sites = [own for wave in waves for own in shake_site(model.berth, wave, trial=model.site)]
            wanted = change.runs or telling(self.berth, case.analyses, same_slides=not change.new_site)
            found = analyse(model, combination, sites, wanted=wanted, like=case.analyses)
        except (ConvergenceError, InputError):
            return trial, []
        ground_checks, doubts = self._judged(model, combination, found, sites)
        if change.doubt in ("input", "slope"):  # These two change the ground from which 1/β counts.
            embedments = embedment_checks(model)
            doubts += embedment_doubts(model.berth, embedments)
            ground_checks += (worst(embedments),)
        if model.site.linear:  # It is past its range by design.
            doubts = [doubt for doubt in doubts if doubt.name != "ground_strain"]
        if change.doubt == "soil_bounds":  # As with the embedment before liquefaction, 1/β is the estimate's.
            ground_checks, doubts = (), [doubt for doubt in doubts if doubt.name != "embedment"]
        failed = (check for check in ground_checks if not check.ok)
        return replace(trial, checks=(*found.checks, *failed)), doubts

    def _judged(
        self, model: BerthModel, combination: Combination, found: Analyses, sites: Sequence[Shaking]
    ) -> tuple[tuple[Check, ...], list[Doubt]]:
        """The checks of the ground itself, and the doubts."""
        berth = model.berth
        doubts = [*ground_doubts(berth, combination, sites), *result_doubts(model, combination, found)]
        doubts += deck_doubts(model, combination, found.runs)
        demands = dict.fromkeys(run.demand for run in found.runs if run.demand)
        liquefied = liquefied_embedments(model, demands)
        checks = [worst(liquefied) if liquefied else None, flow_check(stabilities(berth, combination, sites))]
        return tuple(filter(None, checks)), [*doubts, *embedment_doubts(berth, liquefied)]

    def _after(self, case: CaseResult, outcomes: list[Outcome]) -> CaseResult:
        """With a doubt for each change that fails a check, and for each new kind that a change raises."""
        for trial, doubts in outcomes:
            if not trial.ok:
                case = self._doubted(case, [Doubt(trial.doubt, _failure(trial))])
                continue
            known = {doubt.name for doubt in (*case.doubts, *case.accepted)}
            new = [
                Doubt(doubt.name, say("cause.in_trial", change=trial.change, cause=doubt.cause))
                for doubt in doubts
                if doubt.name not in known
            ]
            case = self._doubted(case, new)
        return case

    def _doubted(self, case: CaseResult, doubts: Iterable[Doubt]) -> CaseResult:
        new = [answered(self.berth, case.combination, doubt) for doubt in dict.fromkeys(doubts)]
        return replace(
            case,
            doubts=(*case.doubts, *(doubt for doubt in new if doubt.reason is None)),
            accepted=(*case.accepted, *(doubt for doubt in new if doubt.reason is not None)),
        )

    def _together(self, tasks: Sequence[Callable[[], Any]]) -> list[Any]:
        pool = ThreadPoolExecutor(self._threads)
        try:
            futures = [pool.submit(task) for task in tasks]
            with Progress(len(futures), _(" runs")) as bar:
                pending = set(futures)
                while pending:  # The bar must appear during one long task too.
                    done, pending = wait(pending, timeout=1, return_when=FIRST_EXCEPTION)
                    for future in done:
                        future.result()
                    bar.add(len(done))
            return [future.result() for future in futures]
        finally:
            pool.shutdown(cancel_futures=True)


def _failure(trial: Trial) -> Text:
    if not trial.checks:
        return say("cause.trial_failed", change=trial.change)
    check = worst(trial.checks)
    key = "trial_falls" if check.fell_over else "trial_fails"
    return say(f"cause.{key}", change=trial.change, check=check.label, ratio=max(check.ratio, 1.01))


def _named(name: str, task: Callable[[], Any]) -> Any:
    try:
        return task()
    except ConvergenceError as error:
        raise ConvergenceError(_("{place}: {cause}"), place=name, cause=message_of(error)) from None
    except InputError as error:
        raise BerthInputError([say("word.at", place=name, cause=translated(error))]) from None
