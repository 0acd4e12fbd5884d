"""The compiled integrator for a batch of Jennings oscillators.

With x = Y/Y_c, f = F/F_Y and time counted in record steps, each oscillator obeys
x″ = w (p − f) − c x′, where w = (ω₀ Δt)², c = 2 ζ ω₀ Δt and p is the inertia load over F_Y.

A step is the two-point Hermite rule, of fourth order, with its end correction fitted so that an undamped
linear spring is integrated exactly. The spring is smooth only along one branch, so a step that passes a
reversal or the end of a loop is tried again up to that event. Each oscillator therefore keeps its own
clock in its own lane: all lanes try a step in loops that vectorise, and only the few that meet an event
are visited one by one. Without fast-math a lane's arithmetic does not depend on its place in the batch.
"""

import math

import numpy as np
from numba import from_dtype, types
from numba.cpython.unsafe.numbers import trailing_zeros

from pierlib.dynamics._batches import batch_type, helper, kernel
from pierlib.validation import FloatArray

LANES = 64  # at most one for each bit of an integer
FINISHED, MEMORY_FULL, STALLED = range(3)

# What a step runs up to, and what a lane needs after a trial: nothing, a cut to either event, and so on.
_NONE, _REVERSAL, _CLOSURE, _HALVING, _NEW_BRANCH = range(5)
# A step is halved if the tangent stiffness changes by more than this share of the initial one,
_TANGENT_CHANGE = 0.25
# or if Newton's correction is more than this share, over √r, of the force on the branch.
# About the square of that share is left as an error.
_CORRECTION_LIMIT = 0.03
# Steps to an event are no shorter than this share of a full step, so that the clock always moves.
_SHORTEST_STEP = 1e-4

BATCH = batch_type(
    LANES,
    floats=(
        *("w", "c", "gain", "full_span"),  # the oscillator; p = gain × ground acceleration
        *("x", "v", "f", "tangent", "peak", "peak_time"),  # its state
        *("left", "span"),  # what is left of the record step, and how much of it to try
        *("end_load", "load_rate", "next_ground"),
        *("direction", "origin_x", "origin_f", "shrink", "end_x"),  # the branch; shrink is ½ off the skeleton
        *("new_x", "new_v", "new_f", "new_tangent", "middle_v"),  # the trial
        *("load", "weight", "known_x", "known_v", "square", "power"),  # scratch
    ),
    integers=("sample", "next_sample", "depth", "event", "need"),
)


@helper
def _predict(s: np.record, lanes: int) -> None:
    """The known terms of x₁ = x₀ + h (v₀ + v₁)/2 + g (a₀ − a₁) and of the same rule for v₁; a first force."""
    for i in range(lanes):
        h, w, c, v, tangent = s.span[i], s.w[i], s.c[i], s.v[i], s.tangent[i]
        turn = w * h * h
        # g = h² (1 − (θ/2) cot(θ/2))/θ² with θ² = turn, in place of h²/12.
        g = h * h * (1 / 12 + turn * (1 / 720 + turn * (1 / 30240 + turn * (1 / 1209600))))
        load = s.end_load[i] - s.load_rate[i] * s.left[i]
        a = w * (load - s.f[i]) - c * v
        middle_v = v + 0.5 * h * a
        f = s.f[i] + tangent * h * middle_v
        reduced = (f - s.origin_f[i]) * s.shrink[i]
        s.load[i] = load + s.load_rate[i] * h
        s.known_x[i] = s.x[i] + 0.5 * h * v + g * a
        s.known_v[i] = middle_v - g * (w * tangent * v + c * a)
        s.weight[i], s.middle_v[i], s.new_f[i], s.power[i] = g, middle_v, f, reduced * reduced


@helper
def _raise_power(s: np.record, lanes: int, r: int) -> None:
    """Turn the square of the reduced force into its power r − 1, by repeated squaring."""
    exponent = (r - 3) >> 1
    for i in range(lanes):
        s.square[i] = s.power[i]
    while exponent:
        for i in range(lanes):
            s.power[i] *= s.square[i] if exponent & 1 else 1.0
            s.square[i] *= s.square[i]
        exponent >>= 1


@helper
def _correct(s: np.record, lanes: int, alpha: float, r: int, small_force: float) -> None:
    """Bring the end of the step on to the branch by one step of Newton, and say what each lane needs."""
    tolerance = _CORRECTION_LIMIT / math.sqrt(r)
    for i in range(lanes):
        w, g, guess, plastic = s.w[i], s.weight[i], s.new_f[i], alpha * s.power[i]
        lever = 0.5 * s.span[i] + g * s.c[i]
        flexibility = 1 + r * plastic
        push = w * (s.load[i] - guess)
        momentum = s.known_v[i] + lever * push
        gap = s.origin_x[i] - s.known_x[i] + (guess - s.origin_f[i]) * (1 + plastic) + g * push
        # The fractions are cleared so that the three divisions need not wait for each other.
        divisor = (1 + s.c[i] * lever) * flexibility - g * w
        tangent, mobility = 1 / flexibility, flexibility / divisor
        correction = (divisor * gap - lever * momentum * flexibility) / (
            divisor * (flexibility - g * w) + w * lever * lever * flexibility
        )
        v = momentum * mobility + w * lever * mobility * correction
        x = s.known_x[i] - g * (push + w * correction) + lever * v
        s.new_x[i], s.new_v[i], s.new_f[i], s.new_tangent[i] = x, v, guess - correction, tangent

        direction, event, middle_v = s.direction[i], s.event[i], s.middle_v[i]
        # The velocity, as a parabola, may also dip through zero and come back within the step.
        turns = (v * direction < 0) | ((middle_v * direction < 0) & (middle_v * middle_v > s.v[i] * v))
        closes = (x - s.end_x[i]) * direction > 0
        converged = abs(correction) <= tolerance * (abs(guess - s.origin_f[i]) * s.shrink[i] + small_force)
        need = _NEW_BRANCH if event != _NONE else _NONE
        need = _CLOSURE if closes & (event != _CLOSURE) else need
        need = _REVERSAL if turns & (event == _NONE) else need
        s.need[i] = need if converged & (abs(tangent - s.tangent[i]) <= _TANGENT_CHANGE) else _HALVING


@helper
def _accept(s: np.record, lanes: int, samples: int) -> tuple[int, int]:
    """Take the sound steps, and move on to the next record step where one is used up.

    Returns a bit for each lane that must try a shorter step, and one for each that enters a new branch.
    """
    waiting = turning = 0
    for i in range(lanes):
        sample, span, end_load = s.sample[i], s.span[i], s.end_load[i]
        need, running = s.need[i], sample < samples
        taken = running & ((need == _NONE) | (need == _NEW_BRANCH))
        waiting |= (running & (need != _NONE)) << i
        turning |= (running & (need == _NEW_BRANCH)) << i
        x = _pick(taken, s.new_x[i], s.x[i])
        s.x[i], s.v[i] = x, _pick(taken, s.new_v[i], s.v[i])
        s.f[i], s.tangent[i] = _pick(taken, s.new_f[i], s.f[i]), _pick(taken, s.new_tangent[i], s.tangent[i])
        left = s.left[i] - _pick(taken, span, 0.0)
        higher = abs(x) > s.peak[i]
        s.peak[i], s.peak_time[i] = (
            _pick(higher, abs(x), s.peak[i]),
            _pick(higher, sample - left, s.peak_time[i]),
        )
        used_up = taken & (left < 1e-12)
        load = s.gain[i] * s.next_ground[i]
        s.load_rate[i] = _pick(used_up, load - end_load, s.load_rate[i])
        s.end_load[i] = _pick(used_up, load, end_load)
        left = _pick(used_up, 1.0, left)
        sample += used_up
        s.sample[i], s.next_sample[i], s.left[i] = sample, sample + 1 if sample + 1 < samples else 0, left
        s.span[i] = _pick(taken, _pick(left < s.full_span[i], left, s.full_span[i]), span)
    return waiting ^ turning, turning


@helper
def _pick(condition: bool, chosen: float, otherwise: float) -> float:
    # Both values are read beforehand, so the compiler blends them and needs no masked loads.
    return chosen if condition else otherwise


@helper
def _first_lane(bits: int) -> np.uintp:
    return np.uintp(trailing_zeros(bits))  # type: ignore[call-arg]


@helper
def _shorten(s: np.record, i: np.uintp) -> None:
    """Cut the step where the parabola of the distance past its event first rises through 0."""
    span, direction, closing = s.span[i], s.direction[i], s.need[i] == _CLOSURE
    start = direction * _pick(closing, s.x[i] - s.end_x[i], -s.v[i])
    slope = direction * _pick(closing, s.v[i] * span, 2 * (s.v[i] - s.middle_v[i]))
    curve = direction * _pick(closing, s.new_x[i] - s.end_x[i], -s.new_v[i]) - start - slope
    discriminant = slope * slope - 4 * curve * start
    root = math.sqrt(_pick(discriminant > 0, discriminant, 0.0))
    cut = span * _pick(slope > 0, -2 * start, root - slope) / _pick(slope > 0, slope + root, 2 * curve)
    shortest = _SHORTEST_STEP * s.full_span[i]
    cut = cut if cut > shortest else shortest
    s.span[i], s.event[i] = cut if cut < span else span, s.need[i]


@helper
def _settle(s: np.record, i: np.uintp, alpha: float, r: int) -> None:
    """Put force and tangent exactly on the branch, which a closed loop leaves them only close to."""
    travel = (s.x[i] - s.origin_x[i]) * s.shrink[i]
    target = force = abs(travel)
    if alpha * target ** (r - 1.0) > 1:
        force = (target / alpha) ** (1 / r)
    plastic, change = 0.0, math.inf
    while change > 1e-13 * force:
        plastic = alpha * force ** (r - 1.0)
        change = (force * (1 + plastic) - target) / (1 + r * plastic)
        force -= change
    s.f[i] = s.origin_f[i] + math.copysign(force, travel) / s.shrink[i]
    s.tangent[i] = 1 / (1 + r * plastic)


@helper
def _change_branch(s: np.record, i: np.uintp, memory: FloatArray) -> None:
    """Remember a reversal, or forget the loops that have closed."""
    depth = s.depth[i]
    closing = s.event[i] == _CLOSURE
    if not closing:
        memory[depth, i, 0], memory[depth, i, 1], memory[depth, i, 2] = s.x[i], s.f[i], s.tangent[i]
        depth += 1
        s.direction[i] = -s.direction[i]
        s.tangent[i] = 1.0
    while depth:
        # The outermost branch meets the skeleton at the mirror image of its own start.
        s.end_x[i] = memory[depth - 2, i, 0] if depth > 1 else -memory[0, i, 0]
        if not closing and (s.x[i] - s.end_x[i]) * s.direction[i] < 0:
            s.origin_x[i], s.origin_f[i], s.shrink[i] = memory[depth - 1, i, 0], memory[depth - 1, i, 1], 0.5
            break
        depth = depth - 2 if depth > 1 else 0
        s.tangent[i] = memory[depth, i, 2]
        closing = False
    if not depth:
        s.origin_x[i], s.origin_f[i], s.shrink[i], s.end_x[i] = 0.0, 0.0, 1.0, s.direction[i] * math.inf
    s.depth[i] = depth
    s.event[i] = _NONE


_SIGNATURE = types.int64(
    from_dtype(BATCH)[::1],
    types.int64,
    types.Array(types.float64, 1, "C", readonly=True),
    types.float64,
    types.int64,
    types.float64[:, :, ::1],
    types.float64[:, ::1],
)


@kernel(_SIGNATURE)
def advance(
    batch: np.ndarray,
    lanes: int,
    ground: FloatArray,
    alpha: float,
    r: int,
    memory: FloatArray,
    history: FloatArray,
) -> int:
    """Run the first `lanes` oscillators to the end of `ground`.

    `memory[depth, lane]` holds x, f and the tangent at each open reversal; after MEMORY_FULL, call again
    with a deeper copy. Unless it is empty, `history[sample]` takes x, v and f of a single oscillator.
    """
    s, samples = batch[0], ground.size
    # Well below the knee of the skeleton the spring is straight, and Newton's step exact at any size.
    small_force = 0.2 * alpha ** (-1 / (r - 1))
    full, finished = False, 0
    while not full:
        _predict(s, lanes)
        if r > 3:
            _raise_power(s, lanes, r)
        _correct(s, lanes, alpha, r, small_force)
        before = s.sample[0]
        waiting, turning = _accept(s, lanes, samples)
        if history.size and s.sample[0] > before:
            history[before, 0], history[before, 1], history[before, 2] = s.x[0], s.v[0], s.f[0]

        while s.sample[finished] == samples:
            finished += 1
            if finished == lanes:
                return FINISHED
        # Unsigned indices spare the test for a negative one.
        for i in range(lanes):
            s.next_ground[i] = ground[np.uintp(s.next_sample[i])]
        while turning:
            lane = _first_lane(turning)
            turning &= turning - 1
            _change_branch(s, lane, memory)
            full |= s.depth[lane] == memory.shape[0]
        while waiting:
            lane = _first_lane(waiting)
            waiting &= waiting - 1
            if s.need[lane] != _HALVING:
                _shorten(s, lane)
            elif s.span[lane] > 1e-30:
                s.span[lane], s.event[lane] = 0.5 * s.span[lane], _NONE
                _settle(s, lane, alpha, r)
            else:
                return STALLED
    return MEMORY_FULL
