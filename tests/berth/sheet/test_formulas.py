"""The worked formulas, followed as a checker would: from the printed text alone."""

import ast
import csv
import operator
import re
from dataclasses import astuple, replace
from decimal import ROUND_HALF_UP, Decimal
from math import cos, radians
from pathlib import Path

import numpy as np
import pytest

from pierlib.berth import (
    Bracing,
    Check,
    CurvatureWorking,
    PlainWorking,
    StressWorking,
    pile_sections,
    read_berth,
)
from pierlib.berth.sections import fixed_point
from pierlib.berth.sheet.formulas import worked
from pierlib.berth.sheet.numbers import ratio, significant
from pierlib.sections import tube_capacity

OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
FUNCTIONS = {
    "root": Decimal.sqrt,
    "abs": abs,
    "min": min,
    "max": max,
    "cos": lambda degrees: Decimal(cos(radians(degrees))),
}


def calculator(text):
    """Decimal arithmetic, which shares nothing with the sheet's own."""
    keys = {
        "−": "-",
        "×": "*",
        "^": "**",
        "⁴": "**4",
        "²": "**2",
        "√": "root",
        "°": "",
        "π": "3.14159265358979323846",
    }
    source = re.sub(r"\|(.*?)\|", r"abs(\1)", "".join(keys.get(letter, letter) for letter in text))

    def value(node):
        match node:
            case ast.Constant():
                return Decimal(ast.get_source_segment(source, node))
            case ast.UnaryOp(op=ast.USub()):
                return -value(node.operand)
            case ast.BinOp():
                return OPERATORS[type(node.op)](value(node.left), value(node.right))
        return FUNCTIONS[node.func.id](*map(value, node.args))

    return value(ast.parse(source, mode="eval").body)


def follow(lines):
    """Each line's numbers must be those printed above it, and must give its result to the last digit."""
    known = {}
    for _, formula, numbers, result, _ in lines:
        symbol, _, expression = formula.rpartition(" = ")
        if not numbers:
            known[formula] = result
            continue
        printed, found = calculator(result), calculator(numbers)
        assert found.quantize(printed, ROUND_HALF_UP) == printed, formula
        if symbol:
            assert abs(found - printed) <= abs(found) * Decimal("5e-5"), formula
        if symbol not in ("c", "k_h", "R_s"):  # Their numbers come straight from other tables.
            for name in sorted(known, key=len, reverse=True):
                expression = re.sub(rf"(?<![a-z_]){name}(?![a-z_′])", f"({known[name]})", expression)
            assert calculator(expression) == found, formula
        known[symbol] = result
    return known


def test_the_examples_sheet_can_be_followed(reference):
    folder = reference("pier_frame") / "tables"

    def rows(file):
        with file.open(encoding="utf-8-sig", newline="") as text:
            return list(csv.reader(text))[1:]

    ratios = []
    for file in (file for file in folder.glob("working-*.csv") if ".ja." not in file.name):
        *lines, verdict = rows(file)
        ratios.append(follow(lines)[""])
        assert verdict[3] == ("OK" if float(ratios[-1]) <= 1 else "NG")
    for file in (file for file in folder.glob("deck-working-*.csv") if ".ja." not in file.name):
        for _, _, numbers, printed, _ in rows(file):
            factor, force, strength = map(float, re.split("[×/]", numbers))
            assert factor * force / strength == pytest.approx(float(printed), abs=5.001e-4)
            ratios.append(printed)
    assert len(ratios) > 8
    assert sorted(ratios) == sorted(row[3] for row in rows(folder / "checks.csv") if float(row[3]))


@pytest.fixture(scope="module")
def berth():
    return read_berth(Path(__file__).parents[2] / "released/073a93c/examples/berth_example.yaml")


@pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")
def test_any_section_and_force_gives_the_solvers_ratio(berth):
    random, seen = np.random.default_rng(14), set()
    for _ in range(120):
        later = replace(berth, year=int(random.choice([2020, 2026, 2115])))
        pile = berth.piles[random.integers(len(berth.piles))]
        sections = pile_sections(later, pile)
        section = sections[random.integers(len(sections))]
        force = random.uniform(-1.1, 1.1) * section.tube.yield_axial_force
        group = {"group": 6e8, "springs": 2e9, "is_cap": random.random() < 0.3}
        bracing = Bracing(
            length=random.uniform(5, 30), piles=1e8, beams=random.choice([0, 1e9]), along=True, **group
        )
        loads = {"axial_force": force, "moment": random.uniform(0, 2e6), "factor": 1.12}
        stress = StressWorking(section=section, bracing=bracing if random.random() < 0.8 else None, **loads)
        curvature = CurvatureWorking(
            section=section,
            fixed_point=fixed_point(later, pile, sections),
            stays_circular=bool(random.integers(2)),
            axial_force=force,
            shared_length=random.choice([None, None, 6.0, 22.0, 28.0]),
            ratio=random.choice([random.uniform(0, 5), 1 + random.normal() * 1e-4]),
        )
        for limit, working in ("stress", stress), ("curvature", curvature):
            lines = worked(Check(limit=limit, working=working, place="head", pile=pile.name), later)
            known = follow(map(astuple, lines))
            assert known[""] == ratio(working.ratio).text
            seen |= {line.name for line in lines}
        if 1 < curvature.ductility == curvature.formula_ductility and abs(curvature.axial_ratio) < 0.9:
            own = {"axial_force": force, "stays_circular": curvature.stays_circular}
            capacity = tube_capacity(section.tube, length=float(known["ℓ"]), **own)
            assert float(known["φ_u"]) == pytest.approx(capacity.limit_curvature, rel=1e-3)
    assert {"no_ductility", "unreduced_stress", "batter", "loss", "later_loss", "circular_fit"} <= seen
    assert {"falling_fit", "edge_slenderness", "longest", "held", "pulled", "slender"} <= seen


def test_a_curvature_that_is_not_the_solvers_shows_on_the_last_line(berth):
    pile = berth.piles[0]
    sections = pile_sections(berth, pile)
    place = {
        "section": sections[0],
        "fixed_point": fixed_point(berth, pile, sections),
        "stays_circular": True,
    }
    working = CurvatureWorking(**place, axial_force=1e6, ratio=0.5)
    wrong = replace(working, solver_curvature=2 * working.curvature)
    lines = worked(Check(limit="curvature", working=wrong, place="head", pile=pile.name), berth)
    assert float(lines[-1].result) == pytest.approx(1.0)


def test_a_ratio_just_over_one_gets_the_digits_that_show_it(berth):
    working = PlainWorking(demand=2000.004e3, capacity=5000e3, factor=2.5)
    lines = worked(Check(limit="bearing", working=working, place="toe", pile="A-1"), berth)
    assert (lines[-1].numbers, lines[-1].result) == ("2.5×2000.004/5000", "1.000002")


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (1.004, "1.004"),
        (1.0004, "1.0004"),
        (0.99996, "0.99996"),
        (1, "1.000"),
        (0.8125, "0.813"),
        (0, "0.000"),
    ],
)
def test_a_ratio_shows_its_side_of_one(value, text):
    assert ratio(value).text == text


def test_extreme_numbers_are_plain_digits():
    assert float(ratio(1 + 2e-16).text) > 1
    assert ratio(3e30).text == "3" + "0" * 30 + ".000"
    assert [significant(v, 5) for v in (2e5, -1.234565e-7, -0.0)] == ["200000", "−0.00000012346", "0"]
