"""A plane-strain model of a pier, its piles and the ground, under a record."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from pierlib.display import shown
from pierlib.dynamics.fourier import filter_record
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piles.plane.response import Deformation, _ritz_modes
from pierlib.piles.plane.strain import PlaneModel
from pierlib.piles.tajimi_soil import ComplexArray
from pierlib.records.record import Record
from pierlib.validation import FloatArray

_STEPS_AT_ONCE = 2000


@shown(surface="gal", footing="gal", deck="gal")
@dataclass(frozen=True, eq=False, kw_only=True)
class FoundationHistory:
    """`deformation` at each `time` [s], and the absolute horizontal accelerations [m/s²].

    `surface` is taken at the left edge, far from the piles. `deck` is None without a column.
    """

    time: FloatArray
    deformation: Deformation
    surface: FloatArray
    footing: FloatArray
    deck: FloatArray | None


@shown(head_bending="MPa", ground_bending="MPa", ground_depth="m")
@dataclass(frozen=True, eq=False, kw_only=True)
class PileStresses:
    """The largest absolute stresses [Pa] from the shaking alone, as (row of piles, node) from head to tip.

    `depth` [m] is that of the nodes. `combined` adds `bending` and `axial` at the same instant.
    """

    depth: FloatArray
    bending: FloatArray
    axial: FloatArray
    combined: FloatArray

    @property
    def head_bending(self) -> FloatArray:
        return self.bending[:, 0]

    @property
    def ground_bending(self) -> FloatArray:
        """The largest bending of each row below the place where that of its head has died away."""
        return self.bending[np.arange(len(self.bending)), self._ground_nodes]

    @property
    def ground_depth(self) -> FloatArray:
        """Depth [m] of `ground_bending`."""
        return self.depth[self._ground_nodes]

    @property
    def _ground_nodes(self) -> NDArray[np.intp]:
        has_risen = np.logical_or.accumulate(np.diff(self.bending, append=np.inf) > 0, axis=1)
        return np.where(has_risen, self.bending, -1).argmax(axis=1)


def foundation_history(
    model: PlaneModel, record: Record, *, damping: float, vectors: int = 80
) -> FoundationHistory:
    """The response when `record` is the motion of the rock; the arguments as for `harmonic_response`."""
    modes = _ritz_modes(model, damping, vectors)
    shapes, has_deck = modes.deformation, model._deck_freedom is not None
    sways = np.column_stack(
        [shapes.surface[:, 0], shapes.footing_sway, *([shapes.deck_sway] if has_deck else [])]
    )

    def transfer(omega: FloatArray) -> ComplexArray:
        coordinates = modes.coordinates(omega)
        return np.hstack([coordinates, 1 - omega[:, None] ** 2 * (coordinates @ sways)])

    coordinates, accelerations = np.hsplit(filter_record(record, transfer), [len(sways)])
    return FoundationHistory(
        time=np.arange(len(coordinates), dtype=float) * record.dt,
        deformation=replace(shapes, _weights=coordinates),
        surface=accelerations[:, 0],
        footing=accelerations[:, 1],
        deck=accelerations[:, 2] if has_deck else None,
    )


def pile_stresses(histories: Sequence[FoundationHistory]) -> PileStresses:
    """The envelope over one or more `histories` of one model."""
    if len({id(history.deformation.model) for history in histories}) != 1:
        raise InputError(_("histories must hold one or more results, all of the same model"))
    model = histories[0].deformation.model
    peaks = np.zeros((3, *model.pile_x.shape))
    for whole in (history.deformation for history in histories):
        for start in range(0, len(whole._weights), _STEPS_AT_ONCE):
            part = replace(whole, _weights=whole._weights[start : start + _STEPS_AT_ONCE])
            bending, elements = (
                abs(part.bending_strain),
                np.pad(abs(part.axial_strain), [(0, 0), (0, 0), (1, 1)]),
            )
            axial = np.maximum(elements[..., 1:], elements[..., :-1])  # the worse side of each node
            peaks = np.maximum(peaks, [strain.max(axis=0) for strain in (bending, axial, bending + axial)])
    bending, axial, combined = peaks * [[pile.member.youngs_modulus] for pile in model.piles]
    return PileStresses(depth=model.pile_depth, bending=bending, axial=axial, combined=combined)
