"""A notebook's parameters: read as the user meant them, and checked before anything is computed."""

import ast
import os
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any, Self

from pydantic import (
    BaseModel,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
)

from pierlib.complaints import of_pydantic
from pierlib.errors import InputError
from pierlib.messages import Verbatim, _, joined
from pierlib.report.fields import STRICT, suggestion
from pierlib.report.fields import NonNegative as NonNegative
from pierlib.report.fields import Positive as Positive
from pierlib.report.record_entry import RecordEntry as RecordEntry
from pierlib.report.record_entry import Records as Records
from pierlib.report.spelling import is_structured, narrow, respelt
from pierlib.tabular.yaml_text import parse_yaml

_NOTHING = {"", "none", "null"}


class Parameters(BaseModel):
    """Base of a notebook's parameter model. Its defaults are the reference values."""

    model_config = STRICT

    output_dir: str | None = None

    @field_validator("*", mode="wrap")
    @classmethod
    def _as_meant(cls, value: Any, validate: ValidatorFunctionWrapHandler, info: ValidationInfo) -> Any:
        kind = cls.model_fields[info.field_name].annotation if info.field_name else Any
        failures = []
        # Faulty YAML must be named as such, and not pass for a file name or a list split at its commas.
        for reading in _as_yaml(value) if is_structured(kind) and _is_yaml(value) else readings(value):
            try:
                return validate(respelt(reading, [kind]))
            except ValidationError as failure:
                failures.append(failure)
        # The reading of the right shape has the telling complaint.
        raise min(failures, key=_is_wrong_shape)

    @classmethod
    def from_namespace(cls, namespace: Mapping[str, Any]) -> Self:
        """The checked parameters among a notebook's variables."""
        refuse_unknown(_injected_names(namespace), cls.model_fields)
        given = {name: namespace[name] for name in cls.model_fields if name in namespace}
        try:
            return cls(**given)
        except ValidationError as failure:
            raise InputError(_describe(failure, given)) from None

    def changed(self) -> list[str]:
        """Names of the parameters that can change a result, and are not at their reference values."""
        reference = type(self)()
        own = ((name, value) for name, value in self if name not in ("output_dir", "language"))
        return [name for name, value in own if value != getattr(reference, name)]


def require_wall_within_radius(parameters: BaseModel, thickness: str, diameter: str) -> None:
    """For a model validator: the two named parameters, in one unit, make a tube. Either may be a list."""
    walls, diameters = getattr(parameters, thickness), getattr(parameters, diameter)
    radius = (min(diameters) if isinstance(diameters, list) else diameters) / 2
    if (max(walls) if isinstance(walls, list) else walls) > radius:
        raise InputError(
            _("{thickness} = {walls}: must not exceed the radius, {radius:g} (half of {diameter})"),
            thickness=thickness,
            walls=walls,
            radius=radius,
            diameter=diameter,
        )


def refuse_unknown(names: Iterable[str], known: Collection[str]) -> None:
    for name in names:
        if name not in known:
            hint = suggestion(name, known) or _("; the parameters are {names}").format(
                names=Verbatim(", ".join(known))
            )
            raise InputError(_("unknown parameter {name!r}{hint}"), name=name, hint=hint)


def refuse_unread(namespace: Mapping[str, Any]) -> None:
    """What papermill has injected must be named in the cell above, that of the notebook's own parameters."""
    for own, cell in pairwise(namespace.get("In", ())):
        if own and cell.startswith("# Parameters\n"):
            refuse_unknown(_injected_names({"In": [cell]}), re.findall(r"(?m)^(\w+) *[:=]", own))


def readings(value: Any) -> Iterator[Any]:
    """What a value may stand for, since a command line and a spreadsheet hand over only text."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Path):
        value = os.fspath(value)
    if not isinstance(value, str):
        yield value
        if value is not None and not isinstance(value, list | tuple):
            yield [value]
        return
    if narrow(value).lower() in _NOTHING:
        yield None
    if _is_yaml(value):
        with suppress(InputError):
            yield from _as_yaml(value)
    yield value
    yield narrow(value)
    yield [part.strip() for part in value.split(",")]
    yield [part.strip() for part in narrow(value).split(",")]
    yield [value]


def map_texts(value: Any, change: Callable[[str], Any]) -> Any:
    """`value` with each text changed, at any depth of lists and mappings."""
    if isinstance(value, dict):
        return {key: map_texts(item, change) for key, item in value.items()}
    if isinstance(value, list):
        return [map_texts(item, change) for item in value]
    return change(value) if isinstance(value, str) else value


def _is_yaml(value: Any) -> bool:
    """Text that opens with a bracket, unless a file is so named."""
    if not isinstance(value, str) or not narrow(value).startswith(("[", "{")):
        return False
    return not any(map(os.path.exists, (value, value.partition(",")[0])))


def _as_yaml(text: str) -> list[Any]:
    found, refusals = [], []
    for spelling in dict.fromkeys((text, narrow(text))):
        try:
            parsed = parse_yaml(spelling, _("in brackets or braces"))
        except InputError as refusal:
            refusals.append(refusal)
        else:
            found += [parsed, [parsed]] if isinstance(parsed, dict) else [parsed]
    if not found:
        raise refusals[-1]
    return found


def _is_wrong_shape(failure: ValidationError) -> bool:
    return all(error["type"].endswith("_type") and not error["loc"] for error in failure.errors())


def _injected_names(namespace: Mapping[str, Any]) -> list[str]:
    """Names in the cell that papermill injects; papermill itself lets a misspelt one pass."""
    cells = [cell for cell in namespace.get("In", ()) if cell.startswith("# Parameters\n")]
    return [
        target.id
        for statement in (ast.parse(cells[-1]).body if cells else [])
        if isinstance(statement, ast.Assign)
        for target in statement.targets
        if isinstance(target, ast.Name) and not target.id.startswith("PAPERMILL_")
    ]


def _describe(failure: ValidationError, given: Mapping[str, Any]) -> str:
    """One line for each wrong parameter."""
    lines: dict[object, str] = {}
    for error in sorted(failure.errors(), key=lambda error: error["type"].endswith("_type")):
        problem = of_pydantic(error)
        if not error["loc"]:
            lines.setdefault(None, problem)
            continue
        name, *inside = error["loc"]
        steps = [f"[{step}]" if isinstance(step, int) else f".{step}" for step in inside if _is_place(step)]
        value = error["input"] if steps else given.get(str(name))
        line = _("parameter {name} = {value!r:.120}: {problem}")
        lines.setdefault(
            name, line.format(name=Verbatim(f"{name}{''.join(steps)}"), value=value, problem=problem)
        )
    return joined(lines.values(), "\n")


def _is_place(step: int | str) -> bool:
    """An index or a field, and not pydantic's label for a member of a union."""
    return isinstance(step, int) or (step.isidentifier() and step not in ("str", "float", "int", "bool"))
