"""One entry of a notebook's `records`."""

import os
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import (
    BaseModel,
    Field,
    ValidationInfo,
    field_validator,
    model_serializer,
    model_validator,
)

import pierlib.records
from pierlib.messages import _
from pierlib.report.fields import STRICT, Positive, suggestion
from pierlib.report.storage import located
from pierlib.tabular._headings import fold


class RecordEntry(BaseModel):
    """A file or the name of a bundled record, with what the file does not state."""

    model_config = STRICT

    path: str
    component: str | None = None
    unit: str | None = None
    dt: Positive | None = None
    layout: Literal["series", "columns"] | None = None
    scale: Positive | None = None
    skip_lines: Annotated[int, Field(ge=0)] | None = None
    last_line: Annotated[int, Field(ge=1)] | None = None

    @field_validator("*", mode="before")
    @classmethod
    def _as_meant(cls, value: Any, field: ValidationInfo) -> Any:
        if isinstance(value, bool):
            raise ValueError(_("must be a number or text, not true or false"))
        return fold(value) if field.field_name == "layout" and isinstance(value, str) else value

    @model_validator(mode="before")
    @classmethod
    def _from_path(cls, value: Any) -> Any:
        return {"path": os.fspath(value)} if isinstance(value, str | Path) else value

    @model_validator(mode="after")
    def _exists(self) -> Self:
        if not self.file.is_file():
            raise ValueError(
                _("there is no such file as {file}, and no bundled record of that name").format(
                    file=self.file
                )
                + suggestion(self.path, pierlib.records.catalogue())
            )
        return self

    @model_serializer
    def _as_given(self) -> str | dict[str, Any]:
        stated = {name: value for name, value in self if value is not None}
        return stated if len(stated) > 1 else self.path

    @property
    def file(self) -> Path:
        bundled = pierlib.records.catalogue().get(self.path)
        return bundled.path if bundled else located(Path(self.path))

    def read(self) -> "pierlib.records.Record":
        keys = {name: value for name, value in self if name != "path" and value is not None}
        if not keys and self.path in pierlib.records.catalogue():
            return pierlib.records.bundled_record(self.path)
        return pierlib.records.read_record(self.file, **keys)


Records = Annotated[list[RecordEntry], Field(min_length=1)]
