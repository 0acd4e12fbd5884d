"""Frames for the benchmark and the tests: one fixed case, and seeded random ones."""

from dataclasses import replace
from typing import Any

import numpy as np

from pierlib.frames import (
    Frame,
    FrameCase,
    FramePile,
    GroundMotion,
    GroundMovement,
    Layer,
    Segment,
    capacity_lengths,
)
from pierlib.piles import PhriGround
from pierlib.records import Record
from pierlib.records.bundled import bundled_record
from pierlib.sections import Tube, hinge_length


def three_piles(*, copies: int = 1, **changes: Any) -> Frame:
    """A bent of 700 mm piles on a slope of S ground, `copies` times over under one long deck."""
    piles = [
        FramePile(
            x=x + 15 * copy,
            ground_level=ground,
            segments=[
                Segment(
                    tube=Tube(diameter=0.7, thickness=wall, yield_stress=225.6e6, youngs_modulus=206e9),
                    bottom=-25,
                )
            ],
            layers=[Layer(bottom=-25, ground=PhriGround(kind="S", k=5.4e6))],
            dead_load=617.7e3,
            toe_stiffness=2e9,
        )
        for copy in range(copies)
        for x, ground, wall in [(0, -12, 0.012), (5, -9, 0.012), (10, -9, 0.016)]
    ]
    return replace(Frame(piles=piles, deck_rigidity=1.707e9, pile_mass=False), **changes)


def random_frame(seed: int, **changes: Any) -> Frame:
    """Two to five piles on a slope, some battered, in up to three segments and three layers."""
    random = np.random.default_rng(seed)
    diameter, spacing = random.uniform(0.6, 1.5), random.uniform(4, 7)
    seabed, slope = -diameter * random.uniform(6, 15), random.uniform(0, 0.3)
    toe = seabed - diameter * random.uniform(14, 26)
    layers = [_random_layer(random, bottom) for bottom in _levels(random, seabed - 1, toe)]
    raked, piles = random.random() < 0.4, []
    for number in range(random.integers(2, 6)):
        tubes = [
            Tube(
                diameter=diameter,
                thickness=diameter / random.uniform(55, 90),
                yield_stress=random.choice([235e6, 315e6]),
                youngs_modulus=206e9,
            )
            for _ in range(3)
        ]
        bottoms = _levels(random, -2, toe)
        piles.append(
            FramePile(
                x=number * spacing,
                ground_level=min(seabed + slope * spacing * number, -2.0),
                segments=[Segment(tube=tube, bottom=end) for tube, end in zip(tubes, bottoms, strict=False)],
                layers=layers,
                dead_load=random.uniform(0.05, 0.15) * tubes[0].yield_axial_force,
                toe_stiffness=random.uniform(2e8, 2e9),
                batter=random.choice([-1, 0, 1]) * random.uniform(0.1, 0.35) * raked,
            )
        )
    rigidity = random.uniform(2, 15) * tubes[0].flexural_rigidity
    p_delta, pile_mass = (random.random(2) < (0.75, 0.5)).tolist()
    return replace(
        Frame(piles=piles, deck_rigidity=rigidity, p_delta=p_delta, pile_mass=pile_mass), **changes
    )


def random_movement(seed: int, frame: Frame) -> GroundMovement:
    """A slide of 5 to 30 cm that differs from pile to pile."""
    random = np.random.default_rng([seed, 1])
    lowest = frame.piles[0].ground_level
    top = lowest - random.uniform(0, 0.3) * (lowest - frame.piles[0].toe_level)
    sizes = random.uniform(0.05, 0.3) * random.uniform(0.6, 1, len(frame.piles))
    return GroundMovement(levels=[top - random.uniform(2, 6), top], displacements=np.outer(sizes, [0, -1]))


def swaying_ground(frame: Frame, record: Record, amplitude: float = 0.04) -> GroundMotion:
    """A made-up first mode of the ground, of period 0.8 s."""
    levels = np.linspace(frame.piles[0].toe_level, frame.piles[0].ground_level, 9)
    wave = np.sin(2 * np.pi * record.time / 0.8) * np.sin(np.pi * record.time / record.time[-1]) ** 2
    shape = amplitude * np.sin(np.linspace(0, np.pi / 2, levels.size))
    return GroundMotion(levels=levels, displacements=np.outer(shape, wave))


def random_case(seed: int) -> FrameCase:
    """The first 10 s of a record at 150 to 900 gal. The ground may also slide, or sway."""
    random, law = np.random.default_rng([seed, 2]), ("fibre", "ohya", "fibre", "conventional")[seed % 4]
    frame = random_frame(seed, law=law, **({"p_delta": False} if law == "ohya" else {}))
    name = ("el-centro-1940-ns", "pacoima-dam-1971-164", "corralitos-1989-000")[random.integers(3)]
    whole = bundled_record(name).scaled(random.choice([1.5, 4, 6, 9]))
    record = Record(whole.acceleration[: round(10 / whole.dt)], whole.dt)
    slides, sways = random.random(2) < 0.25
    return FrameCase(
        frame=frame,
        record=record,
        mass_damping=0.2,
        movement=random_movement(seed, frame) if slides else None,
        ground_motion=swaying_ground(frame, record) if sways else None,
    )


def with_fixed_hinges(case: FrameCase) -> FrameCase:
    """Each pile's hinges are l/20 long, as in `pier_frame`."""
    lengths = zip(case.frame.piles, capacity_lengths(case.frame), strict=True)
    piles = [replace(pile, hinge_length=hinge_length(length)) for pile, length in lengths]
    return replace(case, frame=replace(case.frame, piles=piles))


def _levels(random: np.random.Generator, top: float, bottom: float) -> list[float]:
    """One to three falling levels, of which the last is `bottom`."""
    count = random.integers(1, 4)
    shares = (np.arange(1, count) + random.uniform(-0.8, 0, count - 1)) / count
    return [*(top + (bottom - top) * shares), bottom]


def _random_layer(random: np.random.Generator, bottom: float) -> Layer:
    kind, size = random.integers(4), 10 ** random.uniform(-0.5, 0.5)
    if kind < 2:
        return Layer(bottom=bottom, ground=PhriGround(kind="SC"[kind], k=size * (3e6, 2e6)[kind]))
    limit = random.uniform(1e5, 6e5) if kind == 3 else None
    return Layer(bottom=bottom, modulus=size * 1.5e7, limit_pressure=limit)
