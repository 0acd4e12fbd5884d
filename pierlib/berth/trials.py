"""Bounds on what the input or the model leaves open. Each is a changed pier, on which a case is run again."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from pierlib.berth.cases import demands, uses
from pierlib.berth.deck import guessed, held_by_torsion, is_one_row
from pierlib.berth.description import RIGID_TOE, BerthPile, Combination, Force
from pierlib.berth.liquefaction import LOW_PEAKS, densified, effects
from pierlib.berth.model import BerthModel
from pierlib.berth.results import CaseResult
from pierlib.berth.site import Shaking, SiteTrial
from pierlib.berth.slopes import is_analysed, lengthened
from pierlib.berth.texts import Text, say
from pierlib.berth.variants import Wanted, every, ordinary_runs
from pierlib.ground.blow_counts import REFUSAL
from pierlib.ground.log import SoilLayer
from pierlib.ground.relations import SELF_SINKING_COUNT, layer_properties
from pierlib.piles.chang import subgrade_modulus_from_n
from pierlib.sections.capacity import _STUDIED_SLENDERNESS
from pierlib.units import DEGREE, KN, KPA, G

_NOTABLE = 1.02
_USUAL_DAMPING = 0.05
_STIFF_BEDROCK = 700.0  # [m/s]
_HEIGHTS = {"crane": 15.0, "other": 5.0}  # [m] over the heads; any other load acts on the deck
_DECK_DEPTH = 2.0
_SLIP_REACH = 2.0  # beyond the toe, for each metre that a slip lies below it
_LONGEST_GAP, _WEAK_COUNT = 1.0, 3.0  # [m] of soil above a log, and its N in the trial
_FILL_WEIGHT, _APRON_LOAD = 18 * KN, 20 * KPA
_SOFT_BASE, _FURTHER_DOWN = 200.0, 15.0  # V_s [m/s] of a log's last layer, and how far it may go on [m]
_STRONGER_SOIL = 1.5
_PARTLY_LIQUEFIED = 1 / 3  # D_E
_DENSER_COUNTS = (6.0, 10.0, 15.0, 30.0)  # The worst shaking can lie anywhere between loose and firm.
_OTHER_BEAMS = 10.0  # times softer, and stiffer, than those across the berth
_NEARLY_FIXED = 1.05  # K
_FIRMER_GRIP = 2.0
_OBLIQUE, _UPRIGHT = (22.5, 45.0, 67.5), 0.01  # degrees, and a run for each metre of depth
_SPREAD = ("deck", "surcharge")


@dataclass(frozen=True, kw_only=True)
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
    yield from _of_loads(model, combination)
    yield from _of_slope(model, case)
    if combination.situation != "static":
        yield from _of_direction(model)
        yield from _of_site(model, combination)
        yield from _of_liquefaction(model, case, sites)
        shakings = [own for own in sites if uses(combination, own.wave)]
        yield from _of_response(model, shakings)
        yield from _of_slides(model, shakings if combination.is_shaken else ())
    if combination.situation == "level2":
        yield from _of_level_2(model, case)


def _change(model: BerthModel, doubt: str, key: str, values: dict | None = None, **fields: Any) -> Change:
    changed = replace(model, berth=replace(model.berth, **fields))
    return Change(doubt=doubt, text=say(f"change.{key}", **values or {}), model=changed)


def _of_piles(model: BerthModel) -> Iterator[Change]:
    berth = model.berth

    def as_soft_as_itself(pile: BerthPile) -> BerthPile:
        tube = model.members[pile.name].sections[-1].tube
        own = tube.youngs_modulus * tube.area / (berth.head_level - pile.toe)
        return replace(pile, toe_stiffness=own) if pile.toe_stiffness == RIGID_TOE else pile

    def corroded_in_ground(pile: BerthPile) -> BerthPile:
        *upper, last = pile.zones
        is_whole = upper and last.zone == "buried" and not last.loss.in_year(berth.year)
        return replace(pile, zones=(*upper, replace(last, loss=upper[-1].loss))) if is_whole else pile

    def weak_above_log(pile: BerthPile) -> BerthPile:
        layers = list(pile.ground.layers)
        first = next((number for number, layer in enumerate(layers) if layer.soil != "rubble"), 0)
        top = max(
            (log.top for log in berth.logs.values() if layers[first] in log.layers), default=pile.seabed
        )
        if pile.ground.tops[first] - top <= _LONGEST_GAP:
            return pile
        count = min(_WEAK_COUNT, layers[first].n_value or _WEAK_COUNT)
        weak = replace(layers[first], bottom=top, n_value=count, cohesion=None, friction_angle=None)
        layers.insert(first, replace(weak, subgrade_modulus=None, ground=None))
        return replace(pile, ground=replace(pile.ground, layers=layers))

    edits: list[tuple[str, str, bool, Callable[[BerthPile], BerthPile]]] = [
        ("toe_spring", "soft_toe", "rigid_toe" in berth.assumed, as_soft_as_itself),
        ("corrosion", "buried_loss", "no_buried_loss" in berth.assumed, corroded_in_ground),
        ("input", "logged_modulus", "count_for_beta" in berth.assumed, _with_logged_modulus),
        ("input", "weak_above_log", "log_continued" in berth.assumed, weak_above_log),
    ]
    for doubt, key, applies, edit in edits:
        if applies and (piles := tuple(map(edit, berth.piles))) != berth.piles:
            yield _change(model, doubt, key, piles=piles)
    today, corrodes = date.today().year, any(zone.loss.rate for pile in berth.piles for zone in pile.zones)
    if corrodes and (berth.year or today) < today and not berth.is_given("project", "assessment_year"):
        yield _change(model, "corrosion", "today", {"year": today}, year=today)


def _of_deck(model: BerthModel, case: CaseResult) -> Iterator[Change]:
    berth, bare = model.berth, replace(model, braced_along=False)
    if berth.typical_bent and case.combination.situation != "static":
        text = say("change.one_bent")
        yield Change(doubt="one_bent", text=text, model=bare, runs=lambda own: own.direction == "y")
    if berth.rigid_cap:
        return
    if berth.typical_bent:
        # Only ρ changes, so most piers need no second analysis.
        pairs = zip(model.static.members.values(), bare.static.members.values(), strict=True)
        drop = max(
            a.bracing.reduction(s.tube) / b.bracing.reduction(s.tube) for a, b in pairs for s in a.sections
        )
        if case.ratio * drop > 1:
            yield Change(doubt="buckling_length", text=say("change.no_beam"), model=bare)
    elif berth.deck_rigidity_y is None and any(span.direction == "y" for span in model.spans):
        softer = berth.deck_rigidity / _OTHER_BEAMS
        yield _change(bare, "buckling_length", "soft_beams", deck_rigidity_y=softer)
        if not is_one_row(berth.piles) and any(
            own.bracing.factor > _NEARLY_FIXED for own in model.members.values()
        ):
            stiffer = berth.deck_rigidity * _OTHER_BEAMS
            yield _change(model, "buckling_length", "stiff_beams", deck_rigidity_y=stiffer)
    if berth.deck_torsion is None and held_by_torsion(berth.piles, model.spans):
        yield Change(doubt="beam_torsion", text=say("change.no_torsion"), model=replace(model, torsion=0.0))
        yield _change(model, "beam_torsion", "cap", rigid_cap=True)


def _of_direction(model: BerthModel) -> Iterator[Change]:
    """A dolphin or a skewed block has no axes of its own, so its verdict must not hang on the drawing's."""
    berth = model.berth
    leans_aside = any(min(map(abs, pile.lean)) > _UPRIGHT for pile in berth.piles)
    for angle in _OBLIQUE if berth.rigid_cap or leans_aside or guessed(model.spans) else ():
        turned = replace(model, azimuth=angle * DEGREE)
        yield Change(doubt="direction", text=say("change.oblique", angle=angle), model=turned, runs=every)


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
            yield _change(model, "input", key, piles=piles)
    for name in dict.fromkeys(name for pile in berth.piles for name, _ in pile.other_grounds):
        piles = tuple(replace(p, ground=dict(p.other_grounds).get(name, p.ground)) for p in berth.piles)
        change = _change(model, "input", "rival_log", {"name": name}, piles=piles)
        yield replace(change, runs=ordinary_runs(berth))  # It may spoil a symmetry.


def _with_logged_modulus(pile: BerthPile) -> BerthPile:
    return replace(pile, subgrade_modulus=None) if pile.ground.layers[-1].ground is None else pile


def _of_loads(model: BerthModel, combination: Combination) -> Iterator[Change]:
    berth, positions = model.berth, model.berth.bent_positions
    rows = sorted(pile.x for pile in berth.piles)

    def placed(force: Force, x: float, y: float) -> Force:
        if not combination.factors.get(force.load):
            return force
        pushes = force.horizontal or force.horizontal_y
        if not force.level_given and (pushes or combination.situation != "static"):
            force = replace(force, level=berth.head_level + _HEIGHTS.get(force.kind, _DECK_DEPTH))
        if force.x is None and force.horizontal_y:
            force = replace(force, x=(x, x))
        roams = force.y is None and len(positions) > 1 and (force.horizontal or force.kind not in _SPREAD)
        return replace(force, y=(y, y)) if roams else force

    def whole(force: Force) -> Force:
        alike = (own for own in berth.combinations if own.situation == combination.situation)
        is_short = force.kind == "deck" and max(own.factors[force.load] for own in alike) < 1
        return (
            replace(force, vertical=force.vertical / combination.factors[force.load]) if is_short else force
        )

    if (heavier := tuple(map(whole, berth.forces))) != berth.forces:
        yield _change(model, "input", "whole_deck", forces=heavier)
    corners = [(x, y) for x in (rows[0], rows[-1]) for y in (positions[0], positions[-1])]
    moved = [tuple(placed(force, x, y) for force in berth.forces) for x, y in corners]
    key = "at_corner" if moved[0] != moved[2] else "at_end" if moved[0] != moved[1] else "raised"
    for forces, (x, y) in dict(zip(moved, corners, strict=True)).items():
        if forces != berth.forces:
            yield _change(model, "load_position", key, {"x": x, "y": y}, forces=forces)


def _of_slope(model: BerthModel, case: CaseResult) -> Iterator[Change]:
    berth, slope = model.berth, model.berth.slope
    if slope and not case.combination.is_shaken and not berth.is_given("slope", "ground_surface"):
        yield _change(model, "slope", "virtual", slope=replace(slope, virtual_surface=True))
    is_analysed_here = is_analysed(berth) and any(check.limit == "flow" for check in case.ground_checks)
    if slope and slope.surcharge is None and is_analysed_here and case.combination.situation != "static":
        load = _APRON_LOAD + _FILL_WEIGHT * max(berth.head_level - slope.crest[1], 0)
        change = _change(model, "slope", "fill", {"load": load / KPA}, slope=replace(slope, surcharge=load))
        yield replace(change, new_site=True)
    to_level = [run.slide for run in case.analyses if run.slide and run.shear_zone and not run.slide.slip]
    if slope and slope.slip_level is not None and any(not slide.by_row for slide in to_level):
        reach = _SLIP_REACH * max(slope.toe[1] - slope.slip_level, 0)
        wider = replace(
            slope, toe=(slope.toe[0] + slope.downhill * reach, slope.toe[1]), virtual_surface=False
        )
        if any(wider.holds(pile.x) != slope.holds(pile.x) for pile in berth.piles):
            yield _change(model, "slope", "deep_slip", {"reach": reach}, slope=wider)


def _of_site(model: BerthModel, combination: Combination) -> Iterator[Change]:
    berth, waves = model.berth, [wave for wave in model.berth.waves if uses(combination, wave)]
    sites: list[tuple[str, dict, Any]] = []
    if waves and berth.site_log is None and combination.is_shaken:
        deepest = max(berth.piles, key=lambda pile: pile.seabed - pile.toe)
        sites.append(("own_ground", {"name": deepest.name}, deepest.ground))
    elif waves and berth.site_log is not None:
        log = berth.logs[berth.site_log]
        if "site_log" in berth.assumed:
            others = {name: own for name, own in berth.logs.items() if name != berth.site_log}
            others = {
                name: replace(own, bedrock_velocity=log.bedrock_velocity) for name, own in others.items()
            }
            sites += [("other_log", {"name": name}, own) for name, own in others.items()]
        if any(wave.at == "bedrock" for wave in waves) and not berth.is_given(
            "structure", "bedrock_velocity_m_s"
        ):
            sites.append(
                ("bedrock", {"velocity": _STIFF_BEDROCK}, replace(log, bedrock_velocity=_STIFF_BEDROCK))
            )
        last = layer_properties(log)[-1]
        if any(wave.at == "bedrock" for wave in waves) and (last.shear_velocity or 0) < _SOFT_BASE:
            layers = [*log.layers[:-1], replace(log.layers[-1], bottom=log.bottom - _FURTHER_DOWN)]
            sites.append(("deeper", {"depth": _FURTHER_DOWN}, replace(log, layers=layers)))
    for key, values, log in sites:
        change = _change(model, "ground_motion", key, values, logs={**berth.logs, "": log}, site_log="")
        yield replace(change, new_site=True)


def _of_liquefaction(model: BerthModel, case: CaseResult, sites: Sequence[Shaking]) -> Iterator[Change]:
    berth, found = model.berth, demands(case.combination, sites)
    raised = [replace(own, coefficient=LOW_PEAKS * own.coefficient) for own in found]
    differs = [effects(berth, own) for own in found] != [effects(berth, own) for own in raised]
    if differs and case.combination.seismic_coefficient is None:
        yield _of_ground(model, "liquefaction", "higher_peak", LOW_PEAKS, SiteTrial(demand=LOW_PEAKS))
    piles = [pile for run in case.analyses for pile in model.under(run.demand).berth.piles]
    if any(zone.ratio < _PARTLY_LIQUEFIED for pile in piles for zone in pile.reductions):
        partly = replace(model, site=SiteTrial(least_reduction=_PARTLY_LIQUEFIED))
        yield Change(doubt="liquefaction", text=say("change.partly"), model=partly)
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
    text = say(f"change.{key}", value=value)
    return Change(doubt=doubt, text=text, model=replace(model, site=site), new_site=True)


def _of_level_2(model: BerthModel, case: CaseResult) -> Iterator[Change]:
    berth = model.berth
    if any(check.limit == "slip" and check.ratio for check in case.checks):
        text = say("change.grip", factor=_FIRMER_GRIP)
        yield Change(doubt="slip", text=text, model=replace(model, grip=_FIRMER_GRIP))
    members = model.members.values()
    if berth.damping > _USUAL_DAMPING:
        yield _change(model, "damping", "damping", {"ratio": _USUAL_DAMPING}, damping=_USUAL_DAMPING)
    lengths = [member.fixed_point.length for member in members]
    if berth.criteria and berth.criteria.length is None and max(lengths) > _NOTABLE * min(lengths):
        longest = replace(berth.criteria, length="longest")
        yield _change(model, "length", "longest", {"length": max(lengths)}, criteria=longest)
    if any(
        m.fixed_point.length > _STUDIED_SLENDERNESS[1] * m.fixed_point.tube.radius_of_gyration
        for m in members
    ):
        yield Change(doubt="formula_range", text=say("change.leaning"), model=replace(model, leaning=True))
