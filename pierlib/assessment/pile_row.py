"""One pile as an engineer lists it, in the units of the column names."""

from typing import Annotated, Any, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    ValidationInfo,
    field_validator,
    model_serializer,
    model_validator,
)

from pierlib.assessment._as_drawn import plain_number
from pierlib.assessment.pile_columns import PILE_COLUMNS
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piles.chang import subgrade_modulus_from_n
from pierlib.piles.phri import PhriGround
from pierlib.tabular._headings import fold
from pierlib.units import GF_CM2_5, GF_CM3_5, KGF_CM2, KGF_CM3, KN, MPA

_Positive = Annotated[float, Field(gt=0)]

# Each steel's guaranteed yield stress, and the grade whose allowable stresses of 1970 it takes.
# The first four are from Yamamoto et al. (1970), section 5.1; the others are today's steels for tubes.
_STEELS = {
    "SS41": (2300 * KGF_CM2, "SS41"),
    "STK41": (2400 * KGF_CM2, "STK41"),
    "SS50": (2800 * KGF_CM2, "SS50"),
    "SM50A": (3200 * KGF_CM2, "SM50A"),
    "SKK400": (235 * MPA, "STK41"),
    "SKK490": (315 * MPA, "SM50A"),
    "STK490": (315 * MPA, "SM50A"),
}
# JIS renamed its steels when it went from kgf/mm² to N/mm².
_SAME_STEEL = {
    "SS400": "SS41",
    "STK400": "STK41",
    "SS490": "SS50",
    "SM490A": "SM50A",
    "SKK41": "SKK400",
    "SKK50": "SKK490",
    "STK50": "STK490",
}
_PHRI_COLUMNS: dict[str, tuple[Any, float]] = {
    "ks_gf_cm3_5": ("S", GF_CM3_5),
    "ks_kn_m3_5": ("S", KN),
    "kc_gf_cm2_5": ("C", GF_CM2_5),
    "kc_kn_m2_5": ("C", KN),
}
_CHANG_COLUMNS = ("n_value", "kh_kgf_cm3", "kh_kn_m3")


def steel_grade(name: str) -> str | None:
    """The known steel that has this name, old or new."""
    grade = fold(name).upper()
    return grade if grade in _STEELS else _SAME_STEEL.get(grade)


def like_tensile_strength(grade: str, yield_stress: float) -> bool:
    """A steel's name gives its tensile strength, which is 1.55 times its yield stress or more."""
    return yield_stress > 1.5 * _STEELS[grade][0]


def _within(column: str) -> Any:
    """The other fields allow more than a workbook does, such as the rigid ground of a study."""
    low, high = PILE_COLUMNS[column].limits or (None, None)
    return Field(ge=low, le=high)


class PileRow(BaseModel):
    """A vertical steel tube, fixed in the deck. The properties give its values in SI.

    `x_m` runs along the shaking and `y_m` across it; piles with the same `y_m` form a bent.
    `diameter_mm` and `thickness_mm` are as built, and `corrosion_mm` is lost from the outer face.
    `free_length_m` reaches from the deck to the real seabed and `embedment_m` from there to the toe.
    On a slope, `virtual_free_length_m` reaches to the virtual ground surface, for Chang's method only.
    One of the ks and kc columns gives the static PHRI constant, and one of `n_value` and the kh columns
    gives Chang's modulus. `axial_load_kn` is the compression before the earthquake.
    """

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, coerce_numbers_to_str=True)

    name: str = ""
    x_m: Annotated[float, Field(ge=-1e7, le=1e7)]
    y_m: Annotated[float, Field(ge=-1e7, le=1e7)] = 0.0
    diameter_mm: Annotated[float, _within("diameter_mm")]
    thickness_mm: Annotated[float, Field(ge=1)]
    corrosion_mm: Annotated[float, Field(ge=0)] = 0.0
    steel: str
    yield_stress_mpa: Annotated[float, _within("yield_stress_mpa")] | None = None
    free_length_m: Annotated[float, _within("free_length_m")]
    virtual_free_length_m: Annotated[float, _within("virtual_free_length_m")] | None = None
    embedment_m: Annotated[float, Field(gt=0, le=200)]
    ks_gf_cm3_5: _Positive | None = None
    ks_kn_m3_5: _Positive | None = None
    kc_gf_cm2_5: _Positive | None = None
    kc_kn_m2_5: _Positive | None = None
    n_value: Annotated[float, Field(gt=0, le=300)] | None = None
    kh_kgf_cm3: _Positive | None = None
    kh_kn_m3: _Positive | None = None
    axial_load_kn: Annotated[float, Field(ge=0)] | None = None

    @field_validator("*", mode="before")
    @classmethod
    def _is_as_drawn(cls, value: object, field: ValidationInfo) -> object:
        if isinstance(value, bool):
            raise InputError(_("must be a number or text, not true or false"))
        key = field.field_name or "name"
        return plain_number(key, value) if isinstance(value, str) and key != "name" else value

    @field_validator("steel")
    @classmethod
    def _is_known_steel(cls, steel: str) -> str:
        if not (grade := steel_grade(steel)):
            raise InputError(
                _("must be one of {names}; else give the nearest, and yield_stress_mpa"),
                names=", ".join(_STEELS),
            )
        return grade

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        if self.thickness_mm > self.diameter_mm / 2:
            raise InputError(
                _("thickness_mm = {wall:g} must not exceed the radius, {radius:g}"),
                wall=self.thickness_mm,
                radius=self.diameter_mm / 2,
            )
        if self.corrosion_mm >= self.thickness_mm:
            raise InputError(
                _("corrosion_mm = {loss:g} must be less than the wall, {wall:g}"),
                loss=self.corrosion_mm,
                wall=self.thickness_mm,
            )
        if not self.free_length_m <= self.chang_free_length < self.length:
            raise InputError(
                _(
                    "virtual_free_length_m = {given:g} must lie between the seabed, "
                    "{seabed:g}, and the toe, {toe:g}"
                ),
                given=self.chang_free_length,
                seabed=self.free_length_m,
                toe=self.length,
            )
        for columns in (_PHRI_COLUMNS, _CHANG_COLUMNS):
            if sum(getattr(self, column) is not None for column in columns) != 1:
                raise InputError(_("exactly one of {names} must be given"), names=", ".join(columns))
        return self

    @model_serializer
    def _as_given(self) -> dict[str, Any]:
        return {name: value for name, value in self if value is not None}

    @property
    def length(self) -> float:
        return self.free_length_m + self.embedment_m

    @property
    def chang_free_length(self) -> float:
        return self.free_length_m if self.virtual_free_length_m is None else self.virtual_free_length_m

    @property
    def yield_stress(self) -> float:
        return self.guaranteed_yield_stress if self.yield_stress_mpa is None else self.yield_stress_mpa * MPA

    @property
    def guaranteed_yield_stress(self) -> float:
        return _STEELS[self.steel][0]

    @property
    def allowable_grade(self) -> str:
        """The key of `pierlib.piers.design.STEEL_GRADES` that applies."""
        return _STEELS[self.steel][1]

    @property
    def ground(self) -> PhriGround:
        column = next(column for column in _PHRI_COLUMNS if getattr(self, column) is not None)
        kind, unit = _PHRI_COLUMNS[column]
        return PhriGround(kind=kind, k=getattr(self, column) * unit)

    @property
    def subgrade_modulus(self) -> float:
        if self.kh_kgf_cm3 is not None:
            return self.kh_kgf_cm3 * KGF_CM3
        if self.kh_kn_m3 is not None:
            return self.kh_kn_m3 * KN
        return subgrade_modulus_from_n(n_value=self.n_value or 0.0)
