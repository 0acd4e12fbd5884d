"""The pier workbooks of a release open whole, and give the forces that they gave, as far as those were right.

piers.json and forces.json are what `described` and `forces` returned with that release on PYTHONPATH.
"""

import json
from dataclasses import fields, is_dataclass, replace
from pathlib import Path

import pytest

from pierlib.berth import BerthInputError, check_berth, read_berth
from pierlib.records import Record

RELEASE = Path(__file__).with_name("073a93c")
EXAMPLES = RELEASE / "examples"
PIERS = sorted(path for path in EXAMPLES.iterdir() if "template" not in path.name)


def stored(name):
    return json.loads((RELEASE / name).read_text(encoding="utf-8"))


def described(thing):
    """As JSON, without the wording of notes and the paths of files."""
    if isinstance(thing, Record):
        return [thing.acceleration.size, thing.dt, float(f"{thing.acceleration.max():.9g}")]
    if is_dataclass(thing):
        names = {field.name for field in fields(thing)} - {"inputs", "defaults", "warnings", "files"}
        return {name: described(getattr(thing, name)) for name in sorted(names)}
    if isinstance(thing, dict):
        return {key: described(value) for key, value in thing.items()}
    if isinstance(thing, tuple):
        return list(map(described, thing))
    return float(f"{thing:.9g}") if isinstance(thing, float) else thing


def part(now, before):
    """`now` without the fields that are newer than `before`."""
    if isinstance(before, dict):
        return {key: part(now[key], value) for key, value in before.items()}
    if isinstance(before, list):
        return [part(own, value) for own, value in zip(now, before, strict=True)]
    return now


def forces():
    """The sway [mm] and each pile's greatest axial force [kN] in the example's static cases."""
    berth = read_berth(EXAMPLES / "berth_example.yaml")
    static = tuple(own for own in berth.combinations if own.situation == "static")
    result = check_berth(replace(berth, combinations=static, waves=()), bounds=False, margins=False)
    return {
        case.name: [
            round(1e3 * case.runs[0].sway, 3),
            *(round(greatest / 1e3, 1) for _, greatest in case.runs[0].axial_forces.values()),
        ]
        for case in result.cases
    }


@pytest.mark.parametrize("path", PIERS, ids=lambda path: path.name)
def test_a_stored_pier_reads_as_it_did(path):
    before = stored("piers.json")[path.name]
    assert part(described(read_berth(path)), before) == before


@pytest.mark.parametrize("name", ["berth_template.xlsx", "berth_template_ja.xlsx"])
def test_a_blank_template_lacks_only_its_values(name):
    with pytest.raises(BerthInputError) as refusal:
        read_berth(EXAMPLES / name)
    assert all("empty" in fault.en or "no weight" in fault.en for fault in refusal.value.problems)


@pytest.mark.slow
def test_the_static_forces_are_those_of_the_release_but_for_the_beams_along_the_berth():
    """The release had none, so it shared no load between bents, and its piles resisted no turning along y."""
    before = stored("forces.json")
    for name, (sway, *axial) in forces().items():
        assert sum(axial) == pytest.approx(sum(before[name][1:]), rel=2e-3)
        assert axial == pytest.approx(before[name][1:], rel=0.25)
        assert sway == pytest.approx(before[name][0], rel=0.15, abs=2.5)
