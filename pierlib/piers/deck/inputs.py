"""Input handling that the deck modules share; not part of the public interface."""

import numpy as np
from numpy.typing import ArrayLike

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, float_array, positive


def _listed(name: str, value: ArrayLike, *, least: int) -> FloatArray:
    """`value` as a flat array of at least `least` numbers."""
    array = np.atleast_1d(float_array(name, value))
    if array.ndim != 1 or array.size < least:
        raise InputError(
            _("{name} = {value}: must be a flat list of {least} or more numbers"),
            name=name,
            value=f"{value!r:.60}",
            least=least,
        )
    return array.copy()


def _each(name: str, value: ArrayLike, count: int, thing: str) -> FloatArray:
    """A positive `value` for each of `count` things, given once for all or once for each."""
    positive(**{name: value})
    array = float_array(name, value)
    if array.shape not in [(), (count,)]:
        messages = {
            "pile": _("{name} = {value}: must be one number, or a list of {count}, one for each pile"),
            "span": _("{name} = {value}: must be one number, or a list of {count}, one for each span"),
        }
        raise InputError(messages[thing], name=name, value=f"{value!r:.60}", count=count)
    return np.full(count, array)
