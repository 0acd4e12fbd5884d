import shutil
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.errors import ConvergenceError, InputError
from pierlib.sections import Tube, shell_capacity
from pierlib.sections.shell import calculix
from pierlib.sections.shell import deck as shell_deck
from pierlib.sections.shell.cases import shell_cases
from pierlib.sections.shell.deck import ShellModel
from pierlib.sections.shell.mesh import ShellMesh
from pierlib.sections.shell.store import stored_analysis

BASE = next(case for case in shell_cases() if case.name == "held-d1500-t15-n0.30")
ARGUMENTS = {"length": 20.0, "axial_force": BASE.model.axial_force, "stays_circular": True}


def test_base_case_recomputes_to_the_stored_one(ccx):
    fresh, stored = shell_capacity(BASE.model.tube, **ARGUMENTS), stored_analysis(BASE)
    assert fresh.model.fingerprint == stored.model.fingerprint
    assert fresh.max_moment == pytest.approx(stored.max_moment, rel=0.002)
    assert fresh.limit_curvature == pytest.approx(stored.limit_curvature, rel=0.02)
    assert fresh.peak_displacement == pytest.approx(stored.peak_displacement, rel=0.01)


def test_another_tube_is_a_beam_while_it_is_elastic(ccx):
    tube = Tube(diameter=0.7, thickness=0.009, yield_stress=315e6, youngs_modulus=200e9)
    result = shell_capacity(tube, length=9, axial_force=0, stays_circular=True, mesh=ShellMesh(around=6))
    flexibility = 9**3 / (12 * tube.flexural_rigidity) + 9 / tube.shear_rigidity
    assert result.displacement[1] / result.load[1] == pytest.approx(flexibility, rel=0.015)
    assert result.moment[1] / result.curvature[1] == pytest.approx(tube.flexural_rigidity, rel=0.02)
    assert tube.yield_moment < result.section_moment.max() < 1.05 * tube.plastic_moment


def test_a_run_that_ends_before_its_peak_is_an_error(ccx, monkeypatch):
    monkeypatch.setattr(shell_deck, "_INCREMENTS", 2)
    with pytest.raises(ConvergenceError, match=r"did not pass its peak.*reached its end"):
        shell_capacity(BASE.model.tube, **ARGUMENTS, mesh=ShellMesh(around=4))


def test_time_limit(ccx):
    with pytest.raises(ConvergenceError, match="time_limit"):
        shell_capacity(BASE.model.tube, **ARGUMENTS, time_limit=0.1)


def test_a_solver_error_is_quoted(ccx):
    with pytest.raises(ConvergenceError, match="ERROR"):
        next(calculix._increments("*NODE\n1,a,b,c\n*STEP\n*STATIC\n*END STEP\n", rows=1, time_limit=60))


def test_a_missing_solver_says_what_to_do(monkeypatch, tmp_path):
    monkeypatch.setenv("PIERLIB_CCX", str(tmp_path / "absent"))
    with pytest.raises(InputError, match=r"calculix-ccx.*PIERLIB_CCX"):
        shell_capacity(BASE.model.tube, **ARGUMENTS)


def test_the_setting_finds_a_solver_that_is_not_on_path(ccx, monkeypatch):
    solver = calculix.find_solver()
    monkeypatch.setenv("PATH", "")
    monkeypatch.setenv("PIERLIB_CCX", solver)
    assert shutil.which("ccx") is None
    assert calculix.solver_version().startswith("CalculiX ")


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("axial_force", 17e6),
        ("axial_force", -17e6),
        ("axial_force", [0, 1]),
        ("length", 3),
        ("stays_circular", "yes"),
        ("bulge", -1e-4),
        ("follow_loss", 0.9),
        ("time_limit", 0),
    ],
)
def test_bad_input_is_named(name, value):
    with pytest.raises(InputError, match=name):
        shell_capacity(BASE.model.tube, **ARGUMENTS | {name: value})


def test_bad_mesh_and_euler_load():
    with pytest.raises(InputError, match="through"):
        ShellMesh(through=1.5)
    with pytest.raises(InputError, match="buckles as a column"):
        replace(BASE.model, length=100)


@given(diameter=st.floats(0.2, 2.5), ratio=st.floats(11, 300), slender=st.floats(4, 60), held=st.booleans())
def test_mesh_fills_the_tube_with_a_ring_at_the_gauge(diameter, ratio, slender, held):
    tube = Tube(diameter=diameter, thickness=diameter / ratio, yield_stress=235e6, youngs_modulus=206e9)
    length = max(4.0, slender * diameter)
    model = ShellModel(
        tube=tube, length=length, axial_force=0, stays_circular=held, mesh=ShellMesh(through=2)
    )
    nodes = model._nodes
    assert (np.diff(nodes.heights) > 0).all()
    assert nodes.heights[-1] == pytest.approx(model.span)
    assert np.abs(nodes.heights[:-2:2] - (1.0 if held else 0.5)).min() < 1e-12
    assert np.array_equal(np.unique(nodes.elements), np.arange(1, nodes.numbers.max() + 1))


def test_fingerprint_ignores_the_last_bits_and_nothing_else():
    model, nudge = BASE.model, 1 + 4e-16
    tube = replace(model.tube, diameter=model.tube.diameter * nudge, thickness=model.tube.thickness / nudge)
    assert replace(model, tube=tube, length=20 * nudge).fingerprint == model.fingerprint
    assert replace(model, tube=replace(tube, thickness=0.01501)).fingerprint != model.fingerprint


def test_equal_area_on_a_parabola():
    """M = EI φ (1 - φ/2p) peaks at p with M = EI p/2 and the area EI p²/3, so φu = 2p/3 + p/4."""
    stored, peak = stored_analysis(BASE), 0.00313
    curvature = np.linspace(0, 0.004, 200)
    moment = BASE.model.tube.flexural_rigidity * curvature * (1 - curvature / (2 * peak))
    result = replace(stored, curvature=curvature, moment=moment)
    assert result.peak_curvature == pytest.approx(peak)
    assert result.limit_curvature == pytest.approx(11 / 12 * peak, rel=1e-4)


def test_the_knee_of_the_flattening():
    stored = stored_analysis(BASE)
    curvature = np.linspace(0, 0.002, 21)
    flattening = 500 * curvature**2 + 3 * np.clip(curvature - 0.0013, 0, None)
    free = replace(stored.model, stays_circular=False)
    result = replace(stored, model=free, curvature=curvature, ovalisation=flattening)
    assert result.ovalising_curvature == pytest.approx(0.0013)
    with pytest.raises(InputError, match="held circular"):
        _ = stored.ovalising_curvature


def test_profiles_of_the_stored_base_case():
    result = stored_analysis(BASE)
    displacement = result.displacement[2]
    heights, sway = result.sway_profile(displacement=displacement)
    assert (heights[-1], 2 * sway[-1]) == pytest.approx((10, displacement), rel=1e-4)
    middles, curvature = result.curvature_profile(displacement=displacement)
    moment = result.load[2] * (10 - middles) + BASE.model.axial_force * (
        sway[-1] - np.interp(middles, heights, sway)
    )
    assert curvature == pytest.approx(moment / BASE.model.tube.flexural_rigidity, abs=0.02 * curvature[0])
    with pytest.raises(InputError, match="displacement"):
        result.sway_profile(displacement=5.0)
    with pytest.raises(InputError, match="shapes"):
        replace(result, shapes=None).sway_profile(displacement=0.01)
