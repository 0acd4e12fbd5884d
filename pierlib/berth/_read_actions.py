"""Loads, their combinations, the earthquakes and the criteria."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from pierlib.assessment.motions import warn_about_records
from pierlib.berth._entries import Entry, Reading
from pierlib.berth._read_deck import STRENGTH_KEYS
from pierlib.berth.description import Acceptance, Combination, Criteria, Force, Wave
from pierlib.berth.schema import sheets
from pierlib.berth.texts import Text, noting, say
from pierlib.berth.verdicts import Doubt
from pierlib.records import Record, catalogue, read_record
from pierlib.tabular._headings import fold_name, narrow
from pierlib.units import GAL, G

_FARTHEST_OVERHANG = 10.0
_LONGEST_STEP = 0.5
_PLAUSIBLE_PEAK = (1 * GAL, 5 * G)
_TERM = re.compile(r"(?:([-−]?(?:\d+\.?\d*|\.\d+))\s*[*×]\s*)?(.*)", re.DOTALL)


def read_forces(reading: Reading, head: float) -> tuple[Force, ...]:
    forces = []
    kinds: dict[str, str] = {}
    axial_loads = reading.column("piles", "axial_load_kn")
    for row in reading.rows("loads"):
        name, kind = row.get("name"), row.get("kind")
        if kind and kinds.setdefault(name, kind) != kind:
            row.fault("kind", "two_kinds", name=name)
        if "+" in narrow(name):
            row.fault("name", "plus_in_name")
        if kind == "deck" and axial_loads:
            row.fault("kind", "deck_twice")
        weight = row.one_of("vertical_kn", "pressure_kpa")
        if weight == "pressure_kpa":
            for key in ("x_m", "x_end_m", "y_m", "y_end_m"):
                row.need(key, "needed_by", other=row.heading(weight))
        elif weight:
            row.need("x_m", "needed_by", other=row.heading(weight))
        elif "horizontal_y_kn" not in row:
            row.need("horizontal_kn", "no_force")
        x, y = _extent(row, "x"), _extent(row, "y")
        vertical = row.get("vertical_kn", 0.0)
        if weight == "pressure_kpa" and x and y:
            vertical = row.get(weight) * (x[1] - x[0]) * (y[1] - y[0])
        if kind == "deck" and vertical < 0:
            row.fault(weight or "vertical_kn", "upward_deck")
        if y is None:
            reading.default("load_centred", name=name)
        if x is None and "horizontal_y_kn" in row:
            reading.default("load_midway", name=name)
        if kind in ("berthing", "mooring") and "horizontal_y_kn" not in row:
            reading.default("load_across", name=name)
        if "level_m" not in row:
            reading.default("load_at_heads", name=name)
        place = {"x": x, "y": y, "level": row.get("level_m", head), "level_given": "level_m" in row}
        push = {"horizontal": row.get("horizontal_kn", 0.0), "horizontal_y": row.get("horizontal_y_kn", 0.0)}
        forces.append(Force(load=name, kind=kind, vertical=vertical, **push, **place))
    weighed = "deck" in kinds.values() or axial_loads
    if not weighed and not {"loads", "piles"} & reading.unreadable and all(force.kind for force in forces):
        reading.fault(sheets()["loads"].title, "no_deck")
    return tuple(forces)


def _extent(row: Entry, axis: str) -> tuple[float, float] | None:
    start_key, end_key = f"{axis}_m", f"{axis}_end_m"
    if start_key not in row:
        if end_key in row and "pressure_kpa" not in row:
            row.need(start_key, "needed_by", other=row.heading(end_key))
        return None
    piles = row.reading.column("piles", start_key)
    if piles and all(map(math.isfinite, piles)):
        for key in row.filled(start_key, end_key):
            if max(min(piles) - row.get(key), row.get(key) - max(piles)) > _FARTHEST_OVERHANG:
                row.fault(key, "off_deck", low=min(piles), high=max(piles), most=_FARTHEST_OVERHANG)
    start, end = row.get(start_key), row.get(end_key, row.get(start_key))
    if start == end and end_key in row and "pressure_kpa" in row:
        row.fault(end_key, "same_as", other=row.heading(start_key))
    return min(start, end), max(start, end)


def read_combinations(reading: Reading, forces: Sequence[Force]) -> tuple[Combination, ...]:
    combinations: list[Combination] = []
    reading.refuse_repeats("combinations", reading.column("combinations", "name"))
    for row in reading.rows("combinations"):
        name, situation = row.get("name"), row.get("situation")
        shaken = situation.startswith("level")
        if shaken and situation in [other.situation for other in combinations]:
            row.fault("situation", "repeated", name=_situation(situation))
        factors = _factors(row, forces) if "loads" not in reading.unreadable else {}
        weights_only = shaken or situation == "seismic"
        for force in (force for force in forces if weights_only and force.load in factors):
            if (
                abs(force.horizontal) + abs(force.horizontal_y) > 0
                or factors[force.load] * force.vertical < 0
            ):
                row.fault("loads", "not_a_weight", name=force.load)
        if situation == "level2" and "stress_factor" in row:
            row.fault("stress_factor", "not_at_level2")
        _check_coefficient(row)
        combinations.append(
            Combination(
                name=name,
                situation=situation,
                factors=factors,
                stress_factor=1.0 if situation in ("level2", "") else row.need("stress_factor"),
                bearing_factor=_axial_factor(row, "bearing_factor"),
                pullout_factor=_axial_factor(row, "pullout_factor"),
                seismic_coefficient=row.get("seismic_coefficient"),
                spectrum_damping=row.get("spectrum_damping_ratio"),
                assumed_factors=tuple(key for key in ("bearing", "pullout") if f"{key}_factor" not in row),
                deck_factor=_deck_factor(row),
            )
        )
    for load in dict.fromkeys(force.load for force in forces):
        if not any(load in combination.factors for combination in combinations):
            reading.caution("unused_load", name=load)
    return tuple(combinations)


def _check_coefficient(row: Entry) -> None:
    given = row.one_of("seismic_coefficient", "spectrum_damping_ratio")
    if row.get("situation") == "seismic":
        waves = row.reading.column("earthquakes", "level")
        can_read = {"level1", ""} & set(waves) or "earthquakes" in row.reading.unreadable
        if given != "seismic_coefficient" and not (given and can_read):
            row.fault("seismic_coefficient", "no_coefficient", other=row.heading("spectrum_damping_ratio"))
    elif given and row.get("situation"):
        row.fault(given, "only_seismic")


def _axial_factor(row: Entry, key: str) -> float:
    if _is_used(row, key, key.replace("factor", "kn"), "plug_ratio") and key not in row:
        row.reading.default("factor", name=row.get("name"), item=row.heading(key))
    return float(row.get(key, 1.0))


def _deck_factor(row: Entry) -> float:
    is_used = _is_used(row, "deck_factor", *STRENGTH_KEYS.values(), "head_moment_kn_m", "head_shear_kn")
    return float(row.or_default("deck_factor", 1)) if is_used else 1.0


def _is_used(row: Entry, factor: str, *strengths: str) -> bool:
    """Whether any of the `strengths` on which this `factor` acts is given. An idle factor is a warning."""
    givers = (giver for sheet in ("structure", "piles", "beams") for giver in row.reading.rows(sheet))
    is_used = any(giver.filled(*strengths) for giver in givers)
    if factor in row and not is_used:
        row.reading.caution("unused", item=row.heading(factor))
    return is_used


def _factors(row: Entry, forces: Sequence[Force]) -> dict[str, float]:
    names = {fold_name(force.load): force.load for force in forces}
    factors: dict[str, float] = {}
    understood = True
    for term in narrow(row.get("loads")).split("+") if "loads" in row else []:
        parts = _TERM.fullmatch(term.strip())
        factor, name = (None, term) if fold_name(term) in names or not parts else parts.groups()
        if fold_name(name) not in names:
            understood = False
            row.reading.unknown(row.cell("loads"), "no_such_load", name.strip(), names.values())
        elif names[fold_name(name)] in factors:
            row.fault("loads", "repeated", name=name.strip())
        else:
            factors[names[fold_name(name)]] = float((factor or "1").replace("−", "-"))
    for force in forces:
        if understood and force.kind == "deck" and not factors.get(force.load, 0) > 0:
            row.fault("loads", "deck_left_out", name=force.load)
    return factors


def read_waves(reading: Reading, level2: Sequence[Record] | None) -> tuple[Wave, ...]:
    rows = reading.rows("earthquakes")
    replaced = [row for row in rows if level2 is not None and row.get("level") == "level2"]
    by_row, levels = reading.column("piles", "slope_movement_cm"), reading.column("earthquakes", "level")
    waves = []
    for row in rows:
        if row.get("at") in ("bedrock", "borehole") and not reading.has("boring"):
            row.fault("at", "bedrock_without_log" if row.get("at") == "bedrock" else "borehole_without_log")
        if row.get("motion_type") == "inland" and row.get("level") == "level1":
            row.fault("motion_type", "only_level2")
        if "slope_movement_cm" in row and by_row and row.get("level") == max(levels):
            row.fault("slope_movement_cm", "moves_by_row")
        if row.get("slope_movement_cm", 0) > 0 and "slip_level_m" not in reading.form("slope"):
            row.fault("slope_movement_cm", "no_slip_level")
        notes: list[Text] = []
        with noting(notes):
            record = None if row in replaced else _record(row)
        if record:
            name = row.get("name") or record.name
            waves.append(_wave(row, name, record, row.get("slope_movement_cm"), notes))
    if level2 is not None and len({row.get("at") for row in replaced}) != 1:
        reading.fault("records", "records_need_a_row")
    elif level2 is not None:
        movements = [row.get("slope_movement_cm") for row in replaced if "slope_movement_cm" in row]
        at = replaced[0].sheet.columns["at"].choice(replaced[0].get("at") or "seabed")
        reading.default("records", count=len(level2), at=at)
        if movements:
            reading.default("records_movement", movement=100 * max(movements))
        for number, record in enumerate(level2, 1):
            name = record.name or f"records {number}"
            notes = []
            if fault := _implausible(record):
                reading.fault(name, "other", cause=fault)
            else:
                with noting(notes):
                    _warn_about(record, replaced[0])
            wave = _wave(replaced[0], name, record, max(movements, default=None), notes)
            waves.append(replace(wave, inland=False))  # That choice was made for another record.
    names = [wave.name for wave in waves]
    return tuple(
        replace(wave, name=f"{wave.name} ({number})") if names.count(wave.name) > 1 else wave
        for number, wave in enumerate(waves, 1)
    )


def _wave(row: Entry, name: str, record: Record, movement: float | None, notes: list[Text]) -> Wave:
    """`notes` are the warnings that its record gave."""
    row.reading.warnings += notes
    return Wave(
        name=name,
        level=row.get("level"),
        at=row.get("at"),
        record=record,
        slope_movement=movement,
        doubts=tuple(Doubt("record", note) for note in notes),
        inland=row.get("motion_type") == "inland",
    )


def _warn_about(record: Record, row: Entry) -> None:
    is_expected = row.get("at") == "borehole"
    warn_about_records(
        [replace(record, name=record.name.removesuffix("(borehole)")) if is_expected else record]
    )


def _record(row: Entry) -> Record | None:
    keys = row.filled("component", "unit", "dt", "layout", "skip_lines", "last_line", "scale")
    options = {key: row.get(key) for key in keys}
    if not row.get("path") or any(value == "" or value != value for value in options.values()):
        return None
    bundled = catalogue().get(row.get("path"))
    path = row.reading.file(str(bundled.path) if bundled else row.get("path"))
    with row.blamed("path", always=True):
        scale = options.get("scale", 0)
        if scale < 0:  # −1 is a sign alone, which a file that states its own scale can take too.
            options["scale"] = None if scale == -1 else -scale
        record = read_record(path, **options)
        if scale < 0:
            record = replace(record, acceleration=-record.acceleration)
        _warn_about(replace(record, name=record.name or path.name), row)
        if row.get("peak_gal", 0) > 0:
            record = record.scaled(row.get("peak_gal"))
        if fault := _implausible(record):
            row.fault("path", "other", cause=fault)
        return replace(record, name=bundled.title if bundled else path.name)
    return None


def _implausible(record: Record) -> Text | None:
    if record.dt > _LONGEST_STEP:
        return say("error.long_step", step=record.dt, most=_LONGEST_STEP)
    if not _PLAUSIBLE_PEAK[0] * 0.999 <= record.peak <= _PLAUSIBLE_PEAK[1] * 1.02:
        return say("error.odd_peak", peak=record.peak / GAL)
    return None


def read_criteria(reading: Reading) -> Criteria | None:
    """Also checks that each level has both its waves and its combination."""
    waves, cases = reading.rows("earthquakes"), reading.rows("combinations")
    levels, situations = reading.column("earthquakes", "level"), reading.column("combinations", "situation")
    if not {"earthquakes", "combinations"} & reading.unreadable and all(levels + situations):
        for level in ("level1", "level2"):
            gives_spectrum = level == "level1" and reading.column("combinations", "spectrum_damping_ratio")
            if level in levels and level not in situations and not gives_spectrum:
                waves[levels.index(level)].fault("level", "no_combination", level=_situation(level))
            if level in situations and level not in levels:
                cases[situations.index(level)].fault("situation", "no_wave", level=_situation(level))
    if not reading.rows("criteria"):
        if "level2" in levels and not reading.has("criteria"):
            reading.fault(sheets()["criteria"].title, "no_criteria")
        return None
    form = reading.form("criteria")
    if "level2" not in levels:
        reading.caution("unused", item=form.sheet.title)
    elif "length" not in form:
        reading.default("own_length")
    return Criteria(
        criterion=form.get("criterion"),
        peak_sway=form.get("peak_sway_cm"),
        residual_sway=form.get("residual_sway_cm"),
        length=form.get("length"),
        slip=form.get("slip_cm"),
    )


def read_accepted(reading: Reading) -> tuple[Acceptance, ...]:
    names = reading.column("combinations", "name")
    for row in reading.rows("accepted"):
        if names and (name := row.get("combination")) and name not in names:
            alike = [other for other in names if fold_name(other) == fold_name(name)]
            if len(alike) == 1:
                row.given["combination"] = alike[0]
            else:
                row.fault("combination", "no_such_combination", name=name)
    return tuple(
        Acceptance(doubt=row.get("doubt"), reason=row.get("reason"), combination=row.get("combination"))
        for row in reading.rows("accepted")
    )


def _situation(key: str) -> Text:
    return sheets()["combinations"].columns["situation"].choice(key)
