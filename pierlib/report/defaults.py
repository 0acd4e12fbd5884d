"""The reference values of a notebook's parameters, kept where editing the notebook cannot change them.

`python -m pierlib.report.defaults NAME...` copies them from the parameters cell to data/defaults.
"""

import json
import math
import re
import sys
from collections.abc import Callable, Mapping
from typing import Annotated, Any, TypeVar

from pydantic import Field, PositiveInt, create_model, model_validator

from pierlib.display import unit_size
from pierlib.errors import InputError, ReportError
from pierlib.messages import Language, _
from pierlib.report.parameters import NonNegative, Parameters, Positive, Records
from pierlib.resources import DATA

P = TypeVar("P", bound=type[Parameters])

_SI_FORMS = (
    ("kN", "tf"),
    ("kN m", "tf m"),
    ("kN m/m", "tf m/m"),
    ("kN m2", "tf m2"),
    ("kN m3", "tf m3"),
    ("kN/m", "tf/cm"),
    ("kPa", "tf/m2"),
    ("MPa", "kgf/cm2"),
    ("kN/m3", "kgf/cm3"),
    ("MPa", "tf/m2"),
    ("GPa", "tf/m2"),
    ("kN/m3.5", "gf/cm3.5"),
    ("kN/m2.5", "gf/cm2.5"),
    ("t", "tf s2/m"),
)
"""A name does not tell tf m from tf/m, nor need it: kN is to tf the same in both."""


def with_defaults(notebook: str, *, revision: int = 1) -> Callable[[P], P]:
    """Completes a model that lists only the parameters with a special type, and no values.

    The others are switches, positive numbers, lists of those, or `records`, as their reference values show.
    `weight_kn = None` beside `weight_tf` is its SI form: when given, it sets `weight_tf`.
    Before a released notebook gets other parameters or values, keep its file as `NAME.REVISION.json` for
    the users' copies, and raise `revision`.
    """
    kept = DATA / "defaults" / f"{notebook}.{revision}.json"
    file = kept if kept.is_file() else kept.with_name(f"{notebook}.json")
    reference = json.loads(file.read_text(encoding="utf-8"))
    twins = si_forms(reference)

    def complete(model: Any) -> Any:
        declared = {name: field.rebuild_annotation() for name, field in model.model_fields.items()}
        fields: dict[str, Any] = {
            name: (declared.get(name) or _usual_type(name, value), value)
            for name, value in reference.items()
            if name not in twins
        }
        fields |= {name: (fields[old][0] | None, None) for name, (old, _) in twins.items()}
        # Without the model's own validators, which must see the converted values.
        parser = create_model("Given", __base__=Parameters, **fields)

        def convert(given: Any) -> Any:
            for name, (old, factor) in twins.items():
                parsed = parser(**{key: given[key] for key in (name, old) if key in given})
                if getattr(parsed, name) is not None:
                    converted, stated = _scaled(getattr(parsed, name), factor), getattr(parsed, old)
                    if stated != reference[old] and not _same(stated, converted):
                        raise InputError(
                            _("{name} and {old} are one quantity in two units: give only one"),
                            name=name,
                            old=old,
                        )
                    given = given | {old: converted}
            return given

        validators: dict[str, Any] = {"_from_si": model_validator(mode="before")(staticmethod(convert))}
        ordered = {name: fields[name] for name in reference}
        return create_model(model.__name__, __base__=model, __validators__=validators, **ordered)

    return complete


def si_forms(reference: Mapping[str, Any]) -> dict[str, tuple[str, float]]:
    """Each parameter that is the SI form of another, with that one's name and the factor to its unit."""
    forms = {}
    for name in (name for name, value in reference.items() if value is None):
        for si, old in _SI_FORMS:
            stem = name.removesuffix(_suffix(si))
            if stem != name and stem + _suffix(old) in reference:
                forms[name] = stem + _suffix(old), _size(si) / _size(old)
    return forms


def _suffix(unit: str) -> str:
    return "_" + re.sub(r"\W", "_", unit.lower())


def _size(unit: str) -> float:
    return unit_size(re.sub(r"(?<=[ms])(?=\d)", "^", unit))


def _scaled(value: Any, factor: float) -> Any:
    return [_scaled(item, factor) for item in value] if isinstance(value, list | tuple) else value * factor


def _same(one: Any, other: Any) -> bool:
    if isinstance(one, list | tuple) and isinstance(other, list):
        return len(one) == len(other) and all(map(_same, one, other))
    return isinstance(one, int | float) and isinstance(other, float) and math.isclose(one, other)


def _usual_type(name: str, value: Any) -> Any:
    if name in ("records", "language"):
        return Records if name == "records" else Language
    if isinstance(value, bool):
        return bool
    if isinstance(value, int | float) and value >= 0:
        return NonNegative if value == 0 else PositiveInt if isinstance(value, int) else Positive
    if isinstance(value, list) and value and all(isinstance(item, int | float) for item in value):
        item: Any = Positive if min(value) > 0 else NonNegative
        return Annotated[list[item], Field(min_length=1)]
    raise ReportError(f"parameter {name} needs a type in the notebook's model")


def _store(notebook: str) -> None:
    from pierlib.pages.notebooks import find_notebook, parameter_defaults, read_notebook

    values = parameter_defaults(read_notebook(find_notebook(notebook)))
    lines = (
        f" {json.dumps(name)}: {json.dumps(value, ensure_ascii=False)}" for name, value in values.items()
    )
    (DATA / "defaults").mkdir(exist_ok=True)
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    (DATA / "defaults" / f"{notebook}.json").write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    for argument in sys.argv[1:]:
        _store(argument)
