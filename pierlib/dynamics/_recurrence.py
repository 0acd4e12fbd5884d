"""The compiled recurrence for a batch of linear oscillators, x″ + c x′ + w x = p, time in record steps."""

import numpy as np
from numba import from_dtype, types

from pierlib.dynamics._batches import batch_type, helper, kernel
from pierlib.validation import FloatArray

LANES = 208
# "xv" is the share of the old v in the new x; 0 and 1 stand for the load at the two ends of the step.
_FIELDS = ("w", "c", "xx", "xv", "x0", "x1", "vx", "vv", "v0", "v1", "x", "v", "peak_x", "peak_v", "peak_a")
BATCH = batch_type(LANES, floats=_FIELDS)


@helper
def _set_coefficients(s: np.record, i: int, angle: float, damping: float) -> None:
    """Sum the series over a short step and double it: the closed form loses its digits at long periods."""
    w, c, h = angle * angle, 2 * damping * angle, 1.0
    while angle * h > 0.25:
        h *= 0.5
    # The response to a unit impulse, and its first and second integrals: those to a step and a ramp.
    before, term = 0.0, h
    impulse = step = ramp = 0.0
    for n in range(1, 15):
        share = 1 / (n + 1)
        impulse += term
        step += term * h * share
        ramp += term * h * share / (n + 2)
        before, term = term, -(c * term + w * h * before / n) * h * share
    xx, xv, x0, x1 = 1 - w * step, impulse, step - ramp, ramp
    vx, vv, v0, v1 = -w * impulse, xx - c * impulse, impulse - step / h, step / h
    while h < 1:
        middle_x, middle_v = (xx * x1 + xv * v1 + x0) * 0.5, (vx * x1 + vv * v1 + v0) * 0.5
        x0, v0 = xx * x0 + xv * v0 + middle_x, vx * x0 + vv * v0 + middle_v
        x1, v1 = x1 + middle_x, v1 + middle_v
        xx, xv, vx, vv = xx * xx + xv * vx, xv * (xx + vv), vx * (xx + vv), vv * vv + xv * vx
        h *= 2
    s.w[i], s.c[i] = w, c
    s.xx[i], s.xv[i], s.x0[i], s.x1[i] = xx, xv, x0, x1
    s.vx[i], s.vv[i], s.v0[i], s.v1[i] = vx, vv, v0, v1


@helper
def _step(s: np.record, i: int, x: float, v: float, start: float, end: float) -> tuple[float, float, float]:
    new_x = s.xx[i] * x + s.xv[i] * v + (s.x0[i] * start + s.x1[i] * end)
    new_v = s.vx[i] * x + s.vv[i] * v + (s.v0[i] * start + s.v1[i] * end)
    return new_x, new_v, s.w[i] * new_x + s.c[i] * new_v


@helper
def _largest(peak: float, first: float, second: float) -> float:
    size = abs(first) if abs(first) > abs(second) else abs(second)
    return size if size > peak else peak


_ROW = types.Array(types.float64, 1, "C", readonly=True)
_SIGNATURE = types.void(from_dtype(BATCH)[::1], _ROW, _ROW, _ROW, types.float64[:, ::1])


@kernel(_SIGNATURE)
def find_peaks(
    batch: np.ndarray, angle: FloatArray, damping: FloatArray, load: FloatArray, peaks: FloatArray
) -> None:
    """Fill `peaks[lane]` with the largest |x|, |x′| and |w x + c x′|. `angle` is ω Δt; `batch` is zeroed."""
    s = batch[0]
    for i in range(angle.size):
        _set_coefficients(s, i, angle[i], damping[i])
    # Idle lanes fill the last vector, which is quicker than a scalar remainder.
    lanes = (angle.size + 7) & ~7
    # Two steps a pass halve the memory traffic. An odd count opens with a step at rest under no load.
    for sample in range(load.size & 1, load.size - 1, 2):
        first, second = (load[sample - 1], load[sample]) if sample else (0.0, 0.0)
        third, fourth = load[sample], load[sample + 1]
        for i in range(lanes):
            x0, v0, a0 = _step(s, i, s.x[i], s.v[i], first, second)
            x1, v1, a1 = _step(s, i, x0, v0, third, fourth)
            s.x[i], s.v[i] = x1, v1
            s.peak_x[i] = _largest(s.peak_x[i], x0, x1)
            s.peak_v[i] = _largest(s.peak_v[i], v0, v1)
            s.peak_a[i] = _largest(s.peak_a[i], a0, a1)
    for i in range(angle.size):
        peaks[i, 0], peaks[i, 1], peaks[i, 2] = s.peak_x[i], s.peak_v[i], s.peak_a[i]
