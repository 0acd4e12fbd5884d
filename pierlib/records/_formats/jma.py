"""JMA CSV: six lines of `KEY = value`, the headings NS, EW, UD, and no time column."""

import re

from pierlib.messages import _
from pierlib.records._lines import first_lines
from pierlib.records._plain import reader as plain
from pierlib.records._request import Request
from pierlib.records.record import Record
from pierlib.tabular._source import Source
from pierlib.validation import warn

_SITE = re.compile(r'[\s"]*SITE\s+CODE\s*=\s*([^,;\t"]*)', re.IGNORECASE)


def recognises(source: Source) -> bool:
    return _site(source) is not None


def read(source: Source, request: Request) -> Record:
    request.fits_format(source.path, "JMA", "columns")
    # The header states the rate and unit in words that any file of columns may use.
    values, dt, component = plain.read_component(source, request)
    seconds = values.size * dt
    if abs(seconds - round(seconds)) > dt / 2:
        warn(
            _(
                "{place}: the record lasts {seconds:g} s and may be truncated, because the JMA files "
                "known to us hold whole seconds"
            ),
            place=source.path,
            seconds=seconds,
            stacklevel=3,
        )
    return Record(values, dt, f"{_site(source)} {component}".strip())


def _site(source: Source) -> str | None:
    lines = first_lines(source, 5)
    return next((found[1].strip() for _, text in lines if (found := _SITE.match(text))), None)
