"""Strength and limit curvature of a steel tube from a nonlinear analysis of its wall in CalculiX."""

from contextlib import closing
from dataclasses import dataclass
from threading import Event

import numpy as np

from pierlib.errors import ConvergenceError
from pierlib.messages import _, message_of
from pierlib.sections.capacity import GAUGE_LENGTH
from pierlib.sections.shell.calculix import _increments, solver_version
from pierlib.sections.shell.deck import ShellModel
from pierlib.sections.shell.mesh import ShellMesh
from pierlib.sections.shell.result import _CURVES, ShellCapacity, ShellShapes
from pierlib.sections.tube import Tube
from pierlib.units import MM
from pierlib.validation import FloatArray, between, positive

# The fall in moment that shows the peak has been passed. A free section can lose convergence soon after it.
_PROOF_OF_PEAK = {True: 0.005, False: 0.001}


def shell_capacity(
    tube: Tube,
    *,
    length: float,
    axial_force: float,
    stays_circular: bool,
    mesh: ShellMesh | None = None,
    bulge: float = 0.1 * MM,
    follow_loss: float = 0.0,
    time_limit: float = 600.0,
) -> ShellCapacity:
    """Load the tube past its peak, as Ohya et al. (2017) do in their sections 3.3 to 3.5.

    The steel is elastic and perfectly plastic, and displacements are large. `length` [m] and `axial_force`
    [N], compression positive, are those of `tube_capacity`. With `stays_circular` the pile is fixed at both
    ends and swayed. Without it a pinned tube is bent by its ends, and an outward ring `bulge` [m] at mid-span
    sets where it buckles. The run goes on, if it can, until the moment has lost the fraction `follow_loss`.

    A run that ends before its peak, for whatever reason, or takes more than `time_limit` [s] to pass it,
    raises ConvergenceError. The solver is `ccx` on PATH, or the program that PIERLIB_CCX names.
    """
    model = ShellModel(
        tube=tube,
        length=length,
        axial_force=axial_force,
        stays_circular=stays_circular,
        mesh=mesh or ShellMesh(),
        bulge=bulge,
    )
    return _analyse(model, follow_loss=follow_loss, time_limit=time_limit)


@dataclass(frozen=True, kw_only=True)
class _State:
    """One increment, for the whole tube and in SI."""

    moment: float
    section_moment: float
    load: float
    displacement: float
    curvature: float
    ovalisation: float
    sway: FloatArray
    rotation: FloatArray
    surface: FloatArray


def _analyse(
    model: ShellModel, *, follow_loss: float, time_limit: float, stop: Event | None = None
) -> ShellCapacity:
    between(0, 0.5, follow_loss=follow_loss)
    positive(time_limit=time_limit)
    solver = solver_version()
    rows = _printed_rows(model)
    proof = _PROOF_OF_PEAK[model.stays_circular]
    states: list[_State] = []
    with closing(_increments(model.deck, rows=rows, time_limit=time_limit, stop=stop)) as increments:
        try:
            while _loss(states) < max(proof, follow_loss):
                states.append(_state(model, next(increments)))
        except ConvergenceError as error:
            if _loss(states) < proof:
                at = _(", at a curvature of {curvature:.3g} 1/m")
                reached = at.format(curvature=states[-1].curvature) if states else ""
                raise ConvergenceError(
                    _("the tube did not pass its peak moment: {error}{reached}"),
                    error=message_of(error),
                    reached=reached,
                ) from None

    def history(name: str) -> FloatArray:
        return np.array([getattr(state, name) for state in states])

    nodes = model._nodes
    shapes = ShellShapes(
        heights=nodes.heights,
        sway=history("sway"),
        rotation=history("rotation"),
        surface=nodes.points[-1, :, ::2],
        peak_motion=max(states, key=lambda state: state.moment).surface,
        last_motion=states[-1].surface,
    )
    return ShellCapacity(
        model=model, solver=solver, shapes=shapes, **{name: history(name) for name in _CURVES}
    )


def _printed_rows(model: ShellModel) -> int:
    """The motion of every node, and the reaction of those at the base."""
    numbers = model._nodes.numbers
    return int(np.count_nonzero(numbers) + np.count_nonzero(numbers[:, :, 0]))


def _loss(states: list[_State]) -> float:
    """How far the last moment lies below the greatest, as a fraction of it."""
    moments = [state.moment for state in states]
    peak = int(np.argmax(moments)) if moments else 0
    return 1 - moments[-1] / moments[peak] if peak > 0 else 0.0


def _state(model: ShellModel, printed: FloatArray) -> _State:
    nodes = model._nodes
    is_node = nodes.numbers > 0
    count = np.count_nonzero(is_node)
    motion = np.zeros_like(nodes.points)
    motion[is_node] = printed[:count] * MM
    reactions = 2 * printed[count:]

    # Mid-wall at the two extreme fibres, shape (fibre, ring, xyz).
    fibres = (nodes.points + motion)[[0, -1]][:, [0, -1]].mean(axis=0)
    chord = fibres[0] - fibres[1]
    rotation = -np.arctan2(chord[:, 2], chord[:, 0])
    centre = fibres[:, :, 0].mean(axis=0)
    sway = centre - centre[0]
    arms = (nodes.points + motion)[:, :, 0, 0][is_node[:, :, 0]] - centre[0]
    section_moment = float(reactions[:, 2] @ arms)

    # Tension relieves the moment, and the paper takes no credit for that.
    if model.stays_circular:
        load, displacement = -reactions[:, 0].sum(), 2 * sway[-1]
        first_order = section_moment if model.axial_force < 0 else load * model.span
        moment = first_order * (1 - GAUGE_LENGTH / model.length)
    else:
        load, displacement = 0.0, sway[-1]
        moment = section_moment - max(model.axial_force, 0) * displacement
    return _State(
        moment=float(moment),
        section_moment=section_moment,
        load=float(load),
        displacement=float(displacement),
        curvature=float(np.interp(model._gauge, nodes.heights, rotation) / model._gauge),
        ovalisation=float(motion[-1, model.mesh.around, 0, 1]),
        sway=sway,
        rotation=rotation,
        surface=motion[-1, :, ::2],
    )
