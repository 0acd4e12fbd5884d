"""One pile of a bent, pushed from rest through its two plastic hinges (Yamamoto et al. 1970, 3.1(3))."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.optimize import brentq

from pierlib.display import shown
from pierlib.errors import ConvergenceError, InputError
from pierlib.messages import _
from pierlib.piles.phri import PhriGround, phri_pile
from pierlib.piles.response import Head, PileResponse
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray, non_negative, positive, warn

Method = Literal["superposition", "exact"]

_SAMPLES = 20
_TOE_LIMIT = 0.05  # toe movement over embedment at which the buried part has tilted by about 0.2 rad
_TOE_WARNING = 0.1  # toe movement over diameter, the customary sign that the soil has failed


@dataclass(frozen=True, kw_only=True)
class Pile:
    """A `tube` standing `free_length` [m] clear of the `ground`, with its head fixed in a rigid deck.

    It is long unless it has an `embedment` [m]. `hinge_moment` [N·m] replaces the tube's plastic moment at
    both hinges, for instance where the wall buckles first.
    """

    tube: Tube
    free_length: float
    ground: PhriGround
    embedment: float | None = None
    hinge_moment: float | None = None

    def __post_init__(self) -> None:
        for name, kind in (("tube", Tube), ("ground", PhriGround)):
            if not isinstance(getattr(self, name), kind):
                raise InputError(
                    _("{name} = {value!r}: must be a {kind}"),
                    name=name,
                    value=getattr(self, name),
                    kind=kind.__name__,
                )
        non_negative(free_length=self.free_length)
        if self.embedment is not None:
            positive(embedment=self.embedment)
        if self.hinge_moment is not None:
            positive(hinge_moment=self.hinge_moment)


@shown(force="kN", hinge_rotation="rad", displacement="cm", moment="kN m")
@dataclass(frozen=True, kw_only=True, eq=False)
class PileState:
    """A pile at one deck displacement: its `force` [N], the plastic `hinge_rotation` of its head [rad], and
    its `displacement` [m] and `moment` [N·m] along the `depth` [m], signed as in `PileResponse`."""

    force: float
    hinge_rotation: float
    depth: FloatArray
    displacement: FloatArray
    moment: FloatArray


class _PilePath:
    """The force on one pile against its head displacement. Past its second hinge the force stays constant."""

    def __init__(self, pile: Pile, method: Method, name: str) -> None:
        self._pile, self._exact = pile, method == "exact"
        self._strength = strength = pile.hinge_moment or pile.tube.plastic_moment
        guess = strength / (pile.free_length / 2 + 2 * pile.tube.diameter)
        self._head_force = _load_for(self._head_moment, strength, guess)
        self._at_head = self._solve(self._head_force, "fixed")
        reserve = strength - self._at_head.ground_moment
        self._extra_force = _load_for(lambda extra: self._hinged(extra)[2], reserve, self._head_force / 2)

        # The fixed-head curve is close to a power law, so logarithms interpolate it down to any load.
        elastic = self._head_force * np.exp(-(np.linspace(4, 0, _SAMPLES) ** 2))
        sway = [self._solve(force, "fixed").head_displacement for force in elastic]
        self._elastic = CubicSpline(np.log(sway), np.log(elastic), bc_type=("natural", "not-a-knot"))

        # A superposed free head starts infinitely stiff; a power of the displacement straightens that.
        self._power = 1.0 if self._exact else 0.25
        extra = self._extra_force * np.linspace(0, 1, _SAMPLES + 1) ** (1 / self._power)
        added, rotation, _ = np.array([self._hinged(force) for force in extra]).T
        added[0] = rotation[0] = 0.0
        self._plastic = CubicSpline(added**self._power, np.column_stack([extra, rotation]))

        self.head_hinge = self._at_head.head_displacement
        self.ground_hinge = self.head_hinge + float(added[-1])
        depth, shape, moment = self._profiles(self._head_force + self._extra_force, hinged=True)
        self.ground_hinge_depth = float(depth[np.argmax(moment)])
        if self._exact:
            ultimate = self._solve(self._head_force + self._extra_force, "free", strength)
            self.ground_hinge_depth = ultimate.ground_moment_depth
        self.first_yield = self.head_hinge
        if pile.tube.yield_moment < strength:
            force = _load_for(self._head_moment, pile.tube.yield_moment, self._head_force)
            self.first_yield = self._solve(force, "fixed").head_displacement
        if pile.embedment is not None:
            self._check_toe(abs(shape[-1]), pile.embedment, name)

    def force(self, displacement: FloatArray) -> FloatArray:
        smallest = self._elastic.x[0]
        reached = np.log(np.clip(displacement, 1e-300, self.head_hinge))
        below = np.minimum(reached - smallest, 0) * self._elastic(smallest, 1)
        elastic = np.exp(self._elastic(np.maximum(reached, smallest)) + below)
        return np.where(displacement > 0, elastic + self._after_head_hinge(displacement)[..., 0], 0.0)

    def hinge_rotation(self, displacement: FloatArray) -> FloatArray:
        return self._after_head_hinge(displacement)[..., 1] + self._mechanism_rotation(displacement)

    def state(self, displacement: float) -> PileState:
        at = np.asarray(displacement)
        force = float(self.force(at))
        depth, shape, moment = self._profiles(force, hinged=displacement > self.head_hinge)
        swing = self._mechanism_rotation(at) * np.maximum(self.ground_hinge_depth - depth, 0)
        return PileState(
            force=force,
            hinge_rotation=float(self.hinge_rotation(at)),
            depth=depth,
            displacement=shape + swing,
            moment=moment,
        )

    def _solve(self, force: float, head: Head, head_moment: float = 0.0) -> PileResponse:
        return phri_pile(
            force=force,
            flexural_rigidity=self._pile.tube.flexural_rigidity,
            width=self._pile.tube.diameter,
            free_length=self._pile.free_length,
            ground=self._pile.ground,
            head=head,
            embedment=self._pile.embedment,
            head_moment=head_moment,
        )

    def _head_moment(self, force: float) -> float:
        return self._solve(force, "fixed").head_moment

    def _hinged(self, extra: float) -> tuple[float, float, float]:
        """What a force `extra` above the head hinge's adds to the sway, head rotation and ground moment."""
        if not self._exact:
            pile = self._solve(extra, "free")
            return pile.head_displacement, pile.head_rotation, pile.ground_moment
        pile = self._solve(self._head_force + extra, "free", self._strength)
        sway = pile.head_displacement - self._at_head.head_displacement
        return sway, pile.head_rotation, pile.ground_moment - self._at_head.ground_moment

    def _profiles(self, force: float, hinged: bool) -> tuple[FloatArray, FloatArray, FloatArray]:
        if not hinged:
            pile = self._solve(force, "fixed")
        elif self._exact:
            pile = self._solve(force, "free", self._strength)
        else:
            parts = (self._at_head, self._solve(force - self._head_force, "free"))
            depth = np.union1d(parts[0].depth, parts[1].depth)
            shape = np.sum([np.interp(depth, part.depth, part.displacement) for part in parts], axis=0)
            return depth, shape, np.sum([np.interp(depth, part.depth, part.moment) for part in parts], axis=0)
        return pile.depth, pile.displacement, pile.moment

    def _after_head_hinge(self, displacement: FloatArray) -> FloatArray:
        added = np.clip(displacement, self.head_hinge, self.ground_hinge) - self.head_hinge
        return np.maximum(self._plastic(added**self._power), 0)

    def _mechanism_rotation(self, displacement: FloatArray) -> FloatArray:
        arm = self._pile.free_length + self.ground_hinge_depth
        return np.maximum(displacement - self.ground_hinge, 0) / arm

    def _check_toe(self, movement: float, embedment: float, name: str) -> None:
        if movement > _TOE_LIMIT * embedment:
            raise InputError(
                _(
                    "{name}: embedment = {embedment:g} m is too short for a hinge to form in the ground; the "
                    "pile turns bodily in the soil (its toe would have to move {movement:.2g} m)"
                ),
                name=name,
                embedment=embedment,
                movement=movement,
            )
        if movement > _TOE_WARNING * self._pile.tube.diameter:
            warn(
                _(
                    "{name}: the toe moves {movement:.2g} m before the ground hinge forms. The PHRI law sets "
                    "no limit on soil pressure, so the ultimate force of so short a pile may be too high"
                ),
                name=name,
                movement=movement,
                stacklevel=4,
            )


def _load_for(effect: Callable[[float], float], target: float, guess: float) -> float:
    """The load at which a rising `effect`, less than `target` at no load, reaches it."""
    low, high = 0.0, guess
    for _step in range(60):
        if effect(high) >= target:
            return float(brentq(lambda load: effect(load) - target, low, high, xtol=1e-12 * high, rtol=1e-7))
        low, high = high, 2 * high
    raise ConvergenceError(_("no load brings the pile's moment to {target:g} N·m"), target=target)
