"""What a wave does to the site: the ground's response, its liquefaction, and the slope's slide."""

import math
from dataclasses import dataclass, replace

from pierlib.assessment.motions import with_rest
from pierlib.berth.description import Berth, Wave
from pierlib.berth.liquefaction import LOW_PEAKS, Demand, effects
from pierlib.berth.slides import Slide, slides
from pierlib.berth.slopes import Stability, is_analysed, lengthened, reaching, stability
from pierlib.errors import ConvergenceError
from pierlib.frames import GroundMotion
from pierlib.ground.log import BoringLog
from pierlib.ground.response import Place, SiteResponse, site_response
from pierlib.records.record import Record
from pierlib.units import G

_REST = 3.0  # [s] after the record, in which the deck may yet reach its peak
_PLACES: dict[str, Place] = {"bedrock": "bedrock", "borehole": "borehole", "seabed": "surface"}


@dataclass(frozen=True, kw_only=True)
class SiteTrial:
    """How a trial changes the analysis of the ground.

    `strength` multiplies that of nonlinear soil, and `demand` the seismic coefficient for F_L. With `linear`
    the equivalent-linear response is kept past its range. No D_E is under `least_reduction`. `sliding`
    multiplies a computed motion where it drives a slide, and `endless` lengthens slips that are cut short.
    The ground that is shaken ends at the level `surface`, if there is one.
    """

    strength: float = 1.0
    demand: float = 1.0
    linear: bool = False
    least_reduction: float = 0.0
    sliding: float = 1.0
    endless: bool = False
    surface: float | None = None


@dataclass(frozen=True, kw_only=True, eq=False)
class Shaking:
    """A wave of one `sign`, with one `slide`. `record` is the seabed's motion, and `demand` gives F_L.

    If `liquefied`, the piles and the slope stand on what is left; the motion is that of intact ground.
    `stability` is the slope's, where it was analysed.
    """

    wave: Wave
    sign: int
    record: Record
    ground: SiteResponse | None
    demand: Demand
    liquefied: bool = False
    slide: Slide | None = None
    stability: Stability | None = None

    @property
    def slope_movement(self) -> float | None:
        return self.slide.distance if self.slide else None

    @property
    def flows(self) -> bool:
        return bool(self.stability and self.stability.flows)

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


def shake_site(berth: Berth, wave: Wave, scale: float = 1.0, trial: SiteTrial | None = None) -> list[Shaking]:
    """Before and after any liquefaction, with each sign, and each slide that the input leaves open."""
    trial = trial or SiteTrial()
    record = with_rest(replace(wave.record, acceleration=scale * wave.record.acceleration), _REST)
    grounds = _responses(berth, wave, record, trial)
    peak = record.peak
    if wave.at != "seabed":  # Soft soil can shield the surface, so the input's own peak counts too.
        peak = LOW_PEAKS * max(peak, *(own.surface_peak for own in grounds))
    demand = Demand(trial.demand * peak / G, wave.inland)
    ground = grounds[-1] if grounds else None
    first = Shaking(
        wave=wave, sign=1, record=ground.surface if ground else record, ground=ground, demand=demand
    )
    signed = [first, replace(first.amplified(-1), sign=-1)]
    is_open = is_analysed(berth) and not berth.has_movement(wave)
    gain = 1.0 if wave.at == "seabed" else trial.sliding
    found = []
    for liquefied in (False, True) if effects(berth, demand) else (False,):
        outcome = stability(berth, demand if liquefied else None) if is_open else None
        slope = outcome if isinstance(outcome, Stability) else None
        if slope and trial.endless:
            slope = lengthened(berth, slope)
        found += [
            replace(own, liquefied=liquefied, stability=slope, slide=slide)
            for own in signed
            for slide in slides(berth, wave, own.amplified(gain).record, slope)
        ]
    return found


def ground_levels(berth: Berth) -> list[float]:
    """The lowest and the highest seabed, and any crest above them."""
    seabeds = [pile.seabed for pile in berth.piles]
    return [min(seabeds), max(seabeds), max(berth.slope.crest[1] if berth.slope else -math.inf, *seabeds)]


def shaken_column(berth: Berth, level: float | None = None) -> BoringLog:
    """The site's log up to this level, or else up to the nearest that the ground has today."""
    (lowest, *_, highest), slope, cover = ground_levels(berth), berth.slope, None
    log = reaching(berth, berth.logs[berth.site_log or ""], min(pile.toe for pile in berth.piles))
    if level is None:
        return log.with_surface(min(max(log.top, lowest), highest))
    if slope and slope.rubble and slope.rubble.n_value and level > slope.toe[1]:
        bottom = slope.rubble_bottom_under(level)
        cover = replace(slope.rubble, bottom=bottom) if log.bottom < bottom < level else None
    return log.with_surface(level, cover=cover)


def _responses(berth: Berth, wave: Wave, record: Record, trial: SiteTrial) -> list[SiteResponse]:
    """The last is used. It is nonlinear where the equivalent-linear one leaves its range or fails."""
    if berth.site_log is None:
        return []
    log, at = shaken_column(berth, trial.surface), _PLACES[wave.at]
    try:
        found = [site_response(log, record, at=at)]
    except ConvergenceError:
        if at == "surface":
            raise
        found = []
    if found and (at == "surface" or trial.linear or found[0].largest_strain <= found[0].strain_limit):
        return found
    return [*found, site_response(log, record, at=at, method="nonlinear", strength_factor=trial.strength)]
