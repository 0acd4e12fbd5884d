"""Response of level ground to shear waves that travel vertically: equivalent-linear, or nonlinear."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, get_args

import numpy as np
from scipy import fft

from pierlib.display import shown
from pierlib.errors import ConvergenceError, InputError
from pierlib.ground._column import Column, ComplexArray
from pierlib.ground._shear_column import ShearColumn, shear_column
from pierlib.ground.log import BoringLog
from pierlib.messages import _
from pierlib.records.record import Record
from pierlib.validation import (
    FloatArray,
    between,
    counting_number,
    float_array,
    instance,
    one_of,
    single,
    warn,
)

Method = Literal["equivalent-linear", "nonlinear"]
Place = Literal["bedrock", "surface", "borehole"]

STRAIN_LIMIT = 0.01
"""The peak shear strain beyond which the equivalent-linear method is not to be trusted."""
NONLINEAR_STRAIN_LIMIT = 0.05
"""The same for the nonlinear method. Beyond it the soil fails, and its strain gathers in thin slices."""

_EFFECTIVE_STRAIN = 0.65
_HIGHEST_FREQUENCY = 25.0
_QUIET_TIME = 10.0  # lets the column come to rest before the Fourier series repeats
_RINGING_PERIODS = 80  # the same over a borehole, where no wave escapes into the rock
_LARGEST_GAIN = 3.0
_TOLERANCE = 0.01
_MOST_ITERATIONS = 100


@shown(method="", surface_peak="gal", largest_strain="%", period="s", iterations="")
@dataclass(frozen=True, kw_only=True, eq=False)
class SiteResponse:
    """The motion at `levels` [m], which fall from the surface to the bedrock, at the record's step `dt` [s].

    `acceleration` [m/s²] is absolute and `displacement` [m] is relative to the lowest level; each has a row
    for a level. `peak_strain`, `peak_stress` [Pa], and the `shear_velocity` [m/s] and `damping` at 0.65 of
    that strain belong to the slices between the levels. So does `strength` [Pa], of nonlinear soil only.
    """

    levels: FloatArray
    dt: float
    acceleration: FloatArray
    displacement: FloatArray
    peak_strain: FloatArray
    shear_velocity: FloatArray
    damping: FloatArray
    iterations: int
    method: Method = "equivalent-linear"
    peak_stress: FloatArray | None = None
    strength: FloatArray | None = None

    @property
    def surface(self) -> Record:
        return Record(self.acceleration[0], self.dt)

    @property
    def base(self) -> Record:
        """The motion of the lowest level, under the soil. It is not the outcrop motion."""
        return Record(self.acceleration[-1], self.dt)

    @property
    def surface_peak(self) -> float:
        return self.surface.peak

    @property
    def largest_strain(self) -> float:
        return float(self.peak_strain.max())

    @property
    def strain_limit(self) -> float:
        """The end of the method's range, for `largest_strain`."""
        return NONLINEAR_STRAIN_LIMIT if self.method == "nonlinear" else STRAIN_LIMIT

    @property
    def strength_used(self) -> FloatArray | None:
        """Each slice's peak stress over its strength, at most 1. None for soil that has no strength."""
        return None if self.strength is None or self.peak_stress is None else self.peak_stress / self.strength

    @property
    def period(self) -> float:
        """Four times the travel time [s] through the softened soil, an estimate of its first period."""
        return float(4 * np.sum(-np.diff(self.levels) / self.shear_velocity))

    def record_at(self, level: float) -> Record:
        return Record(self._at(level, self.acceleration), self.dt)

    def displacement_at(self, level: float) -> FloatArray:
        return self._at(level, self.displacement)

    def _at(self, level: float, rows: FloatArray) -> FloatArray:
        single(level=level)
        between(self.levels[-1], self.levels[0], level=level)
        place = float(np.interp(-level, -self.levels, np.arange(self.levels.size)))
        above = min(int(place), self.levels.size - 2)
        return rows[above] + (place - above) * (rows[above + 1] - rows[above])


def site_response(
    log: BoringLog,
    record: Record,
    *,
    at: Place,
    method: Method = "equivalent-linear",
    damping: float | None = None,
    reduced_strengths: Sequence[tuple[float, float, float]] = (),
    strength_factor: float = 1.0,
    refinement: int = 1,
) -> SiteResponse:
    """The ground's motion under `record`. Given a `damping` ratio, the soil is linear in either method.

    The record is the outcrop motion (2E) of the `"bedrock"`, the motion of the `"surface"`, or that in a
    `"borehole"` at the bottom of the log (E + F).

    `"equivalent-linear"`: each slice's modulus and damping follow Darendeli's (2001) curves at 0.65 of its
    peak strain, to 1 %. Waves above 25 Hz are not propagated. Worked down from the surface, damped waves grow
    without bound as the frequency rises. Where a level would move more than 3 times as much as the surface,
    the deformation at that frequency is scaled down in proportion. The surface keeps the record exactly.

    `"nonlinear"`: the soil follows the same curves in time, and then bends toward its strength, which
    `strength_factor` multiplies. It takes no surface record. Each of `reduced_strengths` is a top level, a
    bottom level [m] and a strength [Pa] that holds between them from the start, as for liquefied soil.
    `refinement` divides the slices and the time step.

    A strain beyond the result's `strain_limit` gives a `ValidityWarning`.
    """
    instance(BoringLog, log=log)
    instance(Record, record=record)
    one_of(get_args(Place), at=at)
    one_of(get_args(Method), method=method)
    single(strength_factor=strength_factor)
    between(0.1, 10, strength_factor=strength_factor)
    counting_number(refinement=refinement)
    between(1, 16, refinement=refinement)
    reduced = _checked_strengths(log, reduced_strengths)
    in_time = method == "nonlinear"
    if damping is not None:
        single(damping=damping)
        between(0, 0.05 if in_time else 0.4, damping=damping)
    if (reduced or strength_factor != 1) and (damping is not None or not in_time):
        raise InputError(_('linear soil has no strength to change: use method="nonlinear" and no damping'))
    if in_time and at == "surface":
        raise InputError(
            _(
                "the nonlinear method cannot work down from a surface record, because soil that yields hides "
                "the motion under it: give the bedrock's motion, or use the equivalent-linear method"
            )
        )
    if in_time:
        column = shear_column(
            log,
            reduced_strengths=reduced,
            strength_factor=strength_factor,
            damping=damping,
            refinement=refinement,
        )
        response = _in_time(column, record, at, has_strength=damping is None)
    elif refinement != 1:
        raise InputError(_('refinement applies only to method="nonlinear"'))
    elif at == "borehole" and damping == 0:
        raise InputError(_("damping = 0: over a borehole, undamped soil never comes to rest"))
    else:
        response = _equivalent_linear(log, record, at, damping)
    if damping is None and response.largest_strain > response.strain_limit:
        warn(
            _(
                "the ground's shear strain reaches {percent:.2g} % below {level:.4g} m; "
                "the {method} method holds to about {limit:g} %"
            ),
            percent=100 * response.largest_strain,
            level=response.levels[response.peak_strain.argmax()],
            method=_("nonlinear") if in_time else _("equivalent-linear"),
            limit=100 * response.strain_limit,
        )
    return response


def _checked_strengths(log: BoringLog, given: Sequence[tuple[float, float, float]]) -> list[list[float]]:
    rows = float_array("reduced_strengths", given)
    if rows.size and (rows.ndim != 2 or rows.shape[1] != 3):
        raise InputError(_("each of reduced_strengths must be a top level, a bottom level and a strength"))
    for index, (top, bottom, strength) in enumerate(rows.reshape(-1, 3)):
        if not max(bottom, log.bottom) < min(top, log.top) or strength < 0:
            raise InputError(
                _(
                    "reduced_strengths[{index}]: the top must be above the bottom, the levels must reach "
                    "into the log, and the strength must be 0 or greater"
                ),
                index=index,
            )
    return rows.reshape(-1, 3).tolist()


def _in_time(column: ShearColumn, record: Record, at: Place, *, has_strength: bool) -> SiteResponse:
    from pierlib.ground._shear_steps import shake_column  # It loads numba.

    history = shake_column(column, record, rigid_base=at == "borehole")
    modulus, damping = column.cycle(_EFFECTIVE_STRAIN * history.peak_strain)
    return SiteResponse(
        **vars(history),
        levels=column.levels,
        dt=record.dt,
        shear_velocity=np.sqrt(modulus / column.density),
        damping=damping,
        iterations=1,
        method="nonlinear",
        strength=column.strength if has_strength else None,
    )


def _equivalent_linear(log: BoringLog, record: Record, at: Place, damping: float | None) -> SiteResponse:
    column = Column(log)
    samples, quiet = record.acceleration.size, _QUIET_TIME
    if at == "borehole":
        quiet = max(quiet, _RINGING_PERIODS * 4 * np.sum(-np.diff(column.levels) / column.velocity))
    length = 2 * fft.next_fast_len(math.ceil((samples + quiet / record.dt) / 2), real=True)
    spectrum = fft.rfft(record.acceleration, length)
    frequencies = fft.rfftfreq(length, record.dt)
    # The mean acceleration strains the soil statically, as a very slow wave does.
    frequencies[0] = frequencies[1] / 100
    frequencies = frequencies[frequencies <= max(_HIGHEST_FREQUENCY, frequencies[1])]

    def histories(transfer: ComplexArray) -> FloatArray:
        return fft.irfft(transfer * spectrum[: frequencies.size], length)

    ratio, loss = column.curves(np.full(column.velocity.size, 1e-4))
    if damping is not None:
        ratio, loss = np.ones_like(ratio), np.full_like(loss, damping)
    for iteration in range(1, _MOST_ITERATIONS + 1):  # noqa: B007
        motion, strain = column.transfer(frequencies, ratio, loss, at=at)
        if at == "surface":
            kept = np.minimum(1, _LARGEST_GAIN / np.abs(motion).max(axis=0))
            motion, strain = 1 + kept * (motion - 1), kept * strain
        peak_strain = np.abs(histories(strain)).max(axis=1)
        next_ratio, next_loss = column.curves(_EFFECTIVE_STRAIN * peak_strain)
        change = np.maximum(abs(next_ratio / ratio - 1), abs(next_loss - loss) / next_loss)
        if damping is not None or change.max() < _TOLERANCE:
            break
        ratio, loss = next_ratio, next_loss
    else:
        raise ConvergenceError(
            _(
                "the ground's response did not settle in {count} iterations: the soil below "
                "{level:.4g} m still changes by {percent:.2g} %"
            ),
            count=_MOST_ITERATIONS,
            level=column.levels[change.argmax()],
            percent=100 * change.max(),
        )
    if at == "surface":
        acceleration = record.acceleration + histories(motion - 1)[:, :samples]
    else:
        acceleration = histories(motion)[:, :samples].copy()
    return SiteResponse(
        levels=column.levels,
        dt=record.dt,
        acceleration=acceleration,
        displacement=histories((motion[-1] - motion) / (2 * np.pi * frequencies) ** 2)[:, :samples].copy(),
        peak_strain=peak_strain,
        shear_velocity=column.velocity * np.sqrt(ratio),
        damping=loss,
        iterations=iteration,
        peak_stress=column.density * column.velocity**2 * ratio * peak_strain,
    )
