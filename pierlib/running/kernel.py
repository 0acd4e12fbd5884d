"""Executing a notebook with papermill, in a kernel of the caller's own interpreter."""

import logging
import os
import re
import sys
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec, KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import ensure_event_loop, run_sync
from nbclient.exceptions import DeadKernelError

from pierlib import errors
from pierlib.messages import _
from pierlib.report.storage import STAGE_VARIABLE, scratch_folder
from pierlib.resources import ROOT
from pierlib.running.in_kernel import PARENT_VARIABLE, SCRATCH_VARIABLE

_OWN_ERRORS = {kind.__name__: kind for kind in errors.PierlibError.__subclasses__()}
_TERMINAL_COLOUR = re.compile(r"\x1b\[[0-9;]*m")


def execute(
    notebook: Mapping[str, Any],
    parameters: Mapping[str, Any],
    stage: Path,
    *,
    progress: str | None,
    cwd: Path | None,
    scratch: Path | None = None,
) -> nbformat.NotebookNode:
    """The executed notebook; its files are left in `stage`. `progress` labels a progress bar.

    `scratch` takes the kernel's temporary files, and the kernel removes it if this process is killed.
    """
    managers: list[AsyncKernelManager] = []
    with ExitStack() as stack:
        folder = str(scratch or stack.enter_context(scratch_folder()))
        settings = {
            STAGE_VARIABLE: str(stage),
            PARENT_VARIABLE: str(os.getpid()),
            SCRATCH_VARIABLE: folder,
            "TMPDIR": folder,
            # Notebooks run side by side, and their matrices are too small to gain from threads.
            "OPENBLAS_NUM_THREADS": "1",
        }
        environment = {name: value.replace("$", "$$") for name, value in settings.items()}

        class Manager(AsyncKernelManager):
            def __init__(self, **options: Any) -> None:
                super().__init__(kernel_spec_manager=_ThisInterpreter(environment), **options)
                self.connection_file = str(Path(folder) / "kernel.json")
                # Socket files cannot clash as ports can, but Windows has none and their paths are short.
                if os.name == "posix" and len(os.fsencode(folder)) < 80:
                    self.transport, self.ip = "ipc", str(Path(folder) / "kernel")
                managers.append(self)

        logging.getLogger("papermill").setLevel(logging.CRITICAL)
        try:
            executed = papermill.execute_notebook(
                nbformat.from_dict(notebook),
                None,
                parameters=dict(parameters),
                kernel_name="python3",
                language="python",
                progress_bar={"desc": progress, "leave": False} if progress else False,
                stderr_file=sys.stderr if progress else None,  # for the bars of a long cell
                resources={"metadata": {"path": str(cwd or Path.cwd())}},
                start_timeout=300,
                kernel_manager_class=Manager,
                shutdown_kernel="immediate",
            )
        except papermill.PapermillExecutionError as failure:
            raise _explained(failure) from None
        except DeadKernelError:
            raise errors.ReportError(_("the kernel died, as it does when memory runs out")) from None
        except KeyboardInterrupt:
            # The tasks that watched the kernel are left behind, and would report its end as a crash.
            ensure_event_loop().set_exception_handler(lambda *_given: None)
            raise
        finally:
            for manager in managers:
                if manager.has_kernel:
                    run_sync(manager.shutdown_kernel)(now=True)
    _hide_folders(executed, folder)
    return executed


def _hide_folders(executed: nbformat.NotebookNode, scratch: str) -> None:
    """A package's complaint may name a folder of this machine, and a page gets passed on."""
    local = {scratch, sys.prefix, sys.base_prefix, str(ROOT), os.path.expanduser("~"), *sys.path}  # noqa: PTH111
    folders = sorted((name for name in local if len(Path(name).parts) > 1), key=len, reverse=True)
    for output in (output for cell in executed.cells for output in cell.get("outputs", ())):
        if output.get("name") == "stderr":
            for folder in folders:
                output.text = output.text.replace(folder, "...")


class _ThisInterpreter(KernelSpecManager):
    """Passes over registered kernels, of which "python3" may be another environment's."""

    def __init__(self, environment: dict[str, str]) -> None:
        super().__init__()
        self._environment = environment

    def get_kernel_spec(self, kernel_name: str) -> KernelSpec:
        launch = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        quiet = ["--HistoryManager.enabled=False", "--log-level=ERROR"]
        start = [
            "--IPKernelApp.exec_lines=from pierlib.running.in_kernel import prepare; prepare(); del prepare"
        ]
        return KernelSpec(argv=launch + quiet + start, env=self._environment, language="python")


def _explained(failure: papermill.PapermillExecutionError) -> errors.PierlibError:
    trace = _TERMINAL_COLOUR.sub("", "\n".join(failure.traceback))
    # Not `ename`, which is that of a subclass, nor `evalue`, which is English.
    name, _colon, said = trace.partition(": ")
    if kind := _OWN_ERRORS.get(name):
        return kind(said)
    return errors.ReportError(
        _("{kind} in cell [{cell}]: {detail}"),
        kind=failure.ename,
        cell=failure.exec_count,
        detail=f"{failure.evalue}\n{trace}",
    )
