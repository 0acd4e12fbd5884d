import numpy as np
import pytest

from pierlib.errors import InputError, ValidityWarning
from pierlib.records import read_record
from pierlib.units import GAL, G

# Made-up files in the agencies' layouts.
COUNTS = 1000 + np.tile([10, -30, 50, -70, 20, 20, 0, 0], 10)
KNET = """Origin Time       2001/02/03 04:05:00
Lat.              35.0
Long.             135.0
Depth. (km)       10
Mag.              5.0
Station Code      TST001
Station Lat.      35.1
Station Long.     135.1
Station Height(m) -12.5
Record Time       2001/02/03 04:05:20
Sampling Freq(Hz) 40Hz
Duration Time(s)  2
Dir.              N-S
Scale Factor      2000(gal)/4000
Max. Acc. (gal)   35.000
Last Correction   2001/02/03 04:05:20
Memo.
""" + "".join("".join(f"{count:8d} " for count in line) + "\n" for line in COUNTS.reshape(-1, 8))
PEER = (
    "PEER NGA STRONG MOTION DATABASE RECORD\nTest, 2/3/2001, Nowhere, 090\n"
    "ACCELERATION TIME SERIES IN UNITS OF G\nNPTS=     20, DT=   .0050 SEC,\n"
    + "   .1000000E-01  -.2500000E+00\n"
    * 10
)
JMA = (
    "SITE CODE= 001試験所   ,33.0,131.0, 10,5.8\n LAT.=   32.0\n LON.=  131.0\n SAMPLING RATE= 2Hz\n"
    " UNIT  = gal(cm/s/s)\nINITIAL TIME = 2001 02 03 04 05 00\n NS,EW,UD\n"
    + "0.1,-2.5,3.0\n-0.2,1.5,1.0\n"
    * 2
)


def short(value):
    return value if isinstance(value, str) and len(value) < 100 else ""


@pytest.mark.parametrize(
    ("file", "options", "samples", "dt", "peak"),
    [
        ("NIGH182401011610.EW1", {}, 30000, 0.01, 0.463328),
        ("NIGH182401011610.EW2", {"component": "EW"}, 30000, 0.01, 3.794826),
        ("AOM0081801241951.NS", {}, 13800, 0.01, 0.361851),
        ("Q416EED018.csv", {"component": "NS"}, 24000, 0.01, 2.46099),
        ("Q416EED018.csv", {"component": "UD"}, 24000, 0.01, 1.32955),
        ("NIS090.AT2", {}, 4096, 0.01, 4.930283),
        ("RSN763_LOMAP_GIL067.AT2", {}, 7999, 0.005, 3.516006),
        ("HACHNS.dat", {"unit": "gal"}, 3600, 0.01, 2.25),
    ],
)
def test_real_files(agency_records, file, options, samples, dt, peak):
    record = read_record(agency_records / file, **options)
    assert (record.acceleration.size, record.dt) == (samples, dt)
    assert record.peak == pytest.approx(peak, abs=1e-6)


@pytest.mark.parametrize("text", [KNET, KNET.replace("Max. Acc.", "Max Acc.").replace("Long.", "Lon. ")])
def test_knet_is_scaled_and_loses_its_offset(read, text):
    record = read(text, component="ns")
    assert record.acceleration == pytest.approx((COUNTS - 1000) * 0.5 * GAL)
    assert (record.dt, record.name) == (0.025, "TST001 2001/02/03 NS")


def test_kiknet_names_its_sensor(read):
    assert read(KNET.replace("N-S", "2"), component="EW1").name.endswith("EW (borehole)")


@pytest.mark.parametrize(
    "size", ["NPTS=     20, DT=   .0050 SEC,", "20    0.0050    NPTS, DT", "npts=20,dt=5e-3"]
)
def test_peer_headers(read, size):
    record = read(PEER.replace("NPTS=     20, DT=   .0050 SEC,", size), component=90)
    assert record.acceleration == pytest.approx(np.tile([0.01 * G, -0.25 * G], 10))
    assert (record.dt, record.name) == (0.005, "Test, 2/3/2001, Nowhere, 090")


def test_peer_numbers_may_touch(read):
    assert read(PEER.replace("  -.", "-.")).peak == 0.25 * G


@pytest.mark.parametrize("encoding", ["cp932", "utf-8-sig"])
def test_jma(read, encoding):
    record = read(JMA.replace("\n", "\r\n"), encoding, component="EW")
    assert record.acceleration == pytest.approx(np.array([-2.5, 1.5, -2.5, 1.5]) * GAL)
    assert (record.dt, record.name) == (0.5, "001試験所 EW")


def test_jma_that_stops_within_a_second_is_pointed_out(read):
    with pytest.warns(ValidityWarning, match="may be truncated"):
        read(JMA + "1.0,2.0,3.0\n", component="EW")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (KNET[:-73], {}, "line 26: the record is truncated: it ends after 72 of the 80"),
        (KNET[:-3], {}, "line 27: the record is truncated within its last number"),
        (KNET[:200], {}, "the K-NET header is truncated"),
        (KNET + "1000\n", {}, "line 28: there are more samples"),
        (KNET.replace(" 970", " 9x0", 1), {}, "line 18: a sample is '9x0'"),
        (KNET.replace("35.000", "35.100"), {}, "line 15: the header's peak is 35.100 gal"),
        (KNET.replace("/4000", "/0"), {}, "line 14: 'Scale Factor' holds a zero"),
        (KNET.replace("(s)  2", "(s)  200000"), {}, "line 12: the record passes the limit"),
        (KNET, {"component": "EW"}, "line 13: component = 'EW' is not in the file"),
        (KNET, {"unit": "g"}, "line 14: the file is in gal"),
        (PEER[:-16], {}, "line 14: the record is truncated: it ends after 19 of the 20"),
        (PEER[:-5], {}, "line 14: the record is truncated within its last number"),
        (PEER[:110], {}, "line 4: the PEER header is truncated"),
        (PEER.replace("ACCELERATION", "VELOCITY"), {}, "line 3: the file holds velocity"),
        (PEER.replace("OF G", "OF CM/S"), {}, "line 3: the unit 'CM/S' is not known"),
        (PEER.replace(".0050", ".0000"), {}, "line 4: the time step is 0 s"),
        (PEER.replace("  20,", "6000000,"), {}, "line 4: the record passes the limit"),
        (PEER, {"dt": 0.01}, "line 4: the time step is 0.005 s, but dt = 0.01"),
        (JMA, {}, r"line 7: the file holds 3 components; give component as one of 1 \(NS\), 2 \(EW\)"),
        (JMA[:-5], {"component": "NS"}, "line 11: .*truncated"),
        (JMA.replace("gal(cm/s/s)", "cm/s"), {"component": "NS"}, "line 5: the file holds velocity"),
    ],
    ids=short,
)
def test_a_bad_file_is_named_with_line_and_cause(read, text, options, message):
    with pytest.raises(InputError, match=rf"波\.bin.*{message}"):
        read(text, **options)


SAMPLES = np.tile([1.5, -250.25, 125.0, 30.75], 5)


def block(values, form, across):
    lines = (values[first : first + across] for first in range(0, len(values), across))
    return "".join("".join(format(value, form) for value in line) + "\n" for line in lines)


KNET_CSV = (
    "#K-NET CSV\n#Station\n#Code,Latitude\n#TST001,35.0\n#SamplingFrequency(Hz)\n#200\n#DurationTime(s)\n#1\n"
    "#Time,RelativeTime(s),1(gal),5(gal)\n"
    + "".join(f"2001/02/03 04:05:00,{i / 200:.3f},0.0,{7 + (-1) ** i}\n" for i in range(200))
)
ESM = "STREAM: HNE\nSAMPLING_INTERVAL_S: 0.005\nNDATA: 20\nUNITS: cm/s^2\nDATA_TYPE: ACCELERATION\nUSER5: \n"
ESM += block(SAMPLES, ".6f", 1)
SMC = "2 CORRECTED ACCELEROGRAM\n" + "*\n" * 4 + "station = Nowhere component=   90\n" + "*\n" * 5
SMC += block([-32768] * 15 + [1, 20] + [-32768] * 31, "10d", 8)
SMC += block([1.7e38, 200] + [1.7e38] * 48, "15.7E", 5) + "| a comment\n"
SMC += block(SAMPLES, "11.4E", 8).replace("E+0", "E+")
CSMIP = "".join(
    f"Corrected accelerogram   Chan  {number}:  {name} Deg\n    1  100\n"
    "   20 points of accel data equally spaced at  .005 sec, in cm/sec2. (8f10.5)\n"
    + block(SAMPLES * sign, "10.5f", 8)
    + "   20 points of veloc data equally spaced at  .005 sec, in cm/sec.  (8f10.5)\n"
    + block(SAMPLES / 9, "10.5f", 8)
    + f"/&  ----------  End of data for channel  {number}  ----------\n"
    for number, name, sign in [(1, 360, -1), (2, 90, 1)]
)
COSMOS = (
    "Corrected acceleration    (Format v01.20 with 13 text lines)\nSta Chan   1: 90 Deg\n"
    " 100 Real-header values follow on  20 lines, Format= (5F15.6)\n"
    + block([-999] * 61 + [5] + [-999] * 38, "15.6f", 5)
    + "      20 acceleration pts, approx  1 secs, units=cm/sec2(04),Format=(1E15.6)\n"
    + block(SAMPLES, "15.6e", 1)
    + "End-of-data for Chan 1 acceleration\n"
)


@pytest.mark.parametrize(
    ("text", "component"), [(ESM, "EW"), (SMC, 90), (CSMIP, 90), (COSMOS, None)], ids=short
)
def test_other_agencies(read, text, component):
    record = read(text, component=component)
    assert (record.acceleration, record.dt) == (pytest.approx(SAMPLES * GAL), 0.005)


def test_kiknet_csv_loses_its_offset(read):
    record = read(KNET_CSV, component="EW2")
    assert record.acceleration == pytest.approx(np.tile([GAL, -GAL], 100))
    assert (record.dt, record.name) == (0.005, "TST001 EW2")


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (KNET_CSV.replace("#1\n", "#2\n"), {"component": 1}, "ends after 200 of the 400"),
        (KNET_CSV.replace("#200", "#100"), {"component": 1}, "does not fit the stated rate"),
        (ESM.replace("ACCELERATION", "ACCELERATION RESPONSE SPECTRUM"), {}, "holds acceleration response"),
        (ESM, {"layout": "columns"}, "this ESM file has the layout 'series'"),
        (ESM, {"scale": 2}, "this ESM file states its own scale"),
        (SMC.replace("2 CORRECTED ACCELEROGRAM", "3 VELOCITY"), {}, "this SMC file holds velocity"),
        (CSMIP, {}, r"give component as one of 1 \(360\), 2 \(90\)"),
        (CSMIP.replace("of accel", "of veloc"), {}, "this CSMIP file holds velocity"),
        (COSMOS.replace("acceleration", "displacement"), {}, "this COSMOS file holds displacement"),
        (COSMOS.replace("Corrected acceleration", "Response spectra")[:900], {}, "holds spectra"),
        (COSMOS[:900].rpartition("\n")[0], {}, "this COSMOS file is truncated"),
        (COSMOS.replace("cm/sec2", "counts"), {}, "this COSMOS file is in counts"),
        ("000001D STA    HNZXX\x07\x60\x00\x01", {}, "miniSEED file.*ObsPy"),
        ("      -12345.00" * 30, {}, "SAC file.*ObsPy"),
    ],
    ids=short,
)
def test_what_cannot_be_read_is_named(read, text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)
