"""The two-node beam element that every frame, deck and pile model is assembled from."""

import numpy as np
from numpy.typing import ArrayLike

from pierlib.validation import FloatArray, positive


def bending_stiffness(
    *, length: ArrayLike, flexural_rigidity: ArrayLike, shear_rigidity: ArrayLike | None = None
) -> FloatArray:
    """Stiffness matrices, shape (..., 4, 4), for the freedoms (w₁, θ₁, w₂, θ₂), θ in the sense of dw/dx.

    The arguments broadcast. With `shear_rigidity` κGA [N] this is the exact Timoshenko element,
    without it the Euler-Bernoulli one.
    """
    positive(length=length, flexural_rigidity=flexural_rigidity)
    span, rigidity = np.asarray(length, float), np.asarray(flexural_rigidity, float)
    shear = np.zeros(())
    if shear_rigidity is not None:
        positive(shear_rigidity=shear_rigidity)
        shear = 12 * rigidity / (np.asarray(shear_rigidity, float) * span**2)
    scale = rigidity / (span**3 * (1 + shear))
    sway, coupling = 12 * scale, 6 * span * scale
    near, far = (4 + shear) * span**2 * scale, (2 - shear) * span**2 * scale
    rows = [
        [sway, coupling, -sway, coupling],
        [coupling, near, -coupling, far],
        [-sway, -coupling, sway, -coupling],
        [coupling, far, -coupling, near],
    ]
    return np.moveaxis(np.array(rows), (0, 1), (-2, -1))
