"""A YAML file of parameters, as people and Windows editors save it."""

from collections.abc import Collection
from pathlib import Path
from typing import Any

from pierlib.errors import InputError
from pierlib.messages import _, message_of
from pierlib.report.storage import located
from pierlib.running.repeat import repeated_parameters
from pierlib.tabular.yaml_text import read_yaml


def read_parameter_file(path: Path, *, replaced: Collection[str] = ()) -> dict[str, Any]:
    """The parameters in a YAML file, or those of a stored run.json. The caller overrides `replaced`."""
    try:
        content = read_yaml(located(path))
    except InputError as error:
        raise InputError(_("parameter file {cause}"), cause=message_of(error)) from None
    if isinstance(content, dict) and {"format_version", "parameters"} <= content.keys():
        is_whole = isinstance(content["parameters"], dict)
        content = repeated_parameters(content, path, replaced) if is_whole else None
    if not isinstance(content, dict):
        raise InputError(_("parameter file {path}: must hold lines of `name: value`"), path=path)
    return content
