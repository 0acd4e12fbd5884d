"""The design chart of Yamamoto et al. (1970), section 4.5, for any set of records."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.dynamics.envelope import Envelope, ductility_envelope
from pierlib.dynamics.steady_state import resonant_ductility, stretched_ductility
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.records import Record
from pierlib.validation import FloatArray, between, float_array, positive, single

_STEP = 0.01  # between the logarithms of two stiffnesses


@shown(stiffness="1/s²", line="")
@dataclass(frozen=True, kw_only=True, eq=False)
class DesignChart:
    """μ_r at a_y/a₀ = 1 against `stiffness` F_Y/(Y_Y M) [1/s²], as in the paper's figure 4.12.

    `envelope` has each record's response and the largest, and `line` runs over the peaks of that.
    """

    stiffness: FloatArray
    line: FloatArray
    envelope: Envelope = field(repr=False)
    alpha: float
    r: int

    def ductility(self, *, stiffness: ArrayLike, strength_ratio: ArrayLike = 1.0) -> FloatArray:
        """μ_r as read from the chart (figure 4.13). The arguments broadcast.

        It is an estimate, and no upper bound: above a `strength_ratio` of 1 it can be a third too low.
        `ductility_envelope` integrates instead. A stiffness beyond the chart is refused.
        """
        between(self.stiffness[0], self.stiffness[-1], stiffness=stiffness)
        on_line = np.interp(float_array("stiffness", stiffness), self.stiffness, self.line)
        return stretched_ductility(on_line, strength_ratio=strength_ratio, alpha=self.alpha, r=self.r)


def design_chart(
    records: Iterable[Record],
    *,
    stiffness_range: tuple[float, float] = (10.0, 100.0),
    alpha: float = 0.3,
    r: int = 3,
    damping: float = 0.0,
    threads: int | None = None,
) -> DesignChart:
    """The chart that gives a pier's ductility from its stiffness and strength, under these records.

    The paper joins the upper side of the records' curves. We read that as a taut line over their peaks
    (the upper convex hull), on stiffnesses 1 % apart. The line depends on the ends of `stiffness_range`
    [1/s²], whose default is the paper's. The other arguments are those of `ductility`.
    """
    from scipy.optimize import isotonic_regression

    positive(stiffness_range=stiffness_range)
    ends = float_array("stiffness_range", stiffness_range)
    if ends.shape != (2,) or ends[0] >= ends[1]:
        raise InputError(
            _("stiffness_range = {given}: must be two stiffnesses, the lower one first"), given=ends.tolist()
        )
    single(damping=damping)
    resonant_ductility(1.0, alpha=alpha, r=r)  # refuses a linear spring, which has no curve to stretch
    stiffness = np.geomspace(ends[0], ends[1], 1 + math.ceil(math.log(ends[1] / ends[0]) / _STEP))
    envelope = ductility_envelope(
        records, stiffness=stiffness, alpha=alpha, r=r, damping=damping, threads=threads
    )
    # The slopes of a taut line are the falling sequence that lies nearest to the curve's own slopes.
    widths = np.diff(stiffness)
    slopes = isotonic_regression(np.diff(envelope.ductility) / widths, weights=widths, increasing=False).x
    line = envelope.ductility[0] + np.append(0.0, np.cumsum(slopes * widths))
    return DesignChart(stiffness=stiffness, line=line, envelope=envelope, alpha=alpha, r=r)
