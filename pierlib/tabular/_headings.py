"""Compare column headings, and recognise a row of units below them."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import zip_longest

_IGNORED = re.compile(r"[\s_\-‐−()\[\]{}【】〔〕/^.,:·・*]")
_UNIT_WORD = r"(?:[kcm]?m|m?s|sec|秒|g|gal|kine|[kM]?N|[kMG]?Pa|tf?|k?gf|kg|deg|rad|Hz|%|-)(?:\^?\d(?:\.5)?)?"
_UNIT = re.compile(rf"[(\[]?{_UNIT_WORD}(?:[/·* ]{_UNIT_WORD})*[)\]]?", re.IGNORECASE)

_POWER = re.compile(r"(?<=\d)(?=[⁺⁻⁰¹²³⁴-⁹])")


def narrow(text: str) -> str:
    """Full-width letters, superscripts and signs such as ㎜ as their ordinary forms; 10⁶ is 10^6."""
    return text if text.isascii() else unicodedata.normalize("NFKC", _POWER.sub("^", text))


def fold(heading: str) -> str:
    """What is left to compare when case, width, spacing, brackets and punctuation are ignored."""
    return _IGNORED.sub("", narrow(heading).casefold())


def fold_name(name: str) -> str:
    """The same for a name that a user chose. Its punctuation counts: B-1.2 is not B-12."""
    return re.sub("[‐−–—―]", "-", "".join(narrow(name).casefold().split()))


def units_of(headings: Iterable[str]) -> set[str]:
    """The units in which headings end, folded."""
    found = set()
    for heading in headings:
        words = re.findall(r"[^\s_()\[\]]+", narrow(heading).replace("percent", "%"))
        tails = ("/".join(words[start:]) for start in range(1, len(words)))
        found |= {fold(tail) for tail in tails if _UNIT.fullmatch(tail)}
    return found - {""}


def is_units_row(cells: list[str]) -> bool:
    filled = [narrow(cell) for cell in cells if cell]
    # Other lone letters are more likely data, such as the ground type S.
    return all(_UNIT.fullmatch(cell) for cell in filled) and any(
        len(cell) > 1 or cell in ("m", "g", "s") for cell in filled
    )


def with_units(headings: list[str], units: list[str]) -> list[str]:
    """Each heading with the unit that stands below it, unless it ends in that unit already."""
    joined = []
    for heading, cell in zip_longest(headings, units, fillvalue=""):
        unit = narrow(cell).strip("()[]")
        words = re.split(r"[\s_(\[]", narrow(heading))
        stated = any(fold("".join(words[start:])) == fold(unit) for start in range(1, len(words)))
        joined.append(heading if stated or not fold(unit) else f"{heading} ({unit})".strip())
    return joined
