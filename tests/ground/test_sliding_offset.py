"""A record with an offset is not taken silently, and sound records and test pulses are."""

import numpy as np
import pytest

from pierlib.errors import ValidityWarning
from pierlib.ground import sliding_block
from pierlib.records import Record, bundled_record
from pierlib.resources import DATA

pytestmark = pytest.mark.filterwarnings("error")
EL_CENTRO = bundled_record("el-centro-1940-ns")
TIME = np.arange(1000) * 0.01


@pytest.mark.parametrize("offset", [0.4, -0.4, 0.03])
@pytest.mark.parametrize("rest", [0, 3000])
def test_an_offset_is_named_and_never_shortens_the_slide(offset, rest):
    shifted = Record(np.r_[EL_CENTRO.acceleration + offset, np.zeros(rest)], EL_CENTRO.dt)
    with pytest.warns(ValidityWarning, match="swings about"):
        block = sliding_block(shifted, yield_coefficient=0.1, downhill=1)
    assert block.offset == pytest.approx(offset, abs=0.005)
    sound = sliding_block(EL_CENTRO, yield_coefficient=0.1, downhill=1)
    assert block.displacement > 0.99 * sound.displacement


@pytest.mark.parametrize("name", [path.stem for path in sorted((DATA / "records").glob("*-19*"))])
def test_a_bundled_record_has_no_offset_even_if_cut_short(name):
    record = bundled_record(name)
    for seconds in (10, 15, 1000):
        part = Record(record.acceleration[: round(seconds / record.dt)], record.dt)
        assert sliding_block(part, yield_coefficient=0.05).offset == 0


@pytest.mark.parametrize(
    "wave",
    [
        np.ones(500),
        np.zeros(500),
        np.sin(np.pi * TIME / 10),
        np.sin(2 * np.pi * 1.05 * TIME),
        np.sin(4 * np.pi * TIME) * np.exp(-TIME),
        np.maximum(np.sin(2 * np.pi * TIME), 0),
    ],
    ids=["step", "rest", "half sine", "odd half cycle", "fading", "pulse train"],
)
def test_a_made_up_pulse_has_no_offset(wave):
    assert sliding_block(Record(3 * wave, 0.01), yield_coefficient=0.1).offset == 0
