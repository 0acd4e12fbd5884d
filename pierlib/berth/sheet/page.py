"""`Page`: puts numbered headings, tables and figures of one language into a report."""

import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

import pandas as pd
from matplotlib.figure import Figure

from pierlib.berth.description import Berth, BerthPile
from pierlib.berth.results import BerthResult, Check, Run
from pierlib.berth.schema import sheets
from pierlib.berth.sheet.example import japanese_example
from pierlib.berth.sheet.numbers import Printed, ratio
from pierlib.berth.sheet.workbook import Judgement, Table
from pierlib.berth.texts import Language, Text, listed
from pierlib.messages import keyed, wording
from pierlib.pages.markup import literal
from pierlib.pages.words import width
from pierlib.report.recorder import Report
from pierlib.report.style import plain

T = TypeVar("T")
K = TypeVar("K")
P = ParamSpec("P")
Row = Mapping[str, Any]
"""Cells by their key in the group "column" of texts.yaml. Any other key is itself the heading."""

_AS_GIVEN = ".10g"
_CHOICES = {
    "soil": ("boring", "soil"),
    "situation": ("combinations", "situation"),
    "at": ("earthquakes", "at"),
    "zone": ("corrosion", "zone"),
    "criterion": ("criteria", "criterion"),
}


class Page:
    """The sheet of one `result`. Everything is kept under a name, so a notebook's cell can run twice."""

    def __init__(self, report: Report, result: BerthResult, language: Language) -> None:
        self.report, self.result, self.berth, self.language = report, result, result.berth, language
        self.tables: dict[str, Table] = {}
        self._numbers: dict[str, dict[str, int]] = {"heading": {}, "table": {}, "figure": {}}
        report.as_sheet(self.berth.title, language=language)
        has_twin = language == "en" and "ja" in report.languages
        self.twin = Page(report, japanese_example(result), "ja") if has_twin else None

    def text(self, key: str, /, **values: Any) -> str:
        """The text `group.name`, with its gaps filled."""
        template = keyed("berth/sheet", key).in_language(self.language)
        return template.format(**{gap: self.own(value) for gap, value in values.items()})

    def choice(self, kind: str, key: str) -> str:
        """A word of the workbook's own, such as a soil."""
        sheet, column = _CHOICES[kind]
        word = sheets()[sheet].columns[column].choice(key)[self.language]
        return word[0].upper() + word[1:]

    def listed(self, items: Iterable[Text | str]) -> str:
        return listed(items)[self.language]

    def sentences(self, *parts: str) -> str:
        return (" " if self.language == "en" else "").join(filter(None, parts))

    def ratio(self, check: Check) -> Printed | str:
        return self.text("word.falls") if check.fell_over else ratio(check.ratio)

    def verdict(self, kind: str | bool) -> Judgement:
        """True and False are OK and NG."""
        name = kind if isinstance(kind, str) else "OK" if kind else "NG"
        return Judgement(name, self.text(f"verdict.{name}"))

    def action(self, source: Check | Run) -> str | None:
        """The wave with its direction and slide, or the way in which a seismic coefficient pushes."""
        state = [self.text("word.liquefied")] if source.liquefied else []
        if source.sign is None:
            return state[0] if state else None
        sign = "+−"[source.sign < 0] + (source.direction or "x")
        wave = getattr(source.wave, "name", source.wave)
        if wave is None:
            return self.listed([self.text("word.toward", way=sign), *state])
        if source.slip_depth is not None:
            state.append(self.text("word.slip", depth=source.slip_depth))
        is_open = source.slip_depth is not None or (self.berth.slope and not self.berth.slope.block_given)
        if source.shear_zone and is_open:
            state.append(self.text("word.shear_zone", thickness=source.shear_zone))
        return self.text("word.variant", wave=wave, variant=self.listed([sign, *state]))

    def heading(self, key: str) -> None:
        self.report.say(f"## {self._number('heading', key)}. {self.text(f'heading.{key}')}")

    def say(self, key: str, /, **values: Any) -> None:
        self.report.say(self.text(f"prose.{key}", **values))

    def bullets(self, key: str, items: Iterable[Text]) -> None:
        if lines := [f"- {literal(item[self.language])}" for item in items]:
            self.report.say("\n".join([f"### {self.text(f'heading.{key}')}", "", *lines]))

    def keep(self, name: str, rows: Sequence[Row], *, tab: str, caption: str | None = None) -> Table:
        """A table for the workbook's sheet `tab`, without the columns that are empty in every row."""
        keys = list(dict.fromkeys(key for row in rows for key in row))
        keys = [key for key in keys if any(row.get(key) not in (None, "") for row in rows)]
        known = wording("berth/sheet")["column"]
        self.tables[name] = Table(
            tab=self.text(f"tab.{tab}"),
            caption=self.text(f"table.{name}") if caption is None else caption,
            headings=[self.text(f"column.{key}") if key in known else key for key in keys],
            formats=[known[key][1] if isinstance(known.get(key), list) else _AS_GIVEN for key in keys],
            rows=[[self.own(row.get(key)) for key in keys] for row in rows],
        )
        return self.tables[name]

    def table(
        self, name: str, rows: Sequence[Row], *, tab: str | None, caption: str = "", symbols: bool = False
    ) -> None:
        """Show a table, if it has rows. It is also kept for the workbook, unless `tab` is None."""
        if not rows:
            return
        text = caption or self.text(f"table.{name}")
        caption = self.text("word.table", number=self._number("table", name), caption=text)
        table = self.keep(name, rows, tab=tab or "summary", caption=caption)
        if tab is None:
            del self.tables[name]
        cells = [
            [cell.text if isinstance(cell, Printed | Judgement) else cell for cell in row]
            for row in table.rows
        ]
        frame = pd.DataFrame(cells, columns=table.headings, dtype=object)
        formats = dict(zip(table.headings, table.formats, strict=True))
        self.report.table(frame, name, caption, formats=formats, symbols=symbols, folded=len(rows) > 45)

    def figure(
        self, figure: Figure, key: str, number: int | None = None, *, data: Any = None, more: str = ""
    ) -> None:
        """Its caption and alt text are under `key`. Without `data`, its CSV holds the lines with a label."""
        name = key.replace("_", "-") + ("" if number is None else f"-{number}")
        words = self.sentences(self.text(f"figure.{key}"), more)
        caption = self.text("word.figure", number=self._number("figure", name), caption=words)
        data = self._plotted(figure) if data is None else data
        with warnings.catch_warnings():
            # A rare character of a user's name shows as a box, and the tables have it whole.
            warnings.filterwarnings("ignore", "Glyph .* missing from")
            self.report.figure(figure, name, caption, alt=self.text(f"alt.{key}"), data=data)

    def _plotted(self, figure: Figure) -> pd.DataFrame:
        rows = [
            (ax.get_title("left"), line.get_label(), ax.get_xlabel(), x, _y_label(ax), y)
            for ax in figure.axes
            for line in ax.lines
            if line.get_transform() == ax.transData and not str(line.get_label()).startswith("_")
            for x, y in line.get_xydata().tolist()  # type: ignore[union-attr]
        ]
        panel, series, x_axis, y_axis = (self.text(f"csv.{k}") for k in ("panel", "series", "x", "y"))
        frame = pd.DataFrame(rows, columns=[panel, series, x_axis, "x", y_axis, "y"])
        return frame.replace(r"\\\$", "$", regex=True)

    def _number(self, kind: str, name: str) -> int:
        return self._numbers[kind].setdefault(name, len(self._numbers[kind]) + 1)

    def own(self, value: Any) -> Any:
        return value[self.language] if isinstance(value, Text) else value


def in_each_language(show: Callable[Concatenate[Page, P], None]) -> Callable[Concatenate[Page, P], None]:
    """A part of the sheet is written for the page, and before that for its twin."""

    @wraps(show)
    def each(page: Page, *arguments: P.args, **options: P.kwargs) -> None:
        for own in filter(None, (page.twin, page)):
            with page.report.only_in(own.language):
                show(own, *arguments, **options)

    return each


def _y_label(ax: Any) -> str:
    """A shared axis is labelled on its first panel only."""
    return next(filter(None, (other.get_ylabel() for other in ax.get_shared_y_axes().get_siblings(ax))), "")


def label(text: str, most: int = 30) -> str:
    """A user's text for a figure. A long one loses its middle, since names often differ at the end."""
    letters = "".join(letter for letter in " ".join(text.split()) if letter.isprintable())
    short, kept = letters, min(len(letters), most)
    while width(short) > most:
        kept -= 1
        short = letters[: kept - kept // 2] + "…" + letters[len(letters) - kept // 2 :]
    return plain(short)


def point_at(berth: Berth, pile: BerthPile, level: float) -> tuple[float, float, float]:
    """x, y and level of a point on the pile's axis."""
    depth = berth.head_level - level
    return pile.x + depth * pile.lean[0], pile.y + depth * pile.lean[1], level


def legend_below(figure: Figure, columns: int) -> None:
    """One entry for each label, however many lines and panels have it."""
    lines = {line.get_label(): line for ax in figure.axes for line in ax.get_legend_handles_labels()[0]}
    figure.legend(handles=lines.values(), loc="outside lower center", ncols=columns)


def batches(items: Sequence[T], most: int) -> Iterator[tuple[int, Sequence[T]]]:
    """Numbered from 1, and as even in size as they can be."""
    count = -(-len(items) // most)
    for number in range(count):
        yield number + 1, items[-(-number * len(items) // count) : -(-(number + 1) * len(items) // count)]


def grouped(items: Iterable[T], key: Callable[[T], K]) -> dict[K, list[T]]:
    """In the order in which each key first occurs."""
    groups: dict[K, list[T]] = {}
    for item in items:
        groups.setdefault(key(item), []).append(item)
    return groups


def scaled(value: float | None, unit: float) -> float | None:
    return None if value is None else value / unit
