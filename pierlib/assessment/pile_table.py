"""Read a table of piles."""

import re
from collections.abc import Iterable
from os import PathLike

from pydantic import ValidationError

from pierlib.assessment._as_drawn import usual_range
from pierlib.assessment.pile_columns import PILE_COLUMNS
from pierlib.assessment.pile_row import PileRow, like_tensile_strength
from pierlib.complaints import of_pydantic
from pierlib.errors import InputError
from pierlib.messages import Verbatim, _, joined
from pierlib.tabular import Row, Table, read_table
from pierlib.tabular._headings import fold, narrow
from pierlib.validation import warn

_ALIASES = {key: column.headings for key, column in PILE_COLUMNS.items()}
# An empty cell in these would pass for a zero.
_NEVER_EMPTY = ("y_m", "corrosion_mm", "axial_load_kn")
# Left unread, a column that looks like one of these would leave the pier stronger than it is.
_LOOKALIKES = {
    "corrosion_mm": r"corros|腐食|減肉",
    "y_m": r"^y(座標)?$",
    "axial_load_kn": r"axial|軸力",
    "yield_stress_mpa": r"yield|降伏",
}
# What a vertical tube with one wall and one loss to corrosion cannot stand for.
_STRUCTURE = re.compile(
    r"\b(batter|rak(e|ing)|inclin|tilt|lean|angle|slope|skew|plumb|θ)|斜|傾|角度|[込設]角|勾配"
    r"|\b(wall|thick|thk|t\b|t(low|up|top|bot)|lower|upper|splice|joint|diam|dia\b|d \d|grade|steel \d)"
    r"|[板肉管壁]厚|厚さ|厚み|[上中下]杭|継|[外杭直]径|鋼種|材質|\b(in)?fill|中詰|充填"
)
_ZONE = re.compile(
    r"\b(splash|spray|tid(e|al)|intertidal|submer|immers|under ?water|sea ?water|atmospher|mud\b|buried|zone)"
    r"|飛沫|飛まつ|しぶき|干満|感潮|[海水土泥気]中|大気|海底部|[上下]部"
)
_LOSS = re.compile(r"corro[sd]|\b(loss|rust|wastage|pitting)|腐[食蝕]|減[肉厚耗]")
_REMARK = re.compile(r"\b(date|year|photo|remark|note|comment)s?\b|(日|年月?|年度|写真|者)$|備考")
_BATTER_PILE = re.compile(r"斜杭|\b(batter(ed)?|raked|raking|raker|inclined)\b")
_NOTHING = re.compile(
    r"[+-]?(0+\.?0*|\.0+) ?(°|度|deg|mm|%)?|[-‐−–—―ー/]*|n/?a|no(ne)?|false|vertical|なし|無し?|鉛直|直杭?"
)
_OTHER_NOTEBOOK = _("The pier_frame notebook reads batter, several walls and corrosion by zone")


def read_piles(path: str | PathLike[str], *, ignore_columns: Iterable[str] = ()) -> list[PileRow]:
    """A pile from each row of a text or xlsx table whose columns are the fields of `PileRow`.

    English and Japanese headings such as "Diameter (mm)" and "外径(mm)" serve too. Columns that are
    not read, and rows of totals or means, are named in a `ValidityWarning`. An unread column that
    describes the structure, such as a batter, is an error unless it is empty or zero throughout or
    `ignore_columns` lists its heading.
    """
    table = read_table(path, known=_ALIASES, verbatim=["name", "steel"], skip_totals=True)
    header = _at(table, table.header_line)
    unread = [column for column in table.columns if column not in _ALIASES]
    ignored = _ignored(table, ignore_columns)
    in_use = [column for column in unread if fold(column) not in ignored and _holds_something(table, column)]
    structural = [column for column in in_use if _describes_structure(table, column)]

    required = [name for name, field in PileRow.model_fields.items() if field.is_required()]
    if missing := [name for name in required if name not in table.columns]:
        japanese = next(alias for alias in _ALIASES[missing[0]] if not alias.isascii())
        hint = _("; not recognised: {names}").format(names=_listed(unread)) if unread else ""
        advice = _("; head a column {name!r} or {japanese!r}").format(name=missing[0], japanese=japanese)
        other = _(". {sentence}").format(sentence=_OTHER_NOTEBOOK) if structural else ""
        raise InputError(
            _("{header}: no column for {names}{hint}{advice}{other}"),
            header=header,
            names=", ".join(missing),
            hint=hint,
            advice=advice,
            other=other,
        )
    _refuse_lookalikes(header, table, in_use)
    if structural:
        raise InputError(
            _(
                "{header}: these columns describe the structure but are not read: {names}. Each pile "
                "would be taken as vertical, with one wall and only the loss in corrosion_mm. {advice}. "
                "To go on without them, give ignore_columns = [{names}]"
            ),
            header=header,
            names=_listed(structural),
            advice=_OTHER_NOTEBOOK,
        )
    piles = [_pile(table, row, [*required, *_NEVER_EMPTY], unread) for row in table.rows]
    if unread:
        warn(_("{place}: these columns are not read: {names}"), place=table.place, names=_listed(unread))
    _question_magnitudes(table, piles)
    return piles


def _question_magnitudes(table: Table, piles: list[PileRow]) -> None:
    """The screening has no verdict for a doubt, so what is far out on the strong side is refused."""
    found: dict[str, str] = {}
    for row, pile in zip(table.rows, piles, strict=True):
        for name, value in pile:
            cause = None
            if usual := usual_range(name, value):
                cause = _("is outside the usual {low:g} to {high:g}; check its unit").format(
                    low=usual[0], high=usual[1]
                )
            elif name == "yield_stress_mpa" and like_tensile_strength(pile.steel, pile.yield_stress):
                cause = _("is far above that of {steel}; check that it is not the tensile strength").format(
                    steel=pile.steel
                )
            if cause:
                message = _("{place}: {name} = {value:g} {cause}").format(
                    place=_place(table, row, name), name=Verbatim(name), value=value, cause=cause
                )
                if usual and (value < usual[0] / 2 if name == "corrosion_mm" else value > 2 * usual[1]):
                    raise InputError(message)
                found.setdefault(name, message)
    for doubt in found.values():
        warn(doubt, stacklevel=3)


def _place(table: Table, row: Row, column: str) -> str:
    cell = f" ({table.address(row.line, column)})" if table.sheet and column in table.positions else ""
    return joined([_at(table, row.line), Verbatim(cell)], "")


def _at(table: Table, line: int) -> str:
    return _("{place}, line {line}").format(place=table.place, line=line)


def _listed(columns: Iterable[str]) -> str:
    return Verbatim(", ".join(map(repr, columns)))


def _ignored(table: Table, headings: Iterable[str]) -> set[str]:
    listed = [headings] if isinstance(headings, str) else headings or []
    if not isinstance(listed, Iterable):
        raise InputError(_("ignore_columns = {headings!r}: must be a list of headings"), headings=headings)
    ignored = {fold(str(heading)): heading for heading in listed}
    read = {fold(alias) for name in table.columns if name in _ALIASES for alias in (name, *_ALIASES[name])}
    if clash := [heading for key, heading in ignored.items() if key in read]:
        raise InputError(
            _("ignore_columns: {names} is always read; remove it from {place}"),
            names=_listed(clash),
            place=table.place,
        )
    if absent := [heading for key, heading in ignored.items() if key not in map(fold, table.columns)]:
        message = _("{place}: ignore_columns lists {names}, which the table does not have")
        warn(message, place=table.place, names=_listed(absent), stacklevel=3)
    return set(ignored)


def _holds_something(table: Table, column: str) -> bool:
    return not all(_NOTHING.fullmatch(narrow(row.cells[column]).casefold()) for row in table.rows)


def _words(heading: str) -> str:
    """`lowerWall_t2 (mm)` as `lower wall t 2`."""
    bare = re.sub(r"[(\[](mm?|cm|tf?)[)\]]", "", narrow(heading))
    return " ".join(
        re.findall(r"[a-z]+|\d+|[^\W\da-z_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", bare).casefold())
    )


def _describes_structure(table: Table, column: str) -> bool:
    words = _words(column)
    if not _REMARK.search(words) and any(kind.search(words) for kind in (_STRUCTURE, _ZONE, _LOSS)):
        return True
    return any(_BATTER_PILE.search(row.cells[column].casefold()) for row in table.rows)


def _refuse_lookalikes(header: str, table: Table, columns: list[str]) -> None:
    for column in (column for column in columns if not _ZONE.search(_words(column))):
        stem = fold(re.sub(r"[(\[_].*", "", narrow(column)))
        for name, pattern in _LOOKALIKES.items():
            if name not in table.columns and re.search(pattern, stem):
                raise InputError(
                    _(
                        "{header}: the column {column!r} is not recognised; head it {name}, with its "
                        "values in that unit, or list it in ignore_columns. {advice}"
                    ),
                    header=header,
                    column=column,
                    name=name,
                    advice=_OTHER_NOTEBOOK,
                )


def _pile(table: Table, row: Row, never_empty: list[str], unread: list[str]) -> PileRow:
    place = _at(table, row.line)
    if len(texts := set(filter(None, row.cells.values()))) == 1:
        raise InputError(
            _("{place}: the row holds only {text!r:.60}; begin it with # if it is a note"),
            place=place,
            text=min(texts),
        )
    if empty := [name for name in never_empty if row.cells.get(name) == ""]:
        raise InputError(_("{place}: {empty} is empty"), place=place, empty=empty[0])
    try:
        return PileRow.model_validate({name: row.cells[name] for name in _ALIASES if row.cells.get(name)})
    except ValidationError as failure:
        error = failure.errors()[0]
        cause = of_pydantic(error)
        if error["type"] in ("float_parsing", "finite_number"):
            advice = (
                _("the blows for 30 cm") if error["loc"] == ("n_value",) else _("one number, without a unit")
            )
            cause = _("is not a number; write {advice}").format(advice=advice)
        elif cause.startswith("exactly one") and unread:
            cause += _("; not recognised: {names}").format(names=_listed(unread))
        column = str(error["loc"][0]) if error["loc"] else ""
        message = _("{place}: {name} = {value!r:.60} {cause}") if column else _("{place}: {cause}")
        place = _place(table, row, column)
        raise InputError(message, place=place, name=column, value=error["input"], cause=cause) from None
