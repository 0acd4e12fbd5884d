import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pierlib.errors import InputError, ValidityWarning
from pierlib.records import _request, read_record
from pierlib.units import GAL, G

WAVE = [0.0, 1.234, -20.5, 3.0, -0.25, 7.5, 2.0, -1.0]


def rows(pattern="{t},{a}", wave=WAVE, dt=0.02, start=0.0):
    return "".join(
        pattern.format(t=round(start + i * dt, 9), a=a, i=i + 1) + "\n" for i, a in enumerate(wave)
    )


def commas(text):
    return text.replace(".", ",")


def assert_is_the_wave(record):
    assert record.dt == pytest.approx(0.02, rel=1e-12)
    assert record.acceleration == pytest.approx(np.array(WAVE) * GAL, rel=1e-12)


@pytest.mark.parametrize(
    "text",
    [
        "time,acc (gal)\n" + rows(),
        "時間(s),加速度(cm/s2)\n" + rows(),
        "時刻（秒），加速度（ｃｍ／ｓ²）\n"
        + rows("{t}，{a}").translate(str.maketrans("012.-", "０１２．－")),
        "1995 Kobe, port\n\nTime [sec]\tAcceleration [cm/sec^2]\n" + rows("{t}\t{a}", start=29),
        "t;acc_cm_s2\n" + commas(rows("{t};{a}")),
        "t,a_gal\n" + rows('"{t}"|"{a}"').replace(".", ",").replace("|", ","),
        "time (s)  acc (gal)\n" + commas(rows("  {t}   {a}")),
        "# station 12\n# time acc(Gal)\n\n" + rows("{t} {a}\n"),
        "time,acc\ns,gal\n" + rows(),
        "(s),(gal)\n" + rows(),
        "memo,ACC(GAL),No.,vel (cm/s),Time(s),other\n" + rows("a note,{a},{i},1.5,{t},4,"),
        "time (ms),acc (gal)\n" + rows(dt=20),
        "Station,123\nunit: gal\ndt,0.02\n" + rows("{a}"),
        "サンプリング周波数 50Hz\n加速度(gal)\n" + rows("{a}"),
        "dt = 20 ms\nacc (gal)\n" + commas(rows("{a}")),
        "Acceleration in gal\n8 0.02\n" + rows("{a}"),
        "Acceleration (gal)\n8 0.02\n" + rows("{t} {a}"),
        "# NPTS=8, DT=0.02, units of cm/s/s\n0 1.234\n-20.5 3\n-0.25 7.5\n2 -1\n",
        "2016\ntime,acc (gal)\n" + rows() + "# end\n",
        "Max. acc. (g),0.02\ntime,acc (gal)\n" + rows(),
    ],
)
def test_a_file_that_states_everything(read, text):
    assert_is_the_wave(read(text))


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (rows("{t} {a}", start=0.02), {"unit": "gal"}),
        (rows("{a},{t}"), {"unit": "cm/s2"}),
        (rows("{i},{t},{a}"), {"unit": "gal"}),
        (rows("{a}"), {"unit": "gal", "dt": 0.02}),
        (commas(rows("{a}")), {"unit": "gal", "dt": 0.02}),
        ("acc (gal)\n" + rows("{a}"), {"dt": 0.02}),
        ("No,acc (gal)\n" + rows("{i},{a}"), {"dt": 0.02}),
        ("time,acc (gal)\n" + rows(dt=20), {"dt": 0.02}),
        ("time,acc (counts)\n" + rows(), {"unit": "gal"}),
        ("time,NS (gal),EW (gal)\n" + rows("{t},5,{a}"), {"component": "e-w"}),
        ("時間,南北(gal),東西(gal)\n" + rows("{t},5,{a}"), {"component": "EW"}),
        ("time,N_S,E_W\n" + rows("{t},{a},5"), {"component": "NS", "unit": "gal"}),
        ("time,090,360\n" + rows("{t},5,{a}"), {"component": 360, "unit": "gal"}),
        (rows("{t},5,{a}"), {"component": 2, "unit": "gal"}),
    ],
)
def test_what_the_file_leaves_out_is_asked_for_by_name(read, text, options):
    assert_is_the_wave(read(text, **options))
    for missing in options:
        with pytest.raises(InputError, match=f"give {missing}"):
            read(text, **{name: value for name, value in options.items() if name != missing})


@pytest.mark.parametrize(("unit", "scale"), [("g", G), ("m/s²", 1), ("mm/s2", 1e-3), ("m s-2", 1)])
def test_units(read, unit, scale):
    assert read(f"time,acc ({unit})\n" + rows()).peak == pytest.approx(20.5 * scale)


def test_a_unit_with_a_multiplier_is_not_taken_for_the_unit(read):
    with pytest.raises(InputError, match="is not known"):
        read("time,acc x100 (gal)\n" + rows())


@pytest.mark.parametrize("header", ["", "time,acc (gal)\n"])
@pytest.mark.parametrize("row", [0, 1, 4, 7])
@pytest.mark.parametrize("column", [0, 1])
@pytest.mark.parametrize("bad", ["", "NaN", "#N/A", "abc"])
def test_a_bad_cell_is_reported_wherever_it_is(read, header, row, column, bad):
    cells = [line.split(",") for line in rows().splitlines()]
    cells[row][column] = bad
    with pytest.raises(InputError, match=rf"波\.bin, line {row + 1 + bool(header)}: .*(empty|not a number)"):
        read(header + "".join(",".join(line) + "\n" for line in cells), unit="gal")


@pytest.mark.parametrize("row", [0, 1, 7, 1500])
@pytest.mark.parametrize("bad", ["nan", "inf", "1e999", "1_0", "#DIV/0!", "1.2.3", "n/a"])
def test_a_bad_value_in_a_single_column(read, row, bad):
    wave = WAVE * 200
    wave[row] = bad
    with pytest.raises(InputError, match=f"line {row + 1}: .*not a number"):
        read(rows("{a}", wave), unit="gal", dt=0.02)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,vel (cm/s)\n" + rows(), "line 1: .* holds velocity"),
        ("時間,速度\n" + rows(), "line 1: .* holds velocity"),
        ("time,acc (cm/s)\n" + rows(), "line 1: .* holds velocity"),
        ("time,disp\n" + rows(), "line 1: .* holds displacement"),
        ("# Velocity record\n" + rows(), "line 1: the file holds velocity"),
        ("unit: kine\n" + rows(), "line 1: the file holds velocity"),
        ("time,acc (g)\n" + rows(), "line 1: the file is in g, but unit = 'gal'"),
        (rows().replace("0.08,-0.25\n", ""), "line 5: the time step is uneven"),
        (rows().replace("0.08,", "0.06,"), "line 5: the time step is uneven"),
        (rows().replace("0.08,", "0.081,"), "line 5: the time step is uneven"),
        (rows() + rows(start=0.15, dt=0.01, wave=[1, 2]), "line 9: the time step is uneven"),
        (rows() + "0.16", "line 9: .* truncated"),
        (rows() + "0.16,1,5\n", "line 9: the row has 3 values"),
        (rows("{t},{a:.3e}")[:-5], "line 8: the record is truncated"),
        ("NPTS=9\n" + rows(), "line 9: the record is truncated"),
        ("9 0.02\n" + rows("{a}"), "line 9: the record is truncated"),
        ("dt=0.01\n" + rows(), "line 1: the step is 0.01 s here but 0.02 s"),
        ("time,acc\nlost,lost\n" + rows(), "line 2: .* holds no sample"),
        ("time,acc\n" + rows() + "time,acc\n" + rows(), "line 10: the time is 'time'"),
        ("time;acc\n" + rows("{t};{a}").replace("1.234", "1,234"), "line 3: '1,234' is ambiguous"),
        ("1,5\n-2,25\n3,5\n", "line 1: '1,5' is ambiguous"),
        ("time,acc\n0,1\n", "truncated"),
        ("time (s),acc (gal)\n" + rows("{t} s,{a}"), "line 2: the time is .* not a number"),
        ("dt = 0.01\n" + "".join(f"{i / 100}\n" for i in range(30)), "line 2: the samples rise throughout"),
        ("acc (gal)\nabout 0.5\n" + rows("{a}"), "line 2: .* holds no sample"),
        ("Dear colleague,\nthe record is attached.\n", "no samples were found"),
    ],
)
def test_a_bad_file_is_named_with_line_and_cause(read, text, message):
    with pytest.raises(InputError, match=rf"波\.bin.*{message}"):
        read(text, unit="gal")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"dt": 0.01}, "the time step is 0.02 s, but dt = 0.01"),
        ({"dt": -1}, "dt = -1: must be greater than 0"),
        ({"unit": "cm/s"}, "unit = 'cm/s': must be a unit of acceleration"),
        ({"component": "UD"}, "component = 'UD' is not in the file"),
    ],
)
def test_an_argument_never_overrules_the_file(read, options, message):
    with pytest.raises(InputError, match=message):
        read("time,NS (gal)\n" + rows(), **options)


def test_times_rounded_in_print_are_even(read):
    record = read(rows("{t:.3f},{a}", WAVE * 100, dt=1 / 256), unit="gal")
    assert record.dt == pytest.approx(1 / 256, abs=0.0005 / 799)


def test_a_blank_row_that_could_be_a_lost_sample_is_pointed_out(read):
    with pytest.warns(ValidityWarning, match="line 3: a row without a sample"):
        assert_is_the_wave(read(rows("{a}").replace("-20.5", "\n-20.5"), unit="gal", dt=0.02))


def test_a_blank_row_below_the_header_is_pointed_out_too(read):
    with pytest.warns(ValidityWarning, match="line 2: a row without a sample"):
        assert_is_the_wave(read("acc (gal)\n\n" + rows("{a}"), dt=0.02))


def test_the_sample_limit(read, monkeypatch):
    with pytest.raises(InputError, match="line 1: the record passes the limit of 5,000,000"):
        read("NPTS=5000001\n" + rows(), unit="gal")
    monkeypatch.setattr(_request, "MAX_SAMPLES", 8)
    assert_is_the_wave(read(rows(), unit="gal"))
    for wave in ([*WAVE, 1], ["unread"] * 400):
        with pytest.raises(InputError, match="passes the limit of 8 samples"):
            read(rows(wave=wave), unit="gal")


def test_a_workbook_and_its_sheets(tmp_path):
    book, path = openpyxl.Workbook(), tmp_path / "wave.xlsx"
    book.active.append(["recorded in", 1968])

    def add(title, wave):
        sheet = book.create_sheet(title)
        for row in [
            ["八戸"],
            [None, "時間 (s)", "加速度 (gal)"],
            *([None, i * 0.02, a] for i, a in enumerate(wave)),
        ]:
            sheet.append(row)
        book.save(path)

    add("NS", WAVE)
    assert_is_the_wave(read_record(path))
    add("EW", [*WAVE, None, 1])
    assert_is_the_wave(read_record(path, component="NS"))
    with pytest.raises(InputError, match="give component as one of 'NS', 'EW'"):
        read_record(path)
    with pytest.raises(InputError, match="sheet 'EW', line 11: the acceleration is empty"):
        read_record(path, component="EW")


@given(
    wave=st.lists(st.floats(-2000, 2000), min_size=2, max_size=20),
    dt=st.sampled_from([0.001, 0.005, 0.01, 0.02]),
    delimiter=st.sampled_from([",", ";", "\t", "  ", ", "]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp932"]),
    end=st.sampled_from(["\n", "\r\n", "\r"]),
)
def test_any_wave_comes_back(tmp_path_factory, wave, dt, delimiter, encoding, end):
    path = tmp_path_factory.mktemp("record") / "wave"
    text = "時間(s),加速度(m/s2)\n" + rows(wave=wave, dt=dt)
    path.write_bytes(text.replace(",", delimiter).replace("\n", end).encode(encoding))
    record = read_record(path)
    assert (list(record.acceleration), record.dt) == (wave, dt)
