import csv
import json
import re
from dataclasses import dataclass
from html import unescape
from pathlib import Path

import nbformat
import numpy as np
import openpyxl
import pytest
import yaml

from pierlib.pages.notebooks import find_notebook, read_notebook
from pierlib.pages.page import render_page
from pierlib.report import display, recorder
from pierlib.tabular.yaml_text import read_yaml


@dataclass
class Written:
    """A sheet's folder, with the page, and every text that its figures draw."""

    folder: Path
    html: str
    drawn: list[str]
    result: object

    @property
    def run(self):
        return json.loads((self.folder / "run.json").read_text(encoding="utf-8"))

    @property
    def text(self):
        body = re.sub(r"<(style|script)>.*?</\1>|<footer>.*</footer>", "", self.html, flags=re.DOTALL)
        body = re.sub(r'<img [^>]*alt="([^"]*)">', r" \1 ", body)
        return unescape(re.sub(r"<[^>]+>", " ", re.sub(r"</?(span|i|strong)\b[^>]*>", "", body)))

    @property
    def names(self):
        return sorted(file.stem for file in (self.folder / "tables").iterdir())

    def rows(self, name):
        with (self.folder / "tables" / f"{name}.csv").open(encoding="utf-8-sig", newline="") as file:
            return list(csv.reader(file))

    @property
    def book(self):
        return openpyxl.load_workbook(self.folder / "results.xlsx")


@pytest.fixture(scope="session")
def write_sheet(tmp_path_factory):
    """Runs the notebook's own cells, without a kernel. `pier` is a path, or the content of a YAML file."""

    def write(pier, *, result=None, **parameters):
        folder, outputs, drawn = tmp_path_factory.mktemp("sheet"), [], []
        if isinstance(pier, dict):
            (folder / "1.yaml").write_text(yaml.safe_dump(pier, sort_keys=False), encoding="utf-8")
            pier = folder / "1.yaml"

        def show(data, raw, metadata=None):
            outputs.append(nbformat.v4.new_output("display_data", data=data, metadata=metadata or {}))

        def draw(figure, png_bytes=recorder.png_bytes):
            drawn.extend(own.get_text() for own in figure.findobj(lambda part: hasattr(part, "get_text")))
            return png_bytes(figure)

        cells = [
            cell
            for cell in read_notebook(find_notebook("pier_frame"))["cells"]
            if cell["cell_type"] == "code"
        ]
        namespace = {}
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(display, "display", show)
            patch.setattr(display, "placeholder", lambda text: None)
            patch.setattr(recorder, "png_bytes", draw)
            if result:
                patch.setattr("pierlib.berth.check_berth", lambda *_, **__: result)
            exec(cells[0]["source"], namespace)
            namespace |= {"pier": str(pier), "output_dir": str(folder / "out"), **parameters}
            for cell in cells[1:]:
                exec(compile(cell["source"], "cell", "exec", dont_inherit=True), namespace)
        written = Written(folder / "out", "", drawn, namespace["result"])
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=outputs)])
        written.html = render_page(notebook, written.run | {"notebook_file": "pier_frame.ipynb"})
        (written.folder / "index.html").write_text(written.html, encoding="utf-8")
        return written

    return write


@pytest.fixture
def small():
    """The content of small_pier.yaml, to edit."""
    return json.loads(json.dumps(read_yaml(Path(__file__).with_name("small_pier.yaml"))))


@pytest.fixture(scope="session")
def short_wave(tmp_path_factory):
    """`short_wave(period, peak_gal)` is an earthquake row for 3 s of a made-up wave."""
    folder, time = tmp_path_factory.mktemp("waves"), np.arange(150) * 0.02

    def row(period, peak_gal, **more):
        file = folder / f"{period}.txt"
        np.savetxt(file, 100 * np.sin(2 * np.pi * time / period) * np.sin(np.pi * time / 3) ** 2, "%.4f")
        usual = {"name": f"波 {period}", "level": "level 2", "at": "seabed", "unit": "gal", "dt": 0.02}
        return usual | {"path": str(file), "peak_gal": peak_gal} | more

    return row
