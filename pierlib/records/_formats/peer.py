"""PEER AT2: a title, the event and station, the quantity and unit, the count and step, then samples."""

import re

from pierlib.messages import _
from pierlib.records._labels import QUANTITY_NAMES
from pierlib.records._lines import first_lines
from pierlib.records._notes import decimal, read_notes
from pierlib.records._request import Request
from pierlib.records._samples import read_below
from pierlib.records.record import Record
from pierlib.tabular._source import Source, problem

_STEP = r"(\d*[.,]?\d+(?:[ED][+-]?\d+)?)"
_SIZES = (
    re.compile(rf"\s*NPTS\s*=\s*(\d{{1,15}})[\s,;]*DT\s*=\s*{_STEP}", re.IGNORECASE),
    re.compile(rf"\s*(\d{{1,15}})\s+{_STEP}\s+NPTS[\s,]*DT", re.IGNORECASE),
)
_QUANTITY = re.compile(r"\s*(ACCELERATION|VELOCITY|DISPLACEMENT)\s+TIME\s+(?:SERIES|HISTORY)", re.IGNORECASE)
_UNIT = re.compile(r"UNITS\s+OF\s+([^\s,.]+)", re.IGNORECASE)
_HEADER_LINES = 10


def recognises(source: Source) -> bool:
    lines = [text for _, text in first_lines(source, _HEADER_LINES)]
    titled = bool(lines) and lines[0].upper().startswith(("PEER NGA STRONG", "PEER STRONG", "PACIFIC ENGIN"))
    return any(map(_QUANTITY.match, lines)) and (titled or any(map(_size, lines)))


def read(source: Source, request: Request) -> Record:
    path = source.path
    request.fits_format(path, "PEER", "series")
    header = first_lines(source, _HEADER_LINES)
    at, quantity = next((i, found) for i, (_, text) in enumerate(header) if (found := _QUANTITY.match(text)))
    quantity_line, quantity_text = header[at]
    if (kind := quantity[1].lower()) != "acceleration":
        cause = _("the file holds {quantity}, not acceleration; use the AT2 file of this record")
        raise problem(path, quantity_line, cause, quantity=QUANTITY_NAMES.get(kind, kind))
    size_line, size_text = header[min(at + 1, len(header) - 1)]
    size = _size(size_text)
    if not size:
        raise problem(path, size_line, _("the PEER header is truncated or does not give NPTS and DT"))
    title_line, title = header[at - 1] if at else (1, path.name)
    direction = title.rstrip(", ").rpartition(",")[2].strip()
    request.choose(path, title_line, [(direction, direction.partition(" ")[0])])
    unit = _UNIT.search(quantity_text)
    if read_notes([header[at]]).factors:
        raise problem(
            path,
            quantity_line,
            _("the unit has a factor; give skip_lines = {line}, unit and scale"),
            line=quantity_line,
        )
    scale = request.unit_size(path, quantity_line, unit[1] if unit else None)
    dt = request.step(path, size_line, decimal(size[2].lower()))
    values = read_below(source, size_line, count=int(size[1]), count_line=size_line)
    return Record(values * scale, dt, " ".join(title.split()))


def _size(text: str) -> re.Match[str] | None:
    return _SIZES[0].match(text) or _SIZES[1].match(text)
