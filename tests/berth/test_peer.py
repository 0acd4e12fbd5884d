"""A pier with batter piles against OpenSeesPy models that are built here from the numbers of its drawing.

They share only the ground's response and the sliding block, which have checks of their own. Static cases are
compared with a space frame. The pier is symmetric, so plane bents serve for histories across the berth.
Both take hinges of 1 m; tests/frames checks the shorter ones, and histories in which the deck turns.
"""

import math
import os
from dataclasses import replace
from itertools import count, islice, pairwise
from pathlib import Path

import numpy as np
import pytest

from pierlib.berth import Force, read_berth
from pierlib.berth.cases import analyse
from pierlib.berth.model import BerthModel
from pierlib.berth.site import shake_site
from pierlib.berth.statics import static_run
from pierlib.ground import BoringLog, SoilLayer, site_response, sliding_block
from pierlib.records import Record, bundled_record

E, FY, G, HEAD, TOE = 200e9, 2400 * 98066.5, 9.80665, 2.5, -28.0
ROWS = {"A": (0, -10), "B": (5, -8), "C": (10, -6), "D": (15, -4)}
# Bottom, N, and the cohesion of a clay.
LOGS = {
    1: [(-14, 15, 0), (-21, 8, 60e3), (-26, 30, 0), (-30, 50, 0)],
    2: [(-13, 18, 0), (-20, 9, 65e3), (-25, 32, 0), (-30, 50, 0)],
}
PIER = Path(__file__).parents[1] / "released/073a93c/examples/berth_example.yaml"
WEIGHT, CENTRE = 860e3, 4.5  # over each head, and its level
pytestmark = pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")
EXHAUSTIVE = pytest.mark.skipif(not os.environ.get("PIERLIB_EXHAUSTIVE"), reason="set PIERLIB_EXHAUSTIVE=1")


def tube(row, level):
    """D, t, A and I in 2026."""
    soil_top = ROWS[row][1] - 2
    splash = (3.2 if row == "A" else 2.5) + 0.6
    loss = 1e-3 * (splash if level > 1.5 else 2.1 if level > -1 else 1.12 if level > soil_top else 0.56)
    outer, inner = 0.8128 - 2 * loss, 0.8128 - 2 * (0.016 if level > -18 else 0.012)
    return (
        outer,
        (outer - inner) / 2,
        math.pi / 4 * (outer**2 - inner**2),
        math.pi / 64 * (outer**4 - inner**4),
    )


def soil(row, level):
    """k_h and the limit pressure."""
    top = seabed = ROWS[row][1]
    stress = 0
    for index, (bottom, blows, cohesion) in enumerate([(seabed - 2, 5, 0), *LOGS[1 if row in "AB" else 2]]):
        stress += ((16e3 if cohesion else 20e3) - 1030 * G) * (top - max(bottom, level))
        if level > bottom:
            sine = math.sin(math.radians(min(45, 15 + math.sqrt(20 * blows)) if index else 35))
            clay = min(9 * cohesion, 3 * cohesion + stress + cohesion * (seabed - level) / (2 * 0.8128))
            return 0.15 * blows * G * 1e6, clay or 3 * (1 + sine) / (1 - sine) * stress
        top = bottom
    raise AssertionError


def ohya(row, level, cosine, force):
    """M_max and the limit curvature."""
    seabed, depth = ROWS[row][1], 4.0
    outer, _, _, inertia = tube(row, seabed - 0.1)
    if row not in ohya.depths:
        for _ in range(8):
            modulus = np.mean(
                [soil(row, seabed - depth * share)[0] for share in np.linspace(0.001, 0.999, 300)]
            )
            depth = ohya.depths[row] = (4 * E * inertia / (modulus * outer)) ** 0.25
    outer, wall, area, inertia = tube(row, level)
    s, thin = (HEAD - seabed + ohya.depths[row]) / cosine / math.sqrt(inertia / area), wall / outer
    if level > 1.5:
        power, ductility = 20 * thin + 1.41 - 0.0095 * s, (209 - 1.24 * s) * thin + 1.46 - 0.0119 * s
    else:
        power, ductility = 10 * thin + 1.45 - 0.0094 * s, (440 - 4.72 * s) * thin + 0.0413 * s - 2.55
    reduced = FY * min(1, 0.86 + 5.4 * thin)
    stress = reduced if force >= 0 else FY
    used = force / (stress * area)
    plastic = reduced * (outer**3 - (outer - 2 * wall) ** 3) / 6
    return plastic * (1 - abs(used) ** (power if force >= 0 else 1.9)), ductility * 2 * stress / (
        E * outer
    ) * (1 - used)


ohya.depths = {}


class Peer:
    """`bents` maps a bent's number to how many it stands for. With `hinges`, Ohya's law replaces P-Δ."""

    def __init__(self, ops, bents, *, hinges=False):
        self.ops, self.tags, self.hinges = ops, count(10), hinges
        self.piles, self.anchors, self.joints, self.springs = {}, [], {}, []
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 3)
        ops.geomTransf("Linear", 1)
        ops.geomTransf("PDelta", 2)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for bent, copies in bents.items():
            nodes = self.joints[bent] = [self.node(x, HEAD) for x in (0, 5, 10, 15)]
            for pair in pairwise(nodes):
                ops.element("elasticBeamColumn", next(self.tags), *pair, 1e12, 1, 6e9 * copies, 1)
            for joint in nodes:  # Each mass stands on a stiff post.
                ops.load(joint, 0, -copies * WEIGHT, 0)
                ops.mass(top := self.node(ops.nodeCoord(joint, 1), CENTRE), copies * WEIGHT / G, 0, 0)
                ops.element("elasticBeamColumn", next(self.tags), joint, top, 1e11, 1, 1e12, 1)
            for row, head in zip(ROWS, nodes, strict=True):
                angle = math.radians({"B": -15, "C": 15}.get(row, 0) if bent == 2 else 0)
                self.pile(f"{row}-{bent + 1}", head, angle, copies)

    def node(self, x, level):
        self.ops.node(tag := next(self.tags), float(x), float(level))
        return tag

    def elastic(self, stiffness):
        self.ops.uniaxialMaterial("Elastic", tag := next(self.tags), stiffness)
        return tag

    def pile(self, name, head, angle, copies):
        ops, row, (x, seabed) = self.ops, name[0], ROWS[name[0]]
        sine, cosine = math.sin(angle), math.cos(angle)
        half_metres = [2, -1, 1.5, *np.arange(seabed - 6, seabed, 0.5)]
        levels = sorted({HEAD, *half_metres, *range(int(TOE), 2, 1)}, reverse=True)
        nodes, elements, mass, springs = [head], [], np.zeros(len(levels)), [[] for _ in levels]
        for index, (top, bottom) in enumerate(pairwise(levels)):
            middle, length, upper = (top + bottom) / 2, (top - bottom) / cosine, nodes[-1]
            outer, wall, area, inertia = tube(row, middle)
            nodes.append(self.node(x + (HEAD - bottom) * sine / cosine, bottom))
            area_n, inertia_n = copies * area, copies * inertia
            if not self.hinges:
                ops.element(
                    "elasticBeamColumn", tag := next(self.tags), upper, nodes[-1], area_n, E, inertia_n, 2
                )
            else:
                # A hinge takes a quarter of the flexibility around it. A rigid one stalls Newton's method.
                in_ground = row == "D" and seabed - 5 <= top <= seabed - 1
                if top == 2 or in_ground:
                    spring = 4 * E * inertia_n / (length if in_ground else 2 * length)
                    twin, stiff = self.node(*ops.nodeCoord(upper)), self.elastic(1e13)
                    ops.uniaxialMaterial("Steel01", law := next(self.tags), 1e9, spring, 1e-6)
                    ops.element(
                        "zeroLength",
                        hinge := next(self.tags),
                        upper,
                        twin,
                        "-mat",
                        stiff,
                        stiff,
                        law,
                        "-dir",
                        1,
                        2,
                        3,
                    )
                    ops.parameter(hinge, "element", hinge, "material", "3", "Fy")
                    self.springs.append((hinge, name, middle))
                    upper = twin
                section = (
                    E,
                    E / 2.6,
                    area_n,
                    inertia_n * (4 / 3 if top >= 2 or in_ground else 1),
                    area_n / 2,
                )
                ops.element("ElasticTimoshenkoBeam", tag := next(self.tags), upper, nodes[-1], *section, 1)
            elements.append(tag)
            water = math.pi / 4 * ((outer - 2 * wall) ** 2 + outer**2 * (middle > seabed)) * (middle < 1)
            mass[index : index + 2] += copies * (7850 * area + 1030 * water) * length / 2
            for side, level in enumerate([(top + middle) / 2, (middle + bottom) / 2] * int(middle < seabed)):
                modulus, limit = soil(row, level)
                stiffness = copies * modulus * outer * length / 2
                ops.uniaxialMaterial("ElasticPP", law := next(self.tags), stiffness, limit / modulus)
                springs[index + side].append((law, 1))
        springs[-1].append((self.elastic(copies * 2e8), 2))
        for node, level, own, lump in zip(nodes, levels, springs, mass, strict=True):
            ops.mass(node, lump, 0, 0)
            if own:
                self.anchors.append((anchor := self.node(*ops.nodeCoord(node)), level))
                ops.fix(anchor, 1, 1, 1)
                laws, ways = zip(*own, strict=True)
                axes = (cosine, sine, 0, -sine, cosine, 0)
                ops.element(
                    "zeroLength",
                    next(self.tags),
                    anchor,
                    node,
                    "-mat",
                    *laws,
                    "-dir",
                    *ways,
                    "-orient",
                    *axes,
                )
        self.piles[name] = (elements, dict(zip(levels, nodes, strict=True)), cosine, copies)

    def analysis(self, kind, *integrator):
        ops = self.ops
        ops.wipeAnalysis()
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("UmfPack" if kind == "Static" else "ProfileSPD")
        ops.test("NormDispIncr", 1e-7, 40)
        ops.algorithm("Newton")
        ops.integrator(*integrator)
        ops.analysis(kind)

    def head(self, name):
        """The axial force, and the stress over yield."""
        elements, _, _, copies = self.piles[name]
        force, _, moment, *_ = np.array(self.ops.eleResponse(elements[0], "localForce")) / copies
        outer, _, area, inertia = tube(name[0], 2)
        return force, (abs(force) / area + abs(moment) * outer / (2 * inertia)) / FY

    def shake(self, ground, slide):
        """Yields the sway after each step. `slide` is the slope's movement at each sample."""
        ops, record = self.ops, ground.surface
        deck, *others = (nodes[1] for nodes in self.joints.values())
        for node in others:
            ops.equalDOF(deck, node, 1)
        self.analysis("Static", "LoadControl", 1.0)
        assert ops.analyze(1) == 0
        ops.loadConst("-time", 0)
        origin = ops.nodeDisp(deck, 1)
        self.period = math.tau / math.sqrt(ops.eigen(1)[0])
        ops.rayleigh(2 * 0.02 * math.tau / self.period, 0, 0, 0)
        ops.timeSeries("Path", 2, "-dt", record.dt, "-values", *record.acceleration, "-useLast")
        ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
        for level in {level for _, level in self.anchors}:
            path = ground.displacement_at(min(level, -10)) - ground.displacement[0]
            path = path - slide * np.clip((level + 14) / 6, 0, 1)
            ops.timeSeries("Path", tag := next(self.tags), "-dt", record.dt, "-values", *path, "-useLast")
            ops.pattern("Plain", tag, tag)
            for anchor in (anchor for anchor, own in self.anchors if own == level):
                ops.remove("sp", anchor, 1)
                ops.sp(anchor, 1, 1.0)
        self.analysis("Transient", "Newmark", 0.5, 0.25)
        for _ in range(round(record.time[-1] / 0.01)):
            forces = {name: self.head(name)[0] for name in self.piles} if self.hinges else {}
            for hinge, name, level in self.springs:
                _, _, cosine, copies = self.piles[name]
                ops.updateParameter(hinge, copies * ohya(name[0], level, cosine, forces[name])[0])
            if ops.analyze(1, 0.01):
                ops.algorithm("KrylovNewton", "-iterate", "initial", "-increment", "initial")
                assert ops.analyze(1, 0.01) == 0 or ops.analyze(20, 0.0005) == 0
                ops.algorithm("Newton")
            yield ops.nodeDisp(deck, 1) - origin

    def share(self, name, top):
        """Of the limit curvature, in the metre below the level `top`."""
        _, nodes, cosine, _ = self.piles[name]
        curvature = abs(self.ops.nodeDisp(nodes[top], 3) - self.ops.nodeDisp(nodes[top - 1], 3)) * cosine
        return curvature / ohya(name[0], top - 0.5, cosine, self.head(name)[0])[1]


def shaken(name, peak, at, seconds):
    """The first `seconds` of a wave, and the ground's response to that."""
    record = bundled_record(name).scaled(peak)
    record = Record(record.acceleration[: round(seconds / record.dt)], record.dt)
    layers = [
        SoilLayer(bottom=-14, soil="sand", n_value=15),
        SoilLayer(bottom=-21, soil="clay", n_value=8, plasticity_index=40),
        SoilLayer(bottom=-26, soil="sand", n_value=30),
        SoilLayer(bottom=-30, soil="sand", shear_velocity=320),
    ]
    rested = Record(np.pad(record.acceleration, (0, math.ceil(3 / record.dt))), record.dt)
    return record, site_response(BoringLog(top=-10, layers=layers), rested, at=at)


def in_line():
    """The pier with its batter piles moved onto the line of their bent."""
    berth = read_berth(PIER)
    return replace(berth, piles=tuple(replace(pile, y=5.0 * pile.bent) for pile in berth.piles))


def our_run(combination, wave, record):
    """Across the berth, with next to no beams along it."""
    berth = in_line()
    assert record.acceleration == pytest.approx(berth.waves[wave].record.acceleration[: record.time.size])
    weights = [weight(WEIGHT, (p.x, p.x), (p.y, p.y), level=CENTRE) for p in berth.piles]
    berth = replace(berth, forces=tuple(weights), deck_rigidity_y=1e4)
    as_given = shake_site(berth, replace(berth.waves[wave], record=record))[:1]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("pierlib.berth.model.hinge_length", lambda _: 1.0)
        case = berth.combinations[combination]
        return analyse(BerthModel(berth), case, as_given, wanted=lambda own: own.direction == "x").runs[0]


def weight(vertical, x, y, *, level=HEAD, kind="deck"):
    return Force(load=kind.title(), kind=kind, vertical=vertical, horizontal=0, x=x, y=y, level=level)


def head_stress(run, name):
    """Over yield, without the reductions of the check."""
    outer, _, area, inertia = tube(name[0], 2)
    force, moment = run.envelopes[name].stress_axial_force[0], run.envelopes[name].stress_moment[0]
    return (abs(force) / area + moment * outer / (2 * inertia)) / FY


def agree(name, ours, theirs, within):
    error = np.abs(np.subtract(ours, theirs)).max() / np.abs(theirs).max()
    print(f"{name}: {np.abs(ours).max():.4g} against {np.abs(theirs).max():.4g}, worst error {error:.2%}")
    assert error < within, name


class SpacePeer:
    """Elastic, with 200 kN/m on each beam across the berth, and a crane on the outer beams along it."""

    def __init__(self, ops, batters):
        self.ops, self.tags, self.joints, self.beams, self.heads = ops, count(10), {}, {}, {}
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf("Linear", 1, 0, 0, 1)
        ops.geomTransf("PDelta", 2, 1, 0, 0)
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for bent in range(5):
            for row, (x, _) in ROWS.items():
                self.joints[name := f"{row}-{bent + 1}"] = self.node((x, 5 * bent, HEAD))
                self.pile(name, *np.radians(batters.get(name, (0, 0))))
        across = [(f"{a}-{bent}", f"{b}-{bent}", 6e9) for bent in range(1, 6) for a, b in pairwise(ROWS)]
        along = [(f"{row}-{bent}", f"{row}-{bent + 1}", 2e9) for row in ROWS for bent in range(1, 5)]
        for first, last, rigidity in across + along:
            self.beams[f"{first} – {last}"] = tag = next(self.tags)
            ends = self.joints[first], self.joints[last]
            ops.element("elasticBeamColumn", tag, *ends, 1, 1, 1, 1, rigidity, 1, 1)
            rail = {"A": 120e3, "D": 80e3}.get(first[0], 0) * (first[2] in "23")
            ops.eleLoad("-ele", tag, "-type", "-beamUniform", 0, -rail if first[0] == last[0] else -200e3)
        self.centre = self.node((7.5, 10, HEAD))
        ops.fix(self.centre, 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, self.centre, *self.joints.values())

    def node(self, place):
        self.ops.node(tag := next(self.tags), *map(float, place))
        return tag

    def pile(self, name, batter, way):
        ops, row, upper = self.ops, name[0], self.joints[name]
        run, seabed = np.array([math.cos(way), math.sin(way), 0]), ROWS[row][1]
        down = math.sin(batter) * run - [0, 0, math.cos(batter)]
        axes, head = [*down, *np.cross(run, [0, 0, 1])], np.array(ops.nodeCoord(upper))
        levels = sorted({HEAD, 1.5, *np.arange(seabed - 6, seabed, 0.5), *range(int(TOE), 2)}, reverse=True)
        springs = [[] for _ in levels]
        for index, (top, bottom) in enumerate(pairwise(levels)):
            for side, level in enumerate(
                [(3 * top + bottom) / 4, (top + 3 * bottom) / 4] * int(top <= seabed)
            ):
                modulus, limit = soil(row, level)
                stiffness = modulus * tube(row, level)[0] * (top - bottom) / 2 / math.cos(batter)
                ops.uniaxialMaterial("ElasticPP", law := next(self.tags), stiffness, limit / modulus)
                springs[index + side] += [(law, 2), (law, 3)]
        for stiffness, way in ((2e8, 1), (1e14, 4)):
            ops.uniaxialMaterial("Elastic", law := next(self.tags), stiffness)
            springs[-1].append((law, way))
        for (top, bottom), own in zip(pairwise(levels), springs[1:], strict=True):
            _, _, area, inertia = tube(row, (top + bottom) / 2)
            lower = self.node(place := head + (HEAD - bottom) / math.cos(batter) * down)
            section = area, E, E / 2.6, 2 * inertia, inertia, inertia
            ops.element("elasticBeamColumn", tag := next(self.tags), upper, lower, *section, 2)
            self.heads.setdefault(name, tag)
            if own:
                ops.fix(anchor := self.node(place), *[1] * 6)
                laws, ways = zip(*own, strict=True)
                ops.element(
                    "zeroLength",
                    next(self.tags),
                    anchor,
                    lower,
                    "-mat",
                    *laws,
                    "-dir",
                    *ways,
                    "-orient",
                    *axes,
                )
            upper = lower

    def push(self, force, x, y):
        self.ops.load(self.centre, *force, 0, 0, 0, (x - 7.5) * force[1] - (y - 10) * force[0])

    def shake_along(self, coefficient):
        """The crane's overturning goes to four wheels on each rail, by their distance from its middle."""
        for force, x in ((15000e3, 7.5), (1200e3, 0), (800e3, 15)):
            self.push((0, coefficient * force), x, 10)
        arms = np.array([-3.75, -1.25, 1.25, 3.75])
        for row in "AD":
            for arm in arms:
                force, (bent, share) = (
                    coefficient * 2000e3 * 9.5 * arm / (2 * arms @ arms),
                    divmod(2 + arm / 5, 1),
                )
                beam = self.beams[f"{row}-{bent + 1:.0f} – {row}-{bent + 2:.0f}"]
                self.ops.eleLoad("-ele", beam, "-type", "-beamPoint", 0, -force, share)


@pytest.mark.parametrize(("ship", "coefficient"), [((700e3, 300e3), 0), ((0, 0), 0.08)])
def test_static_cases(opensees, ship, coefficient):
    berth, batters = in_line(), {"B-3": (-15, 0), "C-3": (15, 0), "D-5": (10, 60)}
    raked = replace(berth.piles[-1], batter=math.radians(10), batter_direction=math.radians(60))
    forces = [weight(3000e3, (0, 15), (y, y)) for y in range(0, 25, 5)]
    forces += [weight(w, (x, x), (5, 15), level=12, kind="crane") for w, x in ((1200e3, 0), (800e3, 15))]
    forces.append(replace(weight(0, (0, 0), (2.5, 2.5)), horizontal=ship[0], horizontal_y=ship[1]))
    model = BerthModel(
        replace(berth, piles=(*berth.piles[:-1], raked), forces=tuple(forces), deck_rigidity_y=2e9)
    )
    state = static_run(model, berth.combinations[0], (0, coefficient)).response

    ops, peer = opensees, SpacePeer(opensees, batters)
    peer.push(ship, 0, 2.5)
    peer.shake_along(coefficient)
    Peer.analysis(peer, "Static", "LoadControl", 0.2)
    assert ops.analyze(5) == 0
    heads = np.array([ops.eleResponse(peer.heads[pile.name], "localForce") for pile in berth.piles])
    beams = np.array([ops.eleResponse(peer.beams[span.name], "localForce") for span in model.spans])
    ours = state.heads["final"]
    agree("sway", state.final_sway, [ops.nodeDisp(peer.joints[pile.name])[:2] for pile in berth.piles], 0.01)
    agree("turning", state.final_rotation, ops.nodeDisp(peer.centre, 6), 0.01)
    agree("axial force", ours.axial_force, heads[:, 0], 0.01)
    agree("head moment", ours.moment, np.hypot(*heads[:, 4:6].T), 0.01)
    agree(
        "beam moment", [span.final_moment[[0, -1]] for span in state.spans], beams[:, [4, 10]] * [1, -1], 0.01
    )


def test_the_start_of_level_1(opensees):
    record, ground = shaken("el-centro-1940-ns", 0.6, "bedrock", 2.5)
    run, peer = our_run(3, 0, record), Peer(opensees, {0: 2, 1: 2, 2: 1})
    sways = list(islice(peer.shake(ground, 0), 250))
    agree("period", run.period, peer.period, 0.02)
    agree("sway", run.history.displacement[1:126], sways[1::2], 0.03)


@EXHAUSTIVE
def test_level_1(opensees):
    record, ground = shaken("el-centro-1940-ns", 0.6, "bedrock", 99)
    run, peer = our_run(3, 0, record), Peer(opensees, {0: 2, 1: 2, 2: 1})
    steps = [(sway, *np.ravel([peer.head(name) for name in peer.piles])) for sway in peer.shake(ground, 0)]
    peaks = np.abs(steps).max(axis=0)
    agree("sway", run.sway, peaks[0], 0.03)
    agree("axial force", [run.axial_forces[name][1] for name in peer.piles], peaks[1::2], 0.05)
    agree("head stress", [head_stress(run, name) for name in peer.piles], peaks[2::2], 0.05)


@EXHAUSTIVE
@pytest.mark.parametrize("wave", [1, 2])
def test_level_2(opensees, wave):
    if wave == 1:
        record, ground = shaken("corralitos-1989-090", 2.8, "bedrock", 99)
        slide = sliding_block(ground.surface, yield_coefficient=0.15, downhill=-1).history
    else:
        record, ground = shaken("el-centro-1940-270", 2.0, "bedrock", 99)
        slide = 0.05 * np.cumsum(ground.acceleration[0] ** 2) / np.sum(ground.acceleration[0] ** 2)
    run, peer = our_run(4, wave, record), Peer(opensees, {0: 2, 1: 2, 2: 1}, hinges=True)
    places = [(name, HEAD) for name in peer.piles] + [("D-2", top) for top in np.arange(-5, -9, -0.5)]
    steps = np.array(
        [(sway, *(peer.share(*place) for place in places)) for sway in peer.shake(ground, slide)]
    )
    peaks = np.abs(steps).max(axis=0)
    agree("sway", run.sway, peaks[0], 0.03)
    agree(
        "last sway",
        run.history.displacement[-200:].mean(),
        steps[-round(200 * record.dt / 0.01) :, 0].mean(),
        0.05,
    )
    agree("head share", [run.envelopes[name].share[0] for name in peer.piles], peaks[1:13], 0.1)
    agree("ground share", run.checks[0].ratio, peaks[13:].max(), 0.1)
