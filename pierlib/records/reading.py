"""Read an accelerogram, whatever its format."""

from os import PathLike

from pierlib.records import _columns, _jma, _knet, _peer
from pierlib.records._request import Request
from pierlib.records.record import Record
from pierlib.tabular._source import open_source


def read_record(
    path: str | PathLike[str],
    *,
    component: str | int | None = None,
    unit: str | None = None,
    dt: float | None = None,
) -> Record:
    """One component of a K-NET, KiK-net, JMA CSV or PEER AT2 file, or of columns as text or xlsx.

    The format is told from the content. The keywords supply what the file does not state; one that
    is needed and missing, or that contradicts the file, is an error.

    component: a heading such as "NS", or its number from 1, not counting the time column.
    unit: "gal", "cm/s2", "m/s2", "mm/s2" or "g".
    dt: the time step [s].
    """
    request = Request(component, unit, dt)
    source = open_source(path)
    for file_format in (_knet, _peer, _jma):
        if file_format.recognises(source):
            return file_format.read(source, request)
    return _columns.read(source, request)
