"""All the analyses of one combination on one model of the pier."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pierlib.berth.description import Combination, Wave
from pierlib.berth.liquefaction import Demand, effects
from pierlib.berth.model import BerthModel
from pierlib.berth.results import CaseResult, Check, Run, worst
from pierlib.berth.seismic import seismic_runs
from pierlib.berth.shaking import shaken_run
from pierlib.berth.site import Shaking
from pierlib.berth.statics import static_run
from pierlib.berth.texts import Text, say, translated
from pierlib.errors import ConvergenceError

_FAR_FROM_FAILING = 0.5


@dataclass(frozen=True)
class Analyses:
    """The `runs` that converged, and what is known of those that did not."""

    runs: tuple[Run, ...]
    failures: tuple[Text, ...] = ()

    @property
    def checks(self) -> tuple[Check, ...]:
        return governing(self.runs)

    @property
    def worst_by_wave(self) -> tuple[Run, ...]:
        """Without waves, all the runs."""
        groups: dict[object, list[Run]] = {}
        for run in self.runs:
            groups.setdefault(run.wave.name if run.wave else run, []).append(run)
        return tuple(max(own, key=lambda run: worst(run.checks).severity) for own in groups.values())


def uses(combination: Combination, wave: Wave) -> bool:
    from_spectrum = combination.spectrum_damping is not None
    return wave.level == ("level1" if from_spectrum else combination.situation)


def demands(combination: Combination, shakings: Iterable[Shaking]) -> list[Demand]:
    """For F_L: its own seismic coefficient, or that of each wave that it uses."""
    if combination.seismic_coefficient:
        return [Demand(combination.seismic_coefficient)]
    return list(dict.fromkeys(own.demand for own in shakings if uses(combination, own.wave)))


def analyse(
    model: BerthModel,
    combination: Combination,
    shakings: Iterable[Shaking],
    *,
    gain: float = 1.0,
    like: Run | None = None,
) -> Analyses:
    """`gain` multiplies the shaking. It raises `ConvergenceError` if some wave has no run at all."""
    own = [shaking for shaking in shakings if uses(combination, shaking.wave)]
    if combination.situation == "static":
        return Analyses((static_run(model, combination, like),))
    if combination.situation == "seismic":
        strongest = max(demands(combination, own), key=lambda demand: demand.coefficient)
        states = [None, strongest] if effects(model.berth, strongest) else [None]
        return Analyses(
            tuple(r for state in states for r in seismic_runs(model, combination, own, gain, state))
        )
    runs, errors = [], {}
    for shaking in own:
        try:
            runs.append(shaken_run(model, combination, shaking.amplified(gain)))
        except ConvergenceError as error:
            errors[shaking.wave.name] = error
    for name, failure in errors.items():
        if not any(run.wave and run.wave.name == name for run in runs):
            raise failure
    failures = [say("cause.no_solution", name=name, cause=translated(e)) for name, e in errors.items()]
    return Analyses(tuple(runs), tuple(failures))


def telling(shakings: Sequence[Shaking], case: CaseResult) -> list[Shaking]:
    """Without the slides on slips that govern no check of their wave and sign, and stay far from failing."""
    idle = set()
    for run in (run for run in case.analyses if run.slip_depth is not None):
        alike = [
            r for r in case.analyses if r.wave is run.wave and (r.sign, r.demand) == (run.sign, run.demand)
        ]
        governs = any(own is top for own, top in zip(run.checks, governing(alike), strict=True))
        if not governs and worst(run.checks).ratio < _FAR_FROM_FAILING:
            idle.add(run.slide)
    return [own for own in shakings if own.slide not in idle]


def governing(runs: Sequence[Run]) -> tuple[Check, ...]:
    """The worst of the runs for each limit."""
    return tuple(worst(same_limit) for same_limit in zip(*(run.checks for run in runs), strict=True))
