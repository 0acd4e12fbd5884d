"""The library's reference: a page for each public package, from its signatures and docstrings."""

import ast
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path
from textwrap import shorten
from typing import Any

from markupsafe import Markup, escape

from pierlib.pages.definitions import Definition, exports, find, lineage, members, summary
from pierlib.pages.markup import symbols
from pierlib.pages.views import render
from pierlib.pages.words import page_file, word
from pierlib.translator import Translator

CONTEXT = "reference"
"""Of the docstrings in the catalogue."""
_LONGEST_CALL = 70
_TYPE_OR_CONSTANT = re.compile(r"(?<![\w.'])(_?[A-Z]\w*)")


def reference_pages(
    language: str = "en", say: Callable[[str], str] | None = None, **site: Any
) -> dict[str, str]:
    """The HTML of each page by its file name. `site` is what the links at the top of a page need.

    Each paragraph of a docstring goes through `say`, or else through the catalogue.
    """
    paragraph = say or (Translator(CONTEXT).entry if language == "ja" else str)
    packages = exports()
    homes = {each: f"{page_of(own, language)}#{each.name}" for own in packages for each in packages[own]}
    pages = [_Page(package, exported, homes, language) for package, exported in packages.items()]
    context = {"language": language, "summary": summary, **site}
    context["text"] = lambda english: _text(paragraph(" ".join(english.split())))
    overview = render("reference.html.j2", page="reference", packages=pages, **context)
    return {page_file("reference", language): overview} | {
        page.file: render("package.html.j2", page=Path(page_of(page.name)).stem, package=page, **context)
        for page in pages
    }


def page_of(package: str, language: str = "en") -> str:
    return page_file(f"reference-{package.removeprefix('pierlib.')}", language)


@dataclass
class _Page:
    """`reached` grows as signatures are written: it holds the classes that they name and nothing exports."""

    name: str
    exported: list[Definition]
    homes: dict[Definition, str]
    language: str
    reached: list[Definition] = field(default_factory=list)

    @property
    def file(self) -> str:
        return page_of(self.name, self.language)

    def entry(self, definition: Definition) -> dict[str, Any]:
        return {
            "name": definition.name,
            "anchor": self._link(definition).removeprefix("#"),
            "signature": self._signature(definition),
            "docs": [each.doc for each in lineage(definition)],
            "members": [(self._signature(each, inside=True), each.doc) for each in members(definition)],
        }

    def _link(self, definition: Definition) -> str:
        if definition in self.exported:
            return f"#{definition.name}"
        if definition not in self.homes and definition not in self.reached:
            self.reached.append(definition)
        return self.homes.get(definition, f"#{definition.module}.{definition.name}")

    def _signature(self, definition: Definition, *, inside: bool = False) -> Markup:
        node, name = definition.node, Markup("<b>{}</b>").format(definition.name)

        def code(lead: str, expression: ast.expr | None) -> Markup:
            return lead + self._linked(definition.module, expression) if expression else Markup()

        if isinstance(node, ast.ClassDef):
            bases = f"({', '.join(map(ast.unparse, node.bases))})" if node.bases else ""
            by_keyword = any("kw_only=True" in ast.unparse(each) for each in node.decorator_list)
            return "class " + name + bases + f"  # {word('keywords-only', self.language)}" * by_keyword
        if not isinstance(node, ast.FunctionDef):
            return name + code(": ", getattr(node, "annotation", None)) + code(" = ", _value(definition))
        decorators = " ".join(map(ast.unparse, node.decorator_list))
        if "property" in decorators:
            return name + code(": ", node.returns) + f"  # {word('property', self.language)}"
        parts = [
            escape(label) + code(": ", annotation) + code(" = ", default)
            for label, annotation, default in _arguments(node.args)[inside and "static" not in decorators :]
        ]
        arguments = Markup(", ").join(parts)
        if len(arguments.striptags()) + len(definition.name) > _LONGEST_CALL:
            arguments = Markup().join("\n    " + part + "," for part in parts) + "\n"
        return name + "(" + arguments + ")" + code(" -> ", node.returns)

    def _linked(self, module: str, expression: ast.expr) -> Markup:
        """Code in which a class is a link, and a named number or list of choices is written out."""
        pieces: list[Any] = _TYPE_OR_CONSTANT.split(shorten(ast.unparse(expression), 600, placeholder=" …"))
        for index in range(1, len(pieces), 2):
            if not (found := find(module, pieces[index])):
                continue
            value = _value(found)
            if isinstance(found.node, ast.ClassDef) and not found.name.startswith("_"):
                pieces[index] = Markup('<a href="{}">{}</a>').format(self._link(found), pieces[index])
            elif value and found not in self.homes and _is_plain(value):
                pieces[index] = ast.unparse(value)
        return Markup().join(pieces)


def _is_plain(value: ast.expr) -> bool:
    return isinstance(value, ast.Constant) or ast.unparse(value).startswith("Literal[")


def _value(definition: Definition) -> ast.expr | None:
    """The value of a constant, or the default of a field."""
    node = definition.node
    value = getattr(node, "value", None)
    if isinstance(node, ast.Assign) and isinstance(names := node.targets[0], ast.Tuple):
        index = [ast.unparse(name) for name in names.elts].index(definition.name)
        return value.elts[index] if isinstance(value, ast.Tuple) else None
    if isinstance(value, ast.Call) and ast.unparse(value.func) in ("field", "Field"):
        given = {keyword.arg: keyword.value for keyword in value.keywords}
        if "default_factory" in given:
            return ast.Call(given["default_factory"], [], [])
        return given.get("default", value.args[0] if value.args else None)
    return value


def _arguments(given: ast.arguments) -> list[tuple[str, ast.expr | None, ast.expr | None]]:
    """The label, annotation and default of each."""
    positional = [*given.posonlyargs, *given.args]
    defaults = [None] * (len(positional) - len(given.defaults)) + given.defaults
    star = given.vararg or (ast.arg("") if given.kwonlyargs else None)
    rows = [
        *(("", *pair) for pair in zip(positional, defaults, strict=True)),
        ("*", star, None),
        *(("", *pair) for pair in zip(given.kwonlyargs, given.kw_defaults, strict=True)),
        ("**", given.kwarg, None),
    ]
    return [(stars + each.arg, each.annotation, default) for stars, each, default in rows if each]


def _text(paragraph: str) -> Markup:
    """A docstring is plain text, not Markdown: F* and |N| stay as they are, and only `code` is marked."""
    pieces = paragraph.split("`")
    return Markup().join(
        Markup("<code>{}</code>").format(piece) if index % 2 else symbols(piece)
        for index, piece in enumerate(pieces)
    )
