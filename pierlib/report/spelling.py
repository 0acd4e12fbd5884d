"""A value respelt for the type that is to take it, at any depth of lists, mappings and models."""

from collections.abc import Iterable, Mapping
from dataclasses import is_dataclass
from enum import Enum
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from pydantic import BaseModel, ValidationError

from pierlib.messages import _

# Not NFKC, which would also turn 10⁶ into 106 and ① into 1.
_NARROW = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)} | str.maketrans("\u3000\xa0−", "  -")


def narrow(text: str) -> str:
    """Full-width letters, digits and signs as ASCII."""
    return text.translate(_NARROW).strip()


def is_structured(kind: Any) -> bool:
    """Whether `kind` takes a list or a mapping."""
    return any(_item_kinds(each) or _fields(each) for each in _members([kind]))


def respelt(value: Any, kinds: Iterable[Any], place: tuple[str | int, ...] = ()) -> Any:
    """`value` with each choice in its proper case and each number in ASCII.

    True or false is refused unless one of `kinds` is a switch, since pydantic would take it for 1 or 0.
    """
    members = _members(kinds)
    if hasattr(value, "tolist"):
        value = value.tolist()
    if not members or Any in members or object in members:
        return value
    if isinstance(value, Mapping):
        return {key: respelt(item, _kinds_at(key, members), (*place, key)) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [respelt(item, _kinds_at(at, members), (*place, at)) for at, item in enumerate(value)]
    choices = [choice for member in members for choice in _choices(member)]
    if isinstance(value, bool) and bool not in members and not any(value is choice for choice in choices):
        cause = {"error": ValueError(_("true or false is not allowed here"))}
        raise ValidationError.from_exception_data(
            "parameter", [{"type": "value_error", "loc": place, "input": value, "ctx": cause}]
        )
    if not isinstance(value, str) or value in choices:
        return value
    alike = {choice for choice in choices if str(choice).casefold() == narrow(value).casefold()}
    if len(alike) == 1:
        return alike.pop()
    return narrow(value) if str not in members and any(k in members for k in (float, int, bool)) else value


def _members(kinds: Iterable[Any]) -> list[Any]:
    """The plain types behind unions and `Annotated`."""
    members = []
    for kind in kinds:
        if get_origin(kind) is Annotated:
            members += _members(get_args(kind)[:1])
        elif get_origin(kind) in (Union, UnionType):
            members += _members(get_args(kind))
        else:
            members.append(kind)
    return members


def _choices(kind: Any) -> list[Any]:
    if isinstance(kind, type) and issubclass(kind, Enum):
        return [member.value for member in kind]
    return list(get_args(kind)) if get_origin(kind) is Literal else []


def _item_kinds(kind: Any) -> tuple[Any, ...]:
    origin = get_origin(kind) or kind
    if (
        not isinstance(origin, type)
        or not issubclass(origin, Iterable)
        or issubclass(origin, str | BaseModel)
    ):
        return ()
    return get_args(kind) or (Any,)


def _fields(kind: Any) -> dict[str, Any]:
    if isinstance(kind, type) and issubclass(kind, BaseModel):
        return {field.alias or name: field.annotation for name, field in kind.model_fields.items()}
    return get_type_hints(kind) if is_dataclass(kind) or is_typeddict(kind) else {}


def _kinds_at(step: str | int, members: Iterable[Any]) -> list[Any]:
    """What each of `members` allows under a name, or at a place in a list."""
    kinds = []
    for member in members:
        items = [item for item in _item_kinds(member) if item is not ...]
        if fields := _fields(member):
            kinds += [fields[step]] if step in fields else []
        elif get_origin(member) is tuple and len(items) > 1 and isinstance(step, int):
            kinds += items[step : step + 1]
        else:
            kinds += items[-1:]
    return kinds
