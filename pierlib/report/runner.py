"""One notebook from parameters to a finished folder."""

import json
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pierlib.errors import InputError, ReportError
from pierlib.report import provenance, storage
from pierlib.report.notebooks import parameter_comments, read_notebook
from pierlib.report.parameters import refuse_unknown


def build(path: Path, parameters: Mapping[str, Any], *, progress: bool = False) -> storage.Files:
    """Execute and render the notebook at `path`. Nothing is written outside a temporary folder."""
    notebook = read_notebook(path)
    refuse_unknown(parameters, parameter_comments(notebook))
    request = _request(path, parameters)

    # Imported here: they take a second, which a refusal or an up-to-date report should not wait for.
    import nbformat

    from pierlib.report.kernel import execute
    from pierlib.report.page import render_page

    with tempfile.TemporaryDirectory(prefix="pierlib-") as stage:
        executed = execute(notebook, parameters, Path(stage), progress=path.stem if progress else None)
        files = storage.read_files(Path(stage))
    if storage.RUN not in files:
        raise ReportError(f"{path} wrote no results: its last cell must call report.finish")
    run = json.loads(files.pop(storage.RUN))
    executed.metadata.papermill.input_path = path.name
    files[path.name] = nbformat.writes(executed).encode("utf-8")
    files[storage.PAGE] = render_page(executed, run | {"notebook_file": path.name}).encode("utf-8")
    files[storage.RUN] = provenance.run_bytes(run | {"request": request, "files": sorted(files)})
    return files


def run_notebook(
    path: Path, parameters: Mapping[str, Any], output: Path | None = None, *, progress: bool = False
) -> Path:
    """Build into `output`/NAME and return that folder.

    With no folder named, changed parameters go beside the reference results, never over them.
    """
    parameters = dict(parameters)
    named = parameters.pop("output_dir", None)
    if named and output:
        raise InputError("give the parameter output_dir or --output, not both")
    folder = Path(str(named)).expanduser() if named else (output or storage.default_outputs()) / path.stem
    storage.check_writable(folder)
    if (folder / path.name).resolve() == path.resolve():
        raise InputError(f"output folder {folder}: the executed notebook would replace {path} itself")
    files = build(path, parameters, progress=progress)
    run = json.loads(files[storage.RUN])
    if run["changed"] and not (named or output):
        folder = storage.side_folder(path.stem, run["parameters"])
    storage.publish(files, folder)
    return folder


def is_current(folder: Path, path: Path, parameters: Mapping[str, Any]) -> bool:
    """Whether `folder` holds, whole, what building `path` with `parameters` would give."""
    try:
        run = provenance.read_run(folder / storage.RUN)
    except InputError:
        return False
    return (
        run.get("request") == _request(path, parameters)
        and all((folder / name).is_file() for name in run["files"])
        and provenance.inputs_unchanged(run)
    )


def _request(path: Path, parameters: Mapping[str, Any]) -> dict[str, Any]:
    # As text, since a value that the notebook will refuse need not be valid JSON.
    return {"notebook": provenance.checksum(path), "parameters": repr(sorted(parameters.items()))}
