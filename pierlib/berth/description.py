"""A pier as its input describes it. Units are SI, levels count upward, and corrosion rates are per year."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from pierlib.berth.schema import Column, Sheet
from pierlib.berth.texts import Text
from pierlib.berth.verdicts import Doubt
from pierlib.display import shown
from pierlib.ground.classing import ClassedLog
from pierlib.ground.log import BoringLog, SoilLayer
from pierlib.ground.zones import Zone, cut_by
from pierlib.records.record import Record

ZONES = ("splash", "tidal", "submerged", "buried")
RIGID_TOE = 1e11
"""[N/m], for a toe whose spring is not given."""

BeamLine = tuple[tuple[float, float], tuple[float, float]]

DIRECTIONS = {"x": 0.0, "y": math.pi / 2}
"""[rad] of the shaking across the berth, and along it."""

_TOE_HOLD = 1.0, 0.01  # [m] above the toe, and the least D_E there


@dataclass(frozen=True, kw_only=True)
class InputTable:
    """A sheet as it was given, in the user's units, with only the `columns` that hold something.

    A cell is a number, a string, a `Text` (for a choice) or None. A form has one row.
    """

    sheet: Sheet
    columns: tuple[Column, ...]
    rows: tuple[tuple[float | str | Text | None, ...], ...]


@dataclass(frozen=True, kw_only=True)
class PileLength:
    """A length of pile as built, down to the level `bottom`."""

    bottom: float
    thickness: float
    steel: str
    yield_stress: float


@dataclass(frozen=True, kw_only=True)
class Loss:
    """The steel lost by `survey_year`, and its `rate` [m a year] from then on."""

    measured: float = 0.0
    survey_year: int | None = None
    rate: float = 0.0

    def in_year(self, year: int | None) -> float:
        years = 0 if year is None or self.survey_year is None else year - self.survey_year
        return self.measured + self.rate * years


@dataclass(frozen=True, kw_only=True)
class PileZone:
    """The part of a pile in one of `ZONES`, down to the level `bottom`. `say("zone." + zone)` names it."""

    zone: str
    bottom: float
    loss: Loss


@shown(name="", x="m", y="m", diameter="mm", seabed="m", toe="m", batter="deg")
@dataclass(frozen=True, kw_only=True)
class BerthPile:
    """`ground` is the log at this pile, from its seabed down, with any rubble. `batter` is an angle.

    `subgrade_modulus` is the pile's own k_h for 1/β, and `virtual_ground` the level from which 1/β counts.
    `bearing` and `pullout` are as given; a `plug_ratio` lets the log give them. `slope_movement` and
    `slip_level` are the user's for this row. `reductions` are the D_E of a pile in liquefied ground.
    `other_grounds` follow from the logs that are about as near as its own, each after that log's name.

    A positive batter puts the toe toward `batter_direction`, which is 0 for +x and π/2 for +y.
    `head_moment` and `head_shear` are the strengths of its connection to the deck.
    """

    name: str
    x: float
    y: float
    bent: int
    diameter: float
    lengths: tuple[PileLength, ...]
    zones: tuple[PileZone, ...]
    seabed: float
    virtual_ground: float
    batter: float
    ground: BoringLog
    subgrade_modulus: float | None
    axial_load: float
    toe_stiffness: float
    bearing: float | None
    pullout: float | None
    head: float = 0.0
    plug_ratio: float | None = None
    slope_movement: float | None = None
    slip_level: float | None = None
    reductions: tuple[Zone, ...] = ()
    other_grounds: tuple[tuple[str, BoringLog], ...] = ()
    batter_direction: float = 0.0
    head_moment: float | None = None
    head_shear: float | None = None

    @property
    def lean(self) -> tuple[float, float]:
        """How far it runs along x and along y for each metre of depth."""
        run, way = math.tan(self.batter), self.batter_direction
        return run * round(math.cos(way), 15), run * round(math.sin(way), 15)

    @property
    def toe(self) -> float:
        return self.lengths[-1].bottom

    def has_resistance(self, limit: str) -> bool:
        """`limit` is "bearing" or "pullout"."""
        return bool(getattr(self, limit)) or self.plug_ratio is not None

    @property
    def spring_reductions(self) -> tuple[Zone, ...]:
        """A trace of soil is left at the toe, so that a pile that has lost all its ground can be solved."""
        level = self.toe + _TOE_HOLD[0]
        return tuple(
            Zone(top, bottom, max(ratio, least))
            for *ends, least in ((max(self.seabed, level), level, 0.0), (level, self.toe, _TOE_HOLD[1]))
            for top, bottom, ratio in cut_by(self.reductions, *ends)
            if ratio is not None and top > bottom
        )


@dataclass(frozen=True, kw_only=True)
class Slope:
    """A straight slope from `toe` to `crest`, each (x, level). It moves in full above `block_level`.

    Unless that is `block_given`, a thin shear zone is tried too. `virtual_surface` asks for the virtual
    ground surface of Yamamoto et al. (1970) in the static analyses. `surcharge` [Pa] lies behind the crest.
    """

    toe: tuple[float, float]
    crest: tuple[float, float]
    rubble_bottom: float | None
    rubble_thickness: float | None
    slip_level: float | None
    block_level: float
    yield_coefficient: float | None
    block_given: bool = True
    virtual_surface: bool = False
    rubble: SoilLayer | None = None
    surcharge: float | None = None

    @property
    def downhill(self) -> int:
        return 1 if self.toe[0] > self.crest[0] else -1

    def surface(self, x: float) -> float:
        share = np.clip((x - self.toe[0]) / (self.crest[0] - self.toe[0]), 0, 1)
        return float(self.toe[1] + share * (self.crest[1] - self.toe[1]))

    def rubble_bottom_under(self, surface: Any) -> Any:
        if self.rubble_thickness:
            return surface - self.rubble_thickness
        return surface if self.rubble_bottom is None else self.rubble_bottom

    def holds(self, x: float) -> bool:
        """Whether `x` is on the slope or behind its crest."""
        return self.downhill * (x - self.toe[0]) <= 0


@dataclass(frozen=True, kw_only=True)
class Force:
    """One row of a load. `x` and `y` are (from, to), which are equal for a point.

    `horizontal` acts toward +x, and `horizontal_y` toward +y.
    """

    load: str
    kind: str
    vertical: float
    horizontal: float
    x: tuple[float, float] | None
    y: tuple[float, float] | None
    level: float
    level_given: bool = True
    horizontal_y: float = 0.0


@dataclass(frozen=True, kw_only=True)
class BeamStrength:
    """In `hogging` and `sagging` [N m] and in `shear` [N], where they are given.

    They hold for each span on the line `between` two places (x, y), or without those for all other spans.
    """

    hogging: float | None = None
    sagging: float | None = None
    shear: float | None = None
    between: BeamLine | None = None


@dataclass(frozen=True, kw_only=True)
class Combination:
    """`situation` is "static", "seismic", "level1" or "level2". `factors` multiply the loads of those names.

    A seismic case has its `seismic_coefficient`, or the `spectrum_damping` with which to find it.
    `assumed_factors` holds "bearing" and "pullout" if that factor was not given. `deck_factor` multiplies the
    forces in the beams and the heads.
    """

    name: str
    situation: str
    factors: Mapping[str, float]
    stress_factor: float
    bearing_factor: float
    pullout_factor: float
    seismic_coefficient: float | None = None
    spectrum_damping: float | None = None
    assumed_factors: tuple[str, ...] = ()
    deck_factor: float = 1.0

    @property
    def is_shaken(self) -> bool:
        """Whether it is checked by time histories."""
        return self.situation in ("level1", "level2")


@dataclass(frozen=True, kw_only=True)
class Wave:
    """`level` is "level1" or "level2", and `at` is "bedrock", "borehole" or "seabed".

    `doubts` are about its record. `inland` says that it comes from a fault close by, for F_L.
    """

    name: str
    level: str
    at: str
    record: Record
    slope_movement: float | None
    doubts: tuple[Doubt, ...] = ()
    inland: bool = False


@dataclass(frozen=True, kw_only=True)
class Criteria:
    """`criterion` is "nowhere", "not_in_ground" or "not_twice". `length` is "own" or "longest", if given.

    With a limit on their `slip` [m], the piles may slip along their axes at level 2.
    """

    criterion: str
    peak_sway: float | None
    residual_sway: float | None
    length: str | None = None
    slip: float | None = None


@dataclass(frozen=True, kw_only=True)
class Acceptance:
    """The engineer accepts the doubts of this name, in one `combination` or in all."""

    doubt: str
    reason: str
    combination: str | None = None


@shown(year="", head_level="m", water_level="m")
@dataclass(frozen=True, kw_only=True)
class Berth:
    """One block of a pier. `year` is that of the check, if the input has any year.

    `inputs` echoes the sheets, and `defaults` lists what was assumed where they were empty; `assumed` holds
    the keys of those sentences. `files` lists every file that was read, and `checksums` their SHA-256.
    `doubts` are those that the input alone raises. `classed_logs` say how each log's layers were classed.

    `deck_torsion` is a beam's GJ, if it is given. A `rigid_cap` has no beams. A `typical_bent` is one whose
    piles were given no y, so that it may stand for a longer block. `beam_lines` are the two ends of each
    beam, if the beams are listed.
    """

    title: str
    name: str
    author: str
    date: str
    year: int | None
    head_level: float
    water_level: float
    deck_rigidity: float
    youngs_modulus: float
    damping: float
    piles: tuple[BerthPile, ...]
    logs: Mapping[str, BoringLog]
    site_log: str | None
    slope: Slope | None
    forces: tuple[Force, ...]
    combinations: tuple[Combination, ...]
    waves: tuple[Wave, ...]
    criteria: Criteria | None
    inputs: Mapping[str, InputTable]
    defaults: tuple[Text, ...]
    warnings: tuple[Text, ...]
    files: tuple[Path, ...]
    revision: str = ""
    deck_rigidity_y: float | None = None
    accepted: tuple[Acceptance, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    assumed: frozenset[str] = frozenset()
    checksums: Mapping[Path, str] = field(default_factory=dict)
    classed_logs: Mapping[str, ClassedLog] = field(default_factory=dict)
    shore_distance: float | None = None
    deck_torsion: float | None = None
    rigid_cap: bool = False
    typical_bent: bool = False
    near_logs: tuple[str, ...] = ()
    """The names of those within 50 m of a pile, or that a pile names."""
    beam_strengths: tuple[BeamStrength, ...] = ()
    beam_lines: tuple[BeamLine, ...] | None = None

    def moves_by_row(self, wave: Wave) -> bool:
        """The piles' own slope movements are for the highest level of earthquake."""
        is_given = any(pile.slope_movement is not None for pile in self.piles)
        return is_given and wave.level == max(own.level for own in self.waves)

    def has_movement(self, wave: Wave) -> bool:
        """Whether the user gives the slope's movement under this wave."""
        return wave.slope_movement is not None or self.moves_by_row(wave)

    def is_given(self, sheet: str, key: str) -> bool:
        return sheet in self.inputs and any(column.key == key for column in self.inputs[sheet].columns)

    @property
    def bents(self) -> tuple[tuple[BerthPile, ...], ...]:
        """The piles of each bent, in the order of y."""
        numbers = sorted({pile.bent for pile in self.piles})
        return tuple(tuple(pile for pile in self.piles if pile.bent == number) for number in numbers)

    @property
    def bent_positions(self) -> tuple[float, ...]:
        return tuple(sum(pile.y for pile in bent) / len(bent) for bent in self.bents)
