"""Read an accelerogram, whatever its format."""

from os import PathLike

from pierlib.records._formats import american, esm, jma, knet, knet_csv, peer
from pierlib.records._formats.unread import refuse_unread_format
from pierlib.records._lines import chosen_lines, open_text, warn_of_skipped
from pierlib.records._plain import reader as plain
from pierlib.records._request import Request
from pierlib.records.record import Record
from pierlib.tabular._source import existing_file


def read_record(
    path: str | PathLike[str],
    *,
    component: str | int | None = None,
    unit: str | None = None,
    dt: float | None = None,
    layout: str | None = None,
    scale: float | None = None,
    skip_lines: int | None = None,
    last_line: int | None = None,
) -> Record:
    """One component of a K-NET, KiK-net, JMA, PEER, ESM, SMC, CSMIP or COSMOS file, or of plain numbers.

    The format is told from the content. In any other text or xlsx file, every number must prove to be
    a sample, a time, a count, a step or a scale, or stand in a title. The keywords supply what the file
    does not state; one that is needed and missing, or that contradicts the file, is an error.

    - `component`: a heading such as "NS", or its number from 1, not counting time columns.
    - `unit`: "gal", "cm/s2", "m/s2", "mm/s2", "g", "mg", "in/s2" or "ft/s2".
    - `dt`: the time step [s].
    - `layout`: "series" for one wave that runs along the lines, or "columns" for a wave in each column.
    - `scale`: the factor that turns the file's numbers into `unit`.
    - `skip_lines`, `last_line`: read only the lines after the first `skip_lines`, up to `last_line`.
    """
    request = Request(component, unit, dt, layout, scale, skip_lines, last_line)
    file = existing_file(path)
    if not skip_lines:
        refuse_unread_format(file)
    whole = open_text(file, request)
    source = chosen_lines(whole, request)
    formats = (knet, knet_csv, peer, esm, american, jma)
    read = next((known.read for known in formats if known.recognises(source)), plain.read)
    record: Record = read(source, request)
    warn_of_skipped(whole, request, record.acceleration.size)
    return record
