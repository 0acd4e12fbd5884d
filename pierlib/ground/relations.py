"""What a layer's blow count implies, each value with its source."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.ground.log import BoringLog, SoilLayer
from pierlib.messages import Verbatim, _
from pierlib.piles.chang import subgrade_modulus_from_n
from pierlib.piles.phri import PhriGround
from pierlib.units import DEGREE, KPA, G
from pierlib.validation import instance, warn

SOURCES = {
    "given": "Given",
    "assumed": "Assumed",
    "kh_from_n": "k_h = 0.15 N kgf/cm³: Yamamoto et al. (1970), eq. 2.2",
    "vs_sand": "V_s = 80 N^(1/3) m/s, N from 1 to 50: Japan Road Association (2002), second-hand",
    "vs_clay": "V_s = 100 N^(1/3) m/s, N from 1 to 25: Japan Road Association (2002), second-hand",
    "vs_rubble": "G = 180 MPa × √(σ'm / 98 kPa): the rubble of Ohya et al. (2017), table 6.1",
    "c_from_n": "c = 6.25 N kPa: Japanese Geotechnical Society, second-hand; poor for soft clay",
    "n_from_c": "N = c / 6.25 kPa: Japanese Geotechnical Society, second-hand; poor for soft clay",
    "phi_from_n": "φ = 15° + √(20 N), at most 45°: Ohsaki (1959), second-hand",
    "phi_rubble": "φ = 35°: the rubble of Ohya et al. (2017), table 6.1",
    "n_zero": "N = 0 is taken as 0.5 for the springs and the strength: assumed",
    "vs_zero": "V_s = 50 m/s where N = 0: Japan Road Association (2002), second-hand",
}

MEAN_STRESS_RATIO = 2 / 3
"""σ'm/σ'v at rest, for K0 = 0.5."""

COHESION_PER_BLOW = 6.25 * KPA
SELF_SINKING_COUNT = 0.5  # The rods sink under their own weight, in less than one blow.
_VELOCITY_FITS = {"sand": (80.0, 50.0), "clay": (100.0, 25.0)}  # V_s at N = 1, and the largest N
_SOIL_NAMES = {"sand": _("sand"), "clay": _("clay"), "rubble": _("rubble")}
_ASSUMED_PLASTICITY = {"sand": 0.0, "clay": 30.0, "rubble": 0.0}


@shown(top="m", bottom="m", soil="", shear_velocity="m/s", subgrade_modulus="kN/m³")
@dataclass(frozen=True, kw_only=True)
class LayerProperties:
    """A layer with its gaps filled, in the units of `SoilLayer`. What does not apply to it is None.

    `sources` maps each field that has a value to a key of `SOURCES`. For the same text in both
    languages, use `pierlib.berth.say("source." + key)`.
    """

    top: float
    bottom: float
    soil: str
    n_value: float | None
    unit_weight: float
    shear_velocity: float | None
    plasticity_index: float
    cohesion: float | None
    friction_angle: float | None
    subgrade_modulus: float | None
    ground: PhriGround | None
    sources: Mapping[str, str]

    @property
    def is_undrained(self) -> bool:
        """Whether it is clay whose cohesion is all of its strength."""
        return self.soil == "clay" and not self.friction_angle

    def strength(self) -> tuple[float, float]:
        """The c [Pa] and φ [rad] of the shear strength c + σ' tan φ."""
        if self.is_undrained:
            return self.require("cohesion"), 0.0
        return self.cohesion or 0.0, self.require("friction_angle")

    def require(self, name: str) -> float:
        """The value of a field, or an `InputError` that says how to supply it."""
        value: float | None = getattr(self, name)
        if value is None:
            raise InputError(
                _("the {soil} from {top:g} to {bottom:g} m has no {name}: give it, or an n_value"),
                soil=_SOIL_NAMES[self.soil],
                top=self.top,
                bottom=self.bottom,
                name=Verbatim(name),
            )
        return value


def layer_properties(log: BoringLog) -> tuple[LayerProperties, ...]:
    """Every layer's values: as measured where they are given, and else by the relations in `SOURCES`."""
    instance(BoringLog, log=log)
    return tuple(_properties(log, top, layer) for top, layer in zip(log.tops, log.layers, strict=True))


def layer_strength(layer: SoilLayer, *, top: float) -> tuple[float, float]:
    """The c [Pa] and φ [rad] of a layer that begins at the level `top` [m]."""
    # With any shear velocity given, no warning arises about its estimate, which the strength does not need.
    alone = BoringLog(top=top, layers=[replace(layer, shear_velocity=100.0)])
    return layer_properties(alone)[0].strength()


def _properties(log: BoringLog, top: float, layer: SoilLayer) -> LayerProperties:
    others = ("bottom", "soil", "fines", "improved", "name")
    values = {name: value for name, value in vars(layer).items() if name not in others}
    sources = {name: "given" for name, value in values.items() if value is not None}

    def estimate(name: str, value: float, source: str) -> None:
        if name not in sources:
            values[name], sources[name] = value, source

    estimate("unit_weight", layer.weight, "assumed")
    estimate("plasticity_index", _ASSUMED_PLASTICITY[layer.soil], "assumed")
    if not layer.n_value and layer.cohesion and layer.is_undrained:
        values["n_value"], sources["n_value"] = layer.cohesion / COHESION_PER_BLOW, "n_from_c"
    if layer.soil == "rubble":
        mean_stress = MEAN_STRESS_RATIO * log.effective_stress((top + layer.bottom) / 2)
        modulus = 180e6 * math.sqrt(mean_stress / (98 * KPA))
        estimate("shear_velocity", math.sqrt(modulus * G / layer.weight), "vs_rubble")
        estimate("friction_angle", 35 * DEGREE, "phi_rubble")
    if values["n_value"] == 0:
        estimate("shear_velocity", 50.0, "vs_zero")
        has_spring = layer.ground is not None or layer.subgrade_modulus is not None
        if not has_spring or ("cohesion" if layer.soil == "clay" else "friction_angle") not in sources:
            values["n_value"], sources["n_value"] = SELF_SINKING_COUNT, "n_zero"
    if blows := values["n_value"]:
        if "shear_velocity" not in sources:
            estimate("shear_velocity", _velocity_from_n(layer.soil, blows), f"vs_{layer.soil}")
        if layer.ground is None:
            estimate("subgrade_modulus", subgrade_modulus_from_n(n_value=blows), "kh_from_n")
        if layer.soil == "clay":
            estimate("cohesion", COHESION_PER_BLOW * blows, "c_from_n")
        else:
            estimate("friction_angle", min(45.0, 15 + math.sqrt(20 * blows)) * DEGREE, "phi_from_n")
    return LayerProperties(top=top, bottom=layer.bottom, soil=layer.soil, sources=sources, **values)


def _velocity_from_n(soil: str, blows: float) -> float:
    at_one, most = _VELOCITY_FITS[soil]
    used = min(blows, most)
    if not 1 <= blows <= most:
        warn(
            _(
                "N = {n:.3g} in {soil} is outside the range 1 to {most:g} of the relation for V_s, "
                "which is evaluated at N = {used:.3g}"
            ).format(n=blows, soil=_SOIL_NAMES[soil], most=most, used=used)
        )
    return float(at_one * used ** (1 / 3))
