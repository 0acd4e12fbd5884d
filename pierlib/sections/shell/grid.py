"""Runs the shell analyses that are missing from data/shell or out of date, and stores each as it ends."""

import argparse
import os
import sys
import threading
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from pathlib import Path

from tqdm import tqdm

from pierlib.errors import PierlibError
from pierlib.sections.shell.analysis import _analyse
from pierlib.sections.shell.calculix import solver_version
from pierlib.sections.shell.cases import CyclicCase, ShellCase, cyclic_cases, shell_cases
from pierlib.sections.shell.cyclic import _cycle
from pierlib.sections.shell.store import _FOLDER, _is_current, _store

_TIME_LIMIT = 3600.0


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m pierlib.sections.shell.grid", description=__doc__)
    parser.add_argument(
        "--jobs", type=int, default=os.cpu_count() or 1, help="runs at once (default: all cores)"
    )
    parser.add_argument("--only", default="", metavar="TEXT", help="only the cases whose name contains TEXT")
    parser.add_argument("--force", action="store_true", help="also rerun the cases that are up to date")
    parser.add_argument("--folder", type=Path, default=_FOLDER, help="where results go (default: data/shell)")
    options = parser.parse_args(arguments)
    if options.jobs < 1:
        parser.error(f"--jobs {options.jobs}: must be 1 or more")
    known: list[ShellCase | CyclicCase] = [*cyclic_cases(), *shell_cases()]  # the long runs first
    cases = [case for case in known if options.only in case.name]
    if not cases:
        parser.error(f"--only {options.only}: no such case; names look like {shell_cases()[0].name}")

    due = [case for case in cases if options.force or not _is_current(case, options.folder)]
    print(f"{len(cases) - len(due)} of {len(cases)} shell analyses are up to date in {options.folder}")
    if not due:
        return 0
    try:
        print(f"Running {len(due)} with {solver_version()}, {options.jobs} at once", flush=True)
        options.folder.mkdir(parents=True, exist_ok=True)
        failures = _run_all(due, options.folder, options.jobs)
    except (PierlibError, OSError) as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("Interrupted. Finished cases are stored; the same command resumes.", file=sys.stderr)
        return 130
    return 1 if failures else 0


def _run_all(cases: list[ShellCase | CyclicCase], folder: Path, jobs: int) -> int:
    """Returns the number of failures. A failure leaves what was stored for its case untouched."""
    stop = threading.Event()

    def run(case: ShellCase | CyclicCase) -> None:
        if isinstance(case, CyclicCase):
            _store(case, _cycle(case.model, time_limit=_TIME_LIMIT, stop=stop), folder)
        else:
            result = _analyse(case.model, follow_loss=case.follow_loss, time_limit=_TIME_LIMIT, stop=stop)
            _store(case, result, folder)

    failures = 0
    pool = ThreadPoolExecutor(jobs)
    try:
        runs = {pool.submit(run, case): case for case in cases}
        for finished in tqdm(as_completed(runs), total=len(runs), unit="case"):
            try:
                finished.result()
            except PierlibError as error:
                failures += 1
                tqdm.write(f"{runs[finished].name}: {error}", file=sys.stderr)
    finally:
        stop.set()
        pool.shutdown(cancel_futures=True)
    return failures


if __name__ == "__main__":
    sys.exit(main())
