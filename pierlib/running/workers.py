"""Worker processes on this machine. Each takes one task at a time, so a killed one costs only that task.

A pool of joblib or multiprocessing would lose every task with it, and would outlive a killed parent.
"""

import os
import pickle
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from queue import Empty, SimpleQueue
from typing import Any

from pierlib.errors import PierlibError
from pierlib.messages import _, speech, spoken
from pierlib.report.storage import scratch_folder
from pierlib.running.processes import end_with, kill_descendants

Task = Callable[[], Any]

_START = "import sys; sys.path[:] = sys.argv[3:]; from pierlib.running.workers import _serve; _serve()"
_KILLED = _("its worker process was killed, as happens when memory runs out; try fewer --jobs")


def cause_of(error: BaseException) -> str:
    return spoken(error) if isinstance(error, PierlibError) else f"{type(error).__name__}: {error}"


def side_by_side(tasks: Sequence[Task], count: int) -> Generator[tuple[int, Any], None, None]:
    """Each task's place and result as it ends, or else the cause of its failure, as text."""
    waiting = iter(enumerate(tasks))
    ended: SimpleQueue[tuple[_Worker, int, Any]] = SimpleQueue()
    with scratch_folder() as scratch:
        workers = [_Worker(scratch, ended) for _number in range(min(count, len(tasks)))]
        try:
            for worker in workers:
                worker.begin(*next(waiting))
            for _task in tasks:
                worker, place, result = _next(ended)
                if following := next(waiting, None):
                    worker.begin(*following)
                else:
                    worker.end()
                yield place, result
        finally:
            for worker in workers:
                worker.end()


def _next(queue: SimpleQueue[Any]) -> Any:
    while True:
        # On Windows, Ctrl-C does not break a wait that has no limit.
        with suppress(Empty):
            return queue.get(timeout=0.2)


class _Worker:
    def __init__(self, scratch: str, ended: SimpleQueue[Any]) -> None:
        self._scratch, self._ended = scratch, ended
        self._process: Any = None
        self._is_broken = False

    def begin(self, place: int, task: Task) -> None:
        if self._process is None or self._is_broken or self._process.poll() is not None:
            self.end()
            # In a group of its own it gets no Ctrl-C, which is the parent's to deal with.
            self._process = subprocess.Popen(
                [sys.executable, "-c", _START, str(os.getpid()), self._scratch, *sys.path],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
            )
        threading.Thread(target=self._ask, args=(self._process, place, task), daemon=True).start()

    def end(self) -> None:
        process, self._process, self._is_broken = self._process, None, False
        if process is not None:
            if process.poll() is None:
                kill_descendants(process.pid, and_itself=True)
            with suppress(OSError), process:
                pass

    def _ask(self, process: Any, place: int, task: Task) -> None:
        try:
            process.stdin.write(pickle.dumps((speech.language, task)))
            process.stdin.flush()
            result = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            result, self._is_broken = spoken(_KILLED), True
        except Exception as error:
            result, self._is_broken = cause_of(error), True
        self._ended.put((self, place, result))


def _serve() -> None:
    parent, tempfile.tempdir = int(sys.argv[1]), sys.argv[2]
    end_with(parent, tempfile.tempdir)
    tasks, results = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # No kernel may inherit the two pipes, and nothing printed may get into them.
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    with suppress(EOFError, OSError):
        while True:
            speech.language, task = pickle.load(tasks)
            try:
                result = task()
            except Exception as error:
                result = cause_of(error)
            pickle.dump(result, results)
            results.flush()
    # The parent has gone, and the watcher is about to tidy up.
    threading.Event().wait()
