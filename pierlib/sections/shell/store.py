"""Shell analyses on disk: one small JSON file a case, with its inputs, solver and deck fingerprint."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any

import numpy as np

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.resources import DATA
from pierlib.sections.shell.cases import CyclicCase, ShellCase
from pierlib.sections.shell.cyclic import CyclicModel, CyclicResponse
from pierlib.sections.shell.deck import ShellModel
from pierlib.sections.shell.mesh import ShellMesh
from pierlib.sections.shell.result import _CURVES, ShellCapacity, ShellShapes
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray

_FOLDER = DATA / "shell"
_FORMAT_VERSION = 1
_LOOPS = ("displacement", "load", "section_moment")


def stored_analysis(case: ShellCase, *, folder: str | Path = _FOLDER) -> ShellCapacity:
    """The stored result of one of `shell_cases()`. It needs no CalculiX."""
    with _opened(_path(case, Path(folder))) as content:
        shapes = {name: np.array(value, float) for name, value in content.get("shapes", {}).items()}
        return ShellCapacity(
            model=_shell_model(content["inputs"]),
            solver=content["solver"],
            shapes=ShellShapes(**shapes) if shapes else None,
            **{name: np.array(content[name], float) for name in _CURVES},
        )


def stored_cycles(case: CyclicCase, *, folder: str | Path = _FOLDER) -> CyclicResponse:
    """The stored result of one of `cyclic_cases()`. It needs no CalculiX."""
    with _opened(_path(case, Path(folder))) as content:
        inputs = content["inputs"]
        parts = {
            "column": _shell_model(inputs["column"]),
            "hardening": tuple(map(tuple, inputs["hardening"])),
        }
        return CyclicResponse(
            model=CyclicModel(**inputs | parts),
            solver=content["solver"],
            **{name: np.array(content[name], float) for name in _LOOPS},
        )


def _shell_model(inputs: Any) -> ShellModel:
    return ShellModel(**inputs | {"tube": Tube(**inputs["tube"]), "mesh": ShellMesh(**inputs["mesh"])})


@contextmanager
def _opened(path: Path) -> Iterator[dict[str, Any]]:
    try:
        yield json.loads(path.read_text(encoding="utf-8"))
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(
            _("{path} holds no shell analysis ({error}): run python -m pierlib.sections.shell.grid"),
            path=path,
            error=error,
        ) from None


def _is_current(case: ShellCase | CyclicCase, folder: Path = _FOLDER) -> bool:
    """Whether the stored result came from the deck that the model writes now."""
    try:
        content = json.loads(_path(case, folder).read_text(encoding="utf-8"))
        return all(content[key] == value for key, value in _identity(case).items())
    except (OSError, ValueError, KeyError, TypeError):
        return False


def _store(case: ShellCase | CyclicCase, result: ShellCapacity | CyclicResponse, folder: Path) -> None:
    """The file is replaced in one move, so an interruption leaves either the old result or the new."""
    content = _identity(case) | {"solver": result.solver, "inputs": asdict(case.model)}
    curves = _CURVES if isinstance(result, ShellCapacity) else _LOOPS
    content |= {name: _rounded(getattr(result, name), 7) for name in curves}
    if content.get("detailed") and isinstance(result, ShellCapacity) and result.shapes:
        content["shapes"] = {f.name: _rounded(getattr(result.shapes, f.name), 5) for f in fields(ShellShapes)}
    lines = (f'"{key}":{json.dumps(value, separators=(",", ":"))}' for key, value in content.items())
    path = _path(case, folder)
    draft = path.with_suffix(f".{os.getpid()}.part")
    try:
        draft.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8", newline="\n")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _identity(case: ShellCase | CyclicCase) -> dict[str, Any]:
    identity = {"format_version": _FORMAT_VERSION, "fingerprint": case.model.fingerprint}
    if isinstance(case, CyclicCase):
        return identity
    return identity | {"follow_loss": case.follow_loss, "detailed": case.detailed}


def _path(case: ShellCase | CyclicCase, folder: Path) -> Path:
    return folder / f"{case.name}.json"


def _rounded(values: FloatArray, digits: int) -> list:
    """To `digits` significant digits of the greatest value."""
    greatest = np.abs(values).max()
    decimals = digits - 1 - int(np.floor(np.log10(greatest))) if greatest else 0
    return (values.round(decimals) + 0.0).tolist()
