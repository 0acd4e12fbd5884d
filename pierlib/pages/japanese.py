"""The text of a notebook in Japanese: its Markdown paragraph by paragraph, and the comments of its code."""

import copy
import io
import re
import tokenize
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, TypeVar

N = TypeVar("N", bound=dict[str, Any])

_PARAGRAPHS = re.compile(r"(\n\s*\n)")


def with_text(notebook: N, say: Callable[[str], str]) -> N:
    """A copy in which each paragraph and comment has gone through `say`. The code is unchanged."""
    translated = copy.deepcopy(notebook)
    for cell in translated["cells"]:
        if cell["cell_type"] == "markdown":
            pieces = _PARAGRAPHS.split(cell["source"])
            pieces[::2] = map(say, pieces[::2])
            cell["source"] = "".join(pieces)
        # The report knows papermill's own cell by its comment.
        elif "injected-parameters" not in cell["metadata"].get("tags", ()):
            lines = cell["source"].split("\n")
            for row, column in _comments(cell["source"]):
                lines[row] = lines[row][:column] + say(lines[row][column:])
            cell["source"] = "\n".join(lines)
    return translated


def page_in(executed: N, language: str) -> N:
    """Without the outputs that were made for another language."""
    own = copy.deepcopy(executed)
    for cell in (cell for cell in own["cells"] if "outputs" in cell):
        kept = []
        for output in cell["outputs"]:
            about = output.get("metadata", {}).get("pierlib", {})
            if (html := about.pop("ja", None)) and language == "ja":
                output["data"]["text/html"] = html
            if about.get("language", language) == language:
                kept.append(output)
        cell["outputs"] = kept
    return own


def _comments(source: str) -> Iterator[tuple[int, int]]:
    """Where the text of each begins."""
    with suppress(tokenize.TokenError, SyntaxError):
        for token in tokenize.generate_tokens(io.StringIO(source).readline):
            if token.type == tokenize.COMMENT and not token.string.startswith(("# noqa", "# fmt:")):
                yield token.start[0] - 1, token.start[1] + 1
