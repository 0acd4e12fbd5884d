"""What the analyses of a frame return. A curvature is a mean over 1 m, and compression is positive."""

from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, float_array

_PEAKS = {
    **{"fell_over": "", "head_curvature": "1/m", "ground_curvature": "1/m"},
    **{"head_share": "", "ground_share": "", "max_axial_force": "kN", "min_axial_force": "kN"},
}


@shown(level="m", moment="kN m", curvature="1/m", stress_ratio="", share="")
@dataclass(frozen=True, kw_only=True, eq=False)
class PileEnvelope:
    """Values at points from the head down, one for each element. Peaks have no sign.

    `segment` is an index. `least_limit` is the least limit curvature met, and `resting_limit` that under dead
    load. The final values have their signs, and after a history they are those at rest.
    """

    level: FloatArray
    buried: np.ndarray
    segment: np.ndarray
    stays_circular: np.ndarray
    moment: FloatArray
    """[N m], the peak at the worse end of the element."""
    curvature: FloatArray
    stress_ratio: FloatArray
    """The peak of |N|/Ny + |M|/My, which came at `stress_time` under `stress_axial_force`."""
    stress_time: FloatArray
    stress_axial_force: FloatArray
    share: FloatArray
    """The peak of curvature over limit curvature, which came at `share_time` under `share_axial_force`."""
    share_time: FloatArray
    share_axial_force: FloatArray
    least_limit: FloatArray
    resting_limit: FloatArray
    final_moment: FloatArray
    final_curvature: FloatArray
    final_displacement: FloatArray
    """[m] along x."""
    curvature_trace: FloatArray | None
    """(step, point), with its sign. A pushover keeps the traces, and so does a history on request."""
    limit_trace: FloatArray | None
    stress_moment: FloatArray = field(default_factory=lambda: np.zeros(0))
    """[N m] at `stress_time`."""
    share_curvature: FloatArray = field(default_factory=lambda: np.zeros(0))
    """[1/m] at `share_time`."""


@shown(pile="", place="", level="m", at="")
@dataclass(frozen=True, kw_only=True)
class Event:
    """`at` is the time [s] of a history, the sway [m] of a pushover, or the share of a static action."""

    pile: int
    place: Literal["head", "ground"]
    level: float
    at: float


@shown(applied="kN", reaction="kN", error="")
@dataclass(frozen=True, kw_only=True, eq=False)
class StaticBalance:
    """The forces along x and upward [N], and the anticlockwise moment [N m] about the middle of the heads."""

    applied: FloatArray
    reaction: FloatArray
    """Of the soil and the toes."""
    error: float
    """The worst of the three sums, over the sizes of its terms."""


@shown(input="kN m", kinetic="kN m", damping="kN m", structure="kN m", soil="kN m", gravity="kN m", error="")
@dataclass(frozen=True, kw_only=True)
class EnergyBalance:
    """Work [J] from the start of the record to its end, in axes that move with the record."""

    input: float
    """By the record's inertia forces and by the ground's motion."""
    kinetic: float
    damping: float
    structure: float
    """Stored or spent in the piles and the deck."""
    soil: float
    gravity: float
    """The gain in potential energy, P-Δ included."""

    @property
    def error(self) -> float:
        """What is not accounted for, over the greatest term."""
        taken = (self.kinetic, self.damping, self.structure, self.soil, self.gravity)
        return abs(self.input - sum(taken)) / max(abs(self.input), *map(abs, taken), 1e-3)


@dataclass(frozen=True, kw_only=True, eq=False)
class FrameResponse:
    """Peaks for each pile. "Head" means above the ground, except that `head_curvature` is the top metre's.

    A share is the curvature over the limit curvature at the axial force of that instant. A stress ratio is
    |N|/Ny + |M|/My at one instant. The extremes of axial force are also those on the toe. `yields` and
    `limits` hold each pile's first, above the ground and in it, in order. If the frame `fell_over`, all
    values end there.
    """

    fell_over: bool
    envelopes: tuple[PileEnvelope, ...]
    head_curvature: FloatArray
    ground_curvature: FloatArray
    head_share: FloatArray
    ground_share: FloatArray
    head_stress_ratio: FloatArray
    ground_stress_ratio: FloatArray
    head_moment: FloatArray
    ground_moment: FloatArray
    max_axial_force: FloatArray
    min_axial_force: FloatArray
    yields: tuple[Event, ...]
    limits: tuple[Event, ...]


@shown(deck_displacement="mm", **_PEAKS)
@dataclass(frozen=True, kw_only=True, eq=False)
class FrameState(FrameResponse):
    deck_displacement: float
    axial_force: FloatArray
    balance: StaticBalance


@shown(displacement="mm", force="kN", **_PEAKS)
@dataclass(frozen=True, kw_only=True, eq=False)
class FramePushover(FrameResponse):
    """The deck's `displacement` [m] and `force` [N] at each step, both positive toward +x."""

    displacement: FloatArray
    force: FloatArray
    axial_force: FloatArray
    """(step, pile)"""
    balance: StaticBalance

    def force_at(self, y: ArrayLike) -> Any:
        """The force [N] at one or more displacements [m] within the push, with their signs."""
        wanted, end = float_array("y", y), float(self.displacement[-1])
        sign = -1 if end < 0 else 1
        outside = (sign * wanted < 0) | (sign * wanted > abs(end) * (1 + 1e-9))
        if outside.any():
            raise InputError(
                _("y = {wanted:g}: must lie within the push, from 0 to {end:g} m"),
                wanted=wanted[outside].flat[0],
                end=end,
            )
        force = np.interp(sign * wanted, sign * self.displacement, self.force)
        return force if wanted.ndim else float(force)


@shown(peak_displacement="mm", residual_displacement="mm", peak_acceleration="gal", **_PEAKS)
@dataclass(frozen=True, kw_only=True, eq=False)
class FramePeaks(FrameResponse):
    """The deck's peaks in an earthquake. Its acceleration is absolute."""

    peak_displacement: float
    residual_displacement: float
    """[m], with its sign, once the frame has come to rest."""
    peak_acceleration: float
    fall_time: float | None
    energy: EnergyBalance
    step: float
    """[s] in strong shaking, before any halving."""


@dataclass(frozen=True, kw_only=True, eq=False)
class FrameHistory(FramePeaks):
    """The deck at the record's samples. `displacement` is relative to the record, `acceleration` absolute."""

    time: FloatArray
    displacement: FloatArray
    acceleration: FloatArray
    axial_force: FloatArray
    """(sample, pile)"""
