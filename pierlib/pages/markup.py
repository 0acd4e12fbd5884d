"""Text to HTML: Markdown with equations as MathML, so that a page needs no script and no network."""

import html
import re
import string
from typing import Any

from markdown_it import MarkdownIt
from markupsafe import Markup, escape
from math_core import LatexError, LatexToMathML
from mdit_py_plugins.dollarmath import dollarmath_plugin

from pierlib.errors import ReportError
from pierlib.messages import _, message_of

_MATHML = LatexToMathML(fancy_error=False, allow_unreliable_rendering=True)
_TAG = re.compile(r"\\tag\{([^{}]*)\}")
_INDEXED = r"([A-Za-zΑ-ω][′']?)_([A-Za-z0-9α-ω]{1,5})"
_IN_NAME = "A-Za-z0-9_Α-ω"  # Not \w, since Japanese stands next to a symbol without a space.
_SYMBOL = re.compile(rf"(?<![{_IN_NAME}./\\]){_INDEXED}(?![{_IN_NAME}]|\.[A-Za-z])")
_AFTER_SLASH = re.compile(rf"(?<=/){_INDEXED}(?![{_IN_NAME}/]|\.[A-Za-z])")
_PRIMED = re.compile(r"<msup>(<mi[^>]*>[^<]*</mi>)<mo>′</mo></msup>")
_PRIMED_WITH_INDEX = re.compile(
    r"<msubsup>(<mi[^>]*>[^<]*</mi>)((?:<mrow>)?(?:<m[in]>[^<]*</m[in]>)+(?:</mrow>)?)<mo>′</mo></msubsup>"
)
_PUNCTUATED = re.compile(r'<span class="math inline"><math>(?:(?!</math>).)*</math></span>[,.;:)、。）]')
_CODE_OR_MATH = re.compile(r"(```.*?```|`[^`]*`|\$\$.*?\$\$|\$[^$]*\$|\]\([^)]*\))", re.DOTALL)


def literal(text: object) -> str:
    """A user's text for use inside Markdown, where it then stays text."""
    one_line = " ".join(str(text).split())
    entities = "".join(f"&#{ord(char)};" if char in string.punctuation else char for char in one_line)
    # JupyterLab looks for equations after it has rendered the Markdown.
    return f'<span class="tex2jax_ignore mathjax_ignore">{entities}</span>'


def symbols(text: object) -> Markup:
    """Plain text, escaped, with symbols such as F_Y and μ_cr set with their subscripts."""
    return Markup(_with_subscripts(str(escape(text))))


def markdown(text: str) -> Markup:
    page = _MARKDOWN.render(_typeset_numbers(text))
    # A browser would break the line between an equation and its comma.
    return Markup(_PUNCTUATED.sub(r'<span class="pl-nowrap">\g<0></span>', page))


def inline_markdown(text: str) -> Markup:
    return Markup(_MARKDOWN.renderInline(text))


def prose(text: str) -> Markup:
    """A sentence of Markdown in which F_Y, written as plain text, gets its subscript."""
    pieces = _CODE_OR_MATH.split(_typeset_numbers(text))
    pieces[::2] = map(_with_subscripts, pieces[::2])
    return inline_markdown("".join(pieces))


def _with_subscripts(text: str) -> str:
    lowered = r"<i>\1</i><sub>\2</sub>"
    return _AFTER_SLASH.sub(lowered, _SYMBOL.sub(lowered, text))


def _typeset_numbers(text: str) -> str:
    """A true minus and an unbreakable space before %, where format() gives -7% and a writer types 7 %."""
    pieces = _CODE_OR_MATH.split(text)
    for index in range(0, len(pieces), 2):
        signed = re.sub(r"(?<=[ (（〜、])-(?=\d)", "−", pieces[index])
        pieces[index] = re.sub(r"(?<=\d) ?%", "\N{NO-BREAK SPACE}%", signed)
    return "".join(pieces)


def _equation(latex: str, options: dict[str, Any]) -> str:
    display = options["display_mode"]
    tag = _TAG.search(latex)
    try:
        mathml = _MATHML.convert_with_local_state(_TAG.sub("", latex), displaystyle=display)
    except LatexError as error:
        raise ReportError(
            _("the equation {latex!r} cannot be typeset: {cause}"),
            latex=latex.strip(),
            cause=message_of(error),
        ) from None
    # A font draws its prime raised, and Chromium would raise it again.
    primed = r'<mrow>\1<mo lspace="0" rspace="0">′</mo></mrow>'
    mathml = _PRIMED_WITH_INDEX.sub(rf"<msub>{primed}\2</msub>", _PRIMED.sub(primed, mathml))
    if not display:
        return f'<span class="long">{mathml}</span>' if len(latex) > 36 else mathml
    number = f'<span class="number">({html.escape(tag[1])})</span>' if tag else ""
    return f'<span class="formula">{mathml}</span>{number}'


_MARKDOWN = (
    MarkdownIt("commonmark").enable("table").use(dollarmath_plugin, renderer=_equation, double_inline=True)
)
_MARKDOWN.add_render_rule("table_open", lambda *_: '<div class="pl-scroll"><table class="pl-table">')
_MARKDOWN.add_render_rule("table_close", lambda *_: "</table></div>")
