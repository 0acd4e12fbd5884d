"""The shell analyses that are stored: the published grid, tension, a study of the mesh, and a cyclic test."""

import math
from dataclasses import astuple, dataclass, replace
from itertools import product

from pierlib.sections.shell.cyclic import CyclicModel
from pierlib.sections.shell.deck import ShellModel
from pierlib.sections.shell.mesh import ShellMesh
from pierlib.sections.tube import Tube
from pierlib.units import GPA, KN, MM, MPA

# Ohya et al. (2017), table 4.1.
_DIAMETERS_MM = (900, 1200, 1500, 1800)
_THICKNESS_RATIOS = (0.010, 0.015, 0.020)
_AXIAL_RATIOS = (0.0, 0.15, 0.30, 0.45, 0.75)

_FINEST = ShellMesh(around=12, through=2, along=2)
_REFINEMENTS = (ShellMesh(steps=2), ShellMesh(around=16), ShellMesh(through=3), ShellMesh(along=2), _FINEST)

# The cyclic test of their section 3.2. The load is printed as 1319 N; in kN it is 0.150 N_y at 450 MPa.
_TEST_FORCE, _TEST_STEP, _PLATEAU_END = 1319 * KN, 12.1 * MM, 0.023
_TEST_CYCLES = 4  # as far as the paper says that its own analysis follows the test
# Assumed, as the measured curve is lost: strain, and stress over yield stress, of a tensile test that yields
# at 450 MPa and reaches the 570 MPa of its class. These were fixed before the first run.
_ASSUMED_YIELD = 450 * MPA
_ASSUMED_CURVE = ((_PLATEAU_END, 1.0), (0.05, 530 / 450), (0.10, 570 / 450))


@dataclass(frozen=True, kw_only=True)
class ShellCase:
    """`study` is "grid", "tension", "mesh" or "bulge". A `detailed` case keeps its deformed shapes."""

    study: str
    model: ShellModel
    detailed: bool = False

    @property
    def name(self) -> str:
        model = self.model
        parts = [
            "held" if model.stays_circular else "free",
            f"d{model.tube.diameter / MM:g}",
            f"t{model.tube.thickness / MM:g}",
            f"{'tension' if model.axial_force < 0 else 'n'}{abs(model.axial_ratio):.2f}",
        ]
        if self.study == "mesh":
            parts.append("mesh" + "x".join(map(str, astuple(model.mesh))))
        if self.study == "bulge":
            parts.append(f"bulge{model.bulge / MM:g}")
        return "-".join(parts)

    @property
    def follow_loss(self) -> float:
        return 0.1 if self.detailed and self.model.stays_circular else 0.0


def _model(diameter_mm: float, thickness_ratio: float, axial_ratio: float, held: bool) -> ShellModel:
    tube = Tube(
        diameter=round(diameter_mm * MM, 9),
        thickness=round(diameter_mm * thickness_ratio * MM, 9),
        yield_stress=235 * MPA,
        youngs_modulus=206 * GPA,
    )
    force = round(axial_ratio * tube.yield_axial_force, 0)
    return ShellModel(tube=tube, length=20.0, axial_force=force, stays_circular=held)


def shell_cases() -> list[ShellCase]:
    """Every single push that `python -m pierlib.sections.shell.grid` runs."""
    base, free_base = (1500, 0.010, 0.30, True), (1500, 0.010, 0.30, False)
    detailed = {(1500, 0.010, 0.0, True), base, (1500, 0.010, 0.75, True), free_base}
    grid = product(_DIAMETERS_MM, _THICKNESS_RATIOS, _AXIAL_RATIOS, (True, False))
    cases = [
        ShellCase(study="grid", model=_model(*section), detailed=section in detailed) for section in grid
    ]
    cases += [
        ShellCase(study="tension", model=_model(1500, thickness, -axial, True))
        for thickness, axial in product(_THICKNESS_RATIOS, _AXIAL_RATIOS[1:])
    ]
    meshes = {
        base: _REFINEMENTS,
        (900, 0.020, 0.75, True): _REFINEMENTS,
        free_base: (_FINEST,),
        (900, 0.020, 0.75, False): (_FINEST,),
        (1800, 0.020, 0.0, False): (_FINEST,),
    }
    cases += [
        ShellCase(study="mesh", model=replace(_model(*section), mesh=mesh))
        for section, refinements in meshes.items()
        for mesh in refinements
    ]
    cases += [ShellCase(study="bulge", model=replace(_model(*free_base), bulge=b * MM)) for b in (0.3, 1.0)]
    return cases


@dataclass(frozen=True, kw_only=True)
class CyclicCase:
    """`study` is "base", or what differs from it: "no-hardening", "stronger", "mesh" or "steps"."""

    study: str
    model: CyclicModel

    @property
    def name(self) -> str:
        return f"cyclic-{self.study}"


def cyclic_cases() -> list[CyclicCase]:
    """The test of a 700 × 9 mm tube in Ohya et al. (2017), section 3.2. The first is the base case.

    The steel's curve is assumed. The height is fitted to the printed sway at first yield.
    """
    base = _test_model(_ASSUMED_YIELD)
    models = {
        "base": base,
        "no-hardening": replace(base, hardening=()),
        "stronger": _test_model(1.2 * _ASSUMED_YIELD),
        "steps": replace(base, column=replace(base.column, mesh=ShellMesh(steps=2))),
        "mesh": replace(base, column=replace(base.column, mesh=_FINEST)),
    }
    return [CyclicCase(study=study, model=model) for study, model in models.items()]


def _test_model(yield_stress: float) -> CyclicModel:
    tube = Tube(diameter=0.7, thickness=0.009, yield_stress=yield_stress, youngs_modulus=206 * GPA)
    # At first yield the cantilever sways by M h²/3EI in bending and M/κGA in shear.
    moment = tube.yield_moment * (1 - _TEST_FORCE / tube.yield_axial_force)
    height = math.sqrt(3 * tube.flexural_rigidity * (_TEST_STEP / moment - 1 / tube.shear_rigidity))
    column = ShellModel(tube=tube, length=2 * round(height, 3), axial_force=_TEST_FORCE, stays_circular=True)
    hardening = []
    for strain, share in _ASSUMED_CURVE:
        true_stress = share * yield_stress * (1 + strain)
        plastic_strain = math.log1p(strain) - true_stress / tube.youngs_modulus
        hardening.append((round(true_stress, -3), round(plastic_strain, 5)))
    return CyclicModel(column=column, step=_TEST_STEP, cycles=_TEST_CYCLES, hardening=tuple(hardening))
