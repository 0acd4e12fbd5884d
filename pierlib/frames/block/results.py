"""What the analyses of a block return. A moment, a curvature and their peaks are resultants of both axes."""

from dataclasses import dataclass

import numpy as np

from pierlib.display import shown
from pierlib.frames.results import (
    _PEAKS,
    EnergyBalance,
    FramePushover,
    FrameResponse,
    PileEnvelope,
    StaticBalance,
)
from pierlib.validation import FloatArray

_BLOCK_PEAKS = {"peak_displacement": "mm", "peak_rotation": "rad", **_PEAKS, "peak_slip": "mm"}


@shown(level="m", moment="kN m", curvature="1/m", stress_ratio="", share="")
@dataclass(frozen=True, kw_only=True, eq=False)
class BlockEnvelope(PileEnvelope):
    """A `PileEnvelope` without traces. Its final values are those along x, and these are those along y."""

    final_moment_y: FloatArray
    final_curvature_y: FloatArray
    final_displacement_y: FloatArray


@shown(at="", axial_force="kN", moment_x="kN m", moment_y="kN m", shear_x="kN", shear_y="kN", torque="kN m")
@dataclass(frozen=True, kw_only=True, eq=False)
class HeadForces:
    """For each pile, the forces that act together at its head. Their instant `at` is as in an `Event`.

    The deck pushes the head toward +x with a positive `shear_x`. If it holds the head upright as it does so,
    `moment_x` is negative. Both are in the plane of x, which tilts with a batter pile, and likewise for y.
    """

    at: FloatArray
    axial_force: FloatArray
    moment_x: FloatArray
    moment_y: FloatArray
    shear_x: FloatArray
    shear_y: FloatArray
    torque: FloatArray

    @property
    def moment(self) -> FloatArray:
        return np.hypot(self.moment_x, self.moment_y)

    @property
    def shear(self) -> FloatArray:
        return np.hypot(self.shear_x, self.shear_y)


@shown(beam="", sagging="kN m", hogging="kN m", shear="kN")
@dataclass(frozen=True, kw_only=True, eq=False)
class SpanEnvelope:
    """One span of the beam of index `beam`, from the joint at `start` to that at `end`, each (x, y).

    The arrays hold a value at each `distance` [m] from the start. A moment is positive if it sags, and the
    shear is the moment's slope.
    """

    beam: int
    start: tuple[float, float]
    end: tuple[float, float]
    distance: FloatArray
    max_moment: FloatArray
    min_moment: FloatArray
    max_shear: FloatArray
    min_shear: FloatArray
    torque: FloatArray
    """The peak, without its sign."""
    final_moment: FloatArray
    final_shear: FloatArray

    @property
    def sagging(self) -> float:
        """The greatest in the span, or 0. `hogging` and `shear` are likewise without their signs."""
        return max(float(self.max_moment.max()), 0.0)

    @property
    def hogging(self) -> float:
        return max(-float(self.min_moment.min()), 0.0)

    @property
    def shear(self) -> float:
        return max(float(self.max_shear.max()), -float(self.min_shear.min()))


@dataclass(frozen=True, kw_only=True, eq=False)
class BlockResponse(FrameResponse):
    """A `FrameResponse` with the deck, the heads and the toes. The deck's movements count from the dead load.

    `heads` holds the instants of the greatest "moment", "shear", "compression", "tension" and "stress" at
    each head, and the "final" state. A slip is along the pile, positive downward, and includes the dead
    load's.
    """

    envelopes: tuple[BlockEnvelope, ...]
    spans: tuple[SpanEnvelope, ...]
    heads: dict[str, HeadForces]
    peak_slip: FloatArray
    """[m] of each pile, without its sign. It includes what slips as the block comes to rest."""
    final_slip: FloatArray
    peak_sway: FloatArray
    """[m], the resultant movement of the deck over each pile."""
    final_sway: FloatArray
    """(pile, 2): the same along x and y. After a history it is that at rest."""
    peak_shift: FloatArray
    """[m] of the block's `centre`, along x and along y, without their signs."""
    final_shift: FloatArray
    peak_rotation: float
    final_rotation: float
    """[rad], anticlockwise as seen from above."""

    @property
    def peak_displacement(self) -> float:
        """[m], the greatest `peak_sway`."""
        return float(self.peak_sway.max())

    @property
    def final_displacement(self) -> float:
        """[m], the greatest resultant of `final_sway`."""
        return float(np.hypot(*self.final_sway.T).max())


@shown(**_BLOCK_PEAKS)
@dataclass(frozen=True, kw_only=True, eq=False)
class BlockState(BlockResponse):
    """Its `balance` has six sums: the forces along x, y and upward, and the moments about those axes."""

    axial_force: FloatArray
    balance: StaticBalance


@shown(displacement="mm", force="kN", **_BLOCK_PEAKS)
@dataclass(frozen=True, kw_only=True, eq=False)
class BlockPushover(BlockResponse, FramePushover):
    """The `displacement` and `force` along the push, and the centre's `shift` and `rotation`."""

    envelopes: tuple[BlockEnvelope, ...]
    shift: FloatArray
    """(step, 2)"""
    rotation: FloatArray


@shown(final_displacement="mm", peak_acceleration="gal", **_BLOCK_PEAKS)
@dataclass(frozen=True, kw_only=True, eq=False)
class BlockPeaks(BlockResponse):
    """The peaks of an earthquake. The acceleration is the absolute resultant at the block's `centre`."""

    peak_acceleration: float
    fall_time: float | None
    energy: EnergyBalance
    step: float
    """[s] in strong shaking, before any halving."""


@dataclass(frozen=True, kw_only=True, eq=False)
class BlockHistory(BlockPeaks):
    """The block's `centre` at each sample. `shift` is relative to the record, `acceleration` absolute."""

    time: FloatArray
    shift: FloatArray
    """(sample, 2): along x and along y, like `acceleration`."""
    rotation: FloatArray
    acceleration: FloatArray
    axial_force: FloatArray
    """(sample, pile)"""
