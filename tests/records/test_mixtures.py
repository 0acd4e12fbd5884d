"""A known wave in random mixtures of layouts: the reader returns that wave or raises InputError."""

import random
import warnings
from collections import Counter

import numpy as np
import pytest
from scipy.signal import lfilter

from pierlib.errors import InputError, ValidityWarning
from pierlib.records import read_record

TITLES = ["Port Island 1995", "八戸港 1968", "# made-up wave", "Point G", "Level 2 scaled to 350 gal"]
TITLES += ["max = 341.7 at 2.12 s", "1940-05-18 20:37", '"wave","start vel:"," 0.1 c/s"', "Site 12 run 3"]
STEPS = ["dt = {dt}", "DT= {fortran}", "sampling rate {rate:g} Hz", "sampling rate: {ms:g} ms"]
STEPS += ["時間刻み {dt}秒", "Time step (ms): {ms:g}", "equally spaced at {dt} sec", "{rate:g} samples/s"]
COUNTS = ["NPTS={n}", "データ数 {n}", "{n} points", "Number of points: {n}"]
BARE = ["{n}", "{n} {dt}", "{dt} {n}", "{n}\n{dt}", "{dt}\n{n}", "{n} {dt} 1.0", "{n}\n{dt}\n2020", "{dt}"]


def shaking(rng, size):
    """Filtered noise [gal], from rough to nearly a sine."""
    noise = np.random.default_rng(rng.randrange(2**32)).normal(size=size + 50)
    radius, angle = rng.uniform(0.5, 0.98), rng.uniform(0.05, 1.2)
    wave = lfilter([1], [1, -2 * radius * np.cos(angle), radius**2], noise)[50:]
    wave *= np.hanning(size + 10)[5:-5] if rng.random() < 0.5 else 1
    return np.round(wave / np.abs(wave).max() * rng.uniform(50, 900), 2)


def mixture(rng):
    """The text of a file, the arguments that state it outright, its wave [gal] and its step."""
    n, dt = rng.randrange(60, 240), rng.choice([0.005, 0.01, 0.02])
    wave, gap = shaking(rng, n), rng.choice(["", " ", ",", "\t"])
    forms = [".2f", ".5E", "D"] if gap else ["7.2f", "10.2f", "12.5E", "15.6E"]
    form, factor = rng.choice(forms), rng.choice([1, 1, 1, 0.1])
    form = "8.1f" if (form, factor) == ("7.2f", 0.1) else form
    keys = {"unit": "gal", "dt": dt, "scale": factor}

    def number(value):
        return f"{value / factor:.5E}".replace("E", "D") if form == "D" else format(value / factor, form)

    def time(index):
        return f"{index * dt:{'' if gap else '8'}.3f}"

    heading = []
    if rng.random() < 0.6:
        across, margin = (
            rng.choice([1, 2, 4, 5, 8, 10]),
            rng.choice(["", "", "time", "left", "right", "pairs"]),
        )
        keys["layout"], rows = "series", []
        for line, first in enumerate(range(0, n, across), 1):
            row = [number(value) for value in wave[first : first + across]]
            if margin == "pairs":
                row = [cell for i, value in enumerate(row) for cell in (time(first + i), value)]
            left = {"time": [time(first)], "left": [f"{line:5d}"]}.get(margin, [])
            rows.append(left + row + [f"{line:7d}"] * (margin == "right"))
    else:
        waves = [shaking(rng, n) for _ in range(rng.randrange(3))]
        chosen, clock = rng.randrange(len(waves) + 1), rng.choice([[], ["time"], ["No", "time"]])
        waves.insert(chosen, wave)
        keys |= {"layout": "columns", "component": chosen + 1}
        rows = [
            [f"{i + 1:5d}", time(i)][2 - len(clock) :] + [number(own[i]) for own in waves] for i in range(n)
        ]
        names = rng.choice([[], ["NS", "EW", "UD"], ["A", "B", "C"], ["90", "180", "270"]])[: len(waves)]
        heading = [(gap or " ").join(clock + names)] if names else []

    values = {"n": n, "dt": dt, "rate": 1 / dt, "ms": 1000 * dt, "fortran": f"{dt:.1E}".replace("E", "D")}
    head = rng.sample(TITLES, rng.randrange(3))
    head += [rng.choice(kind).format(**values) for kind in (STEPS, COUNTS) if rng.random() < 0.4]
    if factor != 1:
        head.append(rng.choice(["UNIT = 0.1 gal", "scale factor: 0.1", "acceleration (x10 gal)"]))
    elif rng.random() < 0.4:
        head.append(rng.choice(["unit: gal", "単位：cm/s2", "Acceleration in cm/sec/sec"]))
    rng.shuffle(head)
    head += heading or ([rng.choice(BARE).format(**values)] if rng.random() < 0.4 else [])
    keys["skip_lines"] = sum(text.count("\n") + 1 for text in head)
    end = rng.choice([[], [], ["END"], ["/& End of data"]])
    return "\n".join([*head, *map(gap.join, rows), *end, ""]), keys, wave, dt


def outcome(path, keys, wave, dt):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", ValidityWarning)
            record = read_record(path, **keys)
    except InputError:
        return "asked"
    is_right = record.acceleration.size == wave.size and np.allclose(100 * record.acceleration, wave)
    return "read" if is_right and np.isclose(record.dt, dt) else "misread"


@pytest.mark.slow
def test_the_wave_comes_back_or_the_reader_asks(tmp_path):
    path, tally = tmp_path / "wave", Counter()
    for seed in range(150):
        rng = random.Random(seed)
        text, keys, wave, dt = mixture(rng)
        path.write_text(text, encoding="utf-8")
        assert outcome(path, keys, wave, dt) == "read", seed
        some = {key: value for key, value in keys.items() if key != "skip_lines" and rng.random() < 0.7}
        tally[result := outcome(path, {"component": keys.get("component", 1)} | some, wave, dt)] += 1
        assert result != "misread", seed
    assert tally["read"] > tally["asked"]
