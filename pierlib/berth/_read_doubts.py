"""Question what is allowed but what no pier has. Most often it is another unit, and the pier looks safer."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from pierlib.assessment._as_drawn import usual_range
from pierlib.assessment.pile_row import _STEELS, like_tensile_strength, steel_grade
from pierlib.berth._entries import Entry, Reading
from pierlib.berth._read_ground import Site
from pierlib.berth.description import BerthPile, Force
from pierlib.berth.verdicts import Doubt
from pierlib.units import KN, MPA

_LEAST_BATTER = 1.0  # degrees
_LONGEST_SPAN = 30.0
_LIGHTEST_DECK = 100 * KN  # over each pile's diameter squared; usual decks give 300 to 1000 kN/m²
_LEAST_LOAD = 10 * KN
_LOG_MISMATCH = 1.0


def input_doubts(
    reading: Reading, site: Site, piles: Sequence[BerthPile], forces: Sequence[Force]
) -> list[Doubt]:
    """Each is a warning too. Where the input has a fault, that comes first."""
    if reading.problems:
        return []
    for row in (row for rows in reading.tables.values() for row in rows):
        for key, value in row.given.items():
            if usual := usual_range(key, value):
                row.question(key, "unusual", value=value, low=usual[0], high=usual[1])
    _question_piles(reading.rows("piles"))
    _question_loads(reading, piles, forces)
    _question_levels(reading, site, [pile.seabed for pile in piles])
    reading.warnings += reading.questions
    return [Doubt("input", cause) for cause in reading.questions]


def _question_piles(rows: list[Entry]) -> None:
    for row in rows:
        if 0 < abs(batter := row.given.get("batter_deg", 0)) < _LEAST_BATTER:
            row.question("batter_deg", "tangent", value=batter)
        for part in ("", "middle_", "lower_"):
            grade, key = steel_grade(row.get(f"{part}steel", "")), f"{part}yield_stress_mpa"
            if grade and like_tensile_strength(grade, row.get(key, 0)):
                row.question(key, "tensile", steel=grade, stress=_STEELS[grade][0] / MPA)
    for key in ("x_m", "y_m"):
        by_position = {row.get(key, 0.0): row for row in reversed(rows)}
        for near, far in pairwise(sorted(by_position)):
            if far - near > _LONGEST_SPAN:
                by_position[far].question(key, "long_span", span=far - near)


def _question_loads(reading: Reading, piles: Sequence[BerthPile], forces: Sequence[Force]) -> None:
    weight = sum(f.vertical for f in forces if f.kind == "deck") + sum(pile.axial_load for pile in piles)
    sizes: dict[str, float] = defaultdict(float)
    rows: dict[str, Entry] = {}
    for row, force in zip(reading.rows("loads"), forces, strict=True):
        sizes[force.load] += sum(abs(row.get(key)) for key in row.given if key.endswith("_kn"))
        sizes[force.load] += abs(force.vertical) if "pressure_kpa" in row else 0
        rows.setdefault(force.load, row)
    if weight < _LIGHTEST_DECK * sum(pile.diameter**2 for pile in piles):
        deck = next((row for row in rows.values() if row.get("kind") == "deck"), None)
        row, key = (deck, "name") if deck else (reading.rows("piles")[0], "axial_load_kn")
        row.question(key, "light_deck", force=weight / len(piles) / KN)
    for name, row in rows.items():
        if row.get("kind") not in ("deck", "other") and 0 < sizes[name] < _LEAST_LOAD:
            row.question("name", "light_load", force=sizes[name] / KN)


def _question_levels(reading: Reading, site: Site, seabeds: list[float]) -> None:
    structure = reading.form("structure")
    if structure.get("water_level_m", min(seabeds)) < min(seabeds):
        structure.question("water_level_m", "dry", level=min(seabeds))
    if site.slope and site.slope.slip_level is not None and site.slope.slip_level >= max(seabeds):
        reading.form("slope").question("slip_level_m", "dry_slip", level=max(seabeds))
    for name, row in site.first_rows.items():
        top, sea = site.classed[name].log.top, structure.get("water_level_m", max(seabeds))
        if row.get("water_level_m", sea) < min(sea, max(seabeds)):
            row.question("water_level_m", "dry_seabed", level=min(sea, max(seabeds)))
        is_on_land = site.slope and site.slope.surface(row.get("x_m", site.slope.toe[0])) == top
        if top == 0 and not is_on_land and top - min(seabeds) > _LOG_MISMATCH:
            row.question("top_level_m", "depths", level=min(seabeds))
        elif top - max(seabeds) > _LOG_MISMATCH:
            # No doubt, since a boring from before the dredging or from the shore starts so too.
            reading.caution("high_log", name=name, top=top, level=max(seabeds))
