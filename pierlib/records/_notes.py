"""What the lines of text around the numbers state: step, count, unit, scale and quantity."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field

from pierlib.records._labels import BRACKETED, MULTIPLIER, WORDS, acceleration_unit, quantity_of, read_label
from pierlib.tabular._headings import narrow

USUAL_RATES = (50, 100, 125, 128, 200, 250, 256, 400, 500, 512, 1000, 2000)

_START = r"(?<![a-z])"
_DECIMAL = r"(?:\d+[.,]\d+|\d+\.?|\.\d+)(?:[ed][+-]?\d{1,3})?"
_NUMBER = rf"(?P<number>{_DECIMAL})(?: ?/ ?(?P<divisor>[1-9]\d*))?(?![\d^/:]|\.\d)"
_IS = r"(?:[\s:=,;\"'は]|(?:of|at|is|are|was|in(?!/))\b){0,12}"
_TIMING = r"(?:m(?:illi)?s(?:ec(?:onds?)?)?|s(?:ec(?:onds?)?)?|ミリ秒|秒|k?hz|sps)(?![a-z])"
_VALUE = rf"{_IS}(?:[(\[_]?(?P<before>{_TIMING})\.?[)\]]?)?{_IS}{_NUMBER}\s*[(\[]?(?P<after>{_TIMING})?"
_STEP = re.compile(
    rf"(?:{_START}(?:dt|[δ∆⊿△]t|del(?:ta)?[ _]?t"
    r"|(?:time|sampl(?:ing|e))[ _-]?(?:step|interval|incr[a-z]*|period))(?: size)?"
    r"|時間(?:間隔|増分|ステップ)|(?:刻|きざ)み(?:時間|幅)?"
    rf"|サンプ(?:リング|ル)(?:間隔|周期)){_VALUE}"
)
_RATE = re.compile(
    rf"(?:{_START}(?:sampl(?:ing|e)[ _-]?(?:rate|freq[a-z]*\.?)|(?:samples per second|sps)(?= ?[:=]))"
    rf"|サンプ(?:リング|ル)(?:周波数|振動数|レート)){_VALUE}"
)
# These words have other uses, so they need a unit of time or frequency.
_LOOSE_STEP = re.compile(
    rf"(?:{_START}(?:(?<!recurrence )intervals?|spac(?:ing|ed)|step|increment|delta|sampl(?:ing|ed)|rate|fs)"
    rf"|間隔|サンプリング){_VALUE}"
)
_RATE_AFTER = re.compile(
    rf"(?<![\d.])({_DECIMAL}) ?(?:sps\b|(?:samples|points|pts) ?(?:/|per) ?s|hz ?(?:sampl|サンプ))"
)
_LONE_NUMBER = re.compile(
    rf"(?:[(\[](?P<before>{_TIMING})[)\]]{_IS})?(?<![a-z\d.:/~-]){_NUMBER}"
    rf"\s*(?P<after>{_TIMING})?(?!\s*[-~%]|\s*g)"
)
_WHOLE = r"(\d{1,3}(?:,\d{3})+|\d{1,15})(?!\d|\.\d)"
_COUNT = re.compile(
    rf"(?:{_START}(?:npts|ndata?|n_?(?:points|samples|steps)"
    r"|(?:number|num\.?|no\.?)[ _](?:of[ _])?(?:data |time )?(?:samples|points|data|steps|values))"
    rf"|データ[の個点総]?数|サンプル数|ステップ数){_IS}{_WHOLE}"
)
_LOOSE_COUNT = re.compile(
    rf"(?:{_START}(?:n[dnpt]?(?= ?=)|(?:points|samples|count)(?=[ \"]*[:=]))|[点個]数){_IS}{_WHOLE}"
    rf"|(?<![a-z\d.,]){_WHOLE} ?(?:(?:acc[a-z]* |data )?(?:points|pts|samples|values)\b|[点個])"
    r"(?! ?(?:/|per|fft))"
)
_MOST_IN_A_LINE = 20
_UNIT = re.compile(
    rf"(?:{_START}(?:amplitude|acc[a-z]*|data)?units?(?![a-z])|単位"
    rf"|{_START}(?:acc[a-z]*\.?|data|values)(?: (?:is|are|values|data))* in(?! units)\b)"
    rf"{_IS}[(\[]?(?:(?P<factor>{_DECIMAL}) ?)?(?P<unit>[^\s,;、。()\[\]\"]+)"
)
_FACTOR = re.compile(
    rf"(?:{_START}(?:scal(?:e|ing)[ _]?factor|(?<!damping )(?<!safety )factor|sf"
    r"|(?<!full.)(?<!intensity )(?<!magnitude )scal(?:e|ing|ed by)"
    r"|multipl[a-z]+(?: by)?|divided? by|gain|calib[a-z]*|sensitivity|lsb)"
    r"|倍率|(?<!減衰)係数|スケール(?:ファクター?)?|感度)"
    rf"(?:\([^()]*\))?{_IS}[x×*]? ?(?P<factor>-?{_DECIMAL}\S*)"
    rf"|(?<![\d.])(?P<times>{_DECIMAL}) ?(?:倍|(?:gal|g|c?m/s\S*?) ?(?:/|per) ?(?:count|digit|lsb|bit))"
)
_FORTRAN_DECIMALS = re.compile(r"\(\d*f\d+\.[1-9]")
# A line about a peak, a filter or the soil does not describe the samples.
_ASIDE = re.compile(rf"{_START}(?:max|peak|pg[avd]|shear)|最大|せん断")
_LENGTH = re.compile(r"depth|height|elevation|distance|length|深[さ度]|標高|距離")
_FILTER = re.compile(r"filt|pass|cut|corner|band|range|damp|period|nyquist|instr|natural|フィルタ|減衰|周期")
_ONE_VALUE = re.compile(r"(?:init|start|final|初)[^:=]*|[a-z.]+ ?(?:\([^()]*\))?[\s\"]*[:=][\s\",]*[-+.\d]")


@dataclass
class Notes:
    """Each statement as (line, value). All are kept, so that two which disagree can be refused."""

    steps: list[tuple[int, float]] = field(default_factory=list)
    counts: list[tuple[int, int]] = field(default_factory=list)
    units: list[tuple[int, str]] = field(default_factory=list)
    factors: list[tuple[int, float | None]] = field(default_factory=list)
    """None where the file speaks of a factor but does not say how it applies."""
    other_quantities: list[tuple[int, str]] = field(default_factory=list)
    likely_steps: list[tuple[int, float]] = field(default_factory=list)
    """Numbers that look like a step but are not called one. They can contradict `dt`, but not supply it."""
    implied_decimals: list[int] = field(default_factory=list)
    """Lines with a Fortran format, under which 12345 may mean 123.45."""


def read_notes(lines: Iterable[tuple[int, str]]) -> Notes:
    notes = Notes()
    for line, written in lines:
        cased = " ".join(narrow(written[:1000]).split()).lstrip("#%! ")
        text = cased.casefold()
        _note_step(notes, line, text)
        counts = [int(found.replace(",", "")) for found in _COUNT.findall(text)]
        loose = [int("".join(found).replace(",", "")) for found in _LOOSE_COUNT.findall(text)]
        notes.counts += [(line, n) for n in counts or [n for n in loose if n > _MOST_IN_A_LINE]]
        for found in _FACTOR.finditer(text):
            if not re.fullmatch(r"1(?:\.0*)?(?:e[+-]?0+)?[,;.)]?", found["factor"] or found["times"]):
                notes.factors.append((line, None))
        if _FORTRAN_DECIMALS.search(text):
            notes.implied_decimals.append(line)
        _note_unit(notes, line, text)
        if not _ASIDE.search(text):
            _note_title(notes, line, cased)
    return notes


def _note_step(notes: Notes, line: int, text: str) -> None:
    steps = [1 / rate if (rate := decimal(found)) else 0.0 for found in _RATE_AFTER.findall(text)]
    for pattern in (_STEP, _RATE, _LOOSE_STEP):
        for found in pattern.finditer(text):
            value, step = _timing(found)
            if step is not None:
                steps.append(step)
            elif pattern is _RATE and value >= 1:
                steps.append(1 / value)
            elif pattern is not _LOOSE_STEP and value < 1:
                steps.append(value)
            elif pattern is _STEP:
                notes.likely_steps += [(line, value), (line, value / 1000)]
            elif 0 < value < 0.1 or value in USUAL_RATES:
                notes.likely_steps.append((line, min(value, 1 / value)))
    notes.steps += [(line, step) for step in steps]
    if not steps and not _ASIDE.search(text) and not _FILTER.search(text):
        for value, step in map(_timing, _LONE_NUMBER.finditer(text)):
            if (step := step or value) and round(1 / step, 6) in USUAL_RATES:
                notes.likely_steps.append((line, step))


def _timing(found: re.Match[str]) -> tuple[float, float | None]:
    """The number, and the step [s] that it gives if it has a unit."""
    value = decimal(found["number"]) / float(found["divisor"] or 1)
    unit = found["after"] or found["before"]
    if not unit:
        return value, None
    if unit in ("hz", "khz", "sps"):
        return value, 1 / value / (1000 if unit == "khz" else 1) if value else 0.0
    return value, value / 1000 if unit[0] in "mミ" else value


def _note_unit(notes: Notes, line: int, text: str) -> None:
    """`unit: gal`, `in units of 0.1 gal`, `acceleration in g`."""
    for found in _UNIT.finditer(text):
        if _ASIDE.search(text[: found.start()]):
            continue
        unit, rest = found["unit"].rstrip("."), text[found.start() :][:40]
        if found["factor"] and acceleration_unit(unit):
            notes.factors.append((line, decimal(found["factor"])))
        elif MULTIPLIER.search(rest):
            notes.factors.append((line, None))
        if acceleration_unit(unit):
            notes.units.append((line, unit))
        elif quantity_of(unit) in ("velocity", "displacement") and not _LENGTH.search(text[: found.start()]):
            notes.other_quantities.append((line, quantity_of(unit)))


def _note_title(notes: Notes, line: int, cased: str) -> None:
    """A title gives a unit only in brackets, or as a heading would: `acc gal`."""
    text = cased.casefold()
    of_acceleration = WORDS["acceleration"].search(text)
    # (G) after a name is a label.
    units = [unit for unit in BRACKETED.findall(cased) if unit != "G" or of_acceleration or cased == "(G)"]
    if of_acceleration or quantity_of(text) == "acceleration":
        units.append(read_label(cased).unit or "")
    notes.units += [(line, unit.casefold()) for unit in units if acceleration_unit(unit)]
    of_samples = of_acceleration or any(map(acceleration_unit, units)) or re.search(r"[(\[] ?[x×*]", text)
    if of_samples and MULTIPLIER.search(text) and line not in dict(notes.factors):
        notes.factors.append((line, None))
    if re.search("spectr|スペクトル", text):
        notes.other_quantities.append((line, "spectrum"))
    described = _ONE_VALUE.sub("", text)
    by_unit = [quantity_of(unit) for unit in BRACKETED.findall(described) if "/" in unit]
    for quantity in ("velocity", "displacement"):
        if not of_acceleration and (WORDS[quantity].search(described) or quantity in by_unit):
            notes.other_quantities.append((line, quantity))


def decimal(text: str) -> float:
    """A number in lower case, which may have a decimal comma or Fortran's d."""
    return float(text.replace(",", ".").replace("d", "e"))
