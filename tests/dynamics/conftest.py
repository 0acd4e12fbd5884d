import numpy as np
import pytest

from pierlib.records import Record, bundled_record


@pytest.fixture(scope="session")
def el_centro():
    return bundled_record("el-centro-1940-ns")


@pytest.fixture(scope="session")
def strong_part(el_centro):
    """The first eight seconds, which hold the largest pulses."""
    return Record(el_centro.acceleration[:400], el_centro.dt)


@pytest.fixture(scope="session")
def refine():
    def refined(record, parts):
        time = np.linspace(0, record.time[-1], parts * (record.time.size - 1) + 1)
        return Record(np.interp(time, record.time, record.acceleration), record.dt / parts)

    return refined
