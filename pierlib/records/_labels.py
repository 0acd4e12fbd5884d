"""What a column heading, or a line above the data, says about quantity, unit, step and length."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from pierlib.tabular._headings import fold, narrow
from pierlib.units import GAL, MM, G

UNIT_NAMES = "'gal', 'cm/s2', 'm/s2', 'mm/s2', 'g'"

Quantity = Literal["time", "counter", "acceleration", "velocity", "displacement", "unknown"]

_ACCELERATION_UNITS = {"gal": GAL, "ガル": GAL, "cm/s2": GAL, "m/s2": 1.0, "mm/s2": MM, "g": G}
_TIME_UNITS = {"s": 1.0, "秒": 1.0, "ms": 1e-3, "ミリ秒": 1e-3}
_OTHER_UNITS: dict[str, Quantity] = {
    **dict.fromkeys(("m/s", "cm/s", "mm/s", "in/s", "kine", "カイン"), "velocity"),
    **dict.fromkeys(("m", "cm", "mm"), "displacement"),
}
_WORDS: dict[Quantity, re.Pattern[str]] = {
    "acceleration": re.compile(r"加速度|(?<![a-z])acc(?:el[a-z]*|n)?(?![a-z])"),
    "velocity": re.compile(r"(?<!加)速度|(?<![a-z])vel(?:ocity|ocities)?(?![a-z])"),
    "displacement": re.compile(r"変位|(?<![a-z])dis(?:p|pl|placements?)?(?![a-z])"),
    "time": re.compile(r"^(?:t|times?|elapsed ?time|(?:経過)?時間|時刻)(?: t)?$"),
    "counter": re.compile(r"^(?:no\.?|n|i|#|index|step|sample|番号|ステップ)$"),
}
_DIRECTION = re.compile(r"(?<![a-z])(?:n[-_ ]?s|e[-_ ]?w|u[-_ ]?d|[xyz])(?![a-z])|南北|東西|上下")
_BRACKETED = re.compile(r"[(\[【〔]([^()\[\]【】〔〕]*)[)\]】〕]")
_NUMBER = r"(\d*[.,]?\d+(?:e[+-]?\d+)?)(?![\d./])"
_IS = r"[\s:=,;]*"
_STEP = re.compile(
    r"(?:(?<![a-z])(?:dt|δt|delta[ _]?t|time[ _]?step|sampling[ _](?:interval|period))|時間間隔|刻み)"
    rf"\s*(?:[(\[](m?s)(?:ec)?[)\]])?{_IS}{_NUMBER}\s*(ms|ミリ秒)?"
)
_RATE = re.compile(
    rf"(?:sampl(?:ing|e)[ _]?(?:rate|freq[a-z]*\.?)|サンプリング(?:周波数|レート))\s*(?:[(\[]hz[)\]])?{_IS}"
    rf"{_NUMBER}\s*(khz)?"
)
_COUNT = re.compile(rf"(?:(?<![a-z])npts|number of (?:samples|points)|データ数){_IS}(\d{{1,15}})(?![\d.])")
_UNIT = re.compile(
    rf"(?:(?<![a-z])units?(?![a-z])(?: of)?|単位|acceleration in(?! units)){_IS}([^\s,;()\[\]]+)"
)
# A line about a peak or the soil does not describe the samples.
_ASIDE = re.compile(r"(?<![a-z])(?:max|peak|pg[avd]|shear)|最大|せん断")


@dataclass(frozen=True)
class Label:
    """A column heading. `names` are what `component` may call it, the heading itself first."""

    quantity: Quantity
    unit: str | None
    names: tuple[str, ...]
    has_direction: bool

    @property
    def is_recognised(self) -> bool:
        return self.quantity != "unknown" or self.has_direction

    @property
    def seconds(self) -> float | None:
        """The unit of a time column [s], if it is stated and known."""
        return _TIME_UNITS.get(_spelling(self.unit or ""))


@dataclass
class Notes:
    """What the lines above the data state, each as (line, value)."""

    dt: tuple[int, float] | None = None
    count: tuple[int, int] | None = None
    unit: tuple[int, str] | None = None
    other_quantity: tuple[int, Quantity] | None = None


def acceleration_unit(text: str) -> float | None:
    """The unit in m/s², or None if it is not one of acceleration."""
    return _ACCELERATION_UNITS.get(_spelling(text))


def read_label(heading: str) -> Label:
    text = narrow(heading).casefold().strip()
    brackets = [unit.strip() for unit in _BRACKETED.findall(text)]
    name = _BRACKETED.sub(" ", text).strip()
    units = [unit for unit in brackets if _quantity_of(unit) != "unknown"]
    if not units and not _DIRECTION.fullmatch(name):
        # acc_gal, acc cm/s2, acc_m_s2, 加速度gal, or a unit alone
        for cut in re.finditer(r"^|[\s_,:/]+|(?<=[^\x00-\x7f])", name):
            if _quantity_of(name[cut.end() :]) != "unknown":
                units, name = [name[cut.end() :]], name[: cut.start()]
                break
    worded = _quantity_named(name)
    direction = _DIRECTION.search(text)
    if units and re.search(r"[×*%]|(?<![a-z])x ?\d|10\^|\de-?\d|/ ?10", text):
        units = [text]  # A multiplier makes it another unit.
    unknown = [unit for unit in brackets if not _DIRECTION.fullmatch(unit)]
    unit = next(iter(units or unknown), None)
    measured = _quantity_of(unit or "")
    quantity = worded if measured == "unknown" or worded in ("velocity", "displacement") else measured
    bare = _WORDS["acceleration"].sub("", name)
    names = (heading, name, bare, *([direction[0]] if direction else []))
    return Label(quantity, unit, (heading, *filter(fold, names)), direction is not None)


def read_notes(lines: Iterable[tuple[int, str]]) -> Notes:
    notes = Notes()
    for line, written in lines:
        text = narrow(written).casefold().lstrip("#%! ")
        if step := _STEP.search(text):
            notes.dt = line, _value(step[2]) * (1e-3 if step[1] == "ms" or step[3] else 1)
        elif rate := _RATE.search(text):
            hertz = _value(rate[1]) * (1e3 if rate[2] else 1)
            notes.dt = line, 1 / hertz if hertz else 0.0
        if count := _COUNT.search(text):
            notes.count = line, int(count[1])
        if _ASIDE.search(text):
            continue
        label = read_label(text)
        units = [unit.rstrip(".") for unit in _UNIT.findall(text)] + [label.unit or ""]
        if stated := next(filter(acceleration_unit, units), None):
            notes.unit = line, stated
        for quantity in (_quantity_named(text), *map(_quantity_of, units[:-1])):
            if quantity in ("velocity", "displacement"):
                notes.other_quantity = line, quantity
    return notes


def _quantity_named(text: str) -> Quantity:
    return next((quantity for quantity, word in _WORDS.items() if word.search(text)), "unknown")


def _quantity_of(unit: str) -> Quantity:
    spelling = _spelling(unit)
    if spelling in _ACCELERATION_UNITS:
        return "acceleration"
    return "time" if spelling in _TIME_UNITS else _OTHER_UNITS.get(spelling, "unknown")


def _spelling(unit: str) -> str:
    """One spelling for cm/sec², cm/s/s, cm s^-2 and cm_s2."""
    text = re.sub(r"sec(?:onds?)?", "s", narrow(unit).casefold().replace("−", "-").replace("∕", "/"))
    text = re.sub(r"[\s^*·・]", "", text).replace("_", "/").replace("gals", "gal")
    return re.sub(r"/s/s$|/ss$|\.?s-2$", "/s2", text)


def _value(text: str) -> float:
    return float(text.replace(",", "."))
