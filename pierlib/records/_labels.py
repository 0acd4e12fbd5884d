"""Units, and what a column's heading says about its quantity and unit."""

import re
from dataclasses import dataclass
from typing import Literal

from pierlib.messages import _
from pierlib.tabular._headings import fold, is_units_row, narrow
from pierlib.units import GAL, MM, G

UNIT_NAMES = "'gal', 'cm/s2', 'm/s2', 'mm/s2', 'g', 'mg', 'in/s2', 'ft/s2'"

Quantity = Literal[
    "time", "counter", "acceleration", "velocity", "displacement", "spectrum", "other", "unknown"
]
QUANTITY_NAMES = {"velocity": _("velocity"), "displacement": _("displacement")}

_INCH = 25.4 * MM
_ACCELERATION_UNITS = {
    **dict.fromkeys(("gal", "ガル", "cm/s2"), GAL),
    **{"m/s2": 1.0, "mm/s2": MM, "in/s2": _INCH, "ft/s2": 12 * _INCH, "g": G, "mg": G / 1000},
}
_TIME_UNITS = {"s": 1.0, "秒": 1.0, "ms": 1e-3, "ミリ秒": 1e-3}
_OTHER_UNITS: dict[str, Quantity] = {
    **dict.fromkeys(("m/s", "cm/s", "mm/s", "in/s", "kine", "カイン"), "velocity"),
    **dict.fromkeys(("m", "cm", "mm"), "displacement"),
}
WORDS: dict[Quantity, re.Pattern[str]] = {
    "spectrum": re.compile(
        r"^(?:natural |固有)?(?:periods?|freq[a-z]*\.?|周期|振動数|周波数)(?:[ _]?(?:[tf]|s|sec|hz))?$"
        r"|(?<![a-z])(?:ps[avd]|fas)(?![a-z])|^s_?[avd]$|(?:spectr(?:um|a|al acc[a-z]*)|スペクトル)$|fourier"
    ),
    "acceleration": re.compile(r"加速度|(?<![a-z])acc(?:el[a-z]*|n)?(?![a-z])"),
    "velocity": re.compile(r"(?<!加)速度|(?<![a-z])vel(?:ocity|ocities)?(?![a-z])"),
    "displacement": re.compile(r"変位|(?<![a-z])dis(?:p|pl|placements?)?(?![a-z])"),
    "time": re.compile(r"^(?:t|times?|(?:elapsed|relative) ?time|(?:経過)?時間|時刻)(?: t|[_.]?\d)?$"),
    "counter": re.compile(r"^(?:no\.?|n|i|#|index|step|sample|番号|ステップ)$"),
}
BRACKETED = re.compile(r"[(\[【〔]([^()\[\]【】〔〕]*)[)\]】〕]")
_DIRECTION = re.compile(r"(?<![a-z])(?:n[-_ ]?s|e[-_ ]?w|u[-_ ]?d|[xyz])(?![a-z])|南北|東西|上下")
_SYMBOL = re.compile(r"(?:a[gxyz]?|ug|[du])?\d?")
_POWER_OF_TEN = r"(?:10\^|1(?:\.0*)?e[-+−]?\d|10+(?![\d.])|0?\.0*1(?!\d))"
# x100, 10^-3, /10, 0.1 gal, %g, μg: the heading does not say whether to multiply or to divide.
MULTIPLIER = re.compile(
    rf"(?:[×*/]|(?<![a-z])x) ?{_POWER_OF_TEN}|× ?\d|10\^|10[-−]\d ?(?:g|c?m/s)"
    r"|(?:%|[μu]|micro-?|milli-?) ?g(?:al)?(?![a-z])|mgal"
    rf"|[(\[] ?(?:1/)?{_POWER_OF_TEN}\d* ?[×*x]? ?(?:g|ガル|[cm]?m/s)"
)


@dataclass(frozen=True)
class Label:
    """A column heading. `names` are what `component` may call it, the heading itself first."""

    quantity: Quantity = "unknown"
    unit: str | None = None
    names: tuple[str, ...] = ("",)
    has_direction: bool = False
    has_multiplier: bool = False

    @property
    def is_recognised(self) -> bool:
        return self.quantity != "unknown" or self.has_direction

    @property
    def seconds(self) -> float | None:
        """The unit of a time column [s], if it is stated and known."""
        return _TIME_UNITS.get(_spelling(self.unit or ""))


def acceleration_unit(text: str) -> float | None:
    """The unit in m/s², or None if it is not one of acceleration."""
    return _ACCELERATION_UNITS.get(_spelling(text))


def quantity_of(unit: str) -> Quantity:
    spelling = _spelling(unit)
    if spelling in _ACCELERATION_UNITS:
        return "acceleration"
    return "time" if spelling in _TIME_UNITS else _OTHER_UNITS.get(spelling, "unknown")


def read_label(heading: str) -> Label:
    written = narrow(heading[:200]).strip()
    text = written.casefold()
    brackets = [unit.strip() for unit in BRACKETED.findall(text)]
    name = BRACKETED.sub(" ", text).strip()
    # A bracket may hold more than the unit, as in (NS, gal).
    parts = [part for unit in brackets for part in re.split(r"[,;:、]|\bin ", unit)]
    units = [part.strip() for part in parts if quantity_of(part) != "unknown"]
    if not units and written not in ("G", "M", "S"):
        name, units = _without_trailing_unit(name)
    unit = next(iter(units or [unit for unit in brackets if not _DIRECTION.fullmatch(unit)]), None)
    worded, measured = _quantity_named(name), quantity_of(unit or "")
    quantity = (
        worded if measured == "unknown" or worded in ("velocity", "displacement", "spectrum") else measured
    )
    if quantity == "unknown" and unit and (is_units_row([unit]) or unit == "°c"):
        quantity = "other"
    direction = _DIRECTION.search(text)
    names = (heading, name, WORDS["acceleration"].sub("", name), *([direction[0]] if direction else []))
    multiplied = MULTIPLIER.search(text) is not None
    return Label(quantity, unit, (heading, *filter(fold, names)), direction is not None, multiplied)


def _without_trailing_unit(text: str) -> tuple[str, list[str]]:
    """acc_gal, acc cm/s2, 加速度gal or a unit alone; but `Point G` and `Kobe 818 gal` are names."""
    for cut in re.finditer(r"^|[\s_,:/]+|(?<=[^\x00-\x7f])", text):
        name, unit = text[: cut.start()], text[cut.end() :]
        if quantity_of(unit) == "unknown" or _DIRECTION.fullmatch(text) or re.search(r"[\s_=][\d.]+$", name):
            continue
        last_word = re.split(r"[\s_]+", name)[-1]
        subject = name[:-3] if last_word == "in" else last_word
        described = _quantity_named(subject) != "unknown" or _DIRECTION.fullmatch(subject)
        if described or _SYMBOL.fullmatch(name):
            return name, [unit]
        if len(unit) > 2 and (" " not in name or _quantity_named(name) != "unknown"):
            return name, [unit]
    return text, []


def _quantity_named(text: str) -> Quantity:
    return next((quantity for quantity, word in WORDS.items() if word.search(text)), "unknown")


def _spelling(unit: str) -> str:
    """One spelling for cm/sec², cm/s/s, cm s^-2 and cm_s2."""
    text = re.sub(r"sec(?:onds?)?", "s", narrow(unit).casefold().replace("−", "-").replace("∕", "/"))
    text = re.sub(r"[\s^*·・]", "", text).replace("_", "/").replace("gals", "gal").replace("g's", "g")
    return re.sub(r"/s/s$|/ss$|\.?s-2$", "/s2", re.sub(r"inch(?:es)?", "in", text))
