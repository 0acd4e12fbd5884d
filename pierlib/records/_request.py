"""What the caller says about a record, set against what the file says."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.records._labels import UNIT_NAMES, acceleration_unit
from pierlib.tabular._headings import fold
from pierlib.tabular._source import problem
from pierlib.validation import integer, one_of, positive, single

MAX_SAMPLES = 5_000_000

_NO_STEP = _("the file does not state its time step in words that pierlib knows; give dt in seconds")
_JAPANESE_DIRECTIONS = {"南北": "ns", "東西": "ew", "上下": "ud"}


@dataclass(frozen=True)
class Request:
    """The optional arguments of `read_record`. They fill a gap in the file and never overrule it."""

    component: str | int | None = None
    unit: str | None = None
    dt: float | None = None
    layout: str | None = None
    scale: float | None = None
    skip_lines: int | None = None
    last_line: int | None = None

    def __post_init__(self) -> None:
        if self.unit is not None and acceleration_unit(str(self.unit)) is None:
            raise InputError(
                _("unit = {unit!r}: must be a unit of acceleration: {units}"),
                unit=self.unit,
                units=UNIT_NAMES,
            )
        if self.layout is not None:
            object.__setattr__(self, "layout", fold(str(self.layout)))
            one_of(("series", "columns"), layout=self.layout)
        for name in ("dt", "scale"):
            if (value := getattr(self, name)) is not None:
                single(**{name: value})
                positive(**{name: value})
        for name, least in (("skip_lines", 0), ("last_line", 1)):
            if (value := getattr(self, name)) is not None:
                integer(least, **{name: value})

    def covers(self, line: int) -> bool:
        return (self.skip_lines or 0) < line <= (self.last_line or line)

    def fits_format(self, place: object, name: str, layout: str) -> None:
        """A known format has its own layout and scale."""
        if self.layout not in (None, layout):
            raise InputError(
                _("{place}: this {name} file has the layout {layout!r}; leave layout out"),
                place=place,
                name=name,
                layout=layout,
            )
        if self.scale not in (None, 1):
            raise InputError(
                _("{place}: this {name} file states its own scale; leave scale out"), place=place, name=name
            )

    def unit_size(self, place: object, line: int, stated: str | None) -> float:
        """One unit of the file in m/s²."""
        given = None if self.unit is None else acceleration_unit(self.unit)
        own = None if stated is None else acceleration_unit(stated)
        if own and given and own != given:
            cause = _("the file is in {stated}, but unit = {given!r} was given")
            raise problem(place, line, cause, stated=stated, given=self.unit)
        if size := own or given:
            return size
        cause = _("the file does not state its unit in words that pierlib knows; give unit as one of {units}")
        if stated:
            cause = _("the unit {unit!r:.60} is not known; give unit as one of {units}")
        raise problem(place, line, cause, unit=stated, units=UNIT_NAMES)

    def step(self, place: object, line: int, stated: float | None) -> float:
        """The time step [s]."""
        if stated is None:
            if self.dt is None:
                raise problem(place, line, _NO_STEP)
            return self.dt
        if not 0 < stated < math.inf:
            raise problem(
                place, line, _("the time step is {stated:g} s; it must be greater than 0"), stated=stated
            )
        if self.dt is not None and not agree(self.dt, stated):
            cause = _("the time step is {stated:g} s, but dt = {given:g} was given")
            raise problem(place, line, cause, stated=stated, given=self.dt)
        return stated

    def choose(self, place: object, line: int, components: Sequence[Sequence[str]]) -> int:
        """The index of the component asked for. Each has a list of names, the first of them for display."""
        if self.component is None and len(components) == 1:
            return 0
        listed = ", ".join(
            f"{n} ({names[0]})" if names[0] else str(n) for n, names in enumerate(components, 1)
        )
        if self.component is None:
            cause = _("the file holds {count} components; give component as one of {choices}")
            raise problem(place, line, cause, count=len(components), choices=listed)
        wanted = _key(str(self.component))
        for spellings in (slice(1), slice(None)):
            found = [i for i, names in enumerate(components) if wanted in map(_key, names[spellings])]
            if len(found) == 1:
                return found[0]
        is_negative = str(self.component).lstrip().startswith("-")  # The key has lost its sign.
        if not found and not is_negative and wanted in map(str, range(1, len(components) + 1)):
            return int(wanted) - 1
        cause = _("component = {given!r} is not in the file; choose from {choices}")
        if found:
            cause = _("component = {given!r} fits several; choose from {choices}")
        raise problem(place, line, cause, given=self.component, choices=listed)


def agree(one: float, other: float) -> bool:
    """Whether two numbers are the same, as far as a header prints them."""
    return math.isclose(one, other, rel_tol=1e-3)


def refuse_long(place: object, line: int, samples: float) -> None:
    if samples > MAX_SAMPLES:
        raise problem(
            place, line, _("the record passes the limit of {samples:,} samples"), samples=MAX_SAMPLES
        )


def check_count(
    place: object, line: int, *, found: int, stated: int, detail: str = "", advice: str = ""
) -> None:
    """`line` is the last that was read."""
    if found < stated:
        raise problem(
            place,
            line,
            _(
                "the record is truncated: it ends after {found} of the {stated} samples that its "
                "header states{detail}"
            ),
            found=found,
            stated=stated,
            detail=detail,
        )
    if found > stated:
        raise problem(
            place,
            line,
            _("there are more samples than the {stated} that the header states{detail}{advice}"),
            advice=advice,
            stated=stated,
            detail=detail,
        )


def _key(name: str) -> str:
    key = fold(name).removesuffix("成分").removesuffix("方向")
    return _JAPANESE_DIRECTIONS.get(key) or re.sub(r"^0+(?=\d)", "", key)
