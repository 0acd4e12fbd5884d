"""A notebook's boring log is used as it was given, or refused."""

import pytest

from pierlib.errors import InputError
from pierlib.ground import read_boring
from pierlib.report import LogEntry
from pierlib.resources import DATA

FILE = DATA / "examples" / "boring_example.xml"
SAND = {"bottom_level_m": -5, "soil": "sand", "n_value": 10}


def test_a_file_takes_its_collar_and_corrections_in_their_units():
    layers = [{"layer": 1, "cohesion_kpa": 8}, {"layer": 3, "fines_percent": 18, "unit_weight_kn_m3": 19}]
    log = LogEntry(path=str(FILE), top_level_m=-10, layers=layers).read().log
    corrections = {1: {"cohesion": 8e3}, 3: {"fines": 18, "unit_weight": 19e3}}
    assert log == read_boring(FILE).classed(-10, corrections=corrections).log


def test_typed_layers_are_read_as_a_log_prints_them():
    layers = [
        {"bottom_level_m": -3, "soil": "砂質シルト", "n_value": "自沈"},
        {"bottom_level_m": -8, "soil": "silty sand", "n_value": "12", "improved": True},
        {"bottom_level_m": -9, "soil": "rubble", "n_value": "50/10"},
    ]
    classed = LogEntry(top_level_m=1, water_level_m=0, bedrock_velocity_m_s=450, layers=layers).read()
    read = [(layer.soil, layer.n_value, layer.improved) for layer in classed.log.layers]
    assert read == [("clay", 0, False), ("sand", 12, True), ("rubble", 50, False)]
    assert (classed.log.water_level, classed.log.bedrock_velocity, len(classed.doubts)) == (0, 450, 1)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ({"path": "example", "layers": [{"fines_percent": 5}]}, "number of its own"),
        ({"path": "example", "layers": [{"layer": 2}, {"layer": 2}]}, "number of its own"),
        ({"layers": [SAND | {"layer": 1}]}, "only to a file"),
        ({"layers": [{"soil": "sand"}]}, "bottom_level_m"),
        ({"layers": [SAND | {"n_value": -1}]}, "not a blow count"),
        ({"layers": [SAND | {"n_value": True}]}, "not a blow count"),
        ({"layers": [SAND | {"n_value": "999"}]}, "0 to 300"),
        ({"layers": [SAND | {"cohesion": 5}]}, "cohesion"),
        ({"layers": [SAND | {"soil": "空洞"}]}, "cannot be classed"),
        ({"layers": [SAND, SAND]}, "must be below"),
    ],
)
def test_a_faulty_log_is_refused(given, cause):
    with pytest.raises(ValueError, match=cause):
        LogEntry(top_level_m=0, **given).read()


def test_the_datum_is_asked_for_and_never_taken_from_the_file():
    with pytest.raises(InputError, match=r"top_level_m.*-11\.1 m"):
        LogEntry.model_validate(FILE).read()
