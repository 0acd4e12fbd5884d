"""The CalculiX input for a tube under axial force and bending, in N and mm.

By symmetry the model is half the circumference and half the length, and the wall buckles near z = 0.
A section held circular is the pile from its fixed end to its point of inflection, which is pushed sideways.
A section free to ovalise is a pinned tube from mid-span to one end, which is turned.
"""

import hashlib
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.sections.capacity import GAUGE_LENGTH
from pierlib.sections.shell.mesh import ShellMesh, _Lattice, _lattice, _row_edges
from pierlib.sections.tube import POISSON_RATIO, Tube
from pierlib.units import MM, MPA
from pierlib.validation import between, float_array, non_negative, one_of

_ELASTIC_STAGES = (0.4, 0.7, 0.9)  # of the motion at first yield
_INCREMENTS = 120
_END_OF_STEP = ("*NODE PRINT,NSET=ALL", "U", "*NODE PRINT,NSET=BASE", "RF", "*END STEP")


@dataclass(frozen=True, kw_only=True)
class ShellModel:
    """Everything that decides a shell analysis; `shell_capacity` describes the fields."""

    tube: Tube
    length: float
    axial_force: float
    stays_circular: bool
    mesh: ShellMesh = field(default_factory=ShellMesh)
    bulge: float = 0.1 * MM

    def __post_init__(self) -> None:
        for name in ("length", "axial_force", "bulge"):
            if float_array(name, getattr(self, name)).ndim:
                raise InputError(_("{name} is an array: a shell analysis takes one number"), name=name)
        one_of((True, False), stays_circular=self.stays_circular)
        non_negative(bulge=self.bulge)
        tube = self.tube
        between(10, 400, **{"diameter/thickness": tube.diameter / tube.thickness})
        between(4 * max(GAUGE_LENGTH, tube.diameter), 200 * tube.diameter, length=self.length)
        euler_load = (math.pi / (2 * self.span)) ** 2 * tube.flexural_rigidity
        most = min(tube.yield_axial_force, euler_load)
        if not -tube.yield_axial_force < self.axial_force < most:
            raise InputError(
                _(
                    "axial_force = {axial_force:g}: must lie between {least:g} N (yield in tension) and "
                    "{most:g} N, where it yields or buckles as a column"
                ),
                axial_force=self.axial_force,
                least=-tube.yield_axial_force,
                most=most,
            )

    @property
    def span(self) -> float:
        """The modelled length [m]. The pinned tube is l/√1.5 long (Ohya et al. 2017, eq. 5)."""
        return self.length / 2 if self.stays_circular else self.length / math.sqrt(1.5) / 2

    @property
    def axial_ratio(self) -> float:
        return self.axial_force / self.tube.yield_axial_force

    @property
    def deck(self) -> str:
        plastic = ["*PLASTIC", f"{_fixed(self.tube.yield_stress / MPA)},0"]
        return "\n".join([*_geometry(self, plastic), *_supports(self), *_loading(self), ""])

    @property
    def fingerprint(self) -> str:
        """A checksum of the deck, the same on every machine."""
        return _checksum(self.deck)

    @property
    def _gauge(self) -> float:
        return GAUGE_LENGTH if self.stays_circular else GAUGE_LENGTH / 2

    @cached_property
    def _nodes(self) -> _Lattice:
        held = self.stays_circular
        coarsest = self.span / (7 if held else 10)
        edges = _row_edges(self.tube, span=self.span, gauge=self._gauge, coarsest=coarsest)
        return _lattice(self.tube, self.mesh, edges=edges, bulge=0.0 if held else self.bulge)


def _checksum(deck: str) -> str:
    return hashlib.sha256(deck.encode("ascii")).hexdigest()[:16]


def _fixed(value: float, decimals: int = 3) -> str:
    # The nudge settles ties, which the last bit would otherwise decide, and keeps "-0" out.
    return f"{round(float(value) + 1.234e-4 * 10.0**-decimals, decimals) + 0.0:.{decimals}f}"


def _node_set(name: str, numbers: np.ndarray) -> Iterable[str]:
    return [f"*NSET,NSET={name}", *map(str, numbers[numbers > 0])]


def _controls(model: ShellModel) -> tuple[int, int]:
    """Two extra nodes: one has the end's sway (x) and shortening (z), the other its rotation (x)."""
    last = int(model._nodes.numbers.max())
    return last + 1, last + 2


def _geometry(model: ShellModel, plastic: Iterable[str]) -> Iterator[str]:
    nodes, tube = model._nodes, model.tube
    yield "*NODE"
    for number, point in enumerate(nodes.points[nodes.numbers > 0] / MM, start=1):
        yield ",".join([str(number), *map(_fixed, point)])
    for control in _controls(model):
        yield f"{control},0,0,0"
    # The tied end diverges if it can yield, so its row stays elastic.
    end = model.mesh.along
    first = 1
    for name, rows in (("WALL", nodes.elements[:-end]), ("END", nodes.elements[-end:])):
        yield f"*ELEMENT,TYPE=C3D20R,ELSET={name}"
        for number, element in enumerate(rows.reshape(-1, 20), start=first):
            yield ",".join(map(str, [number, *element[:15]])) + ","
            yield ",".join(map(str, element[15:]))
        first = number + 1
        yield from [f"*MATERIAL,NAME={name}", "*ELASTIC"]
        yield f"{_fixed(tube.youngs_modulus / MPA, 1)},{POISSON_RATIO}"
        if name == "WALL":
            yield from plastic
        yield f"*SOLID SECTION,ELSET={name},MATERIAL={name}"
    yield from _node_set("ALL", nodes.numbers)
    yield from _node_set("BASE", nodes.numbers[:, :, 0])
    yield from _node_set("MIRROR", nodes.numbers[:, [0, -1]])


def _supports(model: ShellModel) -> Iterator[str]:
    nodes = model._nodes
    shift, turn = _controls(model)
    yield from ["*BOUNDARY", "MIRROR,2,2", "BASE,1,3" if model.stays_circular else "BASE,3,3"]
    # The loaded end stays plane and round, but is free to breathe.
    yield "*EQUATION"
    for i, j in np.argwhere(nodes.numbers[:, :, -1]):
        node, arm = nodes.numbers[i, j, -1], nodes.points[i, j, -1, 0] / MM
        ties = [[(node, 3, 1.0), (shift, 3, -1.0), (turn, 1, arm)]]
        if sine := nodes.sines[j]:
            sideways = [(node, 1, sine), (node, 2, -nodes.cosines[j])]
            ties.append([*sorted(sideways, key=lambda term: -abs(term[2])), (shift, 1, -sine)])
        for tie in ties:
            terms = [f"{number},{freedom},{_fixed(factor, 5)}" for number, freedom, factor in tie if factor]
            yield from [str(len(terms)), ",".join(terms)]


def _loading(model: ShellModel) -> Iterator[str]:
    """One step: the axial force in the first increment, and then the end's motion."""
    tube, held = model.tube, model.stays_circular
    shift, turn = _controls(model)
    curvature = tube.yield_curvature * (1 - max(model.axial_ratio, 0))
    stocky = tube.diameter / tube.thickness < 90
    stride = ((0.12 if stocky else 0.08) if held else (0.10 if stocky else 0.06)) / model.mesh.steps
    stages = [0.0, 0.0, *_ELASTIC_STAGES]
    increments = _INCREMENTS * model.mesh.steps
    end = len(stages) - 1 + increments
    yield from ["*AMPLITUDE,NAME=AXIAL", "0,0", "1,1", f"{end},1", "*AMPLITUDE,NAME=BENDING"]
    yield from (f"{time},{stage}" for time, stage in enumerate(stages))
    yield f"{end},{_fixed(stages[-1] + increments * stride)}"
    yield from [f"*STEP,NLGEOM,INC={2 * end}", "*STATIC", f"1,{end},0.001,1"]
    yield from ["*CLOAD,AMPLITUDE=AXIAL", f"{shift},3,{_fixed(-model.axial_force / 2, 1)}"]
    yield "*BOUNDARY,AMPLITUDE=BENDING"
    if held:
        yield f"{shift},1,1,{_fixed(curvature * model.span**2 / 3 / MM)}"
    else:
        yield from [f"{shift},1,1,0", f"{turn},1,1,{_fixed(curvature * model.span, 7)}"]
    yield from _END_OF_STEP
