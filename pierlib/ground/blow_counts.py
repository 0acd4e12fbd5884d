"""The result of a standard penetration test, as a file holds it or as a log prints it."""

import re
import unicodedata
from dataclasses import dataclass

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.units import CM, MM
from pierlib.validation import instance

FULL_DRIVE = 30 * CM
REFUSAL = 50.0
"""The blows after which a test is stopped."""

_LARGEST = 300.0
_NUMBER = r"([0-9]{1,3}(?:\.[0-9]+)?)"
_FRACTION = re.compile(rf"{_NUMBER}回?[/⁄]{_NUMBER}(cm|mm)?")
_AT_LEAST = re.compile(rf"(?:>=?|[≧≥]){_NUMBER}|{_NUMBER}(?:以上|超|\+|<=?|[≦≤])")
_SINKS = re.compile(r"0?\(?(?:ハンマー?|モンケン|ロッド)?自沈\)?|wo[hr]|self-?sinking")
_REFUSES = re.compile(r"貫入不[能可]|反発|refusal")


@dataclass(frozen=True, kw_only=True)
class BlowCount:
    """`blows` that drove the sampler by `penetration` [m], which is None where it was not noted."""

    blows: float
    penetration: float | None = FULL_DRIVE

    @property
    def n_value(self) -> float:
        """The blows for 30 cm, at most 300."""
        if self.penetration:
            return min(round(self.blows * FULL_DRIVE / self.penetration, 9), _LARGEST)
        return _LARGEST if self.blows >= REFUSAL else self.blows

    @property
    def credited(self) -> float:
        """The N that a layer is given for it: never more than the blows that were struck, or than 50."""
        return min(self.n_value, self.blows, REFUSAL)

    @property
    def printed(self) -> str:
        is_plain = not self.blows or self.penetration is None or abs(self.penetration - FULL_DRIVE) < 1e-9
        return f"{self.blows:g}" if is_plain else f"{self.blows:g}/{(self.penetration or 0) / CM:g}"


def read_blow_count(text: str) -> BlowCount:
    """N as a log prints it: 12, 50/10 (blows over cm), >50, 50以上, 貫入不能 (refusal) or 自沈 (it sank)."""
    instance(str, text=text)
    plain = "".join(unicodedata.normalize("NFKC", text[:60]).casefold().split())
    plain = re.sub("^n(?:=|(?=[>≧≥]))", "", plain)
    if _SINKS.fullmatch(plain):
        return BlowCount(blows=0.0)
    if _REFUSES.fullmatch(plain):
        return BlowCount(blows=REFUSAL, penetration=0.0)
    # Not a circled or a raised digit, which normalising would join to the number.
    if not any(unicodedata.category(letter) == "No" for letter in text[:60]):
        if found := _FRACTION.fullmatch(plain):
            blows, length = float(found[1]), float(found[2])
            # Newer logs print millimetres. Where either could be meant, centimetres give the lower N.
            is_long = length >= 200 or (blows >= REFUSAL and length > 45)
            unit = MM if found[3] == "mm" or (is_long and not found[3]) else CM
            return BlowCount(blows=blows, penetration=length * unit)
        if found := _AT_LEAST.fullmatch(plain) or re.fullmatch(_NUMBER, plain):
            return BlowCount(blows=float(found[found.lastindex or 0]))
    raise InputError(
        _(
            '"{text}" is not a blow count. Write one number, or a form such as 50/10 or >50. '
            "If the spreadsheet made a date of it, set the cell's format to Text and type it again."
        ),
        text=text[:60],
    )
