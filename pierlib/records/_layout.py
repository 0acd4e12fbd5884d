"""Find the delimiter, the headings and the first sample in a file of columns."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import islice, pairwise

from pierlib.errors import InputError
from pierlib.records._labels import Label, Notes, read_label, read_notes
from pierlib.tabular._delimited import BLANKS, split
from pierlib.tabular._headings import is_units_row, with_units
from pierlib.tabular._numerals import is_number, to_ascii, unambiguous
from pierlib.tabular._source import Line, Source, problem

SEARCHED_LINES = 300

_COMMENT = re.compile(r"(?:#(?![A-Z/0]+[!?]|N/A|#+$)|%|!|//)+\s*")
_FAILED_NUMBER = re.compile(
    r"[+-]?(?:nan|inf|infinity)|n/?a|null|none|[-*#]+|#\S+|[+-]?\.?\d[\d.,]*\S{0,3}", re.I
)
_ONE_NUMBER = re.compile(r"[+-]?\d+(?:,\d+)?(?:[eE][+-]?\d+)?")


@dataclass(frozen=True)
class Layout:
    """`labels` has an entry for each column of numbers, by position; without a header they are blank."""

    first_line: int
    header_line: int
    line_above: int
    labels: dict[int, Label]
    width: int
    notes: Notes


def is_comment(cells: list[str]) -> bool:
    return _COMMENT.match(cells[0]) is not None


def find_delimiter(source: Source) -> str:
    """The delimiter that makes most numbers of most lines."""
    lines = [(line, to_ascii(text)) for line, text in islice(source.filled_lines(), SEARCHED_LINES)]
    votes = Counter(filter(None, (_vote(text) for _, text in lines)))
    delimiter = max(votes, key=lambda delimiter: votes[delimiter], default="\t")
    if delimiter != ",":
        return delimiter
    if _is_one_column_with_decimal_commas(source, lines):
        return "\t"
    start = source.text[:100_000]
    return "，" if start.count("，") > start.count(",") else ","


def _vote(text: str) -> str | None:
    numbers = {mark: sum(map(is_number, split(text, mark))) for mark in ("\t", ";", BLANKS, ",")}
    if not any(numbers.values()):
        return None
    if numbers[","] and any("," in word and not is_number(word) for word in text.split()):
        numbers[BLANKS] -= 1  # In `0.01 s,8.9` the blank is within a cell.
    sure = next((mark for mark in "\t;" if numbers[mark] > 1), None)
    return sure or max(numbers, key=lambda mark: numbers[mark])


def _is_one_column_with_decimal_commas(source: Source, lines: list[tuple[int, str]]) -> bool:
    """0,25 may also be two columns of whole numbers."""
    data = [(line, text.strip()) for line, text in lines if re.fullmatch(r"[\d\s.,eE+-]+", text)]
    if not data or not all(_ONE_NUMBER.fullmatch(text) for _, text in data):
        return False
    above = [text for line, text in lines if line < data[0][0]]
    if above and len(headings := split(above[-1], ",")) <= 2 and read_label(headings[0]).is_recognised:
        return len(headings) == 1
    if any(re.match(r"-0,|.*,0\d", text) for _, text in data):
        return True
    raise problem(
        source.path,
        data[0][0],
        f"{data[0][1]!r} is ambiguous: it may be one number with a decimal comma, or two; add a header row",
    )


def count_data_lines(sample: list[Line]) -> int:
    return sum(bool(_numeric(cells)) for _, cells in sample)


def find_layout(place: object, sample: list[Line], *, split_at_blanks: bool) -> Layout:
    """`sample` is the start of the file. A damaged first row counts as data, so that it is reported."""
    shapes = Counter(shape for _, cells in sample if (shape := _numeric(cells)))
    if not shapes:
        raise InputError(
            f"{place}: no samples were found. The formats are K-NET, KiK-net, JMA CSV, PEER AT2, "
            "and columns of numbers as text or xlsx"
        )
    recent = Counter(shape for _, cells in sample[len(sample) // 2 :] if (shape := _numeric(cells))) or shapes
    shape = max(recent, key=lambda shape: (recent[shape], shapes[shape], len(shape)))
    start = next(i for i, (_, cells) in enumerate(sample) if _numeric(cells) >= shape)
    if start + 1 < len(sample) and _is_header(sample[start + 1][1]) and not _numeric(sample[start + 1][1]):
        start = next((i for i in range(start + 2, len(sample)) if _numeric(sample[i][1]) >= shape), start)
    width = Counter(len(cells) for _, cells in sample[start:]).most_common(1)[0][0]
    while start and _is_damaged_data(sample[start - 1], width):
        start -= 1

    if start and _count_and_step(sample[start - 1 :], shape):
        start -= 1
    size = _count_and_step(sample[start:], shape)
    above, first_line = sample[:start], sample[start + bool(size)][0]
    header_line, headings = _find_headings(place, above, shape, width, split_at_blanks)
    notes = read_notes((line, " ".join(cells)) for line, cells in above if line != header_line)
    if size:
        notes.count, notes.dt = (sample[start][0], size[0]), (sample[start][0], size[1])
    labels = {index: read_label(heading) for index, heading in enumerate(headings)}
    # A column that is named as data must hold numbers, even if it starts with none.
    columns = shape | {index for index, label in labels.items() if label.quantity in ("time", "acceleration")}
    labels = {index: labels.get(index, read_label("")) for index in sorted(columns)}
    # Blank rows are usual below a title or a comment, but not below a header.
    headed = header_line and above[-1][0] == header_line and not is_comment(above[-1][1])
    return Layout(
        first_line=first_line,
        header_line=header_line or first_line,
        line_above=header_line if headed and not size else first_line - 1,
        labels=labels,
        width=max(width, len(headings)),
        notes=notes,
    )


def _numeric(cells: list[str]) -> frozenset[int]:
    return frozenset() if is_comment(cells) else frozenset(i for i, c in enumerate(cells) if is_number(c))


def _is_header(cells: list[str]) -> bool:
    return any(read_label(cell).is_recognised for cell in cells if len(cell) < 100)


def _is_bare_heading(text: str) -> bool:
    """`acc (gal)` or `NS`, as against a title that speaks of acceleration."""
    return len(re.sub(r"[(\[（].*", "", text).split()) == 1


def _is_damaged_data(row: Line, width: int) -> bool:
    line, cells = row
    filled = [cell for cell in cells if cell]
    if all(is_number(cell) or _FAILED_NUMBER.fullmatch(cell) for cell in filled):
        return not re.fullmatch(r"-{3,}|[*#]+", "".join(filled)) or len(filled) > 1
    if is_comment(cells) or len(cells) > width or not _numeric(cells):
        return False
    if is_number(filled[0]):
        return True
    is_note = filled[0].endswith((":", "=")) or read_notes([(line, " ".join(cells))]) != Notes()
    return not (is_note or _is_header(cells))


def _count_and_step(data: list[Line], shape: frozenset[int]) -> tuple[int, float] | None:
    """A first line such as `3600 0.01`, where it cannot be a sample."""
    first = [unambiguous(cell) for cell in " ".join(data[0][1]).split()]
    if len(data) < 3 or len(first) != 2 or not re.fullmatch(r"\d{1,15}", first[0]):
        return None
    try:
        count, step = int(first[0]), float(first[1])
        time = [float(unambiguous(cells[0])) for _, cells in data[1:12]] if len(shape) == 2 else []
    except ValueError:
        return None
    fits = all(abs(later - earlier - step) < step / 100 for earlier, later in pairwise(time))
    return (count, step) if count > max([1, *time[:1]]) and 0 < step < 1 and fits else None


def _find_headings(
    place: object, above: list[Line], shape: frozenset[int], width: int, split_at_blanks: bool
) -> tuple[int, list[str]]:
    """The nearest row above the data that names its columns, or (0, [])."""
    units: list[str] = []
    fallback: tuple[int, list[str]] = (0, [])
    stray = None
    for distance, (line, written) in enumerate(reversed(above)):
        cells = [_COMMENT.sub("", written[0], count=1), *written[1:]] if is_comment(written) else written
        if split_at_blanks:
            cells = _join_units([cell for cell in cells if cell], width)
        elif width == 1:
            cells = [" ".join(cells).strip()]
        if not any(cells) or re.fullmatch(r"[-=_*]+", "".join(cells)):
            continue
        notes = read_notes([(line, " ".join(cells))])
        is_note = notes.dt or notes.count or re.match(r"(?i)units?\b|単位", cells[0])
        fits = len(cells) == width if split_at_blanks else len(cells) > max(shape) and cells[max(shape)]
        if fits and not is_note and not units and is_units_row(cells):
            units, fallback = cells, (line, with_units([], cells))
        elif fits and not is_note and _is_header(cells):
            if stray and (width > 1 or _is_bare_heading(cells[0])):
                raise problem(place, stray, f"this row, below the header on line {line}, holds no sample")
            return line, with_units(cells, units)
        elif not (is_comment(written) or is_note):
            stray = line
            if fits and distance == bool(units):
                fallback = line, with_units(cells, units)
    return fallback


def _join_units(words: list[str], width: int) -> list[str]:
    """`time (s) acc (gal)` is four words but two headings."""
    if width == 1:
        return [" ".join(words)]
    if is_units_row(words):
        return words
    headings: list[str] = []
    for word in words:
        if headings and (word[0] in "([（" or (len(words) > width and (is_units_row([word]) or word == "s"))):
            headings[-1] += f" {word}"
        else:
            headings.append(word)
    return headings
