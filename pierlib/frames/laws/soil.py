"""What a law of the soil must say."""

from abc import ABC, abstractmethod
from typing import Any, ClassVar

import numpy as np

from pierlib.frames.kernel.lanes import helper
from pierlib.frames.kernel.layout import NO_PARTS, Parts
from pierlib.validation import FloatArray

Profile = tuple[float, float]
"""A value at the pile's ground level, and its growth for each metre of depth."""


class SoilLaw(ABC):
    """The springs of a `Layer`. A law is a frozen dataclass of this kind, whose fields are its constants."""

    fields: ClassVar[str]
    """The names of what it adds to a row: its `node_values`, and its memory, which starts at 0."""
    counters: ClassVar[str] = ""
    """Likewise, whole numbers that the piles of a group share."""
    directed: ClassVar[str | None] = None
    """For a block, where the stretch has two components: the fields that do too. None bars it from blocks."""

    def __init_subclass__(cls) -> None:
        if "respond" in vars(cls):
            cls.respond = staticmethod(helper(cls.respond))  # type: ignore[method-assign]
            cls.directed = vars(cls).get("directed")

    @property
    @abstractmethod
    def profiles(self) -> list[Profile]:
        """What is summed over the pile's face to make a spring, such as a modulus and a limit pressure."""

    @property
    def secant_modulus(self) -> Profile:
        """[N/m³] at about 1 cm, by default the first profile. It gives 1/β, and so the mesh."""
        return self.profiles[0]

    @staticmethod
    @abstractmethod
    def node_values(upper: FloatArray, lower: FloatArray) -> dict[str, FloatArray]:
        """Its fields, from the sums (profile, node) over the half elements above and below each node."""

    @staticmethod
    @abstractmethod
    def respond(row: Any, parts: Any, stretch: Any, before: Any, softest: float, remember: bool) -> Any:
        """Compiled: a node's force [N] and stiffness [N/m] at this `stretch` [m], coming from `before`.

        Both must be 0 where its fields are 0. What has yielded keeps the share `softest` of its stiffness.
        The memory may change only if `remember` is true.
        """

    @staticmethod
    @abstractmethod
    def secant(rows: np.ndarray, lane: int, moved: FloatArray) -> FloatArray:
        """Force over stretch [N/m] at one pile's nodes, when they have `moved` this far. For the modes."""

    @staticmethod
    def part_table(refinement: float) -> FloatArray:
        """A line of constants for each part of a spring that has a memory of its own."""
        return NO_PARTS

    @staticmethod
    def meet_moving_ground(rows: np.ndarray, parts: Parts, reach: float, refinement: float) -> Parts:
        """Its parts for a history in which the ground moves by up to `reach` [m]."""
        return parts
