"""One boring log from its rows: typed layer by layer, or an XML file with corrections."""

from dataclasses import replace
from typing import Any

from pierlib.berth._entries import Entry
from pierlib.berth.texts import both, say
from pierlib.ground.blow_counts import read_blow_count
from pierlib.ground.boring import Boring
from pierlib.ground.boring_xml import read_boring
from pierlib.ground.classing import ROCKS, ClassedLayer, ClassedLog, classed_layer
from pierlib.ground.log import BoringLog
from pierlib.ground.soil_names import class_of
from pierlib.piles.phri import PhriGround
from pierlib.tabular._headings import narrow
from pierlib.units import KPA

LEVEL_TOLERANCE = 0.011
"""Two levels [m] that differ by less are the same to a drawing's rounding."""

PHRI_COLUMNS = ("ks_kn_m3_5", "ks_gf_cm3_5", "kc_kn_m2_5", "kc_gf_cm2_5")

_MOST_GRANULAR_COHESION = 20 * KPA  # that of the rubble of Ohya et al. (2017)
_OF_THE_LOG = ("x_m", "y_m", "path", "inclination_deg", "water_level_m", "bedrock_weight_kn_m3")
_FIELDS = {
    "bottom_level_m": "bottom",
    "n_value": "n_value",
    "unit_weight_kn_m3": "unit_weight",
    "shear_velocity_m_s": "shear_velocity",
    "plasticity_index": "plasticity_index",
    "fines_percent": "fines",
    "cohesion_kpa": "cohesion",
    "friction_angle_deg": "friction_angle",
    "kh_kn_m3": "subgrade_modulus",
}


def read_log(name: str, rows: list[Entry]) -> ClassedLog | None:
    """None if it has a fault."""
    first = rows[0]
    for row in rows[1:]:
        for key in row.filled(*_OF_THE_LOG):
            own, other = row.get(key), first.get(key)
            if other is None or (own != other if key == "path" else abs(own - other) > 0):
                row.fault(key, "second_file" if key == "path" else "log_position")
    classed = _from_file(name, rows) if "path" in first else _typed(rows)
    if classed is None:
        return None
    for doubt in classed.doubts:
        place = say("word.log", place=first.place("log"), name=name)
        first.reading.questions.append(say("word.at", place=place, cause=both(doubt)))
    # Never the file's water level: a hole on the shore would leave the seabed dry.
    log = replace(
        classed.log,
        water_level=first.get("water_level_m"),
        bedrock_weight=first.get("bedrock_weight_kn_m3", classed.log.bedrock_weight),
    )
    return replace(classed, log=log)


def phri_ground(row: Entry, key: str | None) -> PhriGround | None:
    return (
        PhriGround(kind="S" if key.startswith("ks") else "C", k=row.get(key)) if key in PHRI_COLUMNS else None
    )


def _typed(rows: list[Entry]) -> ClassedLog | None:
    top = above = rows[0].need("top_level_m")
    layers: list[ClassedLayer] = []
    for number, row in enumerate(rows, 1):
        if abs(row.get("top_level_m", above) - above) > LEVEL_TOLERANCE:
            row.fault("top_level_m", "layer_gap", level=above)
        if (bottom := row.need("bottom_level_m")) >= above:
            row.fault("bottom_level_m", "not_below", level=above)
        if "inclination_deg" in row or abs(row.get("layer", number) - number) > 0:
            row.fault("inclination_deg" if "inclination_deg" in row else "layer", "needs_file")
        above = bottom
        row.need("soil")
        with row.blamed("cohesion_kpa" if "cohesion_kpa" in row else "soil"):
            values = _layer_values(row)
            if not row.faulty:
                own = class_of(values)
                layers.append(
                    classed_layer(number, own, above=layers[-1].layer if layers else None, **values)
                )
    if any(row.faulty for row in rows):
        return None
    return ClassedLog(log=BoringLog(top=top, layers=[own.layer for own in layers]), layers=tuple(layers))


def _from_file(name: str, rows: list[Entry]) -> ClassedLog | None:
    first, boring = rows[0], None
    with first.blamed("path", always=True):
        boring = read_boring(first.reading.file(first.get("path")))
    if boring is None:
        return None
    stated = say("word.no_collar") if boring.top is None else say("word.collar", level=boring.top)
    top = first.need("top_level_m", "no_collar", stated=stated)
    corrections = _corrections(rows, boring)
    if not any(row.faulty for row in rows):
        with first.blamed("path"):
            inclination = first.get("inclination_deg")
            classed = boring.classed(top, corrections=corrections, inclination=inclination, split=True)
            _note_file(name, first, boring, corrections)
            first.reading.default("collar", name=name, level=top, stated=stated)
            return classed
    return None


def _note_file(name: str, first: Entry, boring: Boring, corrections: dict[int, dict[str, Any]]) -> None:
    reading = first.reading
    if boring.water_depth is not None and "water_level_m" not in first:
        reading.default("file_water", name=name, depth=boring.water_depth)
    if boring.inclination and "inclination_deg" not in first:
        size = first.sheet.columns["inclination_deg"].size
        reading.default("inclined", name=name, angle=boring.inclination / size)
    numbers = {at: 1 + sum(own.depth <= at for own in boring.strata[:-1]) for at in boring.empty_tests}
    if depths := [
        f"{at:g}" for at, number in numbers.items() if "n_value" not in corrections.get(number, ())
    ]:
        first.question("path", "empty_tests", depths=", ".join(depths))


def _corrections(rows: list[Entry], boring: Boring) -> dict[int, dict[str, Any]]:
    corrections: dict[int, dict[str, Any]] = {}
    names = {number: stratum.name for number, stratum in enumerate(boring.strata, 1)}
    for row in rows:
        if row is not rows[0] and "top_level_m" in row:
            row.fault("top_level_m", "collar_only")
        with row.blamed("soil"):
            values = _layer_values(row, names.get(row.get("layer"), ""))
            if values and "layer" not in row:
                row.fault("layer", "which_layer")
            elif (number := row.get("layer", 0)) > len(boring.strata):
                row.fault("layer", "no_such_layer", count=len(boring.strata))
            elif number in corrections:
                row.fault("layer", "repeated", name=number)
            elif number:
                corrections[number] = values
    return corrections


def _layer_values(row: Entry, name: str = "") -> dict[str, Any]:
    """The fields of `SoilLayer` that the row gives. `name` is the layer's in a file."""
    values = {field: row.get(key) for key, field in _FIELDS.items() if key in row}
    if isinstance(values.get("n_value"), str):
        values["n_value"] = read_blow_count(values["n_value"])
    soils = row.sheet.columns["soil"]
    if soil := row.get("soil"):
        values["soil" if soil in soils.choices else "name"] = narrow(soil)
    if "improved" in row:
        values["improved"] = row.get("improved") == "improved"
    own = class_of({"name": name} | values)
    if "friction_angle" in values and own.soil == "clay":
        row.fault("friction_angle_deg", "wrong_soil", soil=soils.choice("clay"))
    is_loose = own.soil != "clay" and own.kind not in ROCKS and not values.get("improved")
    if is_loose and values.get("cohesion", 0) > _MOST_GRANULAR_COHESION:
        row.question("cohesion_kpa", "cemented", most=_MOST_GRANULAR_COHESION / KPA)
    if ground := phri_ground(row, row.one_of("kh_kn_m3", "ks_kn_m3_5", "kc_kn_m2_5")):
        values["ground"] = ground
    return values
