"""An executed notebook as one self-contained HTML page, through nbconvert."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from markupsafe import Markup
from nbconvert.exporters.templateexporter import TemplateExporter
from nbformat import NotebookNode, v4
from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from pierlib.errors import InputError
from pierlib.pages.japanese import with_text
from pierlib.pages.notebooks import find_notebook, first_text, opening, parameter_comments, read_notebook
from pierlib.pages.views import FILTERS, TEMPLATES
from pierlib.translator import Translator

_HEADING = re.compile(r"<h([23])>(.*?)</h\1>", re.DOTALL)
_CONTENTS = "<!-- contents -->"


def render_page(notebook: NotebookNode, run: Mapping[str, Any]) -> str:
    exporter = TemplateExporter(
        template_file="notebook.html.j2",
        extra_template_paths=[str(TEMPLATES)],
        filters={**FILTERS, "python": _highlighted},
    )
    exporter.environment.autoescape = True
    resources = {"run": run, "opening": opening(notebook), "comments": parameter_comments(notebook)}
    page, _ = exporter.from_notebook_node(notebook, resources=resources)
    return _with_contents(page)


def render_outputs(outputs: Sequence[Mapping[str, Any]], run: Mapping[str, Any]) -> str:
    """The page of what a report has shown. A kernel knows no more of its notebook than that."""
    cells = [v4.new_code_cell(outputs=[v4.new_output("display_data", **output) for output in outputs])]
    first = f"# {run['notebook']}"
    with suppress(InputError):
        first = first_text(read_notebook(find_notebook(run["notebook"])), first)
    notebook = v4.new_notebook(cells=[v4.new_markdown_cell(first), *cells])
    is_japanese = run.get("language") == "ja"
    return render_page(
        with_text(notebook, Translator(run["notebook"]).entry) if is_japanese else notebook, run
    )


def _highlighted(source: str) -> Markup:
    return Markup(highlight(source, PythonLexer(), HtmlFormatter(nowrap=True)))


def _with_contents(page: str) -> str:
    entries: list[str] = []

    def anchor(heading: re.Match[str]) -> str:
        level, text = heading.groups()
        target = "-".join(re.findall(r"[a-z0-9]+", Markup(text).striptags().lower())) or "section"
        target = f"s{len(entries) + 1}-{target}"
        entries.append(f'<li class="level-{level}"><a href="#{target}">{text}</a></li>')
        return f'<h{level} id="{target}">{text}</h{level}>'

    return _HEADING.sub(anchor, page).replace(_CONTENTS, "\n".join(entries), 1)
