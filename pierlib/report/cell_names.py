"""The variables that a notebook's cell takes from other cells, and those that it sets."""

import ast
import dis
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from types import CodeType, FunctionType
from typing import Any

_LOADS = ("LOAD_NAME", "LOAD_GLOBAL")
_STORES = ("STORE_NAME", "STORE_GLOBAL")


@dataclass
class CellNames:
    taken: set[str] = field(default_factory=set)
    made: set[str] = field(default_factory=set)
    imported: set[str] = field(default_factory=set)
    filled: set[str] = field(default_factory=set)
    """Another cell's containers, in which this one sets an item."""


def cell_names(tree: ast.Module, namespace: Mapping[str, Any]) -> CellNames:
    """What a notebook's function takes counts for the cell that uses it, not for the one that defines it."""
    names, functions = CellNames(), dict[str, CodeType]()

    def take(name: str, within: tuple[CodeType, ...]) -> None:
        code = functions.get(name)
        if name not in names.made and name not in names.imported:
            names.taken.add(name)
            if isinstance(value := namespace.get(name), FunctionType) and value.__globals__ is namespace:
                code = value.__code__
        if code and code not in within:
            walk(code, (*within, code))

    def walk(code: CodeType, within: tuple[CodeType, ...]) -> None:
        own, previous = set(), ""
        # Bytecode, unlike the syntax tree, is in the order of evaluation.
        for step in dis.get_instructions(code):
            if step.opname in _LOADS and step.argval not in own:
                take(step.argval, within)
            elif step.opname in _STORES and within:
                own.add(step.argval)
            elif step.opname in _STORES:
                (names.imported if previous.startswith("IMPORT") else names.made).add(step.argval)
            elif isinstance(inner := step.argval, CodeType):
                if within or inner.co_name.startswith("<"):
                    walk(inner, (*within, inner))
                else:
                    functions[inner.co_name] = inner
            previous = previous if step.opname == "EXTENDED_ARG" else step.opname

    walk(compile(tree, "cell", "exec", ast.PyCF_ALLOW_TOP_LEVEL_AWAIT, dont_inherit=True), ())
    items = (n.value for n in ast.walk(tree) if isinstance(n, ast.Subscript) and isinstance(n.ctx, ast.Store))
    names.filled = names.taken & {item.id for item in items if isinstance(item, ast.Name)}
    return names


def meant_names(source: str) -> set[str]:
    """What a cell that is not valid Python was meant to set."""
    return set(re.findall(r"^(\w+) *=(?!=)", source, re.MULTILINE))
