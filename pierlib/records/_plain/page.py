"""Cut a file into cells, and find where its text ends and its numbers start."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, islice

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.records._labels import read_label
from pierlib.records._notes import Notes, read_notes
from pierlib.records._samples import NO_VALUE, split_fields
from pierlib.tabular._delimited import BLANKS, delimited_lines, split
from pierlib.tabular._numerals import is_number, to_ascii
from pierlib.tabular._source import Line, Source, problem

SEARCHED_LINES = 300

COMMENT = re.compile(r"(?:#(?![A-Z/0]+[!?]|N/A|#+$)|%|!|//)+\s*")
_FAILED_NUMBER = re.compile(
    r"[+-]?(?:nan|inf|infinity)|n/?a|null|none|[-*#]+|#\S+|=\S+|[+-]?\.?\d[\d.,]*[!-~]{0,3}", re.I
)
_ONE_NUMBER = re.compile(r"[+-]?\d+(?:,\d+)?(?:[eE][+-]?\d+)?")
_LONG_RUN = 7


@dataclass(frozen=True)
class Page:
    """`head` is the text above the numbers, `start` the first rows below it, and `rest` all later rows.

    `shape` has the positions at which the usual row holds numbers, and `width` is its count of cells.
    A workbook has no `delimiter`.
    """

    place: str
    delimiter: str | None
    head: list[Line]
    start: list[Line]
    rest: Iterator[Line]
    shape: frozenset[int]
    width: int

    def unless_skipped(self, line: int, message: str, cause: str) -> InputError:
        """The error for a line that the user may leave out. `message` has the gaps `cause` and `advice`."""
        return problem(self.place, line, message, cause=cause, advice=self.how_to_skip(line))

    def how_to_skip(self, line: int) -> str:
        """`skip_lines` is not offered where it would take a count or a factor with it."""
        notes = read_notes((at, " ".join(cells)) for at, cells in self.head if at <= line)
        if notes.counts or notes.factors:
            return _("remove it from a copy of the file")
        return _("give skip_lines = {line}").format(line=line)


def is_comment(cells: list[str]) -> bool:
    return COMMENT.match(cells[0]) is not None


def numeric(cells: list[str]) -> frozenset[int]:
    """The positions of the numbers in a row."""
    return frozenset() if is_comment(cells) else frozenset(i for i, c in enumerate(cells) if is_number(c))


def is_bare(cells: list[str]) -> bool:
    """Whether a row holds numbers and no word."""
    return all(is_number(cell) for cell in " ".join(cells).split())


def is_failed_number(cell: str) -> bool:
    """Whether a cell stands where a number should, as NaN, #N/A and 欠測 do."""
    return bool(_FAILED_NUMBER.fullmatch(cell) or NO_VALUE.search(cell))


def text_page(source: Source) -> Page:
    delimiter = _find_delimiter(source)
    if delimiter == BLANKS:
        rows: Iterator[Line] = ((line, split_fields(text)) for line, text in source.filled_lines())
    else:
        rows = delimited_lines(source, delimiter)
    return find_page(str(source.path), rows, delimiter)


def find_page(place: str, rows: Iterator[Line], delimiter: str | None) -> Page:
    """A damaged row next to the numbers counts as one of them, so that it is reported."""
    sample = list(islice(rows, SEARCHED_LINES))
    forms = [(numeric(cells), len(cells)) for _, cells in sample]
    weights: dict[tuple[frozenset[int], int], float] = defaultdict(float)
    for index, (shape, width) in enumerate(forms):
        # Later rows say more, and so do full lines against header numbers and a short last line.
        if shape:
            weights[shape, width] += (
                (1 + 2 * index / len(forms)) * (len(shape) / width) ** 2 * min(len(shape), 4)
            )
    if not weights:
        raise InputError(
            _(
                "{place}: no samples were found in the first {count} lines; give skip_lines if they "
                "start further down"
            ),
            place=place,
            count=SEARCHED_LINES,
        )
    shape, width = max(weights, key=lambda form: weights[form])
    fits = [own >= shape and (delimiter != BLANKS or cells == width) for own, cells in forms]
    runs = [list(run) for fit, run in groupby(range(len(fits)), fits.__getitem__) if fit]
    first = next(run[0] for run in runs if len(run) >= min(_LONG_RUN, max(map(len, runs))))
    while first and (fits[first - 1] or _is_damaged_data(sample[first - 1], width, delimiter)):
        first -= 1
    return Page(place, delimiter, sample[:first], sample[first:], rows, shape, width)


def _is_damaged_data(row: Line, width: int, delimiter: str | None) -> bool:
    line, cells = row
    filled = [cell for cell in cells if cell]
    if is_bare(cells) or all(is_number(cell) or _FAILED_NUMBER.fullmatch(cell) for cell in filled):
        return not re.fullmatch(r"[-=]{3,}(?: [-=]{3,})*|[*#]+", " ".join(filled))
    if len(cells) > width or not numeric(cells) or (delimiter == BLANKS and len(cells) < width):
        return False
    notes = read_notes([(line, " ".join(cells))])
    notes.likely_steps.clear()
    is_note = filled[0].endswith((":", "=")) or notes != Notes()
    is_dated = any(re.fullmatch(r"(19|20)\d\d", cell) for cell in filled)
    is_title = is_dated or (delimiter == BLANKS and len(filled) - len(numeric(cells)) > 1)
    return not (is_note or is_title or any(read_label(cell).is_recognised for cell in cells))


def _find_delimiter(source: Source) -> str:
    """The delimiter that makes most numbers of most lines."""
    lines = [(line, to_ascii(text[:10_000])) for line, text in islice(source.filled_lines(), SEARCHED_LINES)]
    votes: Counter[str] = Counter()
    for _line, text in lines:
        votes.update(_vote(text))
    delimiter = max(votes, key=lambda delimiter: votes[delimiter], default="\t")
    if delimiter != ",":
        return delimiter
    if _is_one_column_with_decimal_commas(source, lines):
        return "\t"
    start = source.text[:100_000]
    return "，" if start.count("，") > start.count(",") else ","


def _vote(text: str) -> dict[str, int]:
    """The delimiter that suits one line, with a weight that grows with the numbers it yields."""
    numbers = {mark: sum(map(is_number, split(text, mark))) for mark in ("\t", ";", BLANKS, ",")}
    numbers[BLANKS] = sum(map(is_number, split_fields(text)))
    if not any(numbers.values()):
        return {}
    if numbers[","] and any("," in word and not is_number(word) for word in text.split()):
        numbers[BLANKS] -= 1  # In `0.01 s,8.9` the blank is within a cell.
    sure = next((mark for mark in "\t;" if numbers[mark] > 1), None)
    best = sure or max(numbers, key=lambda mark: numbers[mark])
    is_prose = 2 * numbers[best] < len(text.split())
    return {best: 1 if is_prose else 2 * numbers[best]}


def _is_one_column_with_decimal_commas(source: Source, lines: list[tuple[int, str]]) -> bool:
    """0,25 may also be two columns of whole numbers."""
    data = [(line, text.strip()) for line, text in lines if re.fullmatch(r"[\d\s.,eEdD+-]+", text)]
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
        _("{text!r} is ambiguous: it may be one number with a decimal comma, or two; add a header row"),
        text=data[0][1],
    )
