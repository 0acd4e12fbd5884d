"""Read a table of piles."""

import re
import warnings
from os import PathLike

from pydantic import ValidationError

from pierlib.assessment.pile_row import PileRow
from pierlib.errors import InputError, ValidityWarning
from pierlib.tabular import Row, Table, read_table
from pierlib.tabular._headings import fold, narrow


def _in(unit: str, *names: str) -> list[str]:
    return [f"{name} ({unit})" for name in names]


# A heading without its unit is not matched, so that centimetres are never read as millimetres.
_ALIASES = {
    "name": ["pile", "pile name", "pile id", "杭名", "杭番号", "名称", "杭"],
    "x_m": _in("m", "position", "位置", "x座標"),
    "y_m": _in("m", "y座標"),
    "diameter_mm": _in("mm", "D", "outer diameter", "外径", "直径", "杭径"),
    "thickness_mm": _in("mm", "t", "wall", "wall thickness", "板厚", "肉厚", "厚さ"),
    "corrosion_mm": _in("mm", "corrosion loss", "腐食量", "腐食代", "腐食しろ", "減肉量"),
    "steel": ["grade", "steel grade", "鋼種", "鋼材", "材質"],
    "yield_stress_mpa": [
        *_in("MPa", "降伏応力", "降伏点"),
        *_in("N/mm2", "yield stress", "降伏応力", "降伏点"),
    ],
    "free_length_m": _in("m", "自由長", "突出長"),
    "virtual_free_length_m": _in("m", "仮想自由長"),
    "embedment_m": _in("m", "根入れ長", "根入長", "根入れ"),
    "ks_gf_cm3_5": _in("gf/cm3.5", "地盤常数ks", "地盤定数ks", "横抵抗定数ks"),
    "ks_kn_m3_5": _in("kN/m3.5", "地盤常数ks", "地盤定数ks", "横抵抗定数ks"),
    "kc_gf_cm2_5": _in("gf/cm2.5", "地盤常数kc", "地盤定数kc", "横抵抗定数kc"),
    "kc_kn_m2_5": _in("kN/m2.5", "地盤常数kc", "地盤定数kc", "横抵抗定数kc"),
    "n_value": ["N", "SPT N", "N値"],
    "kh_kgf_cm3": _in("kgf/cm3", "横方向地盤反力係数", "地盤反力係数"),
    "kh_kn_m3": _in("kN/m3", "横方向地盤反力係数", "地盤反力係数"),
    "axial_load_kn": _in("kN", "軸力", "常時軸力"),
}
# An empty cell in these would pass for a zero.
_NEVER_EMPTY = ("y_m", "corrosion_mm", "axial_load_kn")
# Left unread, a column that looks like one of these would leave the pier stronger than it is.
_LOOKALIKES = {
    "corrosion_mm": r"corros|腐食|減肉",
    "y_m": r"^y(座標)?$",
    "axial_load_kn": r"axial|軸力",
    "yield_stress_mpa": r"yield|降伏",
}


def read_piles(path: str | PathLike[str]) -> list[PileRow]:
    """A pile from each row of a text or xlsx table whose columns are the fields of `PileRow`.

    English and Japanese headings such as "Diameter (mm)" and "外径(mm)" serve too. Columns that are
    not read are named in a `ValidityWarning`. One that looks like an optional column is an error.
    """
    table = read_table(path, known=_ALIASES, verbatim=["name", "steel"])
    required = [name for name, field in PileRow.model_fields.items() if field.is_required()]
    unread = ", ".join(repr(column) for column in table.columns if column not in _ALIASES)
    if missing := [name for name in required if name not in table.columns]:
        japanese = next(alias for alias in _ALIASES[missing[0]] if not alias.isascii())
        hint = f"; not recognised: {unread}" if unread else ""
        hint += f"; head a column {missing[0]!r} or {japanese!r}"
        raise InputError(f"{table.place}, line {table.header_line}: no column for {', '.join(missing)}{hint}")
    _refuse_lookalikes(table)
    if unread:
        warnings.warn(f"{table.place}: these columns are not read: {unread}", ValidityWarning, stacklevel=2)
    return [_pile(f"{table.place}, line {row.line}", row, [*required, *_NEVER_EMPTY]) for row in table.rows]


def _refuse_lookalikes(table: Table) -> None:
    for column in (column for column in table.columns if column not in _ALIASES):
        stem = fold(re.sub(r"[(\[_].*", "", narrow(column)))
        for name, pattern in _LOOKALIKES.items():
            if name not in table.columns and re.search(pattern, stem):
                raise InputError(
                    f"{table.place}, line {table.header_line}: the column {column!r} is not recognised; "
                    f"head it {name}, with its values in that unit, or remove it"
                )


def _pile(place: str, row: Row, never_empty: list[str]) -> PileRow:
    if empty := [name for name in never_empty if row.cells.get(name) == ""]:
        raise InputError(f"{place}: {empty[0]} is empty")
    try:
        return PileRow.model_validate({name: row.cells[name] for name in _ALIASES if row.cells.get(name)})
    except ValidationError as failure:
        error = failure.errors()[0]
        cause = error["msg"].removeprefix("Value error, ").replace("Input should", "must")
        if error["type"] in ("float_parsing", "finite_number"):
            cause = "is not a number"
        cell = f"{error['loc'][0]} = {error['input']!r:.60} " if error["loc"] else ""
        raise InputError(f"{place}: {cell}{cause}") from None
