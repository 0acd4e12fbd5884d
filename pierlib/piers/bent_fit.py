"""A bent whose pushover passes through a given point of first yield and a given point of collapse."""

import numpy as np

from pierlib.errors import ConvergenceError, InputError
from pierlib.messages import _
from pierlib.piers.bent import pushover
from pierlib.piers.bent_pile import Pile
from pierlib.piles.phri import PhriGround
from pierlib.sections.tube import Tube
from pierlib.validation import FloatArray, counting_number, positive, single

# The diameter [m], its ratio to the wall, the longest free length [m], and the shortest over the longest.
_LEAST = np.log([0.1, 4, 0.5, 0.02])
_START = np.log([0.6, 50, 12, 0.7])
_MOST = np.log([3, 400, 50, 1])
_MISFIT = 1e-4


def fit_bent(
    *,
    yield_force: float,
    yield_displacement: float,
    ultimate_force: float,
    ultimate_displacement: float,
    pile_count: int,
    ground: PhriGround,
    yield_stress: float,
    youngs_modulus: float,
) -> tuple[Pile, ...]:
    """Long piles of one tube, evenly spaced up a slope, whose `pushover` by superposition has these results.

    The four results [N, m] give four unknowns: the diameter, the wall, and the free lengths of the first
    and last pile. They fix the curve well but the piles poorly: 1 % in a force can move the diameter by a
    sixth, and a second bent may fit too. So use the piles to redraw or vary a published pushover, and never
    to check a real pier.
    """
    from scipy.optimize import least_squares

    results = {
        "yield_force": yield_force,
        "yield_displacement": yield_displacement,
        "ultimate_force": ultimate_force,
        "ultimate_displacement": ultimate_displacement,
    }
    single(**results)
    positive(**results)
    counting_number(pile_count=pile_count)
    if pile_count < 2:
        raise InputError(_("pile_count = 1: must be 2 or more, since one pile cannot meet four results"))

    def piles(unknowns: FloatArray) -> tuple[Pile, ...]:
        diameter, wall_ratio, longest, share = np.exp(unknowns).tolist()
        steel = {"yield_stress": yield_stress, "youngs_modulus": youngs_modulus}
        tube = Tube(diameter=diameter, thickness=diameter / wall_ratio, **steel)
        lengths = np.linspace(longest, share * longest, pile_count).tolist()
        return tuple(Pile(tube=tube, free_length=length, ground=ground) for length in lengths)

    def misfits(unknowns: FloatArray) -> FloatArray:
        curve = pushover(piles(unknowns), method="superposition")
        return np.log([getattr(curve, name) / wanted for name, wanted in results.items()])

    best = least_squares(misfits, _START, bounds=(_LEAST, _MOST), diff_step=1e-4, xtol=1e-5, max_nfev=30)
    if (worst := np.abs(best.fun).max()) > _MISFIT:
        raise ConvergenceError(
            _("no bent of {count} like piles was found for these results; the nearest misses by {miss:.2%}"),
            count=pile_count,
            miss=float(np.expm1(worst)),
        )
    return piles(best.x)
