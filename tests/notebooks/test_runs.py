"""Every notebook, with the paper's parameters."""

import json
import re
from collections import Counter
from pathlib import Path

import pytest
from jupyter_client.manager import run_kernel

from pierlib.pages.notebooks import (
    WITHOUT_PAPER,
    bundled_names,
    find_notebook,
    parameter_defaults,
    read_notebook,
)
from pierlib.report.coverage import STATUSES, paper_label
from pierlib.report.ledger import EVIDENCE
from pierlib.running.runner import run_notebook
from pierlib.tabular.csvfile import read_rows

ROOT = Path(__file__).parents[2]
WITH_SLIDERS = {"yamamoto1970": 2, "kitajima1968_caisson_rotation": 1, "ohya2017": 1, "ohira1985": 1}
# A later cell may reuse a name that a slider's function reads.
SLIDERS_STILL_DRAW_THEIR_FIGURE = """\
import gc, pierlib.report.sliders
for own in [own for own in gc.get_objects() if type(own) is pierlib.report.sliders.Sliders]:
    shown = own._places[0].output["data"]["image/png"]
    assert own._find_fault() or own._drawn()[0]["data"]["image/png"] == shown, own._draw"""
SLOW = ("ohya2017", "validation")


def test_the_default_run_is_the_reference(name, reference):
    folder = reference(name)
    run = json.loads((folder / "run.json").read_text(encoding="utf-8"))
    assert run["changed"] == []
    assert {*run["parameters"], "output_dir"} == set(parameter_defaults(read_notebook(find_notebook(name))))
    assert run["results"]
    assert not [warning for warning in run["warnings"] if "another release" in warning]
    for check in read_rows(folder / "checks.csv"):
        assert check["evidence"] in EVIDENCE
        assert check["verdict"] != "not-compared" or "structure is lost" in check["note"]
    assert all(finding["kind"] for finding in run["findings"])
    for item in read_rows(folder / "items.csv"):
        assert item["status"] == "lost" or (folder / item["file"]).is_file()
    for image in (folder / "figures").iterdir():
        rows = read_rows(folder / "tables" / f"{image.stem}.csv")
        # Without a label, a series is named after its axis.
        plotted = {
            (row["series"], row["y_axis"] or "series") for row in rows if {"series", "y_axis"} <= {*row}
        }
        assert not [own for own, axis in plotted if re.fullmatch(rf"{re.escape(axis)}( \d+)?", own)], image
    for page in folder / "index.html", folder / "index.ja.html":
        assert page.stat().st_size < 10e6
        # A stray warning or print would land on the page, and so would that of a missing glyph.
        assert not re.findall(r'<pre class="std.*', page.read_text(encoding="utf-8"))


def test_the_japanese_twin_is_whole_and_has_the_same_numbers(name, reference, contents, numbers):
    folder = reference(name)
    assert json.loads((folder / "run.json").read_text(encoding="utf-8"))["untranslated"] == []
    tables = contents(folder, "*.csv")
    english = {file: rows for file, rows in tables.items() if "tables/" in file and ".ja." not in file}
    assert english
    for file, rows in english.items():
        assert numbers(tables[file.replace(".csv", ".ja.csv")]) == numbers(rows), file
    pages = [(folder / page).read_text(encoding="utf-8") for page in ("index.html", "index.ja.html")]
    figures = [re.findall(r'<figure[^>]* id="(.*?)"', page) for page in pages]
    assert figures[0] == figures[1]
    for item in read_rows(folder / "items.csv"):
        for label in paper_label([item["item"]]).split(" / "):
            shown_in = [re.findall(r"<figcaption>.*?</figcaption>", page, re.DOTALL) for page in pages]
            assert item["status"] == "lost" or all(label in "".join(own) for own in shown_in), label


def short_records(folder):
    """Two files of El Centro's first seconds, for a notebook that shakes a frame hundreds of times."""
    lines = (ROOT / "data" / "records" / "el-centro-1940-ns.csv").read_text(encoding="utf-8").splitlines()
    paths = {count: folder / f"first_{count}.csv" for count in (150, 200)}
    for count, path in paths.items():
        path.write_text("\n".join(lines[:count]) + "\n", encoding="utf-8")
    return {"records": [str(path) for path in paths.values()]}


def is_new_image(message):
    return message["msg_type"] == "display_data" and "image/png" in message["content"]["data"]


def test_cells_run_twice_in_a_live_kernel_and_give_the_same_files(rerun, reference, contents, tmp_path):
    name = rerun
    shown, notebook, quicker = [], find_notebook(name), short_records(tmp_path) if name in SLOW else {}
    if name == "pier_frame":
        quicker = {"pier": str(ROOT / "tests" / "berth" / "sheet" / "small_pier.yaml"), "margins": False}
    with run_kernel(cwd=tmp_path, startup_timeout=300) as kernel:
        for cell in read_notebook(notebook)["cells"]:
            if "parameters" in cell["metadata"].get("tags", ()):
                cell["source"] += "".join(f"\n{key} = {value!r}" for key, value in quicker.items())
            for _ in range(2 if cell["cell_type"] == "code" else 0):
                # JupyterLab allows input, by which the report knows to show its sliders.
                reply = kernel.execute_interactive(cell["source"], allow_stdin=True, output_hook=shown.append)
                assert reply["content"]["status"] == "ok", reply["content"].get("evalue")
        kernel.execute_interactive(SLIDERS_STILL_DRAW_THEIR_FIGURE, output_hook=shown.append)
    assert not [message["content"] for message in shown if message["msg_type"] == "error"]
    widgets = [m for m in shown if "application/vnd.jupyter.widget-view+json" in m["content"].get("data", {})]
    assert len(widgets) >= 2 * WITH_SLIDERS.get(name, 0)
    images = Counter(m["parent_header"]["msg_id"] for m in shown if is_new_image(m))
    assert {images[widget["parent_header"]["msg_id"]] for widget in widgets} <= {1}
    (folder,) = (tmp_path / "outputs").glob(f"**/{name}*/run.json")
    batch = run_notebook(notebook, quicker, tmp_path / "batch") if quicker else reference(name)
    ours, theirs = contents(folder.parent, "*.csv"), contents(batch, "*.csv")
    assert [file for file in ours | theirs if ours.get(file) != theirs.get(file) and ".ja." not in file] == []


@pytest.fixture(scope="module")
def paper_runs(reference):
    names = [name for name in bundled_names() if name not in WITHOUT_PAPER]
    return {name: json.loads((reference(name) / "run.json").read_text(encoding="utf-8")) for name in names}


def test_the_docs_give_the_current_tallies(paper_runs):
    docs = (ROOT / "docs" / "checks.md").read_text(encoding="utf-8")
    for name, run in paper_runs.items():
        for kind, counts in run["evidence"].items():
            verdicts = ("agrees", "calibrated", "misprint", "differs", "not-compared")
            assert f"| `{name}` | {kind} | {' | '.join(str(counts[v]) for v in verdicts)} |" in docs
    for status in STATUSES:
        assert f"| `{status}` | {sum(run['coverage'][status] for run in paper_runs.values())} |" in docs


@pytest.mark.parametrize("readme", ["README.md", "README.ja.md"])
def test_the_readme_gives_agreements_over_comparisons(paper_runs, readme):
    rows = (ROOT / readme).read_text(encoding="utf-8").splitlines()
    for name, run in paper_runs.items():
        tallies = [Counter(run["evidence"].get(kind)) for kind in EVIDENCE]
        pairs = [(counts["agrees"], counts["agrees"] + counts["differs"]) for counts in tallies]
        scores = [f"{agrees}/{compared}" if compared else "–" for agrees, compared in pairs]
        apart = [str(run["tally"][verdict]) for verdict in ("misprint", "calibrated")]
        cells = " | ".join([f"**{run['tally']['differs']}**", *scores, *apart])
        assert [row for row in rows if row.startswith(f"| `{name}`") and row.endswith(f"| {cells} |")], cells
