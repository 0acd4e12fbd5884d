"""A live kernel, used as people use JupyterLab: a result belongs to the inputs that made it."""

import json
import random
import re
from urllib.parse import unquote

import pytest
from jupyter_client.manager import run_kernel

from pierlib.pages.notebooks import find_notebook, read_notebook

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("live")]


class Lab:
    """Sends cells as JupyterLab does, and keeps the output that each one has in view."""

    def __init__(self, client, folder):
        self.client, self.folder = client, folder
        self.cells, self.outputs, self.deleted = {}, {}, []

    def run(self, *ids):
        """Queue the cells, so that a failure stops the rest. Gives the error, or "" if there is none."""
        sent, error = {}, ""
        for cell in ids or self.cells:
            content = {"code": self.cells[cell], "silent": False, "allow_stdin": True, "stop_on_error": True}
            about = {"cellId": cell, "deletedCells": self.deleted}
            request = self.client.session.msg("execute_request", content, metadata=about)
            self.client.shell_channel.send(request)
            sent[request["header"]["msg_id"]], self.outputs[cell] = cell, []
        self.deleted = []
        while sent:
            message = self.client.get_iopub_msg(timeout=300)
            content, parent = message["content"], message["parent_header"].get("msg_id")
            if message["msg_type"] == "update_display_data":
                for output in (output for own in self.outputs.values() for output in own):
                    if output.get("transient") == content["transient"]:
                        output["data"] = content["data"]
            elif message["msg_type"] in ("display_data", "execute_result"):
                self.outputs[sent[parent]].append(content)
            elif message["msg_type"] == "error":
                error = content["evalue"]
            elif content.get("execution_state") == "idle":
                sent.pop(parent, None)
        return error

    def shown(self, *ids, kinds=("text/plain", "text/html")):
        outputs = (output for cell in ids or self.outputs for output in self.outputs[cell])
        return "\n".join(output["data"].get(kind, "") for output in outputs for kind in kinds)

    def write(self, name, text):
        (self.folder / name).write_text(text, encoding="utf-8")

    def saved(self, name="run.json"):
        text = (self.folder / "out" / name).read_text(encoding="utf-8")
        return json.loads(text) if name.endswith(".json") else text


def test_a_refused_pier_never_gets_the_verdict_of_the_one_before(tmp_path, contents):
    pile = "{x_m: %d, diameter_mm: 700, thickness_mm: 12, steel: SKK400, seabed_level_m: -8, "
    pile += "toe_level_m: -30, n_value: 10, corrosion_mm: 1, axial_load_kn: 600}"
    pier = f"""\
project: {{title: A pier, berth: North}}
structure: {{deck_rigidity_kn_m2: 3000000, soil: sand, head_level_m: 2}}
piles: [{pile % 0}, {pile % 5}]
combinations: [{{name: Service, situation: static, stress_factor: 1.67}}]
"""
    with run_kernel(cwd=tmp_path, startup_timeout=300) as client:
        lab = Lab(client, tmp_path)
        code = [c for c in read_notebook(find_notebook("pier_frame"))["cells"] if c["cell_type"] == "code"]
        lab.cells = {cell["id"]: cell["source"] for cell in code}
        parameters, _, reading, *later, last = lab.cells
        lab.cells[parameters] += "\npier, output_dir, soil_bounds, margins = 'a.yaml', 'out', False, False"
        lab.write("a.yaml", pier)
        assert lab.run() == ""
        assert f"Verdict: {lab.saved()['results']['verdict']}" in lab.shown(last)
        assert 'href="out/index.html"' in lab.shown(last)
        assert "North" in lab.saved("index.html")
        assert "North" in lab.shown()
        before = contents(tmp_path / "out")

        lab.write("a.yaml", pier.replace("North", "South").replace("thickness_mm: 12", "thickness_mm: thin"))
        assert "thin" in lab.run(reading)
        assert not re.search(r"North|\bOK\b|Service", lab.shown())
        for cell in (*later, last):
            assert "thin" in lab.run(cell)
        # Run All stops at the workbook, and the last cell says so.
        assert "thin" in lab.run()
        assert re.search("Nothing was saved.*thin", lab.shown(last), re.DOTALL)
        assert contents(tmp_path / "out") == before

        lab.write("a.yaml", pier.replace("North", "South"))
        assert lab.run(reading, *later, last) == ""
        assert lab.saved()["results"]["berth"] == "South"
        assert "North" not in lab.shown() + lab.saved("index.html")

        lab.cells[parameters] += "\npier = 'absent.xlsx'"
        assert str(tmp_path / "absent.xlsx") in lab.run()


TOY = {
    "parameters": "factor = 1\noutput_dir = 'out'",
    "set-up": """\
import warnings
from pierlib.errors import ValidityWarning
from pierlib.report import Parameters, Report, subplots
class Inputs(Parameters):
    factor: int = 1
report = Report("toy", Inputs, globals())
p = report.parameters""",
    "reading": """\
load = int(report.input_file("load.txt").read_text(encoding="utf-8"))
warnings.warn(f"Read {load}.", ValidityWarning)""",
    "analysis": "ratio = load * p.factor\nf'ratio {ratio};'",
    "figure": """\
def draw(slope):
    figure, axes = subplots(height=0.5)
    axes.plot([0, 1], [0, slope * ratio])
    axes.set(ylim=(0, 100), xticks=[], yticks=[])
    return figure
report.figure(draw(1.0), "line", f"ratio {ratio};", alt="A line.")""",
    "last": "report.result(ratio=ratio)\nreport.finish(f'ratio {ratio};', key_figure='line')",
}


@pytest.fixture(scope="module")
def kernel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("桟橋 の 仕事")
    with run_kernel(cwd=folder, startup_timeout=300) as client:
        yield Lab(client, folder)


@pytest.fixture
def lab(kernel):
    """The toy notebook, just run with a load of 2."""
    kernel.deleted = [cell for cell in kernel.cells if cell not in TOY]
    kernel.cells, kernel.outputs = dict(TOY), {}
    kernel.write("load.txt", "2")
    assert kernel.run() == ""
    return kernel


def test_in_any_order_of_edits_and_runs_only_the_present_result_is_shown_or_saved(lab):
    chance, cells = random.Random(1), list(TOY)
    load, factor, saves, refusals = "2", 1, 0, 0
    for _ in range(90):
        start, before = chance.randrange(len(cells)), lab.saved()
        if chance.random() < 0.15:
            load = chance.choice(["3", "5", "7", "heavy"])
            lab.write("load.txt", load)
        elif chance.random() < 0.1:
            start, factor = 0, chance.choice([1, 11, "'x'", "1 / 0", "= 1"])
            lab.cells["parameters"] = f"factor = {factor}\noutput_dir = 'out'"
        ids = cells[start : start + chance.choice([1, 1, 2, 6])]
        error = lab.run(*ids)
        due = {int(load) * factor} if load.isdigit() and isinstance(factor, int) else set()
        assert set(map(int, re.findall(r"ratio (\d+);", lab.shown()))) <= due
        if "last" in ids and not error:
            assert ({lab.saved()["results"]["ratio"]}, lab.saved()["warnings"]) == (due, [f"Read {load}."])
            saves += 1
        else:
            assert lab.saved() == before
            # Run All is never refused for what went before it.
            assert not (ids == cells and due)
            refusals += "Run the cells again" in error
    assert min(saves, refusals) >= 5


def test_a_rerun_from_the_reading_cell_drops_the_old_warnings(lab):
    lab.write("load.txt", "3")
    assert lab.run("reading", "analysis", "figure", "last") == ""
    assert lab.saved()["warnings"] == ["Read 3."]
    assert "Read 2." not in lab.saved("index.html") + lab.shown()
    (link,) = re.findall(r'href="(.*?)"', lab.shown("last"))
    assert (lab.folder / unquote(link)).is_file()


def test_a_skipped_cell_is_named(lab):
    lab.write("load.txt", "3")
    assert "again from “def draw" in lab.run("reading", "analysis", "last")
    assert lab.saved()["results"] == {"ratio": 2}


def test_a_users_own_cells_may_fail_warn_and_keep_an_old_result(lab):
    lab.cells |= {"keep": "old = ratio\nold", "slip": "warnings.warn('Mine.', ValidityWarning); ratio / 0"}
    lab.cells["compare"] = "ratio - old"
    assert "zero" in lab.run("keep", "slip")
    lab.write("load.txt", "5")
    assert lab.run("reading", "analysis", "figure", "last", "compare") == ""
    assert lab.saved()["warnings"] == ["Read 5."]
    assert lab.shown("keep").strip() == "2"
    assert re.search(r"From an earlier run.*: old\..*\n3\n", lab.shown("compare"), re.DOTALL)


def test_a_deleted_cell_leaves_the_page_unless_it_is_put_back(lab):
    lab.cells["note"] = "report.say('A remark.')"
    lab.deleted = ["note"]
    assert lab.run("note", "last") == ""
    assert "A remark." in lab.saved("index.html")
    assert lab.run("figure") == ""
    lab.deleted = ["note"]
    assert lab.run("last") == ""
    assert "A remark." not in lab.saved("index.html")


def test_one_notebook_may_make_two_reports(lab):
    lab.cells["second"] = "\n".join(source for cell, source in TOY.items() if cell != "parameters")
    lab.write("load.txt", "7")
    assert lab.run("second") == ""
    assert lab.saved()["results"] == {"ratio": 7}


def test_sliders_move_the_one_figure_and_not_the_results(lab):
    lab.cells["figure"] += "\nreport.explore(draw, slope=(0.0, 9.0, 1.0))"
    lab.cells["move"] = """\
import gc, ipywidgets
(slider,) = (thing for thing in gc.get_objects() if type(thing) is ipywidgets.FloatSlider)
slider.value = 9"""
    assert lab.run("figure", "last") == ""
    (image,) = lab.shown(kinds=["image/png"]).split()
    assert lab.run("move", "last") == ""
    (moved,) = lab.shown(kinds=["image/png"]).split()
    assert moved != image
    assert "slope = 9" in lab.shown("figure")
    assert image in lab.saved("index.html")
