"""One deck block on its piles: the sections, lengths and loads that every step starts from."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal, get_args

import numpy as np

from pierlib.assessment._warnings import warn_where
from pierlib.assessment.pile_row import PileRow
from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import Verbatim, _
from pierlib.piers.deck.beam import DeckMoments, deck_moments
from pierlib.piers.deck.piles import Support, axial_spring
from pierlib.piles.chang import characteristic_value
from pierlib.sections.tube import Tube
from pierlib.units import GPA, KN, MM, G
from pierlib.validation import FloatArray, non_negative, one_of, positive, warn

Corrosion = Literal["uniform", "local"]

_LOAD_MISMATCH = 0.1
_STEEL_UNIT_WEIGHT = 77 * KN
_HEAVIEST_PILES = 0.25  # of the deck's weight
_CLOSE_SPACING, _WIDEST_SPACING = 3, 100  # in diameters
# The beam and the pushover grow faster than in proportion to these.
_MOST_IN_A_BENT = 100
_MOST_KINDS = 300


@shown(weight="kN", fixed_length="m", dead_loads="kN")
@dataclass(frozen=True, kw_only=True, eq=False)
class Pier:
    """`piles` under a deck that is rigid in plan and shaken along x. Arrays have one value a pile.

    `bent_weight` [N] is the deck and surcharge that one bent carries, on average, and `deck_rigidity`
    [N·m²] is the EI of its beam. `support` says how the piles carry axial force. Strength is always that of
    the corroded section; so is stiffness if `corrosion` is "uniform", while "local" leaves it as built.
    """

    piles: Sequence[PileRow]
    bent_weight: float
    deck_rigidity: float
    youngs_modulus: float = 206 * GPA
    support: Support = "sand"
    corrosion: Corrosion = "local"

    def __post_init__(self) -> None:
        object.__setattr__(self, "piles", tuple(self.piles))
        if not self.piles or not all(isinstance(pile, PileRow) for pile in self.piles):
            raise InputError(_("piles = {piles!r:.60}: must be a list of PileRow"), piles=self.piles)
        positive(
            bent_weight=self.bent_weight, deck_rigidity=self.deck_rigidity, youngs_modulus=self.youngs_modulus
        )
        one_of(get_args(Support), support=self.support)
        one_of(get_args(Corrosion), corrosion=self.corrosion)
        if len({pile.axial_load_kn is None for pile in self.piles}) > 1:
            raise InputError(_("piles: axial_load_kn must be given for every pile or for none"))
        self._check_layout()
        if abs(self.dead_loads.sum() / self.weight - 1) > _LOAD_MISMATCH:
            warn(
                _(
                    "The axial loads add up to {dead_loads:.0f} kN, but the weight that sways is "
                    "{weight:.0f} kN."
                ),
                dead_loads=self.dead_loads.sum() / KN,
                weight=self.weight / KN,
            )
        steel = _STEEL_UNIT_WEIGHT * self.pushed_length @ [tube.area for tube in self._built_tubes]
        if steel > _HEAVIEST_PILES * self.weight:
            warn(
                _(
                    "The piles above their fixed points weigh over {share:.0%} of the deck, and "
                    "their mass is left out. Check the unit of the deck's weight: 1 tf is 9.81 kN."
                ),
                share=_HEAVIEST_PILES,
            )

    def _check_layout(self) -> None:
        diameters = np.array([pile.diameter_mm * MM for pile in self.piles])
        for one, other in pairwise(bent[0] for bent in self.bents):
            # Surveyed positions would otherwise split one bent in two, each with a bent's weight.
            if self.y[other] - self.y[one] < diameters[one]:
                raise InputError(
                    _(
                        "piles: {pile} at y_m = {y:g} and {other_pile} at {other_y:g} are too close for "
                        "two bents; give the piles of one bent the same y_m"
                    ),
                    pile=self.names[one],
                    y=self.y[one],
                    other_pile=self.names[other],
                    other_y=self.y[other],
                )
        crowded = np.zeros(len(self.piles), bool)
        for bent in self.bents:
            place = f"y_m = {self.y[bent[0]]:g}"
            if len(bent) < 2:
                raise InputError(
                    _(
                        "piles: {pile} stands alone at {place}; a bent needs two or more piles with the "
                        "same y_m, since only a beam between piles keeps their heads from turning"
                    ),
                    pile=self.names[bent[0]],
                    place=place,
                )
            if len(bent) > _MOST_IN_A_BENT:
                raise InputError(
                    _("piles: {count} stand at {place}; a bent may have {most}"),
                    count=len(bent),
                    place=place,
                    most=_MOST_IN_A_BENT,
                )
            for left, right in pairwise(bent):
                spacing = (self.x[right] - self.x[left]) / diameters[[left, right]].mean()
                if spacing < 1:
                    raise InputError(
                        _("piles: {pile} and {other} overlap at x_m = {x:g}, {place}"),
                        pile=self.names[left],
                        other=self.names[right],
                        x=self.x[left],
                        place=place,
                    )
                if spacing > _WIDEST_SPACING:
                    raise InputError(
                        _(
                            "piles: {pile} and {other_pile} are {distance:g} m apart, over {most} "
                            "diameters; x_m must be in metres"
                        ),
                        pile=self.names[left],
                        other_pile=self.names[right],
                        distance=self.x[right] - self.x[left],
                        most=_WIDEST_SPACING,
                    )
                crowded[[left, right]] |= spacing < _CLOSE_SPACING
        if len(self.alike) > _MOST_KINDS:
            raise InputError(
                _(
                    "piles: {count} differ from one another, and the limit is {most}; assess one "
                    "deck block at a time, or give like bents the same values"
                ),
                count=len(self.alike),
                most=_MOST_KINDS,
            )
        warn_where(
            self.names,
            crowded,
            _("{piles} stand less than {spacing} diameters apart; the group effect is left out."),
            spacing=_CLOSE_SPACING,
        )

    @cached_property
    def names(self) -> tuple[str, ...]:
        """As given; a pile's number in the list stands in for a missing name and follows a repeated one."""
        counts = Counter(pile.name for pile in self.piles)
        return tuple(
            f"{pile.name} #{number}" if pile.name and counts[pile.name] > 1 else pile.name or f"P{number}"
            for number, pile in enumerate(self.piles, 1)
        )

    @cached_property
    def x(self) -> FloatArray:
        return np.array([pile.x_m for pile in self.piles])

    @cached_property
    def y(self) -> FloatArray:
        return np.array([pile.y_m for pile in self.piles])

    @cached_property
    def bents(self) -> list[list[int]]:
        """The piles of each bent, from low x to high; the bents from low y to high."""
        groups = _grouped(round(y, 3) for y in self.y)
        return sorted((sorted(bent, key=self.x.item) for bent in groups), key=lambda bent: self.y[bent[0]])

    @cached_property
    def alike(self) -> list[list[int]]:
        """Groups of piles that hold the same place in identical bents, and so sway with the same forces."""
        keys: dict[int, Hashable] = {}
        patterns: dict[Hashable, int] = {}
        for bent in self.bents:
            rows = tuple(self.piles[index].model_copy(update={"name": "", "y_m": 0.0}) for index in bent)
            pattern = patterns.setdefault(rows, len(patterns))
            keys |= {index: (pattern, place) for place, index in enumerate(bent)}
        return _grouped(keys[index] for index in range(len(self.piles)))

    def label(self, index: int) -> str:
        """The pile's name, and how many are like it."""
        others = next(len(group) - 1 for group in self.alike if index in group)
        name = self.names[index]
        return _("{pile} (and {count} alike)").format(pile=Verbatim(name), count=others) if others else name

    @property
    def weight(self) -> float:
        """W [N]. The piles and the water around them are taken to have no mass."""
        return self.bent_weight * len(self.bents)

    @property
    def mass(self) -> float:
        return self.weight / G

    @cached_property
    def tubes(self) -> tuple[Tube, ...]:
        """The corroded sections, which give the strength."""
        return tuple(self._tube(pile, pile.corrosion_mm) for pile in self.piles)

    @cached_property
    def _built_tubes(self) -> tuple[Tube, ...]:
        return tuple(self._tube(pile, 0) for pile in self.piles)

    @property
    def stiffness_tubes(self) -> tuple[Tube, ...]:
        return self.tubes if self.corrosion == "uniform" else self._built_tubes

    @cached_property
    def flexural_rigidity(self) -> FloatArray:
        return np.array([tube.flexural_rigidity for tube in self.stiffness_tubes])

    @cached_property
    def beta(self) -> FloatArray:
        """Chang's β [1/m]."""
        return np.array(
            [
                characteristic_value(
                    subgrade_modulus=pile.subgrade_modulus,
                    width=tube.diameter,
                    flexural_rigidity=tube.flexural_rigidity,
                )
                for pile, tube in zip(self.piles, self.stiffness_tubes, strict=True)
            ]
        )

    @cached_property
    def fixed_length(self) -> FloatArray:
        """l = h + 1/β [m], from the deck to the virtual fixed point."""
        return np.array([pile.chang_free_length for pile in self.piles]) + 1 / self.beta

    @cached_property
    def pushed_length(self) -> FloatArray:
        """The same [m] with the real seabed in place of the virtual surface, as the pushover has it."""
        return np.array([pile.free_length_m for pile in self.piles]) + 1 / self.beta

    @cached_property
    def axial_springs(self) -> FloatArray:
        """ω [N/m], with no skin friction above the virtual ground surface."""
        return axial_spring(
            axial_rigidity=[tube.youngs_modulus * tube.area for tube in self.stiffness_tubes],
            length=[pile.length for pile in self.piles],
            frictionless_length=[pile.chang_free_length for pile in self.piles],
            support=self.support,
        )

    @cached_property
    def dead_loads(self) -> FloatArray:
        """Compression [N] at rest: as listed, or by tributary width with half a span beyond each end pile."""
        if self.piles[0].axial_load_kn is not None:
            return np.array([pile.axial_load_kn for pile in self.piles], float) * KN
        loads = np.empty(len(self.piles))
        for bent in self.bents:
            widths = np.gradient(self.x[bent])
            loads[bent] = self.bent_weight * widths / widths.sum()
        return loads

    def beams(self, head_moments: FloatArray) -> list[DeckMoments]:
        """The beam of each bent under the piles' `head_moments` [N·m], positive for a push toward +x."""
        return [
            deck_moments(
                head_moments=head_moments[bent],
                spans=np.diff(self.x[bent]),
                flexural_rigidity=self.deck_rigidity,
                pile_springs=self.axial_springs[bent],
            )
            for bent in self.bents
        ]

    def sway_forces(self, head_moments: FloatArray) -> FloatArray:
        """The compression [N] that `head_moments` add to each pile; the opposite sway reverses it."""
        forces = np.empty(len(self.piles))
        for bent, beam in zip(self.bents, self.beams(head_moments), strict=True):
            forces[bent] = beam.pile_forces
        return forces

    @property
    def leaning_stiffness(self) -> float:
        """Σ N/l [N/m], the lateral stiffness that the dead loads take away (P-Δ)."""
        return float((self.dead_loads / self.pushed_length).sum())

    def corroded(self, loss: float) -> "Pier":
        """The pier after every pile has lost a further `loss` [m] of wall."""
        non_negative(loss=loss)
        if loss >= min(tube.thickness for tube in self.tubes):
            raise InputError(
                _("loss = {loss:g} m: must be less than the thinnest wall that is left"), loss=loss
            )
        piles = [
            pile.model_copy(update={"corrosion_mm": pile.corrosion_mm + loss / MM}) for pile in self.piles
        ]
        return replace(self, piles=piles)

    def _tube(self, pile: PileRow, loss_mm: float) -> Tube:
        return Tube(
            diameter=(pile.diameter_mm - 2 * loss_mm) * MM,
            thickness=(pile.thickness_mm - loss_mm) * MM,
            yield_stress=pile.yield_stress,
            youngs_modulus=self.youngs_modulus,
        )


def _grouped(keys: Iterable[Hashable]) -> list[list[int]]:
    groups = defaultdict(list)
    for index, key in enumerate(keys):
        groups[key].append(index)
    return list(groups.values())
