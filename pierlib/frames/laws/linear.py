"""Soil that is linear up to a limit pressure, and unloads elastically."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pierlib.frames.kernel.small import slider
from pierlib.frames.laws.soil import Profile, SoilLaw
from pierlib.validation import FloatArray

_FARTHEST = 1e3  # [m] at which a spring without a limit yields


@dataclass(frozen=True, kw_only=True)
class LinearSoil(SoilLaw):
    """The law of a `Layer` with a `modulus`. A node has two springs, since a layer may end there."""

    modulus: float
    limit_pressure: float | None = None
    limit_gradient: float = 0.0

    fields = "upper_spring upper_reach upper_stretch lower_spring lower_reach lower_stretch"
    directed = "upper_stretch lower_stretch"

    @property
    def profiles(self) -> list[Profile]:
        limit = self.modulus * _FARTHEST if self.limit_pressure is None else self.limit_pressure
        holds = self.modulus > 0 and limit + self.limit_gradient > 0
        return [(holds * self.modulus, 0.0), (holds * limit, holds * self.limit_gradient)]

    @property
    def secant_modulus(self) -> Profile:
        return self.modulus, 0.0

    @staticmethod
    def node_values(upper: FloatArray, lower: FloatArray) -> dict[str, FloatArray]:
        return {
            **{"upper_spring": upper[0], "upper_reach": upper[1] / np.maximum(upper[0], 1e-300)},
            **{"lower_spring": lower[0], "lower_reach": lower[1] / np.maximum(lower[0], 1e-300)},
        }

    @staticmethod
    def respond(row: Any, parts: Any, stretch: Any, before: Any, softest: float, remember: bool) -> Any:
        upper, upper_slope = slider(row.upper_stretch + (stretch - before), row.upper_reach, 1.0, softest)
        lower, lower_slope = slider(row.lower_stretch + (stretch - before), row.lower_reach, 1.0, softest)
        stiffness = row.upper_spring * upper_slope + row.lower_spring * lower_slope
        if remember:
            row.upper_stretch, row.lower_stretch = upper, lower
        return row.upper_spring * upper + row.lower_spring * lower, stiffness

    @staticmethod
    def secant(rows: np.ndarray, lane: int, moved: FloatArray) -> FloatArray:
        springs = np.array([rows["upper_spring"][:, lane], rows["lower_spring"][:, lane]])
        reach = np.array([rows["upper_reach"][:, lane], rows["lower_reach"][:, lane]])
        return np.sum(springs * reach / np.maximum(np.maximum(moved, reach), 1e-300), axis=0)
