"""An earthquake: the history of the whole block."""

from dataclasses import replace

import numpy as np

from pierlib.berth.checks import checked_run
from pierlib.berth.description import DIRECTIONS, Combination
from pierlib.berth.model import BerthModel
from pierlib.berth.results import Hinge, Pushover, Run
from pierlib.berth.site import Shaking
from pierlib.berth.slides import ground_movement
from pierlib.berth.statics import static_run
from pierlib.berth.variants import labelled
from pierlib.berth.views import history_toward
from pierlib.errors import ConvergenceError, InputError
from pierlib.frames import BlockModes, block_history, block_pushover

POOR_BALANCE = 0.02

_LEAST_DRIFT = 1 / 40
_NOTABLE_MASS = 0.1  # of that of the main mode


def shaken_run(model: BerthModel, combination: Combination, shaking: Shaking, direction: str) -> Run:
    """The wave acts toward `direction`, "x" or "y". The slope slides downhill either way."""
    demand, slide = shaking.demand if shaking.liquefied else None, shaking.slide
    model = model.under(demand)
    try:
        run = _history(model, combination, shaking, direction)
    except (InputError, ConvergenceError):
        # The solver refuses to shake a pier that its weight alone crushes.
        run = static_run(model, combination)
        if not run.checks[0].fell_over:
            raise
    run = replace(
        run,
        wave=shaking.wave,
        sign=shaking.sign,
        direction=direction,
        ground=shaking.ground,
        demand=demand,
        slide=slide,
        slope_movement=shaking.slope_movement,
        shear_zone=slide.shear_zone if slide else None,
    )
    return labelled(run)


def _history(model: BerthModel, combination: Combination, shaking: Shaking, direction: str) -> Run:
    berth, angle = model.berth, DIRECTIONS[direction] + model.azimuth
    block = model.block(combination, elastic=combination.situation == "level1")
    modes = model.modes(block)
    for refinement in (1, 3):  # Quick vibrations of the piles lose energy in a long step.
        history = block_history(
            block,
            shaking.record,
            direction=angle,
            mass_damping=4 * np.pi * berth.damping / _longest_period(modes, angle) if modes else 0.0,
            ground_motion=shaking.motion,
            movement=ground_movement(berth, berth.piles, shaking.slide),
            refinement=refinement,
        )
        if history.fell_over or history.energy.error <= POOR_BALANCE:
            break
    return checked_run(
        model,
        combination,
        history,
        sway=history.peak_displacement,
        balance_error=history.energy.error,
        history=history_toward(history, direction),
        period=modes.period(angle) if modes else None,
        deck_mass=block.deck_mass,
    )


def _longest_period(modes: BlockModes, angle: float) -> float:
    """Of the modes that this shaking excites, so that none of them has more damping than was given."""
    shares = modes.mass_shares[:, :2] @ np.square([np.cos(angle), np.sin(angle)])
    return float(modes.periods[shares >= _NOTABLE_MASS * shares.max()].max())


def push_over(
    model: BerthModel, combination: Combination, *, direction: str, way: int, beyond: float
) -> Pushover:
    """Toward `way` (±1) in this `direction`, past the sway `beyond` [m] and far enough to show the hinges."""
    shortest = min(member.fixed_point.length for member in model.members.values())
    curve = block_pushover(
        model.block(combination, elastic=False),
        displacement=way * max(1.5 * beyond, _LEAST_DRIFT * shortest),
        direction=DIRECTIONS[direction],
    )
    hinges = [
        Hinge(
            kind=kind,
            piles=(model.berth.piles[event.pile].name,),
            place=event.place,
            level=event.level,
            sway=event.at,
            force=float(np.interp(way * event.at, way * curve.displacement, curve.force)),
        )
        for kind, events in (("yield", curve.yields), ("limit", curve.limits))
        for event in events
    ]
    ordered = tuple(sorted(hinges, key=lambda hinge: abs(hinge.sway)))
    return Pushover(combination=combination.name, curve=curve, hinges=ordered, direction=direction)
