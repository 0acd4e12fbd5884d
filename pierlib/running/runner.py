"""One notebook from parameters to a finished folder."""

import json
import os
import warnings
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

from pierlib.errors import InputError, ReportError
from pierlib.messages import _
from pierlib.pages.japanese import page_in, with_text
from pierlib.pages.notebooks import import_jsonschema_quickly, parameter_comments, read_notebook
from pierlib.report import provenance, storage
from pierlib.report.input_files import InputFiles
from pierlib.report.parameters import Parameters, Records, refuse_unknown
from pierlib.translator import Translator

Run = dict[str, Any]
"""The content of a run.json."""


def build(
    path: Path,
    parameters: Mapping[str, Any],
    *,
    progress: bool = False,
    cwd: Path | None = None,
    amend: Callable[[Run], Run] = dict,
) -> storage.Files:
    """Execute and render the notebook at `path`. Nothing is written outside a temporary folder.

    `amend` may change the run.json before the page is made from it.
    """
    notebook = read_notebook(path)
    refuse_unknown(parameters, parameter_comments(notebook))
    request = describe_request(path, parameters)
    if cwd is None:
        _refuse_bad_records(notebook, parameters)

    # Imported here: they take a second, which a refusal or an up-to-date report should not wait for.
    import_jsonschema_quickly()
    import nbformat

    from pierlib.running.kernel import execute

    with storage.scratch_folder() as scratch:
        stage, label = Path(scratch) / "stage", path.stem if progress else None
        executed = execute(notebook, parameters, stage, progress=label, cwd=cwd, scratch=Path(scratch))
        files = storage.read_files(stage)
    from pierlib.pages.page import render_page

    if storage.RUN not in files:
        raise ReportError(_("{path} wrote no results: its last cell must call report.finish"), path=path)
    run = amend(json.loads(files.pop(storage.RUN)) | {"request": request})
    executed.metadata.papermill.input_path = path.name
    translator = Translator(run["notebook"])
    versions = {storage.PAGE: run} | ({storage.JAPANESE_PAGE: run | run["ja"]} if "ja" in run else {})
    for page, own in versions.items():
        shown = page_in(executed, own["language"])
        # A sheet shows none of its notebook's text.
        if own["language"] == "ja" and not (own["sheet"] and page != storage.PAGE):
            shown = with_text(shown, translator.entry)
        files.setdefault(path.name, nbformat.writes(shown).encode("utf-8"))
        files[page] = render_page(shown, own | {"notebook_file": path.name}).encode("utf-8")
    if translator.missing:
        run["untranslated"] = [*run.get("untranslated", ()), *translator.missing]
    files[storage.RUN] = provenance.run_bytes(run | {"files": sorted(files)})
    return files


class _OnlyRecords(Parameters):
    records: Records


def _refuse_bad_records(notebook: Mapping[str, Any], parameters: Mapping[str, Any]) -> None:
    """A paper's notebook may compute for a long while before it opens the user's records."""
    if "records" not in parameters or not any("load_records" in cell["source"] for cell in notebook["cells"]):
        return
    try:
        entries = _OnlyRecords.from_namespace({"records": parameters["records"]}).records
    except InputError:
        return  # The notebook's own model judges such a value, in its first cells.
    with warnings.catch_warnings(action="ignore"):
        InputFiles().load_records(entries)


def run_notebook(
    path: Path,
    parameters: Mapping[str, Any],
    output: Path | None = None,
    *,
    progress: bool = False,
    tell: Callable[[Run], None] | None = None,
) -> Path:
    """Build into `output`/NAME and return that folder. `tell` gets the run.json once it is in place.

    With no folder named, changed parameters go beside the reference results, never over them.
    """
    parameters = dict(parameters)
    named = parameters.pop("output_dir", None)
    if named and output:
        raise InputError(_("give the parameter output_dir or --output, not both"))
    folder = (output or storage.default_outputs()) / path.stem
    if named:
        folder = Path(os.path.expanduser(str(named)))  # noqa: PTH111 - Path.expanduser fails on an unknown user
    storage.check_writable(folder)
    if (folder / path.name).resolve() == path.resolve():
        raise InputError(
            _("output folder {folder}: the executed notebook would replace {path} itself"),
            folder=folder,
            path=path,
        )
    files = build(path, parameters, progress=progress)
    run = json.loads(files[storage.RUN])
    if not (provenance.is_reference(run) or named or output):
        folder = storage.side_folder(path.stem, run["parameters"])
    provenance.publish_run(files, folder)
    if tell:
        tell(run)
    return folder


def is_current(folder: Path, path: Path, parameters: Mapping[str, Any]) -> bool:
    """Whether `folder` holds, whole, what building `path` with `parameters` would give."""
    try:
        run = provenance.read_run(folder / storage.RUN)
    except InputError:
        return False
    return (
        run.get("request") == describe_request(path, parameters)
        and all((folder / name).is_file() for name in run["files"])
        and provenance.inputs_unchanged(run)
    )


def describe_request(path: Path, parameters: Mapping[str, Any]) -> dict[str, Any]:
    # As text, since a value that the notebook will refuse need not be valid JSON.
    return {"notebook": provenance.checksum(path), "parameters": repr(sorted(parameters.items()))}
