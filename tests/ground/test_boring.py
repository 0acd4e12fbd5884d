"""Delivered boring logs. Every file here is made up."""

import math
import random
import warnings

import numpy as np
import pytest

from pierlib.errors import InputError, ValidityWarning
from pierlib.ground import (
    axial_resistance,
    classify_soil,
    liquefaction_profile,
    read_blow_count,
    read_boring,
    soil_springs,
)
from pierlib.ground.boring import Boring, PenetrationTest, Stratum
from pierlib.resources import DATA

EXAMPLE = DATA / "examples" / "boring_example.xml"
TAGS = {
    "2.10": ("土質岩種区分", "土質岩種区分1", "掘進角度"),
    "3.00": ("岩石土区分", "岩石土名", "掘進角度"),
    "4.00": ("工学的地質区分名現場土質名", "工学的地質区分名現場土質名", "角度"),
}
STRATA = [(3, "砂質シルト"), (8, "シルト質砂")]
TESTS = [(1.15, 2, 30), (2.15, 3, 45), (4.15, 10, 30), (5.15, 12, 30), (7.15, 50, 10)]


def group(tag, **parts):
    return f"<{tag}>" + "".join(f"<{tag}_{k}>{v}</{tag}_{k}>" for k, v in parts.items()) + f"</{tag}>\n"


def xml(version="3.00", *, strata=STRATA, tests=TESTS, top="-5.00", angle="", more=""):
    tag, name, angle_tag = TAGS[version]
    rows = [group(tag, 下端深度=depth, **{name: soil}) for depth, soil in strata]
    keys = ("開始深度", "合計打撃回数", "合計貫入量", "備考")
    rows += [group("標準貫入試験", **dict(zip(keys, test, strict=False))) for test in tests]
    return (
        '<?xml version="1.0" encoding="Shift_JIS"?>\n<!DOCTYPE ボーリング情報 SYSTEM "BED.DTD">\n'
        f'<ボーリング情報 DTD_version="{version}"><標題情報><ボーリング基本情報><孔口標高>{top}</孔口標高>'
        f"<{angle_tag}>{angle}</{angle_tag}></ボーリング基本情報></標題情報>\n"
        f"<コア情報>{''.join(rows)}{more}</コア情報></ボーリング情報>"
    )


@pytest.fixture
def read(tmp_path):
    def from_text(text, encoding="utf-8"):
        (tmp_path / "log.xml").write_bytes(text.encode(encoding))
        return read_boring(tmp_path / "log.xml")

    return from_text


@pytest.mark.parametrize(("version", "encoding"), [("2.10", "cp932"), ("3.00", "utf-8"), ("4.00", "utf-16")])
def test_each_version_gives_the_same_log(read, tmp_path, version, encoding):
    (tmp_path / "BED.DTD").write_text("<!ENTITY broken", encoding="utf-8")
    tests = [(depth, blows, cm * (10 if version == "4.00" else 1)) for depth, blows, cm in TESTS]
    boring = read(xml(version, tests=tests), encoding)
    assert (boring.top, [(s.depth, s.name) for s in boring.strata]) == (-5, STRATA)
    assert [test.n_value for test in boring.tests] == [2, 2, 10, 12, 150]
    log = boring.log(top=-4)
    assert [(own.bottom, own.soil, own.n_value, own.name) for own in log.layers] == [
        (-7, "clay", 2, "砂質シルト"),
        (-12, "sand", 12, "シルト質砂"),
    ]
    assert (log.counts[0], log.counts[-1], boring.log().top) == ((-5.3, 2), (-11.2, 50), -5)


@pytest.mark.parametrize(
    ("kind", "soil", "names"),
    [
        ("sand", "sand", "シルト質砂|粘土混じり細砂|有機質土混り砂|盛土(砂)|マサ|silty sand|Sand with clay"),
        ("gravel", "sand", "砂礫|玉石・シルト混り砂礫|粘土質礫質土|sandy gravel"),
        ("silt", "clay", "砂質シルト|ｼﾙﾄ|砂利・礫混りシルト|粘土・シルト互層|有機質シルト|sandy silt"),
        ("clay", "clay", "シルト質粘土|砂混り粘性土|盛土、礫混じり粘土|腐植物混じり粘土|silty clay"),
        ("peat", "clay", "高有機質土(腐植土)|砂混り有機質土|peat"),
        ("mixed", "sand", "砂・シルト互層|砂シルト互層|シルト~砂|腐植土・砂互層|sand and clay"),
        ("unnamed", "sand", "盛土|表土|埋土|崖錐堆積物|礫混じり土砂|盛土(軟岩)|fill"),
        ("rock", "sand", "砂岩|礫岩|泥質砂岩|軟岩Ⅱ|火山礫凝灰岩互層|sandstone"),
        ("mudstone", "clay", "砂質泥岩|シルト岩|砂岩頁岩互層|土丹"),
        ("paving", "sand", "コンクリート"),
        ("rubble", "rubble", "基礎捨石"),
        ("void", None, "空洞|空洞・盛土互層"),
        ("unknown", None, "|不明|砂混り|破砕帯|thousand|sandy"),
    ],
)
def test_soil_names(kind, soil, names):
    found = {name: classify_soil(name) for name in names.split("|")}
    assert {name: own for name, own in found.items() if (own.kind, own.soil) != (kind, soil)} == {}


@pytest.mark.parametrize(
    ("texts", "n_value", "credited"),
    [
        ("50/10|５０／１０|50 / 10cm|50/100|N=50/100mm", 150, 50),
        (">50|＞５０|50以上|N≧50|50<|50+", 50, 50),
        ("自沈|モンケン自沈|0/45|0(自沈)|WOH", 0, 0),
        ("1/60|1/600", 0.5, 0.5),
        ("20/10", 60, 20),
        ("貫入不能|50/0", 300, 50),
    ],
)
def test_blow_counts_as_printed(texts, n_value, credited):
    counts = map(read_blow_count, texts.split("|"))
    assert {(count.n_value, count.credited) for count in counts} == {(n_value, credited)}


@pytest.mark.parametrize("text", ["<50", "50>", "3~5", "-1", "5①", "1950-10-01 00:00:00", "50/10/2", "nan"])
def test_other_text_is_no_blow_count(text):
    with pytest.raises(InputError, match="not a blow count"):
        read_blow_count(text)


def test_what_is_not_known_is_taken_low_and_said(read):
    strata = [(1, "盛土"), (3, "粘土"), (4, "腐植土"), (8, "砂"), (12, "砂岩")]
    tests = [(1.15, "00", "", "自沈"), (3.15, 2, 30), (4.15, 4, 30), (5.15, 99, "", "貫入不能"), (6, "", 30)]
    boring = read(xml(strata=strata, tests=tests))
    with pytest.warns(ValidityWarning) as caught:
        log = boring.log()
    assert ([layer.n_value for layer in log.layers], boring.empty_tests) == ([0, 0, 2, 4, 4], (6,))
    assert [str(own.message).partition(": ")[2][0] for own in caught] == list("15213")
    corrections = {1: {"soil": "sand", "n_value": 3}, 2: {"cohesion": 9e3}, 4: {"n_value": 7}}
    corrections |= {3: {"cohesion": 9e3, "unit_weight": 12e3}, 5: {"n_value": 50}}
    classed = boring.classed(corrections=corrections)
    assert (classed.doubts, classed.log.counts) == ((), ((-6.3, 0), (-8.3, 2)))


def test_a_moved_boundary_moves_the_tests(read):
    log = read(xml()).log(corrections={1: {"bottom": -10.5}})
    assert [layer.n_value for layer in log.layers] == [2, 50]


def test_water_velocity_and_inclination(read):
    water = "".join(group("孔内水位", 孔内水位=depth) for depth in (-99.99, 9999, 999.99, "", 2.5, 2, -9999))
    waves = group("S波試験", 上端深度=0, 下端深度=1, 速度=100) + group(
        "S波試験", 上端深度=1, 下端深度=5, 速度=200
    )
    log = read(xml(more=water + waves, angle=30)).log(0)
    assert (log.water_level, log.bottom) == pytest.approx((-math.sqrt(3), -4 * math.sqrt(3)))
    assert [layer.shear_velocity for layer in log.layers] == [pytest.approx(150), None]
    assert read(xml(more=group("孔内水位", 孔内水位=999.99))).log().water_level is None
    assert read(xml(angle=90)).log(inclination=0).bottom == -13
    assert read(xml(strata=[(1, "海水"), *STRATA])).log().top == -6


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (xml(top=""), "no collar"),
        (xml(top="9999.99"), "no collar"),
        (xml(angle=90), "90° from the vertical"),
        (xml(strata=[(3, "砂"), (8, "不明")]), '2 \\("不明"\\)'),
        (xml(strata=[(3, "砂"), (8, "水")]), "cannot be classed"),
    ],
    ids=range(5),
)
def test_what_a_log_lacks_is_asked_for(read, text, cause):
    boring = read(text)
    with pytest.raises(InputError, match=cause):
        boring.log()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (xml()[:-40], "line 10: the XML is damaged"),
        (xml().replace('SYSTEM "BED.DTD"', '[<!ENTITY a "砂"><!ENTITY b "&a;&a;">]'), "entities"),
        (xml().replace('SYSTEM "BED.DTD"', '[<!ENTITY a SYSTEM "other.txt">]'), "entities"),
        (xml(top="1&a;0"), "entities"),
        (xml(more=" " * 5_000_000), "too large"),
        ("<a>" * 100_002, "too large"),
        ("depth,N\n1,2", "not an XML"),
        ("<html/>", "no boring log"),
        (xml().replace('"3.00"', '"5.00"'), "5.00"),
        (xml().replace('"3.00"', '"4.00"'), "there is no <工学"),
        (xml("4.00"), "not in mm"),
        (xml(tests=[(1, 5, 300)]), "not in cm"),
        (xml(tests=[(1, -5, 30)]), '"-5"'),
        (xml(top="T.P.3"), "孔口標高"),
        (xml(strata=[(3, "砂"), (2, "砂")]), "does not lie below"),
        (xml(strata=[("nan", "砂")]), "must be a number"),
    ],
    ids=range(16),
)
def test_a_bad_file_is_refused_by_name(read, text, cause):
    with pytest.raises(InputError, match=f"log.xml.*{cause}"):
        read(text)


def test_any_change_to_the_example_gives_springs_or_a_refusal(read):
    chance, text, outcomes = random.Random(1), EXAMPLE.read_text(encoding="utf-8"), set()
    digits = [index for index, letter in enumerate(text) if letter in "0123456789砂土"]
    for at in chance.sample(digits, 120):
        try:
            with warnings.catch_warnings(action="ignore", category=ValidityWarning):
                boring = read(text[:at] + chance.choice(["", "0", "99", "-", "<", "e"]) + text[at + 1 :])
                log = boring.log()
                outcomes.add(soil_springs(log, diameter=1, toe=log.bottom)[-1].bottom == log.bottom)
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}


def one_layer(counts, depth=30):
    tests = [PenetrationTest(depth=at + 0.35, blows=count) for at, count in counts.items()]
    strata = (Stratum(depth=depth, name="細砂"),)
    return Boring(name="", version="4.00", top=0, strata=strata, tests=tuple(tests))


def test_a_layer_is_cut_where_its_tests_change_or_stop():
    boring = one_layer({at: 2 if at < 8 else 40 for at in range(20)})
    assert len(boring.classed().layers) == 1
    parts = [(own.layer.bottom, own.layer.n_value, own.basis) for own in boring.classed(split=True).layers]
    assert parts == [(-8, 2, "tests"), (-22, 40, "tests"), (-30, 0, "untested")]
    assert len(boring.classed(split=True, corrections={1: {"n_value": 9}}).layers) == 1


@pytest.mark.parametrize("seed", range(20))
def test_no_part_of_a_layer_hides_a_weak_test(seed):
    random = np.random.default_rng(seed)
    depths = random.choice(29, random.integers(1, 25), replace=False)
    log = one_layer({at: random.integers(0, 60) for at in depths}).classed(split=True).log
    assert log.bottom == -30
    for level, count in log.counts:
        layer = next(own for own in log.layers if own.bottom < level)
        assert count + 1 >= 2 / 3 * layer.n_value


@pytest.mark.parametrize("depth", [5.05, 5.2, 5.4, 5.6])
def test_a_last_drive_counts_even_past_the_end_of_the_log(depth):
    log = one_layer({at: 2 if at == 5 else 30 for at in range(6)}, depth).log()
    assert min(point.factor for point in liquefaction_profile(log, seismic_coefficient=0.2).points) < 0.5
    assert axial_resistance(log, diameter=1, toe=-4, plug_ratio=1).toe.value == 2


def test_a_test_far_under_the_log_is_named_as_left_out():
    assert one_layer(dict.fromkeys(range(5), 30), 5).classed().doubts == ()
    (doubt,) = one_layer(dict.fromkeys(range(7), 30), 5.2).classed().doubts
    assert "levels -6.5 m" in doubt


def test_a_weak_test_under_the_toe_governs_it():
    log = one_layer({at: 31 if at == 21 else 40 for at in range(30)}).log()
    at_20, at_15 = (axial_resistance(log, diameter=1, toe=toe, plug_ratio=1) for toe in (-20, -15))
    assert (at_20.toe.value, at_15.toe.value) == (31, pytest.approx(39.7))
    assert not at_20.ends_early and axial_resistance(log, diameter=1, toe=-28.5, plug_ratio=1).ends_early
