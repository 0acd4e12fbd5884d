"""One pier with everything in it, as an English and as a Japanese sheet."""

import re

import pytest

from pierlib.messages import wording

pytestmark = pytest.mark.xdist_group("sheet-languages")

# Units, symbols, steel grades, and the names of files and formats.
NOT_ENGLISH = {
    *(
        "OK",
        "NG",
        "AI",
        "CSV",
        "results",
        "xlsx",
        "yaml",
        "txt",
        "SKK",
        "Broms",
        "Matlock",
        "SHA",
        "EI",
        "kh",
    ),
    *("mm", "cm", "kN", "kPa", "MPa", "GPa", "gal", "kgf", "mrad", "GJ", "min", "max", "cos", "Ny"),
    *("Bishop", "Spencer", "Olson", "Stark", "Idriss", "Boulanger"),
}
JAPANESE = re.compile(r"[぀-ヿ一-鿿]")


@pytest.fixture(scope="module")
def sheets(write_sheet, short_wave):
    pile = {"diameter_mm": 700, "thickness_mm": 12, "steel": "SKK400", "toe_level_m": -20}
    pier = {
        "project": {"title": "1", "assessment_year": 2026},
        "structure": {"deck_rigidity_kn_m2": 3e6, "head_level_m": 2, "bearing_kn": 3000, "pullout_kn": 500}
        | {"deck_rigidity_y_kn_m2": 3e6, "beam_hogging_kn_m": 9000, "head_moment_kn_m": 9000},
        "piles": [{"name": f"{x}-{y}", "x_m": x, "y_m": y, **pile} for y in (0, 5) for x in (0, 5)],
        "corrosion": [
            {"zone": zone, "bottom_level_m": level, "loss_mm": 1, "survey_year": 2020, "rate_mm_year": 0.1}
            for zone, level in (("splash", 1), ("tidal", -1), ("submerged", None))
        ],
        "boring": [{"log": "1", "top_level_m": -8, "bottom_level_m": -21, "soil": "sand", "n_value": 55}],
        "slope": {"toe_x_m": -1, "toe_level_m": -8, "crest_x_m": 7, "crest_level_m": -4}
        | {
            "rubble_thickness_m": 1,
            "n_value": 5,
            "slip_level_m": -10,
            "yield_coefficient": 0.3,
            "block_level_m": -6,
        },
        "loads": [
            {"name": "1", "kind": "deck", "vertical_kn": 2400, "x_m": 0, "x_end_m": 5, "level_m": 3},
            {"name": "2", "kind": "berthing", "horizontal_kn": 900, "horizontal_y_kn": 200, "y_m": 1},
        ],
        "combinations": [
            {"name": "1", "situation": "static", "loads": "1 + 2", "stress_factor": 1.5},
            {"name": "2", "situation": "level 1", "loads": "1", "stress_factor": 1},
            {"name": "3", "situation": "level 2", "loads": "1"},
            {
                "name": "4",
                "situation": "震度法",
                "loads": "1",
                "stress_factor": 1,
                "spectrum_damping_ratio": 0.2,
            },
        ],
        "earthquakes": [
            short_wave(0.3, 100, name="0", level="level 1", at="bedrock"),
            *(short_wave(period, 200, name=str(period)) for period in (0.25, 0.7, 0.8, 0.9, 1.1)),
        ],
        "criteria": {"criterion": "nowhere", "peak_sway_cm": 12, "length": "own"},
        "accepted": [{"doubt": "toe spring", "reason": "7"}, {"doubt": "record", "reason": "8"}],
    }
    english = write_sheet(pier)
    return english, write_sheet(pier, result=english.result, language="JA")


def every_text(sheet):
    cells = [cell for name in sheet.names for row in sheet.rows(name) for cell in row]
    book = [value for tab in sheet.book for row in [[tab.title], *tab.values] for value in row]
    texts = [sheet.text, *sheet.drawn, *cells, *sheet.run["warnings"], *map(str, filter(None, book))]
    return re.sub(r"\S*waves\d*[/\\]\S+txt|[0-9a-f]{64}", "", "\n".join(dict.fromkeys(texts)))


def test_the_japanese_sheet_has_no_english(sheets):
    words = set(re.findall(r"[A-Za-z]{2,}", every_text(sheets[1])))
    assert words - NOT_ENGLISH == set()
    assert sheets[1].run["warnings"]
    assert '<html lang="ja">' in sheets[1].html
    assert "AI モデルが作成" in sheets[1].run["answer"]


def test_the_english_sheet_has_no_japanese(sheets):
    assert JAPANESE.findall(every_text(sheets[0])) == []


def test_both_have_the_same_numbers(sheets):
    english, japanese = sheets

    def numbers(rows):
        cells = (
            cell.replace("、", ", ").replace("（", " (").replace("）", ")") for row in rows for cell in row
        )
        return [cell for cell in cells if not re.search(r"[^\W\d_eπ⁴]", cell)]

    assert english.names == japanese.names
    assert english.run["results"] == japanese.run["results"]
    for name in english.names:
        assert numbers(english.rows(name)[1:]) == numbers(japanese.rows(name)[1:]), name
    for one, other in zip(english.book, japanese.book, strict=True):
        values = [
            [v for row in tab.values for v in row if isinstance(v, int | float)] for tab in (one, other)
        ]
        assert values[0] == values[1], one.title


def test_the_sheet_has_every_part(sheets):
    parts = {
        "section-1",
        "plan",
        "perspective",
        "beam-envelopes",
        "pushover-along",
        "deck-working-1",
        "stresses-1",
        "curvatures-3",
        "pushover",
        "histories-2",
        "ground-response-1",
    }
    parts |= {"fragility-1", "soil-bounds", "scales", "years", "force-balance", "energy-balance"}
    parts |= {"spectrum-1", "coefficients", "trials", "files", "working-5-embedment", "working-3-buckling"}
    assert parts | {f"input-{key}" for key in sheets[0].result.berth.inputs} <= set(sheets[0].names)
    assert "invented" not in sheets[0].text
    assert "Quick run" not in sheets[0].text


def test_the_verdicts_and_headline_results_are_the_engines(sheets):
    sheet, result = sheets[0], sheets[0].result
    static, weak, strong, _ = result.cases
    assert (static.verdict, weak.governing.ok) == ("NG", True)
    assert re.search(
        rf"1\s+NG\s+{static.ratio:.3f}\s+{static.governing.label}", sheet.text.partition("Contents")[0]
    )
    expected = {"verdict": "NG", "worst_ratio": result.worst_ratio, "static_ratio": static.ratio}
    expected |= {"level_1_ratio": weak.ratio, "level_2_ratio": strong.ratio, "first_failing_year": None}
    expected |= {"level_2_wave_scale": strong.first_scale.value}
    assert {name: sheet.run["results"][name] for name in expected} == expected
    summary = [row[:3] for row in sheet.book["Summary"].values]
    assert ("1", "NG", pytest.approx(static.ratio, rel=1e-12)) in summary


def test_the_reactions_meet_the_loads_of_the_input(sheets):
    _, *rows = sheets[0].rows("force-balance")
    push = 2400 * sheets[0].result.cases[3].runs[0].coefficient.value
    along = 2400 * sheets[0].result.cases[3].runs[2].coefficient.value
    loads = [(900, 200), (push, 0), (-push, 0), (0, along), (0, -along)]
    for (_, _, *forces, _), (x, y) in zip(rows, loads, strict=True):
        assert list(map(float, forces)) == pytest.approx([2400, 2400, x, -x, y, -y], abs=0.5)


def test_the_concretes_forces_are_those_that_were_checked(sheets):
    sheet, static = sheets[0], sheets[0].result.cases[0]
    demands = {check.limit: check.working.demand / 1e3 for check in static.checks if "_" in check.limit}

    def column(tab, heading):
        _, headings, *rows = sheet.book[tab].values
        return [row[headings.index(heading)] for row in rows if row[0] == static.name]

    assert -min(column("Beam envelopes", "Least moment [kN·m]")) == pytest.approx(demands["beam_hogging"])
    assert max(column("Pile heads", "M [kN·m]")) == pytest.approx(demands["head_moment"])
    assert sum(column("Pile heads", "N [kN]")) == pytest.approx(2400)
    assert sum(column("Pile heads", "V_y [kN]")) == pytest.approx(200, abs=0.5)
    assert len(sheet.rows("beams")) == len(sheet.rows("heads")) == 1 + 4
    assert "The deck turns most" in sheet.text


def test_every_file_that_was_read_is_noted(sheets):
    run = sheets[0].run
    assert set(run["inputs"]) == set(map(str, sheets[0].result.berth.files))
    assert len(run["inputs"]) == 7
    assert "pierlib/berth/schema.yaml" in run["data"]
    assert "pierlib/locale/ja.po" in sheets[1].run["library"]


def test_the_english_has_no_japanese_and_only_a_column_has_a_format():
    for group, texts in wording("berth/sheet").items():
        for name, entry in texts.items():
            english, *rest = entry if isinstance(entry, list) else [entry]
            assert not JAPANESE.search(english), name
            assert not rest or (group == "column" and format(1.0, *rest)), name
