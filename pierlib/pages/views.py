"""The HTML templates and the filters that they use. Everything is escaped unless it is `Markup`."""

import json
import math
from collections.abc import Callable
from numbers import Real
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from pierlib.pages.labels import STATUSES, VERDICTS, paper_label
from pierlib.pages.markup import inline_markdown, markdown, prose, symbols
from pierlib.pages.words import page_file, word

TEMPLATES = Path(__file__).parent / "templates"

MEANINGS = {label: word(label) for label in (*VERDICTS, *STATUSES)}


def number(value: Any, digits: int = 4) -> str:
    """`digits` significant digits, with an exponent only where plain digits would be hard to read."""
    if not isinstance(value, Real) or isinstance(value, bool):
        return "" if value is None else str(value)
    size = abs(float(value))
    if math.isnan(size):
        return ""
    return f"{value:.0f}" if 10**digits - 0.5 <= size < 1e7 else f"{value + 0.0:.{digits}g}"


def _setting(value: object) -> str:
    """A parameter's value, without the round-off that a change of unit leaves."""
    if isinstance(value, str | bool | None):
        return str(value)
    rounded = json.loads(json.dumps(value), parse_float=lambda text: float(f"{float(text):.8g}"))
    return json.dumps(rounded, ensure_ascii=False)


def _files_in(files: list[str], language: str) -> list[str]:
    """Of a file and its Japanese twin, the one for this reader."""
    twins = {name.replace(".ja.", "."): name for name in files if ".ja." in name}
    return [twins.get(name, name) if language == "ja" else name for name in files if ".ja." not in name]


FILTERS: dict[str, Callable[..., Any]] = {
    "files_in": _files_in,
    "inline_markdown": inline_markdown,
    "markdown": markdown,
    "word": word,
    "number": number,
    "page_file": page_file,
    "paper_label": paper_label,
    "prose": prose,
    "setting": _setting,
    "symbols": symbols,
}

_ENVIRONMENT = Environment(
    loader=FileSystemLoader(TEMPLATES, encoding="utf-8"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.filters.update(FILTERS)


def render(template: str, /, **context: Any) -> str:
    return _ENVIRONMENT.get_template(template).render(context)


def fragment(macro: str, /, **arguments: Any) -> str:
    """One macro of fragments.html.j2."""
    return str(getattr(_ENVIRONMENT.get_template("fragments.html.j2").module, macro)(**arguments))
