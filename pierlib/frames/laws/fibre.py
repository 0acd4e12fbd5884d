"""A ring of fibres of bilinear steel, without shear deformation. Its limit curvature is Ohya's."""

import math
from typing import Any

import numpy as np

from pierlib.frames.kernel.finish import elastic_forces
from pierlib.frames.kernel.lanes import at, every, helper, in_any, where
from pierlib.frames.kernel.small import dot, isotropic, outer, pair_like, zero_like
from pierlib.frames.laws.ohya import OhyaLimit
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray

_FIBRES = 12  # on half the ring


@helper
def _may_yield(row: Any, curvature: Any) -> bool:
    change = abs(row.strain - row.safe_strain) + 1.4143 * row.radius * abs(curvature - row.safe_curvature)
    return in_any(change > row.safe_margin)


@helper
def _offset(parts: Any, fibre: int, curvature: Any) -> Any:
    return pair_like(curvature, parts.table[fibre, 0], parts.table[fibre, -1])


class Fibre(OhyaLimit):
    """Each part is a fibre, which remembers its plastic strain."""

    fields = f"{OhyaLimit.fields} safe_strain safe_curvature safe_margin yield_strain"
    ones = f"{OhyaLimit.ones} safe_margin yield_strain"
    directed = "safe_curvature"
    hardening = 0.01
    yields_by_stress = yields_axially = True
    finest_step, head_element, coarse_usage = 0.0025, 0.1, 1.15

    def hinge_element(self, gauge: float, is_fixed: bool) -> float:
        return 0.33 * gauge  # Fibres yield over a length, which takes fewer elements to find than a point.

    def part_table(self, refinement: float) -> FloatArray:
        """Each fibre's offset from the axis, in radii of gyration."""
        count = math.ceil(_FIBRES * refinement)
        return math.sqrt(2) * np.cos(math.pi * (np.arange(count)[:, None] + 0.5) / count)

    def space_table(self, refinement: float) -> FloatArray:
        """Both halves of the ring, with the offsets along both axes."""
        half = self.part_table(refinement)
        return np.block([[half, side * np.sqrt(2 - half**2)] for side in (1, -1)])

    def values(self, tube: Tube, length: float, stays_circular: bool) -> dict[str, float]:
        strain = tube.yield_stress / tube.youngs_modulus
        return super().values(tube, length, stays_circular) | {"yield_strain": strain, "safe_margin": strain}

    @staticmethod
    @helper
    def respond(control: Any, row: Any, parts: Any, curvature: Any, axial: Any, softest: float) -> Any:
        strain, hardening = row.strain, control.hardening
        if not _may_yield(row, curvature):
            own_axial, moment = elastic_forces(row, curvature, hardening)
            return (
                own_axial,
                moment,
                row.per_axial_rigidity,
                zero_like(curvature),
                isotropic(curvature, row.rigidity),
            )

        count, bend, reach = len(parts.table), curvature * row.radius, row.yield_strain
        force = area = every(0.0)
        lever = first = zero_like(curvature)
        second = isotropic(curvature, 0.0)
        for fibre in range(count):
            offset = _offset(parts, fibre, curvature)
            trial = strain + dot(offset, bend) - at(parts.state, row.number * count + fibre).value
            held = min(max(trial, -reach), reach)
            slope = where(abs(trial) < reach, 1.0, softest)
            force += held
            lever += offset * held
            area += slope
            first += offset * slope
            second += outer(offset, offset) * slope
        plastic, share, per_area = 1.0 - hardening, 1.0 / count, 1.0 / area
        own_axial = row.axial_rigidity * (hardening * strain + plastic * share * force)
        moment = row.axial_rigidity * row.radius * (hardening * bend + plastic * share * lever)
        bending = row.rigidity * share * (second - outer(first, first) * per_area)
        give = row.per_axial_rigidity * count * per_area
        return own_axial, moment, give, row.radius * first * per_area, bending

    @staticmethod
    @helper
    def remember(control: Any, row: Any, parts: Any, curvature: Any) -> Any:
        """Also notes how far the section can move before any fibre needs to be looked at again."""
        if not _may_yield(row, curvature):
            return every(0.0)
        count, bend, reach = len(parts.table), curvature * row.radius, row.yield_strain
        first, mean, lever, worst = row.number * count, every(0.0), zero_like(curvature), every(0.0)
        for fibre in range(count):
            offset, store = _offset(parts, fibre, curvature), at(parts.state, first + fibre)
            strain = row.strain + dot(offset, bend)
            plastic = min(max(store.value, strain - reach), strain + reach)
            store.value = plastic
            mean += plastic
            lever += offset * plastic
            worst = max(worst, abs(strain - plastic))
        row.set_strain, row.set_curvature = mean * (1.0 / count), lever / (count * row.radius)
        row.safe_strain, row.safe_curvature, row.safe_margin = row.strain, curvature, reach - worst
        return every(0.0)
