"""An earthquake: the history of the whole block."""

from dataclasses import replace

import numpy as np

from pierlib.berth.checks import (
    PileOutcome,
    axial_checks,
    buckling_check,
    curvature_check,
    elastic_checks,
)
from pierlib.berth.description import Berth, Combination
from pierlib.berth.model import BerthModel
from pierlib.berth.results import Check, Hinge, Pushover, Run
from pierlib.berth.site import Shaking
from pierlib.berth.slides import ground_movement
from pierlib.berth.statics import static_run
from pierlib.berth.working import PlainWorking
from pierlib.errors import ConvergenceError, InputError
from pierlib.frames import frame_history, frame_pushover

POOR_BALANCE = 0.02

_LEAST_DRIFT = 1 / 40


def shaken_run(model: BerthModel, combination: Combination, shaking: Shaking) -> Run:
    demand, slide = shaking.demand if shaking.liquefied else None, shaking.slide
    model = model.under(demand)
    try:
        run = _history(model, combination, shaking)
    except (InputError, ConvergenceError):
        # The solver refuses to shake a pier that its weight alone crushes.
        run = static_run(model, combination)
        if not run.checks[0].fell_over:
            raise
        outcomes = [
            PileOutcome(model.static.members[name], envelope, *run.axial_forces[name], timed=False)
            for name, envelope in run.envelopes.items()
        ]
        checks = _checks(model.berth, combination, outcomes, (0.0, 0.0))
        run = replace(run, checks=tuple(replace(check, fell_over=True) for check in checks), bents=())
    variant: dict = {"sign": shaking.sign, "shear_zone": slide.shear_zone if slide else None}
    run = replace(
        run,
        wave=shaking.wave,
        ground=shaking.ground,
        slope_movement=shaking.slope_movement,
        demand=demand,
        slide=slide,
        **variant,
    )
    variant |= {"wave": shaking.wave.name, "slip_depth": run.slip_depth, "liquefied": run.liquefied}
    return replace(run, checks=tuple(replace(check, **variant) for check in run.checks))


def _history(model: BerthModel, combination: Combination, shaking: Shaking) -> Run:
    berth = model.berth
    frame, members = model.shaken_frame(combination, elastic=combination.situation == "level1")
    modes = model.first_mode(frame)
    for refinement in (1, 3):  # Quick vibrations of the piles lose energy in a long step.
        history = frame_history(
            frame,
            shaking.record,
            mass_damping=modes.mass_damping(berth.damping) if modes else 0.0,
            ground_motion=shaking.motion,
            movement=ground_movement(berth, [copies[0].pile for copies in members], shaking.slide),
            refinement=refinement,
        )
        if history.fell_over or history.energy.error <= POOR_BALANCE:
            break
    forces = zip(history.min_axial_force.tolist(), history.max_axial_force.tolist(), strict=True)
    outcomes = [
        PileOutcome(member, envelope, least, greatest, timed=True)
        for copies, envelope, (least, greatest) in zip(members, history.envelopes, forces, strict=True)
        for member in copies
    ]
    checks = _checks(berth, combination, outcomes, (history.peak_displacement, history.residual_displacement))
    return Run(
        checks=tuple(replace(check, fell_over=history.fell_over) for check in checks),
        envelopes={outcome.member.pile.name: outcome.envelope for outcome in outcomes},
        axial_forces={o.member.pile.name: (o.least_force, o.greatest_force) for o in outcomes},
        sway=abs(history.peak_displacement),
        balance_error=history.energy.error,
        history=history,
        period=float(modes.periods[0]) if modes else None,
        deck_mass=frame.deck_mass,
    )


def _checks(
    berth: Berth, combination: Combination, outcomes: list[PileOutcome], sways: tuple[float, float]
) -> list[Check]:
    if combination.situation == "level1" or berth.criteria is None:
        return elastic_checks(outcomes, combination)
    limited = [
        Check(limit=limit, working=PlainWorking(demand=abs(sway), capacity=allowed), place="deck")
        for limit, sway in zip(("peak_sway", "residual_sway"), sways, strict=True)
        if (allowed := getattr(berth.criteria, limit))
    ]
    curvature = curvature_check(outcomes, berth.criteria.criterion)
    return [curvature, *limited, *axial_checks(outcomes, combination), buckling_check(outcomes)]


def push_over(model: BerthModel, combination: Combination, *, way: int, beyond: float) -> Pushover:
    """Toward `way` (±1), past the sway `beyond` [m] and far enough to show the hinges."""
    frame, members = model.shaken_frame(combination, elastic=False)
    shortest = min(copies[0].fixed_point.length for copies in members)
    curve = frame_pushover(frame, displacement=way * max(1.5 * beyond, _LEAST_DRIFT * shortest))
    hinges = [
        Hinge(
            kind=kind,
            piles=tuple(member.pile.name for member in members[event.pile]),
            place=event.place,
            level=event.level,
            sway=event.at,
            force=float(np.interp(way * event.at, way * curve.displacement, curve.force)),
        )
        for kind, events in (("yield", curve.yields), ("limit", curve.limits))
        for event in events
    ]
    return Pushover(
        combination=combination.name, curve=curve, hinges=tuple(sorted(hinges, key=lambda h: abs(h.sway)))
    )
