"""One description of a bent, for every method of Kitajima et al. (1968), chapter 2."""

from dataclasses import dataclass
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.piers.deck.beam import BeamMethod, DeckMoments, deck_moments, stiffness_ratio
from pierlib.piers.deck.equations import Equations, four_moment_equations, slope_deflection_equations
from pierlib.piers.deck.frame import FrameMoments, frame_moments
from pierlib.piers.deck.inputs import _each, _listed
from pierlib.piers.deck.piles import PileShares, pile_shares
from pierlib.validation import one_of


@shown(force="kN", fixed_length="m", spans="m", pile_springs="MN/m", stiffness_ratio="")
@dataclass(frozen=True, kw_only=True)
class DeckBent:
    """A row of piles and its beam under a horizontal force. The fields are the arguments of `frame_moments`.

    `head_moments` [N·m], if given, load the beam in place of those of `pile_shares`. A frame finds its own.
    """

    force: float
    fixed_length: ArrayLike
    pile_rigidity: ArrayLike
    spans: ArrayLike
    flexural_rigidity: ArrayLike
    pile_springs: ArrayLike
    head_moments: ArrayLike | None = None

    def __post_init__(self) -> None:
        count = _listed("fixed_length", self.fixed_length, least=2).size
        for name in "fixed_length", "pile_rigidity", "pile_springs":
            object.__setattr__(self, name, _each(name, getattr(self, name), count, "pile"))
        for name in "spans", "flexural_rigidity":
            object.__setattr__(self, name, _each(name, getattr(self, name), count - 1, "span"))
        if self.head_moments is not None:
            given = _listed("head_moments", self.head_moments, least=2).size
            if given != count:
                raise InputError(
                    _("head_moments has {given} values: must have {count}, one for each pile"),
                    given=given,
                    count=count,
                )

    @property
    def stiffness_ratio(self) -> float:
        """α = ωl³/12EI, from the mean span and section and, as the paper advises, the stiffest pile."""
        span, rigidity = (float(np.asarray(each).mean()) for each in (self.spans, self.flexural_rigidity))
        spring = float(np.max(self.pile_springs))
        return stiffness_ratio(span=span, flexural_rigidity=rigidity, pile_spring=spring)

    def pile_shares(self) -> PileShares:
        """The shears and head moments of the piles if the beam does not tilt."""
        return pile_shares(
            force=self.force, fixed_length=self.fixed_length, flexural_rigidity=self.pile_rigidity
        )

    def moments(self, method: BeamMethod | Literal["frame"] = "both") -> DeckMoments:
        """By a method of `deck_moments`, or as a "frame". "settlement" takes equal springs, as the paper."""
        one_of([*get_args(BeamMethod), "frame"], method=method)
        if method == "frame":
            return self.frame()
        equal = {"pile_springs": np.asarray(self.pile_springs).mean()} if method == "settlement" else {}
        return deck_moments(**self._loaded_beam() | equal, method=method)

    def frame(self) -> FrameMoments:
        """Beam and piles as one sway frame."""
        return frame_moments(**self._whole_frame())

    def slope_deflection_equations(self) -> Equations:
        return slope_deflection_equations(**self._loaded_beam())

    def four_moment_equations(self) -> Equations:
        return four_moment_equations(**self._whole_frame())

    def _beam(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("spans", "flexural_rigidity", "pile_springs")}

    def _loaded_beam(self) -> dict[str, Any]:
        heads = self.pile_shares().head_moments if self.head_moments is None else self.head_moments
        return self._beam() | {"head_moments": heads}

    def _whole_frame(self) -> dict[str, Any]:
        piles = {"force": self.force, "fixed_length": self.fixed_length, "pile_rigidity": self.pile_rigidity}
        return self._beam() | piles
