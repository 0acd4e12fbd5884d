"""How much stronger a wave, or how much later a year, makes a check fail."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import pairwise

import numpy as np

from pierlib.berth.cases import analyse
from pierlib.berth.checks import liquefied_embedments
from pierlib.berth.description import Berth, Wave
from pierlib.berth.model import BerthModel, unplaced
from pierlib.berth.results import CaseResult, Check, Fragility, Margin, first_reached, governing, worst
from pierlib.berth.sections import LEAST_WALL, thinnest_wall
from pierlib.berth.site import Shaking, shake_site
from pierlib.berth.variants import Variant, Wanted, of_run, telling
from pierlib.errors import ConvergenceError
from pierlib.ground.response import STRAIN_LIMIT, SiteResponse

LEAST_WAVES = 5
"""For a fragility curve."""
HORIZON = 100
"""The years that the search for corrosion looks ahead."""

_STRONGER = (1.4, 2.0, 2.8, 4.0)
_WEAKER = (0.7, 0.4, 0.2, 0.05)
_LATER = (15, 40, HORIZON)
_SCALE_TOLERANCE = 0.02
_RATIO_TOLERANCE = 0.003

Evaluate = Callable[[float], Sequence[Check]]
Way = tuple[str | None, str | None, int | None]


def _way(variant: Variant) -> Way:
    return variant.wave, variant.direction, variant.sign


class _Trials:
    """The checks at each value tried. All limits share them, since one analysis answers for all."""

    def __init__(self, evaluate: Evaluate, start: float, checks: Sequence[Check]) -> None:
        self._evaluate, self._start = evaluate, start
        self.found: dict[float, Sequence[Check] | None] = {start: checks}

    def check(self, value: float, index: int) -> Check | None:
        """None if the analysis fails."""
        if value not in self.found:
            try:
                self.found[value] = self._evaluate(value)
            except ConvergenceError:
                self.found[value] = None
        checks = self.found[value]
        return None if checks is None else checks[index]

    def search(self, index: int, ladder: Iterable[float], *, whole: bool) -> tuple[str, float]:
        """Walks the `ladder` until the verdict changes, and then closes in on the change."""
        near, near_check = self._start, self.check(self._start, index)
        assert near_check is not None
        for far in ladder:
            far_check = self.check(far, index)
            if far_check is None:
                break
            if far_check.ok != near_check.ok:
                passed, failed = sorted([(near, near_check), (far, far_check)], key=lambda end: end[0])
                return self._close_in(index, passed, failed, whole=whole)
            near, near_check = far, far_check
        return ">" if near_check.ok else "<", near

    def _close_in(
        self, index: int, passed: tuple[float, Check], failed: tuple[float, Check], *, whole: bool
    ) -> tuple[str, float]:
        sides: list[bool] = []
        while True:
            (low, low_check), (high, high_check) = passed, failed
            # Ratios grow faster than in proportion, so their logarithm is nearer a straight line.
            under, over = (math.log(max(check.ratio, 1e-3)) for check in (low_check, high_check))
            share = under / (under - over) if over > under and not high_check.fell_over else 0.5
            value = low + share * (high - low)
            if whole and high - low <= 1:
                return "=", high
            if not whole and (high - low <= _SCALE_TOLERANCE * high or -under < _RATIO_TOLERANCE):
                return "=", value
            if len(sides) > 2 and len(set(sides[-3:])) == 1:
                value = (low + high) / 2
            gap = 1 if whole else _SCALE_TOLERANCE * high / 2
            value = min(max(round(value) if whole else value, low + gap), high - gap)
            value = next((tried for tried in sorted(self.found) if low < tried < high), value)
            if (check := self.check(value, index)) is None:
                return ">", low
            sides.append(check.ok)
            passed, failed = ((value, check), failed) if check.ok else (passed, (value, check))


def _strain(ground: SiteResponse | None) -> tuple[float, float]:
    """The peak, and the end of the method's range."""
    return (ground.largest_strain, ground.strain_limit) if ground else (0.0, STRAIN_LIMIT)


class _ScaledWave:
    """One wave in one direction and with one sign, at any scale."""

    def __init__(self, model: BerthModel, case: CaseResult, wave: Wave, way: Way) -> None:
        self.model, self.case, self.wave, self.way = model, case, wave, way
        runs = [run for run in case.analyses if _way(of_run(run)) == way]
        self.checks = governing(runs)
        self.strains = {1.0: _strain(runs[0].ground)}
        self.trials = _Trials(self._evaluate, 1.0, self.checks)

    def _evaluate(self, scale: float) -> Sequence[Check]:
        sites = shake_site(self.model.berth, self.wave, scale)
        self.strains[scale] = _strain(sites[0].ground)
        embedments = liquefied_embedments(self.model, {site.demand for site in sites if site.liquefied})
        if any(site.flows for site in sites) or not all(check.ok for check in embedments):
            return [replace(check, fell_over=True) for check in self.checks]
        return analyse(
            self.model,
            self.case.combination,
            sites,
            wanted=lambda own: _way(own) == self.way,
            like=self.case.analyses,
        ).checks

    def _stronger(self, most: float) -> Iterator[float]:
        # Past its range the ground's analysis says little. The nonlinear one is slow, so it serves only to
        # find the first limit.
        for last, scale in pairwise((1.0, *(scale for scale in _STRONGER if scale < most), most)):
            strain, end = self.strains[last]
            has_failed = not all(check.ok for check in self.trials.found.get(last) or ())
            if strain > end or (has_failed and end > STRAIN_LIMIT):
                return
            yield scale

    def margin(self, index: int, most: float = _STRONGER[-1]) -> Margin:
        check = self.checks[index]
        ladder = self._stronger(most) if check.ok else _WEAKER
        relation, scale = self.trials.search(index, ladder, whole=False)
        strain, end = self.strains[min(self.strains, key=lambda tried: abs(tried - scale))]
        return Margin(
            limit=check.limit,
            relation=relation,
            value=scale,
            wave=check.wave,
            ground_strain=strain,
            strain_limit=end,
        )


def case_scales(model: BerthModel, case: CaseResult) -> list[Margin]:
    """For the wave, direction and sign that govern. For a fragility curve, that is done for each wave."""
    if not all(check.ok for check in case.ground_checks):
        return []
    wanted = telling(model.berth, case.analyses)
    ways = {_way(of_run(run)): run.wave for run in case.analyses if run.wave and wanted(of_run(run))}
    scaled = [_ScaledWave(model, case, wave, way) for way, wave in ways.items()]
    by_wave = [[own for own in scaled if own.wave is run.wave] for run in case.runs if run.wave]
    groups = by_wave if len(by_wave) >= LEAST_WAVES else [scaled] * bool(scaled)
    return [margin for group in groups for margin in _group_scales(group)]


def _group_scales(group: Sequence[_ScaledWave]) -> list[Margin]:
    """On the run that governs. The others are tried where it first fails, since they may overtake it."""
    leader = max(group, key=lambda own: worst(own.checks).severity)
    found = [leader.margin(index) for index in range(len(leader.checks))]
    for other in (own for own in group if own is not leader):
        first = min(margin.value for margin in found)
        for index, margin in enumerate(found):
            check = other.trials.check(first, index)
            if check is not None and not check.ok:
                found[index] = first_reached([margin, other.margin(index, first)]) or margin
    return found


def case_years(berth: Berth, case: CaseResult, sites: Sequence[Shaking]) -> list[Margin]:
    """On the runs that govern, unless another fails sooner."""
    year, last = berth.year, last_year(berth)
    if not year or not last or not all(check.ok for check in case.ground_checks):
        return []
    wanted = telling(berth, case.analyses)
    model = cache(lambda later: BerthModel(berth, year=int(later)))

    def checks(runs: Wanted, later: float) -> Sequence[Check]:
        return analyse(model(later), case.combination, sites, wanted=runs, like=case.analyses).checks

    def search(runs: Wanted, until: int) -> list[Margin]:
        return failing_years(partial(checks, runs), case.checks, year=year, last=until)

    runs = [run for run in case.analyses if wanted(of_run(run))]
    leader = _way(of_run(max(runs, key=lambda run: worst(run.checks).severity)))
    if all(_way(of_run(run)) == leader for run in runs):
        return search(wanted, last)
    found = search(lambda own: wanted(own) and _way(own) == leader, last)
    passed = min(margin.value - (margin.relation != ">") for margin in found)
    others = _Trials(partial(checks, lambda own: wanted(own) and _way(own) != leader), year, case.checks)
    if passed <= year or all((c := others.check(passed, index)) and c.ok for index in range(len(found))):
        return found
    return search(wanted, int(passed))


def last_year(berth: Berth) -> int | None:
    """Where the search ends: at the horizon, or before a wall is gone. None if nothing corrodes further."""
    if berth.year is None or not any(zone.loss.rate for pile in berth.piles for zone in pile.zones):
        return None
    kinds = set(map(unplaced, berth.piles))
    years = range(berth.year + HORIZON, berth.year - 1, -1)
    return next(y for y in years if all(thinnest_wall(p, berth.head_level, y) >= LEAST_WALL for p in kinds))


def failing_years(evaluate: Evaluate, checks: Sequence[Check], *, year: int, last: int) -> list[Margin]:
    """`evaluate` gives the checks in another year, and `checks` are those of `year`."""
    trials = _Trials(evaluate, year, checks)
    ladder = sorted({min(year + later, last) for later in _LATER})
    margins = []
    for index, check in enumerate(checks):
        relation, found = trials.search(index, ladder if check.ok else (), whole=True)
        margins.append(Margin(limit=check.limit, relation=relation, value=int(found)))
    return margins


def fragility(waves: Sequence[Wave], scales: Sequence[Margin]) -> list[Fragility]:
    """A curve for the waves of each place at which enough are given."""
    curves = []
    for at in ("bedrock", "borehole", "seabed"):
        firsts = [(w, first_reached(m for m in scales if m.wave == w.name)) for w in waves if w.at == at]
        points = [(wave.record.peak * first.value, first.relation) for wave, first in firsts if first]
        logs = {sign: np.log([peak for peak, relation in points if relation == sign]) for sign in "<=>"}
        if len(points) >= LEAST_WAVES and logs["="].size >= 3 and logs["="].std() > 0.01:
            from scipy import stats  # Slow to import, and seldom needed.

            mean, spread = stats.norm.fit(stats.CensoredData(logs["="], left=logs["<"], right=logs[">"]))
            peaks, relations = zip(*points, strict=True)
            curves.append(
                Fragility(
                    at=at, median=math.exp(mean), dispersion=float(spread), peaks=peaks, relations=relations
                )
            )
    return curves
