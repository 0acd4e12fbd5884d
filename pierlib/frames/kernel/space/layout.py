"""The arrays of a block. Its rows are the plane frame's, with two components for all that has a direction.

A pile's two axes are x and y, tilted with the pile. A joint's `sway` is its lift and the deck's two slopes
there. One more joint, the last, is the deck's movement in plan: along x, along y, and its turning times a
radius.
"""

from typing import NamedTuple

import numpy as np

from pierlib.frames.kernel import layout
from pierlib.frames.kernel.layout import Parts, record_type

INSTANTS = ("moment", "shear", "compression", "tension", "stress")
"""A head keeps its forces at the instant when each of these is greatest."""

ROW_SHAPES: dict[str, tuple[int, ...]] = {
    "sway turn old_sway old_turn move_sway move_turn velocity acceleration set_curvature ground old_ground "
    "moment shear reaction leaning free_sway free_turn sway_by_axial turn_by_axial strain_by_turn "
    "curvature": (2,),
    "sway_by_sway sway_by_turn turn_by_sway turn_by_turn": (2, 2),
}
GROUP = record_type(
    # `cosine` and `sine` take the record's two components to the pile's axes, and to its length.
    "count sine cosine lasting_sine lasting_cosine toe_flexibility toe_lasting toe_place toe_share "
    "joint joint_place by_deck in_plan twisting "
    "axial old_axial move_axial strength_axial most_axial least_axial toe old_toe free_axial axial_by_head "
    "bearing pullout slip old_slip slip_by_head most_slip least_slip "
    "peak_sway forces scores peak_forces peak_scores",
    integers="head toe_row",
    shapes={
        "sine lasting_cosine": (2,),
        "cosine": (2, 2),
        "by_deck": (6, 6),
        "in_plan": (2, 3),
        "axial_by_head slip_by_head": (6,),
        "forces": (7,),
        "scores peak_scores": (len(INSTANTS),),
        "peak_forces": (len(INSTANTS), 7),
    },
)
_OF_JOINT = "sway move_sway old_sway rest velocity acceleration inertia dead live pushed r a"
JOINT = record_type(floats=_OF_JOINT, integers="first last", shapes={_OF_JOINT: (3,)})
"""`first` and `last` are its couplings: with itself, with later joints, and with the plan."""
COUPLING = record_type(
    floats="stiffness mass k", integers="other is_fill", shapes={"stiffness mass k": (3, 3)}
)
_OF_STATION = "dead live pushed now most least"
STATION = record_type(
    floats=f"by_start by_end {_OF_STATION}",
    integers="start end",
    shapes={_OF_STATION: (3,), "by_start by_end": (3, 3)},
)
"""A section of a beam, with its moment, shear and torque."""
LINK = record_type(floats="by_inertia", integers="station joint", shapes={"by_inertia": (3, 3)})
"""What the inertia of the masses that stand within a span adds at one of its stations."""
PAIR_STORE = record_type("value", shapes={"value": (2,)})
CONTROL = record_type(
    floats=" ".join(name for name in layout.CONTROL.names or () if layout.CONTROL[name].kind == "f")
    + " to_plan plan_stiffness peak_plan",
    integers=" ".join(name for name in layout.CONTROL.names or () if layout.CONTROL[name].kind == "i")
    + " cross_place",
    shapes={"shaking old_shaking": (2,), "to_plan": (3, 2), "plan_stiffness": (3, 3), "peak_plan": (3,)},
)


class Arrays(NamedTuple):
    control: np.ndarray
    groups: np.ndarray
    rows: np.ndarray
    joints: np.ndarray
    section: Parts
    soils: tuple[Parts, ...]
    weights: np.ndarray
    couplings: np.ndarray
    stations: np.ndarray
    links: np.ndarray
