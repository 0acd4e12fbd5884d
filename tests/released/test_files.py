"""Each release's notebooks, run.json and examples, as users copied them out, still work. Never edit them."""

import gzip
import json
import os
from pathlib import Path

import pytest
import yaml

from pierlib.assessment import read_piles
from pierlib.cli import main
from pierlib.pages.notebooks import find_notebook, parameter_defaults, read_notebook
from pierlib.report import Parameters
from pierlib.report.provenance import read_run
from pierlib.running.parameter_file import read_parameter_file
from pierlib.running.sweep import read_cases
from pierlib.tabular.yaml_text import read_yaml

FIRST, SECOND = (Path(__file__).with_name(commit) for commit in ("3e4e34d", "073a93c"))
EXAMPLES = FIRST / "examples"
RUNS = [run for release in (FIRST, SECOND) for run in sorted((release / "runs").iterdir())]
CORRECTED = {
    "kitajima1968_caisson_walls": dict.fromkeys(
        ["governing_corner_r_negative_kn_m_m", "governing_partition_positive_kn_m_m"],
        "the joined plates can give more than the strip",
    ),
    "pier_frame": {
        **dict.fromkeys(
            ["verdict", "worst_ratio", "governing_check", "governing_pile", "level_2_ratio"],
            "level 2 now checks pull-out, and short piles have shorter hinges",
        ),
        **dict.fromkeys(["static_ratio", "level_1_ratio"], "the stress check allows for slenderness"),
        "governing_combination": "each earthquake acts along the berth too",
        "level_2_sway_cm": "each wave acts with both signs, and along the berth too",
    },
}
"""By notebook, the results that a release got wrong, each with the reason: {name: {result: why}}."""


def run_name(run):
    return f"{run.parents[1].name}-{run.stem}"


def unpacked(run, folder):
    """The notebook that made this run."""
    path = folder / f"{run.stem}.ipynb"
    path.write_bytes(gzip.decompress((run.parents[1] / "notebooks" / f"{path.name}.gz").read_bytes()))
    return path


@pytest.fixture
def accepted(monkeypatch):
    """What today's notebook makes of these parameters. It runs only as far as their check."""

    class Checked(Exception):
        pass

    check = Parameters.from_namespace.__func__

    def stop(model, namespace):
        raise Checked(check(model, namespace))

    monkeypatch.setattr(Parameters, "from_namespace", classmethod(stop))

    def run(name, parameters):
        notebook = read_notebook(find_notebook(name))
        assert set(parameters) - set(parameter_defaults(notebook)) == set()
        namespace = {"__name__": "__main__", "In": []}
        with pytest.raises(Checked) as stopped:
            for cell in (cell for cell in notebook["cells"] if cell["cell_type"] == "code"):
                namespace["In"].append(cell["source"])
                exec(cell["source"], namespace)
                if "parameters" in cell["metadata"].get("tags", ()):
                    namespace |= parameters
        return stopped.value.args[0].model_dump(mode="json")

    return run


@pytest.mark.slow
@pytest.mark.parametrize(
    "run",
    [pytest.param(run, marks=() if run.stem == "well_pier" else pytest.mark.repeat) for run in RUNS],
    ids=run_name,
)
def test_a_released_notebook_repeats_its_run(run, tmp_path, capfd):
    name, before = run.stem, read_run(run)
    command = ["run", str(unpacked(run, tmp_path)), "-f", str(run), "--output", str(tmp_path)]
    if name == "pier_frame":
        # "example" now names another pier. The wave that fails is enough, and needs no trials.
        pier = read_yaml(SECOND / "examples" / "berth_example.yaml")
        del pier["combinations"][3], pier["earthquakes"][::2]
        (tmp_path / "pier.yaml").write_text(yaml.safe_dump(pier), encoding="utf-8")
        changed = {"pier": str(tmp_path / "pier.yaml"), "margins": False, "soil_bounds": False}
        command += [word for key, value in changed.items() for word in ("-p", key, str(value))]
        before["parameters"] |= changed
        before["results"] |= dict.fromkeys(
            ["level_2_wave_scale", "first_failing_year", "survives_soil_bounds"]
        )
    elif run.parents[1] != FIRST and not os.environ.get("PIERLIB_EXHAUSTIVE"):
        pytest.skip("set PIERLIB_EXHAUSTIVE=1")
    status = main(command)
    said = "".join(capfd.readouterr())
    assert status == 0, said
    assert "Unable to parse" not in said
    now = read_run(tmp_path / name / "run.json")
    assert now["parameters"] == before["parameters"]
    assert set(before["results"]) <= set(now["results"])
    kept = {key: value for key, value in before["results"].items() if key not in CORRECTED.get(name, {})}
    near = {key: pytest.approx(v, rel=2e-3) if isinstance(v, float) else v for key, v in kept.items()}
    assert {key: now["results"][key] for key in kept} == near


@pytest.mark.parametrize("run", RUNS, ids=run_name)
def test_todays_notebook_takes_every_released_parameter(run, tmp_path, accepted):
    stored = read_parameter_file(run)
    assert {*stored, "output_dir"} == set(parameter_defaults(read_notebook(unpacked(run, tmp_path))))
    taken = accepted(run.stem, stored | {"output_dir": None})
    assert {key: taken[key] for key in stored} == stored


def stated(value):
    """Every value that is not null, by its place; a number as a number."""
    if isinstance(value, dict | list):
        items = value.items() if isinstance(value, dict) else enumerate(value)
        return {((key, *place), leaf) for key, item in items for place, leaf in stated(item)}
    try:
        return {((), float(value))}
    except (TypeError, ValueError):
        return set() if value is None else {((), value)}


def test_the_example_parameter_file_is_taken_whole(accepted):
    given = read_parameter_file(EXAMPLES / "my_pier.yaml")
    assert len(stated(given)) == 49
    assert stated(given) - stated(accepted("assess_pier", given)) == set()


def test_the_example_cases_are_taken_whole(accepted):
    known = parameter_defaults(read_notebook(find_notebook("assess_pier")))
    taken = [
        accepted("assess_pier", c.parameters) for c in read_cases(EXAMPLES / "honmoku_cases.csv", known, {})
    ]
    assert [(len(t["records"]), t["peak_acceleration_gal"], t["bent_weight_kn"]) for t in taken] == [
        (2, 200, 1853),
        (2, 350, 1853),
        (2, 350, 1400),
        (2, 350, 1853),
    ]


@pytest.mark.parametrize("name", ["honmoku_piles.csv", "corroded_piles.xlsx"])
def test_an_example_pile_table_reads_as_it_did(name):
    before = json.loads((FIRST / "piles.json").read_text(encoding="utf-8"))[name]
    now = [row.model_dump(mode="json") for row in read_piles(EXAMPLES / name)]
    assert len(now) == len(before)
    assert stated(before) - stated(now) == set()
