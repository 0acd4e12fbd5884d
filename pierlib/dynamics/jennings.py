"""Jennings' smooth hysteresis with its memory rules: Yamamoto et al. (1970), section 3.4."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from pierlib.display import shown
from pierlib.errors import ConvergenceError, InputError
from pierlib.messages import _
from pierlib.validation import FloatArray, broadcast, float_array, non_negative, positive, single

_SKELETON = -1


def skeleton_shape(alpha: float, r: int) -> tuple[float, int]:
    """The checked α and r. Every straight skeleton (α = 0 or r = 1) comes back as α = 0, r = 3."""
    single(alpha=alpha, r=r)
    non_negative(alpha=alpha)
    if r < 1 or r % 2 != 1:
        raise InputError(_("r = {r:g}: must be an odd whole number, 1 or greater"), r=r)
    return (0.0, 3) if alpha == 0 or r == 1 else (float(alpha), int(r))


def skeleton_displacement(force_ratio: ArrayLike, *, alpha: float = 0.3, r: int = 3) -> FloatArray:
    """Y/Y_Y on first loading to `force_ratio` F/F_Y: eq. 3.1, divided by 1 + α (eq. 3.2)."""
    alpha, r = skeleton_shape(alpha, r)
    force = float_array("force_ratio", force_ratio)
    return (force + alpha * force**r) / (1 + alpha)


def skeleton_force(ductility: ArrayLike, *, alpha: float = 0.3, r: int = 3) -> FloatArray:
    """F/F_Y on first loading to `ductility` Y/Y_Y, the inverse of `skeleton_displacement`."""
    alpha, r = skeleton_shape(alpha, r)
    signed = (1 + alpha) * float_array("ductility", ductility)
    if alpha == 0:
        return signed
    target = np.abs(signed)
    # Either term alone overestimates the force, and from above Newton descends a convex curve safely.
    force = np.minimum(target, target ** (1 / r) / alpha ** (1 / r))
    for _step in range(100):
        plastic = alpha * force ** (r - 1)
        change = (force * (1 + plastic) - target) / (1 + r * plastic)
        force = force - change
        if np.all(np.abs(change) <= 1e-14 * force + 1e-300):
            return np.copysign(force, signed)
    raise ConvergenceError(
        _("the skeleton with alpha = {alpha:g} and r = {r} could not be inverted"), alpha=alpha, r=r
    )


def fit_skeleton(*, ductility: ArrayLike, force_ratio: ArrayLike, r: int = 3) -> tuple[float, float]:
    """The α, from 0 to 10, whose skeleton lies nearest to a curve of F/F_Y against Y/Y_Y (section 3.4).

    It is fitted by least squares in the force. The second value is the root mean square that is left.
    """
    from scipy.optimize import minimize_scalar

    sway, force = broadcast(ductility=ductility, force_ratio=force_ratio)
    if not sway.size:
        raise InputError(_("ductility and force_ratio are empty: must hold the points of a curve"))

    def misfit(alpha: float) -> float:
        return float(np.mean((skeleton_force(sway, alpha=alpha, r=r) - force) ** 2))

    best = minimize_scalar(misfit, bounds=(0, 10), options={"xatol": 1e-8})
    return float(best.x), float(np.sqrt(best.fun))


@shown(yield_force="kN", yield_displacement="cm", alpha="", r="")
@dataclass(frozen=True, kw_only=True)
class Jennings:
    """A spring whose skeleton is Y/Y_c = F/F_Y + α (F/F_Y)^r with Y_c = Y_Y/(1 + α) (eqs 3.1, 3.2).

    `yield_force` F_Y [N] and `yield_displacement` Y_Y [m] are a point of the skeleton; the paper takes
    the first yield of a pile. `alpha` is 0 or greater and `r` is odd; α = 0 or r = 1 is a linear spring.
    """

    yield_force: float
    yield_displacement: float
    alpha: float = 0.3
    r: int = 3

    def __post_init__(self) -> None:
        single(yield_force=self.yield_force, yield_displacement=self.yield_displacement)
        positive(yield_force=self.yield_force, yield_displacement=self.yield_displacement)
        skeleton_shape(self.alpha, self.r)

    @property
    def secant_stiffness(self) -> float:
        """F_Y/Y_Y [N/m]."""
        return self.yield_force / self.yield_displacement

    @property
    def initial_stiffness(self) -> float:
        """The slope [N/m] at rest and just after every reversal."""
        alpha, _ = skeleton_shape(self.alpha, self.r)
        return (1 + alpha) * self.secant_stiffness

    def skeleton_force(self, displacement: ArrayLike) -> FloatArray:
        """The force [N] on first loading to `displacement` [m]."""
        ductility = float_array("displacement", displacement) / self.yield_displacement
        return self.yield_force * skeleton_force(ductility, alpha=self.alpha, r=self.r)

    def skeleton_displacement(self, force: ArrayLike) -> FloatArray:
        """The displacement [m] on first loading to `force` [N]."""
        ratio = float_array("force", force) / self.yield_force
        return self.yield_displacement * skeleton_displacement(ratio, alpha=self.alpha, r=self.r)

    def forces(self, displacements: ArrayLike) -> FloatArray:
        """The force [N] at each of `displacements` [m], visited in order from rest.

        A branch is the skeleton, doubled, from the last reversal (eq. 3.3). A loop that closes is
        forgotten and the older branch goes on. The moves may be of any size.
        """
        path = float_array("displacements", displacements)
        if path.ndim != 1:
            raise InputError(_("displacements has shape {shape}: must be a row of values"), shape=path.shape)
        origins = _branch_origins(path.tolist())
        starts = np.array(origins, dtype=int)
        on_skeleton = starts == _SKELETON
        scale = np.where(on_skeleton, 1.0, 2.0)
        forces = scale * self.skeleton_force((path - np.where(on_skeleton, 0.0, path[starts])) / scale)
        for point, origin in enumerate(origins):
            if origin != _SKELETON:
                forces[point] += forces[origin]
        return forces


def _branch_origins(path: list[float]) -> list[int]:
    """For each point of a path from rest, the index of the reversal where its branch starts."""
    origins = []
    reversals: list[int] = []
    previous, direction = 0.0, 0
    for point, position in enumerate(path):
        heading = (position > previous) - (position < previous)
        if heading * direction < 0:
            reversals.append(point - 1)
        previous, direction = position, heading or direction
        while reversals:
            # The outermost branch meets the skeleton at the mirror image of its own start.
            end = path[reversals[-2]] if len(reversals) > 1 else -path[reversals[0]]
            if (position - end) * direction < 0:
                break
            del reversals[-2:]
        origins.append(reversals[-1] if reversals else _SKELETON)
    return origins
