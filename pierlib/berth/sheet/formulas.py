"""A check as lines that a calculator can follow.

Each line is worked out from the printed numbers above it, and not from the solver's. So its result is just
what a calculator gives, and the last line is a second route to the solver's ratio.
"""

import math
import re
from dataclasses import dataclass, field

from pierlib.berth.description import Berth, BerthPile
from pierlib.berth.resistance import Resistance
from pierlib.berth.results import Check
from pierlib.berth.sections import FixedPoint, PileSection
from pierlib.berth.sheet.numbers import ratio, significant
from pierlib.berth.working import CurvatureWorking, EmbedmentWorking, PlainWorking, StressWorking
from pierlib.ground.axial import AxialTerm
from pierlib.sections.capacity import LEAST_SHARE
from pierlib.sections.tube import Tube
from pierlib.units import CM, DEGREE, KN, KPA, MM, MPA

_DIGITS = range(5, 14)
_NOISE = 1e-8  # what the solver leaves of a force or curvature that is zero
_SYMBOL = re.compile(r"(?!π|min|max|cos)(?<![a-z])[A-Za-zΑ-ωℓ]′?(?:[₀₁]|_[a-z0-9]+)?")
_AS_PYTHON = {"×": "*", "−": "-", "²": "**2", "⁴": "**4", "^": "**", "°": f"*{DEGREE!r}", "√": "sqrt"}
_FUNCTIONS = {"π": math.pi, "sqrt": math.sqrt, "cos": math.cos, "min": min, "max": max, "abs": abs}


@dataclass(frozen=True)
class Line:
    """`name` is a key of the group "quantity" in texts.yaml. A given value has no `numbers`."""

    name: str
    formula: str
    numbers: str
    result: str
    unit: str


@dataclass
class _Working:
    digits: int
    lines: list[Line] = field(default_factory=list)
    printed: dict[str, str] = field(default_factory=dict)

    def given(self, name: str, symbol: str, value: float, unit: str = "") -> None:
        self.printed[symbol] = significant(value if abs(value) > _NOISE else 0.0, self.digits)
        self.lines.append(Line(name, symbol, "", self.printed[symbol], unit))

    def step(self, name: str, formula: str, unit: str = "", *, numbers: str = "") -> None:
        symbol, _, expression = formula.partition(" = ")
        numbers = numbers or self._with_numbers(expression)
        self.printed[symbol] = significant(_calculated(numbers), self.digits)
        self.lines.append(Line(name, _tight(formula), _tight(numbers), self.printed[symbol], unit))

    def close(self, expression: str) -> None:
        numbers = self._with_numbers(expression)
        result = ratio(_calculated(numbers)).text
        self.lines.append(Line("ratio", _tight(expression), _tight(numbers), result, ""))

    def _with_numbers(self, expression: str) -> str:
        def number(symbol: re.Match[str]) -> str:
            text = self.printed[symbol[0]] + "°" * (symbol[0] == "θ")
            is_enclosed = expression[: symbol.start()].endswith(("|", "("))
            return f"({text})" if text.startswith("−") and not is_enclosed else text

        return _SYMBOL.sub(number, expression)


def _tight(expression: str) -> str:
    """So that most lines fit their column on A4."""
    return expression.replace(" × ", "×").replace(" / ", "/")


def _calculated(numbers: str) -> float:
    """`numbers` is one of this module's formulas with digits put in. It never holds a user's text."""
    expression = re.sub(r"\|([^|]*)\|", r"abs(\1)", numbers).translate(str.maketrans(_AS_PYTHON))
    return float(eval(expression, {"__builtins__": {}}, _FUNCTIONS))


def worked(check: Check, berth: Berth) -> list[Line]:
    """With the fewest digits, from five up, by which the last line gives the ratio as it is printed."""
    working = check.working
    pile = next((pile for pile in berth.piles if pile.name == check.pile), berth.piles[0])
    for digits in _DIGITS:
        page = _Working(digits)
        if isinstance(working, PlainWorking):
            _plain(page, check.limit, working)
        elif isinstance(working, EmbedmentWorking):
            _embedment(page, working)
        else:
            _section(page, working.section, pile, berth.year)
            if isinstance(working, StressWorking):
                _stress(page, working, bends=check.limit == "stress")
            else:
                _length(page, working, pile)
                _curvature(page, working)
        if page.lines[-1].result == ratio(working.ratio).text:
            break
    return page.lines


def _plain(page: _Working, limit: str, working: PlainWorking) -> None:
    if limit.endswith(("sway", "slip")):
        page.given(limit, "δ", working.demand / CM, "cm")
        page.given("sway_limit", "δ_a", working.capacity / CM, "cm")
        page.close("δ / δ_a")
    elif limit.startswith(("beam_", "head_")):
        page.given("force", "S", working.demand / KN)
        page.given("strength", "R", working.capacity / KN)
        page.given("factor", "m", working.factor)
        page.close("m × S / R")
    elif limit == "flow":
        page.given("safety_factor", "F", working.capacity)
        page.close("1 / F")
    else:
        page.given(f"{limit}_force", "P", working.demand / KN, "kN")
        _resistance(page, working.resistance or Resistance(limit=limit, given=working.capacity))
        page.given("factor", "m", working.factor)
        page.close("m × P / R")


def _resistance(page: _Working, own: Resistance) -> None:
    name = f"{own.limit}_resistance"
    if own.terms is None and own.share == 1:
        page.given(name, "R", own.value / KN, "kN")
        return
    if own.terms is None:
        page.given("given_resistance", "R₀", (own.given or 0.0) / KN, "kN")
        page.given("kept_share", "s", own.share)
        formula = "s × R₀"
    else:
        skins = " + ".join(significant(term.resistance / KN, page.digits) for term in own.terms.shaft)
        page.step("skin", "R_s = Σ(R_i)", "kN", numbers=skins)
        formula = "R_s"
        if own.limit == "bearing":
            _toe(page, own.terms.toe)
            page.given("pile_weight", "W", own.weight / KN, "kN")
            formula = "R_s + R_p − W"
    page.step(name, f"R = {formula}" if own.value == own.unbounded else f"R = max({formula}, 1)", "kN")


def _toe(page: _Working, toe: AxialTerm) -> None:
    if toe.symbol == "N":
        page.given("toe_count", "N", toe.value)
        formula = f"R_p = {toe.coefficient / KPA:g} × N × A_p × η"
    else:
        page.given("toe_cohesion", "c", toe.value / KPA, "kPa")
        formula = f"R_p = {toe.coefficient:g} × c × A_p × η"
    page.given("toe_area", "A_p", toe.area, "m²")
    page.given("plug_ratio", "η", toe.plug_ratio)
    if toe.reduction < 1:
        page.given("toe_reduction", "d", toe.reduction)
    page.step("toe_resistance", formula + " × d" * (toe.reduction < 1), "kN")


def _section(page: _Working, section: PileSection, pile: BerthPile, year: int | None) -> None:
    page.given("built_diameter", "D₀", section.built_diameter / MM, "mm")
    page.given("built_wall", "t₀", section.built_thickness / MM, "mm")
    loss = next(zone.loss for zone in pile.zones if zone.zone == section.zone)
    if section.loss == loss.measured:
        page.given("loss", "c", section.loss / MM, "mm")
    else:
        measured, rate = (significant(value / MM, page.digits) for value in (loss.measured, loss.rate))
        numbers = f"{measured} + {rate} × ({year} − {loss.survey_year})"
        page.step("later_loss", "c = c₀ + v × (Y − Y₀)", "mm", numbers=numbers)
    page.step("diameter", "D = (D₀ − 2 × c) / 1000", "m")
    page.step("wall", "t = (t₀ − c) / 1000", "m")
    page.step("area", "A = π × t × (D − t)", "m²")
    page.step("inertia", "I = π × (D⁴ − (D − 2 × t)⁴) / 64", "m⁴")
    page.given("yield_stress", "σ_y", section.tube.yield_stress / MPA, "MPa")


def _stress(page: _Working, working: StressWorking, *, bends: bool) -> None:
    page.step("reduced_stress", "σ′_y = σ_y × min(1, 0.86 + 5.4 × t / D)", "MPa")
    page.given("axial_force", "N", working.axial_force / KN, "kN")
    _slenderness(page, working)
    if not bends:
        page.step("stress", "σ = N / (1000 × ρ × A)", "MPa")
        page.close("σ / σ′_y")
        return
    page.step("modulus", "Z = 2 × I / D", "m³")
    page.given("moment", "M", working.moment / KN, "kN·m")
    page.step("stress", "σ = (|N| / (ρ × A) + M / Z) / 1000", "MPa")
    page.given("factor", "m", working.factor)
    page.close("m × σ / σ′_y")


def _slenderness(page: _Working, working: StressWorking) -> None:
    bracing = working.bracing
    if bracing is None or working.axial_force <= 0:
        page.given("held" if bracing is None else "pulled", "ρ", 1.0)
        return
    page.step("radius", "r = √(I / A)", "m")
    page.given("static_length", "ℓ", bracing.length, "m")
    page.given("group_stiffness", "g_p", bracing.group / KN, "kN·m")
    page.given("group_springs", "g_s", bracing.springs / KN, "kN·m")
    if bracing.is_cap:
        page.step("length_factor", "K = √((7.5 × g_s + 4 × g_p) / (7.5 × g_s + g_p))")
    else:
        page.given("pile_stiffness", "k_p", bracing.piles / KN, "kN·m")
        page.given("beams_along" if bracing.along else "beams_across", "k_b", bracing.beams / KN, "kN·m")
        page.step("length_factor", "K = √(4 − 22.5 × k_b / ((7.5 + g_p / g_s) × k_b + k_p))")
    page.step("slenderness", "λ = K × ℓ / r × √(σ_y / 235)")
    is_stocky = bracing.slenderness(working.section.tube) <= 110
    page.step("slender", "ρ = 1 − 0.06 × λ² / 1300" if is_stocky else "ρ = min(574, 7200000 / λ²) / 1300")


def _embedment(page: _Working, working: EmbedmentWorking) -> None:
    _beta(page, working.fixed_point, None)
    page.given("embedment", "L", working.embedment, "m")
    page.step("full_embedment", "L_3 = 3 / β", "m")
    page.step("least_embedment", "L_2 = 2 / β", "m")
    page.close("L_2 / L")


def _beta(page: _Working, fixed: FixedPoint, worked_tube: Tube | None) -> None:
    page.given("youngs_modulus", "E", fixed.tube.youngs_modulus / MPA, "MPa")
    if len(fixed.layers) > 1:
        pairs = [(significant(k / KN, page.digits), significant(d, page.digits)) for k, d in fixed.layers]
        numbers = f"({' + '.join(map(' × '.join, pairs))}) / ({' + '.join(d for _, d in pairs)})"
        page.step("mean_modulus", "k_h = Σ(k_i × d_i) / Σ(d_i)", "kN/m³", numbers=numbers)
    else:
        page.given("subgrade_modulus", "k_h", fixed.subgrade_modulus / KN, "kN/m³")
    if fixed.tube == worked_tube:
        page.step("beta", "β = (k_h × D / (4000 × E × I))^0.25", "1/m")
    else:
        page.given("ground_diameter", "D₁", fixed.tube.diameter, "m")
        page.given("ground_wall", "t₁", fixed.tube.thickness, "m")
        page.step("ground_inertia", "I₁ = π × (D₁⁴ − (D₁ − 2 × t₁)⁴) / 64", "m⁴")
        page.step("beta", "β = (k_h × D₁ / (4000 × E × I₁))^0.25", "1/m")


def _length(page: _Working, working: CurvatureWorking, pile: BerthPile) -> None:
    if working.shared_length:
        page.given("youngs_modulus", "E", working.section.tube.youngs_modulus / MPA, "MPa")
        page.given("longest", "ℓ", working.shared_length, "m")
        return
    _beta(page, working.fixed_point, working.section.tube)
    page.given("free_length", "h", working.fixed_point.free_length, "m")
    if pile.batter:
        page.given("batter", "θ", abs(pile.batter) / DEGREE, "°")
    page.step("length", "ℓ = (h + 1 / β) / cos(θ)" if pile.batter else "ℓ = h + 1 / β", "m")


def _ductility(page: _Working, working: CurvatureWorking) -> None:
    """Outside the studied range, by whichever of the bounds gives the least."""
    _, slenderness, thinness, circular = working.least_bound
    tube, length, wall = working.section.tube, "ℓ / r", "t / D"
    page.step("radius", "r = √(I / A)", "m")
    if slenderness != working.slenderness:
        page.given("edge_slenderness", length := "s", slenderness)
    if thinness != tube.thickness / tube.diameter:
        page.given("edge_wall", wall := "u", thinness)
    if circular:
        name = "circular_fit" if working.stays_circular else "circular_bound"
        page.step(name, f"a = 209 − 1.24 × {length}")
        page.step(name, f"b = 1.46 − 0.0119 × {length}")
    else:
        page.step("oval_fit", f"a = 440 − 4.72 × {length}")
        page.step("oval_fit", f"b = 0.0413 × {length} − 2.55")
    if page.printed["a"].startswith("−"):
        page.given("falling_fit", "μ", 1.0)
    elif working.too_thin:
        page.step("no_ductility", f"μ = max(1, a × {wall} + b)")
    else:
        page.step("ductility", f"μ = a × {wall} + b")


def _curvature(page: _Working, working: CurvatureWorking) -> None:
    _ductility(page, working)
    page.given("axial_force", "N", working.axial_force / KN, "kN")
    if working.axial_force < 0:
        page.step("unreduced_stress", "σ′_y = σ_y", "MPa")
    else:
        page.step("reduced_stress", "σ′_y = σ_y × min(1, 0.86 + 5.4 × t / D)", "MPa")
    page.step("yield_force", "N′_y = 1000 × σ′_y × A", "kN")
    spare = "1 − |N| / N′_y" if working.too_thin else "1 − N / N′_y"
    # The solver keeps a trace of a limit where the axial force alone yields the steel.
    spare = f"max({spare}, {LEAST_SHARE} × σ_y / σ′_y)" if abs(working.axial_ratio) > 0.95 else f"({spare})"
    page.step("yield_curvature", f"φ′_y = 2 × σ′_y / (E × D) × {spare}", "1/m")
    page.step("limit_curvature", "φ_u = μ × φ′_y", "1/m")
    page.given("hinge_length", "L_h", working.hinge_length, "m")
    page.given("curvature", "φ", working.curvature, "1/m")
    page.close("φ / φ_u")
