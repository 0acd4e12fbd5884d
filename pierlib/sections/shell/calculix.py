"""Runs CalculiX (`ccx`) on a deck and hands over its printed results as they appear."""

import os
import re
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Generator, Iterator
from concurrent.futures import CancelledError
from pathlib import Path
from threading import Event

import numpy as np

from pierlib.errors import ConvergenceError, InputError
from pierlib.messages import _
from pierlib.validation import FloatArray

_SETTING = "PIERLIB_CCX"
_POLL_SECONDS = 0.05
_NODE_ROW = re.compile(r"\s*\d+(\s+-?\d\.\S+){3}\s*$")
_BARE_EXPONENT = re.compile(r"(?<=\d)(?=[-+]\d{3})")  # Fortran prints 1.0E-100 as 1.0-100


def find_solver() -> str:
    """The program that the environment variable PIERLIB_CCX names, or else `ccx` on PATH."""
    name = os.environ.get(_SETTING) or "ccx"
    path = shutil.which(name)
    if path is None:
        raise InputError(
            _(
                "CalculiX was not found as {name!r}: install it (calculix-ccx on Debian and Ubuntu) and "
                "put it on PATH, or set {setting} to the path of the program"
            ),
            name=name,
            setting=_SETTING,
        )
    return str(Path(path).absolute())


def solver_version() -> str:
    """For example "CalculiX 2.20"."""
    solver = find_solver()
    try:
        answer = subprocess.run(
            [solver, "-v"], capture_output=True, encoding="utf-8", errors="replace", timeout=60, check=False
        )
    except (OSError, subprocess.TimeoutExpired) as error:
        raise InputError(_("{solver} does not run: {error}"), solver=solver, error=error) from None
    version = re.search(r"Version (\S+)", answer.stdout)
    if version is None:
        raise InputError(
            _("{solver} gives no version number: {setting} must name the CalculiX solver, ccx"),
            solver=solver,
            setting=_SETTING,
        )
    return f"CalculiX {version[1]}"


def _increments(
    deck: str, *, rows: int, time_limit: float, stop: Event | None = None
) -> Generator[FloatArray]:
    """The `rows` nodal vectors that the deck prints at each increment. Closing the generator ends the run.

    It never just runs out: the end of the run is a ConvergenceError that says why it ended.
    """
    solver = find_solver()
    # Callers run cases side by side, and one thread gives the same digits on every run.
    environment = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with tempfile.TemporaryDirectory(prefix="pierlib-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        (folder / "tube.inp").write_text(deck, encoding="ascii")
        with (folder / "tube.log").open("wb") as log:
            process = subprocess.Popen(
                [solver, "-i", "tube"],
                cwd=folder,
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=subprocess.STDOUT,
            )
        try:
            vectors = []
            for line in _follow(folder / "tube.dat", process, time_limit, stop or Event()):
                if _NODE_ROW.match(line):
                    vectors.append(_BARE_EXPONENT.sub("E", line).split()[1:])
                if len(vectors) == rows:
                    yield np.array(vectors, float)
                    vectors = []
        finally:
            process.kill()
            process.wait()
        if process.returncode == -signal.SIGINT:
            raise CancelledError
        error = re.search(r"\*ERROR.*", (folder / "tube.log").read_text(encoding="utf-8", errors="replace"))
    if error or process.returncode:
        reason = error[0].strip() if error else _("exit code {code}").format(code=process.returncode)
        raise ConvergenceError(_("CalculiX stopped ({reason})"), reason=reason)
    raise ConvergenceError(_("the loading reached its end"))


def _follow(path: Path, process: subprocess.Popen[bytes], time_limit: float, stop: Event) -> Iterator[str]:
    """Whole lines of a file that `process` is writing."""
    deadline = time.monotonic() + time_limit
    offset = 0
    while True:
        finished = process.poll() is not None
        if path.exists():
            with path.open("rb") as file:
                file.seek(offset)
                fresh = file.read()
            whole = fresh[: fresh.rfind(b"\n") + 1]
            offset += len(whole)
            yield from whole.decode("ascii", errors="replace").splitlines()
        if stop.is_set():
            raise CancelledError
        if finished:
            return
        if time.monotonic() > deadline:
            raise ConvergenceError(
                _("CalculiX ran into time_limit = {time_limit:g} s"), time_limit=time_limit
            )
        time.sleep(_POLL_SECONDS)
