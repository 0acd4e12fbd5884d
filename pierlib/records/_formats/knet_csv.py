"""K-NET and KiK-net CSV (NIED): names and values on lines that start with #, then a column a component."""

import re
from itertools import islice, pairwise

import numpy as np

from pierlib.messages import _
from pierlib.records._formats.knet import KIK_CHANNELS
from pierlib.records._request import Request, check_count
from pierlib.records._samples import read_block, refuse_cut_number, stated_number
from pierlib.records._time_axis import uniform_step
from pierlib.records.record import Record
from pierlib.tabular._delimited import DELIMITERS, delimited_lines
from pierlib.tabular._headings import fold, narrow
from pierlib.tabular._source import Source, problem


def recognises(source: Source) -> bool:
    return any(
        re.match(r'[\s"]*#K(-|iK-)NET CSV', text, re.I) for _, text in islice(source.filled_lines(), 3)
    )


def read(source: Source, request: Request) -> Record:
    path = source.path
    request.fits_format(path, "K-NET CSV", "columns")
    found = re.search(r'# ?Time"? *(.)', source.text[:10_000], re.I)
    delimiter = found[1] if found and found[1] in DELIMITERS else ","
    header = [row for row in islice(delimited_lines(source, delimiter), 100) if row[1][0].startswith("#")]
    line, headings = header[-1] if header else (1, [""])
    headings = list(map(narrow, headings))
    if list(map(fold, headings[:2])) != ["#time", "relativetimes"]:
        raise problem(
            path, line, _("the K-NET CSV header is truncated or edited: it must end in its headings")
        )
    below = {fold(above[0]): (at, cells[0][1:].strip()) for (_, above), (at, cells) in pairwise(header)}

    def number(name: str) -> float | None:
        at, text = below.get(fold(name), (0, ""))
        if at and not (value := stated_number(path, at, text)) > 0:
            raise problem(
                path, at, _("{name} is {value:g}; it must be greater than 0"), name=name[1:], value=value
            )
        return value if at else None

    channels = [heading.partition("(")[0].replace("-", "").strip() for heading in headings[2:] if heading]
    channels = [KIK_CHANNELS.get(channel, channel) for channel in channels]
    chosen = request.choose(
        path, line, [(name, name[:2], headings[2 + i]) for i, name in enumerate(channels)]
    )
    scale = request.unit_size(path, line, headings[2 + chosen].partition("(")[2].rstrip(")") or None)
    rows = [row for row in delimited_lines(source, delimiter) if row[0] > line]
    for at, cells in rows:
        if len(cells) < 2 + len(channels) or any(cells[2 + len(channels) :]):
            raise problem(
                path,
                at,
                _("the row has {count} of {needed} values, so it is truncated or damaged"),
                count=len(cells),
                needed=len(headings),
            )
    time, values = (
        read_block(path, ((at, [cells[index]]) for at, cells in rows), count=len(rows), count_line=line)
        for index in (1, 2 + chosen)
    )
    rate, duration = number("#SamplingFrequency(Hz)"), number("#DurationTime(s)")
    # At 200 Hz the times may be printed too coarsely to give the step.
    if rate is None:
        rate = 1 / uniform_step(path, time, np.array([at for at, _ in rows]))
    off = np.abs(time - time[0] - np.arange(time.size) / rate) > 0.6 / min(rate, 100)
    if off.any():
        raise problem(
            path,
            rows[np.argmax(off)][0],
            _("the time does not fit the stated rate of {rate:g} Hz"),
            rate=rate,
        )
    if duration:
        check_count(path, rows[-1][0], found=len(rows), stated=round(min(rate * duration, 1e15)))
    refuse_cut_number(source)
    station, origin = (below.get(name, (0, ""))[1] for name in ("#code", "#origintime"))
    name = " ".join(f"{station or path.name} {origin[:10]} {channels[chosen]}".split())
    return Record((values - values.mean()) * scale, request.step(path, line, 1 / rate), name)
