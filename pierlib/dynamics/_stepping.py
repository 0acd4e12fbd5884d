"""The compiled integrator for a batch of Jennings oscillators.

With x = Y/Y_c, f = F/F_Y and time counted in record steps, each oscillator obeys
x″ = w (p − f) − c x′, where w = (ω₀ Δt)², c = 2 ζ ω₀ Δt and p is the inertia load over F_Y.

A step is the two-point Hermite rule, of fourth order, with its end correction fitted so that an undamped
linear spring is integrated exactly. The spring is smooth only along one branch, so a step that passes a
reversal or the end of a loop is tried again up to that event. Each oscillator therefore keeps its own
clock in its own lane: `_try_steps` advances all lanes in loops that vectorise, and `advance` then accepts
or shortens each step. Without fast-math a lane's arithmetic does not depend on its place in the batch.
"""

import math

import numpy as np
from numba import from_dtype, njit, types

from pierlib.validation import FloatArray

LANES = 64
FINISHED, MEMORY_FULL, STALLED = range(3)

_PLAIN, _REVERSAL, _CLOSURE = range(3)
# A step is halved if the tangent stiffness changes by more than this share of the initial one,
_TANGENT_CHANGE = 0.25
# or if Newton's last correction is more than this share of the force.
_NEWTON_TOLERANCE = 1e-5
# Steps to an event are no shorter than this share of a full step, so that the clock always moves.
_SHORTEST_STEP = 1e-4

_FIELDS = (
    *("w", "c", "gain", "full_span"),  # the oscillator; p = gain × ground acceleration
    *("x", "v", "f", "tangent", "peak", "peak_time"),  # its state
    *("left", "span", "end_load", "load_rate"),  # what is left of the record step, and the share to try
    *("direction", "origin_x", "origin_f", "shrink", "end_x"),  # the branch; shrink is ½ off the skeleton
    *("new_x", "new_v", "new_f", "new_tangent", "excess"),  # the trial, which is sound if excess ≤ 0
    *("load", "weight", "lever", "known_x", "known_v", "square", "power"),  # scratch
)
# One record of fixed-length rows: the compiler sees that they cannot overlap.
BATCH = np.dtype(
    [(name, float, LANES) for name in _FIELDS]
    + [(name, np.int64, LANES) for name in ("sample", "depth", "event")]
)

_inner = njit(error_model="numpy", no_cpython_wrapper=True, no_cfunc_wrapper=True, _nrt=False)


@_inner
def _raise_to_power(s: np.record, lanes: int, r: int) -> None:
    """power = (reduced force on the branch)^(r − 1), by repeated squaring."""
    for i in range(lanes):
        reduced = (s.new_f[i] - s.origin_f[i]) * s.shrink[i]
        s.square[i] = s.power[i] = reduced * reduced
    exponent = (r - 3) >> 1
    while exponent:
        for i in range(lanes):
            s.power[i] *= s.square[i] if exponent & 1 else 1.0
            s.square[i] *= s.square[i]
        exponent >>= 1


@_inner
def _try_steps(s: np.record, lanes: int, alpha: float, r: int) -> None:
    """Solve x₁ = x₀ + h (v₀ + v₁)/2 + g (a₀ − a₁), and the same for v₁, on each lane's present branch."""
    for i in range(lanes):
        h, w, c, v, tangent = s.span[i], s.w[i], s.c[i], s.v[i], s.tangent[i]
        turn = w * h * h
        # g = h² (1 − (θ/2) cot(θ/2))/θ² with θ² = turn, in place of h²/12.
        g = h * h * (1 / 12 + turn * (1 / 720 + turn * (1 / 30240 + turn * (1 / 1209600))))
        load = s.end_load[i] - s.load_rate[i] * s.left[i]
        a = w * (load - s.f[i]) - c * v
        s.load[i] = load + s.load_rate[i] * h
        s.weight[i] = g
        s.lever[i] = 0.5 * h + g * c
        s.known_x[i] = s.x[i] + 0.5 * h * v + g * a
        s.known_v[i] = v + 0.5 * h * a - g * (w * tangent * v + c * a)
        s.new_f[i] = s.f[i] + tangent * h * (v + 0.5 * h * a)
    for _ in range(2):
        _raise_to_power(s, lanes, r)
        for i in range(lanes):
            w, g, lever, f = s.w[i], s.weight[i], s.lever[i], s.new_f[i]
            plastic = alpha * s.power[i]
            flexibility = 1 + r * plastic
            push = w * (s.load[i] - f)
            divisor = (1 + s.c[i] * lever) * flexibility - g * w
            gap = s.origin_x[i] + (f - s.origin_f[i]) * (1 + plastic) - s.known_x[i] + g * push
            residual = divisor * gap - lever * flexibility * (s.known_v[i] + lever * push)
            correction = residual / (divisor * (flexibility - g * w) + w * lever * lever * flexibility)
            s.new_f[i] = f - correction
            s.excess[i] = abs(correction) - _NEWTON_TOLERANCE * (abs(f) + abs(s.origin_f[i]) + abs(s.f[i]))
    _raise_to_power(s, lanes, r)
    for i in range(lanes):
        w, g, lever = s.w[i], s.weight[i], s.lever[i]
        tangent = 1 / (1 + r * alpha * s.power[i])
        push = w * (s.load[i] - s.new_f[i])
        v = (s.known_v[i] + lever * push) / (1 + s.c[i] * lever - g * w * tangent)
        s.new_v[i] = v
        s.new_x[i] = s.known_x[i] + lever * v - g * push
        s.new_tangent[i] = tangent
        bend = abs(tangent - s.tangent[i]) - _TANGENT_CHANGE
        s.excess[i] = bend if bend > s.excess[i] else s.excess[i]


@_inner
def _shorten(s: np.record, i: int, start: float, rate: float, end: float) -> None:
    """Cut the step where a parabola that leaves `start` at `rate` and reaches `end` > 0 rises through 0."""
    span = s.span[i]
    slope = rate * span
    curve = end - start - slope
    discriminant = slope * slope - 4 * curve * start
    root = math.sqrt(discriminant) if discriminant > 0 else 0.0
    share = -2 * start / (slope + root) if slope > 0 else (root - slope) / (2 * curve)
    shortest = _SHORTEST_STEP * s.full_span[i]
    cut = share * span if share * span > shortest else shortest
    s.span[i] = cut if cut < span else span


@_inner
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


@_inner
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
    s.event[i] = _PLAIN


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
    s = batch[0]
    running, full = True, False
    while running and not full:
        _try_steps(s, lanes, alpha, r)
        running = False
        for i in range(lanes):
            sample, event, direction = s.sample[i], s.event[i], s.direction[i]
            if sample == ground.size:
                continue
            running = True
            if not s.excess[i] <= 0:
                s.span[i] *= 0.5
                s.event[i] = _PLAIN
                if s.span[i] < 1e-30:
                    return STALLED
                _settle(s, i, alpha, r)
                continue
            overshoot = (s.new_x[i] - s.end_x[i]) * direction
            if overshoot > 0 and event != _CLOSURE:
                _shorten(s, i, (s.x[i] - s.end_x[i]) * direction, s.v[i] * direction, overshoot)
                s.event[i] = _CLOSURE
                continue
            if s.new_v[i] * direction < 0 and event == _PLAIN:
                a = s.w[i] * (s.end_load[i] - s.load_rate[i] * s.left[i] - s.f[i]) - s.c[i] * s.v[i]
                _shorten(s, i, -s.v[i] * direction, -a * direction, -s.new_v[i] * direction)
                s.event[i] = _REVERSAL
                continue

            s.x[i], s.v[i], s.f[i], s.tangent[i] = s.new_x[i], s.new_v[i], s.new_f[i], s.new_tangent[i]
            left = s.left[i] - s.span[i]
            if abs(s.x[i]) > s.peak[i]:
                s.peak[i], s.peak_time[i] = abs(s.x[i]), sample - left
            if event != _PLAIN:
                _change_branch(s, i, memory)
                full |= s.depth[i] == memory.shape[0]
            if left < 1e-12:
                if history.size:
                    history[sample, 0], history[sample, 1], history[sample, 2] = s.x[i], s.v[i], s.f[i]
                s.sample[i] = sample + 1
                left = 0.0
                if sample + 1 < ground.size:
                    load = s.gain[i] * ground[sample + 1]
                    s.load_rate[i], s.end_load[i], left = load - s.end_load[i], load, 1.0
            s.left[i] = left
            s.span[i] = left if left < s.full_span[i] else s.full_span[i]
    return MEMORY_FULL if full else FINISHED
