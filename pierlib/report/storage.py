"""Where a run's files go, and how they replace the last good ones."""

import hashlib
import json
import os
import secrets
import shutil
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from pierlib.complaints import of_system
from pierlib.errors import InputError, ReportError
from pierlib.messages import _
from pierlib.report.lock import locked

Files = dict[str, bytes]
"""A run in memory, by path relative to its folder."""

PAGE = "index.html"
JAPANESE_PAGE = "index.ja.html"
RUN = "run.json"
STAGE_VARIABLE = "PIERLIB_STAGE"
"""Set by the runner to the folder in which the notebook hands over its files."""


def default_outputs() -> Path:
    """`outputs` in the caller's folder; JupyterLab starts a kernel in `notebooks`, one level down."""
    here = Path.cwd()
    return (here.parent if here.name == "notebooks" else here) / "outputs"


def side_folder(name: str, parameters: Mapping[str, Any]) -> Path:
    """For a run that must not replace the reference results. The same parameters give the same folder."""
    digest = hashlib.sha256(json.dumps(parameters, sort_keys=True).encode("ascii")).hexdigest()
    return default_outputs() / "runs" / f"{name}-{digest[:8]}"


def shown(path: Path) -> str:
    """A path as short as the caller's folder allows."""
    return str(path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path)


def located(path: Path) -> Path:
    """A path at which nothing lies, in full, so that a reader's error says where it looked."""
    file = Path(os.path.expanduser(path))  # noqa: PTH111 - Path.expanduser fails on Excel's "~$" names
    return file if os.path.lexists(file) else Path(os.path.normpath(file.absolute()))


def check_writable(folder: Path) -> None:
    """Fail before the computation, not after it."""
    try:
        # Unlike Path.exists, lexists is false rather than an error below a folder that cannot be read.
        existing = next(filter(os.path.lexists, (folder, *folder.absolute().parents)), None)
    except OSError:
        raise InputError(
            _("output folder {folder}: the present folder no longer exists"), folder=folder
        ) from None
    if existing is None:
        raise InputError(
            _("output folder {folder}: there is no drive {anchor}"),
            folder=folder,
            anchor=folder.absolute().anchor,
        )
    try:
        _new_folder(existing, ".probe-").rmdir()
    except OSError as error:
        raise InputError(
            _("output folder {folder}: cannot write in {existing} ({cause})"),
            folder=folder,
            existing=existing,
            cause=of_system(error),
        ) from None


def _new_folder(parent: Path, prefix: str) -> Path:
    """Made once, with the parent's permissions.

    On Windows `tempfile` makes a folder for its owner alone, and the files moved out of it stay so.
    It also tries again almost for ever where writing is denied.
    """
    folder = parent / f"{prefix}{secrets.token_hex(6)}"
    folder.mkdir()
    return folder


def scratch_folder() -> tempfile.TemporaryDirectory[str]:
    """A private folder in the system's temporary place. Nothing is ever moved from it to the results."""
    return tempfile.TemporaryDirectory(prefix="pierlib-", ignore_cleanup_errors=True)


def read_files(folder: Path) -> Files:
    paths = sorted(path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def publish(files: Mapping[str, bytes], folder: Path) -> None:
    """Swap `files` into `folder`: all of them, or after a failure or Ctrl-C none.

    Files that the earlier run lists as its own go; whatever else the user keeps there stays. The page
    leaves first and arrives last, so that make never takes a killed swap for a finished one. Two runs into
    one folder take turns.
    """
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with locked(folder):
            work = _new_folder(folder, ".swap-")
            try:
                _swap(files, folder, work)
            finally:
                shutil.rmtree(work, ignore_errors=True)
            if RUN in files:
                for left_by_a_kill in folder.glob(".swap-*"):
                    shutil.rmtree(left_by_a_kill, ignore_errors=True)
    except OSError as error:
        raise ReportError(
            _(
                "cannot write {file}: {cause}. If Excel has it open, close it. "
                "The earlier results are unchanged."
            ),
            file=error.filename or folder,
            cause=of_system(error),
        ) from None


def _swap(files: Mapping[str, bytes], folder: Path, work: Path) -> None:
    arriving = sorted(files, key=lambda name: (name == PAGE, name == RUN))
    replaced = {*arriving, *(_listed_files(folder) if RUN in files else [])}
    leaving = sorted((name for name in replaced if (folder / name).is_file()), key=lambda name: name != PAGE)
    moves = [(folder / name, work / f"old-{index}") for index, name in enumerate(leaving)]
    for index, name in enumerate(arriving):
        (work / f"new-{index}").write_bytes(files[name])
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        moves.append((work / f"new-{index}", folder / name))
    started = []
    try:
        for source, target in moves:
            started.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(started):
            if not source.exists():
                target.replace(source)
        raise


def _listed_files(folder: Path) -> list[str]:
    with suppress(OSError, ValueError, KeyError, TypeError):
        listed = json.loads((folder / RUN).read_text(encoding="utf-8"))["files"]
        return [name for name in listed if (folder / name).resolve().is_relative_to(folder.resolve())]
    return []
