"""The arrays that the solver works on.

Piles are taken four at a time, in a *group*. A group has a *row* for each node from the head down, which also
holds the element above that node. `sway` is normal to the pile, `turn` is anticlockwise, and compression is
positive. A name with `old_` is of the last finished step, and one with `move_` is the direction of search.
"""

from typing import NamedTuple

import numpy as np

LANES = 4
FIBRE, OHYA, CONVENTIONAL = range(3)
LOADING, PUSHING, SHAKING = range(3)
RUNNING, FELL, FAILED = range(3)
ACCELERATION, DEAD, LIVE, GROWTH, PUSH = range(5)
"""The columns of a program. DEAD, LIVE and GROWTH are factors; PUSH is a force, or in PUSHING a sway."""
LEAST_SHARE = 0.02
"""Of its strength and limit curvature, which a section keeps when the axial force alone makes it yield."""


def _record(lanes: str = "", floats: str = "", integers: str = "") -> np.dtype:
    fields: list[tuple] = [(name, float, LANES) for name in lanes.split()]
    fields += [(name, float) for name in floats.split()] + [(name, np.int64) for name in integers.split()]
    if lanes:
        # Whole vectors stay within cache lines.
        fields += [(f"spare{n}", float) for n in range(-len((floats + " " + integers).split()) % LANES)]
    return np.dtype(fields)


ROW = _record(
    # The element's size and section
    "length per_length lean shear_stiffness axial_rigidity per_axial_rigidity rigidity radius "
    "per_yield_strain per_squash per_buckling per_yield_moment reduction ductile_curvature in_tension "
    "mass phri "
    # Unknowns
    "sway turn strain old_sway old_turn old_strain move_sway move_turn move_strain velocity acceleration "
    # The memory of the steel, and the forces of the last step
    "set_strain set_curvature safe_strain safe_curvature safe_margin ground old_ground "
    "axial moment shear reaction leaning "
    # What the elimination leaves for the way back
    "free_sway free_turn sway_by_sway sway_by_turn turn_by_sway turn_by_turn sway_by_axial turn_by_axial "
    "free_strain strain_by_axial strain_by_turn "
    # Envelopes
    "curvature peak_moment peak_curvature peak_stress peak_share peak_usage "
    "stress_time stress_axial stress_moment share_time share_axial share_curvature yield_time limit_time "
    # For some laws only
    "yield_strain plastic_curvature exponent corner "
    # Linear springs, for the half elements above and below the node
    "upper_spring upper_reach upper_stretch lower_spring lower_reach lower_stretch "
    # Where the node reads the ground's motion
    "lasting wave_place wave_share",
    # `slipped` sliders have ever slipped. The metre's curvature comes from the turns of `metre_rows` rows.
    integers="has_phri has_linear slipped metre_top metre_rows metre_weights",
)
GROUP = _record(
    "count sine cosine toe_flexibility toe_lasting toe_place toe_share joint joint_place "
    "axial old_axial move_axial strength_axial most_axial least_axial toe old_toe "
    "free_axial axial_by_sway axial_by_turn axial_by_slide",
    integers="head toe_row",
)
JOINT = _record(
    # A joint of the deck, with the span to the next one. `post` is the mass's sway for a unit turn.
    floats="lift turn move_lift move_turn old_lift old_turn span rigidity post "
    "dead_force dead_moment live_force live_moment "
    "k_lift k_both k_turn r_lift r_turn c_lift c_turn a_lift a_turn "
    "lift_by_lift lift_by_turn turn_by_lift turn_by_turn"
)
STORE = _record("value")
CONTROL = _record(
    floats="hardening mass damping filter interval scale tolerance trust least_energy fall origin "
    # `slide` is the sway of the heads, and `sway` that of the deck's mass.
    "slide old_slide move_slide sway old_sway force old_force move_force velocity acceleration "
    # The step in hand
    "time step last_step a_by_sway a_by_old v_by_new v_by_old by_sway by_velocity by_acceleration "
    "shaking old_shaking dead live push softest "
    # What a sweep finds
    "k_slide r_slide error slope bending stiffness old_stiffness first_stiffness "
    "peak_bending peak_bent peak_sway peak_acceleration "
    "input_work damping_work steel_work soil_work lean_work",
    integers="law mode substeps quiet_after quiet_substeps "
    "moving frozen definite ran_away status reached steps sweeps halvings",
)


class Arrays(NamedTuple):
    control: np.ndarray
    groups: np.ndarray
    rows: np.ndarray
    joints: np.ndarray
    fibres: np.ndarray
    """The plastic strain of each fibre, row after row."""
    sliders: np.ndarray
    """The stretch of each slider of a PHRI spring, row after row."""
    weights: np.ndarray
    """Of the turns in each element's metre."""
    offsets: np.ndarray
    """Of the fibres from the axis, in radii of gyration."""
    knots: np.ndarray
    """(slider, 3): the stretch at which it slips, its stiffness, and the sum of this and all later ones."""


class Program(NamedTuple):
    """What acts at each sample, and where the results go. An output without samples is not kept."""

    actions: np.ndarray
    waves: np.ndarray
    """(level, sample)"""
    wave_now: np.ndarray
    deck: np.ndarray
    """(sample, 3): sway, force and absolute acceleration."""
    axial: np.ndarray
    """A `STORE` for each sample and group."""
    traces: np.ndarray
    """A `STORE` of the curvature for each sample and row."""


def aligned_zeros(count: int, kind: np.dtype) -> np.ndarray:
    raw = np.zeros(count * kind.itemsize + 64, np.uint8)
    return np.ndarray(count, kind, raw, -raw.ctypes.data % 64)


def aligned_copy(array: np.ndarray) -> np.ndarray:
    result = aligned_zeros(array.size, array.dtype)
    result.view(np.uint8)[:] = array.view(np.uint8)  # much quicker than field by field
    return result
