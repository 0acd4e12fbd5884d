"""Tasks on a Dask cluster. A cluster that is lost or empty fails the tasks that are left; it never hangs."""

import logging
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from pierlib.errors import InputError
from pierlib.messages import _, message_of, spoken
from pierlib.running.workers import Task, cause_of

PATIENCE_SECONDS = 30.0
"""How long the scheduler may be silent, or have no worker."""


class _Lost(Exception):
    pass


def on_cluster(packers: Sequence[Callable[[], Task]], address: str) -> Generator[tuple[int, Any], None, None]:
    """Each task's place and result as it ends, or else the cause of its failure, as text.

    A packer makes its task here, just before it is sent.
    """
    waiting = deque(enumerate(packers))
    running: dict[int, Any] = {}
    with _connected(address) as client:
        try:
            yield from _follow(client, waiting, running)
        except _Lost as lost:
            for place in [*running, *(place for place, _pack in waiting)]:
                cause = _("the Dask scheduler at {address} {fault}; run the sweep again to do what is left")
                yield place, spoken(cause.format(address=address, fault=message_of(lost)))


def _follow(client: Any, waiting: deque[Any], running: dict[int, Any]) -> Iterator[tuple[int, Any]]:
    last_worker = time.monotonic()
    while waiting or running:
        if threads := _threads(client):
            last_worker = time.monotonic()
        elif time.monotonic() - last_worker > PATIENCE_SECONDS:
            raise _Lost(_("has had no worker for {seconds:g} s").format(seconds=PATIENCE_SECONDS))
        # A few cases a thread at a time, so that neither parcels nor results pile up in memory.
        while waiting and len(running) < 2 * threads:
            place, pack = waiting.popleft()
            try:
                running[place] = client.submit(pack(), pure=False)
            except Exception as error:
                yield place, cause_of(error)
        for place in [place for place, future in running.items() if future.done()]:
            try:
                result = client.sync(client.gather, running[place], callback_timeout=PATIENCE_SECONDS)
            except TimeoutError:
                # Its worker may have died with the result, and another may yet work it out again.
                if running[place].status != "error":
                    break
                result = spoken(_("TimeoutError on the worker"))
            except Exception as error:
                _threads(client)
                is_killed = type(error).__name__ == "KilledWorker"
                result = (
                    spoken(_("each Dask worker that took this case died")) if is_killed else cause_of(error)
                )
            running.pop(place).release()
            yield place, result
        time.sleep(0.2)


def _threads(client: Any) -> int:
    with suppress(Exception):
        if client.status == "running":
            return sum(client.nthreads(callback_timeout=PATIENCE_SECONDS).values())
    raise _Lost(_("was lost"))


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    try:
        from distributed import Client
    except ImportError:
        raise InputError(_("--scheduler needs Dask: install pierlib with its `dask` extra")) from None
    # Dask logs a traceback for each thing that the summary says in a line.
    silenced = logging.root.manager.disable
    logging.disable()
    try:
        try:
            client = Client(address, set_as_default=False, timeout=PATIENCE_SECONDS / 3)
        except (OSError, ValueError) as error:
            raise InputError(
                _("--scheduler {address}: no Dask scheduler answers ({detail})"),
                address=address,
                detail=str(error),
            ) from None
        try:
            yield client
        finally:
            with suppress(Exception):
                client.close(timeout=PATIENCE_SECONDS / 6)
    finally:
        logging.disable(silenced)
