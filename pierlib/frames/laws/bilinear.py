"""What the two bilinear M-φ laws share. They differ in where the plateau starts, and in their limit."""

from typing import Any

from pierlib.frames.kernel.lanes import every, helper, where
from pierlib.frames.laws.section import SHORT_ELEMENT, SectionLaw

_HINGE_SHARE = 0.98 / 3  # With fewer than three elements to a hinge, the moment's peak would be missed.


@helper
def bilinear_response(row: Any, curvature: Any, corner: Any, hardening: float, softest: float) -> Any:
    """That of a section whose plateau starts at the elastic curvature `corner`."""
    trial, row.corner = curvature - row.set_curvature, corner
    moment = row.rigidity * (hardening * curvature + (1.0 - hardening) * min(max(trial, -corner), corner))
    bending = row.rigidity * where(abs(trial) < corner, 1.0, softest)
    return row.axial_rigidity * row.strain, moment, row.per_axial_rigidity, every(0.0), bending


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
        row.set_curvature = min(max(row.set_curvature, curvature - row.corner), curvature + row.corner)
        return usage
