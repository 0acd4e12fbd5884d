"""The English of a notebook and of its paper's folder, as entries of the catalogue."""

import ast
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from pierlib.pages.japanese import with_text
from pierlib.pages.notebooks import parameter_defaults, read_notebook
from pierlib.report.fields import heading
from pierlib.report.ledger import QUOTED
from pierlib.report.paper import read_paper
from pierlib.report.sentences import template_of
from pierlib.resources import DATA, NOTEBOOKS, PACKAGE
from pierlib.tabular.csvfile import read_rows
from pierlib.translator import has_english

_MATPLOTLIB = re.compile(
    r"(outside )?(upper|lower|center) (left|right|center)|\w+ (points|fraction)|outside .*"
)
_LEDGER = {
    "printed.csv": ("source", "quantity", "unit", "fitted", "note", "stand_in"),
    "disagreements.csv": ("note",),
    "items.csv": ("note",),
}


def texts(name: str) -> list[str]:
    """What is plainly prose. A lone word may be a label or a key, and only a run can tell."""
    found: list[str] = []

    def note(text: str) -> str:
        found.append(text)
        return text

    notebook = read_notebook(NOTEBOOKS / f"{name}.ipynb")
    found += [_heading(own) for own in parameter_defaults(notebook) if own != "output_dir"]
    for cell in notebook["cells"]:
        with_text({"cells": [cell]}, note)
        if cell["cell_type"] == "code":
            found += _in_code(ast.parse(cell["source"]))
    if folder := paper_folder(name):
        found += read_paper(folder).texts()
        for file, columns in _LEDGER.items():
            rows = (row for row in read_rows(folder / file) if row.get("evidence") != QUOTED)
            found += [row.get(column) or "" for row in rows for column in columns]
    return list(dict.fromkeys(text.strip() for text in found if has_english(text)))


def is_in_use(name: str, english: str) -> bool:
    """For an entry that a run has asked for: whether its words still stand somewhere."""
    return _folded(english) in _own_words(name) or _folded(english) in _library_words()


def paper_folder(name: str) -> Path | None:
    found = re.search(r'paper=\\"(.*?)\\"', (NOTEBOOKS / f"{name}.ipynb").read_text(encoding="utf-8"))
    return DATA / "papers" / found[1] if found else None


def _in_code(node: ast.AST) -> Iterator[str]:
    match node:
        case ast.Expr(value=ast.Constant()):
            return  # A docstring.
        case ast.JoinedStr(values=parts):
            if re.search(r"\s|^[A-Z]", template := template_of(node)):
                yield template
            for gap in (part for part in parts if isinstance(part, ast.FormattedValue)):
                yield from _in_code(gap.value)
            return
        case ast.Constant(value=str(text)) if re.search(r"\s|^[A-Z]", text) and not _MATPLOTLIB.fullmatch(
            text
        ):
            yield text.removeprefix("_")
        case ast.Call(func=ast.Name(id="show"), keywords=keywords):
            yield from (keyword.arg.replace("_", " ") for keyword in keywords if keyword.arg)
        case ast.Call(func=ast.Attribute(attr="result"), keywords=keywords):
            yield from (_heading(keyword.arg) for keyword in keywords if keyword.arg)
    for child in ast.iter_child_nodes(node):
        yield from _in_code(child)


def _heading(name: str) -> str:
    """Of a parameter or a result on the page of a sweep."""
    return heading(name).partition(" [")[0]


def _folded(text: str) -> str:
    return re.sub(r"[\W_]+", "", text.lower())


@cache
def _own_words(name: str) -> str:
    cells = read_notebook(NOTEBOOKS / f"{name}.ipynb")["cells"]
    files = [*(paper_folder(name) or DATA / "measurements").glob("*.*"), DATA / "records" / "catalogue.csv"]
    return _folded("".join([*(c["source"] for c in cells), *(f.read_text(encoding="utf-8") for f in files)]))


@cache
def _library_words() -> str:
    return _folded("".join(file.read_text(encoding="utf-8") for file in PACKAGE.rglob("*.py")))
