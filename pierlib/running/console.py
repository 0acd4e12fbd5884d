"""The nearest spelling of a symbol that a console's code page lacks, as CP932 lacks ² and ≤."""

import codecs
import sys
import unicodedata

from pierlib.messages import spoken

NEAREST = "pierlib-nearest"
"""For the `errors` of a stream or of `str.encode`."""

_RAISED = dict(zip("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789", strict=True))
_SPELLINGS = {
    **dict.fromkeys("−–—‐‑", "-"),
    **dict.fromkeys("·⋅∙", "*"),
    **dict.fromkeys("′‘’", "'"),
    **dict.fromkeys("“”", '"'),
    **{raised: f"^{digit}" for raised, digit in _RAISED.items()},
    **{"≤": "<=", "≥": ">=", "≈": "~", "±": "+/-", "×": "x", "°": " deg", "→": "->", "√": "sqrt"},
}


def _nearest(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    text, at = error.object, error.start
    # 10¹² has one exponent, not two.
    goes_on = at > 0 and text[at - 1] in _RAISED and text[at] in _RAISED
    return _spelling(text[at]).removeprefix("^" * goes_on), at + 1


def _spelling(symbol: str) -> str:
    if symbol in _SPELLINGS:
        return _SPELLINGS[symbol]
    bare = "".join(part for part in unicodedata.normalize("NFKD", symbol) if not unicodedata.combining(part))
    if bare.isascii():
        return bare
    if (name := unicodedata.name(bare[0], "")).startswith("GREEK"):
        return name.split()[-1].capitalize() if bare.isupper() else name.split()[-1].lower()
    return symbol.encode("ascii", "backslashreplace").decode("ascii")


codecs.register_error(NEAREST, _nearest)


def tell(message: str, /, **values: object) -> None:
    """Print a message in the language of this process. Keywords fill its gaps."""
    print(spoken(message.format(**values)))


def complain(source: str | BaseException) -> None:
    print(f"pierlib: {spoken(source)}", file=sys.stderr)
