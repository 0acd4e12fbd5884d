import copy
from pathlib import Path

import pytest
import yaml

from pierlib.berth import read_berth
from pierlib.tabular.yaml_text import read_yaml

_EXAMPLE = read_yaml(Path(__file__).parents[1] / "released/073a93c/examples/berth_example.yaml")


@pytest.fixture
def example():
    """The YAML of an earlier example, which has batter piles and named bents, to edit."""
    return copy.deepcopy(_EXAMPLE)


@pytest.fixture
def small():
    """One bent of two piles in uniform sand, to edit."""
    pile = {
        "diameter_mm": 800,
        "thickness_mm": 14,
        "steel": "SKK400",
        "seabed_level_m": -8,
        "toe_level_m": -25,
    }
    return {
        "project": {"title": "Small"},
        "structure": {"deck_rigidity_kn_m2": 1e7, "head_level_m": 2, "soil": "sand"},
        "piles": [{"name": name, "x_m": x, "n_value": 10, **pile} for name, x in (("A", 0), ("B", 6))],
        "loads": [
            {"name": "Deck", "kind": "deck", "vertical_kn": 1200, "x_m": 0, "x_end_m": 6},
            {"name": "Ship", "kind": "berthing", "horizontal_kn": 150},
        ],
        "combinations": [
            {"name": "Ship", "situation": "static", "loads": "Deck + Ship", "stress_factor": 1.2}
        ],
    }


@pytest.fixture
def read(tmp_path):
    def from_mapping(content, **options):
        path = tmp_path / "pier.yaml"
        path.write_text(yaml.safe_dump(content, allow_unicode=True, sort_keys=False), encoding="utf-8")
        return read_berth(path, **options)

    return from_mapping
