"""How a notebook saves its own results and page, in JupyterLab or under plain papermill."""

import os
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.pages.notebooks import import_jsonschema_quickly
from pierlib.pages.views import fragment
from pierlib.report import display, provenance, storage


def own_folder(run: Mapping[str, Any]) -> Path:
    """Where results go when no folder is named: never over a report that the runner built."""
    reference = storage.default_outputs() / run["notebook"]
    is_free = not (reference / storage.PAGE).exists()
    with suppress(InputError):
        is_free = is_free or "request" not in provenance.read_run(reference / storage.RUN)
    # make knows a report by its list of dependencies, and would take our page for the one that it built.
    is_free &= not (reference.parent / ".deps" / f"{reference.name}.d").exists()
    if is_free and provenance.is_reference(run):
        return reference
    return storage.side_folder(run["notebook"], run["parameters"])


def save(run: dict[str, Any], files: storage.Files, outputs: list[display.Output], folder: Path) -> None:
    # Imported here: nbconvert takes a second, and under the runner the kernel needs none of it.
    import_jsonschema_quickly()
    from pierlib.pages.page import render_outputs

    page = render_outputs(outputs, run | {"files": sorted(files)})
    files = files | {storage.PAGE: page.encode("utf-8")}
    files[storage.RUN] = provenance.run_bytes(run | {"files": sorted(files)})
    provenance.publish_run(files, folder)


def closing(run: Mapping[str, Any], folder: Path, language: str) -> display.Output:
    """The answer again, at the end, with links to what was saved."""
    names = [storage.PAGE, *(name for name in run["files"] if name.endswith(".xlsx"))]
    links = {name: _link(folder / name) for name in names}
    html = fragment("closing", run=run, links=links, folder=str(folder.absolute()), language=language)
    verdict = f"{run['results']['verdict']}. " if "verdict" in run["results"] else ""
    message = _("Results are in {folder}").format(folder=storage.shown(folder))
    if not display.is_live():
        # papermill keeps a cell's output from the terminal.
        print(verdict + message.in_language(language), file=sys.__stderr__, flush=True)
    text = _("{results}: open {page}").format(results=message, page=storage.PAGE)
    return display.html_output(html, "closing", verdict + text.in_language(language))


def _link(file: Path) -> str:
    """JupyterLab follows a path from the notebook's folder."""
    try:
        return quote(Path(os.path.relpath(file)).as_posix())
    except ValueError:  # On another drive.
        return file.absolute().as_uri()
