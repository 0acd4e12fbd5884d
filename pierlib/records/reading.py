"""Read an accelerogram from a file."""

import re
from os import PathLike
from pathlib import Path

import numpy as np

from pierlib.errors import InputError
from pierlib.records.record import Record
from pierlib.units import G


def read_record(path: str | PathLike[str]) -> Record:
    """A PEER AT2 file, or a CSV file headed `time,acc (g)`."""
    lines = Path(path).read_text(encoding="utf-8").splitlines()
    if lines[0] == "time,acc (g)":
        time, values = np.loadtxt(lines[1:], delimiter=",").T
        return Record(values * G, time[1] - time[0], Path(path).name)
    step = re.search(r"DT=\s*([\d.]+)", lines[3])
    if not step:
        raise InputError(f"{path}: not a known record format")
    return Record(np.array(" ".join(lines[4:]).split(), float) * G, float(step[1]), Path(path).name)
