"""Two walls that meet at a vertical corner, as a frame that rests on the partitions."""

from dataclasses import dataclass

import numpy as np

from pierlib.caissons.moment_line import MomentLine
from pierlib.caissons.section import _MAX_CELLS
from pierlib.display import shown
from pierlib.validation import FloatArray, between, counting_number, finite, pair, positive


@shown(at_a="kN m/m", at_b="kN m/m", at_c="kN m/m")
@dataclass(frozen=True)
class CornerFrame:
    """Moments in wall 1 (`first`) and wall 2 (`second`), each from the corner B to its far end, A or C."""

    first: MomentLine
    second: MomentLine

    @property
    def at_a(self) -> float:
        return self.first.end

    @property
    def at_b(self) -> float:
        return self.first.start

    @property
    def at_c(self) -> float:
        return self.second.end


def corner_stiffness_ratio(*, widths: tuple[float, float], thicknesses: tuple[float, float]) -> float:
    """k = I₂d₁/(I₁d₂) for walls of `widths` d₁, d₂ [m] and `thicknesses` t₁, t₂ [m].

    Kitajima et al. (1968), eq. 1.2. Thickness in proportion to width gives (d₁/d₂)⁻², where their
    eq. 1.11 prints (d₁/d₂)⁴.
    """
    (d1, d2), (t1, t2) = _pair("widths", widths), _pair("thicknesses", thicknesses)
    return (t2 / t1) ** 3 * d1 / d2


def corner_frame(
    *, widths: tuple[float, float], pressure: float, stiffness_ratio: float, cells: tuple[int, int] = (2, 2)
) -> CornerFrame:
    """Moments under a uniform outward `pressure` q [Pa] on walls of `widths` d₁, d₂ [m].

    `stiffness_ratio` is k > 0. Each side of the caisson is so many `cells` long, and continuous over
    partitions that do not bend. With two, symmetry fixes the far ends: Kitajima et al. (1968), eqs. 1.4, 1.7.
    """
    finite(pressure=pressure)
    positive(stiffness_ratio=stiffness_ratio)
    spans = _pair("widths", widths)
    fixed = [-pressure * span**2 / 12 for span in spans]
    along = np.linspace(0, 1, 101)
    lines = [
        MomentLine(span * along, end * (1 - 6 * along * (1 - along)) + np.interp(along, (0, 1), change[:2]))
        for span, end, change in zip(spans, fixed, _end_changes(fixed, stiffness_ratio, cells), strict=True)
    ]
    return CornerFrame(*lines)


def _end_changes(fixed: list[float], stiffness_ratio: float, cells: tuple[int, int]) -> list[FloatArray]:
    """For each side, what the turning of the corners adds to its `fixed` end moment, joint by joint."""
    carried = [_carry_over(count) for count in _pair("cells", cells)]
    # A unit moment turns the end of a side by (2 + carry-over) d/6EI.
    corner = _balanced(fixed[0], fixed[1], stiffness_ratio * (2 + carried[0][1]) / (2 + carried[1][1]))
    return [(corner - end) * unit for end, unit in zip(fixed, carried, strict=True)]


def _balanced(first: float, second: float, stiffness_ratio: float) -> float:
    """The common moment of two fixed ends once their joint turns; the ratio is second to first."""
    return (stiffness_ratio * first + second) / (1 + stiffness_ratio)


def _carry_over(cells: float) -> FloatArray:
    """The moment at each joint of a side under a unit moment at both corners (three-moment equation)."""
    counting_number(cells=cells)  # type: ignore[arg-type]
    between(1, _MAX_CELLS, cells=cells)
    decay = (3**0.5 - 2) ** np.arange(int(cells) + 1)
    return (decay + decay[::-1]) / (1 + decay[-1])


def _pair(name: str, values: tuple[float, float]) -> tuple[float, float]:
    both = pair(name, values)
    positive(**{name: both})
    return both
