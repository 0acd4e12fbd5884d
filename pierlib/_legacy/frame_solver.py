"""A `SpringBent` as a frame of `pierlib.frames`: elements of about 1 m, and a deck that cannot turn."""

import warnings
from dataclasses import dataclass

import numpy as np

from pierlib import frames
from pierlib._legacy.frame_bent import SpringBent
from pierlib.errors import ValidityWarning
from pierlib.sections.capacity import GAUGE_LENGTH, conventional_capacity, tube_capacity
from pierlib.validation import FloatArray


@dataclass(frozen=True, kw_only=True)
class _State:
    step: frames.PushStep
    curvature: FloatArray
    limit_curvature: FloatArray


class _Frame:
    """Its arrays have a value for each element, pile after pile."""

    def __init__(self, bent: SpringBent, method: str) -> None:
        self.bent, self.method = bent, method
        frame = _as_frame(bent, method)
        segments = [segment for pile in bent.piles for segment in pile.segments]
        self.kinds = list(dict.fromkeys((each.tube, each.stays_circular) for each in segments))
        # The formulas have the first word on what they refuse, and the only one on their range.
        self._limits(np.array([pile.dead_load for pile in bent.piles]))
        with warnings.catch_warnings(action="ignore", category=ValidityWarning):
            start = frames.start_push(frame, element_length=GAUGE_LENGTH, rigid_piles=True)
        self.segments = [bent.piles[n].segments[s] for n, s in zip(start.pile, start.segment, strict=True)]
        self.kind = np.array([self.kinds.index((each.tube, each.stays_circular)) for each in self.segments])
        self.rigidity = np.array([each.tube.flexural_rigidity for each in self.segments])
        self.rest = self._state(start)

    def advance(self, start: _State, displacement: float) -> _State:
        return self._state(start.step.to(displacement))

    def _state(self, step: frames.PushStep) -> _State:
        return _State(
            step=step,
            # A hinge is spread over the metre that the limit curvature refers to, whatever the mesh.
            curvature=step.moment / self.rigidity + step.plastic_curvature * step.length / GAUGE_LENGTH,
            limit_curvature=self._limits(step.axial_force)[self.kind, step.pile],
        )

    def _limits(self, axial_force: FloatArray) -> FloatArray:
        """(kind, pile). The formulas also refuse a tube or an axial force that is beyond them."""
        laws = [
            conventional_capacity(tube, axial_force=axial_force)
            if self.method == "conventional"
            else tube_capacity(tube, length=self.bent.length, axial_force=axial_force, stays_circular=held)
            for tube, held in self.kinds
        ]
        return np.array([law.limit_curvature for law in laws])


@dataclass(frozen=True, kw_only=True)
class _JoinedSprings(frames.LinearSoil):
    """A node of a `SpringBent` has one spring, for the soil above and below it together."""

    @staticmethod
    def node_values(upper: FloatArray, lower: FloatArray) -> dict[str, FloatArray]:
        return frames.LinearSoil.node_values(upper + lower, np.zeros_like(lower))


def _as_frame(bent: SpringBent, method: str) -> frames.Frame:
    # Equal toe springs under a far stiffer deck share the overturning moment by the lever rule.
    width = float(np.ptp([pile.position for pile in bent.piles]))
    toe_stiffness = 1e6 * bent.piles[0].segments[0].tube.flexural_rigidity / (GAUGE_LENGTH * width**2)
    soil = _JoinedSprings(
        modulus=bent.soil.subgrade_modulus, limit_pressure=0.0, limit_gradient=bent.soil.strength_gradient
    )
    piles = [
        frames.FramePile(
            x=pile.position,
            ground_level=pile.ground_level,
            segments=[frames.Segment(**vars(segment)) for segment in pile.segments],
            layers=[frames.Layer(bottom=pile.segments[-1].bottom, law=soil)],
            dead_load=pile.dead_load,
            toe_stiffness=toe_stiffness,
            capacity_length=bent.length,
        )
        for pile in bent.piles
    ]
    return frames.Frame(
        piles=piles,
        deck_rigidity=1e4 * toe_stiffness * width**3,
        head_level=bent.head_level,
        law="conventional" if method == "conventional" else "ohya",
        p_delta=False,
        pile_mass=False,
        mass_height=bent.mass_height,
    )
