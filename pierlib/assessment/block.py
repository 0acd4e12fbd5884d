"""From the bents of a described pier to one frame, for the screening and for the full check in `berth`.

The two describe a pile differently on purpose:

- Corrosion. The screening has one loss, as a rule of a short zone, so by default it lowers only the strength.
  The full check has a loss for each zone, which lowers both stiffness and strength.
- Young's modulus, if not given, is the papers' 206 GPa in the screening, and today's 200 in the full check.
- Soil. The screening has PHRI springs, a tenth stiffer in an earthquake as in 1970. The full check takes its
  springs from the boring log, and bounds them.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from pierlib.frames import DeckLoad, Frame, FramePile


def block_frame(
    bents: Sequence[Sequence[FramePile]], loads: Sequence[Sequence[DeckLoad]] | None = None, **fields: Any
) -> tuple[Frame, list[list[int]]]:
    """A frame with these other `fields`, and for each of its bents those of `bents` that it stands for.

    Bents that differ only in their piles' names, and carry the same `loads`, are solved once.
    """
    loads = loads or [()] * len(bents)
    alike: dict[object, list[int]] = {}
    for number, (bent, own) in enumerate(zip(bents, loads, strict=True)):
        alike.setdefault((tuple(replace(pile, name="") for pile in bent), tuple(own)), []).append(number)
    groups = list(alike.values())
    frame = Frame(
        piles=[replace(pile, bent=number) for number, own in enumerate(groups) for pile in bents[own[0]]],
        loads=[replace(load, bent=number) for number, own in enumerate(groups) for load in loads[own[0]]],
        bent_counts=list(map(len, groups)),
        **fields,
    )
    return frame, groups
