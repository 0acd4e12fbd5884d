"""Japanese port design rules for piers on vertical steel piles (Yamamoto et al. 1970, section 2.1)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.sections.tube import Tube
from pierlib.units import KGF_CM2
from pierlib.validation import between, finite, non_negative, one_of, positive

REGIONAL_COEFFICIENTS: Mapping[int, float] = MappingProxyType({1: 0.15, 2: 0.10, 3: 0.05})
"""Seismic coefficient by region (table 2.1)."""

REGION_DISTRICTS: Mapping[int, str] = MappingProxyType(
    {
        1: "Hokkaido (Nemuro, Kushiro, Tokachi); Kanto (Chiba, Tokyo, Kanagawa); "
        "Chubu (Shizuoka, Aichi); Kinki",
        2: "Hokkaido (Hidaka, Ishikari, Iburi, Shiribeshi, Oshima, Rumoi); Tohoku; Kanto (Ibaraki); "
        "Chubu (Niigata, Toyama, Ishikawa, Fukui); Shikoku; Chugoku (Tottori, Okayama, Hiroshima)",
        3: "Hokkaido (Soya, Abashiri); Chugoku (Shimane, Yamaguchi); Kyushu",
    }
)
"""The districts of each region (table 2.1)."""

GROUND_FACTORS: Mapping[int, float] = MappingProxyType({1: 0.8, 2: 1.0, 3: 1.2})
"""Factor by ground class (table 2.2a)."""

GROUND_CLASSES: Mapping[str, tuple[int, int, int]] = MappingProxyType(
    {"gravel": (1, 1, 2), "ordinary": (1, 2, 3), "soft": (2, 3, 3)}
)
"""Ground class by soil, for Quaternary deposits up to 5 m, 5 to 25 m, and 25 m or more thick (table 2.2b)."""

IMPORTANCE_RANGE = (0.5, 1.5)
SEISMIC_STRESS_INCREASE = 1.5


@dataclass(frozen=True, kw_only=True)
class SteelGrade:
    """Allowable stresses [Pa] under ordinary loads (table 2.3).

    In compression the stress is `compression` - `compression_drop` (l/r)² up to `slenderness_limit`,
    and `SLENDER_COMPRESSION`/(l/r)² beyond it.
    """

    tension: float
    compression: float
    compression_drop: float
    slenderness_limit: float
    bending: float
    shear: float


def _grade(
    tension: float, compression: float, drop: float, limit: float, bending: float, shear: float
) -> SteelGrade:
    return SteelGrade(
        tension=tension * KGF_CM2,
        compression=compression * KGF_CM2,
        compression_drop=drop * KGF_CM2,
        slenderness_limit=limit,
        bending=bending * KGF_CM2,
        shear=shear * KGF_CM2,
    )


SLENDER_COMPRESSION = 7.2e6 * KGF_CM2
STEEL_GRADES: Mapping[str, SteelGrade] = MappingProxyType(
    dict.fromkeys(("STK41", "SS41", "SM41A"), _grade(1400, 1300, 0.06, 110, 1300, 800))
    | {"SS50": _grade(1700, 1600, 0.09, 100, 1600, 1000), "SM50A": _grade(1900, 1800, 0.11, 90, 1800, 1100)}
)


@shown(tension="MPa", compression="MPa", bending="MPa", shear="MPa")
@dataclass(frozen=True, kw_only=True)
class AllowableStresses:
    """Stresses [Pa] allowed in one member."""

    tension: float
    compression: float
    bending: float
    shear: float


@shown(axial_stress="MPa", bending_stress="MPa", ratio="")
@dataclass(frozen=True, kw_only=True)
class CombinedStress:
    """Stresses [Pa], and each side of table 2.3's two checks as demand over allowance (1 is the limit)."""

    axial_stress: float
    bending_stress: float
    in_plane_ratio: float
    out_of_plane_ratio: float

    @property
    def ratio(self) -> float:
        return max(self.in_plane_ratio, self.out_of_plane_ratio)

    @property
    def passes(self) -> bool:
        return self.ratio <= 1


@shown(recommended="m", minimum="m")
@dataclass(frozen=True, kw_only=True)
class RequiredEmbedment:
    """Lengths [m] below the virtual ground surface: 3/β for full resistance, and never less than 2/β."""

    recommended: float
    minimum: float


def ground_class(*, soil: str, quaternary_thickness: float) -> int:
    """Class 1, 2 or 3 of "gravel", "ordinary" (sand or clay) or "soft" deposits of a thickness [m].

    Table 2.2b, whose last row reads "25 m or less" for "25 m or more".
    """
    one_of(GROUND_CLASSES, soil=soil)
    non_negative(quaternary_thickness=quaternary_thickness)
    thin, medium, thick = GROUND_CLASSES[soil]
    if quaternary_thickness <= 5:
        return thin
    return medium if quaternary_thickness < 25 else thick


def round_seismic_coefficient(coefficient: float) -> float:
    """Round to two decimals, halves up; then a last digit of 0-2 becomes 0, 3-7 becomes 5, and 8-9 carries.

    The rule (二捨三入・七捨八入) is silent on the third decimal; rounding it first is the safe reading.
    So 0.225 gives 0.25.
    """
    non_negative(coefficient=coefficient)
    # 0.15 × 1.5 is 0.22499999999999998 in binary, and must count as 0.225.
    hundredths = math.floor(round(100 * coefficient, 9) + 0.5)
    return (hundredths + 2) // 5 * 5 / 100


def design_seismic_coefficient(*, region: int, ground_class: int, importance: float) -> float:
    """Regional coefficient × ground factor × importance factor (0.5 to 1.5), rounded to a step of 0.05."""
    one_of(REGIONAL_COEFFICIENTS, region=region)
    one_of(GROUND_FACTORS, ground_class=ground_class)
    between(*IMPORTANCE_RANGE, importance=importance)
    return round_seismic_coefficient(
        REGIONAL_COEFFICIENTS[region] * GROUND_FACTORS[ground_class] * importance
    )


def virtual_ground_level(*, slope_level: float, seabed_level: float) -> float:
    """Level [m, up] of the ground assumed for a pile on a steep slope (section 2.1(3), fig. 2.1).

    It is midway between the slope on the pile's axis and the seabed in front of the pier.
    """
    finite(slope_level=slope_level, seabed_level=seabed_level)
    if slope_level < seabed_level:
        raise InputError(
            _("slope_level = {slope_level:g}: must not be below seabed_level, {seabed_level:g} m"),
            slope_level=slope_level,
            seabed_level=seabed_level,
        )
    return (slope_level + seabed_level) / 2


def allowable_stresses(*, grade: str, slenderness: float, seismic: bool = False) -> AllowableStresses:
    """Table 2.3 for a key of `STEEL_GRADES` and a slenderness l/r; half as much again when `seismic`."""
    one_of(STEEL_GRADES, grade=grade)
    non_negative(slenderness=slenderness)
    steel = STEEL_GRADES[grade]
    if slenderness <= steel.slenderness_limit:
        compression = steel.compression - steel.compression_drop * slenderness**2
    else:
        compression = SLENDER_COMPRESSION / slenderness**2
    increase = SEISMIC_STRESS_INCREASE if seismic else 1.0
    return AllowableStresses(
        tension=increase * steel.tension,
        compression=increase * compression,
        bending=increase * steel.bending,
        shear=increase * steel.shear,
    )


def combined_stress(
    tube: Tube,
    *,
    grade: str,
    axial_force: float,
    moment: float,
    buckling_length: float,
    out_of_plane_length: float | None = None,
    seismic: bool = False,
) -> CombinedStress:
    """Row 5 of table 2.3 for a compressive `axial_force` [N, 0 or more] with a `moment` [N·m].

    In the plane of bending σ_c/σ_ca1 + σ_b/σ_ba ≤ 1, and across it σ_c + σ_b ≤ σ_ca2. The buckling length
    [m] across the plane is `buckling_length` unless `out_of_plane_length` is given.
    """
    across = buckling_length if out_of_plane_length is None else out_of_plane_length
    non_negative(axial_force=axial_force, buckling_length=buckling_length, out_of_plane_length=across)
    finite(moment=moment)
    in_plane, out_of_plane = (
        allowable_stresses(grade=grade, slenderness=length / tube.radius_of_gyration, seismic=seismic)
        for length in (buckling_length, across)
    )
    axial, bending = axial_force / tube.area, abs(moment) / tube.section_modulus
    return CombinedStress(
        axial_stress=axial,
        bending_stress=bending,
        in_plane_ratio=axial / in_plane.compression + bending / in_plane.bending,
        out_of_plane_ratio=(axial + bending) / out_of_plane.compression,
    )


def required_embedment(*, characteristic_value: float) -> RequiredEmbedment:
    """The embedment of section 2.1(7) for Chang's β [1/m]."""
    positive(characteristic_value=characteristic_value)
    return RequiredEmbedment(recommended=3 / characteristic_value, minimum=2 / characteristic_value)
