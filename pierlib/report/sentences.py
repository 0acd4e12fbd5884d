"""Has each f-string of a notebook remember its template and values, so that it can be translated later.

The f-string still gives the same plain text. Nothing is installed unless Japanese is wanted.
"""

import ast
import builtins

from IPython.core.getipython import get_ipython

from pierlib.messages import Message

_MAKER = "_pierlib_sentence"


def template_of(sentence: ast.JoinedStr) -> str:
    """The entry of an f-string in the catalogue. Its gaps are {0}, {1} and so on."""
    gaps = iter(range(len(sentence.values)))
    return "".join(
        str(part.value).replace("{", "{{").replace("}", "}}")
        if isinstance(part, ast.Constant)
        else f"{{{next(gaps)}}}"
        for part in sentence.values
    )


def sentence(template: str, *values: object) -> str:
    """`template.format(*values)`, translated like an f-string.

    The set-up cell needs it, since the f-strings there are compiled before the report begins.
    """
    return str(Message(template, None, {str(gap): value for gap, value in enumerate(values)}))


def remember_sentences() -> None:
    """From the next cell on."""
    shell = get_ipython()
    if shell and not any(isinstance(own, _Rewriter) for own in shell.ast_transformers):
        # A builtin outlives %reset.
        setattr(builtins, _MAKER, sentence)
        shell.ast_transformers.append(_Rewriter())


class _Rewriter(ast.NodeTransformer):
    def visit_JoinedStr(self, node: ast.JoinedStr) -> ast.AST:
        gaps = [part for part in node.values if isinstance(part, ast.FormattedValue)]
        for gap in gaps:
            gap.value = self.visit(gap.value)
        arguments = [ast.Constant(template_of(node)), *(ast.JoinedStr([gap]) for gap in gaps)]
        return ast.copy_location(ast.Call(ast.Name(_MAKER, ast.Load()), arguments, []), node)
