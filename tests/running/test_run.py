import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import nbformat
import psutil
import pytest

from pierlib.resources import NOTEBOOKS
from pierlib.running import suite

REFERENCE = Path("outputs/toy")


@pytest.fixture
def last_good(toy, contents):
    """Stands for an earlier report; gives a test of whether it is still whole."""
    REFERENCE.mkdir(parents=True)
    for name in ("index.html", "checks.csv"):
        (REFERENCE / name).write_bytes(b"good")
    before = contents(REFERENCE)
    return lambda: contents(REFERENCE) == before


posix_only = pytest.mark.skipif(os.name != "posix", reason="sends signals as a POSIX terminal does")
COMMANDS = [["run", "toy"], ["sweep", "toy", "cases.csv", "--jobs", "2"]]


def test_a_run_leaves_its_files_whatever_kernel_is_registered(toy, pierlib, load, contents, monkeypatch):
    foreign = Path("jupyter/kernels/python3")
    foreign.mkdir(parents=True)
    (foreign / "kernel.json").write_text('{"argv": ["absent"], "language": "python"}', encoding="utf-8")
    monkeypatch.setenv("JUPYTER_PATH", str(Path("jupyter").resolve()))
    status, said = pierlib("run", "toy")
    assert status == 0
    assert said.startswith("Answer. pier has D/t = 50.\n\nWarning: It is a toy.\n\nWrote ")
    assert set(contents(REFERENCE)) == {
        *("index.html", "toy.ipynb", "checks.csv", "items.csv", "run.json"),
        *("figures/ratio.png", "tables/ratio.csv", "tables/names.csv"),
    }
    (check,) = load(REFERENCE / "checks.csv")
    assert ",".join(check) == "source,quantity,unit,printed,computed,tolerance,verdict,note,evidence"
    assert check["verdict"] == "agrees"
    run = load(REFERENCE / "run.json")
    assert (run["format_version"], run["results"]["ratio"], run["parameters"]["label"]) == (1, 50, "pier")
    assert "numpy" in run["versions"]


def test_changed_parameters_go_beside_the_reference_and_can_be_run_again_from_any_folder(
    last_good, pierlib, load, contents, monkeypatch
):
    Path("揺れ.csv").write_text("time (s),acc (m/s2)\n0,0\n0.01,2\n0.02,1\n", encoding="utf-8")
    Path("pier.yaml").write_text("diameter_mm: 700\nrecords: 揺れ.csv\n", encoding="utf-8")
    name = "=1+1 <script>alert(1)</script> $a$ 本牧"
    status, said = pierlib("run", "toy", "-f", "pier.yaml", "-p", "diameter_mm", "1e3", "-p", "label", name)
    (folder,) = Path("outputs/runs").iterdir()
    assert status == 0
    assert str(folder) in said
    assert last_good()
    run = load(folder / "run.json")
    assert run["results"] == {"ratio": 100, "peak_m_s2": 2}
    assert list(run["inputs"]) == ["揺れ.csv"]
    assert load(folder / "checks.csv")[0]["verdict"] == "not-compared"
    assert load(folder / "tables/names.csv")[0]["Name"] == "'" + name
    page = (folder / "index.html").read_text(encoding="utf-8")
    assert "<script>alert" not in page
    assert "&lt;script&gt;alert(1)&lt;/script&gt; $a$ 本牧" in page

    folder = folder.resolve()
    monkeypatch.chdir("notebooks")
    assert pierlib("run", "toy.ipynb", "-f", folder / "run.json", "--output", "again")[0] == 0
    assert contents(Path("again/toy"), "*.csv") == contents(folder, "*.csv")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["yamamoto"], "did you mean 'yamamoto1970'?"),
        (["toy", "-p", "diamter_mm", "1"], "did you mean 'diameter_mm'?"),
        (["toy", "-p", "diameter_mm", "-1e3"], "diameter_mm = '-1e3': must be greater than 0"),
        (["toy", "-p", "output_dir", "notebooks"], "would replace"),
    ],
)
def test_bad_input_gets_one_line(last_good, pierlib, arguments, message):
    status, said = pierlib("run", *arguments)
    assert (status, len(said.splitlines())) == (2, 1)
    assert message in said
    assert last_good()


@pytest.mark.parametrize(("trouble", "message"), [("error", "ZeroDivisionError"), ("death", "kernel died")])
def test_a_failure_keeps_the_last_report_and_ends_the_kernel(last_good, pierlib, has_ended, trouble, message):
    status, said = pierlib("run", "toy", "-p", "trouble", trouble, "--output", "outputs")
    assert status == 1
    assert message in said
    assert last_good()
    assert has_ended(int(Path("kernel.pid").read_text(encoding="ascii")))


@posix_only
@pytest.mark.parametrize("command", COMMANDS, ids=["run", "sweep"])
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_a_stopped_command_leaves_the_last_report_and_nothing_else(
    last_good, waiting, until, has_ended, command, how
):
    Path("cases.csv").write_text("diameter_mm\n600\n-1\n", encoding="utf-8")
    process, _, temporary = waiting(*command, "-p", "trouble", "wait", "--output", "outputs")
    family = psutil.Process(process.pid).children(recursive=True)
    assert list(temporary.iterdir())
    if how == "SIGINT":
        os.killpg(process.pid, signal.SIGINT)
    else:
        process.kill()
    said = process.communicate(timeout=100)[0]
    until(lambda: all(has_ended(member.pid) for member in family))
    if how == "SIGINT":
        assert (process.returncode, "interrupted" in said, "Traceback" in said) == (130, True, False), said
        assert list(temporary.iterdir()) == []
    assert last_good()


@posix_only
def test_a_killed_worker_fails_its_own_case_only(waiting, until, has_ended, load):
    Path("cases.csv").write_text("case,trouble\nfirst,wait\nsecond,none\n", encoding="utf-8")
    process, kernel, temporary = waiting("sweep", "toy", "cases.csv", "--jobs", "1", "--output", "out")
    kernel.parent().kill()
    said = process.communicate(timeout=100)[0]
    assert (process.returncode, "Traceback" in said) == (1, False), said
    first, second = load(Path("out/summary.csv"))
    assert (first["status"], second["status"]) == ("failed", "ok")
    assert "worker process was killed" in first["cause"]
    until(lambda: has_ended(kernel.pid))
    assert list(temporary.iterdir()) == []


def test_a_bad_record_is_refused_before_a_kernel_starts(toy, pierlib):
    Path("notes.txt").write_text("no numbers here\n", encoding="utf-8")
    status, said = pierlib("run", "toy", "-p", "records", "notes.txt", "-p", "trouble", "error")
    assert (status, "notes.txt" in said, Path("kernel.pid").exists()) == (2, True, False)


def test_a_bad_pile_table_is_refused_before_anything_is_compiled(toy, pierlib, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(Path("cache").absolute()))
    Path("piles.csv").write_text("x_m,diameter_mm\n0,wide\n", encoding="utf-8")
    status, said = pierlib("run", "assess_pier", "-p", "piles", "piles.csv")
    assert (status, "piles.csv" in said) == (2, True)
    assert list(Path("cache").rglob("*.nbi")) == []


def test_no_warning_brings_a_local_path_to_the_page(toy, pierlib):
    noise = (
        "import os, sys, time, warnings; warnings.warn_explicit('odd', UserWarning, '/home/me/lib.py', 1); "
        "warnings.warn('so' + 'on', FutureWarning); print('see', os.__file__, file=sys.stderr)"
    )
    source = toy.read_text(encoding="utf-8").replace(
        "import os, time", noise.replace("/home/me", "/ho' + 'me/me")
    )
    toy.write_text(source, encoding="utf-8")
    assert pierlib("run", "toy", "--quiet")[1].startswith("Wrote ")
    page = (REFERENCE / "index.html").read_text(encoding="utf-8")
    assert "UserWarning: odd" in page
    assert [word for word in ("/home/me", "soon", sys.base_prefix + os.sep) if word in page] == []


@posix_only
def test_a_present_folder_that_is_gone_gets_one_line(tmp_path, pierlib, monkeypatch):
    monkeypatch.chdir(tmp_path)
    tmp_path.rmdir()
    for output in [], ["--output", "out"]:
        status, said = pierlib("run", "well_pier", *output)
        assert (status, len(said.splitlines()), "the present folder" in said) == (2, 1, True)


@posix_only
def test_an_output_parent_that_cannot_be_read_gets_one_line(toy):
    # Root ignores permissions unless it gives up that right.
    humble = ["setpriv", "--bounding-set=-dac_override,-dac_read_search"] if os.geteuid() == 0 else []
    if humble and not shutil.which("setpriv"):
        pytest.skip("root needs setpriv to meet a closed folder")
    Path("closed").mkdir(0o000)
    for command in ["run", "toy"], ["index"]:
        words = [*humble, sys.executable, "-m", "pierlib", *command, "--output", "closed/a/b"]
        done = subprocess.run(words, capture_output=True, encoding="utf-8")
        assert (done.returncode, len(done.stderr.splitlines())) == (2, 1), done.stderr
        assert "Permission denied" in done.stderr


def test_papermill_works_as_it_is(toy, last_good, load):
    def papermill(*arguments):
        command = [sys.executable, "-m", "papermill", toy, "out.ipynb", *arguments]
        return subprocess.run(command, capture_output=True, encoding="utf-8")

    # A user's own cells: two have the same text, and one after the end reuses a parameter's name.
    notebook = nbformat.read(toy, 4)
    body, _, finish = notebook.cells.pop().source.rpartition("\n")
    own = [body, "n = 1", "report.result(n=n)", "n = 1", finish, "label = 'mine'", "ratio"]
    notebook.cells += map(nbformat.v4.new_code_cell, own)
    nbformat.write(notebook, toy)

    done = papermill("-p", "diameter_mm", "1e3")
    (folder,) = Path("outputs/runs").iterdir()
    assert done.returncode == 0
    assert str(folder) in done.stderr
    assert load(folder / "run.json")["results"]["ratio"] == 100
    assert re.search("<h1>Toy</h1>.*<figure", (folder / "index.html").read_text(encoding="utf-8"), re.DOTALL)
    assert last_good()

    refused = papermill("-p", "thickness_mm", "300")
    assert refused.returncode == 1
    assert refused.stderr.strip().splitlines()[-1].startswith("InputError: thickness_mm = 300")


def test_init_copies_the_folders_of_the_examples_too(tmp_path, monkeypatch, contents):
    for name in ("berth/waves/a.csv", "berth/~$open.xlsx"):
        (tmp_path / "examples" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "examples" / name).touch()
    monkeypatch.setattr(suite, "DATA", tmp_path)
    suite.copy_for_editing(tmp_path / "work")
    assert list(contents(tmp_path / "work" / "examples")) == ["berth/waves/a.csv"]


def test_init_copies_the_notebooks_and_keeps_edits(tmp_path, pierlib):
    assert pierlib("init", tmp_path)[0] == 0
    assert (tmp_path / "examples" / "my_pier.yaml").is_file()
    edited = tmp_path / "notebooks" / "yamamoto1970.ipynb"
    edited.write_bytes(b"mine")
    assert str(edited) in pierlib("init", tmp_path)[1]
    assert edited.read_bytes() == b"mine"


def test_lab_serves_copies_and_never_the_originals(tmp_path, pierlib, monkeypatch):
    launched = []
    monkeypatch.setattr("jupyterlab.labapp.LabApp.launch_instance", launched.extend)
    monkeypatch.chdir(tmp_path)
    assert pierlib("lab", "--port", "8899")[0] == 0
    assert {f"--ServerApp.root_dir={tmp_path / 'work'}", "--port", "8899"} <= set(launched)
    assert Path("work/notebooks/pier_frame.ipynb").is_file()
    status, said = pierlib("lab", NOTEBOOKS.parent)
    assert (status, "name another folder" in said) == (2, True)
