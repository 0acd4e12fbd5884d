"""Slopes with published results, as arguments of `slope_stability`."""

from dataclasses import dataclass
from typing import Any

import yaml

from pierlib.ground.log import BoringLog, SoilLayer
from pierlib.resources import DATA
from pierlib.units import DEGREE, KN, KPA, G

_FOOT, _POUND = 0.3048, 0.45359237 * G
_UNITS = {"m, kPa, kN/m³": (1.0, KPA, KN), "ft, psf, pcf": (_FOOT, _POUND / _FOOT**2, _POUND / _FOOT**3)}


@dataclass(frozen=True, kw_only=True, eq=False)
class PublishedSlope:
    """`slope_stability(**arguments)` should give the `published` value for its field `quantity`.

    `bishop` is the value published for Bishop's method, where there is one. All are second-hand.
    """

    name: str
    source: str
    arguments: dict[str, Any]
    quantity: str
    published: float
    bishop: float | None


def published_slopes() -> tuple[PublishedSlope, ...]:
    """The six slopes of data/measurements/slopes.yaml, in SI units."""
    text = (DATA / "measurements" / "slopes.yaml").read_text(encoding="utf-8")
    return tuple(_slope(case) for case in yaml.safe_load(text))


def _slope(case: dict[str, Any]) -> PublishedSlope:
    length, stress, weight = _UNITS[case["units"]]
    layer = SoilLayer(
        bottom=case["base"] * length,
        soil="sand",
        cohesion=case["soil"]["cohesion"] * stress,
        friction_angle=case["soil"]["friction_angle_deg"] * DEGREE,
        unit_weight=case["soil"]["unit_weight"] * weight,
    )
    surface = [(x * length, level * length) for x, level in case["surface"]]
    arguments = {
        "log": BoringLog(top=surface[-1][1], layers=[layer]),
        "surface": surface,
        "water_level": layer.bottom,
        "pore_pressure_ratio": case.get("pore_pressure_ratio", 0.0),
    }
    if water := case.get("water"):
        arguments |= {"water_level": water["level"] * length, "water_weight": water["unit_weight"] * weight}
    if "circle" in case:
        arguments["circle"] = tuple(value * length for value in case["circle"])
    texts = {key: case[key] for key in ("name", "source", "quantity", "published")}
    return PublishedSlope(arguments=arguments, bishop=case.get("bishop"), **texts)
