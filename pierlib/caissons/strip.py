"""A strip of wall or slab as a beam on springs, the springs standing for the span between cross walls."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pierlib.caissons.moment_line import MomentLine, _stations
from pierlib.caissons.section import CrossSection, SectionLoad, SectionMoments, _linear
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, finite, positive

_DECAY = -1 + 1j


@shown(spring="", beta_width="")
@dataclass(frozen=True)
class StripConstants:
    """`spring` α = kd⁴/EI and `beta_width` βd, both without dimension."""

    spring: float
    beta_width: float


@shown(beta="1/m", deflection_ratio="")
@dataclass(frozen=True, eq=False)
class FixedBaseStrip:
    """`moments` up the wall, the deflection over q/k at the same positions, and `beta` β [1/m]."""

    moments: MomentLine
    deflection_ratio: FloatArray
    beta: float


def strip_constants(*, offset: float = 0.5) -> StripConstants:
    """Constants of a strip at `offset` Z/d from a cross wall, 0 < Z/d < 1.

    Kitajima et al. (1968), eqs. 1.20 and 1.25.
    """
    finite(offset=offset)
    if not 0 < offset < 1:
        raise InputError(_("offset = {offset:g}: must lie between 0 and 1, ends excluded"), offset=offset)
    spring = 24 / (offset * (1 - offset)) ** 2
    return StripConstants(spring, (spring / 4) ** 0.25)


def strip_moments(section: CrossSection, load: SectionLoad, *, footing_moment: float = 0.0) -> SectionMoments:
    """Moments in the centre strip Q-P-O-R-S, pinned at P, R and each partition and free at Q and S.

    `footing_moment` M_f [N·m/m] acts at P, positive when the ground pushes the footing up.
    Kitajima et al. (1968), eqs. 1.22-1.28, 1.54 and 1.60.
    """
    finite(footing_moment=footing_moment)
    beta = strip_constants().beta_width / section.cell_width
    wall = _Member(section.height, beta, _linear(load.wall, 0.0), far_end="free")
    slabs = [_Member(section.cell_length, beta, row, far_end="held") for row in load.on_slabs(section.cells)]
    # A member's slopes are linear in its end moments, which leaves one equation of continuity at each joint.
    flexibility, kinks = np.zeros((section.cells + 1,) * 2), np.zeros(section.cells + 1)
    for index, slab in enumerate(slabs):
        ends, slopes = slice(index, index + 2), slab.slopes() * [[1], [-1]]
        kinks[ends] += slopes[:, 0]
        flexibility[ends, ends] += slopes[:, 1:]
    wall_free, wall_unit = wall.slopes()[0, :2] * section.rigidity_ratio
    flexibility[[0, -1], [0, -1]] += wall_unit
    kinks[[0, -1]] += wall_free - wall_unit * footing_moment, wall_free
    joints = np.linalg.solve(flexibility, -kinks)
    up, along = (_stations(length, section.cell_width) for length in (section.height, section.cell_length))
    lines = tuple(slab.line(along, *joints[index : index + 2]) for index, slab in enumerate(slabs))
    wall_p, wall_r = (wall.line(up, foot, 0.0) for foot in (joints[0] - footing_moment, joints[-1]))
    return SectionMoments(wall_p, lines[0], lines[-1], wall_r, lines)


def placed_moments(
    *,
    height: float,
    cell_length: float,
    cell_width: float,
    slab_thickness: float,
    wall_thickness: float,
    slab_pressure: float,
    wall_pressure: float,
    footing_moment: float = 0.0,
    cells: int = 2,
) -> SectionMoments:
    """`strip_moments` of a placed and filled caisson: H, L, d, t_b, t_c [m], p, q [Pa] and M_f [N·m/m].

    Two `cells` get the paper's simplified load, and any other number the load before it is simplified.
    """
    section = CrossSection(
        height=height,
        cell_length=cell_length,
        cell_width=cell_width,
        slab_thickness=slab_thickness,
        wall_thickness=wall_thickness,
        cells=cells,
    )
    load = SectionLoad.placed(slab_pressure=slab_pressure, wall_pressure=wall_pressure, simplified=cells == 2)
    return strip_moments(section, load, footing_moment=footing_moment)


def fixed_base_strip(*, height: float, width: float, pressure: float, offset: float = 0.5) -> FixedBaseStrip:
    """A wall strip fixed at its foot and free at its top under a uniform `pressure` q [Pa].

    `height` h and `width` d are in m, `offset` is Z/d. Kitajima et al. (1968), appendix to chapter 1.
    """
    positive(height=height, width=width)
    finite(pressure=pressure)
    beta = strip_constants(offset=offset).beta_width / width
    wall = _Member(height, beta, _linear(1.0, 1.0), far_end="free")
    free, unit = wall.slopes()[0, :2]
    up, weights = _stations(height, width), np.array([1, -free / unit, 0])
    moments = MomentLine(up, pressure * wall.line(up, -free / unit, 0.0).moment)
    return FixedBaseStrip(moments, wall.reaction(up, 0) @ weights, beta)


class _Member:
    """A beam on springs, held at its start, in three cases: its load, and a unit moment at either end.

    The unknown is the spring reaction kw [Pa], and derivatives are taken by βx. The four free solutions
    each die away from one end, so none grows with the length as the paper's e^βx does.
    `pressures` are a row of `SectionLoad.on_slabs`.
    """

    def __init__(self, length: float, beta: float, pressures: FloatArray, *, far_end: str) -> None:
        self.length, self.beta, self.pressures = length, beta, pressures
        self.to_moment = -1 / (4 * beta**2)
        conditions = [(0.0, 0), (0.0, 2), (length, 2), (length, 3 if far_end == "free" else 0)]
        cases = np.zeros((4, 3))
        cases[:, 0] = [-self._endless(x, order) for x, order in conditions]
        cases[1, 1] = cases[2, 2] = 1 / self.to_moment
        self.constants = np.linalg.solve(np.array([self._free(x, order) for x, order in conditions]), cases)

    def reaction(self, position: ArrayLike, order: int) -> FloatArray:
        """That derivative of kw, with the three cases on the last axis."""
        values = self._free(position, order) @ self.constants
        values[..., 0] += self._endless(position, order)
        return values

    def slopes(self) -> FloatArray:
        """4β³EI times the slope, at the start and at the end."""
        return self.reaction([0.0, self.length], 1)

    def line(self, position: FloatArray, start: float, end: float) -> MomentLine:
        return MomentLine(position, self.to_moment * self.reaction(position, 2) @ [1, start, end])

    def _endless(self, position: ArrayLike, order: int) -> FloatArray:
        """kw of an endless beam: the load, and a wave each way that smooths its break at the middle."""
        start, before, after, end = self.pressures
        slopes = np.array([before - start, end - after]) / (self.beta * self.length / 2)
        x = self.beta * (np.asarray(position) - self.length / 2)
        side, slope = np.where(x < 0, -1, 1), np.where(x < 0, *slopes)
        amplitude = (slopes[1] - slopes[0]) * (1 + 1j) / 4 - side * (after - before) / 2
        wave = (amplitude * (side * _DECAY) ** order * np.exp(_DECAY * abs(x))).real
        return wave + [np.where(x < 0, before, after) + slope * x, slope, 0, 0][order]

    def _free(self, position: ArrayLike, order: int) -> FloatArray:
        x = np.asarray(position)
        near = _DECAY**order * np.exp(_DECAY * self.beta * x)
        far = (-_DECAY) ** order * np.exp(_DECAY * self.beta * (self.length - x))
        return np.stack([near.real, near.imag, far.real, far.imag], axis=-1)
