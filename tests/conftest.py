import csv
import json
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")

SLOW_FIXTURES = {"opensees", "reference", "toy", "write_sheet"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if SLOW_FIXTURES & set(item.fixturenames):
            item.add_marker("slow")
    # The wheel takes two minutes. In its own place, near the end, it would leave the other cores idle.
    items.sort(key=lambda item: item.path.name != "test_packaging.py")


@pytest.fixture(scope="session")
def opensees():
    """OpenSeesPy, the second opinion on the solvers."""
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError) as error:
        pytest.skip(f"OpenSeesPy does not load (on Debian it needs libblas3 and liblapack3): {error}")
    return ops


@pytest.fixture(scope="session")
def agency_records():
    """Real agency files, which may not be redistributed and so lie outside the repository."""
    folder = Path(__file__).parents[2] / "shared" / "records"
    if not folder.is_dir():
        pytest.skip("the agency sample records are not on this machine")
    return folder


@pytest.fixture(scope="session")
def reference(tmp_path_factory, worker_id):
    """`reference(name)` is the folder of that notebook's default run, made once for all workers."""
    from pierlib.pages.notebooks import find_notebook
    from pierlib.running.runner import run_notebook

    own = tmp_path_factory.getbasetemp()
    output = (own if worker_id == "master" else own.parent) / "reference"
    output.mkdir(exist_ok=True)

    def folder(name):
        with FileLock(output / f"{name}.lock"):
            if not (output / name / "index.html").exists():
                run_notebook(find_notebook(name), {}, output)
        return output / name

    return folder


@pytest.fixture(scope="session")
def contents():
    """`contents(folder, pattern)` is every such file under it, by relative path."""

    def read(folder, pattern="*"):
        files = (path for path in folder.rglob(pattern) if path.is_file())
        return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}

    return read


@pytest.fixture
def load():
    """The rows of a CSV file, or the content of a JSON file."""

    def read(path):
        with path.open(encoding="utf-8-sig", newline="") as file:
            return json.load(file) if path.suffix == ".json" else list(csv.DictReader(file))

    return read
