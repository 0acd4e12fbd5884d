"""Files in no known format: each number is proved to be what it is, or the reader asks."""

import numpy as np
import pytest

from pierlib.errors import InputError
from pierlib.records import bundled_record
from pierlib.report.record_entry import RecordEntry

N = 203
WAVE, OTHER, THIRD = (
    np.round(100 * bundled_record(name).acceleration[200 : 200 + N], 2)
    for name in ("el-centro-1940-180", "el-centro-1940-270", "sylmar-1994-090")
)
GAL, BOTH = {"unit": "gal"}, {"unit": "gal", "dt": 0.01}
SERIES = BOTH | {"layout": "series"}


def wrapped(across, form="{:10.2f}", left="", right="", wave=WAVE):
    return "".join(
        left.format(line=line, t=first / 100, first=first + 1)
        + "".join(form.format(value, t=(first + i) / 100) for i, value in enumerate(wave[first:][:across]))
        + right.format(line=line)
        + "\n"
        for line, first in enumerate(range(0, len(wave), across), 1)
    )


def table(pattern):
    rows = enumerate(zip(WAVE, OTHER, THIRD, strict=True))
    return "".join(
        pattern.format(t=i / 100, t2=i / 50, ms=10 * i, a=a, b=b, c=c) + "\n" for i, (a, b, c) in rows
    )


ONE, TIMED = table("{a:.2f}"), table("{t} {a}")
SHAKE = f'"Made up","init. vel:"," .3 c/s"\n"Total No. of Points :",{N},"@ DT =",.01\n'
SHAKE += '"Peak Acceleration (g) =",.11,"@ Time (sec) :",10.92\n'

READ = {
    "wrapped": (wrapped(5), SERIES),
    "layout in any case": (wrapped(5), {"unit": "GAL", "dt": 0.01, "layout": "Series"}),
    "one line": (wrapped(N, "{},"), SERIES),
    "bare count and step": (f"title\n{N} 0.01\n" + wrapped(8), GAL),
    "bare lines": (f"{N}\n0.01\n" + ONE, GAL),
    "bare numbers as floats": (f"{N:.4e}\n{0.01:.4e}\n" + ONE, GAL),
    "bare numbers as wide as the rows": (f"{N} 0.01\n" + wrapped(2), GAL),
    "bare step": ("0.01\n" + wrapped(5), SERIES),
    "time first": (wrapped(4, left="{t:6.2f}"), GAL | {"layout": "series"}),
    "time first under a step": ("dt = 0.01\n" + wrapped(4, left="{t:6.2f}"), GAL),
    "line number first": (wrapped(6, left="{line:4d}"), SERIES),
    "sample number first": (wrapped(6, left="{first:4d}"), SERIES),
    "line number last": (wrapped(8, right="{line:7d}"), SERIES),
    "pairs": ("Time(s) Acc(gal)\n" + wrapped(3, "{t:8.2f}{:9.2f}"), {}),
    "touching": (wrapped(10, "{:7.2f}"), SERIES),
    "D exponents": (wrapped(5, "{:12.5E}").replace("E", "D"), SERIES),
    "end marker": (wrapped(5) + "*** END ***\n", SERIES),
    "closing text": (wrapped(5) + "Checked at the port office, sheet 2\n以上です\n", SERIES),
    "SHAKE": (SHAKE + wrapped(8, right="{line:7d}", wave=[*WAVE, 0, 0, 0, 0, 0]), GAL),
    "lines of zeros past the count": (SHAKE + wrapped(8, right="{line:7d}", wave=[*WAVE, *[0] * 29]), GAL),
    "zeros past the count in one column": (f"NPTS={N}\n" + ONE + "0.00\n" * 5, BOTH),
    "NUL bytes in a title": ("地表\0\0\0 NS\0\0\r\n" + ONE, BOTH),
    "unit with a remark": ("単位：gal。基線補正済み\n" + TIMED, {}),
    "unit of something else": ("Depth unit: m\nMagnitude scale: 7.3\n" + TIMED, GAL),
    "title taken from an agency's file": ("Corrected accelerogram\nChan 1: 90 Deg\n" + TIMED, GAL),
    "end marked by nines": (f"NPTS={N}\n" + wrapped(5, wave=[*WAVE, -999]), BOTH),
    "table by smoothness": (table("{b} {a} {c}"), BOTH | {"component": 2}),
    "table with times": (table("{t},{b},{a}"), GAL | {"component": 2}),
    "table of like columns": (table("{a} {a} {a}"), BOTH | {"component": 2}),
    "own times": ("t1,B(gal),t2,A(gal)\n" + table("{t2},{b},{t},{a}"), {"component": "A"}),
    "own times after": ("B(gal),t,A(gal),t\n" + table("{b},{t2},{a},{t}"), {"component": "A"}),
    "own length": ("t,A(gal),t,B(gal)\n" + table("{t},{a},{t2},{b}") + f",,{N / 50},1.5\n", {"component": 1}),
    "own unit": ("t (ms),B (g),A (gal)\n" + table("{ms},{b},{a}"), {"component": "A"}),
    "times of day": ("time,acc (gal)\n" + table("2020-01-01 10:00:{t:05.2f},{a}"), {}),
    "rate in ms": ("Sampling rate: 10 ms\n" + ONE, GAL),
    "step as a fraction": ("dt = 1/100 s\n" + ONE, GAL),
    "value below its name": ("#SamplingFrequency(Hz)\n#100\n" + ONE, GAL),
    "step below the samples": (ONE + "# dt = 0.01\n", GAL),
    "unit with a factor": ("単位: 0.1gal\n" + wrapped(1, wave=10 * WAVE), {"dt": 0.01}),
    "scale": ("scale factor 0.1\n" + wrapped(1, wave=10 * WAVE), BOTH | {"scale": 0.1}),
    "titles": ("Spectrum-matched wave, 1995\nFrequency range: 0.1-25 Hz\nTime[s] Accel[gal]\n" + TIMED, {}),
    "title that starts with time": ("Time history of acceleration\n" + TIMED, GAL),
    "heading of several words": ("Time (s) Ground acceleration (gal)\n" + TIMED, {}),
    "commented CSV headings": ("# Time (s),Acceleration (gal)\n" + TIMED, {}),
    "second block": ("NS\n" + table("{b}") + "EW\n" + ONE, BOTH | {"skip_lines": N + 1}),
    "first block": (ONE + "EW\n" + table("{b}"), BOTH | {"last_line": N}),
    "long header": ("remark\n" * 400 + ONE, BOTH | {"skip_lines": 400}),
}
ASKED = {
    "wrapped": (wrapped(5), BOTH | {"component": 1}, "give layout"),
    "wrapped under a title of as many words": ("El Centro NS acc wave\n" + wrapped(5), BOTH, "give layout"),
    "wrapped with times": (wrapped(4, left="{t:6.2f}"), GAL | {"component": 1}, "give layout"),
    "table under a total count": (f"NPTS={3 * N}\n" + table("{a} {b} {c}"), BOTH, "give layout"),
    "headed series": ("NS,EW\n" + table("{a},{b}"), SERIES, "these headings name columns"),
    "lost line": (wrapped(6, left="{line:4d}").replace("  12 ", "  13 "), SERIES, "uneven"),
    "count that is not met": (f"{N + 9}\n0.01\n" + ONE, BOTH, "is truncated.*203 samples follow"),
    "year": ("1995\n" + ONE, BOTH, "give skip_lines"),
    "block of header numbers": (4 * "1995 1 17 5 46\n" + wrapped(5), SERIES, "find where the samples"),
    "lone step": ("0.01\n" + ONE, BOTH, "give skip_lines"),
    "unexplained number": (f"{N} 0.01 2.5\n" + wrapped(8), GAL, "the number 2.5 .*skip_lines = 1"),
    "bare step against dt": (f"{N} 0.02\n" + wrapped(8), BOTH, "0.02 s, but dt"),
    "step in a title": (f"EL CENTRO NS   0.020   {N}\n" + ONE, BOTH, "seems to state a step of 0.02"),
    "rate in a title": ("Kobe 200Hz\n" + ONE, BOTH, "seems to state a step of 0.005"),
    "rate after its unit": ("Freq (Hz): 200\n" + ONE, BOTH, "seems to state a step of 0.005"),
    "two steps": ("dt = 0.01\nsampling rate 200 Hz\n" + ONE, GAL, "0.01 s here but 0.005 s on line 2"),
    "times against dt": ("time,acc\n" + table("{ms},{a}"), GAL | {"dt": 0.02}, "does not fit"),
    "numbered headings": (
        "0,1,2\n" + table("{a:.2f},{b:.2f},{c:.2f}"),
        BOTH | {"component": 1},
        "skip_lines",
    ),
    "too many headings": (
        "time,NS,EW,UD\n" + table("{t},{a},{b}"),
        GAL | {"component": 1},
        "4 headings over 3",
    ),
    "too few headings": ("NS EW\n" + table("{a} {b} {c}"), BOTH | {"component": 1}, "2 headings over 3"),
    "unit of another column": ("t,A (gal),B\n" + table("{t},{a},{b}"), {"component": "B"}, "give unit"),
    "unit in a name": ("Kobe 818 gal\n" + ONE, {"dt": 0.01}, "give unit"),
    "letter in a title": ("Building (G)\nrun A\n" + TIMED, {}, "give unit"),
    "scale factor": ("Scale Factor 2000(gal)/8388608\n" + ONE, BOTH, "give scale"),
    "factor in a heading": ("time,acc (×10⁻³ g)\n" + table("{t},{a}"), {"unit": "g"}, "give scale"),
    "scale in a heading": ("time,A (gal) gain 4\n" + table("{t},{a}"), {}, "give scale"),
    "scale against the file": ("unit = 0.1 gal\n" + ONE, BOTH | {"scale": 2}, "a factor of 0.1"),
    "implied decimals": ("(10F7.2)\n" + wrapped(10, "{:7.0f}", wave=100 * WAVE), SERIES, "give scale"),
    "nines": (ONE + "9999\n", BOTH, f"last_line = {N}"),
    "blocks with titles": ("NS\n" + ONE + "EW\n" + ONE, BOTH, "second block"),
    "blocks with comments": ("# NS\n" + ONE + "# EW\n" + ONE, BOTH, "second block"),
    "blocks with blank lines": (ONE + "\n" + ONE, BOTH, "second block"),
    "blocks with counts": (2 * (f"{N}\n0.01\n" + ONE), BOTH, "406 samples follow"),
    "wrapped blocks": (2 * wrapped(8), SERIES, "if a block ends here"),
    "blocks with end markers": (2 * (ONE + "END\n"), BOTH, "more numbers follow"),
    "spectrum": ("周期(s),加速度(gal)\n" + table("{t},{a}"), {}, "a spectrum"),
    "spectrum without headings": (wrapped(1, left="{t}", wave=abs(WAVE) + 1), GAL, "like a spectrum"),
    "rows for columns": (wrapped(N, wave=np.arange(N) / 100) + wrapped(N), SERIES, "this line holds times"),
}


@pytest.mark.parametrize("case", READ)
def test_what_is_proved_is_read(read, case):
    text, keys = READ[case]
    record = read(text, **keys)
    assert (100 * record.acceleration, record.dt) == (pytest.approx(WAVE), pytest.approx(0.01))


@pytest.mark.parametrize("case", ASKED)
def test_what_is_not_proved_is_asked_with_the_first_lines_shown(read, case):
    text, keys, message = ASKED[case]
    with pytest.raises(InputError, match=rf"{message}.*\nThe first lines are:\n +1 \| "):
        read(text, **keys)


def test_positive_numbers_that_touch(read):
    record = read("   1.251234.562345.67 -12.00\n-234.561000.00\n", **SERIES)
    assert 100 * record.acceleration == pytest.approx([1.25, 1234.56, 2345.67, -12, -234.56, 1000])


@pytest.mark.parametrize(
    "keys", [{"layout": "rows"}, {"scale": 0}, {"dt": True}, {"skip_lines": True}, {"last_line": 1.5}]
)
def test_a_bad_key_is_named(read, tmp_path, keys):
    with pytest.raises(InputError, match=f"^{next(iter(keys))} = "):
        read(ONE, **BOTH | keys)
    with pytest.raises(ValueError, match=next(iter(keys))):
        RecordEntry(path="el-centro-1940-ns", **keys)


def test_an_entry_of_records_takes_every_key(tmp_path):
    path = tmp_path / "wave.txt"
    path.write_text("7 7\n" + wrapped(N, wave=2 * WAVE) + "checked\n", encoding="utf-8")
    keys = {
        "unit": "Gal",
        "dt": "0.01",
        "layout": "SERIES",
        "scale": "0.5",
        "skip_lines": "1",
        "last_line": 2,
    }
    assert 100 * RecordEntry(path=str(path), **keys).read().acceleration == pytest.approx(WAVE)


@pytest.mark.parametrize("other", [0.97 * WAVE, np.roll(WAVE, 1), 1.05 * WAVE + 0.1 * OTHER])
@pytest.mark.parametrize("component", [1, 2])
def test_times_and_two_components_that_are_alike_need_no_layout(read, other, component):
    waves = np.round([WAVE, other], 2)
    text = "".join(f"{i / 100} {a} {b}\n" for i, (a, b) in enumerate(waves.T))
    assert 100 * read(text, **GAL, component=component).acceleration == pytest.approx(waves[component - 1])


def test_a_negative_component_is_not_counted_from_the_start(read):
    text = "NS,EW\n" + "".join(f"{value:.2f},{-value:.2f}\n" for value in WAVE)
    with pytest.raises(InputError, match="component = -1 is not in the file"):
        read(text, **GAL, dt=0.01, component=-1)


def test_where_the_numbers_show_no_layout_only_a_later_component_does(read):
    noise = np.random.default_rng(1).normal(size=(400, 2)).round(3)
    text = "".join(f"{i / 100} {a} {b}\n" for i, (a, b) in enumerate(noise))
    assert 100 * read(text, **GAL, component=2).acceleration == pytest.approx(noise[:, 1])
    with pytest.raises(InputError, match="give layout"):
        read(text, **GAL, component=1)


def test_a_short_wave_that_rises_is_not_taken_for_a_second_time(read):
    rise = np.round(np.arange(40) ** 2 / 10, 1)
    text = "".join(f"{i / 100} {rise[i]} {WAVE[i]} {OTHER[i]}\n" for i in range(40))
    assert 100 * read(text, **GAL, component=2).acceleration == pytest.approx(WAVE[:40])


def test_a_table_that_ends_in_zeros_is_no_padded_series(read):
    text = f"NPTS={3 * N}\n" + table("{a} {b}") + "0.00 0.00\n" * 2 * N
    assert 100 * read(text, **BOTH, component=1).acceleration == pytest.approx([*WAVE, *[0] * 2 * N])
