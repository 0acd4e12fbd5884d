"""A user does what an error says. That must end in the right wave, or in an error that offers no more."""

import re

import numpy as np
import pytest

from pierlib.errors import InputError, ValidityWarning
from pierlib.records import bundled_record

N = 200
WAVE = np.round(100 * bundled_record("el-centro-1940-180").acceleration[200 : 200 + N], 2)
KEYS = {"unit": "gal", "dt": 0.01, "layout": "series"}
COUNT = f"Number of points {N}\n"


def lines(values, across=1, form="10.2f"):
    rows = (values[first : first + across] for first in range(0, len(values), across))
    return "".join("".join(f" {value:{form}}" for value in row) + "\n" for row in rows)


def with_sample(word):
    return lines(WAVE[:90]) + f"{word}\n" + lines(WAVE[91:])


WHOLE = lines([2001, 3, 4, 5, 6, 70, 0, 12] * 2, 8, "6d")
LIKE_SAMPLES = lines([12.1, 123.1, 12.2, 0.7, 4.5, 0, 0, 1] * 3, 8)
SERIES = lines(WAVE, 8)
FILES = {
    "header numbers below a count": COUNT + WHOLE + LIKE_SAMPLES + SERIES,
    "header numbers and no count": WHOLE + LIKE_SAMPLES + SERIES,
    "header numbers of two widths": lines([7] * 16, 16, "4d") + LIKE_SAMPLES + SERIES,
    "header numbers and a quiet end": f"NPTS={N + 16}\n" + WHOLE + lines([*WAVE, *[0] * 16], 8),
    "text within header numbers": COUNT + WHOLE * 5 + "comment\n" + LIKE_SAMPLES + SERIES,
    "numbers below the samples": COUNT + SERIES + LIKE_SAMPLES,
    "truncated": COUNT + lines(WAVE[:160], 8),
    "truncated below a bare count": f"{N}\n" + lines(WAVE[:160], 8),
    "truncated below a bare count and step": f"{N} 0.01\n" + lines(WAVE[:160], 8),
    "one column, truncated below a bare count": f"{N}\n0.01\n" + lines(WAVE[:160]),
    "truncated below wrong headings": COUNT + "NS EW\n" + lines(WAVE[:160], 8),
    "a factor above a stray number": "unit = 0.1 gal\n2.5\n" + lines(10 * WAVE, 8),
    "a factor above wrong headings": "unit = 0.1 gal\nNS EW\n" + lines(10 * WAVE, 8),
    **{f"{word} for a sample": with_sample(word) for word in ("NaN", "9999", "欠測", "abc", "1.2.3")},
    "a comment among the samples": lines(WAVE[:90]) + "# checked\n" + lines(WAVE[90:]),
}


def endings(read, text, keys):
    try:
        yield read(text, **keys)
    except InputError as error:
        for key, value in re.findall(r"(skip_lines|last_line) = (\d+)", str(error)):
            if keys.get(key) != int(value):
                yield from endings(read, text, keys | {key: int(value)})


@pytest.mark.parametrize("case", FILES)
def test_no_key_that_is_offered_leads_to_a_wrong_wave(read, case):
    waves = [100 * record.acceleration for record in endings(read, FILES[case], KEYS)]
    assert waves == [pytest.approx(WAVE)] * len(waves)


def test_a_key_is_still_offered_where_it_is_safe(read):
    (record,) = endings(read, "Velocity meter room\n" + COUNT + SERIES, KEYS)
    assert 100 * record.acceleration == pytest.approx(WAVE)


@pytest.mark.parametrize(
    ("header", "message"),
    [(COUNT, "line 1: .* 200 samples, but 224 were read"), ("unit = 0.1 gal\n", "line 1: .* factor of 0.1")],
)
def test_skipping_what_the_header_states_gives_a_warning(read, header, message):
    with pytest.warns(ValidityWarning, match=message):
        read(header + LIKE_SAMPLES + SERIES, **KEYS, skip_lines=1)


@pytest.mark.filterwarnings("error")
def test_a_block_with_its_own_count_gives_no_warning(read):
    record = read("NPTS=24\n" + LIKE_SAMPLES + COUNT + SERIES, **KEYS, skip_lines=4)
    assert 100 * record.acceleration == pytest.approx(WAVE)


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("Title\0\0\n" + with_sample("\0\0\0\0 1.5"), 92),
        ("Title" + "\0" * 512 + "\n" + lines(WAVE[50:]), 1),
        ("Title\n" + with_sample("lost\0\0"), 92),
    ],
    ids=["in a sample", "a wiped sector", "in text among the samples"],
)
def test_nul_bytes_outside_a_title_are_damage(read, text, line):
    with pytest.raises(InputError, match=f"line {line}: there is a NUL byte"):
        read(text, **KEYS)


def test_another_code_page_is_named_on_the_line_that_is_not_skipped(read):
    with pytest.raises(InputError, match="line 2: the text is not in UTF-8"):
        read("köyü\nköyü\n" + SERIES, encoding="latin-1", **KEYS, skip_lines=1)
