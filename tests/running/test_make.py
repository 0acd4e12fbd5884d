"""The Makefile's rules, on a copy of the library with two toy notebooks."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from pierlib.resources import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("make"), reason="make is not on the PATH")


def test_make_reruns_only_what_is_outdated(toy):
    shutil.copytree(ROOT / "pierlib", "pierlib", ignore=shutil.ignore_patterns("__pycache__"))
    shutil.copytree(ROOT / "data" / "records", "data/records")
    shutil.copy(ROOT / "Makefile", ".")
    other = Path("notebooks/other.ipynb")
    source = toy.read_text(encoding="utf-8")
    other.write_text(source.replace("import os, time", "import os, time, pierlib.beam"), encoding="utf-8")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}

    def make(*options):
        command = ["make", "report", f"PYTHON={sys.executable}", *options]
        return subprocess.run(command, capture_output=True, encoding="utf-8", env=environment)

    def outdated_by(*files):
        plan = make("--dry-run", *(f"--what-if={file}" for file in files)).stdout
        return {name for name in ("toy", "other") if f"Running {name}" in plan}

    first = make()
    assert first.returncode == 0, first.stderr
    assert "other/index.html" in Path("outputs/index.html").read_text(encoding="utf-8")
    assert make("--question").returncode == 0
    assert outdated_by("notebooks/toy.ipynb") == {"toy"}
    assert outdated_by("pierlib/beam.py") == {"other"}
    assert outdated_by("pierlib/caissons/rotation.py") == set()
    for file in ("pierlib/piles/phri.py", "pierlib/piles/__init__.pyi"):
        assert "pierlib index" in make("--dry-run", f"--what-if={file}").stdout
    assert outdated_by("pierlib/pages/templates/page.css") == {"toy", "other"}
    assert outdated_by(*Path("data/records").glob("el-centro-1940-ns*")) == {"toy", "other"}

    page = Path("outputs/other/index.html").read_bytes()
    other.write_text(source.replace("import os, time", "import absent"), encoding="utf-8")
    assert make().returncode != 0
    assert Path("outputs/other/index.html").read_bytes() == page
    assert outdated_by() == {"other"}

    assert Path("outputs/reference-piles.html").is_file()
    subprocess.run(["make", "clean"], check=True, capture_output=True, env=environment)
    assert list(Path("outputs").glob("*.html")) == []
