"""A boring log: layers of soil by level."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, get_args

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piles.phri import PhriGround
from pierlib.units import DEGREE, KN, G
from pierlib.validation import between, instance, one_of, positive, single

Soil = Literal["sand", "clay", "rubble"]

WATER_WEIGHT = 1030 * G
"""Of sea water [N/m³]."""
ASSUMED_UNIT_WEIGHT = {"sand": 20 * KN, "clay": 16 * KN, "rubble": 20 * KN}
"""Saturated [N/m³]."""


@dataclass(frozen=True, kw_only=True)
class SoilLayer:
    """Soil down to the level `bottom` [m], with its SPT blow count `n_value`.

    The other fields are measured values, and each replaces its estimate from N: saturated `unit_weight`
    [N/m³], `shear_velocity` [m/s], `plasticity_index` [%], `cohesion` [Pa], `friction_angle` [rad], and for
    the springs either `subgrade_modulus` k_h [N/m³] or a PHRI `ground`. `fines` [%] is for liquefaction,
    which `improved` ground is taken to resist. `name` is the soil's name in the log.

    The strength is c + σ' tan φ, for the springs' limit and for a slope. Sand and rubble have no cohesion
    unless it is given. Clay is undrained, with φ = 0; given a friction angle, it needs its cohesion c' too.
    """

    bottom: float
    soil: Soil
    n_value: float | None = None
    unit_weight: float | None = None
    shear_velocity: float | None = None
    plasticity_index: float | None = None
    cohesion: float | None = None
    friction_angle: float | None = None
    subgrade_modulus: float | None = None
    ground: PhriGround | None = None
    fines: float | None = None
    improved: bool = False
    name: str = ""

    def __post_init__(self) -> None:
        single(bottom=self.bottom, cohesion=0 if self.cohesion is None else self.cohesion)
        single(friction_angle=0 if self.friction_angle is None else self.friction_angle)
        one_of(get_args(Soil), soil=self.soil)
        # The ranges catch a value in kN or in degrees.
        for name, (low, high) in {
            "n_value": (0, 300),
            "unit_weight": (11 * KN, 30 * KN),
            "shear_velocity": (20, 3000),
            "plasticity_index": (0, 200),
            "fines": (0, 100),
            "cohesion": (0 if self.cohesion == 0 else 1e3 if self.is_undrained else 100, 5e6),
            "friction_angle": (0 if self.soil == "clay" else 10 * DEGREE, 55 * DEGREE),
            "subgrade_modulus": (1e4, 1e10),
        }.items():
            if (value := getattr(self, name)) is not None:
                single(**{name: value})
                between(low, high, **{name: value})
        if self.ground is not None:
            instance(PhriGround, ground=self.ground)
            if self.subgrade_modulus is not None:
                raise InputError(
                    _("subgrade_modulus and ground are both given: a layer has one kind of spring")
                )
        if self.is_undrained and self.cohesion == 0:
            raise InputError(_("cohesion = 0: clay without a friction angle would have no strength"))
        if self.soil == "clay" and self.friction_angle and self.cohesion is None:
            raise InputError(_("friction_angle is given for clay: give its cohesion too, which may be 0"))

    @property
    def is_undrained(self) -> bool:
        """Whether it is clay whose cohesion is all of its strength."""
        return self.soil == "clay" and not self.friction_angle

    @property
    def weight(self) -> float:
        """The unit weight [N/m³], measured or assumed."""
        return self.unit_weight or ASSUMED_UNIT_WEIGHT[self.soil]


@dataclass(frozen=True, kw_only=True)
class BoringLog:
    """`layers` from the surface at the level `top` [m] downward, on bedrock.

    All of it is under water unless `water_level` [m] is lower than `top`. The bedrock is elastic, with
    `bedrock_velocity` [m/s] and the unit weight `bedrock_weight` [N/m³]. `counts` are the single tests behind
    the layers' N, as pairs of a level [m] and a blow count.
    """

    top: float
    layers: Sequence[SoilLayer]
    bedrock_velocity: float = 300.0
    water_level: float | None = None
    bedrock_weight: float = 20 * KN
    counts: Sequence[tuple[float, float]] = ()

    def __post_init__(self) -> None:
        single(top=self.top, water_level=self.water_level or 0.0)
        positive(bedrock_velocity=self.bedrock_velocity)
        between(11 * KN, 30 * KN, bedrock_weight=self.bedrock_weight)
        object.__setattr__(self, "layers", tuple(self.layers))
        object.__setattr__(self, "counts", tuple((float(level), float(n)) for level, n in self.counts))
        if not self.layers:
            raise InputError(_("layers is empty: a log needs one layer or more"))
        above = self.top
        for index, layer in enumerate(self.layers):
            instance(SoilLayer, **{f"layers[{index}]": layer})
            if layer.bottom >= above:
                raise InputError(
                    _("layers[{index}].bottom = {bottom:g}: must be below {above:g} m"),
                    index=index,
                    bottom=layer.bottom,
                    above=above,
                )
            above = layer.bottom

    @property
    def bottom(self) -> float:
        return self.layers[-1].bottom

    @property
    def tops(self) -> tuple[float, ...]:
        return (self.top, *(layer.bottom for layer in self.layers[:-1]))

    def effective_stress(self, level: float) -> float:
        """The vertical effective stress σ'v [Pa] at a level."""
        between(self.bottom, self.top, level=level)
        total = sum(
            layer.weight * max(0.0, top - max(level, layer.bottom))
            for top, layer in zip(self.tops, self.layers, strict=True)
        )
        return total - WATER_WEIGHT * max(0.0, water_table(self) - level)

    def with_surface(self, level: float, *, cover: SoilLayer | None = None) -> "BoringLog":
        """The log where the surface is at another level: cut off there, or with its top layer continued up.

        `cover`, such as rubble, takes the place of everything above its own `bottom`.
        """
        single(level=level)
        if level <= self.bottom:
            raise InputError(
                _("level = {level:g}: must be above the bottom of the log, {bottom:g} m"),
                level=level,
                bottom=self.bottom,
            )
        layers = list(self.layers)
        if cover is not None:
            layers = [cover, *(layer for layer in layers if layer.bottom < cover.bottom)]
        return replace(self, top=level, layers=[layer for layer in layers if layer.bottom < level])


def water_table(log: BoringLog) -> float:
    """The level [m] under which the soil is wet."""
    return log.top if log.water_level is None else min(log.top, log.water_level)


def continued(log: BoringLog, other: BoringLog) -> BoringLog:
    """With what the `other` has below its bottom."""
    return replace(log, layers=[*log.layers, *(own for own in other.layers if own.bottom < log.bottom)])


def counts_between(log: BoringLog, top: float, bottom: float) -> list[tuple[float, float]]:
    """A test on a border belongs to the soil below, but the last may lie on the log's very bottom."""
    return [(at, n) for at, n in log.counts if bottom < at <= top or at == bottom == log.bottom]


def check_toe(log: BoringLog, toe: float) -> None:
    if not log.bottom <= toe < log.top:
        raise InputError(
            _("toe = {toe:g}: must lie in the log, from {top:g} down to {bottom:g} m"),
            toe=toe,
            top=log.top,
            bottom=log.bottom,
        )
