"""Numbers as people write them: full-width, with a decimal comma, or with thousands grouped."""

import re

from pierlib.messages import _
from pierlib.tabular._source import problem

# Not NFKC, which would also turn ² and ① into digits.
_TO_ASCII = str.maketrans(
    "０１２３４５６７８９．，＋－−‐–Ｅｅ\u00a0\u202f\u2009",
    "0123456789.,+----Ee   ",
)
_EXPONENT = r"(?:[eE][+-]?\d+)?"
_POINT = re.compile(rf"[+-]?(?:\d+(?:\.\d*)?|\.\d+){_EXPONENT}", re.ASCII)
_COMMA = re.compile(rf"[+-]?\d*,\d+{_EXPONENT}", re.ASCII)
_FORTRAN = re.compile(r"[+-]?\d*\.\d+[dD][+-]\d+", re.ASCII)
_EITHER = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_DRAWN_SIGN = re.compile(r"▲\s?(\d[\d.,]*)|±\s?(0(?:\.0*)?)")
_GROUPED = re.compile(r"([+-]?[1-9]\d{0,2}([ ,.])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?", re.ASCII)


def to_ascii(text: str) -> str:
    return text if text.isascii() else text.translate(_TO_ASCII)


def signed(text: str) -> str:
    """▲10.0 as -10.0 and ±0.00 as 0.00, as a drawing writes them; anything else as it is."""
    found = _DRAWN_SIGN.fullmatch(to_ascii(text)) if text[:1] in "▲±" else None
    return text if not found else f"-{found[1]}" if found[1] else found[2]


def is_number(text: str) -> bool:
    return _parse(to_ascii(text)) is not None


class Numerals:
    """Reads the numbers of one file, and refuses those that the file leaves ambiguous.

    1,234 is a decimal only in a file whose other numbers have decimal commas and none a point.
    1.234 is a decimal unless other numbers have decimal commas. Call `settle` after the last number.
    """

    def __init__(self, place: object) -> None:
        self._place = place
        self._certain: set[str] = set()
        self._doubtful: dict[str, tuple[int, str]] = {}
        self.seen_comma = False

    def read(self, text: str, line: int) -> str | None:
        """`text` in ASCII with a decimal point, or None if it is no number."""
        written = to_ascii(text)
        parsed = _parse(written)
        if parsed is None:
            return None
        plain, mark = parsed
        self.seen_comma |= mark == ","
        if _EITHER.fullmatch(written):
            self._doubtful.setdefault(mark, (line, written))
        elif mark:
            self._certain.add(mark)
        return plain

    def settle(self) -> None:
        for mark, (line, text) in self._doubtful.items():
            if self._certain != {","} if mark == "," else "," in self._certain:
                whole, decimal = text.replace(mark, ""), text.replace(mark, ".")
                raise problem(
                    self._place,
                    line,
                    _(
                        "{text!r} is ambiguous: it may mean {whole} or {decimal}. Use one decimal mark "
                        "throughout the file, and no thousands separator"
                    ),
                    text=text,
                    whole=whole,
                    decimal=decimal,
                )


def doubtful_mark(text: str) -> str:
    """The comma of 400,5, or the point of 1.200, which its writer may mean as 1200; or else nothing."""
    written = to_ascii(text)
    mark = (_parse(written) or ("", ""))[1]
    return mark if (mark == ".") == bool(_EITHER.fullmatch(written)) else ""


def unambiguous(text: str) -> str:
    """A number in plain form if it can mean only one thing; anything else as it is."""
    written = to_ascii(text)
    parsed = _parse(written)
    return text if parsed is None or _EITHER.fullmatch(written) else parsed[0]


def _parse(text: str) -> tuple[str, str] | None:
    """The plain form, and the decimal mark that the text has, if any."""
    if _POINT.fullmatch(text):
        return text, "." if "." in text else ""
    if _COMMA.fullmatch(text):
        return text.replace(",", "."), ","
    if _FORTRAN.fullmatch(text):
        return text.lower().replace("d", "e"), "."
    if grouped := _GROUPED.fullmatch(text):
        whole, separator, mark, fraction = grouped.groups()
        implied = {",": ".", ".": ",", " ": ""}[separator]
        return whole.replace(separator, "") + (f".{fraction}" if mark else ""), mark or implied
    return None
