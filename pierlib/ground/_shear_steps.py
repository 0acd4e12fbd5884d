"""A `ShearColumn` stepped through a record by central differences. Importing this module loads numba."""

import math
from dataclasses import dataclass
from typing import Any

import numba
import numpy as np

from pierlib._compile import cached
from pierlib.ground._shear_column import CREEP_RATES, SPRINGS, ShearColumn
from pierlib.records.record import Record
from pierlib.validation import FloatArray

_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}
_OPTIONS["fastmath"] = {"contract"}
_HELPER_OPTIONS: dict[str, Any] = _OPTIONS | {"forceinline": True, "no_cpython_wrapper": True}
_helper: Any = numba.njit(**_HELPER_OPTIONS)

_COURANT = 0.9
_WINDOW = 0.01  # [s] over which an acceleration is averaged, to drop the ringing of single slices
_BODIES = CREEP_RATES.size
# A slice's state is in single precision, which doubles the slices in an instruction. The motion is in double.
_Real = np.float32
_ZERO, _HALF, _ONE = _Real(0), _Real(0.5), _Real(1)
_LANES, _VECTOR = 80, 8  # slices in a block, which fill whole cache lines, and in one instruction
_GROUP = 8  # springs in a loop that the compiler still unrolls
# Slices side by side. In one record the compiler sees that rows cannot overlap, and takes several at once.
_BLOCK = np.dtype(
    [(name, _Real, (SPRINGS, _LANES)) for name in ("carried", "stiffness", "yield_stress")]
    + [(name, _Real, (_BODIES, _LANES)) for name in ("crept", "compliance")]
    + [(name, _Real, _LANES) for name in ("per_thickness", "modulus", "strain", "change", "masing", "stress")]
    + [(name, _Real, _LANES) for name in ("midstep_stress", "furthest", "loop", "secant")]
    + [(name, _Real, _LANES) for name in ("peak_strain", "peak_stress")]
)


@dataclass(frozen=True, kw_only=True, eq=False)
class ColumnHistory:
    """In the terms of `SiteResponse`."""

    acceleration: FloatArray
    displacement: FloatArray
    peak_strain: FloatArray
    peak_stress: FloatArray


def shake_column(column: ShearColumn, record: Record, *, rigid_base: bool) -> ColumnHistory:
    """`record` is the motion of a rigid base, or else the outcrop motion of the elastic rock."""
    substeps = math.ceil(record.dt / (_COURANT * column.stable_step))
    step, slices = record.dt / substeps, column.density.size
    # The part of each step that lies within the window around a sample.
    offsets = np.arange(substeps + 1) * step
    shares = np.clip((min(_WINDOW, record.dt) / 2 - offsets) / step + 0.5, 0, 1)
    shares /= 2 * shares.sum() - shares[0]
    blocks = _aligned_blocks(math.ceil(slices / _LANES))
    for name, values in {
        "stiffness": column.stiffness,
        "yield_stress": column.stiffness * column.yield_strain * (1 - 1e-6),  # so no sum rounds past it
        "compliance": column.compliance,
        "per_thickness": 1 / column.thickness,
        "modulus": column.stiffness.sum(axis=0),
    }.items():
        for rows, start in zip(blocks[name], range(0, slices, _LANES), strict=True):
            rows[..., : min(_LANES, slices - start)] = values[..., start : start + _LANES]
    acceleration, displacement = np.empty((2, record.acceleration.size + 1, slices + 1))
    acceleration[0] = 0
    _advance(
        blocks,
        np.append(record.acceleration, record.acceleration[-1]),
        step,
        shares,
        np.append(1 / column.mass, np.zeros(-(slices + 1) % 4)),  # to whole instructions
        0.0 if rigid_base else column.rock_impedance,
        _Real(column.loop_scale),
        _Real(column.loop_exponent),
        tuple(map(_Real, -np.expm1(-CREEP_RATES * step))),
        np.zeros((4, slices + 2 + _VECTOR)),
        acceleration,
        displacement,
    )
    if rigid_base:
        acceleration[:-1, -1] = record.acceleration
    return ColumnHistory(
        acceleration=acceleration[:-1].T,
        displacement=displacement[:-1].T,
        peak_strain=blocks["peak_strain"].flatten()[:slices].astype(float),
        peak_stress=blocks["peak_stress"].flatten()[:slices].astype(float),
    )


def _aligned_blocks(count: int) -> Any:
    """Zeros that start on a cache line."""
    memory = np.zeros(count * _BLOCK.itemsize + 64, np.uint8)
    return memory[-memory.ctypes.data % 64 :][: count * _BLOCK.itemsize].view(_BLOCK).view(np.recarray)


@cached(nogil=True, **_OPTIONS)
def _advance(
    blocks: Any,
    ground: FloatArray,
    step: float,
    shares: FloatArray,
    per_mass: FloatArray,
    impedance: float,
    loop_scale: float,
    loop_exponent: float,
    relaxed: tuple[float, ...],
    work: FloatArray,
    acceleration: FloatArray,
    displacement: FloatArray,
) -> None:
    """Motion is relative to `ground`, and an `impedance` of 0 holds the base.

    A Kelvin body makes the share `relaxed` of its way in a step. `above` is the stress just over each level.
    """
    base, substeps = displacement.shape[1] - 1, shares.size - 1
    moved, velocity, absolute, above = work[0], work[1], work[2], work[3]
    for sample in range(ground.size - 1):
        lowest = moved[base]
        for i in range(base + 1):
            displacement[sample, i], acceleration[sample + 1, i] = moved[i] - lowest, 0.0
        for substep in range(substeps):
            shaking = ground[sample] + (ground[sample + 1] - ground[sample]) * substep / substeps
            push = step if sample + substep else step / 2  # Velocities are half a step ahead.
            drag = impedance * per_mass[base]
            free = above[base] * per_mass[base] - drag * velocity[base] - shaking
            # The base's acceleration as a stress from below, so that one loop moves all the levels.
            at_base = shaking + (free / (1 + drag * push / 2) if impedance else 0.0)
            above[base + 1] = above[base] - at_base / per_mass[base]
            for i in range(per_mass.size):
                absolute[i] = (above[i] - above[i + 1]) * per_mass[i]
                velocity[i] += push * (absolute[i] - shaking)
                moved[i] += step * velocity[i]
            for ahead in range(2):
                share = shares[substeps - substep if ahead else substep]
                if share:
                    for i in range(base + 1):
                        acceleration[sample + ahead, i] += share * absolute[i]
            for index in range(blocks.size):
                b, first = blocks[index], index * _LANES
                lanes = min(_LANES, (base - first + _VECTOR - 1) // _VECTOR * _VECTOR)
                _strain_slices(b, lanes, moved[first:], relaxed)
                _stress_slices(b, lanes, above[first + 1 :], loop_scale, loop_exponent)


@_helper
def _strain_slices(b: Any, lanes: int, moved: FloatArray, relaxed: tuple[float, ...]) -> None:
    """What the Kelvin bodies do not take strains the springs. Their sum is the stress by Masing's rule."""
    for i in range(lanes):
        b.change[i] = (moved[i] - moved[i + 1]) * b.per_thickness[i]
    for i in range(lanes):
        strain = b.change[i]
        # A plain `max` would compile to a slow masked store.
        b.peak_strain[i] += max(_ZERO, abs(strain) - b.peak_strain[i])
        for body in range(_BODIES):
            b.crept[body, i] += relaxed[body] * (
                b.compliance[body, i] * b.midstep_stress[i] - b.crept[body, i]
            )
            strain -= b.crept[body, i]
        b.change[i], b.strain[i], b.masing[i] = strain - b.strain[i], strain, _ZERO
    for group in range(SPRINGS // _GROUP):
        for i in range(lanes):
            change, total = b.change[i], b.masing[i]
            for member in range(_GROUP):
                spring = group * _GROUP + member
                trial, most = (
                    b.carried[spring, i] + b.stiffness[spring, i] * change,
                    b.yield_stress[spring, i],
                )
                b.carried[spring, i] = carried = max(-most, min(most, trial))
                total += carried
            b.masing[i] = total


@_helper
def _stress_slices(b: Any, lanes: int, stresses: FloatArray, loop_scale: float, loop_exponent: float) -> None:
    """Masing's loops are too fat, so each is drawn toward the secant at the largest strain so far.

    The rule is that of Phillips and Hashash (2009), second-hand.
    """
    further = 0
    for i in range(lanes):
        further += abs(b.strain[i]) > b.furthest[i]
    for i in range(lanes if further else 0):
        if abs(b.strain[i]) > b.furthest[i]:
            b.furthest[i], b.secant[i] = abs(b.strain[i]), b.masing[i] / b.strain[i]
            b.loop[i] = loop_scale * abs(b.secant[i] / b.modulus[i]) ** loop_exponent
    for i in range(lanes):
        stress = b.loop[i] * b.masing[i] + (_ONE - b.loop[i]) * b.secant[i] * b.strain[i]
        b.midstep_stress[i], b.stress[i] = stress + _HALF * (stress - b.stress[i]), stress
        b.peak_stress[i] += max(_ZERO, abs(stress) - b.peak_stress[i])
    for i in range(lanes):
        stresses[i] = b.stress[i]
