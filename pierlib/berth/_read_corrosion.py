"""The corrosion sheet and the piles' own losses, as zones along each pile."""

import math
from collections.abc import Iterator

from pierlib.berth._entries import Entry, Reading
from pierlib.berth.description import ZONES, Loss, PileZone
from pierlib.berth.schema import sheets
from pierlib.berth.texts import Text, listed, say
from pierlib.berth.verdicts import Doubt


class Corrosion:
    """`rows` holds the sheet's row for each zone, and `year` is that of the check."""

    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        self.rows: dict[str, Entry] = {}
        self._frozen: dict[str, None] = {}
        self._above: dict[str, None] = {}
        project = reading.form("project")
        self.built = project.get("built_year")
        for row in reading.rows("corrosion"):
            if row.get("zone") in self.rows:
                row.fault("zone", "repeated", name=_label(row.get("zone")))
            elif row.get("zone"):
                self.rows[row.get("zone")] = row
            self._check(row, project)
        surveys = [row.get("survey_year") for row in self.rows.values() if "survey_year" in row]
        self.year = project.get("assessment_year")
        if surveys:
            self.year = project.or_default("assessment_year", max(surveys))
            if self.year < max(surveys):
                project.fault("assessment_year", "before", year=max(surveys))
        splash, tidal = (self._bottom(zone) for zone in ZONES[:2])
        if tidal >= splash:
            self.rows["tidal"].fault("bottom_level_m", "not_below", level=splash)

    def zones(
        self, pile: Entry, *, name: str, head: float, soil_top: float, toe: float
    ) -> tuple[PileZone, ...]:
        own = {zone: pile.one_of("corrosion_mm", f"{zone}_loss_mm") for zone in ZONES}
        if not self.reading.has("corrosion") and set(own.values()) <= {None, "corrosion_mm"}:
            if "corrosion_mm" not in pile:
                self.reading.default("no_corrosion", name)
            loss = Loss(measured=pile.get("corrosion_mm", 0.0))
            return tuple(
                PileZone(zone=zone, bottom=bottom, loss=loss)
                for zone, bottom in (("submerged", soil_top), ("buried", toe))
                if bottom < head
            )
        unread = "corrosion" in self.reading.unreadable or len(self.rows) < len(
            self.reading.rows("corrosion")
        )
        bottoms = [max(self._bottom(zone), soil_top) for zone in ZONES[:2]] + [soil_top, toe]
        zones: list[PileZone] = []
        top, missed = head, {}
        for zone, bottom in zip(ZONES, bottoms, strict=True):
            row, key = self.rows.get(zone), own[zone]
            measured = pile.get(key) if key else row and row.get("loss_mm")
            if row is None and not unread and (zone in ZONES[:2] or (zone == "submerged" and not key)):
                self.reading.fault(sheets()["corrosion"].title, "no_zone", zone=_label(zone))
            elif row and measured is None:
                row.fault("loss_mm", "no_loss")
            elif measured is None:
                self.reading.default("no_buried_loss", name)
            if bottom < top:
                zones.append(PileZone(zone=zone, bottom=bottom, loss=self._loss(zone, measured or 0.0)))
                top = bottom
            elif not zones and measured:
                missed[zone] = measured
        self._above |= {
            zone: None for zone, loss in missed.items() if zones and loss > zones[0].loss.measured
        }
        return tuple(zones)

    def doubts(self) -> Iterator[Doubt]:
        """Once all piles are read: the losses and years that the input names, but that take no steel."""
        if self._above:
            yield Doubt("corrosion", say("cause.zone_above", zones=listed(map(_label, self._above))))
        is_new = self.year is not None and self.year == self.built
        if self._frozen:
            zones = listed(map(_label, self._frozen))
            yield Doubt("corrosion", say("cause.no_rate", year=self.year, zones=zones))
        elif self.built and not is_new and "no_corrosion" in self.reading.assumed:
            yield Doubt("corrosion", say("cause.no_corrosion", built=self.built))
        elif self.year and not is_new and not self.rows:
            yield Doubt("corrosion", say("cause.idle_year", year=self.year))

    def _loss(self, zone: str, measured: float) -> Loss:
        row = self.rows.get(zone)
        survey, rate = (row.get("survey_year"), row.get("rate_mm_year")) if row else (None, None)
        if rate is None and survey and self.built and survey > self.built:
            rate = measured / (survey - self.built)
            self.reading.default("rate_from_age", zone=_label(zone), years=survey - self.built)
        elif rate is None:
            self.reading.default("no_rate", zone=_label(zone))
            if self.year and (row or measured) and self.year != survey:
                self._frozen[zone] = None
        return Loss(measured=measured, survey_year=survey, rate=rate or 0.0)

    def _bottom(self, zone: str) -> float:
        return self.rows[zone].get("bottom_level_m", math.nan) if zone in self.rows else math.nan

    def _check(self, row: Entry, project: Entry) -> None:
        if row.get("zone") in ZONES[:2]:
            row.need("bottom_level_m")
        elif row.get("zone") and "bottom_level_m" in row:
            row.fault("bottom_level_m", "zone_bottom")
        for entry, key in ((row, "rate_mm_year"), (project, "assessment_year")):
            if key in entry:
                row.need("survey_year", "needed_by", other=entry.heading(key))
                break
        if self.built and row.get("survey_year", math.inf) < self.built:
            row.fault("survey_year", "before", year=self.built)


def _label(zone: str) -> Text:
    return sheets()["corrosion"].columns["zone"].choice(zone)
