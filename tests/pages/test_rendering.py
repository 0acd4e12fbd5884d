import re
import warnings

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from markupsafe import Markup
from nbformat import v4

from pierlib.errors import ReportError
from pierlib.pages.markup import markdown, symbols
from pierlib.pages.page import render_page
from pierlib.report import extent, literal, plain, subplots, tables
from pierlib.report.figures import plotted_csv, png_bytes
from pierlib.tabular.csvfile import csv_bytes


def test_csv_is_marked_as_utf8_and_holds_no_formula():
    cells = ["=1+1", "@a", "-x", "-1.5", -0.0, np.nan, None, "桟橋, 1"]
    assert csv_bytes(["+a"], [cells]) == "\ufeff'+a\r\n'=1+1,'@a,'-x,-1.5,0,,,\"桟橋, 1\"\r\n".encode()


@given(st.text("<>&$*_`[]()!\\#-%ab1 桟", min_size=1))
def test_a_users_text_stays_text_in_markdown(text):
    page = markdown(f"Pier {literal(text)} stands.")
    assert page.striptags() == " ".join(f"Pier {text} stands.".split())
    assert page.count("<") == 4


def test_equations_become_mathml_with_their_number():
    page = markdown("$$\n\\beta = \\sqrt[4]{k} \\tag{2.1}\n$$")
    assert "<mroot>" in page
    assert "(2.1)" in page
    assert "\\" not in page
    with pytest.raises(ReportError, match="cannot be typeset"):
        markdown(r"$\nosuchcommand$")


def test_numbers_in_prose_are_typeset_but_code_is_not():
    assert markdown("By -7.2% and `-p a -1%`") == "<p>By −7.2\xa0% and <code>-p a -1%</code></p>\n"


def test_symbols_get_subscripts_but_names_do_not():
    assert symbols("F_Y/μ_cr <b> pile_count a_1.csv") == Markup(
        "<i>F</i><sub>Y</sub>/<i>μ</i><sub>cr</sub> &lt;b&gt; pile_count a_1.csv"
    )


def test_a_column_lines_up_its_decimals():
    (column,) = tables.page_columns(tables.as_frame({"a": [12.3456, -0.5, np.nan]}), None)
    assert (column.cells, column.numeric) == (["12.35", "−0.50", ""], True)


def test_a_figure_draws_any_name_and_tabulates_what_it_shows():
    figure, axes = subplots(height=1.5)
    axes.plot([0, 1], [2, 3], label=plain(r"本牧 $\bad$"))
    axes.axhline(9)
    axes.set(xlabel="$Y_r$ [cm]", ylabel="Force [tf]")
    axes.legend()
    with warnings.catch_warnings():
        # matplotlib warns of a missing glyph.
        warnings.simplefilter("error")
        assert png_bytes(figure).startswith(b"\x89PNG")
    assert plotted_csv(figure).decode("utf-8-sig").splitlines()[1:] == [
        r"1,本牧 $\bad$,Y_r [cm],0,Force [tf],2",
        r"1,本牧 $\bad$,Y_r [cm],1,Force [tf],3",
    ]


@pytest.mark.parametrize(
    ("values", "text"),
    [([[2, np.nan], [1.234, 1.5]], "1.23 to 2.00"), ([1.001, 1.002], "1.00"), ([np.nan], "(no value)")],
)
def test_a_range_in_words(values, text):
    assert extent(values) == text


def test_progress_bars_stay_off_the_page():
    texts = ("\r 10%", "\n\x1b[A", "A remark.")
    outputs = [v4.new_output("stream", name="stderr", text=text) for text in texts]
    run = {"answer": "", "changed": [], "warnings": [], "tally": {}, "parameters": {}, "files": []}
    run["versions"] = {"pierlib": "0", "python": "3"}
    page = render_page(v4.new_notebook(cells=[v4.new_code_cell(outputs=outputs)]), run)
    assert re.findall(r'<pre class="stderr">(.*?)</pre>', page, re.DOTALL) == ["A remark."]
