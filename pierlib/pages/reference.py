"""The library's reference: a page for each public package, from its signatures and docstrings.

Griffe parses the source and imports none of it, so no kernel is compiled.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import groupby
from pathlib import Path
from textwrap import shorten
from typing import Any

import griffe
from markupsafe import Markup, escape

from pierlib._aliases import MOVED
from pierlib.pages.markup import symbols
from pierlib.pages.views import render
from pierlib.pages.words import page_file, word
from pierlib.resources import PACKAGE
from pierlib.translator import Translator

CONTEXT = "reference"
"""Of the docstrings in the catalogue."""
PUBLIC_MODULES = ("units", "errors", "display", "resources")
_LONGEST_CALL = 70
_TYPE_OR_CONSTANT = re.compile(r"(?<![\w.'])(_?[A-Z]\w*)")
_STARS = {griffe.ParameterKind.var_positional: "*", griffe.ParameterKind.var_keyword: "**"}


def reference_pages(
    language: str = "en", say: Callable[[str], str] | None = None, **site: Any
) -> dict[str, str]:
    """The HTML of each page by its file name. `site` is what the links at the top of a page need.

    Each paragraph of a docstring goes through `say`, or else through the catalogue.
    """
    paragraph = say or (Translator(CONTEXT).entry if language == "ja" else str)
    library = _parsed(PACKAGE)
    packages = _exports(library)
    homes = {each: f"{page_of(own, language)}#{each.name}" for own in packages for each in packages[own]}
    pages = [_Page(package, exported, homes, language) for package, exported in packages.items()]
    context = {"language": language, **site}
    context["summary"] = lambda module: _doc(library.modules_collection[module]) or module
    context["text"] = lambda english: _text(paragraph(" ".join(english.split())))
    overview = render("reference.html.j2", page="reference", packages=pages, **context)
    return {page_file("reference", language): overview} | {
        page.file: render("package.html.j2", page=Path(page_of(page.name)).stem, package=page, **context)
        for page in pages
    }


def page_of(package: str, language: str = "en") -> str:
    return page_file(f"reference-{package.removeprefix('pierlib.')}", language)


@cache
def _parsed(package: Path) -> Any:
    """Once for both languages."""
    return griffe.load(
        package.name,
        search_paths=[package.parent],
        try_relative_path=False,
        allow_inspection=False,
        extensions=griffe.Extensions(),
    )


def _exports(library: Any) -> dict[str, list[Any]]:
    """The public names of each package and public module."""
    found = {}
    for folder in sorted(stub.parent for stub in PACKAGE.rglob("__init__.pyi")):
        package = library[folder.relative_to(PACKAGE).parts]
        found[package.path] = [own for name in package.imports if (own := _find(package, name))]
    for module in (library[name] for name in PUBLIC_MODULES):
        defined = (own for own in module.members.values() if not own.is_alias and own.name[0] != "_")
        found[module.path] = [own for own in defined if "TypeVar(" not in str(getattr(own, "value", ""))]
    return found


def _find(module: Any, name: str) -> Any:
    """What `name` means in `module`; None if it comes from outside the library or from `_legacy`."""
    found = module.members.get(name)
    if found is None or not found.is_alias:
        return found
    origin, _, name = found.target_path.rpartition(".")
    is_ours = origin.startswith("pierlib.") and "_legacy" not in MOVED.get(origin.partition(".")[2], origin)
    return _find(module.modules_collection[origin], name) if is_ours else None


def _is_public(member: Any) -> bool:
    """Of what `__init__` sets, only that which it annotates."""
    is_hidden = member.name.startswith(("_", "model_config")) and member.name != "__init__"
    is_hidden |= "init=False" in str(getattr(member, "value", ""))
    return not is_hidden and (member.labels != {"instance-attribute"} or member.annotation is not None)


def _rank(member: Any) -> tuple[bool, bool]:
    return member.name != "__init__", member.is_function or "property" in member.labels


def _doc(definition: Any) -> str:
    return definition.docstring.value if definition.docstring else ""


@dataclass
class _Page:
    """`reached` grows as signatures are written: it holds the classes that they name and nothing exports."""

    name: str
    exported: list[Any]
    homes: dict[Any, str]
    language: str
    reached: list[Any] = field(default_factory=list)

    @property
    def file(self) -> str:
        return page_of(self.name, self.language)

    @property
    def names(self) -> list[str]:
        return [each.name for each in self.exported]

    def by_module(self) -> Iterator[tuple[str, Any]]:
        ordered = sorted(self.exported, key=lambda each: (each.module.path, each.lineno))
        return groupby(ordered, lambda each: each.module.path)

    def entry(self, definition: Any) -> dict[str, Any]:
        lineage = [definition, *(definition.mro() if definition.is_class else ())]
        members = {own.name: own for owner in reversed(lineage) for own in owner.members.values()}
        ordered = sorted(filter(_is_public, members.values()), key=_rank)
        return {
            "name": definition.name,
            "anchor": self._link(definition).removeprefix("#"),
            "signature": self._signature(definition),
            "docs": map(_doc, lineage),
            "members": [(self._signature(each), _doc(each)) for each in ordered],
        }

    def _link(self, definition: Any) -> str:
        if definition in self.exported:
            return f"#{definition.name}"
        if definition not in self.homes and definition not in self.reached:
            self.reached.append(definition)
        return self.homes.get(definition, f"#{definition.path}")

    def _signature(self, definition: Any) -> Markup:
        name = Markup("<b>{}</b>").format(definition.name)

        def code(lead: str, expression: Any) -> Markup:
            return lead + self._linked(definition.module, expression) if expression else Markup()

        if definition.is_class:
            bases = f"({', '.join(map(str, definition.bases))})" if definition.bases else ""
            by_keyword = any("kw_only=True" in str(each.value) for each in definition.decorators)
            return "class " + name + bases + f"  # {word('keywords-only', self.language)}" * by_keyword
        if "property" in definition.labels:
            return name + code(": ", definition.annotation) + f"  # {word('property', self.language)}"
        if definition.is_attribute:
            is_shared = definition.annotation and definition.labels == {"class-attribute"}
            kind = f"ClassVar[{definition.annotation}]" if is_shared else definition.annotation
            return name + code(": ", kind) + code(" = ", _default(definition))
        is_bound, is_starred = definition.parent.is_class and "staticmethod" not in definition.labels, False
        parts = []
        for own in list(definition.parameters)[is_bound:]:
            stars = _STARS.get(own.kind, "")
            if own.kind is griffe.ParameterKind.keyword_only and not is_starred:
                parts.append(Markup("*"))
            is_starred |= bool(stars) or own.kind is griffe.ParameterKind.keyword_only
            parts.append(
                escape(stars + own.name) + code(": ", own.annotation) + code(" = ", not stars and own.default)
            )
        arguments = Markup(", ").join(parts)
        if len(arguments.striptags()) + len(definition.name) > _LONGEST_CALL:
            arguments = Markup().join("\n    " + part + "," for part in parts) + "\n"
        return name + "(" + arguments + ")" + code(" -> ", definition.returns)

    def _linked(self, module: Any, expression: Any) -> Markup:
        """Code in which a class is a link, and a named number or list of choices is written out."""
        pieces: list[Any] = _TYPE_OR_CONSTANT.split(shorten(str(expression), 600, placeholder=" …"))
        for index in range(1, len(pieces), 2):
            if not (found := _find(module, pieces[index])):
                continue
            value = getattr(found, "value", None)
            if found.is_class and not found.name.startswith("_"):
                pieces[index] = Markup('<a href="{}">{}</a>').format(self._link(found), pieces[index])
            # Griffe gives a constant as its text.
            elif found not in self.homes and (isinstance(value, str) or str(value).startswith("Literal[")):
                pieces[index] = str(value)
        return Markup().join(pieces)


def _default(attribute: Any) -> Any:
    """The value of a constant, or the default of a field."""
    value = None if attribute.labels == {"instance-attribute"} else attribute.value
    if not (isinstance(value, griffe.ExprCall) and str(value.function) in ("field", "Field")):
        return value
    given = {own.name: own.value for own in value.arguments if isinstance(own, griffe.ExprKeyword)}
    if factory := given.get("default_factory"):
        return factory.body if isinstance(factory, griffe.ExprLambda) else f"{factory}()"
    return given.get("default", value.arguments[0] if len(value.arguments) > len(given) else None)


def _text(paragraph: str) -> Markup:
    """A docstring is plain text, not Markdown: F* and |N| stay as they are, and only `code` is marked."""
    pieces = paragraph.split("`")
    return Markup().join(
        Markup("<code>{}</code>").format(piece) if index % 2 else symbols(piece)
        for index, piece in enumerate(pieces)
    )
