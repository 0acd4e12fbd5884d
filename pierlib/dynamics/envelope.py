"""The largest ductility over several records: Yamamoto et al. (1970), section 4.5."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pierlib.display import shown
from pierlib.dynamics.response import ductility
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.records import Record
from pierlib.validation import FloatArray


@shown(ductility="", governing="")
@dataclass(frozen=True, eq=False)
class Envelope:
    """`ductility` is the largest of `by_record[k]`, and `governing` is the k that gives it."""

    ductility: FloatArray
    governing: NDArray[np.intp]
    by_record: FloatArray


def ductility_envelope(
    records: Iterable[Record],
    *,
    stiffness: ArrayLike,
    strength_ratio: ArrayLike = 1.0,
    alpha: float = 0.3,
    r: int = 3,
    damping: ArrayLike = 0.0,
    threads: int | None = None,
) -> Envelope:
    """μ_r under each record, all scaled to one peak, and the largest. The arguments are `ductility`'s.

    It is jagged along the stiffness. `design_chart` draws the paper's line over its peaks.
    """
    each = [
        ductility(
            record,
            stiffness=stiffness,
            strength_ratio=strength_ratio,
            alpha=alpha,
            r=r,
            damping=damping,
            threads=threads,
        )
        for record in (records if isinstance(records, Iterable) else [records])
    ]
    if not each:
        raise InputError(_("records is empty: must hold at least one Record"))
    by_record = np.array(each)
    return Envelope(by_record.max(axis=0), by_record.argmax(axis=0), by_record)
