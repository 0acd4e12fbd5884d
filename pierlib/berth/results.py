"""What the checks of a pier return. Units are SI, and compression is positive."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import ndtr

from pierlib.berth.deck import Span
from pierlib.berth.description import Berth, Combination, Wave
from pierlib.berth.liquefaction import Demand
from pierlib.berth.sections import FixedPoint, PileSection
from pierlib.berth.slides import Slide
from pierlib.berth.slopes import Stability
from pierlib.berth.texts import Text, say
from pierlib.berth.verdicts import Doubt, Verdict, judged
from pierlib.berth.working import Working
from pierlib.display import shown
from pierlib.frames import BlockResponse, FrameHistory, FramePushover, FrameState, PileEnvelope
from pierlib.ground.liquefaction_log import LiquefactionProfile
from pierlib.ground.relations import LayerProperties
from pierlib.ground.response import STRAIN_LIMIT, SiteResponse
from pierlib.records.record import Record
from pierlib.validation import FloatArray, float_array, positive


@shown(limit="", ratio="", ok="", pile="", span="", place="", level="m", wave="")
@dataclass(frozen=True, kw_only=True)
class Check:
    """The worst place for one `limit`: "stress", "bearing", "pullout", "curvature", "buckling",
    "embedment", "flow", "peak_sway", "residual_sway", "slip", "beam_hogging", "beam_sagging", "beam_shear",
    "head_moment" or "head_shear". `place` is "head", "above_ground", "ground", "toe", "deck", "slope", or
    "beam" with the name of its `span`.

    `direction`, `sign`, `shear_zone`, `slip_depth` and `liquefied` are those of its `Run`. If the block
    `fell_over`, or an axial force alone crushed a pile, it fails, and its `ratio` is the larger of 1 and the
    value by then.
    """

    limit: str
    working: Working
    place: str
    pile: str | None = None
    level: float | None = None
    wave: str | None = None
    time: float | None = None
    fell_over: bool = False
    sign: int | None = None
    shear_zone: float | None = None
    slip_depth: float | None = None
    liquefied: bool = False
    direction: str | None = None
    span: str | None = None

    @property
    def ratio(self) -> float:
        return max(1.0, self.working.ratio) if self.fell_over else self.working.ratio

    @property
    def ok(self) -> bool:
        return self.ratio <= 1 and not self.fell_over

    @property
    def severity(self) -> tuple[bool, bool, float]:
        """To sort by."""
        return self.fell_over, not self.ok, self.ratio

    @property
    def label(self) -> Text:
        return say(f"limit.{self.limit}")

    @property
    def place_label(self) -> Text:
        return say(f"place.{self.place}")


def worst(checks: Iterable[Check]) -> Check:
    return max(checks, key=lambda check: check.severity)


@shown(y="m", vertical="kN", horizontal="kN", sway="mm")
@dataclass(frozen=True, kw_only=True, eq=False)
class BentState:
    """One bent in a static case: what its piles take of the loads, and their `stiffness` [N/m] and `state`.

    All are along x, or vertical. The balance's `error` is that of the whole block.
    """

    y: float
    vertical: float
    horizontal: float
    stiffness: float
    sway: float
    state: FrameState


@shown(value="", period="s", damping="", wave="")
@dataclass(frozen=True, kw_only=True, eq=False)
class SeismicCoefficient:
    """As given, or the spectrum of `wave` at the pier's `period` and this `damping`, over g.

    `records` are the seabed's motions, by wave, of which that one gave the most.
    """

    value: float
    period: float | None
    damping: float | None = None
    wave: str | None = None
    records: Mapping[str, Record] = field(default_factory=dict)


@shown(sway="mm", balance_error="%")
@dataclass(frozen=True, kw_only=True, eq=False)
class Run:
    """One analysis. `envelopes` and `axial_forces` (least, greatest) are by pile name.

    A static case has `bents`. An earthquake has the other fields; `ground` needs a boring log.
    `sign` (±1) is that of the wave or of the seismic `coefficient`. A slide falls to zero over `shear_zone`.
    `balance_error` is relative: of the forces in a static case, and of the energy in an earthquake.
    With a `demand`, the ground is as that liquefies it. `slide` is the shape of the slope's movement.

    The earthquake acts in the `direction` "x", across the berth, or "y", along it. `history` is that of the
    deck's centre in that direction, and `sway` the greatest movement of any head. `response` holds all that
    the block did: its turning, its beams, its heads and its slip, with the piles in the order of the input.
    """

    checks: tuple[Check, ...]
    envelopes: Mapping[str, PileEnvelope]
    axial_forces: Mapping[str, tuple[float, float]]
    sway: float
    balance_error: float
    bents: tuple[BentState, ...] = ()
    wave: Wave | None = None
    history: FrameHistory | None = None
    ground: SiteResponse | None = None
    slope_movement: float | None = None
    period: float | None = None
    deck_mass: float | None = None
    sign: int | None = None
    shear_zone: float | None = None
    coefficient: SeismicCoefficient | None = None
    demand: Demand | None = None
    slide: Slide | None = None
    direction: str | None = None
    response: BlockResponse | None = None

    @property
    def pushing(self) -> tuple[float, float]:
        """Its seismic coefficient along x and along y."""
        return toward(
            self.direction or "x", (self.sign or 0) * self.coefficient.value if self.coefficient else 0.0
        )

    @property
    def liquefied(self) -> bool:
        return self.demand is not None

    @property
    def slip_depth(self) -> float | None:
        """Of a slip that was found, and not given."""
        return self.slide.slip.depth if self.slide and self.slide.slip else None


def toward(direction: str, size: float, azimuth: float = 0.0) -> tuple[float, float]:
    ahead, aside = size * math.cos(azimuth), size * math.sin(azimuth)
    return (ahead, aside) if direction == "x" else (-aside, ahead)


def governing(runs: Sequence[Run]) -> tuple[Check, ...]:
    """The worst of the runs for each limit."""
    return tuple(worst(same_limit) for same_limit in zip(*(run.checks for run in runs), strict=True))


@shown(factor="", ratio="", ok="")
@dataclass(frozen=True, kw_only=True)
class SoilBound:
    """A case's checks with all soil springs multiplied by `factor`. There are none if the analysis failed."""

    factor: float
    checks: tuple[Check, ...]

    @property
    def ratio(self) -> float | None:
        return worst(self.checks).ratio if self.checks else None

    @property
    def ok(self) -> bool | None:
        return worst(self.checks).ok if self.checks else None


@shown(doubt="", change="", ratio="", ok="")
@dataclass(frozen=True, kw_only=True)
class Trial:
    """A case's checks after a `change` that bounds something unknown. If one fails, that is the `doubt`.

    There are no `checks` if the analysis failed.
    """

    doubt: str
    change: Text
    checks: tuple[Check, ...]

    @property
    def ratio(self) -> float | None:
        return worst(self.checks).ratio if self.checks else None

    @property
    def ok(self) -> bool:
        return bool(self.checks) and worst(self.checks).ok


@shown(limit="", relation="", value="", wave="")
@dataclass(frozen=True, kw_only=True)
class Margin:
    """The scale of a `wave`, or the year, at which a `limit` is reached.

    `relation` is "=" if that is `value`, ">" if the check still passed at `value`, where the search ended,
    and "<" if it fails there already. `ground_strain` is the peak shear strain at about that scale,
    and `strain_limit` the range of the method that gave it.
    """

    limit: str
    relation: str
    value: float
    wave: str | None = None
    ground_strain: float = 0.0
    strain_limit: float = STRAIN_LIMIT

    @property
    def is_rough(self) -> bool:
        return self.ground_strain > self.strain_limit


def first_reached(margins: Iterable[Margin]) -> Margin | None:
    return min(margins, key=lambda margin: (margin.value, "<=>".index(margin.relation)), default=None)


@shown(median="gal", dispersion="")
@dataclass(frozen=True, kw_only=True)
class Fragility:
    """A lognormal fit to the `peaks` [m/s²] at which the waves first fail a check, with their `relations`."""

    at: str
    median: float
    dispersion: float
    peaks: tuple[float, ...]
    relations: tuple[str, ...]

    def probability(self, peak: ArrayLike) -> FloatArray:
        positive(peak=peak)
        return np.asarray(ndtr((np.log(float_array("peak", peak)) - math.log(self.median)) / self.dispersion))


@shown(name="", verdict="", ratio="", survives_bounds="")
@dataclass(frozen=True, kw_only=True, eq=False)
class CaseResult:
    """One combination. `checks` holds the worst of all its `analyses` for each limit.

    `runs` holds the worst analysis of each wave. The piles' `embedment` governs only where it fails,
    and so do `ground_checks`: the embedment in liquefied ground, and that the slope does not flow.
    `doubts` are open, and `accepted` are those that the engineer has answered.
    """

    combination: Combination
    checks: tuple[Check, ...]
    runs: tuple[Run, ...]
    bounds: tuple[SoilBound, ...] = ()
    scales: tuple[Margin, ...] = ()
    years: tuple[Margin, ...] = ()
    fragility: tuple[Fragility, ...] = ()
    analyses: tuple[Run, ...] = ()
    embedment: Check | None = None
    trials: tuple[Trial, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    accepted: tuple[Doubt, ...] = ()
    ground_checks: tuple[Check, ...] = ()

    @property
    def name(self) -> str:
        return self.combination.name

    @property
    def governing(self) -> Check:
        failed = [own for own in (self.embedment, *self.ground_checks) if own and not own.ok]
        return worst([*self.checks, *failed])

    @property
    def flows(self) -> bool:
        """Whether the slope cannot stand."""
        return any(own.limit == "flow" and not own.ok for own in self.ground_checks)

    @property
    def governing_run(self) -> Run:
        return self.run_of(worst(self.checks))

    def run_of(self, check: Check) -> Run:
        """The analysis that gave one of `checks`."""
        return next(run for run in (*self.runs, *self.analyses) if any(own is check for own in run.checks))

    @property
    def ratio(self) -> float:
        return self.governing.ratio

    @property
    def verdict(self) -> Verdict:
        return judged(fails=not self.governing.ok, doubts=self.doubts)

    @property
    def ok(self) -> bool:
        return self.verdict == "OK"

    @property
    def survives_bounds(self) -> bool | None:
        """Whether softer and stiffer springs leave the checks passed, or failed; None if not tried."""
        return all(bound.ok == worst(self.checks).ok for bound in self.bounds) if self.bounds else None

    @property
    def first_scale(self) -> Margin | None:
        return first_reached(self.scales)

    @property
    def first_year(self) -> Margin | None:
        return first_reached(self.years)


@shown(kind="", sway="mm", force="kN", level="m")
@dataclass(frozen=True, kw_only=True)
class Hinge:
    """A place where the one pile in `piles` reaches its "yield" or its "limit" curvature."""

    kind: str
    piles: tuple[str, ...]
    place: str
    level: float
    sway: float
    force: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Pushover:
    """The whole block pushed one way under the vertical loads of `combination`. `hinges` are in order."""

    combination: str
    curve: FramePushover
    hinges: tuple[Hinge, ...]
    direction: str = "x"


@shown(action="", log="")
@dataclass(frozen=True, kw_only=True, eq=False)
class LogLiquefaction:
    """F_L of a `log` under an `action`, which names a wave or a combination with a seismic coefficient."""

    action: str
    log: str
    demand: Demand
    profile: LiquefactionProfile


@shown(verdict="", worst_ratio="")
@dataclass(frozen=True, kw_only=True, eq=False)
class BerthResult:
    """`sections` and `fixed_points` are by pile name, and `soils` by log name, or without a log by pile.

    `embedments` holds each pile's check. `unchecked` names each check that was not made. `pushovers` go
    toward −x and +x, and `pushovers_along` toward −y and +y. `spans` are the deck's beams, in the order
    of a response's spans. `ok` is true for the verdict OK alone.

    `stabilities` are the slope's, where it was analysed: first as it stands, then with other cohesions of the
    rubble, and after each liquefaction.
    """

    berth: Berth
    cases: tuple[CaseResult, ...]
    pushovers: tuple[Pushover, ...]
    sections: Mapping[str, tuple[PileSection, ...]]
    fixed_points: Mapping[str, FixedPoint]
    soils: Mapping[str, tuple[LayerProperties, ...]]
    warnings: tuple[Text, ...]
    defaults: tuple[Text, ...]
    method: tuple[Text, ...]
    left_out: tuple[Text, ...]
    embedments: Mapping[str, Check] = field(default_factory=dict)
    unchecked: tuple[Text, ...] = ()
    liquefaction: tuple[LogLiquefaction, ...] = ()
    stabilities: tuple[Stability, ...] = ()
    pushovers_along: tuple[Pushover, ...] = ()
    spans: tuple[Span, ...] = ()

    @property
    def worst_ratio(self) -> float:
        return max(case.ratio for case in self.cases)

    @property
    def doubts(self) -> tuple[Doubt, ...]:
        """Those that are open, in any combination."""
        return tuple(dict.fromkeys(doubt for case in self.cases for doubt in case.doubts))

    @property
    def accepted(self) -> tuple[Doubt, ...]:
        return tuple(dict.fromkeys(doubt for case in self.cases for doubt in case.accepted))

    @property
    def verdict(self) -> Verdict:
        return judged(fails=any(case.verdict == "NG" for case in self.cases), doubts=self.doubts)

    @property
    def ok(self) -> bool:
        return self.verdict == "OK"
