"""The bending that a soft stratum forces on the piles (Ohira et al. 1985), added to that from the deck."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Literal

import numpy as np
from pydantic import BaseModel, ConfigDict, Field

from pierlib.assessment._pushing import hinges_at
from pierlib.assessment._warnings import warn_where
from pierlib.assessment.safety import Assessment
from pierlib.display import shown
from pierlib.dynamics.fourier import filter_record
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piers.kinematic import kinematic_strain
from pierlib.piles.tajimi_soil import Stratum
from pierlib.records import Record
from pierlib.sections.tube import Tube
from pierlib.units import TONNE
from pierlib.validation import FloatArray, warn

_STEEL_DENSITY = 7.85 * TONNE
_POINTS = 81
_MOST_VALUES_AT_ONCE = 2_000_000


class SoftStratum(BaseModel):
    """A uniform layer from the seabed down to a rigid base, in the units of the field names.

    `damping_ratio` is the viscous ratio of its first mode, and `tip` how the base holds the piles.
    If `records_at` is "base", the deck feels the records as the layer amplifies them. If it is "seabed",
    the deck feels them as they are, and so does the base, which as a rule overstates the bending.
    """

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False)

    thickness_m: Annotated[float, Field(gt=0, le=200)]
    shear_velocity_m_s: Annotated[float, Field(ge=10)]
    records_at: Literal["base", "seabed"]
    density_t_m3: Annotated[float, Field(ge=1, le=3)] = 1.6
    poisson_ratio: Annotated[float, Field(ge=0, le=0.5)] = 0.49
    damping_ratio: Annotated[float, Field(ge=0.01, le=1)] = 0.1
    tip: Literal["fixed", "pinned"] = "fixed"

    @property
    def stratum(self) -> Stratum:
        return Stratum(
            thickness=self.thickness_m,
            period=4 * self.thickness_m / self.shear_velocity_m_s,
            density=self.density_t_m3 * TONNE,
            poisson=self.poisson_ratio,
            damping=self.damping_ratio,
        )

    def at_seabed(self, record: Record) -> Record:
        """The motion that shakes the deck."""
        if self.records_at == "seabed":
            return record
        surface = filter_record(record, lambda omega: self.stratum.amplification(omega)[:, None])
        return Record(surface[:, 0], record.dt, record.name)


@shown(moment="kN m", ratio="")
@dataclass(frozen=True, kw_only=True, eq=False)
class KinematicBending:
    """Largest curvatures [1/m] in `pile` under `record` (both indices) at each `depth` [m] in the stratum.

    `moment` [N·m] is the largest that the stratum alone causes. `limit_curvature` is None where the
    2017 method does not apply.
    """

    pile: int
    record: int
    depth: FloatArray
    kinematic: FloatArray
    inertial: FloatArray
    moment: float
    yield_curvature: float
    limit_curvature: float | None

    @property
    def total(self) -> FloatArray:
        """The two added as if they peaked together."""
        return self.kinematic + self.inertial

    @property
    def ratio(self) -> float:
        """The largest total over the limit curvature, or over the yield curvature where there is none."""
        return float(self.total.max()) / (self.limit_curvature or self.yield_curvature)


def kinematic_bending(
    assessment: Assessment, layer: SoftStratum, records: Sequence[Record]
) -> list[KinematicBending]:
    """The bending of one pile from each group of like piles, under each of the `records` at the base.

    The assessment is that for `layer.at_seabed` of the same records. The kinematic part is Tajimi's elastic
    pile, which cannot rotate at the seabed. The inertial part is the pushover at the peak response.
    """
    if len(records) != len(assessment.records):
        raise InputError(
            _("records: must be the {count} records of the assessment"), count=len(assessment.records)
        )
    pier, buckling = assessment.pier, assessment.buckling
    shaking = (assessment.first_buckling or assessment.collapse).shaking
    hinges = hinges_at(shaking.curve, "ground")
    depth = np.linspace(0, layer.thickness_m, _POINTS)
    results = []
    for number, (record, peak) in enumerate(zip(records, shaking.peaks, strict=True)):
        states = shaking.curve.piles_at(peak)
        forced = {tube: _forced_curvature(layer, tube, record, depth) for tube in set(pier.stiffness_tubes)}
        for pile, *_alike in pier.alike:
            rigidity, hinge = pier.tubes[pile].flexural_rigidity, hinges[pile]
            inertial = np.abs(np.interp(depth, states[pile].depth, states[pile].moment, right=0)) / rigidity
            if buckling and hinge.depth <= layer.thickness_m:
                turned = max(peak - hinge.displacement, 0) / (pier.piles[pile].free_length_m + hinge.depth)
                inertial[np.abs(depth - hinge.depth).argmin()] += turned / buckling.hinge_lengths[pile]
            first_yield = float(assessment.hinges.yield_moments[pile] / rigidity)
            capacity = buckling.ground_capacities[pile] if buckling else None
            moments = forced[pier.stiffness_tubes[pile]] * pier.flexural_rigidity[pile]
            results.append(
                KinematicBending(
                    pile=pile,
                    record=number,
                    depth=depth,
                    # The moment is that of the whole pile; a locally corroded section bends more under it.
                    kinematic=moments / rigidity,
                    inertial=inertial,
                    moment=float(moments.max()),
                    yield_curvature=capacity.yield_curvature if capacity else first_yield,
                    limit_curvature=capacity.limit_curvature if capacity else None,
                )
            )
    _warn_about(assessment, layer, results)
    return results


def _forced_curvature(layer: SoftStratum, tube: Tube, record: Record, depth: FloatArray) -> FloatArray:
    radius = tube.diameter / 2
    # A long record takes a few depths at a time, to spare memory.
    parts = min(math.ceil(depth.size * record.acceleration.size / _MOST_VALUES_AT_ONCE), depth.size // 2)
    envelopes = [
        kinematic_strain(
            layer.stratum,
            record,
            radius=radius,
            flexural_rigidity=tube.flexural_rigidity,
            density=_STEEL_DENSITY * tube.area / (math.pi * radius**2),
            tip=layer.tip,
            height=layer.thickness_m - part,
        ).envelope
        for part in np.array_split(depth, parts)
    ]
    return np.concatenate(envelopes) / radius


def _warn_about(assessment: Assessment, layer: SoftStratum, results: list[KinematicBending]) -> None:
    pier = assessment.pier
    in_base = np.array([pile.embedment_m for pile in pier.piles]) - layer.thickness_m
    warn_where(
        pier.names, in_base < 0, _("The 1985 method takes every pile down to the base, unlike {piles}.")
    )
    warn_where(
        pier.names,
        (in_base > 1 / pier.beta) & (layer.tip == "pinned"),
        _(
            "The base grips more than 1/β of {piles}, so a pinned tip misses the bending at the foot of "
            "the stratum."
        ),
    )
    worst = max(results, key=lambda result: result.ratio)
    if worst.ratio > 1:
        limit = _("its limit curvature") if worst.limit_curvature else _("its yield curvature")
        warn(
            _(
                "With the soft stratum's bending, pile {pile} reaches {ratio:.2f} times {limit} in the "
                "ground. The safety factors leave this bending out."
            ),
            pile=pier.label(worst.pile),
            ratio=worst.ratio,
            limit=limit,
        )
    if any(result.kinematic.max() > result.yield_curvature for result in results):
        warn(_("The soft stratum alone yields a pile, so the elastic 1985 method understates its curvature."))
