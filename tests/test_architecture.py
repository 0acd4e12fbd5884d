"""The import rules of docs/architecture.md."""

import ast
import importlib
from graphlib import TopologicalSorter

import pytest

from pierlib import frames
from pierlib._aliases import MOVED
from pierlib.resources import NOTEBOOKS, PACKAGE

FOUNDATION = {"errors", "units", "validation", "beam", "resources", "display", "_compile", "_aliases"}
FOUNDATION |= {"messages", "translator", "complaints", "_progress"}
MAY_IMPORT = {
    "tabular": set(),
    "records": {"tabular"},
    "sections": set(),
    "piles": {"records", "dynamics"},
    "dynamics": {"records"},
    "caissons": set(),
    "walls": {"piles"},
    "ground": {"piles", "dynamics", "records", "tabular"},
    "frames": {"sections", "piles", "records"},
    "piers": {"frames", "sections", "piles", "dynamics", "records"},
    "assessment": {"piers", "frames", "ground", "sections", "piles", "dynamics", "records", "tabular"},
    "berth": {
        "assessment",
        "piers",
        "frames",
        "ground",
        "sections",
        "piles",
        "dynamics",
        "records",
        "tabular",
    },
    "pages": set(),
    "report": {"pages", "ground", "records", "tabular"},
    "running": {"report", "pages", "records", "tabular"},
    "sheet": {"berth", "report", "pages", "frames", "ground", "sections", "tabular"},
    "cli": {"running", "report", "pages"},
    "_legacy": {"assessment", "frames", "sections", "dynamics", "records"},
}
SHOWING = {"pages", "report", "running", "sheet", "cli"}
MODULES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): path
    for path in PACKAGE.rglob("*.py")
    if not path.stem.startswith("__")
}


def layer(module):
    return "sheet" if module.startswith("pierlib.berth.sheet") else module.split(".")[1]


def imports(module):
    found = set()
    for node in ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{module} has a relative import"
            found |= {node.module, *(f"{node.module}.{alias.name}" for alias in node.names)}
    return found


def test_each_package_imports_only_what_it_may():
    for module in MODULES:
        package = layer(module)
        used = {layer(name) for name in imports(module) if name.startswith("pierlib.")}
        allowed = set() if package in FOUNDATION else MAY_IMPORT[package]
        assert used - {package, "__version__"} - FOUNDATION <= allowed, module


def test_legacy_code_uses_only_the_public_names_of_frames():
    public = {"pierlib.frames", *(f"pierlib.frames.{name}" for name in frames.__all__)}
    for module in (module for module in MODULES if layer(module) == "_legacy"):
        assert {name for name in imports(module) if name.startswith("pierlib.frames")} <= public, module
        nodes = ast.walk(ast.parse(MODULES[module].read_text(encoding="utf-8")))
        for node in (node for node in nodes if isinstance(node, ast.Attribute)):
            owner = ast.unparse(node.value)
            assert owner != "frames" or node.attr in frames.__all__, module
            assert owner == "self" or not node.attr.startswith("_"), module


def test_mechanics_knows_neither_plots_nor_papers():
    for module, path in MODULES.items():
        if layer(module) not in SHOWING:
            assert not {"matplotlib", "IPython"} & {name.split(".")[0] for name in imports(module)}, module
            assert '"papers' not in path.read_text(encoding="utf-8"), module


def test_only_the_pier_check_uses_berth():
    users = [
        path.stem for path in NOTEBOOKS.glob("*.ipynb") if "pierlib.berth" in path.read_text(encoding="utf-8")
    ]
    assert users == ["pier_frame"]


def test_the_modules_of_a_moved_package_move_with_it():
    released, present = (
        importlib.import_module(f"pierlib.{name}.sections") for name in ("assessment.berth", "berth")
    )
    assert released is present


def test_nothing_imports_in_a_circle():
    for graph in (MAY_IMPORT, {module: imports(module) & MODULES.keys() for module in MODULES}):
        assert set(TopologicalSorter(graph).static_order()) == set(graph)


@pytest.mark.parametrize("stub", sorted(PACKAGE.rglob("__init__.pyi")), ids=lambda stub: stub.parent.name)
def test_every_exported_name_loads(stub):
    package = importlib.import_module(".".join(stub.parent.relative_to(PACKAGE.parent).parts))
    assert [name for name in package.__all__ if not hasattr(package, name)] == []


@pytest.mark.parametrize("released", MOVED)
def test_a_moved_module_is_one_module_under_both_names(released):
    moved = importlib.import_module(f"pierlib.{MOVED[released]}")
    assert importlib.import_module(f"pierlib.{released}") is moved
    assert moved.__spec__.name == f"pierlib.{MOVED[released]}"
    package, _, name = released.partition(".")
    exports = getattr(importlib.import_module(f"pierlib.{package}"), "__all__", ())
    assert name not in exports, "an export hides the module"
