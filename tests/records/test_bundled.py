import csv
import hashlib

import pytest

from pierlib.errors import InputError
from pierlib.records import bundled_record, catalogue, read_record
from pierlib.resources import DATA
from pierlib.units import G


def test_every_file_is_listed_with_its_checksum():
    folder = DATA / "records"
    with (folder / "catalogue.csv").open(encoding="utf-8", newline="") as file:
        listed = {row["file"]: row["sha256"] for row in csv.DictReader(file)}
    files = [path for path in folder.iterdir() if path.name not in ("catalogue.csv", "README.md")]
    assert {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in files} == listed


@pytest.mark.parametrize("name", catalogue())
def test_a_bundled_file_states_its_own_unit_and_step(name):
    entry, record = catalogue()[name], bundled_record(name)
    assert record.name == entry.title
    assert record.peak == read_record(entry.path).peak
    assert 0.05 * G < record.peak < 1.3 * G


def test_el_centro_has_its_well_known_peak():
    record = bundled_record("el-centro-1940-ns")
    assert (record.dt, record.acceleration.size) == (0.02, 1560)
    assert record.peak / G == pytest.approx(0.319, abs=5e-4)


def test_an_unknown_name_lists_the_known():
    with pytest.raises(InputError, match="el-centro-1940-ns"):
        bundled_record("elcentro")
