"""A run.json finds its input files from any folder, and an error says where it looked for one."""

import re
import shutil
from pathlib import Path

import pytest

from pierlib.report import provenance, storage
from pierlib.report.record_entry import RecordEntry
from pierlib.running.parameter_file import read_parameter_file

WAVE = "time (s),acc (m/s2)\n0,0\n0.01,2\n0.02,1\n"


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """`stored()` is the run.json of a run that read a relative path. We then stand in another folder."""

    def make(*, spelling="waves/揺れ.csv", is_released=False):
        wave, folder = tmp_path / "job/waves/揺れ.csv", tmp_path / "job/outputs/toy"
        for place in (wave.parent, folder, tmp_path / "elsewhere/waves"):
            place.mkdir(parents=True)
        wave.write_text(WAVE, encoding="utf-8")
        (tmp_path / "elsewhere/waves/揺れ.csv").write_text("another wave", encoding="utf-8")
        parameters = {"records": [{"path": spelling}], "label": "waves"}
        run = {"format_version": 1, "parameters": parameters, "inputs": {spelling: provenance.checksum(wave)}}
        files = {"run.json": provenance.run_bytes(run)}
        monkeypatch.chdir(tmp_path / "job")
        (storage.publish if is_released else provenance.publish_run)(files, folder)
        monkeypatch.chdir(tmp_path / "elsewhere")
        return folder / "run.json"

    return make


def wave_of(run):
    return Path(read_parameter_file(run)["records"][0]["path"])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("how", [{}, {"is_released": True}, {"spelling": "waves\\揺れ.csv"}], ids=str)
def test_it_takes_its_own_file_and_not_one_of_the_same_name_here(stored, tmp_path, how):
    run = stored(**how)
    assert read_parameter_file(run)["label"] == "waves"
    assert wave_of(run) == tmp_path / "job/waves/揺れ.csv"


def test_a_copied_project_uses_its_own_files(stored, tmp_path):
    stored()
    shutil.copytree(tmp_path / "job", tmp_path / "copy")
    assert wave_of(tmp_path / "copy/outputs/toy/run.json") == tmp_path / "copy/waves/揺れ.csv"


def test_a_run_json_that_was_moved_alone_finds_its_files(stored, tmp_path):
    assert wave_of(Path(shutil.copy(stored(), "."))) == tmp_path / "job/waves/揺れ.csv"


@pytest.mark.parametrize("is_released", [False, True])
def test_it_says_that_a_file_has_changed(stored, tmp_path, is_released):
    run, wave = stored(is_released=is_released), tmp_path / "job/waves/揺れ.csv"
    wave.write_text(WAVE + "0.03,0\n", encoding="utf-8")
    shutil.rmtree("waves")
    with pytest.warns(UserWarning, match="has changed since"):
        assert wave_of(run) == wave


def test_a_file_that_is_gone_is_not_replaced_by_another_of_its_name(stored, tmp_path):
    run, wave = stored(), tmp_path / "job/waves/揺れ.csv"
    wave.unlink()
    with pytest.warns(UserWarning, match="is no longer at"):
        assert wave_of(run) == wave


@pytest.mark.parametrize(
    "arguments",
    [
        ["run", "absent.ipynb"],
        ["run", "well_pier", "-f", "absent.yaml"],
        ["sweep", "well_pier", "absent.csv"],
    ],
    ids=" ".join,
)
def test_no_such_file_says_where_it_looked(pierlib, tmp_path, monkeypatch, arguments):
    monkeypatch.chdir(tmp_path)
    status, said = pierlib(*arguments)
    assert (status, str(tmp_path) in said) == (2, True), said


def test_a_missing_record_is_named_in_full(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match=re.escape(str(tmp_path / "absent.csv"))):
        RecordEntry(path="absent.csv")
