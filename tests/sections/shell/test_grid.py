from dataclasses import replace

import numpy as np
import pytest

from pierlib.errors import ConvergenceError, InputError
from pierlib.resources import DATA
from pierlib.sections import tube_capacity
from pierlib.sections.beam_column import sway_strength
from pierlib.sections.capacity import CapacityCoefficients
from pierlib.sections.capacity_fit import fit_coefficients
from pierlib.sections.shell import deck as shell_deck
from pierlib.sections.shell import grid as shell_grid
from pierlib.sections.shell.cases import cyclic_cases, shell_cases
from pierlib.sections.shell.store import _is_current, stored_analysis

CASES = shell_cases()
SECTION = "held-d1200-t12-"


@pytest.fixture(scope="module")
def stored():
    return {case.name: stored_analysis(case) for case in CASES}


def test_the_data_came_from_the_present_model():
    cases = [*CASES, *cyclic_cases()]
    assert [case.name for case in cases if not _is_current(case)] == [], "run `make shell`"
    assert sorted(path.stem for path in (DATA / "shell").glob("*.json")) == sorted(
        case.name for case in cases
    )
    assert sum(case.study == "grid" for case in CASES) == 120


def test_a_change_of_model_is_noticed(monkeypatch):
    monkeypatch.setattr(shell_deck, "_ELASTIC_STAGES", (0.5, 0.9))
    assert not _is_current(CASES[0])


def test_every_stored_run_passed_its_peak_in_equilibrium(stored):
    for case in CASES:
        result, model = stored[case.name], case.model
        assert result.model == model
        assert result.moment[-1] < 0.9991 * result.moment.max(), case.name
        assert result.max_moment == pytest.approx(result.moment.max(), rel=0.005), case.name
        assert (np.diff(result.curvature[: result.moment.argmax() + 2]) > 0).all(), case.name
        if model.stays_circular:
            statics = (result.load * model.length + model.axial_force * result.displacement) / 2
            assert result.section_moment == pytest.approx(statics, abs=0.01 * model.tube.plastic_moment), (
                case.name
            )


def test_stocky_tubes_match_a_beam_that_cannot_buckle(stored):
    for case in CASES:
        model = case.model
        if case.name.startswith("held-d900-t18") and case.study == "grid":
            load = sway_strength(model.tube, length=model.length, axial_force=model.axial_force)
            assert stored[case.name].load.max() == pytest.approx(load, rel=0.05), case.name


def test_the_worst_shortfall_is_not_the_mesh(stored):
    runs = [run for name, run in stored.items() if name.startswith("held-d900-t18-n0.75")]
    model = runs[0].model
    load = sway_strength(model.tube, length=20, axial_force=model.axial_force)
    formula = tube_capacity(model.tube, length=20, axial_force=model.axial_force, stays_circular=True)
    assert len({run.model.mesh for run in runs}) == 6
    assert [run.max_moment for run in runs] == pytest.approx([0.95 * load * 10] * 6, rel=0.01)
    assert runs[0].max_moment / formula.max_moment == pytest.approx(0.67, abs=0.005), "update the docs"


def test_the_fit_recovers_known_coefficients(stored):
    known = CapacityCoefficients(alpha=20, beta=0.9, a=140, b=0.8)

    class Exact:
        def __init__(self, model):
            law = tube_capacity(
                model.tube, length=20, axial_force=model.axial_force, stays_circular=True, coefficients=known
            )
            self.model, self.max_moment, self.limit_curvature = model, law.max_moment, law.limit_curvature

    points = [
        Exact(case.model) for case in CASES if case.name.startswith("held-d1200") and "75" not in case.name
    ]
    fit = fit_coefficients(points, alpha=20)
    assert (fit.beta, fit.a, fit.b) == pytest.approx((0.9, 140, 0.8), rel=1e-4)
    with pytest.raises(InputError, match="D/t"):
        fit_coefficients(points[:3], alpha=20)


@pytest.fixture
def grid(stored, monkeypatch, tmp_path):
    """Runs one section with a solver that replays stored results, or raises what it is told to."""
    names = {case.model: case.name for case in CASES}
    monkeypatch.setattr(shell_grid, "solver_version", lambda: "replay")

    def run(*options, raises=None):
        ran = []

        def replay(model, **_):
            ran.append(names[model])
            if raises and names[model].endswith("0.30"):
                raise raises
            return replace(stored[names[model]], solver="replay")

        monkeypatch.setattr(shell_grid, "_analyse", replay)
        return shell_grid.main(["--only", SECTION, "--folder", str(tmp_path), "--jobs", "1", *options]), ran

    return run


def test_the_grid_resumes_after_an_interruption(grid, tmp_path):
    code, first = grid(raises=KeyboardInterrupt())
    assert code == 130
    code, second = grid()
    assert code == 0
    assert sorted(first + second) == sorted([*(p.stem for p in tmp_path.iterdir()), f"{SECTION}n0.30"])
    assert grid() == (0, [])


def test_a_failure_keeps_what_is_stored(grid, tmp_path, capsys):
    grid()
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    code, ran = grid("--force", raises=ConvergenceError("no peak"))
    assert (code, len(ran)) == (1, 5)
    assert "n0.30: no peak" in capsys.readouterr().err
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_damaged_file_is_reported_and_rerun(grid, tmp_path):
    grid()
    case = next(case for case in CASES if case.name.startswith(SECTION))
    (tmp_path / f"{case.name}.json").write_text("{", encoding="utf-8")
    with pytest.raises(InputError, match=r"python -m pierlib\.sections\.shell\.grid"):
        stored_analysis(case, folder=tmp_path)
    assert grid() == (0, [case.name])
    assert stored_analysis(case, folder=tmp_path).solver == "replay"
