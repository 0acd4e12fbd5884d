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
from numba import from_dtype, njit, types

from pierlib.dynamics._batches import batch_type, helper
from pierlib.validation import FloatArray

LANES = 64
FINISHED, MEMORY_FULL, STALLED = range(3)

# What a step runs up to, and what a lane needs after a trial: nothing, a cut to either event, and so on.
_NONE, _REVERSAL, _CLOSURE, _HALVING, _NEW_BRANCH = range(5)
# A step is halved if the tangent stiffness changes by more than this share of the initial one,
_TANGENT_CHANGE = 0.25
# or if Newton's second correction is more than this share of the forces in play.
_NEWTON_TOLERANCE = 1e-4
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
        *("new_x", "new_v", "new_f", "middle_v"),  # the trial
        *("load", "weight", "known_x", "known_v", "square", "power"),  # scratch
    ),
    integers=("sample", "depth", "event", "need", "queue"),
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
def _newton(s: np.record, i: int, alpha: float, r: int) -> float:
    """Newton's correction to the trial force, which brings the end of the step on to the branch."""
    w, g, f, plastic = s.w[i], s.weight[i], s.new_f[i], alpha * s.power[i]
    lever = 0.5 * s.span[i] + g * s.c[i]
    flexibility = 1 + r * plastic
    push = w * (s.load[i] - f)
    divisor = (1 + s.c[i] * lever) * flexibility - g * w
    gap = s.origin_x[i] + (f - s.origin_f[i]) * (1 + plastic) - s.known_x[i] + g * push
    residual = divisor * gap - lever * flexibility * (s.known_v[i] + lever * push)
    return residual / (divisor * (flexibility - g * w) + w * lever * lever * flexibility)


@helper
def _correct(s: np.record, lanes: int, alpha: float, r: int) -> None:
    for i in range(lanes):
        f = s.new_f[i] - _newton(s, i, alpha, r)
        reduced = (f - s.origin_f[i]) * s.shrink[i]
        s.new_f[i], s.power[i] = f, reduced * reduced


@helper
def _judge(s: np.record, lanes: int, alpha: float, r: int, samples: int) -> None:
    """Correct once more, and say what each lane needs."""
    for i in range(lanes):
        correction = _newton(s, i, alpha, r)
        w, g, f, direction, event = s.w[i], s.weight[i], s.new_f[i] - correction, s.direction[i], s.event[i]
        lever = 0.5 * s.span[i] + g * s.c[i]
        tangent = 1 / (1 + r * alpha * s.power[i])
        push = w * (s.load[i] - f)
        v = (s.known_v[i] + lever * push) / (1 + s.c[i] * lever - g * w * tangent)
        x = s.known_x[i] + lever * v - g * push
        s.new_x[i], s.new_v[i], s.new_f[i], s.power[i] = x, v, f, tangent

        # The velocity, as a parabola, may also dip through zero and come back within the step.
        middle_v = s.middle_v[i]
        turns = (v * direction < 0) | ((middle_v * direction < 0) & (middle_v * middle_v > s.v[i] * v))
        closes = (x - s.end_x[i]) * direction > 0
        converged = abs(correction) <= _NEWTON_TOLERANCE * (abs(f) + abs(s.origin_f[i]) + abs(s.f[i]))
        need = _NEW_BRANCH if event != _NONE else _NONE
        need = _REVERSAL if turns & (event == _NONE) else need
        need = _CLOSURE if closes & (event != _CLOSURE) else need
        need = need if converged & (abs(tangent - s.tangent[i]) <= _TANGENT_CHANGE) else _HALVING
        s.need[i] = need if s.sample[i] < samples else _NONE


@helper
def _accept(s: np.record, lanes: int, samples: int) -> None:
    """Take the sound steps, and move on to the next record step where one is used up."""
    for i in range(lanes):
        sample, span, end_load = s.sample[i], s.span[i], s.end_load[i]
        taken = ((s.need[i] == _NONE) | (s.need[i] == _NEW_BRANCH)) & (sample < samples)
        x = _pick(taken, s.new_x[i], s.x[i])
        s.x[i], s.v[i] = x, _pick(taken, s.new_v[i], s.v[i])
        s.f[i], s.tangent[i] = _pick(taken, s.new_f[i], s.f[i]), _pick(taken, s.power[i], s.tangent[i])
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
        s.sample[i], s.left[i] = sample + used_up, left
        s.span[i] = _pick(taken, _pick(left < s.full_span[i], left, s.full_span[i]), span)


@helper
def _pick(condition: bool, chosen: float, otherwise: float) -> float:
    # Both values are read beforehand, so the compiler blends them and needs no masked loads.
    return chosen if condition else otherwise


@helper
def _shorten(s: np.record, i: int) -> None:
    """Cut the step where the parabola of the distance past its event first rises through 0."""
    span, direction = s.span[i], s.direction[i]
    if s.need[i] == _CLOSURE:
        start, slope, end = s.x[i] - s.end_x[i], s.v[i] * span, s.new_x[i] - s.end_x[i]
    else:
        start, slope, end = -s.v[i], 2 * (s.v[i] - s.middle_v[i]), -s.new_v[i]
    start, slope, curve = start * direction, slope * direction, (end - start - slope) * direction
    discriminant = slope * slope - 4 * curve * start
    root = math.sqrt(discriminant) if discriminant > 0 else 0.0
    cut = span * (-2 * start / (slope + root) if slope > 0 else (root - slope) / (2 * curve))
    shortest = _SHORTEST_STEP * s.full_span[i]
    cut = cut if cut > shortest else shortest
    s.span[i], s.event[i] = cut if cut < span else span, s.need[i]


@helper
def _settle(s: np.record, i: int, alpha: float, r: int) -> None:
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
def _change_branch(s: np.record, i: int, memory: FloatArray) -> None:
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


@njit(_SIGNATURE, cache=True, nogil=True, error_model="numpy", no_cfunc_wrapper=True, _nrt=False)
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
    full = False
    while not full:
        _predict(s, lanes)
        if r > 3:
            _raise_power(s, lanes, r)
        _correct(s, lanes, alpha, r)
        if r > 3:
            _raise_power(s, lanes, r)
        _judge(s, lanes, alpha, r, samples)
        before = s.sample[0]
        _accept(s, lanes, samples)
        if history.size and s.sample[0] > before:
            history[before, 0], history[before, 1], history[before, 2] = s.x[0], s.v[0], s.f[0]

        waiting, slowest = 0, samples
        for i in range(lanes):
            sample = s.sample[i]
            s.next_ground[i] = ground[np.uintp(sample + 1 if sample + 1 < samples else 0)]
            slowest = sample if sample < slowest else slowest
            s.queue[np.uintp(waiting)] = i
            waiting += s.need[i] != _NONE
        if slowest == samples:
            return FINISHED
        for place in range(waiting):
            i = s.queue[place] & (LANES - 1)
            if s.need[i] == _NEW_BRANCH:
                _change_branch(s, i, memory)
                full |= s.depth[i] == memory.shape[0]
            elif s.need[i] != _HALVING:
                _shorten(s, i)
            elif s.span[i] > 1e-30:
                s.span[i], s.event[i] = 0.5 * s.span[i], _NONE
                _settle(s, i, alpha, r)
            else:
                return STALLED
    return MEMORY_FULL
