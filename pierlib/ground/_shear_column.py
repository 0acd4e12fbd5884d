"""A log as a chain of masses and hysteretic slices, for the site response in time.

A slice is a set of elastic-plastic springs side by side (Iwan, 1967), in series with three Kelvin bodies that
give the small-strain damping. All its stress passes through the springs, so it cannot exceed their strength.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from pierlib.ground._column import LEAST_MEAN_STRESS
from pierlib.ground.log import BoringLog
from pierlib.ground.relations import MEAN_STRESS_RATIO, LayerProperties, layer_properties
from pierlib.units import KPA, G
from pierlib.validation import FloatArray

SPRINGS = 24
"""In a slice. A multiple of 8, as the kernel takes them by eights."""
CREEP_RATES = 2 * np.pi * np.array([0.25, 2.5, 25.0])
"""[1/s] of the Kelvin bodies."""

_CREEP_SHARES = np.array([1.723, 1.411, 1.720])  # keep the damping level to 5 % from 0.2 to 30 Hz
_CORNER_STRAINS = np.geomspace(1e-6, 0.3, SPRINGS)
_CURVATURE = 0.919
_ATMOSPHERE = 101.325 * KPA
_LAST_TESTED_STRAIN, _LAST_TESTED_SHARE = 1e-3, 0.5  # Darendeli's curve ends here, or at half the strength
_LEAST_CLAY_STRENGTH = 0.22  # c/σ'v of normally consolidated clay: Mesri (1975), second-hand
_LEAST_STRENGTH = 1.0  # [Pa]
_SLICE_TRAVEL_TIME = 0.005  # an eighth of a wavelength at 25 Hz
_THINNEST_SLICE = 0.02  # [m]; a thinner one would only shorten the time step


@dataclass(frozen=True, kw_only=True, eq=False)
class ShearColumn:
    """Slices between `levels`. `stiffness` [Pa] and `yield_strain` have a row for each spring.

    `compliance` [1/Pa] has a row for each Kelvin body, and `creep` is their part in phase with the stress at
    the column's first frequency. A `loop_scale` of 1 with a `loop_exponent` of 0 is Masing's rule.
    """

    levels: FloatArray
    density: FloatArray
    strength: FloatArray
    stiffness: FloatArray
    yield_strain: FloatArray
    compliance: FloatArray
    creep: FloatArray
    rock_impedance: float
    # Darendeli's (2001) damping is 0.62 (G/G0)^0.1 times that of Masing's rule.
    loop_scale: float = 0.62
    loop_exponent: float = 0.1

    @property
    def thickness(self) -> FloatArray:
        return -np.diff(self.levels)

    @property
    def mass(self) -> FloatArray:
        """[kg/m²] at each level."""
        return np.convolve(self.density * self.thickness, [0.5, 0.5])

    @property
    def stable_step(self) -> float:
        """The longest step [s] of central differences, by Gershgorin's bound on the highest frequency."""
        around = np.convolve(self.stiffness.sum(axis=0) / self.thickness, [1, 1])
        return float(np.sqrt(2 * self.mass / around).min())

    def cycle(self, strain: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The secant modulus [Pa] and the damping ratio of each slice, in cycles of about this amplitude."""
        strain = np.maximum(strain, self.yield_strain[0] / 2)
        elastic = np.minimum(strain, self.yield_strain)
        stress = (self.stiffness * elastic).sum(axis=0)
        masing = 2 * (self.stiffness * elastic * (strain - elastic)).sum(axis=0) / (np.pi * stress * strain)
        share = self.loop_scale * (stress / strain / self.stiffness.sum(axis=0)) ** self.loop_exponent
        modulus = stress / (strain + self.creep * stress)
        viscous = modulus * self.compliance[0] / (2 * _CREEP_SHARES[0])
        return modulus, share * masing * (1 - self.creep * modulus) + viscous


def shear_column(
    log: BoringLog,
    *,
    reduced_strengths: Sequence[Sequence[float]] = (),
    strength_factor: float = 1.0,
    damping: float | None = None,
    refinement: float = 1,
) -> ShearColumn:
    """The arguments are those of `site_response`. Given a `damping`, the soil is linear."""
    layers = layer_properties(log)
    cuts = [level for top, bottom, _ in reduced_strengths for level in (top, bottom)]
    levels, owners = _slices(layers, cuts, _SLICE_TRAVEL_TIME / refinement)
    middle = (levels[:-1] + levels[1:]) / 2
    # The effective stress is linear between these levels.
    breaks = np.unique(np.clip([*log.tops, log.bottom, log.water_level or 0.0], log.bottom, log.top))
    vertical = np.interp(middle, breaks, [log.effective_stress(level) for level in breaks.tolist()])
    weight, velocity, plasticity = np.array(
        [(layer.unit_weight, layer.shear_velocity, layer.plasticity_index) for layer in layers], float
    )[owners].T
    modulus = weight / G * velocity**2
    if damping is None:
        strength = np.empty_like(middle)
        for index, layer in enumerate(layers):
            strength[owners == index] = strength_factor * _strength(layer, vertical[owners == index])
        own = strength
        for top, bottom, reduced in reduced_strengths:
            inside = (middle < top) & (middle >= bottom)
            strength = np.where(inside, np.minimum(strength, max(reduced, _LEAST_STRENGTH)), strength)
        # Pore pressure lowers the stiffness as the root of the strength.
        softening = np.sqrt(strength / own)
        modulus = softening * modulus
        mean = np.maximum(MEAN_STRESS_RATIO * vertical, LEAST_MEAN_STRESS) / _ATMOSPHERE
        reference = softening * (0.0352 + 0.001 * plasticity) * mean**0.3483 / 100
        least_damping = (0.8005 + 0.0129 * plasticity) * mean**-0.2889 / 100
        stress = _backbone(modulus, reference, strength)
    else:
        stress, least_damping = np.outer(_CORNER_STRAINS, modulus), np.full_like(middle, damping)
        strength = stress[-1]
    first_frequency = np.pi / 2 / np.sum(-np.diff(levels) / velocity)
    compliance = np.outer(_CREEP_SHARES, 2 * least_damping / modulus)
    creep = 1 / (1 + (first_frequency / CREEP_RATES) ** 2) @ compliance
    yield_strain = _CORNER_STRAINS[:, None] - creep * stress
    slopes = np.diff(stress, axis=0, prepend=0) / np.diff(yield_strain, axis=0, prepend=0)
    return ShearColumn(
        levels=levels,
        density=weight / G,
        strength=strength,
        stiffness=-np.diff(slopes, axis=0, append=0),
        yield_strain=yield_strain,
        compliance=compliance,
        creep=creep,
        rock_impedance=log.bedrock_weight / G * log.bedrock_velocity,
    )


def _slices(
    layers: Sequence[LayerProperties], cuts: Sequence[float], travel_time: float
) -> tuple[FloatArray, np.ndarray]:
    """The levels between the slices, and the index of each slice's layer."""
    edges = [layers[0].top, layers[-1].bottom]
    for level in (*(layer.bottom for layer in layers), *cuts):
        if edges[1] < level < edges[0] and min(abs(level - edge) for edge in edges) >= _THINNEST_SLICE:
            edges.append(level)
    levels, owners = [edges[0]], []
    for top, bottom in pairwise(sorted(edges, reverse=True)):
        owner = sum(layer.bottom > (top + bottom) / 2 for layer in layers)
        count = math.ceil((top - bottom) / (layers[owner].require("shear_velocity") * travel_time))
        levels += np.linspace(top, bottom, count + 1)[1:].tolist()
        owners += [owner] * count
    return np.array(levels, float), np.array(owners)


def _strength(layer: LayerProperties, vertical: FloatArray) -> FloatArray:
    """On a level plane [Pa], at these effective stresses."""
    cohesion, friction_angle = layer.strength()
    if not layer.is_undrained:
        return cohesion + vertical * math.tan(friction_angle)
    # A cohesion from N is too low deep in soft clay, and would shield all the ground above it.
    return np.maximum(cohesion, (layer.sources["cohesion"] != "given") * _LEAST_CLAY_STRENGTH * vertical)


def _backbone(modulus: FloatArray, reference: FloatArray, strength: FloatArray) -> FloatArray:
    """The stress at each corner strain: Darendeli's curve, then a tangent hyperbola up to the strength.

    The two are joined as by Yee et al. (2013), second-hand.
    """

    def tested(strain: FloatArray) -> FloatArray:
        return modulus * strain / (1 + (strain / reference) ** _CURVATURE)

    low, high = np.full_like(modulus, 1e-12), np.full_like(modulus, _LAST_TESTED_STRAIN)
    for _ in range(16):
        joint = np.sqrt(low * high)
        below = tested(joint) < _LAST_TESTED_SHARE * strength
        low, high = np.where(below, joint, low), np.where(below, high, joint)
    power = (low / reference) ** _CURVATURE
    tangent = modulus * (1 + (1 - _CURVATURE) * power) / (1 + power) ** 2
    strain = _CORNER_STRAINS[:, None]
    rise = tangent * np.maximum(strain - low, 0)
    bend = np.maximum(1 / (strength - tested(low)) - 1 / rise[-1], 0)  # to reach it at the last corner
    return tested(np.minimum(strain, low)) + rise / (1 + bend * rise)
