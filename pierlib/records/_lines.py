"""Which lines of a record's file are read: `skip_lines`, `last_line`, and titles that are not clean text."""

import codecs
import re
from dataclasses import replace
from itertools import islice
from pathlib import Path

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.records._notes import read_notes
from pierlib.records._request import Request
from pierlib.tabular._headings import narrow
from pierlib.tabular._source import Source, _decode, at_line, open_source, refuse_nul
from pierlib.validation import warn

_HEADER_LINES = 300
_NOT_BYTE_TEXT = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, b"\xd0\xcf\x11\xe0")
# Shorter than a sector, so that a part of a disk that was wiped to zeros is no title.
_TITLE = re.compile(rb"(?=.*(?:[A-Za-z]{2}|[\x80-\xff]))[\0\t\x20-\xff]{1,300}")
_NUMBERS = re.compile(rb"[\s,;.+-]*\d[\s\d,;:/.EeDdTZ+-]*")


def open_text(file: Path, request: Request) -> Source:
    """The file. Lines that are left out may hold any bytes, and Fortran may pad a title with NUL."""
    try:
        return open_source(file)
    except InputError as refusal:
        try:
            content = file.read_bytes()
        except OSError:
            raise refusal from None
        lines = content.rstrip(b"\x1a").replace(b"\r\r\n", b"\n").splitlines(keepends=True)
        mended = _mended(lines, request)
        if mended == lines or content.startswith(_NOT_BYTE_TEXT):
            raise
    text = re.sub(r"\r\n?", "\n", _decode(file, b"".join(mended)))
    refuse_nul(file, text)
    return Source(file, text)


def _mended(lines: list[bytes], request: Request) -> list[bytes]:
    mended, in_header = [], True
    for number, line in enumerate(lines, 1):
        if not request.covers(number):
            line = re.sub(rb"[^\r\n\x20-\x7e]", b" ", line)
        elif in_header and _TITLE.fullmatch(line.rstrip(b"\r\n")):
            line = line.replace(b"\0", b" ")
        elif _NUMBERS.fullmatch(line):
            in_header = False
        mended.append(line)
    return mended


def first_lines(source: Source, count: int) -> list[tuple[int, str]]:
    """The start of a header: lines that are not blank, in ordinary letters, with their numbers."""
    return [(line, narrow(text)) for line, text in islice(source.filled_lines(), count)]


def chosen_lines(source: Source, request: Request) -> Source:
    if source.is_workbook or not (request.skip_lines or request.last_line):
        return source
    # Blank lines keep the numbers of the others.
    kept = (text if request.covers(line) else "\n" for line, text in enumerate(source.lines(), 1))
    return replace(source, text="".join(kept))


def warn_of_skipped(source: Source, request: Request, samples: int) -> None:
    """`skip_lines` may overrule a header, but one that is a line short would pass unseen."""
    skipped = request.skip_lines or 0
    if not skipped:
        return
    lines = list(
        islice(enumerate(source.lines(), 1), max(skipped - _HEADER_LINES, 0), skipped + _HEADER_LINES)
    )
    notes = read_notes(row for row in lines if row[0] <= skipped)
    if notes.counts and not request.last_line and samples not in dict(read_notes(lines).counts).values():
        line, count = notes.counts[-1]
        doubt = _("this skipped line states {count} samples, but {found} were read; check skip_lines")
        warn(at_line(source.path, line, doubt.format(count=count, found=samples)), stacklevel=3)
    for line, factor in notes.factors:
        if request.scale is None and factor not in (None, 1):
            doubt = _("this skipped line states a factor of {factor:g}, which was not applied; check scale")
            warn(at_line(source.path, line, doubt.format(factor=factor)), stacklevel=3)
