"""All the analyses of one combination on one model of the pier."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from pierlib.berth.description import DIRECTIONS, Berth, Combination, Wave
from pierlib.berth.liquefaction import Demand, effects
from pierlib.berth.model import BerthModel
from pierlib.berth.results import Check, Run, governing, worst
from pierlib.berth.seismic import seismic_runs
from pierlib.berth.shaking import shaken_run
from pierlib.berth.site import Shaking
from pierlib.berth.statics import static_run
from pierlib.berth.texts import Text, say, translated
from pierlib.berth.variants import Wanted, every, of_run, of_shaking
from pierlib.errors import ConvergenceError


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


def _uses(combination: Combination, wave: Wave) -> bool:
    from_spectrum = combination.spectrum_damping is not None
    return wave.level == ("level1" if from_spectrum else combination.situation)


def waves_of(berth: Berth, combination: Combination) -> list[Wave]:
    return [wave for wave in berth.waves if _uses(combination, wave)]


def shakings_of(combination: Combination, shakings: Iterable[Shaking]) -> list[Shaking]:
    return [own for own in shakings if _uses(combination, own.wave)]


def demands(combination: Combination, shakings: Iterable[Shaking]) -> list[Demand]:
    """For F_L: its own seismic coefficient, or that of each wave that it uses."""
    if combination.seismic_coefficient:
        return [Demand(combination.seismic_coefficient)]
    return list(dict.fromkeys(own.demand for own in shakings_of(combination, shakings)))


def analyse(
    model: BerthModel,
    combination: Combination,
    shakings: Iterable[Shaking],
    *,
    wanted: Wanted = every,
    like: Sequence[Run] = (),
) -> Analyses:
    """The runs that are `wanted`, across the berth and then along it. `like` are those of a similar pier.

    It raises `ConvergenceError` if some wave has no run at all.
    """
    own = shakings_of(combination, shakings)
    if combination.situation == "static":
        return Analyses((static_run(model, combination),))
    if combination.situation == "seismic":
        strongest = max(demands(combination, own), key=lambda demand: demand.coefficient)
        states = [None, strongest] if effects(model.berth, strongest) else [None]
        return Analyses(
            tuple(r for state in states for r in seismic_runs(model, combination, own, state, wanted))
        )
    runs: list[Run] = []
    errors = {}
    for direction in DIRECTIONS:
        for shaking in own if direction == "x" else list(_along(own, [*like, *runs])):
            try:
                if wanted(of_shaking(shaking, direction)):
                    runs.append(shaken_run(model, combination, shaking, direction))
            except ConvergenceError as error:
                errors[shaking.wave.name] = error
    for name, failure in errors.items():
        if not any(run.wave and run.wave.name == name for run in runs):
            raise failure
    failures = [say("cause.no_solution", name=name, cause=translated(e)) for name, e in errors.items()]
    return Analyses(tuple(runs), tuple(failures))


def _along(shakings: Sequence[Shaking], across: Sequence[Run]) -> Iterator[Shaking]:
    """An earthquake moves the slope as well, so each takes the slide that was worst `across` the berth."""
    bending = {of_run(run): run.checks[0].severity for run in across}

    def harm(own: Shaking) -> tuple[object, ...]:
        is_felt = bool(own.slide and own.slide.shear_zone)
        return is_felt, bending.get(of_shaking(own, "x"), ()), own.slope_movement or 0.0

    for shaking in {of_shaking(own, "y"): own for own in shakings}.values():
        alike = (own for own in shakings if own.wave is shaking.wave and own.liquefied == shaking.liquefied)
        yield replace(shaking, slide=max(alike, key=harm).slide)
