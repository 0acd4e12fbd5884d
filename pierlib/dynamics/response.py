"""Earthquake response of a mass on a Jennings spring: Yamamoto et al. (1970), sections 4.3 and 4.4."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pierlib.display import shown
from pierlib.dynamics._batches import empty_batch, run_batches
from pierlib.dynamics.jennings import Jennings, skeleton_shape
from pierlib.errors import ConvergenceError, InputError
from pierlib.messages import _
from pierlib.records import Record
from pierlib.validation import FloatArray, between, broadcast, counting_number, instance, positive, single

# The longest step, in radians of the small-amplitude vibration.
_STEP_ANGLE = 0.3
# A longer step [s] gains nothing for a pier, since its reversals then take most of the time.
_THINNED_STEP = 0.02
# A thinned record stands if the ground strays by less than this share of the oscillator's peak.
_STRAY = 1e-4
_MOST_STEPS = 1e9
_FIRST_MEMORY_DEPTH = 128
_NO_HISTORY = np.empty((0, 3))


@shown(peak_displacement="cm", peak_force="kN", peak_time="s")
@dataclass(frozen=True, eq=False)
class TimeHistory:
    """Motion relative to the ground at each `time` [s], in m, m/s and m/s², and the spring `force` [N].

    `peak_displacement` [m] and `peak_force` [N] are the largest absolute values, reached at `peak_time` [s],
    which as a rule lies between two samples.
    """

    time: FloatArray
    displacement: FloatArray
    velocity: FloatArray
    acceleration: FloatArray
    force: FloatArray
    peak_displacement: float
    peak_force: float
    peak_time: float


def time_history(
    record: Record, *, mass: float, spring: Jennings, damping: float = 0.0, subdivisions: int = 1
) -> TimeHistory:
    """Solve M Ÿ + c Ẏ + F(Y) = −M Z̈ from rest (eq. 4.7, which has no c and prints +M Z̈).

    `mass` is in kg. `damping` is the viscous ratio, 0 to 1, on the initial stiffness. The histories come
    at the record's samples, or `subdivisions` times as densely, which draws smoother loops.
    """
    record = subdivided(record, subdivisions)
    instance(Jennings, spring=spring)
    single(mass=mass, damping=damping)
    positive(mass=mass)
    between(0, 1, damping=damping)
    alpha, r = skeleton_shape(spring.alpha, spring.r)
    omega = np.sqrt([spring.initial_stiffness / mass])
    ratio, gain = np.array([damping], float), np.array([-mass / spring.yield_force])
    history = np.zeros((record.acceleration.size, 3))
    state = _integrate(record, omega, ratio, gain, _substeps(record, omega, ratio), alpha, r, history)

    length = spring.yield_force / spring.initial_stiffness
    velocity = history[:, 1] * length / record.dt
    force = history[:, 2] * spring.yield_force
    peak = float(state["peak"][0] * length)
    return TimeHistory(
        time=record.time,
        displacement=history[:, 0] * length,
        velocity=velocity,
        acceleration=-record.acceleration - 2 * damping * omega * velocity - force / mass,
        force=force,
        peak_displacement=peak,
        peak_force=float(spring.skeleton_force(peak)),
        peak_time=float(state["peak_time"][0] * record.dt),
    )


def ductility(
    record: Record,
    *,
    stiffness: ArrayLike,
    strength_ratio: ArrayLike,
    alpha: float = 0.3,
    r: int = 3,
    damping: ArrayLike = 0.0,
    threads: int | None = None,
    thin: bool = True,
) -> FloatArray:
    """μ_r = Y_r/Y_Y, the peak displacement over the yield displacement, within 0.5 % (section 4.4).

    `stiffness` is F_Y/(Y_Y M) [1/s²] and `strength_ratio` is a_y/a₀, the yield force over mass times
    peak ground acceleration, so the record's own scale has no effect. They broadcast with `damping`,
    the viscous ratio (0 to 1) on the initial stiffness. `threads` defaults to NUMBA_NUM_THREADS, or else
    to every core; the result does not depend on it.

    With `thin`, a slow oscillator crosses several samples of a fine record in one step, where that moves
    its peak by about 0.01 % or less. Without, it takes the very steps of `time_history`.
    """
    instance(Record, record=record)
    positive(stiffness=stiffness, strength_ratio=strength_ratio)
    between(0, 1, damping=damping)
    alpha, r = skeleton_shape(alpha, r)
    if record.peak == 0:
        raise InputError(
            _("record {name!r} is zero throughout, so strength_ratio has no meaning"), name=record.name
        )
    secant, strength, ratio = broadcast(stiffness=stiffness, strength_ratio=strength_ratio, damping=damping)
    omega, ratio = np.sqrt((1 + alpha) * secant.ravel()), ratio.ravel()
    gain = -1 / (strength.ravel() * record.peak)
    peaks, waiting = np.empty(omega.size), np.ones(omega.size, bool)

    def run(motion: Record, chosen: NDArray[np.bool_]) -> None:
        peaks[chosen] = _peaks(motion, omega[chosen], ratio[chosen], gain[chosen], alpha, r, threads)

    longest = int(min(_THINNED_STEP / record.dt + 1e-6, record.acceleration.size / 8)) if thin else 1
    for stride in sorted({longest, 3 * longest // 4, longest // 2}, reverse=True):
        slow = waiting & (omega * (1 + ratio) * stride * record.dt <= _STEP_ANGLE)
        if stride < 2 or not slow.any():
            continue
        from pierlib.dynamics._thinning import thinned

        motion, stray = thinned(record, stride)
        least_peak = stray * omega**2 * np.abs(gain) / _STRAY
        # The static response to the record's peak tells beforehand where a try is likely to pay.
        hopeful = slow & (least_peak <= 1 / strength.ravel())
        run(motion, hopeful)
        waiting[hopeful] = peaks[hopeful] < least_peak[hopeful]
    run(record, waiting)
    return peaks.reshape(secant.shape) / (1 + alpha)


def subdivided(record: Record, subdivisions: int) -> Record:
    """The same ground motion with each step cut into equal parts."""
    instance(Record, record=record)
    counting_number(subdivisions=subdivisions)
    if subdivisions == 1:
        return record
    samples = np.arange(record.acceleration.size)
    places = np.arange(samples[-1] * subdivisions + 1) / subdivisions
    return Record(np.interp(places, samples, record.acceleration), record.dt / subdivisions, record.name)


def _peaks(
    record: Record,
    omega: FloatArray,
    damping: FloatArray,
    gain: FloatArray,
    alpha: float,
    r: int,
    threads: int | None,
) -> FloatArray:
    """The largest Y/Y_c of each oscillator."""
    substeps = _substeps(record, omega, damping)
    # A batch lasts as long as its slowest member, so like goes with like, and the slowest go first.
    order = np.argsort(-omega)
    peaks = np.empty(omega.size)

    def work(batch: slice) -> None:
        lanes = order[batch]
        state = _integrate(record, omega[lanes], damping[lanes], gain[lanes], substeps[lanes], alpha, r)
        peaks[lanes] = state["peak"][: lanes.size]

    steps = substeps.sum() * record.acceleration.size
    # Importing it may compile it, which a script that stops at a bad input should not wait for.
    from pierlib.dynamics import _stepping

    run_batches(work, count=omega.size, size=_stepping.LANES, steps=steps, threads=threads)
    return peaks


def _substeps(record: Record, omega: FloatArray, damping: FloatArray) -> FloatArray:
    substeps = np.ceil(omega * (1 + damping) * record.dt / _STEP_ANGLE)
    if substeps.max(initial=0) * record.acceleration.size > _MOST_STEPS:
        raise InputError(
            _(
                "stiffness over mass gives a period of {period:.3g} s, which would take more than "
                "{most:.0e} steps on this record; check the units"
            ),
            period=2 * np.pi / omega.max(),
            most=_MOST_STEPS,
        )
    return substeps


def _integrate(
    record: Record,
    omega: FloatArray,
    damping: FloatArray,
    gain: FloatArray,
    substeps: FloatArray,
    alpha: float,
    r: int,
    history: FloatArray = _NO_HISTORY,
) -> np.void:
    """Run one batch from rest and return its final state."""
    from pierlib.dynamics import _stepping

    lanes, ground, angle = omega.size, record.acceleration, omega * record.dt
    batch = empty_batch(_stepping.BATCH)
    state = batch[0]
    # Every lane starts at the end of a step of no length, which leads up to the first sample.
    start = {
        "w": angle**2,
        "c": 2 * damping * angle,
        "gain": gain,
        "full_span": 1 / substeps,
        "end_load": gain * ground[0],
        "next_ground": ground[1],
        "tangent": 1.0,
        "direction": 1.0,
        "shrink": 1.0,
        "end_x": np.inf,
    }
    for name, value in start.items():
        state[name][:lanes] = value
    memory = np.empty((_FIRST_MEMORY_DEPTH, lanes, 3))
    while (
        status := _stepping.advance(batch, lanes, ground, alpha, r, memory, history)
    ) != _stepping.FINISHED:
        if status == _stepping.STALLED:
            raise ConvergenceError(
                _(
                    "the time integration stalled with alpha = {alpha:g}, r = {r} and a load of up to "
                    "{load:.3g} times the yield force"
                ),
                alpha=alpha,
                r=r,
                load=np.abs(gain).max() * record.peak,
            )
        memory = np.concatenate([memory, np.empty_like(memory)])
    return state
