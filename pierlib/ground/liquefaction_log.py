"""The liquefaction of a whole log, by the road-bridge method (Japan Road Association 2017), second-hand."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from pierlib.display import shown
from pierlib.ground.liquefaction import DEEPEST, Liquefaction, liquefaction_factor
from pierlib.ground.log import WATER_WEIGHT, BoringLog, SoilLayer, counts_between, water_table
from pierlib.ground.soil_names import classify_soil
from pierlib.ground.zones import Zone, cut_at, joined
from pierlib.validation import instance, non_negative, one_of, positive, single

_MOST_FINES, _MOST_PLASTIC = 35.0, 15.0  # [%] Soil beyond both does not liquefy.
_LEAST_FINES = {"sand": 0.0, "clay": 50.0}  # [%]
_SHALLOW = 10.0  # [m] D_E changes at this depth.
_THICKEST_TESTED, _THICKEST = 2.1, 1.0  # [m]
_ENERGY_RATIO = 72 / 60  # of a Japanese hammer, to that for which residual strengths are given


@shown(level="m", n_value="", fines="", factor="", reduction="")
@dataclass(frozen=True, kw_only=True)
class LiquefactionPoint(Liquefaction):
    """F_L at a `level` and `depth` [m], which stands for the soil from `top` down to `bottom` [m].

    `is_test` says that N is a single test at that level. `assumed` names what the log did not give, and was
    taken at its unfavourable value: "n_value", "fines" or "plasticity_index". `residual_ratio` is S_r/σ'v
    once the soil has liquefied. The stresses are in Pa, and `fines` in %.
    """

    top: float
    bottom: float
    level: float
    depth: float
    n_value: float
    fines: float
    total_stress: float
    effective_stress: float
    residual_ratio: float
    is_test: bool
    assumed: tuple[str, ...]


@shown(potential="")
@dataclass(frozen=True, kw_only=True)
class LiquefactionProfile:
    """The `points` from the top down, and the index `potential` P_L.

    `exempt` has (top, bottom, reason) for the soil down to 20 m that the method leaves out. The reason is
    "dry", "rubble", "improved", "plastic" or "cohesive".
    """

    points: tuple[LiquefactionPoint, ...]
    exempt: tuple[tuple[float, float, str], ...]
    potential: float

    @property
    def liquefies(self) -> bool:
        return any(point.factor <= 1 for point in self.points)

    @property
    def least_factor(self) -> float | None:
        return min((point.factor for point in self.points), default=None)

    @property
    def reductions(self) -> tuple[Zone, ...]:
        """D_E wherever it is under 1, for `soil_springs` and `axial_resistance`."""
        return joined(Zone(p.top, p.bottom, p.reduction) for p in self.points if p.reduction < 1)

    @property
    def residual_strengths(self) -> tuple[Zone, ...]:
        """S_r/σ'v wherever F_L is 1 or less, for `slope_stability`."""
        return joined(Zone(p.top, p.bottom, p.residual_ratio) for p in self.points if p.factor <= 1)


def liquefaction_profile(
    log: BoringLog, *, seismic_coefficient: float, inland: bool = False
) -> LiquefactionProfile:
    """F_L down to 20 m, for the `seismic_coefficient` of the surface. See `liquefaction_factor` for `inland`.

    A layer that holds some of the log's `counts` takes N from the nearest of them, and not from its own
    `n_value`. A missing N is 0. Missing fines are 0 % in sand and 50 % in clay. Clay is taken for a silt that
    can liquefy, unless its plasticity index is over 15, or its undrained cohesion is given and its name does
    not say silt.
    """
    instance(BoringLog, log=log)
    single(seismic_coefficient=seismic_coefficient)
    positive(seismic_coefficient=seismic_coefficient)
    one_of((True, False), inland=inland)
    water = water_table(log)
    points, exempt = [], []
    for top, layer in zip(log.tops, log.layers, strict=True):
        bottom = max(layer.bottom, log.top - DEEPEST)
        if top > max(water, bottom):
            exempt.append((top, max(water, bottom), "dry"))
        if (wet := min(top, water)) <= bottom:
            continue
        if reason := _exemption(layer):
            exempt.append((wet, bottom, reason))
            continue
        # Of two tests at one level, the lower count stays.
        tests = dict(sorted(counts_between(log, top, layer.bottom), reverse=True))
        for part in _parts(wet, bottom, list(tests), log.top - _SHALLOW):
            points.append(_point(log, layer, part, tests, seismic_coefficient, inland))
    potential = sum(
        max(1 - p.factor, 0) * (10 - 0.5 * (log.top - (p.top + p.bottom) / 2)) * (p.top - p.bottom)
        for p in points
    )
    return LiquefactionProfile(points=tuple(points), exempt=tuple(exempt), potential=float(potential))


def residual_strength_ratio(*, normalised_count: float) -> float:
    """S_r/σ'v of liquefied soil, from the N₁ of `liquefaction_factor`.

    The lower of Olson and Stark (2002), within their range, and Idriss and Boulanger (2008), both
    second-hand. (N₁)₆₀ is taken as 1.2 N₁, and gets no credit for fines.
    """
    single(normalised_count=normalised_count)
    non_negative(normalised_count=normalised_count)
    count = _ENERGY_RATIO * normalised_count
    ratio = math.exp(min(count / 16 + ((count - 16) / 21.2) ** 3 - 3, 0))
    return min(ratio, 0.03 + 0.0075 * count) if count <= 12 else ratio


def _exemption(layer: SoilLayer) -> str | None:
    if layer.soil == "rubble":
        return "rubble"
    if layer.improved:
        return "improved"
    if _fines(layer) <= _MOST_FINES:
        return None
    if layer.plasticity_index is not None:
        return "plastic" if layer.plasticity_index > _MOST_PLASTIC else None
    is_silt = classify_soil(layer.name).kind in ("silt", "mixed")
    return "cohesive" if layer.is_undrained and layer.cohesion and not is_silt else None


def _fines(layer: SoilLayer) -> float:
    return _LEAST_FINES[layer.soil] if layer.fines is None else layer.fines


def _parts(top: float, bottom: float, tests: list[float], change: float) -> Iterator[tuple[float, float]]:
    """Cut halfway between the tests and at the level `change`, and again wherever that leaves much."""
    halfway = [(upper + lower) / 2 for upper, lower in pairwise(tests)]
    for upper, lower in cut_at([change, *halfway], top, bottom):
        is_whole = tests and upper - lower <= _THICKEST_TESTED
        count = 1 if is_whole else max(1, math.ceil((upper - lower) / _THICKEST - 1e-6))
        yield from pairwise([*(upper + (lower - upper) * i / count for i in range(count)), lower])


def _point(
    log: BoringLog,
    layer: SoilLayer,
    part: tuple[float, float],
    tests: dict[float, float],
    seismic_coefficient: float,
    inland: bool,
) -> LiquefactionPoint:
    top, bottom = part
    middle = (top + bottom) / 2
    nearest = min(tests, key=lambda level: abs(level - middle), default=None)
    count = layer.n_value if nearest is None else tests[nearest]
    # At the very surface both stresses are 0, so a test there is moved to the middle.
    level = nearest if nearest is not None and bottom < nearest <= top and nearest < log.top else middle
    stress = log.effective_stress(level)
    values = {
        "n_value": min(count or 0.0, 300.0),
        "fines": _fines(layer),
        "depth": min(log.top - level, DEEPEST),
        "total_stress": stress + WATER_WEIGHT * (water_table(log) - level),
        "effective_stress": stress,
    }
    found = liquefaction_factor(**values, seismic_coefficient=seismic_coefficient, inland=inland)
    is_missing = {
        "n_value": count is None,
        "fines": layer.fines is None,
        "plasticity_index": layer.plasticity_index is None and _fines(layer) > _MOST_FINES,
    }
    return LiquefactionPoint(
        **vars(found),
        **values,
        top=top,
        bottom=bottom,
        level=level,
        residual_ratio=residual_strength_ratio(normalised_count=found.normalised_count),
        is_test=level == nearest,
        assumed=tuple(name for name, missing in is_missing.items() if missing),
    )
