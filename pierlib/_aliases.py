"""Modules that have moved stay importable under their released names."""

import importlib
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import CodeType, ModuleType

MOVED = {
    "assessment.berth": "berth",
    "pages.navigation": "running.navigation",
    "pages.site": "running.site",
    "piers.deck_beam": "piers.deck.beam",
    "piers.deck_equations": "piers.deck.equations",
    "piers.deck_frame": "piers.deck.frame",
    "piers.deck_inputs": "piers.deck.inputs",
    "piers.deck_piles": "piers.deck.piles",
    "piers.deck_rotation": "piers.deck.rotation",
    "piers.frame_bent": "_legacy.frame_bent",
    "piers.frame_check": "_legacy.frame_check",
    "piers.frame_pushover": "_legacy.frame_pushover",
    "piers.frame_solver": "_legacy.frame_solver",
    "piers.well_bridge": "piers.well.bridge",
    "piers.well_magnification": "piers.well.magnification",
    "piers.well_statics": "piers.well.statics",
    "piles.plane_mesh": "piles.plane.mesh",
    "piles.plane_parts": "piles.plane.parts",
    "piles.plane_response": "piles.plane.response",
    "piles.plane_strain": "piles.plane.strain",
    "report.batch": "running.batch",
    "report.csvfile": "tabular.csvfile",
    "report.kernel": "running.kernel",
    "report.markup": "pages.markup",
    "report.notebooks": "pages.notebooks",
    "report.page": "pages.page",
    "report.parameter_file": "running.parameter_file",
    "report.parcel": "running.parcel",
    "report.runner": "running.runner",
    "report.sheet": "berth.sheet",
    "report.site": "running.site",
    "report.suite": "running.suite",
    "report.sweep": "running.sweep",
    "report.views": "pages.views",
    "running.lock": "report.lock",
    "running.provenance": "report.provenance",
    "running.storage": "report.storage",
    "sections.calculix": "sections.shell.calculix",
    "sections.shell_cases": "sections.shell.cases",
    "sections.shell_deck": "sections.shell.deck",
    "sections.shell_grid": "sections.shell.grid",
    "sections.shell_mesh": "sections.shell.mesh",
    "sections.shell_result": "sections.shell.result",
    "sections.shell_store": "sections.shell.store",
}


class MovedModules(MetaPathFinder, Loader):
    def find_spec(self, fullname: str, path: object = None, target: object = None) -> ModuleSpec | None:
        is_moved = fullname.startswith("pierlib.") and _present_name(fullname) != fullname
        return ModuleSpec(fullname, self) if is_moved else None

    def exec_module(self, module: ModuleType) -> None:
        # Python hands out whatever sys.modules holds afterwards, so both names are one module.
        sys.modules[module.__name__] = importlib.import_module(_present_name(module.__name__))

    def get_code(self, fullname: str) -> CodeType:
        """For `python -m`."""
        source = f"import runpy; runpy.run_module({_present_name(fullname)!r}, run_name='__main__')"
        return compile(source, fullname, "exec")


def _present_name(released: str) -> str:
    """The modules of a package move with it."""
    package, _, name = released.removeprefix("pierlib.").partition(".")
    module, dot, rest = name.partition(".")
    moved = MOVED.get(f"{package}.{module}")
    return f"pierlib.{moved}{dot}{rest}" if moved else released
