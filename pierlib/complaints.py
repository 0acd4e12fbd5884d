"""What pydantic and the system complain of. The English is theirs, and the Japanese goes by kind."""

import errno
from collections.abc import Mapping
from typing import Any

from pierlib.messages import Message, Verbatim, _, message_of

_NUMBER, _WHOLE, _SWITCH = _("must be a number"), _("must be a whole number"), _("must be true or false")
_LIST, _MAPPING = _("must be a list"), _("must be names with their values")
_CHOICE = _("must be one of {expected}")
_PYDANTIC = {
    **dict.fromkeys(("float_type", "float_parsing"), _NUMBER),
    **dict.fromkeys(("int_type", "int_parsing", "int_parsing_size", "int_from_float"), _WHOLE),
    **dict.fromkeys(("bool_type", "bool_parsing"), _SWITCH),
    **dict.fromkeys(("list_type", "tuple_type", "set_type", "frozen_set_type"), _LIST),
    **dict.fromkeys(("dict_type", "model_type", "model_attributes_type", "dataclass_type"), _MAPPING),
    **dict.fromkeys(("literal_error", "enum"), _CHOICE),
    "finite_number": _("must be a finite number"),
    "greater_than": _("must be greater than {gt:g}"),
    "greater_than_equal": _("must be {ge:g} or greater"),
    "less_than": _("must be less than {lt:g}"),
    "less_than_equal": _("must be {le:g} or less"),
    "multiple_of": _("must be a multiple of {multiple_of:g}"),
    "too_short": _("must have {min_length} or more items"),
    "too_long": _("must have {max_length} items at most"),
    "string_type": _("must be text"),
    "string_too_short": _("must have {min_length} or more characters"),
    "string_too_long": _("must have {max_length} characters at most"),
    "string_pattern_mismatch": _("must match the pattern {pattern!r}"),
    "missing": _("lacks a value that is required"),
    "extra_forbidden": _("is under a name that is not known"),
}
_SYSTEM = {
    errno.ENOENT: _("No such file or directory"),
    errno.EACCES: _("Permission denied"),
    errno.EPERM: _("Operation not permitted"),
    errno.EEXIST: _("File exists"),
    errno.ENOTDIR: _("Not a directory"),
    errno.EISDIR: _("Is a directory"),
    errno.ENOSPC: _("No space left on device"),
    errno.EROFS: _("Read-only file system"),
    errno.ENAMETOOLONG: _("File name too long"),
}


def of_pydantic(error: Mapping[str, Any]) -> str:
    """For one of a `ValidationError`'s errors. A notebook's own words are for its report to translate."""
    about = dict(error.get("ctx", {}))
    english: str = error["msg"].removeprefix("Value error, ").replace("Input should", "must")
    if error["type"] == "value_error":
        said = next(iter(getattr(about.get("error"), "args", ())), None)
        return said if isinstance(said, Message) else english
    if error["type"] not in _PYDANTIC:
        return message_of(english)
    if "expected" in about:
        about["expected"] = Verbatim(", ".join(about["expected"].rsplit(" or ", 1)))
    return _PYDANTIC[error["type"]].format(**about).worded(english)


def of_system(error: OSError) -> str:
    english = error.strerror or str(error)
    return _SYSTEM[error.errno].worded(english) if error.errno in _SYSTEM else english
