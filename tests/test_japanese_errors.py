"""No error or warning of the library is left unmarked, and the command refuses in Japanese."""

import ast
import errno
import pickle
import re
from functools import partial

import pytest
from pydantic import Field, model_validator

from pierlib.assessment import read_piles
from pierlib.cli import main
from pierlib.complaints import of_system
from pierlib.errors import InputError
from pierlib.messages import _, message_of, speech, spoken
from pierlib.report import Parameters, Positive
from pierlib.report.voices import first_voice
from pierlib.resources import PACKAGE
from pierlib.running.workers import side_by_side
from pierlib.validation import positive

# Which argument is the message.
SPEAKERS = {"InputError": 0, "ConvergenceError": 0, "warn": 0, "warn_where": 2, "problem": 2, "at_line": 2}


@pytest.fixture(autouse=True)
def _in_a_folder_and_english_afterwards(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, value in {"language": "en", "made": None, "translate": None}.items():
        monkeypatch.setattr(speech, name, value)


def is_plain(node, scope, seen=()):
    """Whether the text comes from a literal or an f-string, and so has no Japanese."""
    match node:
        case ast.JoinedStr():
            return True
        case ast.Constant(value=str(text)):
            return bool(text.strip())
        case ast.BinOp(left=one, right=other) | ast.IfExp(body=one, orelse=other):
            return is_plain(one, scope, seen) or is_plain(other, scope, seen)
        case ast.Call(func=ast.Attribute(value=text, attr="format" | "join")):
            return is_plain(text, scope, seen)
        case ast.Name(id=name) if name not in seen:
            return any(is_plain(value, scope, (*seen, name)) for value in assigned(name, scope))
    return False


def assigned(name, scope):
    for node in ast.walk(scope):
        match node:
            case ast.Assign(targets=[target]) | ast.AugAssign(target=target) | ast.AnnAssign(target=target):
                if getattr(target, "id", None) == name:
                    yield node.value


def unmarked(code):
    tree = ast.parse(code)
    constants = [node for node in tree.body if isinstance(node, ast.Assign)]
    lines = set()
    for function in (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)):
        for call in (node for node in ast.walk(function) if isinstance(node, ast.Call)):
            at = SPEAKERS.get(
                getattr(call.func, "id", None) or getattr(call.func, "attr", None), len(call.args)
            )
            if at < len(call.args) and is_plain(call.args[at], ast.Module([*constants, function], [])):
                lines.add(call.lineno)
    return sorted(lines)


@pytest.mark.slow
def test_every_error_and_warning_is_marked():
    found = [
        f"{file.relative_to(PACKAGE)}:{line}"
        for file in sorted(PACKAGE.rglob("*.py"))
        if "_legacy" not in file.parts
        and re.search(r"Error\(|warn\w*\(|problem\(", code := file.read_text(encoding="utf-8"))
        for line in unmarked(code)
    ]
    assert not found, 'write each as _("...{gap}..."), gap=value:\n' + "\n".join(found)


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ('raise InputError("too deep")', [2]),
        ('raise errors.ConvergenceError(f"{x}: {error}")', [2]),
        ('warnings.warn("{} is odd".format(x), ValidityWarning)', [2]),
        ('cause = _("odd") + "; mend it"; raise problem(file, 1, cause)', [2]),
        ('raise InputError(_("{x} is odd"), x=f"{x}")', []),
    ],
)
def test_the_search_finds_what_is_unmarked(statement, expected):
    assert unmarked(f"def f():\n    {statement}") == expected


@pytest.mark.parametrize(
    ("command", "file", "japanese"),
    [
        ("run asess_pier", "", "'assess_pier' の誤りではありませんか。"),
        ("run pier_frame -p languag en", "", "パラメータ 'languag' はありません。'language' の誤り"),
        ("run yamamoto1970 -p records wave.txt", "dt = 0.01\n1.5\n-2.5\n0.5\n", "単位を読み取れません"),
        ("run pier_frame -f wave.txt", "a:\n\t- 1\n", "字下げにはタブではなくスペース"),
        ("run pier_frame -f wave.txt", "a: 1\n\u3000b：9\n", "全角ではなく半角の空白"),
        ("sweep pier_frame wave.txt", "case,languag\na,en\n", "列 'languag' はパラメータではありません。"),
        ("index", "", "作成済みのレポートがありません"),
    ],
)
def test_the_command_refuses_in_japanese(command, file, japanese, tmp_path, capsys):
    (tmp_path / "wave.txt").write_text(file, encoding="utf-8")
    assert main([*command.split(), "--language", "ja"]) == 2
    assert japanese in (said := capsys.readouterr().err)
    assert "英語の原文" not in said


@pytest.mark.slow
def test_a_kernel_refuses_in_japanese(capsys):
    faults = ["-p", "damping", "-1", "-p", "records", "gone.txt"]
    assert main(["run", "yamamoto1970", "-p", "language", "ja", *faults]) == 2
    said = capsys.readouterr().err
    assert "パラメータ damping = '-1'：0 以上" in said
    assert "gone.txt がなく、その名前の同梱の地震波もありません" in said


def test_argparse_follows_the_language_and_is_put_back(capsys):
    for words, said in ((["--language", "ja"], "エラー：引数 NAME を指定"), ([], "error: the following")):
        with pytest.raises(SystemExit):
            main(["run", *words])
        assert said in capsys.readouterr().err


def test_the_language_may_come_first_and_is_never_taken_for_a_forgotten_value(capsys):
    assert main(["--language", "ja", "index"]) == 2
    assert "作成済みのレポートがありません" in capsys.readouterr().err
    with pytest.raises(SystemExit):
        main(["run", "well_pier", "-p", "depth_m", "--language", "ja"])
    assert "引数 -p" in capsys.readouterr().err


class Model(Parameters):
    depth: Positive = 1
    walls: list[int] = Field([1], min_length=1)

    @model_validator(mode="after")
    def _shallow(self):
        if self.depth > 9:
            raise ValueError("must be a list")  # Plain text that is in the catalogue, as a notebook's is.
        return self


@pytest.mark.parametrize(
    ("given", "english", "japanese"),
    [
        ({"depth": 0}, "parameter depth = 0: must be greater than 0", "depth = 0：0 より大きい値に"),
        ({"depth": "velocity"}, "must be a valid number, unable", "depth = 'velocity'：数値にして"),
        ({"walls": []}, "List should have at least 1 item", "要素を 1 個以上に"),
        ({"depth": 10}, "must be a list", "リストにしてください。"),
    ],
)
def test_a_bad_value_keeps_pydantics_english_and_has_japanese(given, english, japanese):
    speech.language = first_voice("any", "ja").language
    with pytest.raises(InputError, match=english) as caught:
        Model.from_namespace(given)
    assert japanese in spoken(pickle.loads(pickle.dumps(caught.value)))


@pytest.mark.filterwarnings("ignore::pierlib.errors.ValidityWarning")
def test_a_bad_pile_table_is_refused_in_japanese(tmp_path):
    (file := tmp_path / "piles.csv").write_text(
        "x_m,diameter_mm,thickness_mm,free_length_m,embedment_m,n_value,steel\n0,700,-12,10,20,10,SKK400\n",
        encoding="utf-8",
    )
    with pytest.raises(InputError) as caught:
        read_piles(file)
    assert message_of(caught.value).in_language("ja") == (
        f"{file} 2行目：thickness_mm = '-12'：1 以上の値にしてください。"
    )


def test_the_systems_words_stay_and_get_japanese_by_their_number():
    cause = _("{place}: {cause}").format(
        place="a", cause=of_system(OSError(errno.EACCES, "Access is denied"))
    )
    assert (cause, cause.in_language("ja")) == ("a: Access is denied", "a：アクセス権がありません")


@pytest.mark.slow
def test_a_worker_speaks_the_callers_language():
    speech.language = "ja"
    assert list(side_by_side([partial(positive, width=0)], 1)) == [
        (0, "width = 0：0 より大きい値にしてください。")
    ]
