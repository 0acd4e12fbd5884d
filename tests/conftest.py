from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=30, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def opensees():
    """OpenSeesPy, the second opinion on the solvers."""
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError) as error:
        pytest.skip(f"OpenSeesPy does not load (on Debian it needs libblas3 and liblapack3): {error}")
    return ops


@pytest.fixture(scope="session")
def agency_records():
    """Real agency files, which may not be redistributed and so lie outside the repository."""
    folder = Path(__file__).parents[2] / "shared" / "records"
    if not folder.is_dir():
        pytest.skip("the agency sample records are not on this machine")
    return folder
