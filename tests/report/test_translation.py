"""A notebook's English is found again in the catalogue, however it has travelled."""

import ast

import numpy as np
import pandas as pd
import pytest

from pierlib import translator
from pierlib.messages import Verbatim
from pierlib.pages.japanese import page_in, with_text
from pierlib.report import extent, literal, sentences, subplots
from pierlib.report.figures import plotted_csv, png_bytes, relabelled
from pierlib.report.voices import first_voice
from pierlib.translator import has_english

CATALOGUE = {
    "The {0} sways {1} cm.": "{0}の変位は {1} cm です。",
    "Pile {0} yields at $x_{{{1}}}$.": "$x_{{{1}}}$ で杭 {0} が降伏します。",
    "It holds.": "成り立ちます。",
    "deck": "上部工",
    "head": "杭頭",
    "a remark": "注記",
    "# Title": "# 題名",
}


@pytest.fixture
def say(monkeypatch):
    own = translator.japanese() | {("toy", english): japanese for english, japanese in CATALOGUE.items()}
    monkeypatch.setattr(translator, "japanese", lambda: own)
    return first_voice("toy", "ja").say


def evaluated(code, **names):
    """As a cell gives it, which must be what Python gives."""
    tree = ast.fix_missing_locations(sentences._Rewriter().visit(ast.parse(code, mode="eval")))
    text = eval(compile(tree, "cell", "eval"), {sentences._MAKER: sentences.sentence, **names})
    assert (text, type(text)) == (eval(code, names), str)
    return text


def test_an_f_string_is_translated_with_its_gaps_after_a_trip_through_pandas(say):
    text = evaluated('f"The {part} sways {sway:.{digits}f} cm."', part="deck", sway=12.345, digits=1)
    assert say(pd.DataFrame({text: [1]}).columns[0]) == "上部工の変位は 12.3 cm です。"
    ranged = evaluated('f"The {part} sways {span} cm."', part="deck", span=extent([1, 2], 0))
    assert say(ranged) == "上部工の変位は 1〜2 cm です。"
    assert say.missing == {}


def test_a_users_text_and_an_equations_braces_stay(say):
    text = evaluated('f"Pile {name} yields at $x_{{{2}}}$."', name=literal("deck {0}"))
    assert say(text) == f"$x_{{2}}$ で杭 {literal('deck {0}')} が降伏します。"
    assert say(Verbatim("deck")) == "deck"


def test_sentences_and_lists_may_be_glued_but_words_may_not(say):
    text = evaluated('f"The {part} sways {3} cm."', part="deck") + " It holds."
    assert say(text) == "上部工の変位は 3 cm です。成り立ちます。"
    assert [say(own) for own in ("Deck, head", "Head [kN m]", "M_p = 3 kgf/cm²", 1.5)] == [
        *("上部工、杭頭", "杭頭 [kN m]", "M_p = 3 kgf/cm²", 1.5)
    ]
    assert say.missing == {}
    reworded = evaluated('f"The {part} moves."', part="deck")
    assert [say(own) for own in ("deck head", reworded)] == ["deck head", "The deck moves."]
    assert list(say.missing) == ["deck head", "The {0} moves."]


@pytest.mark.parametrize(
    "text", ["", "12 gal", "$\\sin x$", "`pile_tip`", "F_Y/M", "el-centro-1940-ns", "OK"]
)
def test_symbols_units_and_names_are_no_english(text):
    assert not has_english(text)
    assert has_english(f"{text} at the toe") and has_english(text + r"$x_\text{toe}$")


def test_a_figure_is_relabelled_and_put_back(say):
    figure, ax = subplots(height=2)
    ax.plot([0, 1], [1, 2], label="_head")
    ax.set(title="deck", xlabel="$x$ [m]")
    ax.set_yticks([1, 2], ["head", "deck"])
    png_bytes(figure)
    with relabelled(figure, say) as is_changed:
        png_bytes(figure)
        assert is_changed
        assert [label.get_text() for label in ax.get_yticklabels()] == ["杭頭", "上部工"]
        assert "上部工,杭頭,x [m],1" in plotted_csv(figure, say).decode("utf-8")
    assert [ax.get_title("left"), *(own.get_text() for own in ax.get_yticklabels())] == [
        "deck",
        "head",
        "deck",
    ]
    assert np.array_equal(ax.get_yticks(), [1, 2])
    assert say.missing == {}


def test_only_the_text_of_a_notebook_changes_and_each_page_gets_its_own_outputs(say):
    def output(**about):
        return {"data": {"text/html": "en"}, "metadata": {"pierlib": about}}

    outputs = [output(language="en"), output(language="ja"), output(ja="日本語")]
    code = {"cell_type": "code", "metadata": {}, "source": 'x = "# deck"  # a remark', "outputs": outputs}
    notebook = {"cells": [{"cell_type": "markdown", "source": "# Title\n\n$$ x $$\n\nMy own."}, code]}
    text, shown = with_text(page_in(notebook, "ja"), say.entry)["cells"]
    assert (text["source"], shown["source"]) == ("# 題名\n\n$$ x $$\n\nMy own.", 'x = "# deck"  # 注記')
    assert [own["metadata"]["pierlib"] for own in shown["outputs"]] == [{"language": "ja"}, {}]
    assert shown["outputs"][1]["data"]["text/html"] == "日本語"
    assert page_in(notebook, "en")["cells"][1]["outputs"] == [output(language="en"), output()]
    assert list(say.missing) == ["My own."]
