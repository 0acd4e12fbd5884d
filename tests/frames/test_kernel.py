"""How the laws are joined to the kernel, compiled and in plain Python."""

import json
import os
import re
import runpy
import subprocess
import sys
from dataclasses import dataclass
from typing import get_args

import pytest

from pierlib.errors import InputError
from pierlib.frames import Layer, LinearSoil, frame_static
from pierlib.frames.kernel.dispatch import law_set
from pierlib.frames.kernel.stepping import stepper
from pierlib.frames.laws import SECTION_LAWS, USUAL_SOILS, Law
from pierlib.resources import PACKAGE

SMALL_FRAME = """
import json, warnings
import numpy as np
from pierlib.frames import *
from pierlib.piles import PhriGround
from pierlib.records import Record
from pierlib.sections import Tube

warnings.simplefilter("error")
tube = Tube(diameter=0.5, thickness=0.007, yield_stress=235e6, youngs_modulus=206e9)
layers = [
    Layer(bottom=-5, modulus=2e7, limit_pressure=1e5), Layer(bottom=-9, ground=PhriGround(kind="C", k=2e6))
]
same = {"ground_level": -4, "layers": layers, "dead_load": 3e5, "toe_stiffness": 1e8}
segments = [Segment(tube=tube, bottom=-9)]
piles = [FramePile(x=x, batter=x / 40, segments=segments, **same) for x in (0, 4)]
found = []
for law in ("fibre", "ohya", "conventional"):
    step = start_push(Frame(piles=piles, deck_rigidity=1e9, law=law), element_length=1)
    for sway in (0.05, 0.12, 0.02):
        step = step.to(sway)
        found += [step.force, step.axial_force[0], abs(step.plastic_curvature).max()]
    assert step.plastic_curvature.any()
frame, record = Frame(piles=piles, deck_rigidity=1e9), Record(np.linspace(0, 30, 9), 0.01)
slide = GroundMovement(levels=[-7, -5], displacements=[0, 0.01])
history = frame_history(frame, record, movement=slide, refinement=0.25)
found += [history.peak_displacement, history.energy.soil, *history.head_share, *history.ground_moment]
print(json.dumps(found))
"""

SOIL_FILE = """
from math import pi as FACTOR
from pierlib.frames import SoilLaw

class Soil(SoilLaw):
    fields = "own"

    @staticmethod
    def respond(row, parts, stretch, before, softest, remember):
        return FACTOR * row.own * stretch, row.own
"""


@pytest.mark.slow
def test_plain_python_gives_the_compiled_result():
    compiled, plain = (
        json.loads(
            subprocess.check_output(
                [sys.executable, "-c", SMALL_FRAME], env=os.environ | {"NUMBA_DISABLE_JIT": flag}
            )
        )
        for flag in "01"
    )
    # Rounding can decide whether one more sweep is taken, and the last leaves 1e-12 of the energy.
    assert plain == pytest.approx(compiled, rel=1e-6)


def test_a_changed_law_does_not_meet_the_old_cache(tmp_path):
    def cache_file(text):
        (file := tmp_path / "soil.py").write_text(text, encoding="utf-8")
        laws = law_set(list(SECTION_LAWS.values()), [*USUAL_SOILS, runpy.run_path(str(file))["Soil"]])
        return stepper(laws.name)._cache._impl.filename_base

    first = cache_file(SOIL_FILE)
    assert cache_file(SOIL_FILE.replace("* stretch", "* (stretch - before)")) != first
    assert cache_file(SOIL_FILE) == first


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("laws.bilinear.bilinear_response.file_checksum", "edited"),
        ("laws.conventional._corner.file_checksum", "edited"),
        ("laws.ohya._yield_share.file_checksum", "edited"),
        ("laws.ohya.TENSION_EXPONENT", 2.0),
    ],
)
def test_the_cache_also_follows_what_a_law_takes_from_other_files(monkeypatch, name, value):
    before = law_set(list(SECTION_LAWS.values()), USUAL_SOILS).name
    monkeypatch.setattr(f"pierlib.frames.{name}", value)
    assert law_set(list(SECTION_LAWS.values()), USUAL_SOILS).name != before


def test_only_the_laws_know_their_names():
    assert get_args(Law) == tuple(SECTION_LAWS)
    outside = [path for path in (PACKAGE / "frames").rglob("*.py") if path.parent.name != "laws"]
    branch = re.compile(r"(frame|self|control)\.law (==|!=|in|not in) (?!number)")
    assert [path.name for path in outside if branch.search(path.read_text(encoding="utf-8"))] == []


class Undecorated(LinearSoil):
    pass


@dataclass(frozen=True, kw_only=True)
class Twin(LinearSoil):
    pass


@dataclass(frozen=True, kw_only=True)
class Clashing(LinearSoil):
    fields = "moment"

    @staticmethod
    def respond(row, parts, stretch, before, softest, remember):
        return row.moment, row.moment


@pytest.mark.parametrize(
    ("upper", "word"),
    [
        ({"law": "hyperbolic"}, "SoilLaw"),
        ({"law": LinearSoil(modulus=1e7), "modulus": 1e7}, "takes no"),
        ({"law": Undecorated(modulus=1e7)}, "frozen dataclass"),
        ({"law": Twin(modulus=1e7)}, "shares its response"),
        ({"law": Clashing(modulus=1e7)}, "moment"),
    ],
)
def test_a_faulty_soil_law_is_named(guided, upper, word):
    with pytest.raises(InputError, match=word):
        frame_static(guided(pile={"layers": [Layer(bottom=-20, **upper), Layer(bottom=-45, modulus=1e7)]}))
