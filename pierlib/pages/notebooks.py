"""Finding a notebook, and reading what it says of itself."""

import ast
import difflib
import io
import json
import re
import sys
import tokenize
from collections.abc import Mapping
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from pierlib.errors import InputError
from pierlib.messages import _
from pierlib.resources import NOTEBOOKS

WITHOUT_PAPER = ("assess_pier", "pier_frame", "ground", "validation")
_READING_ORDER = (
    "yamamoto1970",
    "kitajima1968_caisson_walls",
    "kitajima1968_pier_deck",
    "kitajima1968_caisson_rotation",
    "kitajima1968_sheet_piles",
    "ohya2017",
    "ohira1985",
    "well_pier",
    *WITHOUT_PAPER,
)


@dataclass(frozen=True)
class Opening:
    """The paragraphs of a notebook's first cell, as Markdown."""

    title: str
    citation: str
    question: str


def bundled_names() -> list[str]:
    def place(name: str) -> tuple[int, str]:
        return _READING_ORDER.index(name) if name in _READING_ORDER else len(_READING_ORDER), name

    return sorted((path.stem for path in NOTEBOOKS.glob("*.ipynb")), key=place)


def find_notebook(name: str | Path) -> Path:
    """A path, or the name of a notebook in ./notebooks (as `pierlib init` leaves them) or in the package."""
    for path in (Path(name), Path("notebooks") / f"{name}.ipynb", NOTEBOOKS / f"{name}.ipynb"):
        if path.suffix == ".ipynb" and path.is_file():
            return path
    names = bundled_names()
    nearest = difflib.get_close_matches(Path(name).stem.lower(), names, n=1, cutoff=0.55)
    hint = (
        _("; did you mean {name!r}?").format(name=nearest[0])
        if nearest
        else _("; the notebooks are {names}").format(names=", ".join(names))
    )
    places = (
        Path(name).resolve().parent
        if Path(name).suffix
        else _("{folder} or the package").format(folder=Path("notebooks").resolve())
    )
    raise InputError(_("no notebook {name!r} in {places}{hint}"), name=str(name), places=places, hint=hint)


def read_notebook(path: Path) -> dict[str, Any]:
    try:
        notebook: dict[str, Any] = json.loads(path.read_text(encoding="utf-8-sig"))
        for cell in notebook["cells"]:
            cell["source"] = "".join(cell["source"])
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise InputError(
            _("{path} is not a readable notebook ({detail})"), path=path, detail=str(error)
        ) from None
    return notebook


def import_jsonschema_quickly() -> None:
    """jsonschema spends a second on an optional IRI grammar, which no notebook needs, if it can import it."""
    if "jsonschema" not in sys.modules and "rfc3987_syntax" not in sys.modules:
        sys.modules["rfc3987_syntax"] = None  # type: ignore[assignment]
        try:
            import_module("jsonschema")
        finally:
            sys.modules.pop("rfc3987_syntax", None)


def first_text(notebook: Mapping[str, Any], default: str = "") -> str:
    return next((cell["source"] for cell in notebook["cells"] if cell["cell_type"] == "markdown"), default)


def opening(notebook: Mapping[str, Any]) -> Opening:
    title, citation, question, *_ = [*re.split(r"\n\s*\n", first_text(notebook).strip()), "", ""]
    return Opening(title.lstrip("# "), citation, question)


def parameter_comments(notebook: Mapping[str, Any]) -> dict[str, str]:
    """Each name in the cell tagged `parameters`, with the comment that ends its first or last line."""
    source, assignments = _parameter_cell(notebook)
    tokens = tokenize.generate_tokens(io.StringIO(source).readline)
    comments = {
        token.start[0]: token.string.lstrip("# ") for token in tokens if token.type == tokenize.COMMENT
    }
    return {
        name: comments.get(statement.lineno) or comments.get(statement.end_lineno or 0, "")
        for name, statement in assignments.items()
    }


def parameter_defaults(notebook: Mapping[str, Any]) -> dict[str, Any]:
    """The values in the cell tagged `parameters`; None for one that is not a literal."""
    defaults: dict[str, Any] = {}
    for name, statement in _parameter_cell(notebook)[1].items():
        try:
            defaults[name] = statement.value and ast.literal_eval(statement.value)
        except ValueError:
            defaults[name] = None
    return defaults


def _parameter_cell(notebook: Mapping[str, Any]) -> tuple[str, dict[str, ast.Assign | ast.AnnAssign]]:
    cells = (cell for cell in notebook["cells"] if "parameters" in cell["metadata"].get("tags", ()))
    source = next(cells, {"source": ""})["source"]
    try:
        statements = ast.parse(source).body
    except SyntaxError as error:
        raise InputError(
            _("the parameters cell, line {line}: {detail}"), line=error.lineno, detail=error.msg
        ) from None
    return source, {
        target.id: statement
        for statement in statements
        if isinstance(statement, ast.Assign | ast.AnnAssign)
        for target in (statement.targets if isinstance(statement, ast.Assign) else [statement.target])
        if isinstance(target, ast.Name)
    }
