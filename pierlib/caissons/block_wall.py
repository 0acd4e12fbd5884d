"""Overturning and toe pressure of a wall of blocks, by effective section (Kitajima et al. 1968, 4.5)."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, combinations, pairwise

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.units import TF_M3
from pierlib.validation import between, finite, non_negative, positive

_TOUCHING = 1e-9  # m; faces this close are one joint


@dataclass(frozen=True, kw_only=True)
class Block:
    """A rectangle of concrete, or of soil that rests on it; `unit_weight` [N/m³] is without buoyancy.

    `front` and `back` [m] run from the toe into the wall, `bottom` and `top` [m] up from the base.
    """

    front: float
    back: float
    bottom: float
    top: float
    unit_weight: float

    def __post_init__(self) -> None:
        non_negative(front=self.front, bottom=self.bottom)
        finite(back=self.back, top=self.top)
        positive(unit_weight=self.unit_weight)
        for name, value, least in (("back", self.back, self.front), ("top", self.top, self.bottom)):
            if value <= least:
                raise InputError(
                    _("{name} = {value:g}: must be greater than the opposite face, {least:g} m"),
                    name=name,
                    value=value,
                    least=least,
                )


def stacked_blocks(*, widths: Sequence[float], heights: Sequence[float], unit_weight: float) -> list[Block]:
    """Courses from the bottom up, flush at the toe, with their `widths` and `heights` [m]."""
    if len(widths) != len(heights) or not len(widths):
        raise InputError(
            _("widths = {widths} and heights = {heights}: must have one value for each course"),
            widths=widths,
            heights=heights,
        )
    positive(widths=widths, heights=heights)
    return [
        Block(front=0.0, back=width, bottom=bottom, top=top, unit_weight=unit_weight)
        for width, (bottom, top) in zip(widths, pairwise(accumulate(heights, initial=0.0)), strict=True)
    ]


def fill_behind(
    courses: Sequence[Block], *, unit_weight: float, saturated_unit_weight: float, water_level: float
) -> list[Block]:
    """The soil behind `stacked_blocks`, as far back as the heel; it is saturated below `water_level` [m]."""
    non_negative(water_level=water_level)
    heel = courses[0].back
    return [
        Block(front=course.back, back=heel, bottom=bottom, top=top, unit_weight=weight)
        for course in courses
        for bottom, top, weight in (
            (course.bottom, min(course.top, water_level), saturated_unit_weight),
            (max(course.bottom, water_level), course.top, unit_weight),
        )
        if course.back < heel and bottom < top
    ]


@shown(resisting_moment="kN m/m", overturning_moment="kN m/m", safety_factor="", toe_pressure="kPa")
@dataclass(frozen=True, kw_only=True)
class BlockWallStability:
    """Per metre of wall: moments about the toe [N·m/m] and the `vertical_force` on the base [N/m].

    `toe_pressure` and `heel_pressure` [Pa] take no tension, and are None if the wall overturns or lifts.
    """

    resisting_moment: float
    overturning_moment: float
    vertical_force: float
    toe_pressure: float | None
    heel_pressure: float | None

    @property
    def safety_factor(self) -> float:
        return self.resisting_moment / self.overturning_moment


def block_wall_stability(
    blocks: Sequence[Block],
    *,
    effective_width: float,
    horizontal_force: float,
    force_height: float,
    water_level: float = 0.0,
    downward_force: float = 0.0,
    uplift_pressure: float = 0.0,
    seismic_coefficient: float = 0.0,
) -> BlockWallStability:
    """Stability of the part of the wall in front of a vertical plane `effective_width` [m] from the toe.

    The plane passes through the heel, or through a joint of the bottom course if the blocks behind it are
    not counted on (fig. 4.35). `horizontal_force` [N/m] acts towards the toe at `force_height` [m], and
    `downward_force` [N/m], the wall friction, acts in the plane. What lies below `water_level` [m] is buoyed.
    A wave's `uplift_pressure` [Pa] falls linearly from the plane to zero at the toe.
    The `seismic_coefficient` acts on the weight in air.
    """
    base = [block.back for block in blocks if block.bottom == 0]
    if not any(block.front == block.bottom == 0 for block in blocks):
        raise InputError(_("blocks: one must have front = 0 and bottom = 0, to form the toe"))
    for one, other in combinations(blocks, 2):
        across = min(one.back, other.back) - max(one.front, other.front)
        if min(across, min(one.top, other.top) - max(one.bottom, other.bottom)) > _TOUCHING:
            raise InputError(_("blocks: must not overlap, but {one} and {other} do"), one=one, other=other)
    positive(effective_width=effective_width, horizontal_force=horizontal_force, force_height=force_height)
    between(0, max(base), effective_width=effective_width)
    non_negative(
        water_level=water_level,
        downward_force=downward_force,
        uplift_pressure=uplift_pressure,
        seismic_coefficient=seismic_coefficient,
    )
    uplift = uplift_pressure * effective_width / 2
    vertical, resisting = downward_force - uplift, downward_force * effective_width
    overturning = horizontal_force * force_height + uplift * 2 * effective_width / 3
    for block in blocks:
        width = max(min(block.back, effective_width) - block.front, 0)
        in_air = block.unit_weight * width * (block.top - block.bottom)
        weight = in_air - TF_M3 * width * max(min(block.top, water_level) - block.bottom, 0)
        vertical += weight
        resisting += weight * (block.front + width / 2)
        overturning += seismic_coefficient * in_air * (block.top + block.bottom) / 2
    toe, heel = _edge_pressures(vertical, resisting - overturning, effective_width)
    return BlockWallStability(
        resisting_moment=resisting,
        overturning_moment=overturning,
        vertical_force=vertical,
        toe_pressure=toe,
        heel_pressure=heel,
    )


def _edge_pressures(force: float, moment: float, width: float) -> tuple[float | None, float | None]:
    if not 0 < moment < force * width:
        return None, None
    arm = moment / force
    if arm < width / 3:
        return 2 * force / (3 * arm), 0.0
    if arm > 2 * width / 3:
        return 0.0, 2 * force / (3 * (width - arm))
    return force / width * (4 - 6 * arm / width), force / width * (6 * arm / width - 2)
