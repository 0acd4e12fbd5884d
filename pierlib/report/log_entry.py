"""A notebook's parameter for a boring log: an XML file with corrections, or layers typed as printed."""

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Self

from pydantic import BaseModel, Field, PositiveInt, field_validator, model_serializer, model_validator

from pierlib.errors import InputError
from pierlib.ground.blow_counts import read_blow_count
from pierlib.ground.boring_xml import read_boring
from pierlib.ground.classing import ClassedLayer, ClassedLog, classed_layer
from pierlib.ground.log import ASSUMED_UNIT_WEIGHT, BoringLog
from pierlib.ground.soil_names import class_of
from pierlib.messages import _
from pierlib.report.fields import STRICT
from pierlib.resources import DATA
from pierlib.units import DEGREE, KN, KPA
from pierlib.validation import warn

_EXAMPLE = "example"
_FIELDS = {
    "bottom_level_m": ("bottom", 1.0),
    "unit_weight_kn_m3": ("unit_weight", KN),
    "shear_velocity_m_s": ("shear_velocity", 1.0),
    "plasticity_index": ("plasticity_index", 1.0),
    "fines_percent": ("fines", 1.0),
    "cohesion_kpa": ("cohesion", KPA),
    "friction_angle_deg": ("friction_angle", DEGREE),
}

UnitWeight = Annotated[float, Field(ge=11, le=30)]


class LayerEntry(BaseModel):
    """A typed layer, or a correction to the `layer` of a file that has this number, from 1.

    `soil` is sand, clay or rubble, or a name as a log prints it. `n_value` may be a form such as 50/10.
    """

    model_config = STRICT

    layer: PositiveInt | None = None
    bottom_level_m: float | None = None
    soil: str | None = None
    n_value: float | str | None = None
    unit_weight_kn_m3: UnitWeight | None = None
    shear_velocity_m_s: Annotated[float, Field(ge=20, le=3000)] | None = None
    plasticity_index: Annotated[float, Field(ge=0, le=200)] | None = None
    fines_percent: Annotated[float, Field(ge=0, le=100)] | None = None
    cohesion_kpa: Annotated[float, Field(ge=0, le=5000)] | None = None
    friction_angle_deg: Annotated[float, Field(ge=0, le=55)] | None = None
    improved: bool | None = None

    @field_validator("n_value", mode="before")
    @classmethod
    def _is_a_count(cls, value: Any) -> Any:
        if value is not None and read_blow_count(str(value)).blows > 300:
            raise ValueError(_("a blow count must be from 0 to 300"))
        return value

    @model_serializer
    def _as_given(self) -> dict[str, Any]:
        return {name: value for name, value in self if value is not None}

    def in_si(self) -> dict[str, Any]:
        """The fields of `SoilLayer` that it gives."""
        given = self._as_given()
        values = {field: given[key] * unit for key, (field, unit) in _FIELDS.items() if key in given}
        if (count := self.n_value) is not None:
            values["n_value"] = read_blow_count(count) if isinstance(count, str) else count
        if self.soil:
            values["soil" if self.soil in ASSUMED_UNIT_WEIGHT else "name"] = self.soil
        return values | {"improved": bool(self.improved)}


class LogEntry(BaseModel):
    """`layers` correct the XML file at `path`, or are the whole log. The path "example" is an invented file.

    `top_level_m` is the collar's level on your datum. Without `water_level_m`, all soil is under water.
    """

    model_config = STRICT

    path: str | None = None
    top_level_m: float | None = None
    layers: list[LayerEntry] = []
    water_level_m: float | None = None
    inclination_deg: Annotated[float, Field(ge=0, le=45)] | None = None
    bedrock_velocity_m_s: Annotated[float, Field(ge=100, le=3500)] = 300.0
    bedrock_weight_kn_m3: UnitWeight = 20.0

    @model_validator(mode="before")
    @classmethod
    def _from_path(cls, value: Any) -> Any:
        return {"path": os.fspath(value)} if isinstance(value, str | Path) else value

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        numbers = [row.layer for row in self.layers]
        if self.path:
            if None in numbers or len(set(numbers)) < len(numbers):
                raise ValueError(_("each correction to a file needs a `layer` number of its own"))
        elif any(numbers) or self.inclination_deg is not None:
            raise ValueError(_("`layer` and `inclination_deg` apply only to a file: give its `path`"))
        elif not self.layers or any(row.bottom_level_m is None or not row.soil for row in self.layers):
            raise ValueError(_("give a `path`, or `layers` that each have `bottom_level_m` and `soil`"))
        return self

    @property
    def is_example(self) -> bool:
        return self.path == _EXAMPLE

    def read(self, locate: Callable[[Path], Path] = Path) -> ClassedLog:
        """`locate` gives the place of the file, as `Report.input_file` does."""
        if self.path:
            file = DATA / "examples" / "boring_example.xml" if self.is_example else Path(self.path)
            classed = self._corrected(locate(file))
        else:
            classed = self._typed()
        # Never the file's water level: a hole on the shore would leave the seabed dry.
        log = replace(
            classed.log,
            water_level=self.water_level_m,
            bedrock_velocity=self.bedrock_velocity_m_s,
            bedrock_weight=self.bedrock_weight_kn_m3 * KN,
        )
        return replace(classed, log=log)

    def _corrected(self, file: Path) -> ClassedLog:
        boring = read_boring(file)
        if self.top_level_m is None:
            raise InputError(
                _("Give the collar's level as `top_level_m`. The file has {level}, and names no datum."),
                level=_("no level") if boring.top is None else f"{boring.top:g} m",
            )
        if boring.empty_tests:
            depths = ", ".join(f"{depth:g}" for depth in boring.empty_tests)
            left_out = _("The tests at these depths have no result, and are left out: {depths} m.")
            warn(left_out, depths=depths, stacklevel=3)
        return boring.classed(
            self.top_level_m,
            corrections={row.layer or 0: row.in_si() for row in self.layers},
            inclination=None if self.inclination_deg is None else self.inclination_deg * DEGREE,
            split=True,
        )

    def _typed(self) -> ClassedLog:
        if self.top_level_m is None:
            raise InputError(_("Give the level of the log's top as `top_level_m`."))
        layers: list[ClassedLayer] = []
        for number, row in enumerate(self.layers, 1):
            values = row.in_si()
            own = class_of(values)
            if own.soil is None:
                raise InputError(
                    _("Layer {number} cannot be classed by the name {name!r}: write sand, clay or rubble."),
                    number=number,
                    name=row.soil,
                )
            layers.append(classed_layer(number, own, above=layers[-1].layer if layers else None, **values))
        log = BoringLog(top=self.top_level_m, layers=[own.layer for own in layers])
        return ClassedLog(log=log, layers=tuple(layers))
