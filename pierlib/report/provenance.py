"""run.json: what went into a run and what came out."""

import hashlib
import json
import os
import platform
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from pierlib import __version__
from pierlib.errors import InputError
from pierlib.messages import CATALOGUE, _, japanese
from pierlib.report import storage
from pierlib.resources import DATA, PACKAGE

FORMAT_VERSION = 1

_PACKAGES = ("numpy", "scipy", "pandas", "matplotlib", "numba", "scikit-fem", "papermill", "nbconvert")
_OWN_FOLDERS = {"data": DATA, "pierlib": PACKAGE}


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def has_checksum(path: Path, digest: str) -> bool:
    try:
        return checksum(path) == digest
    except OSError:
        return False


def versions() -> dict[str, str]:
    own = {"python": platform.python_version(), "pierlib": __version__}
    return own | {package: version(package) for package in _PACKAGES}


def use_one_blas_thread() -> None:
    """The last digits of a result would otherwise depend on how the notebook was started."""
    threadpool_limits(1, user_api="blas")
    # For SciPy's own BLAS, which may load later.
    os.environ["OPENBLAS_NUM_THREADS"] = "1"


def own_name(path: Path) -> str | None:
    """A file of the project by its place in the repository, wherever the project is installed."""
    for prefix, folder in _OWN_FOLDERS.items():
        if path.resolve().is_relative_to(folder):
            return f"{prefix}/{path.resolve().relative_to(folder).as_posix()}"
    return None


def own_path(name: str) -> Path:
    prefix, _, rest = name.partition("/")
    return _OWN_FOLDERS[prefix] / rest


def library_files() -> list[Path]:
    """The library's modules that this process has imported, their texts, and all that builds a page."""
    modules = [module for name, module in list(sys.modules.items()) if name.partition(".")[0] == "pierlib"]
    imported = [Path(module.__file__) for module in modules if module.__file__]
    stubs = [path.with_suffix(".pyi") for path in imported if path.with_suffix(".pyi").is_file()]
    builders = (path for folder in ("report", "running", "pages") for path in (PACKAGE / folder).rglob("*.*"))
    pages = [path for path in builders if path.suffix in (".py", ".j2", ".css", ".yaml")]
    texts = [path for folder in {path.parent for path in imported} for path in folder.glob("*.yaml")]
    # Only if it was read, so that a change to the Japanese leaves the English reports as they are.
    catalogue = [CATALOGUE] if japanese.cache_info().currsize else []
    return [*imported, *stubs, *texts, *pages, *catalogue]


def own_checksums(paths: Iterable[Path]) -> dict[str, str]:
    return dict(sorted((name, checksum(path)) for path in paths if (name := own_name(path))))


def inputs_unchanged(run: Mapping[str, Any]) -> bool:
    """Whether the packages, the library, the data and the user's files are still those of `run`."""
    expected = {Path(name): digest for name, digest in run["inputs"].items()}
    expected |= {own_path(name): digest for name, digest in (run["data"] | run["library"]).items()}
    return run["versions"] == versions() and all(
        has_checksum(path, digest) for path, digest in expected.items()
    )


def is_reference(run: Mapping[str, Any]) -> bool:
    """Whether it may stand among the reference results, whose first page is the English one."""
    return not run["changed"] and run["parameters"].get("language", "en") == "en"


def run_bytes(run: Mapping[str, Any]) -> bytes:
    return (json.dumps(run, indent=1, ensure_ascii=False, allow_nan=False) + "\n").encode("utf-8")


def publish_run(files: storage.Files, folder: Path) -> None:
    """Publish a run, and note in its run.json the place from which the user's relative paths start."""
    run = json.loads(files[storage.RUN])
    if not all(Path(name).is_absolute() for name in run["inputs"]):
        run["started_in"] = started = {}
        with suppress(ValueError):  # On another drive.
            started["relative"] = Path(os.path.relpath(Path.cwd(), folder.resolve())).as_posix()
        started["absolute"] = str(Path.cwd())
        files = files | {storage.RUN: run_bytes(run)}
    storage.publish(files, folder)


def read_run(path: Path) -> dict[str, Any]:
    try:
        run: dict[str, Any] = json.loads(path.read_text(encoding="utf-8-sig"))
        newer = run["format_version"] > FORMAT_VERSION
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(
            _("{path} is not a readable run.json ({detail})"), path=path, detail=str(error)
        ) from None
    if newer:
        raise InputError(
            _("{path} has format {version}, from a later pierlib: upgrade to read it"),
            path=path,
            version=run["format_version"],
        )
    return run
