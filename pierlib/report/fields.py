"""What the parameter models share: strict types, a hint for a misspelt name, and a name as a heading."""

import difflib
import re
from collections.abc import Collection
from typing import Annotated

from pydantic import (
    ConfigDict,
    Field,
)

from pierlib.messages import _

Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]

STRICT = ConfigDict(
    extra="forbid",
    frozen=True,
    allow_inf_nan=False,
    validate_default=True,
    coerce_numbers_to_str=True,
    # Older pydantic warns about any name that begins with model_, such as model_width_m.
    protected_namespaces=(),
)
_UNIT = re.compile(r"(_([cm]?m|[km]?n|tf?|k?gf?|[kmg]?pa|gal|s|deg|rad)\d?|_5)+$")
_SYMBOLS = {
    "n": "N",
    "kn": "kN",
    "mn": "MN",
    "pa": "Pa",
    "kpa": "kPa",
    "mpa": "MPa",
    "gpa": "GPa",
    "deg": "°",
}
_POWERS = {"2": "²", "3": "³", "4": "⁴", "2_5": "^2.5", "3_5": "^3.5"}
# Elsewhere a force and a length make a quotient: kn_m is kN·m for a moment, and kN/m for a stiffness.
_PRODUCT = re.compile(r"moment|rigidity|torque|rotation")


def suggestion(word: str, known: Collection[str], *, cutoff: float = 0.55) -> str:
    word = str(word).lower()
    # A bare suggestion would invite the same number under another unit.
    same_quantity = [other for other in known if _quantity(other) == _quantity(word)]
    if _quantity(word) and same_quantity and word not in known:
        return _("; did you mean {name!r}? Its unit differs, so convert the value").format(
            name=same_quantity[0]
        )
    nearest = difflib.get_close_matches(word, list(known), n=1, cutoff=cutoff)
    return _("; did you mean {name!r}?").format(name=nearest[0]) if nearest else ""


def _quantity(name: str) -> str | None:
    """A name less its unit; None if it ends in no unit."""
    unit = _UNIT.search(name)
    return name[: unit.start()] if unit else None


def heading(name: str) -> str:
    """A name for people: `yield_stress_kgf_cm2` as "Yield stress [kgf/cm²]". Other text stays as it is."""
    if not re.fullmatch(r"[a-z][a-z0-9_]*", name):
        return name
    words = _quantity(name) or name
    unit = ""
    for part in re.findall(r"_([a-z]+)(\d(?:_5)?)?", name.removeprefix(words)):
        symbol, power = _SYMBOLS.get(part[0], part[0]), _POWERS.get(part[1], part[1])
        is_product = symbol.endswith("m") and _PRODUCT.search(words) and "·" not in unit and unit
        unit += ("·" if is_product else "/" if unit else "") + symbol + power
    if unit and words.endswith(("_per", "_1")):
        words, unit = words.rpartition("_")[0], f"1/{unit}"
    text = words.replace("_", " ").strip()
    return text[0].upper() + text[1:] + (f" [{unit}]" if unit else "")
