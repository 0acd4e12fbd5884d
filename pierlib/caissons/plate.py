"""Thin rectangular plates with three or four fixed edges, by a Ritz series of polynomials."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from pierlib.caissons.moment_line import MomentLine, _stations
from pierlib.caissons.panels import _joint_turns, _moments, _panels
from pierlib.caissons.ritz import _MAX_ASPECT, _polynomials, _shapes, _solve_scaled, _stiffness, _term_count
from pierlib.caissons.section import CrossSection, SectionLoad, SectionMoments
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, between, finite, float_array, one_of, positive


@shown(width="m", length="m", poisson="")
@dataclass(frozen=True, eq=False)
class Plate:
    """A loaded plate: x [m] runs across the `width`, y [m] along the `length` from a fixed edge."""

    width: float
    length: float
    poisson: float
    _series: FloatArray = field(repr=False)
    """Legendre coefficients of Dw [N·m] on the square from -1 to 1."""

    def moments(self, x: ArrayLike, y: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """M_x and M_y [N·m/m], positive with tension on the face that the pressure pushes toward."""
        across = self._derivative(x, y, 2, 0) * (2 / self.width) ** 2
        along = self._derivative(x, y, 0, 2) * (2 / self.length) ** 2
        return -(across + self.poisson * along), -(along + self.poisson * across)

    def deflection(self, x: ArrayLike, y: ArrayLike, *, flexural_rigidity: float) -> FloatArray:
        """w [m] for `flexural_rigidity` D = Et³/12(1 - ν²) [N·m]."""
        positive(flexural_rigidity=flexural_rigidity)
        return self._derivative(x, y, 0, 0) / flexural_rigidity

    def along(self, x: float | None = None) -> MomentLine:
        """M_y on the line at `x` [m], by default the centre line."""
        y = _stations(self.length, self.width)
        return MomentLine(y, self.moments(self.width / 2 if x is None else x, y)[1])

    def across(self, y: float) -> MomentLine:
        """M_x on the line at `y` [m]."""
        x = _stations(self.width, self.length)
        return MomentLine(x, self.moments(x, y)[0])

    def _derivative(self, x: ArrayLike, y: ArrayLike, by_x: int, by_y: int) -> FloatArray:
        between(0, self.width, x=x)
        between(0, self.length, y=y)
        rows, columns = self._series.shape
        across = _polynomials(2 * np.asarray(x) / self.width - 1, rows, by_x)
        along = _polynomials(2 * np.asarray(y) / self.length - 1, columns, by_y)
        return np.sum(across @ self._series * along, axis=-1)


def rectangular_plate(
    *,
    width: float,
    length: float,
    pressure: float | tuple[float, float],
    far_edge: Literal["fixed", "free"],
    poisson: float = 1 / 6,
    terms: int = 20,
) -> Plate:
    """A Kirchhoff plate fixed along x = 0, x = `width` and y = 0, with its `far_edge` at y = `length` [m].

    `pressure` [Pa] is uniform, or a pair that varies linearly from y = 0 to the far edge. `poisson` ν is
    from 0 to 0.5, and neither side may exceed 100 times the other. `terms`, from 4 to 40, is the length of
    the series along the shorter side. Thin-plate theory is singular where a free edge meets a fixed one:
    moments within about a tenth of the shorter side of those two corners converge slowly.
    """
    positive(width=width, length=length)
    between(1 / _MAX_ASPECT, _MAX_ASPECT, **{"length / width": length / width})
    between(0, 0.5, poisson=poisson)
    between(4, 40, terms=terms)
    one_of(("fixed", "free"), far_edge=far_edge)
    ends = float_array("pressure", pressure)
    if ends.shape not in ((), (2,)):
        raise InputError(_("pressure = {pressure!r}: must be one number or a pair"), pressure=pressure)
    unit_cases = _unit_cases(float(length / width), far_edge == "free", float(poisson), int(terms))
    return Plate(width, length, poisson, unit_cases @ np.broadcast_to(ends, 2) * (width / 2) ** 4)


def separate_plate_moments(
    section: CrossSection, load: SectionLoad, *, poisson: float = 1 / 6
) -> SectionMoments:
    """Centre-line moments M̄ of the walls and slabs, each taken as a plate of its own with fixed joints.

    This is what plate charts give. The two sides of a joint do not balance.
    """
    wall, slab = _panels(section, poisson)
    held = np.zeros((section.cells + 1, len(slab.line_moment)))
    return _moments(section, load, wall, slab, held)


def joined_plate_moments(
    section: CrossSection, load: SectionLoad, *, footing_moment: float = 0.0, poisson: float = 1 / 6
) -> SectionMoments:
    """Centre-line moments of the same plates when their joints turn: what `strip_moments` approximates.

    The plates stay fixed at the cross walls, and a partition holds the slab without bending, as in the strip.
    `footing_moment` M_f [N·m/m] acts all along P.
    """
    finite(footing_moment=footing_moment)
    wall, slab = _panels(section, poisson)
    return _moments(section, load, wall, slab, _joint_turns(section, load, wall, slab, footing_moment))


@lru_cache(maxsize=256)
def _unit_cases(aspect: float, free: bool, poisson: float, terms: int) -> FloatArray:
    """The series of a plate of width 2 and D = 1 under a unit triangle that peaks at either end."""
    # The load is symmetric across the width, so only even functions are needed there.
    fx = _shapes(_term_count(terms, 1 / aspect), free=False)[:, ::2]
    fy = _shapes(_term_count(terms, aspect), free=free)
    loads = np.kron(2 * fx[0][:, None], np.column_stack([fy[0] - fy[1] / 3, fy[0] + fy[1] / 3]))
    weights = _solve_scaled(_stiffness(fx, fy, aspect, poisson), loads)
    return np.moveaxis(fx @ weights.T.reshape(2, fx.shape[1], fy.shape[1]) @ fy.T, 0, -1)
