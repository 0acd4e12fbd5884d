"""Many runs side by side: on this machine's cores, or on a Dask cluster."""

import sys
from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import joblib
from tqdm import tqdm

from pierlib.errors import PierlibError
from pierlib.messages import _, spoken
from pierlib.report import provenance, storage
from pierlib.running.cluster import on_cluster
from pierlib.running.parcel import Parcel, refuse_other_inputs
from pierlib.running.runner import build
from pierlib.running.workers import Task, side_by_side

Outcome = tuple[str, storage.Files | str]
"""A job's folder, with its files or the cause of its failure."""


@dataclass(frozen=True)
class Job:
    folder: str
    notebook: Path
    parameters: dict[str, Any]


def run_jobs(
    work: Sequence[Job], output: Path, *, jobs: int | None = None, scheduler: str | None = None
) -> dict[str, str]:
    """Publish each job under `output` as it ends. Returns the cause of each failure, by folder."""
    failures: dict[str, str] = {}
    if not work:
        return failures
    if scheduler:
        outcomes = on_cluster([partial(_packed, job) for job in work], scheduler)
    else:
        tasks = [partial(build, job.notebook, job.parameters) for job in work]
        outcomes = side_by_side(tasks, jobs if jobs and jobs > 0 else joblib.cpu_count())
    with (
        closing(outcomes),
        tqdm(total=len(work), unit=spoken(_(" runs").worded("run")), file=sys.stderr) as bar,
    ):
        for place, result in outcomes:
            folder = work[place].folder
            try:
                if isinstance(result, str):
                    raise PierlibError(result)
                if scheduler:
                    refuse_other_inputs(result)
                provenance.publish_run(result, output / folder)
            except PierlibError as error:
                failures[folder] = result if isinstance(result, str) else spoken(error)
            bar.update()
    return failures


def _packed(job: Job) -> Task:
    return Parcel.pack(job.notebook, job.parameters).build
