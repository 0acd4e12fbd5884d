import csv
import json
import os
import re
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

from pierlib.messages import Speech, speech

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")

SLOW_FIXTURES = {"ccx", "opensees", "reference", "toy", "write_sheet"}
SLOW_PATHS = (
    *("notebooks/test_[brv]*", "running/test_[cmrs]*", "report/test_live.py"),
    *("test_compile.py", "assessment/test_moving_slope.py"),
)
# Each takes minutes. In its own place, near the end, it would leave the other cores idle.
FIRST = ("test_packaging.py", "test_browser.py")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        is_repeat = item.get_closest_marker("repeat")
        if is_repeat or SLOW_FIXTURES & set(item.fixturenames) or any(map(item.path.match, SLOW_PATHS)):
            item.add_marker("slow")
        if is_repeat and not {"CI", "PIERLIB_EXHAUSTIVE"} & set(os.environ):
            item.add_marker(pytest.mark.skip(reason="the same test on one more case: set CI=true"))
    items.sort(key=lambda item: item.path.name not in FIRST)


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


@pytest.fixture(scope="session")
def numbers():
    """`numbers(content)` is the cells of a CSV file that are numbers, which no language changes."""

    def read(content):
        rows = list(csv.reader(content.decode("utf-8-sig").splitlines()))[1:]
        return [cell for row in rows for cell in row if re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", cell)]

    return read


@pytest.fixture(autouse=True)
def english_again():
    """A command or a report that runs in the tests' own process sets its language."""
    yield
    vars(speech).update(vars(Speech()))


@pytest.fixture
def load():
    """The rows of a CSV file, or the content of a JSON file."""

    def read(path):
        with path.open(encoding="utf-8-sig", newline="") as file:
            return json.load(file) if path.suffix == ".json" else list(csv.DictReader(file))

    return read
