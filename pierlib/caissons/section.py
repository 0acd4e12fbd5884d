"""The cross-section Q-P-O-R-S of a caisson: its sizes, loads and moments.

Q-P is the wall on the harbour side, toward which the caisson tips, and R-S the wall on the sea side. O is the
middle of the base, and so the partition of a caisson two cells wide. Pressures are positive outward.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from pierlib.caissons.moment_line import MomentLine
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, between, counting_number, finite, positive

_MAX_CELLS = 100


@shown(height="m", cell_length="m", cell_width="m", slab_thickness="m", wall_thickness="m", cells="")
@dataclass(frozen=True, kw_only=True)
class CrossSection:
    """Wall `height` H, slab span `cell_length` L, spacing of the cross walls `cell_width` d, t_b, t_c [m].

    The section is `cells` equal cells wide, from 1 to 100.
    """

    height: float
    cell_length: float
    cell_width: float
    slab_thickness: float
    wall_thickness: float
    cells: int = 2

    def __post_init__(self) -> None:
        counting_number(cells=self.cells)
        between(1, _MAX_CELLS, cells=self.cells)
        positive(**vars(self))
        object.__setattr__(self, "cells", int(self.cells))

    @property
    def rigidity_ratio(self) -> float:
        """EI of the slab over EI of the wall."""
        return (self.slab_thickness / self.wall_thickness) ** 3

    @property
    def slab_share(self) -> float:
        """The part of a moment on the joint that the slab takes when it is shared by EI."""
        return self.rigidity_ratio / (1 + self.rigidity_ratio)


def _require_two_cells(section: CrossSection) -> None:
    if section.cells != 2:
        message = _("cells = {cells}: the paper's rules and charts are for two cells; use section_envelope")
        raise InputError(message, cells=section.cells)


@shown(wall="kPa", slab_po="kPa", slab_or="kPa")
@dataclass(frozen=True, kw_only=True)
class SectionLoad:
    """Outward pressures [Pa], each linear along a wall or along half of the base.

    `wall` acts at the foot of both walls and falls to zero at the top. `slab_po` is the pair at P and O,
    `slab_or` the pair at O and R.
    """

    wall: float
    slab_po: tuple[float, float]
    slab_or: tuple[float, float]

    def __post_init__(self) -> None:
        finite(**vars(self))

    @classmethod
    def placed(cls, *, slab_pressure: float, wall_pressure: float, simplified: bool = True) -> Self:
        """Filled and tipping: fill q [Pa] on the walls, p [Pa] down on O-R, and as much up on P-O.

        O-R has lifted, so the ground carries all the weight on P-O, in a triangle with 4p at P. Less the
        weight, that leaves 3p up at P and p down at O. The `simplified` load of Kitajima et al. (1968),
        eq. 1.23, has the same total, with 2p at P and nothing at O. It gives smaller moments near P.
        """
        finite(slab_pressure=slab_pressure, wall_pressure=wall_pressure)
        pressed = (-2 * slab_pressure, 0.0) if simplified else (-3 * slab_pressure, slab_pressure)
        return cls(wall=wall_pressure, slab_po=pressed, slab_or=(slab_pressure,) * 2)

    @classmethod
    def afloat(cls, *, slab_pressure: float, wall_pressure: float) -> Self:
        """Afloat: water presses inward with p [Pa] on the slabs and q [Pa] at the foot of the walls.

        Kitajima et al. (1968), eq. 1.56.
        """
        finite(slab_pressure=slab_pressure, wall_pressure=wall_pressure)
        return cls(wall=-wall_pressure, slab_po=(-slab_pressure,) * 2, slab_or=(-slab_pressure,) * 2)

    def on_slabs(self, cells: int) -> FloatArray:
        """A row for each slab from P to R: the pressure at its start, each side of its middle, its end."""
        counting_number(cells=cells)
        halves = [np.linspace(ends[0], ends[1], int(cells) + 1) for ends in (self.slab_po, self.slab_or)]
        return np.concatenate([np.column_stack([half[:-1], half[1:]]) for half in halves]).reshape(-1, 4)


@shown(at_p="kN m/m", at_o="kN m/m", at_r="kN m/m")
@dataclass(frozen=True)
class SectionMoments:
    """Moments midway between cross walls. Walls run up from their foot, and slabs from P toward R.

    `slabs` holds every slab in order; `slab_po` is the first of them and `slab_or` the last.
    """

    wall_p: MomentLine
    slab_po: MomentLine
    slab_or: MomentLine
    wall_r: MomentLine
    slabs: tuple[MomentLine, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "slabs", self.slabs or (self.slab_po, self.slab_or))

    @property
    def at_p(self) -> float:
        """M_P [N·m/m] in the slab; a footing moment makes `wall_p.start` differ from it."""
        return self.slab_po.start

    @property
    def at_o(self) -> float:
        """M_O [N·m/m] at the middle of the base, on the side of P."""
        slab = self.slabs[(len(self.slabs) - 1) // 2]
        return float(slab.at(slab.position[-1] / 2)) if len(self.slabs) % 2 else slab.end

    @property
    def at_r(self) -> float:
        """M_R [N·m/m] in the slab."""
        return self.slab_or.end


def _linear(start: float, end: float) -> FloatArray:
    """A row of `SectionLoad.on_slabs` for a load without a break."""
    return np.array([start, (start + end) / 2, (start + end) / 2, end])
