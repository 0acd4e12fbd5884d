"""What acts on a frame beside its dead load and the record: loads on the deck, and ground that moves."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pierlib.errors import InputError
from pierlib.frames._checks import keep_numbers
from pierlib.messages import _
from pierlib.validation import FloatArray, float_array, integer


@dataclass(frozen=True, kw_only=True)
class DeckLoad:
    """A downward `force` [N] at `x` [m], or spread evenly from `x` to `end`. It has no mass.

    It acts in full on each bent, or, given a `bent`, on each copy of that one.
    """

    force: float
    x: float
    end: float | None = None
    bent: int | None = None

    def __post_init__(self) -> None:
        keep_numbers(self, "force", "x")
        if self.bent is not None:
            integer(0, bent=self.bent)
        if self.end is not None:
            keep_numbers(self, "end")
            if self.end <= self.x:
                raise InputError(_("end = {end:g}: must be greater than x = {x:g}"), end=self.end, x=self.x)


@dataclass(frozen=True, eq=False, init=False)
class GroundMovement:
    """A lasting movement [m] toward +x, linear between the rising `levels` [m] and constant beyond them.

    `displacements` has the shape (level,), or (pile, level). In a history, `growth` is the share of it
    that has happened at each sample; by default it follows the running sum of the squared acceleration.
    """

    levels: FloatArray
    displacements: FloatArray
    growth: FloatArray | None

    def __init__(
        self, *, levels: ArrayLike, displacements: ArrayLike, growth: ArrayLike | None = None
    ) -> None:
        _keep_profile(self, levels, displacements, axes=("level",))
        shares = None if growth is None else _own_copy("growth", growth)
        if shares is not None and (shares.ndim != 1 or not shares.size):
            raise InputError(
                _("growth has shape {shape}: must have one value for each sample"), shape=shares.shape
            )
        object.__setattr__(self, "growth", shares)

    def of_pile(self, number: int) -> FloatArray:
        return self.displacements[number] if self.displacements.ndim == 2 else self.displacements


@dataclass(frozen=True, eq=False, init=False)
class GroundMotion:
    """The ground's displacement [m] at the rising `levels` [m], less that of the record which goes with it.

    `displacements` has the shape (level, sample), or (pile, level, sample), at the record's samples.
    """

    levels: FloatArray
    displacements: FloatArray

    def __init__(self, *, levels: ArrayLike, displacements: ArrayLike) -> None:
        _keep_profile(self, levels, displacements, axes=("level", "sample"))


def _keep_profile(owner: object, levels: ArrayLike, displacements: ArrayLike, axes: tuple[str, ...]) -> None:
    heights, values = _own_copy("levels", levels), _own_copy("displacements", displacements)
    if heights.ndim != 1 or not heights.size or (np.diff(heights) <= 0).any():
        raise InputError(
            _("levels = {heights!s:.60}: must be a row of one or more levels that rise"), heights=heights
        )
    if values.ndim - len(axes) not in (0, 1) or values.shape[-len(axes)] != heights.size:
        shape = ", ".join(axes)
        raise InputError(
            _("displacements has shape {shape}: must be ({axes}) or (pile, {axes}), with {size} levels"),
            shape=values.shape,
            axes=shape,
            size=heights.size,
        )
    object.__setattr__(owner, "levels", heights)
    object.__setattr__(owner, "displacements", values)


def _own_copy(name: str, value: ArrayLike) -> FloatArray:
    array = np.array(float_array(name, value), order="C")
    array.flags.writeable = False
    return array
