"""A push in steps that the caller chooses, back and forth if need be, with the state of every element."""

from dataclasses import dataclass, field

import numpy as np

from pierlib.errors import InputError
from pierlib.frames.kernel.layout import PUSHING
from pierlib.frames.mesh import even_mesh
from pierlib.frames.model import SHORTEST_SEGMENT, Frame
from pierlib.frames.solver import Solver, actions, check_structure
from pierlib.messages import _
from pierlib.validation import FloatArray, between, one_of, single


@dataclass(frozen=True, kw_only=True, eq=False)
class PushStep:
    """The frame at one sway. From `pile` on, the arrays have a value for each element, pile after pile."""

    displacement: float
    force: float
    stiffness: float
    """[N/m], the tangent."""
    fell_over: bool
    axial_force: FloatArray
    pile: np.ndarray
    segment: np.ndarray
    buried: np.ndarray
    level: FloatArray
    length: FloatArray
    moment: FloatArray
    """[N m] at the element's middle."""
    plastic_curvature: FloatArray
    """[1/m], the element's own and not a mean over the gauge."""
    _solver: Solver = field(repr=False)

    def to(self, displacement: float) -> "PushStep":
        """One step on, to this sway [m] from where the dead load left the deck. This state stays as it is."""
        single(displacement=displacement)
        if self.fell_over:
            raise InputError(_("the frame has fallen over, so it cannot be pushed further"))
        solver = self._solver.copy()
        table = actions(2, push=solver.control["origin"] + np.array([self.displacement, displacement]))
        solver.run(
            table,
            mode=PUSHING,
            where=lambda _at: _("at a displacement of {displacement:.3g} m").format(
                displacement=displacement
            ),
        )
        return _step(solver, solver.sway if solver.fell else float(displacement))


def start_push(frame: Frame, *, element_length: float, rigid_piles: bool = False) -> PushStep:
    """The frame under its dead load, with each segment in equal elements of about `element_length` [m].

    Nothing refines this mesh. `rigid_piles` do not shorten, and their toes' springs take only the change from
    each pile's own `dead_load`. That needs a bilinear law, whose strength does not come from the strain.
    """
    check_structure(Frame, frame, 1)
    single(element_length=element_length)
    between(SHORTEST_SEGMENT, 2, element_length=element_length)
    one_of((True, False), rigid_piles=rigid_piles)
    if rigid_piles and frame.section_law.yields_axially:
        raise InputError(_("rigid_piles = True: law={law!r} needs its piles to shorten"), law=frame.law)
    meshes = [even_mesh(frame, pile, element_length) for pile in frame.piles]
    solver = Solver(frame, meshes, 1)
    if rigid_piles:
        solver.rows["axial_rigidity"], solver.rows["per_axial_rigidity"] = 1e30, 1e-30
        dead_load = np.array([pile.dead_load for pile in frame.piles])
        solver.groups["toe"] = -dead_load[solver.members] * solver.groups["toe_flexibility"]
    solver.apply_dead_load()
    return _step(solver, 0.0)


def _step(solver: Solver, displacement: float) -> PushStep:
    meshes = solver.meshes

    def of_elements(name: str) -> FloatArray:
        return np.concatenate([solver.rows[name][solver.at_elements(n)] for n in range(len(meshes))])

    pile = np.repeat(range(len(meshes)), [mesh.segment.size for mesh in meshes])
    return PushStep(
        displacement=displacement,
        force=float(solver.control["old_force"]),
        stiffness=float(solver.control["stiffness"]),
        fell_over=solver.fell,
        axial_force=solver.of_piles("old_axial"),
        pile=pile,
        segment=np.concatenate([mesh.segment for mesh in meshes]),
        buried=np.concatenate([mesh.buried for mesh in meshes]),
        level=solver.frame.head_level
        - np.concatenate([mesh.middles for mesh in meshes]) * solver.cosine[pile],
        length=of_elements("length"),
        moment=of_elements("moment"),
        plastic_curvature=of_elements("set_curvature") * (1 - solver.frame.hardening_ratio),
        _solver=solver,
    )
