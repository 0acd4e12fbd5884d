"""One pile as rows of the solver: its sections, masses and springs."""

import math

import numpy as np

from pierlib.frames.capacity import formula_values
from pierlib.frames.mesh import PileMesh
from pierlib.frames.model import Frame
from pierlib.frames.pile import FramePile, Segment
from pierlib.sections.capacity import yield_reduction
from pierlib.validation import FloatArray

STEEL_DENSITY = 7850.0
WATER_DENSITY = 1030.0
"""[kg/m³], of sea water."""

FILLER = {
    **dict.fromkeys(["length", "per_length", "yield_strain", "safe_margin", "plastic_curvature"], 1.0),
    **dict.fromkeys(["reduction", "exponent", "ductile_curvature"], 1.0),
    **{"axial_rigidity": 1e30, "per_axial_rigidity": 1e-30, "radius": 1e-12},
    **{"rigidity": 1e6, "shear_stiffness": 1.2e7},
}
"""The shorter piles of a group end in such elements, which carry nothing and cannot yield."""

_FARTHEST = 1e3  # [m] at which a spring without a limit yields


def _section(segment: Segment, length: float, stays_circular: bool) -> dict[str, float]:
    tube = segment.tube
    exponent, ductility = formula_values(tube, length, stays_circular)
    axial, rigidity = tube.youngs_modulus * tube.area, tube.flexural_rigidity
    strain = tube.yield_stress / tube.youngs_modulus
    return {
        "axial_rigidity": axial,
        "per_axial_rigidity": 1 / axial,
        "rigidity": rigidity,
        "radius": tube.radius_of_gyration,
        "yield_strain": strain,
        "per_yield_strain": 1 / strain,
        "safe_margin": strain,
        "per_squash": 1 / tube.yield_axial_force,
        "per_buckling": (1 / segment.buckling_factor - 1) / tube.yield_axial_force,
        "per_yield_moment": 1 / tube.yield_moment,
        "plastic_curvature": tube.plastic_moment / rigidity,
        "reduction": yield_reduction(tube),
        "exponent": exponent,
        "ductile_curvature": ductility * tube.yield_curvature,
        # Tension raises Ohya's limit, but lowers that of first yield.
        "in_tension": 1.0 if ductility > 1 else -1.0,
        "shear_rigidity": tube.shear_rigidity,
        "diameter": tube.diameter,
        "area": tube.area,
    }


def pile_rows(frame: Frame, pile: FramePile, mesh: PileMesh, length: float) -> dict[str, FloatArray]:
    """The fields of a pile's rows. The head's row has no element, and repeats the first."""
    nodes, middles = mesh.nodes, mesh.middles
    kinds = (2 * mesh.segment + mesh.circular).tolist()
    sections = {kind: _section(pile.segments[kind // 2], length, bool(kind % 2)) for kind in set(kinds)}
    values = np.array([list(sections[kind].values()) for kind in kinds]).T
    table = dict(zip(sections[kinds[0]], values, strict=True))
    shear_rigidity, diameter, area = map(table.pop, ("shear_rigidity", "diameter", "area"))
    size = table["length"] = np.diff(nodes)
    table["per_length"], table["lean"] = 1 / size, frame.has_p_delta / size
    sheared = size / shear_rigidity * (frame.law != "fibre")
    table["shear_stiffness"] = 1 / (size**3 / (12 * table["rigidity"]) + sheared)
    repeat = np.maximum(np.arange(-1, size.size), 0)
    table = dict(zip(table, np.array(list(table.values()))[:, repeat], strict=True))

    # Each half of an element hands its mass and its soil to its own node.
    cuts = np.empty(2 * nodes.size - 1)
    cuts[::2], cuts[1::2] = nodes, middles
    levels, diameter, area = frame.head_level - cuts / pile.slant, diameter.repeat(2), area.repeat(2)
    depths = np.maximum(pile.ground_level - levels, 0)
    halves = np.zeros((4, cuts.size + 1))
    halves[:3, 1:-1] = _soil_sums(pile, depths) * (diameter * pile.slant)
    if frame.pile_mass:
        water = frame.head_level if frame.water_level is None else frame.water_level
        wet, buried = np.diff(np.maximum(water - levels, 0)), np.diff(depths)
        whole = math.pi / 4 * diameter**2
        volume = (whole - area) * wet + whole * np.maximum(wet - buried, 0)
        halves[3, 1:-1] = STEEL_DENSITY * area * np.diff(cuts) + WATER_DENSITY * volume * pile.slant
    phri, spring, strength, mass = halves
    reach = strength / np.maximum(spring, 1e-300)
    return table | {
        **{"mass": mass[::2] + mass[1::2], "phri": phri[::2] + phri[1::2]},
        **{"upper_spring": spring[::2], "upper_reach": reach[::2]},
        **{"lower_spring": spring[1::2], "lower_reach": reach[1::2]},
    }


def _soil_sums(pile: FramePile, depths: FloatArray) -> FloatArray:
    """The integrals of PHRI's k x^m, the modulus and the limit pressure from each depth to the next."""
    layers = []
    for top, bottom, layer in pile.soil:
        ground, modulus = layer.ground, layer.modulus or 0.0
        phri = (0, 0) if ground is None else (0, ground.k) if ground.kind == "S" else (ground.k, 0)
        limit = modulus * _FARTHEST if layer.limit_pressure is None else layer.limit_pressure
        holds = modulus > 0 and limit + layer.limit_gradient > 0
        layers.append((top, bottom, *phri, holds * modulus, 0, holds * limit, holds * layer.limit_gradient))
    table = np.array(layers, float).T
    inside = np.minimum(np.maximum(depths, table[0, :, None]), table[1, :, None])
    return table[2::2] @ np.diff(inside) + table[3::2] @ np.diff(inside**2 / 2)
