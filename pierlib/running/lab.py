"""JupyterLab on copies of the notebooks, so that no edit reaches the files that the report is built from."""

from collections.abc import Sequence
from pathlib import Path

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.resources import NOTEBOOKS
from pierlib.running.console import tell
from pierlib.running.suite import copy_for_editing


def open_lab(folder: Path, options: Sequence[str], language: str = "en") -> None:
    """Serve `folder` until Ctrl-C. `options` are JupyterLab's own."""
    if (folder / NOTEBOOKS.name).resolve() == NOTEBOOKS:
        raise InputError(
            _("{folder} holds the originals of the notebooks: name another folder"), folder=folder.resolve()
        )
    for kept in copy_for_editing(folder, language):
        tell(_("Kept {kept}, which differs from the original; delete it to get a new copy"), kept=kept)
    tell(_("Your copies of the notebooks, and their results, are in {folder}"), folder=folder.resolve())
    from jupyterlab.labapp import LabApp

    settings = [f"--ServerApp.root_dir={folder.resolve()}", "--LabApp.default_url=/lab/tree/notebooks"]
    LabApp.launch_instance(["--allow-root", *settings, *options])
