"""What the two bilinear M-φ laws share. They differ in where the plateau starts, and in their limit."""

from typing import Any

from pierlib.frames.kernel.lanes import helper
from pierlib.frames.kernel.small import dragged, slider, zero_like
from pierlib.frames.laws.section import SHORT_ELEMENT, SectionLaw

_HINGE_SHARE = 0.98 / 3  # With fewer than three elements to a hinge, the moment's peak would be missed.


@helper
def bilinear_response(row: Any, curvature: Any, corner: Any, hardening: float, softest: float) -> Any:
    """That of a section whose plateau starts at the elastic curvature `corner`."""
    row.corner = corner
    held, slope = slider(curvature - row.set_curvature, corner, 1.0, softest)
    moment, bending = row.rigidity * (hardening * curvature + (1.0 - hardening) * held), row.rigidity * slope
    return row.axial_rigidity * row.strain, moment, row.per_axial_rigidity, zero_like(curvature), bending


class Bilinear(SectionLaw):
    fields, ones = "plastic_curvature corner", "plastic_curvature"
    shears = point_hinges = True
    finest_step = 0.0017  # A small error in the moment at yield is a large one in the curvature.
    joint_element = SHORT_ELEMENT

    def short_element(self, gauge: float, is_fixed: bool) -> float:
        return gauge * (_HINGE_SHARE if is_fixed else SHORT_ELEMENT)

    @staticmethod
    @helper
    def remember(control: Any, row: Any, parts: Any, curvature: Any) -> Any:
        usage = abs(curvature - row.set_curvature) / row.corner
        row.set_curvature = dragged(row.set_curvature, curvature, row.corner)
        return usage
