"""A layer as a log describes it becomes a `SoilLayer`, with a record of each choice that this took."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean, median_low
from typing import Any

from pierlib.ground.blow_counts import REFUSAL, BlowCount
from pierlib.ground.log import BoringLog, SoilLayer
from pierlib.ground.soil_names import SoilClass
from pierlib.messages import Message, _

_LEAST_TELLING = 0.5  # One blow for 60 cm. Below it, N says nothing of the strength.
ROCKS = ("rock", "mudstone")
_BASES = {
    "given": _("Given."),
    "printed": _("From {tests}."),
    "tests": _("From the tests: {tests}."),
    "measured": _("Measured values take its place. Tests: {tests}."),
    "sank": _("Too low to tell the strength."),
    "untested": _("Assumed, since there is no test."),
    "above": _("That of the layer above, since this rock has no test."),
}
PAST_THE_END = 0.5
"""[m] under a log's bottom, within which the middle of a drive still tells of the last layer."""
_UNDER_THE_LOG = _(
    "The tests at the levels {levels} m lie under the last layer, and are left out. "
    "Give that layer a lower bottom."
)
_DOUBTS = {
    "untested": _(
        "These layers, or parts of them, have no test, so N = 0 is assumed: {layers}. "
        "Give each its N or measured values."
    ),
    "above": _("These layers of rock have no test, so each takes the N above it: {layers}. Give each its N."),
    "sank": _(
        "These layers have an N of 0 or nearly so, which does not tell their strength: {layers}. "
        "Give their measured values; for clay, the cohesion."
    ),
    "class": _(
        "The names of these layers do not settle whether they are sand or clay: {layers}. Give each its soil."
    ),
    "peat": _("These layers are organic: {layers}. Give each its cohesion and unit weight."),
}


@dataclass(frozen=True, kw_only=True)
class ClassedLayer:
    """The `layer` with this `number` in its log, its class, and the `basis` of its N in these `tests`.

    The basis is "given", "printed", "tests", "measured", or one that leaves a doubt: "sank", "untested" or
    "above".
    """

    number: int
    layer: SoilLayer
    soil_class: SoilClass
    basis: str
    tests: tuple[BlowCount, ...] = ()

    @property
    def count_reason(self) -> Message:
        return _BASES[self.basis].format(tests=", ".join(test.printed for test in self.tests) or "–")

    @property
    def doubts(self) -> Iterator[str]:
        kind, layer = self.soil_class.kind, self.layer
        if self.basis in _DOUBTS:
            yield self.basis
        is_weathered = kind in ROCKS and self.basis != "above" and (layer.n_value or 0) < REFUSAL
        if is_weathered or kind in ("mixed", "unnamed", "paving"):
            yield "class"
        if kind == "peat" and not (layer.cohesion and layer.unit_weight):
            yield "peat"


@dataclass(frozen=True, kw_only=True)
class ClassedLog:
    """A `log`, how its `layers` came about, and every one of its `tests` after its level [m]."""

    log: BoringLog
    layers: tuple[ClassedLayer, ...]
    tests: tuple[tuple[float, BlowCount], ...] = ()

    @property
    def doubts(self) -> tuple[Message, ...]:
        """What had to be assumed, and the input that would settle it."""
        numbers = {key: {str(own.number): 0 for own in self.layers if key in own.doubts} for key in _DOUBTS}
        found = [_DOUBTS[key].format(layers=", ".join(own)) for key, own in numbers.items() if own]
        if lost := [f"{level:g}" for level, _test in self.tests if level <= self.log.bottom - PAST_THE_END]:
            found.append(_UNDER_THE_LOG.format(levels=", ".join(lost)))
        return tuple(found)


def layer_count(counts: Sequence[float]) -> float:
    """The median keeps one stone under the sampler from raising a whole layer."""
    return min(fmean(counts), median_low(counts))


def classed_layer(
    number: int,
    soil_class: SoilClass,
    *,
    tests: Sequence[BlowCount] = (),
    above: SoilLayer | None = None,
    **given: Any,
) -> ClassedLayer:
    """`given` are fields of `SoilLayer`. Its `n_value`, which may be a `BlowCount`, replaces the tests."""
    count, basis = given.pop("n_value", None), "given"
    if isinstance(count, BlowCount):
        tests = [count]
        count, basis = count.credited, "printed"
    elif count is None and tests:
        count, basis = layer_count([test.credited for test in tests]), "tests"
    if not count or (basis != "given" and count < _LEAST_TELLING):
        needed = ["subgrade_modulus", "friction_angle", "shear_velocity"]
        if soil_class.soil == "rubble":
            needed = ["subgrade_modulus"]
        elif soil_class.soil == "clay" and not given.get("friction_angle"):
            needed = ["cohesion"]
        if all(given.get(name) for name in needed):
            count, basis = None if count is None else 0.0, "measured"
        elif count is None and soil_class.kind in ROCKS and above and above.n_value:
            count, basis = min(above.n_value, REFUSAL), "above"
        else:
            count, basis = count or 0.0, "untested" if count is None else "sank"
    given |= {"soil": soil_class.soil, "n_value": count}
    layer = SoilLayer(**given)
    return ClassedLayer(number=number, layer=layer, soil_class=soil_class, basis=basis, tests=tuple(tests))
