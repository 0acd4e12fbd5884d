"""A YAML file of parameters, as people and Windows editors save it."""

import codecs
import json
from pathlib import Path
from typing import Any

import yaml

from pierlib.errors import InputError


class _Loader(yaml.BaseLoader):
    """Leaves scalars as text for the notebook's model to read, since YAML reads 010 as 8 and NO as false."""

    def construct_scalar(self, node: Any) -> Any:
        is_null = node.style is None and node.value in ("", "~", "null", "Null", "NULL", "None")
        return None if is_null else node.value

    def construct_mapping(self, node: Any, deep: bool = False) -> dict[Any, Any]:
        seen = set()
        for key, _ in node.value:
            if str(key.value) in seen:
                raise yaml.MarkedYAMLError(problem=f"{key.value} is given twice", problem_mark=key.start_mark)
            seen.add(str(key.value))
        return super().construct_mapping(node, deep)


def read_parameter_file(path: Path) -> dict[str, Any]:
    """The parameters in a YAML file, or those of a stored run.json."""
    try:
        text = _decode(path.read_bytes())
        content = json.loads(text) if path.suffix.lower() == ".json" else yaml.load(text, Loader=_Loader)
    except OSError as error:
        raise InputError(f"parameter file {path}: {error.strerror}") from None
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(f"parameter file {path}{line}: {error.problem}") from None
    except (yaml.YAMLError, ValueError) as error:
        raise InputError(f"parameter file {path} is not YAML or JSON text: {error}") from None
    if content is None:
        return {}
    if not isinstance(content, dict):
        raise InputError(f"parameter file {path}: must hold lines of `name: value`")
    return content["parameters"] if {"format_version", "parameters"} <= content.keys() else content


def _decode(raw: bytes) -> str:
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return raw.decode("utf-16")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("cp932")
