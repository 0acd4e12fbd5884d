"""A user's layers, piles, footing and pier, in the units of a drawing, for a plane-strain model."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Annotated, Any, Self

import numpy as np
from pydantic import BaseModel, ConfigDict, Field, model_validator

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piles.plane.parts import Footing, Member, PileRow, SoilLayer
from pierlib.sections.tube import Tube
from pierlib.units import DEGREE, GPA, KN, MM, MPA, TONNE, G

_STEEL_DENSITY = 7.85 * TONNE
_MOST_ROWS = 40

_Positive = Annotated[float, Field(gt=0)]
_NonNegative = Annotated[float, Field(ge=0)]


class _Entry(BaseModel):
    """The ranges are wide, and are there to catch a value in another unit."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    @model_validator(mode="before")
    @classmethod
    def _has_its_keys(cls, given: Any) -> Any:
        if isinstance(given, cls):
            return given
        keys = ", ".join(cls.model_fields)
        if not isinstance(given, Mapping):
            raise InputError(_("must be in braces, with the keys {keys}"), keys=keys)
        if unknown := [str(key) for key in given if key not in cls.model_fields]:
            problem = _("{unknown} is not known; the keys are {keys}")
            raise InputError(problem, unknown=", ".join(unknown), keys=keys)
        if absent := [
            key for key, field in cls.model_fields.items() if field.is_required() and key not in given
        ]:
            raise InputError(_("{absent} must be given"), absent=", ".join(absent))
        return given


class SiteLayer(_Entry):
    """One soil. Give its `shear_velocity_m_s` or its `youngs_modulus_mpa`, at the strain that you expect."""

    thickness_m: Annotated[float, Field(ge=0.05, le=200)]
    unit_weight_kn_m3: Annotated[float, Field(ge=8, le=30)]
    poisson: Annotated[float, Field(ge=0, le=0.4999)]
    shear_velocity_m_s: Annotated[float, Field(ge=10, le=3000)] | None = None
    youngs_modulus_mpa: Annotated[float, Field(ge=0.2, le=50_000)] | None = None

    @model_validator(mode="after")
    def _has_one_stiffness(self) -> Self:
        if (self.shear_velocity_m_s is None) == (self.youngs_modulus_mpa is None):
            raise InputError(_("give one of shear_velocity_m_s and youngs_modulus_mpa"))
        return self

    def part(self) -> SoilLayer:
        density = self.unit_weight_kn_m3 * KN / G
        from_velocity = 2 * (1 + self.poisson) * density * (self.shear_velocity_m_s or 0) ** 2
        modulus = from_velocity if self.youngs_modulus_mpa is None else self.youngs_modulus_mpa * MPA
        return SoilLayer(
            thickness=self.thickness_m, youngs_modulus=modulus, poisson=self.poisson, density=density
        )


class SitePiles(_Entry):
    """`rows` equal rows side by side, each of `piles_per_row` steel tubes that stand one behind the other.

    `batter_deg` is the angle from the vertical, and is positive when the tip lies to the right of the head.
    """

    rows: Annotated[int, Field(ge=1, le=_MOST_ROWS)] = 1
    piles_per_row: Annotated[int, Field(ge=1)]
    diameter_mm: Annotated[float, Field(ge=100, le=10_000)]
    thickness_mm: Annotated[float, Field(ge=2)]
    batter_deg: Annotated[float, Field(ge=-45, le=45)] = 0.0

    @model_validator(mode="after")
    def _is_a_tube(self) -> Self:
        if self.thickness_mm > self.diameter_mm / 2:
            raise InputError(_("thickness_mm must not exceed half of diameter_mm"))
        return self

    def part(self, *, position: float, youngs_modulus: float) -> PileRow:
        sizes = {"diameter": self.diameter_mm * MM, "thickness": self.thickness_mm * MM}
        tube = Tube(**sizes, youngs_modulus=youngs_modulus, yield_stress=1.0)  # the model is elastic
        return PileRow(
            position=position,
            member=Member(
                youngs_modulus=youngs_modulus, area=tube.area, inertia=tube.inertia, density=_STEEL_DENSITY
            ),
            radius=tube.diameter / 2,
            batter=self.batter_deg * DEGREE,
            count=self.piles_per_row,
        )


class SiteFooting(_Entry):
    """A rigid block from the surface down to `embedment_m`. Its `width_m` lies along the shaking."""

    width_m: Annotated[float, Field(gt=0, le=200)]
    length_m: Annotated[float, Field(gt=0, le=200)]
    embedment_m: _NonNegative
    mass_t: _NonNegative

    def part(self) -> Footing:
        return Footing(width=self.width_m, embedment=self.embedment_m, mass=self.mass_t * TONNE)


class SitePier(_Entry):
    """The section of a pier. `inertia_m4` is for bending along the shaking."""

    area_m2: _Positive
    inertia_m4: _Positive
    youngs_modulus_gpa: Annotated[float, Field(ge=1, le=300)]
    unit_weight_kn_m3: Annotated[float, Field(ge=10, le=100)]

    def part(self) -> Member:
        return Member(
            youngs_modulus=self.youngs_modulus_gpa * GPA,
            area=self.area_m2,
            inertia=self.inertia_m4,
            density=self.unit_weight_kn_m3 * KN / G,
        )


def site_rows(
    piles: Sequence[SitePiles],
    *,
    spacing: Sequence[float],
    youngs_modulus: float,
    footing: SiteFooting,
    depth: float,
    width: float,
) -> list[PileRow]:
    """The rows of `piles`, from the left and centred under the `footing`, if they fit the site.

    `spacing` [m] holds one distance between the heads of neighbouring rows, or one for each gap. The ground
    is `depth` [m] deep and `width` [m] wide. An error names the parameter of the report `ohira1985`.
    """
    entries = [entry for entry in piles for _row in range(entry.rows)]
    if not 1 <= len(entries) <= _MOST_ROWS:
        problem = _("site_piles has {rows} rows: must have 1 to {most}")
        raise InputError(problem, rows=len(entries), most=_MOST_ROWS)
    if len(spacing) not in (1, len(entries) - 1):
        problem = _(
            "site_spacing_m has {given} values: give one, or one for each of the {gaps} gaps between rows"
        )
        raise InputError(problem, given=len(spacing), gaps=len(entries) - 1)
    heads = np.append(0, np.cumsum(np.broadcast_to(spacing, len(entries) - 1)))
    rows = [
        entry.part(position=float(head - heads[-1] / 2), youngs_modulus=youngs_modulus)
        for entry, head in zip(entries, heads, strict=True)
    ]
    _check_footing(rows, footing, depth)
    _check_ground(rows, footing, depth, width)
    return rows


def _check_footing(rows: Sequence[PileRow], footing: SiteFooting, depth: float) -> None:
    if footing.embedment_m > 0.9 * depth:
        problem = _("site_footing is {embedment:g} m deep: must not exceed 0.9 of the layers' {depth:g} m")
        raise InputError(problem, embedment=footing.embedment_m, depth=depth)
    across = round(2 * max(abs(row.position) + row.radius for row in rows), 6)
    along = round(max(2 * row.radius * row.count for row in rows), 6)
    for key, given, needed in ("width_m", footing.width_m, across), ("length_m", footing.length_m, along):
        if given < needed:
            problem = _("{key} of site_footing is {given:g} m, but the piles need {needed:g} m")
            raise InputError(problem, key=key, given=given, needed=needed)


def _check_ground(rows: Sequence[PileRow], footing: SiteFooting, depth: float, width: float) -> None:
    tips = [row.position + (depth - footing.embedment_m) * math.tan(row.batter) for row in rows]
    for number, (left, right) in enumerate(pairwise(rows), 1):
        touching = left.radius + right.radius
        if right.position - left.position <= touching:
            problem = _("rows {left} and {right} of the piles touch: site_spacing_m must exceed {least:g} m")
            raise InputError(problem, left=number, right=number + 1, least=touching)
        if tips[number] - tips[number - 1] <= touching:
            problem = _(
                "rows {left} and {right} of site_piles meet in the ground, which a plane model cannot hold; "
                "a positive batter_deg puts the tip to the right"
            )
            raise InputError(problem, left=number, right=number + 1)
    spread = max(footing.width_m, 2 * max(map(abs, tips)))
    if width <= spread:
        problem = _("model_width_m must exceed the spread of the footing and the piles, {spread:.1f} m")
        raise InputError(problem, spread=spread)
