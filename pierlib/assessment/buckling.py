"""The same pier with the strength and limit curvature of Ohya et al. (2017)."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pierlib.assessment._pushing import hinges_at, push
from pierlib.assessment._warnings import about_pile, collected, warn_by_kind, warn_where
from pierlib.assessment.pier import Pier
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _, message_of
from pierlib.piers.bent import Pushover
from pierlib.sections.capacity import STUDIED_YIELD_STRESS, TubeCapacity, bounded_ductility, tube_capacity
from pierlib.sections.capacity import hinge_length as similar_hinge
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray, positive, warn

# Up to here our shell analyses give at least 0.95 of its strength.
_CONFIRMED_AXIAL_RATIO = 0.3


@dataclass(frozen=True, kw_only=True, eq=False)
class Hinges:
    """One hinge of each pile: its `capacities`, the plastic `rotations` [rad] that it can take, and the deck
    displacements [m] at which it `forms` and at which it `buckles`."""

    capacities: tuple[TubeCapacity[float], ...]
    rotations: FloatArray
    forms: FloatArray
    buckles: FloatArray


@shown(hinge_moments="kN m", hinge_lengths="m", first_limits="cm")
@dataclass(frozen=True, kw_only=True, eq=False)
class BucklingModel:
    """The pushover `curve`, and for each pile the steps to the deck displacement at which it buckles.

    `sway_forces` [N] is the axial force with every head at its strength. The capacities are under that and
    the dead load. `extrapolated` says that some pile is outside the geometry or load of the 2017 study.
    """

    sway_forces: FloatArray
    head_capacities: tuple[TubeCapacity[float], ...]
    ground_capacities: tuple[TubeCapacity[float], ...]
    hinge_moments: FloatArray
    hinge_curvatures: FloatArray
    hinge_lengths: FloatArray
    curve: Pushover
    extrapolated: bool

    @cached_property
    def head(self) -> Hinges:
        forms, rotations = self._hinge_values("head", "displacement"), self._rotations(self.head_capacities)
        buckles = np.empty(len(forms))
        for index, turned in enumerate(self.curve.hinge_rotations):
            hinged = self.curve.displacement >= forms[index]
            buckles[index] = np.interp(rotations[index], turned[hinged], self.curve.displacement[hinged])
        buckles += np.maximum(rotations - self.curve.hinge_rotations[:, -1], 0) * self._links
        return Hinges(capacities=self.head_capacities, rotations=rotations, forms=forms, buckles=buckles)

    @cached_property
    def ground(self) -> Hinges:
        capacities, forms = self.ground_capacities, self._hinge_values("ground", "displacement")
        rotations = self._rotations(capacities)
        buckles = forms + rotations * self._links
        return Hinges(capacities=capacities, rotations=rotations, forms=forms, buckles=buckles)

    @property
    def first_limits(self) -> FloatArray:
        """The deck displacement [m] at which each pile first buckles, wherever that is."""
        return np.minimum(self.head.buckles, self.ground.buckles)

    def with_hinges(self, factor: float) -> "BucklingModel":
        """The same with every hinge `factor` times as long, which leaves the pushover as it is."""
        positive(factor=factor)
        return replace(self, hinge_lengths=factor * self.hinge_lengths)

    @property
    def _links(self) -> FloatArray:
        """Once a pile has both hinges, the length between them swings rigidly and turns them equally."""
        return self._hinge_values("ground", "depth") - self._hinge_values("head", "depth")

    def _hinge_values(self, place: str, field: str) -> FloatArray:
        return np.array([getattr(hinge, field) for hinge in hinges_at(self.curve, place)])

    def _rotations(self, capacities: tuple[TubeCapacity[float], ...]) -> FloatArray:
        limits = np.array([capacity.limit_curvature for capacity in capacities])
        return np.maximum(limits - self.hinge_curvatures, 0) * self.hinge_lengths


def buckling_model(
    pier: Pier, *, hinge_length: float | None = None, ground_factor: float = 1.1
) -> BucklingModel | None:
    """Push the pier over with exact hinges, each of which turns by (φu − M/EI) × `hinge_length` [m].

    By default a hinge is l/20 long, and at most 1 m, as `sections.hinge_length` explains. The deck keeps
    a head circular, and the ground does not. Both hinges of a pile take the lower of the two strengths.
    Every pile has the largest compression that it meets in either direction. A hinge keeps its moment past
    its limit.

    Returns None, with a `ValidityWarning`, if the formulas do not apply to some pile, as when a wall is so
    thin that it buckles before it yields.
    """
    lengths = _hinge_lengths(pier, hinge_length)
    try:
        at_rest, _outside = _capacities(pier, pier.dead_loads, stays_circular=True)
        sway_forces = np.abs(pier.sway_forces(np.array([capacity.max_moment for capacity in at_rest])))
        axial_forces = pier.dead_loads + sway_forces
        head, outside = _capacities(pier, axial_forces, stays_circular=True)
        ground, _outside = _capacities(pier, axial_forces, stays_circular=False)
    except InputError as error:
        warn(
            _("The 2017 method does not apply, so no ductility is shown to exist. {cause}."),
            cause=message_of(error),
        )
        return None
    warn_by_kind(outside)
    warn_where(
        pier.names,
        [tube.yield_stress > 1.05 * STUDIED_YIELD_STRESS for tube in pier.tubes],
        _(
            "The steel of {piles} is stronger than the 235 MPa to which the 2017 formulas were fitted. "
            "That study applies them to 315 MPa too, but stronger steel buckles at a lower ductility."
        ),
    )
    warn_where(
        pier.names,
        axial_forces > [_CONFIRMED_AXIAL_RATIO * tube.yield_axial_force for tube in pier.tubes],
        _(
            "N/Ny exceeds {ratio} in {piles}. There the 2017 strength can be too high, "
            "most of all for a thick wall in a slender pile: the shell analyses of the ohya2017 report "
            "fall short of it by up to 15 % at 0.45 and 33 % at 0.75."
        ),
        ratio=_CONFIRMED_AXIAL_RATIO,
    )
    warn_where(
        pier.names,
        sway_forces > pier.dead_loads,
        _("Hinged heads cause tension in {piles}; pull-out is not checked."),
    )

    rigidity = np.array([tube.flexural_rigidity for tube in pier.tubes])
    # A thin wall can reach its limit curvature on the elastic branch, below the plateau.
    moments = np.array(
        [
            min(min(capacity.max_moment, stiffness * capacity.limit_curvature) for capacity in places)
            for stiffness, *places in zip(rigidity, head, ground, strict=True)
        ]
    )
    return BucklingModel(
        sway_forces=sway_forces,
        head_capacities=head,
        ground_capacities=ground,
        hinge_moments=moments,
        hinge_curvatures=moments / rigidity,
        hinge_lengths=lengths,
        curve=push(
            pier,
            yield_moments=rigidity * [capacity.yield_curvature for capacity in head],
            hinge_moments=moments,
            ground_factor=ground_factor,
            method="exact",
        ),
        extrapolated=bool(outside),
    )


def _hinge_lengths(pier: Pier, given: float | None) -> FloatArray:
    similar = np.array([similar_hinge(length) for length in pier.pushed_length])
    if given is None:
        return similar
    positive(hinge_length=given)
    warn_where(
        pier.names,
        given > 1.1 * similar,
        _(
            "A hinge length of {given:g} m is more than the 2017 study supports for {piles} (down to "
            "{least:.2f} m), so the sway at buckling is overstated."
        ),
        given=given,
        least=similar.min(),
    )
    return np.full(len(pier.piles), float(given))


def _bounded(capacity: TubeCapacity[float], tube: Tube, stays_circular: bool) -> TubeCapacity[float]:
    thinness, slenderness = tube.thickness / tube.diameter, capacity.slenderness
    ductility = bounded_ductility(slenderness=slenderness, thinness=thinness, stays_circular=stays_circular)
    if ductility == 1:
        raise InputError(
            _(
                "D/t = {ratio:.4g} with length/r = {slenderness:.4g} is too far outside the study to "
                "have a ductility above 1"
            ),
            ratio=1 / thinness,
            slenderness=slenderness,
        )
    return replace(capacity, ductility=ductility, limit_curvature=ductility * capacity.yield_curvature)


def _capacities(
    pier: Pier, axial_forces: FloatArray, *, stays_circular: bool
) -> tuple[tuple[TubeCapacity[float], ...], list[tuple[str, str]]]:
    """The capacity of each pile, and the piles that are outside the study's range, each with the reason."""
    found: dict[int, TubeCapacity[float]] = {}
    outside = []
    for group in pier.alike:
        first = group[0]
        try:
            with collected() as texts:
                capacity = tube_capacity(
                    pier.tubes[first],
                    length=float(pier.fixed_length[first]),
                    axial_force=float(axial_forces[first]),
                    stays_circular=stays_circular,
                )
            capacity = _bounded(capacity, pier.tubes[first], stays_circular)
        except InputError as error:
            raise InputError(about_pile(pier.label(first), message_of(error))) from None
        outside += [(pier.label(first), about_pile(pier.label(first), text)) for text in texts]
        found |= dict.fromkeys(group, capacity)
    return tuple(found[index] for index in range(len(pier.piles))), outside
