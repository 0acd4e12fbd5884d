"""Bounds on what the input or the model leaves open. Each is a changed pier, on which a case is run again."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from statistics import mode
from typing import Any

import numpy as np

from pierlib.berth.cases import demands, shakings_of, waves_of
from pierlib.berth.deck import guessed, held_by_torsion, is_one_row
from pierlib.berth.description import RIGID_TOE, BerthPile, Combination, Force
from pierlib.berth.liquefaction import LOW_PEAKS, densified, effects
from pierlib.berth.model import BerthModel
from pierlib.berth.placements import placements
from pierlib.berth.resistance import group_sides, least_bearing, resistance
from pierlib.berth.results import CaseResult
from pierlib.berth.site import Shaking, SiteTrial, ground_levels, shaken_column
from pierlib.berth.slopes import is_analysed, lengthened, seabed_slope, soil_top
from pierlib.berth.texts import Text, say
from pierlib.berth.variants import Wanted, every, ordinary_runs
from pierlib.ground.blow_counts import REFUSAL
from pierlib.ground.log import BoringLog, SoilLayer
from pierlib.ground.relations import SELF_SINKING_COUNT, layer_properties
from pierlib.piles.chang import subgrade_modulus_from_n
from pierlib.sections.capacity import _STUDIED_SLENDERNESS
from pierlib.units import DEGREE, KN, KPA, G

_NOTABLE = 1.02
_USUAL_DAMPING = 0.05
_STIFF_BEDROCK = 700.0  # [m/s]
_SLIP_REACH = 2.0  # beyond the toe, for each metre that a slip lies below it
_LONGEST_GAP, _WEAK_COUNT = 1.0, 3.0  # [m] of soil above a log, and its N in the trial
_FILL_WEIGHT, _APRON_LOAD = 18 * KN, 20 * KPA
_SOFT_BASE, _FURTHER_DOWN = 200.0, 15.0  # V_s [m/s] of a log's last layer, and how far it may go on [m]
_FIRM_COUNT = 15.0
_LESS_BEARING = 0.9
_STRONGER_SOIL = 1.5
_PARTLY_LIQUEFIED = 1 / 3  # D_E
_DENSER_COUNTS = (6.0, 10.0, 15.0, 30.0)  # The worst shaking can lie anywhere between loose and firm.
_OTHER_BEAMS = 10.0  # times softer, and stiffer, than those across the berth
_NEARLY_FIXED = 1.05  # K
_FIRMER_GRIP = 2.0
_OBLIQUE, _UPRIGHT = (22.5, 45.0, 67.5), 0.01  # degrees, and a run for each metre of depth
_NEARLY_SQUARE = 5  # degrees


@dataclass(frozen=True)
class Change:
    """If a check fails on this `model`, that raises the `doubt`.

    With `new_site` the ground is analysed again. `runs` replaces the choice of runs to repeat.
    """

    doubt: str
    text: Text
    model: BerthModel
    new_site: bool = False
    runs: Wanted | None = None


def changes(model: BerthModel, case: CaseResult, sites: Sequence[Shaking]) -> Iterator[Change]:
    combination = case.combination
    yield from _of_piles(model)
    yield from _of_deck(model, case)
    yield from _of_logs(model)
    yield from _of_unlogged_soil(model)
    yield from _of_loads(model, combination)
    yield from _of_slope(model, case)
    if combination.situation != "static":
        yield from _of_direction(model)
        yield from _of_site(model, combination)
        yield from _of_liquefaction(model, case, sites)
        shakings = shakings_of(combination, sites)
        yield from _of_response(model, shakings)
        yield from _of_slides(model, shakings if combination.is_shaken else ())
    if combination.is_shaken:
        yield Change("vertical_inertia", say("change.bouncing"), replace(model, vertical_inertia=True))
    if combination.situation == "level2":
        yield from _of_level_2(model, case)


def _with(model: BerthModel, **fields: Any) -> BerthModel:
    """With these fields of its pier replaced."""
    return replace(model, berth=replace(model.berth, **fields))


def _of_piles(model: BerthModel) -> Iterator[Change]:
    berth, sides = model.berth, group_sides(model.berth.piles)

    def as_soft_as_itself(pile: BerthPile) -> BerthPile:
        tube = model.members[pile.name].sections[-1].tube
        own = tube.youngs_modulus * tube.area / (berth.head_level - pile.toe)
        return replace(pile, toe_stiffness=own) if pile.toe_stiffness == RIGID_TOE else pile

    def corroded_in_ground(pile: BerthPile) -> BerthPile:
        *upper, last = pile.zones
        is_whole = upper and last.zone == "buried" and not last.loss.in_year(berth.year)
        return replace(pile, zones=(*upper, replace(last, loss=upper[-1].loss))) if is_whole else pile

    def near_border(pile: BerthPile) -> BerthPile:
        least, own = least_bearing(pile, sides, len(berth.piles)), resistance(pile, "bearing")
        return replace(pile, bearing=least) if least and own and least < _LESS_BEARING * own.value else pile

    if (piles := tuple(map(near_border, berth.piles))) != berth.piles:
        yield Change("bearing", say("change.near_border"), _with(model, piles=piles))
    for assumed, doubt, key, edit in (
        ("rigid_toe", "toe_spring", "soft_toe", as_soft_as_itself),
        ("no_buried_loss", "corrosion", "buried_loss", corroded_in_ground),
        ("count_for_beta", "input", "logged_modulus", _with_logged_modulus),
    ):
        if assumed in berth.assumed and (piles := tuple(map(edit, berth.piles))) != berth.piles:
            yield Change(doubt, say(f"change.{key}"), _with(model, piles=piles))
    today, corrodes = date.today().year, any(zone.loss.rate for pile in berth.piles for zone in pile.zones)
    if corrodes and (berth.year or today) < today and not berth.is_given("project", "assessment_year"):
        yield Change("corrosion", say("change.today", year=today), _with(model, year=today))


def _of_deck(model: BerthModel, case: CaseResult) -> Iterator[Change]:
    berth, bare = model.berth, replace(model, braced_along=False)
    if berth.typical_bent and case.combination.situation != "static":
        yield Change("one_bent", say("change.one_bent"), bare, runs=lambda own: own.direction == "y")
    if berth.rigid_cap:
        return
    if berth.typical_bent:
        # Only ρ changes, so most piers need no second analysis.
        pairs = zip(model.static.members.values(), bare.static.members.values(), strict=True)
        drop = max(
            a.bracing.reduction(s.tube) / b.bracing.reduction(s.tube) for a, b in pairs for s in a.sections
        )
        if case.ratio * drop > 1:
            yield Change("buckling_length", say("change.no_beam"), bare)
    elif berth.deck_rigidity_y is None and any(span.direction == "y" for span in model.spans):
        softer = berth.deck_rigidity / _OTHER_BEAMS
        yield Change("buckling_length", say("change.soft_beams"), _with(bare, deck_rigidity_y=softer))
        factors = [own.bracing.factor for own in model.members.values()]
        if not is_one_row(berth.piles) and max(factors) > _NEARLY_FIXED:
            stiffer = berth.deck_rigidity * _OTHER_BEAMS
            yield Change("buckling_length", say("change.stiff_beams"), _with(model, deck_rigidity_y=stiffer))
    if berth.deck_torsion is None and held_by_torsion(berth.piles, model.spans):
        yield Change("beam_torsion", say("change.no_torsion"), replace(model, torsion=0.0))
        yield Change("beam_torsion", say("change.cap"), _with(model, rigid_cap=True))


def _of_direction(model: BerthModel) -> Iterator[Change]:
    """A dolphin or a skewed block has no axes of its own, so its verdict must not hang on the drawing's."""
    berth = model.berth
    leans_aside = any(min(map(abs, pile.lean)) > _UPRIGHT for pile in berth.piles)
    angles = [*_OBLIQUE] if berth.rigid_cap or leans_aside or guessed(model.spans) else []
    runs = (np.subtract(span.end, span.start) for span in model.spans)
    headings = (round(math.atan2(run[1], run[0]) / DEGREE) % 90 for run in runs)
    if askew := [own for own in headings if _NEARLY_SQUARE < own < 90 - _NEARLY_SQUARE]:
        angles.append(mode(askew))
    for angle in dict.fromkeys(angles):
        turned = replace(model, azimuth=angle * DEGREE)
        yield Change("direction", say("change.oblique", angle=angle), turned, runs=every)


def _of_logs(model: BerthModel) -> Iterator[Change]:
    berth = model.berth

    def sunk(layer: SoilLayer) -> SoilLayer:
        """Else the cohesion gives it an N, and it is stiffer than clay of N = 1."""
        is_from_cohesion = layer.n_value == 0 and layer.is_undrained and layer.cohesion
        if not is_from_cohesion or layer.subgrade_modulus or layer.ground:
            return layer
        return replace(layer, subgrade_modulus=subgrade_modulus_from_n(n_value=SELF_SINKING_COUNT))

    def capped(layer: SoilLayer) -> SoilLayer:
        return replace(layer, n_value=REFUSAL) if (layer.n_value or 0) > REFUSAL else layer

    def edited(pile: BerthPile, edit: Callable[[SoilLayer], SoilLayer]) -> BerthPile:
        pairs = zip(pile.ground.tops, pile.ground.layers, strict=True)
        layers = [edit(layer) if top > pile.toe else layer for top, layer in pairs]
        return replace(pile, ground=replace(pile.ground, layers=layers))

    for key, edit in ("sunk", sunk), ("capped", capped):
        if (piles := tuple(edited(pile, edit) for pile in berth.piles)) != berth.piles:
            yield Change("input", say(f"change.{key}"), _with(model, piles=piles))
    for name in dict.fromkeys(name for pile in berth.piles for name, _ in pile.other_grounds):
        piles = tuple(replace(p, ground=dict(p.other_grounds).get(name, p.ground)) for p in berth.piles)
        runs = ordinary_runs(berth)  # It may spoil a symmetry.
        yield Change("input", say("change.rival_log", name=name), _with(model, piles=piles), runs=runs)


def _of_unlogged_soil(model: BerthModel) -> Iterator[Change]:
    """Soil above the logs, beside the piles or in the slope, may be weaker than their first layer."""
    berth, slope = model.berth, model.berth.slope

    def weak(log: BoringLog, bottom: float) -> SoilLayer:
        like = next((layer for layer in log.layers if layer.soil != "rubble"), log.layers[0])
        count = min(_WEAK_COUNT, like.n_value or _WEAK_COUNT)
        layer = replace(like, bottom=bottom, n_value=count, cohesion=None, friction_angle=None)
        return replace(layer, shear_velocity=None, subgrade_modulus=None, ground=None)

    def first_logged(pile: BerthPile) -> int:
        """Under any rubble of the slope."""
        return int(not any(pile.ground.layers[0] in log.layers for log in berth.logs.values()))

    def beside(pile: BerthPile) -> BerthPile:
        layers, first = list(pile.ground.layers), first_logged(pile)
        own = layers[first:]
        tops = [log.top for log in berth.logs.values() if own and list(log.layers[-len(own) :]) == own]
        if not tops or pile.ground.tops[first] - min(tops) <= _LONGEST_GAP or min(tops) <= own[0].bottom:
            return pile
        layers.insert(first, weak(pile.ground, min(tops)))
        return replace(pile, ground=replace(pile.ground, layers=layers))

    def above(name: str, log: BoringLog) -> BoringLog:
        # Each log stands for the whole slope, but only the site's for the ground that is shaken.
        tops = [soil_top(slope)] if slope else []
        if name == berth.site_log and berth.waves:
            tops += [(*pile.ground.tops, pile.toe)[first_logged(pile)] for pile in berth.piles]
        logged = max(berth.logs[own].top for own in (name, *berth.near_logs))
        if (top := max(tops, default=logged)) - logged <= _LONGEST_GAP:
            return log
        return replace(log, top=top, layers=[weak(log, logged), *log.layers])

    logs = {name: above(name, log) for name, log in berth.logs.items()}
    piles = tuple(map(beside, berth.piles)) if "log_continued" in berth.assumed else berth.piles
    if (logs, piles) != (berth.logs, berth.piles):
        changed = _with(model, logs=logs, piles=piles)
        yield Change("input", say("change.weak_above_log"), changed, new_site=logs != berth.logs)


def _with_logged_modulus(pile: BerthPile) -> BerthPile:
    return replace(pile, subgrade_modulus=None) if pile.ground.layers[-1].ground is None else pile


def _of_loads(model: BerthModel, combination: Combination) -> Iterator[Change]:
    berth = model.berth

    def whole(force: Force) -> Force:
        alike = (own for own in berth.combinations if own.situation == combination.situation)
        is_short = force.kind == "deck" and max(own.factors[force.load] for own in alike) < 1
        return (
            replace(force, vertical=force.vertical / combination.factors[force.load]) if is_short else force
        )

    if (heavier := tuple(map(whole, berth.forces))) != berth.forces:
        yield Change("input", say("change.whole_deck"), _with(model, forces=heavier))
    for forces, text in (placements(berth, combination) or {}).items():
        yield Change("load_position", text, _with(model, forces=forces))


def _of_slope(model: BerthModel, case: CaseResult) -> Iterator[Change]:
    berth, slope = model.berth, model.berth.slope
    if slope and not case.combination.is_shaken and not berth.is_given("slope", "ground_surface"):
        yield Change("slope", say("change.virtual"), _with(model, slope=replace(slope, virtual_surface=True)))
    if (
        berth.logs
        and not berth.is_given("structure", "water_level_m")
        and (own := slope or seabed_slope(berth))
    ):
        # Frictional soil is least stable with the water at about a third of its height.
        for level in own.toe[1], (2 * own.toe[1] + own.crest[1]) / 3:
            lower = _with(model, water_level=level)
            yield Change("slope", say("change.low_water", level=level), lower, new_site=True)
    is_analysed_here = is_analysed(berth) and any(check.limit == "flow" for check in case.ground_checks)
    if slope and slope.surcharge is None and is_analysed_here and case.combination.situation != "static":
        load = _APRON_LOAD + _FILL_WEIGHT * max(berth.head_level - slope.crest[1], 0)
        filled = _with(model, slope=replace(slope, surcharge=load))
        yield Change("slope", say("change.fill", load=load / KPA), filled, new_site=True)
    if is_analysed_here and (logs := {name: _gone_on(log) for name, log in berth.logs.items()}) != berth.logs:
        text = say("change.soft_below", depth=_FURTHER_DOWN)
        yield Change("slope", text, _with(model, logs=logs), new_site=True)
    to_level = [run.slide for run in case.analyses if run.slide and run.shear_zone and not run.slide.slip]
    if slope and slope.slip_level is not None and any(not slide.by_row for slide in to_level):
        reach = _SLIP_REACH * max(slope.toe[1] - slope.slip_level, 0)
        wider = replace(
            slope, toe=(slope.toe[0] + slope.downhill * reach, slope.toe[1]), virtual_surface=False
        )
        if any(wider.holds(pile.x) != slope.holds(pile.x) for pile in berth.piles):
            yield Change("slope", say("change.deep_slip", reach=reach), _with(model, slope=wider))


def _gone_on(log: BoringLog) -> BoringLog:
    """A slope's analysis takes the bottom of a log as firm, which a soft last layer belies."""
    last = log.layers[-1]
    return _deepened(log) if last.soil == "clay" and (last.n_value or 0) < _FIRM_COUNT else log


def _deepened(log: BoringLog) -> BoringLog:
    return replace(log, layers=[*log.layers[:-1], replace(log.layers[-1], bottom=log.bottom - _FURTHER_DOWN)])


def _of_site(model: BerthModel, combination: Combination) -> Iterator[Change]:
    berth, waves = model.berth, waves_of(model.berth, combination)

    def shaken_by(text: Text, log: BoringLog) -> Change:
        changed = _with(model, logs={**berth.logs, "": log}, site_log="")
        return Change("ground_motion", text, changed, new_site=True)

    if waves and berth.site_log is None and combination.is_shaken:
        deepest = max(berth.piles, key=lambda pile: pile.seabed - pile.toe)
        yield shaken_by(say("change.own_ground", name=deepest.name), deepest.ground)
    if not waves or berth.site_log is None:
        return
    log = berth.logs[berth.site_log]
    columns = [shaken_column(berth)]
    for level in ground_levels(berth):
        column = shaken_column(berth, level)
        alike = (own.top for own in columns if own.layers[0].soil == column.layers[0].soil)
        if all(abs(level - top) > _LONGEST_GAP for top in alike):
            columns.append(column)
            moved = replace(model, site=SiteTrial(surface=level))
            yield Change("ground_motion", say("change.surface", level=level), moved, new_site=True)
    for name, own in berth.logs.items():
        if "site_log" in berth.assumed and name != berth.site_log:
            other = replace(own, bedrock_velocity=log.bedrock_velocity)
            yield shaken_by(say("change.other_log", name=name), other)
    if any(wave.at == "bedrock" for wave in waves):
        if not berth.is_given("structure", "bedrock_velocity_m_s"):
            stiffer = replace(log, bedrock_velocity=_STIFF_BEDROCK)
            yield shaken_by(say("change.bedrock", velocity=_STIFF_BEDROCK), stiffer)
        if (layer_properties(log)[-1].shear_velocity or 0) < _SOFT_BASE:
            yield shaken_by(say("change.deeper", depth=_FURTHER_DOWN), _deepened(log))


def _of_liquefaction(model: BerthModel, case: CaseResult, sites: Sequence[Shaking]) -> Iterator[Change]:
    berth, found = model.berth, demands(case.combination, sites)
    raised = [replace(own, coefficient=LOW_PEAKS * own.coefficient) for own in found]
    differs = [effects(berth, own) for own in found] != [effects(berth, own) for own in raised]
    if differs and case.combination.seismic_coefficient is None:
        yield _of_ground(model, "liquefaction", "higher_peak", LOW_PEAKS, SiteTrial(demand=LOW_PEAKS))
    piles = [pile for run in case.analyses for pile in model.under(run.demand).berth.piles]
    if any(zone.ratio < _PARTLY_LIQUEFIED for pile in piles for zone in pile.reductions):
        partly = replace(model, site=SiteTrial(least_reduction=_PARTLY_LIQUEFIED))
        yield Change("liquefaction", say("change.partly"), partly)
    for count in _DENSER_COUNTS:
        if (dense := densified(berth, found, count)).piles != berth.piles or dense.logs != berth.logs:
            yield _of_ground(replace(model, berth=dense), "liquefaction", "dense", count, SiteTrial())


def _of_response(model: BerthModel, sites: Sequence[Shaking]) -> Iterator[Change]:
    """Weak soil shields what stands on it, and neither method bounds the other."""
    if any(own.ground and own.ground.method == "nonlinear" for own in sites):
        yield _of_ground(
            model, "ground_strain", "stronger", _STRONGER_SOIL, SiteTrial(strength=_STRONGER_SOIL)
        )
        yield _of_ground(model, "ground_strain", "linear", 1.0, SiteTrial(linear=True))


def _of_slides(model: BerthModel, sites: Sequence[Shaking]) -> Iterator[Change]:
    berth, slope = model.berth, model.berth.slope
    found = [own for own in sites if own.slide and not berth.has_movement(own.wave)]
    if slope is None:
        return

    def moves(shaking: Shaking, gain: float) -> bool:
        least = shaking.stability.yield_coefficient if shaking.stability else slope.yield_coefficient
        return (least or 0.0) * G < gain * shaking.record.peak

    def is_cut_short(shaking: Shaking) -> bool:
        longer = lengthened(berth, shaking.stability).slips if shaking.stability else ()
        return any(slip.at_edge and slip.yield_coefficient * G < shaking.record.peak for slip in longer)

    if any(own.wave.at != "seabed" and moves(own, LOW_PEAKS) for own in found):
        yield _of_ground(model, "slope", "higher_slide", LOW_PEAKS, SiteTrial(sliding=LOW_PEAKS))
    if any(map(is_cut_short, found)):
        yield _of_ground(model, "slope", "endless", 1.0, SiteTrial(endless=True))


def _of_ground(model: BerthModel, doubt: str, key: str, value: float, site: SiteTrial) -> Change:
    return Change(doubt, say(f"change.{key}", value=value), replace(model, site=site), new_site=True)


def _of_level_2(model: BerthModel, case: CaseResult) -> Iterator[Change]:
    berth = model.berth
    if any(check.limit == "slip" and check.ratio for check in case.checks):
        yield Change("slip", say("change.grip", factor=_FIRMER_GRIP), replace(model, grip=_FIRMER_GRIP))
    if berth.damping > _USUAL_DAMPING:
        yield Change(
            "damping", say("change.damping", ratio=_USUAL_DAMPING), _with(model, damping=_USUAL_DAMPING)
        )
    points = [member.fixed_point for member in model.members.values()]
    lengths = [point.length for point in points]
    if berth.criteria and berth.criteria.length is None and max(lengths) > _NOTABLE * min(lengths):
        longest = replace(berth.criteria, length="longest")
        yield Change("length", say("change.longest", length=max(lengths)), _with(model, criteria=longest))
    if any(point.length > _STUDIED_SLENDERNESS[1] * point.tube.radius_of_gyration for point in points):
        yield Change("formula_range", say("change.leaning"), replace(model, leaning=True))
