"""The stability of a slope, by circles (Bishop 1955) and wedges (Spencer 1967), both second-hand."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.ground._section import Cover, Section
from pierlib.ground._slips import Circles, Wedges, worst_slips
from pierlib.ground.log import WATER_WEIGHT, BoringLog, SoilLayer
from pierlib.ground.relations import layer_strength
from pierlib.ground.zones import Zones, checked_zones, cut_by
from pierlib.messages import _
from pierlib.units import KN
from pierlib.validation import FloatArray, between, float_array, instance, non_negative, positive, single

_REACH = 1.5  # of level ground beyond the slope, over the height from the firm base to the crest


@shown(shape="", yield_coefficient="", depth="m")
@dataclass(frozen=True, kw_only=True, eq=False)
class Slip:
    """A slip surface through the points (`x`, `level`) [m], with x rising.

    The soil over it slides toward `downhill`, +1 or −1 along x, at the seismic `yield_coefficient`, which is
    0 if it cannot stand. `depth` [m] is its greatest under the surface. With `at_edge` it ends where the
    ground that was searched ends, and a longer slip may be worse.
    """

    shape: Literal["circle", "wedge"]
    x: FloatArray
    level: FloatArray
    depth: float
    downhill: int
    yield_coefficient: float
    at_edge: bool

    def level_at(self, x: float) -> float | None:
        """The level [m] at which it crosses a vertical line, or None if the ground there does not slide."""
        single(x=x)
        return float(np.interp(x, self.x, self.level)) if self.x[0] <= x <= self.x[-1] else None


@shown(safety_factor="", yield_coefficient="")
@dataclass(frozen=True, kw_only=True, eq=False)
class SlopeStability:
    """The least `safety_factor` without an earthquake, which is that of `static_slip`.

    `slip` has the least yield coefficient. `by_depth` has the same among the slips that reach each depth
    that was asked for, and lacks a depth that no slip reaches.
    """

    safety_factor: float
    slip: Slip
    static_slip: Slip
    by_depth: Mapping[float, Slip]

    @property
    def yield_coefficient(self) -> float:
        """The seismic coefficient at which the factor of safety is 1. It is 0 for a flow slide."""
        return self.slip.yield_coefficient

    @property
    def flows(self) -> bool:
        """Whether the slope cannot stand. No distance can then be given for its slide."""
        return self.yield_coefficient == 0


def slope_stability(
    log: BoringLog,
    *,
    surface: Sequence[tuple[float, float]],
    water_level: float,
    cover: SoilLayer | None = None,
    cover_thickness: float | None = None,
    cover_span: tuple[float, float] | None = None,
    rubble_cohesion: float | None = None,
    surcharge: float = 0.0,
    surcharge_span: tuple[float, float] | None = None,
    residual_strengths: Zones = (),
    least_depth: float = 0.0,
    depths: Sequence[float] = (),
    circle: tuple[float, float, float] | None = None,
    pore_pressure_ratio: float = 0.0,
    water_weight: float = WATER_WEIGHT,
) -> SlopeStability:
    """The worst slips under a `surface` of (x, level) pairs [m], which goes on level beyond its ends.

    The log's layers are level, its top one is continued up to the surface, and its last bottom is firm.
    The water stands at `water_level` [m] in and over the ground, whatever the log's own. For a dry slope,
    give a level under the log.

    - `cover`, such as rubble, replaces the soil above its own bottom, or to `cover_thickness` [m] under the
      surface. It lies between the two x of `cover_span`, or everywhere.
    - `rubble_cohesion` [Pa] replaces that of all rubble, to show how much hangs on it.
    - `surcharge` [Pa] lies behind the crest, or between the two x of `surcharge_span`. It is shaken too.
    - `residual_strengths` are (top, bottom, S_r/σ'v) of liquefied soil, as `liquefaction_profile` gives them.
    - Slips shallower than `least_depth` [m] are left out. Each of `depths` [m] gets its own worst slip.
    - `circle` is the x and level of a centre, and a radius [m]. Only that slip is then worked out.
    - `pore_pressure_ratio` is the pore pressure beyond that of still water, over σ'v.
    """
    instance(BoringLog, log=log)
    single(water_level=water_level, surcharge=surcharge, least_depth=least_depth)
    single(pore_pressure_ratio=pore_pressure_ratio, water_weight=water_weight)
    non_negative(least_depth=least_depth, depths=depths)
    between(0, 0.95, pore_pressure_ratio=pore_pressure_ratio)
    between(9 * KN, 10.9 * KN, water_weight=water_weight)
    if surcharge:
        between(100, 5e6, surcharge=surcharge)  # The range catches a value in kPa.
    elif surcharge_span is not None:
        raise InputError(_("surcharge_span is given without a surcharge"))
    if circle is not None and (float_array("circle", circle).shape != (3,) or circle[2] <= 0):
        raise InputError(_("circle must be the x and level of a centre, and a radius above 0"))
    x, level = _surface(surface, log)
    crest = float(level.max())
    if rubble_cohesion is not None:
        log, cover = _with_rubble_cohesion(log, cover, rubble_cohesion)
    section = Section(
        x=x,
        level=level,
        **_strata(log, crest, water_level, residual_strengths),
        cover=_cover(cover, cover_thickness, cover_span, crest),
        water_level=water_level,
        water_weight=water_weight,
        pore_pressure_ratio=pore_pressure_ratio,
        surcharge=surcharge,
        surcharge_span=_span("surcharge_span", surcharge_span) or _behind_crest(x, level, surcharge),
    )
    asked = np.ravel(depths).astype(float).tolist()
    aims = [least_depth, *(max(depth, least_depth) for depth in asked)]
    found = [pair for downhill in (-1, 1) for pair in _search(section, downhill, aims, circle)]
    if circle is not None and not found:
        raise InputError(_("the circle must cut a slip from the slope, and stay above the bottom of the log"))

    def first_to_yield(depth: float) -> Slip | None:
        deep = [slip for _, slip in found if slip.depth >= depth and slip.yield_coefficient < math.inf]
        worst = min(deep, key=lambda slip: slip.yield_coefficient, default=None)
        return worst and _not_below_zero(worst)

    if (slip := first_to_yield(least_depth)) is None:
        raise InputError(
            _("no slip {depth:g} m deep or more fits between the surface and the bottom of the log"),
            depth=least_depth,
        )
    factor, static = min((pair for pair in found if pair[1].depth >= least_depth), key=lambda pair: pair[0])
    return SlopeStability(
        safety_factor=factor,
        slip=slip,
        static_slip=_not_below_zero(static),
        by_depth={depth: s for depth, aim in zip(asked, aims[1:], strict=True) if (s := first_to_yield(aim))},
    )


def _not_below_zero(slip: Slip) -> Slip:
    return replace(slip, yield_coefficient=max(0.0, slip.yield_coefficient))


def _search(
    section: Section, downhill: int, depths: Sequence[float], circle: tuple[float, float, float] | None
) -> list[tuple[float, Slip]]:
    """The worst slips that slide this way, each after its factor of safety."""
    if downhill > 0:
        section = _mirrored(section)
    if not (np.diff(section.level) > 0).any():
        return []
    found = []
    circles = Circles(section)
    if circle is None:
        searched = [(family, worst_slips(family, depths)) for family in (circles, Wedges(section))]
    else:
        searched = [(circles, circles.given(-downhill * circle[0], circle[1], circle[2]))]
    for family, best in searched:
        for row in np.flatnonzero(best.depth > 0):
            x, points = np.unique(-downhill * best.x[row], return_index=True)
            factor, coefficient = float(best.safety_factor[row]), float(best.yield_coefficient[row])
            margin = min(best.x[row, 0] - section.x[0], section.x[-1] - best.x[row, -1])
            slip = Slip(
                shape=family.shape,
                x=x,
                level=best.level[row, points],
                depth=float(best.depth[row]),
                downhill=downhill,
                yield_coefficient=min(coefficient, 0.0) if factor <= 1 else coefficient,
                at_edge=bool(margin < 0.02 * np.ptp(x)),
            )
            found.append((factor, slip))
    return found


def _mirrored(section: Section) -> Section:
    cover, (start, end) = section.cover, section.surcharge_span
    return replace(
        section,
        x=-section.x[::-1],
        level=section.level[::-1],
        cover=cover and replace(cover, span=(-cover.span[1], -cover.span[0])),
        surcharge_span=(-end, -start),
    )


def _surface(surface: Sequence[tuple[float, float]], log: BoringLog) -> tuple[FloatArray, FloatArray]:
    """With x rising, and enough level ground at each end."""
    points = float_array("surface", surface)
    if points.shape[1:] != (2,) or len(points) < 2:
        raise InputError(_("surface must be two or more pairs of x and level"))
    x, level = (points if points[0, 0] < points[-1, 0] else points[::-1]).T
    if (np.diff(x) < 0).any() or x[0] == x[-1]:
        raise InputError(_("surface turns back or has no width: its x must rise, or fall, from end to end"))
    if np.ptp(level) < 0.01:
        raise InputError(_("surface is level, so there is no slope"))
    if level.min() < log.bottom:
        raise InputError(
            _("surface reaches {level:g} m, under the bottom of the log at {bottom:g} m"),
            level=level.min(),
            bottom=log.bottom,
        )
    # A vertical face gets a slight width, so that each x has one level.
    x = x + 1e-4 * np.r_[0, np.cumsum(np.diff(x) == 0)]
    sloping, reach = np.flatnonzero(np.diff(level)), _REACH * (level.max() - log.bottom)
    start, end = x[sloping[0]] - reach, x[sloping[-1] + 1] + reach
    longer = np.union1d(x, [min(start, x[0]), max(end, x[-1])])
    return longer, np.interp(longer, x, level)


def _strata(log: BoringLog, crest: float, water_level: float, residual: Zones) -> dict[str, FloatArray]:
    # Where the log's top layer is continued up, so is its liquefaction.
    zones = [
        zone._replace(top=max(zone.top, water_level)) if zone.top >= log.top > zone.bottom else zone
        for zone in checked_zones("residual_strengths", residual)
    ]
    log = log.with_surface(crest)
    rows = []
    for top, layer in zip(log.tops, log.layers, strict=True):
        cohesion, angle = layer_strength(layer, top=top)
        for _top, bottom, ratio in cut_by(zones, top, layer.bottom):
            rows.append(
                (bottom, layer.weight, cohesion, math.tan(angle), math.nan if ratio is None else ratio)
            )
    bottoms, *columns = np.array(rows[::-1]).T
    names = ("weight", "cohesion", "friction", "residual")
    return {"bounds": np.r_[bottoms, crest], **dict(zip(names, columns, strict=True))}


def _cover(
    layer: SoilLayer | None, thickness: float | None, span: tuple[float, float] | None, crest: float
) -> Cover | None:
    if layer is None:
        if thickness is not None or span is not None:
            raise InputError(_("cover_thickness or cover_span is given without a cover"))
        return None
    instance(SoilLayer, cover=layer)
    if thickness is not None:
        single(cover_thickness=thickness)
        positive(cover_thickness=thickness)
    elif layer.bottom >= crest:
        raise InputError(_("the cover's bottom must be under the crest, at {level:g} m"), level=crest)
    cohesion, angle = layer_strength(layer, top=layer.bottom + thickness if thickness else crest)
    return Cover(
        weight=layer.weight,
        cohesion=cohesion,
        friction=math.tan(angle),
        span=_span("cover_span", span) or (-math.inf, math.inf),
        bottom=layer.bottom,
        thickness=thickness,
    )


def _with_rubble_cohesion(
    log: BoringLog, cover: SoilLayer | None, cohesion: float
) -> tuple[BoringLog, SoilLayer | None]:
    def changed(layer: SoilLayer) -> SoilLayer:
        return replace(layer, cohesion=cohesion) if layer.soil == "rubble" else layer

    if not any(layer and layer.soil == "rubble" for layer in (cover, *log.layers)):
        raise InputError(_("rubble_cohesion is given, but neither the log nor the cover has rubble"))
    return replace(log, layers=[changed(layer) for layer in log.layers]), cover and changed(cover)


def _span(name: str, span: tuple[float, float] | None) -> tuple[float, float] | None:
    if span is None:
        return None
    ends = float_array(name, span)
    if ends.shape != (2,) or ends[0] == ends[1]:
        raise InputError(_("{name} must be two different values of x"), name=name)
    return float(ends.min()), float(ends.max())


def _behind_crest(x: FloatArray, level: FloatArray, surcharge: float) -> tuple[float, float]:
    """From where the slope first reaches the level of its higher end."""
    if surcharge and level[0] == level[-1]:
        raise InputError(
            _("both ends of the surface are at one level, so the surcharge needs a surcharge_span")
        )
    high = x[level >= max(level[0], level[-1])]
    return (float(high[0]), math.inf) if level[-1] > level[0] else (-math.inf, float(high[-1]))
