"""What a static analysis of one laterally loaded pile returns."""

from dataclasses import dataclass
from typing import Literal

from pierlib.display import shown
from pierlib.validation import FloatArray

Head = Literal["free", "fixed"]
HEADS = ("free", "fixed")


@shown(head_displacement="cm", head_moment="kN m", ground_moment="kN m", ground_moment_depth="m")
@dataclass(frozen=True, kw_only=True, eq=False)
class PileResponse:
    """A pile under a lateral force at its head. Reversing the loads reverses every sign; no load gives zeros.

    `depth` [m] runs down from the ground surface, so the head is at minus the free length. Along it,
    `displacement` y [m] is positive in the sense of a positive force, `moment` is EI y'' [N·m], `shear`
    is its derivative [N], and `soil_pressure` [Pa] has the sign of y.

    `head_moment` [N·m] is positive when it holds the head back, so it is `-moment[0]`. `head_rotation`
    [rad] is positive when the pile leans with a positive force. `ground_moment` [N·m] is the largest
    moment below the surface in the sense that the force causes; it acts at `ground_moment_depth` [m],
    and the moment next passes through zero at `first_zero_depth` [m], the l_m1 of Japanese practice.
    That is the toe if the moment has no such zero.
    """

    head_displacement: float
    head_rotation: float
    head_moment: float
    ground_moment: float
    ground_moment_depth: float
    first_zero_depth: float
    depth: FloatArray
    displacement: FloatArray
    moment: FloatArray
    shear: FloatArray
    soil_pressure: FloatArray
