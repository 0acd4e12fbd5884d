"""What a kernel of the runner does before the notebook's first cell."""

import gc
import os
import warnings
from typing import Any

from pierlib.messages import spoken
from pierlib.running.processes import end_with

PARENT_VARIABLE = "PIERLIB_PARENT"
SCRATCH_VARIABLE = "PIERLIB_SCRATCH"


def prepare() -> None:
    end_with(int(os.environ.pop(PARENT_VARIABLE)), os.environ.pop(SCRATCH_VARIABLE))
    # Figures make many small objects; collecting them less often saves about a tenth of a run.
    gc.set_threshold(100_000)
    # What one version of a package says of the next is nothing for the reader of a page.
    for category in (DeprecationWarning, PendingDeprecationWarning, FutureWarning):
        warnings.simplefilter("ignore", category)
    warnings.formatwarning = _without_place


def _without_place(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> str:
    return f"{category.__name__}: {spoken(message)}\n"
