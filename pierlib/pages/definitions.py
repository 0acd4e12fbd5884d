"""What the library's source defines and exports. It is parsed, not imported, so no kernel is compiled."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from importlib.util import resolve_name
from itertools import pairwise
from pathlib import Path

from pierlib._aliases import MOVED
from pierlib.resources import PACKAGE

PUBLIC_MODULES = ("pierlib.units", "pierlib.errors", "pierlib.display", "pierlib.resources")


@dataclass(frozen=True)
class Definition:
    """A function, class, field or constant, and the `module` in which its names are to be looked up."""

    module: str
    name: str
    node: ast.stmt
    doc: str


def exports() -> dict[str, list[Definition]]:
    """The public names of each package and public module, without those kept for earlier releases."""
    found = {}
    for stub in sorted(PACKAGE.rglob("__init__.pyi"), key=lambda stub: stub.parent):
        package = ".".join(("pierlib", *stub.parent.relative_to(PACKAGE).parts))
        exported = (find(*origin) for origin in _imports(_parse(stub), package).values())
        found[package] = [each for each in exported if each]
    for module in PUBLIC_MODULES:
        defined = _defined(module, _tree(module).body)
        found[module] = [
            each for each in defined if each.name[0] != "_" and "TypeVar(" not in ast.unparse(each.node)
        ]
    return found


@cache
def find(module: str, name: str) -> Definition | None:
    """What `name` means in `module`; None if it comes from outside the library or from `_legacy`."""
    if not module.startswith("pierlib.") or "_legacy" in MOVED.get(module.removeprefix("pierlib."), module):
        return None
    tree = _tree(module)
    # The last one, since overloads come before the function itself.
    if own := [each for each in _defined(module, tree.body) if each.name == name]:
        return own[-1]
    origin = _imports(tree, module).get(name)
    stub = _file(module).with_suffix(".pyi")
    if not origin and stub.is_file():
        origin = _imports(_parse(stub), module).get(name)
    return find(*origin) if origin else None


def summary(module: str) -> str:
    return ast.get_docstring(_tree(module)) or module


def lineage(definition: Definition) -> list[Definition]:
    """A class and those of the library that it inherits from, or anything else alone."""
    bases = definition.node.bases if isinstance(definition.node, ast.ClassDef) else []
    found = (find(definition.module, ast.unparse(base).partition("[")[0]) for base in bases)
    return [definition, *(each for base in found if base for each in lineage(base))]


def members(definition: Definition) -> list[Definition]:
    """The public fields, properties and methods of a class, with those that it inherits."""
    found = {
        member.name: member
        for owner in reversed(lineage(definition))
        if isinstance(owner.node, ast.ClassDef)
        for member in _defined(owner.module, owner.node.body)
        if member.name == "__init__" or not member.name.startswith(("_", "model_config"))
    }
    return sorted(
        found.values(), key=lambda each: (each.name != "__init__", isinstance(each.node, ast.FunctionDef))
    )


def _defined(module: str, body: list[ast.stmt]) -> Iterator[Definition]:
    for node, after in pairwise([*body, ast.Pass()]):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield Definition(module, node.name, node, ast.get_docstring(node) or "")
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            # A string on the line after an assignment is its docstring.
            doc = ast.get_docstring(ast.Module([after], [])) or ""
            target = node.targets[0] if isinstance(node, ast.Assign) else node.target
            for name in target.elts if isinstance(target, ast.Tuple) else [target]:
                yield Definition(module, ast.unparse(name), node, doc)


def _imports(tree: ast.Module, package: str) -> dict[str, tuple[str, str]]:
    return {
        alias.asname or alias.name: (
            resolve_name("." * node.level + (node.module or ""), package),
            alias.name,
        )
        for node in tree.body
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
    }


def _file(module: str) -> Path:
    path = PACKAGE.joinpath(*module.split(".")[1:])
    return path / "__init__.py" if (path / "__init__.py").is_file() else path.with_suffix(".py")


def _tree(module: str) -> ast.Module:
    return _parse(_file(module))


@cache
def _parse(file: Path) -> ast.Module:
    return ast.parse(file.read_text(encoding="utf-8"))
