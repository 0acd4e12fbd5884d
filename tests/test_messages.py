"""The catalogue is in step with the source, and errors and warnings carry their Japanese."""

import ast
import copy
import pickle
import subprocess
import sys

import openpyxl
import pytest

from pierlib import messages
from pierlib.berth import BerthInputError, read_berth, translated
from pierlib.errors import InputError, ValidityWarning
from pierlib.messages import CATALOGUE, Message, _, message_of
from pierlib.records import read_record
from pierlib.resources import PACKAGE
from pierlib.tabular import read_table
from pierlib.tabular.yaml_text import parse_yaml
from tools.catalogue import extracted, faults, marked, save, updated

EMPTY = "{place}: the file is empty"


@pytest.fixture(scope="module")
def source():
    return extracted()


@pytest.fixture
def edited(tmp_path, monkeypatch):
    """Puts a copy of the catalogue in use, with one text replaced."""

    def edit(old, new):
        text = CATALOGUE.read_text(encoding="utf-8")
        assert text.count(old) == 1
        (tmp_path / "ja.po").write_text(text.replace(old, new), encoding="utf-8")
        monkeypatch.setattr(messages, "CATALOGUE", tmp_path / "ja.po")
        messages.japanese.cache_clear()
        return tmp_path / "ja.po"

    yield edit
    messages.japanese.cache_clear()


def test_every_message_has_its_present_japanese(source):
    assert faults(updated(source)) == [], "run `make messages`, and then edit pierlib/locale/ja.po"


@pytest.mark.parametrize(
    ("english", "context", "reworded", "expected"),
    [
        (EMPTY, None, "{place}: this file is empty", ["fuzzy"]),
        ("Contents", "pages:contents", "The contents", ["fuzzy"]),
        (EMPTY, None, "Zero bytes? Odd.", ["obsolete", "missing"]),
    ],
)
@pytest.mark.slow
def test_a_reworded_sentence_fails_even_after_an_update(
    source, tmp_path, english, context, reworded, expected
):
    changed = copy.deepcopy(source)
    changed.delete(english, context)
    changed.add(reworded, context=context)
    save(first := updated(changed), tmp_path / "ja.po")
    for catalogue in (first, updated(changed, tmp_path / "ja.po")):
        assert [fault.partition(":")[0] for fault in faults(catalogue)] == expected


@pytest.mark.parametrize("gap", ["", "{file}", "{place!r}", "{place", "{place}{line}"])
@pytest.mark.slow
def test_other_gaps_fail(source, edited, gap):
    file = edited("{place}：ファイルが空です", f"{gap}：ファイルが空です")
    assert faults(updated(source, file)) == [f"other gaps: {EMPTY!r}"]


def test_another_text_in_place_of_a_translation_fails(source, edited):
    file = edited("{place}：ファイルが空です", "{place}：" + "これは別の文の訳です。" * 6)
    assert faults(updated(source, file)) == [f"too long: {EMPTY!r}"]


def test_a_fuzzy_translation_is_not_used(edited):
    edited(f'msgid "{EMPTY}"', f'#, fuzzy\nmsgid "{EMPTY}"')
    assert _(EMPTY).format(place="a").in_language("ja") == "a: the file is empty"


def test_only_a_literal_can_be_marked():
    with pytest.raises(ValueError, match="one literal"):
        list(marked('_(f"{place}: the file is empty")'))


def test_no_function_hides_the_mark_behind_a_variable():
    hiding = []
    for file in PACKAGE.rglob("*.py"):
        if "pierlib.messages import" not in (code := file.read_text(encoding="utf-8")):
            continue
        for function in (n for n in ast.walk(ast.parse(code)) if isinstance(n, ast.FunctionDef)):
            nodes = list(ast.walk(function))
            own_scope = {m for n in nodes if isinstance(n, ast.comprehension) for m in ast.walk(n.target)}
            uses = {type(n.ctx) for n in set(nodes) - own_scope if isinstance(n, ast.Name) and n.id == "_"}
            hiding += [f"{file.name}: {function.name}"] * (uses == {ast.Load, ast.Store})
    assert hiding == []


def test_a_nested_cause_keeps_braces_and_survives_pickling(tmp_path):
    book = openpyxl.Workbook()
    book.active.title = "{line}"
    for row in (["x", "y"], [1, "={0}+{cause}"]):
        book.active.append(row)
    book.save(file := tmp_path / "{place}.xlsx")
    with pytest.raises(InputError) as caught:
        read_table(file)
    for error in (caught.value, pickle.loads(pickle.dumps(caught.value))):
        assert type(str(error)) is str
        assert str(error).startswith(f"{file}, sheet '{{line}}', line 2: in {{line}}!B2, the formula ={{0}}+")
        assert translated(error).ja.startswith("{line}!B2：数式 ={0}+{cause} の計算結果")


def test_english_is_never_matched():
    error = InputError(_(EMPTY), place="a")
    assert translated(error).ja == "a：ファイルが空です。"
    for plain in (str(error), InputError(str(error))):
        assert translated(plain).ja == "（英語の原文）a: the file is empty"
    assert message_of(OSError(2, "{gone}")) == "[Errno 2] {gone}"
    assert Message("{not} in the catalogue").in_language("ja") == "{not} in the catalogue"


@pytest.mark.parametrize(
    ("text", "japanese"),
    [
        ("a: 1\na: 2", "p 2行目：a が重複しています。"),
        ("a: 1\nb: c: 2", "p 2行目：YAML の書式に誤りがあります（mapping values are not allowed here）。"),
    ],
)
def test_only_the_parsers_own_words_stay_english(text, japanese):
    with pytest.raises(InputError) as caught:
        parse_yaml(text, "p")
    assert translated(caught.value).ja == japanese


def test_a_skipped_count_and_factor_are_told_in_japanese(tmp_path):
    file = tmp_path / "wave.txt"
    file.write_text("NPTS = 9\nunit = 0.5 gal\n1.5\n-2.5\n0.5\n-1.5\n", encoding="utf-8")
    with pytest.warns(ValidityWarning) as caught:
        read_record(file, unit="gal", dt=0.01, skip_lines=2)
    count, factor = (translated(warning.message).ja.removeprefix(str(file)) for warning in caught)
    assert count.startswith(" 1行目：読み飛ばしたこの行にはデータ数 9 とありますが、読み込んだのは 4 個")
    assert factor.startswith(" 2行目：読み飛ばしたこの行には倍率 0.5 ")


def test_a_refusal_keeps_the_files_that_were_tried(tmp_path):
    (tmp_path / "pier.yaml").write_text("piles: absent.csv", encoding="utf-8")
    with pytest.raises(BerthInputError, match=r"absent\.csv：ファイルがありません") as caught:
        read_berth(tmp_path / "pier.yaml", language="ja")
    assert [file.name for file in pickle.loads(pickle.dumps(caught.value)).files] == [
        "pier.yaml",
        "absent.csv",
    ]


@pytest.mark.slow
def test_only_japanese_loads_the_catalogue_and_makes_a_report_depend_on_it():
    script = """
import sys
from pierlib.pages.words import word
from pierlib.report.provenance import CATALOGUE, library_files
for language in ("en", "ja"):
    word("contents", language)
    print("babel" in sys.modules, CATALOGUE in library_files())
"""
    command = [sys.executable, "-c", script]
    done = subprocess.run(command, cwd=PACKAGE.parent, capture_output=True, encoding="utf-8", check=True)
    assert done.stdout.split() == ["False", "False", "True", "True"]
