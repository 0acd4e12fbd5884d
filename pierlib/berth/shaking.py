"""An earthquake: the ground's response, the slope's movement, and the history of the whole block."""

from dataclasses import dataclass, replace

import numpy as np

from pierlib.assessment.motions import with_rest
from pierlib.berth.checks import (
    PileOutcome,
    axial_checks,
    buckling_check,
    curvature_check,
    elastic_checks,
)
from pierlib.berth.description import Berth, Combination, Wave
from pierlib.berth.model import BerthModel
from pierlib.berth.results import Check, Hinge, Pushover, Run
from pierlib.berth.statics import static_run
from pierlib.berth.working import PlainWorking
from pierlib.errors import ConvergenceError, InputError
from pierlib.frames import Frame, GroundMotion, GroundMovement, frame_history, frame_pushover
from pierlib.ground.response import SiteResponse, site_response
from pierlib.ground.sliding import sliding_block
from pierlib.records.record import Record
from pierlib.validation import FloatArray

POOR_BALANCE = 0.02
THIN_SHEAR_ZONE = 0.1
"""[m]. The pile feels this as a step, so a thinner one would add nothing."""

_REST = 3.0  # [s] after the record, in which the deck may yet reach its peak
_LEAST_DRIFT = 1 / 40


@dataclass(frozen=True, kw_only=True, eq=False)
class Shaking:
    """What a wave of one `sign` does to the site. `record` is the seabed's motion.

    The slope moves by `slope_movement`, which falls to zero over the thickness `shear_zone`.
    """

    wave: Wave
    sign: int
    record: Record
    ground: SiteResponse | None
    slope_movement: float | None = None
    shear_zone: float | None = None
    growth: FloatArray | None = None

    def amplified(self, gain: float) -> "Shaking":
        """The same ground, moving `gain` times as much. The slide stays as it is."""
        if gain == 1:
            return self
        ground = self.ground and replace(
            self.ground,
            acceleration=gain * self.ground.acceleration,
            displacement=gain * self.ground.displacement,
        )
        record = replace(self.record, acceleration=gain * self.record.acceleration)
        return replace(self, record=record, ground=ground)

    @property
    def motion(self) -> GroundMotion | None:
        """Relative to the seabed."""
        if self.ground is None:
            return None
        relative = self.ground.displacement - self.ground.displacement[0]
        return GroundMotion(levels=self.ground.levels[::-1], displacements=relative[::-1])


def shake_site(berth: Berth, wave: Wave, scale: float = 1.0) -> list[Shaking]:
    """With each sign, its own slide, and each shape of the slide that the input leaves open."""
    record = with_rest(replace(wave.record, acceleration=scale * wave.record.acceleration), _REST)
    ground, slope, found = None, berth.slope, []
    if berth.site_log is not None:
        ground = site_response(
            berth.logs[berth.site_log], record, at="bedrock" if wave.at == "bedrock" else "surface"
        )
        record = ground.surface
    for sign in (1, -1):
        own = Shaking(wave=wave, sign=sign, record=record, ground=ground, slope_movement=wave.slope_movement)
        own = own.amplified(sign)
        if wave.slope_movement is None and slope and slope.yield_coefficient:
            block = sliding_block(
                own.record, yield_coefficient=slope.yield_coefficient, downhill=slope.downhill
            )
            growth = block.history / block.history[-1] if block.history[-1] > 0 else None
            own = replace(own, slope_movement=block.displacement, growth=growth)
        zones: list[float | None] = [None]
        if own.slope_movement and slope and slope.slip_level is not None:
            thick = slope.block_level - slope.slip_level
            zones = [thick] if slope.block_given or thick <= THIN_SHEAR_ZONE else [thick, THIN_SHEAR_ZONE]
        found += [replace(own, shear_zone=zone) for zone in zones]
    return found


def shaken_run(model: BerthModel, combination: Combination, shaking: Shaking) -> Run:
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
    variant: dict = {"sign": shaking.sign, "shear_zone": shaking.shear_zone}
    return replace(
        run,
        checks=tuple(replace(check, wave=shaking.wave.name, **variant) for check in run.checks),
        wave=shaking.wave,
        ground=shaking.ground,
        slope_movement=shaking.slope_movement,
        **variant,
    )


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
            movement=_movement(berth, frame, shaking),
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


def _movement(berth: Berth, frame: Frame, shaking: Shaking) -> GroundMovement | None:
    slope = berth.slope
    if not shaking.slope_movement or not shaking.shear_zone or slope is None or slope.slip_level is None:
        return None
    tops = [slope.downhill * shaking.slope_movement * slope.holds(pile.x) for pile in frame.piles]
    return GroundMovement(
        levels=[slope.slip_level, slope.slip_level + shaking.shear_zone],
        displacements=np.outer(tops, [0, 1]),
        growth=shaking.growth,
    )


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
