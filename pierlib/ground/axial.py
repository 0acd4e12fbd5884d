"""The bearing and pull-out resistance of a driven pile, by Japanese port practice.

The relations are as they are commonly quoted: second-hand, and not confirmed by any source that we read.
"""

import math
from dataclasses import dataclass, replace
from typing import Literal

from pierlib.display import shown
from pierlib.ground.log import BoringLog, SoilLayer, check_toe, counts_between
from pierlib.ground.relations import COHESION_PER_BLOW
from pierlib.ground.zones import Zones, checked_zones, cut_by
from pierlib.units import KPA
from pierlib.validation import between, instance, single

MOST_BLOWS = 50.0
MOST_COHESION = 100 * KPA

_ON_SHAFT = {"N": 2 * KPA, "c": 1.0}
_AT_TOE = {"N": 300 * KPA, "c": 6.0}
_ABOVE_TOE, _UNDER_TOE = 4, 2  # [diameters]


@shown(top="m", bottom="m", soil="", resistance="kN")
@dataclass(frozen=True, kw_only=True)
class AxialTerm:
    """`resistance` [N] = `coefficient` × `value` × `area` [m²] × `plug_ratio` × `reduction`.

    It comes from the soil between the levels `top` and `bottom` [m]. `value` is the blow count where `symbol`
    is "N", and the cohesion [Pa] where it is "c". Its `source` is "given", "c_from_n", or "missing" where the
    log has none and 0 is taken. `is_capped` says that it was cut to N = 50 or c = 100 kPa.
    """

    top: float
    bottom: float
    soil: str
    symbol: Literal["N", "c"]
    coefficient: float
    value: float
    source: Literal["given", "c_from_n", "missing"]
    is_capped: bool
    area: float
    plug_ratio: float = 1.0
    reduction: float = 1.0

    @property
    def resistance(self) -> float:
        return self.coefficient * self.value * self.area * self.plug_ratio * self.reduction


@shown(bearing="kN", pull_out="kN")
@dataclass(frozen=True, kw_only=True)
class AxialResistance:
    """The terms of the `shaft` from the top down, and of the `toe`. No safety factor or weight is in them.

    With `ends_early` the log does not reach 2 diameters under the toe, where weaker soil may lie.
    """

    shaft: tuple[AxialTerm, ...]
    toe: AxialTerm
    ends_early: bool = False

    @property
    def pull_out(self) -> float:
        """The skin friction [N]."""
        return sum(term.resistance for term in self.shaft)

    @property
    def bearing(self) -> float:
        """The skin friction and the toe's resistance [N]."""
        return self.pull_out + self.toe.resistance


def axial_resistance(
    log: BoringLog, *, diameter: float, toe: float, plug_ratio: float, reductions: Zones = ()
) -> AxialResistance:
    """The ultimate resistance of a pile of this `diameter` [m], from the log's top to the level `toe` [m].

    The shaft carries 2 N kPa in sand and rubble, and c in clay. The toe carries 300 N kPa or 6 c on the
    `plug_ratio` of its whole circle: 1 if it is closed. Its N is at most the mean of the N there and the
    mean N over 4 diameters above it. The weakest soil or test within 2 diameters under the toe governs, which
    is our own precaution. `reductions` are (top, bottom, D_E) of liquefied soil, and act on shaft and toe.
    """
    instance(BoringLog, log=log)
    single(diameter=diameter, toe=toe, plug_ratio=plug_ratio)
    between(0.05, 20, diameter=diameter)
    between(0, 1, plug_ratio=plug_ratio)
    check_toe(log, toe)
    zones = checked_zones("reductions", reductions)

    def parts(upper: float, lower: float) -> list[tuple[SoilLayer, float, float, float | None]]:
        return [
            (layer, *part)
            for top, layer in zip(log.tops, log.layers, strict=True)
            if min(top, upper) > max(layer.bottom, lower)
            for part in cut_by(zones, min(top, upper), max(layer.bottom, lower))
        ]

    shaft = [
        _term(layer, top, bottom, ratio, _ON_SHAFT, math.pi * diameter * (top - bottom))
        for layer, top, bottom, ratio in parts(log.top, toe)
    ]
    above = parts(toe + _ABOVE_TOE * diameter, toe)
    blows = sum(min(layer.n_value or 0, MOST_BLOWS) * (top - bottom) for layer, top, bottom, _ratio in above)
    mean = blows / (above[0][1] - toe)
    under = parts(toe, toe - _UNDER_TOE * diameter) or above[-1:]
    area = math.pi * diameter**2 / 4
    ends = [_term(_weakest(log, *part[:3]), *part[1:], _AT_TOE, area) for part in under]
    if ends[0].symbol == "N":
        ends[0] = replace(ends[0], value=min(ends[0].value, (ends[0].value + mean) / 2))
    weakest = min(ends, key=lambda term: term.resistance)
    return AxialResistance(
        shaft=tuple(shaft),
        toe=replace(weakest, plug_ratio=plug_ratio),
        ends_early=log.bottom > toe - _UNDER_TOE * diameter + 1e-6,
    )


def _weakest(log: BoringLog, layer: SoilLayer, top: float, bottom: float) -> SoilLayer:
    """With the N of any lower test between these levels."""
    lower = [n for _level, n in counts_between(log, top, bottom) if n < (layer.n_value or 0)]
    return replace(layer, n_value=min(lower)) if lower else layer


def _term(
    layer: SoilLayer, top: float, bottom: float, ratio: float | None, rule: dict[str, float], area: float
) -> AxialTerm:
    symbol: Literal["N", "c"] = "c" if layer.soil == "clay" else "N"
    source: Literal["given", "c_from_n", "missing"]
    if layer.is_undrained and layer.cohesion:
        value, source = layer.cohesion, "given"
    elif layer.n_value is None:
        value, source = 0.0, "missing"
    elif symbol == "c":
        value, source = COHESION_PER_BLOW * layer.n_value, "c_from_n"
    else:
        value, source = layer.n_value, "given"
    most = MOST_COHESION if symbol == "c" else MOST_BLOWS
    return AxialTerm(
        top=top,
        bottom=bottom,
        soil=layer.soil,
        symbol=symbol,
        coefficient=rule[symbol],
        value=min(value, most),
        source=source,
        is_capped=value > most,
        area=area,
        reduction=1.0 if ratio is None else ratio,
    )
