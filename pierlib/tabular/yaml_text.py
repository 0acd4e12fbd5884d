"""The one YAML loader, for files, `-p` values and the cells of a sweep.

Every scalar stays text, for a model to read, since YAML's own rules take 010 for 8 and NO for false.
Only an unquoted null (nothing, `~`, `null` or `None`) becomes None.
"""

import json
import os
import re
from typing import Any

import yaml

from pierlib.errors import InputError
from pierlib.messages import Message, _, message_of
from pierlib.tabular._cells import printable
from pierlib.tabular._source import open_source, problem

MAX_DEPTH = 20
MAX_VALUES = 100_000
MAX_CHARACTERS = 5_000_000

_TOO_DEEP = _("lists and mappings are nested more than {depth} deep").format(depth=MAX_DEPTH)
_NULLS = ("", "~", "null", "Null", "NULL", "None")
_STANDARD_TAG = "tag:yaml.org,2002:"
_WIDE_COLON = re.compile(r"^([ -]*\w+)(?:：[ \xa0\u3000]?|:[\xa0\u3000])", re.MULTILINE | re.ASCII)


def read_yaml(path: str | os.PathLike[str]) -> Any:
    """The content of a YAML or JSON file, in any encoding that a table may have."""
    source = open_source(path)
    if source.is_workbook:
        raise InputError(_("{path}: this is a workbook, not YAML or JSON text"), path=source.path)
    parse = _parse_json if source.path.suffix.lower() == ".json" else parse_yaml
    return parse(source.text, str(source.path))


def parse_yaml(text: str, place: str) -> Any:
    """Dictionaries, lists, text and None. An `InputError` names `place`, the line and the cause."""
    if len(text) > MAX_CHARACTERS:
        raise InputError(
            _("{place}: the text has more than {characters:,} characters"),
            place=place,
            characters=MAX_CHARACTERS,
        )
    try:
        # A Japanese keyboard gives a full-width colon or space after a name, and a web page a no-break space.
        return _Reader(_WIDE_COLON.sub(r"\1: ", text)).document()
    except yaml.MarkedYAMLError as error:
        cause = error.problem or ""
        if not isinstance(cause, Message):
            detail = printable(cause)
            cause = _("this is not YAML ({detail})").format(detail=detail).worded(detail)
        if "'\\t'" in cause:
            cause += _("; indent with spaces, not tabs")
        elif re.search("^ *\u3000", text, re.MULTILINE):
            cause += _("; indent with plain spaces, not full-width ones")
        raise _located(place, error.problem_mark if "\n" in text else None, cause) from None
    except (yaml.YAMLError, ValueError, OverflowError) as error:
        raise InputError(
            _("{place} is not YAML text: {detail}"), place=place, detail=str(error).splitlines()[0]
        ) from None


def _parse_json(text: str, place: str) -> Any:
    def mapping(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        content: dict[str, Any] = {}
        for key, value in pairs:
            if key in content:
                raise InputError(_("{name} is given twice"), name=printable(key))
            content[key] = value
        return content

    try:
        return _Reader("").copy(json.loads(text, object_pairs_hook=mapping), 0)
    except json.JSONDecodeError as error:
        raise problem(place, error.lineno, _("this is not JSON ({detail})"), detail=error.msg) from None
    except RecursionError:
        raise InputError(_("{place}: {cause}"), place=place, cause=_TOO_DEEP) from None
    except yaml.MarkedYAMLError as error:
        raise _located(place, None, error.problem or "") from None
    except ValueError as error:
        cause = message_of(error) if isinstance(error, InputError) else str(error)
        raise _located(place, None, cause) from None


def _located(place: str, mark: Any, cause: str) -> InputError:
    # A marked cause has printable values already, and would lose its Japanese here.
    cause = message_of(cause if isinstance(cause, Message) else printable(cause))
    place = place if isinstance(place, Message) else printable(place)
    if mark:
        return problem(place, mark.line + 1, cause)
    return InputError(_("{place}: {cause}"), place=place, cause=cause)


class _Reader:
    """Builds values straight from the parser's events, so that a limit stops the work as it is passed."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._events = yaml.parse(text, Loader=yaml.BaseLoader)
        self._event: Any = None
        self._anchors: dict[str, Any] = {}
        self._values = self._characters = 0

    def document(self) -> Any:
        self._advance()
        if isinstance(self._advance(), yaml.StreamEndEvent):
            return None
        content = self._value(self._advance(), 0)
        self._advance()
        if not isinstance(self._advance(), yaml.StreamEndEvent):
            raise self._refusal(_("a second document begins here; remove the `---`"))
        return content

    def copy(self, value: Any, depth: int) -> Any:
        self._count(value, depth)
        if isinstance(value, dict):
            return {self.copy(key, depth): self.copy(item, depth + 1) for key, item in value.items()}
        if isinstance(value, list):
            return [self.copy(item, depth + 1) for item in value]
        return printable(value) if isinstance(value, str) else value

    def _advance(self) -> Any:
        self._event = next(self._events)
        return self._event

    def _value(self, event: Any, depth: int) -> Any:
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise self._refusal(
                    _("*{anchor} names no finished &{anchor} above it"), anchor=printable(str(event.anchor))
                )
            return self.copy(self._anchors[event.anchor], depth)
        if event.tag and not event.tag.startswith(_STANDARD_TAG):
            raise self._refusal(
                _("the tag {tag} is not supported; put quotes round text that has a `!`"),
                tag=printable(event.tag),
            )
        value: Any
        if isinstance(event, yaml.ScalarEvent):
            self._count(event.value, depth)
            is_null = not event.style and event.value in _NULLS and event.tag != f"{_STANDARD_TAG}str"
            value = None if is_null else printable(event.value)
        elif isinstance(event, yaml.SequenceStartEvent):
            self._count(value := [], depth)
            while not isinstance(item := self._advance(), yaml.SequenceEndEvent):
                value.append(self._value(item, depth + 1))
        else:
            self._count({}, depth)
            value = self._mapping(depth)
        if event.anchor:
            self._anchors[event.anchor] = value
        return value

    def _mapping(self, depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        while not isinstance(key := self._advance(), yaml.MappingEndEvent):
            if not isinstance(key, yaml.ScalarEvent) or key.end_mark is None:
                raise self._refusal(_("the name before a colon must be plain text"))
            name, value = printable(key.value), self._advance()
            if name in own:
                raise self._refusal(_("{name} is given twice"), name=name)
            # In {force: 1,200} the comma ends the value, and 200 would be a name that has none.
            if ":" not in self._text[key.end_mark.index : value.start_mark.index]:
                raise self._refusal(
                    _("{text} has no name before it; put quotes round a value that has a comma"),
                    text=name[:40],
                )
            self._count(name, depth)
            own[name] = self._value(value, depth + 1)
        merged = own.pop("<<", [])
        inherited: dict[str, Any] = {}
        for source in merged if isinstance(merged, list) else [merged]:
            if not isinstance(source, dict):
                raise self._refusal(_("`<<:` takes a mapping or a list of mappings, such as *pile"))
            # The first source wins, as YAML's merge rule says.
            inherited = source | inherited
        return inherited | own

    def _count(self, value: Any, depth: int) -> None:
        self._values += 1
        self._characters += len(value) if isinstance(value, str) else 0
        if depth >= MAX_DEPTH and isinstance(value, list | dict):
            raise self._refusal(_TOO_DEEP)
        if self._values > MAX_VALUES or self._characters > MAX_CHARACTERS:
            raise self._refusal(
                _(
                    "there are more than {values:,} names and values or {characters:,} characters, with "
                    "each alias written out"
                ),
                values=MAX_VALUES,
                characters=MAX_CHARACTERS,
            )

    def _refusal(self, cause: str, **values: object) -> yaml.MarkedYAMLError:
        cause = cause.format(**values) if values else cause
        return yaml.MarkedYAMLError(problem=cause, problem_mark=self._event and self._event.start_mark)
