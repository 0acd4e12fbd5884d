"""Blocks for the benchmark and the tests: one fixed case, and seeded random ones."""

import math
from dataclasses import fields, replace
from typing import Any

import numpy as np

from benchmarks.frame_cases import random_frame, random_movement, swaying_ground, three_piles
from pierlib.frames import (
    Block,
    BlockCase,
    BlockLoad,
    BlockPile,
    Frame,
    FramePile,
    capacity_lengths,
    grid_beams,
)
from pierlib.records import Record
from pierlib.records.bundled import bundled_record
from pierlib.sections import hinge_length
from pierlib.units import G


def placed(pile: FramePile, **changes: Any) -> BlockPile:
    return BlockPile(
        **{own.name: getattr(pile, own.name) for own in fields(pile) if own.name != "bent"} | changes
    )


def of_bents(frame: Frame, count: int, spacing: float = 5.0, **changes: Any) -> Block:
    """This plane frame `count` times over, side by side."""
    piles = [placed(pile, y=spacing * bent) for bent in range(count) for pile in frame.piles]
    beams = grid_beams(piles, rigidity_x=frame.deck_rigidity, rigidity_y=frame.deck_rigidity)
    same = {name: getattr(frame, name) for name in ("law", "hardening", "p_delta", "pile_mass")}
    return Block(**{"piles": piles, "beams": beams} | same | changes)


def twenty_piles(*, copies: int = 1, **changes: Any) -> Block:
    """Five bents of four 700 mm piles on a slope, with a mass near one end. `copies` makes it longer."""
    bent = three_piles()
    bent = replace(bent, piles=[replace(bent.piles[0], x=-5, ground_level=-13), *bent.piles])
    loads = [BlockLoad(x=0, y=25 * copy, vertical=1e6, mass=1e6 / G) for copy in range(copies)]
    return of_bents(bent, 5 * copies, loads=loads, **changes)


def random_block(seed: int, *, most_bents: int = 3, **changes: Any) -> Block:
    """Unequal bents, with batter in plan, low heads, a high mass off the centre, and toes that slip."""
    random, frame = np.random.default_rng([seed, 3]), random_frame(seed)
    spacing, piles = random.uniform(4, 7), []
    for bent in range(random.integers(2, most_bents + 1)):
        for pile in frame.piles[: most_bents + 1]:
            slips = random.random() < 0.5
            piles.append(
                placed(
                    pile,
                    y=spacing * bent,
                    ground_level=pile.ground_level - 0.4 * bent,
                    dead_load=pile.dead_load * random.uniform(0.6, 1),
                    batter=random.uniform(0.1, 0.3) * (random.random() < 0.4),
                    batter_direction=random.uniform(0, 2 * math.pi),
                    head_level=-random.uniform(0.2, 0.7) if random.random() < 0.25 else None,
                    bearing=pile.dead_load * random.uniform(1.5, 2.5) if slips else None,
                    pullout=pile.dead_load * random.uniform(0.05, 0.3) if slips else None,
                )
            )
    corner, weight = piles[random.integers(2)], piles[0].dead_load * random.uniform(0.2, 0.6)
    rigidity = frame.deck_rigidity * np.array([1, random.uniform(0.4, 1), random.uniform(0, 0.3)])
    block = Block(
        piles=piles,
        beams=grid_beams(
            piles, rigidity_x=rigidity[0], rigidity_y=rigidity[1], torsional_rigidity=rigidity[2]
        ),
        loads=[
            BlockLoad(x=corner.x, y=corner.y, vertical=weight, mass=weight / G, level=random.uniform(0, 3))
        ],
        p_delta=frame.p_delta,
        pile_mass=frame.pile_mass,
    )
    return replace(block, **changes)


def two_components(peak: float, seconds: float = 53.46) -> tuple[Record, Record]:
    """El Centro at this `peak` [m/s²], and its other component at 0.6 of that."""
    sizes = {"180": peak, "270": 0.6 * peak}
    wholes = (bundled_record(f"el-centro-1940-{name}").scaled(size) for name, size in sizes.items())
    record, cross = (Record(whole.acceleration[: round(seconds / whole.dt)], whole.dt) for whole in wholes)
    return record, cross


def random_case(seed: int, seconds: float = 8.0, **changes: Any) -> BlockCase:
    """Two components of El Centro at 150 to 700 gal, in any direction. The ground may also slide, or sway.

    Every second block has Ohya's law with hinges of l/20, as in `pier_frame`.
    """
    random, block = np.random.default_rng([seed, 4]), random_block(seed, **changes)
    if seed % 2 and "law" not in changes:
        lengths = zip(block.piles, capacity_lengths(block), strict=True)
        piles = [replace(pile, hinge_length=hinge_length(length)) for pile, length in lengths]
        block = replace(block, piles=piles, law="ohya", p_delta=False)
    record, cross = two_components(random.choice([1.5, 4, 5.5, 7]), seconds)
    slides, sways = random.random(2) < 0.25
    return BlockCase(
        block=block,
        record=record,
        cross_record=cross,
        direction=random.uniform(0, 2 * math.pi),
        mass_damping=0.2,
        movement=random_movement(seed, block) if slides else None,
        movement_direction=random.uniform(0, 2 * math.pi),
        ground_motion=swaying_ground(block, record) if sways else None,
    )
