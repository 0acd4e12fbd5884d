from dataclasses import replace

import numpy as np
import pytest

from pierlib.errors import ConvergenceError, InputError
from pierlib.sections import ShellMesh, cyclic_cases, stored_cycles
from pierlib.sections.shell import grid
from pierlib.sections.shell.cyclic import _cycle
from pierlib.sections.shell.store import _is_current

CASES = {case.study: case for case in cyclic_cases()}
BASE = CASES["base"]


@pytest.fixture(scope="module")
def stored():
    return {study: stored_cycles(case) for study, case in CASES.items()}


def test_every_stored_run_is_in_equilibrium_and_went_through_each_turn(stored):
    for study, run in stored.items():
        model = CASES[study].model
        assert run.model == model
        statics = run.load * model.height + model.column.axial_force * run.displacement
        assert run.section_moment == pytest.approx(statics, abs=0.01 * model.column.tube.plastic_moment)
        turned = np.flatnonzero(np.diff(np.sign(np.diff(run.displacement)))) + 1
        assert run.displacement[[*turned, -1]] / 0.0121 == pytest.approx([1, -1, 2, -2, 3, -3, 4, -4], 1e-4)
        assert run.push_peaks[-1].max() < 0.95 * run.peak_load, "the run must pass its peak"


def test_at_the_fitted_height_the_shell_yields_at_the_printed_sway(stored):
    """The height comes from beam theory, so the shell is a second route."""
    for run in stored.values():
        column = run.model.column
        first_yield = column.tube.yield_moment * (1 - column.axial_ratio)
        assert run.section_moment[1] / run.displacement[1] * 0.0121 == pytest.approx(first_yield, rel=0.01)


def test_peaks_of_made_up_loops(stored):
    sway = np.array([0, 1, -1, 1, 2, 0, -1.5, -2])
    loads = np.array([0, 5, -6, 8, 7, -2, -9, -8.0])
    model = replace(BASE.model, step=1.0, cycles=2)
    run = replace(stored["base"], model=model, displacement=sway, load=loads)
    assert run.push_peaks.tolist() == [[5, 6], [8, 9]]
    assert (run.peak_step, run.peak_load, run.peak_displacement) == (-2, 9, -1.5)
    assert replace(run, load=np.where(loads == 8, 10, loads)).peak_step == 2


@pytest.mark.slow
def test_the_first_cycle_recomputes_to_the_stored_one(ccx, stored):
    fresh = _cycle(replace(BASE.model, cycles=1), time_limit=300)
    assert fresh.load == pytest.approx(stored["base"].load[: len(fresh.load)], abs=1e-3 * fresh.peak_load)
    assert fresh.displacement[-1] == pytest.approx(-0.0121)


def test_a_run_that_stops_short_is_an_error(ccx):
    with pytest.raises(ConvergenceError, match=r"did not reach a sway of 0\.0121 m.*time_limit"):
        _cycle(BASE.model, time_limit=0.01)


def test_the_grid_stores_a_cyclic_case(stored, monkeypatch, tmp_path):
    with pytest.raises(InputError, match="holds no shell analysis"):
        stored_cycles(BASE, folder=tmp_path)
    monkeypatch.setattr(grid, "solver_version", lambda: "replay")
    monkeypatch.setattr(grid, "_cycle", lambda model, **_: stored["base"])
    assert grid.main(["--only", BASE.name, "--folder", str(tmp_path)]) == 0
    assert stored_cycles(BASE, folder=tmp_path).load == pytest.approx(stored["base"].load)
    assert _is_current(BASE, tmp_path)
    finer = replace(BASE.model.column, mesh=ShellMesh(steps=2))
    for change in {"hardening": ()}, {"cycles": 5}, {"step": 0.012}, {"column": finer}:
        assert not _is_current(replace(BASE, model=replace(BASE.model, **change)), tmp_path)
