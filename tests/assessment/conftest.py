import pytest

from pierlib.assessment import Pier, PileRow, read_piles
from pierlib.records import bundled_record
from pierlib.resources import DATA

PILE = {
    "diameter_mm": 900,
    "thickness_mm": 14,
    "steel": "SKK400",
    "free_length_m": 12,
    "embedment_m": 22,
    "ks_kn_m3_5": 2000,
    "n_value": 12,
}


@pytest.fixture(scope="session")
def make_pier():
    """A pier that raises no warning. `piles` holds each pile's changes; they stand 6 m apart."""

    def make(piles=None, every=None, **options):
        piles = [{}] * 3 if piles is None else piles
        rows = [PileRow(**PILE | {"x_m": 6 * i} | (every or {}) | own) for i, own in enumerate(piles)]
        return Pier(piles=rows, **{"bent_weight": 2.4e6, "deck_rigidity": 6e9} | options)

    return make


@pytest.fixture(scope="session")
def honmoku():
    piles = read_piles(DATA / "examples" / "honmoku_piles.csv")
    return Pier(piles=piles, bent_weight=1853e3, deck_rigidity=1.707e9)


@pytest.fixture(scope="session")
def el_centro():
    return bundled_record("el-centro-1940-ns")
