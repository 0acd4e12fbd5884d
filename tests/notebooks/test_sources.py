"""What can be told of a notebook without running it."""

import ast
import json
import logging
import re
import symtable

import nbformat
import papermill
import pytest

from pierlib.cli import main
from pierlib.messages import has_japanese
from pierlib.pages.japanese import with_text
from pierlib.pages.notebooks import (
    bundled_names,
    find_notebook,
    opening,
    parameter_comments,
    parameter_defaults,
    read_notebook,
)
from pierlib.report.defaults import si_forms
from pierlib.translator import has_english


@pytest.fixture
def notebook(name):
    return read_notebook(find_notebook(name))


@pytest.fixture(scope="module")
def japanese_copies(tmp_path_factory):
    folder = tmp_path_factory.mktemp("work")
    assert main(["init", str(folder), "--language", "ja"]) == 0
    return folder


def body(notebook):
    """Every syntax node of the code, but for the parameters cell and the model."""
    cells = (c for c in notebook["cells"] if c["cell_type"] == "code" and not c["metadata"].get("tags"))
    statements = (statement for cell in cells for statement in ast.parse(cell["source"]).body)
    return [node for s in statements if not isinstance(s, ast.ClassDef) for node in ast.walk(s)]


def test_the_released_names_exist():
    chapters = ("caisson_walls", "pier_deck", "caisson_rotation", "sheet_piles")
    others = ("yamamoto1970", "ohya2017", "ohira1985", "well_pier", "assess_pier")
    assert {*others, *(f"kitajima1968_{chapter}" for chapter in chapters)} <= set(bundled_names())


def test_it_is_stored_valid_and_without_outputs(name, notebook):
    nbformat.validate(json.loads(find_notebook(name).read_text(encoding="utf-8")))
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook["cells"])
    assert set(notebook["metadata"]) == {"kernelspec", "language_info"}
    assert opening(notebook).question.startswith("**Question.**")


def test_one_parameters_cell_has_a_comment_on_every_line(notebook):
    (cell,) = (cell for cell in notebook["cells"] if "parameters" in cell["metadata"].get("tags", ()))
    assert [line for line in cell["source"].splitlines() if line and not re.search(r"# \S", line)] == []
    assert {"output_dir", "language"} <= set(parameter_comments(notebook))


def test_every_parameter_is_read_and_none_is_overwritten(notebook):
    names, nodes = set(parameter_defaults(notebook)), body(notebook)
    unread = names - {node.attr for node in nodes if isinstance(node, ast.Attribute)}
    assert unread <= {"output_dir", "language", *si_forms(parameter_defaults(notebook))}
    # Running the first cells again would take such a value for the user's.
    stored = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    assert not names & stored


def cells(notebook, *, folded):
    code = (c for c in notebook["cells"] if c["cell_type"] == "code" and not c["metadata"].get("tags"))
    return [
        c["source"] for c in code if bool(c["metadata"].get("jupyter", {}).get("source_hidden")) == folded
    ]


def test_papermill_can_read_every_line_of_the_parameters(name, caplog):
    found = papermill.inspect_notebook(str(find_notebook(name)))
    assert set(found) == set(parameter_defaults(read_notebook(find_notebook(name))))
    assert [record.message for record in caplog.records if record.levelno >= logging.WARNING] == []


@pytest.mark.slow
def test_the_japanese_copy_has_the_same_code_and_no_english_text(name, notebook, japanese_copies, caplog):
    file = japanese_copies / "notebooks" / f"{name}.ipynb"
    nbformat.validate(json.loads(file.read_text(encoding="utf-8")))
    copy = read_notebook(file)
    assert parameter_defaults(copy) == parameter_defaults(notebook) | {"language": "ja"}
    assert list(map(ast.dump, body(copy))) == list(map(ast.dump, body(notebook)))
    assert set(papermill.inspect_notebook(str(file))) == set(parameter_defaults(notebook))
    assert [record.message for record in caplog.records if record.levelno >= logging.WARNING] == []
    english = []
    with_text(copy, lambda text: english.append(text) or text)
    assert [
        text for text in english if has_english(text) and not has_japanese(text) and " " in text.strip()
    ] == []


def test_each_folded_cell_says_what_it_holds(notebook):
    assert [source[:60] for source in cells(notebook, folded=True) if not source.startswith("# ")] == []


def test_the_open_cells_tell_the_story_alone(notebook):
    """They hold no ledger or figure, and need no name from a folded cell but the set-up."""

    def names(source):
        table = symtable.symtable(source, "cell", "exec")
        scopes = [table]
        for scope in scopes:
            scopes += scope.get_children()
        used = {
            s.get_name()
            for scope in scopes
            for s in scope.get_symbols()
            if s.is_referenced() and s.is_global()
        }
        return {s.get_name() for s in table.get_symbols() if s.is_assigned() or s.is_imported()}, used

    set_up, *others = cells(notebook, folded=True)
    known, hidden = names(set_up)[0], set().union(*(names(source)[0] for source in others))
    for source in cells(notebook, folded=False):
        assert not re.search(r"from_printed|report\.(check|claim|figure)|subplots", source), source
        defined, used = names(source)
        known |= defined
        assert not (used & hidden) - known, source
