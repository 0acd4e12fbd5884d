"""A soil law that the library does not have, defined here alone and checked against its closed form."""

from dataclasses import dataclass, replace

import numpy as np
import pytest

from pierlib.frames import Layer, Segment, SoilLaw, frame_modes, start_push
from pierlib.units import G


@dataclass(frozen=True, kw_only=True)
class Hyperbolic(SoilLaw):
    """p = x y / (1/stiffness + y/strength) at the depth x. It unloads straight to the origin."""

    stiffness: float
    strength: float

    fields = "spring per_reach farthest"

    @property
    def profiles(self):
        return [(0, self.stiffness), (0, self.strength)]

    @staticmethod
    def node_values(upper, lower):
        spring, strength = upper + lower
        return {"spring": spring, "per_reach": spring / np.maximum(strength, 1e-300)}

    @staticmethod
    def respond(row, parts, stretch, before, softest, remember):
        farthest = max(abs(stretch), row.farthest)
        share = 1.0 / (1.0 + farthest * row.per_reach)
        slope = np.where(abs(stretch) < row.farthest, share, share * share)
        if remember:
            row.farthest = farthest
        return row.spring * share * stretch, row.spring * slope

    @staticmethod
    def secant(rows, lane, moved):
        return rows["spring"][:, lane] / (1 + moved * rows["per_reach"][:, lane])


@pytest.mark.slow
def test_rigid_piles_in_a_new_soil_above_a_usual_one(guided, tube):
    layers = [Layer(bottom=-3, law=Hyperbolic(stiffness=4e6, strength=8e4)), Layer(bottom=-4, modulus=1e6)]
    rigid = [Segment(tube=replace(tube, youngs_modulus=1e16), bottom=-4)]
    frame = guided(pile={"ground_level": 0.0, "segments": rigid, "layers": layers}, hardening=1.0)

    def secant(farthest):
        return 2 * tube.diameter * (3**2 / 2 / (1 / 4e6 + farthest / 8e4) + 1e6)

    step = start_push(frame, element_length=0.5)
    for sway, farthest in [(0.01, 0.01), (0.05, 0.05), (-0.02, 0.05), (-0.1, 0.1)]:
        step = step.to(sway)
        assert step.force == pytest.approx(secant(farthest) * sway, rel=1e-5)
    period = 2 * np.pi * np.sqrt(2e6 / G / secant(0.03))
    assert frame_modes(frame, sway=0.03).periods[0] == pytest.approx(period, rel=1e-4)
