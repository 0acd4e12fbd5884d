"""A boring as it was delivered, by depth along the hole, and the log by level that follows from it."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields
from itertools import pairwise
from typing import Any

import numpy as np

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.ground.blow_counts import FULL_DRIVE, BlowCount
from pierlib.ground.classing import PAST_THE_END, ROCKS, ClassedLayer, ClassedLog, classed_layer, layer_count
from pierlib.ground.log import BoringLog, SoilLayer
from pierlib.ground.soil_names import SoilClass, class_of, classify_soil
from pierlib.messages import _
from pierlib.units import DEGREE
from pierlib.validation import one_of, single, warn

_MOST_INCLINED = 45 * DEGREE
_LEAST_SHARE, _SCATTER = 2 / 3, 1.0  # No test of a part is under this share of its N, less these blows.
_REACH = 2.5  # [m] from a test, beyond which it says nothing
_THINNEST = 0.1  # [m]

Corrections = Mapping[int, Mapping[str, Any]]
"""Fields of `SoilLayer` by the number of a stratum, from 1."""
Tests = Sequence[tuple[float, BlowCount]]
"""Each after its level [m], from the top down."""


@dataclass(frozen=True, kw_only=True)
class Stratum:
    """Soil of this `name`, down to `depth` [m] along the hole."""

    depth: float
    name: str

    @property
    def soil_class(self) -> SoilClass:
        return classify_soil(self.name)


@dataclass(frozen=True, kw_only=True)
class PenetrationTest(BlowCount):
    """A blow count whose drive starts at `depth` [m] along the hole."""

    depth: float

    @property
    def middle(self) -> float:
        return self.depth + (FULL_DRIVE if self.penetration is None else self.penetration) / 2


@shown(name="", version="", top="m", water_depth="m")
@dataclass(frozen=True, kw_only=True)
class Boring:
    """`top` [m] is the collar's level on the file's own datum, which the file does not name.

    `inclination` [rad] is from the vertical. `water_depth` [m] is the highest of the water readings.
    `velocities` are the measured shear velocities, each as two depths [m] and a velocity [m/s].
    `empty_tests` are the depths [m] of the tests that have no result.
    """

    name: str
    version: str
    top: float | None
    strata: tuple[Stratum, ...]
    tests: tuple[PenetrationTest, ...]
    inclination: float = 0.0
    water_depth: float | None = None
    velocities: tuple[tuple[float, float, float], ...] = ()
    empty_tests: tuple[float, ...] = ()

    def log(
        self,
        top: float | None = None,
        *,
        corrections: Corrections | None = None,
        inclination: float | None = None,
        split: bool = False,
    ) -> BoringLog:
        """The log with its collar at the level `top` [m], or else at the file's, on the file's datum.

        `corrections` replace any value of a stratum: `{3: {"soil": "clay", "cohesion": 20e3}}`.
        With `split`, a stratum is cut where its N changes much or its tests stop; use that for a design.
        Each assumption that is left gives a `ValidityWarning`.
        """
        classed = self.classed(top, corrections=corrections, inclination=inclination, split=split)
        for doubt in classed.doubts:
            warn(doubt)
        return classed.log

    def classed(
        self,
        top: float | None = None,
        *,
        corrections: Corrections | None = None,
        inclination: float | None = None,
        split: bool = False,
    ) -> ClassedLog:
        """The same log, with how each layer was classed in place of the warnings."""
        collar = self.top if top is None else top
        if collar is None:
            raise InputError(_("The file has no collar level. Give it as `top`."))
        single(top=collar)
        fall = self._fall(self.inclination if inclination is None else inclination)

        def level(depth: float) -> float:
            return round(collar - fall * depth, 6)

        given = self._given(corrections or {})
        classes = _classes(given)
        tests = tuple((level(test.middle), test) for test in self.tests)
        layers: list[ClassedLayer] = []
        counts: list[tuple[float, float]] = []
        surface = upper = collar
        for number, stratum in enumerate(self.strata, 1):
            bottom = given[number].setdefault("bottom", level(stratum.depth))
            single(bottom=bottom)
            if bottom >= upper:
                raise InputError(
                    _("Layer {number} ends at {bottom:g} m, which is not below its top at {top:g} m."),
                    number=number,
                    bottom=bottom,
                    top=upper,
                )
            if number not in classes:
                surface = upper = bottom
                continue
            # The last drive often runs past the end of the log.
            lowest = bottom - (PAST_THE_END if number == len(self.strata) else 0)
            own = [(max(at, bottom), test) for at, test in tests if lowest < at <= upper]
            own.sort(key=lambda test: -test[0])
            pieces: Iterable[tuple[float, Tests]] = [(bottom, own)]
            if "n_value" not in given[number]:
                counts += [(at, test.credited) for at, test in own]
                if split and own:
                    pieces = _parts(upper, bottom, own, gaps=classes[number].kind not in ROCKS)
            for lower, inside in pieces:
                values: dict[str, Any] = {
                    "shear_velocity": self._velocity((collar - upper) / fall, (collar - lower) / fall),
                    "above": layers[-1].layer if layers else None,
                    "tests": [test for _level, test in inside],
                }
                values |= given[number] | {"bottom": (upper := round(lower, 6))}
                layers.append(classed_layer(number, classes[number], **values))
            upper = bottom
        log = BoringLog(
            top=surface,
            layers=[own.layer for own in layers],
            water_level=None if self.water_depth is None or surface < collar else level(self.water_depth),
            counts=sorted(counts, reverse=True),
        )
        return ClassedLog(log=log, layers=tuple(layers), tests=tests)

    @staticmethod
    def _fall(inclination: float) -> float:
        """The drop in level for each metre of hole."""
        single(inclination=inclination)
        if abs(inclination) > _MOST_INCLINED + 1e-9:
            raise InputError(
                _(
                    "The hole is {angle:g}° from the vertical, and past 45° it is no log of the ground below "
                    "it. If it is in fact vertical, give its inclination as 0."
                ),
                angle=inclination / DEGREE,
            )
        return math.cos(inclination)

    def _given(self, corrections: Corrections) -> dict[int, dict[str, Any]]:
        given = {number: {"name": stratum.name} for number, stratum in enumerate(self.strata, 1)}
        for number, values in corrections.items():
            if number not in given:
                raise InputError(
                    _("There is no layer {number}: the file has {count}."), number=number, count=len(given)
                )
            for name in values:
                one_of([field.name for field in fields(SoilLayer)], correction=name)
            given[number] |= {name: value for name, value in values.items() if value is not None}
        return given

    def _velocity(self, upper: float, lower: float) -> float | None:
        """The mean by travel time between two depths, if the measurements cover them once."""
        parts = [(max(0.0, min(end, lower) - max(start, upper)), v) for start, end, v in self.velocities]
        length = sum(part for part, _velocity in parts)
        if not math.isclose(length, lower - upper, rel_tol=0.05):
            return None
        return round(length / sum(part / velocity for part, velocity in parts), 6)


def _classes(given: dict[int, dict[str, Any]]) -> dict[int, SoilClass]:
    """Of every stratum but the water under a platform."""
    classes: dict[int, SoilClass] = {}
    for number, values in given.items():
        own = class_of(values)
        if classes or own.kind != "water":
            classes[number] = own
    if not classes:
        raise InputError(_("The file lists no soil."))
    if unknown := [f'{n} ("{given[n]["name"][:40]}")' for n, own in classes.items() if own.soil is None]:
        raise InputError(
            _("These layers cannot be classed by their names: {layers}. Give each its soil."),
            layers=", ".join(unknown[:10] + ["…"] * (len(unknown) > 10)),
        )
    return classes


def _parts(top: float, bottom: float, tests: Tests, *, gaps: bool) -> Iterator[tuple[float, Tests]]:
    """Cut a layer where one N cannot stand for all its tests: the bottom level and the tests of each part.

    With `gaps`, soil far from every test is a part too.
    """
    ends = [top + _REACH, *(level for level, _test in tests), bottom - _REACH]
    start = 0
    for number, (upper, lower) in enumerate(pairwise(ends)):
        if gaps and upper - lower > 2 * _REACH + _THINNEST:
            yield from _alike(upper - _REACH, tests[start:number])
            yield lower + _REACH, ()
            start = number
    yield from _alike(bottom, tests[start:])


def _alike(bottom: float, tests: Tests) -> Iterator[tuple[float, Tests]]:
    if not tests:
        return
    counts = [test.credited for _level, test in tests]
    cuts = [at for at in range(1, len(tests)) if tests[at - 1][0] - tests[at][0] > 2 * _THINNEST]
    if not cuts or min(counts) + _SCATTER >= _LEAST_SHARE * layer_count(counts):
        yield bottom, tests
        return
    sizes = np.log(np.add(counts, 2))
    cut = min(cuts, key=lambda at: at * sizes[:at].var() + (len(tests) - at) * sizes[at:].var())
    yield from _alike((tests[cut - 1][0] + tests[cut][0]) / 2, tests[:cut])
    yield from _alike(bottom, tests[cut:])
