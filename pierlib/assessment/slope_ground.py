"""The ground under a wharf, from the soil constants of an effective-stress analysis, and how it moves."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.frames import Frame, FrameCase, GroundMotion, GroundMovement, Layer, frame_modes
from pierlib.ground import BoringLog, SiteResponse, SoilLayer
from pierlib.ground.log import WATER_WEIGHT
from pierlib.messages import _
from pierlib.units import KPA, G
from pierlib.validation import FloatArray, between, finite, float_array, non_negative, positive

_MEAN_OVER_VERTICAL_STRESS = 2 / 3  # for an earth pressure at rest of 0.5


@dataclass(frozen=True, kw_only=True)
class GranularLayer:
    """Soil down to the level `bottom` [m], with its `friction_angle` [rad] and effective `cohesion` [Pa].

    Its shear modulus is `shear_modulus` [Pa] × (σ'm / `reference_stress`) to the power `exponent`, where
    σ'm is the mean effective stress. Table 6.1 of Ohya et al. (2017) gives soils in this form.
    """

    bottom: float
    shear_modulus: float
    friction_angle: float
    reference_stress: float = 98 * KPA
    exponent: float = 0.5
    cohesion: float = 0.0

    def __post_init__(self) -> None:
        finite(bottom=self.bottom)
        positive(shear_modulus=self.shear_modulus, reference_stress=self.reference_stress)
        between(0, 1, friction_angle=self.friction_angle, exponent=self.exponent)
        non_negative(cohesion=self.cohesion)

    @property
    def passive_coefficient(self) -> float:
        """Rankine's K_p."""
        return math.tan(math.pi / 4 + self.friction_angle / 2) ** 2


@shown(shear_moduli="MPa", subgrade_moduli="MN/m³")
@dataclass(frozen=True, kw_only=True)
class GranularGround:
    """Level `layers` under water, from the surface at `top` [m] down. What lies above `top` is left out.

    `unit_weight` [N/m³] is the submerged one. `subgrade_modulus` k_h [N/m³] is that of the top layer; in the
    others it is in proportion to the shear modulus.
    """

    top: float
    layers: Sequence[GranularLayer]
    unit_weight: float
    subgrade_modulus: float

    def __post_init__(self) -> None:
        finite(top=self.top)
        positive(unit_weight=self.unit_weight, subgrade_modulus=self.subgrade_modulus)
        bottoms = [layer.bottom for layer in self.layers]
        if not bottoms or (np.diff(bottoms) >= 0).any() or bottoms[-1] >= self.top:
            raise InputError(
                _("layers end at {bottoms}: these levels must fall, to below top = {top:g}"),
                bottoms=bottoms,
                top=self.top,
            )
        object.__setattr__(self, "layers", tuple(layer for layer in self.layers if layer.bottom < self.top))

    @property
    def shear_moduli(self) -> FloatArray:
        """[Pa], at the middle of each layer."""
        levels = [self.top, *(layer.bottom for layer in self.layers)]
        depths = np.array([self.top - (upper + lower) / 2 for upper, lower in pairwise(levels)])
        stresses = _MEAN_OVER_VERTICAL_STRESS * self.unit_weight * depths
        return np.array(
            [
                layer.shear_modulus * (stress / layer.reference_stress) ** layer.exponent
                for layer, stress in zip(self.layers, stresses, strict=True)
            ]
        )

    @property
    def subgrade_moduli(self) -> FloatArray:
        return self.subgrade_modulus * self.shear_moduli / self.shear_moduli[0]

    @property
    def springs(self) -> list[Layer]:
        """For a `FramePile`. They yield at three times the passive pressure K_p γ' z + 2c √K_p.

        z is the depth at that pile. The factor is Broms' for sand, and we apply it to the cohesion too.
        """
        return [
            Layer(
                bottom=layer.bottom,
                modulus=modulus,
                limit_pressure=6 * layer.cohesion * math.sqrt(layer.passive_coefficient),
                limit_gradient=3 * layer.passive_coefficient * self.unit_weight,
            )
            for layer, modulus in zip(self.layers, self.subgrade_moduli, strict=True)
        ]

    @property
    def log(self) -> BoringLog:
        """For `site_response`. The last layer goes on downward as the bedrock."""
        weight = self.unit_weight + WATER_WEIGHT
        velocities = np.sqrt(self.shear_moduli * G / weight).tolist()
        layers = [
            SoilLayer(bottom=layer.bottom, soil="sand", unit_weight=weight, shear_velocity=velocity)
            for layer, velocity in zip(self.layers, velocities, strict=True)
        ]
        return BoringLog(top=self.top, layers=layers, bedrock_velocity=velocities[-1])


def slope_case(
    frame: Frame, site: SiteResponse, *, top: float, bottom: float, shares: ArrayLike, damping: float
) -> FrameCase:
    """The frame in the shaking ground of `site`, with the shape of a lasting movement for `slope_check`.

    Above the level `top` [m] the ground at each pile moves along x by its one of the `shares`. The movement
    falls evenly to nothing at `bottom`. `damping` is the viscous ratio in the frame's first mode.
    """
    moved = float_array("shares", shares)
    if moved.shape != (len(frame.piles),):
        raise InputError(
            _("shares has shape {shape}: must have one value for each of the piles"), shape=moved.shape
        )
    if not bottom < top:
        raise InputError(_("bottom = {bottom:g}: must lie below top = {top:g}"), bottom=bottom, top=top)
    return FrameCase(
        frame=frame,
        record=site.base,
        mass_damping=frame_modes(frame, count=1).mass_damping(damping),
        ground_motion=GroundMotion(levels=site.levels[::-1], displacements=site.displacement[::-1]),
        movement=GroundMovement(levels=[bottom, top], displacements=np.outer(moved, [0, 1])),
    )
