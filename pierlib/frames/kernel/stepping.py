"""Step through a program: Newton's method with a line search, and halving where that fails."""

from collections.abc import Callable
from functools import cache
from types import ModuleType
from typing import Any

import numpy as np
from numba.core import types

from pierlib._compile import cached
from pierlib.frames.kernel import plane
from pierlib.frames.kernel.lanes import OPTIONS, at, helper, intrinsic
from pierlib.frames.kernel.layout import FAILED, FELL, LANES, LOADING, PUSHING, RUNNING
from pierlib.frames.kernel.space import steps as space

_TICKS = 2**12  # in a step, which can therefore be halved 12 times
_SWEEPS = 60
# The tangent leaves out how strength follows axial force, so the two can chase each other. After this many
# sweeps the strengths are held until there is balance, and then renewed, for this many rounds.
_FOLLOWING_SWEEPS, _ROUNDS = 8, 5
_SOFTEST = 1e-7  # what has yielded keeps this share of its stiffness, in the tangent only


def _model(has_shape: Any) -> ModuleType:
    return space if has_shape else plane


@intrinsic
def _compiled_model(typing: Any, rows: Any) -> Any:
    model = _model(rows.dtype.typeof("sway").shape[1:])
    return types.Module(model)(rows), lambda context, *_: context.get_dummy_value()


_model_of = _compiled_model if LANES > 1 else lambda rows: _model(rows.dtype["sway"].shape[1:])
"""The steps of the plane frame or of the block, by the rows' type. It is looked up while compiling."""


@helper
def _balance(arrays: Any, sweeps: int) -> bool:
    """Find equilibrium from the present guess, if that can be done within these `sweeps`."""
    control, model = at(arrays.control, 0), _model_of(arrays.rows)
    control.softest, control.ran_away, control.frozen = _SOFTEST, 0, 0
    lean, moves, rounds = 1.0, 0, 0
    # The slope of the energy at the start of the line of search, and at the two ends of what is left of it
    start = low_slope = high_slope = low = high = stride = 0.0
    for sweep in range(sweeps):
        control.sweeps += 1
        model.load_deck(arrays)
        for number in range(len(arrays.groups)):
            model.eliminate_piles(arrays, number, lean)
        slide, force = model.eliminate_deck(arrays)
        slope, error = control.slope, control.error
        enough = control.tolerance * max(control.peak_bending, control.bending) + control.least_energy
        if moves and error < enough and control.definite and abs(slope) < 1e3 * enough - start:
            if not control.frozen or control.yields_axially or rounds == _ROUNDS:
                return True
            control.frozen, start, rounds = 0, 0.0, rounds + 1
            continue

        # Search on if the energy is rising steeply, or still falling nearly as fast as it did.
        if start < -enough and (slope > -0.5 * start or (slope < 0.8 * start and moves > 2)):
            if slope > 0:
                high, high_slope = stride, slope
            else:
                low, low_slope = stride, slope
            if high - low > 0.1 * high if high else stride < 100:
                share = min(max(low_slope / (low_slope - high_slope), 0.1), 0.9)
                target = low + share * (high - low) if high else 3 * stride
                model.shift(arrays, 1.0, target - stride)
                stride = target
                continue
        if not control.definite:
            # P-Δ outweighs the stiffness that is left, so Newton's step might climb. Do without it.
            control.ran_away = 1
            if not lean:
                return False
            lean, start, control.softest = 0.0, 0.0, max(control.softest, 1e-4)
            continue
        if not error < 1e30:
            return False
        if control.mode == LOADING and abs(control.sway - control.origin) > control.fall:
            control.ran_away = 1

        # A step that had to be cut short was too trusting of what has yielded.
        if 0 < stride < 0.3:
            control.softest = min(control.softest * 30, 1e-2)
        elif stride >= 1:
            lean, control.softest = 1.0, max(control.softest / 10, _SOFTEST)
        control.frozen = sweep >= _FOLLOWING_SWEEPS
        # A push that is not yet where it should be must take the whole step.
        short = control.mode == PUSHING and abs(control.push - control.sway) > 1e-12
        start = low_slope = 0.0 if short else -error
        low, high, stride, moves = 0.0, 0.0, 1.0, moves + 1
        model.move_deck(arrays, slide, force)
        slight = control.trust > 0 and moves == 1 and lean > 0
        for number in range(len(arrays.groups)):
            slight &= model.move_piles(arrays, number)
        if slight:
            return True  # What it leaves unbalanced is slighter still, and the next step takes that up.
    return False


@helper
def _gave_way(control: Any) -> bool:
    """Whether a very small step failed because there is no equilibrium to find.

    Either P-Δ has overcome a pile or the frame, or a load is still rising on a frame with no stiffness left.
    """
    spent = control.old_stiffness < 0.01 * control.first_stiffness
    return control.ran_away or (control.mode == LOADING and not control.moving and spent)


@cache
def stepper(laws_name: str) -> Callable[..., Any]:
    """The kernel for the `LawSet` of this name."""

    def advance(arrays: Any, program: Any, first: int, last: int) -> None:
        """Go on to each sample from `first` to `last`, unless `control.status` says why not."""
        control, model = at(arrays.control, 0), _model_of(arrays.rows)
        for sample in range(first, last + 1):
            whole = _TICKS * (control.substeps if sample <= control.quiet_after else control.quiet_substeps)
            done, size, gave_way = (0 if sample else whole), _TICKS, False
            while done < whole:
                control.step = control.interval * size / whole
                model.set_actions(arrays, program, sample, (done + size) / whole)
                model.shift(arrays, 0.0, control.step / control.last_step if control.last_step else 0.0)
                if not _balance(arrays, _SWEEPS if size > 1 else 30 * _SWEEPS):
                    control.halvings += 1
                    control.last_step, size = 0.0, size // 2
                    gave_way |= size < 16 and _gave_way(control)
                    if not size:
                        control.status = FELL if gave_way else FAILED
                        return
                    continue
                for number in range(len(arrays.groups)):
                    model.finish_piles(arrays, number)
                model.finish_deck(arrays)
                done += size
                if size < _TICKS and done % (2 * size) == 0:
                    size *= 2
                if control.mode != PUSHING and abs(control.sway - control.origin) > control.fall:
                    control.status = FELL
                    break
            model.keep_sample(arrays, program, sample)
            control.reached = sample
            if control.status != RUNNING:
                break

    if LANES == 1:
        return np.errstate(all="ignore")(advance)  # Like compiled code, a trial may overflow in silence.
    # Numba's cache watches this file alone. The name gives each set of laws its own files and symbols.
    advance.__qualname__ = f"advance_{laws_name}"
    return cached(nogil=True, **OPTIONS)(advance)
