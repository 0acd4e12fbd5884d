"""Open a user's file: check its size, tell a workbook from text, and decode the text."""

import codecs
import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from pierlib.complaints import of_system
from pierlib.errors import InputError
from pierlib.messages import Message, _, message_of

MAX_BYTES = 200_000_000

Line = tuple[int, list[str]]
"""A line's number in its file or sheet, from 1, and its stripped cells."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# CP932 maps bytes that no Japanese text holds to these, where a stricter codec would fail.
_NOT_CP932 = re.compile("[\x80\uf8f0-\uf8f3]")
_LARGE = _("{place}: the file is {size:.1f} MB; the limit is {most:g} MB")
_LINES_AT_A_TIME = re.compile(r".{1,1000000}[^\n]*\n?", re.DOTALL)


def at_line(place: object, line: int, cause: str) -> Message:
    return _("{place}, line {line}: {cause}").format(place=place, line=line, cause=message_of(cause))


def problem(place: object, line: int, cause: str, /, **values: object) -> InputError:
    """The error that names the file, the line and the cause. `values` fill the gaps of the cause."""
    return InputError(at_line(place, line, cause.format(**values) if values else cause))


@dataclass(frozen=True)
class Source:
    """A file that is safe to read. `text` has "\\n" for every line end, and is empty for a workbook."""

    path: Path
    text: str = ""
    is_workbook: bool = False

    def lines(self) -> Iterator[str]:
        """Every line with its end, without holding them all at once."""
        for block in _LINES_AT_A_TIME.finditer(self.text):
            *whole, rest = block[0].split("\n")
            yield from (line + "\n" for line in whole)
            if rest:
                yield rest

    def filled_lines(self) -> Iterator[tuple[int, str]]:
        """The lines that are not blank, with their numbers."""
        return ((number, line.rstrip()) for number, line in enumerate(self.lines(), 1) if line.strip())


def existing_file(path: str | os.PathLike[str]) -> Path:
    if not isinstance(path, str | os.PathLike):
        raise InputError(_("path = {path!r:.60}: must be the path of a file"), path=path)
    file = Path(os.path.expanduser(path))  # noqa: PTH111 - Path.expanduser fails on Excel's "~$" names
    try:
        if not file.is_file():
            cause = _("{place}: this is not a file") if file.exists() else _("{place}: there is no such file")
            raise InputError(cause, place=file)
        refuse_large(file, file.stat().st_size)
    except OSError as error:
        raise InputError(_("{file}: cannot be read ({cause})"), file=file, cause=of_system(error)) from None
    return file


def open_source(path: str | os.PathLike[str]) -> Source:
    file = existing_file(path)
    try:
        content = file.read_bytes()
    except OSError as error:
        raise InputError(_("{file}: cannot be read ({cause})"), file=file, cause=of_system(error)) from None
    if content.startswith(b"PK\x03\x04"):
        return Source(file, is_workbook=True)
    if file.name.startswith(("~$", ".~lock.")) and len(content) < 500 and b"\n" not in content[1:]:
        raise InputError(
            _(
                "{place}: this is the lock file that a spreadsheet keeps while a workbook is open; "
                "give the workbook itself, whose name does not begin with ~"
            ),
            place=file,
        )
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            _("{place}: this is an old .xls or a locked workbook; save it as plain xlsx or CSV"), place=file
        )
    text = _decode(file, content).rstrip("\x1a").lstrip("\ufeff")
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    refuse_nul(file, text)
    if not text or text.isspace():
        raise InputError(_("{place}: the file is empty"), place=file)
    return Source(file, text)


def refuse_nul(path: Path, text: str) -> None:
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise problem(path, line, _("there is a NUL byte, so the file is binary or damaged"))


def refuse_large(path: Path, size: int, message: Message = _LARGE) -> None:
    if size > MAX_BYTES:
        raise InputError(message, place=path, size=size / 1e6, most=MAX_BYTES / 1e6)


def _decode(path: Path, content: bytes) -> str:
    line = 1
    for encoding in _encodings(content):
        try:
            text = content.decode(encoding)
        except UnicodeDecodeError as error:
            line = max(line, content[: error.start].decode(encoding, "replace").count("\n") + 1)
            continue
        if encoding != "cp932" or not _NOT_CP932.search(text):
            return text
    if b"\0" in content and not content.startswith(tuple(mark for mark, _ in _MARKS)):
        raise InputError(
            _("{place}: this is a binary file, not text or xlsx; export it as text or CSV"), place=path
        )
    raise problem(path, line, _("the text is not in UTF-8, UTF-16 or CP932 (Shift_JIS); save it as UTF-8"))


def _encodings(content: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return (encoding,)
    # Digits in UTF-16 without a mark leave every other byte zero.
    start = content[:4096]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 > 4 * min(even, odd):
        return ("utf-16-le" if odd > even else "utf-16-be",)
    return ("utf-8", "cp932")
