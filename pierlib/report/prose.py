"""Computed numbers as they read in a sentence."""

import numpy as np
from numpy.typing import ArrayLike

from pierlib.messages import _
from pierlib.pages.markup import literal as literal


def extent(values: ArrayLike, digits: int = 2) -> str:
    """The range of the values that exist, as "1.20 to 1.35", or as one number if its ends print alike."""
    numbers = np.ravel(np.asarray(values, dtype=float))
    numbers = numbers[~np.isnan(numbers)]
    if not numbers.size:
        return _("(no value)")
    least, most = (f"{end:.{digits}f}" for end in (numbers.min(), numbers.max()))
    return least if least == most else _("{least} to {most}").format(least=least, most=most)
