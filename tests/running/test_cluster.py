"""Sweeps on a Dask cluster on loopback, whose worker has none of the caller's files."""

import json
import logging
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from pierlib.errors import InputError
from pierlib.running import cluster as on_dask
from pierlib.running.parcel import Parcel, refuse_other_inputs


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def write_record(name, peak):
    write(name, f"time (s),acc (m/s2)\n0,0\n0.01,{peak}\n0.02,0\n")


@pytest.fixture
def cluster():
    distributed = pytest.importorskip("distributed")
    options = {"host": "127.0.0.1", "dashboard_address": None, "processes": False, "protocol": "tcp://"}
    with distributed.LocalCluster(n_workers=0, **options) as cluster:
        yield cluster


@pytest.fixture
def scheduler(cluster, tmp_path, until):
    elsewhere = tmp_path / "worker"
    elsewhere.mkdir()
    command = [sys.executable, "-m", "distributed.cli.dask_worker", cluster.scheduler_address]
    command += ["--host", "127.0.0.1", "--nthreads", "2", "--no-nanny", "--no-dashboard"]
    command += ["--dashboard-address", "127.0.0.1:0"]
    with subprocess.Popen(command, cwd=elsewhere) as worker:
        until(lambda: cluster.scheduler.workers or worker.poll() is not None)
        assert cluster.scheduler.workers
        yield cluster.scheduler_address
        worker.terminate()


@pytest.mark.repeat
def test_a_dask_cluster_needs_no_shared_disk(toy, pierlib, load, scheduler):
    write_record("揺れ 1.csv", 2)
    write_record("../above.csv", 3)
    write("../bad.csv", "no numbers\n")
    write("cases.csv", "case,records\nnear,揺れ 1.csv\nfar,[../above.csv]\nbad,../bad.csv\n")
    command = ("sweep", "toy", "cases.csv", "--output", "out", "--scheduler", scheduler)
    assert pierlib(*command)[0] == 1
    summary = load(Path("out/summary.csv"))
    assert [row["peak_m_s2"] for row in summary] == ["2", "3", ""]
    assert str(Path("../bad.csv")) in summary[2]["cause"]
    run = load(Path("out/case-far/run.json"))
    assert run["parameters"]["records"] == list(run["inputs"]) == [str(Path("../above.csv"))]
    assert pierlib("run", "toy", "-f", "out/case-far/run.json", "--output", "again")[0] == 0
    assert load(Path("again/toy/run.json"))["results"] == run["results"]
    write("cases.csv", "case,records\nnear,揺れ 1.csv\nfar,[../above.csv]\n")
    assert "0 run, 2 up to date" in pierlib(*command)[1]


@pytest.mark.parametrize(("is_lost", "cause"), [(False, "has had no worker"), (True, "was lost")])
def test_an_empty_or_lost_cluster_fails_the_cases(toy, pierlib, load, cluster, monkeypatch, is_lost, cause):
    monkeypatch.setattr(on_dask, "PATIENCE_SECONDS", 3.0)
    threads, logged = on_dask._threads, []
    monkeypatch.setattr(logging.getLogger("distributed.client"), "handle", logged.append)

    def after_a_loss(client):
        monkeypatch.setattr(on_dask, "_threads", threads)
        cluster.close()
        return 1

    if is_lost:
        monkeypatch.setattr(on_dask, "_threads", after_a_loss)
    write("cases.csv", "diameter_mm\n600\n700\n800\n")
    address = cluster.scheduler_address
    status, said = pierlib("sweep", "toy", "cases.csv", "--output", "out", "--scheduler", address)
    assert (status, "Traceback" in said, logged) == (1, False, []), said
    assert [(row["status"], cause in row["cause"]) for row in load(Path("out/summary.csv"))] == [
        ("failed", True)
    ] * 3


def test_a_parcel_takes_the_files_that_the_notebook_itself_names(toy):
    write_record("own.csv", 2)
    write(toy, toy.read_text(encoding="utf-8").replace("el-centro-1940-ns", "own.csv", 1))
    assert "own.csv" in Parcel.pack(toy, {}).files
    assert "own.csv" not in Parcel.pack(toy, {"records": "el-centro-1940-ns"}).files


@pytest.mark.parametrize("pier", ["berths/a.xlsx", "a.xlsx", "../far/a.yaml"])
def test_a_parcel_takes_the_files_that_a_pier_names_and_keeps_their_places(toy, tmp_path, pier):
    waves = {"waves/l1.csv": "1", "../l2.csv": "2"}
    for name, text in waves.items():
        write(Path(pier).parent / name, text)
    if pier.endswith(".xlsx"):
        book = openpyxl.Workbook()
        book.create_sheet("Earthquakes").append([*waves, "bedrock", 2])
        book.save(pier)
    else:
        write(pier, json.dumps({"earthquakes": [{"file": name} for name in waves]}))
    parcel = Parcel.pack(toy, {"label": pier})
    worker = tmp_path / "worker"
    for name, content in parcel.files.items():
        assert ".." not in name
        (worker / name).parent.mkdir(parents=True, exist_ok=True)
        (worker / name).write_bytes(content)
    beside = (worker / parcel.parameters["label"]).parent
    assert {name: (beside / name).read_text(encoding="utf-8") for name in waves} == waves


def test_a_worker_that_read_its_own_file_of_that_name_is_refused(toy):
    write_record("a.csv", 2)
    with pytest.raises(InputError, match=r"another a\.csv"):
        refuse_other_inputs({"run.json": b'{"inputs": {"a.csv": "another checksum"}}'})
