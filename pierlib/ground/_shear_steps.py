"""A `ShearColumn` stepped through a record by central differences. Importing this module loads numba."""

import math
from dataclasses import dataclass

import numpy as np

from pierlib._compile import cached
from pierlib.ground._shear_column import CREEP_RATES, ShearColumn
from pierlib.records.record import Record
from pierlib.validation import FloatArray

_COURANT = 0.9
_WINDOW = 0.01  # [s] over which an acceleration is averaged, to drop the ringing of single slices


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
    acceleration = np.zeros((record.acceleration.size + 1, slices + 1))
    displacement = np.zeros_like(acceleration)
    peaks = np.zeros((2, slices))
    _advance(
        np.append(record.acceleration, record.acceleration[-1]),
        step,
        shares,
        1 / column.mass,
        1 / column.thickness,
        0.0 if rigid_base else column.rock_impedance,
        column.stiffness,
        column.stiffness * column.yield_strain,
        column.stiffness.sum(axis=0),
        column.loop_scale,
        column.loop_exponent,
        column.compliance,
        -np.expm1(-CREEP_RATES * step),
        np.zeros_like(column.stiffness),
        np.zeros_like(column.compliance),
        np.zeros((11, slices + 2)),
        acceleration,
        displacement,
        peaks,
    )
    if rigid_base:
        acceleration[:-1, -1] = record.acceleration
    displacement -= displacement[:, -1:].copy()
    return ColumnHistory(
        acceleration=acceleration[:-1].T,
        displacement=displacement[:-1].T,
        peak_strain=peaks[0],
        peak_stress=peaks[1],
    )


@cached(nogil=True, error_model="numpy", no_cfunc_wrapper=True, _nrt=False)
def _advance(
    ground: FloatArray,
    step: float,
    shares: FloatArray,
    per_mass: FloatArray,
    per_thickness: FloatArray,
    impedance: float,
    stiffness: FloatArray,
    yield_stress: FloatArray,
    modulus: FloatArray,
    loop_scale: float,
    loop_exponent: float,
    compliance: FloatArray,
    relaxed: FloatArray,
    springs: FloatArray,
    crept: FloatArray,
    work: FloatArray,
    acceleration: FloatArray,
    displacement: FloatArray,
    peaks: FloatArray,
) -> None:
    """Motion is relative to `ground`. An `impedance` of 0 holds the base. Each inner loop is over the slices.

    The stress of slice i is `stress[i + 1]`, so that the free surface has a zero above it.
    """
    slices, substeps = modulus.size, shares.size - 1
    moved, velocity, absolute, stress, earlier = work[0], work[1], work[2], work[3], work[4]
    strain, change, masing, furthest, loop, secant = work[5], work[6], work[7], work[8], work[9], work[10]
    for sample in range(ground.size - 1):
        for i in range(slices + 1):
            displacement[sample, i] = moved[i]
        for substep in range(substeps):
            shaking = ground[sample] + (ground[sample + 1] - ground[sample]) * substep / substeps
            push = step if sample + substep else step / 2  # Velocities are half a step ahead.
            for i in range(slices):
                absolute[i] = (stress[i] - stress[i + 1]) * per_mass[i]
            absolute[slices] = shaking
            if impedance:
                drag = impedance * per_mass[slices]
                free = stress[slices] * per_mass[slices] - drag * velocity[slices] - shaking
                absolute[slices] += free / (1 + drag * push / 2)
            for i in range(slices + 1):
                velocity[i] += push * (absolute[i] - shaking)
                moved[i] += step * velocity[i]
            for ahead in range(2):
                share = shares[substeps - substep if ahead else substep]
                if share:
                    for i in range(slices + 1):
                        acceleration[sample + ahead, i] += share * absolute[i]

            for i in range(slices):
                whole = (moved[i] - moved[i + 1]) * per_thickness[i]
                peaks[0, i] = max(peaks[0, i], abs(whole))
                change[i] = whole - strain[i]
            for i in range(slices):
                earlier[i] = 1.5 * stress[i + 1] - 0.5 * earlier[i]  # now the stress in mid-step
            for body in range(relaxed.size):
                rate = relaxed[body]
                for i in range(slices):
                    crept[body, i] += rate * (compliance[body, i] * earlier[i] - crept[body, i])
                    change[i] -= crept[body, i]
            for i in range(slices):
                strain[i] += change[i]
                earlier[i], masing[i] = stress[i + 1], 0.0
            for spring in range(springs.shape[0]):
                for i in range(slices):
                    trial, most = springs[spring, i] + stiffness[spring, i] * change[i], yield_stress[spring, i]
                    springs[spring, i] = carried = max(-most, min(most, trial))
                    masing[i] += carried
            # Masing's loops are too fat. Each is drawn toward the secant of the largest strain so far, as by
            # Phillips and Hashash (2009).
            for i in range(slices):
                if abs(strain[i]) > furthest[i]:
                    furthest[i], secant[i] = abs(strain[i]), masing[i] / strain[i]
                    loop[i] = loop_scale * abs(secant[i] / modulus[i]) ** loop_exponent
            for i in range(slices):
                stress[i + 1] = loop[i] * masing[i] + (1 - loop[i]) * secant[i] * strain[i]
                peaks[1, i] = max(peaks[1, i], abs(stress[i + 1]))
