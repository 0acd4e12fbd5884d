"""PHRI ground, whose pressure grows with the root of the stretch.

A spring is a set of sliders side by side (Iwan's model), which obeys Masing's rule.
"""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from pierlib.frames.kernel.lanes import at, in_any
from pierlib.frames.kernel.layout import Parts
from pierlib.frames.kernel.small import isotropic, slider, zero_like
from pierlib.frames.laws.soil import Profile, SoilLaw
from pierlib.piles.phri import PhriGround
from pierlib.validation import FloatArray

_SLIDERS, _FIRST_KNOT, _LAST_KNOT = 12, 4e-6, 0.7  # [m]
_REFERENCE_DISPLACEMENT = 0.01
_LINEAR_SHARE = 0.001  # of the ground's displacement, up to which a spring in moving ground is linear


@dataclass(frozen=True)
class PhriSoil(SoilLaw):
    """Each part is a slider, which remembers its stretch. The first `slipped` of them have ever slipped."""

    ground: PhriGround

    fields, counters, directed = "phri", "slipped", ""

    @property
    def profiles(self) -> list[Profile]:
        return [(0.0, self.ground.k) if self.ground.kind == "S" else (self.ground.k, 0.0)]

    @property
    def secant_modulus(self) -> Profile:
        (level, rise), root = self.profiles[0], math.sqrt(_REFERENCE_DISPLACEMENT)
        return level / root, rise / root

    @staticmethod
    def node_values(upper: FloatArray, lower: FloatArray) -> dict[str, FloatArray]:
        return {"phri": upper[0] + lower[0]}

    @staticmethod
    def part_table(refinement: float) -> FloatArray:
        """The stretch at which each slider slips, its stiffness, and the sum of this and all later ones."""
        wider = refinement**2
        reach = np.geomspace(_FIRST_KNOT / wider, _LAST_KNOT * wider, math.ceil(_SLIDERS * refinement))
        # Chords lie under the root, so they are raised until they have the same area.
        ratio = reach[1] / reach[0]
        raised = 4 / 3 * (ratio**1.5 - 1) / ((ratio - 1) * (1 + ratio**0.5))
        points = np.concatenate([[0], reach, [reach[-1] * ratio]])
        slopes = raised * np.diff(np.sqrt(points)) / np.diff(points)
        return np.column_stack([points[1:], -np.diff(slopes, append=0), slopes])

    @staticmethod
    def respond(row: Any, parts: Any, stretch: Any, before: Any, softest: float, remember: bool) -> Any:
        knots, force, stiffness = parts.table, zero_like(stretch), isotropic(stretch, 0.0)
        # The sliders that have never slipped act as one spring. The last never does.
        first, slipped = row.number * len(knots), row.slipped
        while slipped < len(knots) - 1 and in_any(abs(stretch) > knots[slipped, 0]):
            at(parts.state, first + slipped).value = before
            slipped += 1
        for part in range(slipped):
            reach, spring, store = knots[part, 0], knots[part, 1], at(parts.state, first + part)
            held, slope = slider(store.value + (stretch - before), reach, spring, 0.0)
            force += spring * held
            stiffness += slope
            if remember:
                store.value = held
        if remember:
            row.slipped = slipped
        rest = knots[slipped, 2]
        return row.phri * (force + rest * stretch), row.phri * (stiffness + isotropic(stretch, rest))

    @staticmethod
    def secant(rows: np.ndarray, lane: int, moved: FloatArray) -> FloatArray:
        return rows["phri"][:, lane] / np.sqrt(np.maximum(moved, 1e-4 * moved.max()))

    @staticmethod
    def meet_moving_ground(rows: np.ndarray, parts: Parts, reach: float, refinement: float) -> Parts:
        """The stiffest sliders would chatter, so they slip later. Each keeps its strength and its force."""
        knots = parts.table.copy()
        longer = np.maximum(min(_LINEAR_SHARE * reach, 1e-4) / refinement**2 / knots[:, 0], 1)
        # Those that the dead load has not made slip hold no stretch of their own yet.
        values = parts.state["value"].reshape(rows.size, len(knots), -1)
        unused = np.arange(len(knots)) >= rows["slipped"][:, None]
        sway = rows["old_sway"].reshape(rows.size, 1, -1)
        values[:] = np.where(unused[..., None], sway, values) * longer[:, None]
        rows["slipped"] = np.maximum(rows["slipped"], np.sum(longer > 1))
        knots[:, 0] *= longer
        knots[:, 1] /= longer
        return parts._replace(table=knots)
