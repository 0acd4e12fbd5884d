"""The boring logs and the slope, and from them the ground at each pile."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

from pierlib.berth._entries import Entry, Reading
from pierlib.berth._read_logs import LEVEL_TOLERANCE, PHRI_COLUMNS, phri_ground, read_log
from pierlib.berth.description import Slope
from pierlib.ground.classing import ClassedLog
from pierlib.ground.log import ASSUMED_UNIT_WEIGHT, BoringLog, SoilLayer, continued
from pierlib.piles.chang import subgrade_modulus_from_n
from pierlib.units import KN, KPA

_LEAST_PRESSURE = 0.1 * KPA
_NEAR = 50.0  # [m]
_ABOUT_AS_NEAR = 2.0  # times the distance of the nearest log


@dataclass
class Site:
    """A log that has a fault is None."""

    logs: dict[str, BoringLog | None] = field(default_factory=dict)
    classed: dict[str, ClassedLog] = field(default_factory=dict)
    first_rows: dict[str, Entry] = field(default_factory=dict)
    slope: Slope | None = None


def read_site(reading: Reading) -> Site:
    site = Site()
    groups: dict[str, list[Entry]] = {}
    name = "1"
    for row in reading.rows("boring"):
        name = row.get("log", name)
        groups.setdefault(name, []).append(row)
    for name, rows in groups.items():
        site.logs[name], site.first_rows[name] = None, rows[0]
        if classed := read_log(name, rows):
            site.logs[name], site.classed[name] = classed.log, classed
    if reading.rows("slope"):
        form = reading.form("slope")
        slope, rubble = _slope(form), _rubble(form)
        site.slope = slope and replace(slope, rubble=rubble)
    return site


def _pressure(row: Entry, key: str) -> float | None:
    if 0 < row.get(key, 0) < _LEAST_PRESSURE:
        row.fault(key, "tiny", least=_LEAST_PRESSURE / KPA)
    return row.get(key)


def _slope(form: Entry) -> Slope | None:
    toe, crest = ((form.get(f"{end}_x_m"), form.get(f"{end}_level_m")) for end in ("toe", "crest"))
    if toe[0] == crest[0]:
        form.fault("crest_x_m", "same_as", other=form.heading("toe_x_m"))
    if toe[1] >= crest[1]:
        form.fault("toe_level_m", "not_below", level=crest[1])
    if form.get("rubble_bottom_level_m", -math.inf) >= crest[1]:
        form.fault("rubble_bottom_level_m", "not_below", level=crest[1])
    own_levels = form.reading.column("piles", "slip_level_m")
    for key in form.filled("yield_coefficient", "block_level_m"):
        if key == "yield_coefficient" or not own_levels:
            form.need("slip_level_m", "needed_by", other=form.heading(key))
    block = form.get("block_level_m", crest[1])
    if "slip_level_m" in form and "block_level_m" not in form:
        form.reading.default("thin_shear_zone")
    if form.get("slip_level_m", -math.inf) >= block:
        form.fault("slip_level_m", "not_below", level=block)
    surcharge = _pressure(form, "surcharge_kpa")
    if form.faulty:
        return None
    return Slope(
        toe=toe,
        crest=crest,
        rubble_bottom=form.get("rubble_bottom_level_m"),
        rubble_thickness=form.get("rubble_thickness_m"),
        slip_level=form.get("slip_level_m"),
        block_level=block,
        yield_coefficient=form.get("yield_coefficient"),
        block_given="block_level_m" in form,
        virtual_surface=form.get("ground_surface") == "virtual",
        surcharge=surcharge,
    )


def _rubble(form: Entry) -> SoilLayer | None:
    values = {
        "n_value": form.get("n_value"),
        "unit_weight": form.get("unit_weight_kn_m3"),
        "friction_angle": form.get("friction_angle_deg"),
        "subgrade_modulus": form.get("kh_kn_m3"),
        "cohesion": _pressure(form, "cohesion_kpa"),
    }
    if form.one_of("rubble_bottom_level_m", "rubble_thickness_m"):
        if not values["n_value"] and "kh_kn_m3" not in form:
            form.fault("n_value", "no_count", others=form.heading("kh_kn_m3"))
        form.one_of("n_value", "kh_kn_m3")
        form.or_default("unit_weight_kn_m3", ASSUMED_UNIT_WEIGHT["rubble"] / KN)
        form.or_default("friction_angle_deg", 35)
        form.or_default("cohesion_kpa", 0)
        with form.blamed("n_value"):
            return SoilLayer(bottom=0, soil="rubble", **values)
    elif any(value is not None for value in values.values()):
        form.fault("rubble_bottom_level_m", "either", other=form.heading("rubble_thickness_m"))
    return None


def pile_ground(
    row: Entry, site: Site, *, name: str, seabed: float, toe: float
) -> tuple[BoringLog | None, float | None, tuple[tuple[str, BoringLog], ...]]:
    """The log at a pile, the pile's own k_h if it has one, and its ground by any other log about as near."""
    reading = row.reading
    phri, chang = row.one_of(*PHRI_COLUMNS), row.one_of("n_value", "kh_kn_m3", "kh_kgf_cm3")
    modulus = row.get(chang) if chang else None
    if chang == "n_value":
        if modulus == 0:
            row.fault("n_value", "no_count", others=row.heading("kh_kn_m3"))
        modulus = subgrade_modulus_from_n(n_value=row.get(chang)) if row.get("n_value") > 0 else None
    logged = reading.has("boring") and not phri
    if "soil" in row and (logged or phri):
        row.fault("soil", "soil_unused")
    if "log" in row and not logged:
        row.fault("log", "log_unused" if phri else "no_such_log", name=row.get("log"))
    log = None
    if logged:
        log = _logged(row, site, name, seabed, toe)
        if chang:
            reading.default("count_for_beta", name)
    elif not chang:
        row.fault("n_value", "no_beta" if phri else "no_ground")
    else:
        soil: Any = "sand" if phri else row.get("soil", reading.form("structure").get("soil"))
        if soil is None or not (phri or chang == "n_value"):
            row.fault("soil", "no_ground")
        reading.default("phri_ground" if phri else "uniform_ground", name)
        with row.blamed("n_value"):
            layer = SoilLayer(
                bottom=toe, soil=soil, n_value=row.get("n_value"), ground=phri_ground(row, phri)
            )
            log = BoringLog(top=seabed, layers=[layer])
    if log is None or row.faulty or math.isnan(seabed):
        return None, modulus, ()
    slope, cover = site.slope, None
    if slope and slope.rubble and slope.holds(row.get("x_m")):
        if phri:
            reading.default("phri_over_rubble", name)
        elif (bottom := slope.rubble_bottom_under(seabed)) < seabed:
            cover = replace(slope.rubble, bottom=bottom)
    if (cover.bottom if cover else seabed) - log.top > LEVEL_TOLERANCE:
        reading.default("log_continued", name)
    elif log.top - seabed > LEVEL_TOLERANCE:
        reading.default("log_cut", name)
    rivals = _rivals(row, site, log) if logged and "log" not in row else {}
    others = ((own, other.with_surface(seabed, cover=cover)) for own, other in rivals.items())
    return log.with_surface(seabed, cover=cover), modulus, tuple(others)


def _logged(row: Entry, site: Site, pile: str, seabed: float, toe: float) -> BoringLog | None:
    if not site.logs:
        return None
    name = row.get("log") or _nearest(row, site, pile)
    if name not in site.logs:
        row.fault("log", "no_such_log", name=name)
    log = site.logs.get(name)
    if log and min(toe, seabed) < log.bottom:
        row.fault(
            "toe_level_m" if "toe_level_m" in row else "embedment_m", "short_log", name=name, level=log.bottom
        )
    return log


def _distances(row: Entry, site: Site) -> dict[str, float]:
    firsts = site.first_rows
    if len(firsts) == 1:
        return dict.fromkeys(firsts, 0.0)
    axes = [key for key in ("x_m", "y_m") if any(key in first for first in firsts.values())] or ["x_m"]
    return {
        name: math.hypot(*(first.need(key, "log_needs_position") - row.get(key, 0.0) for key in axes))
        for name, first in firsts.items()
    }


def _nearest(row: Entry, site: Site, pile: str) -> str:
    distances = _distances(row, site)
    name = min(distances, key=distances.__getitem__)
    if len(distances) > 1:
        row.reading.default("nearest_log", pile, name=name)
    return name


def _rivals(row: Entry, site: Site, nearest: BoringLog) -> dict[str, BoringLog]:
    """Where one is the shorter, the nearest continues it."""
    distances = _distances(row, site)
    return {
        name: continued(log, nearest)
        for name, log in site.logs.items()
        if log and log is not nearest and distances[name] <= _ABOUT_AS_NEAR * min(distances.values())
    }


def near_logs(reading: Reading, site: Site) -> tuple[str, ...]:
    """Those that tell of the soil beside the piles: bored close to one, or named by one."""

    def is_near(name: str, log: Entry, pile: Entry) -> bool:
        apart = [log.get(key) - pile.get(key, 0.0) for key in log.filled("x_m", "y_m")]
        return pile.get("log") == name or (bool(apart) and math.hypot(*apart) <= _NEAR)

    piles = reading.rows("piles")
    return tuple(
        name for name, log in site.first_rows.items() if any(is_near(name, log, own) for own in piles)
    )


def site_log(reading: Reading, site: Site) -> str | None:
    """The name of the log whose motion acts on the piles. That log gets the bedrock."""
    structure = reading.form("structure")
    name = structure.get("site_log", next(iter(site.logs), None))
    if name is not None and name not in site.logs and "boring" not in reading.unreadable:
        structure.fault("site_log", "no_such_log", name=name)
    if (log := site.logs.get(name)) and reading.rows("earthquakes"):
        if len(site.logs) > 1 and "site_log" not in structure:
            reading.default("site_log", name=name)
        site.logs[name] = replace(log, bedrock_velocity=structure.or_default("bedrock_velocity_m_s", 300))
    elif "bedrock_velocity_m_s" in structure and not reading.has("boring"):
        reading.caution("unused", item=structure.heading("bedrock_velocity_m_s"))
    return name
