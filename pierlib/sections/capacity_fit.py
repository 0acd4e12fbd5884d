"""The coefficients of `tube_capacity`, fitted afresh to shell analyses."""

from collections.abc import Sequence

import numpy as np
from scipy.optimize import minimize_scalar

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.sections.capacity import CapacityCoefficients, yield_reduction
from pierlib.sections.shell.result import ShellCapacity
from pierlib.validation import non_negative


def fit_coefficients(analyses: Sequence[ShellCapacity], *, alpha: float) -> CapacityCoefficients:
    """β by least squares on M/M'p0 for the given `alpha`, and a and b by least squares on μ's relative error.

    The analyses share one slenderness and end condition. The fit is a mean, so it is no safe bound.
    """
    non_negative(alpha=alpha)
    tubes = [analysis.model.tube for analysis in analyses]
    thinness = np.array([tube.thickness / tube.diameter for tube in tubes])
    reduction = np.array([yield_reduction(tube) for tube in tubes])
    axial = np.array([analysis.model.axial_ratio for analysis in analyses]) / reduction
    if np.unique(thinness.round(6)).size < 2 or axial.min() < 0 or not 0 < axial.max() < 1:
        raise InputError(
            _("analyses: must have two or more D/t, some compression below N'yc, and no tension")
        )
    strength = np.array([a.max_moment / a.model.tube.plastic_moment for a in analyses]) / reduction
    curvature = np.array([a.limit_curvature / a.model.tube.yield_curvature for a in analyses]) / reduction

    def misfit(beta: float) -> float:
        return float(np.sum((1 - axial ** (alpha * thinness + beta) - strength) ** 2))

    beta = minimize_scalar(misfit, bounds=(0.01, 4), method="bounded").x
    ductility = curvature / (1 - axial)
    a, b = np.polyfit(thinness, ductility, 1, w=1 / ductility)
    return CapacityCoefficients(alpha=alpha, beta=float(beta), a=float(a), b=float(b))
