"""Values as a drawing gives them, and the magnitudes that real piers have. Keys are those of the columns."""

import math
import re
from functools import cache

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

_DAY = r"(?:年度?|[-/.年]\d{1,2}(?:月|[-/.月]\d{1,2}日?)?(?:[ T][\d:]+)?)"
_ERAS = {"昭和": 1925, "S": 1925, "平成": 1988, "H": 1988, "令和": 2018, "R": 2018}
_DATE = re.compile(rf"(\d{{4}}){_DAY}|({'|'.join(_ERAS)})[. ]?([1-9]\d?|0[1-9]|元){_DAY}?")

# Outside these, a value is more often in another unit than true. Zero is never questioned.
_USUAL = {
    r"deck_rigidity_(y_)?kn_m2": (2e4, 3e8),
    r"diameter_mm": (200, 3000),
    r".*thickness_mm": (4, 60),
    r".*yield_stress_mpa": (180, 700),
    r"corrosion_mm|.*loss_mm": (0.02, 50),
    r"rate_mm_year": (0.001, 1),
    r"toe_stiffness_kn_m": (5e3, 2e7),
    r"bearing_kn": (50, 1e5),
    r"pullout_kn": (10, 1e5),
    r"kh_kn_m3": (200, 2e6),
    r"kh_kgf_cm3": (0.02, 200),
    r"ks_kn_m3_5|kc_kn_m2_5|kc_gf_cm2_5": (50, 5e4),
    r"ks_gf_cm3_5": (0.5, 500),
    r"cohesion_kpa": (2, 1000),
    r"plasticity_index": (1, 200),
    r"seismic_coefficient": (0.03, 1),
    r"peak_gal": (10, 3000),
    r"slope_movement_cm": (1, 500),
    r".*sway_cm": (1, 200),
    r"built_year|survey_year": (1920, 2300),  # 2020 in the format of a date is a day in 1905.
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


def year_in(text: str) -> int | None:
    """The year of a date such as 2020-04-01, 2020年度, 令和2年4月1日 or H30."""
    if not (found := _DATE.fullmatch(narrow(text))):
        return None
    return int(found[1]) if found[1] else _ERAS[found[2]] + int(found[3].replace("元", "1"))


def usual_range(key: str, value: object) -> tuple[float, float] | None:
    """The usual range of a column, if this value lies outside it."""
    low, high = _usual(key)
    return (low, high) if isinstance(value, int | float) and (0 < value < low or value > high) else None


@cache
def _usual(key: str) -> tuple[float, float]:
    return next((usual for keys, usual in _USUAL.items() if re.fullmatch(keys, key)), (0, math.inf))
