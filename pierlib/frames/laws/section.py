"""What the law of a pile's section must say.

Steel is an elastic part, of the share `hardening`, beside one that is perfectly plastic. That is kinematic
hardening. A law keeps the plastic part's lasting `set_strain` and `set_curvature` in the row.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Any

import numpy as np

from pierlib.frames.kernel.layout import NO_PARTS
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray

SHORT_ELEMENT = 0.245
"""[m], so that four fit in a metre."""


class SectionLaw(ABC):
    fields: str
    """The names of what it adds to a row: its `values` and its memory."""
    ones: str
    """Those that are 1 and not 0 in a row without an element, which must not yield."""
    directed = ""
    """Those that have two components in a block, as its curvature and moment do."""

    # Compiled. Each takes `control` and `row` first.
    respond: Callable[..., Any]
    """(parts, curvature, axial, softest): in a trial state, the axial force, the moment, the axial
    flexibility, the moment for a unit axial force, and the bending stiffness."""
    remember: Callable[..., Any]
    """(parts, curvature): keep a finished step. Returns the usage, which passes 1 at first yield."""
    limit: Callable[..., Any]
    """(axial): the limit curvature."""

    hardening = 0.0
    """The frame's default."""
    shears = False
    yields_by_stress = False
    """The usage is the stress at the tube's edge over the yield stress, whatever `remember` returns."""
    yields_axially = False
    """If not, its strength follows the axial force, which the tangent leaves out."""
    includes_p_delta = False
    is_fitted = False
    """Its strength comes from Ohya's fit, so leaving the fit's range is worth a warning."""

    # What it asks of the step and the mesh
    finest_step: float
    """[s], in strong shaking of piles with mass."""
    point_hinges = False
    """It yields at a point. So the head's gauge is one element, and a `hinge_length` fixes the mesh."""
    head_element = math.inf
    """[m], the longest at the head."""
    joint_element = math.inf
    """[m], which caps `hinge_element` beside a change of section."""
    coarse_usage = 1.0
    """Past this usage, a long element is worth a second analysis on a finer mesh."""

    def short_element(self, gauge: float, is_fixed: bool) -> float:
        """[m], where the pile is known to yield. `is_fixed` says that the `gauge` is a hinge's length."""
        return gauge * SHORT_ELEMENT

    def hinge_element(self, gauge: float, is_fixed: bool) -> float:
        """[m], where a hinge in the ground is likely."""
        return self.short_element(gauge, is_fixed)

    def part_table(self, refinement: float) -> FloatArray:
        """A line of constants for each part of the section that has a memory of its own."""
        return NO_PARTS

    def space_table(self, refinement: float) -> FloatArray:
        """The same for a pile that bends about both axes."""
        return self.part_table(refinement)

    @abstractmethod
    def values(self, tube: Tube, length: float, stays_circular: bool) -> dict[str, float]:
        """Its fields for an element of this tube, in a pile that is `length` [m] to its fixed point."""

    @abstractmethod
    def limits(self, rows: np.ndarray, lane: int, axial: FloatArray) -> FloatArray:
        """`limit` in NumPy for one pile's rows, which saves the kernel from storing it at each step."""
