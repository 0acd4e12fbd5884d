"""The notebooks as a set: building them all, telling make what each one used, and copying them out."""

import shutil
from contextlib import suppress
from pathlib import Path

from pierlib.errors import InputError
from pierlib.pages.notebooks import bundled_names, find_notebook, read_notebook
from pierlib.report import provenance, storage
from pierlib.resources import DATA, NOTEBOOKS
from pierlib.running.runner import is_current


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


def copy_for_editing(folder: Path) -> list[Path]:
    """Copy the notebooks and examples into `folder`. Returns the edited files, which are left as they are."""
    kept = []
    for source_folder in (NOTEBOOKS, DATA / "examples"):
        for source in sorted(path for path in source_folder.rglob("*") if path.is_file()):
            inside = source.relative_to(source_folder)
            if any(part.startswith((".", "~$")) or part == "__pycache__" for part in inside.parts):
                continue
            target = folder / source_folder.name / inside
            try:
                if not target.exists():
                    target.parent.mkdir(parents=True, exist_ok=True)
                    # Without the permissions, which are read-only in a read-only install.
                    shutil.copyfile(source, target)
                elif _content(target) != _content(source):
                    kept.append(target)
            except OSError as error:
                raise InputError(f"cannot write {target}: {error.strerror}") from None
    return kept


def _content(file: Path) -> object:
    """To run a notebook and save it is not to edit it."""
    with suppress(InputError):
        if file.suffix == ".ipynb":
            return [cell["source"] for cell in read_notebook(file)["cells"] if cell["source"]]
    return file.read_bytes()
