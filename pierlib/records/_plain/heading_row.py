"""Find the line that names the columns, and match its headings to them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from pierlib.messages import _
from pierlib.records._labels import Label, read_label
from pierlib.records._notes import read_notes
from pierlib.records._plain.page import COMMENT, Page, is_bare, is_comment, numeric
from pierlib.tabular._delimited import BLANKS
from pierlib.tabular._headings import is_units_row, narrow, with_units

_PROSE = re.compile(
    r"\b(?:in|to|at|history|histories|series|of|the|is|for|and|vs|data|record)\b|[:=]|歴", re.I
)
_REMARK = re.compile(r"memo|notes?|remarks?|comments?|備考|メモ", re.I)


@dataclass(frozen=True)
class Headings:
    """`labels` is by position, and empty if no line names the columns.

    `lines` are those of the headings and their units. `certain` is false where the line may be a title
    that has as many words as there are columns. `misfit` is a line of headings that do not match.
    """

    labels: dict[int, Label] = field(default_factory=dict)
    lines: tuple[int, ...] = ()
    certain: bool = False
    misfit: tuple[int, str] | None = None


def find_headings(page: Page) -> Headings:
    """The nearest line above the numbers that names their columns."""
    filled = sorted(page.shape.union(*(numeric(cells) for _, cells in page.start[6:7])))
    units: list[str] = []
    unit_lines: tuple[int, ...] = ()
    fallback, stray = Headings(), None
    for distance, (line, written) in enumerate(reversed(page.head)):
        cells = [COMMENT.sub("", written[0], count=1), *written[1:]] if is_comment(written) else written
        text = " ".join(cells).strip()
        if re.fullmatch(r"[-=_*\s]*", text) or _is_note(line, text) or any(c.endswith(":") for c in cells):
            continue
        splits = list(_splits(cells, page, len(filled)))
        placed = next(filter(None, (_placed(split, page, filled) for split in splits)), [])
        certain = _is_plainly_headings(placed) or (
            page.delimiter != BLANKS and placed == cells and page.width > 1
        )
        is_title = page.delimiter != BLANKS or _PROSE.search(text)
        if is_title and page.width > 1 and not certain and not is_units_row(placed):
            placed = []
        if placed and not units and is_units_row(placed):
            units, unit_lines = placed, (line,)
            fallback = _headings(with_units([], units), unit_lines, certain=True)
        elif any(read_label(cell).is_recognised for cell in placed) and (certain or not stray):
            if stray and (page.width > 1 or len(re.sub(r"[(\[（].*", "", text).split()) == 1):
                cause = _("this row, below the header on line {line}, holds no sample").format(line=line)
                raise page.unless_skipped(stray, _("{cause}; {advice}"), cause)
            return _headings(with_units(placed, units), (line, *unit_lines), certain=certain)
        elif not stray and (
            listed := next((s for s in splits if len(s) > 1 and _is_plainly_headings(s)), [])
        ):
            cause = _("there are {count} headings over {columns} columns of numbers").format(
                count=sum(map(bool, listed)), columns=len(filled)
            )
            return Headings(misfit=(line, cause))
        elif not is_comment(written) and not is_bare(cells):
            stray = line
            if placed and distance == bool(units):
                fallback = _headings(with_units(placed, units), (line, *unit_lines), certain=certain)
    return fallback


def _headings(cells: list[str], lines: tuple[int, ...], *, certain: bool) -> Headings:
    labels = {index: read_label(cell) for index, cell in enumerate(cells[:1000])}
    if len(cells) == 1 and (len(words := cells[0].split()) > 3 or numeric(words)):
        # A title may name the component; the rest of what it says is in the notes.
        return Headings({0: Label(names=labels[0].names)}, lines)
    return Headings(labels, lines, certain)


def _is_note(line: int, text: str) -> bool:
    notes = read_notes([(line, text)])
    return bool(notes.steps or notes.counts or re.match(r"(?i)units?\b|単位", text))


def _splits(cells: list[str], page: Page, columns: int) -> Iterator[list[str]]:
    """The ways to cut a line into headings. It need not have the delimiter of the numbers."""
    filled = [cell for cell in cells if cell]
    if page.delimiter != BLANKS and page.width > 1:
        yield cells
        if len(filled) > 1:
            return
    text = " ".join(filled)
    yield [cell.strip() for cell in re.split(r"[,;、，](?![^(\[]*[)\]])", text[:10_000])]
    yield (words := _join_units(text.split(), columns))
    yield re.split(r"(?<=[)\]）])\s+(?![(\[（])", text)
    if columns == 2 and len(words) > 2 and sum(read_label(word).is_recognised for word in words[:9]) == 2:
        yield [words[0], " ".join(words[1:])] if _is_plainly_headings(words) else words
    if page.width == 1 and not (len(words) > 1 and _is_plainly_headings(words)):
        yield [text]


def _placed(headings: list[str], page: Page, filled: list[int]) -> list[str] | None:
    """The headings by the position of their columns, or None if they do not match them."""
    named = [heading for heading in headings if heading]
    surplus = [heading for heading in headings[max(page.width, filled[-1] + 1) :] if heading]
    if page.delimiter == BLANKS:
        fits = len(headings) - len(surplus) == page.width
    else:
        # In a workbook a heading stands over its column, whatever stands beside it.
        fits = len(headings) > filled[-1] and bool(headings[filled[-1]] or len(named) > 1)
        longest = max(len(cells) for _, cells in page.start)
        surplus = [] if page.delimiter is None else [heading for heading in headings[longest:] if heading]
    if fits and all(map(_REMARK.fullmatch, surplus)):
        return headings
    if len(named) == len(filled) < page.width and page.delimiter is not None:
        texts = any(cell for _, cells in page.start[:9] for i, cell in enumerate(cells) if i not in filled)
        by_position = dict(zip(filled, named, strict=True))
        return None if texts else [by_position.get(index, "") for index in range(page.width)]
    return None


def _is_plainly_headings(cells: list[str]) -> bool:
    """`time A B` or `NS EW UD`, as against a title that speaks of time or of a direction."""
    named = [cell for cell in cells[:100] if cell]
    if not named or any(_PROSE.search(cell) for cell in named):
        return False
    labels = [read_label(cell) for cell in named]
    timed = labels[0].quantity == "time" and not re.match(r"\d", narrow(named[-1]))
    kinds = {label.names[0] for label in labels if label.has_direction or label.unit}
    return timed or (all(label.is_recognised for label in labels) and len(kinds) >= min(2, len(named)))


def _join_units(words: list[str], columns: int) -> list[str]:
    """`time (s) acc (gal)` is four words but two headings."""
    if is_units_row(words):
        return words
    headings: list[str] = []
    for word in words:
        is_unit = len(words) > columns and (is_units_row([word]) or word == "s")
        if headings and (word[0] in "([（" or is_unit):
            headings[-1] += f" {word}"
        else:
            headings.append(word)
    return headings
