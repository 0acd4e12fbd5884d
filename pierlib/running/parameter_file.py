"""A file of parameters: YAML as people save it, or a stored run.json, whose input files are found again."""

import warnings
from collections.abc import Collection, Mapping
from itertools import chain
from pathlib import Path
from typing import Any

from pierlib.errors import InputError
from pierlib.messages import _, message_of
from pierlib.report import provenance, storage
from pierlib.report.parameters import map_texts
from pierlib.tabular.yaml_text import read_yaml


def read_parameter_file(path: Path, *, replaced: Collection[str] = ()) -> dict[str, Any]:
    """The parameters in a YAML file, or those of a stored run.json. The caller overrides `replaced`."""
    try:
        content = read_yaml(storage.located(path))
    except InputError as error:
        raise InputError(_("parameter file {cause}"), cause=message_of(error)) from None
    if isinstance(content, dict) and {"format_version", "parameters"} <= content.keys():
        is_whole = isinstance(content["parameters"], dict)
        content = _repeated_parameters(content, path, replaced) if is_whole else None
    if not isinstance(content, dict):
        raise InputError(_("parameter file {path}: must hold lines of `name: value`"), path=path)
    return content


def _repeated_parameters(run: Mapping[str, Any], stored: Path, replaced: Collection[str]) -> dict[str, Any]:
    """Warns of each input file that has changed or gone, unless the caller has `replaced` all the paths."""
    inputs = {_portable(name): digest for name, digest in _mapping(run, "inputs").items()}
    found = {name: _find(name, digest, run, stored) for name, digest in inputs.items()}
    own, used = _mapping(run, "data"), list[str]()

    def located(value: str) -> str:
        name = _portable(value)
        # An example of the project's own is listed by its place in the repository.
        for bundled in (key for key in own if key.startswith("data/") and f"/{name}".endswith(f"/{key}")):
            found.setdefault(name, provenance.own_path(bundled))
            inputs.setdefault(name, own[bundled])
        if name not in found:
            return value
        used.append(name)
        return value if found[name] == Path(value).expanduser().resolve() else str(found[name])

    parameters = {
        key: v if key in replaced else map_texts(v, located) for key, v in run["parameters"].items()
    }
    for name, file in found.items() if used or not replaced else ():
        if not file.is_file():
            doubt = _("{stored}: its input file {name} is no longer at {file}")
        elif provenance.checksum(file) != inputs[name]:
            doubt = _("{file} has changed since the run of {stored}, so the results may differ")
        else:
            continue
        warnings.warn(doubt.format(stored=stored, name=name, file=file), stacklevel=2)
    return parameters


def _mapping(run: Mapping[str, Any], key: str) -> dict[str, Any]:
    return run[key] if isinstance(run.get(key), dict) else {}


def _portable(path: str) -> str:
    """One spelling for a path, also if Windows wrote it."""
    text = path.replace("\\", "/")
    try:
        return Path(text).expanduser().as_posix()
    except RuntimeError:  # A text that only begins with a tilde.
        return text


def _find(name: str, digest: str, run: Mapping[str, Any], stored: Path) -> Path:
    """Where the input file is now, or else where it ought to be."""
    home, here = stored.resolve().parent, Path(name).resolve()
    # Seen from the results first, so that a project that was copied whole uses its own files.
    known = [
        (home / _portable(str(start)) / name).resolve() for start in _mapping(run, "started_in").values()
    ]
    # An earlier release did not say where it started, but its results lie as a rule below that folder.
    above = (start / inner / name for start in (home, *home.parents) for inner in ("", "notebooks"))
    guesses = [here, *(place.resolve() for place in above)]
    likely = chain(
        filter(Path.is_file, known),
        (file for file in guesses if provenance.has_checksum(file, digest)),
        known[-1:],
        filter(Path.is_file, guesses),
    )
    return next(likely, here)
