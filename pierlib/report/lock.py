"""One writer at a time in a folder, among processes and among machines that share a drive.

The system frees the lock when its holder dies. The file goes with each release, because one left behind
(as the filelock package leaves it) would belong to its first user and shut a colleague out.
"""

import errno
import os
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from pierlib.errors import ReportError
from pierlib.messages import _

_PATIENCE_SECONDS = 60.0
_OPENING_TRIES = 40
_PAUSE_SECONDS = 0.05
_HELD = (errno.EACCES, errno.EAGAIN, errno.EDEADLK)


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    path, deadline = folder / ".swap.lock", time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        file = _open(path)
        try:
            if _take(file) and _is_at(file, path):
                try:
                    yield
                finally:
                    # Windows deletes no file that is open, and so none that a waiting writer has.
                    if sys.platform == "win32":
                        file.close()
                    with suppress(OSError):
                        path.unlink()
                return
        finally:
            file.close()
        time.sleep(_PAUSE_SECONDS)
    raise ReportError(
        _("another run has held {folder} for {seconds:g} s; wait, or give another --output"),
        folder=folder,
        seconds=_PATIENCE_SECONDS,
    )


def _open(path: Path) -> BinaryIO:
    """Windows denies access while the last holder deletes the file. Only a denial that lasts is real."""
    for _try in range(_OPENING_TRIES - 1):
        with suppress(PermissionError):
            return path.open("ab")
        time.sleep(_PAUSE_SECONDS)
    return path.open("ab")


def _take(file: BinaryIO) -> bool:
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError as error:
        # Any other error is a file system without locks, which must still take a report.
        return error.errno not in _HELD
    return True


def _is_at(file: BinaryIO, path: Path) -> bool:
    """The last holder may have removed the file between our opening and our locking it."""
    try:
        return sys.platform == "win32" or os.path.samestat(os.fstat(file.fileno()), path.stat())
    except FileNotFoundError:
        return False
