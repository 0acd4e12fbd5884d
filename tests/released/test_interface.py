"""Every public name, argument and flag of each release still works.

A release's interface.txt is what this file prints as a script, with that release on PYTHONPATH. The first
release had no rule on what is public, so its list also holds the names of every module.
"""

import argparse
import ast
import dataclasses
import importlib
import inspect
import pkgutil
import re
from inspect import Parameter
from pathlib import Path

import pytest
from pydantic import BaseModel

from pierlib import cli
from pierlib.resources import PACKAGE

POSITIONAL = (Parameter.POSITIONAL_ONLY, Parameter.POSITIONAL_OR_KEYWORD)
VARIADIC = (Parameter.VAR_POSITIONAL, Parameter.VAR_KEYWORD)
PUBLIC_MODULES = ("units", "errors", "display", "resources")
INTERFACES = sorted(Path(__file__).parent.glob("*/interface.txt"))
each_release = pytest.mark.parametrize("interface", INTERFACES, ids=lambda path: path.parent.name)


def is_ours(thing):
    return (inspect.isclass(thing) or inspect.isroutine(thing)) and thing.__module__.startswith("pierlib")


def signature(thing):
    """Without annotations, and with `...` for a default that is no plain number or text."""
    if not is_ours(thing) or (inspect.isclass(thing) and issubclass(thing, Exception)):
        return None

    def bare(parameter):
        default = parameter.default
        plain = default is Parameter.empty or type(default) in (int, float, str, bool, type(None))
        return parameter.replace(annotation=Parameter.empty, default=default if plain else ...)

    return inspect.Signature([bare(each) for each in inspect.signature(thing).parameters.values()])


def members(kind):
    """Methods, properties, fields, and what `__init__` sets."""
    names = set(kind.model_fields) if issubclass(kind, BaseModel) else set()
    if dataclasses.is_dataclass(kind):
        names |= {field.name for field in dataclasses.fields(kind)}
    for base in filter(is_ours, kind.__mro__):
        names |= set(vars(base)) - {"model_config", "model_post_init"}
        if not dataclasses.is_dataclass(base) and is_ours(vars(base).get("__init__")):
            names |= set(re.findall(r"self\.(\w+)(?:: [^=\n]+)? = ", inspect.getsource(base.__init__)))
    return {name for name in names if not name.startswith("_") or name == "__call__"}


def defined_names(path):
    for statement in ast.parse(path.read_text(encoding="utf-8")).body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            yield statement.name
        elif isinstance(statement, ast.ImportFrom):
            yield from (alias.name for alias in statement.names if alias.asname == alias.name)
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            names = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
            assigned = statement.targets if isinstance(statement, ast.Assign) else [statement.target]
            yield from (name.id for name in names if any(name in ast.walk(target) for target in assigned))


def flags():
    (commands,) = (a for a in cli._parser()._actions if isinstance(a, argparse._SubParsersAction))
    for command, parser in {"": cli._parser(), **commands.choices}.items():
        for action in parser._actions:
            for flag in action.option_strings or [action.metavar]:
                yield " ".join(filter(None, ("pierlib", command, flag)))


def snapshot():
    yield from flags()
    spelt_out = set()
    for path in sorted([*PACKAGE.rglob("__init__.pyi"), *(PACKAGE / f"{m}.py" for m in PUBLIC_MODULES)]):
        parts = [
            part for part in path.relative_to(PACKAGE.parent).with_suffix("").parts if part != "__init__"
        ]
        if any(part.startswith("_") for part in parts):
            continue
        module = importlib.import_module(".".join(parts))
        for name in dict.fromkeys(name for name in defined_names(path) if not name.startswith("_")):
            thing, place = getattr(module, name), f"{module.__name__}:{name}"
            yield f"{place}{signature(thing) or ''}"
            if inspect.isclass(thing) and is_ours(thing) and thing not in spelt_out:
                spelt_out.add(thing)
                for member in sorted(members(thing)):
                    yield f"{place}.{member}{signature(getattr(thing, member, None)) or ''}"


def parsed(arguments):
    return inspect.signature(eval(f"lambda {arguments}: None"))


def signature_breaks(released, today):
    """Why a call that suited `released` might now fail or mean something else."""
    now = today.parameters
    order = [name for name, parameter in now.items() if parameter.kind in POSITIONAL]
    for at, (name, before) in enumerate(released.parameters.items()):
        if before.kind in VARIADIC:
            if not any(parameter.kind == before.kind for parameter in now.values()):
                yield f"{before} is gone"
        elif before.kind is not Parameter.POSITIONAL_ONLY and name not in now:
            yield f"{name} is gone"
        elif before.kind is Parameter.POSITIONAL_ONLY:
            if at >= len(order):
                yield f"{name} is gone"
        elif now[name].kind is Parameter.POSITIONAL_ONLY:
            yield f"{name} can no longer be given by name"
        elif before.kind in POSITIONAL and order[at : at + 1] != [name]:
            yield f"{name} has moved"
        elif before.default is not Parameter.empty and now[name].default is Parameter.empty:
            yield f"{name} has lost its default"
        elif before.default not in (Parameter.empty, ..., now[name].default):
            yield f"the default of {name} has changed"
    for name, parameter in now.items():
        is_required = parameter.default is Parameter.empty and parameter.kind not in VARIADIC
        if is_required and name not in released.parameters:
            yield f"{name} is new and has no default"


def breaks(line):
    module, name, member, arguments = re.fullmatch(r"([\w.]+):(\w+)(?:\.(\w+))?(?:\((.*)\))?", line).groups()
    try:
        thing = pkgutil.resolve_name(f"{module}:{name}")
    except (ImportError, AttributeError) as error:
        return [str(error)]
    if member:
        if member not in members(thing):
            return ["it is gone"]
        thing = getattr(thing, member, None)
    if arguments is None:
        return []
    if not callable(thing):
        return ["it can no longer be called"]
    return list(signature_breaks(parsed(arguments), signature(thing) or inspect.signature(thing)))


def released_lines(interface):
    return interface.read_text(encoding="utf-8").splitlines()


@each_release
def test_released_names_and_signatures_still_hold(interface):
    lines = [line for line in released_lines(interface) if ":" in line]
    assert len(lines) > 1000
    faults = [f"{line.partition('(')[0]}: {fault}" for line in lines for fault in breaks(line)]
    assert not faults, "\n".join(faults)


@each_release
def test_released_commands_and_flags_still_exist(interface):
    assert {line for line in released_lines(interface) if ":" not in line} - set(flags()) == set()


@pytest.mark.parametrize(
    ("today", "is_break"),
    [
        ("a, b=1, d=0, *, c, e=None", False),
        ("a=0, b=1, c=2", False),
        ("a, b=1", True),
        ("b, a=1, *, c", True),
        ("a, *, b=1, c", True),
        ("a, /, b=1, *, c", True),
        ("a, b, *, c", True),
        ("a, b=2, *, c", True),
        ("a, b=1, *, c, d", True),
    ],
)
def test_what_counts_as_a_break(today, is_break):
    assert any(signature_breaks(parsed("a, b=1, *, c"), parsed(today))) == is_break


if __name__ == "__main__":
    print("\n".join(snapshot()).replace("=Ellipsis", "=..."))
