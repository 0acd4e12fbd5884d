"""The arrays that the solver works on.

Piles are taken four at a time, in a *group*. A group has a *row* for each node from the head down, which also
holds the element above that node. `sway` is normal to the pile, `turn` is anticlockwise, and compression is
positive. A name with `old_` is of the last finished step, and one with `move_` is the direction of search.
"""

from typing import NamedTuple

import numba
import numpy as np

LANES = 1 if numba.config.DISABLE_JIT else 4  # type: ignore[attr-defined]
LOADING, PUSHING, SHAKING = range(3)
RUNNING, FELL, FAILED = range(3)
ACCELERATION, DEAD, LIVE, GROWTH, PUSH, CROSS = range(6)
"""The columns of a program. DEAD, LIVE and GROWTH are factors; PUSH is a force, or in PUSHING a sway.
CROSS is a block's second acceleration."""
NO_PARTS = np.zeros((0, 0))


def record_type(
    lanes: str = "", floats: str = "", integers: str = "", shapes: dict[str, tuple[int, ...]] | None = None
) -> np.dtype:
    """`shapes` makes vectors or matrices of some fields. Each of its keys may hold several names."""
    shape = {name: own for names, own in (shapes or {}).items() for name in names.split()}
    fields: list[tuple] = [(name, float, (*shape.get(name, ()), LANES)) for name in lanes.split()]
    fields += [(name, float, shape.get(name, ())) for name in floats.split()]
    fields += [(name, np.int64) for name in integers.split()]
    if lanes:
        # Whole vectors stay within cache lines.
        fields += [(f"spare{n}", float) for n in range(-np.dtype(fields).itemsize // 8 % LANES)]
    return np.dtype(fields)


ROW_FIELDS = (
    # The element's size and section
    "length per_length lean shear_stiffness axial_rigidity per_axial_rigidity rigidity radius "
    "per_yield_strain per_squash per_buckling per_yield_moment mass "
    # Unknowns
    "sway turn strain old_sway old_turn old_strain move_sway move_turn move_strain velocity acceleration "
    # The memory of the steel, and the forces of the last step
    "set_strain set_curvature ground old_ground "
    "axial moment shear reaction leaning "
    # What the elimination leaves for the way back
    "free_sway free_turn sway_by_sway sway_by_turn turn_by_sway turn_by_turn sway_by_axial turn_by_axial "
    "free_strain strain_by_axial strain_by_turn "
    # Envelopes
    "curvature peak_moment peak_curvature peak_stress peak_share peak_usage "
    "stress_time stress_axial stress_moment share_time share_axial share_curvature yield_time limit_time "
    # Where the node reads the ground's motion
    "lasting wave_place wave_share"
)
"""The laws add their own."""
ROW_COUNTERS = "number soils metre_top metre_rows metre_weights"
"""`soils` has a bit for each soil law at the node. A metre's curvature is read from `metre_rows` rows."""
GROUP = record_type(
    "count sine cosine toe_flexibility toe_lasting toe_place toe_share joint joint_place "
    "axial old_axial move_axial strength_axial most_axial least_axial toe old_toe "
    "free_axial axial_by_sway axial_by_turn axial_by_slide",
    integers="head toe_row",
)
JOINT = record_type(
    # A joint of the deck, with the span to the next one. `post` is the mass's sway for a unit turn.
    floats="lift turn move_lift move_turn old_lift old_turn span rigidity post "
    "dead_force dead_moment live_force live_moment "
    "k_lift k_both k_turn r_lift r_turn c_lift c_turn a_lift a_turn "
    "lift_by_lift lift_by_turn turn_by_lift turn_by_turn"
)
STORE = record_type("value")
CONTROL = record_type(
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
    integers="law yields_by_stress yields_axially mode substeps quiet_after quiet_substeps "
    "moving frozen definite ran_away status reached steps sweeps halvings",
)


class Parts(NamedTuple):
    """The fibres of a section law, or the sliders of a soil law."""

    table: np.ndarray
    """(part, constant), the same in every row."""
    state: np.ndarray
    """A `STORE` for each part, row after row."""

    def copy(self) -> "Parts":
        return Parts(self.table, aligned_copy(self.state))


class Arrays(NamedTuple):
    control: np.ndarray
    groups: np.ndarray
    rows: np.ndarray
    joints: np.ndarray
    section: Parts
    soils: tuple[Parts, ...]
    weights: np.ndarray
    """Of the turns in each element's metre."""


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
