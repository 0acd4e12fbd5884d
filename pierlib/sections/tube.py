"""The circular steel tube."""

import math
from dataclasses import dataclass

from pierlib.display import shown
from pierlib.validation import positive, wall_fits

POISSON_RATIO = 0.3
"""Of steel."""


@shown(
    diameter="mm",
    thickness="mm",
    area="cm²",
    inertia="cm⁴",
    yield_axial_force="kN",
    yield_moment="kN m",
    plastic_moment="kN m",
)
@dataclass(frozen=True, kw_only=True)
class Tube:
    """Outer `diameter` and wall `thickness` [m], `yield_stress` and `youngs_modulus` [Pa]."""

    diameter: float
    thickness: float
    yield_stress: float
    youngs_modulus: float

    def __post_init__(self) -> None:
        positive(**vars(self))
        wall_fits(diameter=self.diameter, thickness=self.thickness)

    @property
    def inner_diameter(self) -> float:
        return self.diameter - 2 * self.thickness

    @property
    def area(self) -> float:
        return math.pi * (self.diameter**2 - self.inner_diameter**2) / 4

    @property
    def inertia(self) -> float:
        return math.pi * (self.diameter**4 - self.inner_diameter**4) / 64

    @property
    def radius_of_gyration(self) -> float:
        return math.sqrt(self.inertia / self.area)

    @property
    def section_modulus(self) -> float:
        return 2 * self.inertia / self.diameter

    @property
    def plastic_modulus(self) -> float:
        return (self.diameter**3 - self.inner_diameter**3) / 6

    @property
    def flexural_rigidity(self) -> float:
        return self.youngs_modulus * self.inertia

    @property
    def shear_rigidity(self) -> float:
        """κGA [N], with the κ = 1/2 of a thin wall."""
        return self.youngs_modulus / (2 * (1 + POISSON_RATIO)) * self.area / 2

    @property
    def yield_axial_force(self) -> float:
        return self.yield_stress * self.area

    @property
    def yield_moment(self) -> float:
        return self.yield_stress * self.section_modulus

    @property
    def plastic_moment(self) -> float:
        return self.yield_stress * self.plastic_modulus

    @property
    def yield_curvature(self) -> float:
        return self.yield_moment / self.flexural_rigidity
