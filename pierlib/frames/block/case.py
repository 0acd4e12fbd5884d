"""One block and what shakes it."""

from dataclasses import dataclass

import numpy as np

from pierlib.errors import InputError
from pierlib.frames._checks import keep_numbers
from pierlib.frames.block.model import Block
from pierlib.frames.block.statics import check_directions
from pierlib.frames.case import check_ground
from pierlib.frames.loads import GroundMotion, GroundMovement
from pierlib.messages import _
from pierlib.records.record import Record
from pierlib.validation import instance, non_negative


@dataclass(frozen=True, kw_only=True, eq=False)
class BlockCase:
    """The arguments of one `block_history`. `scale` multiplies both records and both motions."""

    block: Block
    record: Record
    direction: float = 0.0
    mass_damping: float = 0.0
    scale: float = 1.0
    ground_motion: GroundMotion | None = None
    cross_record: Record | None = None
    cross_motion: GroundMotion | None = None
    movement: GroundMovement | None = None
    movement_direction: float = 0.0

    def __post_init__(self) -> None:
        instance(Block, block=self.block)
        instance(Record, record=self.record)
        keep_numbers(self, "mass_damping", "scale")
        non_negative(mass_damping=self.mass_damping)
        check_directions(direction=self.direction, movement_direction=self.movement_direction)
        self.block.check_mass()
        check_ground(
            self.record, self.movement, ground_motion=self.ground_motion, cross_motion=self.cross_motion
        )
        if (cross := self.cross_record) is not None:
            instance(Record, cross_record=cross)
            if (cross.dt, cross.acceleration.size) != (self.record.dt, self.record.acceleration.size):
                raise InputError(_("cross_record must have the step and the number of samples of the record"))
        first, second = self.ground_motion, self.cross_motion
        if second and not (
            first
            and first.displacements.shape == second.displacements.shape
            and np.array_equal(first.levels, second.levels)
        ):
            raise InputError(_("cross_motion needs a ground_motion of the same shape, at the same levels"))
