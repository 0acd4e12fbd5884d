"""One pile as Timoshenko beam elements with a bilinear M-φ law: Ohya et al. (2017), section 3.4."""

from dataclasses import dataclass
from numbers import Integral

import numpy as np

from pierlib.beam import bending_stiffness
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray, non_negative, positive


@dataclass(frozen=True, kw_only=True)
class ColumnState:
    """The pile at one head `displacement` [m]; `load` is in N and the `energy` under the curve in J."""

    displacement: float
    load: float
    energy: float
    sway: FloatArray
    """[m] at the nodes, from the foot up."""
    curvature: FloatArray
    """[1/m] at the middle of each element, positive at the foot."""


@dataclass(frozen=True, kw_only=True)
class GuidedColumn:
    """A pile fixed at its foot, whose head sways without turning. Build it with `guided_column`."""

    heights: FloatArray
    """[m] of the nodes."""
    at_yield: ColumnState
    """When the two end elements reach the plateau of their M-φ law."""

    def at_displacement(self, displacement: float) -> ColumnState:
        """Past yield the end elements turn as hinges under a constant load, and the rest is rigid."""
        non_negative(displacement=displacement)
        first = self.at_yield
        share = min(displacement / first.displacement, 1.0)
        slip = max(displacement - first.displacement, 0.0)
        size, lever = self._hinges
        plastic = np.zeros_like(first.curvature)
        plastic[[0, -1]] = 1, -1
        return ColumnState(
            displacement=displacement,
            load=share * first.load,
            energy=share**2 * first.energy + slip * first.load,
            sway=share * first.sway + slip * np.clip((self.heights - size / 2) / lever, 0, 1),
            curvature=share * first.curvature + slip / (lever * size) * plastic,
        )

    def at_curvature(self, curvature: float) -> ColumnState:
        """The state in which the end elements have this `curvature` [1/m]."""
        non_negative(curvature=curvature)
        size, lever = self._hinges
        corner = float(self.at_yield.curvature[0])
        elastic = self.at_yield.displacement * min(curvature / corner, 1.0)
        return self.at_displacement(elastic + max(curvature - corner, 0.0) * size * lever)

    @property
    def _hinges(self) -> tuple[float, float]:
        """The length of an element, and the distance between the middles of the end ones."""
        return float(self.heights[1]), float(self.heights[-2])


def guided_column(tube: Tube, *, length: float, max_moment: float, elements: int = 20) -> GuidedColumn:
    """A pile of `length` [m] whose elements yield when the moment at their middle is `max_moment` [N m].

    Displacements are small, so the axial force enters only through `max_moment`.
    """
    positive(length=length, max_moment=max_moment)
    if not isinstance(elements, Integral) or not 2 <= elements <= 1000:
        raise InputError(
            _("elements = {elements!r}: must be a whole number from 2 to 1000"), elements=elements
        )
    size = length / elements
    element = bending_stiffness(
        length=size, flexural_rigidity=tube.flexural_rigidity, shear_rigidity=tube.shear_rigidity
    )
    stiffness = np.zeros((2 * elements + 2, 2 * elements + 2))
    for first in range(0, 2 * elements, 2):
        stiffness[first : first + 4, first : first + 4] += element
    motion = np.zeros(len(stiffness))
    motion[-2] = 1.0
    motion[2:-2] = np.linalg.solve(stiffness[2:-2, 2:-2], -stiffness[2:-2, -2])
    motion *= max_moment / tube.flexural_rigidity / (motion[3] / size)
    displacement, load = float(motion[-2]), float(stiffness[-2] @ motion)
    at_yield = ColumnState(
        displacement=displacement,
        load=load,
        energy=load * displacement / 2,
        sway=motion[::2],
        curvature=np.diff(motion[1::2]) / size,
    )
    return GuidedColumn(heights=np.linspace(0, length, elements + 1), at_yield=at_yield)
