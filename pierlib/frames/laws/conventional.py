"""The bilinear M-φ law with the full plastic moment, whose limit is its corner: `conventional_capacity`."""

import math
from typing import Any

import numpy as np

from pierlib.frames.kernel.lanes import helper
from pierlib.frames.laws.bilinear import Bilinear, bilinear_response
from pierlib.sections.capacity import LEAST_SHARE
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray


@helper
def _corner(control: Any, row: Any, axial: Any) -> Any:
    """Mp0 cos(πN/2Ny) / EI, by a series that is exact to 5e-7."""
    angle = math.pi / 2 * min(abs(axial) * row.per_squash, 1.0)
    square = angle * angle
    series = 1 / 24 + square * (-1 / 720 + square * (1 / 40320 - square * (1 / 3628800)))
    return row.plastic_curvature * max(1.0 + square * (-0.5 + square * series), LEAST_SHARE)


class Conventional(Bilinear):
    limit = staticmethod(_corner)

    def values(self, tube: Tube, length: float, stays_circular: bool) -> dict[str, float]:
        return {"plastic_curvature": tube.plastic_moment / tube.flexural_rigidity}

    @staticmethod
    @helper
    def respond(control: Any, row: Any, parts: Any, curvature: Any, axial: Any, softest: float) -> Any:
        return bilinear_response(row, curvature, _corner(control, row, axial), control.hardening, softest)

    def limits(self, rows: np.ndarray, lane: int, axial: FloatArray) -> FloatArray:
        share = np.cos(np.pi / 2 * np.minimum(np.abs(axial * rows["per_squash"][:, lane]), 1))
        return rows["plastic_curvature"][:, lane] * np.maximum(share, LEAST_SHARE)
