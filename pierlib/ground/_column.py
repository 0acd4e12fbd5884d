"""A log as thin slices in pystrata, which gives the soil curves and propagates the waves."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pierlib.ground.log import BoringLog
from pierlib.ground.relations import MEAN_STRESS_RATIO, layer_properties
from pierlib.units import KN, KPA, G
from pierlib.validation import FloatArray

ComplexArray = NDArray[np.complex128]

LEAST_MEAN_STRESS = 10 * KPA
"""For the curves, whose damping grows without bound toward a free surface."""

_SLICE_TRAVEL_TIME = 0.008  # a fifth of a wavelength at 25 Hz
_CURVE_STRAINS = np.logspace(-6, -1, 51)
_BEDROCK_DAMPING = 0.01


class Column:
    """Slices between `levels`, each with its small-strain `velocity` and Darendeli's (2001) curves."""

    def __init__(self, log: BoringLog) -> None:
        import pystrata  # It takes seconds to load.

        self._pystrata: Any = pystrata
        self._log = log
        levels, velocity, self._soils = [log.top], [], []
        for layer in layer_properties(log):
            speed = layer.require("shear_velocity")
            count = math.ceil((layer.top - layer.bottom) / (speed * _SLICE_TRAVEL_TIME))
            for bottom in np.linspace(layer.top, layer.bottom, count + 1)[1:]:
                stress = MEAN_STRESS_RATIO * log.effective_stress((levels[-1] + bottom) / 2)
                self._soils.append(
                    pystrata.site.DarendeliSoilType(
                        unit_wt=layer.unit_weight / KN,
                        plas_index=layer.plasticity_index,
                        stress_mean=max(stress, LEAST_MEAN_STRESS) / KPA,
                        strains=_CURVE_STRAINS,
                    )
                )
                levels.append(bottom)
                velocity.append(speed)
        self.levels: FloatArray = np.array(levels, float)
        self.velocity: FloatArray = np.array(velocity, float)
        self.density: FloatArray = np.array([soil.unit_wt for soil in self._soils]) * KN / G

    def curves(self, strains: FloatArray) -> tuple[FloatArray, FloatArray]:
        """G/G0 and the damping ratio of each slice at its strain."""
        pairs = [
            (s.mod_reduc(strain), s.damping(strain)) for s, strain in zip(self._soils, strains, strict=True)
        ]
        ratio, damping = np.array(pairs, float).T
        return ratio, damping

    def transfer(
        self, frequencies: FloatArray, ratio: FloatArray, damping: FloatArray, *, at: str
    ) -> tuple[ComplexArray, ComplexArray]:
        """Per unit of the input's acceleration: that at each level, and the strain in each slice's middle."""
        site = self._pystrata.site
        speeds, thicknesses = self.velocity * np.sqrt(ratio), -np.diff(self.levels)
        slices = [
            site.Layer(site.SoilType("", soil.unit_wt, None, float(loss)), thickness, speed)
            for soil, loss, thickness, speed in zip(self._soils, damping, thicknesses, speeds, strict=True)
        ]
        rock = site.SoilType("", self._log.bedrock_weight / KN, None, _BEDROCK_DAMPING)
        layers = [*slices, site.Layer(rock, 0, self._log.bedrock_velocity)]
        source = site.Location(
            0 if at == "surface" else len(slices), None, "within" if at == "borehole" else "outcrop"
        )
        waves = self._pystrata.propagation.LinearElasticCalculator()
        waves(self._pystrata.motion.Motion(frequencies), site.Profile(layers), source)
        motion = [waves.wave_at_location(site.Location(i, None, "within")) for i in range(len(layers))]
        strain = [
            waves.calc_strain_tf(source, site.Location(i, None, "within", thickness / 2))
            for i, thickness in enumerate(thicknesses)
        ]
        return np.array(motion) / waves.wave_at_location(source), np.array(strain) / G
