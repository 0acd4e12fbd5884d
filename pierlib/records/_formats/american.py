"""USGS SMC, CSMIP and COSMOS: text, two blocks of header numbers, then samples in fields of fixed width."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, takewhile

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.records._labels import acceleration_unit
from pierlib.records._lines import first_lines
from pierlib.records._request import Request
from pierlib.records._samples import read_block, refuse_cut_number, split_fields, stated_number
from pierlib.records.record import Record
from pierlib.tabular._headings import narrow
from pierlib.tabular._source import Line, Source, problem

Text = list[tuple[int, str]]

_SMC = re.compile(
    r"\s*[0-5] ((?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA|FOURIER.*|UNKNOWN)\s*$"
)
_COSMOS = re.compile(r".*\(Format v\d+\.\d+ with +\d+ text lines", re.I)
_CSMIP = re.compile(r"\s*(?:(?:un)?corrected accelerogram|response and fourier)", re.I)
_CHANNEL = re.compile(r"\bchan\w*\s*(\d+|\?)\s*:\s*(\w*)", re.I)
_CSMIP_BLOCK = re.compile(
    r"(?P<count>\d+) +(?:points of acc\w* data equally spaced at +(?P<step>[\d.]+) +sec"
    r"|accelerogram points at +(?P<rate>[\d.]+) +pts/sec)",
    re.I,
)
_CSMIP_BODY = re.compile(r"points of|points at|are sec and|response and fourier|^/&", re.I | re.M)
_COSMOS_BLOCK = re.compile(r"(?P<count>\d+) +acceleration +pts", re.I)
_UNIT = re.compile(r"(?:units\s*(?:of|[:=])|, +in)\s*([^\s,()]+?)\.?(?:[\s,()]|$)", re.I)
_FORMAT = re.compile(r"\(\d*[FEI]([1-9]\d?)[.)]", re.I)
_BY_HAND = _("give skip_lines and last_line around one block of acceleration, with layout, unit and dt")
_USE_V2 = _("use the corrected (V2) acceleration file of this record")
_OTHER_CONTENT = {
    r"units\s*=\s*counts|\A[^(\n]*\bcounts": _("is in counts of the recorder, not in a unit of acceleration"),
    r"\A[^(\n]*(?:spectr|fourier)": _("holds spectra, not a record"),
    r"\A[^(\n]*velocity|(?:points of|\d) +veloc\w* +(?:data|pts)": _("holds velocity, not acceleration"),
    r"\A[^(\n]*displacement|(?:points of|\d) +displ\w* +(?:data|pts)": _(
        "holds displacement, not acceleration"
    ),
    r"units of .{0,20} are sec and": _("holds pairs of time and value, and that older layout is not read"),
}


@dataclass(frozen=True)
class _Channel:
    """`line` states the count, and `rows` are the fields that follow the header."""

    names: tuple[str, ...]
    line: int
    count: int
    step: float
    unit: str | None
    rows: Iterator[Line]


def recognises(source: Source) -> bool:
    return _format(source) is not None


def read(source: Source, request: Request) -> Record:
    path, name = source.path, str(_format(source))
    request.fits_format(path, name, "series")
    lines = [(line, narrow(text).rstrip()) for line, text in enumerate(source.lines(), 1)]
    lines = lines[next(line for line, text in lines if text) - 1 :]
    channels = [_smc(path, lines)] if name == "SMC" else list(_blocks(path, lines, name))
    if not channels:
        raise InputError(
            _("{path}: this {name} file {cause}; {advice}"),
            path=path,
            name=name,
            cause=_other_content(lines),
            advice=_USE_V2,
        )
    channel = channels[request.choose(path, channels[0].line, [channel.names for channel in channels])]
    if channel.unit and not acceleration_unit(channel.unit):
        raise problem(
            path,
            channel.line,
            _("this {name} file is in {unit}; {advice}"),
            name=name,
            unit=channel.unit,
            advice=_USE_V2,
        )
    scale = request.unit_size(path, channel.line, channel.unit)
    dt = request.step(path, channel.line, channel.step)
    values = read_block(path, channel.rows, count=channel.count, count_line=channel.line)
    refuse_cut_number(source)
    return Record(values * scale, dt, f"{path.name} {channel.names[0]}".strip())


def _format(source: Source) -> str | None:
    lines = [text for _, text in first_lines(source, 30)] or [""]
    if _SMC.match(lines[0]) and any("-32768" in text for text in lines):
        return "SMC"
    if _COSMOS.match(lines[0]):
        return "COSMOS"
    if not (_CSMIP.match(lines[0]) and any(map(_CHANNEL.search, lines))):
        return None
    # A plain table may keep the title of the file that it was taken from.
    return "CSMIP" if _CSMIP_BODY.search(source.text[:100_000]) else None


def _other_content(lines: Text) -> str:
    """Why no block of acceleration was found, as far as the file says."""
    text = "\n".join(text[:200] for _, text in lines if re.search("[A-Za-z]{3}", text))
    causes = (cause for words, cause in _OTHER_CONTENT.items() if re.search(words, text, re.I))
    return next(
        causes, _("is truncated or in a layout that is not read: no line opens a block of acceleration")
    )


def _smc(path: object, lines: Text) -> _Channel:
    """11 lines of text, 48 integers, 50 reals, comments, and samples in cm/s²."""
    first, kind = lines[0][0], lines[0][1].strip()[2:]
    if "ACCELEROGRAM" not in kind:
        raise problem(
            path,
            first,
            _("this SMC file holds {kind}; use the accelerogram of this record"),
            kind=kind.lower(),
        )
    integers, reals = _numbers(path, lines[11:17], 10), _numbers(path, lines[17:27], 15)
    if len(integers) != 48 or len(reals) != 50 or integers[15] < 0:
        raise problem(
            path, first + 11, _("the SMC header is truncated or damaged; {advice}"), advice=_BY_HAND
        )
    if not 0 < reals[1] < 1e5:
        raise problem(
            path, first + 17, _("this SMC file states no even rate; use the corrected accelerogram")
        )
    component = re.search(r"component\s*=\s*(\S+)", lines[5][1])
    names = (component[1] if component else "",)
    rows = _fields(lines[27 + int(integers[15]) :], 10)
    return _Channel(names, first + 13, int(integers[16]), 1 / reals[1], "cm/s2", rows)


def _blocks(path: object, lines: Text, name: str) -> Iterator[_Channel]:
    """The blocks of acceleration. Those of velocity and displacement have other words above them."""
    names: tuple[str, ...] = ("",)
    step = 0.0
    for index, (line, text) in enumerate(lines):
        if not re.search("[A-Za-z]{3}", text):
            continue
        if channel := _CHANNEL.search(text):
            names = (channel[2], f"chan {channel[1]}")
        elif reals := re.search(r"Real-header values follow on +(\d{1,3}) lines", text, re.I):
            header = _numbers(path, lines[index + 1 : index + 1 + int(reals[1])], _width(text))
            step = header[61] / 1000 if len(header) > 61 else 0.0
        elif block := (_COSMOS_BLOCK if name == "COSMOS" else _CSMIP_BLOCK).search(text[:200]):
            if name == "CSMIP":
                stated = stated_number(path, line, block["step"] or block["rate"])
                step = stated if block["step"] or not stated else 1 / stated
            below = islice(lines, index + 1, None)
            data = list(takewhile(lambda row: not re.search(r"[A-Za-z]{4}|/&", row[1]), below))
            unit = _UNIT.search(text)
            count = int(stated_number(path, line, block["count"]))
            yield _Channel(names, line, count, step, unit[1] if unit else None, _fields(data, _width(text)))


def _width(text: str) -> int | None:
    found = _FORMAT.search(text)
    return int(found[1]) if found else None


def _fields(lines: Text, width: int | None) -> Iterator[Line]:
    """By width where the line is a whole number of fields; an editor may have moved the others."""
    for line, text in lines:
        cut = [text[at : at + width].strip() for at in range(0, len(text), width)] if width else []
        is_whole = width and len(text) % width == 0 and all(len(field.split()) == 1 for field in cut)
        if text:
            yield line, cut if is_whole else split_fields(text)


def _numbers(path: object, lines: Text, width: int | None) -> list[float]:
    return [stated_number(path, line, field) for line, fields in _fields(lines, width) for field in fields]
