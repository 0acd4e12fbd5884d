import pytest

from pierlib.records import read_record


@pytest.fixture
def read(tmp_path):
    """Read text as a record, from a file whose suffix says nothing."""

    def read(text, encoding="utf-8", **options):
        path = tmp_path / "地震 波.bin"
        path.write_bytes(text.encode(encoding))
        return read_record(path, **options)

    return read
