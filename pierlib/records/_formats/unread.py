"""Seismological formats that are recognised only to say how to convert them."""

import re
import struct
from pathlib import Path

from pierlib.errors import InputError
from pierlib.messages import _

_NO_VALUE = -12345.0
_MINISEED = re.compile(
    rb"[\d \0]{6}[DRQMV][ \0].{12}[\0\x07\x08]|[\d \0]{6}[DRQMV][ \0].{13}[\x07\x08]|MS\x03|\d{6}V 010",
    re.DOTALL,
)


def refuse_unread_format(path: Path) -> None:
    try:
        with path.open("rb") as file:
            start = file.read(2000)
    except OSError:
        return
    if any(start[:280].count(struct.pack(order, _NO_VALUE)) > 10 for order in ("<f", ">f")):
        name = _("a binary SAC file")
    elif start.count(b"-12345.0") > 20:
        name = _("a SAC file")
    elif _MINISEED.match(start):
        name = _("a binary miniSEED file")
    else:
        return
    raise InputError(
        _(
            "{path}: this is {name}, which is not read. Convert it to text with ObsPy: trace = "
            'obspy.read(FILE)[0]; numpy.savetxt("wave.txt", trace.data). Then give dt as '
            "trace.stats.delta, and unit. Raw counts need the sensor's response removed first"
        ),
        path=path,
        name=name,
    )
