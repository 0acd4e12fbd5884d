"""The inputs as they were given, and the sections and soils that follow from them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import pandas as pd

from pierlib.berth.description import BerthPile, InputTable
from pierlib.berth.sheet.liquefaction import draw_factors, of_log, show_liquefaction
from pierlib.berth.sheet.page import Page, Row, batches, grouped, in_each_language, label, scaled
from pierlib.berth.sheet.resistance import show_resistances
from pierlib.berth.sheet.slope import show_slope
from pierlib.berth.texts import noting, say
from pierlib.berth.working import EmbedmentWorking
from pierlib.ground.relations import LayerProperties, layer_properties
from pierlib.report.logs import classing_rows, log_figure
from pierlib.units import CM, DEGREE, GAL, KN, KPA, MM, MPA

_MOST_COLUMNS = 13  # that A4 holds
_SOIL_SYMBOLS = {
    "n_value": "N",
    "unit_weight": "γ",
    "shear_velocity": "V_s",
    "plasticity_index": "I_p",
    "cohesion": "c",
    "friction_angle": "φ",
    "subgrade_modulus": "k_h",
}


@in_each_language
def show_inputs(page: Page) -> None:
    page.heading("inputs")
    page.say("inputs")
    for key, table in page.berth.inputs.items():
        title, rows = table.sheet.title[page.language], _echo(table, page.language)
        first, *others = rows[0]
        parts = [*batches(others, _MOST_COLUMNS - 1)] or [(1, [])]
        for number, keys in parts:
            caption = title if len(parts) == 1 else f"{title} ({number}/{len(parts)})"
            part = [{k: row[k] for k in (first, *keys)} for row in rows]
            page.table(f"input-{key}" + f"-{number}" * (number > 1), part, tab=None, caption=caption)
        whole = page.keep(f"input-{key}", rows, tab="summary", caption=title)
        page.tables[f"input-{key}"] = replace(whole, tab=page.text("tab.input", title=title))
    files = [{"file": file.name, "checksum": checksum} for file, checksum in page.berth.checksums.items()]
    page.table("files", files, tab="model")
    page.bullets("defaults", page.result.defaults)


def _echo(table: InputTable, language: str) -> list[Row]:
    headings = [column.heading[language] for column in table.columns]
    if table.sheet.is_form:
        return [{"item": item, "value": value} for item, value in zip(headings, table.rows[0], strict=True)]
    return [dict(zip(headings, row, strict=True)) for row in table.rows]


@in_each_language
def show_model(page: Page) -> None:
    page.heading("model")
    sections, fixed = page.result.sections, page.result.fixed_points
    kinds = [*grouped(page.berth.piles, lambda p: (p.seabed, sections[p.name], fixed[p.name])).values()]
    page.table("pile-types", [_type_row(page, n, piles) for n, piles in enumerate(kinds, 1)], tab="model")
    page.table("sections", [*_section_rows(page, kinds)], tab="model")
    _show_logs(page)
    soils = [*_soils(page)]
    page.table("soils", [_soil_row(page, *soil) for soil in soils], tab="model", symbols=True)
    used = dict.fromkeys(source for _, layer in soils for source in layer.sources.values())
    sources = [{"relation": say(f"source.{key}")} for key in used if key not in ("given", "assumed")]
    page.table("soil-relations", sources, tab="model", symbols=True)
    waves = [
        {
            "wave": wave.name,
            "situation": page.choice("situation", wave.level),
            "at": page.choice("at", wave.at),
            "input_peak": wave.record.peak / GAL,
            "duration": wave.record.acceleration.size * wave.record.dt,
            "step": wave.record.dt,
        }
        for wave in page.berth.waves
    ]
    page.table("waves", waves, tab="model")
    show_liquefaction(page)
    show_slope(page)
    show_resistances(page)


def _show_logs(page: Page) -> None:
    for number, (name, log) in enumerate(page.berth.classed_logs.items(), 1):
        factors = of_log(page, name)
        figure, axes = log_figure(log, language=page.language, title=label(name), panels=int(bool(factors)))
        if factors:
            draw_factors(page, axes[2], factors)
        rows = classing_rows(log, language=page.language)
        more = page.text("figure.factors") if factors else ""
        has_counts = log.tests or any(layer.n_value is not None for layer in log.log.layers)
        page.figure(figure, "log", number, data=None if has_counts else pd.DataFrame(rows), more=more)
        caption = page.text("table.classing", name=name)
        page.table(f"classing-{number}", rows, tab="model", caption=caption)


def _type_row(page: Page, number: int, piles: Sequence[BerthPile]) -> Row:
    fixed = page.result.fixed_points[piles[0].name]
    embedment = getattr(page.result.embedments.get(piles[0].name), "working", None)
    return {
        "type": number,
        "piles": page.listed(pile.name for pile in piles),
        "seabed": piles[0].seabed,
        "toe": piles[0].toe,
        "free_length": fixed.free_length,
        "mean_modulus": fixed.subgrade_modulus / KN,
        "fixed_depth": 1 / fixed.beta,
        "length": fixed.length,
        "embedment": embedment.embedment if isinstance(embedment, EmbedmentWorking) else None,
        "full_embedment": embedment.recommended if isinstance(embedment, EmbedmentWorking) else None,
    }


def _section_rows(page: Page, kinds: Sequence[Sequence[BerthPile]]) -> Iterator[Row]:
    for number, (pile, *_) in enumerate(kinds, 1):
        for section in page.result.sections[pile.name]:
            yield {
                "type": number,
                "zone": page.choice("zone", section.zone),
                "top": section.top,
                "bottom": section.bottom,
                "steel": section.steel,
                "yield_stress": section.tube.yield_stress / MPA,
                "loss": section.loss / MM,
                "diameter": section.tube.diameter / MM,
                "wall": section.tube.thickness / MM,
                "diameter_ratio": section.tube.diameter / section.tube.thickness,
                "area": section.tube.area / CM**2,
                "modulus": section.tube.section_modulus / CM**3,
            }


def _soils(page: Page) -> Iterator[tuple[str | None, LayerProperties]]:
    """Each layer of each log, and then, without a name, those that only piles have: rubble, or their own."""
    for name in page.berth.logs:
        yield from ((name, layer) for layer in page.result.soils[name])
    seen = {replace(layer, bottom=0.0) for log in page.berth.logs.values() for layer in log.layers}
    for ground in dict.fromkeys(pile.ground for pile in page.berth.piles):
        with noting([]):  # The engine has given these warnings.
            layers = layer_properties(ground)
        for given, layer in zip(ground.layers, layers, strict=True):
            if (key := replace(given, bottom=0.0)) not in seen:
                seen.add(key)
                yield None, _for_springs(layer)


def _for_springs(layer: LayerProperties) -> LayerProperties:
    """The ground's response uses a log alone, so its values are left out of any other layer."""
    unused = ("shear_velocity", "plasticity_index")
    sources = {name: source for name, source in layer.sources.items() if name not in unused}
    return replace(layer, shear_velocity=None, sources=sources)


def _soil_row(page: Page, log: str | None, layer: LayerProperties) -> Row:
    phri = layer.ground
    estimated = [
        symbol for name, symbol in _SOIL_SYMBOLS.items() if layer.sources.get(name, "given") != "given"
    ]
    return {
        "log": page.text("word.at_piles") if log is None else log,
        "bottom": None if log is None else layer.bottom,
        "soil": page.choice("soil", layer.soil),
        "n_value": layer.n_value,
        "unit_weight": layer.unit_weight / KN,
        "shear_velocity": layer.shear_velocity,
        "plasticity": None if log is None else layer.plasticity_index,
        "cohesion": scaled(layer.cohesion, KPA),
        "friction_angle": scaled(layer.friction_angle, DEGREE),
        "subgrade_modulus": None if phri else scaled(layer.subgrade_modulus, KN),
        "ks": phri.k / KN if phri and phri.kind == "S" else None,
        "kc": phri.k / KN if phri and phri.kind == "C" else None,
        "estimated": ", ".join(estimated),
    }
