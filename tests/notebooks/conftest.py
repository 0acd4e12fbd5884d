import pytest

from pierlib.pages.notebooks import bundled_names

ALWAYS_RERUN = ("kitajima1968_caisson_rotation",)


def pytest_generate_tests(metafunc):
    """A test that takes `name` runs for every notebook, and so in CI does one that takes `rerun`."""
    if "name" in metafunc.fixturenames:
        metafunc.parametrize("name", bundled_names())
    if "rerun" in metafunc.fixturenames:
        marks = {name: () if name in ALWAYS_RERUN else pytest.mark.repeat for name in bundled_names()}
        metafunc.parametrize("rerun", [pytest.param(name, marks=own) for name, own in marks.items()])
