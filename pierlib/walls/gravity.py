"""What the fill and the water put on the back of a gravity quay (Kitajima et al. 1968, section 4.5)."""

import math
from dataclasses import dataclass

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.units import TF_M3
from pierlib.validation import non_negative, positive
from pierlib.walls.earth_pressure import Backfill


@shown(horizontal_force="kN/m", force_height="m", downward_force="kN/m", water_level="m")
@dataclass(frozen=True, kw_only=True)
class QuayLoads:
    """Forces [N/m] and heights above the base [m], named as `caissons.block_wall_stability` takes them."""

    horizontal_force: float
    force_height: float
    downward_force: float
    water_level: float
    seismic_coefficient: float


def quay_loads(
    backfill: Backfill, *, height: float, residual_head: float = 0.0, sheltered_height: float = 0.0
) -> QuayLoads:
    """Earth pressure, wall friction and residual water pressure on a vertical plane of a `height` [m].

    The sea stands `residual_head` [m] below the water table of the `backfill`, which buoys the wall.
    Nothing presses on the lowest `sheltered_height` [m]. The paper's table 4.3 implies such a shelter behind
    the blocks that it leaves out. It is safe only if those blocks can carry that pressure by themselves.
    """
    positive(height=height)
    non_negative(residual_head=residual_head, sheltered_height=sheltered_height)
    if sheltered_height >= height:
        raise InputError(
            _("sheltered_height = {sheltered:g}: must be less than the height, {height:g} m"),
            sheltered=sheltered_height,
            height=height,
        )
    if residual_head and backfill.water_depth is None:
        raise InputError(_("residual_head = {head:g}: the backfill has no water table"), head=residual_head)
    table = height if backfill.water_depth is None else min(backfill.water_depth, height)
    earth = backfill.active_thrust(height - sheltered_height)
    wet = max(height - table - sheltered_height, 0.0)
    rising = min(residual_head, wet)
    # Each force with its height above the shelter: the water's is a triangle over a rectangle.
    parts = [
        (earth.force, earth.height),
        (TF_M3 * rising**2 / 2, wet - 2 * rising / 3),
        (TF_M3 * rising * (wet - rising), (wet - rising) / 2),
    ]
    total = sum(force for force, _arm in parts)
    return QuayLoads(
        horizontal_force=total,
        force_height=sheltered_height + sum(force * arm for force, arm in parts) / total,
        downward_force=earth.force * math.tan(backfill.active_wall_friction),
        water_level=height - table,
        seismic_coefficient=backfill.seismic_coefficient,
    )
