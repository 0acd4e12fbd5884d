"""One pile of a frame: its segments and the ground beside it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from pierlib.errors import InputError
from pierlib.frames._checks import keep_numbers, tuple_of
from pierlib.frames.laws import LinearSoil, PhriSoil, SoilLaw
from pierlib.messages import _, message_of
from pierlib.piles.phri import PhriGround
from pierlib.sections.capacity import GAUGE_LENGTH, SHORTEST_HINGE
from pierlib.sections.tube import Tube
from pierlib.validation import between, instance, integer, non_negative, one_of, positive


@dataclass(frozen=True, kw_only=True)
class Segment:
    """A length of pile that ends below at the level `bottom` [m].

    `stays_circular` is that of `tube_capacity`. By default it is true in the pile's top metre alone.
    `buckling_factor` divides a compression in the stress ratio, and changes nothing else.
    """

    tube: Tube
    bottom: float
    stays_circular: bool | None = None
    buckling_factor: float = 1.0

    def __post_init__(self) -> None:
        instance(Tube, tube=self.tube)
        keep_numbers(self, "bottom", "buckling_factor")
        positive(buckling_factor=self.buckling_factor)
        between(0, 1, buckling_factor=self.buckling_factor)
        one_of((True, False, None), stays_circular=self.stays_circular)


@dataclass(frozen=True, kw_only=True)
class Layer:
    """Soil down to the level `bottom` [m]: either PHRI `ground`, or linear with a `modulus` k_h [N/m³].

    A linear layer yields at `limit_pressure` [Pa] + `limit_gradient` [Pa/m] × the depth below the pile's
    ground level. Without a `limit_pressure` it never yields. A `modulus` of 0 gives no support.

    Any other soil is given as a `law`, in place of both.
    """

    bottom: float
    ground: PhriGround | None = None
    modulus: float | None = None
    limit_pressure: float | None = None
    limit_gradient: float = 0.0
    law: SoilLaw | None = None

    def __post_init__(self) -> None:
        given = [name for name in ("modulus", "limit_pressure") if getattr(self, name) is not None]
        keep_numbers(self, "bottom", "limit_gradient", *given)
        non_negative(**{name: getattr(self, name) for name in ("limit_gradient", *given)})
        where = _("the layer with bottom = {bottom:g}").format(bottom=self.bottom)
        if self.law is not None:
            instance(SoilLaw, law=self.law)
            if given or self.ground is not None:
                raise InputError(
                    _("{where} has a law, so it takes no ground, modulus or limit_pressure"), where=where
                )
            # Equal frames share their state under dead load, so a law must compare by its constants.
            if not getattr(vars(type(self.law)).get("__dataclass_params__"), "frozen", False):
                raise InputError(_("{where} has a law whose class is not a frozen dataclass"), where=where)
        elif (self.ground is None) == (self.modulus is None):
            raise InputError(_("{where} must have either a ground or a modulus"), where=where)
        if self.ground is not None:
            instance(PhriGround, ground=self.ground)
            if self.limit_pressure is not None:
                raise InputError(_("{where} is PHRI ground, which takes no limit_pressure"), where=where)
        if self.limit_gradient and self.limit_pressure is None:
            raise InputError(
                _("{where} has a limit_gradient, so it needs a limit_pressure, which may be 0"), where=where
            )

    @property
    def soil_law(self) -> SoilLaw:
        if self.ground is not None:
            return PhriSoil(self.ground)
        return self.law or LinearSoil(
            modulus=self.modulus or 0.0,
            limit_pressure=self.limit_pressure,
            limit_gradient=self.limit_gradient,
        )


@dataclass(frozen=True, kw_only=True)
class FramePile:
    """A pile whose head is at `x` [m] in the bent of index `bent`. Both lists run from the top down.

    `dead_load` [N] is the deck's weight at its head, and `toe_stiffness` [N/m] its axial spring. `batter`
    is the horizontal run for each metre of depth, positive with the toe toward +x. `capacity_length` [m]
    is the l of `tube_capacity`; by default it runs from the head to the virtual fixed point.

    `hinge_length` [m] replaces the metre over which curvature is averaged and the head stays circular. Under
    a bilinear law it is also the length of every hinge, whatever the `refinement`.
    """

    x: float
    ground_level: float
    segments: Sequence[Segment]
    layers: Sequence[Layer]
    dead_load: float
    toe_stiffness: float
    batter: float = 0.0
    bent: int = 0
    capacity_length: float | None = None
    name: str = ""
    hinge_length: float | None = None

    def __post_init__(self) -> None:
        try:
            keep_numbers(self, "x", "ground_level", "dead_load", "toe_stiffness", "batter")
            non_negative(dead_load=self.dead_load)
            positive(toe_stiffness=self.toe_stiffness)
            integer(0, bent=self.bent)
            instance(str, name=self.name)
            if self.capacity_length is not None:
                keep_numbers(self, "capacity_length")
                positive(capacity_length=self.capacity_length)
            if self.hinge_length is not None:
                keep_numbers(self, "hinge_length")
                between(SHORTEST_HINGE, GAUGE_LENGTH, hinge_length=self.hinge_length)
            object.__setattr__(self, "segments", tuple_of(Segment, "segments", self.segments))
            object.__setattr__(self, "layers", tuple_of(Layer, "layers", self.layers))
        except InputError as error:
            raise InputError(
                _("pile {name}: {cause}"),
                name=self.name or _("at x = {x}").format(x=self.x),
                cause=message_of(error),
            ) from None

    @property
    def toe_level(self) -> float:
        return self.segments[-1].bottom

    @property
    def gauge(self) -> float:
        """The length [m] over which curvature is averaged."""
        return self.hinge_length or GAUGE_LENGTH

    @property
    def slant(self) -> float:
        """The length along the pile for each metre of depth."""
        return math.hypot(1.0, self.batter)

    @property
    def soil(self) -> list[tuple[float, float, Layer]]:
        """Each layer that touches the pile, after its upper and lower depth [m] below the ground level."""
        found, top = [], 0.0
        for layer in self.layers:
            bottom = self.ground_level - max(layer.bottom, self.toe_level)
            if bottom > top:
                found.append((top, bottom, layer))
                top = bottom
        return found
