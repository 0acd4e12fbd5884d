"""A fibre `Frame` in OpenSeesPy, for the tests and the benchmark. It has its own mesh and materials."""

import math
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from pierlib.frames import Frame, FramePile, GroundMotion, GroundMovement
from pierlib.records import Record
from pierlib.units import G
from pierlib.validation import FloatArray


@dataclass(frozen=True, kw_only=True)
class Setting:
    """Element lengths [m] in the top metre, in the first `hinge_depth` [m] of ground, and elsewhere."""

    head: float = 0.25
    hinge: float = 0.34
    hinge_depth: float = math.inf
    long: float = 1.0
    long_ones_elastic: bool = False
    element: str = "dispBeamColumn"
    fibres: int = 12
    knots: int = 20
    step: float = 0.005
    tolerance: float = 1e-8
    system: str = "BandGeneral"


@dataclass(frozen=True)
class Peaks:
    sway: FloatArray
    head_curvature: FloatArray
    ground_curvature: FloatArray


class Peer:
    """What the plane frame and the space frame share."""

    ops: Any
    setting: Setting
    tags: Iterator[int]
    numberer = "RCM"
    algorithm: tuple[str, ...] = ("Newton",)

    def _places(self, ground: float, ends: list[float]) -> tuple[list[float], list[bool]]:
        """The nodes' distances from the head, and whether each element may yield."""
        setting = self.setting
        hinge_end = min(ground + setting.hinge_depth, ends[-1])
        places, fine = [0.0], []
        for start, end in pairwise(sorted({0.0, 1.0, ground, hinge_end, *ends})):
            size = (
                setting.head if end <= 1 else setting.hinge if ground <= start < hinge_end else setting.long
            )
            parts = math.ceil((end - start) / size - 1e-9)
            places += np.linspace(start, end, parts + 1)[1:].tolist()
            fine += [size != setting.long or (start == 1 and not part) for part in range(parts)]
        return places, fine

    @staticmethod
    def _add_soil(areas: dict[Any, float], pile: FramePile, upper: float, lower: float, width: float) -> None:
        """Each layer's area between two levels, times its depth in S ground."""
        ceilings = [math.inf, *(each.bottom for each in pile.layers)]
        for layer, ceiling in zip(pile.layers, ceilings, strict=False):
            high, low = min(upper, ceiling, pile.ground_level), max(lower, layer.bottom)
            if high > low + 1e-9:
                depth = pile.ground_level - (high + low) / 2
                factor = depth if layer.ground and layer.ground.kind == "S" else 1.0
                areas[layer] = areas.get(layer, 0.0) + factor * width * (high - low)

    @staticmethod
    def _line_mass(tube: Any, is_free: bool) -> float:
        return 7850 * tube.area + 1030 * math.pi / 4 * (tube.inner_diameter**2 + tube.diameter**2 * is_free)

    @staticmethod
    def _root_forces(factor: float, knots: FloatArray) -> FloatArray:
        """The chords are raised by half their greatest sag below the root."""
        root = (knots[1] / knots[0]) ** 0.25
        return factor * np.sqrt(knots) * (1 + (root + 1 / root) / 2) / 2

    @staticmethod
    def _metres(places: FloatArray, ground: float) -> FloatArray:
        """(node, metre): from the turns to the mean curvature of the top metre, and of each in the ground."""
        starts = np.unique([0, *places, *(places - 1)])
        starts = np.append(0, starts[(starts > ground - 1e-9) & (starts <= places[-1] - 1)])
        units = np.eye(places.size)
        return np.array(
            [np.interp(starts + 1, places, own) - np.interp(starts, places, own) for own in units]
        )

    def _integration(self, tag: int) -> int:
        rule, points = ("Legendre", 2) if self.setting.element == "dispBeamColumn" else ("Lobatto", 3)
        self.ops.beamIntegration(rule, tag, tag, points)
        return tag

    def _spring(self, layer: Any, area: float, knots: FloatArray) -> int:
        tag = next(self.tags)
        if layer.ground:
            forces = self._root_forces(area * layer.ground.k, knots)
            self.ops.uniaxialMaterial("MultiLinear", tag, *np.column_stack([knots, forces]).ravel().tolist())
        elif layer.limit_pressure is None:
            self.ops.uniaxialMaterial("Elastic", tag, area * layer.modulus)
        else:
            self.ops.uniaxialMaterial(
                "ElasticPP", tag, area * layer.modulus, layer.limit_pressure / layer.modulus
            )
        return tag

    def _analysis(self, kind: str, constraints: str, *integrator: Any) -> None:
        ops, self.integrator = self.ops, integrator
        ops.wipeAnalysis()
        ops.constraints(constraints, *[1e18, 1e18] * (constraints == "Penalty"))
        ops.numberer(self.numberer)
        ops.system(self.setting.system)
        ops.test("NormDispIncr", self.setting.tolerance, 30)
        ops.algorithm(*self.algorithm)
        ops.integrator(*integrator)
        ops.analysis(kind)

    def _advance(self, steps: int, *step: float) -> None:
        """A step that Newton's method fails is tried again by slower ones."""
        ops = self.ops
        for _ in range(steps):
            if not ops.analyze(1, *step):
                continue
            ops.test("NormDispIncr", self.setting.tolerance, 1000)
            for algorithm in (
                ["KrylovNewton"],
                ["NewtonLineSearch", "-type", "Bisection"],
                ["Newton", "-initial"],
            ):
                ops.algorithm(*algorithm)
                if not ops.analyze(1, *step):
                    break
            else:
                raise RuntimeError(f"OpenSeesPy failed at {ops.getTime():g}")
            ops.algorithm(*self.algorithm)
            ops.test("NormDispIncr", self.setting.tolerance, 30)


class PeerFrame(Peer):
    """Builds the model and applies the dead load. Then call one of `push`, `move` and `shake`."""

    def __init__(self, ops: Any, frame: Frame, setting: Setting) -> None:
        self.ops, self.frame, self.setting, self.tags = ops, frame, setting, count(1)
        self.anchors: list[tuple[int, int, float]] = []
        self.piles: list[tuple[list[int], FloatArray]] = []
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        ops.geomTransf("PDelta" if frame.has_p_delta else "Linear", 2)
        joints = {x: self._node(x, frame.head_level) for x in sorted({pile.x for pile in frame.piles})}
        for left, right in pairwise(joints.values()):
            ops.element("elasticBeamColumn", next(self.tags), left, right, 1e13, 1.0, frame.deck_rigidity, 1)
        self.deck = min(joints.values())
        masses: dict[int, FloatArray] = {node: np.zeros(2) for node in joints.values()}
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for number, pile in enumerate(frame.piles):
            ops.load(joints[pile.x], 0.0, -pile.dead_load, 0.0)
            masses[joints[pile.x]][0] += pile.dead_load / G
            self._pile(number, pile, joints[pile.x], masses)
        for node, mass in masses.items():
            if mass.any():
                ops.mass(node, *mass, 0.0)
        self._analysis("Static", "Plain", "LoadControl", 0.25)
        self._advance(4)
        ops.loadConst("-time", 0.0)
        self.origin = ops.nodeDisp(self.deck, 1)

    def push(self, displacement: float, steps: int = 100) -> tuple[Peaks, float]:
        """Also the last force."""
        self.ops.pattern("Plain", 2, 1)
        self.ops.load(self.deck, 1.0, 0.0, 0.0)
        self._analysis("Static", "Plain", "DisplacementControl", self.deck, 1, displacement / steps)
        return self._recorded(steps), self.ops.getTime()

    def move(self, movement: GroundMovement, steps: int = 100) -> Peaks:
        self.ops.pattern("Plain", 2, 1)
        for anchor, pile, level in self.anchors:
            self.ops.remove("sp", anchor, 1)
            self.ops.sp(anchor, 1, np.interp(level, movement.levels, movement.of_pile(pile)))
        self._analysis("Static", "Transformation", "LoadControl", 1 / steps)
        return self._recorded(steps)

    def shake(
        self,
        record: Record,
        mass_damping: float,
        motion: GroundMotion | None = None,
        movement: GroundMovement | None = None,
    ) -> Peaks:
        """A `movement` must have its own `growth`."""

        def series(values: Any) -> int:
            tag = 1 + next(self.tags)
            self.ops.timeSeries("Path", tag, "-dt", record.dt, "-values", *values.tolist(), "-useLast")
            return tag

        self.ops.pattern("UniformExcitation", 2, 1, "-accel", series(record.acceleration))
        if motion or movement:
            for anchor, pile, level in self.anchors:
                path = np.zeros(record.acceleration.size)
                if motion:
                    shares = [np.interp(level, motion.levels, unit) for unit in np.eye(motion.levels.size)]
                    path += shares @ motion.displacements
                if movement:
                    path += np.interp(level, movement.levels, movement.of_pile(pile)) * movement.growth
                self.ops.pattern("Plain", next(self.tags), series(path))
                self.ops.remove("sp", anchor, 1)
                self.ops.sp(anchor, 1, 1.0)
        self.ops.rayleigh(mass_damping, 0.0, 0.0, 0.0)
        self._analysis("Transient", "Transformation" if motion or movement else "Plain", "Newmark", 0.5, 0.25)
        return self._recorded(round(record.time[-1] / self.setting.step), self.setting.step)

    def _node(self, x: float, level: float) -> int:
        self.ops.node(tag := next(self.tags), x, level)
        return tag

    def _pile(self, number: int, pile: FramePile, head: int, masses: dict[int, FloatArray]) -> None:
        ops, setting, top = self.ops, self.setting, self.frame.head_level
        cosine = 1 / math.hypot(1, pile.batter)
        sine, ground = pile.batter * cosine, (top - pile.ground_level) / cosine
        ends = [(top - segment.bottom) / cosine for segment in pile.segments]
        places, fine = self._places(ground, ends)
        nodes = [head, *(self._node(pile.x + place * sine, top - place * cosine) for place in places[1:])]
        self.piles.append((nodes, np.array(places)))

        # The soil and the mass beside each node, in slices
        knots = np.geomspace(10 ** (-2.5 - setting.knots / 6), 1.0, setting.knots)
        laws: list[dict[Any, float]] = [{} for _ in nodes]
        sections = [self._section(segment.tube) for segment in pile.segments]
        for place, (start, end) in enumerate(pairwise(places)):
            segment = int(np.searchsorted(ends, (start + end) / 2))
            tube, pair = pile.segments[segment].tube, nodes[place : place + 2]
            if setting.long_ones_elastic and not fine[place]:
                ops.element(
                    "elasticBeamColumn",
                    next(self.tags),
                    *pair,
                    tube.area,
                    tube.youngs_modulus,
                    tube.inertia,
                    2,
                )
            else:
                ops.element(setting.element, next(self.tags), *pair, 2, sections[segment])
            for half in (0, 1):
                upper, lower = (top - cosine * (start + (end - start) * (half + side) / 2) for side in (0, 1))
                self._add_soil(laws[place + half], pile, upper, lower, tube.diameter / cosine)
                if self.frame.pile_mass:
                    mass = self._line_mass(tube, end <= ground) * (end - start) / 2
                    masses[pair[half]] = masses.get(pair[half], 0) + mass * np.ones(2)

        for node, place, own in zip(nodes, places, laws, strict=True):
            materials = [self._spring(layer, area, knots) for layer, area in own.items()]
            directions = [1] * len(materials)
            if node == nodes[-1]:
                ops.uniaxialMaterial("Elastic", toe := next(self.tags), pile.toe_stiffness)
                materials, directions = [*materials, toe], [*directions, 2]
            if materials:
                anchor = self._node(*ops.nodeCoord(node))
                ops.fix(anchor, 1, 1, 1)
                self.anchors.append((anchor, number, top - place * cosine))
                axes = ("-orient", cosine, sine, 0.0, -sine, cosine, 0.0)
                ops.element(
                    "zeroLength",
                    next(self.tags),
                    anchor,
                    node,
                    "-mat",
                    *materials,
                    "-dir",
                    *directions,
                    *axes,
                )

    def _section(self, tube: Any) -> int:
        ops, tag, fibres = self.ops, next(self.tags), self.setting.fibres
        ops.uniaxialMaterial(
            "Steel01", tag, tube.yield_stress, tube.youngs_modulus, self.frame.hardening_ratio
        )
        ops.section("Fiber", tag)
        for angle in (np.arange(fibres) + 0.5) * math.pi / fibres:
            ops.fiber(math.sqrt(2) * tube.radius_of_gyration * math.cos(angle), 0.0, tube.area / fibres, tag)
        return self._integration(tag)

    def _recorded(self, steps: int, *step: float) -> Peaks:
        nodes = [node for own, _ in self.piles for node in own]
        with tempfile.TemporaryDirectory() as folder:
            files = {"sway": ([self.deck], 1), "turns": (nodes, 3)}
            for name, (where, freedom) in files.items():
                self.ops.recorder(
                    "Node", "-binary", f"{folder}/{name}", "-node", *where, "-dof", freedom, "disp"
                )
            try:
                self.ops.record()
                self._advance(steps, *step)
            finally:
                self.ops.remove("recorders")
            sway, turns = (
                np.fromfile(Path(folder, name), [("values", float, (len(where),)), ("end", "S1")])["values"]
                for name, (where, _) in files.items()
            )
        heads, grounds, first = [], [], 0
        for pile, (own, places) in zip(self.frame.piles, self.piles, strict=True):
            ground = (self.frame.head_level - pile.ground_level) * pile.slant
            peaks = np.abs(turns[:, first : first + len(own)] @ self._metres(places, ground)).max(axis=0)
            heads.append(peaks[0])
            grounds.append(peaks[1:].max())
            first += len(own)
        return Peaks(sway[:, 0] - self.origin, np.array(heads), np.array(grounds))
