"""The pile sheet, by levels as on a drawing or by lengths as for `assess_pier`."""

import math
from statistics import median
from typing import Any

from pierlib.assessment.pile_row import _STEELS, steel_grade
from pierlib.berth._entries import Entry, Reading
from pierlib.berth._read_corrosion import Corrosion
from pierlib.berth._read_ground import LEVEL_TOLERANCE, Site, pile_ground
from pierlib.berth._read_logs import PHRI_COLUMNS
from pierlib.berth.description import RIGID_TOE, BerthPile, PileLength
from pierlib.berth.sections import LEAST_WALL, thinnest_wall
from pierlib.berth.spacing import overlaps
from pierlib.berth.texts import listed
from pierlib.units import MM, MPA

_LEAST_EMBEDMENT = 2.0
_LEAST_LENGTH = 0.1
_LEAST_BENT_SPACING = 1.5
_FARTHEST_BATTER_PILE = 3.0  # from its bent's line, which it leaves to pass its neighbours
_SLOPE_MISMATCH = 0.5
# Beside filled cells, an empty one in these columns is more likely forgotten than zero.
_ALL_OR_NONE = ("y_m", "bent", "axial_load_kn", "slope_movement_cm")


def read_pile_rows(reading: Reading, site: Site, corrosion: Corrosion) -> tuple[list[BerthPile], float]:
    """The piles that have no fault, and the level of their heads."""
    rows = reading.rows("piles")
    head = _head_level(reading)
    for key in (key for key in _ALL_OR_NONE if reading.column("piles", key)):
        for row in rows:
            row.need(key, "others_have")
    names = [row.get("name", str(number)) for number, row in enumerate(rows, 1)]
    first: dict[Any, str] = {}
    reading.refuse_repeats("piles", names)
    for row, name in zip(rows, names, strict=True):
        position = (
            row.get("x_m"),
            row.get("y_m"),
            row.get("batter_deg", 0.0),
            row.get("batter_direction_deg", 0.0),
        )
        if first.setdefault(position, name) != name:
            row.fault("x_m", "same_place", name=first[position])
    _check_movements(reading, site)
    piles = [
        _pile(row, name, bent, head, site, corrosion)
        for row, name, bent in zip(rows, names, _bents(rows), strict=True)
    ]
    read = [(row, pile) for row, pile in zip(rows, piles, strict=True) if pile]
    sound = [pile for _, pile in read]
    for earlier, later, distance in overlaps(sound, head):
        if not read[later][0].faulty:
            read[later][0].fault("x_m", "overlap", name=sound[earlier].name, distance=distance)
    return sound, head


def _check_movements(reading: Reading, site: Site) -> None:
    """The ground moves alike at all piles of a row, since the slope is the same all along the berth."""
    first: dict[float, Entry] = {}
    for row in reading.rows("piles"):
        if "slip_level_m" in row:
            row.need("slope_movement_cm", "needed_by", other=row.heading("slip_level_m"))
            if site.slope and row.get("slip_level_m") >= site.slope.block_level:
                row.fault("slip_level_m", "not_below", level=site.slope.block_level)
        if "slope_movement_cm" not in row:
            continue
        has_level = "slip_level_m" in row or "slip_level_m" in reading.form("slope")
        if not reading.has("slope") or (row.get("slope_movement_cm") > 0 and not has_level):
            row.fault("slope_movement_cm", "no_slip_level")
        other = first.setdefault(row.get("x_m"), row)
        for key in ("slope_movement_cm", "slip_level_m"):
            if row.get(key) != other.get(key) and not (row.faulty or other.faulty):
                row.fault(key, "row_differs")


def _plug_ratio(row: Entry) -> float | None:
    """It needs the layers down to the toe, which only a log has."""
    ratio = _shared(row, "plug_ratio")
    if ratio is None or (row.reading.has("boring") and not row.filled(*PHRI_COLUMNS)):
        return ratio
    row.reading.caution("plug_without_log")
    return None


def _head_level(reading: Reading) -> float:
    rows, structure = reading.rows("piles"), reading.form("structure")
    giver = next((row for row in [structure, *rows] if "head_level_m" in row), None)
    if giver is None:
        by_level = any(key.endswith("level_m") for row in [structure, *rows] for key in row.given)
        if by_level or any(map(reading.has, ("boring", "slope", "corrosion"))):
            return structure.need("head_level_m", "no_head") if rows else math.nan
        return structure.or_default("head_level_m", 0.0)
    head = giver.get("head_level_m")
    for row in rows:
        if abs(row.get("head_level_m", head) - head) > LEVEL_TOLERANCE:
            row.fault("head_level_m", "other_head", level=head)
    return head


def _bents(rows: list[Entry]) -> list[int]:
    groups: dict[Any, list[Entry]] = {}
    for row in rows:
        groups.setdefault(row.get("bent") or round(row.get("y_m", 0.0), 2), []).append(row)
    for group in groups.values():
        _check_line(group)
    placed = sorted(groups.values(), key=lambda group: sum(row.get("y_m", 0.0) for row in group) / len(group))
    numbers = {row: number for number, group in enumerate(placed) for row in group}
    return [numbers[row] for row in rows]


def _check_line(bent: list[Entry]) -> None:
    """Or the number of a block would make one bent of them all."""
    if any(row.faulty or "bent" not in row for row in bent):
        return
    line = median(row.get("y_m", 0.0) for row in bent)
    first_y: dict[tuple[float, float], float] = {}
    for row in bent:
        y, batter = row.get("y_m", 0.0), row.get("batter_deg", 0.0)
        beside = first_y.setdefault((round(row.get("x_m"), 1), batter), y)
        most = _FARTHEST_BATTER_PILE if batter else _LEAST_BENT_SPACING
        if max(abs(y - line) - most, abs(y - beside) - _LEAST_BENT_SPACING) > LEVEL_TOLERANCE:
            positions = [pile.get("y_m") for pile in bent]
            row.fault("bent", "wide_bent", name=row.get("bent"), low=min(positions), high=max(positions))


def _pile(
    row: Entry, name: str, bent: int, head: float, site: Site, corrosion: Corrosion
) -> BerthPile | None:
    reading = row.reading
    seabed, toe = _seabed_and_toe(row, name, head, site)
    virtual = head - row.get("virtual_free_length_m", head - seabed)
    if virtual > seabed + LEVEL_TOLERANCE or virtual <= toe < seabed:
        row.fault("virtual_free_length_m", "virtual_ground", low=head - seabed, high=head - toe)
    lengths = _lengths(row, name, head, toe)
    ground, modulus, others = pile_ground(row, site, name=name, seabed=seabed, toe=toe)
    soil_top = seabed
    for layer in ground.layers if ground else ():
        if layer.soil != "rubble":
            break
        soil_top = max(layer.bottom, toe)
    zones = corrosion.zones(row, name=name, head=head, soil_top=soil_top, toe=toe)
    toe_stiffness = _shared(row, "toe_stiffness_kn_m")
    if toe_stiffness is None:
        reading.default("rigid_toe", name)
    if "batter_deg" not in row:
        reading.default("vertical", name)
        if row.get("batter_direction_deg"):
            row.need("batter_deg", "needed_by", other=row.heading("batter_direction_deg"))
    elif row.get("batter_deg") and "batter_direction_deg" not in row:
        reading.default("batter_across", name)
    if ground is None or row.faulty or not zones:
        return None
    pile = BerthPile(
        name=name,
        x=row.get("x_m"),
        y=row.get("y_m", 0.0),
        bent=bent,
        diameter=row.get("diameter_mm"),
        lengths=lengths,
        zones=zones,
        seabed=seabed,
        virtual_ground=virtual,
        batter=row.get("batter_deg", 0.0),
        ground=ground,
        subgrade_modulus=modulus,
        axial_load=row.get("axial_load_kn", 0.0),
        toe_stiffness=toe_stiffness or RIGID_TOE,
        bearing=_shared(row, "bearing_kn"),
        pullout=_shared(row, "pullout_kn"),
        head=head,
        plug_ratio=_plug_ratio(row),
        slope_movement=row.get("slope_movement_cm"),
        slip_level=row.get("slip_level_m"),
        batter_direction=row.get("batter_direction_deg", 0.0),
        head_moment=_shared(row, "head_moment_kn_m"),
        head_shear=_shared(row, "head_shear_kn"),
        other_grounds=others,
    )
    slip = row.get("slip_level_m", reading.form("slope").get("slip_level_m", -math.inf))
    if pile.slope_movement and slip >= seabed:
        row.fault("slip_level_m" if "slip_level_m" in row else "slope_movement_cm", "dry_slip", level=seabed)
    if (wall := thinnest_wall(pile, head, corrosion.year)) < LEAST_WALL:
        row.fault("thickness_mm", "corroded_through", wall=wall / MM, least=LEAST_WALL / MM)
    return pile


def _shared(row: Entry, key: str) -> Any:
    return row.get(key, row.reading.form("structure").get(key))


def _seabed_and_toe(row: Entry, name: str, head: float, site: Site) -> tuple[float, float]:
    seabed = _level(row, "seabed_level_m", "free_length_m", head)
    on_slope = site.slope.surface(row.get("x_m")) if site.slope else math.nan
    if seabed is None:
        seabed = on_slope
        if row.reading.has("slope"):
            row.reading.default("seabed_from_slope", name)
        else:
            row.fault("seabed_level_m", "either", other=row.heading("free_length_m"))
    elif abs(seabed - on_slope) > _SLOPE_MISMATCH:
        row.reading.caution("off_slope", pile=name, seabed=seabed, slope=on_slope)
    if seabed > head:
        row.fault("seabed_level_m", "not_below", level=head)
    toe = _level(row, "toe_level_m", "embedment_m", seabed)
    if toe is None:
        row.fault("toe_level_m", "either", other=row.heading("embedment_m"))
    elif toe > seabed - _LEAST_EMBEDMENT:
        row.fault("toe_level_m" if "toe_level_m" in row else "embedment_m", "shallow", level=seabed, least=2)
    return seabed, math.nan if toe is None else toe


def _level(row: Entry, level_key: str, length_key: str, above: float) -> float | None:
    """A level, given as such or by its distance below another. If both are given, they must agree."""
    by_length = above - row.get(length_key) if length_key in row else None
    if by_length is not None and abs(row.get(level_key, by_length) - by_length) > LEVEL_TOLERANCE:
        row.fault(length_key, "disagrees", other=row.heading(level_key), value=above - row.get(level_key))
    return row.get(level_key, by_length)


def _lengths(row: Entry, name: str, head: float, toe: float) -> tuple[PileLength, ...]:
    parts = [""]
    if row.filled("middle_thickness_mm", "middle_steel", "middle_yield_stress_mpa", "lower_joint_level_m"):
        parts += ["middle_", "lower_"]
    elif row.filled("lower_thickness_mm", "lower_steel", "lower_yield_stress_mpa", "joint_level_m"):
        parts += ["lower_"]
    joints = ["joint_level_m", "lower_joint_level_m"][: len(parts) - 1]
    lengths: list[PileLength] = []
    top = head
    for part, joint in zip(parts, [*joints, None], strict=True):
        bottom = toe
        if joint:
            bottom = _shared(row, joint) if joint == "joint_level_m" else row.get(joint)
            if bottom is None:
                bottom = row.need(joint, "no_joint")
            elif toe < top and (bottom > top - _LEAST_LENGTH or bottom < toe + _LEAST_LENGTH):
                row.fault(joint, "joint_outside", level=bottom, top=top, toe=toe)
        thickness = row.need(f"{part}thickness_mm", "no_wall")
        if thickness > row.get("diameter_mm") / 4:
            row.fault(f"{part}thickness_mm", "thick_wall")
        steel, stress = _steel(row, part, name, lengths[-1] if lengths else None)
        lengths.append(PileLength(bottom=bottom, thickness=thickness, steel=steel, yield_stress=stress))
        top = bottom
    return tuple(lengths)


def _steel(row: Entry, part: str, name: str, above: PileLength | None) -> tuple[str, float]:
    steel, stress = row.get(f"{part}steel", ""), row.get(f"{part}yield_stress_mpa")
    if stress is not None:
        return steel, stress
    if grade := steel_grade(steel):
        row.reading.default("yield_stress", name, steel=grade, stress=_STEELS[grade][0] / MPA)
        return grade, _STEELS[grade][0]
    if above and not steel:
        row.reading.default("same_steel", name)
        return above.steel, above.yield_stress
    row.fault(f"{part}steel", "steel", grades=listed(_STEELS), other=row.heading(f"{part}yield_stress_mpa"))
    return steel, math.nan
