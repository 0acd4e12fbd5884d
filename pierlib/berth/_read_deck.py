"""The deck: its beams or its cap, their strengths, and what is assumed along the berth."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from pierlib.berth._entries import Entry, Reading
from pierlib.berth.deck import SOLID_TORSION, STRENGTHS, Span, bare_spans, covers, held_by_torsion, is_one_row
from pierlib.berth.description import BeamLine, BeamStrength, BerthPile
from pierlib.berth.texts import listed
from pierlib.frames.block.beams import crossings
from pierlib.tabular._headings import fold_name

STRENGTH_KEYS = dict(zip(STRENGTHS, ("beam_hogging_kn_m", "beam_sagging_kn_m", "beam_shear_kn"), strict=True))

_BEAM_KEYS = ("deck_rigidity_kn_m2", "deck_rigidity_y_kn_m2", "deck_torsion_kn_m2", *STRENGTH_KEYS.values())
_CAP_RIGIDITY = 1e14  # [N m²]. No analysis uses it.


def read_deck(reading: Reading, piles: Sequence[BerthPile]) -> dict[str, Any]:
    """The fields of a `Berth` that describe its deck."""
    structure, rows = reading.form("structure"), reading.rows("piles")
    is_cap, is_whole = structure.get("deck") == "cap", bool(piles) and len(piles) == len(rows)
    is_typical = not is_cap and not reading.column("piles", "y_m") and not any(p.lean[1] for p in piles)
    if is_cap:
        for key in structure.filled(*_BEAM_KEYS):
            structure.fault(key, "no_beams")
        for row in reading.rows("beams"):
            row.fault("start", "no_beams")
    beams = [*_beam_rows(reading, piles)] if is_whole and not is_cap else []
    lines = tuple(line for _, line in beams) if structure.get("deck") == "listed" else None
    spans = bare_spans(piles, lines) if is_whole and not is_cap else []
    if is_whole and lines is not None:
        _check_listed(structure, piles, spans)
    if is_whole:
        _note_assumptions(reading, piles, spans, is_typical=is_typical)
    strengths = [*_span_strengths(beams, spans, are_listed=lines is not None)]
    if given := _given(structure):
        strengths.append(BeamStrength(**given))
        if is_whole and not spans:
            reading.caution("unused", item=structure.heading(STRENGTH_KEYS[next(iter(given))]))
    return {
        "deck_rigidity": _CAP_RIGIDITY if is_cap else structure.need("deck_rigidity_kn_m2"),
        "deck_rigidity_y": structure.get("deck_rigidity_y_kn_m2"),
        "deck_torsion": structure.get("deck_torsion_kn_m2"),
        "rigid_cap": is_cap,
        "typical_bent": is_typical,
        "beam_strengths": tuple(strengths),
        "beam_lines": lines,
    }


def _given(row: Entry) -> dict[str, Any]:
    return {kind: row.get(key) for kind, key in STRENGTH_KEYS.items() if key in row}


def _note_assumptions(
    reading: Reading, piles: Sequence[BerthPile], spans: Sequence[Span], *, is_typical: bool
) -> None:
    structure = reading.form("structure")
    if is_typical:
        reading.default("typical_bent")
    elif is_one_row(piles):
        reading.default("one_row")
    if "deck_rigidity_y_kn_m2" not in structure and any(span.direction == "y" for span in spans):
        reading.default("rigidity_y")
    if "deck_torsion_kn_m2" not in structure and len(spans) > 1:
        for name in (held := held_by_torsion(piles, spans)):
            reading.default("solid_torsion", name, share=SOLID_TORSION)
        if not held:
            reading.default("no_torsion")


def _beam_rows(reading: Reading, piles: Sequence[BerthPile]) -> Iterator[tuple[Entry, BeamLine]]:
    places = {fold_name(pile.name): (pile.x, pile.y) for pile in piles} | {p.name: (p.x, p.y) for p in piles}
    for row in reading.rows("beams"):
        ends = [places.get(row.get(key), places.get(fold_name(row.get(key)))) for key in ("start", "end")]
        for key, end in zip(("start", "end"), ends, strict=True):
            if end is None and row.get(key):
                row.fault(key, "no_such_pile", name=row.get(key))
        if ends[0] and ends[1]:
            yield row, (ends[0], ends[1])


def _check_listed(structure: Entry, piles: Sequence[BerthPile], spans: Sequence[Span]) -> None:
    joints = {end for span in spans for end in (span.start, span.end)}
    if bare := [pile.name for pile in piles if (pile.x, pile.y) not in joints]:
        structure.fault("deck", "bare_piles", piles=listed(bare))
        return
    lines = np.array([(span.start, span.end) for span in spans])
    for x, y in crossings(lines, lines)[:1].tolist():
        structure.fault("deck", "crossing", x=x, y=y)


def _span_strengths(
    beams: Sequence[tuple[Entry, BeamLine]], spans: Sequence[Span], *, are_listed: bool
) -> Iterator[BeamStrength]:
    taken: set[tuple[Span, str]] = set()
    for row, line in beams:
        if not (given := _given(row)) and not are_listed:
            row.fault("beam_hogging_kn_m", "no_strength")
        strength = BeamStrength(**given, between=line)
        if not (covered := [span for span in spans if covers(strength, span)]):
            row.fault("end", "no_span", start=row.get("start"), end=row.get("end"))
        for span, kind in ((span, kind) for span in covered for kind in given):
            if (span, kind) in taken:
                row.fault(STRENGTH_KEYS[kind], "repeated", name=span.name)
            taken.add((span, kind))
        if given:
            yield strength
