"""The notebooks as a set: building them all, telling make what each one used, and copying them out."""

import json
import re
from contextlib import suppress
from pathlib import Path

from pierlib.complaints import of_system
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.pages.japanese import with_text
from pierlib.pages.notebooks import bundled_names, find_notebook, read_notebook
from pierlib.report import provenance, storage
from pierlib.resources import DATA, NOTEBOOKS
from pierlib.running.runner import is_current
from pierlib.translator import Translator


def build_suite(output: Path, *, jobs: int | None = None) -> dict[str, str]:
    """Build the reports that are out of date, side by side. Returns the cause of each failure."""
    from pierlib.running.batch import Job, run_jobs

    storage.check_writable(output)
    notebooks = {name: find_notebook(name) for name in bundled_names()}
    stale = [
        Job(name, path, {}) for name, path in notebooks.items() if not is_current(output / name, path, {})
    ]
    return run_jobs(stale, output, jobs=jobs)


def write_depfile(depfile: Path, folder: Path) -> None:
    """A rule that makes the page in `folder` depend on the modules and data that its run used."""
    run = provenance.read_run(folder / storage.RUN)
    used = " ".join([*run["library"], *run["data"]])
    # The empty rule lets make go on when one of these files has been deleted.
    rules = f"{(folder / storage.PAGE).as_posix()}: {used}\n{used}:\n"
    storage.publish({depfile.name: rules.encode("utf-8")}, depfile.parent)
    (folder / storage.PAGE).touch()


def copy_for_editing(folder: Path, language: str = "en") -> list[Path]:
    """Copy the notebooks and examples into `folder`. Returns the edited files, which are left as they are."""
    kept = []
    for source_folder in (NOTEBOOKS, DATA / "examples"):
        for source in sorted(path for path in source_folder.rglob("*") if path.is_file()):
            inside = source.relative_to(source_folder)
            if any(part.startswith((".", "~$")) or part == "__pycache__" for part in inside.parts):
                continue
            target = folder / source_folder.name / inside
            is_translated = language == "ja" and source.suffix == ".ipynb"
            content = _in_japanese(source) if is_translated else source.read_bytes()
            try:
                if not target.exists():
                    target.parent.mkdir(parents=True, exist_ok=True)
                    target.write_bytes(content)
                elif _unrun(target.read_bytes()) != _unrun(content):
                    kept.append(target)
            except OSError as error:
                raise InputError(
                    _("cannot write {target}: {cause}"), target=target, cause=of_system(error)
                ) from None
    return kept


def _in_japanese(source: Path) -> bytes:
    """With Japanese text and comments, and `language` set. The code is the same."""
    notebook = with_text(read_notebook(source), Translator(source.stem).entry)
    for cell in notebook["cells"]:
        if "parameters" in cell["metadata"].get("tags", ()):
            cell["source"] = re.sub(r'(?m)^language = "en"', 'language = "ja"', cell["source"])
        cell["source"] = cell["source"].splitlines(keepends=True)
    return (json.dumps(notebook, indent=1, ensure_ascii=False) + "\n").encode("utf-8")


def _unrun(content: bytes) -> object:
    """To run a notebook and save it is not to edit it."""
    with suppress(ValueError, KeyError, TypeError):
        return ["".join(cell["source"]) for cell in json.loads(content)["cells"] if cell["source"]]
    return content
