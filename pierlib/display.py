"""Results as a small table in Jupyter, each number in a unit that an engineer reads."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from html import escape
from typing import Any, TypeVar

import numpy as np

from pierlib import units
from pierlib.errors import InputError
from pierlib.messages import _, joined, speech

T = TypeVar("T", bound=type)

_SIZES = {
    **dict.fromkeys(["", "m", "s", "kg", "N", "Pa", "rad", "Hz", "1"], 1.0),
    **{"mm": units.MM, "cm": units.CM, "t": 1e3, "%": 0.01, "deg": np.pi / 180, "gal": units.GAL},
    **{"kN": units.KN, "MN": 1e6, "tf": units.TF, "kgf": units.KGF, "gf": units.KGF / 1e3},
    **{"kPa": 1e3, "MPa": units.MPA, "GPa": units.GPA},
}
_RAISED = str.maketrans({"²": "^2", "³": "^3", "⁴": "^4"})


def unit_size(unit: str) -> float:
    """The SI value of one `unit`, which is written like "kN m", "tf/m²" or "kN/m^3.5"."""
    size = 1.0
    for place, side in enumerate(unit.translate(_RAISED).split("/")):
        for factor in side.split():
            name, _caret, power = factor.partition("^")
            if name not in _SIZES:
                raise InputError(
                    _("unit {unit!r}: {name!r} is none of {known}"),
                    unit=unit,
                    name=name,
                    known=", ".join(filter(None, _SIZES)),
                )
            size *= _SIZES[name] ** (float(power or 1) * (-1 if place else 1))
    return size


@dataclass(frozen=True, repr=False)
class Quantities:
    rows: Mapping[str, str]
    title: str = ""

    def __repr__(self) -> str:
        return "\n".join(filter(None, [self.title, *(f"{name}: {text}" for name, text in self.rows.items())]))

    def _repr_html_(self) -> str:
        return self._html(speech.translate if speech.translate and speech.language == "ja" else str)

    def _repr_mimebundle_(self, **_options: Any) -> Any:
        """For the Japanese twin of an English page."""
        has_twin = speech.translate and speech.language == "en"
        return ({}, {"pierlib": {"ja": self._html(speech.translate)}}) if has_twin else None

    def _html(self, say: Callable[[str], str]) -> str:
        title = f"<caption><code>{escape(self.title)}</code></caption>" if self.title else ""
        cell = '<td style="text-align: left">{}</td>'
        rows = ("".join(cell.format(escape(say(text))) for text in row) for row in self.rows.items())
        return (
            f'<table class="pl-table pl-values">{title}{"".join(f"<tr>{row}</tr>" for row in rows)}</table>'
        )


def show(**values: Any) -> Quantities:
    """SI values for the last line of a cell: `show(ratio=0.9, moment=(2e5, "kN m", "tf m"))`."""
    given = {name: value if isinstance(value, tuple) else (value,) for name, value in values.items()}
    return Quantities({name.replace("_", " "): _in_units(*entry) for name, entry in given.items()})


def shown(**attribute_units: str) -> Callable[[T], T]:
    """Has Jupyter display a result class by these attributes, each in its unit."""

    def table(result: Any) -> Quantities:
        values = {name: (getattr(result, name), unit) for name, unit in attribute_units.items()}
        return Quantities(show(**values).rows, type(result).__name__)

    def decorate(cls: Any) -> Any:
        cls._repr_html_ = lambda self: table(self)._repr_html_()
        cls._repr_mimebundle_ = lambda self, **_options: table(self)._repr_mimebundle_()
        cls._repr_pretty_ = lambda self, printer, _cycle: printer.text(repr(table(self)))
        return cls

    return decorate


def _in_units(value: Any, *wanted: str) -> str:
    if value is None or np.asarray(value).dtype.kind not in "iufc":
        return str(value)
    values = np.asarray(value)

    def in_each(numbers: Callable[[Any], str]) -> str:
        return joined((joined([numbers(values / unit_size(unit)), unit]) for unit in wanted or [""]), " = ")

    if values.size <= 8:
        return in_each(lambda own: ", ".join(map(_number, own.ravel())))
    if values.dtype.kind == "c":
        most = in_each(lambda own: _number(abs(own).max()))
        return _("{count} complex values, of size up to {most}").format(count=values.size, most=most)
    span = _("{least} to {most}")
    ends = in_each(lambda own: span.format(least=_number(own.min()), most=_number(own.max())))
    return _("{count} values, from {ends}").format(count=values.size, ends=ends)


def _number(value: Any) -> str:
    text = f"{value:,.0f}" if np.isrealobj(value) and 9999.5 <= abs(value) < 1e9 else f"{value + 0.0:.4g}"
    return text.replace("-", "−")
