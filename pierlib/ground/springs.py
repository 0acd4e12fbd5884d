"""The lateral springs that a boring log gives a pile."""

import math
from dataclasses import dataclass, replace

from pierlib.display import shown
from pierlib.ground.log import BoringLog, check_toe
from pierlib.ground.relations import LayerProperties, layer_properties
from pierlib.ground.zones import Zones, checked_zones, cut_by
from pierlib.piles.phri import PhriGround
from pierlib.validation import positive, single

SPRING_BOUNDS = (0.56, 1.75)
"""The scatter of K_s about its estimate from N: 28/50 and 14/8 in Yamamoto et al. (1970), section 5.2."""

_THINNEST_SLICE = 0.5
_SLICE_PER_DEPTH = 0.2


@shown(bottom="m", modulus="kN/m³", limit_pressure="kPa")
@dataclass(frozen=True, kw_only=True)
class SoilSpring:
    """Down to `bottom` [m]: a PHRI `ground`, or a `modulus` [N/m³] that holds up to `limit_pressure` [Pa].

    The fields are those of `pierlib.frames.Layer`, so `Layer(**vars(spring))` makes one.
    """

    bottom: float
    ground: PhriGround | None = None
    modulus: float | None = None
    limit_pressure: float | None = None


def soil_springs(
    log: BoringLog, *, diameter: float, toe: float, factor: float = 1.0, reductions: Zones = ()
) -> tuple[SoilSpring, ...]:
    """Springs from the log's surface to the level `toe` [m], for a pile of this `diameter` [m].

    The limit pressure is Broms' 3 K_p σ'v in soil with friction, to which a cohesion adds 6 c √K_p. In
    undrained clay it is Matlock's 3c + σ'v + c z/2D at the depth z, up to Broms' 9c. Layers are cut into
    slices that take its value at their middle.
    `factor` multiplies the pressure at every displacement, so both the modulus and the limit. So do
    `reductions`, which are (top, bottom, D_E) of liquefied soil. Where D_E is 0, the modulus is 0.
    """
    single(diameter=diameter, toe=toe, factor=factor)
    positive(diameter=diameter, factor=factor)
    layers = layer_properties(log)
    check_toe(log, toe)
    zones = checked_zones("reductions", reductions)
    parts = [
        (layer, top, end, factor if ratio is None else factor * ratio)
        for layer in layers
        if layer.top > toe
        for top, end, ratio in cut_by(zones, layer.top, max(layer.bottom, toe))
    ]
    springs: list[SoilSpring] = []
    for layer, top, end, scale in parts:
        if scale == 0:
            springs.append(SoilSpring(bottom=end, modulus=0.0))
            continue
        if layer.ground is not None:
            springs.append(SoilSpring(bottom=end, ground=replace(layer.ground, k=scale * layer.ground.k)))
            continue
        modulus = scale * layer.require("subgrade_modulus")
        while top > end:
            thickness = max(_THINNEST_SLICE, _SLICE_PER_DEPTH * (log.top - top))
            bottom = top - thickness if top - end > 1.5 * thickness else end
            limit = scale * _limit_pressure(log, layer, (top + bottom) / 2, diameter)
            if springs and (springs[-1].modulus, springs[-1].limit_pressure) == (modulus, limit):
                springs.pop()
            springs.append(SoilSpring(bottom=bottom, modulus=modulus, limit_pressure=limit))
            top = bottom
    return tuple(springs)


def _limit_pressure(log: BoringLog, layer: LayerProperties, level: float, diameter: float) -> float:
    stress = log.effective_stress(level)
    cohesion, friction_angle = layer.strength()
    if layer.is_undrained:
        return min(9 * cohesion, 3 * cohesion + stress + cohesion * (log.top - level) / (2 * diameter))
    root = math.tan(math.pi / 4 + friction_angle / 2)
    return 3 * root**2 * stress + 6 * cohesion * root
