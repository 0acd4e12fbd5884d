"""The bilinear M-φ law of Ohya et al. (2017), and its limit curvature: `tube_capacity`."""

from functools import lru_cache
from typing import Any

import numpy as np

from pierlib.frames.kernel.lanes import helper, in_any, where
from pierlib.frames.laws.bilinear import Bilinear, bilinear_response
from pierlib.frames.laws.section import SectionLaw
from pierlib.sections.capacity import (
    LEAST_SHARE,
    TENSION_EXPONENT,
    bounded_ductility,
    capacity_coefficients,
    yield_reduction,
    yield_share,
)
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray

_LEAST_EXPONENT = 0.1
_yield_share = helper(yield_share)


@lru_cache(1024)
def formula_values(tube: Tube, length: float, stays_circular: bool) -> tuple[float, float]:
    """The exponent n and the ductility μ of `tube_capacity`, bounded where the formulas end."""
    slenderness, thinness = length / tube.radius_of_gyration, tube.thickness / tube.diameter
    fit = capacity_coefficients(slenderness=slenderness, stays_circular=stays_circular)
    ductility = bounded_ductility(slenderness=slenderness, thinness=thinness, stays_circular=stays_circular)
    return max(float(fit.alpha * thinness + fit.beta), _LEAST_EXPONENT), ductility


class OhyaLimit(SectionLaw):
    """A law whose limit is `sections.limit_curvature`."""

    fields = ones = "reduction ductility ductile_curvature"

    def values(self, tube: Tube, length: float, stays_circular: bool) -> dict[str, float]:
        ductility = formula_values(tube, length, stays_circular)[1]
        return {
            "reduction": yield_reduction(tube),
            "ductility": ductility,
            "ductile_curvature": ductility * tube.yield_curvature,
        }

    @staticmethod
    @helper
    def limit(control: Any, row: Any, axial: Any) -> Any:
        share = _yield_share(axial * row.per_squash, row.reduction, row.ductility, LEAST_SHARE)
        return row.ductile_curvature * share

    def limits(self, rows: np.ndarray, lane: int, axial: FloatArray) -> FloatArray:
        ratio = axial * rows["per_squash"][:, lane]
        share = yield_share(ratio, rows["reduction"][:, lane], rows["ductility"][:, lane], LEAST_SHARE)
        return rows["ductile_curvature"][:, lane] * share


class Ohya(Bilinear, OhyaLimit):
    fields = f"{OhyaLimit.fields} {Bilinear.fields} exponent"
    ones = f"{OhyaLimit.ones} {Bilinear.ones} exponent"
    includes_p_delta = is_fitted = True

    def values(self, tube: Tube, length: float, stays_circular: bool) -> dict[str, float]:
        return super().values(tube, length, stays_circular) | {
            "plastic_curvature": tube.plastic_moment / tube.flexural_rigidity,
            "exponent": formula_values(tube, length, stays_circular)[0],
        }

    @staticmethod
    @helper
    def respond(control: Any, row: Any, parts: Any, curvature: Any, axial: Any, softest: float) -> Any:
        ratio = abs(axial) * row.per_squash / where(axial < 0.0, 1.0, row.reduction)
        exponent = where(axial < 0.0, TENSION_EXPONENT, row.exponent)
        full = row.reduction * row.plastic_curvature
        # A bound from below saves the power in most elements.
        corner = full * max(min(exponent, 1.0) * (1.0 - ratio), LEAST_SHARE)
        if in_any(abs(curvature - row.set_curvature) > 0.9 * corner):
            corner = full * max(1.0 - ratio**exponent, LEAST_SHARE)
        return bilinear_response(row, curvature, corner, control.hardening, softest)
