"""ESM and ITACA ASCII: lines of `KEY: value`, then the samples of one component."""

import re
from itertools import islice

from pierlib.messages import _
from pierlib.records._request import Request
from pierlib.records._samples import read_below, stated_number
from pierlib.records.record import Record
from pierlib.tabular._source import Source, problem

_FIELD = re.compile(r"\s*([A-Z][A-Z\d_/^ ()]*):\s*(.*)")
_HEADER_LINES = 100


def recognises(source: Source) -> bool:
    return {"SAMPLING_INTERVAL_S", "NDATA"} <= _fields(source).keys()


def read(source: Source, request: Request) -> Record:
    path, fields = source.path, _fields(source)
    request.fits_format(path, "ESM", "series")
    last_line = max(line for line, _text in fields.values())
    (kind_line, kind), (unit_line, unit), (stream_line, stream), (_line, station), (_line, event) = (
        fields.get(key, (last_line, ""))
        for key in ("DATA_TYPE", "UNITS", "STREAM", "STATION_CODE", "EVENT_NAME")
    )
    if kind.upper() not in ("", "ACCELERATION", "UNPROCESSED ACCELERATION", "PROCESSED ACCELERATION"):
        raise problem(
            path,
            kind_line,
            _("the file holds {kind:.60}; use the ACC file of this record"),
            kind=kind.lower(),
        )
    if unit and not re.search(r"2|/s/s|^g", unit.lower()):
        raise problem(
            path, unit_line, _("the file is in {unit:.60}, which is no unit of acceleration"), unit=unit
        )
    request.choose(
        path, stream_line, [(stream, stream[-1:], {"N": "NS", "E": "EW", "Z": "UD"}.get(stream[-1:], ""))]
    )
    scale = request.unit_size(path, unit_line, unit or None)
    step_line, count_line = fields["SAMPLING_INTERVAL_S"][0], fields["NDATA"][0]
    dt = request.step(path, step_line, stated_number(path, *fields["SAMPLING_INTERVAL_S"]))
    count = int(stated_number(path, *fields["NDATA"]))
    values = read_below(source, last_line, count=count, count_line=count_line)
    return Record(values * scale, dt, " ".join(f"{event} {station} {stream}".split()) or path.name)


def _fields(source: Source) -> dict[str, tuple[int, str]]:
    lines = islice(source.filled_lines(), _HEADER_LINES)
    return {found[1]: (line, found[2]) for line, text in lines if (found := _FIELD.match(text))}
