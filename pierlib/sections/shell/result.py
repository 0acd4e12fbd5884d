"""The curves of a shell analysis, and the peak and limit curvature that follow from them."""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import CubicSpline

from pierlib.display import shown
from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.sections.shell.deck import ShellModel
from pierlib.validation import FloatArray, between

_CURVES = ("curvature", "moment", "section_moment", "load", "displacement", "ovalisation")


@dataclass(frozen=True, kw_only=True)
class ShellShapes:
    """How the modelled half of the tube deforms, in m and rad."""

    heights: FloatArray
    """Of each ring of nodes, from the fixed end or from mid-span."""
    sway: FloatArray
    """Shape (increment, ring)."""
    rotation: FloatArray
    """Shape (increment, ring), from the ring's two extreme fibres."""
    surface: FloatArray
    """Points of the outer surface before loading, shape (around, along, xyz); +x is the compressed side."""
    peak_motion: FloatArray
    """Displacements of `surface` at the increment with the greatest moment."""
    last_motion: FloatArray
    """Displacements of `surface` at the last increment."""


@shown(max_moment="kN m", peak_displacement="m", peak_curvature="1/m", limit_curvature="1/m")
@dataclass(frozen=True, kw_only=True)
class ShellCapacity:
    """A shell analysis that has passed its peak. Each curve has one value an increment."""

    model: ShellModel
    solver: str
    curvature: FloatArray
    """φ [1/m], the mean over the metre that buckles."""
    moment: FloatArray
    """The moment [N m] that a beam element without P-Δ must carry.

    Held circular, it is H l/2 (in tension, `section_moment`) moved to the middle of the first metre.
    Free to ovalise, it is the moment applied at the ends (in tension, `section_moment`).
    """
    section_moment: FloatArray
    """The moment [N m] at the fixed end or at mid-span, P-Δ included."""
    load: FloatArray
    """H [N], the horizontal load at the head; the pinned tube has none."""
    displacement: FloatArray
    """Δ [m] at the head, or at mid-span of the pinned tube."""
    ovalisation: FloatArray
    """The outward motion [m] of the tube's side at mid-span; a fixed end has none."""
    shapes: ShellShapes | None = None

    @property
    def max_moment(self) -> float:
        return self._peak()[1]

    @property
    def peak_curvature(self) -> float:
        return self._peak()[0]

    @property
    def peak_displacement(self) -> float:
        return float(np.interp(self.peak_curvature, self.curvature, self.displacement))

    @property
    def limit_curvature(self) -> float:
        """φu [1/m], where a bilinear law of slope EI has absorbed what the tube has at its peak.

        Ohya et al. (2017), fig. 3.14.
        """
        curvature, moment = self._peak()
        rising = self.curvature < curvature
        area = np.trapezoid([*self.moment[rising], moment], [*self.curvature[rising], curvature])
        return float(area / moment + moment / (2 * self.model.tube.flexural_rigidity))

    @property
    def ovalising_curvature(self) -> float:
        """The curvature [1/m] at which the flattening of a free section speeds up most sharply."""
        if self.model.stays_circular:
            raise InputError(_("a section that is held circular does not flatten"))
        middles = (self.curvature[1:] + self.curvature[:-1]) / 2
        rates = np.diff(self.ovalisation) / np.diff(self.curvature)
        return float(self.curvature[1 + np.argmax(np.diff(rates) / np.diff(middles))])

    def sway_profile(self, *, displacement: float) -> tuple[FloatArray, FloatArray]:
        """Heights and sway [m] of the modelled half at a value of `displacement` [m]."""
        shapes = self._require_shapes()
        return shapes.heights, self._at(displacement, shapes.sway)

    def curvature_profile(self, *, displacement: float, pitch: float = 1.0) -> tuple[FloatArray, FloatArray]:
        """The middles [m] of stretches `pitch` [m] long, and their mean curvature [1/m]."""
        shapes = self._require_shapes()
        between(1e-3, shapes.heights[-1], pitch=pitch)
        edges = np.arange(0, shapes.heights[-1] * (1 + 1e-9), pitch)
        rotation = CubicSpline(shapes.heights, self._at(displacement, shapes.rotation))(edges)
        return edges[1:] - pitch / 2, np.diff(rotation) / pitch

    def _require_shapes(self) -> ShellShapes:
        if self.shapes is None:
            raise InputError(_("this analysis was stored without its shapes: run shell_capacity to get them"))
        return self.shapes

    def _at(self, displacement: float, history: FloatArray) -> FloatArray:
        between(0, self.displacement[-1], displacement=displacement)
        return np.array([np.interp(displacement, self.displacement, ring) for ring in history.T])

    def _peak(self) -> tuple[float, float]:
        """The vertex of the parabola through the greatest moment and its two neighbours."""
        top = int(np.argmax(self.moment))
        near = slice(top - 1, top + 2)
        parabola = np.polynomial.Polynomial.fit(self.curvature[near], self.moment[near], 2)
        (vertex,) = parabola.deriv().roots()
        return float(vertex), float(parabola(vertex))
