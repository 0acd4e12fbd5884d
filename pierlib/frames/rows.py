"""One pile as rows of the solver: its sections, masses and springs."""

import math

import numpy as np

from pierlib.frames.laws import SectionLaw, SoilLaw
from pierlib.frames.mesh import PileMesh
from pierlib.frames.model import Structure
from pierlib.frames.pile import FramePile, Segment
from pierlib.validation import FloatArray

STEEL_DENSITY = 7850.0
WATER_DENSITY = 1030.0
"""[kg/m³], of sea water."""

FILLER = {
    **{"length": 1.0, "per_length": 1.0},
    **{"axial_rigidity": 1e30, "per_axial_rigidity": 1e-30, "radius": 1e-12},
    **{"rigidity": 1e6, "shear_stiffness": 1.2e7},
}
"""The shorter piles of a group end in such elements, which carry nothing and cannot yield."""


def _section(law: SectionLaw, segment: Segment, length: float, stays_circular: bool) -> dict[str, float]:
    tube = segment.tube
    axial, rigidity = tube.youngs_modulus * tube.area, tube.flexural_rigidity
    strain = tube.yield_stress / tube.youngs_modulus
    return law.values(tube, length, stays_circular) | {
        "axial_rigidity": axial,
        "per_axial_rigidity": 1 / axial,
        "rigidity": rigidity,
        "radius": tube.radius_of_gyration,
        "per_yield_strain": 1 / strain,
        "per_squash": 1 / tube.yield_axial_force,
        "per_buckling": (1 / segment.buckling_factor - 1) / tube.yield_axial_force,
        "per_yield_moment": 1 / tube.yield_moment,
        "shear_rigidity": tube.shear_rigidity,
        "diameter": tube.diameter,
        "area": tube.area,
    }


def pile_rows(
    frame: Structure, pile: FramePile, mesh: PileMesh, length: float, soils: tuple[type[SoilLaw], ...]
) -> tuple[dict[str, FloatArray], np.ndarray]:
    """The fields of a pile's rows, and a bit for each of the `soils` that acts there.

    The head's row has no element, and repeats the first.
    """
    law, nodes, middles = frame.section_law, mesh.nodes, mesh.middles
    kinds = (2 * mesh.segment + mesh.circular).tolist()
    sections = {kind: _section(law, pile.segments[kind // 2], length, bool(kind % 2)) for kind in set(kinds)}
    values = np.array([list(sections[kind].values()) for kind in kinds]).T
    table = dict(zip(sections[kinds[0]], values, strict=True))
    shear_rigidity, diameter, area = map(table.pop, ("shear_rigidity", "diameter", "area"))
    size = table["length"] = np.diff(nodes)
    table["per_length"], table["lean"] = 1 / size, frame.has_p_delta / size
    sheared = size / shear_rigidity * law.shears
    table["shear_stiffness"] = 1 / (size**3 / (12 * table["rigidity"]) + sheared)
    repeat = np.maximum(np.arange(-1, size.size), 0)
    table = dict(zip(table, np.array(list(table.values()))[:, repeat], strict=True))

    # Each half of an element hands its mass and its soil to its own node.
    cuts = np.empty(2 * nodes.size - 1)
    cuts[::2], cuts[1::2] = nodes, middles
    levels, diameter, area = frame.head_of(pile) - cuts / pile.slant, diameter.repeat(2), area.repeat(2)
    depths = np.maximum(pile.ground_level - levels, 0)
    mass, bits = np.zeros(cuts.size + 1), np.zeros(nodes.size, int)
    if frame.pile_mass:
        water = frame.head_level if frame.water_level is None else frame.water_level
        wet, buried = np.diff(np.maximum(water - levels, 0)), np.diff(depths)
        whole = math.pi / 4 * diameter**2
        volume = (whole - area) * wet + whole * np.maximum(wet - buried, 0)
        mass[1:-1] = STEEL_DENSITY * area * np.diff(cuts) + WATER_DENSITY * volume * pile.slant
    table["mass"] = mass[::2] + mass[1::2]
    layers = [(top, bottom, layer.soil_law) for top, bottom, layer in pile.soil]
    for number, kind in enumerate(soils):
        if own := [layer for layer in layers if type(layer[2]) is kind]:
            sums = _soil_sums(own, depths)
            halves = np.zeros((len(sums), cuts.size + 1))
            halves[:, 1:-1] = sums * (diameter * pile.slant)
            upper, lower = halves[:, ::2], halves[:, 1::2]
            table |= kind.node_values(upper, lower)
            bits += (upper + lower).any(axis=0) << number
    return table, bits


def _soil_sums(layers: list[tuple[float, float, SoilLaw]], depths: FloatArray) -> FloatArray:
    """The integral of each of a law's profiles, from each depth to the next."""
    top, bottom = np.array([layer[:2] for layer in layers]).T[:, :, None]
    level, rise = np.array([law.profiles for *_, law in layers], float).T
    inside = np.minimum(np.maximum(depths, top), bottom)
    return level @ np.diff(inside) + rise @ np.diff(inside**2 / 2)
