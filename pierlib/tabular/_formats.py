"""What a number format makes of a number: a date, a percentage, another sign, or nothing at all."""

import operator
import re
from collections.abc import Callable
from datetime import datetime
from functools import lru_cache

from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE, is_timedelta_format
from openpyxl.utils.datetime import from_excel

from pierlib.messages import _
from pierlib.tabular._cells import Concealed, Number, Unreadable, WithUnit, is_unit
from pierlib.tabular._headings import narrow

# A file gives only the numbers of the formats that Japanese Excel has built in. All are dates or times.
_BUILT_IN = dict.fromkeys([*range(27, 37), *range(50, 59)], "yyyy/m/d") | dict(BUILTIN_FORMATS)
_SECTION = re.compile(r'((?:"[^"]*"|\\.|[^;])*);')
_TOKEN = re.compile(r'"([^"]*)"|[\\!](.)|[_*].|\[(?![hms]+\])[^]]*\]|(General|G/標準|E[+-]|.)', re.I)
_CONDITION = re.compile(r"\[([<>=]{1,2})(-?[\d.]+)\]")
_COMPARE: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "=": operator.eq,
    "<>": operator.ne,
}
# Not "P-", which makes the name P-1 of the number 1.
_MINUS_BEFORE = re.compile(r"\W*(?:(?:[A-Z]\.?){1,2}[LP]\.?|水深|標高)? ?[-−‐▲] ?")
_NEGATIVE = re.compile(r"[-−‐▲△▼(]|\[(?:red|blue|magenta|color|赤)", re.I)


def format_code(number: int, custom: list[str]) -> str:
    if number < BUILTIN_FORMATS_MAX_SIZE:
        return _BUILT_IN.get(number, "General")
    return custom[number - BUILTIN_FORMATS_MAX_SIZE]


def as_shown(value: float, code: str, epoch: datetime) -> str:
    """The cell for a number. Rounding is the one thing that a format does which does not count."""
    if code == "General":
        return Number(value)
    section, own_sign = _section(value, code)
    pattern, before, after = _parts(section)
    if re.search("[ymdhsge]", _parts(_sections(code)[0])[0], re.I):
        try:
            return str(from_excel(value, epoch, timedelta=is_timedelta_format(code)))
        except (OverflowError, ValueError):
            return "########"
    if not value:
        return Number(value)
    if not re.search("[0#?@]", pattern):
        return Concealed(value)
    change = None
    if _MINUS_BEFORE.fullmatch(before) if value > 0 else own_sign and not _NEGATIVE.search(narrow(section)):
        change = -value
    elif thousands := re.search(r"[0#?](,+)(?![0#?,])", pattern):
        change = value / 1000 ** len(thousands[1])
    if change is not None:
        return Unreadable(
            f"{value} shown as {change}",
            _(
                "the cell holds {value} but its format shows {shown}; type the value that is meant, "
                "and set the format to General"
            ).format(value=value, shown=change),
        )
    if "%" in pattern:
        return WithUnit(str(value), f"{value * 100:.12g}", "%")
    unit = after.strip("() ")
    return WithUnit(str(value), str(value), unit) if is_unit(unit) else Number(value)


def _section(value: float, code: str) -> tuple[str, bool]:
    """The part of a format that applies, and whether it must write the minus sign itself."""
    sections = _sections(code)
    if not _CONDITION.search(code):
        own_sign = value < 0 and len(sections) > 1 and sections[1] != "@"
        return sections[own_sign], own_sign
    for section in sections:
        condition = _CONDITION.search(section)
        if not condition or _COMPARE[condition[1]](value, float(condition[2])):
            return section, False
    return "0", False


@lru_cache(256)
def _sections(code: str) -> list[str]:
    return _SECTION.findall(code + ";")


@lru_cache(256)
def _parts(section: str) -> tuple[str, str, str]:
    """The codes of a section, and the text that it writes before and after the digits."""
    pattern = shown = ""
    for quoted, escaped, code in _TOKEN.findall(section):
        code = "0" if len(code) > 1 else code
        pattern += code
        shown += "\0" if code and code in "0#?" else quoted + escaped + code
    pieces = narrow(shown).split("\0")
    return pattern, pieces[0], pieces[-1]
