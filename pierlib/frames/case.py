"""One frame and what shakes it."""

from dataclasses import dataclass

from pierlib.errors import InputError
from pierlib.frames._checks import keep_numbers
from pierlib.frames.loads import GroundMotion, GroundMovement
from pierlib.frames.model import Frame
from pierlib.messages import _
from pierlib.records.record import Record
from pierlib.validation import instance, non_negative


@dataclass(frozen=True, kw_only=True, eq=False)
class FrameCase:
    """The arguments of one `frame_history`. `scale` multiplies the record and the `ground_motion`."""

    frame: Frame
    record: Record
    mass_damping: float = 0.0
    scale: float = 1.0
    ground_motion: GroundMotion | None = None
    movement: GroundMovement | None = None

    def __post_init__(self) -> None:
        instance(Frame, frame=self.frame)
        instance(Record, record=self.record)
        keep_numbers(self, "mass_damping", "scale")
        non_negative(mass_damping=self.mass_damping)
        self.frame.check_mass()
        check_ground(self.record, self.movement, ground_motion=self.ground_motion)


def check_ground(record: Record, movement: GroundMovement | None, **motions: GroundMotion | None) -> None:
    given = {}
    for name, motion in motions.items():
        if motion is not None:
            instance(GroundMotion, **{name: motion})
            given[name] = motion.displacements.shape[-1]
    if movement is not None:
        instance(GroundMovement, movement=movement)
        if movement.growth is not None:
            given["movement.growth"] = movement.growth.size
    for name, samples in given.items():
        if samples != record.acceleration.size:
            raise InputError(
                _("{name} has {samples} samples: the record has {size}"),
                name=name,
                samples=samples,
                size=record.acceleration.size,
            )
