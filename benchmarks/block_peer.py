"""A fibre `Block` as a space frame in OpenSeesPy, for the tests and the benchmark.

It has its own mesh and materials, and six freedoms at every node. Stiff members make its deck rigid in plan.
Each beam must be one span, and each load must stand at a pile.
"""

import math
import tempfile
from dataclasses import dataclass
from itertools import count, pairwise
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.frame_peer import Peer, Setting
from pierlib.frames import Block, BlockCase, BlockPile, GroundMovement
from pierlib.units import G
from pierlib.validation import FloatArray

_RIGID = 1e13
# A `Bidirectional` section keeps the slip of a rejected trial, so a support must not move ahead of the pile.
_IMPOSED = "Penalty"
_DEEPEST = 3
_SLIDER = 30  # times as stiff as the toe


@dataclass(frozen=True, kw_only=True)
class SpaceSetting(Setting):
    """Without `coupled`, the soil is two separate springs, which is cheaper but not isotropic."""

    fibres: int = 16
    knots: int = 12
    first_knot: float = 2e-5
    last_knot: float = 0.5
    coupled: bool = True
    system: str = "SparseSYM"
    numberer: str = "RCM"
    algorithm: tuple[str, ...] = ("Newton",)


@dataclass(frozen=True, kw_only=True)
class SpacePeaks:
    """Named as in a `BlockResponse`. `beams` is (beam, 3): the greatest and least moment, and the shear."""

    peak_displacement: float
    peak_rotation: float
    final_sway: FloatArray
    head_curvature: FloatArray
    ground_curvature: FloatArray
    max_axial_force: FloatArray
    min_axial_force: FloatArray
    peak_slip: FloatArray
    head_forces: FloatArray
    """(step, pile, 4): the axial force, the resultant shear and moment, and the torque."""
    beams: FloatArray


class PeerBlock(Peer):
    """Builds the model and applies the dead load. Then call one of `load`, `push`, `move` and `shake`."""

    setting: SpaceSetting
    depth = 0

    def __init__(self, ops: Any, block: Block, setting: SpaceSetting) -> None:
        self.ops, self.block, self.setting, self.tags = ops, block, setting, count(1)
        self.numberer, self.algorithm = setting.numberer, setting.algorithm
        self.anchors: list[tuple[int, int, float]] = []
        self.piles: list[tuple[list[int], FloatArray, FloatArray]] = []
        self.heads: list[int] = []
        self.sliders: dict[int, int] = {}
        self.masses: dict[int, FloatArray] = {}
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf("Linear", 1, 0, 0, 1)
        ops.geomTransf("Linear", 2, 0, 1, 0)
        ops.geomTransf("PDelta" if block.has_p_delta else "Linear", 3, 0, 1, 0)
        joints = {(p.x, p.y): self._node(p.x, p.y, block.head_level) for p in block.piles}
        self.joints = [joints[pile.x, pile.y] for pile in block.piles]
        self.beams = [
            self._elastic(joints[beam.start], joints[beam.end], beam.rigidity, beam.torsional_rigidity, 1)
            for beam in block.beams or ()
        ]
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        weights = [(joints[p.x, p.y], p.dead_load, p.dead_load / G) for p in block.piles]
        weights += [
            (self._post(joints[own.middle], own.level), own.vertical, own.mass) for own in block.loads
        ]
        for node, weight, mass in weights:
            ops.load(node, 0, 0, -weight, 0, 0, 0)
            self.masses[node] = self.masses.get(node, 0) + mass * np.array([1.0, 1, block.vertical_inertia])
        self.deck_masses = {node: mass[0] for node, mass in self.masses.items()}
        for number, pile in enumerate(block.piles):
            self._pile(number, pile, self._post(self.joints[number], pile.head_level))
        for node, own in self.masses.items():
            ops.mass(node, *own, 0, 0, 0)
        self._analysis("Static", "Plain", "LoadControl", 0.25)
        self._advance(4)
        ops.loadConst("-time", 0.0)

    def load(self, coefficient: tuple[float, float], steps: int = 20) -> SpacePeaks:
        self.ops.pattern("Plain", 2, 1)
        for node, mass in self.deck_masses.items():
            self.ops.load(node, *(G * mass * np.array(coefficient)), 0, 0, 0, 0)
        self._analysis("Static", "Plain", "LoadControl", 1 / steps)
        return self._recorded(steps)

    def push(self, pile: int, direction: float, sway: float, steps: int = 30) -> tuple[SpacePeaks, float]:
        """By a jack at this pile's joint. Also the last force."""
        ops, way = self.ops, np.array([math.cos(direction), math.sin(direction), 0])
        jack = self._node(*ops.nodeCoord(joint := self.joints[pile]))
        ops.fix(jack, 0, 0, 1, 1, 1, 1)
        # An element that is added now counts its stretch from here.
        axes = ("-orient", *way, -way[1], way[0], 0)
        link = self._link(joint, jack, [self._material("Elastic", _RIGID)], [1], axes)
        ops.pattern("Plain", 2, 1)
        for freedom in (1, 2):
            ops.sp(jack, freedom, sway * way[freedom - 1])
        self._analysis("Static", _IMPOSED, "LoadControl", 1 / steps)
        return self._recorded(steps), ops.basicForce(link)[0]

    def move(self, movement: GroundMovement, direction: float, steps: int = 30) -> SpacePeaks:
        self.ops.pattern("Plain", 2, 1)
        for anchor, pile, level in self.anchors:
            size = np.interp(level, movement.levels, movement.of_pile(pile))
            for freedom, share in ((1, math.cos(direction)), (2, math.sin(direction))):
                self.ops.remove("sp", anchor, freedom)
                self.ops.sp(anchor, freedom, size * share)
        self._analysis("Static", _IMPOSED, "LoadControl", 1 / steps)
        return self._recorded(steps)

    def shake(self, case: BlockCase) -> SpacePeaks:
        """A `movement` must have its own `growth`."""
        ops, record, turn = self.ops, case.record, np.exp(1j * case.direction)

        def series(values: Any) -> int:
            ops.timeSeries("Path", tag := next(self.tags), "-dt", record.dt, "-values", *values, "-useLast")
            return tag

        # A complex number stands for x and y.
        cross = case.cross_record.acceleration if case.cross_record else 0
        shaking = case.scale * turn * (record.acceleration + 1j * cross)
        for freedom, part in ((1, shaking.real), (2, shaking.imag)):
            ops.pattern("UniformExcitation", next(self.tags), freedom, "-accel", series(part.tolist()))
        moving = case.ground_motion or case.movement
        for anchor, pile, level in self.anchors if moving else ():
            path = np.zeros(shaking.size, complex)
            for motion, way in ((case.ground_motion, turn), (case.cross_motion, 1j * turn)):
                if motion:
                    shares = [np.interp(level, motion.levels, unit) for unit in np.eye(motion.levels.size)]
                    path += case.scale * way * (shares @ motion.displacements)
            if movement := case.movement:
                size = np.interp(level, movement.levels, movement.of_pile(pile))
                path += np.exp(1j * case.movement_direction) * size * movement.growth
            for freedom, part in ((1, path.real), (2, path.imag)):
                ops.pattern("Plain", next(self.tags), series(part.tolist()))
                ops.remove("sp", anchor, freedom)
                ops.sp(anchor, freedom, 1.0)
        ops.rayleigh(case.mass_damping, 0.0, 0.0, 0.0)
        self._analysis("Transient", _IMPOSED if moving else "Plain", "Newmark", 0.5, 0.25)
        return self._recorded(round(record.time[-1] / self.setting.step), self.setting.step)

    def _advance(self, steps: int, *step: float) -> None:
        """A step that fails is tried with a line search, and then in quarters."""
        ops = self.ops
        for _ in range(steps):
            if not ops.analyze(1, *step):
                continue
            ops.algorithm("NewtonLineSearch", "-type", "Bisection")
            failed = ops.analyze(1, *step)
            ops.algorithm(*self.algorithm)
            if failed:
                self._in_quarters(*step)

    def _in_quarters(self, *step: float) -> None:
        ops, whole = self.ops, self.integrator
        if self.depth == _DEEPEST:
            raise RuntimeError(f"OpenSeesPy failed at {ops.getTime():g}")
        self.depth += 1
        if step:
            self._advance(4, step[0] / 4)
        else:
            self.integrator = (*whole[:-1], whole[-1] / 4)
            ops.integrator(*self.integrator)
            self._advance(4)
            ops.integrator(*whole)
        self.integrator, self.depth = whole, self.depth - 1

    def _node(self, *place: float) -> int:
        self.ops.node(tag := next(self.tags), *place)
        return tag

    def _elastic(self, start: int, end: int, rigidity: float, torsion: float, axes: int) -> int:
        tag = next(self.tags)
        self.ops.element(
            "elasticBeamColumn", tag, start, end, _RIGID, 1, 1, torsion, rigidity, 10 * _RIGID, axes
        )
        return tag

    def _post(self, joint: int, level: float | None) -> int:
        if level in (None, self.block.head_level):
            return joint
        self._elastic(joint, end := self._node(*self.ops.nodeCoord(joint)[:2], level), _RIGID, _RIGID, 2)
        return end

    def _pile(self, number: int, pile: BlockPile, head: int) -> None:
        ops, setting, start_place = self.ops, self.setting, np.array(self.ops.nodeCoord(head))
        run = pile.batter * np.exp(1j * pile.batter_direction)
        down = np.array([run.real, run.imag, -1]) / math.hypot(1, pile.batter)
        top, cosine = start_place[2], -down[2]
        ends = [(top - segment.bottom) / cosine for segment in pile.segments]
        places, fine = self._places((top - pile.ground_level) / cosine, ends)
        nodes = [head, *(self._node(*(start_place + place * down)) for place in places[1:])]
        across = np.cross(down, [0, 1, 0]) / math.hypot(down[0], down[2])
        axes = np.array([across, np.cross(down, across)])
        self.piles.append((nodes, np.array(places), axes))
        self.heads.append(next(self.tags))

        laws: list[dict[Any, float]] = [{} for _ in nodes]
        masses = np.zeros(len(nodes))
        sections = [self._section(segment.tube) for segment in pile.segments]
        for place, (start, end) in enumerate(pairwise(places)):
            segment = int(np.searchsorted(ends, (start + end) / 2))
            tube, pair = pile.segments[segment].tube, nodes[place : place + 2]
            tag, modulus, inertia = (
                next(self.tags) if place else self.heads[-1],
                tube.youngs_modulus,
                tube.inertia,
            )
            if setting.long_ones_elastic and not fine[place]:
                constants = (tube.area, modulus, modulus / 2.6, 2 * inertia, inertia, inertia)
                ops.element("elasticBeamColumn", tag, *pair, *constants, 3)
            else:
                ops.element(setting.element, tag, *pair, 3, sections[segment])
            for half in (0, 1):
                levels = [top - cosine * (start + (end - start) * (half + side) / 2) for side in (0, 1)]
                self._add_soil(laws[place + half], pile, *levels, tube.diameter / cosine)
                if self.block.pile_mass:
                    mass = self._line_mass(tube, levels[1] > pile.ground_level - 1e-6) * (end - start) / 2
                    masses[place + half] += mass

        for node, place, own, mass in zip(nodes, places, laws, masses, strict=True):
            if mass:
                self._mass_across(node, mass, axes)
            if own or node == nodes[-1]:
                anchor = self._node(*ops.nodeCoord(node))
                ops.fix(anchor, *[1] * 6)
                self.anchors.append((anchor, number, top - place * cosine))
                for layer, area in own.items():
                    self._soil(anchor, node, layer, area, axes)
        self._toe(number, pile, anchor, nodes[-1], ("-orient", *-down, *across))

    def _mass_across(self, node: int, mass: float, axes: FloatArray) -> None:
        """As in a `Block`, it does not follow the pile along its axis."""
        self.ops.fix(rider := self._node(*self.ops.nodeCoord(node)), 0, 0, 0, 1, 1, 1)
        springs = [self._material("Elastic", stiffness) for stiffness in (1e11, 1e11, 1.0)]
        self._link(node, rider, springs, [1, 2, 3], ("-orient", *axes.ravel()))
        self.masses[rider] = np.full(3, mass)

    def _material(self, kind: str, *constants: Any) -> int:
        self.ops.uniaxialMaterial(kind, tag := next(self.tags), *constants)
        return tag

    def _link(self, start: int, end: int, materials: list[int], freedoms: list[int], axes: Any) -> int:
        tag = next(self.tags)
        self.ops.element("zeroLength", tag, start, end, "-mat", *materials, "-dir", *freedoms, *axes)
        return tag

    def _toe(self, number: int, pile: BlockPile, anchor: int, toe: int, axes: Any) -> None:
        """Friction, beside a toe that only bears, is in series with the toe's spring."""
        if self.block.pile_torsion:
            self._link(anchor, toe, [self._material("Elastic", _RIGID)], [4], axes)
        if pile.bearing is None or pile.pullout is None:
            self._link(anchor, toe, [self._material("Elastic", pile.toe_stiffness)], [1], axes)
            return
        stiff, middle = _SLIDER * pile.toe_stiffness, self._node(*self.ops.nodeCoord(toe))
        self.ops.fix(middle, 0, 0, 0, 1, 1, 1)
        friction = self._material("ElasticPP", stiff, pile.pullout / stiff)
        bearing = self._material("ElasticPPGap", stiff, pile.pullout - pile.bearing, -1e-12, 0.0, "damage")
        held = self._material("Elastic", stiff)
        self._link(anchor, middle, [friction, bearing, held, held], [1, 1, 2, 3], axes)
        self._link(middle, toe, [self._material("Elastic", stiff / (_SLIDER - 1))], [1], axes)
        self.sliders[number] = self._link(anchor, middle, [self._material("Elastic", 0.0)], [1], axes)

    def _soil(self, anchor: int, node: int, layer: Any, area: float, axes: FloatArray) -> None:
        """A `Bidirectional` section is a spring with a circular yield surface. PHRI ground takes several."""
        setting, orient = self.setting, ("-orient", *axes.ravel())
        knots = np.geomspace(setting.first_knot, setting.last_knot, setting.knots)
        if not setting.coupled or not (layer.ground or layer.limit_pressure):
            self._link(anchor, node, [self._spring(layer, area, knots)] * 2, [1, 2], orient)
            return
        if layer.ground:
            forces = self._root_forces(area * layer.ground.k, knots)
            slopes = np.diff(forces, prepend=0) / np.diff(knots, prepend=0)
            springs = [(*own, 0.0) for own in zip(-np.diff(slopes), knots, strict=False)]
            # The last hardens, and so holds the slope beyond the last knot.
            springs[-1] = slopes[-2], knots[-2], slopes[-1] / (1 - slopes[-1] / slopes[-2])
        else:
            springs = [(area * layer.modulus, layer.limit_pressure / layer.modulus, 0.0)]
        for stiffness, reach, hardening in springs:
            self.ops.section(
                "Bidirectional", tag := next(self.tags), stiffness, stiffness * reach, 0.0, hardening
            )
            self.ops.element("zeroLengthSection", tag, anchor, node, tag, *orient)

    def _section(self, tube: Any) -> int:
        ops, fibres, radius = self.ops, self.setting.fibres, math.sqrt(2) * tube.radius_of_gyration
        tag = self._material("Steel01", tube.yield_stress, tube.youngs_modulus, self.block.hardening_ratio)
        ops.section("Fiber", tag, "-GJ", tube.flexural_rigidity / 1.3)
        for angle in (np.arange(fibres) + 0.5) * 2 * math.pi / fibres:
            ops.fiber(radius * math.cos(angle), radius * math.sin(angle), tube.area / fibres, tag)
        return self._integration(tag)

    def _recorded(self, steps: int, *step: float) -> SpacePeaks:
        nodes, sliders = [node for own, *_ in self.piles for node in own], list(self.sliders.values())
        wanted = {
            "deck": (len(self.joints), 3, "Node", "-node", *self.joints, "-dof", 1, 2, 6, "disp"),
            "turns": (len(nodes), 3, "Node", "-node", *nodes, "-dof", 4, 5, 6, "disp"),
            "heads": (len(self.heads), 12, "Element", "-ele", *self.heads, "force"),
            "beams": (len(self.beams), 12, "Element", "-ele", *self.beams, "localForce"),
            "slips": (len(sliders), 1, "Element", "-ele", *sliders, "deformation"),
        }
        wanted = {name: own for name, own in wanted.items() if own[0]}
        with tempfile.TemporaryDirectory() as folder:
            for name, (_count, _width, kind, *what) in wanted.items():
                self.ops.recorder(kind, "-binary", f"{folder}/{name}", *what)
            try:
                self.ops.record()
                self._advance(steps, *step)
            finally:
                self.ops.remove("recorders")
            found = {
                name: np.fromfile(Path(folder, name), [("values", float, own[:2]), ("end", "S1")])["values"]
                for name, own in wanted.items()
            }
        curvatures, first = [], 0
        for pile, (own, places, axes) in zip(self.block.piles, self.piles, strict=True):
            ground = (self.block.head_of(pile) - pile.ground_level) * pile.slant
            turns = (found["turns"][:, first : first + len(own)] @ axes.T).transpose(2, 0, 1)
            peaks = np.hypot(*turns @ self._metres(places, ground)).max(axis=0)
            curvatures.append((peaks[0], peaks[1:].max()))
            first += len(own)
        deck, heads, beams = found["deck"] - found["deck"][0], found["heads"], found["beams"]
        # Unlike the local forces, the global ones include P-Δ.
        frames = [[*axes, np.cross(*axes)] for *_, axes in self.piles]
        force, couple = (np.einsum("pij,spj->isp", frames, heads[..., at : at + 3]) for at in (0, 3))
        forces = np.stack([force[2], np.hypot(*force[:2]), np.hypot(*couple[:2]), abs(couple[2])], axis=-1)
        moments, slip = np.vstack([beams[..., 4], -beams[..., 10]]), np.zeros(len(self.piles))
        if sliders:
            slip[list(self.sliders)] = np.abs(found["slips"][..., 0]).max(axis=0)
        return SpacePeaks(
            peak_displacement=np.hypot(deck[..., 0], deck[..., 1]).max(),
            peak_rotation=np.abs(deck[..., 2].mean(axis=1)).max(),
            final_sway=deck[-1, :, :2],
            head_curvature=np.array(curvatures)[:, 0],
            ground_curvature=np.array(curvatures)[:, 1],
            max_axial_force=force[2].max(axis=0),
            min_axial_force=force[2].min(axis=0),
            peak_slip=slip,
            head_forces=forces,
            beams=np.column_stack([moments.max(axis=0), moments.min(axis=0), abs(beams[..., 2]).max(axis=0)]),
        )
