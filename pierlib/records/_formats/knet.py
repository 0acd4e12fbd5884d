"""K-NET and KiK-net ASCII (NIED): 17 labelled lines, then the counts of one component."""

import re

import numpy as np

from pierlib.messages import _
from pierlib.records._lines import first_lines
from pierlib.records._request import Request, refuse_long
from pierlib.records._samples import read_below
from pierlib.records.record import Record
from pierlib.tabular._source import Source, problem
from pierlib.units import GAL

_NUMBER = r"(\d{1,15}(?:\.\d*)?)"
_FIELDS = {
    "Origin Time": r"Origin\s+Time\s*(\S*).*",
    "Station Code": r"Station\s+Code\s*(.*)",
    "Sampling Freq(Hz)": rf"Sampling\s+Freq\S*\s+{_NUMBER}\s*(?:Hz)?",
    "Duration Time(s)": rf"Duration\s+Time\S*\s+{_NUMBER}",
    "Dir.": r"Dir\.?\s+(\S+)",
    "Scale Factor": rf"Scale\s+Factor\s+{_NUMBER}\s*\(gal\)\s*/\s*{_NUMBER}",
    "Max. Acc. (gal)": rf"Max\.?\s*Acc\.?\s*\(gal\)\s+{_NUMBER}",
    "Memo.": r"Memo.*",
}
KIK_CHANNELS = {"1": "NS1", "2": "EW1", "3": "UD1", "4": "NS2", "5": "EW2", "6": "UD2"}
_HEADER_LINES = 25
_PEAK_TOLERANCE_GAL = 0.002
"""Twice the last digit of the header's peak."""


def recognises(source: Source) -> bool:
    lines = [text.lower().split()[:2] for _, text in first_lines(source, _HEADER_LINES)]
    return ["origin", "time"] in lines and (
        ["scale", "factor"] in lines or ["lat."] in [w[:1] for w in lines]
    )


def read(source: Source, request: Request) -> Record:
    path = source.path
    request.fits_format(path, "K-NET", "series")
    header = [(line, text.strip()) for line, text in first_lines(source, _HEADER_LINES)]

    def field(label: str) -> tuple[int, re.Match[str]]:
        for line, text in header:
            if found := re.fullmatch(_FIELDS[label], text, re.IGNORECASE):
                return line, found
        line = next((line for line, text in header if text.startswith(label[:4])), header[-1][0])
        raise problem(
            path, line, _("the K-NET header is truncated or damaged: {label!r} cannot be read"), label=label
        )

    def positive_number(label: str, group: int = 1) -> tuple[int, float]:
        line, found = field(label)
        if float(found[group]) == 0:
            raise problem(path, line, _("{label!r} holds a zero"), label=label)
        return line, float(found[group])

    rate_line, rate = positive_number("Sampling Freq(Hz)")
    duration_line, duration = positive_number("Duration Time(s)")
    refuse_long(path, duration_line, rate * duration)
    direction_line, direction = field("Dir.")
    channel = KIK_CHANNELS.get(direction[1], direction[1].replace("-", ""))
    request.choose(path, direction_line, [(channel, channel[:2], direction[1])])
    scale_line, full_scale = positive_number("Scale Factor")
    scale = request.unit_size(path, scale_line, "gal") * full_scale / positive_number("Scale Factor", 2)[1]
    dt = request.step(path, rate_line, 1 / rate)
    peak_line, peak = field("Max. Acc. (gal)")
    last_header_line = field("Memo.")[0]

    counts = read_below(source, last_header_line, count=round(rate * duration), count_line=duration_line)
    acceleration = (counts - counts.mean()) * scale
    found_peak = np.abs(acceleration).max() / GAL
    if abs(found_peak - float(peak[1])) > _PEAK_TOLERANCE_GAL + 1e-4 * found_peak:
        cause = _("the header's peak is {peak} gal but the samples give {found:.3f} gal").format(
            peak=peak[1], found=found_peak
        )
        raise problem(path, peak_line, _("{cause}, so the file is damaged or edited"), cause=cause)
    sensor = {"1": " (borehole)", "2": " (surface)"}.get(channel[2:], "")
    name = f"{field('Station Code')[1][1]} {field('Origin Time')[1][1]} {channel[:2]}{sensor}"
    return Record(acceleration, dt, name)
