import tempfile

import pytest

from pierlib.errors import InputError
from pierlib.sections.shell import calculix


@pytest.fixture
def ccx(tmp_path, monkeypatch):
    """Skips without the solver; afterwards, the run must have left nothing behind."""
    try:
        calculix.find_solver()
    except InputError as error:
        pytest.skip(str(error))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    yield
    assert not list(tmp_path.iterdir())
