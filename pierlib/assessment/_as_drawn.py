"""Values as a drawing gives them, and the magnitudes that real piers have. Keys are those of the columns."""

import math
import re

from pierlib.tabular._headings import narrow
from pierlib.tabular._numerals import signed, to_ascii

_DIGITS = r"\d+(?:\.\d*)?"
# Only the port's own datum: a level from T.P. beside one from D.L. would be out by a metre or two.
_BEFORE = {
    "level_m": re.compile(
        rf"(?:▽ ?)?(?:C\.? ?)?D\.? ?L\.? ?=? ?([-+±▲]? ?{_DIGITS}) ?m?|▽ ?([-+±] ?{_DIGITS})", re.I
    ),
    "diameter_mm": re.compile(rf"[φϕΦøØ⌀] ?=? ?({_DIGITS})"),
    "thickness_mm": re.compile(rf"t ?=? ?({_DIGITS})|({_DIGITS}) ?t"),
    "_deg": re.compile(rf"([-+]?{_DIGITS}) ?[°度]"),
}
# Excel turns a typed 1:4 into the time 01:04:00.
_RATIO = re.compile(rf"([-+▲]?)({_DIGITS}) ?[:/] ?({_DIGITS})|()(0\d):(\d\d):00")

# Outside these, a value is more often in another unit than true. Zero is never questioned.
_USUAL = {
    "deck_rigidity_kn_m2": (2e4, 5e8),
    "damping_ratio": (0.002, 0.1),
    "diameter_mm": (200, 3000),
    "thickness_mm": (4, 60),
    "yield_stress_mpa": (180, 700),
    "corrosion_mm": (0.02, 50),
    "loss_mm": (0.02, 50),
    "rate_mm_year": (0.001, 1),
    "bearing_kn": (50, 1e5),
    "pullout_kn": (10, 5e4),
    "kh_kn_m3": (200, 2e6),
    "kh_kgf_cm3": (0.02, 200),
    "cohesion_kpa": (2, 1000),
    "peak_gal": (10, 3000),
    "sway_cm": (1, 200),
    "built_year": (1920, 2300),
    "survey_year": (1920, 2300),
}


def plain_number(key: str, text: str) -> str:
    """D.L.−10.0, φ812.8, t14 or 15° as a bare number, in a column where that is its one meaning."""
    for ending, pattern in _BEFORE.items():
        if key.endswith(ending) and (found := pattern.fullmatch(to_ascii(narrow(text)))):
            return signed(found[found.lastindex or 0].replace(" ", ""))
    return signed(text)


def batter_angle(text: str) -> float | None:
    """The degrees of a batter such as 1:4. No pile lies flatter than 45°, so 4:1 is the same."""
    if not (found := _RATIO.fullmatch(to_ascii(narrow(text)))):
        return None
    sign, *sides = (group for group in found.groups() if group is not None)
    across, down = sorted(map(float, sides))
    return math.degrees(math.atan(across / down)) * (-1 if sign in ("-", "▲") else 1) if across else None


def usual_range(key: str, value: object) -> tuple[float, float] | None:
    """The usual range of a column, if this value lies outside it."""
    for ending, (low, high) in _USUAL.items():
        if key.endswith(ending) and isinstance(value, int | float) and (0 < value < low or value > high):
            return low, high
    return None
