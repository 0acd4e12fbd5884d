"""Newmark's rigid block on a slope."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.integrate import cumulative_trapezoid

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.records.record import Record
from pierlib.units import CM, GAL, G
from pierlib.validation import FloatArray, instance, one_of, positive, single, warn

_SUBSTEPS = 8
_LEAST_OFFSET = 0.005  # of the peak
_LEAST_CROSSINGS = 12  # A pulse or a few test cycles have fewer.


@shown(displacement="cm")
@dataclass(frozen=True, kw_only=True, eq=False)
class SlidingBlock:
    """The final `displacement` [m] down the slope, and its `history` [m] at the record's samples.

    `offset` [m/s²] is how far the record's baseline is from zero, or 0 if it has no such fault.
    """

    displacement: float
    history: FloatArray
    offset: float = 0.0


def sliding_block(record: Record, *, yield_coefficient: float, downhill: int | None = None) -> SlidingBlock:
    """How far a block slides when the ground's acceleration uphill passes `yield_coefficient` times g.

    `downhill` is +1 or −1: the way that the slope falls along the record's axis. Without it the worse way is
    taken. The block never slides uphill, and if it still moves when the record ends, it slides to rest.

    A record that swings about a value other than zero tilts the slope. It gives a `ValidityWarning`, and the
    longer of the slides with and without that offset.
    """
    instance(Record, record=record)
    single(yield_coefficient=yield_coefficient)
    if yield_coefficient == 0:
        raise InputError(
            _("yield_coefficient = 0: a slope that cannot stand is a flow slide, which has no distance")
        )
    positive(yield_coefficient=yield_coefficient)
    one_of((None, 1, -1), downhill=downhill)
    ways = (1, -1) if downhill is None else (downhill,)

    def worse_way(ground: FloatArray) -> SlidingBlock:
        slides = (_slide(-way * ground, record.dt, yield_coefficient * G) for way in ways)
        return max(slides, key=lambda slide: slide.displacement)

    given = worse_way(record.acceleration)
    if not (offset := _offset(record.acceleration)):
        return given
    centred = worse_way(record.acceleration - offset)
    warn(
        _(
            "the record swings about {offset:.3g} gal, not about zero. The slope slides {given:.3g} cm with "
            "this offset and {centred:.3g} cm without it, and the longer is taken. "
            "Correct the record's baseline"
        ).format(offset=offset / GAL, given=given.displacement / CM, centred=centred.displacement / CM)
    )
    return replace(max(given, centred, key=lambda slide: slide.displacement), offset=offset)


def _offset(ground: FloatArray) -> float:
    """The value about which a record swings, or 0 if that is near zero or the record is a made-up pulse."""
    # Rest that was added at either end says nothing of the baseline.
    moving = np.flatnonzero(np.abs(ground) > 1e-3 * np.abs(ground).max())
    if moving.size < _LEAST_CROSSINGS:
        return 0.0
    ground = ground[moving[0] : moving[-1] + 1]
    # A record that is cut off in mid-swing has a mean too, but not once its ends are tapered.
    offset = float(np.average(ground, weights=np.hanning(ground.size)))
    is_off = min(abs(offset), abs(ground.mean())) > _LEAST_OFFSET * np.abs(ground).max()
    swings = np.count_nonzero(np.diff(ground > offset)) >= _LEAST_CROSSINGS
    rests_at_zero = np.mean(ground == 0) > 0.2
    return offset if is_off and swings and not rests_at_zero else 0.0


def _slide(uphill: FloatArray, dt: float, resistance: float) -> SlidingBlock:
    samples = np.arange(uphill.size)
    excess = np.interp(np.arange(samples[-1] * _SUBSTEPS + 1) / _SUBSTEPS, samples, uphill) - resistance
    free = cumulative_trapezoid(excess, dx=dt / _SUBSTEPS, initial=0)
    # The block sticks for as long as the free velocity sets a new low.
    velocity = free - np.minimum.accumulate(free)
    history = cumulative_trapezoid(velocity, dx=dt / _SUBSTEPS, initial=0)[::_SUBSTEPS]
    return SlidingBlock(
        displacement=float(history[-1] + velocity[-1] ** 2 / (2 * resistance)), history=history
    )
