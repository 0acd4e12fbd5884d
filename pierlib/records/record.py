"""One component of ground acceleration."""

from dataclasses import dataclass, replace

import numpy as np

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, float_array, positive


@dataclass(frozen=True, eq=False)
class Record:
    """`acceleration` [m/s²] at equal steps `dt` [s] from t = 0, linear between samples."""

    acceleration: FloatArray
    dt: float
    name: str = ""

    def __post_init__(self) -> None:
        samples = np.array(float_array("acceleration", self.acceleration), order="C")
        if samples.ndim != 1 or samples.size < 2:
            raise InputError(
                _("acceleration has shape {shape}: must be a row of 2 or more samples"), shape=samples.shape
            )
        positive(dt=self.dt)
        samples.flags.writeable = False
        object.__setattr__(self, "acceleration", samples)
        object.__setattr__(self, "dt", float(self.dt))

    @property
    def peak(self) -> float:
        """The largest absolute acceleration [m/s²]."""
        return float(np.abs(self.acceleration).max())

    @property
    def time(self) -> FloatArray:
        return np.arange(self.acceleration.size, dtype=float) * self.dt

    def scaled(self, peak: float) -> "Record":
        """The same wave with its peak at `peak` [m/s²]."""
        positive(peak=peak)
        if self.peak == 0:
            raise InputError(_("record {name!r} is zero throughout, so it cannot be scaled"), name=self.name)
        return replace(self, acceleration=self.acceleration * (peak / self.peak))
